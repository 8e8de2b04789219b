//! Text, a character at a time.

/// The characters of a text, each as a `&str`. The field is what remains.
///
/// Fonts measure and draw strings, so this saves decoding and encoding UTF-8 at each use.
#[derive(Clone)]
pub struct Letters<'a>(pub &'a str);

impl<'a> Iterator for Letters<'a> {
    type Item = &'a str;

    #[inline(never)]
    fn next(&mut self) -> Option<&'a str> {
        let (letter, rest) = (1..5).find_map(|length| self.0.split_at_checked(length))?;
        self.0 = rest;
        Some(letter)
    }
}
