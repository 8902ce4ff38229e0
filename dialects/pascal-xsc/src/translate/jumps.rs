//! Labels and `goto`.

use std::collections::BTreeMap;

use zam_backend::runtime::stack_top;
use zam_backend::{Alarm, Expr, Name, Stmt, Type, assign, fail, name, when};
use zam_source::{Failure, Span};

use super::{Translated, Translator};
use crate::syntax::Label;
use crate::usage::Assigned;

/// The variable to which a label sets the stack back, whatever the jump has left on it.
const LABEL_MARK: &str = "label_mark";

/// A number for each statement around a point, from the outermost on.
type Nest = Vec<usize>;

struct Target {
    name: Name,
    /// Of its declaration.
    span: Span,
    /// The statements around the labelled one, once that is seen.
    nest: Option<Nest>,
    /// Each jump with the statements around it. One from an inner routine has none.
    jumps: Vec<(Span, Nest)>,
    /// On every way to it from earlier in the text.
    assigned: Assigned,
}

/// The labels of one block.
#[derive(Default)]
pub struct Labels {
    declared: BTreeMap<i64, Target>,
    /// Around the statement in hand.
    nest: Nest,
}

impl Translator<'_> {
    fn labels(&mut self) -> &mut Labels {
        &mut self.frames.get_mut().labels
    }

    /// Translates statements into which no jump may lead from outside.
    pub(super) fn enclosed<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let number = self.builder.number();
        self.labels().nest.push(number);
        let result = part(self);
        self.labels().nest.pop();
        result
    }

    /// One label of a label part.
    pub(super) fn declare_label(&mut self, label: &Label) {
        let target = Target {
            name: self.builder.fresh("label"),
            span: label.span.clone(),
            nest: None,
            jumps: Vec::new(),
            assigned: Assigned::unreached(),
        };
        if self
            .labels()
            .declared
            .insert(label.number, target)
            .is_some()
        {
            self.report(&label.span, "this label is already declared");
        }
    }

    /// What a block with labels does before its first statement.
    pub(super) fn prepare_for_jumps(&mut self) {
        if !self.labels().declared.is_empty() {
            self.emit(Stmt::Let(LABEL_MARK.into(), stack_top()));
            self.mark_references();
        }
    }

    fn undeclared_label(&self, label: &Label, message: &str) -> Failure {
        if self.scopes.is_doubtful(self.written(&label.span)) {
            Failure::AlreadyReported
        } else {
            self.error(&label.span, message)
        }
    }

    /// The label in front of a statement.
    pub(super) fn place_label(&mut self, label: &Label) -> Translated {
        let Labels { declared, nest } = &mut self.frames.get_mut().labels;
        let Some(target) = declared.get_mut(&label.number) else {
            return Err(self.undeclared_label(label, "this label is not declared in this block"));
        };
        if target.nest.replace(nest.clone()).is_some() {
            let message = "this label already stands in front of a statement";
            return Err(self.error(&label.span, message));
        }
        self.flow.reach_label(&mut target.assigned);
        self.builder.emit(Stmt::Label(target.name.clone()));
        self.emit(assign(stack_top(), name(LABEL_MARK)));
        self.reset_references();
        if self.unit.file == Some(0) {
            let description = &mut self.shown.description;
            description.label(&label.number.to_string(), &label.span);
        }
        Ok(())
    }

    /// A `goto` statement.
    pub(super) fn jump(&mut self, label: &Label) -> Translated {
        let (depth, nest) = (self.frames.depth(), self.labels().nest.clone());
        let found = self.frames.outwards().find_map(|(owner, frame)| {
            Some((owner, frame.labels.declared.get_mut(&label.number)?))
        });
        let Some((owner, target)) = found else {
            return Err(self.undeclared_label(label, "this label is not declared"));
        };
        let is_local = owner == depth;
        let around = if is_local { nest } else { Nest::new() };
        target.jumps.push((label.span.clone(), around));
        self.builder.emit(Stmt::Goto(target.name.clone()));
        if !is_local {
            target.assigned = Assigned::default();
        } else if target.nest.is_some() {
            self.flow.usage().jump_back(&target.assigned);
        } else {
            target.assigned.join(self.flow.assigned().clone());
        }
        *self.flow.assigned() = Assigned::unreached();
        if owner == 0 && !is_local && self.unit.is_module {
            let message =
                "a routine cannot jump into its module's statements, which are over by then";
            return Err(self.error(&label.span, message));
        }
        Ok(())
    }

    /// The jump to the end of the program. Any code but 0 makes an error of it.
    pub(super) fn halt(&mut self, code: Expr) -> Stmt {
        if code != Expr::Word(0) {
            let code = self.share(code, Type::Word);
            let message = "the program halts with the code {}";
            self.emit(when(code.clone(), [fail(Alarm::Rule, message, [code])]));
        }
        let end = self
            .program_end
            .get_or_insert_with(|| self.builder.fresh("program_end"));
        Stmt::Goto(end.clone())
    }

    /// At the end of a block, checks that each jump to its labels can be made.
    pub(super) fn check_jumps(&mut self) {
        let has_gaps = self.frames.get().has_gaps;
        for target in std::mem::take(&mut self.labels().declared).into_values() {
            if target.nest.is_none() && target.jumps.is_empty() && !has_gaps {
                let message = "in ISO Pascal each declared label stands in front of a statement";
                self.violation(&target.span, "6.2.1", message);
            }
            for (span, around) in target.jumps {
                match &target.nest {
                    None if !has_gaps => self.report(&span, "no statement has this label"),
                    Some(nest) if nest.len() > 1 && !around.starts_with(nest) => {
                        self.report(&span, "a goto cannot lead into a structured statement");
                    }
                    _ => {}
                }
            }
        }
    }
}
