//! What can be told of values before the run. A name that is always a single number needs no array.

use std::collections::HashMap;
use std::rc::Rc;

use crate::syntax::{Action, Form, Mixed, Statement, Term};

/// A set of ranks, as bits.
type Ranks = u8;
const SCALAR: Ranks = 1;
const VECTOR: Ranks = 2;
const MATRIX: Ranks = 4;

/// What a value may be. The default is nothing at all.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Kind {
    ranks: Ranks,
    pub may_be_text: bool,
}

impl Kind {
    const ANY: Kind = Kind {
        ranks: SCALAR | VECTOR | MATRIX,
        may_be_text: true,
    };

    fn numbers(ranks: Ranks) -> Kind {
        Kind {
            ranks,
            may_be_text: false,
        }
    }

    pub fn is_number(self) -> bool {
        self == Kind::numbers(SCALAR)
    }

    pub fn is_scalar(self) -> bool {
        self.ranks == SCALAR
    }

    pub fn may_be_scalar(self) -> bool {
        self.ranks & SCALAR != 0
    }

    fn or(self, other: Kind) -> Kind {
        Kind {
            ranks: self.ranks | other.ranks,
            may_be_text: self.may_be_text || other.may_be_text,
        }
    }
}

/// The ranks that a rule gives for each pair.
fn paired(ones: Ranks, others: Ranks, rule: impl Fn(u8, u8) -> u8) -> Ranks {
    let members = |ranks: Ranks| (0..3).filter(move |rank| ranks >> rank & 1 == 1);
    let mut all = 0;
    for one in members(ones) {
        for other in members(others) {
            all |= 1 << rule(one, other).min(2);
        }
    }
    all
}

/// The kinds of a program's names.
#[derive(Default)]
pub struct Kinds {
    names: HashMap<Rc<str>, Kind>,
    /// Whether a name that has got no value counts as anything.
    is_settled: bool,
}

impl Kinds {
    pub fn of_program(statements: &[Statement]) -> Kinds {
        let mut kinds = Kinds::default();
        while kinds.widen(statements) {}
        kinds.is_settled = true;
        while kinds.widen(statements) {}
        kinds
    }

    /// Lets each name be what the statements specify it to be. Says whether any kind has grown.
    fn widen(&mut self, statements: &[Statement]) -> bool {
        let mut has_grown = false;
        for statement in statements {
            if let Some((name, specified)) = self.specified_by(statement) {
                let old = self.of_name(name);
                let new = old.or(specified);
                has_grown |= new != old;
                self.names.insert(name.clone(), new);
            }
        }
        has_grown
    }

    fn specified_by<'a>(&self, statement: &'a Statement) -> Option<(&'a Rc<str>, Kind)> {
        match &statement.action {
            Action::Specify(target, value) => match &target.form {
                Form::Name(name) => Some((name, self.of(value))),
                _ => None,
            },
            Action::Broken { specified, .. } => Some((specified.as_ref()?, Kind::ANY)),
            _ => None,
        }
    }

    pub fn of_name(&self, name: &str) -> Kind {
        match self.names.get(name) {
            Some(&kind) if kind.ranks != 0 => kind,
            _ if self.is_settled => Kind::ANY,
            _ => Kind::default(),
        }
    }

    /// Of a value that has the highest rank among some terms, and at least a given one.
    fn of_all<'a>(&self, terms: impl IntoIterator<Item = &'a Term>, least: Ranks) -> Kind {
        let mut all = Kind::numbers(least);
        for kind in terms.into_iter().map(|term| self.of(term)) {
            all.ranks = paired(all.ranks, kind.ranks, u8::max);
            all.may_be_text |= kind.may_be_text;
        }
        all
    }

    fn of_reduced(&self, term: &Term) -> Kind {
        let one_less = |rank: u8, _| rank.saturating_sub(1);
        Kind::numbers(paired(self.of(term).ranks, SCALAR, one_less))
    }

    /// The ranks of the subscripts add up. One that is left out takes a whole row or column.
    fn of_index(&self, array: &Term, subscripts: &[Option<Term>]) -> Kind {
        let mut ranks = SCALAR;
        for subscript in subscripts {
            let own = subscript.as_ref().map_or(VECTOR, |own| self.of(own).ranks);
            ranks = paired(ranks, own, |one, other| one + other);
        }
        Kind {
            ranks,
            ..self.of(array)
        }
    }

    pub fn of(&self, term: &Term) -> Kind {
        match &term.form {
            Form::Number(_) => Kind::numbers(SCALAR),
            Form::Text(text) => Kind {
                ranks: match text.chars().count() {
                    1 => SCALAR,
                    _ => VECTOR,
                },
                may_be_text: true,
            },
            Form::Name(name) => self.of_name(name),
            Form::Read => Kind::numbers(SCALAR | VECTOR),
            Form::Display(rows) => {
                let least = if rows.len() == 1 { VECTOR } else { MATRIX };
                self.of_all(rows.iter().flatten(), least)
            }
            Form::Basic(_, operands) => Kind::numbers(self.of_all(operands, SCALAR).ranks),
            Form::Special(sign, ..) if matches!(&**sign, "E" | "I") => Kind::numbers(MATRIX),
            Form::Special(..) => Kind::numbers(VECTOR),
            Form::Index(array, subscripts) => self.of_index(array, subscripts),
            Form::Reduce { operand, .. } => self.of_reduced(operand),
            Form::Product(_, sides) => {
                // Each matrix among the operands gives the result a dimension.
                let [left, right] = sides.each_ref().map(|side| self.of(side).ranks);
                Kind::numbers(paired(left, right, |one, other| one / 2 + other / 2))
            }
            Form::Mixed {
                operation,
                operands,
                ..
            } => match operation {
                Mixed::Dimension => Kind::numbers(SCALAR),
                Mixed::BaseValue => self.of_reduced(&operands[1]),
                Mixed::Representation => Kind::numbers(VECTOR | MATRIX),
                _ => self.of_all(operands, VECTOR),
            },
        }
    }
}
