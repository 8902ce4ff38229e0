//! The run-time errors of ISO 7185 that only a strict program detects. In any other, nothing here
//! writes code.
//!
//! A strict program works subscripts and pointers out into temporaries, so a variable's address
//! can be used for a check and then again.

mod references;
mod undefined;
mod variants;

use zam_backend::Stmt;

pub use self::undefined::undefining;
use super::Translator;
use crate::types::{INTEGER, TypeId};
use crate::value::Value;

/// A message quotes no more of the text.
const LONGEST_QUOTATION: usize = 40;

impl Translator<'_> {
    /// A variable as it is written, or its beginning, for a message of the run.
    fn quoted(&self, variable: &Value) -> String {
        let is_plain = |own: &char| own.is_alphanumeric() || " _.,^[]()+-*'".contains(*own);
        let written = self.written(&variable.span);
        let plain = written.chars().take_while(is_plain).take(LONGEST_QUOTATION);
        match String::from_iter(plain) {
            whole if whole == written => whole,
            beginning => beginning + "...",
        }
    }

    /// The bounds of an argument must be values of its conformant array's index types.
    pub(super) fn need_bounds_of_schema(&mut self, schema: TypeId, array: &Value) {
        if !self.unit.strict {
            return;
        }
        let rank = self.types.dynamic_rank(schema);
        for (level, dimension) in self.view(array, rank).dimensions.into_iter().enumerate() {
            let row = self.types.array(self.types.inside(schema, level));
            let index = row.map(|parts| parts.0).filter(|&index| index != INTEGER);
            let Some((low, high)) = index.and_then(|index| self.types.bounds(index)) else {
                continue;
            };
            for bound in [dimension.low, dimension.high] {
                self.emit(Stmt::Do(self.within(bound, low, high, "the array's bound")));
            }
        }
    }
}
