//! Carrying out steps on a blocking bus.

use core::convert::Infallible;

use super::{
    Controller, Failure, Sent, Steps, interleave,
    protocol::MAX_POLLS,
    sequence::{PIECE, fill_piece},
    sources::NoMore,
    state::State,
};
use crate::{
    bus::{Bus, Register},
    units::Nanoseconds,
};

/// Writes bytes that lie in RAM to every chip.
#[inline]
fn put<B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    register: Register,
    bytes: &[u8],
) -> Sent<B> {
    if controller.protocol(bus.wiring().interface).is_paced() {
        interleave::send(bus, controller, (register, bytes), &mut NoMore)
    } else {
        put_at_once(bus, controller, register, bytes).map_err(Failure::Bus)
    }
}

/// The same, for a lone chip that is never busy.
#[inline]
pub fn put_at_once<B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    register: Register,
    bytes: &[u8],
) -> Result<(), B::Error> {
    if bytes.is_empty() {
        return Ok(());
    }
    let protocol = controller.protocol(bus.wiring().interface);
    bus.write(
        controller.area(0).select,
        protocol.on_bus(register),
        bytes,
        protocol.strobe,
    )
}

/// Writes one byte to a lone chip, once its status has all of `flags`.
fn put_when_ready<B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    flags: u8,
    (register, byte): (Register, u8),
) -> Sent<B> {
    let protocol = controller.protocol(bus.wiring().interface);
    let (select, mut status) = (controller.area(0).select, 0);
    for _ in 0..MAX_POLLS {
        let read = bus.read(select, protocol.on_bus(Register::Command), protocol.strobe);
        status = read.map_err(Failure::Bus)?.ok_or(Failure::Unreadable)?;
        if status & flags == flags {
            return put_at_once(bus, controller, register, &[byte]).map_err(Failure::Bus);
        }
    }
    Err(Failure::Timeout { chip: 0, status })
}

/// Writes `count` bytes by way of RAM: first `bytes`, and then zeros.
#[inline(never)]
fn put_copy<B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    register: Register,
    bytes: &[u8],
    mut count: usize,
) -> Sent<B> {
    let mut bytes = bytes.iter();
    while count > 0 {
        let mut piece = [0; PIECE];
        fill_piece(&mut piece, &mut bytes);
        let piece = piece.get(..count).unwrap_or(&piece);
        put(bus, controller, register, piece)?;
        count -= piece.len();
    }
    Ok(())
}

/// Carries out steps as they come, until one fails.
pub struct Sender<'a, C, B: Bus> {
    bus: &'a mut B,
    controller: &'a C,
    state: &'a mut State,
    ready_flags: Option<u8>,
    // Kept apart, so that a bus that cannot fail pays for neither.
    bus_error: Option<B::Error>,
    poll_failure: Option<Failure<Infallible>>,
}

impl<'a, C: Controller, B: Bus> Sender<'a, C, B> {
    #[inline]
    pub fn new(bus: &'a mut B, controller: &'a C, state: &'a mut State) -> Self {
        Self {
            bus,
            controller,
            state,
            ready_flags: None,
            bus_error: None,
            poll_failure: None,
        }
    }

    #[inline]
    pub fn finish(self) -> Sent<B> {
        match (
            self.bus_error,
            self.poll_failure.filter(|_| self.bus.wiring().readable),
        ) {
            (Some(cause), _) => Err(Failure::Bus(cause)),
            (_, Some(Failure::Timeout { chip, status })) => Err(Failure::Timeout { chip, status }),
            (_, Some(_)) => Err(Failure::Unreadable),
            (None, None) => Ok(()),
        }
    }

    #[inline]
    fn is_ok(&self) -> bool {
        self.bus_error.is_none() && !(self.bus.wiring().readable && self.poll_failure.is_some())
    }

    #[inline]
    fn can_write(&self) -> bool {
        self.is_ok() && !self.state.is_in_reset()
    }

    #[inline(always)]
    fn write_padded(&mut self, register: Register, bytes: &[u8], count: usize) {
        if !self.can_write() {
            return;
        }
        let wiring = self.bus.wiring();
        let sent = match self.controller.protocol(wiring.interface).ready_flags {
            usual @ 1.. if wiring.readable => (0..count).try_for_each(|index| {
                let write = (register, bytes.get(index).copied().unwrap_or(0));
                put_when_ready(
                    self.bus,
                    self.controller,
                    self.ready_flags.unwrap_or(usual),
                    write,
                )
            }),
            _ => put_copy(self.bus, self.controller, register, bytes, count),
        };
        match sent {
            Ok(()) => {}
            Err(Failure::Bus(cause)) => self.bus_error = Some(cause),
            Err(Failure::Timeout { chip, status }) => {
                self.poll_failure = Some(Failure::Timeout { chip, status });
            }
            Err(Failure::Unreadable) => self.poll_failure = Some(Failure::Unreadable),
        }
    }
}

impl<C: Controller, B: Bus> Steps for Sender<'_, C, B> {
    #[inline]
    fn write(&mut self, register: Register, bytes: &[u8]) {
        self.write_padded(register, bytes, bytes.len());
    }

    #[inline]
    fn zeros(&mut self, count: usize) {
        self.write_padded(Register::Data, &[], count);
    }

    fn write_unpolled(&mut self, commands: &[u8]) {
        let protocol = self.controller.protocol(self.bus.wiring().interface);
        for &command in commands {
            if self.can_write() {
                let mut write = || {
                    // A polled write leaves its chip busy.
                    if protocol.is_polled(self.bus.wiring()) {
                        self.bus.wait(protocol.busy)?;
                    }
                    for chip in 0..protocol.chips {
                        let (select, byte) = (self.controller.area(chip).select, [command]);
                        self.bus.write(
                            select,
                            protocol.on_bus(Register::Command),
                            &byte,
                            protocol.strobe,
                        )?;
                    }
                    self.bus.wait(protocol.busy)
                };
                self.bus_error = write().err();
            }
        }
    }

    fn set_ready_flags(&mut self, flags: u8) {
        self.ready_flags = Some(flags);
    }

    #[inline]
    fn wait(&mut self, time: Nanoseconds) {
        if self.is_ok() {
            self.bus_error = self.bus.wait(time).err();
        }
    }

    #[inline]
    fn set_reset(&mut self, held: bool) {
        if self.is_ok() {
            self.state.before_reset(held && self.bus.wiring().has_reset);
            self.bus_error = self.bus.set_reset(held).err();
            if self.is_ok() {
                self.state.after_reset(held);
            }
        }
    }

    fn has_reset(&self) -> bool {
        self.bus.wiring().has_reset
    }
}
