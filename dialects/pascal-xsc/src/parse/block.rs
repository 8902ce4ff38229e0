//! Blocks and routines. Declarations may come in any order, and each kind more than once.

use std::rc::Rc;

use zam_source::TokenKind;

use super::lexer::FLAW;
use super::recovery::{ROUTINES, SECTIONS};
use super::{Parsed, Parser};
use crate::syntax::{Block, Body, Declaration, DeclarationKind, Heading, Routine, StatementPart};

/// The words that open the parts of a block, in the standard's order. Routines follow them.
const ISO_ORDER: [&str; 4] = ["label", "const", "type", "var"];

impl Parser {
    /// block = {declaration} ("begin" sequence | in a module, nothing) "end" ending
    pub(super) fn block(&mut self, ending: &str) -> Block {
        let start = self.here();
        let mut declarations = Vec::new();
        let mut parts_passed = 0;
        while !self.tokens.at_end() && !self.tokens.is_any(&["begin", "end"]) {
            self.check_order(&mut parts_passed);
            self.declaration(&mut declarations);
        }
        let has_statements = self.tokens.eat("begin");
        let mut statements = StatementPart::Absent;
        if has_statements {
            self.recovery.begin_part();
            statements = StatementPart::Written(self.sequence("end"));
        } else if !(self.is_module && ending == "." && self.tokens.eat("end")) {
            self.give_up(self.tokens.expected("`begin`"));
        }
        self.ending(ending);
        if self.recovery.is_lost() {
            statements = StatementPart::Lost;
            if !has_statements {
                lose_last_body(&mut declarations);
            }
        }
        Block {
            declarations,
            statements,
            span: self.tokens.since(start),
        }
    }

    /// Notes a part that the standard wants earlier, or only once.
    fn check_order(&mut self, parts_passed: &mut usize) {
        match ISO_ORDER.iter().position(|word| self.tokens.is(word)) {
            Some(place) if place < *parts_passed => self.violation_ahead(
                "6.2.1",
                "in ISO Pascal label, const, type and var come once each, in this order, \
                and before the routines",
            ),
            Some(place) => *parts_passed = place + 1,
            None if self.tokens.is_any(&ROUTINES) => *parts_passed = ISO_ORDER.len(),
            None => {}
        }
    }

    /// The `;` after a routine, or the `.` after a unit.
    fn ending(&mut self, ending: &str) {
        let Err(error) = self.tokens.expect(ending) else {
            return;
        };
        let is_only_missing = match ending {
            ";" => self.at_part(),
            _ => self.tokens.ahead(1).kind == TokenKind::End,
        };
        self.report(error);
        if !is_only_missing {
            self.lose();
        }
    }

    /// declaration = ["global"] (routine | section)
    fn declaration(&mut self, all: &mut Vec<Declaration>) {
        let is_global = self.global();
        let start = self.start();
        let mut broken = Vec::new();
        let kind = if self.tokens.is_any(&ROUTINES) && !self.is_used_as_name() {
            self.recovery.begin_part();
            self.routine()
        } else if self.tokens.is_any(&SECTIONS) {
            self.recovery.begin_part();
            self.section(&mut broken)
        } else {
            return self.stray_declaration(is_global, all);
        };
        // A section that is cut short may name what its rest would have declared.
        if self.recovery.is_lost() && !matches!(kind, DeclarationKind::Routine(_)) {
            return self.doubt_names_since(start);
        }
        if !broken.is_empty() {
            let kind = DeclarationKind::Broken(broken);
            all.push(Declaration { is_global, kind });
        }
        all.push(Declaration { is_global, kind });
    }

    /// Takes the word `global`, if it comes next.
    fn global(&mut self) -> bool {
        let is_global = self.tokens.is("global");
        if is_global && !(self.is_module && self.operators.is_outermost()) {
            let message = "only the outermost declarations of a module can be global";
            self.object(self.tokens.error(message));
        }
        self.tokens.eat("global")
    }

    /// Skips what opens no declaration.
    fn stray_declaration(&mut self, is_after_global: bool, all: &mut Vec<Declaration>) {
        if is_after_global && self.tokens.is_any(&["global", "begin", "end"]) {
            self.report(self.tokens.error("expected a declaration after `global`"));
            return;
        }
        let error = self.tokens.expected("a declaration or `begin`");
        let lacks_section_word = self.is_used_as_name() && !self.tokens.ahead(1).is(":=");
        if lacks_section_word {
            let start = self.start();
            self.report(error);
            self.tokens.advance();
            self.skip(start, &["end"], Parser::at_part);
            self.doubt_names_since(start);
            let kind = DeclarationKind::Broken(Vec::new());
            let is_global = false;
            all.push(Declaration { is_global, kind });
        } else if self.tokens.is_any(&[";", FLAW]) && !self.tokens.previous().is(FLAW) {
            self.report(error);
            self.tokens.advance();
        } else {
            self.give_up(error);
        }
    }

    /// routine = heading ";" body
    pub(super) fn routine(&mut self) -> DeclarationKind {
        let start = self.start();
        let name = self.tokens.ahead(1).clone();
        let routine = self.nested(|parser| {
            let heading = Rc::new(parser.routine_heading()?);
            parser.operators.open_routine(&heading);
            let body = parser.body();
            parser.operators.close_scope();
            if matches!(body, Body::Forward) {
                parser.operators.note_forward(&heading);
            }
            Ok(Routine { heading, body })
        });
        routine
            .map(DeclarationKind::Routine)
            .unwrap_or_else(|error| {
                self.report(error);
                self.skip_heading(start);
                self.outside_tree(Parser::check_body_without_heading);
                DeclarationKind::Broken(vec![name])
            })
    }

    /// Only the syntax of such a body can be checked.
    fn check_body_without_heading(&mut self) {
        self.operators.open_scope();
        if let Err(error) = self.nested(|parser| Ok(parser.body())) {
            self.give_up(error);
        }
        self.operators.close_scope();
    }

    /// A heading and its `;`.
    fn routine_heading(&mut self) -> Parsed<Heading> {
        let heading = self.heading()?;
        match self.tokens.expect(";") {
            Err(error) if self.at_part() || self.at_directive().is_some() => _ = self.report(error),
            ended => _ = ended?,
        }
        Ok(heading)
    }

    /// In ISO Pascal these words are names.
    fn at_directive(&self) -> Option<&'static str> {
        let token = self.tokens.peek();
        let is_next = |word: &&str| token.kind != TokenKind::Text && *token.text == **word;
        ["forward", "external"].into_iter().find(is_next)
    }

    /// body = ("forward" | "external" [text] | block) ";"
    fn body(&mut self) -> Body {
        let Some(directive) = self.at_directive() else {
            return Body::Block(self.block(";").into());
        };
        let span = self.tokens.advance().span;
        let body = match directive {
            "forward" => Body::Forward,
            _ => {
                self.violation(
                    span.start,
                    "6.1.4",
                    "ISO Pascal has no directive `external`",
                );
                Body::External(span, self.tokens.eat_kind(TokenKind::Text))
            }
        };
        self.ending(";");
        body
    }
}

/// If declarations end in a fault after a routine, that routine may have had an `end` too many.
fn lose_last_body(declarations: &mut [Declaration]) {
    if let Some(last) = declarations.last_mut()
        && let DeclarationKind::Routine(routine) = &mut last.kind
        && let Body::Block(block) = &mut routine.body
        && let Some(block) = std::rc::Rc::get_mut(block)
    {
        block.statements = StatementPart::Lost;
    }
}
