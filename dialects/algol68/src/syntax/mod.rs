//! The tree of a program.

pub mod format;

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{SourceFile, Span, Token};

/// The prelude or the program.
pub struct Text {
    pub file: SourceFile,
    pub series: Series,
    /// The names that a phrase with an error may have been meant to declare.
    pub doubtful: HashSet<Rc<str>>,
    pub features: Features,
}

/// What changes the code of a whole program, if it occurs anywhere.
#[derive(Clone, Copy)]
pub struct Features {
    pub may_call_partially: bool,
    pub has_parallel_clause: bool,
    pub names_stand_in: bool,
    pub names_stand_out: bool,
    /// What `PR precision` asks for.
    pub long_long_limbs: u32,
}

pub struct Unit {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    Number(Number),
    Bool(bool),
    Text(Rc<str>),
    Format(Vec<format::Step>),
    Empty,
    Nil,
    Skip,
    /// It may turn out to be a label.
    Identifier(Token),
    Jump(Token),
    Closed(Series),
    Display(Vec<Unit>),
    Choice(Box<Choice>),
    Loop(Box<Loop>),
    Parallel(Box<Unit>),
    /// With one operand or two.
    Formula(Token, Vec<Unit>),
    Assignation(Box<[Unit; 2]>),
    /// `IS` if true, else `ISNT`.
    Identity(bool, Box<[Unit; 2]>),
    /// `ANDF` if true, else `OREL`.
    Shortcut(bool, Box<[Unit; 2]>),
    /// A call or a slice, as the primary's mode decides.
    Applied(Box<Unit>, Vec<Indexer>),
    Selection(Token, Box<Unit>),
    Generator {
        on_heap: bool,
        declarer: Rc<Declarer>,
    },
    Cast(Rc<Declarer>, Box<Unit>),
    Routine(Box<RoutineText>),
    Assertion(Box<Unit>),
    /// In the prelude, what the back end or the library supplies.
    Alien(Rc<str>),
    /// A phrase whose error has been reported.
    Broken,
}

/// The denotation of an integer, a real or bits.
pub struct Number {
    /// Without blanks.
    pub text: Rc<str>,
    /// How many times `LONG` counts before it.
    pub length: usize,
}

impl Unit {
    /// The value of the denotation of a small INT.
    pub fn small_int(&self) -> Option<i64> {
        match &self.kind {
            Kind::Number(Number { text, length: 0 }) => text.parse::<i32>().ok().map(i64::from),
            _ => None,
        }
    }
}

pub enum Indexer {
    Subscript(Unit),
    Trimmer(Trimmer),
}

pub struct Trimmer {
    pub low: Option<Unit>,
    pub high: Option<Unit>,
    /// The new lower bound.
    pub at: Option<Unit>,
    pub has_colon: bool,
}

impl Indexer {
    pub fn subscript(&self) -> Option<&Unit> {
        match self {
            Indexer::Subscript(unit) => Some(unit),
            Indexer::Trimmer(_) => None,
        }
    }

    /// Whether nothing at all is written.
    pub fn is_gap(&self) -> bool {
        matches!(self, Indexer::Trimmer(own) if !own.has_colon && own.at.is_none())
    }

    /// Those that are written, from left to right.
    pub fn units(&self) -> Vec<&Unit> {
        match self {
            Indexer::Subscript(unit) => vec![unit],
            Indexer::Trimmer(trimmer) => trimmer.units().into_iter().flatten().collect(),
        }
    }
}

impl Trimmer {
    pub fn units(&self) -> [Option<&Unit>; 3] {
        [&self.low, &self.high, &self.at].map(Option::as_ref)
    }
}

pub struct RoutineText {
    /// Of the whole routine.
    pub declarer: Rc<Declarer>,
    pub parameters: Vec<Token>,
    pub body: Unit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    If,
    Case,
    Brief,
}

pub struct Choice {
    pub style: Style,
    pub enquiry: Series,
    pub chosen: InPart,
    pub otherwise: OutPart,
}

pub enum InPart {
    Series(Series),
    Units(Vec<Unit>),
    Specified(Vec<Specified>),
}

/// A part of a conformity clause.
pub struct Specified {
    pub declarer: Rc<Declarer>,
    pub tag: Option<Token>,
    pub unit: Unit,
}

pub enum OutPart {
    Omitted,
    Series(Series),
    Again(Box<Choice>),
}

pub struct Loop {
    pub counter: Option<Token>,
    pub from: Option<Unit>,
    pub by: Option<Unit>,
    pub to: Option<Unit>,
    pub downwards: bool,
    pub condition: Option<Series>,
    pub body: Series,
    pub until: Option<Series>,
}

pub struct Series {
    pub items: Vec<Item>,
    pub span: Span,
}

impl Series {
    /// The sound unit that is all of it, if there is one.
    pub fn only_unit(&self) -> Option<&Unit> {
        match &self.items[..] {
            [Item::Completion(unit)] if !self.is_broken() => Some(unit),
            _ => None,
        }
    }

    /// Whether one of its own phrases has a syntax error.
    pub fn is_broken(&self) -> bool {
        self.items.iter().any(|item| match item {
            Item::Unit(unit) | Item::Completion(unit) => matches!(unit.kind, Kind::Broken),
            _ => false,
        })
    }
}

pub enum Item {
    Unit(Unit),
    /// A unit that `EXIT` follows, or the last one.
    Completion(Unit),
    Label(Token),
    Mode(Token, Rc<Declarer>),
    /// Of an identifier or an operator.
    Identity(Token, Rc<Declarer>, Unit),
    Variable(VariableDefinition),
    /// An identifier that a phrase with an error seems to declare.
    Unknown(Token),
}

pub struct VariableDefinition {
    pub name: Token,
    pub on_heap: bool,
    pub declarer: Rc<Declarer>,
    pub initial: Option<Unit>,
}

/// The lower and upper bound of a dimension, where they are written.
pub type BoundPair = [Option<Unit>; 2];

pub struct Declarer {
    pub kind: DeclarerKind,
    pub span: Span,
}

pub enum DeclarerKind {
    Indicant(Token),
    Ref(Rc<Declarer>),
    Proc(Vec<Rc<Declarer>>, Rc<Declarer>),
    Struct(Vec<(Token, Rc<Declarer>)>),
    Union(Vec<Rc<Declarer>>),
    Row {
        is_flexible: bool,
        bounds: Vec<BoundPair>,
        element: Rc<Declarer>,
    },
}
