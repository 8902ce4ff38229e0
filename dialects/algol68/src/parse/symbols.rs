//! The lexer. Bold words and operators are symbols, and identifiers are names without spaces.

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{Diagnostic, Messages, Scanner, SourceFile, Token, TokenKind, Tokens};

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

/// A bold word may hold digits, but not so that `TO10` or `MOD2` would be one word. Nor is any
/// that is `undeclared`.
fn bold<'a>(scanner: &mut Scanner<'a>, undeclared: &HashSet<Rc<str>>) -> &'a str {
    let is_own = |next: char| next.is_ascii_uppercase() || next.is_ascii_digit() || next == '_';
    let rest = scanner.rest();
    let whole = rest.split(|next| !is_own(next)).next().unwrap_or(rest);
    let letters = scanner.take_while(|next| next.is_ascii_uppercase() || next == '_');
    let is_ended = is_reserved(letters) && letters != "PAR" || ["MOD", "OVER"].contains(&letters);
    if !is_ended && !undeclared.contains(whole) {
        scanner.take_while(is_own);
    }
    scanner.taken()
}

/// The bold words that are read as in Genie, since nothing declares them. There `NEW` is `HEAP`,
/// and `REPR34` an operator and its operand.
fn undeclared_words(tokens: &[Token]) -> HashSet<Rc<str>> {
    let has_digit = |token: &Token| token.text.contains(|next: char| next.is_ascii_digit());
    let symbols = tokens
        .iter()
        .filter(|token| token.kind == TokenKind::Symbol);
    let words = symbols.filter(|token| has_digit(token) || token.is("NEW"));
    let mut words: HashSet<Rc<str>> = words.map(|token| token.text.clone()).collect();
    for pair in tokens
        .windows(2)
        .filter(|pair| pair[1].text.starts_with('='))
    {
        words.remove(&pair[0].text);
    }
    words
}

/// A text in quotes. As in Genie, it goes on after a line that ends in a backslash.
fn quoted(scanner: &mut Scanner<'_>) -> Result<String, Diagnostic> {
    scanner.take();
    let mut text = String::new();
    loop {
        let part = scanner.take_while(|next| next != '"' && next != '\n');
        if scanner.eat("\"\"") {
            text += &format!("{part}\"");
        } else if scanner.eat("\"") {
            return Ok(text + part);
        } else if part.ends_with('\\') && scanner.eat("\n") {
            text += &part[..part.len() - 1];
        } else {
            return Err(scanner.error("this text is not closed on its line"));
        }
    }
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
    undeclared: &'a HashSet<Rc<str>>,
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
            None if first.is_ascii_uppercase() => bold(scanner, self.undeclared),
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
        let is_heap = symbol == "NEW" && self.undeclared.contains(symbol);
        let spelling = if is_heap {
            "HEAP"
        } else {
            standard_spelling(symbol)
        };
        scanner.push(TokenKind::Symbol, spelling);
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
            let text = quoted(scanner).map_err(Flaw::LostText)?;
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
    let mut own = Messages::default();
    let scanned = scan_with(file, &HashSet::new(), &mut own);
    let undeclared = undeclared_words(scanned.tokens.all());
    if undeclared.is_empty() && !own.has_errors() {
        return scanned;
    }
    scan_with(file, &undeclared, messages)
}

fn scan_with(file: &SourceFile, undeclared: &HashSet<Rc<str>>, messages: &mut Messages) -> Scanned {
    let mut lexer = Lexer {
        file,
        scanner: Scanner::new(file, 0..file.text().len()),
        undeclared,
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
