//! Runs that lean on other people's work: rp2040js, simavr's SSD1306, and Linux's device interfaces.

pub mod linux;
pub mod pins;
pub mod rp2040js;
pub mod simavr_oled;
