//! The tree of a program. An operator is its symbol.

use std::rc::Rc;

use zam_source::{Span, Token};

pub type Sign = Rc<str>;

pub const RELATIONS: [&str; 6] = ["<", "≤", "=", "≥", ">", "≠"];

pub struct Term {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    Number(f64),
    Text(Rc<str>),
    Name(Rc<str>),
    Read,
    /// The rows of a vector or matrix that is written out.
    Display(Vec<Vec<Term>>),
    /// A basic operation, which applies component by component, with one operand or two.
    Basic(Sign, Vec<Term>),
    /// A special vector or matrix, its superscript, and its dimensions unless they are elided.
    Special(Sign, Option<Box<Term>>, Vec<Term>),
    /// A subscript that is left out takes all.
    Index(Box<Term>, Vec<Option<Term>>),
    Reduce {
        sign: Sign,
        by_columns: bool,
        operand: Box<Term>,
    },
    Product([Sign; 2], Box<[Term; 2]>),
    Mixed {
        operation: Mixed,
        by_columns: bool,
        operands: Vec<Term>,
    },
}

/// The operations that work on whole rows or columns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mixed {
    Compress,
    Expand,
    Mesh,
    Mask,
    Catenate,
    BaseValue,
    RotateLeft,
    RotateRight,
    Prefix,
    Suffix,
    Representation,
    Dimension,
}

pub struct Statement {
    pub action: Action,
    pub span: Span,
}

pub enum Action {
    Label(Token),
    Origin(i64),
    Print(Term),
    /// To a name, or to what subscripts and compressions select from it.
    Specify(Term, Term),
    /// A target without a label stops.
    Branch(Option<Token>),
    /// Two sides, and a target for each relation between them.
    Compare([Term; 2], Vec<(Sign, Option<Token>)>),
    /// A line whose error has been reported.
    Broken {
        /// Any of them may have been meant as a label.
        names: Vec<Rc<str>>,
        specified: Option<Rc<str>>,
    },
}

impl Term {
    /// The array that a subscript or a compression selects from.
    pub fn selected_from(&self) -> Option<&Term> {
        match &self.form {
            Form::Index(array, _) => Some(array),
            Form::Mixed {
                operation: Mixed::Compress,
                operands,
                ..
            } => Some(&operands[1]),
            _ => None,
        }
    }

    /// The name that a specification changes.
    pub fn specified(&self) -> Option<&Rc<str>> {
        match &self.form {
            Form::Name(name) => Some(name),
            _ => self.selected_from()?.specified(),
        }
    }

    /// Whether it selects from a selection.
    pub fn is_part_of_part(&self) -> bool {
        self.selected_from().and_then(Term::selected_from).is_some()
    }
}
