//! The command in a pseudo-terminal of 80 by 24.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::common::Desk;

const TIME_LIMIT: Duration = Duration::from_secs(120);

pub struct Pty {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    modes_at_start: String,
}

impl Pty {
    pub fn run(desk: &Desk, line: &str) -> Self {
        let size = PtySize::default();
        let pair = native_pty_system().openpty(size).unwrap();
        let modes_at_start = format!("{:?}", pair.master.get_termios());
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_glcd"));
        command.args(line.split_whitespace());
        command.cwd(desk.path(""));
        command.env("TERM", "xterm");
        let (mut reader, (sender, output)) =
            (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        let [rows, columns] = [size.rows, size.cols].map(|count| NonZeroU16::new(count).unwrap());
        Self {
            child: pair.slave.spawn_command(command).unwrap(),
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
            parser: vt100::Parser::new(rows, columns, 0),
            modes_at_start,
        }
    }

    /// Presses keys, and returns the screen once new output has put `wanted` on it.
    #[track_caller]
    pub fn press(&mut self, keys: &str, wanted: &str) -> String {
        self.parser.process(b"\x1b[H\x1b[J");
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        loop {
            let screen = self.parser.screen().contents();
            if screen.contains(wanted) {
                return screen;
            }
            let Ok(bytes) = self.output.recv_timeout(TIME_LIMIT) else {
                panic!("never saw {wanted:?}:\n{screen}");
            };
            self.parser.process(&bytes);
        }
    }

    /// The exit status. The terminal must be as it was found.
    pub fn finish(&mut self) -> u32 {
        while let Ok(bytes) = self.output.recv_timeout(TIME_LIMIT) {
            self.parser.process(&bytes);
        }
        assert!(!self.parser.screen().alternate_screen());
        assert_eq!(
            format!("{:?}", self.master.get_termios()),
            self.modes_at_start
        );
        self.child.try_wait().unwrap().map_or_else(
            || self.child.wait().unwrap().exit_code(),
            |status| status.exit_code(),
        )
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            _ = self.child.kill();
        }
    }
}
