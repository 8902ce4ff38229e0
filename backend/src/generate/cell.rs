//! Cells that an instruction can reach once B is set, which takes neither A nor M.

use zam_emulator::Operation::{self, SS};
use zam_sas::code::{Operand, Order, Value};

use super::names::FRAME;

/// Addresses wrap, so this stands for 0 in front of a negative offset.
const WRAP: i64 = 1 << 24;

/// What a cell's address is counted from.
#[derive(Clone, Debug, Default, PartialEq)]
enum Start {
    #[default]
    Zero,
    /// One of the library's working cells, each of which has a name of its own.
    Working(u32),
    /// A name or a literal.
    Operand(Operand),
}

/// A long word of the store.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Cell {
    start: Start,
    /// In long words.
    offset: i64,
    /// B is their sum. Only the first may need B itself.
    pub index: Vec<Cell>,
}

impl Cell {
    /// The cell of a name or a literal.
    pub fn at(operand: impl Into<Operand>) -> Cell {
        Cell {
            start: Start::Operand(operand.into()),
            ..Cell::default()
        }
    }

    pub fn local(name: &str) -> Cell {
        Cell::at(Operand::local(name))
    }

    pub fn shared(name: &str) -> Cell {
        Cell::at(Operand::shared(name))
    }

    pub fn literal(value: i64) -> Cell {
        Cell::at(Value::Integer(value))
    }

    pub fn working(number: u32) -> Cell {
        Cell {
            start: Start::Working(number),
            ..Cell::default()
        }
    }

    pub fn frame_pointer() -> Cell {
        Cell::shared(FRAME)
    }

    /// The cell so many words after this one.
    pub fn plus(mut self, words: i64) -> Cell {
        self.offset += words;
        self
    }

    /// The cell so many words after the one that this one names.
    pub fn through(self, offset: i64) -> Cell {
        Cell {
            start: Start::Zero,
            offset,
            index: vec![self],
        }
    }

    /// This cell and those after it.
    pub fn and_next(&self, count: u32) -> Vec<Cell> {
        let next = |step: u32| match self.start {
            Start::Working(first) => Cell::working(first + step),
            _ => self.clone().plus(step.into()),
        };
        (0..count).map(next).collect()
    }

    pub fn is_literal(&self) -> bool {
        matches!(&self.start, Start::Operand(operand) if operand.literal().is_some())
    }

    /// The literal that holds the number of this cell, which must need no B.
    pub fn address(&self) -> Cell {
        Cell::at(Value::Order(
            Order::short(SS, self.operand().halved()).into(),
        ))
    }

    /// Whether a store to the other can change what this one gives.
    pub fn depends_on(&self, other: &Cell) -> bool {
        self == other || !self.index.is_empty()
    }

    /// The instruction that works on it once B is set.
    pub fn order(&self, operation: Operation) -> Order {
        Order::long(operation, self.operand()).indexed(!self.index.is_empty())
    }

    fn operand(&self) -> Operand {
        let short_words = 2 * self.offset;
        match &self.start {
            Start::Zero => Operand::absolute(short_words.rem_euclid(WRAP) as u32),
            Start::Working(number) => Operand::working(*number).plus(short_words),
            Start::Operand(operand) => operand.clone().plus(short_words),
        }
    }
}
