//! The operators of the language's core.

use zam_backend::runtime::{add, divide, multiply, subtract};
use zam_backend::{Alarm, Expr, Operator, Stmt, Type};
use zam_source::{Failure, Span, Token};

use super::{Translated, Translator};
use crate::runtime;
use crate::types::{BOOLEAN, DOT, INTEGER, Kind, LONGEST_STRING, REAL, SET_WORDS, UNKNOWN};
use crate::value::{Access, Constant, Value};

/// A sum of strings is cut off here, far beyond what a variable holds.
const LONGEST_SUM: i64 = 4096;

fn relation(sign: &str) -> Option<Operator> {
    Some(match sign {
        "=" => Operator::Equal,
        "<>" => Operator::Unequal,
        "<" => Operator::Less,
        "<=" => Operator::AtMost,
        ">" => Operator::Greater,
        ">=" => Operator::AtLeast,
        _ => return None,
    })
}

impl Translator<'_> {
    /// A declared operator that needs no conversion comes first, then the core's own, and then a
    /// declared one that does.
    pub(super) fn operation(&mut self, operator: &Token, operands: &[Value]) -> Translated<Value> {
        let sign = &operator.text;
        let start = operator.span.start.min(operands[0].span.start);
        let span = start..operands[operands.len() - 1].span.end;
        let chosen = self.matching().choose(&self.candidates(sign), operands);
        let own = match operands {
            _ if chosen.as_ref().is_some_and(|chosen| chosen.is_exact) => None,
            [left, right] => self.dyadic(sign, left, right, &span),
            _ => self.monadic(sign, &operands[0], &span),
        };
        if let Some(result) = own {
            if let [left, right] = operands {
                self.check_operands(left, right);
            }
            for operand in operands {
                self.flow.read(operand, &self.types);
            }
            return Ok(result);
        }
        let Some(chosen) = chosen else {
            let error = self.no_match(sign, &span, operands);
            let hint = self.operator_hint(sign, operands);
            return Err(hint.into_iter().fold(error, Failure::hint));
        };
        let result = self.call(&chosen.routine, operands, &span)?;
        result.ok_or(Failure::AlreadyReported)
    }

    fn operator_hint(&self, sign: &str, operands: &[Value]) -> Option<&'static str> {
        if operands.iter().any(|operand| operand.ty == DOT) {
            Some("dotprecision is used only in #-expressions and by sign")
        } else if matches!(sign, "and" | "or") {
            Some("a comparison next to `and` or `or` needs brackets")
        } else {
            None
        }
    }

    fn monadic(&self, sign: &str, operand: &Value, span: &Span) -> Option<Value> {
        let (ty, scalar) = (self.types.base(operand.ty), self.scalar(operand));
        let rounded = operand.rounded.as_ref();
        let (result, rounded) = match (sign, ty, operand.ordinal()) {
            ("-", INTEGER, Some(constant)) => {
                return Some(Value::constant(ty, Constant::Ordinal(-constant), span));
            }
            ("-", INTEGER | REAL, _) => (-scalar, rounded.map(|rounded| rounded.negated())),
            ("+", INTEGER | REAL, _) => (scalar, rounded.cloned()),
            ("not", BOOLEAN, _) => (!scalar, None),
            _ => return None,
        };
        Some(Value {
            rounded,
            ..Value::computed(ty, result, span)
        })
    }

    fn dyadic(&mut self, sign: &str, left: &Value, right: &Value, span: &Span) -> Option<Value> {
        if let Some(test) = self.test_of_scalars(sign, left, right) {
            return Some(Value::computed(BOOLEAN, test, span));
        }
        for operand in [left, right] {
            if matches!(self.types.kind(operand.ty), Kind::Set(_)) {
                self.need_some_value(operand);
            }
        }
        let types = &self.types;
        let are_compatible = types.compatible(left.ty, right.ty);
        match *types.kind(right.ty) {
            Kind::Set(base) if sign == "in" => {
                let is_ordinal = types.bounds(left.ty).is_some();
                let fits = is_ordinal && (base == UNKNOWN || types.compatible(base, left.ty));
                let test = fits.then(|| runtime::is_member(self.scalar(left), self.address(right)));
                Some(Value::computed(BOOLEAN, test?, span))
            }
            Kind::Set(_) if are_compatible => self.on_sets(sign, left, right, span),
            _ if types.is_number(left.ty) && types.is_number(right.ty) => {
                match self.on_integers(sign, left, right) {
                    Some(integer) => Some(Value::computed(INTEGER, integer, span)),
                    None => Some(Value::computed(
                        REAL,
                        self.on_reals(sign, left, right)?,
                        span,
                    )),
                }
            }
            _ if types.is_textual(left.ty) && types.is_textual(right.ty) => {
                let has_string = types.is_string(left.ty) || types.is_string(right.ty);
                let is_standard = are_compatible && relation(sign).is_some();
                let is_allowed = !self.unit.iso || is_standard || has_string;
                is_allowed.then(|| self.on_strings(sign, left, right, span))?
            }
            _ => None,
        }
    }

    /// Comparisons of ordinals, pointers and numbers, and the logical operators.
    fn test_of_scalars(&self, sign: &str, left: &Value, right: &Value) -> Option<Expr> {
        let types = &self.types;
        let are_compatible = types.compatible(left.ty, right.ty);
        let are_ordinal = are_compatible && types.bounds(left.ty).is_some();
        let are_pointers = are_compatible && matches!(types.kind(right.ty), Kind::Pointer(_));
        let are_truths = are_compatible && types.base(left.ty) == BOOLEAN;
        let operator = match (sign, relation(sign)) {
            (_, Some(relation)) if are_ordinal => relation,
            ("=" | "<>", Some(relation)) if are_pointers => relation,
            (_, Some(relation)) if types.is_number(left.ty) && types.is_number(right.ty) => {
                return Some(self.real(left).binary(relation, self.real(right)));
            }
            ("and", _) if are_truths => Operator::And,
            ("or", _) if are_truths => Operator::Or,
            _ => return None,
        };
        Some(self.scalar(left).binary(operator, self.scalar(right)))
    }

    /// An operator on words that ends the run on overflow, unless checks are off.
    pub(super) fn checked(&self, operator: Operator) -> Operator {
        match operator {
            Operator::Add if self.checks => Operator::CheckedAdd,
            Operator::Subtract if self.checks => Operator::CheckedSubtract,
            Operator::Multiply if self.checks => Operator::CheckedMultiply,
            _ => operator,
        }
    }

    fn on_integers(&mut self, sign: &str, left: &Value, right: &Value) -> Option<Expr> {
        let operator = match sign {
            _ if left.ty == REAL || right.ty == REAL => return None,
            "+" => Operator::Add,
            "-" => Operator::Subtract,
            "*" => Operator::Multiply,
            "div" => Operator::Divide,
            "mod" => return Some(self.modulo(left, right)),
            _ => return None,
        };
        let operator = self.checked(operator);
        Some(self.scalar(left).binary(operator, self.scalar(right)))
    }

    /// Unlike the machine's remainder, it is never below zero.
    fn modulo(&mut self, left: &Value, right: &Value) -> Expr {
        let modulus = self.share(self.scalar(right), Type::Word);
        let is_negative = modulus.clone().binary(Operator::Less, 0);
        let message = "the right side of mod is {}, and must be above zero";
        self.forbid(is_negative, Alarm::Domain, message, vec![modulus.clone()]);
        let remainder = self.scalar(left).binary(Operator::Remainder, &modulus);
        let remainder = self.keep(remainder, Type::Word);
        let is_the_result = remainder.clone().binary(Operator::AtLeast, 0);
        is_the_result.choose(remainder.clone(), remainder + modulus)
    }

    /// A `<` after the sign rounds down, and a `>` up.
    fn on_reals(&self, sign: &str, left: &Value, right: &Value) -> Option<Expr> {
        let (sign, rounding) = sign.split_at_checked(1)?;
        let (to_nearest, directed): (_, fn(Expr, Expr, i64) -> Expr) = match sign {
            "+" => (Operator::Add, add),
            "-" => (Operator::Subtract, subtract),
            "*" => (Operator::Multiply, multiply),
            "/" => (Operator::Divide, divide),
            _ => return None,
        };
        let (left, right) = (self.real(left), self.real(right));
        match rounding {
            "" => Some(left.binary(to_nearest, right)),
            "<" => Some(directed(left, right, -1)),
            ">" => Some(directed(left, right, 1)),
            _ => None,
        }
    }

    fn on_sets(&mut self, sign: &str, left: &Value, right: &Value, span: &Span) -> Option<Value> {
        let [one, other] = [left, right].map(|set| self.address(set));
        let truth = |test: Expr| Some(Value::computed(BOOLEAN, test, span));
        let combine: fn(Expr, Expr, Expr) -> Stmt = match sign {
            "=" => return truth(runtime::sets_are_equal(one, other)),
            "<>" => return truth(!runtime::sets_are_equal(one, other)),
            "<=" => return truth(runtime::is_subset(one, other)),
            ">=" => return truth(runtime::is_subset(other, one)),
            "+" => runtime::unite,
            "*" => runtime::intersect,
            "-" => runtime::take_away,
            _ => return None,
        };
        let ty = match (self.types.kind(left.ty), self.types.kind(right.ty)) {
            _ if left.ty == right.ty => left.ty,
            (Kind::Set(UNKNOWN), &Kind::Set(base)) | (&Kind::Set(base), _) => {
                self.types.combined_set(base, [left.ty, right.ty])
            }
            _ => return None,
        };
        let result = self.scratch(SET_WORDS);
        self.emit(combine(result.clone(), one, other));
        Some(Value::stored(ty, result, Access::Temporary, span))
    }

    fn on_strings(
        &mut self,
        sign: &str,
        left: &Value,
        right: &Value,
        span: &Span,
    ) -> Option<Value> {
        if let Some(relation) = relation(sign) {
            let test = self.order_of_strings(left, right).binary(relation, 0);
            return Some(Value::computed(BOOLEAN, test, span));
        }
        let [one, count] = self.characters(left);
        let [other, other_count] = self.characters(right);
        if sign == "+" {
            let capacity =
                (self.most_characters(left) + self.most_characters(right)).min(LONGEST_SUM);
            let ty = self.types.add(Kind::String(capacity));
            let sum = self.scratch_for(ty);
            self.emit(runtime::join_characters(
                &sum,
                capacity,
                one,
                count,
                other,
                other_count,
            ));
            return Some(Value::stored(ty, sum, Access::Temporary, span));
        }
        let place = runtime::find_characters(one, count, other, other_count);
        (sign == "in").then(|| Value::computed(BOOLEAN, place.binary(Operator::Unequal, 0), span))
    }

    /// A bound on the length of any characters. That of a var parameter is not known here.
    fn most_characters(&self, value: &Value) -> i64 {
        match self.capacity(value) {
            Expr::Word(_) => self
                .dense_string(value.ty)
                .unwrap_or(self.types.words(value.ty)),
            _ => LONGEST_STRING,
        }
    }
}
