//! Series: their ranges, and the units that give them a value.

use zam_backend::{Building, Expr, Stmt};
use zam_source::{Failure, Span};

use super::{Clause, Code, Phrase, Shape, Translated, Translator};
use crate::syntax::{Item, Kind, Series, Unit};

/// The units that can give a series its value.
#[derive(Default)]
struct Completions {
    /// The code in front of each.
    before: Vec<Code>,
    phrases: Vec<Phrase>,
}

impl Translator {
    pub(super) fn series(&mut self, series: &Series) -> Translated<Phrase> {
        let phrase = self.open_series(series, &series.span)?;
        self.ranges.pop();
        Ok(phrase)
    }

    /// Leaves its range open, to reach as far as a span, even if it fails.
    pub(super) fn open_series(&mut self, series: &Series, reach: &Span) -> Translated<Phrase> {
        let is_unit = |item: &Item| matches!(item, Item::Unit(_) | Item::Completion(_));
        let is_label = |item: &Item| matches!(item, Item::Label(_));
        let declares = !series.items.iter().all(is_unit);
        self.open_range(reach, declares);
        self.range().is_local = !series.items.iter().all(|own| is_unit(own) || is_label(own));

        // The code around a series is written after its own, but may run before it.
        let Completions {
            mut before,
            phrases,
        } = self.with_own_pool(|translator| translator.items(series))?;
        before[0].splice(0..0, std::mem::take(&mut self.range().opening));
        let end = (phrases.len() > 1).then(|| self.builder.fresh("completed"));
        let assemble = move |completions: Vec<Code>| {
            let mut code = Code::new();
            for (before, completion) in before.into_iter().zip(completions) {
                code.extend(before);
                code.extend(completion);
                code.extend(end.clone().map(Stmt::Goto));
            }
            code.extend(end.map(Stmt::Label));
            code
        };
        let clause = Clause {
            branches: phrases,
            assemble: Box::new(assemble),
            scope: Some(self.scope()).filter(|scope| declares && *scope != Expr::Word(0)),
        };
        Ok(Phrase::new(Shape::Clause(clause), &series.span))
    }

    fn items(&mut self, series: &Series) -> Translated<Completions> {
        self.declare_modes(&series.items);
        let declared: Vec<_> = series.items.iter().map(|own| self.announce(own)).collect();
        for item in &series.items {
            self.announce_unknown(item);
        }
        let mut completions = Completions::default();
        let mut code = Code::new();
        for (item, found) in series.items.iter().zip(declared) {
            if let Item::Completion(unit) = item {
                code.extend(self.step(unit));
                completions.before.push(std::mem::take(&mut code));
                let phrase = self.noting(|translator| translator.unit(unit));
                completions.phrases.extend(phrase);
            } else {
                let (own, _) = self.capture(|translator| {
                    Ok(translator.releasing(|inner| inner.noting(|inner| inner.item(item, found))))
                })?;
                code.extend(own);
            }
        }
        // After a syntax error, the last unit may be only a piece of the one that was meant.
        if completions.phrases.len() < completions.before.len() || series.is_broken() {
            return Err(Failure::AlreadyReported);
        }
        Ok(completions)
    }

    /// The monitor stops at each unit of a series, but not at one that only encloses others.
    pub(super) fn step(&self, unit: &Unit) -> Option<Stmt> {
        let only_encloses = matches!(unit.kind, Kind::Closed(_) | Kind::Choice(_));
        self.position(&unit.span, !only_encloses)
    }
}
