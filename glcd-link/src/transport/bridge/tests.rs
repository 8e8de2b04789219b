//! The host's end, against the real server and the simulator behind a pseudo-terminal.

use std::{
    io::{Read, Write},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use glcd_bridge::{Fault, MAX_OPS_BYTES, Op, Reply, Server, execute, request};
use glcd_core::module::Entry;
use glcd_profiles::{EA_DOGM128, GDM12864A};
use glcd_sim::{Glass, Sim};
use serialport::{SerialPort, TTYPort};

use crate::{
    Error, ErrorKind, Link, Options, Target,
    link::model,
    show::{Setup, Viewer, test_picture},
    transport::Simulated,
};

/// The far end of a port. `tamper` sees each reply with its number, and gives what to send or `None` to hang up.
struct Fake {
    target: Target,
    /// Keeps the port alive between two runs.
    port: TTYPort,
    /// The glass after each request.
    glasses: JoinHandle<Vec<Glass>>,
}

impl Fake {
    fn new(
        module: Entry,
        mut tamper: impl FnMut(usize, Reply) -> Option<Vec<u8>> + Send + 'static,
    ) -> Self {
        let (mut far, port) = TTYPort::pair().unwrap();
        far.set_timeout(Duration::from_secs(60)).unwrap();
        let glasses = thread::spawn(move || {
            let sim = Sim::new(model(module, module.usual_interface()).unwrap());
            let (mut pins, mut server, mut glasses) =
                (Simulated::new(&sim), Server::new(), Vec::new());
            let mut bytes = [0; 4096];
            'serving: while let Ok(count @ 1..) = far.read(&mut bytes) {
                for reply in bytes[..count]
                    .iter()
                    .filter_map(|&byte| server.receive(byte, &mut pins))
                {
                    let Some(answer) = tamper(glasses.len(), reply) else {
                        break 'serving;
                    };
                    far.write_all(&answer).unwrap();
                    glasses.push(sim.glass());
                }
            }
            sim.assert_clean();
            glasses
        });
        Self {
            target: Target::Serial(port.name().unwrap()),
            port,
            glasses,
        }
    }

    fn show(&self, module: Entry) -> Result<Glass, Error> {
        let link = Link::open(&self.target, &Options::default(), None)?;
        let mut viewer = Viewer::new(&link, module, &Setup::default())?;
        let picture = test_picture(viewer.size());
        viewer.show(&picture).map(|()| picture)
    }

    fn finish(self) -> Vec<Glass> {
        drop(self.port);
        self.glasses.join().unwrap()
    }
}

fn honest(_: usize, reply: Reply) -> Option<Vec<u8>> {
    Some(reply.encode().into())
}

#[test]
fn a_second_run_takes_a_few_round_trips_and_never_blanks_the_glass() {
    for module in [GDM12864A.entry(), EA_DOGM128.entry()] {
        let first_run = Fake::new(module, honest);
        let picture = first_run.show(module).unwrap();
        let first = first_run.finish().len();

        let fake = Fake::new(module, honest);
        fake.show(module).and_then(|_| fake.show(module)).unwrap();
        let second = &fake.finish()[first..];
        assert!(
            (2..=4).contains(&second.len()),
            "{} round trips",
            second.len()
        );
        assert!(second.iter().all(|glass| *glass == picture));
    }
}

#[test]
fn each_fault_of_the_link_has_its_own_error_in_bounded_time() {
    type Tamper = fn(usize, Reply) -> Option<Vec<u8>>;
    let cases: [(Tamper, ErrorKind, &str); 7] = [
        (
            |_, _| Some(Vec::new()),
            ErrorKind::NotABridge,
            "does not answer as a glcd bridge",
        ),
        (
            |_, _| Some(b"$GPGGA,,,\r\n\0".repeat(9)),
            ErrorKind::NotABridge,
            "does not answer as a glcd bridge",
        ),
        (
            |_, mut reply| {
                (reply.version, reply.outcome) = (2, Err(Fault::Version));
                honest(0, reply)
            },
            ErrorKind::NotABridge,
            "speaks version 2",
        ),
        (
            |number, reply| {
                let mut frame = reply.encode();
                frame[1] ^= u8::from(number == 1) << 4;
                Some(frame.into())
            },
            ErrorKind::Corrupt,
            "a frame from the bridge",
        ),
        (
            |number, mut reply| {
                if number == 1 {
                    (reply.sequence, reply.outcome) = (0, Err(Fault::Corrupt));
                }
                honest(0, reply)
            },
            ErrorKind::Corrupt,
            "reached the bridge corrupt",
        ),
        (
            |number, reply| honest(0, reply).filter(|_| number == 0),
            ErrorKind::Lost,
            "has gone",
        ),
        (
            |number, reply| {
                honest(0, reply)
                    .filter(|_| number == 0)
                    .or(Some(Vec::new()))
            },
            ErrorKind::Lost,
            "stopped answering",
        ),
    ];
    thread::scope(|scope| {
        for (tamper, kind, words) in cases {
            scope.spawn(move || {
                let (fake, start) = (Fake::new(EA_DOGM128.entry(), tamper), Instant::now());
                let error = fake.show(EA_DOGM128.entry()).unwrap_err();
                assert!(
                    error.kind() == kind && error.to_string().contains(words),
                    "{error}, not {words}"
                );
                assert!(start.elapsed() < Duration::from_secs(30));
            });
        }
    });
}

#[test]
fn a_port_serves_one_program_at_a_time() {
    let fake = Fake::new(GDM12864A.entry(), honest);
    let _first = Link::open(&fake.target, &Options::default(), None).unwrap();
    assert_eq!(
        fake.show(GDM12864A.entry()).unwrap_err().kind(),
        ErrorKind::Busy
    );
}

#[test]
fn the_bytes_of_version_1_never_change() {
    let mut ops = Vec::<u8>::new();
    for op in [
        Op::Set {
            line: 10,
            high: true,
        },
        Op::Wait(450),
        Op::Wait(1_000_000),
        Op::Put(0),
        Op::Note(7),
    ] {
        op.encode(|bytes| ops.extend(bytes));
    }
    assert_eq!(
        ops,
        [
            0x6a, 0x88, 0x01, 0x40, 0x42, 0x0f, 0, 0x02, 0, 0x09, 7, 0, 0, 0
        ]
    );

    let mut frame = Vec::new();
    request(1, &[], |byte| frame.push(byte)).unwrap();
    assert_eq!(
        frame,
        [0x08, 0x47, 0x01, 0x01, 0x80, 0x43, 0x88, 0xe4, 0x00]
    );
    let (mut server, mut pins) = (Server::new(), Simulated::new(&Sim::new(&GDM12864A)));
    let reply = frame
        .iter()
        .find_map(|&byte| server.receive(byte, &mut pins))
        .unwrap();
    assert_eq!(
        reply.encode(),
        [
            0x04, 0x67, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x05, 0xe9, 0xf3, 0xd6, 0xb4,
            0x00
        ]
    );
}

#[test]
fn a_damaged_or_overlong_request_moves_no_pin_and_any_operations_end() {
    let sim = Sim::new(&GDM12864A);
    let (mut server, mut pins, mut frame) = (Server::new(), Simulated::new(&sim), Vec::new());
    request(1, &[0x6a, 0x02, 0x00, 0x4a], |byte| frame.push(byte)).unwrap();
    let flips = (0..8 * frame.len()).map(|bit| {
        let mut damaged = frame.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        damaged
    });
    for damaged in flips.chain([vec![0x6a; 2 * MAX_OPS_BYTES]]) {
        let replies: Vec<_> = damaged
            .iter()
            .chain(&[0])
            .filter_map(|&byte| server.receive(byte, &mut pins))
            .collect();
        assert!(
            !replies.is_empty()
                && replies
                    .iter()
                    .all(|reply| reply.outcome == Err(Fault::Corrupt))
        );
    }
    assert_eq!(sim.counters().hal_operations, 0);

    // A poll that goes back over one that is met would never reach its own limit.
    let nested = [0x05, 0, 0, 9, 0, 0, 0x05, 1, 1, 9, 0, 6];
    assert_eq!(execute(&nested, &mut pins), Err(Fault::Malformed));
    assert_eq!(
        execute(&[0x06, 1, 0, 0, 9, 0, 0xff], &mut pins),
        Err(Fault::Malformed)
    );
}
