//! What wakes the core: DMA channel 0 feeding SPI0, and the timer's alarm 0.

use anyhow::{Result, ensure};

use super::{Rp2040, SSPDR, VECTORS};
use crate::emulator::Memory;
use crate::panel::Picoseconds;

pub const MICROSECOND: Picoseconds = 1_000_000;
/// Firmware that keeps setting alarms is stopped at its first rest after this.
const RUN_TIME: Picoseconds = 1_200_000 * MICROSECOND;

const DMA_READ_ADDR: u32 = 0x5000_0000;
const DMA_WRITE_ADDR: u32 = 0x5000_0004;
const DMA_TRANS_COUNT: u32 = 0x5000_0008;
pub const DMA_CTRL_TRIG: u32 = 0x5000_000c;
const DMA_INTE0: u32 = 0x5000_0404;
const DMA_INTS0: u32 = 0x5000_040c;
pub const DMA_CTRL_BUSY: u32 = 1 << 24;
/// TREQ_SEL, INCR_WRITE, INCR_READ, DATA_SIZE and EN, and their value for bytes to SPI0.
const DMA_CTRL_FORMAT: u32 = 0x001f_803d;
const DMA_CTRL_BYTES_TO_SPI0: u32 = 0x0008_0011;

const TIMER_INTE: u32 = 0x4005_4038;
pub const NVIC_ISER: u32 = 0xe000_e100;
const TIMER_IRQ_0: u32 = 0;
const DMA_IRQ_0: u32 = 11;
const FIRST_IRQ_VECTOR: u32 = 16;

impl Rp2040 {
    /// Runs the peripherals up to their next interrupt, and gives its handler.
    pub(super) fn next_handler(&mut self, memory: Memory) -> Result<Option<u32>> {
        let (irq, enables) = if self.registers.get(DMA_CTRL_TRIG) & DMA_CTRL_BUSY != 0 {
            self.run_dma(memory)?;
            (DMA_IRQ_0, DMA_INTE0)
        } else if let Some(alarm) = self.alarm.take().filter(|&alarm| alarm < RUN_TIME) {
            self.clock.stall_until(alarm);
            (TIMER_IRQ_0, TIMER_INTE)
        } else {
            return Ok(None);
        };
        ensure!(
            self.registers.bit(enables, 0) && self.registers.bit(NVIC_ISER, irq),
            "it waits for interrupt {irq}, which is not enabled"
        );
        let vector = VECTORS + 4 * (FIRST_IRQ_VECTOR + irq);
        let mut handler = [0; 4];
        for (address, byte) in (vector..).zip(&mut handler) {
            *byte = memory(address)?;
        }
        Ok(Some(u32::from_le_bytes(handler)))
    }

    /// The transfer ends with a byte still shifting, as it does on the chip.
    fn run_dma(&mut self, memory: Memory) -> Result<()> {
        let control = self.registers.get(DMA_CTRL_TRIG);
        ensure!(
            control & DMA_CTRL_FORMAT == DMA_CTRL_BYTES_TO_SPI0
                && self.registers.get(DMA_WRITE_ADDR) == SSPDR,
            "only DMA of bytes to SPI0 is modelled"
        );
        let start = self.registers.get(DMA_READ_ADDR);
        for address in start..start + self.registers.get(DMA_TRANS_COUNT) {
            self.send(memory(address)?)?;
        }
        self.clock.stall_until(self.spi.queue_empties_at());
        self.registers.set(DMA_CTRL_TRIG, control & !DMA_CTRL_BUSY);
        self.registers.set(DMA_INTS0, 1);
        Ok(())
    }
}
