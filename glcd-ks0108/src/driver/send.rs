//! Serving the lanes over a blocking bus.

use glcd_core::{
    Error, Feature,
    bus::{Bus, Register, Select, Strobe},
};

use super::Outcome;
use crate::{
    command::{STATUS_BUSY, STATUS_RESET},
    lane::{Lane, Source},
    patience::Patience,
    profile::{Config, STANDARD_STROBE},
};

/// A poll lasts at least 1 µs, and no profile's chip is busy for over 600 µs.
const MAX_POLLS: u16 = 2000;

/// Polls until the chip is ready.
#[inline(always)]
pub fn poll<B: Bus>(bus: &mut B, chip: u8, select: Select, strobe: Strobe) -> Outcome<B> {
    let mut polls = MAX_POLLS;
    loop {
        let status = bus
            .read(select, Register::Command, strobe)
            .map_err(Error::Hal)?;
        let status = status.ok_or(Error::Unsupported(Feature::Reading))?;
        if status & (STATUS_BUSY | STATUS_RESET) == 0 {
            return Ok(());
        }
        polls -= 1;
        if polls == 0 {
            return Err(Error::Timeout { chip, status });
        }
    }
}

/// One write, once the chip is ready.
#[inline(always)]
fn put<B: Bus>(
    bus: &mut B,
    patience: &mut Patience,
    (chip, select): (u8, Select),
    (register, byte): (Register, u8),
    strobe: Strobe,
) -> Outcome<B> {
    if B::READABLE {
        poll(bus, chip, select, strobe)?;
    } else if let Some(time) = patience.before_write(chip) {
        bus.wait(time).map_err(Error::Hal)?;
    }
    bus.write(select, register, &[byte], strobe)
        .map_err(Error::Hal)
}

/// Most of a frame on most modules: data for two chips. An 8-bit MCU keeps up with them only if
/// this loop has its registers to itself.
#[inline(never)]
fn put_pairs<B: Bus>(
    bus: &mut B,
    patience: &mut Patience,
    [left, right]: &mut [Lane<'_>; 2],
) -> Outcome<B> {
    let (left_select, right_select) = (left.select, right.select);
    let count = left.data_next().min(right.data_next());
    for (&first, &second) in left.take_data(count).iter().zip(right.take_data(count)) {
        put(
            bus,
            patience,
            (0, left_select),
            (Register::Data, first),
            STANDARD_STROBE,
        )?;
        put(
            bus,
            patience,
            (1, right_select),
            (Register::Data, second),
            STANDARD_STROBE,
        )?;
    }
    Ok(())
}

#[cold]
#[inline(never)]
fn put_slowly<B: Bus>(
    bus: &mut B,
    patience: &mut Patience,
    lane: &Lane<'_>,
    write: (Register, u8),
    config: &Config,
) -> Outcome<B> {
    put(
        bus,
        patience,
        (lane.chip, lane.select),
        write,
        config.pace.strobe,
    )
}

/// Sends all that `source` has, to each chip in turn.
#[inline(never)]
pub fn send<B: Bus>(bus: &mut B, config: &Config, source: &mut dyn Source<'_>) -> Outcome<B> {
    let patience = &mut Patience::new(config, bus.stretch(config.pace.strobe));
    let interleaved = B::READABLE || patience.gains_by_interleaving();
    // Constant times let a cycle-counting delay fold to a few instructions.
    let standard = config.pace.strobe == STANDARD_STROBE;
    let mut lanes = Lane::for_each_chip(config);
    let lanes = lanes
        .get_mut(..config.layout.chips.into())
        .unwrap_or_default();
    let mut unfinished = true;
    while core::mem::take(&mut unfinished) {
        if let Ok(pair) = <&mut [_; 2]>::try_from(&mut *lanes) {
            if standard && interleaved && pair.iter().all(|lane| lane.data_next() > 1) {
                put_pairs(bus, patience, pair)?;
            }
        }
        for lane in &mut *lanes {
            while let Some(write) = lane.next(source) {
                if standard {
                    put(
                        bus,
                        patience,
                        (lane.chip, lane.select),
                        write,
                        STANDARD_STROBE,
                    )?;
                } else {
                    put_slowly(bus, patience, lane, write, config)?;
                }
                if interleaved {
                    unfinished = true;
                    break;
                }
            }
        }
    }
    match patience.at_end() {
        Some(time) if !B::READABLE => bus.wait(time).map_err(Error::Hal),
        _ => Ok(()),
    }
}
