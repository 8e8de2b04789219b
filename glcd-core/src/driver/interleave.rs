//! Serving the chips' queues over a blocking bus.

use super::{
    Controller, Failure, MAX_CHIPS, Protocol, Sent,
    queue::{ChipQueue, Source},
    timer::BusyTimer,
};
use crate::bus::{Bus, Register};

#[inline]
fn is_polled(protocol: &Protocol, bus: &impl Bus) -> bool {
    bus.wiring().readable && protocol.busy_flags != 0
}

/// Sends `bytes` to every chip, and then all that `source` has for each.
#[inline(never)]
pub fn send<'a, B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    (register, bytes): (Register, &'a [u8]),
    source: &mut dyn Source<'a>,
) -> Sent<B> {
    let protocol = controller.protocol(bus.wiring().interface);
    let mut queues: [_; MAX_CHIPS] = ChipQueue::all(controller, register, bytes);
    let queues = queues.get_mut(..protocol.chips.into()).unwrap_or_default();
    queues.iter_mut().for_each(|queue| _ = source.begin(queue));
    // On a bus slower than the chips, taking turns would only add select changes.
    let in_turn = is_polled(&protocol, bus)
        || BusyTimer::new(&protocol, bus.stretch(protocol.strobe)).has_waits();
    for queues in queues.chunks_mut(if in_turn { MAX_CHIPS } else { 1 }) {
        if protocol.strobe == protocol.usual_strobe {
            serve::<B, true>(bus, controller, queues, source)?;
        } else {
            serve::<B, false>(bus, controller, queues, source)?;
        }
    }
    Ok(())
}

// An 8-bit MCU keeps up with the chips only if this loop has its registers to itself.
#[inline(never)]
fn serve<'a, B: Bus, const USUAL_STROBE: bool>(
    bus: &mut B,
    controller: &impl Controller,
    queues: &mut [ChipQueue<'a>],
    source: &mut dyn Source<'a>,
) -> Sent<B> {
    let mut protocol = controller.protocol(bus.wiring().interface);
    if USUAL_STROBE {
        // The same times, but these the compiler knows.
        protocol.strobe = protocol.usual_strobe;
    }
    let mut timer = BusyTimer::new(&protocol, bus.stretch(protocol.strobe));
    let mut unfinished = queues.len() as u8;
    while unfinished > 0 {
        for queue in queues.iter_mut().filter(|queue| !queue.finished) {
            if let Some(&byte) = queue.data.next() {
                write(bus, &protocol, &mut timer, queue, (Register::Data, byte))?;
            } else {
                match source.after_data(queue) {
                    Some(other) => write(bus, &protocol, &mut timer, queue, other)?,
                    None => (queue.finished, unfinished) = (true, unfinished - 1),
                }
            }
        }
    }
    match timer.at_end() {
        Some(time) if !is_polled(&protocol, bus) => bus.wait(time).map_err(Failure::Bus),
        _ => Ok(()),
    }
}

/// One write, once the chip is ready.
#[inline(always)]
fn write<B: Bus>(
    bus: &mut B,
    protocol: &Protocol,
    timer: &mut BusyTimer,
    queue: &ChipQueue<'_>,
    (register, byte): (Register, u8),
) -> Sent<B> {
    let select = queue.select;
    if is_polled(protocol, bus) {
        protocol.wait_until_ready(bus, &queue.chip, select)?;
    } else if let Some(time) = timer.before_write(queue.chip) {
        bus.wait(time).map_err(Failure::Bus)?;
    }
    bus.write(select, protocol.on_bus(register), &[byte], protocol.strobe)
        .map_err(Failure::Bus)
}
