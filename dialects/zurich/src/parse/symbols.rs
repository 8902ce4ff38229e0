//! The symbols, each in one spelling.

use zam_source::TokenKind::{Name, Number, Symbol, Text};
use zam_source::{Diagnostic, Messages, Scanner, SourceFile, Tokens};

pub const GUIDING: [&str; 15] = [
    "FOR", "FROM", "TO", "STEP", "VARY", "IF", "AND", "OR", "ELSE", "ALWAYS", "CASE", "ANY", "GO",
    "END", "STOP",
];

/// Names of two words, which a hyphen or blanks may join.
const COMPOUNDS: [&str; 6] = [
    "RUNGE KUTTA",
    "SCALAR PRODUCT",
    "GAUSS-JORDAN",
    "SENSE-SWITCH",
    "Q-Number",
    "Q-NUMBER",
];

/// The first of each row is the standard spelling.
const SIGNS: [&[&str]; 27] = [
    &["=>", "⇒"],
    &[":=", "≔"],
    &[";;"],
    &["...", "…"],
    &["/=", "≠"],
    &[">=", "≥"],
    &["<=", "≤"],
    &["*", "·", "×", "⋅", "∙", "•", "."],
    &["-", "−", "–"],
    &["+"],
    &["/"],
    &["="],
    &["<"],
    &[">"],
    &["("],
    &[")"],
    &["["],
    &["]"],
    &["{"],
    &["}"],
    &[";"],
    &[":"],
    &["_"],
    &["↓"],
    &["↑"],
    &["^"],
    &[","],
];

fn is_letter_or_digit(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit()
}

/// The lowered ten. The paper sets it apart with blanks, as a letter E cannot be.
const TENS: [char; 2] = ['₁', '⏨'];

fn is_blank(character: char) -> bool {
    character.is_whitespace() && character != '\n'
}

/// scale = ("₁₀" | "⏨" | "E" | "e") ["+" | "-"] digits
fn scale(scanner: &mut Scanner<'_>) -> Option<String> {
    let whole = scanner.rest();
    let allows_blanks = whole.trim_start_matches(is_blank).starts_with(TENS);
    let is_gap = |next: char| allows_blanks && is_blank(next);

    let mut rest = whole.trim_start_matches(is_gap);
    let mut bases = ["₁₀", "⏨", "E", "e"].into_iter();
    rest = bases.find_map(|base| rest.strip_prefix(base))?;
    rest = rest.trim_start_matches(is_gap);
    let sign = if rest.starts_with(['-', '−']) {
        "-"
    } else {
        ""
    };
    rest = rest.strip_prefix(['+', '-', '−']).unwrap_or(rest);
    rest = rest.trim_start_matches(is_gap);

    let digits = scanner.digits_after(&whole[..whole.len() - rest.len()])?;
    Some(format!("e{sign}{digits}"))
}

/// number = digits [("," | ".") digits] [scale] | scale
fn number(scanner: &mut Scanner<'_>) -> Result<String, Diagnostic> {
    let mut text = scanner.take_while(|next| next.is_ascii_digit()).to_string();
    if text.is_empty() {
        let hint = "a scale factor is ₁₀ and a whole number, as in 2,73₁₀-2";
        let Some(scale) = scale(scanner) else {
            let error = scanner.stray().hint(hint);
            scanner.eat("₀");
            return Err(error);
        };
        return Ok(format!("1{scale}"));
    }
    let mut points = [",", "."].into_iter();
    if let Some(fraction) = points.find_map(|point| scanner.digits_after(point)) {
        text = format!("{text}.{fraction}");
    }
    text.extend(scale(scanner));
    Ok(text)
}

/// Takes the second word of a compound, and gives the standard spelling.
fn compound(scanner: &mut Scanner<'_>, first: &str) -> Option<String> {
    let is_joint = |next: char| next == ' ' || next == '-';
    let after_joint = scanner.rest().trim_start_matches(is_joint);
    let second = after_joint.split(|next| !is_letter_or_digit(next)).next()?;
    let mut known = COMPOUNDS.into_iter();
    let found = known
        .find(|own| own.starts_with(first) && own.split_once(is_joint) == Some((first, second)))?;
    scanner.take_while(is_joint);
    scanner.eat(second);
    Some(found.to_uppercase())
}

fn word(scanner: &mut Scanner<'_>) {
    let word = scanner.take_while(is_letter_or_digit);
    if let Some(compound) = compound(scanner, word) {
        return scanner.push(Name, &compound);
    }
    let guiding: &[&str] = match word {
        "GOTO" => &["GO", "TO"],
        "ANYCASE" => &["ANY", "CASE"],
        _ if GUIDING.contains(&word) => &[word],
        _ => return scanner.push(Name, word),
    };
    for part in guiding {
        scanner.push(Symbol, part);
    }
}

/// Takes any spelling of a sign.
fn sign(scanner: &mut Scanner<'_>) -> Option<&'static str> {
    let mut rows = SIGNS.into_iter();
    let row = rows.find(|row| scanner.eat_any(row.iter().copied()).is_some())?;
    Some(row[0])
}

/// `before` is the text in front of the token.
fn token(scanner: &mut Scanner<'_>, first: char, before: &str) -> Result<(), Diagnostic> {
    let follows_digit = before.ends_with(|last: char| last.is_ascii_digit());
    if first.is_whitespace() {
        scanner.take();
    } else if first == '#' {
        scanner.take_while(|next| next != '\n');
    } else if first.is_ascii_digit() || TENS.contains(&first) {
        let digits = number(scanner)?;
        scanner.push(Number, &digits);
    } else if first.is_alphabetic() {
        word(scanner);
    } else if first == '"' {
        let text = scanner.quoted()?;
        scanner.push(Text, &text);
    } else if follows_digit && scanner.digits_after(".").is_some() {
        let error = scanner.error("a dot between two digits is a decimal point");
        return Err(error.hint("multiply with · or *"));
    } else {
        let sign = sign(scanner).ok_or_else(|| scanner.stray())?;
        scanner.push(Symbol, sign);
    }
    Ok(())
}

pub fn scan(file: &SourceFile, messages: &mut Messages) -> Tokens {
    let mut scanner = Scanner::new(file, 0..file.text().len());
    while let Some(first) = scanner.begin() {
        let before = &file.text()[..file.text().len() - scanner.rest().len()];
        if let Err(error) = token(&mut scanner, first, before) {
            scanner.reject(error, messages);
        }
    }
    scanner.finish()
}
