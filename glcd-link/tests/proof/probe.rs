//! The probe, with a scripted user.

use glcd_core::{bus::Interface, module::Entry};
use glcd_link::{
    ErrorKind, Link, Options, Target,
    probe::{Answer, Clues, Probe, Question, View},
};
use glcd_profiles::ALL;
use glcd_sim::Kind;

use crate::{user, wirings};

/// Finds each module. A listed one must also be given a built-in name that drives it.
fn find_all(modules: impl IntoIterator<Item = (Entry, Interface)>) {
    let (mut probe, mut failures, mut counts) = (Probe::default(), 0, Vec::new());
    for (seed, (module, bus)) in (0..).zip(modules) {
        let outcome = user::find(&mut probe, module, bus, seed);
        let outcome = outcome.and_then(|(finding, questions)| {
            counts.push(questions);
            println!("{module:?} on {bus}: {questions} questions");
            finding
                .built_in
                .first()
                .map_or(Ok(()), |&nearest| user::drives(nearest, module, bus))?;
            match ALL.by_name(module.name()).is_ok()
                && finding
                    .built_in
                    .iter()
                    .all(|entry| entry.name() != module.name())
            {
                true => Err(format!(
                    "it is not among {:?}\n{}",
                    finding.built_in, finding.report
                )),
                false => Ok(()),
            }
        });
        if let Err(problem) = outcome {
            let file = glcd_profile_files::Families::built_in()
                .describe(module)
                .unwrap()
                .to_value();
            let (size, settings) = ((&file["width"], &file["height"]), &file[module.family()]);
            println!(
                "FAILED {module:?} {}x{} on {bus}, {settings}:\n{problem}",
                size.0, size.1
            );
            failures += 1;
        }
    }
    let (total, most) = (counts.iter().sum::<usize>(), counts.iter().max());
    println!(
        "{} modules, {total} questions, at most {most:?}",
        counts.len()
    );
    assert_eq!(failures, 0);
}

fn on_usual_bus(module: Entry) -> (Entry, Interface) {
    (module, module.usual_interface())
}

#[test]
fn a_module_of_each_family_is_found() {
    let mut modules: Vec<_> = ALL.iter().collect();
    modules.sort_by_key(Entry::family);
    modules.dedup_by_key(|module| module.family());
    find_all(modules.into_iter().map(on_usual_bus));
}

#[test]
#[ignore = "a soak test"]
fn every_built_in_module_and_200_unlisted_wirings_are_found() {
    find_all(ALL.iter().map(on_usual_bus).chain(wirings::unlisted(200)));
}

/// A built-in module on other glass.
fn resized(name: &str, width: u16, height: u16) -> (Entry, Interface) {
    let families = glcd_profile_files::Families::built_in();
    let listed = ALL.iter().find(|entry| entry.name() == name).unwrap();
    let mut file = families.describe(listed).unwrap().to_value();
    file["name"] = format!("{name}-AS-{width}X{height}").into();
    (file["width"], file["height"]) = (width.into(), height.into());
    on_usual_bus(families.read_value(&file).unwrap().profile.entry())
}

/// Not every size fits in 12 questions: a 112x64 ST7565 takes 14, and a 128x56 SSD1306 takes 15.
#[test]
#[ignore = "a soak test"]
fn sizes_that_no_listed_module_has_are_found() {
    find_all([
        resized("T6963C-240X64", 192, 96),
        resized("T6963C-240X64", 160, 128),
        resized("ST7920-192X32", 144, 32),
        resized("SH1107-64X128", 80, 128),
        resized("SH1107-128X128", 96, 96),
        resized("SSD1306-128X64", 88, 64),
        resized("EA-DOGM128", 128, 48),
    ]);
}

#[test]
fn a_wrong_answer_can_be_taken_back() {
    let module = glcd_profiles::EA_DOGS102.entry();
    let sim = user::simulate(module, Interface::Spi, 0);
    let mut slips = vec![Answer::Back, Answer::NoneOfThese];
    let mut asked = Vec::new();
    let mut user = |question: &Question| {
        let right = user::answer(question, &sim, module);
        if !matches!(question.view, Some(View::Edge(_))) {
            return right;
        }
        asked.push(question.choices.clone());
        slips.pop().unwrap_or(right)
    };
    let finding = Probe::default()
        .run(
            &Link::simulated(&sim),
            &Clues::parse("SCL SI CS A0 lcd"),
            &mut user,
        )
        .unwrap();
    assert!(asked[0] != asked[1] && asked[0] == asked[2]);
    user::drives(finding.profile.entry(), module, Interface::Spi).unwrap();
}

#[test]
fn a_module_that_shows_nothing_is_reported_and_left_off() {
    let module = glcd_profiles::PCD8544_84X48.entry();
    let sim = user::simulate(module, Interface::Spi, 0);
    sim.lcd().inject(glcd_sim::Fault::DeadChip(0));
    let mut user = |question: &Question| user::answer(question, &sim, module);
    let error = Probe::default()
        .run(&Link::simulated(&sim), &Clues::parse("spi lcd"), &mut user)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    assert!(
        error.to_string().contains("as PCD8544 84x48, stripes"),
        "{error}"
    );
    assert_eq!(sim.report().count(Kind::V0OverLimit), 0);
}

#[test]
fn a_parallel_bus_is_read_only_for_the_self_test_and_only_when_allowed() {
    let (module, mut options) = (glcd_profiles::GDM12864A.entry(), Options::default());
    options.levels_are_safe = true;
    let link = Link::open(&Target::Sim(None), &options, Some(module)).unwrap();
    let sim = link.sim().unwrap();
    let mut user = |question: &Question| {
        assert_eq!(sim.counters().status_reads, 0);
        user::answer(question, sim, module)
    };
    let finding = Probe::default()
        .run(
            &link,
            &Clues::parse("DB0 RS R/W E CS1 CS2 128x64 GDM12864"),
            &mut user,
        )
        .unwrap();
    assert!(
        finding.report.contains("Self-test: passed"),
        "{}",
        finding.report
    );
    assert_eq!(finding.built_in[0].name(), "GDM12864A");
}
