//! What the caller provides: a console, the time, and files.

use std::io;
use std::time::Duration;

use zam_emulator::{Counters, Machine};
use zam_sas::Program;
use zam_source::Diagnostic;

use crate::{DataTape, Operator};

/// The time outside the machine.
pub trait Clock {
    /// The time since some fixed moment.
    fn now(&self) -> Duration;

    /// Lets so much time pass. [`Session::work`](crate::Session::work) never calls it.
    fn sleep(&self, time: Duration);
}

/// The outside world of a run.
pub trait Console {
    /// Takes what the teleprinter has printed.
    fn print(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Takes what it has printed with the red ribbon.
    fn print_in_red(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.print(bytes)
    }

    /// Waits for more lines of data. There are none at the end of the input, or after an interrupt.
    fn more_data(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// The rows of a tape, if that is what came when [`Console::more_data`] failed to find text.
    fn take_tape(&mut self) -> Option<Vec<u8>> {
        None
    }

    /// Whether the user wants the run to end.
    fn interrupted(&self) -> bool {
        false
    }

    /// Is told every few milliseconds how far the run has come.
    fn progress(&mut self, _counters: Counters) {}
}

/// The files around the monitor. Each error is a message for the user.
pub trait Host: Console {
    /// Boots the program in a file. The text is its warnings.
    fn load(&mut self, name: &str) -> Result<(Operator, String), String>;

    /// Boots the program last loaded once more, as its files are now, to take the place of the
    /// `current` one. Gives nothing if they cannot be read twice. The machine that it replaces is
    /// not retired.
    fn reload(&mut self, _current: &Program) -> Result<Option<(Operator, String)>, String> {
        Ok(None)
    }

    /// The tape in a file, as the machine's readers take it.
    fn data_tape(&mut self, name: &str, machine: &Machine) -> Result<DataTape, String>;

    /// Reads a snapshot.
    fn read(&mut self, name: &str) -> Result<Vec<u8>, String>;

    /// Writes a file whole or not at all.
    fn write(&mut self, name: &str, bytes: &[u8]) -> Result<(), String>;

    /// The name and description of each program that `load` knows as `example:NAME`.
    fn examples(&self) -> Vec<(String, String)>;

    /// The paths that begin with a text, for completion.
    fn paths(&self, beginning: &str) -> Vec<String>;

    /// Takes a machine that the monitor is done with, so that its drum and tapes can be saved.
    fn retire(&mut self, operator: Operator);

    /// Shows warnings about the data, or returns the text in which the monitor is to show them.
    fn warn(&mut self, warnings: &[Diagnostic]) -> Option<String> {
        let texts: Vec<String> = warnings.iter().map(|own| own.render(false)).collect();
        Some(texts.join("\n"))
    }
}
