//! Statements.

use zam_emulator::Operation::{OD, SK, SN, SP, SS};
use zam_sas::code::{Operand, Order, Purpose, Token};
use zam_sas::{Message, Quantity};
use zam_source::deeper;

use super::cell::Cell;
use super::condition::clear_overflow;
use super::generator::{Generator, jump_to};
use super::names::FRAME;
use super::routine::EXIT;
use crate::tree::{Effect, Kind, Node, Step, Target, VariableId};
use crate::{Fault, Type};

/// Up to so many words are cleared without a loop, which would keep them out of the ZAM-2's store.
const SHORT_CLEAR: u32 = crate::frames::LARGEST_RESIDENT;

impl Generator<'_> {
    /// The code of some statements. No working cell outlives one.
    pub fn steps(&mut self, steps: &[Step]) {
        for step in steps {
            let temporaries = self.temporaries;
            let calls = |node: &Node| node.effect == Effect::Anything;
            self.temporaries.outlast_calls = match step {
                Step::Store(address, value) => calls(address) || calls(value),
                Step::Do(node)
                | Step::If(node, ..)
                | Step::While(node, _)
                | Step::Switch(node, ..) => calls(node),
                Step::Return(value) => value.iter().any(calls),
                _ => true,
            };
            deeper(|| self.step(step));
            self.temporaries = temporaries;
        }
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::At(position) => self.move_to(*position),
            Step::Store(address, value) => self.assign(address, value),
            Step::Do(value) => self.result(value),
            Step::Clear(variable) => self.clear(*variable),
            Step::If(condition, yes, no) => self.conditional(condition, yes, no),
            Step::While(condition, body) if self.is_better_tested_last(condition) => {
                self.repeat_with_test_last(condition, body)
            }
            Step::While(condition, body) => self.repeat(condition, body),
            Step::Break => self.jump(&self.loop_exits.last().cloned().unwrap_or_default()),
            Step::Label(name) => {
                let label = self.own_label(name).unwrap_or_default();
                self.place(&label);
                self.source_labels.push(label);
            }
            Step::Goto(name) => self.go_to(name),
            Step::Switch(value, low, labels) => self.switch(value, *low, labels),
            Step::Return(value) => {
                value.iter().for_each(|value| self.result(value));
                self.jump(&EXIT.into());
            }
            Step::Stop => {
                self.emit(Order::short(SS, Operand::relative(1)));
                self.forget();
            }
            Step::Fail(fault, values) => self.fail(fault, values),
            Step::ClearOverflow => self.emit_keeping(clear_overflow()),
        }
    }

    /// A subscript is checked and used with no call between, which could change it.
    fn assign(&mut self, address: &Node, value: &Node) {
        let words = value.words();
        if address.effect != Effect::Nothing {
            let to = self.pinned_at(address).and_next(words);
            self.put(value, &to);
        } else if value.effect == Effect::Anything && self.direct_at(address).is_none() {
            let from = if words == 1 {
                vec![self.spill(value)]
            } else {
                self.cells(value)
            };
            let to = self.cell_at(address).and_next(words);
            self.copy(&from, &to);
        } else {
            let to = self.cell_at(address).and_next(words);
            self.put(value, &to);
        }
    }

    fn clear(&mut self, variable: VariableId) {
        let words = self.program.variables[variable].words;
        let first = self.variable(variable);
        let start = self.lines.len();
        if words <= SHORT_CLEAR {
            self.load_cell(&Cell::literal(0));
            for cell in first.and_next(words) {
                self.store(&cell);
            }
        } else {
            let arguments = [
                Node::new(Kind::Address(variable), Type::Word),
                Node::word(0),
                Node::word(words.into()),
            ];
            self.call(&Target::Machine("FILL".into(), false), &arguments);
        }
        self.mark_as_preparing(start..self.lines.len());
    }

    fn repeat(&mut self, condition: &Node, body: &[Step]) {
        let (top, end) = (self.new_label(), self.new_label());
        self.place(&top);
        self.branch(condition, false, &end);
        self.loop_exits.push(end.clone());
        self.steps(body);
        self.loop_exits.pop();
        self.jump(&top);
        self.place(&end);
    }

    /// Statements inside a condition keep their order in the code, by which the monitor tells
    /// whether a declaration has been passed.
    fn is_better_tested_last(&self, condition: &Node) -> bool {
        self.program.is_optimized
            && condition.constant().is_none()
            && condition.effect < Effect::Anything
    }

    /// A round then takes one jump, and not two.
    fn repeat_with_test_last(&mut self, condition: &Node, body: &[Step]) {
        let (top, test, end) = (self.new_label(), self.new_label(), self.new_label());
        let position = self.postpone_position();
        self.jump(&test);
        self.place(&top);
        self.loop_exits.push(end.clone());
        self.steps(body);
        self.loop_exits.pop();
        self.place(&test);
        self.resume_position(position);
        self.branch(condition, true, &top);
        self.place(&end);
    }

    fn conditional(&mut self, condition: &Node, yes: &[Step], no: &[Step]) {
        let target = match yes {
            [Step::Break] => self.loop_exits.last().cloned(),
            [Step::Goto(name)] => self.own_label(name),
            [Step::Fail(fault, values)] if values.is_empty() && self.program.is_optimized => {
                Some(self.stub(Vec::new(), fault.cause, &fault.message))
            }
            _ => None,
        };
        if let Some(target) = target {
            self.branch(condition, true, &target);
            return self.steps(no);
        }
        let (other, end) = (self.new_label(), self.new_label());
        self.branch(condition, false, &other);
        self.steps(yes);
        if !no.is_empty() {
            self.jump(&end);
            self.place(&other);
            self.steps(no);
        }
        self.place(if no.is_empty() { &other } else { &end });
    }

    fn own_label(&self, name: &str) -> Option<Token> {
        self.routine.labels.get(name).copied().map(source_label)
    }

    /// A jump out of the routine first goes back to the frame that the label's routine had.
    fn go_to(&mut self, name: &str) {
        if let Some(label) = self.own_label(name) {
            return self.jump(&label);
        }
        let owner = self.program.label_owner(self.number, name);
        let owner = owner.unwrap_or(self.number);
        let (routine, paragraph) = (&self.program.routines[owner], &self.names.paragraphs[owner]);
        let frame = match routine.frame {
            Some(_) => self.frame_of(owner),
            None => Cell::at(Operand::within(paragraph.clone(), FRAME)),
        };
        self.copy(&[frame], &[Cell::frame_pointer()]);
        let target = Operand::within(paragraph.clone(), source_label(routine.labels[name]));
        self.emit_last(Order::short(SK, target));
    }

    /// Jumps to the label that a value chooses, counting from `low`, or goes on if there is none.
    fn switch(&mut self, value: &Node, low: i64, labels: &[crate::Name]) {
        let (table, end) = (self.new_label(), self.new_label());
        let cases = labels.len();
        self.load(value);
        self.operate(OD, &Cell::literal(low));
        self.emit(jump_to(SN, &end));
        self.skip_or_jump(SP, &end);
        let index = self.temporary(1);
        self.store(&index);
        self.operate(OD, &Cell::literal(cases as i64));
        self.emit(jump_to(SP, &end));
        self.set_b(&[index]);
        let into_table = jump_to(SK, &table).indexed(true);
        self.emit_last(into_table.serving(Purpose::JumpTable { cases }));
        self.place(&table);
        // A case is one instruction, so a jump out of the routine is made after the table.
        let mut far = Vec::new();
        for name in labels {
            let label = self.own_label(name).unwrap_or_else(|| {
                let label = self.new_label();
                far.push((label.clone(), name));
                label
            });
            self.emit(jump_to(SK, &label).serving(Purpose::Case));
        }
        for (label, name) in far {
            self.place(&label);
            self.go_to(name);
        }
        self.place(&end);
    }

    /// Stops with an alarm whose message finds its values in the working cells.
    fn fail(&mut self, fault: &Fault, values: &[Node]) {
        self.pass(values, &Cell::working(0).and_next(8), Effect::WorkingCells);
        self.emit_last(Order::alarm(fault.cause, message(&fault.message, values)));
    }
}

/// The label of the routine's own label of this number.
fn source_label(number: usize) -> Token {
    format!("{number}L").into()
}

/// A fault's message with each `{}` or `{text}` turned into the place of the next value.
fn message(template: &str, values: &[Node]) -> Option<Message> {
    let (mut message, mut rest, mut cell) = (String::new(), template, 0);
    for value in values {
        let Some((before, gap)) = rest.split_once('{') else {
            break;
        };
        let Some((kind, after)) = gap.split_once('}') else {
            break;
        };
        let quantity = match value.ty {
            _ if kind == "text" => Quantity::Text(cell),
            Some(Type::Real) => Quantity::Real(cell),
            _ => Quantity::Integer(cell),
        };
        message += &format!("{before}{quantity}");
        (rest, cell) = (after, cell + value.words());
    }
    Message::new(&(message + rest))
}
