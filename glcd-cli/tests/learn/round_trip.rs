//! Record a module, learn it, and drive it with the result: the picture and V0 must be the same.

use std::{env, thread};

use glcd_core::module::Entry;
use glcd_profiles::ALL;
use glcd_sim::{Glass, Interface, Sim};
use serde_json::Value;

use super::rig::{Learned, drive, module, record, test_picture};
use crate::common::{Desk, Run};

/// What is wrong with the round trip, if anything is.
fn round_trip(entry: Entry, bus: Interface, picture: &Glass) -> Result<Learned, String> {
    let desk = Desk::new();
    let original = record(&desk, module(entry, bus), |sim| drive(sim, entry, picture));
    let learned = Learned::from_recording(&desk, "");
    if learned.entry().family() != entry.family() || learned.entry().interfaces() != [bus] {
        return Err(format!(
            "{} on {bus}: learnt as {}",
            entry.name(),
            learned.0["rust"]
        ));
    }
    let again = Sim::new(module(entry, bus));
    drive(&again, learned.entry(), picture);

    let same_v0 = again.lcd().v0() == original.lcd().v0();
    let differs = |what: &str, same: bool| (!same).then(|| what.to_owned());
    let mistake = learned
        .picture()
        .diff(picture)
        .map(|diff| format!("the picture seen: {diff}"))
        .or(again
            .glass()
            .diff(picture)
            .map(|diff| format!("the picture drawn: {diff}")))
        .or(differs("V0", same_v0))
        .or(differs(
            "the extra commands",
            learned
                .entry()
                .module()
                .extra_commands
                .0
                .iter()
                .all(|byte| entry.module().extra_commands.0.contains(byte)),
        ))
        .or(differs(
            &again.report().to_string(),
            again.report().is_clean(),
        ))
        .or(differs(&learned.warnings(), learned.warnings().is_empty()));
    match mistake {
        Some(mistake) => Err(format!(
            "{} on {bus}: {mistake}\n{}",
            entry.name(),
            learned.0["rust"].as_str().unwrap()
        )),
        None => Ok(learned),
    }
}

#[test]
fn every_built_in_module_on_its_usual_bus() {
    let entries: Vec<_> = ALL.iter().collect();
    let share = entries
        .len()
        .div_ceil(thread::available_parallelism().unwrap().get());
    let mistakes: Vec<_> = thread::scope(|scope| {
        let check = |names: Vec<&'static str>| {
            let trip = |entry: Entry| {
                round_trip(entry, entry.usual_interface(), &test_picture(entry)).err()
            };
            scope.spawn(move || {
                names
                    .iter()
                    .filter_map(|name| trip(ALL.by_name(name).unwrap()))
                    .collect::<Vec<_>>()
            })
        };
        let threads: Vec<_> = entries
            .chunks(share)
            .map(|entries| check(entries.iter().map(Entry::name).collect()))
            .collect();
        threads
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    assert!(mistakes.is_empty(), "{}", mistakes.join("\n"));
}

#[test]
fn each_family_on_its_other_buses() {
    for (name, bus) in [
        ("ERC12864-1", Interface::M6800),
        ("ERC12864-1", Interface::I8080),
        ("SSD1306-64X48", Interface::Spi),
        ("SH1106-128X64", Interface::Spi),
        ("SSD1306-128X32", Interface::NineBit),
        ("PG12032D", Interface::TwinEnable),
        ("ST7920-128X64", Interface::ThreeWire),
    ] {
        let entry = ALL.by_name(name).unwrap();
        let learned = round_trip(entry, bus, &test_picture(entry))
            .unwrap_or_else(|mistake| panic!("{mistake}"));
        assert_eq!(
            learned.0["nearest"][0]["differences"]
                .as_array()
                .unwrap()
                .len(),
            0,
            "{name}: {}",
            learned.0["nearest"]
        );
    }
}

#[test]
fn a_picture_that_touches_no_edge() {
    for name in [
        "GDM12864A",
        "LM19264A",
        "EA-DOGM128",
        "EA-DOGM132",
        "SSD1306-72X40",
        "SH1106-128X64",
    ] {
        let entry = ALL.by_name(name).unwrap();
        let (width, height) = (entry.module().width.into(), entry.module().height.into());
        let picture = Glass::from_fn(width, height, |x, y| {
            (9..40).contains(&x) && (10..19).contains(&y) && (x + 2 * y) % 5 < 2
        });
        round_trip(entry, entry.usual_interface(), &picture)
            .unwrap_or_else(|mistake| panic!("{mistake}"));
    }
}

/// Each line of `GLCD_RECORDINGS` is a recording's path, its module and the path of its picture, with `|` between.
#[test]
#[ignore = "it needs recordings from outside the repository: .ci/learn runs it"]
fn recordings_of_other_drivers() {
    let rows = env::var("GLCD_RECORDINGS").expect("GLCD_RECORDINGS lists the recordings");
    let desk = Desk::new();
    for row in rows.lines() {
        println!("{row}");
        let [file, name, picture] = row.split('|').collect::<Vec<_>>()[..] else {
            panic!("bad row: {row}")
        };
        let learned = Learned::parse(&Run::of(desk.command("learn --json").arg(file)).ended(0));
        let replayed = Run::of(desk.command("replay --json --profile").args([name, file]));
        let replayed: Value = serde_json::from_str(&replayed.stdout).expect(&replayed.stderr);

        let (entry, bus) = (ALL.by_name(name).unwrap(), learned.entry().interfaces()[0]);
        assert_eq!(bus.to_string(), replayed["bus"], "{file}");
        let address = replayed["i2c_address"]
            .as_u64()
            .map(|address| address as u8);
        let sim = Sim::new(
            address
                .into_iter()
                .fold(module(entry, bus), |module, address| {
                    module.with_i2c_address(address)
                }),
        );
        drive(&sim, learned.entry(), &learned.picture());

        let picture = image::open(picture).unwrap().into_luma8();
        sim.assert_shows(&Glass::from_fn(
            picture.width(),
            picture.height(),
            |x, y| picture[(x, y)].0 == [0],
        ));
        assert_eq!(
            sim.lcd().v0().map(|v0| u64::from(v0.0)),
            replayed["v0_mv"].as_u64(),
            "{file}"
        );
        assert!(sim.report().is_clean(), "{file}:\n{}", sim.report());
        println!(
            "    {}, {}x{}, nearest {}",
            learned.0["controller"],
            learned.0["width"],
            learned.0["height"],
            learned.0["nearest"][0]["name"]
        );
    }
    assert!(!rows.is_empty());
}
