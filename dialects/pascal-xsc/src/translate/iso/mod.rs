//! The rules of ISO 7185 that translation could do without. The parser has those of the grammar.
//!
//! Programs that break them have a meaning here, and must keep running. So a violation is a
//! warning, unless the compiler is strict.

mod arguments;
mod declarations;
mod names;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use zam_backend::{Expr, Name};
use zam_source::Span;

use self::names::Use;
use super::Translator;
use crate::types::{Kind, TypeId};
use crate::value::{Form, Value};
use crate::violation::Violation;

/// What the rules need to remember of a text.
#[derive(Default)]
pub struct History {
    /// Those of each name, in the order of their translation.
    uses: HashMap<Rc<str>, Vec<Use>>,
    /// The predefined names that need no message, or no further one.
    admitted: HashSet<Rc<str>>,
    /// For each plain variable, the most deeply nested routine that may change it, and the place.
    threats: HashMap<Name, (usize, Span)>,
}

/// The variable of the intermediate form that a value is.
fn plain_variable(value: &Value) -> Option<&Name> {
    let Form::Stored(Expr::Address(variable)) = &value.form else {
        return None;
    };
    match &**variable {
        Expr::Name(name) => Some(name),
        _ => None,
    }
}

impl Translator<'_> {
    /// Reports a violation of a clause, if the text is ISO Pascal. The translation goes on.
    pub(super) fn violation(
        &mut self,
        span: &Span,
        clause: &'static str,
        message: impl Into<String>,
    ) {
        self.report_violation(Violation::new(span, clause, message));
    }

    /// The same for one that the parser has found.
    pub(super) fn report_violation(&mut self, violation: Violation) {
        if self.unit.iso {
            let message = violation.diagnostic(&self.unit.source, self.unit.strict);
            self.messages.report(message);
        }
    }

    /// A statement may change a variable.
    pub(super) fn note_threat(&mut self, variable: &Value) {
        let Some(name) = plain_variable(variable).filter(|_| self.unit.iso) else {
            return;
        };
        let (depth, threats) = (self.frames.depth(), &mut self.unit.history.threats);
        if threats.get(name).is_none_or(|known| known.0 < depth) {
            threats.insert(name.clone(), (depth, variable.span.clone()));
        }
    }

    /// For a control variable that belongs to the block in hand.
    pub(super) fn check_control_variable(&mut self, variable: &Value) {
        if variable.standing.is_parameter {
            let message = "in ISO Pascal a parameter cannot be a control variable";
            self.violation(&variable.span, "6.8.3.9", message);
        }
        let threat = plain_variable(variable).and_then(|name| self.unit.history.threats.get(name));
        if let Some((_, place)) = threat.filter(|threat| threat.0 > self.frames.depth()) {
            let line = self.unit.source.line_of(place.start);
            let message = format!(
                "in ISO Pascal no inner routine may change a control variable, as line {line} can"
            );
            self.violation(&variable.span, "6.8.3.9", message);
        }
    }

    /// For the operands of one of the language's own operators.
    pub(super) fn check_operands(&mut self, left: &Value, right: &Value) {
        self.check_compatible(left.ty, right);
        self.check_is_string(left);
    }

    /// For a value that is assigned to a variable of a type.
    pub(super) fn check_compatible(&mut self, ty: TypeId, value: &Value) {
        let types = &self.types;
        if matches!(types.kind(ty), Kind::Set(_)) && types.differ_in_packing(ty, value.ty) {
            let message = "in ISO Pascal a packed set and one that is not packed are incompatible";
            self.violation(&value.span, "6.4.5", message);
        } else if types.is_dynamic(ty) && ty != value.ty {
            let message = "in ISO Pascal a conformant array takes only one of its own section";
            self.violation(&value.span, "6.4.6", message);
        } else if ty != value.ty {
            self.check_is_string(value);
        }
    }

    /// For a value that is used as a string, if it is a packed array of characters.
    fn check_is_string(&mut self, value: &Value) {
        if self.types.fixed_string(value.ty) == Some(1) {
            let message = "in ISO Pascal an array of one character is no string";
            self.violation(&value.span, "6.4.3.2", message);
        }
    }
}
