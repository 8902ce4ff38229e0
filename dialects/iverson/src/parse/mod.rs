//! From tokens to tree. After an error the parser goes on with the next line.

mod statement;
mod term;

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{Diagnostic, Messages, SourceFile, Span, Token, TokenKind, Tokens};

use crate::symbols::{is_separator, scan};
use crate::syntax::{Action, Statement};

type Parsed<T> = Result<T, Diagnostic>;

const VECTOR_HINT: &str = "a vector is written with brackets and commas, as in (1, 2, 3)";

struct Parser {
    tokens: Tokens,
    /// Words such as `E` and `gcd` have their own meaning unless the program specifies them.
    specified: HashSet<Rc<str>>,
    /// The sign that ends the term in hand: the last of a mesh or mask, or a matrix's dimension.
    closing: &'static str,
}

/// program = {line "\n"}
pub fn program(file: &SourceFile, messages: &mut Messages) -> Vec<Statement> {
    let tokens = scan(file, messages);
    let mut parser = Parser {
        specified: specified_names(tokens.all()).collect(),
        tokens,
        closing: "",
    };
    let mut statements = Vec::new();
    while !parser.tokens.at_end() {
        let start = parser.tokens.place;
        match parser.line() {
            Ok(line) => statements.extend(line),
            Err(error) => {
                statements.push(parser.broken_line(start));
                messages.report(parser.tokens.failure_since(start, error));
            }
        }
        parser.tokens.eat("\n");
    }
    statements
}

fn specified_names(tokens: &[Token]) -> impl Iterator<Item = Rc<str>> {
    let before_arrows = tokens.windows(2).filter(|pair| pair[1].is("←"));
    before_arrows.map(|pair| pair[0].text.clone())
}

fn ends_line(token: &Token) -> bool {
    token.is("\n") || token.kind == TokenKind::End
}

/// Whether a line can only be a later row of a matrix that is written out.
fn is_continuation(line: &[Token]) -> bool {
    let count = |bracket| line.iter().filter(|token| token.is(bracket)).count();
    line.last().is_some_and(is_separator) || count(")") > count("(")
}

impl Parser {
    /// The tokens from a place up to the end of its line.
    fn line_from(&self, place: usize) -> &[Token] {
        let rest = &self.tokens.all()[place..];
        &rest[..rest.iter().position(ends_line).unwrap_or(0)]
    }

    /// Passes the rest of a line that has an error, and the lines that belong to it.
    fn broken_line(&mut self, start: usize) -> Statement {
        self.tokens.depth = 0;
        self.closing = "";
        self.tokens.place = start + self.line_from(start).len();
        while self.tokens.is("\n") && is_continuation(self.line_from(self.tokens.place + 1)) {
            self.tokens.place += 1 + self.line_from(self.tokens.place + 1).len();
        }
        let passed = &self.tokens.all()[start..self.tokens.place];
        let names = passed.iter().filter(|token| token.kind == TokenKind::Name);
        Statement {
            action: Action::Broken {
                names: names.map(|name| name.text.clone()).collect(),
                specified: specified_names(passed).next(),
            },
            span: self.tokens.since(self.tokens.all()[start].span.start),
        }
    }

    fn error(&self, span: Span, message: &str) -> Diagnostic {
        Diagnostic::error(&self.tokens.file, span, message)
    }

    /// Whether the next token is a word of the notation, and not the program's own name.
    fn is_word(&self, word: &str) -> bool {
        let next = self.tokens.peek();
        next.kind == TokenKind::Name && *next.text == *word && !self.specified.contains(word)
    }

    /// list = one {separator one}
    fn list<T>(
        &mut self,
        separator: &str,
        mut one: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.tokens.eat(separator) {
            all.push(one(self)?);
        }
        Ok(all)
    }

    /// A part, and the bracket that closes it. A mesh or mask around it cannot end inside.
    fn enclosed<T>(
        &mut self,
        bracket: &str,
        part: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = std::mem::take(&mut self.closing);
        let inside = part(self)?;
        self.closing = outer;
        self.tokens.expect(bracket)?;
        Ok(inside)
    }
}
