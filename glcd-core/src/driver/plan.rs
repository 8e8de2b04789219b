//! The flush plan: the fewest bytes that carry one chip's changes, in reading order.

use core::ops::Range;

use super::{Controller, Protocol};
use crate::Changes;

/// Where a chip's next data byte will go. Neither number may be 255.
///
/// ```
/// use glcd_core::driver::Pointer;
///
/// assert_ne!(Pointer::new(0, 0).page, Pointer::UNKNOWN.page);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointer {
    /// The page, or the row of a chip whose RAM is in rows.
    pub page: u8,
    /// The column, in the chip's own units.
    pub column: u8,
}

impl Pointer {
    /// It could be anywhere.
    pub const UNKNOWN: Self = Self::new(u8::MAX, u8::MAX);

    /// A place in RAM.
    pub const fn new(page: u8, column: u8) -> Self {
        Self { page, column }
    }
}

/// Up to six command bytes.
///
/// ```
/// use glcd_core::driver::Commands;
///
/// let address = Commands::new([0xb2, 0x10, 0x04]);
/// assert_eq!(address.only(1..3).bytes(), [0x10, 0x04]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Commands {
    bytes: [u8; 6],
    start: u8,
    end: u8,
}

impl Commands {
    /// No commands.
    pub const NONE: Self = Self {
        bytes: [0; 6],
        start: 0,
        end: 0,
    };

    /// These bytes. More than six fail to compile.
    #[inline]
    pub fn new<const N: usize>(bytes: [u8; N]) -> Self {
        const { assert!(N <= 6, "at most six bytes") };
        let mut commands = Self::NONE;
        if let Some(first) = commands.bytes.first_chunk_mut() {
            (*first, commands.end) = (bytes, N as u8);
        }
        commands
    }

    /// Keeps those at some of the places that they had in [`new`](Self::new).
    #[inline]
    #[must_use]
    pub fn only(self, places: Range<u8>) -> Self {
        Self {
            start: places.start,
            end: places.end.min(self.end),
            ..self
        }
    }

    /// The bytes.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.bytes
            .get(self.start.into()..self.end.into())
            .unwrap_or_default()
    }

    /// The first of the bytes given to [`new`](Self::new), if it alone was kept.
    #[inline]
    pub(super) fn lone_first(&self) -> Option<u8> {
        (self.start == 0 && self.end == 1).then_some(self.bytes[0])
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<u8> {
        if self.is_empty() {
            return None;
        }
        self.start += 1;
        self.bytes.get(usize::from(self.start - 1)).copied()
    }
}

/// Bytes that a family made from the frame, and their place in RAM.
///
/// ```
/// use glcd_core::driver::{Block, Pointer};
///
/// let block = Block::from_fn(Pointer::new(5, 0), 2, |index| 0x80 >> index);
/// assert_eq!(block.bytes(), [0x80, 0x40]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Block {
    at: Pointer,
    bytes: [u8; Self::CAPACITY],
    len: u8,
}

impl Block {
    /// The most bytes in a block. One that begins where the last ended needs no addressing.
    pub const CAPACITY: usize = 32;

    /// `len` bytes, or [`CAPACITY`](Self::CAPACITY) if that is less, each made from its index.
    pub fn from_fn(at: Pointer, len: usize, mut byte: impl FnMut(usize) -> u8) -> Self {
        let mut block = Self {
            at,
            bytes: [0; Self::CAPACITY],
            len: len.min(Self::CAPACITY) as u8,
        };
        for (index, slot) in block.bytes.iter_mut().enumerate().take(len) {
            *slot = byte(index);
        }
        block
    }

    /// Where the first byte goes.
    pub fn at(&self) -> Pointer {
        self.at
    }

    /// The bytes.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }
}

/// The commands that go before `bytes`. Both are then taken as sent.
#[inline]
pub fn address(
    controller: &impl Controller,
    pointer: &mut Pointer,
    to: Pointer,
    bytes: &[u8],
) -> Commands {
    let from = core::mem::replace(pointer, controller.advance(to, bytes.len()));
    controller.address(from, to)
}

/// Begins a run at the pointer, if the last page or the last flush left that just short of it. The
/// bytes in between cost less than an address. The run's row begins at `left_edge`.
#[inline]
fn reach_back(
    protocol: &Protocol,
    pointer: Pointer,
    left_edge: Pointer,
    run: Range<usize>,
) -> Range<usize> {
    let start = run.start.wrapping_add(left_edge.column.into());
    let gap = start.wrapping_sub(pointer.column.into());
    let column_holds = protocol.column_survives_page || pointer.page == left_edge.page;
    match run.start.checked_sub(gap) {
        Some(start) if column_holds && gap <= protocol.bridge.into() => start..run.end,
        _ => run,
    }
}

/// Where a run goes in RAM, and its bytes.
#[inline]
pub fn place(left_edge: Pointer, row: &[u8], run: Range<usize>) -> Option<(Pointer, &[u8])> {
    let column = left_edge.column.wrapping_add(run.start as u8);
    Some((Pointer::new(left_edge.page, column), row.get(run)?))
}

/// The runs of one page of a lone chip.
pub struct PageRuns<'frame> {
    left_edge: Pointer,
    row: &'frame [u8],
    /// The first column that is still to be searched.
    from: usize,
}

impl<'frame> PageRuns<'frame> {
    #[cfg(feature = "async")]
    pub const NONE: Self = Self {
        left_edge: Pointer::UNKNOWN,
        row: &[],
        from: 0,
    };

    #[inline]
    pub fn new(changes: &(impl Changes<'frame> + ?Sized), left_edge: Pointer) -> Self {
        Self {
            left_edge,
            row: changes.row(left_edge.page),
            from: 0,
        }
    }

    #[inline]
    pub fn next(
        &mut self,
        changes: &mut (impl Changes<'frame> + ?Sized),
        protocol: &Protocol,
        pointer: Pointer,
    ) -> Option<(Pointer, &'frame [u8])> {
        let unsearched = self.from..self.row.len();
        if unsearched.is_empty() {
            return None;
        }
        let run = changes.take_run(self.left_edge.page, unsearched, protocol.bridge.into())?;
        let run = reach_back(protocol, pointer, self.left_edge, run);
        self.from = run.end;
        place(self.left_edge, self.row, run)
    }
}

/// The rows that [`Changes::take_all`] gave, each with its page.
#[inline]
pub fn rows(
    mut frame: &[u8],
    mut pages: Range<u8>,
    width: u16,
) -> impl Iterator<Item = (u8, &[u8])> {
    core::iter::from_fn(move || {
        let row;
        (row, frame) = frame.split_at_checked(width.into())?;
        Some((pages.next()?, row))
    })
}
