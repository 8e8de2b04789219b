//! The bytes around the commands: an I2C address and control bytes, or a table's counts.

use anyhow::{Result, ensure};
use glcd_sim::Time;

use super::reading::{Sent, Step};

const ONE_BYTE: u8 = 0x80;
const IS_DATA: u8 = 0x40;
/// Fewer commands than this can fall into a pattern by chance.
const LEAST_COMMANDS: usize = 4;
const MOST_ARGUMENTS: u8 = 7;

/// The steps without their framing. The first is a transfer if they go over I2C, and no other is.
pub fn unwrap(mut steps: Vec<Step>) -> Result<Vec<Step>> {
    if !steps.iter().any(|step| matches!(step, Step::Transfer(_))) {
        mark_transfers(&mut steps);
    }
    let addresses = steps.iter().filter_map(|step| match step {
        Step::Transfer(address) => Some(*address),
        _ => None,
    });
    let Some(address) = addresses.reduce(Option::or) else {
        return Ok(counted(&steps)
            .or_else(|| prefixed(&steps))
            .unwrap_or(steps));
    };
    // Outside a transfer, every byte is a command.
    let (mut kept, mut control) = (vec![Step::Transfer(address)], Some(0));
    for step in steps {
        match (step, control) {
            (Step::Transfer(_), _) => control = None,
            (Step::Stop, _) => control = Some(0),
            (Step::Command(sent), None) => {
                ensure!(
                    sent.byte & !(ONE_BYTE | IS_DATA) == 0,
                    "line {}: an I2C transfer begins with {:02X}, which is no control byte",
                    sent.line,
                    sent.byte
                );
                control = Some(sent.byte);
            }
            (Step::Command(sent), Some(kind)) => {
                kept.push(if kind & IS_DATA == 0 {
                    Step::Command(sent)
                } else {
                    Step::Data(sent.byte)
                });
                control = control.filter(|_| kind & ONE_BYTE == 0);
            }
            (other, _) => kept.push(other),
        }
    }
    Ok(kept)
}

fn sent(step: &Step) -> Option<&Sent> {
    match step {
        Step::Command(sent) => Some(sent),
        _ => None,
    }
}

/// Finds the transfers in a plain run of bytes that begins with an address, or has a control byte for each.
fn mark_transfers(steps: &mut Vec<Step>) {
    let bytes: Vec<_> = steps.iter().filter_map(sent).cloned().collect();
    let is_control = |sent: &Sent| !sent.is_bare && matches!(sent.byte, 0 | ONE_BYTE | IS_DATA);
    let address = match &bytes[..] {
        [first, second, ..] if is_control(second) && second.byte != IS_DATA => {
            match (first.byte, &first.unknown) {
                (0x78 | 0x7A | 0x7C | 0x7E, None) => Some(Some(first.byte / 2)),
                (0x3C | 0x3D, None) => Some(Some(first.byte)),
                (0x3F, None) if bytes.len() > 2 * LEAST_COMMANDS => Some(Some(first.byte)),
                (_, Some(unknown)) if super::names::is_address(&unknown.name) => Some(None),
                _ => None,
            }
        }
        _ => None,
    };
    let is_paired = bytes.len() >= 2 * LEAST_COMMANDS
        && bytes.len() % 2 == 0
        && bytes.iter().step_by(2).all(is_control);
    if address.is_none() && !is_paired {
        return;
    }
    let (mut place, mut began) = (0, 0);
    for step in std::mem::take(steps) {
        let Some(own) = sent(&step) else {
            steps.push(step);
            continue;
        };
        // The same byte may be an argument, but not before a transfer has had one command.
        let is_again = own.byte == bytes[0].byte
            && own.is_bare == bytes[0].is_bare
            && (place == 0 || place > began + 2);
        let is_on_new_line = place == 0
            || bytes[place - 1].line != own.line
            || bytes[0].line == bytes[bytes.len() - 1].line;
        match address {
            Some(address)
                if is_again && is_on_new_line && bytes.get(place + 1).is_some_and(is_control) =>
            {
                steps.push(Step::Transfer(address));
                began = place;
            }
            None if place % 2 == 0 => steps.extend([Step::Transfer(None), step]),
            _ => steps.push(step),
        }
        place += 1;
    }
}

/// A table in which each command is followed by the count of its arguments. With bit 7 of the count
/// set, a delay comes after them.
fn counted(mut steps: &[Step]) -> Option<Vec<Step>> {
    let (mut kept, mut commands) = (Vec::new(), 0);
    while let [command @ Step::Command(_), Step::Command(count), rest @ ..] = steps {
        let length = Some(count.byte & 0x7F)
            .filter(|&length| length <= MOST_ARGUMENTS && count.unknown.is_none())?;
        let (arguments, rest) = rest.split_at_checked(length.into())?;
        kept.extend([command].into_iter().chain(arguments).cloned());
        (steps, commands) = (rest, commands + 1);
        if count.byte & 0x80 != 0 {
            let (delay, rest) = steps.split_first()?;
            kept.push(Step::Wait(Time::from_ms(sent(delay)?.byte.into())));
            steps = rest;
        }
    }
    (steps.is_empty() && commands >= LEAST_COMMANDS).then_some(kept)
}

/// A table in which each command comes after its length, and a length of 0 may end it.
fn prefixed(mut steps: &[Step]) -> Option<Vec<Step>> {
    let (mut kept, mut commands) = (Vec::new(), 0);
    while let [Step::Command(length), rest @ ..] = steps {
        let is_length =
            (1..=MOST_ARGUMENTS).contains(&length.byte) || length.byte == 0 && rest.is_empty();
        let (command, rest) = rest
            .split_at_checked(length.byte.into())
            .filter(|_| is_length)?;
        kept.extend_from_slice(command);
        (steps, commands) = (rest, commands + 1);
    }
    (steps.is_empty() && commands >= LEAST_COMMANDS).then_some(kept)
}
