//! Calls, and handing their arguments over.

use zam_backend::{Expr, Stmt, name};
use zam_source::{Failure, Span};

use super::standard::Standard;
use super::{Translated, Translator};
use crate::matching::Fit;
use crate::symbols::{Callable, Parameter, Passing, Signature, Target};
use crate::syntax::{Argument, Designator, Expression};
use crate::types::{TypeId, UNKNOWN};
use crate::value::{Access, Form, Value, View};

impl Translator<'_> {
    /// The bare name of a routine is not called yet, since its parameter may want it handed over.
    pub(super) fn argument(&mut self, argument: &Expression) -> Translated<Value> {
        let Some(name) = argument.bare_name() else {
            return self.operand(argument);
        };
        let routines = self.candidates(&name.text);
        if routines.is_empty() {
            return self.operand(argument);
        }
        self.note_use(name);
        let mut signatures = routines.iter().map(|routine| &routine.signature);
        let callable = signatures.find(|signature| signature.parameters.is_empty());
        let ty = callable.and_then(|signature| signature.result);
        let (ty, form) = (ty.unwrap_or(UNKNOWN), Form::Routines(routines));
        Ok(Value::new(ty, form, Access::Temporary, &name.span))
    }

    /// Only `read` and `write` take formats.
    pub(super) fn refuse_formats(&self, argument: &Argument) -> Translated {
        match argument.formats.first() {
            Some((colon, _)) => Err(self.expected("`)`", colon)),
            None => Ok(()),
        }
    }

    /// Calls the function that a bare name stands for.
    fn evaluate(&mut self, argument: &mut Value) -> Translated {
        let Form::Routines(routines) = &argument.form else {
            return Ok(());
        };
        let span = &argument.span;
        let Some(function) = self.matching().choose(routines, &[]) else {
            return Err(self.no_match(&routines[0].name, span, &[]));
        };
        let value = self.call(&function.routine, &[], span)?;
        *argument = value.ok_or_else(|| self.error(span, "a procedure has no value"))?;
        Ok(())
    }

    /// A declared routine that needs no conversion comes first, then a standard one, and then a
    /// declared one that does. Gives the result, if there is one.
    pub(super) fn named_call(&mut self, call: &Designator) -> Translated<Option<Value>> {
        let (name, span) = (&call.name.text, call.call_span());
        let mut arguments = self.each(call.argument_list(), |this, argument| {
            let value = this.argument(&argument.value)?;
            this.refuse_formats(argument).map(|()| value)
        })?;
        let chosen = self.matching().choose(&self.candidates(name), &arguments);
        let is_exact = chosen.as_ref().is_some_and(|chosen| chosen.is_exact);
        if !is_exact && self.is_standard(name) {
            for argument in &mut arguments {
                self.evaluate(argument)?;
            }
            if let Standard::Called(result) = self.standard(name, &arguments, &span)? {
                self.check_standard_call(name, &arguments, &span);
                self.flow.call_standard(name, &arguments, &self.types);
                return Ok(result);
            }
        }
        match chosen {
            Some(chosen) => self.call(&chosen.routine, &arguments, &span),
            None => Err(self.no_match(name, &span, &arguments)),
        }
    }

    /// Calls a routine that fits its arguments. Gives the result, if there is one.
    pub(super) fn call(
        &mut self,
        routine: &Callable,
        arguments: &[Value],
        span: &Span,
    ) -> Translated<Option<Value>> {
        if routine.signature.is_faulty() {
            return Err(Failure::AlreadyReported);
        }
        self.complete(routine);
        self.check_arguments(routine, arguments);
        self.check_literal_arguments(routine, arguments);
        let rounded = self.rounding_of_result(routine, arguments);
        let result = routine.signature.result;
        let scalar = result.and_then(|ty| self.types.scalar(ty));
        let structure = result.filter(|_| scalar.is_none());
        let address = structure.map(|ty| self.scratch_for(ty));

        let mut words: Vec<Expr> = address.iter().cloned().collect();
        let references = self.open_references();
        let gathered = self.hand_all_over(routine, arguments.to_vec(), &mut words)?;
        let has_sequel = !gathered.is_empty() || self.open_references() > references;
        let call = match &routine.target {
            Target::Routine(own) => Expr::Call(own.clone(), words),
            Target::External(own, _) => {
                let call = Expr::Call(own.clone(), words);
                scalar.into_iter().fold(call, Expr::convert)
            }
            Target::Handed(entry, link) => {
                Expr::CallAt(Box::new([entry.clone(), link.clone()]), scalar, words)
            }
        };

        let value = match result.zip(scalar) {
            Some((ty, _)) if !has_sequel => Some(Value::computed(ty, call, span)),
            // The call must be over before the elements are put back, and its references end.
            Some((ty, scalar)) => Some(Value::computed(ty, self.keep(call, scalar), span)),
            None => {
                self.emit(Stmt::Do(call));
                let structure = structure.zip(address);
                structure.map(|(ty, address)| self.structured_result(ty, address, span))
            }
        };
        self.end_references(references);
        for argument in &gathered {
            self.scatter(argument);
        }
        Ok(value.map(|value| Value { rounded, ..value }))
    }

    fn structured_result(&mut self, ty: TypeId, address: Expr, span: &Span) -> Value {
        let form = match self.types.dynamic_rank(ty) {
            0 => Form::Stored(address),
            rank => {
                self.frames.note_stack_temporary();
                Form::View(View::described_by(&address, rank))
            }
        };
        Value::new(ty, form, Access::Temporary, span)
    }

    /// Adds the arguments to the `words` of a call. Gives the gathered ones that it may change.
    fn hand_all_over(
        &mut self,
        routine: &Callable,
        mut arguments: Vec<Value>,
        words: &mut Vec<Expr>,
    ) -> Translated<Vec<Value>> {
        let mut gathered = Vec::new();
        let pairs = routine.signature.parameters.iter().zip(&mut arguments);
        for (place, (parameter, argument)) in pairs.enumerate() {
            let may_change = parameter.is_var() && routine.effects.borrow().may_change(place);
            let is_harmless = routine.is_built_in && !may_change;
            self.hand_over(parameter, argument, is_harmless, words)?;
            if may_change && argument.access == Access::Qualified && argument.gathered.is_some() {
                gathered.push(argument.clone());
            }
        }
        self.flow.call(routine, &arguments, &self.types);
        Ok(gathered)
    }

    /// The argument becomes what is really handed over. Unless the routine is harmless, a var
    /// parameter gets a copy of what must not change.
    fn hand_over(
        &mut self,
        parameter: &Parameter,
        argument: &mut Value,
        is_harmless: bool,
        words: &mut Vec<Expr>,
    ) -> Translated {
        if let Passing::Routine(signature) = &parameter.passing {
            words.extend(self.routine_argument(signature, argument)?);
            return Ok(());
        }
        self.evaluate(argument)?;
        let ty = parameter.ty;
        if self.matching().argument_fit(parameter, argument) == Some(Fit::Qualified) {
            *argument = self.qualified(ty, argument.clone())?;
        }
        let is_copied = parameter.is_var() && argument.access == Access::Borrowed && !is_harmless;
        if parameter.is_var() {
            self.need_whole_variable(argument);
            self.refer_to(argument);
        } else if self.types.is_dynamic(ty) {
            self.need_some_value(argument);
        }
        if self.types.is_dynamic(ty) {
            self.need_bounds_of_schema(ty, argument);
            words.push(self.dynamic_argument(ty, argument, is_copied)?);
        } else if parameter.is_var() {
            self.var_argument(ty, argument, is_copied)?;
            words.push(self.address(argument));
            words.extend(self.types.is_string(ty).then(|| self.capacity(argument)));
        } else if self.types.scalar(ty).is_some() {
            words.push(self.scalar_for(ty, argument));
        } else {
            words.push(self.address_for(ty, argument));
        }
        Ok(())
    }

    /// The entry and the link of a routine.
    fn routine_argument(
        &mut self,
        signature: &Signature,
        argument: &Value,
    ) -> Translated<[Expr; 2]> {
        let routine = self.matching().handed(signature, argument);
        let routine = routine.ok_or(Failure::AlreadyReported)?;
        self.complete(&routine);
        self.lay_out_parameters_alike(signature, &routine.signature);
        self.flow.may_call(&routine.effects.borrow());
        Ok(match &routine.target {
            Target::Routine(own) | Target::External(_, own) => [name(own), Expr::Link(own.clone())],
            Target::Handed(entry, link) => [entry.clone(), link.clone()],
        })
    }

    /// The descriptor of an array.
    fn dynamic_argument(
        &mut self,
        ty: TypeId,
        array: &mut Value,
        is_copied: bool,
    ) -> Translated<Expr> {
        let rank = self.types.dynamic_rank(ty);
        if matches!(&array.form, Form::View(view) if view.dimensions.len() > rank) {
            *array = self.qualified(ty, array.clone())?;
        }
        if array.is_constant() && self.types.digits(ty).is_some() {
            array.form = Form::Stored(self.dense_characters(array));
        } else {
            self.lay_out_alike(ty, array.ty);
        }
        let descriptor = self.descriptor(array, rank);
        if is_copied {
            self.frames.note_stack_temporary();
            self.emit(self.own_copy(&descriptor, ty));
        }
        Ok(descriptor)
    }

    /// Checks a variable, or puts an expression into a temporary of the parameter's type.
    fn var_argument(&mut self, ty: TypeId, argument: &mut Value, is_copied: bool) -> Translated {
        self.need_address(argument);
        if argument.access == Access::Variable {
            self.changeable(argument)?;
        } else if is_copied || !self.types.compatible(ty, argument.ty) {
            let address = self.scratch_for(ty);
            let copy = Value::stored(ty, address, Access::Temporary, &argument.span);
            self.store(&copy, argument)?;
            self.flow.read(argument, &self.types);
            *argument = copy;
        }
        self.lay_out_alike(ty, argument.ty);
        Ok(())
    }
}
