//! `glcd display` and `glcd probe`, on the simulator and on pseudo-terminals.

mod common;

mod link {
    mod display;
    #[cfg(unix)]
    mod probe;
    #[cfg(unix)]
    mod pty;
}
