//! The bodies of routines.
//!
//! Whatever is no scalar is handed over by its address, and copied by the routine if it must be.
//! A structured result goes to an address that the caller gives first; the elements of a dynamic
//! one stay on the stack.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use zam_backend::runtime::stack_top;
use zam_backend::{Building, Item, Name, Routine, Stmt, Type, Variable, assign, name};
use zam_source::Token;

use super::frame::FunctionResult;
use super::{Translated, Translator};
use crate::symbols::{Callable, Parameter, Passing, Scope, Signature, Symbol, Target};
use crate::syntax::{Block, Heading, IndexRange, Outcome};
use crate::types::{TypeId, UNKNOWN};
use crate::usage::Words;
use crate::value::{Access, Form, Value, View};

/// The variable that holds the top of the stack as it was when the routine began.
const ENTRY_MARK: &str = "entry_mark";

/// What declaring the parameters leaves for later.
#[derive(Default)]
struct Formals {
    /// The code that copies dynamic arrays. It follows the making of the result, which outlasts
    /// them.
    copying: Vec<Stmt>,
    /// For each parameter its words in the flow of data, if it is a var parameter.
    followed: Vec<Option<Words>>,
}

impl Translator<'_> {
    /// Translates the body of a routine that has been declared.
    pub(super) fn body(
        &mut self,
        callable: &Callable,
        heading: &Heading,
        signature: &Signature,
        block: &Block,
    ) {
        let Target::Routine(own_name) = &callable.target else {
            return;
        };
        let mut routine = Routine::new(own_name);
        // A postponed body may be translated in the middle of any other.
        let parent = match self.frames.depth() {
            0 => self.builder.routine_at(0),
            _ => self.builder.routine(),
        };
        routine.parent = Some(parent.name.clone());
        routine.result = signature.result.and_then(|ty| self.types.scalar(ty));
        let written = &self.unit.source.text()[heading.name.span.clone()];
        self.shown.description.routine(own_name, written);
        self.unit.exporting = false;

        let level = self.scopes.open(Scope::default());
        self.frames.open(level);
        self.flow.open_routine();
        let (routine, ()) = self.in_routine(routine, |this| {
            this.inside_of_body(callable, heading, signature, block);
        });
        self.flow.close_routine();
        self.frames.close();
        self.scopes.close(level);
        self.builder.add(Item::Routine(routine));
    }

    fn inside_of_body(
        &mut self,
        callable: &Callable,
        heading: &Heading,
        signature: &Signature,
        block: &Block,
    ) {
        self.locate(&heading.name.span, false);
        let result_address = signature.result.and_then(|ty| self.result_parameter(ty));
        let formals = self.formals(heading, signature);
        let result = signature
            .result
            .map(|ty| self.declare_result(heading, ty, result_address));

        let start = self.builder.code().len();
        let has_copies = !formals.copying.is_empty();
        self.builder.emit_all(formals.copying);
        self.declarations(block);
        if self.frames.get().stack.has_variables {
            self.flow.note_early_changes();
        }
        self.statement_part(&block.statements);
        self.examine_suspects(block);

        if let Some(result) = &result {
            self.flow.may_read(result, &self.types);
        }
        let effects = self.flow.effects(&formals.followed);
        callable.effects.replace(Rc::new(effects));
        let zeroing = self.zeroing();
        self.builder.code().splice(start..start, zeroing);
        let has_arrays = self.frames.get().stack.has_variables;
        if has_copies || has_arrays || self.builder.routine().keeps_stack {
            let marking = Stmt::Let(ENTRY_MARK.into(), stack_top());
            self.builder.code().insert(start, marking);
            self.emit(assign(stack_top(), name(ENTRY_MARK)));
        }
        self.check_result_is_assigned(&heading.name);
        if let Some(result) = result.filter(|result| self.types.scalar(result.ty).is_some()) {
            self.need_result(&result);
            self.emit(Stmt::Return(Some(self.place(&result))));
        }
    }

    fn check_result_is_assigned(&mut self, function: &Token) {
        let frame = self.frames.get();
        let is_unassigned = frame
            .result
            .as_ref()
            .is_some_and(|result| !result.is_assigned);
        if is_unassigned && !frame.has_gaps && !self.unit.is_built_in() {
            self.report(&function.span, "this function never assigns its result");
        }
    }

    fn word_parameter(&mut self, stem: &str) -> Name {
        let parameter = self.builder.fresh(stem);
        let variable = Variable::new(&parameter, Type::Word);
        self.builder.routine().parameters.push(variable);
        parameter
    }

    /// The parameter with the address of the result, if that is no scalar.
    fn result_parameter(&mut self, ty: TypeId) -> Option<Name> {
        let is_structure = self.types.scalar(ty).is_none();
        let address = is_structure.then(|| self.word_parameter("result"));
        if !self.unit.is_built_in() {
            let routine = &self.builder.routine().name;
            self.shown
                .result(routine, address.as_ref(), ty, &self.types);
        }
        address
    }

    fn formals(&mut self, heading: &Heading, signature: &Signature) -> Formals {
        let mut formals = Formals::default();
        let pairs = heading.formals().into_iter().zip(&signature.parameters);
        for ((formal, ranges), parameter) in pairs {
            if let Passing::Routine(signature) = &parameter.passing {
                self.routine_parameter(formal, signature);
                formals.followed.push(None);
                continue;
            }
            let form = self.data_parameter(formal, parameter, &mut formals.copying);
            let mut value = Value::new(parameter.ty, form, Access::Variable, &formal.span);
            value.standing.is_parameter = true;
            if parameter.is_var() {
                value.part = Some(self.flow.add_parameter(parameter.ty, &self.types));
            }
            let words = value.part.as_ref().map(|part| part.reach.clone());
            formals.followed.push(words);
            self.declare_value(formal, value.clone());
            self.declare_bounds(&value, ranges);
        }
        formals
    }

    fn routine_parameter(&mut self, formal: &Token, signature: &Signature) {
        let entry = name(&self.word_parameter("entry"));
        let link = name(&self.word_parameter("link"));
        let callable = Callable {
            name: formal.text.clone(),
            place: formal.span.start,
            signature: signature.clone(),
            target: Target::Handed(entry, link),
            is_built_in: false,
            is_forward: Cell::new(false),
            effects: RefCell::default(),
        };
        self.declare(formal, Symbol::Routines(vec![Rc::new(callable)]));
    }

    /// Takes an argument in, and says where it is from then on.
    fn data_parameter(
        &mut self,
        formal: &Token,
        parameter: &Parameter,
        copying: &mut Vec<Stmt>,
    ) -> Form {
        let ty = parameter.ty;
        if !parameter.is_var() && self.types.scalar(ty).is_some() {
            let (variable, address) = self.lay_out(&formal.text, ty);
            self.show(formal, &variable.name, ty, false);
            self.builder.routine().parameters.push(variable);
            return Form::Stored(address);
        } else if parameter.is_var() && !self.types.is_dynamic(ty) {
            let address = self.word_parameter(&formal.text);
            self.show(formal, &address, ty, true);
            if self.types.is_string(ty) {
                return Form::Bounded(name(&address), name(&self.word_parameter("capacity")));
            }
            return Form::Stored(name(&address));
        }
        let handed = name(&self.word_parameter("handed"));
        let own = self.allocate(formal, ty);
        self.copy(ty, own.clone(), handed);
        let rank = self.types.dynamic_rank(ty);
        if rank == 0 {
            return Form::Stored(own);
        } else if !parameter.is_var() {
            copying.push(self.own_copy(&own, ty));
        }
        Form::View(View::described_by(&own, rank))
    }

    /// The names of the bounds of a conformant array.
    fn declare_bounds(&mut self, array: &Value, ranges: &[IndexRange]) {
        let Form::View(view) = &array.form else {
            return self.declare_unknown(ranges.iter().flat_map(|range| &range.bounds));
        };
        for (level, (range, dimension)) in ranges.iter().zip(&view.dimensions).enumerate() {
            let row = self.types.inside(array.ty, level);
            let index = self.types.array(row).map_or(UNKNOWN, |(index, _)| index);
            for (name, bound) in range.bounds.iter().zip([&dimension.low, &dimension.high]) {
                self.declare_value(name, Value::computed(index, bound.clone(), &name.span));
            }
        }
    }

    /// Makes the variable of the result. An operator gives it a name, and a function lends its own.
    fn declare_result(&mut self, heading: &Heading, ty: TypeId, address: Option<Name>) -> Value {
        let word = heading.word();
        let form = self.result_form(heading, ty, address);
        let result = match self.note(form) {
            Some(form) => self.followed(Value::new(ty, form, Access::Variable, &word.span)),
            None => Value::computed(UNKNOWN, 0.into(), &word.span),
        };
        if heading.result_name.is_some() {
            self.declare_value(word, result.clone());
        } else {
            self.frames.get_mut().result = Some(FunctionResult {
                function: heading.name.text.clone(),
                variable: result.clone(),
                is_assigned: ty == UNKNOWN,
            });
        }
        result
    }

    fn result_form(
        &mut self,
        heading: &Heading,
        ty: TypeId,
        address: Option<Name>,
    ) -> Translated<Form> {
        let word = heading.word();
        match (address, &heading.result) {
            (None, _) => Ok(Form::Stored(self.allocate(word, ty))),
            (Some(address), Outcome::Typed(written)) if self.types.is_dynamic(ty) => {
                let denoter = written.denoter.as_ref().map_err(Clone::clone)?;
                let (_, bounds) = self.bounded_denoter(denoter)?;
                let own = self.allocate(word, ty);
                let view = self.create_array(&own, ty, &bounds);
                self.copy(ty, name(&address), own);
                self.builder.routine().keeps_stack = true;
                Ok(Form::View(view))
            }
            (Some(address), _) => {
                self.show(word, &address, ty, true);
                Ok(Form::Stored(name(&address)))
            }
        }
    }
}
