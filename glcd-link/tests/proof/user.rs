//! A scripted user, who knows only what can be seen: the pins, the kind of module, and its glass.

use glcd_core::{ExactFrame, Screen, bus::Interface, module::Entry};
use glcd_link::{
    Link,
    probe::{Answer, Choice, Clues, Finding, Probe, Question, Side, View},
    show::test_picture,
};
use glcd_sim::{Glass, Kind, Models, Sim};

pub const MOST_QUESTIONS: usize = 12;

pub fn simulate(module: Entry, bus: Interface, seed: u64) -> Sim {
    let model = Models::built_in().module(module.as_any()).unwrap();
    Sim::new(model.with_interface(bus).with_seed(seed))
}

pub fn answer(question: &Question, sim: &Sim, module: Entry) -> Answer {
    let pick = |is_right: &dyn Fn(&Choice) -> bool| {
        question
            .choices
            .iter()
            .position(is_right)
            .map_or(Answer::NoneOfThese, Answer::Pick)
    };
    let Some(view) = question.view else {
        let bus = sim.lcd().module().interface();
        let oled = module.module().look.is_some_and(|look| look.is_oled());
        return pick(&|choice| {
            [Choice::Bus(bus), Choice::Oled(oled), Choice::Ready].contains(choice)
        });
    };
    let report = sim.report();
    let now = sim.lcd().v0();
    let best = sim.lcd().module().nominal_v0();
    let drive = now
        .zip(best)
        .map_or(1.0, |(now, best)| f64::from(now.0) / f64::from(best.0));
    let is_faint = report.count(Kind::V0Low) > 0;
    let can_raise = question
        .contrast
        .is_some_and(|contrast| contrast.step < contrast.last_step);
    if is_faint {
        return if can_raise {
            Answer::Raise
        } else {
            Answer::NoneOfThese
        };
    }
    let glass = sim.glass();
    let seen =
        pick(&|choice| matches!(choice, Choice::Picture(picture) if shows(&glass, view, picture)));
    match seen {
        // Someone who sees no stripes turns the contrast all the way up, which is the worst for the chip.
        Answer::NoneOfThese if matches!(view, View::Anywhere | View::Everywhere) && can_raise => {
            Answer::Raise
        }
        // A person can judge the contrast to a few parts in a hundred.
        Answer::Pick(_) if view == View::Whole && drive < 0.985 && can_raise => Answer::Raise,
        Answer::Pick(_) if drive > 1.03 && question.contrast.is_some_and(|now| now.step > 0) => {
            Answer::Lower
        }
        seen => seen,
    }
}

fn shows(glass: &Glass, view: View, picture: &Glass) -> bool {
    let (width, height) = (glass.width(), glass.height());
    let is_at = |left, top| {
        (0..picture.height()).all(|y| {
            (0..picture.width()).all(|x| glass.dot(left + x, top + y) == picture.dot(x, y))
        })
    };
    match view {
        View::Anywhere => {
            !glass.is_blank()
                && (0..height)
                    .step_by(4)
                    .any(|top| (0..width).any(|left| is_at(left, top)))
        }
        View::Everywhere => {
            shows(glass, View::Anywhere, picture)
                && (0..width).all(|x| (1..height).all(|y| glass.dot(x, y) == glass.dot(x, 0)))
        }
        View::Edge(side) => {
            let from_outermost = lines(glass, side)
                .into_iter()
                .skip_while(|&lit| !lit)
                .chain(std::iter::repeat(false));
            from_outermost
                .zip(lines(picture, side))
                .all(|(seen, drawn)| seen == drawn)
        }
        _ => glass == picture,
    }
}

/// Whether each line is lit, inwards from a side.
fn lines(glass: &Glass, side: Side) -> Vec<bool> {
    let (width, height) = (glass.width(), glass.height());
    let mut lines: Vec<_> = match side {
        Side::Left | Side::Right => (0..width).map(|x| glass.dot(x, height / 2)).collect(),
        Side::Top | Side::Bottom => (0..height).map(|y| glass.dot(width / 2, y)).collect(),
    };
    if matches!(side, Side::Right | Side::Bottom) {
        lines.reverse();
    }
    lines
}

/// Probes a module, of which it says only whether it is an OLED, checks the result, and counts the questions.
pub fn find(
    probe: &mut Probe,
    module: Entry,
    bus: Interface,
    seed: u64,
) -> Result<(Finding, usize), String> {
    let (sim, mut questions) = (simulate(module, bus, seed), 0);
    let is_oled = module.module().look.is_some_and(|look| look.is_oled());
    let clues = Clues::parse(if is_oled { "oled" } else { "lcd" });
    let mut user = |question: &Question| {
        let answer = answer(question, &sim, module);
        let is_notice = question.choices == [Choice::Ready];
        assert!(
            !is_notice || sim.counters().hal_operations == 0,
            "a pin moved before the wiring was shown"
        );
        questions += usize::from(!is_notice && !matches!(answer, Answer::Raise | Answer::Lower));
        answer
    };
    let outcome = probe.run(&Link::simulated(&sim), &clues, &mut user);
    let finding = outcome.map_err(|error| error.to_string())?;
    let counters = sim.counters();
    let problem = if sim.report().count(Kind::V0OverLimit) > 0 {
        Err("a voltage limit was broken".into())
    } else if counters.status_reads + counters.data_reads > 0 {
        Err("the bus was read".into())
    } else if questions > MOST_QUESTIONS {
        Err(format!("{questions} questions"))
    } else {
        drives(finding.profile.entry(), module, bus)
    };
    problem.map_err(|problem| format!("{problem}\n{}", finding.report))?;
    Ok((finding, questions))
}

/// Checks that a profile shows the test picture on a fresh module, at a voltage that suits it.
pub fn drives(profile: Entry, module: Entry, bus: Interface) -> Result<(), String> {
    let sim = simulate(module, bus, 99);
    let lcd = Link::simulated(&sim)
        .connect(profile, bus)
        .map_err(|error| error.to_string())?;
    let mut screen = Screen::new(lcd, ExactFrame::<256, 16>::new());
    let drawn = screen.init().and_then(|()| {
        screen.render(|canvas| {
            embedded_graphics_core::Drawable::draw(&glcd_core::TestPicture, canvas)
        })
    });
    drawn.map_err(|error| error.to_string())?;
    let (glass, report) = (sim.glass(), sim.report());
    if glass
        != test_picture(embedded_graphics_core::prelude::OriginDimensions::size(
            &glass,
        ))
    {
        return Err(format!(
            "{} shows the wrong picture:\n{glass}",
            profile.name()
        ));
    }
    match [Kind::V0Low, Kind::V0High, Kind::V0OverLimit]
        .iter()
        .any(|&kind| report.count(kind) > 0)
    {
        true if profile.name().starts_with("MY-") => {
            Err(format!("the contrast is wrong: {report}"))
        }
        _ => Ok(()),
    }
}
