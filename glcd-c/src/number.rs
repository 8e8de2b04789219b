//! The values of numbers and strings.

/// Whether `text` is nothing but bytes and what goes between them.
pub(crate) fn is_bytes(text: &str) -> bool {
    let is_byte = |word: &str| {
        let word = word.trim_matches(['"', '$']);
        number(word).is_some() || word.len() <= 3 && word.chars().all(|c| c.is_ascii_hexdigit())
    };
    text.split([' ', '\t', ',']).all(is_byte)
}

pub(crate) fn without_type(word: &str) -> &str {
    let word = word
        .strip_suffix("u8")
        .map_or(word, |digits| digits.trim_end_matches('_'));
    word.trim_end_matches(['u', 'U', 'l', 'L'])
}

/// The value of a word that states its base.
pub(crate) fn number(word: &str) -> Option<i64> {
    let lower = without_type(word).to_ascii_lowercase();
    let parse = |digits: &str, base| i64::from_str_radix(&digits.replace('_', ""), base).ok();
    let eight_bits = |digits: &str| parse(digits, 2).filter(|_| digits.len() == 8);
    // Without a digit first, a longer one could be a word such as "each".
    let suffixed = |digits: &str| {
        parse(digits, 16)
            .filter(|_| digits.len() == 2 || digits.starts_with(|c: char| c.is_ascii_digit()))
    };
    (lower
        .strip_prefix("0x")
        .and_then(|digits| parse(digits, 16)))
    .or_else(|| lower.strip_prefix("0b").and_then(|digits| parse(digits, 2)))
    .or_else(|| lower.strip_suffix('h').and_then(suffixed))
    .or_else(|| {
        lower
            .strip_prefix('b')
            .or(lower.strip_suffix('b'))
            .and_then(eight_bits)
    })
}

/// The bytes of a C string or character whose opening quote has been taken, and its length with the
/// closing quote. One that is not closed ends with its line.
pub(crate) fn unescape(text: &[u8], quote: u8) -> (Vec<u8>, usize) {
    let (mut bytes, mut place) = (Vec::new(), 0);
    while let Some(&byte) = text.get(place).filter(|&&byte| byte != b'\n') {
        place += 1;
        if byte == quote {
            break;
        }
        let Some(&escape) = text.get(place).filter(|_| byte == b'\\') else {
            bytes.push(byte);
            continue;
        };
        let (start, base, most) = match escape {
            b'x' => (place + 1, 16, usize::MAX),
            _ => (place, 8, 3),
        };
        let digits = text[start..].iter().take(most);
        let (value, count) = digits
            .map_while(|&digit| char::from(digit).to_digit(base))
            .fold((0u32, 0), |(value, count), digit| {
                ((value * base + digit) & 0xFF, count + 1)
            });
        place = if count > 0 { start + count } else { place + 1 };
        bytes.push(match escape {
            _ if count > 0 => value as u8,
            b'\n' => continue,
            b'a' => 7,
            b'b' => 8,
            b't' => 9,
            b'n' => 10,
            b'v' => 11,
            b'f' => 12,
            b'r' => 13,
            other => other,
        });
    }
    (bytes, place)
}
