//! Case statements, and the constants that choose their arms and the variants of records.

use std::ops::RangeInclusive;

use zam_backend::{Alarm, Expr, Name, Operator, Stmt, Type, fail, when};
use zam_source::{Failure, Span};

use super::{Translated, Translator};
use crate::syntax::{Arm, Case, Choice, Constant, Expression, Statement};
use crate::types::TypeId;
use crate::usage::Assigned;

/// A jump table may have this many entries for each case.
const TABLE_ENTRIES: i64 = 16;

/// The ordinal numbers of a case constant or range.
#[derive(Clone)]
pub struct Chosen {
    first: i64,
    last: i64,
    pub span: Span,
}

impl Chosen {
    /// From the first to the last.
    pub fn values(&self) -> RangeInclusive<i64> {
        self.first..=self.last
    }
}

impl Translator<'_> {
    /// The choices that are sound. Without a type, they can be checked only for being constants.
    pub(super) fn choices(&mut self, choices: &[Choice], ty: Option<TypeId>) -> Vec<Chosen> {
        let mut all = Vec::new();
        for choice in choices {
            let chosen = self.choice(choice, ty);
            all.extend(self.note(chosen));
        }
        all
    }

    fn choice(&mut self, Choice { low, high }: &Choice, ty: Option<TypeId>) -> Translated<Chosen> {
        let first = self.case_constant(low, ty)?;
        let last = match high {
            Some(high) => self.case_constant(high, ty)?,
            None => first,
        };
        if first > last {
            return Err(self.error(&low.span, "this range is empty"));
        }
        let span = low.span.clone();
        Ok(Chosen { first, last, span })
    }

    fn case_constant(&mut self, constant: &Constant, ty: Option<TypeId>) -> Translated<i64> {
        let constant = self.constant(constant)?;
        let ty = ty.ok_or(Failure::AlreadyReported)?;
        match constant.ordinal() {
            Some(ordinal) if self.types.compatible(ty, constant.ty) => Ok(ordinal),
            _ => Err(self.wrong_type(&constant, &self.types.describe(ty))),
        }
    }

    /// Reports each value that is chosen twice.
    pub(super) fn sort_and_check_distinct(&mut self, all: &mut [Chosen]) {
        all.sort_by_key(|chosen| (chosen.first, chosen.span.start));
        for pair in all.windows(2).filter(|pair| pair[1].first <= pair[0].last) {
            self.report(&pair[1].span, "this value has two cases");
        }
    }

    fn case_index(&mut self, index: &Expression) -> Translated<(TypeId, Expr)> {
        let index = self.expression(index)?;
        if self.types.bounds(index.ty).is_none() {
            return Err(self.wrong_type(&index, "an ordinal value"));
        }
        Ok((index.ty, self.share(self.scalar(&index), Type::Word)))
    }

    /// A last arm `otherwise:` is for the remaining values, unless that name is declared.
    fn arms_and_otherwise<'c>(&mut self, case: &'c Case) -> (&'c [Arm], Option<&'c Statement>) {
        if let (Some(((choices, statement), others)), None) =
            (case.arms.split_last(), &case.otherwise)
            && let [Choice { low, high: None }] = &choices[..]
            && self.written(&low.span).eq_ignore_ascii_case("otherwise")
            && self.scopes.find("otherwise").is_none()
        {
            let message = "in ISO Pascal a case statement has no `otherwise`";
            self.violation(&low.span, "6.8.3.5", message);
            return (others, Some(statement));
        }
        (&case.arms, case.otherwise.as_ref())
    }

    /// The code chooses an arm, then has what is done if none fits, and then the arms.
    pub(super) fn case_statement(&mut self, case: &Case) {
        let index = self.case_index(&case.index);
        let (ty, index) = self.note(index).unzip();
        let index = index.unwrap_or(Expr::Word(0));
        let end = self.builder.fresh("case_end");

        let before = self.flow.assigned().clone();
        let mut after_arms = Assigned::unreached();
        let (mut arms, mut targets) = (Vec::new(), Vec::new());
        let (written_arms, otherwise) = self.arms_and_otherwise(case);
        for (choices, statement) in written_arms {
            let arm = self.builder.fresh("case");
            let chosen = self.choices(choices, ty);
            targets.extend(chosen.into_iter().map(|chosen| (chosen, arm.clone())));
            arms.push(Stmt::Label(arm));
            arms.extend(self.inner_statement(statement));
            arms.push(Stmt::Goto(end.clone()));
            after_arms.join(std::mem::replace(self.flow.assigned(), before.clone()));
        }

        self.choose_arm(&index, targets);
        if let Some(otherwise) = otherwise {
            let code = self.inner_statement(otherwise);
            self.builder.emit_all(code);
        } else if self.checks {
            let message = "no case matches the value with the ordinal number {}";
            self.emit(fail(Alarm::Range, message, [index]));
            *self.flow.assigned() = Assigned::unreached();
        }
        self.flow.assigned().join(after_arms);
        self.emit(Stmt::Goto(end.clone()));
        self.builder.emit_all(arms);
        self.emit(Stmt::Label(end));
    }

    /// Jumps to the arm for a value, or goes on if there is none.
    fn choose_arm(&mut self, index: &Expr, targets: Vec<(Chosen, Name)>) {
        let mut all: Vec<Chosen> = targets.iter().map(|target| target.0.clone()).collect();
        self.sort_and_check_distinct(&mut all);
        let low = all.first().map_or(0, |chosen| chosen.first);
        let high = all.iter().map(|chosen| chosen.last).max().unwrap_or(0);
        let otherwise = self.builder.fresh("case_else");
        if all.len() > 2 && high - low < TABLE_ENTRIES * all.len() as i64 {
            let mut table = vec![otherwise.clone(); (high - low + 1) as usize];
            for (Chosen { first, last, .. }, arm) in targets {
                table[(first - low) as usize..=(last - low) as usize].fill(arm);
            }
            self.emit(Stmt::Switch(index.clone(), low, table));
        } else {
            for (chosen, arm) in targets {
                self.emit(when(is_among(index, &chosen.values()), [Stmt::Goto(arm)]));
            }
        }
        self.emit(Stmt::Label(otherwise));
    }
}

/// Whether a value is in a range.
pub fn is_among(value: &Expr, values: &RangeInclusive<i64>) -> Expr {
    if values.start() == values.end() {
        return value.clone().equals(*values.start());
    }
    let is_high_enough = value.clone().binary(Operator::AtLeast, *values.start());
    is_high_enough.binary(
        Operator::And,
        value.clone().binary(Operator::AtMost, *values.end()),
    )
}
