//! The optimiser's passes over the SAS of one routine.

mod jumps;
mod registers;
mod zeros;

use std::collections::HashMap;

use zam_sas::Role;
use zam_sas::code::{Base, Label, Name, Order, Token};

use super::generator::Generator;
use super::listing::Draft;

impl Generator<'_> {
    pub fn polish(&mut self) {
        jumps::shorten(&mut self.lines);
        let mut needless = jumps::needless(&self.lines);
        needless.extend(zeros::needless(&self.lines));
        needless.sort_unstable();
        self.remove(&needless);
        let needless = registers::needless_loads(self);
        self.remove(&needless);
    }

    /// Removes the instructions at some places, in rising order. Each hands its labels and its
    /// meaning on to the next instruction, and stays if that has others.
    fn remove(&mut self, places: &[usize]) {
        if places.is_empty() {
            return;
        }
        let mut removed = Vec::new();
        for &place in places {
            let Some(next) = next_instruction(&self.lines, place) else {
                continue;
            };
            let (before, after) = self.lines.split_at_mut(next);
            if hand_on(&mut before[place], &mut after[0]) {
                removed.push(place);
            }
        }
        for line in self.first_uses.get_mut().values_mut() {
            *line -= removed.partition_point(|place| place < line);
        }
        let mut places = 0..;
        let is_kept = |place: usize| removed.binary_search(&place).is_err();
        self.lines.retain(|_| places.next().is_some_and(is_kept));
    }
}

fn hand_on(old: &mut Draft, next: &mut Draft) -> bool {
    let marks_a_place = old.begins_statement() || old.role == Role::Returning;
    if marks_a_place {
        let is_marked_too = next.begins_statement() || !next.line.labels.is_empty();
        let is_same_line = |own: &Draft| own.position.map(|at| (at.file, at.line));
        if is_marked_too || next.role != Role::Plain || is_same_line(old) != is_same_line(next) {
            return false;
        }
        (next.position, next.role) = (old.position, old.role);
    }
    next.line.labels.splice(0..0, old.line.labels.drain(..));
    true
}

/// Quotations of the source lie between the instructions.
fn next_instruction(lines: &[Draft], place: usize) -> Option<usize> {
    (place + 1..lines.len()).find(|&next| lines[next].line.order().is_some())
}

fn instructions(lines: &[Draft]) -> impl Iterator<Item = (usize, &Order)> {
    let numbered = lines.iter().enumerate();
    numbered.filter_map(|(place, own)| Some((place, own.line.order()?)))
}

fn labels(draft: &Draft) -> impl Iterator<Item = &Token> {
    draft.line.labels.iter().filter_map(|label| match label {
        Label::Named(Name::Local(name)) => Some(name),
        _ => None,
    })
}

fn places_of_labels(lines: &[Draft]) -> HashMap<Token, usize> {
    let of_line = |(place, own)| labels(own).map(move |name| (name.clone(), place));
    lines.iter().enumerate().flat_map(of_line).collect()
}

/// The label of the routine that an instruction jumps to.
fn target(order: &Order) -> Option<&Token> {
    use zam_emulator::Operation::{SK, SN, SP, SZ};
    match order.operand.name()? {
        Name::Local(name) if matches!(order.operation, SK | SZ | SP | SN) && !order.indexed => {
            Some(name)
        }
        _ => None,
    }
}

/// Whether an instruction may jump over the next, which must then stay where it is.
fn skips(order: &Order) -> bool {
    order.operand.base == Base::Relative(2)
}
