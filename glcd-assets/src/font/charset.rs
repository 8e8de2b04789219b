//! From a bitmap font's own codes to Unicode.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, WINDOWS_1252};

use super::error::{Error, Result};

#[derive(Clone, Copy)]
pub enum Charset {
    Unicode,
    /// A part of ISO 8859. The web's tables fill the control codes of some, which fonts do not.
    Iso8859(&'static Encoding),
    /// One byte, or two with the first one high.
    CodePage(&'static Encoding),
    /// 94 rows of 94, which is this EUC encoding without its top bits.
    Rows(&'static Encoding),
    JisX0201,
}

impl Charset {
    /// What Windows uses in western Europe.
    pub const WINDOWS: Self = Self::CodePage(WINDOWS_1252);

    /// The one that a file or the user names.
    pub fn chosen(name: &str) -> Result<Self> {
        Self::named(name).ok_or_else(|| {
            Error::new(format!(
                "the encoding `{}` cannot be mapped to Unicode. Set `encoding` to the right one, such as \
                 `iso8859-2`, `koi8-r` or `cp1251`, or to `unicode` to keep the font's own codes",
                name.escape_debug()
            ))
        })
    }

    /// By an X11 registry and encoding, such as `KOI8-R`, or by a name used on the web.
    fn named(name: &str) -> Option<Self> {
        let name = name
            .trim()
            .to_ascii_lowercase()
            .replace('_', "-")
            .replace("iso-", "iso");
        let is = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
        let label = |label: &str| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .filter(|found| found.is_ascii_compatible())
        };
        Some(
            if name == "iso8859-1"
                || is(&["iso10646", "unicode", "utf", "ascii", "iso646.1991-irv"])
            {
                Self::Unicode
            } else if let Some(part) = name.strip_prefix("iso8859-") {
                Self::Iso8859(label(&format!("iso-8859-{part}"))?)
            } else if is(&["gb2312"]) {
                Self::Rows(GBK)
            } else if is(&["jisx0208"]) {
                Self::Rows(EUC_JP)
            } else if is(&["ksc5601.1987", "ksx1001"]) {
                Self::Rows(EUC_KR)
            } else if is(&["jisx0201"]) {
                Self::JisX0201
            } else if is(&["big5"]) {
                Self::CodePage(BIG5)
            } else if is(&["gbk"]) {
                Self::CodePage(GBK)
            } else if is(&["tis620"]) {
                Self::Iso8859(label("tis-620")?)
            } else {
                // As in `microsoft-cp1251`, the vendor may come first.
                let page = name
                    .split_once('-')
                    .map(|(_, page)| page)
                    .filter(|page| page.starts_with("cp"));
                Self::CodePage(label(&name).or_else(|| label(page?))?)
            },
        )
    }

    /// `None` if the code stands for no character.
    pub fn decode(self, code: u32) -> Option<char> {
        match (self, code) {
            (Self::JisX0201, 0x5c) => Some('¥'),
            (Self::JisX0201, 0x7e) => Some('‾'),
            (Self::JisX0201, 0xa1..=0xdf) => char::from_u32(code - 0xa1 + 0xff61),
            (Self::Unicode, _) | (Self::Iso8859(_), ..0xa0) | (_, ..0x80) => char::from_u32(code),
            (Self::JisX0201, _) => None,
            (Self::Iso8859(encoding) | Self::CodePage(encoding), _) => decode_one(encoding, code),
            (Self::Rows(encoding), _) => decode_one(encoding, code | 0x8080),
        }
    }
}

fn decode_one(encoding: &'static Encoding, code: u32) -> Option<char> {
    let bytes = u16::try_from(code).ok()?.to_be_bytes();
    let bytes = &bytes[usize::from(code < 0x100)..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}
