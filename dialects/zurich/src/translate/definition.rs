//! Functions and functionals. Whatever is handed to one besides numbers becomes a small routine
//! of the caller.

use std::rc::Rc;

use zam_backend::runtime::free;
use zam_backend::{
    Building, Expr, Item, Name, Representation, Routine, Stmt, Type, Variable, name,
};
use zam_source::Span;

use super::scope::{Form, Handed, Meaning, Scope};
use super::variable::{Key, unassign};
use super::{Text, Translated, Translator, counted};
use crate::runtime::SLOTS;
use crate::syntax::{Definition, Designator, Formula};

/// The variable that keeps a function's value while its arrays are freed.
const RESULT: &str = "result";

/// No name of the run-time library ends like this.
fn routine_name(symbol: &str, text: Text) -> Name {
    let ending = match text {
        Text::Program => "__",
        Text::Library => "___",
    };
    format!("{}{ending}", symbol.replace([' ', '-'], "_")).into()
}

/// What a function or functional takes, in words.
fn wanted_positions(formal: &Designator) -> String {
    let mut parts = Vec::new();
    if !formal.subscripts.is_empty() {
        parts.push(counted(formal.subscripts.len(), "subscript"));
    }
    if !formal.functions.is_empty() {
        parts.push(counted(formal.functions.len(), "argument function"));
    }
    let arguments = formal.arguments.as_ref().map_or(0, Vec::len);
    parts.push(counted(arguments, "argument"));
    parts.join(" and ")
}

impl<'p> Translator<'p> {
    /// A definition and its routine. The program's own hides the library's.
    pub(super) fn defined(&self, symbol: &str) -> Option<(Name, &'p Definition)> {
        [self.text, Text::Library].into_iter().find_map(|text| {
            let definition = self.definitions.get(&(text, symbol))?;
            Some((routine_name(symbol, text), *definition))
        })
    }

    /// The simple variables that fill a designator's positions.
    pub(super) fn dummies(&self, designator: &Designator) -> Translated<Vec<Rc<str>>> {
        let mut names = Vec::new();
        for position in designator.positions() {
            match position {
                Formula::Designator(dummy) if dummy.is_simple() && !names.contains(&dummy.name) => {
                    names.push(dummy.name.clone());
                }
                _ => {
                    let message =
                        "each position here takes a simple variable of its own, as a dummy";
                    return Err(self.error(&designator.span, message));
                }
            }
        }
        Ok(names)
    }

    /// Writes a routine inside the one in hand, whose first parameters are the dummies.
    /// `body` emits its statements, and gives those that must go in front of them.
    fn write_routine(
        &mut self,
        routine: &Name,
        dummies: &[Rc<str>],
        scope: &Scope<'p>,
        body: impl FnOnce(&mut Self, Scope<'p>) -> Translated<Vec<Stmt>>,
    ) -> Translated {
        let mut heading = Routine::new(routine);
        heading.parent = Some(self.builder.routine().name.clone());
        let mut inner = scope.clone();
        for dummy in dummies {
            let parameter = self.builder.fresh(dummy);
            let shown = self.description.represent(Representation::Real);
            self.description
                .variable(Some(routine), &parameter, dummy, shown);
            let declared = Variable::new(&parameter, Type::Real);
            heading.parameters.push(declared);
            inner = inner.with(Form::simple(dummy), Meaning::Value(parameter));
        }
        self.assigned.open_part();
        let (written, result) = self.in_routine(heading, |translator| {
            let opening = body(translator, inner)?;
            translator.begin_routine_with(opening);
            Ok(())
        });
        self.assigned.close_part();
        self.builder.add(Item::Routine(written));
        result
    }

    /// The entry and link of a new routine, to be handed to a definition.
    pub(super) fn hand_over(
        &mut self,
        dummies: &[Rc<str>],
        scope: &Scope<'p>,
        body: impl FnOnce(&mut Self, &Scope<'p>) -> Translated,
    ) -> Translated<[Expr; 2]> {
        let routine = self.builder.fresh("argument");
        self.write_routine(&routine, dummies, scope, |translator, inner| {
            body(translator, &inner)?;
            Ok(Vec::new())
        })?;
        Ok([name(&routine), Expr::Link(routine)])
    }

    /// Gives the routine in hand the parameters for a routine of its caller.
    fn routine_parameter(&mut self) -> Handed {
        let [entry, link] = ["entry", "link"].map(|stem| self.builder.fresh(stem));
        let parameters = [&entry, &link].map(|parameter| Variable::new(parameter, Type::Word));
        self.builder.routine().parameters.extend(parameters);
        Handed { entry, link }
    }

    pub(super) fn definition(&mut self, definition: &'p Definition) -> Translated {
        let symbol = &definition.heading.symbol;
        let routine = routine_name(&symbol.name, self.text);
        self.description.routine(&routine, &symbol.name);
        let dummies = self.dummies(symbol)?;
        let outermost = Scope::default();
        self.write_routine(&routine, &dummies, &outermost, |translator, scope| {
            Ok(translator.definition_body(definition, scope))
        })
    }

    /// Gives the statements that leave the definition's own variables without values.
    fn definition_body(&mut self, definition: &'p Definition, mut scope: Scope<'p>) -> Vec<Stmt> {
        let heading = &definition.heading;
        for function in &heading.symbol.functions {
            let passed = Meaning::Passed(self.routine_parameter());
            scope = scope.with(Form::of(function), passed);
        }
        let mut deliveries = Vec::new();
        for result in &heading.results {
            let receiver = self.routine_parameter();
            let variable = self.declare_own(Key::of(result));
            deliveries.push(self.delivery(&variable, result.subscripts.len(), &receiver));
        }
        for exit in &heading.exits {
            let taken = Meaning::Exit(self.routine_parameter());
            scope = scope.with(Form::simple(&exit.text), taken);
        }

        self.part(&definition.body, &scope);
        self.builder.emit_all(deliveries);
        if let Some((value, span)) = &definition.value {
            self.noting(|translator| translator.keep_result(value, span, &scope));
        }
        let own = std::mem::take(&mut self.own);
        for (_, array) in own.iter().filter(|(key, _)| key.rank > 0) {
            self.builder.emit(free(name(array).word(SLOTS)));
        }
        if definition.value.is_some() {
            self.builder.emit(Stmt::Return(Some(name(RESULT))));
        }
        own.iter()
            .rev()
            .map(|(key, variable)| unassign(variable, key.rank))
            .collect()
    }

    fn keep_result(&mut self, value: &'p Formula, span: &Span, scope: &Scope<'p>) -> Translated {
        let shown = self.description.represent(Representation::Real);
        let routine = self.builder.routine();
        routine.result = Some(Type::Real);
        self.description.result(&routine.name, shown);
        self.locate(span, true);
        let value = self.value(value, scope)?;
        self.builder.emit(Stmt::Let(RESULT.into(), value));
        Ok(())
    }

    /// The numbers of a call, and then the routines for its argument functions.
    pub(super) fn arguments(
        &mut self,
        call: &'p Designator,
        definition: &Definition,
        scope: &Scope<'p>,
    ) -> Translated<Vec<Expr>> {
        let formal = &definition.heading.symbol;
        if Form::of(call) != Form::of(formal) || call.functions.len() != formal.functions.len() {
            let message = format!("{} takes {}", call.name, wanted_positions(formal));
            return Err(self.error(&call.span, message));
        }
        let mut arguments = self.positions(call, scope)?;
        for (function, wanted) in call.functions.iter().zip(&formal.functions) {
            let count = wanted.positions().count();
            if function.positions().count() != count {
                let (callee, positions) = (&call.name, counted(count, "position"));
                let message = format!("{callee} wants a function or array with {positions} here");
                return Err(self.error(&function.span, message));
            }
            arguments.extend(self.argument_function(function, scope)?);
        }
        Ok(arguments)
    }

    fn argument_function(
        &mut self,
        function: &'p Designator,
        scope: &Scope<'p>,
    ) -> Translated<[Expr; 2]> {
        let dummies = self.dummies(function)?;
        self.hand_over(&dummies, scope, |translator, inner| {
            translator.builder.routine().result = Some(Type::Real);
            let value = translator.designated(function, inner)?;
            translator.builder.emit(Stmt::Return(Some(value)));
            Ok(())
        })
    }
}
