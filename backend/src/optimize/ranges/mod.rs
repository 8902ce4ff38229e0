//! Ranges: removes the checks that cannot fail, and the tests for an overflow that cannot happen.
//! It decides nothing else by them, so a value that is deposited from the monitor is still used.

mod facts;
mod range;

use zam_source::deeper;

use self::facts::{Fact, Facts, is_term};
use self::range::Range;
use super::census::{Cell, Scope};
use super::changes::{Changes, Trend, increase};
use super::flow::{Knowledge, through_after, through_block};
use crate::Operator::{self, *};
use crate::tree::{Kind, Node, Step, Tests};

pub(super) fn remove_checks(scope: &mut Scope<'_>, body: &mut Vec<Step>) {
    through_block(&mut Facts::default(), scope, body);
}

fn unchecked(operator: Operator) -> Option<Operator> {
    match operator {
        CheckedAdd => Some(Add),
        CheckedSubtract => Some(Subtract),
        CheckedMultiply => Some(Multiply),
        _ => None,
    }
}

/// A counter and its limit, if a loop ends each round by leaving at the limit or else stepping
/// towards it by one.
fn counted_at_the_end(body: &[Step]) -> Option<(Cell, &Node)> {
    let [
        ..,
        Step::If(condition, leaving, staying),
        last @ Step::Store(_, next),
    ] = body
    else {
        return None;
    };
    let (counter, Kind::Binary(operator, sides)) = (Cell::stored_by(last)?, &condition.kind) else {
        return None;
    };
    let is_towards = matches!(
        (operator, increase(counter, next)?),
        (AtLeast, 1) | (AtMost, -1)
    );
    let only_leaves = matches!(leaving[..], [Step::Break]) && staying.is_empty();
    let tests_counter = Cell::loaded_by(&sides[0]) == Some(counter);
    (is_towards && only_leaves && tests_counter).then_some((counter, &sides[1]))
}

impl Facts {
    /// The range in which a loop keeps its counter, if it is counted at the end alone.
    fn counter_range(
        &self,
        scope: &Scope<'_>,
        changes: &Changes,
        body: &[Step],
    ) -> Option<(Cell, Range)> {
        let (counter, limit) = counted_at_the_end(body)?;
        let is_steady = !limit.has(&Node::acts) && !changes.spoil(scope, limit);
        let mut earlier = body[..body.len() - 1].iter();
        let is_alone =
            earlier.all(|own| Changes::of_step(scope, own).trend(scope, counter).is_none());
        let (start, limit) = (self.range_of_cell(counter), self.range(limit));
        let range = match changes.trend(scope, counter)? {
            Trend::Up => Range::at_most(start.high.max(limit.high)),
            Trend::Down => Range::at_least(start.low.min(limit.low)),
            Trend::Any => return None,
        };
        (is_steady && is_alone).then_some((counter, range))
    }

    /// Learns from the checks that a node is sure to have passed.
    fn learn_checks(&mut self, scope: &Scope<'_>, node: &Node) {
        for part in &node.parts()[..node.certain_parts()] {
            deeper(|| self.learn_checks(scope, part));
        }
        if let Kind::Checked(parts, ..) = &node.kind {
            self.learn(scope, &parts[1], 0, &parts[0]);
            self.learn(scope, &parts[0], 0, &parts[2]);
        }
    }

    fn improve_own(&self, node: &mut Node) {
        match &mut node.kind {
            Kind::Binary(operator, sides) => {
                if unchecked(*operator).is_none() && !operator.gives_truth() {
                    return;
                }
                let (left, right) = (self.range(&sides[0]), self.range(&sides[1]));
                let ranges = [left, right, Range::of(*operator, left, right)];
                match unchecked(*operator) {
                    Some(plain) if ranges.into_iter().all(Range::is_moderate) => {
                        *operator = plain;
                        node.refold();
                    }
                    Some(_) => node.cannot_overflow = ranges[2].is_clear_of_the_ends(),
                    None => node.cannot_overflow = left.can_be_compared_with(right),
                }
            }
            Kind::Checked(parts, _, tests) => {
                let [value, low, high] = &**parts;
                tests.low &= !self.proves(low, 0, value);
                tests.high &= !self.proves(value, 0, high);
                if *tests == Tests::NONE && low.is_harmless() && high.is_harmless() {
                    *node = std::mem::replace(&mut parts[0], Node::word(0));
                }
            }
            _ => {}
        }
    }
}

impl Knowledge for Facts {
    fn forget(&mut self, scope: &Scope<'_>, changes: &Changes) {
        self.0.retain(|fact| match fact {
            Fact::CellWithin(cell, _) => changes.trend(scope, *cell).is_none(),
            Fact::Within(term, _) | Fact::NotZero(term) => !changes.spoil(scope, term),
            Fact::AtMost(one, other, _) => {
                !changes.spoil(scope, one) && !changes.spoil(scope, other)
            }
        });
    }

    /// A word that only goes up keeps its lower bound, and one that only goes down its upper.
    fn enter_loop(&mut self, scope: &Scope<'_>, changes: &Changes, body: &[Step]) {
        let one_sided = self.0.iter().filter_map(|fact| {
            let &Fact::CellWithin(cell, range) = fact else {
                return None;
            };
            match changes.trend(scope, cell)? {
                Trend::Up => Some((cell, Range::at_least(range.low))),
                Trend::Down => Some((cell, Range::at_most(range.high))),
                Trend::Any => None,
            }
        });
        let kept = Vec::from_iter(one_sided.chain(self.counter_range(scope, changes, body)));
        self.forget(scope, changes);
        for (cell, range) in kept {
            self.narrow(&cell.load(), range);
        }
    }

    fn meet(&mut self, other: &Facts) {
        self.0.retain_mut(|fact| {
            let (range, others) = match fact {
                Fact::CellWithin(cell, range) => (range, other.range_of_cell(*cell)),
                Fact::Within(term, range) => (range, other.range_of_term(term)),
                _ => return other.0.contains(fact),
            };
            *range = range.or(others);
            *range != Range::ANY
        });
    }

    fn assume(&mut self, scope: &Scope<'_>, condition: &Node, truth: bool) {
        self.learn_truth(scope, condition, truth);
    }

    fn refutes(&self, condition: &Node) -> bool {
        self.disproves(condition)
    }

    fn improve(&self, scope: &Scope<'_>, node: &mut Node) {
        if through_after(self, scope, node) || node.parts().is_empty() {
            return;
        }
        for part in node.parts_mut() {
            deeper(|| self.improve(scope, part));
        }
        node.refold();
        self.improve_own(node);
    }

    fn pass(&mut self, scope: &Scope<'_>, step: &Step, changes: &Changes) {
        step.nodes().for_each(|node| self.learn_checks(scope, node));
        let stored = match (Cell::stored_by(step), step) {
            // What a call among its operands changes may have been read after the call.
            (Some(cell), Step::Store(_, value)) if !value.has(&Node::acts) => {
                Some((cell.load(), self.range(value)))
            }
            _ => None,
        };
        if !changes.is_empty() {
            self.forget(scope, changes);
        }
        if let Some((term, range)) = stored.filter(|(term, _)| is_term(scope, term)) {
            self.narrow(&term, range);
        }
    }
}
