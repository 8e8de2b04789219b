//! `glcd learn`, from recordings and from pasted bytes.

mod common;

mod learn {
    mod bytes;
    mod firmware;
    mod rig;
    mod round_trip;
}
