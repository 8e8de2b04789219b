//! Carrying out steps on a blocking bus.

use core::convert::Infallible;

use super::{
    Controller, Failure, Sent, Steps, interleave,
    sequence::{PIECE, fill_piece},
    sources::NoMore,
    state::State,
    timer::BusyTimer,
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

/// Writes `count` bytes to a lone chip that is busy after each: first `bytes`, and then zeros.
fn put_paced<B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    ready_flags: Option<u8>,
    register: Register,
    (bytes, count): (&[u8], usize),
) -> Sent<B> {
    let protocol = controller.protocol(bus.wiring().interface);
    let (select, polled) = (controller.area(0).select, protocol.is_polled(bus.wiring()));
    let rest = BusyTimer::new(&protocol, bus.stretch(protocol.strobe)).rest();
    for index in 0..count {
        if polled && protocol.ready_flags != 0 {
            protocol.wait_for_flags(bus, select, ready_flags.unwrap_or(protocol.ready_flags))?;
        } else if polled {
            protocol.wait_until_ready(bus, &0, select)?;
        }
        let byte = [bytes.get(index).copied().unwrap_or(0)];
        bus.write(select, protocol.on_bus(register), &byte, protocol.strobe)
            .map_err(Failure::Bus)?;
        if !polled && rest.0 > 0 {
            bus.wait(rest).map_err(Failure::Bus)?;
        }
    }
    Ok(())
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
        let protocol = self.controller.protocol(self.bus.wiring().interface);
        let sent = if protocol.sends_blocks && protocol.is_paced() {
            put_paced(
                self.bus,
                self.controller,
                self.ready_flags,
                register,
                (bytes, count),
            )
        } else {
            put_copy(self.bus, self.controller, register, bytes, count)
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
