//! Statements. A faulty one is reported and skipped where it stands, so these rules hardly fail.

use zam_source::{Diagnostic, TokenKind};

use super::recovery::{SECTIONS, Start};
use super::{Parsed, Parser};
use crate::syntax::{
    Arm, Assignment, Call, Case, Expression, If, Range, Sequence, Statement, StatementKind, With,
};

/// The symbols that can follow a statement.
const ENDINGS: [&str; 4] = [";", "end", "until", "else"];
/// What may follow the statement of a case, for messages.
const AFTER_ARM: &str = "`end`";
/// The words that open a statement.
const OPENINGS: [&str; 8] = [
    "begin", "case", "for", "goto", "if", "repeat", "while", "with",
];

impl Parser {
    /// sequence = statement {";" statement} closing
    pub(super) fn sequence(&mut self, closing: &str) -> Sequence {
        let wanted = match closing {
            "end" => "`;` or `end`",
            _ => "`;` or `until`",
        };
        let outer = std::mem::replace(&mut self.after_statement, wanted);
        let mut statements = vec![self.statement()];
        while self.goes_on() {
            statements.push(self.statement());
        }
        self.after_statement = outer;
        self.close(closing);
        Sequence {
            statements,
            closing: self.tokens.previous().span.clone(),
        }
    }

    /// Passes what stands between two statements. Returns false at the end of their sequence.
    fn goes_on(&mut self) -> bool {
        if self.tokens.eat(";") {
            return true;
        } else if self.tokens.is_any(&["end", "until"]) || self.tokens.at_end() {
            return false;
        } else if self.at_end_of_block() {
            self.give_up(self.unended());
            return false;
        }
        if self.tokens.is("else") {
            self.report(self.unended().hint("no `;` may stand in front of `else`"));
            self.tokens.advance();
        } else if !self.at_statement() {
            self.skip_statement(self.start());
        }
        true
    }

    fn close(&mut self, closing: &str) {
        if let Err(error) = self.tokens.expect(closing) {
            self.give_up(error);
        }
    }

    /// Whether the text goes on as if the block had ended.
    fn at_end_of_block(&self) -> bool {
        let at_last_point = self.tokens.is(".") && self.tokens.ahead(1).kind == TokenKind::End;
        at_last_point || self.at_routine()
    }

    fn at_statement(&self) -> bool {
        let at_label = self.tokens.peek().kind == TokenKind::Number && self.tokens.ahead(1).is(":");
        self.at_name() || at_label || self.tokens.is_any(&OPENINGS)
    }

    /// A name that stands alone may be a misspelt `else` or `end`.
    fn surely_at_statement(&self) -> bool {
        let next = self.tokens.ahead(1);
        let goes_on = [":=", ":", "(", "[", ".", "^", ";"]
            .iter()
            .any(|sign| next.is(sign));
        self.at_statement() && (goes_on || !self.at_name())
    }

    fn unended(&self) -> Diagnostic {
        self.tokens.expected(self.after_statement)
    }

    fn skip_statement(&mut self, start: Start) {
        self.skip(start, &ENDINGS, Parser::at_end_of_block);
    }

    /// statement = [label ":"] unlabelled
    fn statement(&mut self) -> Statement {
        let start = self.start();
        let mut statement = Statement {
            label: None,
            opening: self.tokens.peek().span.clone(),
            kind: StatementKind::Invalid,
        };
        let parsed = self.nested(|parser| {
            if parser.tokens.peek().kind == TokenKind::Number {
                let label = parser.label()?;
                parser.tokens.expect(":")?;
                statement.label = Some(label);
                statement.opening = parser.tokens.peek().span.clone();
            }
            parser.unlabelled()
        });
        match parsed {
            Ok(kind) => statement.kind = self.ended(kind, start),
            Err(error) => {
                self.report(error);
                self.skip_statement(start);
            }
        }
        statement
    }

    /// Checks that a statement ends here. What is only the start of one is not to be trusted.
    fn ended(&mut self, mut kind: StatementKind, start: Start) -> StatementKind {
        let ends_arm = self.after_statement == AFTER_ARM && self.at_otherwise();
        let has_ended = self.tokens.is_any(&ENDINGS) || self.tokens.at_end() || ends_arm;
        if has_ended || self.is_quiet() || self.at_end_of_block() {
            return kind;
        }
        let is_declaration = self.tokens.is_any(&SECTIONS);
        let only_lacks_semicolon = self.tokens.at_new_line() && self.surely_at_statement();
        let error = self.report(self.unended());
        match &mut kind {
            StatementKind::Call(call) if !only_lacks_semicolon => call.error = error,
            StatementKind::Call(call) if call.designator.arguments.is_none() => call.error = error,
            _ if only_lacks_semicolon => {}
            StatementKind::Repeat(repeat) => repeat.1 = Expression::Invalid,
            StatementKind::Compound(_) | StatementKind::Case(_) => {}
            _ => kind = StatementKind::Invalid,
        }
        if error.is_none() && matches!(kind, StatementKind::Call(_)) {
            kind = StatementKind::Invalid;
        }
        if is_declaration {
            self.skip_misplaced_section(start);
        } else if !only_lacks_semicolon {
            self.skip_statement(self.start());
        }
        kind
    }

    /// Skips definitions among statements, as in `begin var i: integer; j: real;`.
    fn skip_misplaced_section(&mut self, start: Start) {
        self.skip_statement(self.start());
        let is_definition = |parser: &Parser| {
            let sign = parser.tokens.ahead(2);
            parser.tokens.ahead(1).kind == TokenKind::Name
                && (sign.is(":") || sign.is(",") || sign.is("="))
        };
        while is_definition(self) && self.tokens.eat(";") {
            self.skip_statement(self.start());
        }
        self.doubt_names_since(start);
    }

    /// unlabelled = simple statement | "goto" label | "begin" sequence | if | case | while | repeat
    ///     | for | with | nothing
    fn unlabelled(&mut self) -> Parsed<StatementKind> {
        if self.after_statement == AFTER_ARM && self.at_otherwise_with_statement() {
            return Ok(StatementKind::Empty);
        } else if self.at_name() {
            return self.simple_statement();
        } else if !self.tokens.is_any(&OPENINGS) {
            return Ok(StatementKind::Empty);
        }
        Ok(match &*self.tokens.advance().text {
            "goto" => StatementKind::Goto(self.label()?),
            "begin" => StatementKind::Compound(self.sequence("end")),
            "if" => self.if_statement(),
            "case" => self.case_statement(),
            "while" => self.while_statement(),
            "repeat" => self.repeat_statement(),
            "for" => self.for_statement(),
            _ => self.with_statement(),
        })
    }

    /// simple statement = designator ":=" expression | name [arguments]
    fn simple_statement(&mut self) -> Parsed<StatementKind> {
        let designator = self.designator(true)?;
        let next = self.tokens.peek().clone();
        if self.tokens.eat(":=") {
            return Ok(StatementKind::Assignment(Box::new(Assignment {
                target: designator,
                sign: next.span,
                value: self.expression()?,
            })));
        } else if !designator.selectors.is_empty() {
            return Err(super::assignment_expected(&self.tokens.file, &next));
        }
        Ok(StatementKind::Call(Box::new(Call {
            designator,
            next,
            error: None,
        })))
    }

    /// Parses what stands in front of a word such as `then`, and the word. A fault there does not
    /// hide the errors of the statements after it.
    fn before<T>(&mut self, word: &str, part: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let start = self.start();
        let found = part(self).and_then(|found| self.tokens.expect(word).map(|_| found));
        let error = match found {
            Ok(found) => return Some(found),
            Err(error) => error,
        };
        self.report(error);
        if self.is_ahead(word) {
            self.skip(start, &[word], Parser::at_end_of_block);
        } else {
            self.skip(start, &ENDINGS, |parser| {
                let opens_line = parser.at_statement() && parser.tokens.at_new_line();
                opens_line || parser.tokens.is("begin") || parser.at_end_of_block()
            });
        }
        self.tokens.eat(word);
        None
    }

    /// Whether a word comes before another statement opens. A `;` counts only at the end of a line.
    fn is_ahead(&self, word: &str) -> bool {
        let on_this_line = self.rest_of_line().count();
        for distance in 0.. {
            let token = self.tokens.ahead(distance);
            let ends = distance + 1 >= on_this_line && token.is(";");
            let opens = OPENINGS.iter().any(|opening| token.is(opening));
            if token.is(word) {
                return true;
            } else if ends || opens || token.kind == TokenKind::End {
                break;
            }
        }
        false
    }

    fn expression_before(&mut self, word: &str) -> Expression {
        let expression = self.before(word, Parser::expression);
        expression.unwrap_or(Expression::Invalid)
    }

    /// if = "if" expression "then" statement ["else" statement]
    fn if_statement(&mut self) -> StatementKind {
        StatementKind::If(Box::new(If {
            condition: self.expression_before("then"),
            yes: self.statement(),
            no: self.tokens.eat("else").then(|| self.statement()),
        }))
    }

    /// Whether `otherwise` comes next, and is not the name of a case constant.
    fn at_otherwise(&self) -> bool {
        let next = self.tokens.ahead(1);
        self.at_name()
            && &*self.tokens.peek().text == "otherwise"
            && ![":", ",", ".."].iter().any(|sign| next.is(sign))
    }

    /// Whether it is not the start of a statement either.
    fn at_otherwise_with_statement(&self) -> bool {
        let next = self.tokens.ahead(1);
        let opens = next.kind == TokenKind::Name || OPENINGS.iter().any(|word| next.is(word));
        self.at_otherwise() && opens
    }

    /// case = "case" expression "of" {arm ";"} [arm] case end
    fn case_statement(&mut self) -> StatementKind {
        let index = self.expression_before("of");
        let outer = std::mem::replace(&mut self.after_statement, AFTER_ARM);
        let mut arms = Vec::new();
        while !self.tokens.is_any(&["else", "end", "until"]) && !self.tokens.at_end() {
            if self.at_end_of_block() || self.at_otherwise() {
                break;
            }
            arms.push(self.arm());
            self.tokens.eat(";");
        }
        if arms.is_empty() && self.tokens.is("end") {
            self.violation_ahead(
                "6.8.3.5",
                "in ISO Pascal a case statement has at least one case",
            );
        }
        let otherwise = self.case_end();
        self.after_statement = outer;
        StatementKind::Case(Box::new(Case {
            index,
            arms,
            otherwise,
        }))
    }

    /// case end = ["else" [":"] statement [";"]] "end" | "otherwise" sequence
    fn case_end(&mut self) -> Option<Statement> {
        if self.at_otherwise() {
            self.violation_ahead(
                "6.8.3.5",
                "in ISO Pascal a case statement has no `otherwise`",
            );
            return Some(Statement {
                label: None,
                opening: self.tokens.advance().span,
                kind: StatementKind::Compound(self.sequence("end")),
            });
        }
        let statement = self.tokens.is("else").then(|| {
            self.violation_ahead("6.8.3.5", "in ISO Pascal a case statement has no `else`");
            self.tokens.advance();
            self.tokens.eat(":");
            let statement = self.statement();
            self.tokens.eat(";");
            statement
        });
        self.close("end");
        statement
    }

    /// arm = choices statement
    fn arm(&mut self) -> Arm {
        let start = self.start();
        let opening = self.tokens.peek().span.clone();
        match self.choices() {
            Ok(choices) => (choices, self.statement()),
            Err(error) => {
                self.report(error);
                self.skip(start, &[";", "end", "until"], Parser::at_end_of_block);
                let invalid = Statement {
                    label: None,
                    opening,
                    kind: StatementKind::Invalid,
                };
                (Vec::new(), invalid)
            }
        }
    }

    /// while = "while" expression "do" statement
    fn while_statement(&mut self) -> StatementKind {
        let condition = self.expression_before("do");
        StatementKind::While(Box::new((condition, self.statement())))
    }

    /// repeat = "repeat" sequence "until" expression
    fn repeat_statement(&mut self) -> StatementKind {
        let body = self.sequence("until");
        let start = self.start();
        let condition = self.expression().unwrap_or_else(|error| {
            self.report(error);
            self.skip_statement(start);
            Expression::Invalid
        });
        StatementKind::Repeat(Box::new((body, condition)))
    }

    /// for = "for" range "do" statement
    fn for_statement(&mut self) -> StatementKind {
        let range = self.before("do", Parser::range);
        StatementKind::For(Box::new((range, self.statement())))
    }

    /// range = primary ":=" expression ("to" | "downto") expression
    pub(super) fn range(&mut self) -> Parsed<Range> {
        let variable = self.primary()?;
        self.tokens.expect(":=")?;
        let first = self.expression()?;
        let step = if self.tokens.eat("downto") {
            -1
        } else {
            self.tokens.expect("to")?;
            1
        };
        Ok(Range {
            variable,
            first,
            step,
            last: self.expression()?,
        })
    }

    /// with = "with" primary {"," primary} "do" statement
    fn with_statement(&mut self) -> StatementKind {
        self.operators.open_withs += 1;
        let records = self.before("do", |parser| {
            parser.list(|parser| {
                parser.tokens.enter()?;
                Ok((parser.primary()?, parser.here()))
            })
        });
        let body = self.statement();
        let end = self.here();
        self.operators.open_withs -= 1;
        records.map_or(StatementKind::Invalid, |records| {
            StatementKind::With(Box::new(With { records, body, end }))
        })
    }
}
