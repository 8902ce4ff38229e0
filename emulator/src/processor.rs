//! The reference processor, which changes the machine one instruction at a time.

use crate::arithmetic::{add, divide, multiply, rotate_left, round, shift_left, shift_right};
use crate::{
    Activity, Cycles, Device, DrumAddress, Machine, Operation, Plan, Registers, Size, Stop, Word,
};

impl Machine {
    /// Executes one instruction, passing any trap in front of it. This is the reference for
    /// [`Machine::run`].
    pub fn step(&mut self) -> Stop {
        match self.plan() {
            Ok(plan) => self.execute(&plan),
            Err(stop) => stop,
        }
    }

    /// Carries out a plan of the next instruction.
    pub(crate) fn execute(&mut self, plan: &Plan) -> Stop {
        let (at, was_set) = (self.registers.counter, self.registers.overflow);
        let overflowed = self.operate(plan);
        self.registers.overflow |= overflowed;
        self.registers.counter = plan.next;
        self.counters.instructions += 1;
        self.counters.cycles = plan.end();
        if plan.instruction.operation == Operation::SS {
            Stop::Halted { at }
        } else if overflowed && self.traps.stop_overflow(was_set) {
            Stop::Overflow { at, was_set }
        } else {
            Stop::Limit
        }
    }

    /// Returns whether the operation overflowed.
    fn operate(&mut self, plan: &Plan) -> bool {
        let (address, size) = (plan.address, plan.instruction.size);
        let operand = self.read(address, size);
        let Registers {
            mut a, mut m, b, ..
        } = self.registers;
        let mut overflow = false;
        match plan.instruction.operation {
            Operation::SS | Operation::WR | Operation::SK | Operation::SZ | Operation::SP => {}
            Operation::SW | Operation::SB => {}
            Operation::SN => self.registers.overflow = false,
            Operation::PG => self.registers.device = address,
            Operation::BT | Operation::PP => self.transfer(plan),
            Operation::UA => (a, m) = (operand, Word::ZERO),
            Operation::UM => m = operand,
            Operation::UB => self.set_b(operand.sized_integer(size)),
            Operation::DB => self.set_b(b + self.as_index(operand.sized_integer(size))),
            Operation::BB => self.set_b(b - self.as_index(operand.sized_integer(size))),
            Operation::RB => self.registers.drum = operand.sized_integer(size),
            Operation::PA => self.write(address, size, a),
            Operation::PM => self.write(address, size, m),
            Operation::PB => self.write(address, size, Word::from_sized_integer(b, size)),
            Operation::OK => {
                (a, overflow) = round(a, m, size);
                m = Word::ZERO;
                self.write(address, size, a);
            }
            Operation::LW => (a, m, overflow) = shift_left(a, m, address),
            Operation::PW => (a, m) = shift_right(a, m, address),
            Operation::LC => a = rotate_left(a, address),
            Operation::DO => (a, overflow) = add(a, operand),
            Operation::OD => (a, overflow) = add(a, operand.negated()),
            Operation::MN => (a, m) = multiply(m, operand),
            Operation::DZ => (a, m, overflow) = divide(a, m, operand),
            Operation::KO => a = Word(a.0 & operand.0),
            Operation::AL => a = Word(a.0 | operand.0),
            Operation::DA => (a, overflow) = add(a, Word::new(false, operand.magnitude())),
            Operation::OA => (a, overflow) = add(a, Word::new(true, operand.magnitude())),
        }
        (self.registers.a, self.registers.m) = (a, m);
        overflow
    }

    /// Moves one word to or from the selected device.
    fn transfer(&mut self, plan: &Plan) {
        let (address, size) = (plan.address, plan.instruction.size);
        let Some(device) = plan.device else { return };
        match device {
            Device::DrumRead | Device::DrumWrite => self.transfer_drum_word(plan, device),
            Device::Keys => self.write(address, size, self.registers.keys),
            Device::Clock => {
                let hundredths = Cycles(plan.served).duration().as_millis() / 10 % (1 << 35);
                self.write(
                    address,
                    size,
                    Word::from_sized_integer(hundredths as i64, size),
                );
            }
            Device::Reader(unit) => {
                let reading = plan.reading;
                self.tapes[unit].drain(..reading.rows);
                self.registers.last_row = reading.last_row;
                let word = match (plan.instruction.operation, size) {
                    (Operation::BT, Size::Long) => Word::from_bits(reading.nibbles),
                    (Operation::BT, Size::Short) => Word::from_bits(reading.nibbles << 18),
                    _ => Word::from_sized_integer(reading.last_row.into(), size),
                };
                self.write(address, size, word);
            }
            Device::Output(output) => {
                let row = self.read(address, size).sized_integer(size).unsigned_abs() as u8;
                self.printed.push((output, row & self.model.row_mask()));
            }
        }
        if let Some((channel, cycles)) = device.pace() {
            self.channels[channel].ready = plan.served + cycles;
            self.channels[channel].rows += plan.reading.rows.max(1);
        }
    }

    fn transfer_drum_word(&mut self, plan: &Plan, device: Device) {
        let (address, size) = (plan.address, plan.instruction.size);
        let place = self.registers.drum as DrumAddress;
        if device == Device::DrumRead {
            self.store.fill(address, size, self.drum.read(place, size));
            self.origins.note(address, size.cells(), place);
        } else {
            self.drum.write(place, size, self.read(address, size));
        }
        self.registers.drum += i64::from(size.cells());
        self.counters.drum_transfers += 1;
        let mut start = self.counters.cycles;
        for (activity, end) in plan.phases() {
            if activity == Activity::WaitForDevice(device) {
                self.counters.drum_wait.0 += end.0 - start.0;
            }
            start = end;
        }
    }
}
