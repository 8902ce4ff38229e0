//! Declarers and routine texts.

use std::rc::Rc;

use zam_source::{Token, TokenKind};

use super::{Parsed, Parser};
use crate::syntax::{BoundPair, Declarer, DeclarerKind, Kind, RoutineText, Unit};

/// With the indicants, these begin a declarer that is no row.
const DECLARER_OPENINGS: [&str; 5] = ["REF", "PROC", "STRUCT", "UNION", "FLEX"];

impl Parser<'_> {
    /// The distance of the token after the declarer at this distance, if one stands there.
    pub(super) fn after_declarer(&self, mut distance: usize) -> Option<usize> {
        loop {
            let token = self.tokens.ahead(distance);
            if token.kind != TokenKind::Symbol {
                return None;
            }
            distance = match &*token.text {
                "PROC" if self.opens_declarers(distance + 1) => {
                    self.after_brackets(distance + 1)?
                }
                "REF" | "FLEX" | "PROC" => distance + 1,
                "[" => self.after_brackets(distance)?,
                "(" if self.opens_bounds(distance) => self.after_brackets(distance)?,
                "STRUCT" | "UNION" => return self.after_brackets(distance + 1),
                _ => return self.is_indicant(token).then_some(distance + 1),
            }
        }
    }

    /// Whether a round bracket at this distance holds parameters, or their declarers.
    pub(super) fn opens_declarers(&self, distance: usize) -> bool {
        self.tokens.ahead(distance).is("(") && !self.opens_bounds(distance)
    }

    /// Whether it holds the bounds of a row, as the Report allows. Those have a declarer after
    /// them, and none at their start.
    pub(super) fn opens_bounds(&self, distance: usize) -> bool {
        let next_after = |distance| self.after_brackets(distance);
        let begins_declarer = |mut distance: usize| {
            while self.tokens.ahead(distance).is("(") || self.tokens.ahead(distance).is("[") {
                distance = next_after(distance).unwrap_or(distance + 1);
            }
            let token = self.tokens.ahead(distance);
            self.is_indicant(token) || DECLARER_OPENINGS.iter().any(|word| token.is(word))
        };
        let first = self.tokens.ahead(distance + 1);
        self.tokens.ahead(distance).is("(")
            && next_after(distance).is_some_and(begins_declarer)
            && !begins_declarer(distance + 1)
            && !self.is_unknown_word(first)
    }

    /// A declarer from a byte up to here.
    pub(super) fn declarer_since(&self, start: usize, kind: DeclarerKind) -> Rc<Declarer> {
        let span = self.tokens.since(start);
        Rc::new(Declarer { kind, span })
    }

    /// declarer = "REF" declarer | "PROC" plan | "STRUCT" declaratives | "UNION" "(" declarers ")"
    ///          | row | indicant
    pub(super) fn declarer(&mut self) -> Parsed<Rc<Declarer>> {
        let start = self.tokens.peek().span.start;
        let kind = self.nested(Self::declarer_kind)?;
        Ok(self.declarer_since(start, kind))
    }

    fn declarer_kind(&mut self) -> Parsed<DeclarerKind> {
        Ok(if self.tokens.eat("REF") {
            DeclarerKind::Ref(self.declarer()?)
        } else if self.tokens.eat("PROC") {
            self.plan()?
        } else if self.tokens.eat("STRUCT") {
            DeclarerKind::Struct(self.declaratives()?)
        } else if self.tokens.eat("UNION") {
            DeclarerKind::Union(self.pack(Self::declarer)?)
        } else if self.tokens.is_any(&["FLEX", "[", "("]) {
            self.row()?
        } else {
            DeclarerKind::Indicant(self.indicant()?)
        })
    }

    /// indicant = bold_word, which a range around has declared as a mode
    fn indicant(&mut self) -> Parsed<Token> {
        let next = self.tokens.peek();
        if self.is_indicant(next) {
            return Ok(self.tokens.advance());
        }
        if !self.at_operator() || !next.text.starts_with(char::is_uppercase) {
            return Err(self.expected("a mode"));
        }
        let message = format!("the mode {} is not declared", next.text);
        Err(self.error(&next.span, &message))
    }

    /// row = ["FLEX"] ("[" | "(") bound_pair {"," bound_pair} ("]" | ")") declarer
    fn row(&mut self) -> Parsed<DeclarerKind> {
        let is_flexible = self.tokens.eat("FLEX");
        let is_round = self.tokens.eat("(");
        if !is_round {
            self.tokens.expect("[")?;
        }
        let bounds = self.list(Self::bound_pair)?;
        self.tokens.expect(if is_round { ")" } else { "]" })?;
        Ok(DeclarerKind::Row {
            is_flexible,
            bounds,
            element: self.declarer()?,
        })
    }

    /// bound_pair = [[unit] ":"] [unit]
    fn bound_pair(&mut self) -> Parsed<BoundPair> {
        let first = self.optional_unit()?;
        if self.tokens.eat(":") {
            Ok([first, self.optional_unit()?])
        } else {
            Ok([None, first])
        }
    }

    /// pack = "(" one {"," one} ")"
    fn pack<T>(&mut self, one: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.tokens.expect("(")?;
        let all = self.list(one)?;
        self.tokens.expect(")")?;
        Ok(all)
    }

    /// plan = ["(" declarer {"," declarer} ")"] declarer
    pub(super) fn plan(&mut self) -> Parsed<DeclarerKind> {
        let mut parameters = Vec::new();
        if self.opens_declarers(0) {
            parameters = self.pack(Self::declarer)?;
        }
        Ok(DeclarerKind::Proc(parameters, self.declarer()?))
    }

    /// declaratives = "(" declarer identifier {"," [declarer] identifier} ")"
    ///
    /// Fields or parameters. One without a declarer has that of the one before.
    fn declaratives(&mut self) -> Parsed<Vec<(Token, Rc<Declarer>)>> {
        let mut last: Option<Rc<Declarer>> = None;
        self.pack(|parser| {
            let declarer = match &last {
                Some(last) if parser.is_name(0) => last.clone(),
                _ => parser.declarer()?,
            };
            last = Some(declarer.clone());
            Ok((parser.identifier()?, declarer))
        })
    }

    pub(super) fn at_routine_text(&self) -> bool {
        let result = if self.opens_declarers(0) {
            self.after_brackets(0)
        } else {
            Some(0)
        };
        result
            .and_then(|result| self.after_declarer(result))
            .is_some_and(|end| self.tokens.ahead(end).is(":"))
    }

    /// routine_text = [declaratives] declarer ":" unit
    ///
    /// Gives the routine's mode too.
    pub(super) fn routine_text(&mut self) -> Parsed<(Rc<Declarer>, Unit)> {
        let start = self.tokens.peek().span.start;
        let mut declaratives = Vec::new();
        if self.opens_declarers(0) {
            declaratives = self.declaratives()?;
        }
        let (parameters, modes) = declaratives.into_iter().unzip();
        let kind = DeclarerKind::Proc(modes, self.declarer()?);
        let declarer = self.declarer_since(start, kind);
        self.tokens.expect(":")?;
        let text = RoutineText {
            declarer: declarer.clone(),
            parameters,
            body: self.unit()?,
        };
        Ok((declarer, self.since(start, Kind::Routine(Box::new(text)))))
    }
}
