//! Partial calls, such as `add (1, )`, which give a routine of the arguments that are left out.
//!
//! The called routine and the given arguments wait in a block of the heap, whose address is the new
//! routine's link. A routine cannot read its own link, so the caller leaves that in `called_link`.

use zam_backend::{Expr, Operator};
use zam_source::Span;

use super::routine::Heading;
use super::value::Value;
use super::{Phrase, Translated, Translator};
use crate::modes::{Mode, ModeId};
use crate::runtime;
use crate::syntax::Unit;

impl Translator {
    /// Nothing stands for an argument that is left out.
    pub(super) fn partial_call(
        &mut self,
        routine: Value,
        arguments: &[Option<&Unit>],
        span: &Span,
    ) -> Translated<Value> {
        let (modes, result) = self.modes.signature(routine.mode);
        let mut phrases = vec![(Phrase::of(routine.clone(), span), routine.mode)];
        let mut left_out = Vec::new();
        for (argument, mode) in arguments.iter().zip(modes) {
            match argument {
                Some(unit) => phrases.push((self.unit(unit)?, mode)),
                None => left_out.push(mode),
            }
        }
        let values = self.coerce_all(phrases)?;
        let fields = values.iter().map(|value| ("".into(), value.mode));
        let waiting = self.modes.number(Mode::Struct(fields.collect()));
        let block = self.heap_block(waiting);
        let block = self.kept_word(block);
        for (value, field) in values.iter().zip(self.modes.fields(waiting)) {
            self.settle(&(block.clone() + field.offset), value);
        }
        let scope = self.newest_scope(&Value::settled_at(waiting, block.clone()));

        let name = self.builder.fresh("partial");
        let mode = self.modes.number(Mode::Proc(left_out, result));
        let heading = Heading {
            routine: &name,
            shown: "a partial call",
            mode,
            span,
            tags: &[],
        };
        self.routine_from(heading, |translator, later| {
            translator.complete_call(waiting, arguments, later, span)
        })?;
        Ok(Value::settled(mode, [Expr::Name(name), block, scope]))
    }

    /// The body of the new routine, which gets the `later` arguments.
    fn complete_call(
        &mut self,
        waiting: ModeId,
        arguments: &[Option<&Unit>],
        later: Vec<Value>,
        span: &Span,
    ) -> Translated<Value> {
        let block = self.kept_word(runtime::called_link());
        let fields = self.modes.fields(waiting).into_iter();
        let mut earlier = fields.map(|own| Value::settled_at(own.mode, block.clone() + own.offset));
        let routine = earlier.next().expect("the routine is the first field");
        let mut later = later.into_iter();
        let values = arguments.iter().filter_map(|argument| match argument {
            Some(_) => earlier.next(),
            None => later.next(),
        });
        let phrases = values.map(|value| Phrase::of(value, span)).collect();
        self.call(routine, phrases, span)
    }

    /// The newest scope among the names and routines in a value.
    pub(super) fn newest_scope(&mut self, value: &Value) -> Expr {
        let mut newest = Expr::Word(0);
        for scope in self.scopes_in(value) {
            let scope = self.kept_word(scope);
            let is_newer = scope.clone().binary(Operator::Greater, &newest);
            newest = self.kept_word(is_newer.choose(scope, newest));
        }
        newest
    }
}
