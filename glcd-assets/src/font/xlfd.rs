//! The X11 font properties that BDF and PCF files share.

use super::canvas::Metrics;
use super::charset::Charset;
use super::collect::Collector;
use super::error::Result;

#[derive(Default)]
pub struct Properties {
    name: Option<String>,
    registry: Option<String>,
    encoding: Option<String>,
    copyright: Option<String>,
    ascent: Option<i32>,
    descent: Option<i32>,
}

impl Properties {
    /// Keeps the property if it is one that matters.
    pub fn set(&mut self, name: &[u8], value: &str) {
        let text = || Some(value.trim().to_owned()).filter(|text| !text.is_empty());
        let dots = || value.parse::<i16>().ok().map(i32::from);
        match name {
            b"FONT" => self.name = text(),
            b"CHARSET_REGISTRY" => self.registry = text(),
            b"CHARSET_ENCODING" => self.encoding = text(),
            b"COPYRIGHT" => self.copyright = text(),
            b"FONT_ASCENT" => self.ascent = dots(),
            b"FONT_DESCENT" => self.descent = dots(),
            _ => {}
        }
    }

    /// What the font's codes mean: as the user `chose`, or else as the font says.
    pub fn charset(&self, chosen: Option<&str>, glyphs: &mut Collector) -> Result<Charset> {
        let Some(name) = chosen.map(str::to_owned).or_else(|| self.charset_name()) else {
            glyphs.note("the font names no encoding, so its codes are taken as Unicode".into());
            return Ok(Charset::Unicode);
        };
        Charset::chosen(&name)
    }

    fn charset_name(&self) -> Option<String> {
        match (&self.registry, &self.encoding) {
            (Some(registry), Some(encoding)) => Some(format!("{registry}-{encoding}")),
            (Some(registry), None) => Some(registry.clone()),
            // They are also the last two of a full name's fourteen fields.
            (None, _) => {
                let fields = self.name.as_ref()?.splitn(14, '-').nth(13)?;
                (fields.len() > 1).then(|| fields.to_owned())
            }
        }
    }

    /// `extent` is the ascent and descent to use if no property gives them.
    pub fn metrics(self, extent: Option<(i32, i32)>) -> Metrics {
        Metrics {
            extent: self.ascent.zip(self.descent).or(extent),
            copyright: self.copyright,
            ..Metrics::default()
        }
    }
}
