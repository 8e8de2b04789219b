//! The library as a user's test calls it. The command's tests go through every format and module.

mod code;
mod recordings;

use glcd_capture::Analyser;

fn analyser() -> Analyser {
    Analyser::built_in()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}
