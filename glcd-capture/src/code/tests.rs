use glcd_sim::Time;

use super::{Program, Reading, Step};
use crate::Hints;

const START_UP: &str = "A2 A1 C0 26 81 11 2F AF";

/// The start-up, with each byte in place of `XX` in a copy of `pattern`.
fn each(pattern: &str) -> String {
    START_UP
        .split(' ')
        .map(|byte| pattern.replace("XX", byte))
        .collect()
}

/// The text's one start-up.
fn read(text: &str, size: Option<(u32, u32)>) -> anyhow::Result<Reading> {
    let program = Program::new(
        text,
        &Hints {
            size,
            ..Hints::default()
        },
    )?;
    let mut starts = program.starts(None)?;
    anyhow::ensure!(starts.len() == 1, "{} start-ups", starts.len());
    starts.remove(0).reading
}

/// Its bytes, with `??` for one that is unknown, and its warnings.
#[track_caller]
fn bytes(text: &str) -> (String, String) {
    let reading = read(text, None).unwrap_or_else(|error| panic!("{error} in:\n{text}"));
    let bytes = reading.commands().map(|sent| match sent.unknown {
        Some(_) => "??".into(),
        None => format!("{:02X}", sent.byte),
    });
    (
        bytes.collect::<Vec<_>>().join(" "),
        reading.warnings.join("\n"),
    )
}

#[track_caller]
fn assert_all_read<T: AsRef<str>>(texts: &[T]) {
    let texts = texts.iter().map(T::as_ref);
    let misread = texts
        .map(|text| (text, bytes(text)))
        .filter(|(_, read)| *read != (START_UP.into(), String::new()));
    let misread: Vec<_> = misread.collect();
    assert!(misread.is_empty(), "{misread:#?}");
}

#[test]
fn bare_bytes_in_any_spelling() {
    let patterns = [
        "XX ", "XX\r\n", "0xXX,", "0XXXu, ", "0XXh ", "$XX,", "XX", "XX;", "XX-", "\"XX\",",
        "\\xXX", "&HXX ", "8'hXX,", "0xXX，",
    ];
    assert_all_read(&patterns.map(|pattern| each(&pattern.replace("0XXXu", "0x0XXu"))));
    assert_all_read(&[
        "a2 a1 c0 26 81 11 2f af",
        "162, 161, 192, 38, 129, 17, 47, 175",
        "0b10100010 B10100001 0XC0 26 81 11 0x2f 0xAF",
        "0000: a2 a1 c0 26\n0004: 81 11 2f af",
        "1. A2\n2. A1\n3. C0\n4. 26\n5. 81 11\n6. 2F\n7. AF",
    ]);
}

#[test]
fn comments_titles_and_delays_are_no_commands() {
    assert_all_read(&[
        "Start-up of the 12864:\nA2 bias 1/9\nA1 (ADC)\nC0 # 64\n26 ; 6\n81 11 // 17\ndelay 50 ms\n2F - power\nwait 10ms\nAF",
        "Bias: A2\nADC: A1\nCOM: C0\nRatio: 26\nContrast: 81 11\nPower: 2F\nOn: AF",
        "A2 A1 C0 26 81 11 delay(50) 2F AF",
        &each(
            "WriteCommand(0xXX); // not 0xA3\n/* nor\n0x40 */ Delay(0x20); HAL_GPIO_WritePin(GPIOA, 4, 1);\n",
        ),
        &each("Call Lcd_cmd(&HXX) ' 1/9 or 40\n"),
    ]);
}

#[test]
fn calls_by_any_name() {
    assert_all_read(&[
        each("comm_out(0xXX); ") + "data_out(0x55);",
        each("w(0xXX);"),
        each("lcd.command(&[0xXX])?;\n"),
        each("LcdWrite(LCD_C, 0xXX);\n") + "LcdWrite(LCD_D, 0x55);",
        each("lcd_write(0xXX, 0);\n") + "lcd_write(0x55, 1);",
        each("12  st7565_command(&device, 0xXX);\n"),
        each("WriteCommand(XX);\n"),
        each("buffer[n++] = 0xXX;\n"),
        each("cmd 0xXX\n"),
    ]);
}

#[test]
fn tables() {
    assert_all_read(&[
        "static const uint8_t init[8] PROGMEM = {\n0xA2, // 1/9\n0xA1, 0xC0, 0x20 | 6, 0x81, 17, 0x2F, 0xAF,\n};\n\
         const uint8_t off[] = { 0xAE, 0xA5 };\nconst long limits[] = { 4000000, 5 };\n\
         for (int i = 0; i < 8; i++) lcd_cmd(init[i]);",
        "const INIT: [u8; 8] = [0xA2, 0xA1, 0xC0, 0x26, 0x81, 0x11, 0x2F, 0xAF];",
        "{A2, A1, C0, 26, 81, 11, 2F, AF}",
        "const uint8_t init_seq[] = { SEQ_C(0xa2), SEQ_C(0xa1), SEQ_CA(0xc0, 0x26), SEQ_CA(0x81, 17), SEQ_CA(0x2f, 0xaf) };\n\
         const uint8_t flip_seq[] = { SEQ_C(0xa0), SEQ_C(0xc8) };",
        "b\"\\xa2\\xa1\\xc0\\x26\\x81\\x11\\x2f\\xaf\"",
        "SEQ_START(), SEQ_C(0xa2), SEQ_C(0xa1), SEQ_DLY(50),\nSEQ_C(0xc0), SEQ_C(0x26), SEQ_CA(0x81, 0x11), SEQ_C(0x2f), SEQ_C(0xaf), SEQ_END()",
        "{{0xA2,0},{0xA1,0},{0xC0,0},{0x26,0},{0x81,1,0x11},{0x2F,0},{0xAF,0}};",
    ]);
}

#[test]
fn assembler() {
    assert_all_read(&[
        each(" MOV A,#0XXH ; 1/9\n LCALL WCOM\n MOV R7,#50\n LCALL DELAY\n"),
        each("ldi r16, 0xXX\nrcall lcd_cmd\n"),
        each("lda #$XX\nsta PORT\n"),
        "TABLE: DB 0A2H,0A1H,0C0H,26H ; 1/9\n DB 81H,17,2FH,0AFH".into(),
        "table:\n .byte $A2,$A1,$C0,$26\n .byte $81,$11,$2F,$AF".into(),
    ]);
    assert_eq!(bytes("D9 F1\nDB 40\nAF").0, "D9 F1 DB 40 AF");
}

#[test]
fn a_whole_file() {
    assert_all_read(&[
        "#include <lcd.h>\n#define BIAS 0xA2\n#define POWER(circuits) (0x28 | (circuits))\nenum { ADC = 0xA0, ON = 0xAF };\n\
         void w(uchar c);\nvoid w(uchar c) { A0 = 0; for (i = 0; i < 8; i++) { SDA = c & 0x80; c <<= 1; } }\n\
         void set_contrast(uchar level) { w(0x81); w(level & 0x3F); }\n\
         void lcd_init(void)\n{\n  RES = 0; delay(100); RES = 1;\n  w(BIAS); w(ADC + 1); w(0xc0);\n\
         if (BIAS == 0xA3) w(0x24); else w(0x26);\n  set_contrast(0x11);\n\
         #if 0\n  w(0xa7);\n#endif\n  w(POWER(7)); w(ON);\n}\n\
         void lcd_off(void) { w(0xAE); w(0xA5); }\nvoid main() { lcd_init(); show(1, 2, \"A2\"); }",
        "def init(self):\n    self.rst(0)\n    for byte in (0xA2, 0xA1, 0xC0, 0x26,  # 6\n      0x81, 0x11, 0x2F, 0xAF):\n        self.cmd(byte)\n\n\
         def off(self):\n    self.cmd(0xAE)\n    self.cmd(0xA5)\n",
    ]);
}

#[test]
fn code_runs_by_its_languages_rules() {
    let rest = "cmd(0x26); cmd(0x81); cmd(0x11); cmd(0x2F); cmd(0xAF);";
    assert_all_read(&[
        format!("#define ROT 1\nvoid init() {{ switch (ROT) {{ case 0: cmd(0xA3); break; case 1: cmd(0xA2); case 2: cmd(0xA1); break; default: cmd(0xA0); }} cmd(0xC0); {rest} }}"),
        format!("// #define FLIP\n#define WIDE 2\nvoid init() {{ cmd(0xA2);\n#ifdef FLIP\ncmd(0xA0);\n#elif WIDE > 1 && !defined(FLIP)\ncmd(0xA1);\n#else\ncmd(0xA7);\n#endif\ncmd(0xC0); {rest} }}"),
        format!("void init(int flip) {{ if (!ready()) return; cmd(0xA2); cmd(0xA0 | flip); cmd(flip ? 0xC0 : 0xC8); {rest} }}\nint main() {{ init(1); for (;;) cmd(0xA7); }}"),
        "class Lcd { public: Lcd() : ratio(6) {} void begin(uint8_t level = 17); int ratio; };\n\
         void Lcd::setLevel(uint8_t n) { if (n > 63) n = 63; command(0x81); command(n); }\n\
         void Lcd::begin(uint8_t level) { command(0xA2); command(0xA1); command(0xC0); command(0x20 + ratio); setLevel(level); command(0x2F); command(0xAF); }".into(),
        "const uint8_t t[] = { 2, 0xA2, 0xA1, 6, 0xC0, 0x26, 0x81, 0x11, 0x2F, 0xAF, 0 };\n\
         void init(void) { const uint8_t *p = t; uint8_t n; while ((n = pgm_read_byte(p++))) { while (n--) lcd_cmd(*p++); } }".into(),
        format!("void init() {{ uint8_t b[] = {{ {} 0x55 }}; DC = 0; spi_write(b, 8); DC = 1; spi_write(b, 2); }}", each("0xXX,")),
        "class Base:\n    def __init__(self, level, flip=False):\n        self.level = level // 2\n        self.flip = flip\n        self.init()\n\
         \x20   def init(self):\n        self.cmd(0xA2, 0xA0 if self.flip else 0xA1)\n        self.cmd([0xC0, 0x26, 0x81, self.level, 0x2F, 0xAF])\n\
         class Spi(Base):\n    def __init__(self, level=34):\n        super().__init__(level)\n".into(),
        "const ON: u8 = 0xAF;\nimpl<'a> Lcd<'a> {\n    pub fn init(&mut self) -> Result<(), Error> {\n        let ratio = match 2 { 1 => 5, _ => 6 };\n\
         for byte in [0xA2, 0xA1, 0xC0, 0x20 | ratio as u8] { self.command(byte)?; }\n        self.commands(&[0x81, if ratio > 5 { 0x11 } else { 0 }, 0x2F, ON])\n    }\n}".into(),
    ]);
}

#[test]
fn no_byte_is_dropped_or_invented() {
    for (text, read) in [
        (
            "def init(self):\n    self.send([0xAE, 0xD3, 0x00, 0x20, 0x01])",
            "AE D3 00 20 01",
        ),
        (
            "cmd(0xAE); cmd(0xF8, 0); cmd(0xD3, 0); cmd(0x20, 0); cmd(0xAF);",
            "AE F8 00 D3 00 20 00 AF",
        ),
        (
            "cmd(0xA2); cmd(0x81); cmd(level); cmd(0xAF);",
            "A2 81 ?? AF",
        ),
        (
            "void init(int n) { int m = n + 1; cmd(0x21); cmd(0x80 | m); cmd(0x20); }",
            "21 ?? 20",
        ),
        (
            "MOV A,#81H\nCALL WCOM\nMOV A,#LEVEL\nCALL WCOM\nMOV A,#0AFH\nCALL WCOM",
            "81 ?? AF",
        ),
        (
            "OFF: MOV A,#0AEH\nCALL WCOM\nRET\nINIT: MOV A,#0A2H\nCALL WCOM\nMOV A,#0AFH\nCALL WCOM\nRET",
            "A2 AF",
        ),
    ] {
        assert_eq!(bytes(text).0, read, "{text}");
    }
}

#[test]
fn long_and_looping_texts_end() {
    let texts = [
        format!("x ={}", "\n".repeat(190_000)),
        "a ".repeat(50_000) + "();",
        format!("x = {}1;", "1 + ".repeat(20_000)),
        "(".repeat(50_000),
        "void init() { while (1) for (;;) { init(); x++; } }".into(),
        (0..30)
            .map(|n| format!("#define M{} M{n} M{n}\n", n + 1))
            .collect::<String>()
            + "cmd(M30);",
        "def init():\n    a = [1]\n    a[0] = a\n    while True:\n        a = a + a\n".into(),
    ];
    for text in texts {
        assert!(read(&text, None).is_err(), "{}", &text[..20]);
    }
}

#[test]
fn i2c_transfers_are_unwrapped() {
    for (text, address) in [
        (format!("7E 00 {START_UP}"), Some(0x3F)),
        (
            each(
                "Wire.beginTransmission(0x3D); Wire.write(0x00); Wire.write(0xXX); Wire.endTransmission();\n",
            ),
            Some(0x3D),
        ),
        (each("80 XX "), None),
        (each("I2C_WriteByte(0x78, 0x00, 0xXX);\n"), Some(0x3C)),
        (
            each("HAL_I2C_Mem_Write(&hi2c1, 0x7A, 0x00, 1, (uint8_t[]){0xXX}, 1, 100);\n"),
            Some(0x3D),
        ),
        (
            format!("i2c.writeto(0x3c, b'\\x00{}')", each("\\xXX")),
            Some(0x3C),
        ),
        (
            format!(
                "bus.write_i2c_block_data(self.addr, 0, [{}])",
                each("0xXX,")
            ),
            None,
        ),
    ] {
        assert_all_read(&[&text]);
        assert_eq!(read(&text, None).unwrap().steps[0], Step::Transfer(address));
    }
}

#[test]
fn delays_add_up_in_their_units() {
    let pasted = read(
        "cmd(0x2C); delay_ms(5); _delay_us(500); time.sleep(0.25); cmd(0x2E);",
        None,
    )
    .unwrap();
    let waits = [5000, 500, 250_000].map(|time| Step::Wait(Time::from_us(time)));
    assert_eq!(pasted.steps[1..4], waits);
}

#[test]
fn the_size_stands_in_for_its_names() {
    assert_eq!(
        read("cmd(0xA8); cmd(OLED_HEIGHT - 1);", Some((128, 32)))
            .unwrap()
            .bytes(),
        [0xA8, 0x1F]
    );
}

#[test]
fn what_is_left_out_or_guessed_is_said() {
    for (text, read, warning) in [
        (
            "cmd(0xA2); SetContrast(0x20); cmd(0xAF);",
            "A2 AF",
            "`SetContrast(0x20)` (line 1)",
        ),
        ("0xA2 bias, or 0xA3\n0xAF", "A2 AF", "taken for comments"),
        ("0x81, 17", "81 11", "taken as decimal"),
    ] {
        let (bytes, warnings) = bytes(text);
        assert_eq!(bytes, read);
        assert!(warnings.contains(warning), "{warnings}");
    }
}

#[test]
fn mistakes_name_their_line() {
    for (text, reason) in [
        ("A2\nA1 2G 2F", "line 2: `2G` is no byte"),
        ("0xA2 0x1A2", "line 1: `0x1A2` is no byte"),
        ("int init[] = {\n0xA2,\n300 };", "line 3: `300` is no byte"),
        (
            "out(0xA2, 0x31);\nout(0xA1, 0x32);",
            "line 1: it is not clear which argument",
        ),
        (
            "If Wide = 1 Then\nCall Cmd(&HA2)\nEnd If\nCall Cmd(&HAF)",
            "line 1: conditions in this language",
        ),
    ] {
        let error = read(text, None).err().expect(text).to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn any_jumble_ends_without_a_panic() {
    let pieces: Vec<_> = "( ) [ ] { } , ; : = ? . # \" ' \n \n if else for in while switch case match class struct return def fn cmd init delay ms 0xA2 A2 17 \\x /* */ // #if #define #else DB mov call equ é x |= - 1.5 $"
        .split(' ')
        .collect();
    let (mut state, mut accepted) = (1u32, 0);
    for _ in 0..5000 {
        let mut next = |count: usize| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 16) as usize % count
        };
        let text: String = (0..next(24))
            .map(|_| format!("{}{}", pieces[next(pieces.len())], ["", " "][next(2)]))
            .collect();
        let outcome = std::panic::catch_unwind(|| read(&text, None).is_ok());
        accepted += u32::from(outcome.unwrap_or_else(|_| panic!("{text:?}")));
    }
    assert!(accepted > 10);
    assert!(read(&"{".repeat(500), None).is_err());
}
