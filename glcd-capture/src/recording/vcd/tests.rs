use std::io::{self, Read, Write};
use std::ops::ControlFlow;

use flate2::{Compression, write::GzEncoder};
use glcd_sim::{Level, Time};

use crate::recording::{Options, Probe, Rate, Sampling, open};

const HEAD: &str = "$timescale 1ns $end\n$var wire 1 ! e $end\n$var wire 4 db d [3:0] $end\n$enddefinitions $end\n";
const BODY: &str = "#0\n0!\nb0 db\n#5\n1!\nb1010 db\n#7\n";
const TRACE: &str = "0:00000 5000:11010 7000:11010";

/// Each instant as `picoseconds:levels`, with the bits of each signal from the highest number down.
fn trace(file: impl Read) -> Result<String, String> {
    let read = || -> anyhow::Result<String> {
        let recording = open(file, &Options::default())?;
        let logic = recording.signals.iter().filter(|signal| signal.is_logic);
        let bits = logic.flat_map(|signal| (-8..8).rev().filter_map(|number| signal.bit(number)));
        let probes: Vec<_> = bits.map(|bit| Probe { bit, needed: true }).collect();
        let (mut state, mut instants) = (vec!['.'; probes.len()], Vec::new());
        let ending = recording.changes.play(&probes, |instant| {
            for &(slot, level) in instant.levels {
                state[slot] = match level {
                    Level::Low => '0',
                    Level::High => '1',
                    Level::Floating => 'z',
                    _ => 'x',
                };
            }
            instants.push(format!(
                "{}:{}",
                instant.time.as_ps(),
                String::from_iter(&state)
            ));
            Ok(ControlFlow::Continue(()))
        })?;
        instants.extend(ending.warnings);
        Ok(instants.join(" "))
    };
    read().map_err(|error| format!("{error:#}"))
}

fn body(text: &str) -> String {
    trace(format!("{HEAD}{text}").as_bytes()).unwrap()
}

#[track_caller]
fn assert_refused(file: impl Read, cause: &str) {
    let message = trace(file).unwrap_err();
    assert!(message.contains(cause), "no {cause:?} in {message:?}");
}

#[test]
fn line_ends_and_encodings_make_no_difference() {
    let text = format!("{HEAD}{BODY}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    let files = [
        text.clone().into(),
        text.trim_end().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t").into(),
        format!("\u{feff}{text}").into(),
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        [b"$comment caf\xE9 $end\n", text.as_bytes()].concat(),
        gzip.finish().unwrap(),
    ];
    for (index, file) in files.iter().enumerate() {
        assert_eq!(trace(&file[..]).as_deref(), Ok(TRACE), "file {index}");
    }
}

#[test]
fn words_may_straddle_reads() {
    let text = format!("{HEAD}{BODY}");
    for split in 0..text.len() {
        let (first, second) = text.as_bytes().split_at(split);
        assert_eq!(trace(first.chain(second)).as_deref(), Ok(TRACE));
    }
}

#[test]
fn short_vectors_extend_as_the_standard_says() {
    assert_eq!(
        body("b1 db #1 bx1 db #2 bZ db #3 B01 db #4 1db"),
        "0:.0001 1000:.xxx1 2000:.zzzz 3000:.0001 4000:.0001"
    );
}

#[test]
fn vhdl_values_are_levels() {
    assert_eq!(body("U! bHLW- db #1 H!"), "0:x10xx 1000:110xx");
}

#[test]
fn a_range_numbers_the_bits_in_either_order() {
    let file = |reference| {
        format!("$timescale 1ps $end $var reg 4 ! {reference} $end $enddefinitions $end b1100 !")
    };
    for (reference, expected) in [
        ("d [3:0]", "0:1100"),
        ("d[0:3]", "0:0011"),
        ("d", "0:1100"),
        ("d [1:-2]", "0:1100"),
        ("memory[2]", "0:1100"),
    ] {
        assert_eq!(
            trace(file(reference).as_bytes()).unwrap(),
            expected,
            "{reference}"
        );
    }
}

#[test]
fn the_last_level_of_an_instant_counts() {
    assert_eq!(body("#3 1! 0! #3 1! #4"), "3000:1.... 4000:1....");
}

#[test]
fn a_simulators_extras_are_passed_over() {
    let file = "$date\n today\n$end $version x $end $timezero 0 $end $timescale\n\t10 us\n$end
        $scope module tb $end $var real 64 # v $end $var string 0 s state $end $var event 1 % tick $end
        $var reg 1 $ \\D/I $end $scope begin u $end $var wire 1 $ rs $end $upscope $end $upscope $end
        $enddefinitions $end
        #0 $dumpvars r1.5e-3 # sIDLE s 1% 0$ $end $comment 1$ #9 $end #1 $dumpoff x$ rNaN # $end #2 $dumpon 1$ $end";
    assert_eq!(
        trace(file.as_bytes()).unwrap(),
        "0:00 10000000:xx 20000000:11"
    );
    let header = open(file.as_bytes(), &Options::default()).unwrap();
    assert_eq!(
        [header.signals[3].path(), header.signals[4].path()],
        ["tb.D/I", "tb.u.rs"]
    );
}

#[test]
fn sigrok_states_its_sample_rate_and_interjects() {
    let period = |start: &str| {
        let file = format!("{start}{HEAD}{BODY}");
        let recording = open(file.as_bytes(), &Options::default()).unwrap();
        let probe = Probe {
            bit: recording.signals[0].bit(0).unwrap(),
            needed: true,
        };
        let ending = recording
            .changes
            .play(&[probe], |_| Ok(ControlFlow::Continue(())));
        match ending.unwrap().sampling {
            Sampling::Stated(rate) => Some(rate.period()),
            _ => None,
        }
    };
    assert_eq!(
        period("META samplerate: 16000000\n"),
        Some(Time::from_ps(62_500))
    );
    assert_eq!(
        period("$comment\n Acquisition with 8/13 channels at 1.5 MHz\n$end\n"),
        Some(Time::from_ps(666_667))
    );
    assert_eq!(period(""), None);
    assert_eq!(
        body("#0 1! b1 db\nA1: -3.0902 V DC\n#2 0!\n"),
        "0:10001 2000:00001"
    );
}

#[test]
fn sample_rates_as_people_write_them() {
    let sample_period = |rate: &str| rate.parse().ok().map(Rate::period);
    for rate in ["25000000", "25M", "25MHz", "25 MS/s", "25000khz", "0.025G"] {
        assert_eq!(sample_period(rate), Some(Time::from_ns(40)), "{rate}");
    }
    for rate in ["", "0", "fast", "25 ns", "-1"] {
        assert_eq!(sample_period(rate), None, "{rate}");
    }
}

#[test]
fn any_timescale() {
    let cases = [
        ("10 s", "2", 20_000_000_000_000_u64),
        ("100ms", "1", 100_000_000_000),
        ("1 µs", "3", 3_000_000),
        ("62.5 ns", "2", 125_000),
        ("1 NS", "1.25", 1250),
        ("1 fs", "7000", 7),
    ];
    for (timescale, stamp, picoseconds) in cases {
        let file = format!(
            "$timescale {timescale} $end $var wire 1 ! e $end $enddefinitions $end #{stamp} 1!"
        );
        assert_eq!(trace(file.as_bytes()).unwrap(), format!("{picoseconds}:1"));
    }
}

#[test]
fn bad_changes_are_named_with_their_line() {
    for (text, cause) in [
        ("#5\r\n#4\r\n", "line 6: time goes back"),
        ("#5x\n", "line 5: \"#5x\" is not a time"),
        ("#99999999999999999\n", "100 days"),
        (
            "\n1?\n",
            "line 6: \"1?\" changes a signal that was not declared",
        ),
        ("b12 db\n", "\"b12\" is neither"),
        ("\u{1b}[2J\n", "\"\\u{1b}[2J\" is neither"),
        (HEAD, "two recordings"),
        ("1", "cut short"),
        ("b10", "cut short"),
        ("b10 d", "cut short"),
        ("$comment to be", "cut short"),
    ] {
        assert_refused(format!("{HEAD}{text}").as_bytes(), cause);
    }
}

#[test]
fn a_file_that_is_cut_short_gives_what_came_before() {
    for end in ["#6", "1", "b10", "b10 d", "$comment to be"] {
        let trace = body(&format!("{BODY}{end}"));
        assert!(
            trace.starts_with(TRACE) && trace.contains("cut short"),
            "{trace}"
        );
    }
    let mut gzip = GzEncoder::new(Vec::new(), Compression::none());
    gzip.write_all(format!("{HEAD}{BODY}#9\n").as_bytes())
        .unwrap();
    let file = gzip.finish().unwrap();
    let trace = trace(&file[..file.len() - 10]).unwrap();
    assert!(
        trace.starts_with(TRACE) && trace.contains("file's end"),
        "{trace}"
    );
}

#[test]
fn a_dump_section_needs_no_end() {
    assert_eq!(body(&format!("$dumpvars {BODY}")), TRACE);
}

#[test]
fn times_before_the_trigger_are_negative() {
    for start in ["#-5 0! b0 db", "0! #-5 b0 db"] {
        let trace = body(&format!("{start} #0 1! b1010 db #2"));
        assert!(
            trace.starts_with(TRACE) && trace.contains("5 ns before"),
            "{trace}"
        );
    }
}

#[test]
fn a_timescale_of_one_second_is_named() {
    let file = |end| format!("{}#0 1! #{end} 0!\n", HEAD.replace("1ns", "1s"));
    assert_refused(file(9_000_000).as_bytes(), "timescale is 1 s");
    assert!(
        trace(file(9).as_bytes())
            .unwrap()
            .contains("timescale is 1 s")
    );
}

#[test]
fn bad_headers_are_named() {
    for (text, cause) in [
        ("", "empty"),
        ("Dear reader\n", "not a VCD file"),
        ("\0\0\0\0\0\0\0\x01I", "fst2vcd"),
        ("$enddefinitions $end", "no $timescale"),
        ("$timescale 0 ns $end ", "\"0 ns\" is not a time"),
        ("$var wire wide ! e $end", "\"wide\" is not the width"),
        (
            "$var wire 1 ! e\n$var wire 1 # rs $end",
            "line 1: this $var has no $end",
        ),
        (
            "$timescale 1ns $end\n#0\n",
            "line 2: expected a declaration",
        ),
    ] {
        assert_refused(text.as_bytes(), cause);
    }
    for length in 4..HEAD.trim_end().len() {
        assert_refused(&HEAD.as_bytes()[..length], "cut short");
    }
}

#[test]
fn endless_input_is_refused() {
    assert_refused(io::repeat(b'a'), "first line is longer");
    assert_refused(HEAD.as_bytes().chain(io::repeat(b'1')), "line 5 is longer");
    let scoped = |length| {
        format!("$scope module {} $end\n", "s".repeat(length))
            + &"$var wire 1 ! e $end\n".repeat(17_000)
    };
    assert_refused(scoped(4000).as_bytes(), "dump fewer signals");
    assert_refused(scoped(5000).as_bytes(), "limit of 4 KiB");
}
