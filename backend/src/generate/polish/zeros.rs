//! Additions of zero, which only turn minus zero into plus zero.

use zam_emulator::Operation::{DO, OD};
use zam_sas::code::{Order, Value};

use super::{Draft, instructions, next_instruction, skips};

fn adds_zero(order: &Order) -> bool {
    order.operation == DO && order.operand.literal() == Some(&Value::Integer(0))
}

/// The places of those in front of another sum, which is never minus zero either.
pub(super) fn needless(lines: &[Draft]) -> Vec<usize> {
    let is_before_sum = |place: usize| {
        let next = next_instruction(lines, place).and_then(|next| lines[next].line.order());
        next.is_some_and(|order| matches!(order.operation, DO | OD))
    };
    let (mut found, mut is_skipped) = (Vec::new(), false);
    for (place, order) in instructions(lines) {
        if !is_skipped && adds_zero(order) && is_before_sum(place) {
            found.push(place);
        }
        is_skipped = skips(order);
    }
    found
}
