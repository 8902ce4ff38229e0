//! How a compiler lays out a value, so that the monitor can show it. Places and sizes count long
//! words.

use serde::{Deserialize, Serialize};

/// A part of a record.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Field {
    /// As the source spells it.
    pub name: String,
    /// Its place in the record.
    pub offset: u32,
    /// A place in the source map's list of representations.
    pub representation: usize,
}

/// Each `usize` is a place in the source map's list of representations.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Representation {
    /// A long integer.
    Integer,
    /// See [`crate::real_words`].
    Real,
    /// A real whose second word is -1 until it is assigned.
    RealOrUnset,
    /// The code of a character.
    Character,
    /// An integer that stands for one of these names, counting from 0.
    Named(Vec<String>),
    /// So many words of 32 members each, the lowest in the last digit.
    Set {
        /// The representation of a member.
        member: usize,
        /// Its length.
        words: u32,
    },
    /// Values of their own representations, side by side.
    Record(Vec<Field>),
    /// Elements whose bounds are fixed.
    Array {
        /// The first subscript.
        low: i64,
        /// The number of elements.
        length: u32,
        /// From one element to the next.
        stride: u32,
        /// The representation of an element.
        element: usize,
    },
    /// The place of the first element, and then for each dimension its lower bound, upper bound and
    /// stride.
    Described {
        /// The number of subscripts.
        dimensions: u32,
        /// The representation of an element.
        element: usize,
    },
    /// A hash table: its place and its number of slots. A slot is a word that is 0 if it is free,
    /// subscripts and a real.
    Sparse {
        /// The number of subscripts.
        dimensions: u32,
        /// The representation of an element.
        element: usize,
    },
    /// A length, and as many characters.
    Text,
    /// The place of a value, or 0, which the program sees as a pointer.
    Pointer(usize),
    /// The place of the value itself, or 0 while there is none.
    Indirect(usize),
    /// A word that tells which of these the value is, and from `offset` on that value.
    Tagged {
        /// The place of the value.
        offset: u32,
        /// Each tag with its representation.
        cases: Vec<(i64, usize)>,
    },
    /// Something that is shown only by this description.
    Opaque(String),
    /// The place of a sign, a power of a billion, a count, and so many limbs of nine digits, the
    /// lowest first. A word that is not positive is the number itself, and so is one above 2^25
    /// once that is taken off.
    LongNumber,
    /// The place of four words of 32 bits, the lowest first; or 0 if none is set.
    LongBits,
    /// A value in a part of a word. An array of such has the first in the lowest digits of its
    /// first word, and its stride means nothing.
    Packed {
        /// How many digits lie below it.
        shift: u32,
        /// Its own digits. The sign counts as the word's highest.
        digits: u32,
        /// Whether they are in two's complement.
        is_signed: bool,
        /// How many elements of an array share a word.
        to_a_word: u32,
        /// The representation of the number in those digits.
        meaning: usize,
    },
}

/// How a language prints a record of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Notation {
    /// Two reals, rounded outwards: `[ 1.0E+000, 2.0E+000]`.
    Interval,
    /// Two reals of 16 digits, or two intervals, in round brackets.
    BracketedPair,
    /// Two reals of 15 digits, each with its sign.
    SignedPair,
}

impl Representation {
    /// The representations that it refers to.
    pub(crate) fn parts(&self) -> Vec<usize> {
        use Representation::*;
        match self {
            Set { member: part, .. }
            | Array { element: part, .. }
            | Described { element: part, .. } => vec![*part],
            Sparse { element: part, .. } | Pointer(part) | Indirect(part) => vec![*part],
            Packed { meaning, .. } => vec![*meaning],
            Record(fields) => fields.iter().map(|field| field.representation).collect(),
            Tagged { cases, .. } => cases.iter().map(|case| case.1).collect(),
            _ => Vec::new(),
        }
    }
}
