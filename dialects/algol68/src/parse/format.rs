//! Format texts (Report, 10.3.4). As in Genie, the comma between two pictures may be left out, and
//! a pattern then takes as many frames as it can.

use zam_source::TokenKind;

use super::format_symbols::{CLOSING, OPENING};
use super::{Parsed, Parser};
use crate::syntax::format::{ARGUMENT, Amount, COLLECTION, Detail, INNER_FORMAT, LITERAL, Step};
use crate::syntax::{Kind, Unit};

const ALIGNMENTS: &[u8] = b"klpqxy";
const SIGNS: &[u8] = b"+-";
const DIGITS: &[u8] = b"dz";
const PERCENT_LETTERS: &[u8] = b"bcdefgiosx";

/// What comes next in a format, behind any replicator.
#[derive(Clone, Copy)]
struct Ahead {
    /// A letter, a sign or [`LITERAL`].
    action: u8,
    /// The distance of the token after it.
    end: usize,
}

fn is_insertion(action: u8) -> bool {
    action == LITERAL || ALIGNMENTS.contains(&action)
}

/// An argument needs no unit at run time if it is a plain number.
fn amount_of(unit: Unit) -> Amount {
    let fixed = match &unit.kind {
        Kind::Formula(sign, operands) if sign.is("-") && operands.len() == 1 => {
            operands[0].small_int().map(|size| -size)
        }
        _ => unit.small_int(),
    };
    fixed.map_or_else(|| Amount::Unit(Box::new(unit)), Amount::Fixed)
}

impl Parser<'_> {
    /// format = "$" pictures "$"
    pub(super) fn format(&mut self) -> Parsed<Kind> {
        self.tokens.expect(OPENING)?;
        let mut steps = self.pictures()?;
        if !self.tokens.eat(CLOSING) {
            return Err(self.expected("a pattern, an insertion or `$`"));
        }
        steps.push(Step::end());
        Ok(Kind::Format(steps))
    }

    /// The letter or sign at a distance.
    fn action_at(&self, distance: usize) -> u8 {
        let token = self.tokens.ahead(distance);
        match (token.kind, token.text.as_bytes()) {
            (TokenKind::Text, _) => LITERAL,
            (TokenKind::Name | TokenKind::Symbol, &[action]) => action,
            _ => 0,
        }
    }

    /// Looks behind a replicator and an `s`.
    fn ahead(&self, mut distance: usize) -> Ahead {
        if self.tokens.ahead(distance).kind == TokenKind::Number {
            distance += 1;
        } else if self.action_at(distance) == b'n' {
            distance = self.after_brackets(distance + 1).unwrap_or(distance);
        }
        distance += usize::from(self.action_at(distance) == b's');
        Ahead {
            action: self.action_at(distance),
            end: distance + 1,
        }
    }

    /// The next frame, behind any insertions, or what stands in its place.
    fn frame_ahead(&self, distance: usize) -> Ahead {
        let mut next = self.ahead(distance);
        while is_insertion(next.action) {
            next = self.ahead(next.end);
        }
        next
    }

    fn at_frame(&self, actions: &[u8]) -> bool {
        actions.contains(&self.frame_ahead(0).action)
    }

    /// sign_mould = {"z"} ("+" | "-")
    fn at_sign_mould(&self) -> bool {
        let mut next = self.frame_ahead(0);
        while next.action == b'z' {
            next = self.frame_ahead(next.end);
        }
        SIGNS.contains(&next.action)
    }

    fn eat_action(&mut self, action: u8) -> bool {
        let is_next = self.action_at(0) == action;
        self.tokens.place += usize::from(is_next);
        is_next
    }

    /// replicator = [digits | "n" enclosed]
    fn replicator(&mut self) -> Parsed<Option<Amount>> {
        if self.eat_action(b'n') {
            return Ok(Some(Amount::Unit(self.clause()?)));
        }
        let Some(digits) = self.tokens.eat_kind(TokenKind::Number) else {
            return Ok(None);
        };
        match digits.text.parse::<i32>() {
            Ok(count) => Ok(Some(Amount::Fixed(count.into()))),
            Err(_) => Err(self.error(&digits.span, "this replicator is too large")),
        }
    }

    /// step = replicator ["s"] (letter | sign | literal)
    fn step(&mut self) -> Parsed<Step> {
        let Ahead { action, .. } = self.ahead(0);
        if b".ei+-".contains(&action) && self.action_at(0) != action && self.action_at(0) != b's' {
            return Err(self.tokens.error("this frame takes no replicator").into());
        }
        let amount = self.replicator()?.unwrap_or(Amount::Fixed(1));
        let mut step = Step::new(action, amount);
        if b"dza.ei".contains(&action) && self.eat_action(b's') {
            step.detail = Detail::Suppressed;
        }
        if self.action_at(0) != action {
            return Err(self.tokens.error("only a frame can be suppressed").into());
        }
        let token = self.tokens.advance();
        if action == LITERAL {
            step.detail = Detail::Literal(token.text);
        }
        Ok(step)
    }

    /// insertion = {replicator (literal | alignment)}
    fn insertion(&mut self, steps: &mut Vec<Step>) -> Parsed<()> {
        while is_insertion(self.ahead(0).action) {
            steps.push(self.step()?);
        }
        Ok(())
    }

    /// frame = insertion step
    fn frame(&mut self, steps: &mut Vec<Step>) -> Parsed<()> {
        self.insertion(steps)?;
        steps.push(self.step()?);
        Ok(())
    }

    /// mould = {"d" | "z"}, up to the sign mould of another pattern
    fn mould(&mut self, steps: &mut Vec<Step>) -> Parsed<()> {
        while self.at_frame(DIGITS) && !self.at_sign_mould() {
            self.frame(steps)?;
        }
        Ok(())
    }

    /// signed_mould = [sign_mould] mould
    fn signed_mould(&mut self, steps: &mut Vec<Step>) -> Parsed<()> {
        if self.at_sign_mould() {
            while self.at_frame(b"z") {
                self.frame(steps)?;
            }
            self.frame(steps)?;
        }
        self.mould(steps)
    }

    /// number = signed_mould ["." mould] ["e" signed_mould]
    fn number_frames(&mut self, steps: &mut Vec<Step>) -> Parsed<()> {
        let first = steps.len();
        let has_digits = |steps: &[Step]| steps.iter().any(|own| DIGITS.contains(&own.action));
        self.signed_mould(steps)?;
        if self.at_frame(b".") {
            self.frame(steps)?;
            self.mould(steps)?;
        }
        let mut is_whole = has_digits(&steps[first..]);
        if is_whole && self.at_frame(b"e") {
            self.frame(steps)?;
            let exponent = steps.len();
            self.signed_mould(steps)?;
            is_whole = has_digits(&steps[exponent..]);
        }
        if !is_whole {
            return Err(self.expected("a digit frame, `d` or `z`"));
        }
        Ok(())
    }

    /// number_pattern = number ["i" number]
    fn number_pattern(&mut self) -> Parsed<Vec<Step>> {
        let mut steps = Vec::new();
        self.number_frames(&mut steps)?;
        let is_real = steps.iter().any(|own| b".e".contains(&own.action));
        let mut action = if is_real { b'F' } else { b'D' };
        if self.at_frame(b"i") {
            self.frame(&mut steps)?;
            self.number_frames(&mut steps)?;
            action = b'Z';
        }
        Ok(Step::around(action, Amount::Fixed(0), steps))
    }

    /// bits_pattern = replicator "r" mould
    fn bits_pattern(&mut self) -> Parsed<Vec<Step>> {
        let radix = self.replicator()?;
        let radix = radix.ok_or_else(|| self.expected("a radix before `r`"))?;
        self.tokens.advance();
        let mut steps = Vec::new();
        self.mould(&mut steps)?;
        if steps.is_empty() {
            return Err(self.expected("a digit frame, `d` or `z`"));
        }
        Ok(Step::around(b'R', radix, steps))
    }

    /// string_pattern = "a" {"a"}
    fn string_pattern(&mut self) -> Parsed<Vec<Step>> {
        let mut steps = Vec::new();
        while self.at_frame(b"a") {
            self.frame(&mut steps)?;
        }
        Ok(Step::around(b'A', Amount::Fixed(0), steps))
    }

    /// general_pattern = "g" ["(" unit ["," unit ["," unit]] ")"]
    fn general_pattern(&mut self) -> Parsed<Vec<Step>> {
        let letter = self.tokens.advance();
        let mut units = Vec::new();
        if self.tokens.eat("(") {
            units = self.list(Self::unit)?;
            self.tokens.expect(")")?;
        }
        if units.len() > 3 {
            return Err(self.error(&letter.span, "`g` takes a width, decimals and an exponent"));
        }
        let count = Amount::Fixed(units.len() as i64);
        let argument = |unit| Step::new(ARGUMENT, amount_of(unit));
        Ok(Step::around(
            b'G',
            count,
            units.into_iter().map(argument).collect(),
        ))
    }

    /// choice_pattern = "b" | ("b" | "c") "(" insertion {"," insertion} ")"
    fn choice_pattern(&mut self) -> Parsed<Vec<Step>> {
        let action = self.action_at(0).to_ascii_uppercase();
        let letter = self.tokens.advance();
        let mut steps = Vec::new();
        if action == b'C' || self.tokens.is("(") {
            self.tokens.expect("(")?;
            self.insertion(&mut steps)?;
            let mut choices = 1;
            while self.tokens.eat(",") {
                steps.push(Step::new(b',', Amount::Fixed(0)));
                self.insertion(&mut steps)?;
                choices += 1;
            }
            self.tokens.expect(")")?;
            if action == b'B' && choices != 2 {
                return Err(self.error(&letter.span, "`b` takes two choices, or none"));
            }
        }
        Ok(Step::around(action, Amount::Fixed(0), steps))
    }

    /// percent_pattern = "%" ["-"] ["+"] replicator ["." replicator] letter
    fn percent_pattern(&mut self) -> Parsed<Vec<Step>> {
        self.tokens.advance();
        let [minus, plus] = [b'-', b'+'].map(|sign| Amount::Fixed(self.eat_action(sign).into()));
        let width = self.replicator()?;
        let has_point = self.eat_action(b'.');
        let decimals = if has_point { self.replicator()? } else { None };
        let letter = self.action_at(0);
        if !PERCENT_LETTERS.contains(&letter) {
            return Err(self.expected("one of the letters b, c, d, e, f, g, i, o, s and x"));
        }
        self.tokens.advance();
        let [width, decimals] = [width, decimals].map(|own| own.unwrap_or(Amount::Fixed(-1)));
        let arguments = [minus, plus, width, decimals].map(|own| Step::new(ARGUMENT, own));
        Ok(Step::around(
            b'P',
            Amount::Fixed(letter.into()),
            arguments.into(),
        ))
    }

    /// collection = replicator "(" pictures ")"
    fn collection(&mut self) -> Parsed<Vec<Step>> {
        let rounds = self.replicator()?.unwrap_or(Amount::Fixed(1));
        self.tokens.expect("(")?;
        let steps = self.nested(Self::pictures)?;
        self.tokens.expect(")")?;
        Ok(Step::around(COLLECTION, rounds, steps))
    }

    /// inner_format = "f" enclosed
    fn inner_format(&mut self) -> Parsed<Vec<Step>> {
        self.tokens.advance();
        Ok(vec![Step::new(INNER_FORMAT, Amount::Unit(self.clause()?))])
    }

    /// pictures = {insertion | pattern | collection | inner_format | ","}
    fn pictures(&mut self) -> Parsed<Vec<Step>> {
        let mut steps = Vec::new();
        loop {
            self.insertion(&mut steps)?;
            let Ahead { action, end } = self.ahead(0);
            steps.extend(match action {
                b'(' => self.collection()?,
                b'r' => self.bits_pattern()?,
                b'a' => self.string_pattern()?,
                b'd' | b'z' | b'+' | b'-' | b'.' => self.number_pattern()?,
                b'g' | b'b' | b'c' | b'f' | b'%' if end > 1 => {
                    let error = self.tokens.error("this pattern takes no replicator");
                    return Err(error.hint("a collection repeats it: 3(g)").into());
                }
                b'g' => self.general_pattern()?,
                b'b' | b'c' => self.choice_pattern()?,
                b'%' => self.percent_pattern()?,
                b'f' => self.inner_format()?,
                _ if self.tokens.eat(",") => Vec::new(),
                _ => return Ok(steps),
            });
        }
    }
}
