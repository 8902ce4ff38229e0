//! The symbols that ISO 7185 lacks.

use std::collections::HashSet;

use zam_source::{Token, TokenKind};

use crate::violation::Violation;

/// The signs of directed rounding and of accurate expressions.
const SIGNS_OF_THE_BOOK: [&str; 13] = [
    "+<", "+>", "-<", "->", "*<", "*>", "/<", "/>", "#*", "#<", "#>", "##", "#",
];

/// One violation for each such spelling, where it first stands.
pub fn violations(tokens: &[Token]) -> Vec<Violation> {
    let mut seen = HashSet::new();
    let first_of_its_kind = |token: &Token| {
        let violation = violation(token)?;
        seen.insert(token.text.clone()).then_some(violation)
    };
    tokens.iter().filter_map(first_of_its_kind).collect()
}

fn violation(token: &Token) -> Option<Violation> {
    let text = &token.text;
    let (clause, message) = match token.kind {
        TokenKind::Name if !text.bytes().all(|byte| byte.is_ascii_alphanumeric()) => (
            "6.1.3",
            format!("in ISO Pascal a name has only the letters a to z and digits, unlike {text}"),
        ),
        TokenKind::Number if text.starts_with('$') => {
            ("6.1.5", "ISO Pascal has no hexadecimal numbers".into())
        }
        _ if SIGNS_OF_THE_BOOK.iter().any(|sign| token.is(sign)) => {
            ("6.1.2", format!("ISO Pascal has no symbol `{text}`"))
        }
        _ => return None,
    };
    Some(Violation {
        // Even Pascal-P6's acceptance test for the standard has underscores in its names.
        is_tolerated: token.kind == TokenKind::Name && text.is_ascii(),
        ..Violation::new(&token.span, clause, message)
    })
}
