//! Files that are not read, and how to get one that is.

use crate::input::fold;

const FROM_LOGIC_2: &str = "in Logic 2, choose File > Export Raw Data, the digital channels and the CSV format, and replay the digital.csv that it writes";
const FROM_LOGIC_1: &str = "in Logic 1, choose Options > Export Data, the digital channels only and the CSV format, with time stamps, one column for each bit and one row for each change";

/// Advice on a file that begins with `head`, if it is no text.
pub fn binary(head: &[u8]) -> Option<String> {
    let packed = |packer| {
        format!("this file is packed with {packer}: unpack it first, or pack it with gzip")
    };
    Some(match head {
        // A header block of 329 bytes, or the whole file wrapped in gzip.
        [0, 0, 0, 0, 0, 0, 0, 1, 0x49, ..] | [0xFE, 0, 0, 0, ..] => {
            "this is an FST file: convert it with GTKWave's fst2vcd, as in `fst2vcd FILE.fst > FILE.vcd`".into()
        }
        _ if head.starts_with(b"GHDLwave") => "this is a GHW file: run GHDL with --vcd=FILE.vcd".into(),
        _ if head.starts_with(b"<SALEAE>") => format!("this is one channel of a Saleae binary export: {FROM_LOGIC_2}"),
        [0x7F, ..] if head.windows(9).take(16).any(|word| word == b"Data save") => {
            format!("this is a Saleae .logicdata session: {FROM_LOGIC_1}")
        }
        [0xFD, b'7', b'z', b'X', b'Z', ..] => packed("xz"),
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => packed("bzip2"),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => packed("zstd"),
        [b'7', b'z', 0xBC, 0xAF, ..] => packed("7-Zip"),
        _ if head.iter().take(256).any(|byte| matches!(byte, 0..=6)) => {
            "this is a binary file, not a VCD, CSV or sigrok .sr file: export the recording as one of those".into()
        }
        _ => return None,
    })
}

/// Advice on a zip archive that is no sigrok session. `has` says whether it holds a file.
pub fn archive(has: impl Fn(&str) -> bool) -> String {
    if has("meta.json") {
        format!("this is a Saleae .sal session: {FROM_LOGIC_2}")
    } else if has("header") {
        "this is a DSView .dsl session: in DSView, choose File > Export, and the VCD or CSV format"
            .into()
    } else if has("[Content_Types].xml") || has("content.xml") {
        "this is a spreadsheet or an office document: save it as CSV".into()
    } else {
        "this is a zip archive, but no sigrok .sr session: unpack it, and replay the recording in it".into()
    }
}

/// Advice on text, if one of its first lines shows that it holds no column for each pin.
pub fn text(head: &str) -> Option<String> {
    head.split(['\r', '\n']).take(20).find_map(|line| {
        let labels: Vec<_> = line.split([',', ';', '\t']).map(fold).collect();
        let count = |wanted: &str| labels.iter().filter(|label| *label == wanted).count();
        let has_any = |wanted: &[&str]| wanted.iter().any(|label| count(label) > 0);
        let decoded = "this is a protocol analyser's export, which has bytes but not the pins";
        if has_any(&["STARTTIME"]) && has_any(&["TYPE", "DURATION"])
            || has_any(&["TIMES"]) && has_any(&["PACKETID", "ANALYZERNAME", "VALUE"])
        {
            Some(format!("{decoded}. Export those: {FROM_LOGIC_2}; {FROM_LOGIC_1}"))
        } else if count("TIMES") > 1 || has_any(&["DATAHEX", "DATABIN", "DATADEC", "DATAASCII"]) {
            Some(format!("this export does not have one time column and a column for each channel: {FROM_LOGIC_1}"))
        } else if is_annotation(line) {
            Some(format!("{decoded}. Save those in PulseView with File > Save As, or with `sigrok-cli -o FILE.sr`"))
        } else {
            None
        }
    })
}

/// sigrok-cli prints `spi-1: A2`, and PulseView exports `120-184 SPI: MOSI data: A2`.
fn is_annotation(line: &str) -> bool {
    let Some((start, _)) = line.split_once(": ") else {
        return false;
    };
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    let first_word = start
        .split(' ')
        .next()
        .and_then(|word| word.split_once('-'));
    first_word.is_some_and(|(left, right)| {
        is_number(right) && (is_number(left) || ["spi", "i2c", "parallel"].contains(&left))
    })
}
