//! A sequence, one step at a time.
//!
//! The engine cannot wait inside a call to [`Steps`], and has no room for a whole sequence. So it
//! goes through the sequence once for each step, and keeps only that one.

use super::{
    Steps,
    sequence::{PIECE, fill_piece},
};
use crate::{bus::Register, units::Nanoseconds};

pub enum Step {
    Write(Write),
    Wait(Nanoseconds),
    Reset(bool),
}

/// A write of the first `len` bytes of the piece, to every chip.
#[derive(Clone, Copy)]
pub struct Write {
    pub register: Register,
    pub len: u8,
    pub polled: bool,
    pub ready_flags: Option<u8>,
}

/// Step `index` of `sequence`, where each piece of a long write counts as one.
pub fn step(
    sequence: impl FnOnce(&mut dyn Steps),
    index: usize,
    has_reset: bool,
    piece: &mut [u8; PIECE],
) -> Option<Step> {
    let mut picker = Picker {
        to_pass: index,
        piece,
        found: None,
        ready_flags: None,
        has_reset,
    };
    sequence(&mut picker);
    picker.found
}

struct Picker<'a> {
    to_pass: usize,
    piece: &'a mut [u8; PIECE],
    found: Option<Step>,
    ready_flags: Option<u8>,
    has_reset: bool,
}

impl Picker<'_> {
    /// Passes over `count` steps, and says which of them is wanted, if any.
    fn pass(&mut self, count: usize) -> Option<usize> {
        let index = self.to_pass;
        // After the wanted step, no other can match.
        self.to_pass = index.checked_sub(count).unwrap_or(usize::MAX);
        (index < count).then_some(index)
    }

    /// A write of `count` bytes: first `bytes`, and then zeros.
    fn offer(&mut self, register: Register, bytes: &[u8], count: usize, polled: bool) {
        if let Some(index) = self.pass(count.div_ceil(PIECE)) {
            *self.piece = [0; PIECE];
            fill_piece(
                self.piece,
                &mut bytes.get(index * PIECE..).unwrap_or_default().iter(),
            );
            self.found = Some(Step::Write(Write {
                register,
                len: (count - index * PIECE).min(PIECE) as u8,
                polled,
                ready_flags: self.ready_flags,
            }));
        }
    }
}

impl Steps for Picker<'_> {
    fn write(&mut self, register: Register, bytes: &[u8]) {
        self.offer(register, bytes, bytes.len(), true);
    }

    fn zeros(&mut self, count: usize) {
        self.offer(Register::Data, &[], count, true);
    }

    fn write_unpolled(&mut self, commands: &[u8]) {
        self.offer(Register::Command, commands, commands.len(), false);
    }

    fn set_ready_flags(&mut self, flags: u8) {
        self.ready_flags = Some(flags);
    }

    fn wait(&mut self, time: Nanoseconds) {
        if self.pass(1).is_some() {
            self.found = Some(Step::Wait(time));
        }
    }

    fn set_reset(&mut self, held: bool) {
        if self.pass(1).is_some() {
            self.found = Some(Step::Reset(held));
        }
    }

    fn has_reset(&self) -> bool {
        self.has_reset
    }
}
