//! Where a font comes from.

use std::path::Path;

use embedded_graphics::mono_font::MonoFont;

use super::canvas::Metrics;
use super::collect::Collector;
use super::error::Result;
use super::settings::{Settings, not_scalable};
use super::typeface::Typeface;
use super::{Options, file, mono};

/// A font that has not been read yet.
#[derive(Clone, Debug)]
pub struct Source<'a> {
    /// In order of preference, and never empty.
    parts: Vec<Part<'a>>,
}

#[derive(Clone, Debug)]
struct Part<'a> {
    /// What messages call it.
    name: String,
    kind: Kind<'a>,
    settings: Settings,
}

#[derive(Clone, Copy, Debug)]
enum Kind<'a> {
    File(&'a Path),
    Bytes(&'a [u8]),
    U8g2,
    MonoNamed,
    Mono(&'a MonoFont<'a>),
}

impl<'a> Source<'a> {
    /// A BDF, PCF, TrueType, OpenType or C file, gzipped or not. Its content tells which.
    ///
    /// ```
    /// # use glcd_assets::font::{Options, Source};
    /// let error = Source::file("Cargo.toml").read(&Options::default()).unwrap_err();
    /// assert_eq!(error.to_string(), "Cargo.toml: this is not a BDF, PCF, TrueType or OpenType font, nor one in C");
    /// ```
    pub fn file(path: &'a (impl AsRef<Path> + ?Sized)) -> Self {
        let path = path.as_ref();
        Self::new(path.display(), Kind::File(path))
    }

    /// The content of such a file. Messages call it `name`.
    ///
    /// ```
    /// # use glcd_assets::font::{Options, Source};
    /// let bdf = "STARTFONT 2.1\nCHARS 1\nSTARTCHAR minus\nENCODING 45\nDWIDTH 4 0\n\
    ///            BBX 3 1 0 2\nBITMAP\nE0\nENDCHAR\nENDFONT";
    /// let font = Source::bytes("minus", bdf.as_bytes()).read(&Options::default())?;
    /// assert_eq!(font.glyphs[0].character, '-');
    /// # Ok::<(), glcd_assets::font::Error>(())
    /// ```
    pub fn bytes(name: &str, file: &'a [u8]) -> Self {
        Self::new(name, Kind::Bytes(file))
    }

    /// A font of the u8g2-fonts crate, with or without `u8g2_font_` before its name. Reading it
    /// needs the `u8g2` feature.
    ///
    /// ```
    /// # use glcd_assets::font::{Options, Source};
    /// # #[cfg(feature = "u8g2")]
    /// assert_eq!(Source::u8g2("helvR08_tr").read(&Options::default())?.glyphs.len(), 95);
    /// # Ok::<(), glcd_assets::font::Error>(())
    /// ```
    pub fn u8g2(name: &str) -> Self {
        Self::new(name, Kind::U8g2)
    }

    /// A font of embedded-graphics, such as `iso_8859_5::FONT_6X10`. With no module it is `ascii`'s.
    ///
    /// ```
    /// # use glcd_assets::font::{Options, Source};
    /// let font = Source::mono_named("iso_8859_5::FONT_6X10").read(&Options::default())?;
    /// assert!(font.glyphs.iter().any(|glyph| glyph.character == 'Ж'));
    /// # Ok::<(), glcd_assets::font::Error>(())
    /// ```
    pub fn mono_named(name: &str) -> Self {
        Self::new(name, Kind::MonoNamed)
    }

    /// Any `MonoFont`. It cannot list its characters, so with no subset those up to U+FFFF are tried.
    ///
    /// ```
    /// # use glcd_assets::font::{Options, Source};
    /// use embedded_graphics::mono_font::ascii::FONT_10X20;
    ///
    /// let mut options = Options::default();
    /// options.subset.add_text("12:34");
    /// assert_eq!(Source::mono(&FONT_10X20).read(&options)?.glyphs.len(), 5);
    /// # Ok::<(), glcd_assets::font::Error>(())
    /// ```
    pub fn mono(font: &'a MonoFont<'a>) -> Self {
        Self::new("MonoFont", Kind::Mono(font))
    }

    /// The names that [`Self::u8g2`] takes.
    ///
    /// ```
    /// assert!(glcd_assets::font::Source::u8g2_names().any(|name| name == "helvR08_tr"));
    /// ```
    #[cfg(feature = "u8g2")]
    pub fn u8g2_names() -> impl Iterator<Item = &'static str> {
        super::u8g2::library::names()
    }

    /// The names that [`Self::mono_named`] takes.
    ///
    /// ```
    /// assert!(glcd_assets::font::Source::mono_names().any(|name| name == "ascii::FONT_6X10"));
    /// ```
    pub fn mono_names() -> impl Iterator<Item = String> {
        mono::names()
    }

    /// Takes the characters that this font lacks from `next`. They share a baseline, and a line is tall
    /// enough for each source that gave a glyph.
    ///
    /// ```
    /// # use glcd_assets::font::{Options, Source};
    /// let mut options = Options::default();
    /// options.subset.add_text("Жар 20°C");
    /// let russian = Source::mono_named("iso_8859_5::FONT_6X10");
    /// let joined = russian.or(Source::mono_named("iso_8859_1::FONT_6X10"));
    /// assert_eq!(joined.read(&options)?.glyphs.len(), 8);
    /// # Ok::<(), glcd_assets::font::Error>(())
    /// ```
    #[must_use]
    pub fn or(mut self, next: Self) -> Self {
        self.parts.extend(next.parts);
        self
    }

    /// Gives the last source a size of its own, in place of [`Options::size`].
    #[must_use]
    pub fn with_size(self, dots: u32) -> Self {
        self.with(|settings| settings.size = Some(dots))
    }

    /// Chooses the last source's font in a TrueType or OpenType collection, from 0.
    #[must_use]
    pub fn with_face(self, index: u32) -> Self {
        self.with(|settings| settings.face = index)
    }

    /// Says what the last source's codes mean, such as `koi8-r`.
    #[must_use]
    pub fn with_encoding(self, name: &str) -> Self {
        self.with(|settings| settings.encoding = Some(name.into()))
    }

    /// Chooses the last source's font in a C file that has several, by its name there.
    #[must_use]
    pub fn with_array(self, name: &str) -> Self {
        self.with(|settings| settings.array = Some(name.into()))
    }

    /// Reads the glyphs that `options` ask for. Each constructor has an example.
    ///
    /// # Errors
    /// If the font cannot be found, is damaged or too large, or lacks a character.
    pub fn read(&self, options: &Options) -> Result<Typeface> {
        let name = Vec::from_iter(self.parts.iter().map(|part| part.name.as_str())).join(" + ");
        let (mut typeface, mut glyphs) =
            (Typeface::new(name.clone()), Collector::new(&options.subset));
        let mut is_size_used = options.size.is_none();
        for (index, part) in self.parts.iter().enumerate() {
            let mut settings = part.settings.clone();
            settings.size = settings.size.or(options.size);
            if index == 0 {
                settings.face = settings.face.max(options.face);
                settings.encoding = settings.encoding.or(options.encoding.clone());
            }

            let before = glyphs.glyphs().len();
            let metrics = part
                .collect(&settings, &mut glyphs)
                .map_err(|error| error.about(&part.name))?;
            is_size_used |= metrics.used_size;
            if glyphs.glyphs().len() > before {
                typeface.include(metrics, glyphs.glyphs());
            } else {
                glyphs.note("no character is taken from this font".into());
            }
            let prefix = if self.parts.len() > 1 {
                format!("{}: ", part.name)
            } else {
                String::new()
            };
            glyphs
                .take_notes()
                .into_iter()
                .for_each(|note| typeface.note(&prefix, note));
        }
        if !is_size_used {
            return Err(not_scalable().about(&name));
        }
        typeface.glyphs = glyphs
            .finish(options.skip_missing)
            .map_err(|error| error.about(&name))?;
        Ok(typeface)
    }

    fn new(name: impl ToString, kind: Kind<'a>) -> Self {
        let (name, settings) = (name.to_string(), Settings::default());
        Self {
            parts: vec![Part {
                name,
                kind,
                settings,
            }],
        }
    }

    fn with(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        if let Some(last) = self.parts.last_mut() {
            change(&mut last.settings);
        }
        self
    }
}

impl Part<'_> {
    fn collect(&self, settings: &Settings, glyphs: &mut Collector) -> Result<Metrics> {
        if !matches!(self.kind, Kind::File(_) | Kind::Bytes(_)) {
            settings.refuse_face()?;
            settings.refuse_encoding()?;
            settings.refuse_array()?;
        }
        let metrics = match self.kind {
            Kind::File(path) => file::read(&file::load(path)?, settings, glyphs),
            Kind::Bytes(bytes) => file::read(bytes, settings, glyphs),
            #[cfg(feature = "u8g2")]
            Kind::U8g2 => super::u8g2::library::read(&self.name, glyphs),
            #[cfg(not(feature = "u8g2"))]
            Kind::U8g2 => Err(super::Error::new("U8g2's fonts need the `u8g2` feature")),
            Kind::MonoNamed => mono::read_named(&self.name, glyphs),
            Kind::Mono(font) => mono::read(font, glyphs),
        }?;
        if self.settings.size.is_some() && !metrics.used_size {
            return Err(not_scalable());
        }
        Ok(metrics)
    }
}
