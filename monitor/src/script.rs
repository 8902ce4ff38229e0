//! The line interface: commands from a file, answers as plain text.

use std::io;
use std::time::Duration;

use zam_source::{Diagnostic, SourceFile, printable};

use crate::Monitor;
use crate::commands::{Progress, Reply};

#[derive(Debug)]
#[non_exhaustive]
pub enum ScriptError {
    /// A command was refused, and the script ends there.
    Command(Diagnostic),
    Interrupted,
    Console(io::Error),
}

impl From<io::Error> for ScriptError {
    fn from(error: io::Error) -> ScriptError {
        ScriptError::Console(error)
    }
}

impl Monitor<'_> {
    /// Prints each command after `(zam)`, then what the teleprinter printed meanwhile, then the answer.
    /// Blank lines and lines that start with `#` are passed.
    pub fn run_script(&mut self, script: &SourceFile) -> Result<(), ScriptError> {
        for number in 1..=script.line_count() {
            let line = script.line(number).trim();
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            self.say(&format!("(zam) {line}"))?;
            let reply = self.command(line).map_err(|message| {
                ScriptError::Command(Diagnostic::error(script, script.trimmed_span(number), message))
            })?;
            match reply {
                Reply::Text(text) => self.say(&text)?,
                Reply::Examples => self.say(&self.examples_text())?,
                Reply::Quit => break,
                Reply::Moving => self.follow_motion()?,
            }
        }
        Ok(())
    }

    fn say(&mut self, text: &str) -> io::Result<()> {
        let text = printable(text.strip_suffix('\n').unwrap_or(text));
        if text.is_empty() { Ok(()) } else { self.host.print(format!("{text}\n").as_bytes()) }
    }

    fn follow_motion(&mut self) -> Result<(), ScriptError> {
        let mut shown = self.debugger.operator.paper.len();
        let reason = loop {
            match self.proceed() {
                _ if self.host.interrupted() => return Err(ScriptError::Interrupted),
                Progress::Moving { early } => std::thread::sleep(Duration::from_millis(if early { 5 } else { 0 })),
                Progress::Paused(reason) => break reason,
                Progress::NeedsInput(reader) => {
                    self.say(&self.debugger.operator.paper_text(shown))?;
                    shown = self.debugger.operator.paper.len();
                    let Some(lines) = self.host.more_data()? else {
                        let Some(pause) = self.debugger.end_of_input(reader) else { continue };
                        break self.debugger.pause_text(&pause, false);
                    };
                    self.debugger.operator.readers[reader].add_lines(&lines);
                    self.resume_pace();
                }
            }
        };
        for text in [self.debugger.operator.paper_text(shown), reason.unwrap_or_default(), self.debugger.position()] {
            self.say(&text)?;
        }
        Ok(())
    }
}
