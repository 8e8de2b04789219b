//! Recordings of glcd's own drivers, replayed and learnt.

use embedded_hal::i2c::I2c;
use glcd_capture::{Hints, Options};
use glcd_core::module::Entry;
use glcd_core::{FullFrame, Screen, TestPicture};
use glcd_extension_tests::acme::{ACME_60X32, AcmeProfile, AcmeSpec};
use glcd_profiles::SSD1306_128X32;
use glcd_sim::{Hertz, Module, Sim};

use embedded_graphics_core::Drawable;

use crate::{analyser, assert_has};

/// A VCD file of whatever comes `before`, the start-up and the test picture.
fn record(sim: &Sim, profile: Entry, before: impl FnOnce()) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    sim.lcd().record_vcd(file.reopen().unwrap()).unwrap();
    before();
    let mut screen = Screen::new(
        sim.display(profile.controller()).unwrap(),
        FullFrame::<128, 8>::new(),
    );
    screen.init().unwrap();
    screen.render(|canvas| TestPicture.draw(canvas)).unwrap();
    sim.lcd().finish_vcd().unwrap();
    std::fs::read_to_string(file.path()).unwrap()
}

#[test]
fn a_scan_of_the_bus_is_no_missing_answer() {
    let sim = Sim::new(Module::from(&SSD1306_128X32).with_i2c_address(0x3C));
    let scan = || {
        let mut bus = sim.i2c(Hertz(400_000));
        (0x08..0x78).for_each(|address| _ = bus.write(address, &[]));
    };
    let file = record(&sim, SSD1306_128X32.entry(), scan);

    let replay = analyser()
        .replay(file.as_bytes(), &SSD1306_128X32, &Options::default())
        .unwrap();
    assert_eq!(replay.lcd().glass().diff(&sim.glass()), None);
    assert_eq!(replay.lcd().report().groups(), [], "{replay}");
    let learnt = analyser()
        .learn_recording(file.as_bytes(), &Options::default(), &Hints::default())
        .unwrap();
    assert_eq!(learnt.warnings, [""; 0]);
    assert_eq!(learnt.profile.to_value()["ssd1306"]["i2c_address"], 0x3C);
}

#[test]
fn two_busy_signals_with_no_names_are_told_by_their_traffic() {
    let sim = Sim::new(&SSD1306_128X32);
    let named = record(&sim, SSD1306_128X32.entry(), || ());
    for (clock, data) in [("D0", "D1"), ("D1", "D0")] {
        let file = named
            .replace(" SCL ", &format!(" {clock} "))
            .replace(" SDA ", &format!(" {data} "))
            .replace(" RST ", " D2 ");
        let replay = analyser()
            .replay(file.as_bytes(), &SSD1306_128X32, &Options::default())
            .unwrap();
        assert_eq!(replay.lcd().glass().diff(&sim.glass()), None);
        assert_has(&replay.to_string(), &[&format!("{clock}, SDA = ")]);
        let learnt = analyser()
            .learn_recording(file.as_bytes(), &Options::default(), &Hints::default())
            .unwrap();
        assert_eq!(learnt.picture.unwrap().diff(&sim.glass()), None);
    }
}

#[test]
fn a_family_from_another_crate_is_replayed_and_learnt() {
    const MINE: AcmeProfile = AcmeSpec::new(glcd_core::module::Module::new("MINE", 60, 32))
        .with_contrast(7)
        .checked();
    let sim = Sim::new(&MINE);
    let file = record(&sim, MINE.entry(), || ());
    let (options, hints) = (Options::default(), Hints::default());
    assert!(analyser().replay(file.as_bytes(), &MINE, &options).is_err());

    let analyser = analyser().with(&ACME_60X32);
    let replay = analyser.replay(file.as_bytes(), &MINE, &options).unwrap();
    assert_eq!(replay.lcd().glass().diff(&sim.glass()), None);
    let learnt = analyser
        .learn_recording(file.as_bytes(), &options, &hints)
        .unwrap();
    assert_eq!(learnt.profile.outline(), ["60x32", "ACME100"]);
    assert_eq!(learnt.profile.to_value()["acme"]["contrast"], 7);
    assert_eq!(learnt.picture.unwrap().diff(&sim.glass()), None);
}
