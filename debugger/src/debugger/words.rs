//! Single words: how they are read, and the words for what a user types.

use zam_emulator::{Scale, Size, Word};
use zam_sas::{Representation, ValueKind, decimal_word, octal_word, paging};

use super::place::size_of;
use super::{Debugger, Place, Refusable};

impl Debugger {
    /// The scale in force.
    pub(super) fn scale(&self) -> Scale {
        self.program().scale(self.machine())
    }

    /// Whether long words are fractions. The dialects have no scale, and count in whole words.
    pub fn has_scale(&self) -> bool {
        !self.is_typed() && !paging::is_paged(self.machine())
    }

    /// How a long word is read that no variable describes.
    pub(super) fn word_kind(&self) -> ValueKind {
        if self.has_scale() {
            ValueKind::Fraction
        } else {
            ValueKind::LongInteger
        }
    }

    /// A long word that no variable describes, as a number.
    pub fn show_long(&self, word: Word) -> String {
        self.show_word(word, self.word_kind())
    }

    /// A word as a number of a kind.
    pub(crate) fn show_word(&self, word: Word, kind: ValueKind) -> String {
        match kind {
            ValueKind::Fraction => word.decimal(self.scale()),
            _ => word.sized_integer(size_of(kind)).to_string(),
        }
    }

    /// register = "$A" | "$M" | "$B" | "$PC" | "$DRUM" | "$OVERFLOW"
    pub(crate) fn register(&self, text: &str) -> Option<(Word, ValueKind)> {
        let registers = &self.machine().registers;
        let integer = match text.to_ascii_uppercase().as_str() {
            "$A" => return Some((registers.a, self.word_kind())),
            "$M" => return Some((registers.m, self.word_kind())),
            "$B" => registers.b(),
            "$PC" => registers.counter().into(),
            "$DRUM" => registers.drum,
            "$OVERFLOW" => registers.overflow.into(),
            _ => return None,
        };
        Some((Word::from_integer(integer), ValueKind::LongInteger))
    }

    /// The word for a number or an octal word that is typed for a place of this kind.
    pub(crate) fn word(&self, text: &str, kind: ValueKind) -> Refusable<Word> {
        let size = size_of(kind);
        let has_four_groups = text.matches('.').count() == 3;
        let octal_digits = text
            .strip_prefix(['≡', '['])
            .or(has_four_groups.then_some(text));
        if let Some(digits) = octal_digits {
            let fits = |word: &Word| size == Size::Long || word.halves()[1] == 0;
            let word = octal_word(digits).filter(fits);
            return word.ok_or(format!("`{text}` is no octal word of this length"));
        }
        if kind == ValueKind::Fraction {
            let word = decimal_word(text, self.scale(), size);
            return word.ok_or(format!("`{text}` is no number of {}", self.scale()));
        }
        let largest = size.largest();
        match text.parse::<i64>() {
            Ok(value) if (-largest..=largest).contains(&value) => {
                Ok(Word::from_sized_integer(value, size))
            }
            _ => Err(format!(
                "`{text}` is no integer from -{largest} to {largest}"
            )),
        }
    }

    /// The same for a register or an address. A long word takes a fraction of the scale, whatever
    /// it is shown as.
    pub(crate) fn bare_word(&self, text: &str, kind: ValueKind, size: Size) -> Refusable<Word> {
        let has_point = text.matches('.').count() == 1;
        if has_point && size == Size::Long && !self.has_scale() {
            self.word(text, ValueKind::Fraction)
        } else {
            self.word(text, kind)
        }
    }

    /// The words for a value that is typed for a place with a representation.
    pub(crate) fn typed_words(&self, place: &Place, text: &str) -> Refusable<Vec<Word>> {
        let words = self.words_meaning(self.meaning(place), text)?;
        match self.packing_at(place) {
            Some(packed) => Ok(vec![self.with_packed_value(
                place,
                packed,
                words[0].integer(),
            )?]),
            None => Ok(words),
        }
    }

    fn words_meaning(&self, meaning: Option<&Representation>, text: &str) -> Refusable<Vec<Word>> {
        let ordinal = |value: usize| vec![Word::from_integer(value as i64)];
        match meaning {
            Some(Representation::Real | Representation::RealOrUnset) => match text.parse::<f64>() {
                Ok(value) if value.is_finite() => Ok(zam_sas::real_words(value).into()),
                _ => Err(format!("`{text}` is no real")),
            },
            Some(Representation::Named(names)) => {
                let value = names
                    .iter()
                    .position(|name| name.eq_ignore_ascii_case(text));
                value
                    .map(ordinal)
                    .ok_or(format!("expected one of {}", names.join(", ")))
            }
            Some(Representation::Character) => match text.as_bytes() {
                [b'\'' | b'"', code, b'\'' | b'"'] => Ok(ordinal((*code).into())),
                _ => Err("expected a character in quotes".into()),
            },
            Some(Representation::Integer) => Ok(vec![self.word(text, ValueKind::LongInteger)?]),
            _ => Err("only a number, a character or a named value can be set".into()),
        }
    }
}
