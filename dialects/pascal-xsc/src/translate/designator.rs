//! Names in expressions, and selecting from their values.

use std::rc::Rc;

use zam_backend::{Alarm, Expr, Operator, Type};
use zam_source::{Failure, Token};

use super::{Translated, Translator};
use crate::runtime;
use crate::symbols::Symbol;
use crate::syntax::{Arguments, Designator, Expression, Selector, SelectorKind, Subscript};
use crate::types::{Field, Kind, NIL, TypeId, UNKNOWN};
use crate::value::{Access, Form, InVariants, Position, Slot, Value};

/// The expressions between the square brackets of some selectors.
fn subscripts(selectors: &[Selector]) -> impl Iterator<Item = &Expression> {
    let lists = selectors.iter().flat_map(|selector| match &selector.kind {
        SelectorKind::Subscripts(list) => &list[..],
        _ => &[],
    });
    lists.filter_map(|subscript| match subscript {
        Subscript::One(expression) => Some(expression),
        Subscript::All(_) => None,
    })
}

impl Translator<'_> {
    /// A constant, a variable, a call or a qualified array, with its selectors.
    pub(super) fn designator(&mut self, designator: &Designator) -> Translated<Value> {
        let named = self.named_value(designator);
        self.selected(named, designator)
    }

    /// The same where a variable is wanted. There a function's name means its result.
    pub(super) fn variable(&mut self, designator: &Designator) -> Translated<Value> {
        match self.result_named(&designator.name) {
            Some(result) if designator.arguments.is_none() => self.selected(result, designator),
            _ => self.designator(designator),
        }
    }

    /// The result variable, if this is the name of a function whose body is being translated.
    fn result_named(&mut self, name: &Token) -> Option<Translated<Value>> {
        let Symbol::Routines(_) = self.scopes.find(&name.text)? else {
            return None;
        };
        let mut results = self
            .frames
            .outwards()
            .filter_map(|(_, frame)| frame.result.as_mut());
        let result = results.find(|result| result.function == name.text)?;
        result.is_assigned = true;
        Some(match result.variable.ty {
            UNKNOWN => Err(Failure::AlreadyReported),
            _ => Ok(result.variable.clone()),
        })
    }

    fn named_value(&mut self, designator: &Designator) -> Translated<Value> {
        let Designator {
            name, arguments, ..
        } = designator;
        match (self.symbol_with_arguments(designator)?, arguments) {
            (Symbol::Value(value), None) => {
                self.enter_variants(&value);
                Ok(value)
            }
            (Symbol::Value(value), Some(arguments)) => {
                Err(self.not_callable(name, &value, arguments))
            }
            (Symbol::Type(ty), Some(arguments)) if self.types.array(ty).is_some() => {
                self.qualification(ty, arguments)
            }
            (Symbol::Type(_), _) => {
                let message = format!("{} is a type, and no value", self.written(&name.span));
                Err(self.error(&name.span, message))
            }
            (symbol, _) => self.function_value(&symbol, designator),
        }
    }

    /// What a name means. If it means nothing, its arguments are still checked.
    fn symbol_with_arguments(&mut self, designator: &Designator) -> Translated<Symbol> {
        let name = &designator.name;
        let is_known = self
            .scopes
            .find(&name.text)
            .is_some_and(|symbol| !symbol.is_unknown());
        if is_known || designator.arguments.is_none() {
            return self.symbol(name);
        }
        let list = designator.argument_list();
        let arguments = self.each(list, |this, argument| this.argument(&argument.value));
        if self.scopes.find(&name.text).is_some() {
            return Err(Failure::AlreadyReported);
        }
        Err(self.undeclared(name, arguments.as_deref().ok()))
    }

    fn not_callable(&self, name: &Token, value: &Value, arguments: &Arguments) -> Failure {
        let written = self.written(&name.span);
        let message = format!("{written} is no function, so `(` cannot follow it");
        let error = self.error(&arguments.opening(), message);
        if self.types.array(value.ty).is_some() || self.types.is_string(value.ty) {
            error.hint("subscripts stand in square brackets")
        } else {
            error
        }
    }

    fn qualification(&mut self, ty: TypeId, arguments: &Arguments) -> Translated<Value> {
        let message = "in ISO Pascal the name of a type cannot qualify an array";
        self.violation(&arguments.span, "6.7.1", message);
        let only = &arguments.list[0];
        let array = self.operand(&only.value)?;
        self.refuse_formats(only)?;
        if arguments.list.len() > 1 {
            return Err(self.expected("`)`", &only.next));
        }
        self.qualified(ty, array)
    }

    fn function_value(&mut self, function: &Symbol, designator: &Designator) -> Translated<Value> {
        let needs_arguments = match function {
            Symbol::Routines(all) => all.iter().all(|one| !one.signature.parameters.is_empty()),
            _ => false,
        };
        // With a selector and no arguments, a function's name can only mean its result.
        if needs_arguments
            && designator.selects_from_name()
            && let Some(result) = self.result_named(&designator.name)
        {
            return result;
        }
        let value = self.named_call(designator)?;
        value.ok_or_else(|| self.error(&designator.name.span, "a procedure has no value"))
    }

    /// Applies the selectors of a designator to what its name gave.
    fn selected(&mut self, named: Translated<Value>, designator: &Designator) -> Translated<Value> {
        let mut value = match named {
            Ok(value) => value,
            Err(failure) => return Err(self.check_rest(failure, subscripts(&designator.selectors))),
        };
        value.span = designator.call_span();
        if value.access != Access::Variable && !designator.selectors.is_empty() {
            let message = "in ISO Pascal only a variable can be followed by `[`, `.` or `^`";
            self.violation(&value.span, "6.5.1", message);
        }
        for Selector { kind, end } in &designator.selectors {
            value = match kind {
                SelectorKind::Subscripts(subscripts) => self.subscripted(value, subscripts)?,
                SelectorKind::Field(name) => self.named_field(&value, name)?,
                SelectorKind::Referent => self.referent(&value)?,
            };
            value.span = designator.name.span.start..*end;
            if value.ty == UNKNOWN {
                return Err(Failure::AlreadyReported);
            }
        }
        self.must_lie_together(&value)?;
        Ok(value)
    }

    /// Refuses what a statement must not change.
    pub(super) fn changeable(&mut self, value: &Value) -> Translated {
        self.must_be_variable(value)?;
        self.note_threat(value);
        match &value.form {
            Form::Stored(address) if self.frames.get().controls.contains(address) => {
                let message = "the control variable of a for statement must not be changed";
                Err(self.error(&value.span, message))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a constant or the result of an expression.
    pub(super) fn must_be_variable(&self, value: &Value) -> Translated {
        match value.access {
            Access::Variable => Ok(()),
            _ => Err(self.error(&value.span, "expected a variable, which this is not")),
        }
    }

    /// Refuses a value whose type another module exports without its structure.
    pub(super) fn must_be_open(&self, value: &Value) -> Translated {
        if !self.types.is_hidden_from(value.ty, self.unit.number) {
            return Ok(());
        }
        let ty = self.types.describe(value.ty);
        let message = format!("the structure of {ty} is hidden in its module");
        let hint = "a second `global`, after the `=` of the type, exports it";
        Err(self.error(&value.span, message).hint(hint))
    }

    /// The fields of what must be a record.
    pub(super) fn fields_of(&self, record: &Value) -> Translated<Rc<[Field]>> {
        self.must_be_open(record)?;
        match self.types.kind(record.ty) {
            Kind::Record(fields) => Ok(fields.clone()),
            _ => Err(self.wrong_type(record, "a record")),
        }
    }

    fn named_field(&mut self, record: &Value, name: &Token) -> Translated<Value> {
        let fields = self.fields_of(record)?;
        let Some(field) = fields.iter().find(|field| field.name == name.text) else {
            let ty = self.types.describe(record.ty);
            return Err(self.error(&name.span, format!("{ty} has no field {}", name.text)));
        };
        let field = self.field(record, field);
        self.enter_variants(&field);
        Ok(field)
    }

    /// One field of a record.
    pub(super) fn field(&mut self, record: &Value, field: &Field) -> Value {
        let end = field.offset + self.types.words(field.ty);
        let part = record.part.as_ref();
        let part = part.map(|part| part.inner(field.offset.into()..end.into()));
        let address = self.address(record) + field.offset;
        let (form, part) = match field.share {
            None => (Form::Stored(address), part),
            Some(share) => {
                let slot = Slot {
                    container: record.ty,
                    position: Position::Field(address, share),
                };
                (Form::Packed(slot.into()), part.map(|part| part.blurred()))
            }
        };
        let mut standing = record
            .standing
            .of_component(self.types.is_packed(record.ty));
        standing.is_transient |= field.variant.is_some();
        if field.variant.or(field.tag_of).is_some() {
            let (record, field) = (record.clone(), field.clone());
            standing.in_variants = Some(Rc::new(InVariants { record, field }));
        }
        Value {
            ty: field.ty,
            form,
            access: record.access,
            span: record.span.clone(),
            part: part.map(Rc::new),
            gathered: record.gathered.clone(),
            rounded: record.rounded.clone(),
            bound: self.bound_of(record.ty, field),
            standing,
        }
    }

    /// The buffer of a file, or the variable that a pointer points to.
    fn referent(&mut self, value: &Value) -> Translated<Value> {
        self.must_be_open(value)?;
        let (ty, address) = match *self.types.kind(value.ty) {
            Kind::File(component) => {
                let buffer = runtime::file_buffer(self.address(value));
                (component, self.keep(buffer, Type::Word))
            }
            Kind::Pointer(target) if value.ty != NIL => (target, self.follow(value)),
            _ => return Err(self.wrong_type(value, "a pointer or a file")),
        };
        let mut referent = Value::stored(ty, address, Access::Variable, &value.span);
        referent.standing.is_transient = true;
        referent.standing.is_referent = !self.types.has_file(value.ty);
        Ok(referent)
    }

    /// The address of a pointer's variable.
    fn follow(&mut self, value: &Value) -> Expr {
        self.flow.read(value, &self.types);
        let pointer = self.share(self.scalar(value), Type::Word);
        let is_nil = !pointer.clone();
        self.forbid(is_nil, Alarm::Undefined, "the pointer is nil", Vec::new());
        if self.unit.strict {
            return self.keep(runtime::pointed_to(pointer), Type::Word) + 0;
        }
        // The word in front of a block is below zero while the block is free.
        let is_disposed = pointer.clone().word(-1).binary(Operator::Less, 0);
        let message = "the pointer's variable has been disposed";
        self.forbid(is_disposed, Alarm::Undefined, message, Vec::new());
        // As a sum it is not taken for a fixed address, which `with` would not keep.
        pointer + 0
    }
}
