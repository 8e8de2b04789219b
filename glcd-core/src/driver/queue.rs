//! A queue of writes for each chip. They are served in turn, so that busy times overlap.

use core::slice;

use super::{Commands, Controller};
use crate::bus::{Register, Select};

/// What fills the queues.
pub trait Source<'a> {
    /// Comes first for each chip. It may queue a run, and gives `None` if it did not.
    fn begin(&mut self, _queue: &mut ChipQueue<'a>) -> Option<()> {
        None
    }

    /// A chip's next run, which is not empty, and the commands that go before it.
    fn next_run(&mut self, queue: &mut ChipQueue<'a>) -> Option<(Commands, &'a [u8])>;

    /// A chip's next write, once its `data` is spent. It is still busy with the last, meanwhile.
    fn after_data(&mut self, queue: &mut ChipQueue<'a>) -> Option<(Register, u8)> {
        if queue.bytes.as_slice().is_empty() {
            let (address, run) = self.next_run(queue)?;
            if let Some(command) = address.lone_first() {
                queue.data = run.iter();
                return Some((Register::Command, command));
            }
            (queue.commands, queue.bytes) = (address, run.iter());
        }
        queue.pop()
    }
}

pub struct ChipQueue<'a> {
    /// These three say how far the source has got, in its own terms.
    pub page: u8,
    pub column: usize,
    pub rows: &'a [u8],
    pub chip: u8,
    pub select: Select,
    /// Bytes of RAM that nothing need precede. Nearly all of a frame comes from here.
    pub data: slice::Iter<'a, u8>,
    /// Once `data` is spent, these go, and then `bytes` to `register`.
    pub commands: Commands,
    register: Register,
    pub bytes: slice::Iter<'a, u8>,
    pub finished: bool,
}

impl<'a> ChipQueue<'a> {
    /// One for each chip, each beginning with the same bytes.
    #[inline]
    pub fn all<const CHIPS: usize>(
        controller: &impl Controller,
        register: Register,
        bytes: &'a [u8],
    ) -> [Self; CHIPS] {
        core::array::from_fn(|chip| Self {
            chip: chip as u8,
            select: controller.area(chip as u8).select,
            data: [].iter(),
            commands: Commands::NONE,
            register,
            bytes: bytes.iter(),
            page: 0,
            column: 0,
            rows: &[],
            finished: false,
        })
    }

    #[cfg(feature = "async")]
    pub fn next(&mut self, source: &mut impl Source<'a>) -> Option<(Register, u8)> {
        let write = match self.data.next() {
            Some(&byte) => Some((Register::Data, byte)),
            None if self.finished => None,
            None => source.after_data(self),
        };
        self.finished = write.is_none();
        write
    }

    // Apart, so that a row with one command before it saves no registers for this.
    #[inline(never)]
    fn pop(&mut self) -> Option<(Register, u8)> {
        let write = match self.commands.pop() {
            Some(command) => (Register::Command, command),
            None => (self.register, *self.bytes.next()?),
        };
        if self.commands.is_empty() && self.register == Register::Data {
            self.data = core::mem::take(&mut self.bytes);
        }
        Some(write)
    }
}
