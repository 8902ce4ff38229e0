//! Coercions, applied to each branch of a phrase.

use zam_backend::{Building, Expr, Operator, Stmt, assign};
use zam_source::{Failure, Span};

use super::numbers::limit_of;
use super::ranges::Label;
use super::routine::Heading;
use super::value::{Form, Origin, Value};
use super::{Clause, Phrase, Shape, Translated, Translator};
use crate::modes::{INTYPE, Mode, ModeId, OUTTYPE, ROWS, Step, Strength, VOID};

impl Translator {
    /// A strong context.
    pub(super) fn coerce(&mut self, phrase: Phrase, to: ModeId) -> Translated<Value> {
        self.convert(phrase, to, true)
    }

    /// Coerces phrases that are elaborated side by side. Here that is from left to right, so a
    /// value is kept if a later phrase may change it.
    pub(super) fn coerce_all(&mut self, phrases: Vec<(Phrase, ModeId)>) -> Translated<Vec<Value>> {
        let mut pieces = Vec::new();
        let mut last_writer = 0;
        for (place, (phrase, mode)) in phrases.into_iter().enumerate() {
            let (writes_before, phrase_writes) = (self.writes, phrase.writes);
            let piece = self.capture(|translator| translator.coerce(phrase, mode));
            pieces.push(self.messages.note(piece));
            if phrase_writes || self.writes > writes_before {
                last_writer = place;
            }
        }
        let mut values = Vec::new();
        for (place, piece) in pieces.into_iter().enumerate() {
            let (code, value) = piece.ok_or(Failure::AlreadyReported)?;
            self.builder.emit_all(code);
            let is_exposed = place < last_writer;
            values.push(if is_exposed { self.kept(value) } else { value });
        }
        Ok(values)
    }

    /// Runs a clause, with something done to each branch.
    pub(super) fn each_branch(
        &mut self,
        clause: Clause,
        span: &Span,
        mut action: impl FnMut(&mut Self, Phrase) -> Translated,
    ) -> Translated {
        let mut codes = Vec::new();
        for branch in clause.branches {
            let (code, ()) = self.capture(|translator| action(translator, branch))?;
            codes.push(code);
        }
        self.builder.emit_all((clause.assemble)(codes));
        self.locate(span, false);
        Ok(())
    }

    /// `escapes` tells whether the value may be kept after the phrase's own ranges have ended.
    pub(super) fn convert(
        &mut self,
        phrase: Phrase,
        to: ModeId,
        escapes: bool,
    ) -> Translated<Value> {
        let span = &phrase.span;
        match (phrase.shape, &self.modes[to]) {
            (
                Shape::Value {
                    code,
                    value,
                    is_morf,
                },
                _,
            ) => {
                self.builder.emit_all(code);
                match to {
                    VOID => self.void(value, is_morf, span),
                    _ => self.coerce_value(value, to, span),
                }
            }
            (Shape::Clause(clause), _) => self.convert_clause(clause, to, escapes, span),
            (Shape::Display(units), _) => self.display(units, to, span),
            (Shape::Jump(label), Mode::Proc(parameters, _)) if parameters.is_empty() => {
                self.procedured(label, to, span)
            }
            (Shape::Jump(label), _) => {
                self.builder.emit(Stmt::Goto(label.name));
                Ok(Value::settled_at(to, self.temporary(to)))
            }
            (Shape::Skip | Shape::Nil, Mode::Ref(_)) => {
                Ok(Value::settled(to, [0.into(), 0.into()]))
            }
            (Shape::Nil, _) if to != VOID => {
                let wanted = self.modes.describe(to);
                let message = format!("expected {wanted}, found NIL, which is a name");
                Err(self.error(span, message))
            }
            (Shape::Skip | Shape::Nil, _) => Ok(self.skip(to)),
        }
    }

    /// The value of `SKIP`.
    pub(super) fn skip(&mut self, mode: ModeId) -> Value {
        let address = self.temporary(mode);
        self.blank(&address, mode);
        Value::settled_at(mode, address)
    }

    fn convert_clause(
        &mut self,
        mut clause: Clause,
        to: ModeId,
        escapes: bool,
        span: &Span,
    ) -> Translated<Value> {
        let scope = clause.scope.take().filter(|_| escapes);
        // Several branches leave their values in one place.
        let result = (clause.branches.len() > 1).then(|| self.temporary(to));
        let is_routine = matches!(self.modes[to], Mode::Proc(..));
        let mut last = Value::empty();
        let mut origin = Origin::Settled;
        self.each_branch(clause, span, |translator, branch| {
            let leaves_clause = matches!(branch.shape, Shape::Jump(_)) && !is_routine;
            last = translator.convert(branch, to, escapes)?;
            origin = origin.min(last.origin);
            if leaves_clause {
                return Ok(());
            }
            if let Some(scope) = scope.clone() {
                let message = "the value holds a name or routine that is local to its clause";
                translator.check_scope(&last, Operator::AtLeast, scope, message);
            }
            if let Some(result) = &result {
                translator.store(result, &last);
            }
            Ok(())
        })?;
        Ok(match result {
            Some(result) => self.copy_at(result, to, origin),
            None => last,
        })
    }

    /// A value whose own words have been copied. Only its rows can still be borrowed.
    fn copy_at(&mut self, address: Expr, mode: ModeId, origin: Origin) -> Value {
        if self.modes.contents(mode).has_rows {
            Value::new(mode, Form::At(address), origin)
        } else {
            Value::settled_at(mode, address)
        }
    }

    /// A jump as a routine. It lies inside the routine of its label, and has the label's scope.
    fn procedured(&mut self, label: Label, to: ModeId, span: &Span) -> Translated<Value> {
        let routine = self.builder.fresh("jump");
        let (_, result) = self.modes.signature(to);
        let heading = Heading {
            routine: &routine,
            shown: "a jump",
            mode: to,
            span,
            tags: &[],
        };
        self.routine_from(heading, |translator, _| {
            translator.builder.routine().parent = Some(label.routine);
            translator.builder.emit(Stmt::Goto(label.name));
            Ok(translator.skip(result))
        })?;
        Ok(Value::routine(to, &routine, label.scope))
    }

    fn void(&mut self, mut value: Value, is_morf: bool, span: &Span) -> Translated<Value> {
        let layers = self.modes.layers(value.mode, Strength::Strong);
        let is_callable = |&layer: &ModeId| self.modes.unwrapped(layer, Strength::Soft).is_some();
        if is_morf && let Some(last_routine) = layers.iter().rposition(is_callable) {
            for _ in 0..=last_routine {
                value = self.unwrap(value, span)?;
            }
        }
        // An operation can fail even if its result is not wanted.
        if let Form::Parts(parts) = &value.form
            && let [operation @ Expr::Binary(..)] = &parts[..]
        {
            self.computed(value.mode, operation.clone());
        }
        Ok(Value::empty())
    }

    /// Deprocedures or dereferences.
    fn unwrap(&mut self, value: Value, span: &Span) -> Translated<Value> {
        if let Mode::Proc(..) = self.modes[value.mode] {
            return self.call(value, Vec::new(), span);
        }
        let target = self.referent(&value);
        let mode = self.modes.deflexed(target.mode);
        Ok(Value::new(mode, Form::At(target.address), Origin::Borrowed))
    }

    fn coerce_value(&mut self, mut value: Value, to: ModeId, span: &Span) -> Translated<Value> {
        let Some(steps) = self.modes.coercion(value.mode, to, Strength::Strong) else {
            let limit = value.digits.as_ref().and(limit_of(value.mode));
            return Err(match limit {
                Some(limit) => self.error(span, limit),
                None => self.wrong_mode(span, &self.modes.describe(to), value.mode),
            });
        };
        for step in steps {
            value = match step {
                Step::Unwrap => self.unwrap(value, span)?,
                Step::Unite(ROWS) => self.any_row(value),
                Step::Unite(to @ (OUTTYPE | INTYPE)) => self.listed_item(&value, to),
                Step::Unite(to) => self.unite(&value, to),
                Step::Widen(to) => self.widen(value, to),
                Step::Row(to) => self.row(value, to),
                Step::Fix(mode) => Value { mode, ..value },
            };
        }
        Ok(value)
    }

    /// A union is the entry of the mode that it holds, and then the value.
    fn unite(&mut self, value: &Value, to: ModeId) -> Value {
        let address = self.temporary(to);
        if let Mode::Union(_) = self.modes[value.mode] {
            self.store(&address, value);
        } else {
            let entry = self.entry(value.mode);
            self.builder.emit(assign(address.clone().word(0), entry));
            self.store(&(address.clone() + 1), value);
        }
        Value {
            mode: to,
            ..self.copy_at(address, value.mode, value.origin)
        }
    }
}
