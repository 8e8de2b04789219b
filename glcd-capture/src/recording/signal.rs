//! What a recording says that it holds.

/// A recorded wire or vector.
pub struct Signal {
    /// The enclosing scopes, joined by dots.
    pub scope: String,
    /// Without its range.
    pub name: String,
    /// The numbers of the leftmost and rightmost bits; none for a lone wire.
    pub range: Option<(i32, i32)>,
    /// False for analogue channels, reals, strings, events and parameters.
    pub is_logic: bool,
    /// Where the reader finds its values. Several names may share one place.
    pub(super) place: usize,
}

/// One wire in the changes.
#[derive(Clone, Copy, PartialEq)]
pub struct Bit {
    pub(super) place: usize,
    /// Counted from the right of a value.
    pub(super) position: usize,
}

impl Signal {
    /// An analyser's channel. One labelled `DB[3]` is a bit of the vector `DB`.
    pub(super) fn channel(label: &str, place: usize) -> Self {
        let label = label.trim().replace(char::is_control, "?");
        let (name, range) = match split_range(&label) {
            Some((name, range)) if range.0 == range.1 => (name, Some(range)),
            _ => (&label[..], None),
        };
        Self {
            scope: String::new(),
            name: name.into(),
            range,
            is_logic: true,
            place,
        }
    }

    /// The name with its scopes.
    pub fn path(&self) -> String {
        if self.scope.is_empty() {
            self.name.clone()
        } else {
            format!("{}.{}", self.scope, self.name)
        }
    }

    /// The bit that the declaration numbers `number`. A lone wire is bit 0.
    pub fn bit(&self, number: i32) -> Option<Bit> {
        let (left, right) = self.range.unwrap_or_default();
        let position = number.abs_diff(right) as usize;
        (left.min(right)..=left.max(right))
            .contains(&number)
            .then_some(Bit {
                place: self.place,
                position,
            })
    }
}

/// Splits `data [7:0]` or `data[3]` into the name and the numbers of the outer bits.
pub fn split_range(reference: &str) -> Option<(&str, (i32, i32))> {
    let (name, range) = reference.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = range.split_once(':').unwrap_or((range, range));
    Some((
        name.trim_end(),
        (left.trim().parse().ok()?, right.trim().parse().ok()?),
    ))
}
