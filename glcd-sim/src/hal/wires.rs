//! One module's place on the board, through which a peripheral moves wires and time.

use std::cell::RefMut;

use super::Error;
use super::board::{Attempt, Board, Socket};
use crate::wire::DATA;
use crate::{Kind, Lcd, Level, Time, Wire};

pub(crate) struct Wires<'a> {
    pub board: RefMut<'a, Board>,
    pub index: usize,
}

impl Wires<'_> {
    #[inline]
    pub fn socket(&mut self) -> &mut Socket {
        &mut self.board.sockets[self.index]
    }

    #[inline]
    pub fn lcd(&mut self) -> &mut Lcd {
        &mut self.socket().lcd
    }

    /// Every module, with the wires that lead to it from this one's pins.
    #[inline]
    fn reached(&mut self) -> impl Iterator<Item = (&mut Lcd, u32)> {
        let (own, shared) = (self.index, self.socket().shared);
        self.board
            .sockets
            .iter_mut()
            .enumerate()
            .map(move |(index, socket)| {
                (
                    &mut socket.lcd,
                    if index == own {
                        !0
                    } else {
                        shared & socket.shared
                    },
                )
            })
    }

    /// The modules that `wire` leads to.
    #[inline]
    pub fn on(&mut self, wire: Wire) -> impl Iterator<Item = &mut Lcd> {
        self.reached()
            .filter(move |(_, wires)| wires & wire.bit() != 0)
            .map(|(lcd, _)| lcd)
    }

    #[inline]
    pub fn set(&mut self, wire: Wire, level: Level) {
        self.on(wire).for_each(|lcd| lcd.set(wire, level));
        self.check_contention();
    }

    /// Changes several wires at one instant.
    pub fn apply(&mut self, levels: impl Iterator<Item = (Wire, Level)> + Clone) {
        for (lcd, wires) in self.reached() {
            lcd.apply(
                lcd.now(),
                levels.clone().filter(|(wire, _)| wires & wire.bit() != 0),
            );
        }
        self.check_contention();
    }

    #[inline]
    fn check_contention(&mut self) {
        if self.board.sockets.len() == 1 {
            return;
        }
        let contending = self.answering().count() > 1;
        if contending && !self.board.contending {
            for lcd in self.answering() {
                lcd.monitor.broken(Kind::Contention, lcd.monitor.finding());
            }
        }
        self.board.contending = contending;
    }

    /// The modules that are driving this one's data bus.
    fn answering(&mut self) -> impl Iterator<Item = &mut Lcd> {
        self.reached()
            .filter(|(lcd, wires)| wires & DATA != 0 && lcd.drives_data_bus())
            .map(|(lcd, _)| lcd)
    }

    pub fn is_sda_low(&mut self) -> bool {
        self.on(Wire::Sda).any(|lcd| lcd.is_sda_low())
    }

    /// Samples the data bus.
    pub fn sample(&mut self) -> u8 {
        let answer = self.answering().next().map(Lcd::sample);
        answer.unwrap_or_else(|| self.lcd().sample())
    }

    #[inline]
    pub fn wait(&mut self, span: Time) {
        self.board.wait(span);
    }

    pub fn begin_transfer(&mut self) -> Attempt {
        self.lcd().monitor.counters.transfers += 1;
        self.socket().attempt()
    }

    /// One pin or port access.
    #[inline]
    pub fn gpio<T>(&mut self, access: impl FnOnce(&mut Self) -> T) -> Result<T, Error> {
        let mut attempt = self.socket().attempt();
        attempt.next_byte()?;
        self.board.activity += 1;
        self.wait(self.board.gpio_time);
        let value = access(self);
        attempt.outcome.map(|()| value)
    }
}
