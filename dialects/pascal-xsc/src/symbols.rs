//! What names stand for, and which of them can be seen.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use zam_backend::{Expr, Name};
use zam_source::Token;

use crate::syntax::Priority;
use crate::types::{TypeId, UNKNOWN};
use crate::usage::Effects;
use crate::value::Value;

/// How an argument reaches a parameter.
#[derive(Clone, Debug)]
pub enum Passing {
    Value,
    Var,
    Routine(Rc<Signature>),
}

/// A formal parameter. One that is a routine has the unknown type.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub passing: Passing,
    pub ty: TypeId,
    /// Whether it has its type in common with the one before, as in `a, b: integer`.
    pub continues_section: bool,
}

impl Parameter {
    /// Whether it is a var parameter.
    pub fn is_var(&self) -> bool {
        matches!(self.passing, Passing::Var)
    }
}

/// What a call must know of a heading.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Option<TypeId>,
}

impl Signature {
    /// Whether one of its types was written wrongly.
    pub fn is_faulty(&self) -> bool {
        let is_faulty = |parameter: &Parameter| match &parameter.passing {
            Passing::Routine(inner) => inner.is_faulty(),
            _ => parameter.ty == UNKNOWN,
        };
        self.result == Some(UNKNOWN) || self.parameters.iter().any(is_faulty)
    }
}

/// Where a call leads.
#[derive(Clone, Debug)]
pub enum Target {
    Routine(Name),
    /// A routine of the run-time library, and the routine that stands for it as an argument.
    External(Name, Name),
    /// A routine parameter: its entry and its link.
    Handed(Expr, Expr),
}

/// A procedure, function or operator.
#[derive(Debug)]
pub struct Callable {
    pub name: Rc<str>,
    /// Where its name stands in its text.
    pub place: usize,
    pub signature: Signature,
    pub target: Target,
    /// The built-in modules change no variable of the program unless it is handed to them.
    pub is_built_in: bool,
    /// Whether its body is yet to come.
    pub is_forward: Cell<bool>,
    pub effects: RefCell<Rc<Effects>>,
}

/// The meaning of a name, or of an operator's sign.
#[derive(Clone, Debug)]
pub enum Symbol {
    /// A constant, a variable, or a field under `with`.
    Value(Value),
    Type(TypeId),
    Routines(Vec<Rc<Callable>>),
    /// A standard routine that no heading can describe.
    Standard,
}

impl Symbol {
    /// Of a name whose declaration is faulty or missing. Its uses are no further errors.
    pub fn unknown(name: &Token) -> Symbol {
        Symbol::Value(Value::computed(UNKNOWN, 0.into(), &name.span))
    }

    /// Whether it is [such a name's](Symbol::unknown), or has a type that was written wrongly.
    pub fn is_unknown(&self) -> bool {
        matches!(self, Symbol::Value(Value { ty: UNKNOWN, .. }))
    }

    /// Whether it can be called.
    pub fn is_routine(&self) -> bool {
        matches!(self, Symbol::Routines(_) | Symbol::Standard)
    }
}

/// The names of a block, a `with` statement, or the exports of modules.
#[derive(Clone, Default)]
pub struct Scope {
    pub names: HashMap<Rc<str>, Symbol>,
    /// The operators with names that modules export.
    pub priorities: HashMap<Rc<str>, Priority>,
}

impl Scope {
    /// A routine joins those of its name. Anything else takes the name for itself.
    pub fn add(&mut self, name: &Rc<str>, symbol: Symbol) {
        match (self.names.get_mut(name), symbol) {
            (Some(Symbol::Routines(own)), Symbol::Routines(mut more)) => {
                // Two modules may both hand on the routines of a third.
                more.retain(|new| !own.iter().any(|old| Rc::ptr_eq(old, new)));
                own.extend(more);
            }
            (_, symbol) => drop(self.names.insert(name.clone(), symbol)),
        }
    }

    /// The same without the routines that were declared after one of its own.
    pub fn up_to(&self, last: &Callable) -> Scope {
        let mut earlier = self.clone();
        earlier.names.retain(|_, symbol| match symbol {
            Symbol::Routines(routines) => {
                routines.retain(|routine| routine.place <= last.place);
                !routines.is_empty()
            }
            _ => true,
        });
        earlier
    }

    /// Adds all that another scope has. What it has under the `yielding` names counts as older than
    /// what is here.
    pub fn import(&mut self, other: &Scope, yielding: &[&str]) {
        for (name, symbol) in &other.names {
            let yields = yielding.contains(&&**name);
            let own = yields.then(|| self.names.remove(name)).flatten();
            self.add(name, symbol.clone());
            if let Some(own) = own {
                self.add(name, own);
            }
        }
        self.priorities.extend(other.priorities.clone());
    }
}

/// The scopes around the point in hand. The first has the predefined names.
#[derive(Default)]
pub struct Scopes {
    open: Vec<Rc<Scope>>,
    /// The names that a faulty part of the text may have been meant to declare.
    doubtful: HashSet<Rc<str>>,
}

impl Scopes {
    /// Opens a scope inside all others, and gives its level.
    pub fn open(&mut self, scope: Scope) -> usize {
        self.open.push(scope.into());
        self.open.len() - 1
    }

    /// The level that the next scope will have.
    pub fn next_level(&self) -> usize {
        self.open.len()
    }

    /// Closes the scopes from a level on, and gives them.
    pub fn close(&mut self, level: usize) -> Vec<Rc<Scope>> {
        self.open.split_off(level)
    }

    /// Opens scopes again that were [closed](Scopes::close).
    pub fn reopen(&mut self, scopes: Vec<Rc<Scope>>) {
        self.open.extend(scopes);
    }

    /// The scope of a level.
    pub fn at(&mut self, level: usize) -> &mut Scope {
        Rc::make_mut(&mut self.open[level])
    }

    /// The scope of a level as it is now.
    pub fn shared(&self, level: usize) -> Rc<Scope> {
        self.open[level].clone()
    }

    /// The scope that was opened last.
    pub fn innermost(&mut self) -> &mut Scope {
        self.at(self.open.len() - 1)
    }

    /// Every meaning of a name, the innermost first.
    fn meanings(&self, name: &str) -> impl Iterator<Item = &Symbol> {
        let scopes = self.open.iter().rev();
        scopes.filter_map(move |scope| scope.names.get(name))
    }

    /// What a name means here.
    pub fn find(&self, name: &str) -> Option<&Symbol> {
        self.meanings(name).next()
    }

    /// The level of the scope that gives it that meaning.
    pub fn level_of(&self, name: &str) -> Option<usize> {
        let declares = |scope: &Rc<Scope>| scope.names.contains_key(name);
        self.open.iter().rposition(declares)
    }

    /// The routines of a name that can be seen, the latest first. In ISO Pascal the innermost hides
    /// the others.
    pub fn routines(&self, name: &str, iso: bool) -> Vec<Rc<Callable>> {
        let mut all = Vec::new();
        for symbol in self.meanings(name) {
            let Symbol::Routines(routines) = symbol else {
                break;
            };
            all.extend(routines.iter().rev().cloned());
            if iso {
                break;
            }
        }
        all
    }

    /// Whether the standard routine of this name is not hidden.
    pub fn is_standard(&self, name: &str, iso: bool) -> bool {
        let hides = |symbol: &&Symbol| iso || !matches!(symbol, Symbol::Routines(_));
        matches!(self.meanings(name).find(hides), Some(Symbol::Standard))
    }

    /// The name that a mistyped one most likely meant.
    pub fn closest(&self, name: &str) -> Option<&str> {
        let known = self.open.iter().flat_map(|scope| scope.names.keys());
        zam_source::closest(name, known.map(|known| &**known))
    }

    /// Notes names whose declarations may have been missed.
    pub fn doubt(&mut self, names: impl IntoIterator<Item = Rc<str>>) {
        self.doubtful.extend(names);
    }

    /// Whether it would be unfair to say that a name is not declared, or not for some arguments.
    pub fn is_doubtful(&self, name: &str) -> bool {
        self.doubtful.contains(name)
    }
}
