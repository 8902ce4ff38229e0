//! A routine: its head, its sentences with their marks, and its end.

use zam_emulator::Operation::{SK, SS};
use zam_emulator::Size;
use zam_sas::code::{self as sas, Base, Operand, Purpose, Value};
use zam_source::{Span, printable};

use super::Generator;
use super::block::{room_cell, size_cell};
use super::names::{VALUE, paragraph};
use crate::code::{Address, Order, Piece};
use crate::peephole::optimise;
use crate::program::{Class, Parameter};
use crate::report::Checked;
use crate::syntax::{Mark, Name, Sentence, Statement};
use crate::temporaries::share_cells;

/// Where a subroutine keeps its return jump, and where its sentences start.
pub(super) const RETURN: &str = "9BACK";
const BODY: &str = "9BODY";
/// Where a program that sets its scale starts, and where its first chapter is entered again.
pub(super) const START: &str = "9START";
const ENTRY: &str = "9ENTER";

/// Whether control cannot go on after an instruction. A call comes back, and so does START after a
/// stop at +1.
fn is_final(order: &Order) -> bool {
    let Address::Settled(target) = &order.operand else {
        return false;
    };
    let comes_back = order.purpose == Purpose::Call || matches!(target.base, Base::Relative(_));
    matches!(order.operation, SK | SS) && !comes_back
}

impl<'a> Generator<'a> {
    pub(super) fn compile(mut self) {
        let first = self.output.code.pieces.len();
        let heading = self.line(&self.routine.heading);
        self.open(heading);
        for (number, sentence) in self.routine.sentences.iter().enumerate() {
            self.sentence = number;
            let last_line = self
                .report
                .file
                .line_of(sentence.span.end.saturating_sub(1));
            self.quote_source(last_line);
            self.place_marks(sentence);
            self.pieces.push(Piece::Begin);
            let compiled = self.statement(sentence);
            self.flush(compiled, self.line(&sentence.span));
        }
        self.close(heading);
        self.output.code.tidy_from(first);
        self.warn_of_unassigned();
        self.describe_routine();
    }

    /// The line in which a part of the source starts.
    pub(super) fn line(&self, span: &Span) -> u32 {
        self.report.file.line_of(span.start)
    }

    /// Whether this is the main program of its chapter.
    pub(super) fn is_main(&self) -> bool {
        self.number == 0
    }

    /// Copies the source up to a line, as comments.
    fn quote_source(&mut self, through: u32) {
        for line in self.output.copied + 1..=through {
            let text = printable(self.report.file.line(line).trim_end());
            self.output.code.add(Piece::Quotation(text), line);
        }
        self.output.copied = self.output.copied.max(through);
    }

    /// Ends a run of code that serves one line. No temporary outlives it.
    fn flush(&mut self, compiled: Checked<()>, line: u32) {
        self.report.keep(compiled);
        optimise(&mut self.pieces);
        share_cells(&mut self.pieces);
        for piece in self.pieces.drain(..) {
            self.output.code.add(piece, line);
        }
        self.known.clear();
    }

    fn open(&mut self, heading: u32) {
        let first = self.routine.sentences.first();
        let has_own_heading = first.is_none_or(|first| first.span != self.routine.heading);
        if has_own_heading {
            self.quote_source(heading);
        }
        if self.is_main() {
            self.open_chapter();
        } else {
            self.open_subroutine();
            self.reserve_blocks();
        }
        self.flush(Ok(()), heading);
        self.output.scales.forget();
    }

    fn open_chapter(&mut self) {
        let is_first = std::ptr::eq(self.chapter, &self.program.chapters[0]);
        let sets_scale = is_first && self.output.scales.needs_setting();
        // Coming back to the first chapter must not set the scale again.
        let entry = sets_scale.then(|| Operand::local(ENTRY));
        let name = self.chapter.name.text.as_str();
        self.directive(sas::Statement::Chapter(name.into(), entry.map(Box::new)));
        self.reserve_blocks();
        if sets_scale {
            self.label(&START.into());
            self.set_fixed_scale(self.output.scales.initial);
            self.label(&ENTRY.into());
        }
    }

    /// The return jump is made from the track, and the arguments and results follow it.
    fn open_subroutine(&mut self) {
        let name = paragraph(self.routine).into();
        self.pieces.push(Piece::Label(sas::Name::Paragraph(name)));
        self.emit_all(Order::opening(Operand::local(RETURN)));
        self.short(SK, Operand::local(BODY));
        self.label(&RETURN.into());
        self.emit_all([Order::return_jump()]);
        for (size, cell) in self.parameter_cells() {
            let name = sas::Name::Local(cell.into());
            self.directive(sas::Statement::Cell(name, size, Value::Integer(0).into()));
        }
        self.label(&BODY.into());
    }

    /// The cells that callers use, the long ones first so that none needs a gap.
    fn parameter_cells(&mut self) -> Vec<(Size, String)> {
        let mut cells: Vec<(Size, String)> = Vec::new();
        for (place, Parameter { name, class }) in self.routine.parameters().enumerate() {
            match class {
                Class::Value => cells.push((self.routine.kind(name).size(), name.key().into())),
                Class::Block => cells.extend(self.block_cells(name).map(|own| (Size::Short, own))),
                Class::Routine if self.calls.is_ambiguous((self.number, place)) => {
                    cells.push((Size::Short, name.key().into()));
                }
                Class::Routine => {}
            }
            self.note_spelling(name, name.key());
        }
        if self.routine.results.is_none() {
            cells.push((self.own_value().kind().size(), VALUE.into()));
        }
        cells.sort_by_key(|(size, cell)| (*size == Size::Short, cell.clone()));
        cells.dedup();
        cells
    }

    /// The cells that tell a subroutine of a block that it is given.
    fn block_cells(&self, name: &Name) -> impl Iterator<Item = String> + use<> {
        let size = self.passes_sizes().then(|| size_cell(name));
        let room = self.options.checked.then(|| room_cell(name));
        [Some(name.key().into()), size, room].into_iter().flatten()
    }

    fn reserve_blocks(&mut self) {
        for block in self.routine.blocks.iter().filter(|block| !block.is_table) {
            if let Some(lengths) = &block.lengths {
                let size = self.routine.kind(&block.name).size();
                let name = sas::Name::Local(block.name.key().into());
                let cells = lengths.iter().product::<i64>() as u32;
                self.directive(sas::Statement::Reserve(name, size, cells));
            }
        }
    }

    /// Running off the end of a main program stops, and of a subroutine returns. The tables follow.
    fn close(&mut self, heading: u32) {
        let mut pieces = self.output.code.pieces.iter().map(|(piece, _)| piece);
        let last_piece = pieces.rfind(|piece| !piece.is_note());
        if !last_piece.and_then(Piece::order).is_some_and(is_final) {
            let last = self.routine.sentences.last();
            if last.is_some_and(|last| matches!(last.statement, Statement::End)) {
                self.pieces.push(Piece::Begin);
            }
            if self.is_main() {
                self.short(SS, Operand::relative(0));
            } else {
                self.short(SK, Operand::local(RETURN));
            }
            self.flush(Ok(()), last.map_or(heading, |last| self.line(&last.span)));
        }
        for (line, table) in std::mem::take(&mut self.names.tables) {
            self.directive(table);
            self.flush(Ok(()), line);
        }
    }

    fn place_marks(&mut self, sentence: &Sentence) {
        for (place, mark) in sentence.marks.iter().enumerate() {
            self.output.scales.forget();
            match mark {
                Mark::Label(label) => self.place_label(label, sentence),
                Mark::Star(_) => self.place_star(place),
            }
        }
    }

    fn place_label(&mut self, label: &Name, sentence: &Sentence) {
        self.note_spelling(label, label.key());
        let line = self.line(&label.span);
        self.output.map.labels.push((label.key().into(), line));
        self.label(&self.sas_label(label.key()));
        self.flush(Ok(()), self.line(&sentence.span));
    }

    /// The code at a star serves the line of its REPEAT.
    fn place_star(&mut self, place: usize) {
        let mut stars = self.loops.iter().map(|own| (own.start, own.mark));
        if let Some(number) = stars.position(|star| star == (self.sentence, place)) {
            let repeat = &self.routine.sentences[self.loops[number].end];
            let compiled = self.open_loop(number);
            self.flush(compiled, self.line(&repeat.span));
        }
    }
}
