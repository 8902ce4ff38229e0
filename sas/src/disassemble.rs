//! From an image back to SAS that assembles to the same words.

use std::collections::{BTreeMap, BTreeSet};

use zam_emulator::{Access, Address, Instruction, Model, Operation, Word};
use zam_source::SourceFile;

use crate::alarm::Alarm;
use crate::assemble::assemble_lines;
use crate::code::{Label, Line, Name, Operand, Order, Statement, Value, print};
use crate::image::{Image, ImageError};
use crate::program::Program;
use crate::records::{self, ChapterOnDrum};
use crate::system;

impl Program {
    /// The program on a drum, with its disassembly as the SAS file `name`. The data on the drum
    /// stays with it.
    pub fn from_image(image: &Image, name: &str) -> Result<Program, ImageError> {
        let lines = disassemble(image)?;
        let file = SourceFile::new(name, print(&lines));
        let mut program = assemble_lines(&file, &lines, image.model, &[], Vec::new())
            .map_err(|_| ImageError::Layout)?;
        program.take_data_from(image);
        if program.image == *image {
            Ok(program)
        } else {
            Err(ImageError::Layout)
        }
    }
}

fn disassemble(image: &Image) -> Result<Vec<Line>, ImageError> {
    let model = image.model;
    let mut chapters = records::read(image)?;
    if chapters[0].records.is_empty() {
        return Err(ImageError::Layout);
    }
    // The resident cells, which the assembler adds again.
    chapters[0].records.remove(0);
    let back = system::assemble(system::RESIDENT, model).back();
    let mut lines = vec![Statement::Machine(model).into()];
    for (number, chapter) in chapters.iter().enumerate() {
        let entry = Operand::absolute(chapter.entry);
        let heading = Statement::Chapter(number.to_string().into(), Some(entry.into()));
        lines.extend([Line::default(), heading.into()]);
        Words::new(chapter, model).write(chapter, back, &mut lines);
    }
    let start = Statement::Start(Some(Operand::absolute(chapters[0].start)));
    lines.extend([Line::default(), start.into()]);
    Ok(lines)
}

fn order_of(instruction: Instruction) -> Order {
    let Instruction {
        operation,
        size,
        address,
        ..
    } = instruction;
    let is_signed_stop = instruction.signed && operation == Operation::SS;
    let mut order = match Alarm::from_code(address).filter(|_| is_signed_stop) {
        Some(cause) => Order::alarm(cause, None),
        None => Order::short(operation, Operand::absolute(address)),
    };
    (order.signed, order.size) = (instruction.signed, size);
    order.indexed(instruction.indexed)
}

/// A chapter cut into words of an instruction's length.
struct Words {
    model: Model,
    words: BTreeMap<Address, Word>,
}

impl Words {
    fn new(chapter: &ChapterOnDrum, model: Model) -> Words {
        let mut words = BTreeMap::new();
        for record in &chapter.records {
            for (address, &word) in (record.address..).step_by(2).zip(&record.words) {
                if model.is_wide() {
                    words.insert(address, word);
                } else {
                    let halves = word.halves().map(|half| Word::from_halves(half, 0));
                    words.extend((address..).zip(halves));
                }
            }
        }
        Words { model, words }
    }

    fn instruction(&self, address: Address) -> Option<Instruction> {
        Some(Instruction::decode(*self.words.get(&address)?, self.model))
    }

    /// The words that reachable code uses as operands and never reaches itself.
    fn data(&self, chapter: &ChapterOnDrum) -> BTreeSet<Address> {
        let step = self.model.instruction_size().cells();
        let (mut reached, mut operands) = (BTreeSet::new(), BTreeSet::new());
        let mut waiting = vec![chapter.entry, chapter.start];
        while let Some(address) = waiting.pop() {
            let Some(instruction) = self.instruction(address) else {
                continue;
            };
            if !reached.insert(address) {
                continue;
            }
            match instruction.operation {
                Operation::SS | Operation::SK => {}
                // The track of a call: the routine comes back after the jump that follows.
                Operation::UA if instruction.address == address => {
                    waiting.extend([address + step, address + 2 * step])
                }
                Operation::SB => waiting.extend([address + step, address + 3 * step]),
                _ => waiting.push(address + step),
            }
            let target = instruction.address;
            match instruction.operation.info().access {
                Access::Instruction => waiting.push(target),
                Access::Number => {}
                _ => operands.extend(target..target + instruction.size.cells()),
            }
        }
        &operands - &reached
    }

    /// Adds a line for each word. `back` is the address of `×BACK`.
    fn write(&self, chapter: &ChapterOnDrum, back: Option<Address>, lines: &mut Vec<Line>) {
        let (size, data) = (self.model.instruction_size(), self.data(chapter));
        let mut next = None;
        for (&address, &word) in &self.words {
            if next != Some(address) {
                lines.push(Label::Origin(address).into());
            }
            next = Some(address + size.cells());
            let instruction = Instruction::decode(word, self.model);
            let is_data = data.contains(&address) || !instruction.exists_on(self.model);
            let mut line: Line = if is_data {
                Statement::Table(None, size, vec![Value::Octal(word)]).into()
            } else {
                order_of(instruction).into()
            };
            if instruction.operation == Operation::DO && Some(instruction.address) == back {
                let routine = Name::Paragraph(format!("R{address}").into());
                line.labels.push(Label::Named(routine));
            }
            line.remark = Some(address.to_string().into());
            lines.push(line);
        }
    }
}
