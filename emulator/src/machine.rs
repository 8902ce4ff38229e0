//! The machine's state, and what can be done to it from outside.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::devices::Channel;
use crate::origins::Origins;
use crate::store::Store;
use crate::timing::line_arrival;
use crate::{
    Address, Cycles, Device, Drum, DrumAddress, Instruction, Model, Output, Size, Traps, Word,
};

/// What the desk shows, and what selects the next instruction and device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Registers {
    /// The accumulator.
    pub a: Word,
    /// The multiplier register, which extends A to the right.
    pub m: Word,
    pub(crate) b: i64,
    /// The drum register: the address of the next drum transfer.
    pub drum: i64,
    /// The overflow indicator.
    pub overflow: bool,
    /// The 36 desk keys. Key 0 is the sign bit.
    pub keys: Word,
    pub(crate) counter: Address,
    /// The address of the last `PG`.
    pub(crate) device: u32,
    /// The last row of tape read, for `SW`.
    pub(crate) last_row: u8,
}

impl Registers {
    /// The index register.
    pub fn b(&self) -> i64 {
        self.b
    }

    /// The address of the instruction that is executed next.
    pub fn counter(&self) -> Address {
        self.counter
    }
}

/// How much has been done since the last reset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counters {
    pub instructions: u64,
    pub cycles: Cycles,
    pub drum_transfers: u64,
    /// The part of the cycles spent waiting for the drum to turn.
    pub drum_wait: Cycles,
}

/// A computer with its drums, readers and punches.
pub struct Machine {
    pub registers: Registers,
    pub drum: Drum,
    /// The switch that locks the upper half of the drums against writing.
    pub drum_locked: bool,
    pub(crate) model: Model,
    pub(crate) counters: Counters,
    pub(crate) store: Store,
    pub(crate) channels: [Channel; 5],
    pub(crate) tapes: [VecDeque<u8>; 2],
    pub(crate) traps: Traps,
    pub(crate) printed: Vec<(Output, u8)>,
    pub(crate) origins: Origins,
}

impl Machine {
    /// A machine with everything zero, about to execute the instruction at address 0.
    pub fn new(model: Model) -> Machine {
        let mut machine = Machine {
            registers: Registers::default(),
            drum: Drum::default(),
            drum_locked: false,
            model,
            counters: Counters::default(),
            store: Store::new(model),
            channels: Default::default(),
            tapes: Default::default(),
            traps: Traps::default(),
            printed: Vec::new(),
            origins: Origins::default(),
        };
        machine.start_at(0);
        machine
    }

    /// Which machine it is.
    pub fn model(&self) -> Model {
        self.model
    }

    /// How far it has come.
    pub fn counters(&self) -> Counters {
        self.counters
    }

    /// Addresses wrap at the end of the store.
    pub fn read(&self, address: Address, size: Size) -> Word {
        self.store.read(address, size)
    }

    /// Changes a word of the store, at no cost in time.
    pub fn write(&mut self, address: Address, size: Size, word: Word) {
        self.store.write(address, size, word);
    }

    /// The word at an address, read as an instruction.
    pub fn instruction_at(&self, address: Address) -> Instruction {
        Instruction::decode(
            self.read(address, self.model.instruction_size()),
            self.model,
        )
    }

    /// Loads B. Digits that do not fit are lost.
    pub fn set_b(&mut self, value: i64) {
        self.registers.b = self.as_index(value);
    }

    /// What B would hold of a value.
    pub(crate) fn as_index(&self, value: i64) -> i64 {
        value % (self.model.largest_index() + 1)
    }

    /// Sets the instruction counter from the desk, and fetches that instruction.
    pub fn start_at(&mut self, address: Address) {
        let address = address & (self.model.store_size() - self.model.instruction_size().cells());
        self.registers.counter = address;
        self.counters.cycles.0 = line_arrival(self.counters.cycles.0, address) + 1;
    }

    /// Clears the registers, the counters and the clock, and fetches the next instruction again.
    pub fn reset(&mut self) {
        let Registers { counter, keys, .. } = self.registers;
        self.registers = Registers {
            keys,
            ..Registers::default()
        };
        self.counters = Counters::default();
        self.channels = Default::default();
        self.start_at(counter);
    }

    /// Adds rows to the end of the tape in a reader.
    pub fn feed(&mut self, reader: usize, rows: &[u8]) {
        self.tapes[reader].extend(rows.iter().map(|row| row & self.model.row_mask()));
    }

    /// The device that `PG` last selected.
    pub fn device(&self) -> Option<Device> {
        Device::on(self.model, self.registers.device)
    }

    /// How many rows have been fed to a reader and not yet read.
    pub fn rows_waiting(&self, reader: usize) -> usize {
        self.tapes[reader].len()
    }

    /// Takes the tape out of a reader, so that the next row fed counts as the first.
    pub fn unload(&mut self, reader: usize) {
        self.tapes[reader].clear();
        self.channels[reader].rows = 0;
    }

    /// How many rows a character device has handled.
    pub fn rows_handled(&self, device: Device) -> usize {
        device
            .pace()
            .map_or(0, |(channel, _)| self.channels[channel].rows)
    }

    /// The rows printed and punched since the last call.
    pub fn take_output(&mut self) -> Vec<(Output, u8)> {
        std::mem::take(&mut self.printed)
    }

    /// Where on the drum the cell was last filled from. It tells a debugger which chapter is in the
    /// store.
    pub fn origin(&self, address: Address) -> Option<DrumAddress> {
        self.origins.of(address)
    }

    /// Sets where [`Machine::run`] hands control back.
    pub fn set_traps(&mut self, traps: Traps) {
        if traps.instructions != self.traps.instructions || traps.cells != self.traps.cells {
            self.store.traces.forget();
        }
        self.traps = traps;
    }
}
