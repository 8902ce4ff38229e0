//! The one loop that drives the machine, for a run, a script and a screen alike.
//!
//! A [`Course`] knows where the machine is going, and moves it a slice at a time. Between the
//! slices the loop keeps the pace, prints the paper, fetches data and answers an interrupt.

use std::io;
use std::ops::Range;
use std::time::Duration;

use zam_emulator::Cycles;

use crate::pace::Pace;
use crate::{Console, DataTape, Operator};

/// The longest sleep between two looks at the console.
const LONGEST_SLEEP: Duration = Duration::from_millis(20);
/// The sleep of a machine that has caught up with the clock.
const NAP: Duration = Duration::from_millis(5);

/// Where the machine stands after a slice, or when the loop gives control back.
pub(crate) enum Slice<End> {
    /// There is more to do at once.
    Unfinished,
    /// There is more to do when the clock has gone on.
    Early,
    /// This reader's tape has run out, and typing can add to it.
    NeedsInput(usize),
    Interrupted,
    Ended(End),
}

/// The way of a machine to some end.
pub(crate) trait Course {
    type End;

    fn operator(&mut self) -> &mut Operator;

    fn now(&self) -> Cycles;

    /// Moves on for a few milliseconds at most. `due` is the cycle that the clock has reached.
    fn proceed(&mut self, due: Option<Cycles>) -> Slice<Self::End>;

    /// What the teleprinter has printed since the last call.
    fn take_printed(&mut self) -> Vec<u8>;

    /// Which bytes of that are red, if the course keeps them apart.
    fn take_red_rows(&mut self) -> Vec<Range<usize>> {
        Vec::new()
    }

    /// Gives up waiting for a reader. The course goes on if the tape has a row to say so.
    fn end_of_data(&mut self, reader: usize) -> Option<Self::End>;
}

/// Who sees to the machine between its slices.
pub(crate) enum Attendance<'a> {
    /// The loop does, through a console, and returns only at an end or an interrupt.
    Console(&'a mut dyn Console),
    /// The caller does. The loop returns rather than wait, and at this time at the latest.
    Until(Duration),
}

pub(crate) fn drive<C: Course>(
    course: &mut C,
    pace: &mut Pace<'_>,
    mut attendance: Attendance<'_>,
) -> io::Result<Slice<C::End>> {
    loop {
        if matches!(&attendance, Attendance::Console(console) if console.interrupted()) {
            return Ok(Slice::Interrupted);
        }
        let slice = course.proceed(pace.due());
        let result = match (&mut attendance, slice) {
            (Attendance::Console(console), slice) => attend(course, pace, *console, slice)?,
            (Attendance::Until(deadline), Slice::Unfinished) if pace.clock.now() < *deadline => {
                None
            }
            (Attendance::Until(_), slice) => Some(slice),
        };
        if let Some(result) = result {
            return Ok(result);
        }
    }
}

/// Does what a slice has left to do. Gives nothing if the machine is to go on.
fn attend<C: Course>(
    course: &mut C,
    pace: &mut Pace<'_>,
    console: &mut dyn Console,
    slice: Slice<C::End>,
) -> io::Result<Option<Slice<C::End>>> {
    // Each character waits for its time.
    wait_for(course.now(), pace, console);
    print_paper(course, console)?;
    match slice {
        Slice::Unfinished if pace.due().is_some() => {}
        Slice::Unfinished => console.progress(course.operator().machine.counters()),
        Slice::Early => pace.clock.sleep(NAP),
        Slice::NeedsInput(reader) => {
            let end = fetch_data(course, reader, console)?;
            pace.resume(course.now());
            return Ok(end.map(Slice::Ended));
        }
        Slice::Interrupted | Slice::Ended(_) => return Ok(Some(slice)),
    }
    Ok(None)
}

fn print_paper<C: Course>(course: &mut C, console: &mut dyn Console) -> io::Result<()> {
    let printed = course.take_printed();
    let mut done = 0;
    for red in course.take_red_rows() {
        console.print(&printed[done..red.start])?;
        done = red.end;
        console.print_in_red(&printed[red])?;
    }
    if done < printed.len() {
        console.print(&printed[done..])?;
    }
    Ok(())
}

fn wait_for(cycle: Cycles, pace: &Pace<'_>, console: &dyn Console) {
    loop {
        let wait = pace.until(cycle);
        if wait.is_zero() || console.interrupted() {
            return;
        }
        pace.clock.sleep(wait.min(LONGEST_SLEEP));
    }
}

fn fetch_data<C: Course>(
    course: &mut C,
    reader: usize,
    console: &mut dyn Console,
) -> io::Result<Option<C::End>> {
    let operator = course.operator();
    let lines = console.more_data();
    let tape = &mut operator.readers[reader];
    if tape.rows().is_empty()
        && let Some(rows) = console.take_tape()
    {
        let punched = DataTape::from_rows(&tape.name, &rows, &operator.machine);
        operator.mount(reader, punched);
        return Ok(None);
    }
    match lines? {
        Some(lines) => tape.add_lines(&lines),
        None if console.interrupted() => {}
        None => return Ok(course.end_of_data(reader)),
    }
    Ok(None)
}
