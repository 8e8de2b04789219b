//! How one source is to be read.

use super::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub size: Option<u32>,
    pub face: u32,
    pub encoding: Option<String>,
    pub array: Option<String>,
}

impl Settings {
    pub fn refuse_face(&self) -> Result<()> {
        if self.face != 0 {
            return Err(not_scalable());
        }
        Ok(())
    }

    pub fn refuse_encoding(&self) -> Result<()> {
        if self.encoding.is_some() {
            return Err(Error::new("`encoding` is for BDF, PCF and C files"));
        }
        Ok(())
    }

    pub fn refuse_array(&self) -> Result<()> {
        if self.array.is_some() {
            return Err(Error::new("`array` is for C files"));
        }
        Ok(())
    }
}

pub fn not_scalable() -> Error {
    Error::new("`size` and `face` are for outline fonts, and this is a bitmap font of one size")
}
