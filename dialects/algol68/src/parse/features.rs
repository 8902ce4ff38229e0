//! What must be known of a whole program before any of it is translated.

use zam_source::{Messages, Token, TokenKind};

use super::pragmats::Pragmat;
use super::symbols::Scanned;
use crate::denotation::long_long_limbs;
use crate::syntax::Features;

/// Whether an argument or a subscript is left out between two tokens.
fn is_gap(pair: &[Token]) -> bool {
    let opens = ["(", "[", ","].iter().any(|sign| pair[0].is(sign));
    let closes = [")", "]"].iter().any(|sign| pair[1].is(sign));
    opens && pair[1].is(",") || pair[0].is(",") && closes
}

pub fn of(scanned: &Scanned, messages: &mut Messages) -> Features {
    let Scanned {
        tokens, pragmats, ..
    } = scanned;
    let asked = |pragmat: &Pragmat| messages.note(pragmat.precision(&tokens.file)).flatten();
    let precision = pragmats.iter().filter_map(asked).max();
    let all = tokens.all();
    let names = |name: &str| {
        let is_it = |token: &Token| token.kind == TokenKind::Name && *token.text == *name;
        all.iter().any(is_it)
    };
    Features {
        may_call_partially: all.windows(2).any(is_gap),
        has_parallel_clause: all.iter().any(|token| token.is("PAR")),
        names_stand_in: names("standin"),
        names_stand_out: names("standout"),
        long_long_limbs: long_long_limbs(precision),
    }
}
