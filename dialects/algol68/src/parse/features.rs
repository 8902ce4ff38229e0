//! What must be known of a whole program before any of it is translated.

use zam_source::{Token, Tokens};

use crate::syntax::Features;

/// Whether an argument or a subscript is left out between two tokens.
fn is_gap(pair: &[Token]) -> bool {
    let opens = ["(", "[", ","].iter().any(|sign| pair[0].is(sign));
    let closes = [")", "]"].iter().any(|sign| pair[1].is(sign));
    opens && pair[1].is(",") || pair[0].is(",") && closes
}

pub fn of(tokens: &Tokens) -> Features {
    let all = tokens.all();
    Features {
        may_call_partially: all.windows(2).any(is_gap),
        has_parallel_clause: all.iter().any(|token| token.is("PAR")),
    }
}
