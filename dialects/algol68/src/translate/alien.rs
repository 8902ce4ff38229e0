//! The prelude's aliens. Its opening comment tells what their codes can be.

use std::rc::Rc;

use zam_backend::{Expr, Operator, call, name};
use zam_source::Span;

use super::ranges::{Meaning, PRELUDE};
use super::value::{Form, Origin, Value};
use super::{Phrase, Translated, Translator};
use crate::modes::{Mode, ModeId};
use crate::runtime;

/// What a routine of the prelude is.
#[derive(Clone)]
pub enum Standard {
    Text,
    /// With its code, which a call puts in its own place.
    Alien(Rc<str>),
}

impl Standard {
    /// The character that it writes, if it is `new line` or one of its kind.
    pub fn layout_character(&self) -> Option<i64> {
        let Standard::Alien(code) = self else {
            return None;
        };
        let arguments = code.strip_prefix("layout_routine ")?;
        arguments.split(' ').next()?.parse().ok()
    }
}

/// An operation of the intermediate form, if the code is one.
fn operation(code: &str, parts: &[Expr]) -> Option<Expr> {
    Some(match (code, parts) {
        ("", [operand]) => operand.clone(),
        ("not", [operand]) => !operand.clone(),
        ("-", [operand]) => -operand.clone(),
        (_, [left, right]) => left.clone().binary(Operator::from_sign(code)?, right),
        _ => return None,
    })
}

/// A number, or a name of the library.
pub fn constant(code: &str) -> Expr {
    code.parse().map_or_else(|_| name(code), Expr::Word)
}

impl Translator {
    pub(super) fn alien(
        &mut self,
        code: &str,
        operands: Vec<Value>,
        result: ModeId,
        span: &Span,
    ) -> Translated<Value> {
        if let Some(sign) = code.strip_prefix(":=") {
            return self.operate_and_assign(sign, operands, span);
        }
        let parts = self.flattened(&operands);
        let Some(value) = operation(code, &parts) else {
            return Ok(self.library_call(code, parts, result));
        };
        // It is not worked out yet, so it is no safer than its operands.
        let origins = operands.iter().map(|operand| operand.origin);
        let origin = origins.fold(Origin::Settled, Origin::min);
        Ok(Value::new(result, Form::Parts(vec![value]), origin))
    }

    /// The code is a routine's name, and then further arguments or a relation between its result
    /// and 0.
    fn library_call(&mut self, code: &str, mut parts: Vec<Expr>, result: ModeId) -> Value {
        let (routine, rest) = code.split_once(' ').unwrap_or((code, ""));
        let relation = Operator::from_sign(rest);
        if relation.is_none() {
            parts.extend(rest.split_whitespace().map(|word| match word {
                "LEVEL" => self.level_of_call(),
                _ => constant(word),
            }));
        }
        let mut called = call(routine, parts);
        if let Some(relation) = relation {
            called = called.binary(relation, 0);
        }
        let mut value = self.computed(result, called);
        if let Mode::Row { .. } = self.modes[result] {
            value.origin = Origin::Fresh;
        }
        value
    }

    /// `+:=` and its kind.
    fn operate_and_assign(
        &mut self,
        sign: &str,
        mut operands: Vec<Value>,
        span: &Span,
    ) -> Translated<Value> {
        // The name is checked once, and then used twice.
        let referent = self.referent(&operands[0]);
        let (target, address) = (referent.mode, referent.address.clone());
        let name = self.name_of(referent, operands[0].origin);
        if sign == "+" && self.modes[target].is_flexible() {
            let tail = self.scalar(operands.remove(1));
            self.builder.emit(runtime::append(address, tail));
            self.writes += 1;
            return Ok(name);
        }
        operands[0] = name.clone();
        let modes = [self.modes.deflexed(target), operands[1].mode];
        let Some(operator) = self.standard_operator(sign, &modes) else {
            return Err(self.error(span, format!("the prelude has no such {sign}")));
        };
        self.want(&operator);
        let operands = operands.into_iter().map(|own| Phrase::of(own, span));
        let value = self.call(operator, operands.collect(), span)?;
        Ok(self.assign(&name, value))
    }

    fn standard_operator(&self, sign: &str, operands: &[ModeId]) -> Option<Value> {
        let candidates = self.ranges[PRELUDE].identifiers.get(sign)?;
        candidates.iter().find_map(|own| match &own.meaning {
            Meaning::Value(own) if self.modes.signature(own.mode).0 == operands => {
                Some(own.clone())
            }
            _ => None,
        })
    }
}
