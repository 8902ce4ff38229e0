//! The lamps and the keys.

use serde::Serialize;
use tsify::Tsify;
use zam_debugger::Debugger;
use zam_emulator::{Activity, Device, Output, Size, Word};

const DIGITS_A_SHORT_WORD: usize = 18;

#[derive(Serialize, Tsify)]
pub struct Register {
    /// A 1 for each lamp that is lit, and a 0 for each that is dark.
    digits: String,
    meaning: String,
}

/// What the machine does in the cycle that comes next.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Phase {
    Decode,
    WaitForLine,
    Access,
    Execute,
    Drum,
    Reader,
    Printer,
    Punch,
}

#[derive(Serialize, Tsify)]
pub struct Desk {
    a: Register,
    m: Register,
    /// The XYZ has none.
    b: Option<Register>,
    next: Register,
    address: u32,
    overflow: bool,
    /// The numbers of those that are down.
    keys: Vec<usize>,
    phase: Option<Phase>,
}

/// A 1 or a 0 for each digit of a word.
pub fn digits(word: Word, size: Size) -> String {
    let count = DIGITS_A_SHORT_WORD * size.cells() as usize;
    let all = word.digits().into_iter().take(count);
    all.map(|is_one| if is_one { '1' } else { '0' }).collect()
}

fn phase(activity: Activity) -> Phase {
    match activity {
        Activity::Decode => Phase::Decode,
        Activity::WaitForLine(_) => Phase::WaitForLine,
        Activity::Access(_) => Phase::Access,
        Activity::WaitForDevice(Device::DrumRead | Device::DrumWrite) => Phase::Drum,
        Activity::WaitForDevice(Device::Reader(_)) => Phase::Reader,
        Activity::WaitForDevice(Device::Output(Output::Teleprinter | Output::Red)) => {
            Phase::Printer
        }
        Activity::WaitForDevice(Device::Output(_)) => Phase::Punch,
        _ => Phase::Execute,
    }
}

impl Desk {
    pub fn new(debugger: &Debugger) -> Desk {
        let (machine, address) = (debugger.machine(), debugger.address());
        let (registers, size) = (&machine.registers, machine.model().instruction_size());
        let long = |word: Word| Register {
            digits: digits(word, Size::Long),
            meaning: debugger.show_long(word),
        };
        let b = machine.model().has_index_register().then(|| Register {
            digits: digits(Word::from_sized_integer(registers.b(), size), size),
            meaning: registers.b().to_string(),
        });
        Desk {
            a: long(registers.a),
            m: long(registers.m),
            b,
            next: Register {
                digits: digits(machine.read(address, size), size),
                meaning: machine.instruction_at(address).to_string(),
            },
            address,
            overflow: registers.overflow,
            keys: registers.keys.digits().iter_ones().collect(),
            phase: debugger.activity().map(|(activity, _)| phase(activity)),
        }
    }
}
