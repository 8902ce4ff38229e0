//! What the machine's operator did: start a program, mount tapes, tear off the paper, and read the
//! lamps.

mod bad_data;
mod data;
mod doubts;
mod explain;
mod host_files;
mod lookout;
mod observers;
mod overflow;
mod reading;
mod run;
mod scales;

use std::io::Write;
use std::ops::Range;

use zam_emulator::tape_code::Decoder;
use zam_emulator::{Address, Device, Machine, Model, Output, Stop, Word};
use zam_sas::{ImageError, Program};
use zam_source::Diagnostic;

pub use self::data::DataTape;
pub use self::host_files::HostFile;
pub use self::observers::LineFigures;
use self::observers::Observers;
pub use self::run::Ending;

/// Rows go into a reader this many at a time, which keeps restoring a checkpoint cheap.
const ROWS_FED: usize = 4096;

/// A machine with a program in it, and the tapes and paper around it.
pub struct Operator {
    pub(crate) program: Program,
    pub(crate) machine: Machine,
    pub(crate) readers: [DataTape; 2],
    /// The rows printed, and those from each punch.
    pub(crate) paper: Vec<u8>,
    pub(crate) punched: [Vec<u8>; 2],
    /// Which rows of the paper are red, if the run keeps them apart.
    red_rows: Option<Vec<Range<usize>>>,
    /// The addresses of instructions that the user has assembled in place.
    pub(crate) patched: Vec<Address>,
    observers: Observers,
    /// About the overflow that set the indicator, as long as the program has not tested it.
    untested_overflow: Option<Diagnostic>,
}

/// Turns the teleprinter's rows into text.
#[derive(Clone, Default)]
pub(crate) struct Typewheel {
    decoder: Decoder,
}

impl Typewheel {
    /// The wide machine prints bytes as they are.
    pub fn print(&mut self, rows: &[u8], model: Model) -> Vec<u8> {
        if model.is_wide() {
            return rows.to_vec();
        }
        let mut text = String::new();
        for &row in rows {
            self.decoder.push(row, &mut text);
        }
        text.into_bytes()
    }
}

impl Operator {
    /// Boots the program. Reader 1 takes what is typed, until a tape is mounted.
    pub fn new(program: Program) -> Result<Operator, ImageError> {
        let machine = program.image().boot()?;
        Ok(Operator::around(program, machine))
    }

    /// For a machine that has been booted, or restored.
    pub(crate) fn around(program: Program, machine: Machine) -> Operator {
        let readers = [
            DataTape::typed(&machine),
            DataTape::from_rows("reader 2", &[], &machine),
        ];
        Operator {
            program,
            machine,
            readers,
            paper: Vec::new(),
            punched: Default::default(),
            red_rows: None,
            patched: Vec::new(),
            observers: Observers::default(),
            untested_overflow: None,
        }
    }

    /// The program that was booted.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The machine as it stands now.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The readers are numbered 0 and 1.
    pub fn mount(&mut self, reader: usize, tape: DataTape) {
        self.readers[reader] = tape;
        self.machine.unload(reader);
    }

    /// Sets these keys, from 0 to 35, and clears the others.
    pub fn set_keys(&mut self, keys: &[u8]) {
        self.machine.registers.keys = Word::with_ones(keys.iter().map(|&key| key.into()));
    }

    /// Gets the tapes, keys and observers of a machine that stands at its beginning.
    pub(crate) fn take_over_from(&mut self, earlier: &mut Operator) {
        self.readers = earlier.readers.clone();
        self.machine.registers.keys = earlier.machine.registers.keys;
        self.observers = std::mem::take(&mut earlier.observers).begun_anew();
    }

    /// The punches are numbered 0 and 1.
    pub fn punched(&self, punch: usize) -> &[u8] {
        &self.punched[punch]
    }

    /// Those rows as they are saved: with leader and trailer, unless they are the wide machine's.
    pub fn punched_tape(&self, punch: usize) -> Vec<u8> {
        if self.machine.model().is_wide() {
            self.punched[punch].clone()
        } else {
            zam_sas::tape::with_leader(&self.punched[punch])
        }
    }

    /// Writes a line for each instruction from now on.
    pub fn trace_to(&mut self, trace: Box<dyn Write>) {
        self.observers.trace = Some(trace);
    }

    /// Gathers machine time and the sizes of numbers by source line from now on.
    pub fn observe_lines(&mut self) {
        self.observe_lines_until(u64::MAX);
    }

    /// The same up to an instruction count. From there on the machine has its full speed.
    pub fn observe_lines_until(&mut self, instructions: u64) {
        self.observers.lines_until = instructions;
    }

    pub(crate) fn observes_lines(&self) -> bool {
        self.observers.seen < self.observers.lines_until
    }

    /// A warning, if the overflow indicator is set and the program has not looked at it since.
    pub fn untested_overflow(&self) -> Option<&Diagnostic> {
        self.untested_overflow
            .as_ref()
            .filter(|_| self.machine.registers.overflow)
    }

    /// How many rows of its tape a reader has passed.
    pub(crate) fn rows_read(&self, reader: usize) -> usize {
        self.machine.rows_handled(Device::Reader(reader))
    }

    /// Puts more of its tape into a reader. Returns false if there is no more.
    pub(crate) fn feed(&mut self, reader: usize) -> bool {
        let next = self.rows_read(reader) + self.machine.rows_waiting(reader);
        let left = self.readers[reader].rows().len().saturating_sub(next);
        if left > 0 {
            let count = self.watch_reader(reader, next, left.min(ROWS_FED));
            self.machine
                .feed(reader, &self.readers[reader].rows()[next..next + count]);
        }
        left > 0
    }

    /// The reader that a stop waits for, if typing can add to its tape.
    pub(crate) fn awaited_reader(&self, stop: Stop) -> Option<usize> {
        match stop {
            Stop::NeedsTape(reader) if self.readers[reader].can_grow() => Some(reader),
            _ => None,
        }
    }

    /// Ends the tape that the program waits for. That is an error, unless a row can tell it so.
    pub(crate) fn close_tape(&mut self, reader: usize) -> Option<Diagnostic> {
        if self.readers[reader].close() {
            return None;
        }
        self.error(Stop::NeedsTape(reader))
    }

    fn print_in_red(&mut self, row: u8) {
        let place = self.paper.len();
        self.paper.push(row);
        let Some(runs) = &mut self.red_rows else {
            return;
        };
        match runs.last_mut() {
            Some(run) if run.end == place => run.end += 1,
            _ => runs.push(place..place + 1),
        }
    }

    /// Executes up to `limit` instructions. With `pass_trap`, a trap in front of the first does not
    /// stop it. [`Stop::NeedsTape`] means that the mounted tape has run out.
    pub(crate) fn advance(&mut self, limit: u64, pass_trap: bool) -> Stop {
        let start = self.machine.counters().instructions;
        let stop = loop {
            let done = self.machine.counters().instructions - start;
            let passing = pass_trap && done == 0;
            let stop = match limit - done {
                0 => break Stop::Limit,
                _ if self.observers.wants(&self.machine) => {
                    self.observers
                        .step(&self.program, &mut self.machine, passing)
                }
                _ if passing => self.machine.step(),
                left => self.machine.run(left),
            };
            match stop {
                Stop::Limit => {}
                Stop::NeedsTape(reader) if self.feed(reader) => {}
                other => break other,
            }
        };
        for (output, row) in self.machine.take_output() {
            match output {
                Output::Punch(punch) => self.punched[punch].push(row),
                Output::Red => self.print_in_red(row),
                _ => self.paper.push(row),
            }
        }
        if let Stop::Overflow { at, was_set } = stop {
            self.note_overflow(at, was_set);
        }
        stop
    }
}
