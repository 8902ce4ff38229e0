//! Tells the [analysis of definite assignment](crate::usage) what the text does to its variables.
//!
//! A variable is not read where it is named, but where its value is used: it may yet turn out to be
//! the left side of an assignment, a var parameter or the argument of `ub`.

use std::ops::RangeInclusive;
use std::rc::Rc;

use zam_backend::{Expr, Name};

use crate::symbols::{Callable, Parameter};
use crate::types::{LONGEST_STRING, TypeId, Types};
use crate::usage::{Address, Assigned, Effects, ParameterUse, Part, Step, Usage, Variables, Words};
use crate::value::{Access, Dimension, Form, Value};

/// A variable or result that must seem zero at the start of each call.
pub struct Local {
    pub words: Words,
    pub address: Expr,
    /// A structured result has none, as it lies with the caller.
    pub name: Option<Name>,
    /// Whether a function in the bounds of an array may assign it before the first statement.
    pub may_be_set_early: bool,
}

/// The control variable of a `for` statement, if nothing else can change it.
struct Counter {
    number: usize,
    value: Expr,
}

#[derive(Default)]
struct OpenRoutine {
    usage: Usage,
    locals: Vec<Local>,
    counters: Vec<Counter>,
}

/// What is known of the variables at the point in hand.
#[derive(Default)]
pub struct Flow {
    variables: Variables,
    /// The routine in hand, and those around it from the outermost on.
    routine: OpenRoutine,
    outer: Vec<OpenRoutine>,
}

/// Routines and their variables.
/// The routine that was in hand, and those around it.
pub struct SetAside(OpenRoutine, Vec<OpenRoutine>);

impl Flow {
    /// The body of a routine begins.
    pub fn open_routine(&mut self) {
        let inner = OpenRoutine {
            usage: Usage::new(self.outer.len() + 1),
            ..OpenRoutine::default()
        };
        self.outer.push(std::mem::replace(&mut self.routine, inner));
    }

    /// It ends.
    pub fn close_routine(&mut self) {
        self.routine = self.outer.pop().unwrap_or_default();
    }

    /// Leaves no routine open, for a body that belongs to none of them.
    pub fn set_routines_aside(&mut self) -> SetAside {
        SetAside(
            std::mem::take(&mut self.routine),
            std::mem::take(&mut self.outer),
        )
    }

    /// Opens them again.
    pub fn take_routines_back(&mut self, SetAside(routine, outer): SetAside) {
        (self.routine, self.outer) = (routine, outer);
    }

    /// How the routine in hand uses variables.
    pub fn usage(&mut self) -> &mut Usage {
        &mut self.routine.usage
    }

    /// What is surely assigned here.
    pub fn assigned(&mut self) -> &mut Assigned {
        &mut self.routine.usage.assigned
    }

    /// Sums the routine in hand up, given the words of each var parameter.
    pub fn effects(&self, parameters: &[Option<Words>]) -> Effects {
        self.routine.usage.effects(parameters, &self.variables)
    }

    fn add(&mut self, words: i64, is_dynamic: bool, is_watched: bool) -> Rc<Part> {
        let part = Part::whole(self.variables.add(self.outer.len(), words), is_watched);
        Rc::new(if is_dynamic { part.blurred() } else { part })
    }

    /// Begins to follow a var parameter.
    pub fn add_parameter(&mut self, ty: TypeId, types: &Types) -> Rc<Part> {
        // A string of any maximum length may be handed over.
        let words = if types.is_string(ty) {
            1 + LONGEST_STRING
        } else {
            types.words(ty)
        };
        self.add(words, types.is_dynamic(ty), false)
    }

    /// Begins to follow a variable or a result. One that `is_watched` may draw a warning.
    pub fn add_variable(&mut self, ty: TypeId, is_watched: bool, types: &Types) -> Rc<Part> {
        let has_file = types.has_file(ty);
        let part = self.add(
            types.words(ty),
            types.is_dynamic(ty),
            is_watched && !has_file && !types.is_empty(ty),
        );
        // A file must start closed.
        if has_file {
            self.usage().may_read(&part);
        }
        part
    }

    /// Notes a variable that the routine in hand may have to clear.
    pub fn add_local(&mut self, local: Local) {
        self.routine.locals.push(local);
    }

    /// Those variables, at the end of the routine.
    pub fn take_locals(&mut self) -> Vec<Local> {
        std::mem::take(&mut self.routine.locals)
    }

    /// To be called after declarations that have run code.
    pub fn note_early_changes(&mut self) {
        for local in &mut self.routine.locals {
            local.may_be_set_early = self.variables.is_changed(&local.words);
        }
    }

    /// Where an element lies in an array, as far as its subscript tells.
    pub fn element(
        &self,
        array: &Value,
        subscript: &Expr,
        dimension: &Dimension,
    ) -> Option<Rc<Part>> {
        let part = array.part.as_ref()?;
        let (Form::Stored(_), &Expr::Word(low), &Expr::Word(stride)) =
            (&array.form, &dimension.low, &dimension.stride)
        else {
            return array.blurred_part();
        };
        let (low, stride) = (Address::from(low), Address::from(stride));
        let mut counters = self.routine.counters.iter();
        let counter = counters.find(|counter| counter.value == *subscript);
        Some(Rc::new(match (subscript, counter) {
            (&Expr::Word(constant), _) => {
                let start = (Address::from(constant) - low) * stride;
                part.inner(start..start + stride)
            }
            (_, Some(counter)) => {
                let counter = counter.number;
                part.stepped(Step { counter, stride }, low)
            }
            _ => part.blurred(),
        }))
    }
}

/// The words that give a value. A string's characters count only as far as its length says.
fn part_in_use(value: &Value, types: &Types) -> Option<Part> {
    let part = value.part.as_deref()?;
    Some(if types.is_string(value.ty) {
        part.inner(0..1)
    } else {
        part.clone()
    })
}

/// Reads, assignments and calls.
impl Flow {
    /// A value is used.
    pub fn read(&mut self, value: &Value, types: &Types) {
        if let Some(part) = part_in_use(value, types) {
            self.routine.usage.read(&part, &value.span, &self.variables);
        }
    }

    /// Whatever part of it is not assigned must be zero, but that is no mistake.
    pub fn may_read(&mut self, value: &Value, types: &Types) {
        if let Some(part) = part_in_use(value, types) {
            self.usage().may_read(&part);
        }
    }

    /// A variable surely gets a value.
    pub fn assign(&mut self, variable: &Value) {
        if let Some(part) = &variable.part {
            // The neighbours in its word are read, and put back.
            if matches!(variable.form, Form::Packed(_)) {
                self.routine.usage.may_read(part);
            }
            self.routine.usage.assign(part, &mut self.variables);
        }
    }

    fn may_change(&mut self, variable: &Value) {
        if let Some(part) = &variable.part {
            self.routine.usage.may_change(part, &mut self.variables);
        }
    }

    /// A standard routine is called.
    pub fn call_standard(&mut self, routine: &str, arguments: &[Value], types: &Types) {
        for (place, argument) in arguments.iter().enumerate() {
            match (routine, place) {
                ("lb" | "ub" | "lbound" | "ubound" | "loc" | "maxlength", 0) => {}
                ("length", 0) if !types.is_string(argument.ty) => {}
                ("new" | "mark", 0) | ("pack", 2) => self.assign(argument),
                ("unpack", 1) => self.may_change(argument),
                ("setlength", 0) => {
                    // A longer length uncovers characters that nothing may have assigned.
                    if let Some(part) = &argument.part {
                        self.usage().may_read(part);
                    }
                    self.assign(argument);
                }
                _ => self.read(argument, types),
            }
        }
    }

    /// A routine is called, or is handed over and so may be called at any later time.
    pub fn may_call(&mut self, effects: &Effects) {
        for words in &effects.read_first {
            self.usage().may_read(&Part::whole(words.clone(), false));
        }
    }

    /// A declared routine is called.
    pub fn call(&mut self, routine: &Callable, arguments: &[Value], types: &Types) {
        let effects = routine.effects.borrow().clone();
        let whole = |words: &Words| Part::whole(words.clone(), false);
        let mut assigned: Vec<Part> = effects.assigned.iter().map(whole).collect();
        let mut changed = Vec::new();
        let pairs = routine.signature.parameters.iter().zip(arguments);
        for (place, (parameter, argument)) in pairs.enumerate() {
            if !parameter.is_var() {
                self.read(argument, types);
            } else if matches!(argument.access, Access::Variable | Access::Qualified) {
                let usage = effects.parameter(place);
                assigned.extend(self.var_argument(parameter, argument, usage, types));
                changed.extend(effects.may_change(place).then_some(argument));
            } else {
                self.may_read(argument, types);
            }
        }
        self.may_call(&effects);
        for argument in changed {
            self.may_change(argument);
        }
        // The order of the calls in an expression is open, so only a procedure surely assigns.
        if routine.signature.result.is_none() {
            for part in &assigned {
                self.usage().count_as_assigned(part);
            }
        }
    }

    /// Notes what the routine may read of a variable, and gives what it surely assigns.
    fn var_argument(
        &mut self,
        parameter: &Parameter,
        argument: &Value,
        usage: Option<&ParameterUse>,
        types: &Types,
    ) -> Vec<Part> {
        let Some(part) = &argument.part else {
            return Vec::new();
        };
        let is_laid_out_alike = !types.is_dynamic(parameter.ty) && argument.gathered.is_none();
        let inner = |words: &Words| part.inner(words.clone());
        match usage {
            Some(usage) if is_laid_out_alike => {
                for read in usage.read_first.iter().map(inner) {
                    self.usage().may_read(&read);
                }
                return usage.assigned.iter().map(inner).collect();
            }
            Some(usage) if usage.read_first.is_empty() => {}
            _ => self.usage().may_read(part),
        }
        Vec::new()
    }
}

/// Branches, loops and jumps.
impl Flow {
    /// Goes on where a condition holds. Gives what is assigned where it does not.
    pub fn assume(&mut self, condition: &Expr) -> Assigned {
        match condition {
            Expr::Word(0) => std::mem::replace(self.assigned(), Assigned::unreached()),
            Expr::Word(_) => Assigned::unreached(),
            _ => self.assigned().clone(),
        }
    }

    /// Whether no inner routine changes a variable.
    pub fn is_steady(&self, variable: &Value) -> bool {
        let part = variable.part.as_ref();
        part.is_some_and(|part| !self.variables.is_changed_by_inner_routine(part))
    }

    /// The body of the loop with some number begins, and its subscripts may be this value.
    pub fn open_counter(&mut self, number: usize, value: Expr) {
        self.routine.counters.push(Counter { number, value });
    }

    /// That loop ends. If its values are known, what its body assigns is assigned for all of them.
    /// Otherwise it may not have run, and what held `before` it holds.
    pub fn close_counter(
        &mut self,
        number: usize,
        values: Option<RangeInclusive<Address>>,
        before: Assigned,
    ) {
        self.routine.counters.pop_if(|last| last.number == number);
        match values {
            Some(values) => self.assigned().after_all_rounds(number, values),
            None => *self.assigned() = before,
        }
    }

    /// A label is placed. `ways_in` is what the jumps so far have assigned, and becomes what is
    /// taken for granted from here on.
    pub fn reach_label(&mut self, ways_in: &mut Assigned) {
        ways_in.join(std::mem::take(self.assigned()));
        ways_in.forget_rounds();
        // Only a later jump can lead here, and nothing is known of that yet.
        if ways_in.is_unreached() {
            *ways_in = Assigned::default();
        }
        *self.assigned() = ways_in.clone();
        self.usage().open_way_back();
    }
}
