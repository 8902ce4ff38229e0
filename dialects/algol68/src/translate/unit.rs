//! Units, each to its own kind of phrase.

use zam_backend::{Alarm, Building, Expr, assign, text, when};
use zam_source::{Failure, Token, deeper};

use super::ranges::Meaning;
use super::value::Value;
use super::{Phrase, Shape, Translated, Translator};
use crate::modes::{BOOL, CHAR, ModeId, Strength, TEXT};
use crate::runtime;
use crate::syntax::{Kind, Unit};

/// The Report's name for the units that call the routine they yield, where they are voided.
fn is_morf(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Formula(..) | Kind::Applied(..) | Kind::Selection(..) | Kind::Routine(_)
    )
}

impl Translator {
    /// It emits nothing: the phrase holds its code.
    pub(super) fn unit(&mut self, unit: &Unit) -> Translated<Phrase> {
        let writes_before = self.writes;
        let shape = match &unit.kind {
            Kind::Broken => return Err(Failure::AlreadyReported),
            Kind::Nil => Shape::Nil,
            Kind::Skip => Shape::Skip,
            Kind::Closed(series) => self.series(series)?.shape,
            Kind::Choice(choice) => self.choice(choice, None, &unit.span)?.shape,
            Kind::Display(units) => Shape::Display(self.units(units)?),
            Kind::Identifier(tag) => self.applied(tag, false)?,
            Kind::Jump(tag) => self.applied(tag, true)?,
            kind => {
                let (code, value) = self.capture(|translator| deeper(|| translator.value(unit)))?;
                Shape::Value {
                    code,
                    value,
                    is_morf: is_morf(kind),
                }
            }
        };
        Ok(Phrase {
            shape,
            span: unit.span.clone(),
            writes: self.writes > writes_before,
        })
    }

    /// An error in one does not hide those in the others.
    pub(super) fn units<'a>(
        &mut self,
        units: impl IntoIterator<Item = &'a Unit>,
    ) -> Translated<Vec<Phrase>> {
        let each = |unit| self.noting(|translator| translator.unit(unit));
        let phrases: Vec<Option<Phrase>> = units.into_iter().map(each).collect();
        let phrases: Option<Vec<Phrase>> = phrases.into_iter().collect();
        phrases.ok_or(Failure::AlreadyReported)
    }

    fn both(&mut self, sides: &[Unit; 2]) -> Translated<[Phrase; 2]> {
        let each = |side| self.noting(|translator| translator.unit(side));
        match sides.each_ref().map(each) {
            [Some(left), Some(right)] => Ok([left, right]),
            _ => Err(Failure::AlreadyReported),
        }
    }

    /// A unit in a strong context.
    pub(super) fn strong(&mut self, unit: &Unit, to: ModeId) -> Translated<Value> {
        let phrase = self.unit(unit)?;
        self.coerce(phrase, to)
    }

    /// An identifier, alone or after `GOTO`.
    fn applied(&mut self, tag: &Token, must_be_label: bool) -> Translated<Shape> {
        let Some(found) = self.find(tag) else {
            return Err(self.first_use(tag, |translator| translator.undeclared(tag)));
        };
        let (code, meaning) = self.capture(|translator| translator.apply(tag, found))?;
        let message = match meaning {
            Meaning::Label(label) => return Ok(Shape::Jump(label)),
            _ if must_be_label => format!("{} is no label", self.written(tag)),
            Meaning::Value(value) => {
                return Ok(Shape::Value {
                    code,
                    value,
                    is_morf: true,
                });
            }
            Meaning::Unknown => return Err(Failure::AlreadyReported),
        };
        Err(self.error(&tag.span, message))
    }

    /// Of a unit that has a mode of its own.
    fn value(&mut self, unit: &Unit) -> Translated<Value> {
        let span = &unit.span;
        Ok(match &unit.kind {
            Kind::Number(number) => self.number(number, span)?,
            Kind::Bool(value) => Value::settled(BOOL, [Expr::from(*value)]),
            Kind::Text(own) => match own.as_bytes() {
                [character] => Value::settled(CHAR, [Expr::Word((*character).into())]),
                _ => self.computed(TEXT, runtime::text_row(text(own))),
            },
            Kind::Format(steps) => self.format(steps, span)?,
            Kind::Empty => Value::empty(),
            Kind::Loop(own) => {
                self.loop_clause(own, span)?;
                Value::empty()
            }
            Kind::Parallel(clause) => {
                self.parallel_clause(clause, span)?;
                Value::empty()
            }
            Kind::Formula(sign, operands) => {
                self.refuse_unknown_declarer(sign, operands)?;
                let operands = self.units(operands)?;
                self.formula(sign, operands, span)?
            }
            Kind::Assignation(sides) => {
                let [destination, source] = self.both(sides)?;
                self.assignation(destination, source)?
            }
            Kind::Identity(is_same, sides) => {
                let sides = self.both(sides)?;
                self.identity(*is_same, sides, span)?
            }
            Kind::Shortcut(is_and, sides) => self.shortcut(*is_and, sides)?,
            Kind::Applied(primary, indexers) => self.call_or_slice(primary, indexers, span)?,
            Kind::Selection(tag, secondary) => {
                let secondary = self.unit(secondary)?;
                let secondary = self.unwrapped(secondary, Strength::Weak)?;
                self.selection(tag, &secondary)?
            }
            Kind::Generator { on_heap, declarer } => self.generator(declarer, *on_heap)?,
            Kind::Cast(declarer, clause) => {
                let mode = self.value_mode(declarer)?;
                self.strong(clause, mode)?
            }
            Kind::Routine(own) => {
                let mode = self.value_mode(&own.declarer)?;
                let routine = self.builder.fresh("routine");
                self.routine(&routine, "a routine text", mode, unit)?
            }
            Kind::Assertion(clause) => {
                let holds = self.meek(clause, BOOL)?;
                self.forbid(!holds, Alarm::Rule, "this assertion is false");
                Value::empty()
            }
            _ => return Err(self.error(span, "this has no value of its own")),
        })
    }

    /// `ANDF` or `OREL`, whose second operand runs only if it must.
    fn shortcut(&mut self, is_and: bool, [first, second]: &[Unit; 2]) -> Translated<Value> {
        let first = self.meek(first, BOOL)?;
        let result = self.kept_word(first);
        let (mut code, second) = self.capture(|translator| translator.meek(second, BOOL))?;
        code.push(assign(result.clone(), second));
        let is_undecided = if is_and {
            result.clone()
        } else {
            !result.clone()
        };
        self.builder.emit(when(is_undecided, code));
        Ok(Value::settled(BOOL, [result]))
    }
}
