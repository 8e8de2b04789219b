//! Messages, questions and notices.

use glcd_ui::Event::*;
use glcd_ui::*;

use crate::support::*;

#[test]
fn a_question_is_answered_no_unless_yes_is_chosen() {
    let answer = |events: &[Event]| {
        let mut dialog = Dialog::question("Erase?", "Yes", "No");
        events
            .iter()
            .fold(Response::Ignored, |_, &event| dialog.handle(event))
    };
    assert_eq!(answer(&[Select]), Response::Action(false));
    assert_eq!(answer(&[Down]), Response::Ignored);
    assert_eq!(answer(&[Turn(-5), Select]), Response::Action(true));
    assert_eq!(answer(&[Left, Back]), Response::Action(false));
}

#[test]
fn a_message_waits_for_its_button() {
    let mut dialog = Dialog::message("Door open", "OK");
    assert!(!dialog.has_expired(Instant(u32::MAX)));
    assert_eq!(dialog.handle(Turn(1)), Response::Ignored);
    assert_eq!(dialog.handle(Select), Response::Closed);
}

#[test]
fn a_redraw_is_due_when_a_notice_expires() {
    let (mut ui, opened) = (Ui::new(PLAIN), Instant(u32::MAX - 99));
    let mut dialog = Dialog::notice("Saved", opened, Millis(500));
    frame(&mut ui, opened, (128, 64), &dialog);
    assert_eq!(ui.due_in(Instant(100)), Millis(300));
    assert!(!dialog.has_expired(Instant(399)) && dialog.has_expired(Instant(400)));
    assert_eq!(dialog.handle(Turn(1)), Response::Closed);
}

#[test]
fn every_word_of_a_long_message_is_shown_in_time() {
    let text = "Alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo";
    for size in [(72, 40), (128, 32), (96, 16)] {
        let (mut ui, mut now, mut frames) = (Ui::new(PLAIN), Instant(0), Vec::new());
        while now.0 < 15_000 {
            frames.push(frame(&mut ui, now, size, &Dialog::message(text, "OK")));
            now.0 += ui.due_in(now).0;
        }
        assert!(
            frames.iter().all(|glass| highlights(glass, "OK")),
            "{size:?}"
        );
        for word in text.split(' ') {
            assert!(
                frames.iter().any(|glass| shows(glass, word)),
                "{word} on {size:?}"
            );
        }
    }
}
