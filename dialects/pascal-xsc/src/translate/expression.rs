//! Expressions.

use zam_backend::{Building, Expr, Item, Type, name};
use zam_source::{Failure, Span, Token};

use super::{Translated, Translator};
use crate::runtime;
use crate::syntax::{Expression, Member};
use crate::types::{BOOLEAN, Kind, LARGEST_MEMBER, NIL, SET_WORDS, TypeId, UNKNOWN};
use crate::value::{Access, Value};

const MEMBERS_IN_A_WORD: i64 = 32;

impl Translator<'_> {
    /// An expression whose value is used.
    pub(super) fn expression(&mut self, expression: &Expression) -> Translated<Value> {
        let value = self.operand(expression)?;
        self.flow.read(&value, &self.types);
        Ok(value)
    }

    /// An expression that may be only a variable. Then the caller notes what is done with that.
    pub(super) fn operand(&mut self, expression: &Expression) -> Translated<Value> {
        match expression {
            Expression::Literal(token) => self.literal(token, 0),
            Expression::Directed(constant) => self.constant(constant),
            Expression::Nil(span) => Ok(Value::computed(NIL, 0.into(), span)),
            Expression::Set(members, span) => self.set(members, span),
            Expression::Bracketed(inside, span) => self.bracketed(inside, span),
            Expression::Accurate(accurate) => self.accurate(accurate),
            Expression::Designator(designator) => self.designator(designator),
            Expression::Monadic(operator, operand) => {
                let operand = self.operand(operand)?;
                self.operation(operator, &[operand])
            }
            Expression::Chain(first, rest) => self.chain(first, rest),
            Expression::Invalid => Err(Failure::AlreadyReported),
        }
    }

    /// Reports a failure, and the errors in the expressions that it has left without a use.
    pub(super) fn check_rest<'t>(
        &mut self,
        failure: Failure,
        rest: impl IntoIterator<Item = &'t Expression>,
    ) -> Failure {
        self.report_failure(failure);
        _ = self.each(rest, Translator::argument);
        Failure::AlreadyReported
    }

    /// A scalar of a type, converted and checked.
    pub(super) fn expression_of(
        &mut self,
        ty: TypeId,
        expression: &Expression,
    ) -> Translated<Expr> {
        let value = self.expression(expression)?;
        self.converted(ty, &value)
    }

    /// The same for a value that has been translated.
    pub(super) fn converted(&self, ty: TypeId, value: &Value) -> Translated<Expr> {
        match self.matching().fit(ty, value.ty) {
            Some(_) => Ok(self.scalar_for(ty, value)),
            None => Err(self.wrong_type(value, &self.types.describe(ty))),
        }
    }

    /// A condition with all that is done for it inside, so that it can be tested again.
    pub(super) fn condition(&mut self, condition: &Expression) -> Translated<Expr> {
        let (before, condition) = self.capture(|this| {
            this.freeing(|this| {
                let condition = this.expression_of(BOOLEAN, condition)?;
                // It must be worked out before its operands leave the stack.
                if this.frames.get().stack.has_temporaries {
                    return Ok(this.keep(condition, Type::Word));
                }
                Ok(condition)
            })
        })?;
        Ok(condition.after(before))
    }

    /// In brackets a variable is no longer one.
    fn bracketed(&mut self, inside: &Expression, span: &Span) -> Translated<Value> {
        let mut value = self.expression(inside)?;
        value.span = span.clone();
        if value.access != Access::Temporary {
            value.access = Access::Borrowed;
        }
        Ok(value)
    }

    fn chain(&mut self, first: &Expression, rest: &[(Token, Expression)]) -> Translated<Value> {
        let mut result = self.operand(first);
        for (operator, right) in rest {
            result = match result {
                Ok(left) => self.dyadic_operation(left, operator, right),
                Err(failure) => Err(self.check_rest(failure, [right])),
            };
        }
        result
    }

    fn dyadic_operation(
        &mut self,
        left: Value,
        operator: &Token,
        right: &Expression,
    ) -> Translated<Value> {
        let is_logical = operator.is("and") || operator.is("or");
        if !is_logical || self.types.base(left.ty) != BOOLEAN {
            let right = self.operand(right)?;
            return self.operation(operator, &[left, right]);
        }
        self.flow.read(&left, &self.types);
        // The standard allows both operands to be worked out, so a strict program must bear that.
        if self.unit.strict {
            let left = self.worked_out(&left);
            let right = self.expression(right)?;
            let right = self.worked_out(&right);
            return self.operation(operator, &[left, right]);
        }
        let right = self.lazy_operand(right)?;
        self.operation(operator, &[left, right])
    }

    /// The same value, which is worked out now if it is a scalar.
    pub(super) fn worked_out(&mut self, value: &Value) -> Value {
        match self.types.scalar(value.ty) {
            Some(ty) => Value::computed(value.ty, self.keep(self.scalar(value), ty), &value.span),
            None => value.clone(),
        }
    }

    /// `and` and `or` work their right side out only if they must.
    fn lazy_operand(&mut self, operand: &Expression) -> Translated<Value> {
        let (before, value) = self.perhaps(|this| this.capture(|this| this.expression(operand)))?;
        if self.types.base(value.ty) != BOOLEAN {
            self.builder.emit_all(before);
            return Ok(value);
        }
        let lazy = self.scalar(&value).after(before);
        Ok(Value::computed(BOOLEAN, lazy, &value.span))
    }

    /// The constant members go into a table, and code adds the others to a copy of it.
    fn set(&mut self, members: &[Member], span: &Span) -> Translated<Value> {
        let mut base = UNKNOWN;
        let members = self.each(members, |this, member| this.member(member, &mut base))?;
        let (mut words, mut ranges) = ([0; SET_WORDS as usize], Vec::new());
        for (first, last) in members {
            match (&first, last.as_ref().unwrap_or(&first)) {
                (&Expr::Word(first @ 0..), &Expr::Word(last @ ..=LARGEST_MEMBER)) => {
                    for member in first..=last {
                        let word = (member / MEMBERS_IN_A_WORD) as usize;
                        words[word] |= 1 << (member % MEMBERS_IN_A_WORD);
                    }
                }
                _ => ranges.push((first, last)),
            }
        }
        let ty = self.types.add(Kind::Set(base));
        let table = self.builder.fresh("members");
        let words = words.map(Expr::Word).into();
        self.builder
            .add(Item::Table(table.clone(), Type::Word, words));
        if ranges.is_empty() {
            return Ok(Value::stored(ty, name(&table), Access::Borrowed, span));
        }
        let set = self.scratch(SET_WORDS);
        self.copy(ty, set.clone(), name(&table));
        for (first, last) in ranges {
            let first = self.share(first, Type::Word);
            let last = last.unwrap_or_else(|| first.clone());
            self.emit(runtime::include(&set, first, last));
        }
        Ok(Value::stored(ty, set, Access::Temporary, span))
    }

    /// A member, or the first and last of a range. The first of a set gives it its `base`.
    fn member(&mut self, member: &Member, base: &mut TypeId) -> Translated<(Expr, Option<Expr>)> {
        let low = self.expression(&member.low)?;
        let high = member.high.as_ref().map(|high| self.expression(high));
        let high = high.transpose()?;
        if self.types.bounds(low.ty).is_none() {
            return Err(self.wrong_type(&low, "a member of an ordinal type"));
        } else if *base == UNKNOWN {
            *base = self.types.base(low.ty);
        }
        let first = self.converted(*base, &low)?;
        let last = high.map(|high| self.converted(*base, &high));
        Ok((first, last.transpose()?))
    }
}
