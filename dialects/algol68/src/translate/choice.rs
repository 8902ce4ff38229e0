//! Conditional, case and conformity clauses (Report, 3.4).

use zam_backend::{Building, Expr, Name, Operator, Stmt, when};
use zam_source::{Failure, Span};

use super::ranges::Meaning;
use super::value::{Form, Value};
use super::{Clause, Code, Phrase, Shape, Translated, Translator};
use crate::modes::{BOOL, INT, Mode, ModeId, Strength};
use crate::syntax::{Choice, InPart, OutPart, Specified, Style, Unit};

/// What a clause chooses by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Using {
    Boolean,
    Integral,
    United,
}

impl Using {
    fn name(self) -> &'static str {
        match self {
            Using::Boolean => "a conditional clause",
            Using::Integral => "a case clause",
            Using::United => "a conformity clause",
        }
    }

    fn in_part(self) -> &'static str {
        match self {
            Using::Boolean => "one series",
            Using::Integral => "two units or more, parted by commas",
            Using::United => "specifications such as `(INT i): unit`",
        }
    }
}

/// How the branches of an in-part are reached.
enum Dispatch {
    Condition(Expr),
    /// Statements that jump to the label of a branch, and else go on to the out-part.
    Jumps(Code, Vec<Name>),
}

impl Dispatch {
    /// The last branch is the out-part.
    fn assemble(self, mut code: Code, mut branches: Vec<Code>, end: Name) -> Code {
        let otherwise = branches.pop().unwrap_or_default();
        match self {
            Dispatch::Condition(condition) => {
                code.push(Stmt::If(condition, branches.swap_remove(0), otherwise));
            }
            Dispatch::Jumps(jumps, labels) => {
                code.extend(jumps);
                code.extend(otherwise);
                for (label, branch) in labels.into_iter().zip(branches) {
                    code.extend([Stmt::Goto(end.clone()), Stmt::Label(label)]);
                    code.extend(branch);
                }
                code.push(Stmt::Label(end));
            }
        }
        code
    }
}

/// An enquiry that is worked out.
struct Enquiry {
    code: Code,
    value: Value,
    /// That of its own names, which reach over the whole clause.
    scope: Option<Expr>,
    using: Using,
}

/// Nothing stands for a branch whose error is reported.
type Branches = Vec<Option<Phrase>>;

impl Translator {
    /// `before` is the kind of the clause that this one continues.
    pub(super) fn choice(
        &mut self,
        choice: &Choice,
        before: Option<Using>,
        span: &Span,
    ) -> Translated<Phrase> {
        let Enquiry {
            code,
            value,
            scope,
            using,
        } = self
            .enquiry(choice, before, span)
            .inspect_err(|_| self.check_parts(choice, span))?;
        let (dispatch, mut branches) = self.in_part(choice, using, value)?;
        branches.push(self.out_part(&choice.otherwise, Some(using), span));
        self.ranges.pop();

        let branches: Option<Vec<Phrase>> = branches.into_iter().collect();
        let end = self.builder.fresh("chosen");
        let clause = Clause {
            branches: branches.ok_or(Failure::AlreadyReported)?,
            assemble: Box::new(move |branches| dispatch.assemble(code, branches, end)),
            scope,
        };
        Ok(Phrase::new(Shape::Clause(clause), span))
    }

    /// Its range stays open.
    fn enquiry(
        &mut self,
        choice: &Choice,
        before: Option<Using>,
        span: &Span,
    ) -> Translated<Enquiry> {
        let phrase = self.open_series(&choice.enquiry, span)?;
        let scope = match &phrase.shape {
            Shape::Clause(clause) => clause.scope.clone(),
            _ => None,
        };
        let (code, value) =
            self.capture(|translator| translator.unwrapped(phrase, Strength::Meek))?;
        Ok(Enquiry {
            using: self.using(choice, value.mode, before)?,
            code,
            value,
            scope,
        })
    }

    /// Looks for errors in the parts of a clause whose enquiry has one.
    fn check_parts(&mut self, choice: &Choice, span: &Span) {
        match &choice.chosen {
            InPart::Series(series) => drop(self.noting(|translator| translator.series(series))),
            InPart::Units(units) => drop(self.noting(|translator| translator.units(units))),
            InPart::Specified(parts) => {
                for part in parts {
                    self.noting(|translator| {
                        let mode = translator.value_mode(&part.declarer)?;
                        translator.specified_unit(part, &Value::settled_at(mode, 0.into()))
                    });
                }
            }
        }
        self.out_part(&choice.otherwise, None, span);
    }

    fn using(&self, choice: &Choice, enquiry: ModeId, before: Option<Using>) -> Translated<Using> {
        let span = &choice.enquiry.span;
        let wrong = |wanted| self.wrong_mode(span, &format!("{wanted} as the enquiry"), enquiry);
        let using = match (choice.style, enquiry, &self.modes[enquiry]) {
            (Style::If | Style::Brief, BOOL, _) => Using::Boolean,
            (Style::If, ..) => return Err(wrong("BOOL")),
            (_, INT, _) => Using::Integral,
            (_, _, Mode::Union(_)) => Using::United,
            (Style::Case, ..) => return Err(wrong("INT or a union")),
            (Style::Brief, ..) => return Err(wrong("BOOL, INT or a union")),
        };
        if let Some(before) = before.filter(|&before| before != using) {
            let message = format!("{} cannot go on as {}", before.name(), using.name());
            return Err(self.error(span, message));
        }
        Ok(using)
    }

    fn in_part(
        &mut self,
        choice: &Choice,
        using: Using,
        enquiry: Value,
    ) -> Translated<(Dispatch, Branches)> {
        match (using, &choice.chosen) {
            (Using::Boolean, InPart::Series(series)) => {
                let branch = self.noting(|translator| translator.series(series));
                Ok((Dispatch::Condition(self.scalar(enquiry)), vec![branch]))
            }
            (Using::Integral, InPart::Units(units)) => Ok(self.cases(units, enquiry)),
            // The Report asks for two units, but Genie takes one in the bold style.
            (Using::Integral, InPart::Series(series))
                if choice.style == Style::Case && series.only_unit().is_some() =>
            {
                Ok(self.cases(series.only_unit(), enquiry))
            }
            (Using::United, InPart::Specified(parts)) => Ok(self.conformities(parts, &enquiry)),
            // The error may have hidden its commas or specifications.
            (_, InPart::Series(series)) if series.is_broken() => Err(Failure::AlreadyReported),
            _ => {
                let message = format!(
                    "this enquiry is {}, so the in-part of {} must be {}",
                    self.modes.describe(enquiry.mode),
                    using.name(),
                    using.in_part()
                );
                Err(self.error(&choice.enquiry.span, message))
            }
        }
    }

    fn out_part(&mut self, part: &OutPart, using: Option<Using>, span: &Span) -> Option<Phrase> {
        self.noting(|translator| match part {
            OutPart::Omitted => Ok(Phrase::new(Shape::Skip, span)),
            OutPart::Series(series) => translator.series(series),
            OutPart::Again(again) => translator.choice(again, using, span),
        })
    }

    fn cases<'a>(
        &mut self,
        units: impl IntoIterator<Item = &'a Unit>,
        enquiry: Value,
    ) -> (Dispatch, Branches) {
        let mut labels = Vec::new();
        let mut branches = Vec::new();
        for unit in units {
            labels.push(self.builder.fresh("case"));
            let step = self.step(unit).into_iter().collect();
            let phrase = self.noting(|translator| translator.unit(unit));
            branches.push(phrase.map(|phrase| phrase.after(step)));
        }
        let switch = Stmt::Switch(self.scalar(enquiry), 1, labels.clone());
        (Dispatch::Jumps(vec![switch], labels), branches)
    }

    fn conformities(&mut self, parts: &[Specified], union: &Value) -> (Dispatch, Branches) {
        let mut jumps = Vec::new();
        let mut labels = Vec::new();
        let mut branches = Vec::new();
        for part in parts {
            let label = self.builder.fresh("conforms");
            let translated = self.noting(|translator| translator.specified(part, union));
            let (test, branch) = translated.unzip();
            jumps.extend(test.map(|test| when(test, [Stmt::Goto(label.clone())])));
            labels.push(label);
            branches.push(branch);
        }
        (Dispatch::Jumps(jumps, labels), branches)
    }

    /// The test of a specification, and its unit.
    fn specified(&mut self, part: &Specified, union: &Value) -> Translated<(Expr, Phrase)> {
        let mode = self.value_mode(&part.declarer)?;
        let address = self.address(union);
        if !self.modes.unites(mode, union.mode) {
            let [own, all] = [mode, union.mode].map(|mode| self.modes.describe(mode));
            let message = format!("{all} can never hold {own}, so this part could never be chosen");
            return Err(self.error(&part.declarer.span, message));
        }
        let moods = self.modes.moods(mode).into_iter();
        let tests = moods.map(|mood| address.clone().word(0).equals(self.entry(mood)));
        let test = tests.reduce(|one, other| one.binary(Operator::Or, other));

        // A smaller union takes the word that tells the mode along.
        let offset = i64::from(!matches!(self.modes[mode], Mode::Union(_)));
        let held = Value::new(mode, Form::At(address + offset), union.origin);
        let phrase = self.specified_unit(part, &held)?;
        Ok((test.unwrap_or(false.into()), phrase))
    }

    /// The unit of a specification, in a range of its own.
    fn specified_unit(&mut self, part: &Specified, held: &Value) -> Translated<Phrase> {
        self.open_range(&(part.declarer.span.start..part.unit.span.end), false);
        let (mut code, ()) = self.capture(|translator| translator.ascribe(part, held))?;
        code.extend(self.step(&part.unit));
        let phrase = self.unit(&part.unit)?;
        self.ranges.pop();
        Ok(phrase.after(code))
    }

    /// Gives a specification's identifier, if it has one, a copy of the value.
    fn ascribe(&mut self, part: &Specified, value: &Value) -> Translated {
        if let Some(tag) = &part.tag {
            self.refuse_void(value.mode, &part.declarer)?;
            let cells = self.identifier_cells(tag, value.mode);
            let address = self.address(&cells);
            self.settle(&address, value);
            self.declare(tag, Meaning::Value(cells), true);
        }
        Ok(())
    }
}
