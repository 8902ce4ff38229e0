//! Specifications, branches and printing.

use zam_backend::{Alarm, Expr, Operator, Stmt, assign, fail, when};
use zam_source::{Failure, Token};

use super::basic::relation;
use super::selection::Selection;
use super::shape::Dimensions;
use super::{END, Translated, Translator, own_name};
use crate::runtime;
use crate::syntax::{Action, Form, Sign, Statement, Term};

impl Translator<'_> {
    /// Notes a label, so that a branch can lead forwards to it.
    pub(super) fn announce(&mut self, statement: &Statement) -> Translated {
        match &statement.action {
            Action::Label(label) if !self.labels.insert(label.text.clone()) => {
                let message = format!("there are two labels {}", label.text);
                return Err(self.error(&label.span, message));
            }
            Action::Broken { names, .. } => self.doubtful.extend(names.iter().cloned()),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Translated {
        // The monitor does not stop at a label.
        let begins = !matches!(statement.action, Action::Label(_));
        let position = self.description.position(0, &statement.span, begins);
        self.builder.emit(Stmt::At(position));
        let last = match &statement.action {
            Action::Label(label) => {
                self.specified.pass_label();
                self.description.label(&label.text, &label.span);
                Stmt::Label(own_name(&label.text).into())
            }
            Action::Origin(origin) => assign(runtime::origin(), *origin),
            Action::Print(term) if self.is_number(term) => {
                runtime::print_number(self.number(term)?)
            }
            Action::Print(term) => runtime::print(self.array(term, None)?),
            Action::Branch(target) => self.jump(target)?,
            Action::Compare(sides, exits) => return self.compare(sides, exits),
            Action::Specify(target, value) => self.specify(target, value)?,
            Action::Broken { .. } => return Err(Failure::AlreadyReported),
        };
        self.builder.emit(last);
        Ok(())
    }

    fn jump(&mut self, target: &Option<Token>) -> Translated<Stmt> {
        self.specified.pass_branch();
        let Some(label) = target else {
            return Ok(Stmt::Goto(END.into()));
        };
        if self.labels.contains(&label.text) {
            return Ok(Stmt::Goto(own_name(&label.text).into()));
        }
        if !self.doubtful.insert(label.text.clone()) {
            return Err(Failure::AlreadyReported);
        }
        Err(self.error(&label.span, format!("there is no label {}", label.text)))
    }

    fn compare(
        &mut self,
        [left, right]: &[Term; 2],
        exits: &[(Sign, Option<Token>)],
    ) -> Translated {
        let sides = if self.is_number(left) && self.is_number(right) {
            [self.kept_number(left)?, self.kept_number(right)?]
        } else {
            let needs_order = exits.iter().any(|(sign, _)| !matches!(&**sign, "=" | "≠"));
            let [left, right] = self.pair(left, right, [Dimensions::like; 2])?;
            let ordering = self.keep(runtime::ordering(left, right, needs_order));
            [ordering, 0.into()]
        };
        for (sign, target) in exits {
            let relation = relation(sign).unwrap_or(Operator::Equal);
            let holds = Expr::Binary(relation, Box::new(sides.clone()));
            let jump = self.jump(target)?;
            self.builder.emit(when(holds, [jump]));
        }
        Ok(())
    }

    fn specify(&mut self, target: &Term, value: &Term) -> Translated<Stmt> {
        let Some(source) = target.specified() else {
            return Err(self.error(&target.span, "this cannot be specified"));
        };
        let is_number = self.kinds.of_name(source).is_number();
        let last = match &target.form {
            Form::Name(_) if is_number => assign(self.variable(source), self.number(value)?),
            Form::Name(_) => {
                let mut array = self.array(value, None)?;
                // Two names must not share an array, since a specification may change it.
                if let Form::Name(_) = value.form {
                    array = runtime::copy(array);
                }
                assign(self.variable(source), runtime::labelled(array))
            }
            _ if is_number => {
                let message = format!("{source} is a scalar, which has no components");
                fail(Alarm::Mismatch, &message, [])
            }
            _ if target.is_part_of_part() => {
                let places = self.places(target)?;
                let values = self.array(value, Some(Dimensions::like(&places)))?;
                runtime::scatter_at(self.variable(source), places, values)
            }
            Form::Index(array, subscripts) if self.is_number(target) && self.is_number(value) => {
                let value = self.kept_number(value)?;
                assign(self.component(array, subscripts)?, value)
            }
            _ => {
                let selection = self.selection(target)?;
                let values = self.array(value, Some(selection.dimensions()))?;
                let Selection {
                    array,
                    rows,
                    columns,
                } = selection;
                runtime::scatter(array, rows, columns, values)
            }
        };
        self.specified.add(source);
        Ok(last)
    }
}
