//! The MCP23017's registers, as far as they reach its pins.

use super::expander::CONTROL;
use crate::{Lcd, Level, Wire};

// Registers in the chip's own order. Each exists once for port A and once for port B.
const IODIR: usize = 0;
const IPOL: usize = 1;
const IOCON: usize = 5;
const GPPU: usize = 6;
const INTF: usize = 7;
const INTCAP: usize = 8;
const GPIO: usize = 9;
const OLAT: usize = 10;
const REGISTERS: usize = 11;

const BANK: u8 = 1 << 7;
const SEQOP: u8 = 1 << 5;

const PORTS: [[Wire; 8]; 2] = [Wire::DATA, CONTROL];

pub(crate) struct Mcp23017 {
    registers: [[u8; 2]; REGISTERS],
    pub pointer: u8,
}

impl Mcp23017 {
    pub fn new() -> Self {
        let mut registers = [[0; 2]; REGISTERS];
        registers[IODIR] = [0xFF; 2];
        Self {
            registers,
            pointer: 0,
        }
    }

    fn configured(&self, bit: u8) -> bool {
        self.registers[IOCON][0] & bit != 0
    }

    /// The register and port that the pointer names.
    fn target(&self) -> Option<(usize, usize)> {
        let pointer = usize::from(self.pointer);
        let (register, port) = if self.configured(BANK) {
            (pointer % 16, pointer / 16)
        } else {
            (pointer / 2, pointer % 2)
        };
        (register < REGISTERS && port < 2).then_some((register, port))
    }

    fn step(&mut self) {
        self.pointer = match (self.configured(SEQOP), self.configured(BANK), self.pointer) {
            // Byte mode toggles between the ports of a pair, unless the banks are apart.
            (true, false, pointer) => pointer ^ 1,
            (true, true, pointer) => pointer,
            (false, false, 0x15..) | (false, true, 0x1A..) => 0,
            (false, _, pointer) => pointer + 1,
        };
    }

    pub fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        match self.target() {
            None | Some((INTF | INTCAP, _)) => {}
            Some((IOCON, _)) => self.registers[IOCON] = [byte & !1; 2],
            Some((register, port)) => {
                self.registers[if register == GPIO { OLAT } else { register }][port] = byte;
                self.drive(port, lcd);
            }
        }
        self.step();
    }

    fn drive(&self, port: usize, lcd: &mut Lcd) {
        let levels = PORTS[port].into_iter().enumerate().map(|(bit, wire)| {
            let is_set = |register: usize| self.registers[register][port] >> bit & 1 == 1;
            let level = match (is_set(IODIR), is_set(GPPU)) {
                (false, _) => is_set(OLAT).into(),
                (true, true) => Level::PulledUp,
                (true, false) => Level::Floating,
            };
            (wire, level)
        });
        lcd.apply(lcd.now(), levels);
    }

    pub fn read(&mut self, lcd: &mut Lcd) -> u8 {
        let byte = match self.target() {
            None => 0,
            Some((GPIO, port)) => {
                let is_high = |wire| matches!(lcd.driven(wire), Level::High | Level::PulledUp);
                let control = CONTROL
                    .into_iter()
                    .rev()
                    .fold(0, |byte, wire| byte << 1 | u8::from(is_high(wire)));
                let pins = if port == 0 { lcd.sample() } else { control };
                pins ^ (self.registers[IPOL][port] & self.registers[IODIR][port])
            }
            Some((register, port)) => self.registers[register][port],
        };
        self.step();
        byte
    }
}
