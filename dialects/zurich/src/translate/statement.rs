//! Statements, loops and jumps.

use zam_backend::runtime::stack_top;
use zam_backend::{Building, Expr, Stmt, Type, assign, name, when};
use zam_source::{Diagnostic, Failure, Span, Token};

use super::scope::{Meaning, Scope};
use super::{STACK_MARK, Translated, Translator};
use crate::runtime;
use crate::syntax::{Action, Designator, Range, Statement};

/// Section calls multiply a program's text.
const MOST_PIECES: usize = 400_000;

impl<'p> Translator<'p> {
    /// Counts a statement or a variable towards the limit.
    pub(super) fn count_piece(&mut self, span: &Span) -> Translated {
        self.pieces += 1;
        if self.pieces <= MOST_PIECES {
            return Ok(());
        }
        if self.pieces > MOST_PIECES + 1 {
            return Err(Failure::AlreadyReported);
        }
        let message = format!(
            "with its sections written out, the program has over {MOST_PIECES} statements and \
             variables"
        );
        Err(self.error(span, message))
    }

    /// Gives the statement numbers of a part labels of their own, since a section's text may be
    /// inserted many times.
    pub(super) fn open_part(&mut self, statements: &[Statement]) {
        let numbers = statements.iter().filter_map(Statement::number);
        let labels = numbers.map(|number| (number.clone(), self.builder.fresh("label")));
        self.labels.push(labels.collect());
        self.assigned.open_part();
    }

    /// A sectional part, whose statement numbers are unknown outside it.
    pub(super) fn part(&mut self, statements: &'p [Statement], scope: &Scope<'p>) {
        self.open_part(statements);
        self.statements(statements, scope);
        self.labels.pop();
        self.assigned.close_part();
    }

    pub(super) fn statements(&mut self, statements: &'p [Statement], scope: &Scope<'p>) {
        for statement in statements {
            if self.pieces > MOST_PIECES {
                break;
            }
            if !matches!(statement.action, Action::Label(_) | Action::Section(_)) {
                self.locate(&statement.span, true);
            }
            self.noting(|translator| {
                translator.count_piece(&statement.span)?;
                translator.statement(statement, scope)
            });
        }
    }

    pub(super) fn statement(&mut self, statement: &'p Statement, scope: &Scope<'p>) -> Translated {
        match &statement.action {
            Action::Label(number) => self.label(number),
            Action::Ergibt(formula, variable) => {
                let value = self.value(formula, scope)?;
                self.assignment(variable, value, scope)?;
            }
            Action::Jump(number) => self.jump(number)?,
            Action::Stop => self.builder.emit(Stmt::Stop),
            Action::Call(symbol) => self.call(symbol, scope)?,
            Action::Pseudoformula(call) => self.pseudoformula(call, scope)?,
            Action::Cases(cases) => self.define_cases(cases, scope),
            Action::Loop(range, body, end) => self.cycle(range, body, end, scope)?,
            Action::Condition(criteria, body) => {
                let condition = self.criteria(criteria, scope);
                self.conditional(condition, body, scope)?;
            }
            Action::CallIn(cases, body) => {
                let condition = self.call_in(cases);
                self.conditional(condition, body, scope)?;
            }
            Action::Section(section) => self.section(&section.text, &section.span, scope)?,
        }
        Ok(())
    }

    fn label(&mut self, number: &str) {
        let label = self.labels[self.labels.len() - 1][number].clone();
        self.assigned.forget_part();
        self.builder.emit(Stmt::Label(label));
        self.builder.emit(assign(stack_top(), name(STACK_MARK)));
    }

    fn jump(&mut self, number: &Token) -> Translated {
        let mut parts = self.labels.iter().rev();
        if let Some(label) = parts.find_map(|part| part.get(&number.text)) {
            self.builder.emit(Stmt::Goto(label.clone()));
            return Ok(());
        }
        let mut everywhere = self.program.labels.iter();
        let Some((_, target)) = everywhere.find(|(own, _)| *own == number.text) else {
            let message = format!("there is no statement number {}", number.text);
            return Err(self.undefined(&number.text, self.error(&number.span, message)));
        };
        if self.program.has_doubtful_parts {
            return Err(Failure::AlreadyReported);
        }
        let file = &self.program.file;
        let message = "a jump into a sectional part from outside is not allowed";
        let error = Diagnostic::error(file, number.span.clone(), message)
            .mark(file, target.clone(), "this lies inside one")
            .hint(
                "loops, sections, definitions and the ranges of IF and CASE are entered only at \
                 their beginning",
            );
        Err(error.into())
    }

    /// The body is checked even if the condition has an error.
    fn conditional(
        &mut self,
        condition: Translated<Expr>,
        body: &'p [Statement],
        scope: &Scope<'p>,
    ) -> Translated {
        let condition = self.messages.note(condition).unwrap_or(false.into());
        let (code, ()) = self.capture(|translator| {
            translator.part(body, scope);
            Ok(())
        })?;
        self.builder.emit(when(condition, code));
        Ok(())
    }

    /// The values are first + k·step, so that no error of rounding builds up.
    fn cycle(
        &mut self,
        range: &'p Range,
        body: &'p [Statement],
        end: &Span,
        scope: &Scope<'p>,
    ) -> Translated {
        let [first, last, step, count, last_count] =
            ["first", "last", "step", "count", "last_count"].map(|stem| self.builder.fresh(stem));
        let limits = [
            (&first, Some(&range.first)),
            (&last, Some(&range.last)),
            (&step, range.step.as_ref()),
        ];
        for (variable, formula) in limits {
            let value = formula.and_then(|own| self.noting(|inner| inner.value(own, scope)));
            let value = value.unwrap_or(Expr::real(1.0));
            self.builder.emit(Stmt::Let(variable.clone(), value));
        }
        let steps = runtime::steps_between(name(&first), name(&last), name(&step));
        self.builder.emit(Stmt::Let(last_count.clone(), steps));

        let mut distance = name(&count).convert(Type::Real);
        if range.step.is_some() {
            distance = distance * name(&step);
        }
        let (round, ()) = self.capture(|translator| {
            let value = name(&first) + distance;
            translator.assigned.open_part();
            translator.noting(|inner| inner.assignment(&range.variable, value, scope));
            translator.part(body, scope);
            translator.assigned.close_part();
            translator.locate(end, true);
            Ok(())
        })?;
        let rounds = Stmt::count(&count, 0.into(), name(&last_count), round);
        self.builder.emit_all(rounds);
        Ok(())
    }

    /// A name that stands alone: an exit, a built-in statement or a section call.
    fn call(&mut self, symbol: &'p Designator, scope: &Scope<'p>) -> Translated {
        if let Some(Meaning::Exit(exit)) = scope.find(symbol) {
            self.take_exit(&exit, &symbol.name);
            return Ok(());
        }
        match (&*symbol.name, symbol.arguments.as_deref()) {
            ("PRINT", items) => self.print(items.unwrap_or_default(), scope),
            ("READ", Some(items)) => self.read(items, &symbol.span, scope),
            ("FAIL", Some(message)) if self.in_library() => self.fail(message, &symbol.span),
            ("ACCUMULATE", Some(factors)) if self.in_library() => {
                self.accumulate(factors, &symbol.span, scope)
            }
            _ => self.section_call(symbol, scope),
        }
    }
}
