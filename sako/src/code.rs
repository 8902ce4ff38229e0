//! SAS on its way to becoming lines: its labels and working cells are not settled yet.

use std::collections::HashSet;

use zam_emulator::Operation::SK;
use zam_sas::code::{self, Label, Line, Name, Operand, Purpose, Statement, Token, Value};
use zam_sas::{Origin, Role};

/// What an instruction works on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Address {
    Settled(Operand),
    /// An intermediate result of the sentence. It gets a working cell only if it needs one.
    Temporary(usize),
}

impl Address {
    /// The routine's own variable or label that it names, with no offset.
    pub fn local(&self) -> Option<&Token> {
        match self {
            Address::Settled(operand) if operand.offset == 0 => match operand.name()? {
                Name::Local(name) => Some(name),
                _ => None,
            },
            _ => None,
        }
    }

    /// A temporary's number must by now be that of its working cell.
    pub fn into_operand(self) -> Operand {
        match self {
            Address::Settled(operand) => operand,
            Address::Temporary(cell) => Operand::local(format!("WORK{}", cell + 1)),
        }
    }
}

impl From<Operand> for Address {
    fn from(operand: Operand) -> Address {
        Address::Settled(operand)
    }
}

/// The literal that holds the value.
impl From<Value> for Address {
    fn from(value: Value) -> Address {
        Address::Settled(value.into())
    }
}

/// A label of the routine.
impl From<&Token> for Address {
    fn from(label: &Token) -> Address {
        Operand::local(label.clone()).into()
    }
}

pub(crate) type Order = code::Order<Address>;

/// An instruction as data.
pub(crate) fn as_value(order: Order) -> Value {
    Value::Order(order.map_operand(Address::into_operand).into())
}

/// What an instruction means for the source.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Meaning {
    pub role: Role,
    /// The thing being read or subscripted, for messages.
    pub item: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    Order(Order, Meaning),
    Label(Name),
    /// A directive, or the programmer's own SAS. Neither is ever changed.
    Line(Box<Line>),
    /// A line of the source.
    Quotation(String),
    /// The next instruction is the first of its sentence.
    Begin,
}

impl Piece {
    pub fn order(&self) -> Option<&Order> {
        match self {
            Piece::Order(order, _) => Some(order),
            _ => None,
        }
    }

    /// Whether it makes no difference to the assembled program.
    pub fn is_note(&self) -> bool {
        matches!(self, Piece::Quotation(_) | Piece::Begin)
    }

    /// The label that it jumps to, if it is a jump that does nothing else.
    fn plain_jump(&self) -> Option<&Token> {
        let order = self.order()?;
        let is_plain_jump = order.operation == SK && order.purpose == Purpose::Plain;
        order.operand.local().filter(|_| is_plain_jump)
    }

    /// The last word of each name that it uses.
    fn names_used(&self) -> Vec<Token> {
        let used_by = |statement: &Statement| {
            let names = statement.uses().map(|(name, _)| name.token().clone());
            names.collect()
        };
        match self {
            Piece::Order(order, _) => used_by(&settled(order.clone())),
            Piece::Line(line) => line.statement.as_ref().map(used_by).unwrap_or_default(),
            _ => Vec::new(),
        }
    }
}

impl From<Order> for Piece {
    fn from(order: Order) -> Piece {
        Piece::Order(order, Meaning::default())
    }
}

impl From<Statement> for Piece {
    fn from(directive: Statement) -> Piece {
        Piece::Line(Box::new(directive.into()))
    }
}

fn settled(order: Order) -> Statement {
    Statement::Order(order.map_operand(Address::into_operand))
}

/// Labels of our own are longer than four characters, so none can be a programmer's.
pub(crate) fn own_label(number: usize) -> Token {
    format!("9L{number:03}").into()
}

fn is_own_label(label: &str) -> bool {
    label.len() > 4 && label.starts_with("9L")
}

/// The SAS of a whole program, each piece with the source line that it serves.
#[derive(Default)]
pub(crate) struct Code {
    pub pieces: Vec<(Piece, u32)>,
}

impl Code {
    pub fn add(&mut self, piece: impl Into<Piece>, line: u32) {
        self.pieces.push((piece.into(), line));
    }

    /// Drops jumps to the very next instruction, and our own labels that nothing uses. Works on one
    /// routine's pieces.
    pub fn tidy_from(&mut self, first: usize) {
        let mut kept: Vec<(Piece, u32)> = Vec::new();
        let mut next_labels: Vec<Token> = Vec::new();
        let mut used: HashSet<Token> = HashSet::new();
        for (piece, line) in self.pieces.drain(first..).rev() {
            match &piece {
                Piece::Label(Name::Local(label)) => next_labels.push(label.clone()),
                Piece::Label(_) | Piece::Quotation(_) | Piece::Begin => {}
                _ if piece
                    .plain_jump()
                    .is_some_and(|to| next_labels.contains(to)) =>
                {
                    continue;
                }
                _ => {
                    used.extend(piece.names_used());
                    next_labels.clear();
                }
            }
            kept.push((piece, line));
        }
        kept.retain(|(piece, _)| match piece {
            Piece::Label(Name::Local(label)) => !is_own_label(label) || used.contains(label),
            _ => true,
        });
        self.pieces.extend(kept.into_iter().rev());
    }

    /// The lines, each with its labels and its origin.
    pub fn finish(self) -> Vec<Line> {
        let mut lines = Vec::new();
        let (mut labels, mut beginning) = (Vec::new(), None);
        for (piece, source_line) in self.pieces {
            let (mut line, meaning) = match piece {
                Piece::Order(order, meaning) => (Line::from(settled(order)), meaning),
                Piece::Line(line) => (*line, Meaning::default()),
                Piece::Begin => {
                    beginning = Some(source_line);
                    continue;
                }
                Piece::Label(name) => {
                    labels.push(Label::Named(name));
                    continue;
                }
                Piece::Quotation(text) => {
                    let quotation = (!text.is_empty()).then(|| Statement::Quotation(text).into());
                    lines.push(quotation.unwrap_or_default());
                    continue;
                }
            };
            let mut origin = Origin::default();
            (origin.line, origin.role, origin.item) = (source_line, meaning.role, meaning.item);
            origin.begins = beginning.take() == Some(source_line);
            line.origin = Some(origin.into());
            line.labels.splice(0..0, labels.drain(..));
            lines.push(line);
        }
        lines
    }
}
