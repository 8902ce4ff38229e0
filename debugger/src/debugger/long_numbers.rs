//! ALGOL 68's LONG values, as [`Representation::LongNumber`](zam_sas::Representation) and
//! `LongBits` describe them.

use super::Debugger;
use super::layout::moved;

const SMALL_BIAS: i64 = 1 << 25;
const LIMB_DIGITS: i64 = 9;
/// A number is shown to so many limbs, and with an exponent if it needs more zeros than this.
const MOST_LIMBS: i64 = 12;
const MOST_ZEROS: i64 = 20;

/// Digits of which the last counts a power of ten.
fn with_point(digits: &str, power: i64) -> String {
    let before_point = digits.len() as i64 + power;
    let zeros = |count: i64| "0".repeat(count as usize);
    if power > MOST_ZEROS || before_point < -MOST_ZEROS {
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{first}{point}{rest}e{}", before_point - 1)
    } else if power >= 0 {
        format!("{digits}{}", zeros(power))
    } else if before_point <= 0 {
        format!("0.{}{digits}", zeros(-before_point))
    } else {
        let (whole, fraction) = digits.split_at(before_point as usize);
        format!("{whole}.{fraction}")
    }
}

impl Debugger {
    pub(super) fn long_number(&self, value: i64) -> String {
        if value <= 0 || value > SMALL_BIAS {
            return (value - SMALL_BIAS * i64::from(value > 0)).to_string();
        }
        let word = |offset: i64| self.long(moved(0, value), offset).integer();
        let [sign, low, count] = [0, 1, 2].map(word);
        let left_out = (count - MOST_LIMBS).max(0);
        let limb = |place| format!("{:09}", word(3 + place).abs());
        let limbs: String = (left_out..count).rev().map(limb).collect();
        let digits = limbs.trim_matches('0');
        if digits.is_empty() {
            return "0".into();
        }
        let zeros = limbs.len() - limbs.trim_end_matches('0').len();
        let power = LIMB_DIGITS * (low + left_out) + zeros as i64;
        let minus = if sign < 0 { "-" } else { "" };
        if left_out > 0 {
            let (first, rest) = digits.split_at(1);
            return format!("{minus}{first}.{rest}…e{}", power + rest.len() as i64);
        }
        format!("{minus}{}", with_point(digits, power))
    }

    pub(super) fn long_bits(&self, value: i64) -> String {
        let piece = |place: i64| match value {
            0 => 0,
            _ => u128::from(self.long(moved(0, value), place).magnitude() as u32) << (32 * place),
        };
        format!("16r{:x}", (0..4).map(piece).sum::<u128>())
    }
}
