//! Parallel clauses. Each unit becomes a routine, which `processes.zir` runs.

use zam_source::Span;

use super::routine::Heading;
use super::{Translated, Translator};
use crate::modes::{Mode, VOID};
use crate::runtime;
use crate::syntax::{Kind, Unit};

impl Translator {
    pub(super) fn parallel_clause(&mut self, clause: &Unit, span: &Span) -> Translated {
        let units = match &clause.kind {
            Kind::Display(units) if !units.is_empty() => units,
            _ => return Err(self.error(span, "PAR needs two units or more, parted by commas")),
        };
        for unit in units {
            self.noting(|translator| translator.process(unit));
        }
        self.writes += 1;
        self.locate(span, false);
        self.builder.emit(runtime::suspend());
        Ok(())
    }

    fn process(&mut self, unit: &Unit) -> Translated {
        let heading = Heading {
            routine: &self.builder.fresh("process"),
            shown: "a process",
            mode: self.modes.number(Mode::Proc(Vec::new(), VOID)),
            span: &unit.span,
            tags: &[],
        };
        let routine = self.routine_from(heading, |translator, _| {
            translator.builder.emit_all(translator.step(unit));
            translator.strong(unit, VOID)
        })?;
        let parts = self.parts(&routine);
        let level = self.level_of_call();
        self.builder
            .emit(runtime::add_process(&parts[0], &parts[1], level));
        Ok(())
    }
}
