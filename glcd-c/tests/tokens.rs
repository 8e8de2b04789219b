//! C files and pasted fragments.

use glcd_c::{Item, Kind, Source, Token, inside, items, split};

fn c(text: &str) -> Vec<Token> {
    let code = items(text).filter_map(|item| match item {
        Item::Token(token) => Some(token),
        Item::Comment(_) => None,
    });
    code.collect()
}

fn pasted(text: &str) -> Vec<i64> {
    let tokens = Source::pasted(text, &|word| word == "mov").tokens;
    let numbers = tokens.iter().filter(|token| token.is_number());
    numbers.filter_map(Token::integer).collect()
}

#[test]
fn c_numbers_have_the_compilers_values() {
    let tokens = c("{0x1F, 0b101, 017, 17u, 0, B101,\r\n 'A', '\\''}");
    let items = split(inside(&tokens, 0));
    let values: Vec<_> = items.iter().flat_map(|item| item[0].integer()).collect();
    assert_eq!(values, [31, 5, 15, 17, 0, 5, 65, 39]);
}

#[test]
fn c_strings_lose_their_escapes() {
    let tokens = c(r#""\3\1011\x41\"\\\n//é" ;"#);
    assert_eq!(tokens[0].kind, Kind::Bytes("\x03A1A\"\\\n//é".into()));
    assert!(tokens[1].is(";"));
}

#[test]
fn comments_keep_their_places() {
    let text = "/* a\nb */ 1, // c's\n2";
    assert_eq!(items(text).nth(3), Some(Item::Comment("// c's".into())));
    let source = Source::pasted(text, &|_| false);
    let comments = source.comments.iter();
    let found: Vec<_> = comments.map(|it| (&*it.text, it.line, it.place)).collect();
    assert_eq!(found, [("/* a\nb */", 1, 0), ("// c's", 2, 2)]);
    assert_eq!(source.tokens[3].line, 3);
}

#[test]
fn a_paste_may_be_in_any_language() {
    assert_eq!(
        pasted("mov a,#0xA2 ; not 0x01\n$AF ' nor 0x02"),
        [0xA2, 0xAF]
    );
    assert_eq!(pasted(r"write(b'\xAE\x40')  # 0x03"), [0xAE, 0x40]);
    assert_eq!(pasted("０ｘ２Ｆ;0x81"), [0x2F, 0x81]);
}

#[test]
fn a_text_may_end_anywhere() {
    let text = "#define A '\\é' \"\\x4\\\né\\\" /* é */ 8'hA2 &H1 b'\\xé' \"\"\"é";
    for (end, _) in text.char_indices() {
        let part = &text[..end];
        for tokens in [c(part), Source::pasted(part, &|_| true).tokens] {
            assert!(tokens.iter().all(|token| token.line <= 2), "{part}");
        }
    }
}
