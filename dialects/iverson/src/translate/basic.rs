//! The basic operations, on one component or two.

use zam_backend::runtime::{power, whole_real};
use zam_backend::{Expr, Operator, Stmt};

use crate::runtime;

/// One component. A truth value stays a word until a real is needed.
pub enum Component {
    Real(Expr),
    /// 0 or 1.
    Truth(Expr),
}

impl Component {
    pub fn real(self) -> Expr {
        match self {
            Component::Real(real) => real,
            Component::Truth(truth) => truth.choose(Expr::real(1.0), Expr::real(0.0)),
        }
    }

    fn truth(self) -> Expr {
        match self {
            Component::Real(real) => runtime::truth(real),
            Component::Truth(truth) => truth,
        }
    }
}

pub fn relation(sign: &str) -> Option<Operator> {
    Some(match sign {
        "<" => Operator::Less,
        "≤" => Operator::AtMost,
        "=" => Operator::Equal,
        "≥" => Operator::AtLeast,
        ">" => Operator::Greater,
        "≠" => Operator::Unequal,
        _ => return None,
    })
}

/// An operation with one operand or two.
pub fn apply(sign: &str, mut operands: Vec<Component>) -> Component {
    let right = operands.pop().expect("an operation has an operand");
    match operands.pop() {
        None => monadic(sign, right),
        Some(left) => dyadic(sign, left, right),
    }
}

/// An operation on two reals, as a real.
pub fn combine(sign: &str, left: Expr, right: Expr) -> Expr {
    dyadic(sign, Component::Real(left), Component::Real(right)).real()
}

fn monadic(sign: &str, operand: Component) -> Component {
    match sign {
        "¬" => Component::Truth(!operand.truth()),
        "-" => Component::Real(-operand.real()),
        "⌊" => Component::Real(whole_real(operand.real(), -1)),
        "⌈" => Component::Real(whole_real(operand.real(), 1)),
        _ => operand,
    }
}

fn dyadic(sign: &str, left: Component, right: Component) -> Component {
    if let Some(relation) = relation(sign) {
        return Component::Truth(left.real().binary(relation, right.real()));
    }
    // Both operands are checked to be 0 or 1, so neither may be skipped.
    match sign {
        "∧" => Component::Truth(left.truth().binary(Operator::BitAnd, right.truth())),
        "∨" => Component::Truth(left.truth().binary(Operator::BitOr, right.truth())),
        _ => Component::Real(arithmetic(sign, left.real(), right.real())),
    }
}

fn arithmetic(sign: &str, left: Expr, right: Expr) -> Expr {
    match sign {
        "+" => left + right,
        "-" => left - right,
        "×" => left * right,
        "÷" => left / right,
        "*" => power(left, right),
        "|" => runtime::residue(left, right),
        "⌈" => runtime::maximum(left, right),
        "⌊" => runtime::minimum(left, right),
        "gcd" => runtime::gcd(left, right),
        "lcm" => runtime::lcm(left, right),
        _ => unreachable!("the parser takes no operator {sign}"),
    }
}

/// What a reduction of no components gives. There is no infinity, so the ends of the reals serve.
pub fn neutral(sign: &str) -> Expr {
    Expr::real(match sign {
        "⌈" => f64::MIN,
        "⌊" => f64::MAX,
        "×" | "÷" | "*" | "∧" | "=" | "≤" | "≥" | "lcm" => 1.0,
        _ => 0.0,
    })
}

/// The checks for those operands that may hold characters. Anything can be equal, characters have
/// an order among themselves, and the rest is for numbers.
pub fn kind_checks(sign: &str, texts: &[Expr]) -> Vec<Stmt> {
    match (sign, texts) {
        ("=" | "≠", _) => Vec::new(),
        (_, [one, other]) if relation(sign).is_some() => {
            vec![Stmt::Do(runtime::common_kind(one, other))]
        }
        _ => texts.iter().map(runtime::need_numbers).collect(),
    }
}
