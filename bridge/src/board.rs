//! The Pico's pins, as the protocol's lines. They are driven by register, since any may float.

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use glcd_bridge::{Fault, I2cWrite, Pins, SpiWrite};
use rp2040_hal::pac;

/// GP0 to GP22 and GP26 to GP28. The rest belong to the board itself.
const HEADER: u32 = 0x1c7f_ffff;
const DATA: u32 = 0xff;
/// Of the 125 MHz system clock.
const TICK_NS: u32 = 8;
/// SysTick counts down through 24 bits.
const TICKS: u32 = 0x00ff_ffff;

pub struct Board {
    pads: pac::PADS_BANK0,
    sio: pac::SIO,
    /// The lines to hold by a pull once the host has gone.
    kept: u32,
    note: u32,
}

fn each(lines: u32) -> impl Iterator<Item = usize> {
    (0..32).filter(move |line| lines >> line & 1 == 1)
}

impl Board {
    pub fn new(
        io: pac::IO_BANK0,
        pads: pac::PADS_BANK0,
        sio: pac::SIO,
        mut timer: SYST,
        resets: &mut pac::RESETS,
    ) -> Self {
        resets
            .reset()
            .modify(|_, w| w.io_bank0().clear_bit().pads_bank0().clear_bit());
        while resets.reset_done().read().io_bank0().bit_is_clear() {}
        while resets.reset_done().read().pads_bank0().bit_is_clear() {}
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(TICKS);
        timer.clear_current();
        timer.enable_counter();

        let mut board = Self {
            pads,
            sio,
            kept: 0,
            note: 0,
        };
        board.pull(HEADER, 0, 0);
        for line in each(HEADER) {
            io.gpio(line).gpio_ctrl().write(|w| w.funcsel().sio());
        }
        board
    }

    /// Stops driving every line.
    pub fn let_go(&mut self) {
        let (driven, high) = (
            self.sio.gpio_oe().read().bits(),
            self.sio.gpio_out().read().bits(),
        );
        // A host that drove nothing leaves the last one's picture alone.
        if driven != 0 {
            let held = self.kept & driven;
            self.pull(HEADER, held & high, held & !high);
            self.release(HEADER);
        }
        self.kept = 0;
    }

    pub fn pull(&mut self, lines: u32, up: u32, down: u32) {
        for line in each(lines) {
            let pad = self.pads.gpio(line);
            pad.modify(|_, w| {
                w.ie()
                    .set_bit()
                    .pue()
                    .bit(up >> line & 1 == 1)
                    .pde()
                    .bit(down >> line & 1 == 1)
            });
        }
    }

    /// Drives `lines` to their bits of `levels`. Each has its level before it becomes an output.
    pub fn drive(&mut self, lines: u32, levels: u32) {
        let changes = (self.sio.gpio_out().read().bits() ^ levels) & lines;
        // SAFETY: these registers take any bits.
        self.sio
            .gpio_out_xor()
            .write(|w| unsafe { w.bits(changes) });
        self.sio.gpio_oe_set().write(|w| unsafe { w.bits(lines) });
    }

    pub fn release(&mut self, lines: u32) {
        // SAFETY: the register takes any bits.
        self.sio.gpio_oe_clr().write(|w| unsafe { w.bits(lines) });
    }

    pub fn levels(&self) -> u32 {
        self.sio.gpio_in().read().bits()
    }
}

impl Pins for Board {
    type Error = Fault;

    fn set(&mut self, line: u8, high: bool) -> Result<(), Fault> {
        match 1u32.checked_shl(line.into()).unwrap_or(0) & HEADER {
            0 => return Err(Fault::NoSuchLine(line)),
            line => self.drive(line, if high { line } else { 0 }),
        }
        Ok(())
    }

    fn put(&mut self, byte: Option<u8>) -> Result<(), Fault> {
        match byte {
            Some(byte) => self.drive(DATA, byte.into()),
            None => self.release(DATA),
        }
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, Fault> {
        Ok(self.levels() as u8)
    }

    fn wait(&mut self, nanoseconds: u32) {
        let (mut left, mut then) = (nanoseconds.div_ceil(TICK_NS), SYST::get_current());
        while left > 0 {
            let now = SYST::get_current();
            left = left.saturating_sub(then.wrapping_sub(now) & TICKS);
            then = now;
        }
    }

    fn spi(&mut self, write: SpiWrite<'_>) -> Result<(), Fault> {
        self.write_spi(write);
        Ok(())
    }

    fn i2c(&mut self, write: I2cWrite<'_>) -> Result<(), Fault> {
        self.write_i2c(write)
    }

    fn keep(&mut self, lines: u32) {
        self.kept = lines;
    }

    fn set_note(&mut self, note: u32) {
        self.note = note;
    }

    fn note(&self) -> u32 {
        self.note
    }
}
