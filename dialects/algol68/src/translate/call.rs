//! Calls, and how they are told from slices.

use zam_backend::{Alarm, Expr, Stmt, Type, assign};
use zam_source::{Failure, Span};

use super::alien::Standard;
use super::ranges::PRELUDE;
use super::routine::Delivery;
use super::transput::Transput;
use super::value::Value;
use super::{Phrase, Translated, Translator};
use crate::modes::{Mode, Strength};
use crate::runtime;
use crate::syntax::{Indexer, Kind, Unit};

/// Whether some arguments of several are left out.
fn is_partial(indexers: &[Indexer]) -> bool {
    let is_argument = |own: &Indexer| own.is_gap() || own.subscript().is_some();
    indexers.len() > 1 && indexers.iter().any(Indexer::is_gap) && indexers.iter().all(is_argument)
}

impl Translator {
    /// Both may have round brackets, so the primary's mode decides.
    pub(super) fn call_or_slice(
        &mut self,
        primary: &Unit,
        indexers: &[Indexer],
        span: &Span,
    ) -> Translated<Value> {
        if let Some(routine) = self.transput_named(primary)
            && !is_partial(indexers)
        {
            self.call_transput(routine, indexers, span)?;
            return Ok(Value::empty());
        }
        let Some(primary) = self.noting(|translator| translator.unit(primary)) else {
            self.units(indexers.iter().flat_map(Indexer::units))?;
            return Err(Failure::AlreadyReported);
        };
        let meek_mode = self.balanced(&primary, Strength::Meek);
        if !meek_mode.is_ok_and(|mode| matches!(self.modes[mode], Mode::Proc(..))) {
            let row = self.unwrapped(primary, Strength::Weak)?;
            return self.slice(row, indexers, span);
        }
        let routine = self.unwrapped(primary, Strength::Meek)?;
        let (parameters, _) = self.modes.signature(routine.mode);
        if is_partial(indexers) && indexers.len() == parameters.len() {
            let arguments: Vec<_> = indexers.iter().map(Indexer::subscript).collect();
            return self.partial_call(routine, &arguments, span);
        }
        let arguments = self.arguments(indexers, parameters.len(), span)?;
        let arguments = self.units(arguments)?;
        self.call(routine, arguments, span)
    }

    /// Whether a primary is the prelude's `print` or one of its kind.
    fn transput_named(&self, primary: &Unit) -> Option<Transput> {
        let Kind::Identifier(tag) = &primary.kind else {
            return None;
        };
        Transput::named(&tag.text)
            .filter(|_| self.find(tag).is_some_and(|own| own.range == PRELUDE))
    }

    /// The indexers of a call, which must be so many units.
    pub(super) fn arguments<'a>(
        &self,
        indexers: &'a [Indexer],
        count: usize,
        span: &Span,
    ) -> Translated<Vec<&'a Unit>> {
        let units: Vec<&Unit> = indexers.iter().filter_map(Indexer::subscript).collect();
        let given = units.len();
        if given != count || indexers.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            let message = format!("this routine takes {count} argument{plural}, not {given}");
            return Err(self.error(span, message));
        }
        Ok(units)
    }

    /// The form's arguments for some values: their parts, or their addresses.
    pub(super) fn flattened(&mut self, values: &[Value]) -> Vec<Expr> {
        let mut all = Vec::new();
        for value in values {
            match self.modes.scalars(value.mode) {
                Some(_) => all.extend(self.parts(value)),
                None => all.push(self.address(value)),
            }
        }
        all
    }

    /// The arguments may have any modes that can be strongly coerced to the parameters'.
    pub(super) fn call(
        &mut self,
        routine: Value,
        arguments: Vec<Phrase>,
        span: &Span,
    ) -> Translated<Value> {
        let (modes, result) = self.modes.signature(routine.mode);
        // The routine goes with the arguments, since they may change the variable that holds it.
        let mut phrases = vec![(Phrase::of(routine.clone(), span), routine.mode)];
        phrases.extend(arguments.into_iter().zip(modes));
        let mut values = self.coerce_all(phrases)?;
        let routine = values.remove(0);
        self.locate(span, false);
        let standard = routine
            .named_routine()
            .and_then(|own| self.standard.get(own));
        match standard.cloned() {
            Some(Standard::Alien(code)) => return self.alien(&code, values, result, span),
            // The prelude's routines change no row while they use it.
            Some(Standard::Text) => {}
            None => self.protect(&mut values),
        }
        self.writes += 1;

        let mut all = vec![self.level_of_call()];
        all.extend(self.flattened(&values));
        Ok(match self.delivery(result) {
            Delivery::Returned(ty) => {
                let called = self.called(&routine, ty, all);
                self.computed(result, called)
            }
            Delivery::AtAddress => {
                let address = self.temporary(result);
                all.push(address.clone());
                let called = self.called(&routine, None, all);
                self.builder.emit(Stmt::Do(called));
                Value::settled_at(result, address)
            }
        })
    }

    /// Copies the arguments that go by an address, which the routine might assign to.
    fn protect(&mut self, arguments: &mut [Value]) {
        for value in arguments {
            let has_parts = self.modes.scalars(value.mode).is_some();
            if !has_parts || self.modes.contents(value.mode).has_rows {
                *value = self.kept(value.clone());
            }
        }
    }

    fn called(&mut self, routine: &Value, result: Option<Type>, arguments: Vec<Expr>) -> Expr {
        if let Some(named) = routine.named_routine() {
            return Expr::Call(named.clone(), arguments);
        }
        let parts = self.parts(routine);
        let [entry, link, _] = parts.try_into().expect("a routine has three parts");
        let message = "this routine is undefined";
        self.forbid(!entry.clone(), Alarm::Undefined, message);
        if self.features.may_call_partially {
            self.builder.emit(assign(runtime::called_link(), &link));
        }
        Expr::CallAt(Box::new([entry, link]), result, arguments)
    }
}
