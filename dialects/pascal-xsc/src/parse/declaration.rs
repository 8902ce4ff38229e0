//! The sections that declare labels, constants, types, variables and priorities.

use zam_source::{Token, TokenKind};

use super::recovery::{ROUTINES, SECTIONS};
use super::{Parsed, Parser};
use crate::syntax::{Constant, DeclarationKind, Label, Priority, Sign, TypeDefinition, Typed};

const LARGEST_LABEL: i64 = 9999;

const PRIORITIES: [(&str, Priority); 4] = [
    ("=", Priority::Comparing),
    ("+", Priority::Adding),
    ("*", Priority::Multiplying),
    ("^", Priority::Monadic),
];

impl Parser {
    /// section = ("label" | "const" | "type" | "var" | "priority") definitions
    pub(super) fn section(&mut self, broken: &mut Vec<Token>) -> DeclarationKind {
        match &*self.tokens.advance().text {
            "label" => {
                let lists = self.definitions(broken, |parser| parser.list(Parser::label));
                DeclarationKind::Labels(lists.into_iter().flatten().collect())
            }
            "const" => {
                DeclarationKind::Constants(self.definitions(broken, Parser::constant_definition))
            }
            "type" => DeclarationKind::Types(self.definitions(broken, Parser::type_definition)),
            "var" => DeclarationKind::Variables(self.definitions(broken, Parser::variables)),
            _ => DeclarationKind::Priorities(self.definitions(broken, Parser::priority)),
        }
    }

    /// definitions = definition ";" {definition ";"}
    ///
    /// The names of those that are faulty go to `broken`.
    fn definitions<T>(
        &mut self,
        broken: &mut Vec<Token>,
        definition: fn(&mut Self) -> Parsed<T>,
    ) -> Vec<T> {
        let mut all = Vec::new();
        loop {
            let start = self.start();
            let mut is_of_another_section = false;
            let mut may_be_heading = false;
            let found = self.definition(|parser| {
                definition(parser).inspect_err(|_| {
                    let is_second_token = parser.tokens.place == start.place + 1;
                    is_of_another_section = is_second_token && parser.at_another_section();
                    may_be_heading = is_second_token && parser.at_rest_of_heading();
                })
            });
            match found {
                Some(found) => all.push(found),
                None if may_be_heading => self.lose(),
                None => broken.extend(self.names_at(start.place)),
            }
            if is_of_another_section && !self.recovery.is_lost() {
                let rest = self.start();
                self.skip(rest, &["end"], Parser::at_part);
                self.doubt_names_since(rest);
            }
            if self.tokens.is(";") && self.tokens.ahead(1).kind == TokenKind::Name {
                self.report(self.tokens.expected("a declaration or `begin`"));
                self.tokens.advance();
            }
            if !self.at_name() {
                return all;
            }
        }
    }

    /// After the first name of a definition: whether it goes on as one of another section would,
    /// and the next definition too. Then the word of that section is missing.
    fn at_another_section(&self) -> bool {
        let is_variable = |sign: &Token| sign.is(":") || sign.is(",");
        let next_sign = (0..)
            .take_while(|&distance| self.tokens.ahead(distance).kind != TokenKind::End)
            .find(|&distance| self.tokens.ahead(distance).is(";"))
            .map(|semicolon| self.tokens.ahead(semicolon + 2));
        next_sign.is_some_and(|next_sign| {
            is_variable(self.tokens.peek()) && is_variable(next_sign)
                || self.tokens.is("=") && next_sign.is("=")
        })
    }

    /// After the first name of a definition: whether a word like `procedure` is missing or
    /// misspelt.
    fn at_rest_of_heading(&self) -> bool {
        let words = ROUTINES.into_iter().chain(SECTIONS).chain(["begin"]);
        let is_misspelt = zam_source::closest(&self.tokens.previous().text, words).is_some();
        self.tokens.is_any(&["(", ";"]) || is_misspelt && self.at_name()
    }

    /// The list of names that begins at an earlier place.
    fn names_at(&mut self, place: usize) -> Vec<Token> {
        let reached = std::mem::replace(&mut self.tokens.place, place);
        let mut names = Vec::new();
        while let Some(name) = self.tokens.eat_kind(TokenKind::Name) {
            names.push(name);
            if !self.tokens.eat(",") {
                break;
            }
        }
        self.tokens.place = reached;
        names
    }

    /// label = digits
    pub(super) fn label(&mut self) -> Parsed<Label> {
        if self.tokens.peek().kind != TokenKind::Number {
            return Err(self.tokens.expected("a label"));
        }
        let Ok(number @ ..=LARGEST_LABEL) = self.tokens.peek().text.parse() else {
            let message = format!("a label is a number from 0 to {LARGEST_LABEL}");
            return Err(self.tokens.error(message));
        };
        let span = self.tokens.advance().span;
        Ok(Label { number, span })
    }

    /// constant definition = name "=" constant
    fn constant_definition(&mut self) -> Parsed<(Token, Constant)> {
        let name = self.name()?;
        self.tokens.expect("=")?;
        let constant = self.constant()?;
        self.operators.hide([&name]);
        if self.tokens.is_any(&["+", "-", "*", "/", "div", "mod"]) {
            return Err(self.tokens.error("a constant cannot be an expression"));
        }
        Ok((name, constant))
    }

    /// Whether a constant such as `(<0.1)` begins here.
    pub(super) fn at_directed_constant(&self) -> bool {
        let next = self.tokens.ahead(1);
        self.tokens.is("(") && (next.is("<") || next.is(">"))
    }

    /// constant = [sign] (number | text | name) | "(" ("<" | ">") [sign] number ")"
    pub(super) fn constant(&mut self) -> Parsed<Constant> {
        let start = self.here();
        let mut direction = 0;
        if self.at_directed_constant() {
            self.tokens.advance();
            direction = if self.tokens.advance().is("<") { -1 } else { 1 };
        }
        let sign = self.sign();
        let value = match self.tokens.peek().kind {
            TokenKind::Number | TokenKind::Text => self.tokens.advance(),
            TokenKind::Name if direction == 0 => self.tokens.advance(),
            _ => return Err(self.tokens.expected("a constant")),
        };
        let span = self.tokens.since(start);
        if direction != 0 {
            self.tokens.expect(")")?;
            self.violation(start, "6.3", "ISO Pascal has no directed rounding");
        }
        Ok(Constant {
            sign,
            value,
            direction,
            span,
        })
    }

    /// sign = "+" | "-"
    pub(super) fn sign(&mut self) -> Option<Sign> {
        if self.tokens.eat("+") {
            Some(Sign::Plus)
        } else {
            self.tokens.eat("-").then_some(Sign::Minus)
        }
    }

    /// type definition = name "=" ["global"] type
    fn type_definition(&mut self) -> Parsed<TypeDefinition> {
        let name = self.name()?;
        self.tokens.expect("=")?;
        Ok(TypeDefinition {
            name,
            is_open: self.tokens.eat("global"),
            denoter: self.denoter()?,
        })
    }

    /// variables = typed names
    fn variables(&mut self) -> Parsed<Typed> {
        let variables = self.typed_names()?;
        self.operators.hide(&variables.names);
        Ok(variables)
    }

    /// priority = name "=" ("=" | "+" | "*" | "^")
    fn priority(&mut self) -> Parsed<(Token, Priority)> {
        let name = self.name()?;
        self.tokens.expect("=")?;
        let mut priorities = PRIORITIES.into_iter();
        let (_, priority) = priorities
            .find(|(sign, _)| self.tokens.eat(sign))
            .ok_or_else(|| self.tokens.expected("=, +, * or ^"))?;
        self.operators.declare(&name, priority);
        Ok((name, priority))
    }
}
