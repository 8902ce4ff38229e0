//! Variables and arrays: where they lie, whether they have a value, and assignment.

use std::rc::Rc;

use zam_backend::runtime::fill;
use zam_backend::{
    Alarm, Building, Expr, Item, Name, Operator, Representation, Stmt, Type, Variable, assign,
    fail, name, when,
};

use super::formula::is_standard;
use super::scope::{Meaning, Scope};
use super::{Translated, Translator};
use crate::runtime::{self, ARRAY_WORDS};
use crate::syntax::{Designator, Formula};

/// A message has room for this many values.
const MOST_SUBSCRIPTS: usize = 8;
/// The second word of a simple variable without a value. No real has it.
const UNSET: i64 = -1;
/// The depth of a definition among the open routines: it lies directly inside `main`.
const DEFINITION_DEPTH: usize = 1;

/// A variable is known by its name and its number of subscripts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub name: Rc<str>,
    pub rank: usize,
}

impl Key {
    pub fn of(designator: &Designator) -> Key {
        Key {
            name: designator.name.clone(),
            rank: designator.subscripts.len(),
        }
    }
}

#[derive(Clone, Copy)]
enum Access {
    Read,
    Write,
}

/// Where a variable's value lies.
struct Place {
    /// Whether it is assigned, which must be known before `value` is read.
    is_set: Expr,
    value: Expr,
    subscripts: Vec<Expr>,
}

/// Leaves a variable without a value, or an array without elements.
pub fn unassign(variable: &Name, rank: usize) -> Stmt {
    if rank == 0 {
        assign(name(variable).address().word(1), UNSET)
    } else {
        fill(name(variable), 0, i64::from(ARRAY_WORDS))
    }
}

/// Whether a simple variable has a value.
pub fn is_set(variable: &Name) -> Expr {
    let second_word = name(variable).address().word(1);
    second_word.binary(Operator::Unequal, UNSET)
}

impl<'p> Translator<'p> {
    /// A new variable of the form, which the monitor shows under the source's name.
    fn declaration(&mut self, key: &Key, owner: Option<&Name>) -> Variable {
        let variable = self.builder.fresh(&key.name.replace([' ', '-'], ""));
        let mut shown = self.description.represent(Representation::RealOrUnset);
        if key.rank > 0 {
            shown = self.description.represent(Representation::Sparse {
                dimensions: key.rank as u32,
                element: shown,
            });
        }
        if !self.in_library() {
            self.description
                .variable(owner, &variable, &key.name, shown);
        }
        if key.rank == 0 {
            Variable::new(&variable, Type::Real)
        } else {
            Variable::words(&variable, ARRAY_WORDS)
        }
    }

    /// Gives the definition in hand a variable of its own.
    pub(super) fn declare_own(&mut self, key: Key) -> Name {
        let owner = self.builder.routine_at(DEFINITION_DEPTH).name.clone();
        let variable = self.declaration(&key, Some(&owner));
        let own = variable.name.clone();
        let definition = self.builder.routine_at(DEFINITION_DEPTH);
        definition.locals.push(variable);
        self.own.push((key, own.clone()));
        own
    }

    /// A variable comes into being where it is first named.
    fn variable(&mut self, key: Key) -> Name {
        if let Some((_, own)) = self.own.iter().find(|(own, _)| *own == key) {
            return own.clone();
        }
        if self.in_library() {
            return self.declare_own(key);
        }
        if let Some(global) = self.globals.get(&key) {
            return global.clone();
        }
        let variable = self.declaration(&key, None);
        let global = variable.name.clone();
        self.builder.add(Item::Global(variable));
        self.globals.insert(key, global.clone());
        global
    }

    /// Emits what finds the variable.
    fn place(
        &mut self,
        designator: &'p Designator,
        scope: &Scope<'p>,
        access: Access,
    ) -> Translated<Place> {
        let key = Key::of(designator);
        if is_standard(&key.name) || designator.arguments.is_some() {
            let message = format!("{} is a function, and cannot be a variable", key.name);
            return Err(self.error(&designator.span, message));
        }
        if key.rank > MOST_SUBSCRIPTS {
            let message = format!("a variable has at most {MOST_SUBSCRIPTS} subscripts");
            return Err(self.error(&designator.span, message));
        }
        let variable = self.variable(key);
        if !designator.is_simple() {
            return self.element(&variable, designator, scope, access);
        }
        Ok(Place {
            is_set: is_set(&variable),
            value: name(&variable),
            subscripts: Vec::new(),
        })
    }

    fn element(
        &mut self,
        array: &Name,
        designator: &'p Designator,
        scope: &Scope<'p>,
        access: Access,
    ) -> Translated<Place> {
        let rank = designator.subscripts.len() as i64;
        let list = self.builder.fresh("subscripts");
        let found = self.builder.fresh("element");
        self.builder.add_local(Variable::words(&list, rank as u32));
        let subscripts: Vec<Expr> = (0..rank).map(|place| name(&list).word(place)).collect();
        for (cell, value) in subscripts.iter().zip(self.positions(designator, scope)?) {
            let whole = runtime::subscript(value);
            self.builder.emit(assign(cell.clone(), whole));
        }
        let address = match access {
            Access::Read => runtime::element(name(array), name(&list), rank),
            Access::Write => runtime::new_element(name(array), name(&list), rank),
        };
        self.builder.emit(Stmt::Let(found.clone(), address));
        Ok(Place {
            is_set: name(&found),
            value: name(&found).load(Type::Real),
            subscripts,
        })
    }

    /// The value of a variable of the text. The run ends if it has none.
    pub(super) fn stored_value(
        &mut self,
        designator: &'p Designator,
        scope: &Scope<'p>,
    ) -> Translated<Expr> {
        let (mut code, place) =
            self.capture(|translator| translator.place(designator, scope, Access::Read))?;
        if matches!(&place.value, Expr::Name(variable) if self.assigned.has(variable)) {
            return Ok(place.value);
        }
        let subscripts = match place.subscripts.len() {
            0 => String::new(),
            count => format!("↓{}↑", vec!["{}"; count].join(";")),
        };
        let variable = &designator.name;
        let message = format!("{variable}{subscripts} is used, but was never assigned");
        let alarm = fail(Alarm::Undefined, &message, place.subscripts);
        code.push(when(!place.is_set, [alarm]));
        Ok(place.value.after(code))
    }

    /// Whether a variable has a value.
    pub(super) fn is_assigned(
        &mut self,
        designator: &'p Designator,
        scope: &Scope<'p>,
    ) -> Translated<Expr> {
        let (code, is_set) = match self.meaning(designator, scope)? {
            Some(Meaning::Substituted(substitution)) => {
                let Formula::Designator(other) = substitution.formula else {
                    return Ok(true.into());
                };
                self.capture(|translator| {
                    let inner = translator.substitute(&substitution, designator, scope)?;
                    translator.is_assigned(other, &inner)
                })?
            }
            Some(_) => return Ok(true.into()),
            None => self.capture(|translator| {
                Ok(translator.place(designator, scope, Access::Read)?.is_set)
            })?,
        };
        Ok(is_set.after(code))
    }

    pub(super) fn assignment(
        &mut self,
        designator: &'p Designator,
        mut value: Expr,
        scope: &Scope<'p>,
    ) -> Translated {
        // The value comes first: working it out may add elements to the array, which moves them.
        if !designator.is_simple() {
            let kept = self.builder.fresh("value");
            self.builder.emit(Stmt::Let(kept.clone(), value));
            value = name(&kept);
        }
        let written = &designator.name;
        let place = match self.meaning(designator, scope)? {
            None => self.place(designator, scope, Access::Write)?.value,
            Some(Meaning::Value(variable)) => name(&variable),
            Some(Meaning::Substituted(substitution)) => match substitution.formula {
                Formula::Designator(other) if other.arguments.is_none() => {
                    let inner = self.substitute(&substitution, designator, scope)?;
                    return self.assignment(other, value, &inner);
                }
                _ => {
                    let message = format!(
                        "{written} is assigned, so only a variable can be substituted for it"
                    );
                    return Err(self.error(&designator.span, message));
                }
            },
            Some(Meaning::Passed(_) | Meaning::Exit(_)) => {
                let message = format!("{written} is handed to this definition only to be read");
                return Err(self.error(&designator.span, message));
            }
        };
        if let Expr::Name(variable) = &place {
            self.assigned.add(variable);
        }
        self.builder.emit(assign(place, value));
        Ok(())
    }
}
