//! What is known of the values of words: their ranges, and how they compare.

use std::rc::Rc;

use super::range::Range;
use crate::Operator::{self, *};
use crate::Type;
use crate::optimize::census::{Cell, Scope};
use crate::optimize::flow::remember;
use crate::tree::{Kind, Node};

/// Only loads with an address of so few nodes are followed.
const LARGEST_TERM: usize = 8;

#[derive(Clone, PartialEq)]
pub(super) enum Fact {
    /// The commonest term is a cell, which is quick to compare.
    CellWithin(Cell, Range),
    Within(Rc<Node>, Range),
    /// The first is at most the second plus the number.
    AtMost(Rc<Node>, Rc<Node>, i64),
    NotZero(Rc<Node>),
}

#[derive(Clone, Default)]
pub(super) struct Facts(pub Vec<Fact>);

/// A node as another and a constant that is added to it.
fn with_offset(node: &Node) -> (&Node, i64) {
    match &node.kind {
        Kind::Binary(operator, sides) => match (operator, sides[1].constant()) {
            (Add | CheckedAdd, Some(offset)) => (&sides[0], offset),
            (CheckedSubtract, Some(offset)) => (&sides[0], -offset),
            _ => (node, 0),
        },
        _ => (node, 0),
    }
}

/// Whether facts can be about it.
pub(super) fn is_term(scope: &Scope<'_>, node: &Node) -> bool {
    matches!(node.kind, Kind::Load(_))
        && node.ty == Some(Type::Word)
        && node.is_within(LARGEST_TERM)
        && node.is_harmless()
        && !scope.reads_register(node)
}

/// A comparison as "the first plus the number is at most the second", if it is one of order.
fn as_at_most(
    operator: Operator,
    [left, right]: &[Node; 2],
    truth: bool,
) -> Option<(&Node, i64, &Node)> {
    Some(match (operator, truth) {
        (AtMost, true) | (Greater, false) => (left, 0, right),
        (Less, true) | (AtLeast, false) => (left, 1, right),
        (AtLeast, true) | (Less, false) => (right, 0, left),
        (Greater, true) | (AtMost, false) => (right, 1, left),
        _ => return None,
    })
}

impl Facts {
    /// The place of the fact about a term's range, and that range.
    fn find_range(&self, term: &Node) -> Option<(usize, Range)> {
        let cell = Cell::loaded_by(term);
        let mut facts = self.0.iter().enumerate();
        facts.find_map(|(place, fact)| match fact {
            Fact::CellWithin(own, range) if cell == Some(*own) => Some((place, *range)),
            Fact::Within(own, range) if cell.is_none() && **own == *term => Some((place, *range)),
            _ => None,
        })
    }

    pub fn range_of_cell(&self, cell: Cell) -> Range {
        let range = self.0.iter().find_map(|fact| match fact {
            Fact::CellWithin(own, range) if *own == cell => Some(*range),
            _ => None,
        });
        range.unwrap_or(Range::ANY)
    }

    pub fn range_of_term(&self, term: &Node) -> Range {
        self.find_range(term).map_or(Range::ANY, |found| found.1)
    }

    /// The range of a node, by its first few levels.
    pub fn range(&self, node: &Node) -> Range {
        self.range_to_depth(node, LARGEST_TERM)
    }

    fn range_to_depth(&self, node: &Node, depth: usize) -> Range {
        let of = |part: &Node| self.range_to_depth(part, depth - 1);
        match &node.kind {
            Kind::Word(value) => Range::new(*value, *value),
            _ if depth == 0 || node.ty != Some(Type::Word) => Range::ANY,
            Kind::Load(_) => self.range_of_term(node),
            Kind::Binary(operator, _) if operator.gives_truth() => Range::new(0, 1),
            Kind::Binary(operator, sides) => Range::of(*operator, of(&sides[0]), of(&sides[1])),
            Kind::Choose(parts) => of(&parts[1]).or(of(&parts[2])),
            Kind::Checked(parts, ..) => {
                of(&parts[0]).within(Range::new(of(&parts[1]).low, of(&parts[2]).high))
            }
            _ => Range::ANY,
        }
    }

    pub fn narrow(&mut self, term: &Node, range: Range) {
        let found = self.find_range(term);
        let old = found.map_or(Range::ANY, |found| found.1);
        let new = old.within(range);
        if new == old {
            return;
        }
        if let Some((place, _)) = found {
            self.0.remove(place);
        }
        let fact = match Cell::loaded_by(term) {
            Some(cell) => Fact::CellWithin(cell, new),
            None => Fact::Within(term.clone().into(), new),
        };
        remember(&mut self.0, fact);
    }

    /// Whether `smaller + gap <= larger` is sure.
    pub fn proves(&self, smaller: &Node, gap: i64, larger: &Node) -> bool {
        if self.range(smaller).high + gap <= self.range(larger).low {
            return true;
        }
        let ((first, first_offset), (second, second_offset)) =
            (with_offset(smaller), with_offset(larger));
        let allowed = second_offset - first_offset - gap;
        self.0.iter().any(|fact| {
            matches!(fact, Fact::AtMost(one, other, most)
                if *most <= allowed && **one == *first && **other == *second)
        })
    }

    /// Learns that `smaller + gap <= larger`.
    pub fn learn(&mut self, scope: &Scope<'_>, smaller: &Node, gap: i64, larger: &Node) {
        let (least, most) = (self.range(smaller).low, self.range(larger).high);
        let is_known = self.proves(smaller, gap, larger);
        let ((first, first_offset), (second, second_offset)) =
            (with_offset(smaller), with_offset(larger));
        let are_terms = [is_term(scope, first), is_term(scope, second)];
        if are_terms[0] {
            self.narrow(first, Range::at_most(most - gap - first_offset));
        }
        if are_terms[1] {
            self.narrow(second, Range::at_least(least + gap - second_offset));
        }
        if are_terms == [true; 2] && !is_known {
            let most = second_offset - first_offset - gap;
            let fact = Fact::AtMost(first.clone().into(), second.clone().into(), most);
            remember(&mut self.0, fact);
        }
    }

    pub fn learn_truth(&mut self, scope: &Scope<'_>, condition: &Node, truth: bool) {
        match &condition.kind {
            Kind::Binary(operator @ (And | Or), sides) if (*operator == And) == truth => {
                for side in sides.iter() {
                    zam_source::deeper(|| self.learn_truth(scope, side, truth));
                }
            }
            Kind::Binary(operator @ (Equal | Unequal), sides) if sides[1].constant() == Some(0) => {
                let truth = truth == (*operator == Unequal);
                zam_source::deeper(|| self.learn_truth(scope, &sides[0], truth));
            }
            Kind::Binary(operator, sides) => {
                if let Some((smaller, gap, larger)) = as_at_most(*operator, sides, truth) {
                    self.learn(scope, smaller, gap, larger);
                }
            }
            _ if truth && is_term(scope, condition) => {
                remember(&mut self.0, Fact::NotZero(condition.clone().into()));
            }
            _ => {}
        }
    }

    /// Whether a condition is sure to be false.
    pub fn disproves(&self, condition: &Node) -> bool {
        match &condition.kind {
            Kind::Binary(Or, sides) => sides
                .iter()
                .all(|side| zam_source::deeper(|| self.disproves(side))),
            Kind::Binary(Equal, sides) if sides[1].constant() == Some(0) => {
                let is_it = |fact: &Fact| matches!(fact, Fact::NotZero(own) if **own == sides[0]);
                self.0.iter().any(is_it)
            }
            Kind::Binary(operator, sides) => as_at_most(*operator, sides, false)
                .is_some_and(|(smaller, gap, larger)| self.proves(smaller, gap, larger)),
            _ => false,
        }
    }
}
