//! What the two programs share.

#![no_std]

use embassy_rp::gpio::Output;
use embassy_time::Timer;

/// Shows that the display has failed, and leaves half a second before the next attempt.
pub async fn blink(led: &mut Output<'_>) {
    led.set_high();
    Timer::after_millis(250).await;
    led.set_low();
    Timer::after_millis(250).await;
}
