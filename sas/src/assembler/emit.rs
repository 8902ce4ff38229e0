//! Turns the lines of a laid-out chapter into words, and gathers its literals behind the code.

use zam_emulator::{Address, Instruction, Size, Word};

use super::constant::{self, Constant};
use super::doubts::Doubts;
use super::layout::{Layout, Place};
use super::outline::{ChapterText, ParagraphText};
use super::pool::Pool;
use super::resolve::{Resolver, Surroundings};
use super::site::{Errors, Mistake};
use crate::chapter::{AlarmMessage, Cell, CellKind, Chapter, Frame};
use crate::code::{Line, Order, Purpose, Statement};

/// The words of a chapter, and what its orders said about themselves.
#[derive(Default)]
pub(super) struct Emitted {
    /// In order of address.
    pub cells: Vec<Cell>,
    /// The addresses of the cells that hold a drum address, each with its chapter.
    pub chapter_uses: Vec<(Address, usize)>,
    /// The address after the last literal.
    pub end: Place,
    pub alarms: Vec<AlarmMessage>,
    /// One for each paragraph.
    pub frames: Vec<Option<Frame>>,
}

/// An instruction whose address is that of a literal.
struct LiteralUse {
    cell: usize,
    instruction: Instruction,
    size: Size,
    constant: Constant,
}

#[derive(Default)]
struct Emitter {
    emitted: Emitted,
    literals: Vec<LiteralUse>,
    /// That of the paragraph in hand.
    frame: Option<Frame>,
}

pub(super) fn emit(
    chapter: &ChapterText<'_>,
    layout: &Layout<'_>,
    surroundings: &Surroundings<'_>,
    doubts: &mut Doubts,
    errors: &mut Errors,
) -> Emitted {
    let mut emitter = Emitter::default();
    let lines = chapter.paragraphs.iter().map(|own| own.lines.len());
    emitter.emitted.cells.reserve(lines.sum());
    for (number, paragraph) in chapter.paragraphs.iter().enumerate() {
        let resolver = Resolver {
            surroundings,
            layout,
            paragraph: number,
            from_library: paragraph.from_library,
        };
        emitter.paragraph(paragraph, &resolver, doubts, errors);
    }
    emitter.place_literals(layout.code_end, surroundings);
    // Sorting takes room for a copy, and a compiler's cells are in order already.
    let cells = &mut emitter.emitted.cells;
    if !cells.is_sorted_by_key(|cell| cell.address) {
        cells.sort_by_key(|cell| cell.address);
    }
    emitter.emitted
}

impl Emitter {
    fn paragraph(
        &mut self,
        text: &ParagraphText<'_>,
        resolver: &Resolver,
        doubts: &mut Doubts,
        errors: &mut Errors,
    ) {
        let addresses = &resolver.layout.scopes[resolver.paragraph].lines;
        for ((site, line), &address) in text.lines.iter().zip(addresses) {
            let first = Cell {
                address: address as Address,
                drum: 0,
                size: Size::Short,
                word: Word::ZERO,
                kind: CellKind::Data,
                file: text.file,
                line: site.line,
                paragraph: resolver.paragraph,
            };
            if let Err(mistake) = self.line(line, first, resolver)
                && doubts.is_news(&mistake)
            {
                errors.push(site.report(mistake));
            }
        }
        self.emitted.frames.push(self.frame.take());
    }

    /// Fills the cells of a line, from `first` on.
    fn line(&mut self, line: &Line, first: Cell, resolver: &Resolver) -> Result<(), Mistake> {
        match &line.statement {
            Some(Statement::Order(order)) => self.order(order, first, resolver)?,
            Some(table @ (Statement::Table(_, size, _) | Statement::Cell(_, size, _))) => {
                let places = (Place::from(first.address)..).step_by(size.cells() as usize);
                let constants = (table.values().iter().zip(places))
                    .map(|(value, here)| resolver.constant(value, *size, line.at, here))
                    .collect::<Result<_, _>>()?;
                self.push_all(
                    Cell {
                        size: *size,
                        ..first
                    },
                    constants,
                );
            }
            Some(Statement::Text(_, parts)) => {
                self.push_all(first, constant::text(parts, line.at)?)
            }
            _ => {}
        }
        Ok(())
    }

    fn order(&mut self, order: &Order, cell: Cell, resolver: &Resolver) -> Result<(), Mistake> {
        let (model, here) = (resolver.surroundings.model, Place::from(cell.address));
        let instruction = resolver.instruction(order, here)?;
        if let Some(value) = order.operand.literal() {
            let size = instruction.addressed_size(model);
            self.literals.push(LiteralUse {
                cell: self.emitted.cells.len(),
                instruction,
                size,
                constant: resolver.constant(value, size, order.operand.at, here)?,
            });
        }
        let cell = Cell {
            size: model.instruction_size(),
            kind: CellKind::Instruction,
            ..cell
        };
        self.push(cell, Constant::Word(instruction.encode(model)));
        self.note_purpose(&order.purpose, instruction, cell);
        Ok(())
    }

    /// Keeps what the debugger needs to explain a stop and to follow the stack.
    fn note_purpose(&mut self, purpose: &Purpose, instruction: Instruction, cell: Cell) {
        match (purpose, &mut self.frame) {
            (Purpose::Alarm(_, Some(message)), _) => self.emitted.alarms.push(AlarmMessage {
                file: cell.file,
                line: cell.line,
                message: message.clone(),
            }),
            (Purpose::OpenFrame, frame) => {
                *frame = Some(Frame {
                    pointer: instruction.address,
                    body: cell.address.wrapping_add(cell.size.cells()),
                    left: Address::MAX,
                });
            }
            (Purpose::Return, Some(frame)) => frame.left = cell.address,
            _ => {}
        }
    }

    fn push(&mut self, cell: Cell, constant: Constant) {
        let word = match constant {
            Constant::Word(word) => word,
            Constant::Chapter(chapter) => {
                self.emitted.chapter_uses.push((cell.address, chapter));
                Word::ZERO
            }
        };
        self.emitted.cells.push(Cell { word, ..cell });
    }

    fn push_all(&mut self, first: Cell, constants: Vec<Constant>) {
        for (place, constant) in (0..).zip(constants) {
            let address = first.address.wrapping_add(place * first.size.cells());
            self.push(Cell { address, ..first }, constant);
        }
    }

    fn place_literals(&mut self, start: Place, surroundings: &Surroundings<'_>) {
        let resident_constants = surroundings.resident.map_or(&[][..], Chapter::constants);
        let mut pool = Pool::new(start, resident_constants);
        let mut literals = std::mem::take(&mut self.literals);
        // Long ones first, so that short ones can share their halves.
        literals.sort_by_key(|literal| literal.size == Size::Short);
        for literal in literals {
            let LiteralUse { size, constant, .. } = literal;
            let address = pool.find(size, constant).unwrap_or_else(|| {
                let cell = Cell {
                    address: pool.add(size, constant),
                    size,
                    kind: CellKind::Literal,
                    ..self.emitted.cells[literal.cell]
                };
                self.push(cell, constant);
                cell.address
            });
            let instruction = Instruction {
                address,
                ..literal.instruction
            };
            self.emitted.cells[literal.cell].word = instruction.encode(surroundings.model);
        }
        self.emitted.end = pool.end;
    }
}
