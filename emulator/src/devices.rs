//! The devices that `PG` selects, and the state of those that handle characters.

use std::collections::VecDeque;
use std::fmt;

use crate::tape_code::ERASE;
use crate::{Cycles, Model, Size};

/// A device that takes characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    Teleprinter,
    /// The punches are numbered 0 and 1 here, and 1 and 2 for users.
    Punch(usize),
    /// The teleprinter with a red ribbon, for complaints. Only the wide machine has it.
    Red,
}

/// What a transfer can go to or come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Device {
    DrumRead,
    DrumWrite,
    /// The readers are numbered 0 and 1 here, and 1 and 2 for users.
    Reader(usize),
    Output(Output),
    Keys,
    /// The machine's time, in hundredths of a second. Only the wide machine has it.
    Clock,
}

impl Device {
    /// The device that `PG` selects with this address.
    pub const fn from_number(number: u32) -> Option<Device> {
        Some(match number {
            0 => Device::DrumRead,
            1 => Device::DrumWrite,
            2 | 3 => Device::Reader(number as usize - 2),
            4 => Device::Output(Output::Teleprinter),
            5 | 6 => Device::Output(Output::Punch(number as usize - 5)),
            7 => Device::Keys,
            _ => return None,
        })
    }

    /// The same on one machine, which may have more.
    pub(crate) const fn on(model: Model, number: u32) -> Option<Device> {
        match number {
            8 if model.is_wide() => Some(Device::Output(Output::Red)),
            9 if model.is_wide() => Some(Device::Clock),
            _ => Device::from_number(number),
        }
    }

    /// The device's place among those that need time for each character, and that time in cycles.
    pub(crate) const fn pace(self) -> Option<(usize, u64)> {
        match self {
            Device::Reader(unit) => Some((unit, Cycles::per_character(300))),
            Device::Output(Output::Teleprinter | Output::Red) => {
                Some((2, Cycles::per_character(7)))
            }
            Device::Output(Output::Punch(unit)) => Some((3 + unit, Cycles::per_character(30))),
            Device::DrumRead | Device::DrumWrite | Device::Keys | Device::Clock => None,
        }
    }
}

impl fmt::Display for Device {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Device::DrumRead | Device::DrumWrite => formatter.write_str("the drum"),
            Device::Reader(unit) => write!(formatter, "reader {}", unit + 1),
            Device::Output(Output::Teleprinter | Output::Red) => {
                formatter.write_str("the teleprinter")
            }
            Device::Output(Output::Punch(unit)) => write!(formatter, "punch {}", unit + 1),
            Device::Keys => formatter.write_str("the desk keys"),
            Device::Clock => formatter.write_str("the clock"),
        }
    }
}

/// One character device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Channel {
    /// The cycle from which it can handle another row.
    pub ready: u64,
    /// Rows handled so far.
    pub rows: usize,
}

/// What one instruction takes from a reader.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// Rows that pass, erased ones included.
    pub rows: usize,
    pub last_row: u8,
    /// The low four holes of each row, first row highest.
    pub nibbles: u64,
}

/// A word of binary tape has four bits in each row.
pub(crate) const fn binary_rows(size: Size) -> usize {
    match size {
        Size::Short => 5,
        Size::Long => 9,
    }
}

/// Looks at the next `wanted` rows, if the tape has them. A five-channel reader passes over erased
/// rows.
pub(crate) fn look_ahead(tape: &VecDeque<u8>, wanted: usize, model: Model) -> Option<Reading> {
    let mut rows = tape
        .iter()
        .enumerate()
        .filter(|&(_, &row)| model.is_wide() || row != ERASE);
    (0..wanted).try_fold(Reading::default(), |reading, _| {
        let (place, &row) = rows.next()?;
        Some(Reading {
            rows: place + 1,
            last_row: row,
            nibbles: reading.nibbles << 4 | u64::from(row & 15),
        })
    })
}
