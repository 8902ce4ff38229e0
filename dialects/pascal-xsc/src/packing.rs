//! How the components of packed structures share words.
//!
//! Here a type is *dense* if they really do. One that is written with `packed` is *spread* instead,
//! a word to a component, if the program needs that: see [`crate::translate`]'s `spreading`.

use crate::types::{INTEGER, TypeId, Types};

/// The binary digits of a word, without its sign.
pub const WORD_DIGITS: i64 = 35;
/// The elements of an array fill so many of them, which makes the number in a word a power of two.
const ARRAY_DIGITS: i64 = 32;
/// Four bytes fill a word with its sign. Programs copy integers and reals through a variant that is
/// an array of bytes, and so lose nothing.
const BYTE_DIGITS: i64 = 9;

/// The binary digits that hold a component. Zero is all zeros, as variables start so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digits {
    pub count: i64,
    /// Whether they are in two's complement.
    pub is_signed: bool,
}

impl Digits {
    /// Those of the characters of a string.
    pub const OF_CHARACTERS: Digits = Digits {
        count: 8,
        is_signed: false,
    };

    /// The fewest that hold an ordinal type, if they are fewer than a word's.
    pub fn of_field(ty: TypeId, types: &Types) -> Option<Digits> {
        let (low, high) = types.bounds(ty)?;
        let is_signed = low < 0;
        let largest = if is_signed { high.max(-low - 1) } else { high };
        let of_size = i64::from(i64::BITS - largest.leading_zeros());
        let count = (of_size + i64::from(is_signed)).max(1);
        (count < WORD_DIGITS).then_some(Digits { count, is_signed })
    }

    /// Those of an element of an array, if a word holds two at least.
    pub fn of_element(ty: TypeId, types: &Types) -> Option<Digits> {
        let Digits { count, is_signed } = Digits::of_field(ty, types)?;
        let count = match count.cast_unsigned().next_power_of_two().cast_signed() {
            8 if types.base(ty) == INTEGER && !is_signed => BYTE_DIGITS,
            count => count,
        };
        (2 * count <= ARRAY_DIGITS).then_some(Digits { count, is_signed })
    }

    /// Whether they are those of an array's bytes.
    pub fn are_of_bytes(self) -> bool {
        self.count == BYTE_DIGITS
    }

    /// How many elements of an array a word holds.
    pub fn to_a_word(self) -> i64 {
        if self.are_of_bytes() {
            4
        } else {
            ARRAY_DIGITS / self.count
        }
    }

    /// The words that so many elements take.
    pub fn words_for(self, elements: i64) -> i64 {
        (elements + self.to_a_word() - 1) / self.to_a_word()
    }

    /// A one in each of them.
    pub fn mask(self) -> i64 {
        (1 << self.count) - 1
    }
}

/// The part of a word in which a field lies.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    /// The number of digits below it.
    pub shift: i64,
    pub digits: Digits,
}

/// What names a dense type in every translation of a program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The name of a text, and an offset in it.
    Written(String, usize),
    /// Conformant arrays are handed on from routine to routine, so like ones are treated as one.
    Conformant(Digits),
}

/// The words of a dense string.
pub fn string_words(characters: &[u8]) -> impl Iterator<Item = i64> {
    let digits = Digits::OF_CHARACTERS;
    let join = move |word: i64, &character: &u8| word << digits.count | i64::from(character);
    let groups = characters.chunks(digits.to_a_word() as usize);
    groups.map(move |group| group.iter().rev().fold(0, join))
}
