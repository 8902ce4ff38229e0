//! Which values fit which variables and parameters, and which of some overloaded routines is meant.

use std::rc::Rc;

use crate::symbols::{Callable, Parameter, Passing, Signature};
use crate::types::{INTEGER, REAL, TypeId, Types, UNKNOWN};
use crate::value::{Access, Form, Value};

/// How well a value fits. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Exact,
    Converted,
    /// A row or column is taken for an array with its structure. That is the last resort.
    Qualified,
}

/// The routine that fits some arguments best.
pub struct Chosen {
    pub routine: Rc<Callable>,
    /// Whether no argument must be converted.
    pub is_exact: bool,
    /// Whether one must be [qualified](Fit::Qualified).
    pub qualifies: bool,
}

/// The rules of one language over the types of one program.
#[derive(Clone, Copy)]
pub struct Matching<'a> {
    pub types: &'a Types,
    pub iso: bool,
}

impl Matching<'_> {
    /// Whether a value of one type can be assigned to a variable of another.
    pub fn fit(self, to: TypeId, from: TypeId) -> Option<Fit> {
        let types = self.types;
        let takes_any_bounds = types.is_anonymous(to) && (!self.iso || types.is_dynamic(to));
        if types.compatible(to, from) || takes_any_bounds && types.same_structure(to, from) {
            return Some(Fit::Exact);
        }
        let is_widened = to == REAL && types.base(from) == INTEGER;
        let becomes_string = types.is_string(to) && types.is_textual(from);
        (is_widened || becomes_string)
            .then_some(Fit::Converted)
            .or(self.subarray_fit(to, from))
    }

    fn subarray_fit(self, to: TypeId, from: TypeId) -> Option<Fit> {
        let fits = !self.iso && self.types.is_subarray(from) && self.types.same_structure(to, from);
        fits.then_some(Fit::Qualified)
    }

    /// Whether an argument can be given for a parameter.
    pub fn argument_fit(self, parameter: &Parameter, argument: &Value) -> Option<Fit> {
        match &parameter.passing {
            Passing::Routine(signature) => self.handed(signature, argument).map(|_| Fit::Exact),
            _ if argument.ty == UNKNOWN => None,
            _ if parameter.ty == UNKNOWN => Some(Fit::Converted),
            Passing::Value => self.fit(parameter.ty, argument.ty),
            Passing::Var => self.var_fit(parameter.ty, argument),
        }
    }

    fn var_fit(self, ty: TypeId, argument: &Value) -> Option<Fit> {
        let types = self.types;
        if argument.access != Access::Variable {
            // The book lets an expression stand for a var parameter that is a structure.
            let takes_expression = types.scalar(ty).is_none() && !self.iso;
            self.fit(ty, argument.ty).filter(|_| takes_expression)
        } else if types.is_dynamic(ty) {
            let has_whole_elements = match &argument.form {
                Form::View(view) => view.dimensions.len() <= types.dynamic_rank(ty),
                _ => true,
            };
            self.fit(ty, argument.ty).filter(|_| has_whole_elements)
        } else {
            let agrees = ty == argument.ty || !self.iso && types.compatible(ty, argument.ty);
            agrees
                .then_some(Fit::Exact)
                .or(self.subarray_fit(ty, argument.ty))
        }
    }

    /// The routine that a bare name hands to a parameter.
    pub fn handed(self, signature: &Signature, argument: &Value) -> Option<Rc<Callable>> {
        let Form::Routines(routines) = &argument.form else {
            return None;
        };
        let fits = |routine: &&Rc<Callable>| self.congruent(&routine.signature, signature);
        routines.iter().find(fits).cloned()
    }

    /// Types alone tell routines apart, so the best is the one whose first conversion comes last.
    pub fn choose(self, candidates: &[Rc<Callable>], arguments: &[Value]) -> Option<Chosen> {
        let fitting = candidates.iter().filter_map(|routine| {
            let fits = self.fits(&routine.signature, arguments)?;
            Some(((fits.contains(&Fit::Qualified), fits), routine))
        });
        let ((qualifies, fits), best) = fitting.min_by(|one, other| one.0.cmp(&other.0))?;
        Some(Chosen {
            routine: best.clone(),
            is_exact: fits.iter().all(|&fit| fit == Fit::Exact),
            qualifies,
        })
    }

    /// If all arguments fit, how well each does.
    fn fits(self, signature: &Signature, arguments: &[Value]) -> Option<Vec<Fit>> {
        if signature.parameters.len() != arguments.len() {
            return None;
        }
        let pairs = signature.parameters.iter().zip(arguments);
        pairs
            .map(|(parameter, argument)| self.argument_fit(parameter, argument))
            .collect()
    }

    /// Whether overloading cannot tell two routines apart.
    pub fn same_parameters(self, one: &Signature, other: &Signature) -> bool {
        let same = |(one, other): (&Parameter, &Parameter)| match (&one.passing, &other.passing) {
            (Passing::Routine(one), Passing::Routine(other)) => self.congruent(one, other),
            (Passing::Routine(_), _) | (_, Passing::Routine(_)) => false,
            _ => self.types.compatible(one.ty, other.ty) || self.same_schema(one.ty, other.ty),
        };
        one.parameters.len() == other.parameters.len()
            && one.parameters.iter().zip(&other.parameters).all(same)
    }

    /// Whether both are dynamic arrays that are written out alike.
    fn same_schema(self, one: TypeId, other: TypeId) -> bool {
        let types = self.types;
        let is_schema = |ty: TypeId| types.is_anonymous(ty) && types.is_dynamic(ty);
        is_schema(one)
            && is_schema(other)
            && types.same_structure(one, other)
            && types.dynamic_rank(one) == types.dynamic_rank(other)
    }

    fn same_type(self, one: TypeId, other: TypeId) -> bool {
        let types = self.types;
        one == other
            || self.same_schema(one, other)
            || types.is_string(one) && types.describe(one) == types.describe(other)
    }

    /// Whether one routine can stand for the other.
    pub fn congruent(self, one: &Signature, other: &Signature) -> bool {
        let same = |(one, other): (&Parameter, &Parameter)| {
            one.is_var() == other.is_var() && self.same_type(one.ty, other.ty)
        };
        let same_result = match (one.result, other.result) {
            (Some(one), Some(other)) => self.same_type(one, other),
            (one, other) => one == other,
        };
        same_result
            && self.same_parameters(one, other)
            && one.parameters.iter().zip(&other.parameters).all(same)
    }

    /// For messages.
    pub fn describe_parameter(self, parameter: &Parameter) -> String {
        match &parameter.passing {
            Passing::Value => self.types.describe(parameter.ty),
            Passing::Var => format!("var {}", self.types.describe(parameter.ty)),
            Passing::Routine(inner) if inner.result.is_some() => {
                format!("function {}", self.describe(inner))
            }
            Passing::Routine(inner) => format!("procedure {}", self.describe(inner)),
        }
    }

    /// For messages.
    pub fn describe(self, signature: &Signature) -> String {
        let parameters = signature.parameters.iter();
        let parameters: Vec<_> = parameters.map(|one| self.describe_parameter(one)).collect();
        let parameters = parameters.join(", ");
        match signature.result {
            Some(ty) => format!("({parameters}): {}", self.types.describe(ty)),
            None => format!("({parameters})"),
        }
    }
}
