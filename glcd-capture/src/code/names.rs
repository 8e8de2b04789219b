//! What the names in other people's code say about what it does.

use std::cell::RefCell;
use std::collections::HashMap;

use glcd_sim::Time;

const MAX_REMEMBERED: usize = 4096;

/// What a function is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Command,
    /// It sends a byte, and does not say of which kind.
    Write,
    Data,
    Delay,
    /// It opens an I2C transfer to its argument.
    Address,
    /// It sends some command that its argument is only a part of, such as `set_contrast`.
    Setting,
    /// Pins, drawing and the like.
    Unrelated,
    Unknown,
    /// No function, but a variable or a port that is given a value.
    Assigned,
}

const COMMAND: &str = "cmd cmds com comm command commands cmnd comd cmmd ins inst instr instruction reg \
    register ctrl control c ca caa wc wcom wcmd wrcmd";
const DATA: &str = "data dat d wd wdat wdata wrdata ram";
const WRITE: &str = "write wr w send out put tx transfer transmit xfer byte spi i2c iic";
const DELAY: &str = "delay dly sleep wait pause nop ms us";
const UNRELATED: &str = "pin gpio digital analog clear cls clr fill print printf println puts log begin init \
    memset malloc memcpy draw show string str char cs rst res reset dc adr backlight led pwm \
    rcc sizeof len range serial end stop start assert select sbi cbi port timer settings transaction bit value read exit \
    high low if while for switch return";
const SETTING: &str = "set contrast goto pos position address cursor volume invert";

const LOADS: &str = "mov movs movlw movw mvi ld lda ldaa ldab ldi ldr ldx ldy li move retlw";
const CALLS: &str = "call acall lcall rcall jsr bsr bl gosub jal";
const TABLES: &str = "db byte defb dt fcb dcb data";
const OTHER_INSTRUCTIONS: &str = "djnz dec decfsz dex dey setb clr sbi cbi bsf bcf org anl orl andi ori cjne cpi cmp jmp \
    sjmp ljmp rjmp goto ret rts movwf sta push pop";

/// The words of `LCD_WriteCmd2`, in lower case.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), '_');
    let chars: Vec<_> = name.chars().collect();
    for (place, &c) in chars.iter().enumerate() {
        let ends_capitals =
            previous.is_uppercase() && chars.get(place + 1).is_some_and(|next| next.is_lowercase());
        let is_in_i2c = previous == '2' && c == 'C';
        if previous == '_'
            || c.is_uppercase() && !is_in_i2c && (!previous.is_uppercase() || ends_capitals)
        {
            words.push(String::new());
        }
        if let (Some(word), false) = (words.last_mut(), c == '_') {
            word.push(c.to_ascii_lowercase());
        }
        previous = c;
    }
    words
        .iter()
        .map(|word| word.trim_end_matches(|c: char| c.is_ascii_digit()).into())
        .collect()
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn has_word(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| is_in(list, word))
}

fn has_part(name: &str, parts: &[&str]) -> bool {
    let name = name.to_ascii_lowercase();
    parts.iter().any(|part| name.contains(part))
}

pub fn role(name: &str) -> Role {
    thread_local!(static KNOWN: RefCell<HashMap<String, Role>> = RefCell::default());
    // A loop asks about the same few names again and again.
    KNOWN.with_borrow_mut(|known| match known.get(name) {
        Some(role) => *role,
        None => {
            if known.len() == MAX_REMEMBERED {
                known.clear();
            }
            *known.entry(name.into()).or_insert(role_by_words(name))
        }
    })
}

fn role_by_words(name: &str) -> Role {
    let last = words(name).pop().unwrap_or_default();
    let is_command = has_word(name, COMMAND) || has_part(name, &["cmd", "command", "writecom"]);
    match () {
        () if has_part(name, &["begintransmission"]) => Role::Address,
        () if ["cmd", "command"].iter().any(|end| last.ends_with(end)) => Role::Command,
        // SMBus calls all that it writes data.
        () if has_part(name, &["block_data", "byte_data"]) && has_word(name, "write") => {
            Role::Write
        }
        () if is_delay(name) => Role::Delay,
        () if (has_word(name, SETTING)
            || has_part(name, &["contrast", "bright", "rotat", "flip"]))
            && !has_word(name, "pin gpio low high") =>
        {
            Role::Setting
        }
        () if (has_word(name, UNRELATED) || has_part(name, &["draw", "fill", "rect", "print"]))
            && !has_part(name, &["cmd", "command"]) =>
        {
            Role::Unrelated
        }
        () if is_command => Role::Command,
        () if has_word(name, DATA) || has_part(name, &["data"]) => Role::Data,
        () if has_word(name, WRITE) || has_part(name, &["write", "send"]) => Role::Write,
        () => Role::Unknown,
    }
}

pub fn is_delay(name: &str) -> bool {
    has_word(name, DELAY) && !is_unit(name)
        || has_part(name, &["delay", "sleep", "waitms", "waitus"])
}

pub fn is_unit(word: &str) -> bool {
    ["ms", "us", "s", "msec", "usec", "sec"].contains(&word.to_ascii_lowercase().as_str())
}

/// How long `amount` is to a delay of this name, or with this unit.
pub fn duration(name: &str, amount: f64) -> Time {
    let lower = name.to_ascii_lowercase();
    let is_micro = lower.ends_with("us") || has_part(name, &["micro", "usleep", "usec", "udelay"]);
    let is_seconds =
        matches!(lower.as_str(), "s" | "sec") || amount.fract() != 0.0 && !lower.ends_with("ms");
    let nanoseconds = amount
        * if is_micro {
            1e3
        } else if is_seconds {
            1e9
        } else {
            1e6
        };
    Time::from_ns(nanoseconds.clamp(0.0, 1e10) as u64)
}

/// What an argument such as `OLED_CMD` or `LCD_D` says of the byte beside it.
pub fn kind_of_byte(name: &str) -> Option<Role> {
    let words = words(name);
    let last = words
        .iter()
        .rfind(|word| !["mode", "reg", "stream", "single", "flag"].contains(&word.as_str()))?
        .as_str();
    match () {
        () if is_in(DATA, last) => Some(Role::Data),
        () if is_in(COMMAND, last) => Some(Role::Command),
        () => None,
    }
}

/// Whether a function or an array of this name is the start-up, or a part of it.
pub fn is_start_up(name: &str) -> bool {
    let parts = [
        "init", "begin", "setup", "startup", "start_up", "config", "reset", "boot",
    ];
    (has_part(name, &parts) || has_word(name, "ini start new"))
        && !has_part(
            name,
            &["deinit", "uninit", "scroll", "line", "cursor", "address"],
        )
}

/// 0 if a name stands for the width of the glass, and 1 for its height.
pub fn side(name: &str) -> Option<usize> {
    let is_other = has_part(
        name,
        &[
            "font", "char", "glyph", "logo", "icon", "bitmap", "image", "splash", "text", "tile",
            "page", "chip", "ram", "buf", "max", "half",
        ],
    );
    let sides = [
        [
            "width", "hres", "xres", "x_res", "x_size", "xsize", "x_pixels", "hor_res",
        ],
        [
            "height", "vres", "yres", "y_res", "y_size", "ysize", "y_pixels", "ver_res",
        ],
    ];
    sides
        .iter()
        .position(|parts| has_part(name, parts))
        .filter(|_| !is_other)
}

/// Whether it is the pin that tells commands from data.
pub fn is_register_select(name: &str) -> bool {
    has_word(name, "dc rs cd")
        || name
            .to_ascii_lowercase()
            .split('_')
            .any(|word| word == "a0")
}

/// Whether a function of this name sets the pin that is its argument.
pub fn is_pin_call(name: &str) -> bool {
    has_word(name, "pin gpio digital output") && !has_word(name, "mode init dir direction setup")
}

/// The level that a name such as `DC_HIGH` sets.
pub fn level(name: &str) -> Option<bool> {
    let levels = [
        "low clr clear reset off l cmd command",
        "high set on h data",
    ];
    levels
        .iter()
        .position(|words| has_word(name, words))
        .map(|level| level == 1)
}

/// Whether a parameter of this name tells commands from data.
pub fn is_flag(name: &str) -> bool {
    is_register_select(name) || has_word(name, "mode type is di")
}

pub fn is_length(name: &str) -> bool {
    has_word(name, "n len length size count num")
}

/// Whether it is an I2C address, and not one in RAM.
pub fn is_address(name: &str) -> bool {
    has_part(name, &["addr"])
        && !has_part(name, &["col", "page", "mem", "set", "mode", "ram", "row"])
}

pub fn is_i2c(name: &str) -> bool {
    has_part(name, &["i2c", "iic", "twi", "writeto"]) || has_word(name, "wire")
}

/// Whether an object of this name is a pin, or where messages go.
pub fn is_peripheral(name: &str) -> bool {
    has_word(
        name,
        "gpio pin serial console log logger stdout stderr uart",
    )
}

/// Whether an array of this name holds dots.
pub fn is_picture(name: &str) -> bool {
    has_part(
        name,
        &[
            "font", "logo", "bitmap", "bmp", "image", "pic", "glyph", "ascii", "icon", "splash",
            "pagemap",
        ],
    )
}

/// Whether a name in a table only marks its end.
pub fn is_end_mark(name: &str) -> bool {
    words(name)
        .last()
        .is_some_and(|last| is_in("end null eof", last))
}

/// What a line of assembler does.
#[derive(Clone, Copy, PartialEq)]
pub enum Instruction {
    Load,
    Call,
    Table,
    Other,
}

pub fn instruction(word: &str) -> Option<Instruction> {
    let word = word.to_ascii_lowercase();
    let kinds = [
        (LOADS, Instruction::Load),
        (CALLS, Instruction::Call),
        (TABLES, Instruction::Table),
        (OTHER_INSTRUCTIONS, Instruction::Other),
    ];
    kinds
        .into_iter()
        .find(|(list, _)| is_in(list, &word))
        .map(|(_, kind)| kind)
}

/// `DB` is left out, since it is a byte too.
pub fn is_instruction(word: &str) -> bool {
    instruction(word).is_some() && !word.eq_ignore_ascii_case("db")
}
