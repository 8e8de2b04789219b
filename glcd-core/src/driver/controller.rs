//! The trait that a family implements.

use core::ops::Range;

use super::{Area, Block, Commands, Pointer, Protocol, Steps};
use crate::{
    Capabilities, Changes, Geometry, Settings,
    bus::{Interface, Probe},
    units::Millivolts,
};

/// What a module's controller is, and what to send it. A [`Driver`](super::Driver) does the sending.
///
/// Every method must give the same answer, or the same [`Steps`], whenever it is called with the
/// same arguments: an async call goes through a sequence once for each of its steps. None may
/// panic. The manual's page on adding a controller has a whole example.
pub trait Controller: Sync {
    /// The size of the glass.
    fn geometry(&self) -> Geometry;

    /// What the chip can do. It must claim `readable` only if it has a [`probe`](Self::probe).
    /// The driver fills in what depends on the bus.
    fn capabilities(&self) -> Capabilities;

    /// The LCD drive voltage at a contrast level, where that is known.
    fn lcd_voltage(&self, _contrast: u8) -> Option<Millivolts> {
        None
    }

    /// Whether the module can be driven over this kind of bus.
    fn offers(&self, interface: Interface) -> bool;

    /// How the module is reached over a bus that it [`offers`](Self::offers).
    fn protocol(&self, interface: Interface) -> Protocol;

    /// One chip's select levels and share of the frame. A lone chip must have all of the frame.
    #[inline]
    fn area(&self, _chip: u8) -> Area {
        Area::WHOLE
    }

    /// Must take the chips from any state, with or without a reset wire, to all RAM zero and every
    /// register as in `settings`. Those have the display off, and the glass must stay blank.
    ///
    /// The driver then sends the [extra commands](Self::extra_commands), and turns the display on
    /// with [`configure`](Self::configure).
    fn start(&self, settings: &Settings, steps: &mut dyn Steps);

    /// Must send what differs between `previous` and `settings`, and leave the RAM pointer alone.
    ///
    /// With no `previous`, the chips may be in any state, a half-received command included. It must
    /// then send every register, without a reset or a flicker, and may move the pointer.
    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps);

    /// Must shut the chips down from any state, and wait until their supply may be cut.
    ///
    /// If the bus fails on the way, the driver still holds reset, if these steps do, and waits.
    fn power_off(&self, steps: &mut dyn Steps);

    /// Must end a half-received command. It follows a dropped flush, and goes before a user's own
    /// steps after a failure. The RAM pointer is then taken as unknown.
    fn resynchronise(&self, _steps: &mut dyn Steps) {}

    /// Must put a chip back to sleep that a write has woken: see [`Protocol::wakes_on_write`].
    fn sleep_again(&self, _steps: &mut dyn Steps) {}

    /// The profile's own commands, which follow the registers at start-up and in a refresh.
    #[inline]
    fn extra_commands(&self) -> &[u8] {
        &[]
    }

    /// The column of RAM that holds the first column of each chip's area, given
    /// [`Settings::mirror_x`].
    #[inline]
    fn first_column(&self, _mirrored: bool) -> u8 {
        0
    }

    /// The commands that move the RAM pointer: none if it is there already. `from` may be
    /// [`Pointer::UNKNOWN`], whose page and column equal no others.
    fn address(&self, from: Pointer, to: Pointer) -> Commands;

    /// As [`address`](Self::address), before each row of a whole frame on a lone chip. If the pointer
    /// never runs on into the next row, the full address is quicker than working out the shortest.
    #[inline]
    fn address_row(&self, from: Pointer, to: Pointer) -> Commands {
        self.address(from, to)
    }

    /// Where the pointer is once `count` bytes are written from `at`. It must be
    /// [`Pointer::UNKNOWN`], or a place that is never addressed, wherever the data sheet is silent.
    #[inline]
    fn advance(&self, at: Pointer, count: usize) -> Pointer {
        let count = u8::try_from(count).unwrap_or(u8::MAX);
        Pointer::new(at.page, at.column.saturating_add(count))
    }

    /// Where [`start`](Self::start) leaves the pointer.
    #[inline]
    fn pointer_after_start(&self) -> Pointer {
        Pointer::UNKNOWN
    }

    /// The next bytes of a flush, for a single chip whose RAM is not laid out as the frame is. It is
    /// called only if [`Protocol::sends_blocks`], and then until it gives `None`.
    ///
    /// `progress` is the family's own, and is all zeros at the start of each flush. Every run that it
    /// takes from `changes` must be in some block before it gives `None`.
    fn next_block(&self, _progress: &mut [u8; 8], _changes: &mut dyn Changes<'_>) -> Option<Block> {
        None
    }

    /// Must write a block, where the pointer is at `from`. The default is its
    /// [address](Self::address) and then its bytes.
    fn send_block(&self, from: Pointer, block: &Block, steps: &mut dyn Steps) {
        steps.commands(self.address(from, block.at()).bytes());
        steps.data(block.bytes());
    }

    /// How many bytes of RAM outside the frame show on the glass, as a row of icons does. After a
    /// refresh they go out with the next flush, in as many parts as its slices need.
    #[inline]
    fn icon_columns(&self) -> u8 {
        0
    }

    /// Whether any of the icon row may be lit. It is then sent after start-up and mirroring too.
    #[inline]
    fn has_icons(&self) -> bool {
        false
    }

    /// Must address and write those `columns` of the icon row.
    fn icons(&self, _columns: Range<u8>, _mirrored: bool, _steps: &mut dyn Steps) {}

    /// Must bring the chips from any state to where a [`probe`](Self::probe) can run. A broken line
    /// garbles commands, so it should rely on reset where there is one.
    fn before_probe(&self, _steps: &mut dyn Steps) {}

    /// How to test one chip's wiring, on a bus that can read.
    fn probe(&self, _chip: u8) -> Option<Probe> {
        None
    }
}

macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $answer:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $answer)? {
            C::$name(self, $($argument),*)
        }
    )*};
}

impl<C: Controller + ?Sized> Controller for &C {
    forward! {
        fn geometry() -> Geometry;
        fn capabilities() -> Capabilities;
        fn lcd_voltage(contrast: u8) -> Option<Millivolts>;
        fn offers(interface: Interface) -> bool;
        fn protocol(interface: Interface) -> Protocol;
        fn area(chip: u8) -> Area;
        fn start(settings: &Settings, steps: &mut dyn Steps);
        fn configure(settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps);
        fn power_off(steps: &mut dyn Steps);
        fn resynchronise(steps: &mut dyn Steps);
        fn sleep_again(steps: &mut dyn Steps);
        fn extra_commands() -> &[u8];
        fn first_column(mirrored: bool) -> u8;
        fn address(from: Pointer, to: Pointer) -> Commands;
        fn address_row(from: Pointer, to: Pointer) -> Commands;
        fn advance(at: Pointer, count: usize) -> Pointer;
        fn pointer_after_start() -> Pointer;
        fn next_block(progress: &mut [u8; 8], changes: &mut dyn Changes<'_>) -> Option<Block>;
        fn send_block(from: Pointer, block: &Block, steps: &mut dyn Steps);
        fn icon_columns() -> u8;
        fn has_icons() -> bool;
        fn icons(columns: Range<u8>, mirrored: bool, steps: &mut dyn Steps);
        fn before_probe(steps: &mut dyn Steps);
        fn probe(chip: u8) -> Option<Probe>;
    }
}

impl core::fmt::Debug for dyn Controller + '_ {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Controller").field(&self.geometry()).finish()
    }
}
