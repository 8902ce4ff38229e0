//! The least and the greatest value that a word may have.

use zam_emulator::Size;

use crate::Operator::{self, *};

const LARGEST: i64 = Size::Long.largest();
/// Sums of such numbers do not overflow, even when their small constants are moved about.
const MODERATE: i64 = 1 << 33;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const ANY: Range = Range::new(-LARGEST, LARGEST);

    pub const fn new(low: i64, high: i64) -> Range {
        Range { low, high }
    }

    pub const fn at_least(low: i64) -> Range {
        Range::new(low, LARGEST)
    }

    pub const fn at_most(high: i64) -> Range {
        Range::new(-LARGEST, high)
    }

    /// What both allow. In code that is never reached that may be nothing; then it is this one.
    pub fn within(self, other: Range) -> Range {
        let both = Range::new(self.low.max(other.low), self.high.min(other.high));
        if both.low <= both.high { both } else { self }
    }

    pub fn or(self, other: Range) -> Range {
        Range::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn is_moderate(self) -> bool {
        -MODERATE <= self.low && self.high <= MODERATE
    }

    /// The range of a result that may overflow reaches an end of the words.
    pub fn is_clear_of_the_ends(self) -> bool {
        -LARGEST < self.low && self.high < LARGEST
    }

    /// Whether a difference of the two always fits a word, with one to spare.
    pub fn can_be_compared_with(self, other: Range) -> bool {
        self.high - other.low < LARGEST && other.high - self.low < LARGEST
            || self.low >= 0 && other.low >= 0
    }

    /// That of an operation's result. An unchecked one must not overflow, and the run does not go
    /// past a checked one that does.
    pub fn of(operator: Operator, left: Range, right: Range) -> Range {
        let exact = match operator {
            Add | CheckedAdd => Range::new(left.low + right.low, left.high + right.high),
            Subtract | CheckedSubtract => Range::new(left.low - right.high, left.high - right.low),
            Multiply | CheckedMultiply => {
                let with =
                    |factor: i64| [right.low, right.high].map(|own| own.saturating_mul(factor));
                let products = [with(left.low), with(left.high)].into_iter().flatten();
                let ranges = products.map(|own| Range::new(own, own));
                ranges.reduce(Range::or).unwrap_or(Range::ANY)
            }
            Divide if right.low > 0 => {
                Range::new(left.low.min(0) / right.low, left.high.max(0) / right.low)
            }
            Remainder => {
                let most = (right.low.abs().max(right.high.abs()) - 1).max(0);
                Range::new(left.low.clamp(-most, 0), left.high.clamp(0, most))
            }
            BitAnd if right.low >= 0 => Range::new(0, right.high),
            _ if operator.gives_truth() => Range::new(0, 1),
            _ => Range::ANY,
        };
        Range::ANY.within(exact)
    }
}
