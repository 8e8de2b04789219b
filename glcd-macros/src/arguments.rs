//! What the macros' argument lists share: `name = value`, and paths.

use std::path::PathBuf;
use std::{env, fmt::Display, fs, io::Read, str::FromStr};

use syn::parse::ParseStream;
use syn::{Error, Ident, LitBool, LitInt, LitStr, Result, Token};

/// Stands for the name of an argument that is only a path.
pub const FILE: &str = "";

/// A file named by the caller.
pub struct File {
    pub path: PathBuf,
    pub literal: LitStr,
}

impl File {
    pub fn parse(input: ParseStream) -> Result<Self> {
        let literal: LitStr = input.parse()?;
        let package = env::var_os("CARGO_MANIFEST_DIR")
            .map_or_else(env::current_dir, |folder| Ok(folder.into()));
        let path = package.unwrap_or_default().join(literal.value());
        Ok(Self { path, literal })
    }

    /// Stops one byte past `limit`, so that the caller can tell.
    pub fn read(&self, limit: u64) -> Result<Vec<u8>> {
        let unreadable = |cause: &dyn Display| {
            self.error(format!("cannot read {}: {cause}", self.path.display()))
        };
        if !fs::metadata(&self.path)
            .map_err(|cause| unreadable(&cause))?
            .is_file()
        {
            return Err(unreadable(&"it is a folder or a device"));
        }
        let mut bytes = Vec::new();
        fs::File::open(&self.path)
            .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
            .map_err(|cause| unreadable(&cause))?;
        Ok(bytes)
    }

    pub fn error(&self, message: impl Display) -> Error {
        Error::new(self.literal.span(), message)
    }
}

/// Reads `, name = value` to the end. `take` reads the value, or gives `false` for an unknown name.
/// A file with no name goes to `take` as `FILE`. Gives the file named by `save`, which every macro has.
pub fn options(
    input: ParseStream,
    names: &str,
    mut take: impl FnMut(&str) -> Result<bool>,
) -> Result<Option<File>> {
    let mut save = None;
    while !input.is_empty() {
        input.parse::<Token![,]>()?;
        if input.is_empty() {
            break;
        }
        if input.peek(LitStr) && take(FILE)? {
            continue;
        }
        let name: Ident = input.parse().map_err(|error| {
            Error::new(
                error.span(),
                format!("expected `name = value`. The names are {names} and save"),
            )
        })?;
        input.parse::<Token![=]>()?;
        if name == "save" {
            save = Some(File::parse(input)?);
        } else if !take(&name.to_string())? {
            return Err(Error::new(
                name.span(),
                format!("no option is called `{name}`. There are {names} and save"),
            ));
        }
    }
    Ok(save)
}

pub fn string(input: ParseStream) -> Result<String> {
    Ok(input.parse::<LitStr>()?.value())
}

pub fn flag(input: ParseStream) -> Result<bool> {
    Ok(input.parse::<LitBool>()?.value)
}

pub fn number<T: FromStr<Err: Display>>(input: ParseStream) -> Result<T> {
    input.parse::<LitInt>()?.base10_parse()
}
