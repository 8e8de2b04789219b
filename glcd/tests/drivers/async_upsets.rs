//! A future that is dropped at any await point, or fails at any bus operation, loses nothing.

use embedded_hal_bus::spi::ExclusiveDevice;
use glcd::bus::Spi;
use glcd::prelude::*;
use glcd::{AsyncPageDisplay, Error};
use glcd_sim::hal::{self, Strike, block_on, poll_at_most};
use glcd_sim::{Module, Sim, Wire};

use crate::support::*;

#[derive(Clone, Copy, Debug)]
enum Upset {
    Drop,
    Fail(Strike),
}

impl Upset {
    const ALL: [Self; 4] = [
        Self::Drop,
        Self::Fail(Strike::Before),
        Self::Fail(Strike::AfterBytes(1)),
        Self::Fail(Strike::After),
    ];

    /// Stops `work` at its `n`th await point or bus operation, if it has that many.
    fn stops<E: Cause>(
        self,
        sim: &Sim,
        n: u64,
        work: impl Future<Output = Result<(), Error<E>>>,
    ) -> bool {
        let Self::Fail(strike) = self else {
            return poll_at_most(n as usize + 1, work).is_none();
        };
        let before = sim.counters();
        sim.fail_operation(n, strike);
        let outcome = block_on(work).map_err(|error| error.map_hal(Cause::cause));
        sim.fail_operation(u64::MAX, strike);
        let reached = (sim.counters() - before).hal_operations > n;
        assert_eq!(
            outcome.err(),
            reached.then_some(Error::Hal(hal::Error::Injected(n)))
        );
        reached
    }
}

const OLD: Shape = Shape::Dots(1);
const NEW: Shape = Shape::Dots(2);

/// Takes the screen, an upset and its place. Makes the upset and the repair, after which the glass
/// must show [`NEW`], and says whether the upset was reached.
type Scenario<D, B> = fn(&mut Screen<D, B>, &Sim, Upset, u64) -> bool;

fn render<D: AsyncPageDisplay>(screen: &mut Screen<D, impl Buffer>, shape: Shape) {
    block_on(screen.render_async(|canvas| shape.draw(canvas))).unwrap();
}

/// `next` gives the place to upset after each one.
fn sweep<D: AsyncPageDisplay, B: Buffer + Default>(
    (sim, lcd, wiring): (Sim, D, Wiring),
    next: fn(u64) -> u64,
    scenario: Scenario<D, B>,
) {
    let mut screen = Screen::new(lcd, B::default());
    let (width, height) = sim.lcd().module().size();
    let expected = NEW.upright(width, height);
    block_on(screen.init_async()).unwrap();
    for upset in Upset::ALL {
        let mut n = 0;
        loop {
            let reached = scenario(&mut screen, &sim, upset, n);
            if matches!(upset, Upset::Fail(strike) if wiring.garbles(strike)) {
                sim.lcd().clear_report();
            }
            let report = sim.report();
            assert_eq!(sim.glass(), expected, "{upset:?} at {n}\n{report}");
            assert!(report.is_clean(), "{upset:?} at {n}\n{report}");
            if !reached {
                break;
            }
            n = next(n);
        }
        assert!(n > 0);
    }
}

const EVERY: fn(u64) -> u64 = |n| n + 1;
/// For start-up, most of which is thousands of like bus cycles.
const EVER_FEWER: fn(u64) -> u64 = |n| n + 1 + n / 4;

/// The repair is a bare flush: nothing is drawn again.
fn upset_whole_frame<D, B>(connect: impl Fn() -> (Sim, D, Wiring))
where
    D: AsyncPageDisplay<HalError: Cause>,
    B: WholeFrame + Default,
{
    sweep::<D, B>(connect(), EVERY, |screen, sim, upset, n| {
        render(screen, OLD);
        NEW.draw(screen).unwrap();
        let reached = upset.stops(sim, n, screen.flush_async());
        block_on(screen.flush_async()).unwrap();
        reached
    });
    sweep::<D, B>(connect(), EVERY, |screen, sim, upset, n| {
        render(screen, NEW);
        let reached = upset.stops(sim, n, screen.refresh_async());
        block_on(screen.flush_async()).unwrap();
        reached
    });
    sweep::<D, B>(connect(), EVERY, |screen, sim, upset, n| {
        render(screen, NEW);
        let reached = upset.stops(sim, n, screen.sleep_async());
        block_on(screen.wake_async()).unwrap();
        block_on(screen.flush_async()).unwrap();
        reached
    });
    sweep::<D, B>(connect(), EVER_FEWER, |screen, sim, upset, n| {
        render(screen, NEW);
        let reached = upset.stops(sim, n, screen.init_async());
        block_on(screen.init_async()).unwrap();
        reached
    });
}

fn upset_everything<D: AsyncPageDisplay<HalError: Cause>>(
    module: impl Into<Module> + Copy,
    wiring: Wiring,
    driver: impl Fn(&Sim) -> D,
) {
    let connect = || {
        let sim = Sim::new(module);
        (sim.clone(), driver(&sim), wiring)
    };
    upset_whole_frame::<D, Full>(connect);
    upset_whole_frame::<D, Exact>(connect);
    sweep::<D, PageFrame<6>>(connect(), EVERY, |screen, sim, upset, n| {
        render(screen, OLD);
        let reached = upset.stops(sim, n, screen.render_async(|canvas| NEW.draw(canvas)));
        render(screen, NEW);
        reached
    });
}

#[test]
fn on_spi() {
    upset_everything(TINY_COG, Wiring::Spi, |sim| {
        St7565::new(TINY_COG, sim.spi())
    });
}

#[test]
fn on_an_embedded_hal_bus_device() {
    upset_everything(TINY_COG, Wiring::SharedSpi, |sim| {
        let device = ExclusiveDevice::new(
            sim.spi_bus(Wiring::SPI_CLOCK),
            sim.pin(Wire::Cs),
            sim.delay(),
        );
        St7565::new(
            TINY_COG,
            Spi::new(device.unwrap(), sim.spi_pins(), sim.delay()),
        )
    });
}

#[test]
fn on_shift_registers() {
    upset_everything(TINY_PAIR, Wiring::Hc595, |sim| {
        Ks0108::new(TINY_PAIR, Wiring::hc595(sim))
    });
}

#[test]
fn on_an_mcp23017() {
    upset_everything(TINY_PAIR, Wiring::Mcp23017, |sim| {
        Ks0108::new(TINY_PAIR, Wiring::mcp23017(sim))
    });
}
