//! Words into A, and longer values into cells. No word is ever minus zero, so `SP` tells its sign.

use zam_emulator::Operation::{self, AL, DO, DZ, KO, LW, MN, OD, PM, PW, SN, UA, UM};
use zam_sas::Alarm;
use zam_sas::code::{Operand, Order, Value};
use zam_source::deeper;

use super::cell::Cell;
use super::generator::{Generator, jump_to};
use super::names::QUOTIENT;
use crate::tree::{Effect, Kind, Node};
use crate::{Operator, Type};

/// The digits of a word without its sign: a shift by so many moves it between A and M.
const DIGITS: u32 = 35;

fn shift_by(direction: Operation, places: u32) -> Order {
    Order::short(direction, Operand::absolute(places))
}

/// Adding zero turns minus zero into plus zero.
fn add_zero() -> Order {
    Cell::literal(0).order(DO)
}

/// The n of a constant that is 2^n.
fn power_of_two(node: &Node) -> Option<u32> {
    let is_power = |value: &i64| *value > 0 && value.count_ones() == 1;
    node.constant().filter(is_power).map(i64::ilog2)
}

impl Generator<'_> {
    /// Brings a word into A. A longer value is left in the working cells.
    pub fn load(&mut self, node: &Node) {
        deeper(|| self.load_by_kind(node))
    }

    fn load_by_kind(&mut self, node: &Node) {
        use Operator::*;
        if let Some(cell) = self.direct(node) {
            return self.load_cell(&cell);
        }
        let temporaries = self.temporaries;
        match &node.kind {
            Kind::Address(variable) => {
                let mut cell = self.variable(*variable);
                let frame = std::mem::take(&mut cell.index);
                self.load_cell(&frame[0]);
                self.operate(DO, &cell.address());
            }
            Kind::Binary(Equal | Unequal | Less | AtMost | Greater | AtLeast | And | Or, _) => {
                self.either(node, &Node::word(1), &Node::word(0));
            }
            Kind::Binary(Subtract, sides) if self.is_place_in_bounds(sides) => {
                self.place_in_bounds(&sides[0])
            }
            Kind::Binary(operator, sides) => {
                self.arithmetic(*operator, &sides[0], &sides[1]);
                let is_checked = matches!(operator, CheckedAdd | CheckedSubtract | CheckedMultiply);
                if is_checked && !node.cannot_overflow {
                    self.on_overflow(Alarm::IntegerOverflow);
                }
            }
            Kind::Choose(parts) => self.either(&parts[0], &parts[1], &parts[2]),
            Kind::Call(target, arguments) => self.call(target, arguments),
            Kind::After(steps, value) => {
                self.steps(steps);
                self.result(value);
            }
            _ => {
                let cell = self.operand(node);
                self.load_cell(&cell);
            }
        }
        self.temporaries = temporaries;
    }

    /// The cells of a value of any type. They may be the working cells, or a variable's own.
    pub fn cells(&mut self, node: &Node) -> Vec<Cell> {
        match &node.kind {
            _ if node.ty == Some(Type::Word) => vec![self.operand(node)],
            Kind::Words(words) => words
                .iter()
                .map(|word| Cell::at(Value::Octal(*word)))
                .collect(),
            Kind::Load(address) => self.cell_at(address).and_next(node.words()),
            Kind::After(steps, value) => {
                self.steps(steps);
                self.cells(value)
            }
            _ => {
                self.load(node);
                Cell::working(0).and_next(node.words())
            }
        }
    }

    /// Works out a value into some cells.
    pub fn put(&mut self, node: &Node, to: &[Cell]) {
        if node.ty == Some(Type::Word) {
            self.load(node);
            return self.store(&to[0]);
        }
        let from = self.cells(node);
        self.copy(&from, to);
    }

    /// Leaves a value where a routine leaves its result.
    pub fn result(&mut self, node: &Node) {
        if node.words() <= 1 {
            self.load(node)
        } else {
            self.put(node, &Cell::working(0).and_next(node.words()))
        }
    }

    fn either(&mut self, condition: &Node, yes: &Node, no: &Node) {
        let (other, end) = (self.new_label(), self.new_label());
        self.branch(condition, false, &other);
        self.result(yes);
        self.jump(&end);
        self.place(&other);
        self.result(no);
        self.place(&end);
    }

    /// Brings one side into A, and gives the other as an operand. If `commutes`, the sides may
    /// change places.
    pub fn sides(&mut self, left: &Node, right: &Node, commutes: bool) -> Cell {
        match (self.direct(left), self.direct(right)) {
            (_, Some(operand)) => {
                self.load(left);
                operand
            }
            (Some(operand), _) if commutes => {
                self.load(right);
                operand
            }
            (None, _) if left.effect.max(right.effect) == Effect::Anything => {
                let first = self.spill(left);
                if commutes {
                    self.load(right);
                    return first;
                }
                let second = self.operand(right);
                self.load_cell(&first);
                second
            }
            _ => {
                let operand = self.operand(right);
                self.load(left);
                operand
            }
        }
    }

    fn shift(&mut self, direction: Operation, left: &Node, places: &Node) {
        let shift = match places.constant() {
            Some(places) => {
                self.load(left);
                shift_by(direction, places.clamp(0, (2 * DIGITS).into()) as u32)
            }
            None => {
                let places = self.sides(left, places, false);
                self.set_b(&[places]);
                shift_by(direction, 0).indexed(true)
            }
        };
        if direction == LW && !self.m_is_clear {
            self.emit(Cell::literal(0).order(UM));
        }
        self.emit(shift);
    }

    fn arithmetic(&mut self, operator: Operator, left: &Node, right: &Node) {
        use Operator::*;
        match operator {
            ShiftLeft => self.shift(LW, left, right),
            ShiftRight => self.shift(PW, left, right),
            Multiply | CheckedMultiply => self.multiply(left, right),
            UpperProduct => {
                self.double_product(left, right);
                self.emit(add_zero());
            }
            LowerProduct => {
                self.double_product(left, right);
                self.move_m_to_a();
                self.emit(add_zero());
            }
            Divide | Remainder => self.divide(left, right, operator == Divide),
            Subtract | CheckedSubtract => self.combine(OD, left, right),
            BitAnd => self.combine(KO, left, right),
            BitOr => self.combine(AL, left, right),
            _ => self.combine(DO, left, right),
        }
    }

    /// An operation that one instruction does.
    fn combine(&mut self, operation: Operation, left: &Node, right: &Node) {
        let operand = self.sides(left, right, operation != OD);
        self.operate(operation, &operand);
    }

    fn multiply(&mut self, left: &Node, right: &Node) {
        if let Some(twos) = power_of_two(right) {
            return self.shift(LW, left, &Node::word(twos.into()));
        }
        // The subscript of a wide number is multiplied by 3.
        if let (Some(cell), Some(3)) = (self.direct(left), right.constant()) {
            self.load_cell(&cell);
            self.operate(DO, &cell);
            return self.operate(DO, &cell);
        }
        self.double_product(left, right);
        self.emit_all([shift_by(LW, DIGITS), add_zero()]);
    }

    /// Leaves it in A and M.
    fn double_product(&mut self, left: &Node, right: &Node) {
        let operand = match (self.direct(left), self.direct(right)) {
            (Some(left), Some(right)) => {
                self.operate(UM, &left);
                right
            }
            _ => {
                let operand = self.sides(left, right, true);
                self.emit(shift_by(PW, DIGITS));
                operand
            }
        };
        self.operate(MN, &operand);
    }

    fn move_m_to_a(&mut self) {
        let cell = Cell::shared(QUOTIENT);
        self.emit_all([cell.order(PM), cell.order(UA)]);
    }

    /// Leaves the quotient in A, or else the remainder.
    fn divide(&mut self, left: &Node, right: &Node, wants_quotient: bool) {
        // In sign and magnitude, a shift and a mask round towards zero as a division does.
        if let Some(twos @ 1..) = power_of_two(right) {
            self.load(left);
            let sign_and_last_digits = Cell::literal(1 - (1 << twos));
            self.emit(if wants_quotient {
                shift_by(PW, twos)
            } else {
                sign_and_last_digits.order(KO)
            });
            return self.emit(add_zero());
        }
        let divisor = self.sides(left, right, false);
        self.emit(shift_by(PW, DIGITS));
        self.operate(DZ, &divisor);
        if right.constant().is_none_or(|divisor| divisor == 0) {
            self.on_overflow(Alarm::DivisionByZero);
        }
        if wants_quotient {
            self.move_m_to_a();
        }
        self.emit(add_zero());
    }

    fn on_overflow(&mut self, cause: Alarm) {
        let stub = self.stub(Vec::new(), cause, "");
        self.emit_keeping(jump_to(SN, &stub));
    }
}
