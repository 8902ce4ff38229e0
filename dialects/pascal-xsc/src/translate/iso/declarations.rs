//! Variant parts, and routines that are declared forward.

use zam_source::Span;

use crate::symbols::Callable;
use crate::syntax::{Heading, Outcome};
use crate::translate::Translator;
use crate::translate::case::Chosen;
use crate::types::TypeId;

impl Translator<'_> {
    /// The constants of a variant part, which are sorted, must be just the values of its tag.
    pub(crate) fn check_variants_cover(&mut self, tag: TypeId, constants: &[Chosen], span: &Span) {
        let Some((low, high)) = self.types.bounds(tag) else {
            return;
        };
        let mut uncovered = low;
        for constant in constants {
            let (first, last) = constant.values().into_inner();
            if first < low || last > high {
                let message = "in ISO Pascal a variant's constant is a value of its tag's type";
                self.violation(&constant.span, "6.4.3.3", message);
            }
            if first <= uncovered {
                uncovered = uncovered.max(last + 1);
            }
        }
        if uncovered <= high {
            let value = self.types.ordinal_text(self.types.base(tag), uncovered);
            let message =
                format!("in ISO Pascal each value of a tag has a variant, and {value} has none");
            self.violation(span, "6.4.3.3", message);
        }
    }

    /// For the heading above the body of a routine that was declared forward.
    pub(crate) fn check_second_heading(&mut self, heading: &Heading, awaited: &Callable) {
        let is_procedure = matches!(heading.result, Outcome::None);
        let message = if !heading.is_bare() {
            "in ISO Pascal only the name of a routine is repeated after `forward`"
        } else if is_procedure != awaited.signature.result.is_none() {
            "in ISO Pascal the word `procedure` or `function` is that of the forward declaration"
        } else {
            return;
        };
        self.violation(&heading.name.span, "6.6.1", message);
    }
}
