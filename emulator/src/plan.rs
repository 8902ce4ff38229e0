//! What the next instruction will touch, where it will go, and what it will wait for.

use crate::devices::{Reading, binary_rows, look_ahead};
use crate::timing::{busy_cycles, drum_passage, line_arrival};
use crate::{Access, Address, Cycles, Device, Fault, Instruction, Machine, Operation, Size, Stop};

/// What the machine does in a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    Decode,
    /// It waits for the addressed word to come round in its delay line.
    WaitForLine(Address),
    /// The addressed operand or instruction passes.
    Access(Address),
    WaitForDevice(Device),
    Execute,
}

/// The longest course: `WR` of a transfer.
const MOST_PHASES: usize = 10;

/// The course of one instruction, from its arrival in the control unit to the arrival of the next.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// For `WR`, the instruction that it executes.
    pub instruction: Instruction,
    /// The address after adding B.
    pub address: Address,
    /// The cell that is read or written, with [`Access::Read`] or [`Access::Write`].
    pub operand: Option<(Access, Size)>,
    /// The same for a drum transfer's word on the drum, with its address.
    pub on_drum: Option<(Access, Address)>,
    pub next: Address,
    pub(crate) device: Option<Device>,
    pub(crate) reading: Reading,
    /// The cycle in which a character device handles its last row.
    pub(crate) served: u64,
    phases: [(Activity, u64); MOST_PHASES],
    phase_count: usize,
    now: u64,
}

impl Plan {
    /// The cycle count when the instruction is over.
    pub fn end(&self) -> Cycles {
        Cycles(self.now)
    }

    /// Each activity with the cycle count at its end.
    pub fn phases(&self) -> impl Iterator<Item = (Activity, Cycles)> {
        self.phases[..self.phase_count]
            .iter()
            .map(|&(activity, end)| (activity, Cycles(end)))
    }

    fn spend_until(&mut self, activity: Activity, end: u64) {
        if end > self.now {
            self.phases[self.phase_count] = (activity, end);
            self.phase_count += 1;
            self.now = end;
        }
    }

    fn spend(&mut self, activity: Activity, cycles: u64) {
        self.spend_until(activity, self.now + cycles);
    }

    fn access(&mut self, address: Address) {
        self.spend_until(
            Activity::WaitForLine(address),
            line_arrival(self.now, address),
        );
        self.spend(Activity::Access(address), 1);
    }
}

impl Machine {
    /// Works out the next instruction without executing it, or tells why it cannot be executed.
    pub fn plan(&self) -> Result<Plan, Stop> {
        let mut plan = Plan {
            instruction: Instruction::new(Operation::SS, 0),
            address: self.registers.counter,
            operand: None,
            on_drum: None,
            next: 0,
            device: None,
            reading: Reading::default(),
            served: 0,
            phases: [(Activity::Decode, 0); MOST_PHASES],
            phase_count: 0,
            now: self.counters.cycles.0,
        };
        self.plan_decoding(&mut plan)?;
        if plan.instruction.operation == Operation::WR {
            plan.access(plan.address);
            self.plan_decoding(&mut plan)?;
            if plan.instruction.operation == Operation::WR {
                return Err(Fault::NestedExecute.into());
            }
        }
        self.plan_operand(&mut plan)?;
        plan.spend(Activity::Execute, busy_cycles(plan.instruction.operation));
        plan.next = self.successor(&plan);
        plan.access(plan.next);
        Ok(plan)
    }

    /// Takes the instruction at the plan's address, and makes its operand that address.
    fn plan_decoding(&self, plan: &mut Plan) -> Result<(), Stop> {
        plan.instruction = self.instruction_at(plan.address);
        if !plan.instruction.exists_on(self.model) {
            return Err(Fault::NoIndexRegister.into());
        }
        plan.address = plan
            .instruction
            .effective_address(self.registers.b, self.model);
        plan.spend(Activity::Decode, self.model.decode_cycles());
        Ok(())
    }

    fn plan_operand(&self, plan: &mut Plan) -> Result<(), Stop> {
        let Instruction {
            operation, size, ..
        } = plan.instruction;
        if matches!(operation, Operation::PP | Operation::BT) {
            return self.plan_transfer(plan);
        }
        if let access @ (Access::Read | Access::Write) = operation.info().access {
            plan.operand = Some((access, size));
            plan.access(plan.address);
        }
        Ok(())
    }

    fn plan_transfer(&self, plan: &mut Plan) -> Result<(), Stop> {
        let Instruction {
            operation, size, ..
        } = plan.instruction;
        let number = self.registers.device;
        let device = Device::on(self.model, number).ok_or(Fault::NoDevice(number))?;
        if operation == Operation::BT && !matches!(device, Device::Reader(_)) {
            return Err(Fault::NotAReader.into());
        }
        plan.device = Some(device);
        let outward = matches!(device, Device::DrumWrite | Device::Output(_));
        plan.operand = Some((if outward { Access::Read } else { Access::Write }, size));
        if outward {
            plan.access(plan.address);
        }
        if let Device::Reader(unit) = device {
            let wanted = if operation == Operation::BT {
                binary_rows(size)
            } else {
                1
            };
            plan.reading =
                look_ahead(&self.tapes[unit], wanted, self.model).ok_or(Stop::NeedsTape(unit))?;
        }
        plan.served = match (device, device.pace()) {
            (_, Some((channel, cycles))) => {
                plan.now.max(self.channels[channel].ready)
                    + cycles * plan.reading.rows.saturating_sub(1) as u64
            }
            (Device::Keys | Device::Clock, _) => plan.now,
            _ => {
                let address = self.checked_drum_address(size, outward)?;
                plan.on_drum = Some((if outward { Access::Write } else { Access::Read }, address));
                drum_passage(plan.now, address + size.cells() - 1)
            }
        };
        plan.spend_until(Activity::WaitForDevice(device), plan.served);
        if !outward {
            plan.access(plan.address);
        }
        Ok(())
    }

    fn checked_drum_address(&self, size: Size, writing: bool) -> Result<u32, Fault> {
        let address = self.registers.drum;
        let end = address.saturating_add(i64::from(size.cells()));
        if address < 0 || end > i64::from(self.model.drum_size()) {
            Err(Fault::OffTheDrum(address))
        } else if writing && self.drum_locked && end > i64::from(self.model.program_area()) {
            Err(Fault::DrumLocked(address))
        } else {
            Ok(address as u32)
        }
    }

    /// The address of the instruction that follows.
    fn successor(&self, plan: &Plan) -> Address {
        let registers = &self.registers;
        let size = plan.instruction.size;
        let jumps = match plan.instruction.operation {
            Operation::SS | Operation::SK => true,
            Operation::SZ => registers.a.magnitude() == 0,
            Operation::SP => !registers.a.is_negative(),
            Operation::SN => registers.overflow,
            Operation::SW => registers.last_row.count_ones().is_multiple_of(2),
            _ => false,
        };
        if jumps {
            return plan.address;
        }
        let skips = plan.instruction.operation == Operation::SB
            && self.as_index(self.read(plan.address, size).sized_integer(size)) == registers.b;
        let instructions = if skips { 3 } else { 1 };
        (registers.counter + instructions * self.model.instruction_size().cells())
            % self.model.store_size()
    }
}
