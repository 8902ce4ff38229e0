//! `while`, `repeat` and `for`.

use std::ops::RangeInclusive;

use zam_backend::{Expr, Operator, Stmt, Type, assign, when};
use zam_source::{Failure, Span};

use super::{Translated, Translator};
use crate::syntax::{self, Expression, Sequence, Statement};
use crate::usage::Address;
use crate::value::{Form, Value};

/// The values that a control variable runs through.
pub struct Range {
    pub variable: Value,
    pub first: Expr,
    pub last: Expr,
    pub step: i64,
    /// Whether it is a plain variable of the block in hand.
    pub is_local: bool,
}

impl Range {
    /// The values, if they are constant and there are any.
    fn sure_values(&self) -> Option<RangeInclusive<Address>> {
        let (&Expr::Word(first), &Expr::Word(last)) = (&self.first, &self.last) else {
            return None;
        };
        let (low, high) = if self.step > 0 {
            (first, last)
        } else {
            (last, first)
        };
        (low <= high).then(|| low.into()..=high.into())
    }
}

impl Translator<'_> {
    /// The test stands inside the loop, so that each round passes the line of the `while`.
    pub(super) fn while_statement(
        &mut self,
        word: &Span,
        condition: &Expression,
        body: &Statement,
    ) {
        let (round, ()) = self.code_of(|this| {
            this.repeatedly(|this| {
                this.locate(word, true);
                let condition = this.any_condition(condition);
                let after_loop = this.flow.assume(&condition);
                this.emit(when(!condition, [Stmt::Break]));
                let body = this.inner_statement(body);
                this.builder.emit_all(body);
                *this.flow.assigned() = after_loop;
            });
        });
        self.emit(Stmt::While(true.into(), round));
    }

    /// A `repeat` statement.
    pub(super) fn repeat_statement(&mut self, body: &Sequence, condition: &Expression) {
        let (round, ()) = self.code_of(|this| {
            this.repeatedly(|this| {
                this.sequence(body);
                this.locate(&body.closing, true);
                let condition = this.any_condition(condition);
                this.flow.assume(&condition);
                this.emit(when(condition, [Stmt::Break]));
            });
        });
        self.emit(Stmt::While(true.into(), round));
    }

    /// A faulty range does not hide the errors of the statement under it.
    pub(super) fn for_statement(
        &mut self,
        range: Option<&syntax::Range>,
        body: &Statement,
    ) -> Translated {
        let range = range.map_or(Err(Failure::AlreadyReported), |range| self.range(range));
        let Some(range) = self.note(range) else {
            self.inner_statement(body);
            return Err(Failure::AlreadyReported);
        };
        let (round, ()) = self.controlled_by(&range, |this| {
            this.code_of(|this| {
                let body = this.for_each_value(&range, body);
                this.builder.emit_all(body);
                this.locate(&range.variable.span, true);
            })
        });
        self.emit(self.counting(&range, round));
        self.undefine(&range.variable);
        Ok(())
    }

    /// Translates a part that must not change a control variable.
    pub(super) fn controlled_by<T>(
        &mut self,
        range: &Range,
        part: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let address = self.address(&range.variable);
        self.frames.get_mut().controls.push(address);
        let result = part(self);
        self.frames.get_mut().controls.pop();
        result
    }

    /// The code of a loop's body. If that fills an array, the flow of data learns of it.
    fn for_each_value(&mut self, range: &Range, body: &Statement) -> Vec<Stmt> {
        let before = self.flow.assigned().clone();
        self.flow.assign(&range.variable);
        let number = self.builder.number();
        if range.is_local && self.flow.is_steady(&range.variable) {
            self.flow.open_counter(number, self.place(&range.variable));
        }
        let code = self.repeatedly(|this| this.inner_statement(body));
        self.flow.close_counter(number, range.sure_values(), before);
        code
    }

    /// Works the first and the last value out.
    pub(super) fn range(&mut self, range: &syntax::Range) -> Translated<Range> {
        let (variable, is_local) = match self.control_variable(&range.variable) {
            Ok(found) => found,
            Err(failure) => return Err(self.check_rest(failure, [&range.first, &range.last])),
        };
        let ty = self.types.base(variable.ty);
        let bounds = self.each([&range.first, &range.last], |this, bound| {
            let bound = this.expression_of(ty, bound)?;
            Ok(this.keep(bound, Type::Word))
        })?;
        Ok(Range {
            variable,
            first: bounds[0].clone(),
            last: bounds[1].clone(),
            step: range.step,
            is_local,
        })
    }

    /// The variable, and whether it is local.
    fn control_variable(&mut self, written: &Expression) -> Translated<(Value, bool)> {
        let variable = self.operand(written)?;
        self.changeable(&variable)?;
        if self.types.bounds(variable.ty).is_none() {
            return Err(self.wrong_type(&variable, "a control variable of an ordinal type"));
        }
        let own = &self.scopes.at(self.frames.get().scope).names;
        let is_own = written
            .bare_name()
            .is_some_and(|name| own.contains_key(&name.text));
        let is_plain = matches!(variable.form, Form::Stored(Expr::Address(_)));
        let is_local = is_own && is_plain;
        if !is_local && !self.unit.is_built_in() {
            let message = "the control variable should be a plain variable of this block";
            if !is_plain {
                return Err(self.error(&variable.span, message));
            }
            if self.unit.iso {
                self.violation(&variable.span, "6.8.3.9", message);
            } else {
                self.messages.report(self.warning(&variable.span, message));
            }
        } else {
            self.check_control_variable(&variable);
        }
        Ok((variable, is_local))
    }

    /// The loop that runs some code for each value of a range.
    pub(super) fn counting(&self, range: &Range, mut round: Vec<Stmt>) -> Stmt {
        let Range {
            variable,
            first,
            last,
            ..
        } = range;
        let counter = self.place(variable);
        let checked = |bound: &Expr| {
            let bound =
                Value::computed(self.types.base(variable.ty), bound.clone(), &variable.span);
            self.scalar_for(variable.ty, &bound)
        };
        // A routine that changes the variable against the rules cannot send it past its last value.
        let (is_before, is_after) = if range.step > 0 {
            (Operator::AtMost, Operator::AtLeast)
        } else {
            (Operator::AtLeast, Operator::AtMost)
        };
        round.push(when(counter.clone().binary(is_after, last), [Stmt::Break]));
        round.push(assign(counter.clone(), counter.clone() + range.step));

        let mut code = Vec::new();
        let checked_last = checked(last);
        if checked_last != *last {
            code.push(Stmt::Do(checked_last));
        }
        code.push(assign(counter, checked(first)));
        code.push(Stmt::While(true.into(), round));
        when(first.clone().binary(is_before, last), code)
    }
}
