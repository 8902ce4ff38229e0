//! The denotations of numbers, which may have blanks among their signs.

use zam_source::Scanner;

use super::symbols::spaced;

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

fn is_radix_digit(character: char) -> bool {
    matches!(character, '0'..='9' | 'a'..='f')
}

/// Takes some signs and the digits after them, if all of that comes next.
fn digits_after(
    scanner: &mut Scanner<'_>,
    signs: &str,
    is_own: fn(char) -> bool,
) -> Option<String> {
    let mut rest = scanner.rest();
    for sign in signs.chars() {
        rest = rest.trim_start().strip_prefix(sign)?;
    }
    if !rest.trim_start().starts_with(is_own) {
        return None;
    }
    let opening = &scanner.rest()[..scanner.rest().len() - rest.len()];
    scanner.eat(opening);
    Some(spaced(scanner, is_own))
}

/// exponent = ("e" | "E" | "\" | "⏨") ["+" | "-"] digits
fn exponent(scanner: &mut Scanner<'_>) -> Option<String> {
    // After a blank, a capital is an operator.
    let is_joined = scanner.rest().starts_with('E') && !scanner.rest().starts_with("E ");
    let marks = ["e", "\\", "⏨"].into_iter().chain(is_joined.then_some("E"));
    let mut openings = marks.flat_map(|mark| ["", "+", "-"].map(|sign| (mark, sign)));
    openings.find_map(|(mark, sign)| {
        let digits = digits_after(scanner, &[mark, sign].concat(), is_digit)?;
        Some(format!("e{sign}{digits}"))
    })
}

/// number = digits "r" digits | [digits] ["." digits] [exponent]
pub fn number(scanner: &mut Scanner<'_>) -> String {
    let mut text = spaced(scanner, is_digit);
    if let Some(digits) = digits_after(scanner, "r", is_radix_digit) {
        return format!("{text}r{digits}");
    }
    if scanner.eat("r") {
        return format!("{text}r");
    }
    if let Some(digits) = digits_after(scanner, ".", is_digit) {
        text = format!("{text}.{digits}");
    }
    text.extend(exponent(scanner));
    text
}
