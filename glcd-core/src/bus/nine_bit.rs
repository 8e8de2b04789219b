//! SPI with no A0 wire: each byte travels as a word of nine bits.

use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{ErrorType, SpiDevice},
};

use super::{Bus, BusInfo, Interface, Register, Select, Strobe, WithReset, spi_device::Device};
use crate::units::Nanoseconds;

/// The most words in a transfer. Each eight of them fill nine bytes.
const WORDS: usize = 32;
type Packed = [u8; WORDS / 8 * 9];

/// Packs up to [`WORDS`] words end to end, and fills the last byte with zeros.
fn pack<'a>(register: Register, bytes: &[u8], packed: &'a mut Packed) -> &'a [u8] {
    let flag = u16::from(register == Register::Data) << 8;
    packed.fill(0);
    for (index, &byte) in bytes.iter().enumerate() {
        let [high, low] = ((flag | u16::from(byte)) << (7 - index % 8)).to_be_bytes();
        if let Some([first, second, ..]) = packed.get_mut(index + index / 8..) {
            (*first, *second) = (*first | high, low);
        }
    }
    let length = bytes.len() + bytes.len().div_ceil(8);
    packed.get(..length).unwrap_or_default()
}

/// 9-bit SPI, which data sheets call 3-wire or 3-line SPI, over a blocking or an async `SpiDevice`.
///
/// Each word is the level that A0 would have, and then the byte. The words are packed into ordinary
/// bytes, so the peripheral stays in 8-bit mode. A transfer ends with up to seven spare bits, which
/// the chip drops as CS rises. **CS must therefore be wired to the device**, not tied low.
///
/// ```
/// use glcd::bus::{Bus, NineBitSpi, Register, Select, Strobe};
///
/// # let sim = glcd_sim::Sim::new(&glcd::profiles::EA_DOGM128);
/// # let (device, delay) = (sim.spi_device(glcd_sim::Hertz(1_000_000)), sim.delay());
/// # let reset = sim.pin(glcd_sim::Wire::Rst);
/// let mut bus = NineBitSpi::new(device, delay).with_reset(reset);
///
/// // A driver does this. Eight words take nine bytes.
/// bus.write(Select(0), Register::Data, &[0xff; 8], Strobe::NONE).unwrap();
/// assert_eq!(sim.counters().serial_bytes, 9);
///
/// let (bus, reset) = bus.release();
/// let (device, delay) = bus.release();
/// ```
#[derive(Debug)]
pub struct NineBitSpi<S, D> {
    device: Device<S>,
    delay: D,
}

impl<S, D> NineBitSpi<S, D> {
    /// A bus with no reset pin. `delay` times only reset and power-up, so any will do.
    pub const fn new(device: S, delay: D) -> Self {
        Self {
            device: Device::new(device),
            delay,
        }
    }

    /// Adds a reset pin. See [`WithReset`].
    ///
    /// See the example on [`NineBitSpi`].
    pub const fn with_reset<P: OutputPin>(self, pin: P) -> WithReset<Self, P> {
        WithReset::new(self, pin)
    }

    /// Hands back the device and the delay.
    ///
    /// See the example on [`NineBitSpi`].
    pub fn release(self) -> (S, D) {
        (self.device.device, self.delay)
    }
}

impl<S: ErrorType, D> BusInfo for NineBitSpi<S, D> {
    type Error = S::Error;

    const INTERFACE: Interface = Interface::NineBit;
    const SELECT_LINES: u8 = 1;
    const HAS_RESET: bool = false;
    const GARBLES_WHEN_CANCELLED: bool = false;
}

macro_rules! operations {
    ($write:ident $(, $async:ident $await:ident)?) => {
        $($async)? fn set_reset(&mut self, _: bool) -> Result<(), S::Error> {
            Ok(())
        }

        $($async)? fn write(
            &mut self,
            _: Select,
            register: Register,
            bytes: &[u8],
            _: Strobe,
        ) -> Result<(), S::Error> {
            let mut packed: Packed = [0; size_of::<Packed>()];
            for words in bytes.chunks(WORDS) {
                self.device.$write(pack(register, words, &mut packed))$(.$await)??;
            }
            Ok(())
        }

        $($async)? fn wait(&mut self, time: Nanoseconds) -> Result<(), S::Error> {
            self.delay.delay_ns(time.0)$(.$await)?;
            Ok(())
        }

        $($async)? fn close(&mut self, _: Select) -> Result<(), S::Error> {
            Ok(())
        }
    };
}

impl<S: SpiDevice, D: DelayNs> Bus for NineBitSpi<S, D> {
    fn open(&mut self, _: Select, _: Strobe) -> Result<(), S::Error> {
        self.device.finish(&mut self.delay)
    }

    operations!(write);
}

#[cfg(feature = "async")]
impl<S, D> super::AsyncBus for NineBitSpi<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn open(&mut self, _: Select, _: Strobe) -> Result<(), S::Error> {
        self.device.finish_async(&mut self.delay).await
    }

    operations!(write_async, async await);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_lie_end_to_end_with_the_flag_first() {
        let packed = &mut [0xaa; size_of::<Packed>()];
        assert_eq!(pack(Register::Command, &[0xaf], packed), [0x57, 0x80]);
        assert_eq!(
            pack(Register::Data, &[0; 9], packed),
            [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01, 0, 0x80, 0]
        );
        assert_eq!(pack(Register::Data, &[0xff; WORDS], packed), [0xff; 36]);
    }
}
