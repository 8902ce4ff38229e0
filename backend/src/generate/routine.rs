//! A routine's paragraph: its cells, its way in and its way out.

use zam_emulator::Operation::*;
use zam_sas::code::{Line, Name, Operand, Order, Purpose, Statement};
use zam_sas::{Alarm, Role};
use zam_source::SourceFile;

use super::cell::Cell;
use super::generator::{Generator, jump_to};
use super::listing::{Draft, Listing};
use super::names::{self, ARGUMENTS, CEILING, FLOOR, FRAME, Names, TEMPORARIES};
use crate::frames::CALLER;
use crate::tree::{HEAP_BOTTOM, MAIN, Program, RoutineId, STACK_TOP, Storage};

/// Labels: where the frame has been opened, where the way out starts, and the return jump.
const BODY: &str = "9BODY";
pub(super) const EXIT: &str = "9EXIT";
const LEFT: &str = "9LEFT";
/// A frame counts as no larger than the store, so that its size fits a word and is found too large.
const LARGEST_FRAME: u32 = 1 << 24;
/// In short words of the wide machine, from a call's track to the instruction after its jump.
const TRACK_TO_RETURN: u32 = 4;

pub(super) fn generate(
    program: &Program,
    names: &Names,
    number: RoutineId,
    files: &[SourceFile],
    listing: &mut Listing,
) {
    let mut generator = Generator::new(program, names, number, files);
    generator.lines = std::mem::take(&mut listing.spare_room);
    let routine = generator.routine;
    let size_line = generator.enter();
    generator.steps(&routine.body);
    let first_statement = generator.lines.iter().position(Draft::begins_statement);
    generator.mark_as_preparing(0..first_statement.unwrap_or(0));
    generator.leave();
    generator.emit_stubs();
    if let (Some(line), Some(words)) = (size_line, routine.frame) {
        let size = words.min(LARGEST_FRAME) + generator.most_temporaries.in_frame;
        generator.lines[line].line.statement = Some(Statement::Order(add(size.into())));
    }
    if program.is_optimized {
        generator.polish();
    }

    listing.plain(Line::default());
    listing.plain(Line::paragraph(names.paragraphs[number].clone()));
    generator.declare_cells(listing);
    generator.note_first_uses(listing);
    listing.add_all(generator.lines);
}

fn add(words: i64) -> Order {
    Order::long(DO, Operand::integer(words))
}

/// An operation on a word of the frame that B names.
fn in_frame(operation: zam_emulator::Operation, place: i64) -> Order {
    Cell::frame_pointer().through(place).order(operation)
}

impl Generator<'_> {
    /// Returns the line that awaits the size of the frame.
    fn enter(&mut self) -> Option<usize> {
        let (top, bottom) = (self.variable(STACK_TOP), self.variable(HEAP_BOTTOM));
        let mut size_line = None;
        if self.number == MAIN {
            self.copy(&[FLOOR, CEILING].map(Cell::shared), &[top, bottom]);
        } else if self.routine.frame.is_some() {
            size_line = Some(self.open_frame(&top, &bottom));
        } else {
            self.emit_all(Order::opening(Operand::local(LEFT)));
        }
        if self.routine.is_jumped_into && self.routine.frame.is_none() {
            self.copy(&[Cell::frame_pointer()], &[Cell::local(FRAME)]);
        }
        if self.program.linked_to(self.number).is_some() {
            self.copy(&[Cell::shared(names::LINK)], &[self.own_link()]);
        }
        if !self.takes_arguments_directly(self.number) {
            let own: Vec<Cell> = self.parameter_cells(self.number);
            self.argument_words = self.argument_words.max(own.len() as u32);
            self.copy(&Cell::shared(ARGUMENTS).and_next(own.len() as u32), &own);
        }
        size_line
    }

    /// Pushes a frame at `top`, and checks it against the heap's `bottom`. Returns the line that
    /// adds its size, which is known only when the body has taken its working cells.
    fn open_frame(&mut self, top: &Cell, bottom: &Cell) -> usize {
        let pointer = Cell::frame_pointer();
        self.emit_all([
            Order::short(PW, Operand::absolute(1)).serving(Purpose::HalveTrack),
            top.order(UB),
            in_frame(PA, 0),
            pointer.order(UA),
            in_frame(PA, CALLER),
            pointer.order(PB).serving(Purpose::OpenFrame),
        ]);
        self.place(&BODY.into());
        self.emit(top.order(UA));
        let size_line = self.lines.len();
        let message = "the store is exhausted: the calls are nested too deep";
        let full = self.stub(Vec::new(), Alarm::StoreExhausted, message);
        self.emit_all([
            add(0),
            top.order(PA),
            // This leaves one word free, and the next call writes two before its own check. If the
            // second hits the heap, it spoils only a block's size, and that check ends the run.
            bottom.order(OD),
            jump_to(SP, &full),
        ]);
        self.in_b = vec![pointer];
        size_line
    }

    /// A result stays in A, or in the working cells.
    fn leave(&mut self) {
        self.place(&EXIT.into());
        let way_out = self.lines.len();
        if self.routine.frame.is_some() {
            self.close_frame();
        }
        self.place(&LEFT.into());
        let past_track = Order::short(SK, Operand::absolute(TRACK_TO_RETURN)).indexed(true);
        self.emit(match self.routine.frame {
            _ if self.number == MAIN => jump_to(SS, &LEFT.into()),
            Some(_) => past_track.serving(Purpose::Return),
            None => Order::return_jump(),
        });
        self.lines[way_out].role = Role::Returning;
    }

    /// Goes back to the caller's frame, and leaves the halved track in B.
    fn close_frame(&mut self) {
        let pointer = Cell::frame_pointer();
        self.emit(pointer.order(UB));
        if !self.routine.keeps_stack {
            self.emit(self.variable(STACK_TOP).order(PB));
        }
        self.emit_all([in_frame(UM, CALLER), in_frame(UB, 0), pointer.order(PM)]);
    }

    fn declare_cells(&self, listing: &mut Listing) {
        for &number in &self.routine.variables {
            let (name, variable) = (
                &self.names.variables[number],
                &self.program.variables[number],
            );
            if let Storage::Local(_, Some(place)) = variable.storage {
                let note = format!("{name} is at {} in the frame", 2 * u64::from(place));
                listing.plain(Statement::Comment(note));
            } else {
                listing.reserve(name.clone(), variable.words);
            }
        }
        let temporaries = self.most_temporaries.fixed;
        if temporaries > 0 {
            listing.reserve(Name::Local(TEMPORARIES.into()), temporaries);
        }
        // The assembler gives LINK and FRAME a cell each if they are used.
        listing.working_words += u64::from(temporaries) + 2;
        listing.argument_words = listing.argument_words.max(self.argument_words);
    }

    /// The routine's lines must be the next to go into the listing.
    fn note_first_uses(&self, listing: &mut Listing) {
        let follows_statement = |&number: &usize| {
            self.lines[number].role == Role::Returning || self.lines[number].begins_statement()
        };
        let boundaries: Vec<usize> = (0..self.lines.len()).filter(follows_statement).collect();
        let first_uses = self.first_uses.borrow();
        // The parameters come first, and have their values from the start.
        for variable in &self.routine.variables[self.routine.parameters.len()..] {
            let Some(&used) = first_uses.get(variable) else {
                continue;
            };
            let passed = boundaries.partition_point(|&boundary| boundary <= used);
            if let Some(next) = boundaries.get(passed) {
                let line = (listing.lines.len() + next) as u32;
                listing.first_used_before.insert(*variable, line);
            }
        }
    }
}
