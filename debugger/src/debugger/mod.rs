//! The debugger core. It knows nothing of commands or screens.
//!
//! | files | job |
//! |---|---|
//! | `motion`, `forwards`, `backwards`, `returning`, `course` | moving to a goal |
//! | `history`, `paper`, `typing`, `snapshot` | what is kept of the past |
//! | `breakpoints`, `sites`, `watching`, `pending`, `conditions` | what stops the machine |
//! | `names`, `paths`, `place`, `layout`, `leftovers` | from a name to the cells of its value |
//! | `showing`, `notation`, `long_numbers`, `packed`, `words` | from cells to text, and back |
//! | `describe`, `desk`, `view` | the state, for scripts and screens |

mod backwards;
mod breakpoints;
mod conditions;
mod course;
mod describe;
mod desk;
mod forwards;
mod history;
mod layout;
mod leftovers;
mod long_numbers;
mod motion;
mod names;
mod notation;
mod packed;
mod paper;
mod paths;
mod pending;
mod place;
mod returning;
mod showing;
mod sites;
mod snapshot;
mod typing;
mod view;
mod watching;
mod words;

use zam_emulator::{Address, Cycles, Machine, Plan, Stop, Traps};
use zam_sas::{Cell, CellKind, Location, Program};
use zam_source::SourceFile;

use self::breakpoints::Site;
pub(crate) use self::breakpoints::{Breakpoint, Trigger};
pub(crate) use self::course::Moving;
use self::history::History;
use self::leftovers::Leftovers;
use self::motion::Motion;
pub(crate) use self::motion::{Goal, Pause};
use self::paper::PaperMark;
pub(crate) use self::place::{Place, Scope};
pub(crate) use self::showing::real_text;
pub use self::view::Call;
use crate::{DataTape, Operator};

/// A message for the user, about a command that changed nothing.
pub(crate) type Refusable<T = ()> = Result<T, String>;

/// A machine with its history and its breakpoints. Only a [`Session`](crate::Session) changes it.
pub struct Debugger {
    pub(crate) operator: Operator,
    pub(crate) breakpoints: Vec<Breakpoint>,
    /// The instruction count at which the machine is held, as by `--max-steps`.
    pub(crate) max_steps: Option<u64>,
    /// How many rows a punch can hold.
    pub(crate) reel_rows: usize,
    history: History,
    leftovers: Leftovers,
    /// The traps of the breakpoints and the motion. The machine has those of the leftovers too.
    armed: Traps,
    /// Where the paper that is kept begins.
    torn: PaperMark,
    motion: Option<Motion>,
    /// Cycles that have passed inside the next instruction. It takes effect when its last one does.
    within: u64,
    /// The stop at which the machine stands, until START is pressed.
    halted: Option<Address>,
    /// The number last given to a breakpoint.
    pub(crate) last_breakpoint: u32,
}

impl Debugger {
    /// The history begins where the machine stands.
    pub(crate) fn new(operator: Operator) -> Debugger {
        let mut debugger = Debugger {
            operator,
            breakpoints: Vec::new(),
            max_steps: None,
            reel_rows: paper::REEL_ROWS,
            history: History::default(),
            leftovers: Leftovers::default(),
            armed: Traps::default(),
            torn: PaperMark::default(),
            motion: None,
            within: 0,
            halted: None,
            last_breakpoint: 0,
        };
        debugger.leftovers = debugger.find_leftovers();
        debugger.checkpoint(true);
        debugger
    }

    /// The machine with its tapes and its figures.
    pub fn operator(&self) -> &Operator {
        &self.operator
    }

    /// The program in the machine.
    pub fn program(&self) -> &Program {
        &self.operator.program
    }

    /// The machine as it stands now.
    pub fn machine(&self) -> &Machine {
        &self.operator.machine
    }

    /// How many have been executed.
    pub fn instructions(&self) -> u64 {
        self.machine().counters().instructions
    }

    /// The time, with the cycles that have passed inside the next instruction.
    pub fn now(&self) -> Cycles {
        Cycles(self.machine().counters().cycles.0 + self.within)
    }

    /// Whether the machine stands at a stop.
    pub fn is_halted(&self) -> bool {
        self.halted.is_some()
    }

    /// The address that the user is shown: that of the stop, or else of the next instruction.
    pub fn address(&self) -> Address {
        self.halted.unwrap_or(self.machine().registers.counter())
    }

    /// The place of [`Debugger::address`], and then those of the calls that led there.
    pub(crate) fn frames(&self) -> Vec<Location<'_>> {
        self.program().backtrace(self.machine(), self.address())
    }

    fn next_location(&self) -> Option<Location<'_>> {
        self.program()
            .locate(self.machine(), self.machine().registers.counter())
    }

    fn next_site(&self) -> Option<Site> {
        let location = self.next_location()?;
        Some((location.chapter, location.cell.address))
    }

    /// The innermost place that the programmer wrote.
    fn written_line(&self) -> Option<(&SourceFile, u32)> {
        let mut frames = self.frames().into_iter();
        frames.find_map(|frame| self.program().written_line(frame.cell))
    }

    /// The chapter in the store. While chapters change, it is the one that has the first cell.
    pub fn chapter(&self) -> usize {
        [self.address(), 0]
            .into_iter()
            .find_map(|address| self.program().locate(self.machine(), address)?.chapter)
            .unwrap_or(0)
    }

    /// The programmer's line that is being executed, in [`Debugger::file`].
    pub fn line(&self) -> Option<u32> {
        self.written_line().map(|(_, line)| line)
    }

    /// The programmer's file that is being executed.
    pub fn file(&self) -> &SourceFile {
        self.written_line()
            .map_or(self.main_file(), |(file, _)| file)
    }

    /// Whether `step` stops at a cell: a statement's first instruction, or in SAS any of the
    /// program's own.
    pub(crate) fn begins_statement(&self, cell: &Cell) -> bool {
        let begins = match self.program().origin(cell) {
            Some(origin) => origin.begins,
            None => self.program().source().is_none() && cell.file == 0,
        };
        begins && cell.kind == CellKind::Instruction
    }

    /// The next instruction's course, with its reader fed if the tape allows.
    fn plan(&mut self) -> Result<Plan, Stop> {
        loop {
            match self.machine().plan() {
                Err(Stop::NeedsTape(reader)) if self.operator.feed(reader) => {}
                other => return other,
            }
        }
    }

    /// Changes the machine by hand. What was recorded of the future no longer holds.
    pub(crate) fn intervene(&mut self, change: impl FnOnce(&mut Operator)) {
        change(&mut self.operator);
        self.within = 0;
        self.checkpoint(true);
        let _ = self.plan();
    }

    /// Sets the instruction counter, which also clears a stop.
    pub(crate) fn jump(&mut self, address: Address) {
        self.halted = None;
        self.leftovers.entered.clear();
        self.intervene(|operator| operator.machine.start_at(address));
    }

    /// Changes a tape by hand. Going back brings the old one again.
    pub(crate) fn mount(&mut self, reader: usize, tape: DataTape) {
        let earlier = std::mem::replace(&mut self.operator.readers[reader], tape);
        self.history.shelve(reader, earlier);
        self.intervene(|operator| operator.machine.unload(reader));
    }
}
