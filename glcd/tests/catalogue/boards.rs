//! Modules that are chosen at run time, on a board's buses.

use glcd::bus::{I2cBus, Interface, Spi};
use glcd::prelude::*;
use glcd::profiles::{ALL, Board, BoardDisplay, DynDisplay, LookupError};
use glcd::st7565::{St7565Profile, Variant};
use glcd::{Error, TestPicture};
use glcd_rig::{Shape, simulated};
use glcd_sim::{Sim, hal};

const EITHER: St7565Profile = profiles::JLX12864G_1509
    .named("EITHER")
    .with_variant(Variant::St7567S)
    .with_interfaces(&[Interface::I2c, Interface::Spi])
    .with_i2c_address(0x3F)
    .checked();

fn assert_shows_the_test_picture(sim: &Sim) {
    let (width, height) = sim.lcd().module().size();
    sim.assert_shows(&Shape::TestPicture.upright(width, height));
    sim.assert_clean();
}

#[test]
fn one_board_runs_a_module_of_each_family_blocking_and_async() {
    for name in ["LM19264A", "EA-DOGM132"] {
        for asynchronously in [false, true] {
            let sim = Sim::new(simulated(ALL.by_name(name).unwrap()));
            let mut board = Board::new()
                .with_parallel(sim.parallel())
                .with_spi(sim.spi());
            let lcd = board.connect(ALL.by_name(name).unwrap()).unwrap();
            let mut screen = Screen::new(lcd, FullFrame::<192, 8>::new());
            TestPicture.draw(&mut screen).unwrap();
            match asynchronously {
                #[cfg(feature = "async")]
                true => hal::block_on(screen.init_async()).unwrap(),
                _ => screen.init().unwrap(),
            }
            assert_shows_the_test_picture(&sim);
        }
    }
}

#[test]
fn a_display_can_be_a_field_and_its_bus_can_go_back() {
    type SpiBus = Spi<hal::SpiDevice, hal::Delay, hal::Pin>;
    type Lcd = BoardDisplay<profiles::NoBus, SpiBus>;

    let sim = Sim::new(&profiles::EA_DOGM128);
    let mut board = Board::new().with_spi(sim.spi());
    let lcd: Lcd = board.connect(&profiles::EA_DOGL128).unwrap();
    assert!(matches!(
        board.connect(&profiles::EA_DOGM128),
        Err(LookupError::NoSuitableBus {
            module: "EA-DOGM128",
            ..
        })
    ));
    board.disconnect(lcd);
    let lcd = board.connect(&profiles::EA_DOGM128).unwrap();
    let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    TestPicture.draw(&mut screen).unwrap();
    screen.init().unwrap();
    assert_shows_the_test_picture(&sim);
}

#[test]
fn the_first_of_the_modules_buses_is_taken_unless_another_is_asked_for() {
    let sim = Sim::new(&profiles::JLX12864G_1509);
    let board = || {
        let i2c = sim.i2c(glcd_sim::Hertz(400_000));
        Board::new()
            .with_spi(sim.spi())
            .with_i2c(I2cBus::new(i2c, sim.delay()))
    };

    let lcd = board().connect(&EITHER).unwrap();
    let error = Screen::new(lcd, FullFrame::<128, 8>::new())
        .init()
        .unwrap_err();
    assert!(
        matches!(error, Error::Hal(profiles::BoardError::I2c(_))),
        "{error}"
    );

    let over = |entry, interface| board().connect_over(entry, interface);
    assert!(matches!(
        over(&EITHER, Interface::Spi),
        Ok(BoardDisplay::Spi(_))
    ));
    assert!(over(&profiles::JLX12864G_1509, Interface::I2c).is_err());
    assert_eq!(
        Board::new().connect(&EITHER).unwrap_err().to_string(),
        "EITHER needs I2C or 4-wire SPI, and the board has no such bus free"
    );
}

#[test]
fn an_erased_display_draws_and_keeps_the_cause_of_an_error() {
    type Lcd = &'static mut dyn DynDisplay;

    let sim = Sim::new(&profiles::GDM12864A);
    let i2c = I2cBus::new(sim.i2c(glcd_sim::Hertz(400_000)), sim.delay());
    let mut board = Board::new().with_parallel(sim.parallel()).with_i2c(i2c);
    let mut screen = None::<Screen<Lcd, FullFrame<128, 8>>>;
    let mut connect = |entry| Box::leak(Box::new(board.connect(entry).unwrap())) as Lcd;

    let absent = screen.insert(Screen::new(connect(EITHER.entry()), FullFrame::new()));
    let error = absent.init().unwrap_err().to_string();
    assert!(error.starts_with("the HAL failed: I2c("), "{error}");

    let present = screen.insert(Screen::new(
        connect(profiles::GDM12864A.entry()),
        FullFrame::new(),
    ));
    present.init().unwrap();
    TestPicture.draw(present).unwrap();
    present.flush().unwrap();
    assert_shows_the_test_picture(&sim);
}
