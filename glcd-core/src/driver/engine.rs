//! One call of the driver, as a series of bus operations. It does no I/O itself, so it is compiled
//! once however many buses and async calls there are.

use core::ops::Range;

use super::{
    Block, Chips, Commands, Controller, Failure, Pointer, Protocol, Steps, Wiring,
    chips::{Effect, Operation},
    pacer::{Pacer, Turn},
    plan::{self, PageRuns},
    queue::ChipQueue,
    replay::{self, Step},
    sequence::PIECE,
};
use crate::{
    Changes,
    bus::{BusInfo, Register, Select},
    units::Nanoseconds,
};

/// What the bus is to do next.
pub enum Op<'a> {
    Open,
    Write(Select, Register, &'a [u8]),
    Status(Select, Register),
    Wait(Nanoseconds),
    Reset(bool),
    Close,
}

/// What a call is to send. It must be the same at every step.
pub enum Job<'a, 'frame, C> {
    Steps(&'a dyn Fn(&C, &mut dyn Steps)),
    Flush(&'a mut dyn Changes<'frame>),
}

/// What comes next, in order.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Open,
    Settle,
    Resynchronise,
    /// The job's steps, or its next run or block.
    Job,
    /// The bytes of a run whose address has gone.
    Run,
    Block,
    Icons,
    Sleep,
    Close,
    End,
}

/// What the operation in hand is waiting to learn.
#[derive(Clone, Copy, PartialEq)]
enum Awaits {
    Nothing,
    Status,
    EndOfReset,
}

/// What only chips that are busy after each byte need.
struct Paced<'frame, const CHIPS: usize> {
    pacer: Pacer,
    /// Where the piece goes, and what is left of it for each chip.
    register: Register,
    unsent: [Range<u8>; CHIPS],
    queues: [ChipQueue<'frame>; CHIPS],
}

pub struct Engine<'frame, const CHIPS: usize> {
    phase: Phase,
    awaits: Awaits,
    operation: Operation,
    failed: bool,
    /// A chip that any write wakes may be awake.
    woke: bool,
    icons: Range<u8>,
    /// The next step of the sequence in hand.
    step: usize,
    /// For a lone chip that is never busy: the pages still to be searched, and the run in hand.
    pages: Option<Range<u8>>,
    runs: PageRuns<'frame>,
    run: Option<(Commands, &'frame [u8])>,
    paced: Option<Paced<'frame, CHIPS>>,
    progress: [u8; 8],
    block: Option<(Pointer, Block)>,
    piece: [u8; PIECE],
}

impl<'frame, const CHIPS: usize> Engine<'frame, CHIPS> {
    /// Also puts `chips` in the state that holds if the call is dropped.
    #[inline]
    pub fn new(
        chips: &mut Chips<impl Controller, CHIPS>,
        bus: &mut impl BusInfo,
        effect: Effect,
    ) -> Self {
        let (operation, wiring) = (chips.begin(bus, effect), bus.wiring());
        chips.state.set_unknown();
        if effect == Effect::Flushes && operation.ends_synced && !wiring.garbles_when_cancelled {
            chips.state.set_interrupted();
        }
        let protocol = chips.protocol(wiring);
        let paced = || Paced {
            pacer: Pacer::new(
                &protocol,
                bus.stretch(protocol.strobe),
                protocol.is_polled(wiring),
            ),
            register: Register::Data,
            unsent: [const { 0..0 }; CHIPS],
            queues: ChipQueue::all(&chips.controller, Register::Data, &[]),
        };
        Self {
            phase: if operation.must_open {
                Phase::Open
            } else {
                Phase::Job
            },
            awaits: Awaits::Nothing,
            failed: false,
            woke: operation.must_resynchronise,
            operation,
            icons: 0..0,
            step: 0,
            pages: None,
            runs: PageRuns::NONE,
            run: None,
            paced: protocol.is_paced().then(paced),
            progress: [0; 8],
            block: None,
            piece: [0; PIECE],
        }
    }

    /// Takes the outcome of an operation. After a failure, all that is left is to put the bus at rest.
    #[inline]
    pub fn note<E>(
        &mut self,
        chips: &mut Chips<impl Controller, CHIPS>,
        wiring: Wiring,
        answer: Result<Option<u8>, E>,
    ) -> Result<(), Failure<E>> {
        let awaits = core::mem::replace(&mut self.awaits, Awaits::Nothing);
        let outcome = answer.map_err(Failure::Bus).and_then(|status| {
            match (awaits, &mut self.paced) {
                (Awaits::Status, Some(Paced { pacer, .. })) if wiring.readable => {
                    return pacer.hear(chips.protocol(wiring).busy_flags, status);
                }
                (Awaits::EndOfReset, _) => chips.state.after_reset(false),
                _ => {}
            }
            Ok(())
        });
        if outcome.is_err() {
            chips.state.set_unknown();
            self.phase = if self.failed { Phase::End } else { Phase::Open };
            (self.failed, self.paced) = (true, None);
        }
        outcome
    }

    /// The next operation, or `None` at the end.
    pub fn next<C: Controller>(
        &mut self,
        chips: &mut Chips<C, CHIPS>,
        wiring: Wiring,
        mut job: Job<'_, 'frame, C>,
    ) -> Option<Op<'_>> {
        let protocol = chips.protocol(wiring);
        let select = chips.controller.area(0).select;
        loop {
            if let Some(turn) = self.pace(chips, wiring, &protocol, &mut job) {
                let Paced { pacer, queues, .. } = self.paced.as_ref()?;
                let select = queues.get(usize::from(pacer.chip))?.select;
                return Some(match turn {
                    Turn::Write(register) => {
                        Op::Write(select, protocol.on_bus(register), &pacer.byte)
                    }
                    Turn::Wait(time) => Op::Wait(time),
                    Turn::Poll => {
                        self.awaits = Awaits::Status;
                        Op::Status(select, protocol.on_bus(Register::Command))
                    }
                });
            }
            match (self.phase, &mut job) {
                (Phase::Open, _) => {
                    self.phase = Phase::Settle;
                    return Some(Op::Open);
                }
                (Phase::Settle, _) => {
                    self.phase = match (self.failed, self.operation.must_resynchronise) {
                        (true, _) => Phase::End,
                        (false, true) => Phase::Resynchronise,
                        (false, false) => Phase::Job,
                    };
                    // Opening may have ended a strobe that an error left active.
                    if protocol.busy.0 > 0 {
                        return Some(Op::Wait(protocol.busy));
                    }
                }
                (Phase::Job, Job::Flush(changes)) => {
                    self.phase = self.plan(chips, &protocol, *changes);
                    if self.phase == Phase::Run && !self.run.as_ref()?.0.is_empty() {
                        let (register, (address, _)) =
                            (protocol.on_bus(Register::Command), self.run.as_ref()?);
                        return Some(Op::Write(select, register, address.bytes()));
                    }
                }
                (Phase::Run, _) => {
                    self.phase = Phase::Job;
                    return Some(Op::Write(
                        select,
                        protocol.on_bus(Register::Data),
                        self.run.as_ref()?.1,
                    ));
                }
                (Phase::Sleep, _) if !(self.woke && chips.must_sleep_again(wiring)) => {
                    self.phase = Phase::Close
                }
                (Phase::Close, _) => {
                    self.phase = Phase::End;
                    return Some(Op::Close);
                }
                (Phase::End, _) => {
                    if !self.failed {
                        chips.end(&self.operation);
                        // Only now, since a bus may have queued them.
                        chips.unsent_icons -= self.icons.len() as u8;
                    }
                    return None;
                }
                _ => match self.next_step(chips, wiring, &job) {
                    Some(Step::Write(_)) if chips.state.is_in_reset() => {}
                    Some(Step::Write(write)) => match &mut self.paced {
                        Some(Paced {
                            pacer,
                            register,
                            unsent,
                            ..
                        }) if protocol.is_paced() => {
                            (*register, *unsent) =
                                (write.register, core::array::from_fn(|_| 0..write.len));
                            pacer.ready_flags = write.ready_flags.unwrap_or(protocol.ready_flags);
                            pacer.polled = write.polled && protocol.is_polled(wiring);
                            // A polled write leaves its chip busy.
                            if !write.polled && protocol.is_polled(wiring) {
                                return Some(Op::Wait(protocol.busy));
                            }
                        }
                        _ => {
                            let bytes = self.piece.get(..write.len.into())?;
                            return Some(Op::Write(select, protocol.on_bus(write.register), bytes));
                        }
                    },
                    Some(Step::Wait(time)) => return Some(Op::Wait(time)),
                    Some(Step::Reset(held)) => {
                        chips.state.before_reset(held && wiring.has_reset);
                        self.awaits = if held {
                            Awaits::Nothing
                        } else {
                            Awaits::EndOfReset
                        };
                        return Some(Op::Reset(held));
                    }
                    None => {}
                },
            }
        }
    }

    /// For chips that are paced: the next turn at the piece in hand, or else at a flush's runs.
    #[inline]
    fn pace<C: Controller>(
        &mut self,
        chips: &mut Chips<C, CHIPS>,
        wiring: Wiring,
        protocol: &Protocol,
        job: &mut Job<'_, 'frame, C>,
    ) -> Option<Turn> {
        let Paced {
            pacer,
            register,
            unsent,
            queues,
        } = self.paced.as_mut().filter(|_| protocol.is_paced())?;
        pacer.next(protocol.chips, |chip| match job {
            Job::Flush(changes) if self.phase == Phase::Job && !protocol.sends_blocks => {
                let queue = queues.get_mut(usize::from(chip))?;
                queue.next(&mut chips.changed_runs(wiring, *changes))
            }
            _ => {
                let index = unsent.get_mut(usize::from(chip))?.next()?;
                Some((*register, *self.piece.get(usize::from(index))?))
            }
        })
    }

    /// Takes a flush's next block or run, or else its icons.
    #[inline]
    fn plan(
        &mut self,
        chips: &mut Chips<impl Controller, CHIPS>,
        protocol: &Protocol,
        changes: &mut dyn Changes<'frame>,
    ) -> Phase {
        if protocol.sends_blocks {
            self.block = chips.next_block(&mut self.progress, changes);
            if self.block.is_some() {
                self.woke = true;
                return Phase::Block;
            }
        } else {
            self.woke = true;
            while let (false, Some(pointer)) = (protocol.is_paced(), chips.pointers.first_mut()) {
                if let Some((to, run)) = self.runs.next(changes, protocol, *pointer) {
                    self.run = Some((plan::address(&chips.controller, pointer, to, run), run));
                    return Phase::Run;
                }
                let Some(page) = self.pages.get_or_insert_with(|| changes.pages()).next() else {
                    break;
                };
                self.runs = PageRuns::new(changes, Pointer::new(page, chips.first_column()));
            }
        }
        let Some(icons) = chips.icons_due(changes) else {
            return Phase::Sleep;
        };
        (self.icons, self.woke) = (icons, true);
        Phase::Icons
    }

    /// The next step of this phase's sequence. At its end, the next phase begins.
    fn next_step<C: Controller>(
        &mut self,
        chips: &Chips<C, CHIPS>,
        wiring: Wiring,
        job: &Job<'_, 'frame, C>,
    ) -> Option<Step> {
        let controller = &chips.controller;
        let sequence = |steps: &mut dyn Steps| match (self.phase, job, &self.block) {
            (Phase::Resynchronise, ..) => controller.resynchronise(steps),
            (_, Job::Steps(sequence), _) => sequence(controller, steps),
            (Phase::Block, _, Some((from, block))) if chips.protocol(wiring).sends_blocks => {
                controller.send_block(*from, block, steps);
            }
            (Phase::Icons, ..) => {
                controller.icons(self.icons.clone(), chips.state.is_mirrored(), steps)
            }
            _ => controller.sleep_again(steps),
        };
        let step = replay::step(sequence, self.step, wiring.has_reset, &mut self.piece);
        self.step += 1;
        if step.is_none() {
            self.step = 0;
            self.phase = match self.phase {
                Phase::Resynchronise | Phase::Block => Phase::Job,
                Phase::Icons => Phase::Sleep,
                _ => Phase::Close,
            };
        }
        step
    }
}
