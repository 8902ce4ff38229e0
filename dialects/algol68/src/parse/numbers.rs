//! The denotations of numbers, which may have blanks among their signs, and `LONG` and `SHORT`.

use zam_source::{Diagnostic, Scanner, TokenKind};

use super::symbols::spaced;
use crate::syntax::Number;

pub const SIZES: [&str; 2] = ["LONG", "SHORT"];
/// The modes that take a size, each with its standard spelling and its greatest length.
const SIZED_MODES: [(&str, &str, usize); 6] = [
    ("INT", "INT", 2),
    ("REAL", "REAL", 2),
    ("COMPL", "COMPL", 2),
    ("COMPLEX", "COMPL", 2),
    ("BITS", "BITS", 2),
    ("BYTES", "BYTES", 1),
];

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

pub fn begins_number(text: &str) -> bool {
    text.strip_prefix('.').unwrap_or(text).starts_with(is_digit)
}

/// sized = {"LONG" | "SHORT"} (mode | number), whose first word has been taken
///
/// All of it makes one token. `SHORT` changes nothing, and nor does a third `LONG`.
pub fn sized(scanner: &mut Scanner<'_>, first: &str) -> Result<(), Diagnostic> {
    let mut length = 0;
    let mut word = first;
    while SIZES.contains(&word) {
        length += usize::from(word == "LONG");
        scanner.take_while(char::is_whitespace);
        word = scanner.take_while(|next| next.is_ascii_uppercase());
    }
    let sizes = |most: usize| "LONG ".repeat(length.min(most));
    if word.is_empty() && begins_number(scanner.rest()) {
        let text = sizes(2) + &number(scanner);
        scanner.push(TokenKind::Number, &text);
    } else if let Some(&(_, mode, most)) = SIZED_MODES.iter().find(|own| own.0 == word) {
        scanner.push(TokenKind::Symbol, &(sizes(most) + mode));
    } else {
        let message = format!("{first} stands before INT, REAL, COMPL, BITS, BYTES or a number");
        return Err(scanner.error(message));
    }
    Ok(())
}

/// What the token of a number says.
pub fn parsed(token: &str) -> Number {
    Number {
        text: token.trim_start_matches("LONG ").into(),
        length: token.matches("LONG ").count(),
    }
}
