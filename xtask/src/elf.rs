//! What the emulators and the tables need from a linked image.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use glcd::profiles::ALL;
use object::elf::{PT_LOAD, SHF_ALLOC, SHF_WRITE};
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{LittleEndian, Object, ObjectSection, ObjectSymbol, SectionFlags, SymbolKind};

use crate::shell;

const ERASED: u8 = 0xff;

/// A function in an image.
pub struct Function {
    pub name: String,
    pub addresses: Range<u32>,
}

/// A linked image.
pub struct Firmware {
    pub path: PathBuf,
    pub entry: u32,
    /// The address of `flash[0]`.
    pub flash_base: u32,
    /// All that a programmer would write: code, constants and the first values of statics.
    pub flash: Vec<u8>,
    /// The RAM that statics take.
    pub static_bytes: u64,
    pub functions: Vec<Function>,
    /// The word that a benchmark's `publish_ram!` left.
    pub published_ram_bytes: Option<u32>,
}

impl Firmware {
    /// Loads an image from a copy at `target/FOLDER/NAME.elf`, where the next build leaves it be.
    pub fn keep(built: &Path, folder: &str, name: &str) -> Result<Self> {
        let path = shell::output_dir(folder)?.join(name).with_extension("elf");
        fs::copy(built, &path).with_context(|| format!("cannot copy {}", built.display()))?;
        Self::parse(&path).with_context(|| format!("cannot load {}", path.display()))
    }

    fn parse(path: &Path) -> Result<Self> {
        let bytes = fs::read(path)?;
        let elf = ElfFile32::<LittleEndian>::parse(bytes.as_slice())?;
        let (flash_base, flash) = flash_contents(&elf)?;
        let published = elf.section_by_name(".figures");
        Ok(Self {
            path: path.to_owned(),
            entry: elf.entry().try_into()?,
            flash_base,
            flash,
            static_bytes: static_bytes(&elf),
            functions: functions(&elf),
            published_ram_bytes: published
                .and_then(|section| section.data().ok()?.first_chunk().copied())
                .map(u32::from_le_bytes),
        })
    }

    /// Whether any profile's description is linked in, as well as the few numbers a driver needs.
    pub fn holds_profile_text(&self) -> bool {
        let flash = String::from_utf8_lossy(&self.flash);
        let mut sources = ALL.iter().filter_map(|profile| profile.module().source);
        sources.any(|source| flash.contains(source))
    }

    /// Fails if [`holds_profile_text`](Self::holds_profile_text): unused facts must cost no flash.
    pub fn refuse_profile_text(&self) -> Result<()> {
        ensure!(!self.holds_profile_text(), "a profile's text is linked in");
        Ok(())
    }

    /// The function that holds `address`.
    pub fn function_at(&self, address: u32) -> Option<&Function> {
        self.functions
            .iter()
            .find(|function| function.addresses.contains(&address))
    }
}

type Elf<'a> = ElfFile32<'a, LittleEndian>;

fn flash_contents(elf: &Elf) -> Result<(u32, Vec<u8>)> {
    let loaded = elf.elf_program_headers().iter().filter(|segment| {
        segment.p_type(LittleEndian) == PT_LOAD && segment.p_filesz(LittleEndian) > 0
    });
    let address = |segment: &object::elf::ProgramHeader32<_>| segment.p_paddr(LittleEndian);
    let base = loaded
        .clone()
        .map(address)
        .min()
        .context("nothing to load")?;
    let mut flash = Vec::new();
    for segment in loaded {
        let data = segment.data(LittleEndian, elf.data()).ok();
        let data = data.context("a segment is cut short")?;
        let start = (address(segment) - base) as usize;
        flash.resize(flash.len().max(start + data.len()), ERASED);
        flash[start..][..data.len()].copy_from_slice(data);
    }
    Ok((base, flash))
}

fn static_bytes(elf: &Elf) -> u64 {
    let in_ram = u64::from(SHF_ALLOC | SHF_WRITE);
    elf.sections()
        .filter(|section| {
            matches!(section.flags(), SectionFlags::Elf { sh_flags } if sh_flags & in_ram == in_ram)
        })
        .map(|section| section.size())
        .sum()
}

fn functions(elf: &Elf) -> Vec<Function> {
    elf.symbols()
        // avr-libc's assembly routines have a size but no type.
        .filter(|symbol| matches!(symbol.kind(), SymbolKind::Text | SymbolKind::Unknown))
        .filter(|symbol| symbol.size() > 0)
        .filter_map(|symbol| {
            // Bit 0 of an Arm function's address only says "Thumb".
            let start = symbol.address() as u32 & !1;
            Some(Function {
                name: format!("{:#}", rustc_demangle::demangle(symbol.name().ok()?)),
                addresses: start..start + symbol.size() as u32,
            })
        })
        .collect()
}
