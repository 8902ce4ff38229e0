//! From text to tree, by recursive descent. Each step reports its errors and goes on.

mod brackets;
mod clause;
mod declaration;
mod declarer;
mod features;
mod format;
mod format_symbols;
mod numbers;
mod outline;
mod pragmats;
mod recovery;
mod series;
mod stropping;
mod symbols;
mod unit;

use std::collections::HashSet;
use std::rc::Rc;

use zam_source::{Diagnostic, Failure, Messages, SourceFile, Span, Token, TokenKind, Tokens};

use self::outline::{Outline, Tags};
use self::series::Follower;
pub use self::stropping::explain;
use self::symbols::Scanned;
pub use self::symbols::{PRAGMAT_BRACKETS, scan};
use crate::modes::PRIMITIVES;
use crate::syntax::Text;

type Parsed<T> = Result<T, Failure>;

struct Parser<'a> {
    tokens: Tokens,
    outline: Outline,
    /// Those of the open ranges that declare any.
    tags: &'a mut Vec<Tags>,
    is_prelude: bool,
    messages: &'a mut Messages,
    /// The names that a phrase with an error may have been meant to declare.
    doubtful: HashSet<Rc<str>>,
}

/// Parses the prelude, and then the program inside it.
pub fn program([prelude, program]: [&SourceFile; 2], messages: &mut Messages) -> [Text; 2] {
    let primitives = PRIMITIVES.map(|(name, _)| (name.into(), true));
    let mut tags = vec![Tags {
        is_mode: primitives.into(),
        ..Tags::default()
    }];
    [(prelude, true), (program, false)].map(|(file, is_prelude)| {
        let scanned = scan(file, messages);
        let features = features::of(&scanned, messages);
        let mut tokens = matched_tokens(scanned, messages);
        let mut parser = Parser {
            outline: Outline::of(&mut tokens),
            tokens,
            tags: &mut tags,
            is_prelude,
            messages,
            doubtful: HashSet::new(),
        };
        Text {
            file: file.clone(),
            series: parser.open_series(Follower::EndOfText),
            features,
            doubtful: parser.doubtful,
        }
    })
}

/// The tokens of a text, of which those that are not faulty have matching brackets.
fn matched_tokens(mut scanned: Scanned, messages: &mut Messages) -> Tokens {
    let errors = brackets::match_brackets(&mut scanned.tokens);
    // A text or comment that is not closed may have swallowed the missing brackets.
    if !scanned.has_lost_text {
        errors.into_iter().for_each(|error| messages.report(error));
    }
    scanned.tokens
}

impl Parser<'_> {
    fn error(&self, span: &Span, message: &str) -> Failure {
        Diagnostic::error(&self.tokens.file, span.clone(), message).into()
    }

    fn expected(&self, description: &str) -> Failure {
        self.tokens.expected(description).into()
    }

    /// Parses one level deeper. The ranges that the part opens end with it.
    fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.tokens.enter()?;
        let ranges = self.tags.len();
        let result = part(self)?;
        self.tokens.depth = depth;
        self.tags.truncate(ranges);
        Ok(result)
    }

    /// list = one {"," one}
    fn list<T>(&mut self, mut one: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.tokens.eat(",") {
            all.push(one(self)?);
        }
        Ok(all)
    }

    /// after = [word part]
    fn after<T>(
        &mut self,
        word: &str,
        part: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.tokens.eat(word).then(|| part(self)).transpose()
    }

    fn identifier(&mut self) -> Parsed<Token> {
        Ok(self.tokens.expect_kind(TokenKind::Name, "an identifier")?)
    }

    fn is_name(&self, distance: usize) -> bool {
        self.tokens.ahead(distance).kind == TokenKind::Name
    }

    /// Whether a bold word is a mode here, rather than an operator. Nothing if it is neither.
    fn is_mode(&self, word: &str) -> Option<bool> {
        let mut inside_out = self.tags.iter().rev();
        inside_out.find_map(|tags| tags.is_mode.get(word).copied())
    }

    fn priority_of(&self, operator: &str) -> Option<u8> {
        let mut inside_out = self.tags.iter().rev();
        inside_out.find_map(|tags| tags.priorities.get(operator).copied())
    }

    fn is_indicant(&self, token: &Token) -> bool {
        token.kind == TokenKind::Symbol && self.is_mode(&token.text) == Some(true)
    }

    fn at_operator(&self) -> bool {
        let next = self.tokens.peek();
        next.kind == TokenKind::Symbol
            && !symbols::is_reserved(&next.text)
            && !self.is_indicant(next)
    }

    /// The distance of the token after the brackets that open at this distance.
    fn after_brackets(&self, distance: usize) -> Option<usize> {
        let closing = self.outline.closings.get(&(self.tokens.place + distance))?;
        Some(closing + 1 - self.tokens.place)
    }
}
