//! The lexer. Every spelling becomes the paper's own symbol.

use zam_source::{Diagnostic, Messages, Scanner, SourceFile, Token, TokenKind, Tokens};

/// Each symbol, and then its other spellings. A spelling comes before those that it starts with.
const SPELLINGS: [&[&str]; 44] = [
    &["←", "$", ":="],
    &["→", "->"],
    &["≤", "<=", "@G.", "@G"],
    &["≥", ">="],
    &["≠", "!=", "@="],
    &["×", "@*"],
    &["÷", "D."],
    &["+", "@+"],
    &["-", "@-"],
    &["⌈", "C."],
    &["⌉", "@C"],
    &["⌊", "F."],
    &["⌋", "@F"],
    &["∧", "@and"],
    &["∨", "@or"],
    &["¬", "@not"],
    &[">", "G."],
    &["\\", "@/"],
    &["⊕", "@,"],
    &["⊥", "B."],
    &["⇑", "L.L."],
    &["⇓", "R.R."],
    &["↑", "L."],
    &["↓", "R."],
    &["α", "A.", "⍺"],
    &["ω", "W.", "⍵"],
    &["ε", "E.", "ϵ", "∊"],
    &["ι", "I.", "⍳"],
    &["μ", "M.", "µ"],
    &["ν", "N."],
    &["ρ", "P.", "⍴"],
    &["*"],
    &["|", "∣"],
    &["<"],
    &["="],
    &["/"],
    &["("],
    &[")"],
    &["["],
    &["]"],
    &[","],
    &[";"],
    &[":"],
    &["."],
];

/// These are symbols, though Unicode counts them as letters.
const GREEK: &str = "αωεϵιμµνρ";

fn is_letter(character: char) -> bool {
    (character.is_alphanumeric() || character == '_') && !GREEK.contains(character)
}

fn at_number(scanner: &Scanner<'_>) -> bool {
    let rest = scanner.rest();
    let digits = rest.strip_prefix('.').unwrap_or(rest);
    digits.starts_with(|next: char| next.is_ascii_digit())
}

/// Takes any spelling of a symbol.
fn symbol(scanner: &mut Scanner<'_>) -> Option<&'static str> {
    let mut rows = SPELLINGS.into_iter();
    let row = rows.find(|row| scanner.eat_any(row.iter().copied()).is_some())?;
    Some(row[0])
}

/// A line end is the symbol `\n`.
pub fn scan(file: &SourceFile, messages: &mut Messages) -> Tokens {
    let mut scanner = Scanner::new(file, 0..file.text().len());
    let mut open_brackets = 0;
    while let Some(first) = scanner.begin() {
        if first == '#' {
            scanner.take_while(|next| next != '\n');
        } else if first.is_whitespace() {
            scanner.take();
            let goes_on = open_brackets > 0 && scanner.last().is_some_and(is_separator);
            if first == '\n' && !goes_on {
                scanner.push(TokenKind::Symbol, "\n");
                open_brackets = 0;
            }
        } else if at_number(&scanner) {
            let digits = scanner.decimal();
            scanner.push(TokenKind::Number, digits);
        } else if first == '\'' {
            match scanner.quoted() {
                Ok(text) => scanner.push(TokenKind::Text, &text),
                Err(error) => scanner.reject(error, messages),
            }
        } else if let Some(symbol) = symbol(&mut scanner) {
            open_brackets += i32::from(symbol == "(") - i32::from(symbol == ")");
            scanner.push(TokenKind::Symbol, symbol);
        } else if first.is_alphabetic() {
            let name = scanner.take_while(is_letter);
            scanner.push(TokenKind::Name, name);
        } else {
            let error = scanner.stray();
            scanner.reject(error, messages);
        }
    }
    scanner.finish()
}

/// After one of these a line goes on, inside brackets.
pub fn is_separator(token: &Token) -> bool {
    token.is(",") || token.is(";")
}

/// A program with the paper's symbols in place of their other spellings.
pub fn in_symbols(file: &SourceFile) -> Result<String, Diagnostic> {
    let mut messages = Messages::default();
    let tokens = scan(file, &mut messages);
    if let Some(error) = messages.so_far().first() {
        return Err(error.clone());
    }
    let mut text = String::new();
    let mut copied = 0;
    for token in tokens.all() {
        if token.kind == TokenKind::Symbol {
            text += &file.text()[copied..token.span.start];
            text += &token.text;
            copied = token.span.end;
        }
    }
    Ok(text + &file.text()[copied..])
}
