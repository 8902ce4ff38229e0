//! Standard input and output as the console of a run, with Ctrl-C answered even while it waits for data.

use std::io::{self, BufRead, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use signal_hook::consts::TERM_SIGNALS;
use zam_monitor::Console;

use crate::failure::Status;
use crate::files::LARGEST_FILE;

type Lines = io::Result<Option<String>>;

pub struct Terminal {
    interrupted: Arc<AtomicBool>,
    /// A thread that reads standard input when asked, started on first need.
    reader: Option<(Sender<()>, Receiver<Lines>)>,
    /// Whether what has been printed stops in the middle of a line.
    pub line_open: bool,
}

impl Terminal {
    /// A second Ctrl-C ends the process outright, in case the first finds it blocked on its output.
    pub fn new() -> io::Result<Terminal> {
        let interrupted = Arc::new(AtomicBool::new(false));
        for &signal in TERM_SIGNALS {
            signal_hook::flag::register_conditional_shutdown(signal, Status::Interrupted as i32, interrupted.clone())?;
            signal_hook::flag::register(signal, interrupted.clone())?;
        }
        Ok(Terminal { interrupted, reader: None, line_open: false })
    }
}

/// One line, and any further whole lines that have arrived with it. UTF-16 is read to its end.
fn read_lines() -> Lines {
    let mut input = io::stdin().lock().take(LARGEST_FILE);
    let arrived = input.fill_buf()?;
    let whole = arrived.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
    let mut bytes = arrived[..whole].to_vec();
    input.consume(whole);
    if whole == 0 {
        input.read_until(b'\n', &mut bytes)?;
    }
    if bytes.contains(&0) || bytes.starts_with(b"\xFF\xFE") {
        input.read_to_end(&mut bytes)?;
    }
    let text =
        zam_source::decode(&bytes).map_err(|error| io::Error::other(format!("cannot read standard input: {error}")))?;
    Ok((!bytes.is_empty()).then_some(text))
}

impl Console for Terminal {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.line_open = bytes.last().map_or(self.line_open, |&last| last != b'\n');
        let mut output = io::stdout().lock();
        output.write_all(bytes).and_then(|()| output.flush())
    }

    fn more_data(&mut self) -> Lines {
        let (ask, answers) = self.reader.get_or_insert_with(|| {
            let ((ask, asked), (answer, answers)) = (mpsc::channel(), mpsc::channel());
            std::thread::spawn(move || asked.iter().try_for_each(|()| answer.send(read_lines())));
            (ask, answers)
        });
        ask.send(()).map_err(io::Error::other)?;
        while !self.interrupted.load(Ordering::Relaxed) {
            match answers.recv_timeout(Duration::from_millis(20)) {
                Err(RecvTimeoutError::Timeout) => {}
                answer => return answer.map_err(io::Error::other)?,
            }
        }
        Ok(None)
    }

    fn interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }
}
