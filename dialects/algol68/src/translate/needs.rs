//! What a program needs of the library. That asks these constants before it calls a part, so the
//! optimiser can drop the parts that no value or pattern of the program can reach.

use std::collections::HashSet;

use zam_backend::{Expr, Item, Type};
use zam_emulator::Model;

use super::Translator;
use crate::modes::{BITS, LONG_BITS, LONG_INT, LONG_LONG_BITS, ModeId, REAL};

#[derive(Default)]
pub struct Needs {
    /// Whether the standard files must be opened.
    pub files: bool,
    /// The actions of the steps of all formats.
    pub actions: HashSet<u8>,
    /// Whether a pattern has more arguments than a width.
    pub decimals: bool,
}

impl Translator {
    /// Whether the library may meet one of some modes among others.
    fn has_entry_of(&self, modes: impl IntoIterator<Item = ModeId>) -> bool {
        modes.into_iter().any(|mode| self.tables.has_entry(mode))
    }

    pub(super) fn has_long_modes(&self) -> bool {
        self.has_entry_of(LONG_INT..=LONG_LONG_BITS)
    }

    /// The constants that the library uses, and does not define.
    pub(super) fn given_constants(&self, model: Model) -> Vec<Item> {
        let has_pattern = |letters: &[u8]| {
            let mut letters = letters.iter();
            Expr::from(letters.any(|letter| self.needs.actions.contains(letter)))
        };
        let has_fractions =
            self.needs.decimals || self.has_entry_of([REAL]) || self.has_long_modes();
        let given = [
            (
                "LONG_LONG_LIMBS",
                Expr::Word(self.features.long_long_limbs.into()),
            ),
            ("IS_WIDE", model.is_wide().into()),
            ("HAS_REALS", self.has_entry_of([REAL]).into()),
            ("HAS_FRACTIONS", has_fractions.into()),
            (
                "HAS_BITS",
                self.has_entry_of([BITS, LONG_BITS, LONG_LONG_BITS]).into(),
            ),
            ("HAS_INTEGRAL_PATTERN", has_pattern(b"D")),
            ("HAS_REAL_PATTERN", has_pattern(b"FZ")),
            ("HAS_STRING_PATTERN", has_pattern(b"A")),
            ("HAS_CHOICE_PATTERN", has_pattern(b"BC")),
            ("HAS_PERCENT_PATTERN", has_pattern(b"P")),
        ];
        let constant = |(name, value): (&str, Expr)| Item::Constant(name.into(), Type::Word, value);
        given.map(constant).into()
    }
}
