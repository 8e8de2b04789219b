//! A streaming reader of value change dumps (IEEE 1364, section 18).
//!
//! The `vcd` crate is not used. It buffers comments and vectors of any length, so a damaged
//! file can exhaust memory, and it rejects sigrok's `META` line and VHDL's `U`, `H` and `L`.

mod changes;
mod header;
#[cfg(test)]
mod tests;
mod units;
mod words;

use std::io::Read;

use anyhow::{Result, bail};

use crate::input;
pub use changes::Changes;
pub use header::{Bit, Header, Signal, split_range};
pub use units::{duration, hertz, sample_period};

/// Reads the declarations. The changes follow on demand, in constant memory.
pub fn open<'a, Tag: Copy>(reader: impl Read + 'a) -> Result<(Header, Changes<'a, Tag>)> {
    let (start, reader) = input::peek(input::plain(reader)?)?;
    match start[..] {
        [] => bail!("the file is empty"),
        [b'P', b'K', 3, 4] => bail!(
            "this is a zipped session (.sr, .sal, .dsl), not a VCD file: export it as a value change dump"
        ),
        [0, 0, 0, 0] => {
            bail!("this is a binary file, not a VCD file: if it is FST, convert it with fst2vcd")
        }
        _ => {}
    }
    let mut words = words::Words::new(Box::new(reader));
    let header = Header::read(&mut words)?;
    let changes = Changes::new(words, &header);
    Ok((header, changes))
}
