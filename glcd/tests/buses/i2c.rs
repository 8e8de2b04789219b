//! The bytes on an I2C bus.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use glcd::Error;
use glcd::bus::{AddressError, BusError, BusInfo, I2cBus, I2cError, check_i2c_address};
use proptest::prelude::*;

use crate::support::{Call::*, *};

const NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);

fn write(address: u8, bytes: &[u8]) -> Transaction {
    Transaction::write(address, bytes.to_vec())
}

/// Gives `test` a bus in each form, over a mock that expects `transfers`.
fn expect(transfers: &[Transaction], test: impl Fn(Form, I2cBus<Mock, NoopDelay>)) {
    for form in FORMS {
        let mut i2c = Mock::new(transfers);
        test(form, I2cBus::new(i2c.clone(), NoopDelay));
        i2c.done();
    }
}

#[test]
fn neighbouring_writes_share_a_transfer_until_a_wait_or_a_close() {
    let transfers = [
        write(0x3c, &[0x00, 0xae, 0x81, 0x7f]),
        write(0x3c, &[0x40, 1, 2, 3]),
        write(0x3c, &[0x40, 4]),
        write(0x3c, &[0x00, 0xaf]),
    ];
    expect(&transfers, |form, mut bus| {
        let commands = [Open, Command(&[0xae]), Data(&[]), Command(&[0x81, 0x7f])];
        form.run(&mut bus, &commands).unwrap();
        let data = [Data(&[1, 2]), Data(&[3]), Wait(1), Data(&[4])];
        form.run(&mut bus, &data).unwrap();
        form.run(&mut bus, &[Command(&[0xaf]), Close, Data(&[]), Close])
            .unwrap();
    });
}

#[test]
fn the_users_address_wins_over_the_profiles() {
    let transfers = [write(0x3f, &[0x00, 0xe3]), write(0x3d, &[0x00, 0xe3])];
    expect(&transfers, |form, mut bus| {
        let calls = [Open, Command(&[0xe3]), Close];
        bus.set_default_address(0x3f);
        form.run(&mut bus, &calls).unwrap();
        let mut bus = bus.with_address(0x3d).with_longest_transfer::<32>();
        bus.set_default_address(0x3f);
        form.run(&mut bus, &calls).unwrap();
    });
}

#[test]
fn a_doubled_address_is_refused_with_the_right_one() {
    for (given, address) in [(0x78, 0x3c), (0x79, 0x3c), (0x7a, 0x3d), (0x7e, 0x3f)] {
        expect(&[], |form, bus| {
            let refusal = I2cError::Address(AddressError::Doubled { given, address });
            assert_eq!(
                form.run(&mut bus.with_address(given), &[Open]),
                Err(refusal)
            );
        });
    }
    assert_eq!(
        check_i2c_address(0x78).unwrap_err().to_string(),
        "I2C address 0x78 includes the read/write bit: use 0x3C"
    );
    for given in [0x00, 0x07, 0xf0, 0xff] {
        assert_eq!(
            check_i2c_address(given),
            Err(AddressError::Reserved { given })
        );
    }
}

#[test]
fn errors_name_the_address_and_leave_nothing_queued() {
    let transfers = [
        write(0x3c, &[0x00, 0xae]).with_error(NACK),
        write(0x3c, &[0x40, 2]).with_error(ErrorKind::Bus),
        write(0x3c, &[0x40, 4]),
    ];
    expect(&transfers, |form, mut bus| {
        let silence = form.run(&mut bus, &[Open, Command(&[0xae]), Data(&[1])]);
        assert_eq!(
            Error::Hal(silence.unwrap_err()).to_string(),
            "the HAL failed: no acknowledge at I2C address 0x3C (NoAcknowledge(Address))"
        );
        let (address, cause) = (0x3c, ErrorKind::Bus);
        assert_eq!(
            form.run(&mut bus, &[Open, Data(&[2]), Close]),
            Err(I2cError::Transfer { address, cause })
        );
        form.run(&mut bus, &[Data(&[3]), Open, Data(&[4]), Close])
            .unwrap();
    });
}

#[test]
fn reset_moves_after_what_was_queued_even_if_that_fails() {
    let transfers = [write(0x3c, &[0x00, 0xae]).with_error(NACK)];
    expect(&transfers, |form, bus| {
        let levels = Levels::default();
        let mut bus = bus.with_reset(levels.pin("reset"));
        let outcome = form.run(
            &mut bus,
            &[Open, Reset(false), Command(&[0xae]), Reset(true)],
        );
        let (address, cause) = (0x3c, NACK);
        assert_eq!(
            outcome,
            Err(BusError::Data(I2cError::NoAcknowledge { address, cause }))
        );
        assert_eq!(levels.take(), [("reset", true), ("reset", false)]);
    });
}

fn transfers<const LONGEST: usize>(form: Form, calls: &[Call]) -> Vec<Vec<u8>> {
    let tap = Tap::default();
    let mut bus = I2cBus::new(tap.clone(), NoopDelay).with_longest_transfer::<LONGEST>();
    form.run(&mut bus, calls).unwrap();
    form.run(&mut bus, &[Close]).unwrap();
    tap.take().into_iter().map(|sent| sent.bytes).collect()
}

#[test]
fn a_frame_costs_little_more_than_its_picture() {
    let cost = |calls: &[Call]| {
        let tap = Tap::default();
        let mut bus = I2cBus::new(tap.clone(), NoopDelay);
        Form::Blocking.run(&mut bus, calls).unwrap();
        Form::Blocking.run(&mut bus, &[Close]).unwrap();
        let with_address = |sent: &Written| 1 + sent.bytes.len();
        tap.take().iter().map(with_address).sum::<usize>()
    };
    let page = Data(&[0x55; 128]);
    let mut window = vec![Command(&[0x21, 0, 127, 0x22, 0, 7])];
    window.extend([page; 8]);
    assert_eq!(cost(&window), 1042);
    assert_eq!(cost(&[Command(&[0xb0, 0x02, 0x10]), page].repeat(8)), 1080);
}

#[test]
fn any_writes_arrive_whole_within_any_limit() {
    let write = (any::<bool>(), prop::collection::vec(any::<u8>(), 0..300));
    glcd_rig::check(48, prop::collection::vec(write, 0..6), |writes| {
        let (mut calls, mut expected) = (Vec::new(), Vec::new());
        for (is_data, bytes) in &writes {
            let (call, control) = if *is_data {
                (Data(bytes), 0x40)
            } else {
                (Command(bytes), 0x00)
            };
            calls.push(call);
            expected.extend(bytes.iter().map(|&byte| (control, byte)));
        }
        for form in FORMS {
            for (longest, sent) in [
                (2, transfers::<2>(form, &calls)),
                (32, transfers::<32>(form, &calls)),
                (255, transfers::<255>(form, &calls)),
            ] {
                assert!(
                    sent.iter()
                        .all(|bytes| (2..=longest).contains(&bytes.len()))
                );
                let heard = sent
                    .iter()
                    .flat_map(|bytes| bytes[1..].iter().map(|&byte| (bytes[0], byte)));
                assert_eq!(&heard.collect::<Vec<(u8, u8)>>(), &expected);
            }
        }
    });
}
