//! The lexer. Bold words and operators are symbols, and identifiers are names without spaces.

use zam_source::{Diagnostic, Messages, Scanner, SourceFile, TokenKind, Tokens};

use super::format_symbols::Formats;
use super::numbers::{SIZES, begins_number, number, sized};
use super::pragmats::Pragmat;

const RESERVED: &str = "BEGIN END IF THEN ELIF ELSE FI CASE IN OUSE OUT ESAC \
    FOR FROM BY TO DOWNTO WHILE DO UNTIL OD MODE OP PRIO PROC REF FLEX STRUCT UNION LOC HEAP \
    OF IS ISNT AT GOTO GO EXIT SKIP NIL EMPTY TRUE FALSE ASSERT ANDF OREL PAR";
const PUNCTUATION: [&str; 13] = [
    ":=:", ":/=:", ":=", "|:", ":", "|", "(", ")", "[", "]", ",", ";", "@",
];
const COMMENT_BRACKETS: [&str; 4] = ["#", "¢", "CO", "COMMENT"];
pub const PRAGMAT_BRACKETS: [&str; 2] = ["PR", "PRAGMAT"];
/// The characters of operators. Only one that begins with a monad can have a single operand.
const MONADS: &str = "+-!?%^&~";
const NOMADS: &str = "<>/=*";
const ASSIGNING: [&str; 2] = [":=", "=:"];

pub fn is_reserved(symbol: &str) -> bool {
    PUNCTUATION.contains(&symbol)
        || symbol.starts_with('$')
        || RESERVED.split_whitespace().any(|word| word == symbol)
}

/// Takes characters of a kind, with any blanks among them.
pub fn spaced(scanner: &mut Scanner<'_>, is_own: fn(char) -> bool) -> String {
    let mut text = scanner.take_while(is_own).to_string();
    while scanner.rest().trim_start().starts_with(is_own) {
        scanner.take_while(char::is_whitespace);
        text += scanner.take_while(is_own);
    }
    text
}

/// A bold word may hold digits, but not so that `TO10` or `MOD2` would be one word.
fn bold<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    let letters = scanner.take_while(|next| next.is_ascii_uppercase() || next == '_');
    if !is_reserved(letters) && !["MOD", "OVER", "LONG", "SHORT"].contains(&letters) {
        scanner
            .take_while(|next| next.is_ascii_uppercase() || next.is_ascii_digit() || next == '_');
    }
    scanner.taken()
}

/// The rest of a comment, whose opening bracket has been taken.
fn comment(scanner: &mut Scanner<'_>, bracket: &str) -> Result<(), Diagnostic> {
    let unclosed = scanner.error(format!("this comment has no closing {bracket}"));
    while let Some(next) = scanner.begin() {
        let part = if next.is_ascii_uppercase() {
            scanner.take_while(|next| next.is_ascii_uppercase())
        } else {
            scanner.take();
            scanner.taken()
        };
        if part == bracket {
            return Ok(());
        }
    }
    Err(unclosed)
}

/// operator = (monad | nomad) [nomad] [":=" | "=:"] | "=:"
fn operator<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    scanner.take();
    let rest = scanner.rest();
    // In `+=:` the `=` begins the ending, and in `<=:=` it does not.
    let is_ending = rest.starts_with("=:") && !rest.starts_with("=:=");
    if !is_ending && rest.starts_with(|next| NOMADS.contains(next)) {
        scanner.take();
    }
    if scanner.eat_any(ASSIGNING).is_none() && scanner.taken() == "=" {
        scanner.eat(":");
    }
    scanner.taken()
}

fn standard_spelling(symbol: &str) -> &str {
    match symbol {
        ":=:" => "IS",
        ":/=:" => "ISNT",
        "@" => "AT",
        ".." => ":",
        "×" => "*",
        "ANDTH" | "THEF" => "ANDF",
        "ORF" | "ELSF" => "OREL",
        "COMPLEX" => "COMPL",
        symbol => symbol,
    }
}

/// Why some text makes no token.
enum Flaw {
    Token(Diagnostic),
    /// What has been taken may hold other tokens.
    LostText(Diagnostic),
}

fn stray(scanner: &mut Scanner<'_>, first: char) -> Flaw {
    let error = scanner.stray();
    let is_stropping =
        matches!(first, '\'' | '.') && scanner.rest().starts_with(char::is_alphabetic);
    if !is_stropping {
        return Flaw::Token(error);
    }
    // Each bold word of the rest would be the same error.
    scanner.take_while(|_| true);
    Flaw::LostText(error.hint(super::stropping::RULE))
}

struct Lexer<'a> {
    file: &'a SourceFile,
    scanner: Scanner<'a>,
    formats: Formats,
    pragmats: Vec<Pragmat>,
}

impl Lexer<'_> {
    /// The rest of a pragmat, whose opening bracket has been taken.
    fn pragmat(&mut self, bracket: &str) -> Result<(), Diagnostic> {
        let opening = self.file.span_of(self.scanner.taken());
        comment(&mut self.scanner, bracket)?;
        let closing = self.file.span_of(self.scanner.taken());
        self.pragmats.push(Pragmat {
            words: opening.end..closing.start,
            whole: opening.start..closing.end,
        });
        Ok(())
    }

    /// A bold word, a sign or a comment.
    fn symbol(&mut self, first: char) -> Result<(), Flaw> {
        let scanner = &mut self.scanner;
        let signs = PUNCTUATION.into_iter().chain(["#", "¢", "×", ".."]);
        let symbol = match scanner.eat_any(signs) {
            Some(sign) => sign,
            None if first.is_ascii_uppercase() => bold(scanner),
            None => return Err(stray(scanner, first)),
        };
        if COMMENT_BRACKETS.contains(&symbol) {
            return comment(scanner, symbol).map_err(Flaw::LostText);
        }
        if PRAGMAT_BRACKETS.contains(&symbol) {
            return self.pragmat(symbol).map_err(Flaw::LostText);
        }
        if SIZES.contains(&symbol) {
            return sized(scanner, symbol).map_err(Flaw::Token);
        }
        scanner.push(TokenKind::Symbol, standard_spelling(symbol));
        scanner
            .last()
            .into_iter()
            .for_each(|own| self.formats.note(own));
        Ok(())
    }

    fn token(&mut self, first: char) -> Result<(), Flaw> {
        let scanner = &mut self.scanner;
        if self.formats.claims(scanner, first) {
            self.formats.token(scanner, first).map_err(Flaw::LostText)?;
        } else if first.is_whitespace() {
            scanner.take_while(char::is_whitespace);
        } else if first.is_lowercase() {
            let is_own = |next: char| next.is_lowercase() || next.is_ascii_digit() || next == '_';
            let name = spaced(scanner, is_own);
            scanner.push(TokenKind::Name, &name);
        } else if begins_number(scanner.rest()) {
            let digits = number(scanner);
            scanner.push(TokenKind::Number, &digits);
        } else if first == '"' {
            let text = scanner.quoted().map_err(Flaw::LostText)?;
            scanner.push(TokenKind::Text, &text);
        } else if MONADS.contains(first) || NOMADS.contains(first) {
            let sign = operator(scanner);
            scanner.push(TokenKind::Symbol, sign);
        } else {
            self.symbol(first)?;
        }
        Ok(())
    }
}

pub struct Scanned {
    pub tokens: Tokens,
    pub pragmats: Vec<Pragmat>,
    /// Whether an error has swallowed text that may hold tokens.
    pub has_lost_text: bool,
}

pub fn scan(file: &SourceFile, messages: &mut Messages) -> Scanned {
    let mut lexer = Lexer {
        file,
        scanner: Scanner::new(file, 0..file.text().len()),
        formats: Formats::default(),
        pragmats: Vec::new(),
    };
    let mut has_lost_text = false;
    while let Some(first) = lexer.scanner.begin() {
        if let Err(flaw) = lexer.token(first) {
            has_lost_text |= matches!(flaw, Flaw::LostText(_));
            let (Flaw::Token(error) | Flaw::LostText(error)) = flaw;
            lexer.scanner.reject(error, messages);
        }
    }
    Scanned {
        tokens: lexer.scanner.finish(),
        pragmats: lexer.pragmats,
        has_lost_text,
    }
}
