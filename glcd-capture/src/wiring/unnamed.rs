//! An I2C bus among signals whose names say nothing.

use glcd_sim::Level;

/// The clock pulses of a byte and its acknowledge.
const PULSES: u32 = 9;

/// The places of SCL and SDA, if just two signals are busy and they carry whole I2C transfers.
/// `changes` has each signal's place and level, in order.
pub fn find_i2c(changes: &[(usize, Level)], signals: usize) -> Option<[usize; 2]> {
    let mut counts = vec![0; signals];
    changes.iter().for_each(|&(place, _)| counts[place] += 1);
    let busy: Vec<_> = (0..signals).filter(|&at| counts[at] > PULSES).collect();
    let [one, other] = busy[..] else { return None };
    let orders = [[one, other], [other, one]];
    orders.into_iter().find(|&order| is_i2c(changes, order))
}

/// Whether most of the spans between a START and the next condition hold whole bytes.
fn is_i2c(changes: &[(usize, Level)], [scl, sda]: [usize; 2]) -> bool {
    let (mut clock, mut data, mut pulses) = (true, true, None::<u32>);
    let (mut whole, mut broken) = (0, 0);
    for &(place, level) in changes {
        let is_high = level != Level::Low;
        if place == scl {
            pulses = pulses.map(|count| count + u32::from(is_high && !clock));
            clock = is_high;
        } else if place == sda && std::mem::replace(&mut data, is_high) != is_high && clock {
            // The pulse that sets up the condition is no bit.
            match std::mem::replace(&mut pulses, (!is_high).then_some(0)) {
                Some(count) if count > PULSES && count % PULSES == 1 => whole += 1,
                Some(_) => broken += 1,
                None => {}
            }
        }
    }
    whole > 2 * broken
}
