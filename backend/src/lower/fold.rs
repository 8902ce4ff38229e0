//! Builds nodes, working out what is constant. Whatever would be an error at run time is left for
//! then.

use zam_emulator::{Size, Word};

use crate::Operator::{self, *};
use crate::tree::{Kind, Node, Tests};
use crate::{Fault, Type};

/// Only constants below this are moved about, so that no product of two can overflow.
const SMALL: i64 = 1 << 17;

pub(super) fn constant(words: Vec<Word>, ty: Type) -> Node {
    if ty == Type::Word {
        Node::word(words[0].integer())
    } else {
        Node::new(Kind::Words(words), ty)
    }
}

pub(super) fn real(value: f64) -> Node {
    constant(zam_sas::real_words(value).into(), Type::Real)
}

pub(super) fn on_reals(operator: Operator, left: &Node, right: &Node) -> Option<Node> {
    let value = |node: &Node| {
        if let Kind::Words(words) = &node.kind {
            words[..].try_into().ok().map(zam_sas::real_value)
        } else {
            None
        }
    };
    let (left, right) = (value(left)?, value(right)?);
    let result = match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        _ => return None,
    };
    result.is_finite().then(|| real(result))
}

fn on_words(operator: Operator, left: i64, right: i64) -> Option<i64> {
    const WORD_MODULUS: i128 = 1 << 35;
    let product = || i128::from(left) * i128::from(right);
    let result = match operator {
        Add | CheckedAdd => left + right,
        Subtract | CheckedSubtract => left - right,
        Multiply | CheckedMultiply => left.checked_mul(right)?,
        UpperProduct => (product() / WORD_MODULUS) as i64,
        LowerProduct => (product() % WORD_MODULUS) as i64,
        Divide => left.checked_div(right)?,
        Remainder => left.checked_rem(right)?,
        BitAnd if left < 0 && right < 0 => return None,
        BitAnd => left.abs() & right.abs(),
        BitOr => left | right,
        ShiftLeft => left.checked_mul(1i64.checked_shl(right.try_into().ok()?)?)?,
        ShiftRight => left.checked_shr(right.try_into().ok()?)?,
        Equal => (left == right).into(),
        Unequal => (left != right).into(),
        Less => (left < right).into(),
        AtMost => (left <= right).into(),
        Greater => (left > right).into(),
        AtLeast => (left >= right).into(),
        And => (left != 0 && right != 0).into(),
        Or => (left != 0 || right != 0).into(),
    };
    (result.unsigned_abs() <= Size::Long.largest().unsigned_abs()).then_some(result)
}

/// Takes a small constant off a sum.
fn split(node: Node) -> (Node, i64) {
    let is_small = |side: &Node| side.constant().is_some_and(|own| own.abs() < SMALL);
    match node.kind {
        Kind::Binary(Add, sides) if is_small(&sides[1]) => {
            let [rest, offset] = *sides;
            (rest, offset.constant().unwrap_or(0))
        }
        kind => (Node { kind, ..node }, 0),
    }
}

/// The constants of unchecked sums and products move outwards, where an instruction's address can
/// take them.
pub(crate) fn binary(operator: Operator, left: Node, right: Node) -> Node {
    let plain = |left: Node, right: Node| {
        Node::new(Kind::Binary(operator, Box::new([left, right])), Type::Word)
    };
    let plus = |node: Node, offset: i64| binary(Add, node, Node::word(offset));
    match (operator, left.constant(), right.constant()) {
        (_, Some(one), Some(other)) => {
            on_words(operator, one, other).map_or_else(|| plain(left, right), Node::word)
        }
        (Add | CheckedAdd | Multiply | CheckedMultiply, Some(_), _) => {
            binary(operator, right, left)
        }
        (Add | CheckedAdd | Subtract | CheckedSubtract, _, Some(0))
        | (Multiply | CheckedMultiply | Divide, _, Some(1)) => left,
        (Subtract, _, Some(offset)) => plus(left, -offset),
        (Add, _, Some(offset)) if offset.abs() < SMALL => match split(left) {
            (rest, 0) => plain(rest, right),
            (rest, earlier) => plus(rest, earlier + offset),
        },
        (Add, _, None) => {
            let ((left, one), (right, other)) = (split(left), split(right));
            plus(plain(left, right), one + other)
        }
        (Multiply, _, Some(factor)) if factor.abs() < SMALL => {
            let (rest, offset) = split(left);
            plus(plain(rest, right), offset * factor)
        }
        _ => plain(left, right),
    }
}

pub(super) fn choose(parts: [Node; 3]) -> Node {
    let ty = parts[1].ty;
    Node::new(Kind::Choose(Box::new(parts)), ty)
}

pub(super) fn checked(parts: [Node; 3], fault: &Fault) -> Node {
    match parts.each_ref().map(Node::constant) {
        [Some(value), Some(low), Some(high)] if (low..=high).contains(&value) => Node::word(value),
        _ => Node::new(
            Kind::Checked(Box::new(parts), fault.clone().into(), Tests::BOTH),
            Type::Word,
        ),
    }
}
