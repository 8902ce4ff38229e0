//! Sequences, simple statements, `if` and `with`.

use zam_backend::{Building, Expr, Stmt};
use zam_source::{Failure, has_errors};

use super::{Translated, Translator};
use crate::parse::assignment_expected;
use crate::symbols::{Scope, Symbol};
use crate::syntax::{
    Assignment, Call, Designator, Expression, If, Sequence, Statement, StatementKind,
    StatementPart, With,
};
use crate::value::{Access, Value};

impl Translator<'_> {
    /// The statements of a block.
    pub(super) fn statement_part(&mut self, part: &StatementPart) {
        let sequence = match part {
            StatementPart::Written(sequence) => sequence,
            StatementPart::Absent => return,
            StatementPart::Lost => return self.report_failure(Failure::AlreadyReported),
        };
        self.prepare_for_jumps();
        self.sequence(sequence);
        self.check_jumps();
        self.warn_of_early_reads(&sequence.closing);
        // The run does not stop at the end of a module, as its user's code follows.
        if !self.unit.is_module || self.frames.depth() > 0 {
            self.locate(&sequence.closing, true);
        }
    }

    /// Statements one after the other.
    pub(super) fn sequence(&mut self, sequence: &Sequence) {
        self.enclosed(|this| {
            for statement in &sequence.statements {
                this.statement(statement);
            }
        });
    }

    /// The code of a statement that is part of another.
    pub(super) fn inner_statement(&mut self, statement: &Statement) -> Vec<Stmt> {
        self.code_of(|this| this.enclosed(|this| this.statement(statement)))
            .0
    }

    /// The code of a part that reports its own errors, apart from the other code.
    pub(super) fn code_of<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let captured = self.capture(|this| Ok(part(this)));
        captured.expect("the part does not fail")
    }

    fn statement(&mut self, statement: &Statement) {
        if let Some(label) = &statement.label {
            let placed = self.place_label(label);
            self.note(placed);
        }
        self.flow.usage().begin_statement();
        let translated = self.freeing(|this| this.unlabelled(statement));
        self.note(translated);
    }

    fn unlabelled(&mut self, Statement { opening, kind, .. }: &Statement) -> Translated {
        use StatementKind as Kind;
        // These have no code at their start. A loop's line is that of its test.
        if !matches!(
            kind,
            Kind::Empty | Kind::Compound(_) | Kind::While(_) | Kind::Repeat(_)
        ) {
            self.locate(opening, true);
        }
        match kind {
            Kind::Empty => {}
            Kind::Assignment(assignment) => self.assignment_statement(assignment)?,
            Kind::Call(call) => self.call_statement(call)?,
            Kind::Goto(label) => self.jump(label)?,
            Kind::Compound(sequence) => self.sequence(sequence),
            Kind::If(conditional) => self.if_statement(conditional),
            Kind::Case(case) => self.case_statement(case),
            Kind::While(parts) => self.while_statement(opening, &parts.0, &parts.1),
            Kind::Repeat(parts) => self.repeat_statement(&parts.0, &parts.1),
            Kind::For(parts) => self.for_statement(parts.0.as_ref(), &parts.1)?,
            Kind::With(with) => self.with_statement(with)?,
            Kind::Invalid => return Err(Failure::AlreadyReported),
        }
        Ok(())
    }

    fn is_routine(&self, designator: &Designator) -> bool {
        let symbol = self.scopes.find(&designator.name.text);
        symbol.is_some_and(Symbol::is_routine)
    }

    fn assignment_statement(&mut self, assignment: &Assignment) -> Translated {
        let Assignment {
            target,
            sign,
            value,
        } = assignment;
        if target.arguments.is_some() && self.is_routine(target) {
            self.procedure_call(target)?;
            return Err(self.expected("`;` or `end`", sign));
        }
        let (mut access, variable) = self.code_of(|this| this.left_side(target));
        let variable = self.reported(variable);
        // Reaching the variable may end the variant that the value comes from.
        let is_transient = variable.as_ref().is_ok_and(|own| own.standing.is_transient);
        let comes_last = self.unit.strict && is_transient;
        if !comes_last {
            self.builder.emit_all(std::mem::take(&mut access));
        }
        let mut value = self.operand(value)?;
        if comes_last {
            self.flow.read(&value, &self.types);
            value = self.worked_out(&value);
            self.builder.emit_all(access);
        }
        self.assignment(variable?, value)
    }

    /// The variable that opens a statement.
    fn left_side(&mut self, target: &Designator) -> Translated<Value> {
        match (self.scopes.find(&target.name.text), &target.arguments) {
            (Some(symbol @ Symbol::Value(_)), Some(arguments)) if !symbol.is_unknown() => {
                Err(self.expected("`:=`", &arguments.opening()))
            }
            _ => self.variable(target),
        }
    }

    fn call_statement(&mut self, call: &Call) -> Translated {
        let earlier_messages = self.messages.so_far().len();
        let called = if self.is_routine(&call.designator) {
            self.procedure_call(&call.designator)
        } else {
            let missing = assignment_expected(&self.unit.source, &call.next);
            self.left_side(&call.designator).and(Err(missing.into()))
        };
        let Some(number) = call.error else {
            return called;
        };
        self.note(called);
        let has_better_cause = has_errors(&self.messages.so_far()[earlier_messages..]);
        if has_better_cause {
            self.unit.syntax_errors[number] = Failure::AlreadyReported;
        }
        // The rest of the statement has been skipped.
        Err(Failure::AlreadyReported)
    }

    fn procedure_call(&mut self, call: &Designator) -> Translated {
        self.note_use(&call.name);
        if self.is_transfer(&call.name.text) {
            return self.transfer(call);
        }
        match self.named_call(call)? {
            Some(value) => {
                Err(self.error(&value.span, "this is a function, whose value must be used"))
            }
            None => Ok(()),
        }
    }

    /// A wrong condition does not hide the errors of the statements under it.
    pub(super) fn any_condition(&mut self, condition: &Expression) -> Expr {
        let condition = self.condition(condition);
        self.note(condition).unwrap_or(Expr::Word(0))
    }

    fn if_statement(&mut self, If { condition, yes, no }: &If) {
        let condition = self.any_condition(condition);
        let before_no = self.flow.assume(&condition);
        let yes = self.inner_statement(yes);
        let after_yes = std::mem::replace(self.flow.assigned(), before_no);
        let no = no.as_ref().map(|no| self.inner_statement(no));
        self.flow.assigned().join(after_yes);
        self.emit(Stmt::If(condition, yes, no.unwrap_or_default()));
    }

    /// The statement is not checked if a record is faulty, since any name in it may be a field.
    fn with_statement(&mut self, with: &With) -> Translated {
        let level = self.scopes.next_level();
        let references = self.open_references();
        let opened = with.records.iter().try_for_each(|(record, end)| {
            self.check_guesses(*end);
            self.open_record(record)
        });
        if opened.is_ok() {
            let body = self.inner_statement(&with.body);
            self.builder.emit_all(body);
            self.check_guesses(with.end);
        } else {
            self.take_guesses(with.end);
        }
        self.end_references(references);
        self.scopes.close(level);
        opened
    }

    /// Opens a scope with the fields of a record.
    fn open_record(&mut self, record: &Expression) -> Translated {
        let record = match record {
            Expression::Designator(designator) => self.variable(designator)?,
            other => self.operand(other)?,
        };
        let fields = self.fields_of(&record)?;
        if record.access != Access::Variable {
            self.violation(
                &record.span,
                "6.8.3.10",
                "in ISO Pascal `with` takes only variables",
            );
        }
        let record = self.fixed(&record);
        self.refer_to(&record);
        let mut scope = Scope::default();
        for field in fields.iter() {
            scope.add(&field.name, Symbol::Value(self.field(&record, field)));
        }
        self.scopes.open(scope);
        Ok(())
    }
}
