//! Words of 36 bits in sign and magnitude, and the scales in which they are read as numbers.

use std::fmt;

use bitvec::field::BitField;
use bitvec::prelude::{BitArray, BitBox, Msb0};
use serde::{Deserialize, Serialize};

const DIGITS: usize = 36;
pub(crate) const SIGN: u64 = 1 << 35;
pub(crate) const MAGNITUDE: u64 = SIGN - 1;
pub(crate) const RIGHT_HALF: u64 = (1 << 18) - 1;
pub(crate) const LEFT_HALF: u64 = RIGHT_HALF << 18;

/// A long word. A short word is held as the machine uses it: in the left half, with the right half
/// zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "u64")]
pub struct Word(pub(crate) u64);

/// The length of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Size {
    Short,
    Long,
}

impl Size {
    /// How many addresses an operand of this length takes.
    pub const fn cells(self) -> u32 {
        match self {
            Size::Short => 1,
            Size::Long => 2,
        }
    }

    /// The largest integer that an operand of this length holds.
    pub const fn largest(self) -> i64 {
        match self {
            Size::Short => (1 << 17) - 1,
            Size::Long => MAGNITUDE as i64,
        }
    }
}

impl Word {
    /// Plus zero.
    pub const ZERO: Word = Word(0);

    /// The word made of the low 36 bits.
    pub const fn from_bits(bits: u64) -> Word {
        Word(bits & (SIGN | MAGNITUDE))
    }

    /// The word with this sign and the low 35 bits of the magnitude.
    pub const fn new(negative: bool, magnitude: u64) -> Word {
        Word((negative as u64) << 35 | magnitude & MAGNITUDE)
    }

    /// An integer with its unit in bit 35. Digits that do not fit are lost.
    pub const fn from_integer(value: i64) -> Word {
        Word::new(value < 0, value.unsigned_abs())
    }

    /// An integer with its unit in bit 17. Digits that do not fit are lost.
    pub const fn from_short_integer(value: i64) -> Word {
        Word::new(value < 0, value.unsigned_abs() << 18)
    }

    /// An integer as an operand of the given length holds it.
    pub const fn from_sized_integer(value: i64, size: Size) -> Word {
        match size {
            Size::Short => Word::from_short_integer(value),
            Size::Long => Word::from_integer(value),
        }
    }

    /// The long word made of two short words of 18 bits.
    pub const fn from_halves(left: u32, right: u32) -> Word {
        Word((left as u64 & RIGHT_HALF) << 18 | right as u64 & RIGHT_HALF)
    }

    /// The 36 bits, with the sign highest.
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// The word with ones in these places, as the desk numbers them: from 0, the sign, to 35.
    /// Other numbers are passed over.
    pub fn with_ones(places: impl IntoIterator<Item = usize>) -> Word {
        let mut digits = Word::ZERO.digits();
        for place in places.into_iter().filter(|&place| place < DIGITS) {
            digits.set(place, true);
        }
        Word(digits.load_be())
    }

    /// The 36 digits in the order of the desk's lamps and keys, the sign first.
    pub fn digits(self) -> BitBox<u8, Msb0> {
        let all = BitArray::<_, Msb0>::new(self.0.to_be_bytes());
        let mut digits = all[all.len() - DIGITS..].to_bitvec();
        digits.force_align();
        digits.into_boxed_bitslice()
    }

    /// The two short words, the left one first.
    pub const fn halves(self) -> [u32; 2] {
        [(self.0 >> 18) as u32, (self.0 & RIGHT_HALF) as u32]
    }

    /// True for minus zero too.
    pub const fn is_negative(self) -> bool {
        self.0 & SIGN != 0
    }

    /// The 35 bits after the sign.
    pub const fn magnitude(self) -> u64 {
        self.0 & MAGNITUDE
    }

    /// With the other sign, even if it is zero.
    pub const fn negated(self) -> Word {
        Word(self.0 ^ SIGN)
    }

    /// The value with the unit in bit 35.
    pub const fn integer(self) -> i64 {
        if self.is_negative() {
            -(self.magnitude() as i64)
        } else {
            self.0 as i64
        }
    }

    /// The value of the left half, with the unit in bit 17.
    pub const fn short_integer(self) -> i64 {
        self.integer() / (1 << 18)
    }

    /// The integer that an operand of the given length holds.
    pub const fn sized_integer(self, size: Size) -> i64 {
        match size {
            Size::Short => self.short_integer(),
            Size::Long => self.integer(),
        }
    }

    /// Groups of three octal digits with dots between them: two for a short word, four for a long
    /// one.
    pub fn octal(self, size: Size) -> String {
        let mut text = String::with_capacity(15);
        for place in 0..6 * size.cells() {
            if place > 0 && place % 3 == 0 {
                text.push('.');
            }
            text.push(char::from(b'0' + (self.0 >> (33 - 3 * place) & 7) as u8));
        }
        text
    }

    /// The shortest decimal number that rounds to this word in the given scale.
    pub fn decimal(self, scale: Scale) -> String {
        let sign = if self.is_negative() { "-" } else { "" };
        let unit = 1u128 << scale.fraction_bits();
        let magnitude = u128::from(self.magnitude());
        let mut places = 0;
        loop {
            let power = 10u128.pow(places);
            let digits = (magnitude * power + unit / 2) / unit;
            if (digits * unit + power / 2) / power == magnitude {
                let width = places.max(1) as usize;
                return format!("{sign}{}.{:0width$}", digits / power, digits % power);
            }
            places += 1;
        }
    }
}

impl From<u64> for Word {
    fn from(bits: u64) -> Word {
        Word::from_bits(bits)
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.octal(Size::Long))
    }
}

/// A binary scale: the number of a word's digits that stand before the point, 0 to 35.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scale(u8);

/// The binary scale of each decimal scale (Łukaszewicz 1961).
const BINARY_OF_DECIMAL: [u8; 11] = [0, 4, 7, 10, 14, 17, 20, 24, 27, 30, 35];

impl Scale {
    /// All digits after the point.
    pub const FRACTION: Scale = Scale(0);
    /// Decimal scale 4, in force when a program starts.
    pub const DEFAULT: Scale = Scale(14);

    /// The scale with so many binary digits before the point, from 0 to 35.
    pub fn binary(digits: i64) -> Option<Scale> {
        u8::try_from(digits)
            .ok()
            .filter(|&digits| digits <= 35)
            .map(Scale)
    }

    /// The scale of so many decimal digits before the point, from 0 to 10.
    pub fn decimal(digits: i64) -> Option<Scale> {
        BINARY_OF_DECIMAL
            .get(usize::try_from(digits).ok()?)
            .copied()
            .map(Scale)
    }

    /// The digits before the point.
    pub const fn integer_bits(self) -> u32 {
        self.0 as u32
    }

    /// The digits after the point.
    pub const fn fraction_bits(self) -> u32 {
        35 - self.0 as u32
    }

    /// The smallest decimal scale that holds all that this scale holds.
    pub fn covering_decimal(self) -> u32 {
        BINARY_OF_DECIMAL.partition_point(|&binary| binary < self.0) as u32
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if BINARY_OF_DECIMAL.contains(&self.0) {
            write!(
                formatter,
                "decimal scale {} (binary {})",
                self.covering_decimal(),
                self.0
            )
        } else {
            write!(formatter, "binary scale {}", self.0)
        }
    }
}
