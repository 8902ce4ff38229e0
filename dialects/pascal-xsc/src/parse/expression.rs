//! Expressions. Each operator in a row counts towards the limit on nesting, as each bracket does.

use zam_source::TokenKind;

use super::{Parsed, Parser};
use crate::syntax::{
    Argument, Arguments, Designator, Expression, Member, Priority, Selector, SelectorKind,
    Subscript,
};

type Rule = fn(&mut Parser) -> Parsed<Expression>;

impl Parser {
    fn at_operator(&self, priority: Priority) -> bool {
        self.operators.priority(self.tokens.peek()) == Some(priority)
    }

    /// expression = simple expression [comparing operator simple expression]
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let left = self.simple_expression()?;
        if !self.at_operator(Priority::Comparing) {
            return Ok(left);
        }
        let rest = self.nested(|parser| Ok((parser.tokens.advance(), parser.simple_expression()?)));
        Ok(Expression::Chain(Box::new(left), vec![rest?]))
    }

    /// simple expression = [in ISO Pascal, sign] term {adding operator term}
    fn simple_expression(&mut self) -> Parsed<Expression> {
        let first = if self.iso && self.tokens.is_any(&["+", "-"]) {
            self.monadic(Parser::term)?
        } else {
            self.term()?
        };
        self.chain(first, Priority::Adding, Parser::term)
    }

    /// term = factor {multiplying operator factor}
    fn term(&mut self) -> Parsed<Expression> {
        let first = self.factor()?;
        self.chain(first, Priority::Multiplying, Parser::factor)
    }

    /// factor = {sign | monadic operator} primary
    fn factor(&mut self) -> Parsed<Expression> {
        if self.tokens.is_any(&["+", "-"]) {
            let message = "in ISO Pascal a sign after an operator needs brackets, as in a * (-b)";
            self.violation_ahead("6.7.1", message);
            self.monadic(Parser::factor)
        } else if self.at_monadic_operator() {
            self.monadic(Parser::factor)
        } else {
            self.nested(Parser::primary)
        }
    }

    /// Under `with`, a name that is also a field's is an operator only in front of what cannot
    /// follow a field. Where either could stand, the translator checks that guess.
    fn at_monadic_operator(&mut self) -> bool {
        if !self.at_operator(Priority::Monadic) {
            return false;
        } else if !self.operators.may_be_field(self.tokens.peek()) {
            return true;
        }
        let next = self.tokens.ahead(1);
        if ["+", "-", "["].iter().any(|sign| next.is(sign)) {
            self.operators
                .guessed_fields
                .push(self.tokens.peek().clone());
            return false;
        }
        match (self.operators.priority(next), next.kind) {
            (Some(priority), _) => priority == Priority::Monadic,
            (_, TokenKind::Symbol) => next.is("(") || next.is("nil") || next.text.starts_with('#'),
            _ => true,
        }
    }

    fn monadic(&mut self, operand: Rule) -> Parsed<Expression> {
        self.nested(|parser| {
            let operator = parser.tokens.advance();
            Ok(Expression::Monadic(operator, Box::new(operand(parser)?)))
        })
    }

    /// The operators of one priority after a first operand, each with its right operand.
    fn chain(
        &mut self,
        first: Expression,
        priority: Priority,
        operand: Rule,
    ) -> Parsed<Expression> {
        if !self.at_operator(priority) {
            return Ok(first);
        }
        let depth = self.tokens.depth;
        let mut rest = Vec::with_capacity(1);
        while self.at_operator(priority) {
            self.tokens.enter()?;
            rest.push((self.tokens.advance(), operand(self)?));
        }
        self.tokens.depth = depth;
        Ok(Expression::Chain(Box::new(first), rest))
    }

    /// primary = number | text | designator | directed constant | "nil" | set | accurate
    ///     | "(" expression ")"
    pub(super) fn primary(&mut self) -> Parsed<Expression> {
        let start = self.here();
        let kind = self.tokens.peek().kind;
        Ok(match kind {
            TokenKind::Number | TokenKind::Text => Expression::Literal(self.tokens.advance()),
            TokenKind::Name => Expression::Designator(self.designator(false)?),
            _ if self.at_directed_constant() => Expression::Directed(Box::new(self.constant()?)),
            _ if self.tokens.eat("(") => {
                let inside = Box::new(self.expression()?);
                self.tokens.expect(")")?;
                Expression::Bracketed(inside, self.tokens.since(start))
            }
            _ if self.tokens.eat("nil") => Expression::Nil(self.tokens.since(start)),
            _ if self.tokens.eat("[") => Expression::Set(self.set()?, self.tokens.since(start)),
            _ if self.at_accurate() => Expression::Accurate(Box::new(self.accurate()?)),
            _ => return Err(self.tokens.expected("an operand")),
        })
    }

    /// set = "[" [member {"," member}] "]"
    fn set(&mut self) -> Parsed<Vec<Member>> {
        let mut members = Vec::new();
        if !self.tokens.is("]") {
            members = self.list(Parser::member)?;
        }
        self.tokens.expect("]")?;
        Ok(members)
    }

    /// member = expression [".." expression]
    fn member(&mut self) -> Parsed<Member> {
        Ok(Member {
            low: self.expression()?,
            high: self.after("..", Parser::expression)?,
        })
    }

    /// designator = name [arguments] {selector}
    pub(super) fn designator(&mut self, may_have_formats: bool) -> Parsed<Designator> {
        let name = self.used_name()?;
        let mut arguments = None;
        if self.tokens.is("(") {
            arguments = Some(Box::new(self.arguments(may_have_formats)?));
        }
        let depth = self.tokens.depth;
        let mut selectors = Vec::new();
        while self.at_selector() {
            self.tokens.enter()?;
            selectors.push(self.selector()?);
        }
        self.tokens.depth = depth;
        Ok(Designator {
            name,
            arguments,
            selectors,
        })
    }

    /// arguments = "(" argument {"," argument} ")"
    fn arguments(&mut self, may_have_formats: bool) -> Parsed<Arguments> {
        let start = self.tokens.advance().span.start;
        let list = self.list(|parser| parser.argument(may_have_formats))?;
        self.tokens.expect(")")?;
        let span = self.tokens.since(start);
        Ok(Arguments { list, span })
    }

    /// argument = (name | expression) {":" expression}
    fn argument(&mut self, may_have_formats: bool) -> Parsed<Argument> {
        let next = self.tokens.ahead(1);
        // A bare name may be that of an operator, which is handed over.
        let value = if self.at_name() && (next.is(",") || next.is(")")) {
            self.primary()?
        } else {
            self.expression()?
        };
        let mut formats = Vec::new();
        while may_have_formats && self.tokens.is(":") {
            formats.push((self.tokens.advance().span, self.expression()?));
        }
        Ok(Argument {
            value,
            formats,
            next: self.tokens.peek().span.clone(),
        })
    }

    fn at_selector(&self) -> bool {
        self.tokens.is_any(&["[", "^"])
            || self.tokens.is(".") && self.tokens.ahead(1).kind != TokenKind::End
    }

    /// selector = "[" subscript {"," subscript} "]" | "." name | "^"
    fn selector(&mut self) -> Parsed<Selector> {
        let kind = match &*self.tokens.advance().text {
            "[" => {
                let subscripts = self.list(Parser::subscript)?;
                self.tokens.expect("]")?;
                SelectorKind::Subscripts(subscripts)
            }
            "." => SelectorKind::Field(self.name()?),
            _ => SelectorKind::Referent,
        };
        let end = self.tokens.previous().span.end;
        Ok(Selector { kind, end })
    }

    /// subscript = "*" | expression
    fn subscript(&mut self) -> Parsed<Subscript> {
        if self.tokens.is("*") {
            self.violation_ahead("6.5.3.2", "ISO Pascal has no subarrays");
            Ok(Subscript::All(self.tokens.advance().span))
        } else {
            self.expression().map(Subscript::One)
        }
    }
}
