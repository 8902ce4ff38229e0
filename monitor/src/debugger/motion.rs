//! Moving forwards and backwards until a goal or a breakpoint, in slices short enough for a stop key to answer.

use zam_emulator::{Address, Cycles, Stop};
use zam_source::Diagnostic;

use super::history::INTERVAL;
use super::{Breakpoint, Debugger, Refusable, Trigger};

/// No instruction takes longer, the teleprinter's character time included, unless it passes many erased rows.
const LONGEST_INSTRUCTION: u64 = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    /// Only a breakpoint or a stop ends it.
    Onward,
    Instructions(u64),
    /// So many statements, not counting those in calls that go deeper than `depth`.
    Statements {
        count: u64,
        depth: usize,
    },
    /// The return jump at this address has been executed, and fewer routines than these are active.
    Return(Address, usize),
    /// This chapter's instruction at this address is next, and no more routines than these are active.
    AfterCall(Option<usize>, Address, usize),
    /// Breakpoints and stops are passed on the way to a cycle.
    Cycle(Cycles),
}

pub(super) struct Motion {
    goal: Goal,
    backwards: bool,
    /// Whether the next instruction is to be executed, though a trap stands in front of it.
    leaving: bool,
}

/// The instruction count at a hit, the breakpoint's number, and the watched value just after it.
type PastHit = (u64, u32, Option<String>);

/// Why a motion ended.
#[derive(Debug)]
pub(crate) enum Pause {
    Arrived,
    /// With the value that a watched place had on the other side of the instruction.
    Hit(Box<Breakpoint>, Option<String>),
    Halted,
    Error(Diagnostic),
    /// This reader's tape has run out, and typing can add to it. The motion goes on when it does.
    NeedsInput(usize),
    Beginning,
    StepLimit,
    Interrupted,
}

impl Debugger {
    /// The number of the programmer's routines that are active.
    pub fn depth(&self) -> usize {
        self.program()
            .backtrace(self.machine(), self.machine().registers.counter())
            .iter()
            .filter(|frame| !frame.paragraph.from_library)
            .count()
            .max(1)
    }

    pub fn is_moving(&self) -> bool {
        self.motion.is_some()
    }

    pub fn is_moving_forwards(&self) -> bool {
        self.motion.as_ref().is_some_and(|motion| !motion.backwards)
    }

    pub fn begin(&mut self, goal: Goal, backwards: bool) -> Refusable {
        if self.is_halted() && !backwards && !matches!(goal, Goal::Cycle(_)) {
            return Err(
                "the machine has stopped; `start` presses START, `run` begins again, and the reverse commands go back"
                    .into(),
            );
        }
        if let Goal::Cycle(target) = goal
            && target < self.now()
        {
            self.restore_cycle(target);
        }
        self.motion = Some(Motion { goal, backwards, leaving: true });
        Ok(())
    }

    /// Presses START.
    pub fn start(&mut self) -> Refusable {
        let at = self.halted.ok_or("the machine has not stopped; `continue` goes on")?;
        if self.operator.error(Stop::Halted { at }).is_some() {
            return Err("the machine stopped on an error, from which START leads nowhere".into());
        }
        self.motion = Some(Motion { goal: Goal::Onward, backwards: false, leaving: false });
        Ok(())
    }

    /// Goes to the beginning of the history, and sets off from there.
    pub fn rerun(&mut self) {
        self.restore_instruction(0);
        self.motion = Some(Motion { goal: Goal::Onward, backwards: false, leaving: false });
    }

    pub fn interrupt(&mut self) -> Pause {
        self.motion = None;
        Pause::Interrupted
    }

    /// Does a slice of the motion, not going past the cycle `due`. Returns nothing while there is more to do.
    pub fn proceed(&mut self, due: Option<Cycles>) -> Option<Pause> {
        let Some(mut motion) = self.motion.take() else { return Some(Pause::Arrived) };
        let pause = if motion.backwards { self.backwards(&mut motion) } else { self.forwards(&mut motion, due) };
        if matches!(pause, None | Some(Pause::NeedsInput(_))) {
            self.motion = Some(motion);
        }
        // So that the screen can show what the next instruction will wait for.
        let _ = self.plan();
        pause
    }

    fn arm(&mut self, goal: Goal) {
        let mut traps = if matches!(goal, Goal::Cycle(_)) { Default::default() } else { self.traps() };
        match goal {
            Goal::Statements { .. } => {
                let cells = self.program().chapters().iter().flat_map(|chapter| &chapter.cells);
                traps.instructions.extend(cells.filter(|cell| self.begins_statement(cell)).map(|cell| cell.address));
            }
            Goal::Return(link, _) | Goal::AfterCall(_, link, _) => traps.instructions.extend([link]),
            _ => {}
        }
        self.operator.machine.set_traps(traps);
    }

    fn at_statement(&self, depth: usize) -> bool {
        let location = self.program().locate(self.machine(), self.machine().registers.counter());
        location.is_some_and(|location| self.begins_statement(location.cell))
            && (depth == usize::MAX || self.depth() <= depth)
    }

    /// How many instructions are sure to be over by a cycle. If none is, the time up to it passes.
    fn instructions_before(&mut self, cycle: Cycles) -> u64 {
        let spare = cycle.0.saturating_sub(self.machine().counters().cycles.0);
        if spare >= 2 * LONGEST_INSTRUCTION {
            return spare / LONGEST_INSTRUCTION;
        }
        if self.plan().is_ok_and(|plan| plan.end() > cycle) {
            self.within = self.within.max(spare);
            return 0;
        }
        1
    }

    fn forwards(&mut self, motion: &mut Motion, due: Option<Cycles>) -> Option<Pause> {
        self.arm(motion.goal);
        let target = if let Goal::Cycle(target) = motion.goal { Some(target) } else { None };
        let slice_end = self.instructions() + INTERVAL;
        // Traps that do not fire are slow to judge, so they count towards the slice too.
        for _ in 0..1000 {
            let before = self.instructions();
            let mut limit = slice_end - before;
            if let Some(cycle) = due.into_iter().chain(target).min() {
                limit = limit.min(self.instructions_before(cycle));
            }
            match (motion.goal, self.max_steps) {
                (Goal::Instructions(0), _) => return Some(Pause::Arrived),
                (Goal::Cycle(target), _) if self.now() >= target => return Some(Pause::Arrived),
                (_, Some(most)) if before >= most => return Some(Pause::StepLimit),
                (Goal::Instructions(left), _) => limit = limit.min(left),
                _ => {}
            }
            if limit == 0 {
                return None;
            }
            let limit = self.max_steps.map_or(limit, |most| limit.min(most - before));
            let pause = if motion.leaving { self.leave(motion) } else { self.advance_to_trap(motion, limit) };
            if let Goal::Instructions(left) = &mut motion.goal {
                *left -= self.instructions() - before;
            }
            if pause.is_some() {
                return pause;
            }
        }
        None
    }

    fn advance_to_trap(&mut self, motion: &mut Motion, limit: u64) -> Option<Pause> {
        let stop = self.advance(limit, false);
        if stop != Stop::Trap {
            return self.judge(stop, motion.goal);
        }
        motion.leaving = true;
        if let Some(breakpoint) = self.fire(self.reached()) {
            return Some(Pause::Hit(breakpoint.into(), None));
        }
        match &mut motion.goal {
            Goal::Statements { count, depth } if self.at_statement(*depth) => {
                *count -= 1;
                (*count == 0).then_some(Pause::Arrived)
            }
            Goal::AfterCall(chapter, address, depth) => {
                let here = self.frames().first().map(|frame| (frame.chapter, frame.cell.address));
                (here == Some((*chapter, *address)) && self.depth() <= *depth).then_some(Pause::Arrived)
            }
            _ => None,
        }
    }

    /// Executes one instruction whatever trap stands in front of it. A watchpoint fires after it.
    fn leave(&mut self, motion: &mut Motion) -> Option<Pause> {
        let (before, at) = (self.instructions(), self.machine().registers.counter());
        let watching = match motion.goal {
            Goal::Cycle(_) => Vec::new(),
            _ => self.plan().map(|plan| self.watching(&plan)).unwrap_or_default(),
        };
        let old: Vec<(u32, Option<String>)> =
            watching.iter().map(|&number| (number, self.watched_value(number))).collect();
        let stop = self.advance(1, true);
        motion.leaving = self.instructions() == before;
        if let Some(breakpoint) = self.fire(watching) {
            let old = old.into_iter().find(|(number, _)| *number == breakpoint.number).and_then(|(_, value)| value);
            return Some(Pause::Hit(breakpoint.into(), old));
        }
        self.judge(stop, motion.goal).or(matches!(motion.goal, Goal::Return(link, depth) if link == at && (self.depth() < depth || !self.is_typed())).then_some(Pause::Arrived))
    }

    pub(super) fn watched_value(&self, number: u32) -> Option<String> {
        if let Trigger::Watch { place, .. } = &self.breakpoint(number)?.trigger { Some(self.show(place)) } else { None }
    }

    fn judge(&mut self, stop: Stop, goal: Goal) -> Option<Pause> {
        match stop {
            Stop::NeedsTape(reader) if self.operator.readers[reader].can_grow() => Some(Pause::NeedsInput(reader)),
            Stop::Overflow { at, .. } => {
                self.fire(self.on_overflow(at)).map(|breakpoint| Pause::Hit(breakpoint.into(), None))
            }
            Stop::Halted { .. } if matches!(goal, Goal::Cycle(target) if self.now() == target) => None,
            Stop::Halted { .. } => Some(self.operator.error(stop).map_or(Pause::Halted, Pause::Error)),
            _ => self.operator.error(stop).map(Pause::Error),
        }
    }

    /// Gives up waiting for input. The motion goes on if the tape has a row to say so.
    pub fn end_of_input(&mut self, reader: usize) -> Option<Pause> {
        if self.operator.readers[reader].close() {
            return None;
        }
        self.motion = None;
        Some(self.operator.error(Stop::NeedsTape(reader)).map_or(Pause::Interrupted, Pause::Error))
    }

    /// Replays the stretch since the last checkpoint, and goes to the last moment in it at which the motion would stop.
    fn backwards(&mut self, motion: &mut Motion) -> Option<Pause> {
        // The cycles that have passed inside an instruction count as that instruction.
        let end = self.instructions() + u64::from(self.within > 0 && matches!(motion.goal, Goal::Instructions(_)));
        if let Goal::Instructions(count) = motion.goal {
            self.seek(end.saturating_sub(count));
            return Some(if end - self.instructions() < count { Pause::Beginning } else { Pause::Arrived });
        }
        self.restore_instruction(end.saturating_sub(1));
        let start = self.instructions();
        if start >= end {
            return Some(Pause::Beginning);
        }
        self.arm(motion.goal);
        let (hit, statements) = self.scan(end, motion.goal);
        let mut arrival = None;
        if let Goal::Statements { count, .. } = &mut motion.goal {
            arrival = statements.iter().rev().nth(*count as usize - 1).copied();
            *count = count.saturating_sub(statements.len() as u64);
        }
        match (hit, arrival) {
            (Some((moment, number, later)), _) if arrival.is_none_or(|arrival| moment >= arrival) => {
                self.seek(moment);
                self.breakpoint(number).map(|breakpoint| Pause::Hit(breakpoint.clone().into(), later))
            }
            _ => {
                self.seek(arrival.unwrap_or(start));
                arrival.map(|_| Pause::Arrived)
            }
        }
    }

    /// Runs to `end`, and gives the last hit of a breakpoint and the moments at which statements began.
    fn scan(&mut self, end: u64, goal: Goal) -> (Option<PastHit>, Vec<u64>) {
        let (mut hit, mut statements) = (None, Vec::new());
        while self.instructions() < end {
            let mut stop = self.advance(end - self.instructions(), false);
            if stop == Stop::Trap {
                let moment = self.instructions();
                if matches!(goal, Goal::Statements { depth, .. } if self.at_statement(depth)) {
                    statements.push(moment);
                }
                hit = self.holding(self.reached()).first().map(|&number| (moment, number, None)).or(hit);
                let watching = self.plan().map(|plan| self.watching(&plan)).unwrap_or_default();
                stop = self.advance(1, true);
                hit =
                    self.holding(watching).first().map(|&number| (moment, number, self.watched_value(number))).or(hit);
            }
            match stop {
                Stop::Overflow { at, .. } => {
                    hit = self
                        .holding(self.on_overflow(at))
                        .first()
                        .map(|&number| (self.instructions() - 1, number, None))
                        .or(hit)
                }
                Stop::Limit | Stop::Halted { .. } => {}
                _ => break,
            }
        }
        (hit, statements)
    }
}
