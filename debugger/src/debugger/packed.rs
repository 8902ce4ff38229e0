//! Values that have only a part of a word, as the components of Pascal's packed structures do.

use zam_emulator::{Address, Word};
use zam_sas::Representation;

use super::layout::moved;
use super::{Debugger, Place, Refusable};

/// The sign counts as the highest.
const WORD_DIGITS: u32 = 36;

/// How a value lies in its word.
#[derive(Clone, Copy)]
pub(super) struct Packed {
    shift: u32,
    digits: u32,
    /// Whether they are in two's complement.
    is_signed: bool,
    /// As an element of an array.
    to_a_word: i64,
    /// What the number in those digits means.
    pub meaning: usize,
}

impl Packed {
    fn mask(self) -> u64 {
        (1 << self.digits) - 1
    }

    /// The lowest number that it can hold.
    fn least(self) -> i64 {
        if self.is_signed {
            -(1 << (self.digits - 1))
        } else {
            0
        }
    }

    /// The words that so many elements take.
    pub fn words_for(self, elements: i64) -> i64 {
        elements.saturating_add(self.to_a_word - 1) / self.to_a_word
    }
}

impl Debugger {
    /// How values of a representation share a word, if they do.
    pub(super) fn packing(&self, representation: usize) -> Option<Packed> {
        let &Representation::Packed {
            shift,
            digits,
            is_signed,
            to_a_word,
            meaning,
        } = self.described(representation)?
        else {
            return None;
        };
        Some(Packed {
            shift: shift.min(WORD_DIGITS),
            digits: digits.clamp(1, WORD_DIGITS),
            is_signed,
            to_a_word: to_a_word.clamp(1, WORD_DIGITS).into(),
            meaning,
        })
    }

    /// The same for the value at a place.
    pub(super) fn packing_at(&self, place: &Place) -> Option<Packed> {
        let mut packed = self.packing(place.representation?)?;
        let before = place.slot.saturating_mul(packed.digits);
        packed.shift = packed.shift.saturating_add(before).min(WORD_DIGITS);
        Some(packed)
    }

    /// The element of a row at a distance from the first.
    pub(super) fn element_in_row(
        &self,
        first: Address,
        distance: i64,
        stride: i64,
        element: usize,
    ) -> Place {
        let Some(Packed { to_a_word, .. }) = self.packing(element) else {
            return self.typed_place(moved(first, distance.wrapping_mul(stride)), element);
        };
        Place {
            slot: distance.rem_euclid(to_a_word) as u32,
            ..self.typed_place(moved(first, distance / to_a_word), element)
        }
    }

    /// The number at a place that has a word or a part of one.
    pub(super) fn whole_number(&self, place: &Place) -> i64 {
        let word = self.long(place.address, 0);
        let Some(packed) = self.packing_at(place) else {
            return word.integer();
        };
        let digits = (word.bits() >> packed.shift & packed.mask()) as i64;
        ((digits - packed.least()) & packed.mask() as i64) + packed.least()
    }

    /// The word at a place, with a new value in the place's own digits.
    pub(super) fn with_packed_value(
        &self,
        place: &Place,
        packed: Packed,
        value: i64,
    ) -> Refusable<Word> {
        let (least, most) = (packed.least(), packed.least() + packed.mask() as i64);
        if !(least..=most).contains(&value) {
            return Err(format!(
                "this packed component holds only {least} to {most}"
            ));
        }
        let others = self.long(place.address, 0).bits() & !(packed.mask() << packed.shift);
        Ok(Word::from_bits(
            others | (value as u64 & packed.mask()) << packed.shift,
        ))
    }

    /// The representation that says what the value at a place means.
    pub(super) fn meaning(&self, place: &Place) -> Option<&Representation> {
        let packed = self.packing_at(place).map(|packed| packed.meaning);
        self.described(packed.or(place.representation)?)
    }
}
