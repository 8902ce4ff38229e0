//! Keeps registers across labels and statements: finds the loads of what A or B holds already.

use std::collections::{HashMap, HashSet};

use zam_emulator::Operation::*;
use zam_emulator::Size;
use zam_sas::code::{Name, Operand, Order, Purpose, Token};

use super::{Generator, instructions, labels, places_of_labels, skips, target};
use crate::generate::FRAME;
use crate::tree::{Storage, VariableId};

/// What the registers are known to hold.
#[derive(Clone, Default)]
struct Held<'a> {
    /// Loads or stores whose cells have A's value.
    a: Vec<&'a Order>,
    b: Option<&'a Operand>,
    m_is_clear: bool,
}

/// The variables that an indexed store cannot hit.
type OnlyNamed<'a> = HashSet<&'a Name>;

fn only_named<'a>(generator: &Generator<'a>) -> OnlyNamed<'a> {
    let is_such = |number: &VariableId| {
        let variable = &generator.program.variables[*number];
        match variable.storage {
            Storage::Global => variable.is_only_named,
            Storage::Local(owner, _) => variable.is_only_named && owner == generator.number,
            _ => false,
        }
    };
    let used = generator.first_uses.borrow();
    let numbers = used.keys().copied().filter(is_such);
    numbers.map(|own| &generator.names.variables[own]).collect()
}

fn is_same_cell(one: &Order, other: &Order) -> bool {
    (one.indexed, one.size) == (other.indexed, other.size) && one.operand == other.operand
}

fn is_frame_pointer(operand: &Operand) -> bool {
    matches!(operand.name(), Some(Name::Shared(name)) if &**name == FRAME)
}

impl<'a> Held<'a> {
    fn meet(&mut self, other: &Held<'a>) {
        self.a
            .retain(|own| other.a.iter().any(|order| is_same_cell(own, order)));
        self.b = self.b.filter(|_| self.b == other.b);
        self.m_is_clear &= other.m_is_clear;
    }

    fn has_loaded(&self, order: &Order) -> bool {
        match order.operation {
            _ if order.size == Size::Short => false,
            UA => self.m_is_clear && self.a.iter().any(|own| is_same_cell(own, order)),
            UB => !order.indexed && self.b == Some(&order.operand),
            _ => false,
        }
    }

    fn set_b(&mut self, operand: Option<&'a Operand>) {
        self.b = operand;
        self.a.retain(|own| !own.indexed);
    }

    fn note_store(&mut self, order: &Order, only_named: &OnlyNamed<'_>) {
        let is_hit = |own: &Operand| {
            if order.indexed {
                !is_frame_pointer(own) && !own.name().is_some_and(|name| only_named.contains(name))
            } else {
                *own == order.operand
            }
        };
        self.b = self.b.filter(|own| !is_hit(own));
    }

    fn obey(&mut self, order: &'a Order, only_named: &OnlyNamed<'_>) {
        let is_long = order.size == Size::Long;
        let cell = Some(&order.operand).filter(|_| is_long && !order.indexed);
        match order.operation {
            SK | SZ | SP | SN if order.purpose != Purpose::Call => {}
            UA if is_long => (self.a, self.m_is_clear) = (vec![order], true),
            UM => self.m_is_clear = false,
            UB => self.set_b(cell),
            DB | BB => self.set_b(None),
            // Whichever cell it hits gets A's value.
            PA if is_long => {
                self.note_store(order, only_named);
                self.a.push(order);
            }
            PB if cell.is_some() => (self.a, self.b) = (Vec::new(), cell),
            PM | PB if is_long => {
                self.note_store(order, only_named);
                self.a.clear();
            }
            DO | OD | DA | OA | KO | AL => self.a.clear(),
            MN | DZ | LW | PW => (self.a, self.m_is_clear) = (Vec::new(), false),
            _ => *self = Held::default(),
        }
    }
}

/// The labels that only earlier jumps of the routine go to.
fn forward_labels(generator: &Generator<'_>) -> HashSet<Token> {
    let lines = &generator.lines;
    let mut places = places_of_labels(lines);
    for label in &generator.source_labels {
        places.remove(label);
    }
    for (place, order) in instructions(lines) {
        if let Some(Name::Local(name)) = order.operand.name()
            && places
                .get(name)
                .is_some_and(|&own| own <= place || target(order).is_none())
        {
            places.remove(name);
        }
    }
    places.into_keys().collect()
}

/// Joins a way to those that are known to lead to the same place.
fn join<'a>(ways: &mut Option<Held<'a>>, held: Option<Held<'a>>) {
    match (ways.as_mut(), held) {
        (Some(known), Some(held)) => known.meet(&held),
        (None, held) => *ways = held,
        (Some(_), None) => {}
    }
}

/// The places of the needless loads.
pub(super) fn needless_loads(generator: &Generator<'_>) -> Vec<usize> {
    let lines = &generator.lines;
    let forward = forward_labels(generator);
    let only_named = only_named(generator);
    let mut at_labels: HashMap<&Token, Option<Held<'_>>> = HashMap::new();
    // Nothing is held where control does not come.
    let (mut held, mut after_skip, mut is_skipped) = (Some(Held::default()), None, false);
    let mut found = Vec::new();
    for (place, order) in instructions(lines) {
        if !is_skipped {
            join(&mut held, after_skip.take());
        }
        for label in labels(&lines[place]) {
            let unknown = (!forward.contains(label)).then(Held::default);
            join(&mut held, at_labels.remove(label).flatten());
            join(&mut held, unknown);
        }
        let mut now = held.take().unwrap_or_default();
        if lines[place].begins_statement() {
            // The monitor may change a variable here.
            now.a.retain(|own| own.operand.literal().is_some());
            now.b = now.b.filter(|own| is_frame_pointer(own));
        }
        if now.has_loaded(order) && !is_skipped {
            found.push(place);
        } else {
            now.obey(order, &only_named);
        }
        if let Some(label) = target(order) {
            join(at_labels.entry(label).or_default(), Some(now.clone()));
        }
        is_skipped = skips(order);
        if is_skipped {
            join(&mut after_skip, Some(now.clone()));
        }
        let goes_on = order.operation != SK || order.purpose == Purpose::Call;
        held = goes_on.then_some(now);
    }
    found
}
