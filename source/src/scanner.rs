//! What every hand-written lexer needs.

use std::rc::Rc;

use crate::{Diagnostic, Messages, SourceFile, Span, Token, TokenKind, Tokens};

/// How many recent spellings are remembered.
const RECENT: usize = 256;

/// Cuts a text into tokens.
pub struct Scanner<'a> {
    file: &'a SourceFile,
    /// Of the token in hand.
    span: Span,
    /// The text after that.
    rest: &'a str,
    tokens: Vec<Token>,
    /// Most tokens repeat a recent one, and share its spelling.
    recent: [Option<Rc<str>>; RECENT],
}

impl<'a> Scanner<'a> {
    /// A scanner at the start of a part of a file.
    pub fn new(file: &'a SourceFile, part: Span) -> Scanner<'a> {
        Scanner {
            file,
            span: part.start..part.start,
            rest: &file.text()[part],
            tokens: Vec::new(),
            recent: [const { None }; RECENT],
        }
    }

    /// The text that has not been taken.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn pass(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.span.end += bytes;
        taken
    }

    /// Starts the next token, and gives its first character without taking it.
    #[inline]
    pub fn begin(&mut self) -> Option<char> {
        self.span.start = self.span.end;
        self.rest().chars().next()
    }

    /// Takes one character.
    pub fn take(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.pass(character.len_utf8());
        Some(character)
    }

    /// Takes a text if it comes next.
    #[inline]
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest.starts_with(text);
        if found {
            self.pass(text.len());
        }
        found
    }

    /// Takes the first of these texts that comes next.
    pub fn eat_any<'t>(&mut self, texts: impl IntoIterator<Item = &'t str>) -> Option<&'t str> {
        let first = self.rest().bytes().next();
        texts
            .into_iter()
            .find(|text| text.bytes().next() == first && self.eat(text))
    }

    /// Takes characters as long as they pass a test.
    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|next| !test(next));
        self.pass(end.unwrap_or(self.rest.len()))
    }

    /// Takes `opening` and the digits after it, if there are any.
    pub fn digits_after(&mut self, opening: &str) -> Option<&'a str> {
        let follows = self
            .rest()
            .strip_prefix(opening)?
            .starts_with(|next: char| next.is_ascii_digit());
        (follows && self.eat(opening)).then(|| self.take_while(|next| next.is_ascii_digit()))
    }

    /// Takes digits with a fraction and an exponent, if they have them.
    pub fn decimal(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_digit());
        self.digits_after(".");
        ["e", "e+", "e-", "E", "E+", "E-"]
            .into_iter()
            .find_map(|opening| self.digits_after(opening));
        self.taken()
    }

    /// Takes a text in quotes, in which a doubled quote stands for one.
    pub fn quoted(&mut self) -> Result<String, Diagnostic> {
        let quote = self.take();
        let mut text = String::new();
        loop {
            text += self.take_while(|next| Some(next) != quote && next != '\n');
            if !self.rest().starts_with(|next| Some(next) == quote) {
                return Err(self.error("this text is not closed on its line"));
            }
            self.take();
            if !self.rest().starts_with(|next| Some(next) == quote) {
                return Ok(text);
            }
            text.extend(self.take());
        }
    }

    /// The text of the token so far.
    pub fn taken(&self) -> &'a str {
        &self.file.text()[self.span.clone()]
    }

    /// The newest token.
    pub fn last(&self) -> Option<&Token> {
        self.tokens.last()
    }

    /// Makes what has been taken a token, with this as its standard spelling.
    pub fn push(&mut self, kind: TokenKind, text: &str) {
        let text = self.spelling(text);
        let span = self.span.clone();
        self.tokens.push(Token { kind, text, span });
    }

    fn spelling(&mut self, text: &str) -> Rc<str> {
        let mix = |sum: usize, byte: u8| sum.wrapping_mul(31).wrapping_add(byte.into());
        match &mut self.recent[text.bytes().fold(0, mix) % RECENT] {
            Some(known) if **known == *text => known.clone(),
            other => other.insert(text.into()).clone(),
        }
    }

    /// An error at what has been taken.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.file, self.span.clone(), message)
    }

    /// Takes a character that belongs to no token.
    pub fn stray(&mut self) -> Diagnostic {
        let character = self.take().unwrap_or_default();
        self.error(format!("the character `{character}` has no meaning here"))
    }

    /// Reports an error, and makes what has been taken a [faulty](TokenKind::Faulty) token.
    pub fn reject(&mut self, error: Diagnostic, messages: &mut Messages) {
        messages.report(error);
        self.push(TokenKind::Faulty, self.taken());
    }

    /// Ends the row of tokens.
    pub fn finish(mut self) -> Tokens {
        let end = self.tokens.last().map_or(0, |last| last.span.end);
        self.span = end..end;
        self.push(TokenKind::End, "");
        Tokens::new(self.file, self.tokens)
    }
}
