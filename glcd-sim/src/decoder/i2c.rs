//! I2C, bit by bit, with the control bytes that tell commands from data.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Cycles, Decoder, Sda};
use crate::model::{I2cLimits, I2cTarget, Monitor, Stamp};
use crate::wire::Pins;
use crate::{Cycle, Finding, Kind, Wire};

// The control byte.
const ONE_BYTE: u8 = 1 << 7;
const IS_DATA: u8 = 1 << 6;

/// The clock that carries the acknowledge.
const NINTH: u8 = 9;

/// What the byte now on the bus is.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// The bus is idle, or serves another device.
    Ignored,
    Address,
    Control,
    /// A command or data, after which comes a control byte or another of the same.
    Payload {
        is_last: bool,
    },
    Read,
}

pub(super) struct I2c {
    limits: I2cLimits,
    target: I2cTarget,
    /// The address's low bit is set for data, and there is no control byte.
    register_in_address: bool,
    /// The address that has been written to. In a recording, it may not be the profile's.
    adopted: Option<u8>,
    /// How often the module has acknowledged its address.
    answered: u32,
    /// The addresses that it did not acknowledge: how often, and the first time. An address scan and
    /// the retries of a cold start end up here too, so they matter only if nothing came to the module.
    unanswered: BTreeMap<u8, (u32, Finding)>,
    /// The address of this transfer was the module's, and was not acknowledged.
    was_silent: bool,

    role: Role,
    /// The role of the next byte, once this one is whole.
    next: Role,
    address: u8,
    is_data: bool,
    shift: u8,
    /// Rising clocks in this byte.
    clocks: u8,
    sda: SdaDriver,

    rise_at: Stamp,
    fall_at: Stamp,
    data_at: Stamp,
    start_at: Stamp,
    stop_at: Stamp,
    data_held_from: Stamp,
}

#[derive(Clone, Copy, PartialEq)]
enum SdaDriver {
    Host,
    Acknowledge,
    Bit(u8),
}

/// The bus has pull-ups, so a line that nothing drives is high.
fn is_high(pins: Pins, wire: Wire) -> bool {
    (pins.high | pins.released) & wire.bit() != 0
}

impl I2c {
    pub fn new(limits: I2cLimits, target: I2cTarget) -> Self {
        Self {
            limits,
            target,
            register_in_address: false,
            adopted: None,
            answered: 0,
            unanswered: BTreeMap::new(),
            was_silent: false,
            role: Role::Ignored,
            next: Role::Ignored,
            address: 0,
            is_data: false,
            shift: 0,
            clocks: 0,
            sda: SdaDriver::Host,
            rise_at: None,
            fall_at: None,
            data_at: None,
            start_at: None,
            stop_at: None,
            data_held_from: None,
        }
    }

    pub fn without_control_bytes(mut self) -> Self {
        self.register_in_address = true;
        self
    }

    fn answers_to(&self, address: u8, monitor: &Monitor) -> bool {
        let may_adopt = match self.adopted {
            Some(adopted) => address == adopted,
            None => monitor.is_recording() && self.target.addresses.contains(&address),
        };
        address == self.target.address || may_adopt
    }

    fn note_unanswered(&mut self, monitor: &Monitor) {
        let first = (0, monitor.finding().at_address(self.address));
        self.unanswered.entry(self.address).or_insert(first).0 += 1;
    }

    /// A START or a STOP: SDA moves while the clock is high.
    fn condition(&mut self, is_stop: bool, monitor: &mut Monitor) {
        let (now, listening) = (Some(monitor.now), self.role != Role::Ignored);
        // The clock that sets up the condition looks like a first bit.
        if listening && (2..8).contains(&self.clocks) {
            monitor.warn(Kind::PartialByte, monitor.finding());
        }
        if !is_stop {
            monitor.waited(Kind::BusFree, self.stop_at.take(), self.limits.bus_free);
            monitor.waited(Kind::StartSetup, self.rise_at, self.limits.start_setup);
        } else if listening {
            monitor.waited(Kind::StopSetup, self.rise_at, self.limits.stop_setup);
        }
        self.restart();
        (self.rise_at, self.fall_at) = (None, None);
        if is_stop {
            self.stop_at = now.filter(|_| listening);
        } else {
            (self.role, self.start_at) = (Role::Address, now);
        }
    }

    fn rise(&mut self, sda: bool, monitor: &mut Monitor, cycles: &mut Cycles) {
        monitor.waited(Kind::I2cClockPeriod, self.rise_at, self.limits.period);
        monitor.pulse(Kind::I2cClockLow, self.fall_at, self.limits.low);
        if self.sda == SdaDriver::Host {
            monitor.waited(Kind::DataSetup, self.data_at, self.limits.data_setup);
        }
        self.clocks += 1;
        self.shift = self.shift << 1 | u8::from(sda);
        match (self.clocks, self.role) {
            (8, _) => self.next = self.byte(monitor, cycles),
            // Not at the eighth clock, when the model's answer is still on SDA.
            (NINTH, Role::Read) => {
                cycles.push((1, Cycle::read(self.is_data, 0)));
                if sda {
                    self.next = Role::Ignored;
                }
            }
            (NINTH, Role::Address) if self.next != Role::Ignored => {
                // Only a recording shows the real chip's acknowledge, or its absence.
                self.was_silent = sda && monitor.is_recording();
                if !self.was_silent {
                    self.answered += 1;
                } else if self.adopted == Some(self.address) {
                    self.was_silent = false;
                    monitor.warn(
                        Kind::NoAcknowledge,
                        monitor.finding().at_address(self.address),
                    );
                } else {
                    self.note_unanswered(monitor);
                }
            }
            _ => {}
        }
    }

    fn fall(&mut self, monitor: &mut Monitor) {
        monitor.waited(
            Kind::StartHold,
            self.start_at.take(),
            self.limits.start_hold,
        );
        monitor.pulse(Kind::I2cClockHigh, self.rise_at, self.limits.high);
        // Round an acknowledge, and in a read, the next edge on SDA may not be the host's.
        let is_hosts = self.clocks < 8 && self.role != Role::Read;
        self.data_held_from = Some(monitor.now).filter(|_| is_hosts);
        if self.clocks == NINTH {
            (self.role, self.clocks) = (self.next, 0);
        }
        self.sda = match (self.role, self.clocks) {
            (Role::Read, ..8) => SdaDriver::Bit(7 - self.clocks),
            (Role::Read, _) => SdaDriver::Host,
            (_, 8) if self.next != Role::Ignored => SdaDriver::Acknowledge,
            _ => SdaDriver::Host,
        };
    }

    /// Takes a whole byte, and returns the role of the next.
    fn byte(&mut self, monitor: &mut Monitor, cycles: &mut Cycles) -> Role {
        let byte = self.shift;
        // A scan never gets past the address.
        if matches!(self.role, Role::Control | Role::Payload { .. }) {
            self.adopted = Some(self.address);
            if std::mem::take(&mut self.was_silent) {
                monitor.warn(
                    Kind::NoAcknowledge,
                    monitor.finding().at_address(self.address),
                );
            }
        }
        match self.role {
            Role::Ignored => Role::Ignored,
            Role::Address => {
                self.address = byte >> 1;
                if self.register_in_address {
                    (self.address, self.is_data) = (self.address & !1, self.address & 1 == 1);
                }
                match (self.answers_to(self.address, monitor), byte & 1) {
                    (true, 0) if self.register_in_address => Role::Payload { is_last: false },
                    (true, 0) => Role::Control,
                    (true, _) => Role::Read,
                    (false, _) => {
                        self.note_unanswered(monitor);
                        Role::Ignored
                    }
                }
            }
            Role::Control => {
                if byte & !(ONE_BYTE | IS_DATA) != 0 {
                    monitor.warn(Kind::BadControlByte, monitor.finding().for_command(byte));
                }
                self.is_data = byte & IS_DATA != 0;
                Role::Payload {
                    is_last: byte & ONE_BYTE != 0,
                }
            }
            Role::Payload { is_last } => {
                cycles.push((1, Cycle::written(self.is_data, byte)));
                if is_last { Role::Control } else { self.role }
            }
            Role::Read => Role::Read,
        }
    }
}

impl Decoder for I2c {
    /// SDA is taken to have moved while the clock was low.
    fn order(&self, new: Pins) -> [u32; 4] {
        let clock = Wire::Scl.bit();
        [
            if is_high(new, Wire::Scl) { 0 } else { clock },
            !clock,
            clock,
            0,
        ]
    }

    fn change(&mut self, old: Pins, new: Pins, monitor: &mut Monitor, cycles: &mut Cycles) {
        let (scl, sda) = (is_high(new, Wire::Scl), is_high(new, Wire::Sda));
        let (now, listening) = (Some(monitor.now), self.role != Role::Ignored);
        if scl != is_high(old, Wire::Scl) {
            match (listening, scl) {
                (true, true) => self.rise(sda, monitor, cycles),
                (true, false) => self.fall(monitor),
                (false, _) => {}
            }
            *(if scl {
                &mut self.rise_at
            } else {
                &mut self.fall_at
            }) = now;
        } else if sda != is_high(old, Wire::Sda) {
            if scl {
                return self.condition(sda, monitor);
            }
            monitor.waited(
                Kind::DataHold,
                self.data_held_from.take(),
                self.limits.data_hold,
            );
            self.data_at = now;
        }
    }

    fn selected(&self, _: Pins) -> u8 {
        (!matches!(self.role, Role::Ignored | Role::Address)).into()
    }

    fn restart(&mut self) {
        (self.role, self.clocks, self.sda) = (Role::Ignored, 0, SdaDriver::Host);
        self.data_held_from = None;
    }

    fn sda(&self) -> Sda {
        match self.sda {
            SdaDriver::Host => Sda::Released,
            SdaDriver::Acknowledge => Sda::Acknowledge,
            SdaDriver::Bit(bit) => Sda::Bit {
                is_data: self.is_data,
                bit,
            },
        }
    }

    fn i2c_address(&self) -> Option<u8> {
        self.adopted.or(Some(self.target.address))
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        if self.adopted.is_some() {
            return;
        }
        // A scan tries every address as often as the one that answers.
        let tried = self
            .unanswered
            .iter()
            .filter(|(_, (count, _))| *count > self.answered);
        let likeliest = tried
            .map(|(&address, &(count, finding))| {
                (self.answers_to(address, monitor), count, finding)
            })
            .min_by_key(|&(is_own, count, _)| Reverse((is_own, count)));
        match likeliest {
            Some((true, _, finding)) => monitor.warn(Kind::NoAcknowledge, finding),
            Some((false, _, finding)) => monitor.warn(Kind::OtherAddress, finding),
            None => {}
        }
    }
}
