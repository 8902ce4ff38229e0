//! Running a program to its end, with no history and no breakpoints.

use std::io;
use std::ops::Range;

use zam_emulator::{Cycles, Stop, Traps};
use zam_source::{Diagnostic, Severity};

use super::{Operator, Typewheel};
use crate::drive::{Attendance, Course, Slice, drive};
use crate::pace::Pace;
use crate::{Clock, Console, Speed};

/// Instructions between two looks at the console: a few milliseconds' worth.
const LONGEST_SLICE: u64 = 1 << 18;

/// How a run ended. Each message says where the program was.
#[derive(Debug)]
#[non_exhaustive]
pub enum Ending {
    /// At a stop that the programmer wrote.
    Stopped,
    /// At an alarm or a fault, or for want of data.
    Error(Diagnostic),
    /// After as many instructions as were allowed.
    StepLimit(Diagnostic),
    /// At the console's wish.
    Interrupted(Diagnostic),
}

struct Run<'a> {
    operator: &'a mut Operator,
    /// Instructions in a slice.
    slice: u64,
    max_steps: u64,
    /// How many more stops are answered with START.
    starts: u64,
    typewheel: Typewheel,
}

impl Operator {
    /// Runs until the machine stops, pressing START at the first `starts` stops.
    pub fn run_by(
        &mut self,
        clock: &dyn Clock,
        console: &mut dyn Console,
        speed: Speed,
        max_steps: Option<u64>,
        starts: u64,
    ) -> io::Result<Ending> {
        // At real speed each instruction waits for its time.
        let paced_slice = |factor: f64| (factor as u64).clamp(1, LONGEST_SLICE);
        self.red_rows = Some(Vec::new());
        let mut run = Run {
            operator: self,
            slice: speed.factor().map_or(LONGEST_SLICE, paced_slice),
            max_steps: max_steps.unwrap_or(u64::MAX),
            starts,
            typewheel: Typewheel::default(),
        };
        let mut pace = Pace::new(clock, speed, run.now());
        match drive(&mut run, &mut pace, Attendance::Console(console))? {
            Slice::Ended(ending) => Ok(ending),
            _ => Ok(Ending::Interrupted(self.cut_short("interrupted"))),
        }
    }

    fn cut_short(&self, cause: &str) -> Diagnostic {
        let counters = self.machine.counters();
        let message = format!(
            "{cause} after {} instructions, {} of machine time",
            counters.instructions, counters.cycles
        );
        let error = Diagnostic::new(Severity::Error, message);
        let next = self.machine.registers.counter();
        self.at_address(error, next, "the program was here")
    }

    fn trap_overflows(&mut self) {
        let mut traps = Traps::default();
        // The dialects test for overflow themselves, unless their checks are off.
        traps.overflow = !self.program.is_typed();
        traps.only_first_overflow = self.untested_overflow.is_some() && !self.observes_lines();
        self.machine.set_traps(traps);
    }
}

impl Course for Run<'_> {
    type End = Ending;

    fn operator(&mut self) -> &mut Operator {
        self.operator
    }

    fn now(&self) -> Cycles {
        self.operator.machine.counters().cycles
    }

    /// It may run past the cycle that is due, as the loop then waits for the clock.
    fn proceed(&mut self, _due: Option<Cycles>) -> Slice<Ending> {
        let operator = &mut *self.operator;
        let done = operator.machine.counters().instructions;
        let left = self.max_steps.saturating_sub(done);
        if left == 0 {
            let message = operator.cut_short("the limit of --max-steps was reached");
            return Slice::Ended(Ending::StepLimit(message));
        }
        operator.trap_overflows();
        let stop = operator.advance(self.slice.min(left), false);
        if let Some(reader) = operator.awaited_reader(stop) {
            return Slice::NeedsInput(reader);
        }
        match (operator.error(stop), stop) {
            (Some(error), _) => Slice::Ended(Ending::Error(error)),
            (None, Stop::Halted { .. }) if self.starts == 0 => Slice::Ended(Ending::Stopped),
            (None, Stop::Halted { .. }) => {
                self.starts -= 1;
                Slice::Unfinished
            }
            (None, _) => Slice::Unfinished,
        }
    }

    fn take_printed(&mut self) -> Vec<u8> {
        let rows = std::mem::take(&mut self.operator.paper);
        self.typewheel.print(&rows, self.operator.machine.model())
    }

    fn take_red_rows(&mut self) -> Vec<Range<usize>> {
        self.operator
            .red_rows
            .replace(Vec::new())
            .unwrap_or_default()
    }

    fn end_of_data(&mut self, reader: usize) -> Option<Ending> {
        self.operator.close_tape(reader).map(Ending::Error)
    }
}
