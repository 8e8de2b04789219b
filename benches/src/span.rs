//! Markers: how an image tells an emulator what it is doing.

use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::DrawTarget;

use crate::board::mark;

/// A measured piece of work, by its marker value.
#[derive(Clone, Copy)]
pub enum Span {
    Frame = 2,
    WideFrame = 3,
    Tick = 5,
    TickPlain = 6,
    TickMarks = 7,
    TickPaged = 8,
    Fill = 11,
    Text = 12,
    Lines = 13,
    Circle = 14,
    Bitmap = 15,
    /// The flush after a span that only draws, so that its picture can be checked.
    Show = 20,
    Proportional = 31,
    BigDigits = 32,
    Chinese = 33,
    Menu = 34,
    Chart = 35,
    Disc = 36,
    RoundedBox = 37,
    Triangle = 38,
    TickTurned = 39,
    TickScrolled = 40,
    OwnLines = 41,
    OwnCircle = 42,
}

pub const BETWEEN_SPANS: u8 = 0;
const FAILED: u8 = 254;
const FINISHED: u8 = 255;

/// Measures `work`. The subject escapes first, so nothing moves across the markers.
#[inline(always)]
pub fn measure<T, E>(span: Span, subject: &mut T, work: impl FnOnce(&mut T) -> Result<(), E>) {
    let subject = black_box(subject);
    mark(span as u8);
    let result = call(subject, work);
    mark(BETWEEN_SPANS);
    must(result);
}

/// Measures `work` as the span with this number, in the images that number their own.
#[inline(always)]
pub fn count<T>(span: u8, subject: &mut T, work: impl FnOnce(&mut T)) {
    let subject = black_box(subject);
    mark(span);
    call(subject, work);
    mark(BETWEEN_SPANS);
}

/// Measures `draw` on a cleared frame, and then shows what it drew.
pub fn measure_drawing<T: DrawTarget<Color = BinaryColor>, E>(
    span: Span,
    target: &mut T,
    draw: impl FnOnce(&mut T) -> Result<(), T::Error>,
    flush: fn(&mut T) -> Result<(), E>,
) {
    must(target.clear(BinaryColor::Off));
    must(flush(target));
    measure(span, target, draw);
    measure(Span::Show, target, flush);
}

/// A function of its own, so that its stack frame falls inside the span.
#[inline(never)]
fn call<T, R>(subject: &mut T, work: impl FnOnce(&mut T) -> R) -> R {
    work(subject)
}

/// `unwrap` without the panic machinery.
#[inline(always)]
pub fn must<T, E>(result: Result<T, E>) -> T {
    result.unwrap_or_else(|_| stop(FAILED))
}

/// Ends the run.
#[inline(always)]
pub fn finish() -> ! {
    stop(FINISHED)
}

#[inline(always)]
fn stop(marker: u8) -> ! {
    loop {
        mark(marker);
    }
}

#[panic_handler]
#[inline(never)]
fn panic(_: &core::panic::PanicInfo) -> ! {
    stop(FAILED)
}
