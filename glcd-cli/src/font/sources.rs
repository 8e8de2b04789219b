//! The fonts on a command line in their order, each with the flags that follow it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, ensure};
use clap::{ArgMatches, Args, Command, FromArgMatches};
use glcd_assets::font::{Options, Source, Typeface};

use super::{read_limited, with_flags};
use crate::input;

#[derive(Args)]
#[command(group(clap::ArgGroup::new("source").required(true).multiple(true)))]
struct Flags {
    /// A font's file, gzipped or not, or - for standard input
    #[arg(group = "source")]
    file: Vec<PathBuf>,
    /// A font of the u8g2-fonts crate, such as helvR08_tr
    #[arg(long, value_name = "NAME", group = "source")]
    u8g2: Vec<String>,
    /// A font of embedded-graphics, such as FONT_6X10 or iso_8859_5::FONT_6X10
    #[arg(long, value_name = "NAME", group = "source")]
    mono: Vec<String>,
    /// List the names that --u8g2 and --mono take
    #[arg(long, group = "source", exclusive = true)]
    list: bool,
    /// Dots to the em, which a TrueType or OpenType font needs
    #[arg(long, value_name = "DOTS")]
    size: Vec<u32>,
    /// Which font of a collection (.ttc) [default: 0]
    #[arg(long, value_name = "INDEX")]
    face: Vec<u32>,
    /// What a BDF, PCF or C file's codes mean, such as koi8-r or unicode [default: as the file says]
    #[arg(long, value_name = "NAME")]
    encoding: Vec<String>,
    /// Which font of a C file that has several
    #[arg(long, value_name = "NAME")]
    array: Vec<String>,
}

enum Word {
    File(PathBuf),
    U8g2(String),
    Mono(String),
    Size(u32),
    Face(u32),
    Encoding(String),
    Array(String),
}

pub struct Sources {
    pub list: bool,
    /// As typed, but with the first font first.
    words: Vec<Word>,
}

impl Args for Sources {
    fn augment_args(command: Command) -> Command {
        Flags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Flags::augment_args_for_update(command)
    }
}

impl FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        fn placed<T>(
            matches: &ArgMatches,
            id: &str,
            values: Vec<T>,
            word: fn(T) -> Word,
        ) -> Vec<(usize, Word)> {
            let places = matches.indices_of(id).into_iter().flatten();
            places.zip(values.into_iter().map(word)).collect()
        }

        let flags = Flags::from_arg_matches(matches)?;
        let mut words = placed(matches, "file", flags.file, Word::File);
        words.extend(placed(matches, "u8g2", flags.u8g2, Word::U8g2));
        words.extend(placed(matches, "mono", flags.mono, Word::Mono));
        // Flags that come before every font are the first one's.
        if let Some((place, _)) = words.iter_mut().min_by_key(|(place, _)| *place) {
            *place = 0;
        }
        words.extend(placed(matches, "size", flags.size, Word::Size));
        words.extend(placed(matches, "face", flags.face, Word::Face));
        words.extend(placed(matches, "encoding", flags.encoding, Word::Encoding));
        words.extend(placed(matches, "array", flags.array, Word::Array));
        words.sort_by_key(|(place, _)| *place);
        Ok(Self {
            list: flags.list,
            words: words.into_iter().map(|(_, word)| word).collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|sources| *self = sources)
    }
}

impl Sources {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.words.iter().filter_map(|word| match word {
            Word::File(path) => Some(path.as_path()),
            _ => None,
        })
    }

    /// What to call each font, and all of them joined.
    pub fn read(&self, mut options: Options) -> Result<(Vec<String>, Typeface)> {
        let streams = self.files().filter(|path| input::is_standard_stream(path));
        ensure!(
            streams.count() <= 1,
            "standard input can give only one font"
        );
        let load = |path| {
            input::open(path)
                .and_then(|file| read_limited(file.reader))
                .context(input::name(path))
        };
        let contents = self.files().map(load).collect::<Result<Vec<_>>>()?;
        let mut contents = contents.iter();

        let sizes = self
            .words
            .iter()
            .filter(|word| matches!(word, Word::Size(_)))
            .count();
        let (mut names, mut joined) = (Vec::new(), None::<Source>);
        for word in &self.words {
            let mut add = |name: &str, next| {
                names.push(name.to_owned());
                joined.take().into_iter().chain([next]).reduce(Source::or)
            };
            joined = match word {
                Word::File(path) => {
                    let name = input::name(path);
                    contents
                        .next()
                        .and_then(|content| add(&name, Source::bytes(&name, content)))
                }
                Word::U8g2(name) => add(name, Source::u8g2(name)),
                Word::Mono(name) => add(name, Source::mono_named(name)),
                Word::Size(dots) if sizes == 1 => {
                    options.size = Some(*dots);
                    joined
                }
                Word::Size(dots) => joined.map(|source| source.with_size(*dots)),
                Word::Face(index) => joined.map(|source| source.with_face(*index)),
                Word::Encoding(name) => joined.map(|source| source.with_encoding(name)),
                Word::Array(name) => joined.map(|source| source.with_array(name)),
            };
        }
        let typeface = joined.context("give a font")?.read(&options);
        Ok((
            names,
            typeface.map_err(|error| Error::msg(with_flags(error)))?,
        ))
    }
}
