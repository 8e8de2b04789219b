use glcd_sim::Wire;

use super::{Options, Terminal, connect};
use crate::recording;

const SPI: &[Wire] = &[Wire::Cs, Wire::Scl, Wire::Si, Wire::A0, Wire::Rst];
/// The two ends of the data bus stand for all of it.
const PAIR: &[Wire] = &[
    Wire::DATA[0],
    Wire::DATA[7],
    Wire::Rs,
    Wire::Rw,
    Wire::E,
    Wire::SELECTS[0],
    Wire::SELECTS[1],
    Wire::Rst,
];

/// The sources of `wires`. `names` declares signals: `name`, `name:width`, `name=code`,
/// and `scope{` … `}`.
fn sources(
    wires: &[Wire],
    names: &str,
    rules: &str,
    scope: Option<&str>,
) -> Result<String, String> {
    let mut file = String::from("$timescale 1ns $end ");
    for (index, name) in names.split(' ').enumerate() {
        let (name, code) = name
            .split_once('=')
            .map_or((name, index.to_string()), |(name, code)| {
                (name, code.into())
            });
        let (name, width) = name
            .rsplit_once(':')
            .filter(|_| !name.ends_with(']'))
            .unwrap_or((name, "1"));
        file += &match name.strip_suffix('{') {
            Some(scope) => format!("$scope module {scope} $end "),
            None if name == "}" => "$upscope $end ".into(),
            None => format!("$var wire {width} {code} {name} $end "),
        };
    }
    file += "$enddefinitions $end";
    let signals = recording::open(file.as_bytes(), &Default::default())
        .unwrap()
        .signals;
    let terminals: Vec<_> = wires
        .iter()
        .map(|&wire| Terminal { wire, label: None })
        .collect();
    let rules: Vec<_> = rules
        .split_terminator(',')
        .map(|rule| rule.parse().unwrap())
        .collect();
    let found = connect(
        &[terminals],
        &signals,
        &Options {
            map: rules,
            scope: scope.map(Into::into),
            ..Options::default()
        },
    )
    .map_err(|error| error.to_string())?;
    Ok(found
        .connections
        .iter()
        .map(|connection| connection.source.to_string())
        .collect::<Vec<_>>()
        .join(" "))
}

#[track_caller]
fn assert_refused(result: Result<String, String>, parts: &[&str]) {
    let message = result.unwrap_err();
    for part in parts {
        assert!(message.contains(part), "no {part:?} in {message:?}");
    }
}

#[test]
fn common_aliases_need_no_map() {
    for names in [
        "CS SCL SI A0 RST",
        "nCS SCK MOSI DC RES",
        "/CS CLK SDA D/C ~RESET",
        "spi_cs_n spi_sclk spi_mosi lcd_rs lcd_rstb",
    ] {
        assert_eq!(sources(SPI, names, "", None).unwrap(), names);
    }
    for names in [
        "DB0 DB7 RS RW E CS1 CS2 RST",
        "D0 D7 D/I R/W EN /CS1 CS2# RES",
        "data0 data7 dc rw enable cs1_n cs2_n reset",
    ] {
        assert_eq!(sources(PAIR, names, "", None).unwrap(), names);
    }
}

#[test]
fn absent_rw_and_rst_are_tied_off() {
    assert_eq!(
        sources(PAIR, "DB0 DB7 RS E CS1 CS2 CS3", "", None).unwrap(),
        "DB0 DB7 RS low E CS1 CS2 high"
    );
}

#[test]
fn vectors_give_their_bits_from_the_lowest_number() {
    for (names, expected) in [
        (
            "db[7:0]:8 cs[1:0]:2",
            "db[0] db[7] RS low E cs[0] cs[1] high",
        ),
        (
            "data:8 cs[2:1]:2",
            "data[0] data[7] RS low E cs[1] cs[2] high",
        ),
        (
            "d[7] d[6] d[5] d[4] d[3] d[2] d[1] d[0] cs[1] cs[2]",
            "d[0] d[7] RS low E cs[1] cs[2] high",
        ),
    ] {
        assert_eq!(
            sources(PAIR, &format!("RS E {names}"), "", None).unwrap(),
            expected
        );
    }
}

#[test]
fn a_map_names_channels_bits_slices_and_ties() {
    assert_eq!(
        sources(
            SPI,
            "D0 Channel_1 port:8",
            "sck=d0,SI=Channel 1,DC=port[5],CS=low",
            None
        )
        .unwrap(),
        "low D0 Channel_1 port[5] high"
    );
    assert_eq!(
        sources(&Wire::DATA, "p:16", "DB=p[15:8]", None).unwrap(),
        "p[8] p[9] p[10] p[11] p[12] p[13] p[14] p[15]"
    );
    assert_eq!(
        sources(&Wire::SELECTS[..2], "p:4", "CS=p[2:3]", None).unwrap(),
        "p[3] p[2]"
    );
    assert_eq!(
        sources(&Wire::SELECTS[..2], "CS1 CS2", "CS1=CS2,CS2=CS1", None).unwrap(),
        "CS2 CS1"
    );
}

#[test]
fn a_range_names_numbered_channels() {
    let selects = &Wire::SELECTS[..2];
    assert_eq!(
        sources(selects, "D8 D9 D10", "CS=D[10:9]", None).unwrap(),
        "D9 D10"
    );
    assert_eq!(
        sources(selects, "Channel_0 Channel_1", "CS=channel[0:1]", None).unwrap(),
        "Channel_1 Channel_0"
    );
    assert_refused(
        sources(selects, "D8 D9", "CS=D[10:9]", None),
        &["no such signal"],
    );
}

#[test]
fn a_mapped_channel_is_not_also_taken_by_its_name() {
    assert_refused(
        sources(PAIR, "D0 D7 RS CS1 CS2", "E=D7", None),
        &["no signal for DB7"],
    );
}

#[test]
fn a_surer_name_wins() {
    assert_eq!(
        sources(SPI, "clk rst cs sclk mosi dc lcd_rst", "", None).unwrap(),
        "cs sclk mosi dc lcd_rst"
    );
}

#[test]
fn one_signal_under_two_names_is_not_ambiguous() {
    assert_eq!(
        sources(&[Wire::E], "tb{ e=! dut{ en=! } }", "", None).unwrap(),
        "tb.e"
    );
}

#[test]
fn two_signals_for_one_wire_are_ambiguous_until_one_is_chosen() {
    let names = "tb{ e dut{ e } }";
    assert_refused(
        sources(&[Wire::E], names, "", None),
        &["E is ambiguous", "tb.e, tb.dut.e", "--scope"],
    );
    assert_refused(
        sources(&[Wire::E], names, "E=e", None),
        &["could be tb.e, tb.dut.e"],
    );
    assert_refused(
        sources(&[Wire::E], "E EN", "", None),
        &["ambiguous", "Signals found: E, EN"],
    );
    assert_eq!(
        sources(&[Wire::E], names, "", Some("dut")).unwrap(),
        "tb.dut.e"
    );
    assert_eq!(sources(&[Wire::E], names, "", Some("tb")).unwrap(), "tb.e");
    assert_eq!(
        sources(&[Wire::E], names, "E=dut.e", Some("tb")).unwrap(),
        "tb.dut.e"
    );
}

#[test]
fn mistakes_list_the_signals_found() {
    for (rules, scope, cause) in [
        ("", None, "no signal for CS, SI, A0:"),
        ("", Some("top"), "no signal in a scope named top"),
        (
            "SI=D9",
            None,
            "--map SI=D9: the recording has no such signal",
        ),
        ("SI=port[8]", None, "no such signal"),
        ("SI=port", None, "must be 1 bit wide"),
        (
            "E=D0",
            None,
            "the module has no wire E, only CS, SCL, SI, A0, RST",
        ),
        ("SI=D0,MOSI=SCK", None, "SI is mapped twice"),
    ] {
        assert_refused(
            sources(SPI, "SCK D0 port:8", rules, scope),
            &[cause, "Signals found: SCK, D0, port[7:0]"],
        );
    }
}

#[test]
fn wires_that_boards_leave_out_are_tied() {
    let three_wire = [Wire::Cs, Wire::Scl, Wire::Si];
    assert_eq!(
        sources(&three_wire, "SCLK SID", "", None).unwrap(),
        "high SCLK SID"
    );
    assert_refused(sources(SPI, "SCLK SID DC", "", None), &["no signal for CS"]);

    let no_select = [&Wire::DATA[..], &[Wire::Rs, Wire::E]].concat();
    let upper_half = "D4 D5 D6 D7 RS E";
    assert_eq!(
        sources(&no_select, upper_half, "", None).unwrap(),
        format!("low low low low {upper_half}")
    );
    assert_refused(
        sources(&no_select, "D3 D4 D5 D6 D7 RS E", "", None),
        &["no signal for DB0, DB1, DB2:"],
    );
    let selected = [&no_select[..], &[Wire::Cs1]].concat();
    assert_refused(
        sources(&selected, "D4 D5 D6 D7 RS E CS1", "", None),
        &["no signal for DB0"],
    );
}
