//! Units, from assignations down to primaries.

use zam_source::{Failure, Token, TokenKind};

use super::brackets::{Role, role};
use super::format_symbols::OPENING;
use super::{Parsed, Parser, numbers};
use crate::syntax::{Indexer, Kind, Trimmer, Unit};

impl Parser<'_> {
    /// A unit from a byte up to here.
    pub(super) fn since(&self, start: usize, kind: Kind) -> Unit {
        let span = self.tokens.since(start);
        Unit { kind, span }
    }

    /// unit = routine_text | disjunction [":=" unit]
    pub(super) fn unit(&mut self) -> Parsed<Unit> {
        self.nested(|parser| {
            if parser.at_routine_text() {
                return Ok(parser.routine_text()?.1);
            }
            let first = parser.disjunction()?;
            if !parser.tokens.eat(":=") {
                return Ok(first);
            }
            let start = first.span.start;
            let sides = Box::new([first, parser.unit()?]);
            Ok(parser.since(start, Kind::Assignation(sides)))
        })
    }

    /// A bound, which may be left out.
    pub(super) fn optional_unit(&mut self) -> Parsed<Option<Unit>> {
        if self.tokens.is_any(&[":", ",", "]", ")", "AT"]) {
            return Ok(None);
        }
        self.unit().map(Some)
    }

    /// disjunction = conjunction {"OREL" conjunction}
    fn disjunction(&mut self) -> Parsed<Unit> {
        self.shortcuts("OREL", Self::conjunction)
    }

    /// conjunction = relation {"ANDF" relation}
    fn conjunction(&mut self) -> Parsed<Unit> {
        self.shortcuts("ANDF", Self::relation)
    }

    fn shortcuts(&mut self, word: &str, side: fn(&mut Self) -> Parsed<Unit>) -> Parsed<Unit> {
        let mut left = side(self)?;
        while self.tokens.eat(word) {
            self.tokens.enter()?;
            let start = left.span.start;
            let sides = Box::new([left, side(self)?]);
            left = self.since(start, Kind::Shortcut(word == "ANDF", sides));
        }
        Ok(left)
    }

    /// relation = formula [("IS" | "ISNT") formula]
    fn relation(&mut self) -> Parsed<Unit> {
        let left = self.formula(1)?;
        if !self.tokens.is_any(&["IS", "ISNT"]) {
            return Ok(left);
        }
        let start = left.span.start;
        let is_same = self.tokens.advance().is("IS");
        let sides = Box::new([left, self.formula(1)?]);
        Ok(self.since(start, Kind::Identity(is_same, sides)))
    }

    /// That of the next token, which stands between operands.
    fn priority(&self) -> Parsed<u8> {
        let Token { text, span, .. } = self.tokens.peek();
        self.priority_of(text).ok_or_else(|| {
            if self.doubtful.contains(text) {
                return Failure::AlreadyReported;
            }
            let message = format!("`{text}` has no priority, so it cannot stand between operands");
            let hint = "a `;` may be missing before it, or a PRIO declaration";
            self.error(span, &message).hint(hint)
        })
    }

    /// formula = operand {operator operand}, with the operators that have at least this priority
    fn formula(&mut self, lowest: u8) -> Parsed<Unit> {
        let mut left = self.operand()?;
        while self.at_operator() {
            let priority = self.priority()?;
            if priority < lowest {
                break;
            }
            self.tokens.enter()?;
            let sign = self.tokens.advance();
            let right = self.nested(|parser| parser.formula(priority.saturating_add(1)))?;
            left = self.since(left.span.start, Kind::Formula(sign, vec![left, right]));
        }
        Ok(left)
    }

    /// operand = operator operand | identifier "OF" operand | ("LOC" | "HEAP") declarer | applied
    fn operand(&mut self) -> Parsed<Unit> {
        let start = self.tokens.peek().span.start;
        let kind = if self.is_prelude && self.tokens.eat("ALIEN") {
            Kind::Alien(self.tokens.advance().text)
        } else if self.at_tilde_for_skip() {
            self.tokens.advance();
            Kind::Skip
        } else if self.at_operator() {
            Kind::Formula(self.monadic_operator()?, vec![self.nested(Self::operand)?])
        } else if self.is_name(0) && self.tokens.ahead(1).is("OF") {
            let field = self.identifier()?;
            self.tokens.expect("OF")?;
            Kind::Selection(field, Box::new(self.nested(Self::operand)?))
        } else if self.tokens.is_any(&["LOC", "HEAP"]) {
            Kind::Generator {
                on_heap: self.tokens.advance().is("HEAP"),
                declarer: self.declarer()?,
            }
        } else {
            return self.applied();
        };
        Ok(self.since(start, kind))
    }

    /// A `~` is an operator only if an operand follows it.
    fn at_tilde_for_skip(&self) -> bool {
        let next = self.tokens.ahead(1);
        let ends_unit = next.kind == TokenKind::End
            || [";", ",", ":", "EXIT"].iter().any(|sign| next.is(sign))
            || matches!(role(next), Some(Role::Between | Role::Closing));
        self.tokens.is("~") && ends_unit
    }

    /// A bold word that is declared nowhere reads as an operator, though it may be meant as a mode.
    fn monadic_operator(&mut self) -> Parsed<Token> {
        let next = self.tokens.peek();
        if self.doubtful.contains(&next.text) && self.is_unknown_word(next) {
            return Err(Failure::AlreadyReported);
        }
        Ok(self.tokens.advance())
    }

    /// applied = primary {"(" indexers ")" | "[" indexers "]"}
    fn applied(&mut self) -> Parsed<Unit> {
        let start = self.tokens.peek().span.start;
        let kind = self.primary()?;
        let mut unit = self.since(start, kind);
        while self.tokens.is_any(&["(", "["]) {
            self.tokens.enter()?;
            let is_round = self.tokens.advance().is("(");
            let indexers = self.list(Self::indexer)?;
            self.tokens.expect(if is_round { ")" } else { "]" })?;
            unit = self.since(start, Kind::Applied(Box::new(unit), indexers));
        }
        Ok(unit)
    }

    /// indexer = unit | [[unit] ":" [unit]] ["AT" unit]
    fn indexer(&mut self) -> Parsed<Indexer> {
        let low = self.optional_unit()?;
        let has_colon = self.tokens.eat(":");
        Ok(match low {
            Some(subscript) if !has_colon => Indexer::Subscript(subscript),
            _ => Indexer::Trimmer(Trimmer {
                low,
                high: self.optional_unit()?,
                at: self.after("AT", Self::unit)?,
                has_colon,
            }),
        })
    }

    /// An enclosed clause that must come here.
    pub(super) fn clause(&mut self) -> Parsed<Box<Unit>> {
        if !self.at_enclosed() {
            return Err(self.expected("a clause in brackets"));
        }
        let start = self.tokens.peek().span.start;
        let kind = self.enclosed()?;
        Ok(Box::new(self.since(start, kind)))
    }

    fn at_cast(&self) -> bool {
        let words = ["REF", "PROC", "STRUCT", "UNION", "FLEX"];
        // A row of an undeclared mode is taken for one too, so that the error names that mode.
        let has_unknown_element = |end| self.is_unknown_word(self.tokens.ahead(end));
        self.tokens.is_any(&words)
            || self.after_declarer(0).is_some()
            || self.tokens.is("[") && self.after_brackets(0).is_some_and(has_unknown_element)
    }

    /// primary = enclosed | declarer enclosed | identifier | denotation | format | "NIL" | "SKIP"
    ///         | "ASSERT" enclosed | ("GOTO" | "GO" "TO") identifier
    fn primary(&mut self) -> Parsed<Kind> {
        if self.at_enclosed() && !self.opens_bounds(0) {
            return self.enclosed();
        }
        if self.tokens.is(OPENING) {
            return self.format();
        }
        if self.at_cast() {
            return Ok(Kind::Cast(self.declarer()?, self.clause()?));
        }
        let place = self.tokens.place;
        let token = self.tokens.advance();
        Ok(match (token.kind, &*token.text) {
            (TokenKind::Name, _) => Kind::Identifier(token),
            (TokenKind::Text, _) => Kind::Text(token.text),
            (TokenKind::Number, _) => Kind::Number(numbers::parsed(&token.text)),
            (TokenKind::Symbol, "TRUE") => Kind::Bool(true),
            (TokenKind::Symbol, "FALSE") => Kind::Bool(false),
            (TokenKind::Symbol, "EMPTY") => Kind::Empty,
            (TokenKind::Symbol, "NIL") => Kind::Nil,
            (TokenKind::Symbol, "SKIP") => Kind::Skip,
            (TokenKind::Symbol, "ASSERT") => Kind::Assertion(self.clause()?),
            (TokenKind::Symbol, "GOTO") => Kind::Jump(self.identifier()?),
            (TokenKind::Symbol, "GO") if self.tokens.eat("TO") => Kind::Jump(self.identifier()?),
            _ => {
                self.tokens.place = place;
                return Err(self.expected("a unit"));
            }
        })
    }
}
