//! Written numbers as words.

use num_bigint::BigUint;
use zam_emulator::{Scale, Size, Word};

/// Decimals beyond these cannot change the rounding: every tie between two words has at most 36.
const DECIMALS_THAT_COUNT: usize = 40;

/// The word nearest to a decimal number such as `-3.25`, halves away from zero.
/// There is none if the text is no such number or the number does not fit.
pub fn decimal_word(text: &str, scale: Scale, size: Size) -> Option<Word> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit()) || whole.len() + fraction.len() == 0 {
        return None;
    }
    let whole: u64 = format!("0{whole}").parse().ok()?;
    let fraction = &fraction[..fraction.len().min(DECIMALS_THAT_COUNT)];
    let dropped = if size == Size::Short { 18 } else { 0 };
    let numerator = format!("{whole}{fraction}").parse::<BigUint>().ok()? << scale.fraction_bits();
    let denominator = BigUint::from(10u8).pow(fraction.len() as u32) << dropped;
    let magnitude = u64::try_from(((numerator * 2u8 + &denominator) / (denominator * 2u8)) << dropped).ok()?;
    (magnitude <= Size::Long.largest() as u64).then(|| Word::new(text.starts_with('-') && magnitude != 0, magnitude))
}

/// The word written as up to four groups of three octal digits, from the left: `776.000` is a short word.
pub fn octal_word(text: &str) -> Option<Word> {
    let groups: Vec<&str> = text.split('.').collect();
    let well_formed = |group: &&str| group.len() == 3 && group.bytes().all(|byte| matches!(byte, b'0'..=b'7'));
    if groups.len() > 4 || !groups.iter().all(well_formed) {
        return None;
    }
    Some(Word::from_bits(u64::from_str_radix(&groups.concat(), 8).ok()? << (9 * (4 - groups.len()))))
}
