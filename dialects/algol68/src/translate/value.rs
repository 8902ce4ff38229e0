//! Values at compile time, and the cells that hold them.

use std::rc::Rc;

use zam_backend::runtime::r#move;
use zam_backend::{Alarm, Expr, Operator, Stmt, Type, Variable, assign};

use super::Translator;
use crate::modes::{Mode, ModeId, VOID};
use crate::runtime;

/// So many words are copied or cleared one by one, and more by a routine.
pub const FEW_WORDS: i64 = 4;

/// Its expressions change nothing, and are worked out where they are used.
#[derive(Clone)]
pub struct Value {
    pub mode: ModeId,
    pub form: Form,
    pub origin: Origin,
    /// Whether it is a name that cannot be `NIL`.
    pub is_sure: bool,
    /// Whether it is the name of a whole variable, whose elements lie side by side.
    pub is_dense: bool,
    /// Of a variable that is a plain row.
    pub vector: Option<Rc<Vector>>,
    /// Of the denotation of a number without `LONG`.
    pub digits: Option<Rc<str>>,
}

/// A row of one dimension that is not flexible. A subscript needs no descriptor then.
pub struct Vector {
    pub low: i64,
    /// Cells that hold its upper bound, and the address of its first element.
    pub high: Expr,
    pub first: Expr,
}

#[derive(Clone)]
pub enum Form {
    /// As [`crate::modes::Modes::scalars`] lists them.
    Parts(Vec<Expr>),
    /// The address of its words.
    At(Expr),
}

/// How far a value is safe from assignations, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// It is still read from a variable, or its rows are.
    Borrowed,
    Settled,
    /// Nothing else has its rows.
    Fresh,
}

/// What a name refers to.
pub struct Referent {
    pub mode: ModeId,
    pub address: Expr,
    pub scope: Expr,
}

impl Value {
    pub fn new(mode: ModeId, form: Form, origin: Origin) -> Value {
        Value {
            mode,
            form,
            origin,
            is_sure: false,
            is_dense: false,
            vector: None,
            digits: None,
        }
    }

    pub fn settled(mode: ModeId, parts: impl Into<Vec<Expr>>) -> Value {
        Value::new(mode, Form::Parts(parts.into()), Origin::Settled)
    }

    pub fn settled_at(mode: ModeId, address: Expr) -> Value {
        Value::new(mode, Form::At(address), Origin::Settled)
    }

    pub fn empty() -> Value {
        Value::settled(VOID, [])
    }
}

/// Whether an expression is cheap to work out again.
fn is_plain(value: &Expr) -> bool {
    match value {
        Expr::Word(_) | Expr::Name(_) => true,
        Expr::Load(_, inner) => is_plain(inner),
        Expr::Binary(Operator::Add, sides) => {
            matches!(sides[1], Expr::Word(_)) && is_plain(&sides[0])
        }
        _ => false,
    }
}

impl Translator {
    /// The address of some words of the routine in hand.
    pub(super) fn cells(&mut self, stem: &str, words: i64) -> Expr {
        let own = self.builder.fresh(stem);
        self.builder.add_local(Variable::words(&own, words as u32));
        Expr::Name(own)
    }

    /// The address of room for a value.
    pub(super) fn temporary(&mut self, mode: ModeId) -> Expr {
        match self.modes.words(mode) {
            0 => 0.into(),
            words => self.builder.scratch(words as u32),
        }
    }

    /// Works a word out now.
    pub(super) fn kept_word(&mut self, word: Expr) -> Expr {
        self.builder.keep(Type::Word, word)
    }

    /// The places of the parts of a value at an address.
    fn parts_at(&self, address: &Expr, mode: ModeId) -> Vec<Expr> {
        let types = self.modes.scalars(mode).unwrap_or(&[]);
        let place = |(offset, &ty)| (address.clone() + Expr::Word(offset)).load(ty);
        (0..).zip(types).map(place).collect()
    }

    pub(super) fn parts(&self, value: &Value) -> Vec<Expr> {
        match &value.form {
            Form::Parts(parts) => parts.clone(),
            Form::At(address) => self.parts_at(address, value.mode),
        }
    }

    /// The only part of a value, or the first.
    pub(super) fn scalar(&self, value: Value) -> Expr {
        match value.form {
            Form::Parts(mut parts) => parts.swap_remove(0),
            Form::At(address) => self.parts_at(&address, value.mode).swap_remove(0),
        }
    }

    /// The address and the scope.
    pub(super) fn name_parts(&self, name: &Value) -> [Expr; 2] {
        self.parts(name).try_into().expect("a name has two parts")
    }

    /// Puts a value in the store, unless it is there.
    pub(super) fn address(&mut self, value: &Value) -> Expr {
        if let Form::At(address) = &value.form {
            return address.clone();
        }
        let address = self.temporary(value.mode);
        self.store(&address, value);
        address
    }

    /// Copies a value's own words, and not its rows.
    pub(super) fn store(&mut self, address: &Expr, value: &Value) {
        let words = self.modes.words(value.mode);
        match (self.modes.scalars(value.mode), &value.form) {
            (None, Form::At(from)) if words > FEW_WORDS => {
                self.builder.emit(r#move(address, from, words));
            }
            (None, Form::At(from)) => {
                let copy = |offset| assign(address.clone().word(offset), from.clone().word(offset));
                self.builder.emit_all((0..words).map(copy));
            }
            _ => {
                let places = self.parts_at(address, value.mode);
                for (place, part) in places.into_iter().zip(self.parts(value)) {
                    self.builder.emit(assign(place, part));
                }
            }
        }
    }

    /// Stores a value so that no assignation can change it.
    pub(super) fn settle(&mut self, address: &Expr, value: &Value) -> Value {
        self.store(address, value);
        let mut origin = Origin::Settled;
        if value.origin == Origin::Borrowed && self.modes.contents(value.mode).has_rows {
            let entry = self.entry(value.mode);
            self.builder.emit(runtime::own_rows(address, entry));
            origin = Origin::Fresh;
        }
        Value {
            form: Form::At(address.clone()),
            origin,
            vector: value.vector.clone(),
            digits: None,
            ..*value
        }
    }

    /// A value that no assignation can change.
    pub(super) fn kept(&mut self, value: Value) -> Value {
        if value.origin > Origin::Borrowed {
            return value;
        }
        let address = self.temporary(value.mode);
        self.settle(&address, &value)
    }

    /// Ends the run if the name is `NIL`.
    pub(super) fn referent(&mut self, name: &Value) -> Referent {
        let [mut address, scope] = self.name_parts(name);
        let may_change = name.origin == Origin::Borrowed && !name.is_sure;
        if may_change || !is_plain(&address) {
            address = self.kept_word(address);
        }
        if !name.is_sure {
            self.forbid(!address.clone(), Alarm::Undefined, "this name is NIL");
        }
        Referent {
            mode: self.modes[name.mode].parts()[0],
            address,
            scope,
        }
    }

    /// A name that is not `NIL`.
    pub(super) fn name_of(&mut self, referent: Referent, origin: Origin) -> Value {
        let mode = self.modes.number(Mode::Ref(referent.mode));
        let parts = vec![referent.address, referent.scope];
        Value {
            is_sure: true,
            ..Value::new(mode, Form::Parts(parts), origin)
        }
    }

    /// Ends the run if a value holds a name or routine whose scope compares so with another.
    pub(super) fn check_scope(
        &mut self,
        value: &Value,
        too_new: Operator,
        limit: Expr,
        message: &str,
    ) {
        for scope in self.scopes_in(value) {
            // Scope 0 is the heap's, which outlives everything.
            if scope != Expr::Word(0) {
                let message = format!("scope violation: {message}");
                self.forbid(scope.binary(too_new, &limit), Alarm::Rule, &message);
            }
        }
    }

    /// The scopes of the names and routines in a value, or the newest of them.
    pub(super) fn scopes_in(&mut self, value: &Value) -> Vec<Expr> {
        if self.modes[value.mode].has_scope() {
            return Vec::from_iter(self.parts(value).pop());
        }
        if !self.modes.contents(value.mode).has_names {
            return Vec::new();
        }
        let address = self.address(value);
        match self.modes.scope_offsets(value.mode) {
            Some(offsets) if offsets.len() as i64 <= FEW_WORDS => offsets
                .into_iter()
                .map(|offset| address.clone().word(offset))
                .collect(),
            _ => vec![runtime::scope_of(address, self.entry(value.mode))],
        }
    }

    /// Keeps the result of a call or an operation.
    pub(super) fn computed(&mut self, mode: ModeId, result: Expr) -> Value {
        let kept = match self.modes.scalars(mode) {
            // A routine of the library may give a wide number.
            Some([Type::Real]) => self.builder.keep(Type::Real, result.convert(Type::Real)),
            Some(&[ty]) => self.builder.keep(ty, result),
            _ => {
                self.builder.emit(Stmt::Do(result));
                return Value::settled_at(mode, self.temporary(mode));
            }
        };
        Value::settled(mode, [kept])
    }
}
