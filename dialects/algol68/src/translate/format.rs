//! Format texts. A format's value is its plan, and a routine that works out the plan's units.

use zam_backend::{Expr, Item, Name, Stmt, Type, Variable, name};
use zam_source::Span;

use super::value::Value;
use super::{Translated, Translator};
use crate::modes::{FORMAT, INT};
use crate::syntax::Unit;
use crate::syntax::format::{ARGUMENT, Amount, Detail, INNER_FORMAT, Step};

const STEP_WORDS: usize = 4;

/// The words of the steps, as `formats/places.zir` reads them, and then their literals. The units
/// are numbered from 1.
fn plan(steps: &[Step]) -> Vec<i64> {
    let mut words = Vec::new();
    let mut literals = Vec::new();
    let mut units = 0;
    for (place, step) in steps.iter().enumerate() {
        let [amount, unit] = match step.amount {
            Amount::Fixed(amount) => [amount, 0],
            Amount::Unit(_) => {
                units += 1;
                [0, units]
            }
        };
        let detail = match &step.detail {
            Detail::None => 0,
            Detail::Suppressed => 1,
            Detail::Steps(count) => STEP_WORDS * count,
            Detail::Literal(text) => {
                let distance = STEP_WORDS * (steps.len() - place) + literals.len();
                literals.push(text.len() as i64);
                literals.extend(text.bytes().map(i64::from));
                distance
            }
        };
        words.extend([step.action.into(), amount, unit, detail as i64]);
    }
    [words, literals].concat()
}

impl Translator {
    pub(super) fn format(&mut self, steps: &[Step], span: &Span) -> Translated<Value> {
        self.needs
            .actions
            .extend(steps.iter().map(|step| step.action));
        let are_arguments = |pair: &[Step]| pair.iter().all(|step| step.action == ARGUMENT);
        self.needs.decimals |= steps.windows(2).any(are_arguments);
        let table = self.builder.fresh("plan");
        let words = plan(steps).into_iter().map(Expr::Word).collect();
        self.builder
            .add(Item::Table(table.clone(), Type::Word, words));
        let units: Vec<(u8, &Unit)> = steps
            .iter()
            .filter_map(|step| match &step.amount {
                Amount::Unit(unit) => Some((step.action, &**unit)),
                Amount::Fixed(_) => None,
            })
            .collect();
        if units.is_empty() {
            return Ok(Value::settled(
                FORMAT,
                [name(&table), 0.into(), 0.into(), 0.into()],
            ));
        }
        let routine = self.builder.fresh("format");
        let scope = self.define(&routine, "a format", span, |translator| {
            translator.units_of_format(&units);
            Ok(())
        })?;
        let parts = [name(&table), name(&routine), Expr::Link(routine), scope];
        Ok(Value::settled(FORMAT, parts))
    }

    /// The body of a routine that gets the number of a unit, and the address for its value.
    fn units_of_format(&mut self, units: &[(u8, &Unit)]) {
        let [number, result] = ["unit", "result"].map(|stem| self.builder.fresh(stem));
        let parameters = [&number, &result].map(|own| Variable::new(own, Type::Word));
        self.builder.routine().parameters.extend(parameters);
        let labels: Vec<Name> = units.iter().map(|_| self.builder.fresh("unit")).collect();
        self.builder
            .emit(Stmt::Switch(name(&number), 1, labels.clone()));
        for (label, &(action, unit)) in labels.into_iter().zip(units) {
            self.builder.emit(Stmt::Label(label));
            self.locate(&unit.span, false);
            self.noting(|translator| {
                let value = match action {
                    INNER_FORMAT => translator.strong(unit, FORMAT)?,
                    _ => Value::settled(INT, [translator.meek(unit, INT)?]),
                };
                translator.store(&name(&result), &value);
                Ok(())
            });
            self.builder.emit(Stmt::Return(None));
        }
    }
}
