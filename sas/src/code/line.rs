//! A line of SAS: labels, and an instruction or a directive.

use std::sync::Arc;

use zam_emulator::{Address, Model, Size};

use super::order::{Name, Operand, Order, Value};
use super::token::{Spot, Token};
use crate::source_map::Origin;

/// What stands in front of a `)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    /// Names the next cell, or opens a paragraph.
    Named(Name),
    /// Sets the address of the next cell.
    Origin(Address),
}

/// What a line does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statement {
    /// An instruction.
    Order(Order),
    /// `WYM`: a block among the working cells, and the number of its cells.
    Reserve(Name, Size, u32),
    /// `TAB`: cells in the code.
    Table(Option<Name>, Size, Vec<Value>),
    /// `LOC`: one cell in the code.
    Cell(Name, Size, Box<Value>),
    /// `TEK`: texts and character codes.
    Text(Option<Name>, Vec<Value>),
    /// `FUN`: library routines to link.
    Include(Vec<Token>),
    /// `ROZ`: the start of a chapter, with its entry.
    Chapter(Token, Option<Box<Operand>>),
    /// `STA`: the end of the program, with its start.
    Start(Option<Operand>),
    /// `MAS`: the machine that the program is for.
    Machine(Model),
    /// `DLA`: the machines for which the next lines count.
    OnlyFor(Vec<Model>),
    /// `C)`
    Comment(String),
    /// A comment that quotes the source, and belongs to the instruction that follows.
    Quotation(String),
}

impl Statement {
    /// The values of the cells that a `TAB` or a `LOC` fills.
    pub(crate) fn values(&self) -> &[Value] {
        match self {
            Statement::Table(.., values) => values,
            Statement::Cell(.., value) => std::slice::from_ref(&**value),
            _ => &[],
        }
    }

    /// Each name used as an address, with the order that uses it.
    pub fn uses(&self) -> impl Iterator<Item = (&Name, &Order)> {
        let own = match self {
            Statement::Order(order) => Some(order),
            _ => None,
        };
        let tabled = self.values().iter().filter_map(|value| match value {
            Value::Order(order) => Some(&**order),
            _ => None,
        });
        let orders = own.into_iter().chain(tabled).map(Order::innermost);
        orders.filter_map(|order| Some((order.operand.name()?, order)))
    }

    /// The paragraphs and library routines that it refers to.
    pub fn paragraphs(&self) -> impl Iterator<Item = &Token> {
        let included = match self {
            Statement::Include(names) => names.as_slice(),
            _ => &[],
        };
        let addressed = self.uses().filter_map(|(name, _)| match name {
            Name::Paragraph(paragraph) => Some(paragraph),
            Name::Within(words) => Some(&words[0]),
            _ => None,
        });
        included.iter().chain(addressed)
    }

    /// Whether it puts words into the store.
    pub(crate) fn fills_cells(&self) -> bool {
        matches!(
            self,
            Statement::Order(_) | Statement::Table(..) | Statement::Cell(..) | Statement::Text(..)
        )
    }
}

/// One line of the printed text. The default is a blank one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// The labels in front of the statement.
    pub labels: Vec<Label>,
    /// Without one, the labels go to the next line that fills a cell.
    pub statement: Option<Statement>,
    /// The comment at its end. It is only for people: an alarm's message is part of its order.
    pub remark: Option<Box<str>>,
    /// What it was compiled from. The lines of one statement may share it.
    pub origin: Option<Arc<Origin>>,
    /// The labels and the statement.
    pub(crate) at: Spot,
}

impl Line {
    /// The line that opens a paragraph.
    pub fn paragraph(name: impl Into<Token>) -> Line {
        Label::Named(Name::Paragraph(name.into())).into()
    }

    /// The instruction, if it has one.
    pub fn order(&self) -> Option<&Order> {
        match &self.statement {
            Some(Statement::Order(order)) => Some(order),
            _ => None,
        }
    }

    /// Whether it means nothing to the assembler.
    pub(crate) fn is_idle(&self) -> bool {
        let says_nothing = matches!(
            self.statement,
            None | Some(Statement::Comment(_) | Statement::Quotation(_))
        );
        says_nothing && self.labels.is_empty()
    }
}

impl From<Label> for Line {
    fn from(label: Label) -> Line {
        Line {
            labels: vec![label],
            ..Line::default()
        }
    }
}

impl From<Statement> for Line {
    fn from(statement: Statement) -> Line {
        Line {
            statement: Some(statement),
            ..Line::default()
        }
    }
}

impl From<Order> for Line {
    fn from(order: Order) -> Line {
        Statement::Order(order).into()
    }
}
