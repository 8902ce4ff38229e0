//! Standard input and output as the console of a run, with an interrupt answered even while it
//! waits for either.

mod streams;

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use zam_emulator::Counters;
use zam_monitor::Console;

pub use self::streams::input_is_waiting;
use self::streams::{output_has_room, read_lines};
use crate::failure;
use crate::interrupts::Interrupts;

type Lines = io::Result<Vec<u8>>;

/// The standard streams, whether or not they are a terminal.
pub struct Terminal {
    interrupts: Interrupts,
    /// A thread that reads standard input when asked, started on first need.
    reader: Option<(Sender<()>, Receiver<Lines>)>,
    lines_read: usize,
    /// What came on standard input, if that was a tape.
    tape: Option<Vec<u8>>,
    /// Whether what has been printed stops in the middle of a line.
    pub line_open: bool,
    /// When progress is next shown, if standard error is a terminal.
    next_report: Option<Instant>,
    shows_report: bool,
}

/// A run that takes longer shows how far it has come.
const FIRST_REPORT: Duration = Duration::from_secs(2);
const BETWEEN_REPORTS: Duration = Duration::from_millis(250);
/// How long a wait goes on before it looks for an interrupt.
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);
/// No more than a pipe with any room takes at once.
const PIECE: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

/// Clears the line from the cursor on.
const RUB_OUT: &str = "\x1b[K";
/// The first saves the cursor and turns wrapping off, and the second undoes both.
const BEFORE_REPORT: &str = "\x1b7\x1b[?7l";
const AFTER_REPORT: &str = "\x1b[?7h\x1b8";

impl Terminal {
    /// From now on signals are caught.
    pub fn new() -> io::Result<Terminal> {
        let interrupts = Interrupts::catch()?;
        let next_report = io::stderr()
            .is_terminal()
            .then(|| Instant::now() + FIRST_REPORT);
        Ok(Terminal {
            interrupts,
            reader: None,
            lines_read: 0,
            tape: None,
            line_open: false,
            next_report,
            shows_report: false,
        })
    }

    /// Nothing at the end of the input, or after an interrupt.
    fn next_lines(&mut self) -> Lines {
        let (ask, answers) = self.reader.get_or_insert_with(|| {
            let (ask, asked) = mpsc::channel();
            let (answer, answers) = mpsc::channel();
            std::thread::spawn(move || asked.iter().try_for_each(|()| answer.send(read_lines())));
            (ask, answers)
        });
        ask.send(()).map_err(io::Error::other)?;
        while !self.interrupts.have_arrived() {
            match answers.recv_timeout(BETWEEN_LOOKS) {
                Err(RecvTimeoutError::Timeout) => {}
                answer => return answer.map_err(io::Error::other)?,
            }
        }
        Ok(Vec::new())
    }

    fn warn_of_stray_byte(&self, bytes: &[u8]) {
        let found = |bytes: &[u8]| zam_source::stray_byte("standard input", bytes);
        if found(bytes).is_some() {
            // Empty lines stand for those that came before, so that the line has its number.
            let padded = [&vec![b'\n'; self.lines_read], bytes].concat();
            failure::show(found(&padded).as_slice());
        }
    }

    /// Rubs out the report of progress.
    pub fn clear_report(&mut self) {
        if std::mem::take(&mut self.shows_report) {
            let _ = write!(io::stderr(), "{RUB_OUT}");
        }
    }
}

impl Console for Terminal {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.clear_report();
        self.line_open = bytes.last().map_or(self.line_open, |&last| last != b'\n');
        let mut output = io::stdout().lock();
        for piece in bytes.chunks(PIECE) {
            while !output_has_room() {
                if self.interrupted() {
                    return Ok(());
                }
            }
            match output.write_all(piece).and_then(|()| output.flush()) {
                // After a hang-up the terminal is gone, which is no further failure.
                Err(_) if self.interrupted() => return Ok(()),
                written => written?,
            }
        }
        Ok(())
    }

    fn print_in_red(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.clear_report();
        // As with any message, a standard error that is closed ends nothing.
        let _ = io::stderr().write_all(bytes);
        Ok(())
    }

    fn more_data(&mut self) -> io::Result<Option<String>> {
        self.clear_report();
        let bytes = self.next_lines()?;
        self.next_report = self.next_report.map(|_| Instant::now() + FIRST_REPORT);
        if zam_toolchain::looks_punched(&bytes) {
            self.tape = Some(bytes);
            return Err(io::Error::other(
                "standard input holds a tape; here a tape must be named as a file",
            ));
        }
        self.warn_of_stray_byte(&bytes);
        let text = zam_source::decode_data(&bytes)
            .map_err(|error| io::Error::other(format!("cannot read standard input: {error}")))?;
        self.lines_read += text.matches('\n').count();
        Ok((!bytes.is_empty()).then_some(text))
    }

    fn take_tape(&mut self) -> Option<Vec<u8>> {
        self.tape.take()
    }

    /// The report stands after the cursor, which goes back in front of it, so the program's next
    /// output covers it.
    fn progress(&mut self, counters: Counters) {
        if self.next_report.is_some_and(|due| Instant::now() >= due) {
            let report = format!(
                "[{} million instructions, {} of machine time]",
                counters.instructions / 1_000_000,
                counters.cycles
            );
            let _ = write!(
                io::stderr(),
                "{BEFORE_REPORT}{RUB_OUT}{report}{AFTER_REPORT}"
            );
            self.next_report = Some(Instant::now() + BETWEEN_REPORTS);
            self.shows_report = true;
        }
    }

    fn interrupted(&self) -> bool {
        self.interrupts.have_arrived()
    }
}
