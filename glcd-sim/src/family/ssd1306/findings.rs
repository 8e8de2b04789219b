//! What only these chips can get wrong.

use crate::Kind;
use crate::model::OwnKind;

macro_rules! findings {
    ($($constant:ident: $name:literal, $advice:literal $(, $blanking:ident)?;)*) => {$(
        #[doc = concat!("*", $name, ".* ", $advice)]
        pub const $constant: Kind = Kind::Own(&OwnKind::new($name, $advice)$(.$blanking())?);
    )*};
}

findings! {
    PUMP_OFF: "charge pump off", "Nothing supplies the dots. Before AF, send 8D 14, or AD 8B to an SH1106 or SH1107.", blanking;
    NO_REFERENCE: "no reference current", "This glass has no resistor for it, so the dots are dim at best. Send AD 10 or AD 30.", blanking;
    LOCKED: "commands locked", "The chip ignores everything until it gets FD 12.", blanking;
    FADED_OUT: "faded out", "The fade-out has left the glass dark. Send 23 00.", blanking;
    ROWS_MISMATCH: "rows do not match the glass", "Rows are dark, interleaved or out of place. Check the pads (DA), the multiplex ratio (A8) and the offset (D3).";
    DRIVEN_AS_SSD1306: "SH1106 driven as an SSD1306", "It got an SSD1306's commands, and part of its glass was never written. Use an SH1106 driver or profile.";
    COMMAND_FOR_OTHER_MODE: "address command of another mode", "The data sheet has 00 to 1F and B0 to B7 for page mode only, and 21 and 22 for the other modes. Widely used drivers mix them, and chips accept it.";
    UNLISTED_VALUE: "value not in the data sheet", "The chip's command table does not list this argument. Only the bits that it names counted.";
    PUMP_SET_WHILE_ON: "charge pump switched while on", "The data sheet switches the pump with the display off, and then sends AF.";
    DATA_WHILE_LIGHTING: "data too soon after display on", "The data sheet's start-up waits 100 ms after AF. Widely used drivers do not, and chips accept it.";
    EARLY_RESET: "reset too soon after power", "The SSD1315's start-up waits 20 ms between a steady supply and the reset pulse.";
    SCROLLING: "scroll running", "The chip is moving the picture by itself. Send 2E, and then all of RAM again.";
    SETUP_WHILE_SCROLLING: "scroll set up while running", "This may corrupt RAM. Send 2E first.";
    WRITE_WHILE_SCROLLING: "write while scrolling", "RAM must be left alone while a scroll runs. Send 2E first.";
    SUPPLY_CUT_EARLY: "supply cut too soon", "Send AE, turn the charge pump off, and wait 100 ms before removing VDD.";
}
