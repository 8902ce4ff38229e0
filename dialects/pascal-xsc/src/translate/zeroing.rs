//! Acts on what the flow of data shows: clears what may be read first, and warns where it surely
//! is.

use zam_backend::runtime::fill;
use zam_backend::{Expr, Name, Stmt, assign};
use zam_source::Span;

use super::Translator;
use super::flow::Local;
use super::strict::undefining;
use crate::value::{Form, Value};

/// Up to so many words are made zero without a loop.
const SHORT_FILL: i64 = 6;

/// The variable of the intermediate form that an address names or is.
fn variable_at(address: &Expr) -> Option<&Name> {
    match address {
        Expr::Address(scalar) => variable_at(scalar),
        Expr::Name(variable) => Some(variable),
        _ => None,
    }
}

impl Translator<'_> {
    /// Begins to follow a new variable or result.
    pub(super) fn followed(&mut self, mut variable: Value) -> Value {
        let is_watched = !self.unit.is_built_in();
        let part = self.flow.add_variable(variable.ty, is_watched, &self.types);
        // Globals and the elements of dynamic arrays are zero already.
        if let Form::Stored(address) = &variable.form
            && self.frames.depth() > 0
        {
            let latest = self.builder.routine().locals.last().map(|last| &last.name);
            self.flow.add_local(Local {
                words: part.reach.clone(),
                address: address.clone(),
                name: latest.filter(|_| latest == variable_at(address)).cloned(),
                may_be_set_early: false,
            });
        }
        variable.part = Some(part);
        variable
    }

    /// Translates a part that the run may pass by.
    pub(super) fn perhaps<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.flow.assigned().clone();
        let result = part(self);
        *self.flow.assigned() = before;
        result
    }

    /// Translates a part that may run again.
    pub(super) fn repeatedly<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        self.flow.usage().open_way_back();
        let result = part(self);
        self.flow.usage().close_way_back();
        result
    }

    /// At the `end` of a block, warns of the variables that it surely reads first.
    pub(super) fn warn_of_early_reads(&mut self, end: &Span) {
        let spans = self.flow.usage().take_early_reads();
        // A statement with an error may have been meant to assign.
        let is_unsure = || self.messages.has_errors() || self.unit.has_syntax_error_before(end.end);
        if spans.is_empty() || is_unsure() {
            return;
        }
        for span in spans {
            let written = self.written(&span);
            let message = format!("{written} is read before anything is assigned to it");
            let hint = match self.unit.strict {
                true => "with --strict it starts undefined",
                false => "it starts at zero here, but other Pascals leave it undefined",
            };
            self.messages
                .report(self.warning(&span, message).hint(hint));
        }
    }

    /// What the routine in hand must do first, so that its variables seem to start at zero, or
    /// in a strict program undefined.
    pub(super) fn zeroing(&mut self) -> Vec<Stmt> {
        let mut code = Vec::new();
        for local in self.flow.take_locals() {
            if self.unit.strict {
                let words = (local.words.end - local.words.start) as i64;
                code.push(undefining(local.address, words));
                continue;
            }
            let Some(needed) = self.flow.usage().to_be_zeroed(&local.words) else {
                self.show_as_zero(&local);
                continue;
            };
            let is_whole = needed.end - needed.start == local.words.end - local.words.start;
            if !is_whole && !local.may_be_set_early {
                self.show_as_zero(&local);
            }
            let (start, end) = (needed.start as i64, needed.end as i64);
            let is_scalar = matches!(local.address, Expr::Address(_));
            match local.name {
                Some(name) if is_whole || is_scalar => code.push(Stmt::Clear(name)),
                _ if end - start <= SHORT_FILL => {
                    let clear = |offset: i64| assign(local.address.clone().word(offset), 0);
                    code.extend((start..end).map(clear));
                }
                _ => code.push(fill(local.address + start, 0, end - start)),
            }
        }
        code
    }

    /// Lets the monitor show zero in a variable that the code does not clear.
    fn show_as_zero(&mut self, local: &Local) {
        if let Some(variable) = variable_at(&local.address)
            && !self.unit.is_built_in()
        {
            let routine = &self.builder.routine().name;
            let words = (local.words.end - local.words.start) as u32;
            let description = &mut self.shown.description;
            description.starts_at_zero(routine, variable, words);
        }
    }
}
