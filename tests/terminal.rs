//! The real binary in a pseudo-terminal.

#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only so that a failure does not hang.
const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    output: Receiver<Vec<u8>>,
    glass: vt100::Parser,
}

impl Terminal {
    fn open(arguments: &str) -> Terminal {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_zam"));
        command.args(arguments.split(' '));
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..length].to_vec()).is_ok()
            {}
        });
        let keyboard = pair.master.take_writer().unwrap();
        Terminal { master: pair.master, keyboard, child, output, glass: vt100::Parser::new(24, 80, 0) }
    }

    fn receive(&self, deadline: Instant) -> Option<Vec<u8>> {
        self.output.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok()
    }

    #[track_caller]
    fn shows(&mut self, wanted: &str) -> &mut Terminal {
        let deadline = Instant::now() + PATIENCE;
        while !self.glass.screen().contents().contains(wanted) {
            let bytes = self.receive(deadline);
            self.glass.process(&bytes.unwrap_or_else(|| panic!("no {wanted} in\n{}", self.glass.screen().contents())));
        }
        self
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// The exit status, once the terminal is seen to be as it was.
    fn ends(&mut self) -> u32 {
        let deadline = Instant::now() + PATIENCE;
        while let Some(bytes) = self.receive(deadline) {
            self.glass.process(&bytes);
        }
        assert!(!self.glass.screen().alternate_screen() && !self.glass.screen().hide_cursor());
        assert!(format!("{:?}", self.master.get_termios().unwrap().local_flags).contains("ICANON"));
        self.child.wait().unwrap().exit_code()
    }
}

#[test]
fn the_monitor_runs_resizes_and_restores_the_terminal() {
    let mut terminal = Terminal::open("monitor");
    terminal.shows("HERON").press("\r").shows("SET SCALE 2").press("c").shows("+2.2360680");
    terminal.glass.screen_mut().set_size(50, 160);
    terminal.master.resize(PtySize { rows: 50, cols: 160, ..PtySize::default() }).unwrap();
    assert_eq!(terminal.shows("Oscilloscope").press("q").ends(), 0);
}

#[test]
fn the_stop_key_answers_at_a_crawl() {
    let mut terminal = Terminal::open("monitor example:primes --speed 0.001");
    assert_eq!(
        terminal.shows("primes").press("c").shows("RUNNING").press(" ").shows("interrupted").press("q").ends(),
        0
    );
}

#[test]
fn a_signal_restores_the_terminal() {
    let mut terminal = Terminal::open("monitor example:roots");
    let process = terminal.shows("SET SCALE 2").child.process_id().unwrap();
    std::process::Command::new("sh").args(["-c", &format!("kill {process}")]).status().unwrap();
    assert_eq!(terminal.ends(), 0);
}

#[test]
fn ctrl_c_says_where_the_program_was_at_real_speed_and_at_a_prompt() {
    let mut printing = Terminal::open("run example:roots --speed real");
    assert_eq!(printing.shows("N  ").press("\x03").shows("the program was here").ends(), 130);
    let mut reading = Terminal::open("run example:noughts");
    assert_eq!(reading.shows("YOUR MOVE?").press("\x03").shows("READ: K").ends(), 130);
}
