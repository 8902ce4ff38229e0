//! The words that the denotation of a LONG value stands for. The library's `long/` has their form.

use crate::modes::{LONG_BITS, LONG_INT, LONG_LONG_BITS, LONG_LONG_INT, LONG_REAL, ModeId};

const LIMB_DIGITS: usize = 9;
const SMALL_BIAS: i64 = 1 << 25;
const LARGEST_SMALL: i64 = (1 << 34) - 1;
/// Those of LONG LONG, unless `PR precision` asks for others. They are Genie's.
const USUAL_LIMBS: u32 = 8;
/// With fewer, LONG LONG would not be longer than LONG.
const FEWEST_LIMBS: u32 = 6;

/// The limbs of a LONG LONG number of at least so many digits.
pub fn long_long_limbs(precision: Option<u32>) -> u32 {
    let limbs = |digits: u32| digits.div_ceil(LIMB_DIGITS as u32).max(FEWEST_LIMBS);
    precision.map_or(USUAL_LIMBS, limbs)
}

/// Digits without a zero at either end, of which the last counts a power of ten.
struct Decimal {
    digits: String,
    power: i64,
}

impl Decimal {
    fn new(text: &str) -> Option<Decimal> {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        let zeros = all.len() - all.trim_end_matches('0').len();
        Some(Decimal {
            digits: all.trim_matches('0').into(),
            power: i64::from(exponent.parse::<i32>().ok()?) + zeros as i64 - fraction.len() as i64,
        })
    }

    /// The power of ten of its first digit.
    fn top(&self) -> i64 {
        self.power + self.digits.len() as i64 - 1
    }

    /// Its sign, the place of its first limb, their number, and the limbs.
    fn words(&self) -> Vec<i64> {
        let padding = self.power.rem_euclid(LIMB_DIGITS as i64) as usize;
        let digits = self.digits.clone() + &"0".repeat(padding);
        let value = |limb: &[u8]| {
            let digits = limb.iter().map(|digit| i64::from(digit - b'0'));
            digits.fold(0, |sum, digit| 10 * sum + digit)
        };
        let limbs: Vec<i64> = digits.as_bytes().rchunks(LIMB_DIGITS).map(value).collect();
        let place = self.power.div_euclid(LIMB_DIGITS as i64);
        [vec![1, place, limbs.len() as i64], limbs].concat()
    }
}

/// The value of `16rff` and its kind.
pub fn bits(text: &str) -> Option<u128> {
    let (radix, digits) = text.split_once('r')?;
    match radix.parse() {
        Ok(radix @ (2 | 4 | 8 | 16)) => u128::from_str_radix(digits, radix).ok(),
        _ => None,
    }
}

/// A single word is the value itself, and more need an address. The error tells the limit that the
/// denotation is beyond.
pub fn words(text: &str, mode: ModeId, limbs: u32) -> Result<Vec<i64>, String> {
    if let LONG_BITS | LONG_LONG_BITS = mode {
        let limit = "LONG BITS are up to 128 binary digits, written in radix 2, 4, 8 or 16";
        let value = bits(text).ok_or(limit)?;
        return Ok([0, 32, 64, 96]
            .map(|shift| i64::from((value >> shift) as u32))
            .into());
    }
    let decimal = Decimal::new(text).ok_or("this exponent is too large")?;
    let most_digits = i64::from(limbs) * LIMB_DIGITS as i64;
    let highest_power = if mode == LONG_REAL { 4932 } else { 999_999 };
    match mode {
        _ if decimal.digits.is_empty() || decimal.top() < -highest_power => Ok(vec![0]),
        LONG_INT if text.parse::<i128>().is_err() => Err("this is above long max int".into()),
        LONG_LONG_INT if decimal.top() >= most_digits => Err(format!(
            "this has more than {most_digits} digits, unless PR precision gives more"
        )),
        _ if decimal.top() > highest_power => Err("this is above the largest real".into()),
        _ => Ok(match text.parse::<i64>() {
            Ok(small @ ..=LARGEST_SMALL) => vec![small + SMALL_BIAS],
            _ => decimal.words(),
        }),
    }
}
