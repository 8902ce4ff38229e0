//! Formulas: which operator is meant.

use zam_source::{Failure, Span, Token};

use super::ranges::{Found, Meaning, PRELUDE};
use super::value::Value;
use super::{Phrase, Translated, Translator};
use crate::modes::{CHAR, ModeId, Strength, TEXT, narrower};
use crate::syntax::{Kind, Unit};

/// A hint lists no more operators than this.
const MOST_LISTED: usize = 12;

/// The one name under which the prelude declares an operator that has several.
fn standard_name(synonym: &str) -> Option<&'static str> {
    Some(match synonym {
        "PLUSAB" => "+:=",
        "MINUSAB" => "-:=",
        "TIMESAB" => "*:=",
        "DIVAB" => "/:=",
        "OVERAB" => "%:=",
        "MODAB" => "%*:=",
        "PLUSTO" => "+=:",
        "&" => "AND",
        "~" => "NOT",
        "EQ" => "=",
        "NE" | "~=" | "^=" => "/=",
        "LT" => "<",
        "LE" => "<=",
        "GT" => ">",
        "GE" => ">=",
        "OVER" => "%",
        "MOD" => "%*",
        "^" | "UP" => "**",
        "+*" => "I",
        _ => return None,
    })
}

/// An operator that a sign may mean.
struct Candidate {
    /// The sign, under the name of the declaration.
    tag: Token,
    found: Found,
    /// Nothing if its declaration has an error.
    operands: Option<Vec<ModeId>>,
}

impl Translator {
    /// The operators of a name with so many operands, from the innermost range outwards.
    fn operators(&self, sign: &Token, count: usize) -> Vec<Candidate> {
        let written = (0..self.ranges.len()).rev().map(|own| (own, &*sign.text));
        let standard = standard_name(&sign.text).map(|name| (PRELUDE, name));
        let mut all = Vec::new();
        for (range, name) in written.chain(standard) {
            let declared = self.ranges[range].identifiers.get(name);
            for (place, identifier) in declared.into_iter().flatten().enumerate() {
                let operands = match &identifier.meaning {
                    Meaning::Value(value) => Some(self.modes.signature(value.mode).0),
                    _ => None,
                };
                if operands.as_ref().is_none_or(|modes| modes.len() == count) {
                    let mut tag = sign.clone();
                    tag.text = name.into();
                    all.push(Candidate {
                        tag,
                        found: Found { range, place },
                        operands,
                    });
                }
            }
        }
        all
    }

    /// Checks the declaration of an operator in the range in hand.
    pub(super) fn check_operator(&mut self, sign: &Token, mode: ModeId) -> Translated {
        let (own, _) = self.modes.signature(mode);
        if !(1..=2).contains(&own.len()) {
            return Err(self.error(&sign.span, "an operator has one operand or two"));
        }
        if own.len() == 1 && sign.text.starts_with(['<', '>', '/', '=', '*']) {
            let message = "an operator that starts with one of < > / = * has two operands";
            return Err(self.error(&sign.span, message));
        }
        if !self.is_prelude && self.has_related_operator(sign, &own) {
            let sign_text = &sign.text;
            let message =
                format!("this range has another {sign_text} that the same operands would fit");
            return Err(self.error(&sign.span, message));
        }
        Ok(())
    }

    fn has_related_operator(&mut self, sign: &Token, own: &[ModeId]) -> bool {
        let range = self.ranges.len() - 1;
        let candidates = self.operators(sign, own.len()).into_iter();
        candidates
            .filter(|other| other.found.range == range)
            .filter_map(|other| other.operands)
            .any(|others| {
                let mut pairs = own.iter().zip(others);
                pairs.all(|(&one, other)| self.modes.are_related(one, other))
            })
    }

    /// The prelude's operators for mixed operands are those for the wider mode.
    fn widens(&mut self, operand: &Phrase, to: ModeId) -> bool {
        let before = if to == TEXT { &[CHAR] } else { narrower(to) };
        let mut before = before.iter();
        before.any(|&mode| self.fits(operand, mode, Strength::Firm) || self.widens(operand, mode))
    }

    fn accepts(&mut self, candidate: &Candidate, operands: &[Phrase], may_widen: bool) -> bool {
        let Some(modes) = &candidate.operands else {
            return false;
        };
        let may_widen = may_widen && candidate.found.range == PRELUDE && operands.len() == 2;
        operands.iter().zip(modes).all(|(operand, &mode)| {
            self.fits(operand, mode, Strength::Firm) || may_widen && self.widens(operand, mode)
        })
    }

    /// `INTEGER n` reads as a formula. If neither word is declared, it was meant as a declaration.
    pub(super) fn refuse_unknown_declarer(
        &mut self,
        word: &Token,
        operands: &[Unit],
    ) -> Translated {
        if let [operand] = operands
            && let Kind::Identifier(tag) = &operand.kind
            && word.text.starts_with(char::is_uppercase)
            && self.find(word).is_none()
            && self.find(tag).is_none()
        {
            self.doubtful.insert(tag.text.clone());
            return Err(self.undeclared_mode(word));
        }
        Ok(())
    }

    pub(super) fn formula(
        &mut self,
        sign: &Token,
        operands: Vec<Phrase>,
        span: &Span,
    ) -> Translated<Value> {
        if let Some(operand) = operands.iter().find(|own| own.own_modes().is_empty()) {
            let hint = format!("so the operator {} cannot be identified", sign.text);
            return Err(self.unbalanced(operand, Strength::Firm).hint(hint));
        }
        let candidates = self.operators(sign, operands.len());
        for may_widen in [false, true] {
            for candidate in &candidates {
                if self.accepts(candidate, &operands, may_widen)
                    && let Meaning::Value(routine) = self.apply(&candidate.tag, candidate.found)?
                {
                    return self.call(routine, operands, span);
                }
            }
        }
        let error = |translator: &Self| translator.no_operator(sign, &operands, &candidates);
        if candidates.is_empty() || self.doubtful.contains(&sign.text) {
            return Err(self.first_use(sign, error));
        }
        Err(error(self))
    }

    fn no_operator(&self, sign: &Token, operands: &[Phrase], candidates: &[Candidate]) -> Failure {
        let declared = candidates.iter().map(|own| own.operands.as_deref());
        let Some(declared) = declared.collect::<Option<Vec<_>>>() else {
            return Failure::AlreadyReported;
        };
        let given: Vec<String> = operands.iter().map(|own| self.describe(own)).collect();
        let given = given.join(", ");
        let message = format!("there is no operator {} for ({given})", sign.text);
        let error = self.error(&sign.span, message);
        if declared.is_empty() {
            return error;
        }
        let listed = |modes: &[ModeId]| {
            let modes: Vec<String> = modes.iter().map(|&own| self.modes.describe(own)).collect();
            format!("({})", modes.join(", "))
        };
        let known: Vec<String> = declared.into_iter().take(MOST_LISTED).map(listed).collect();
        error.hint(format!("it is declared for {}", known.join(", ")))
    }
}
