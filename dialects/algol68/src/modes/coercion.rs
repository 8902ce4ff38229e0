//! Which coercions lead from one mode to another.

use super::{
    BITS, BYTES, COMPL, INT, LONG_BITS, LONG_BYTES, LONG_COMPL, LONG_INT, LONG_LONG_BITS,
    LONG_LONG_COMPL, LONG_LONG_INT, LONG_LONG_REAL, LONG_REAL, Mode, ModeId, Modes, REAL, ROWS,
    TEXT, TRUTHS,
};

/// Each context allows the coercions of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    Soft,
    Weak,
    Meek,
    Firm,
    Strong,
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Dereferencing or deproceduring.
    Unwrap,
    Unite(ModeId),
    Widen(ModeId),
    Row(ModeId),
    /// From the name of a flexible row to that of a fixed one, which Genie allows.
    Fix(ModeId),
}

/// The modes that widen to this one in one step. As in Genie, a mode widens to its longer ones.
pub fn narrower(mode: ModeId) -> &'static [ModeId] {
    match mode {
        REAL | LONG_INT => &[INT],
        COMPL => &[REAL],
        LONG_REAL => &[LONG_INT, REAL],
        LONG_COMPL => &[LONG_REAL, COMPL],
        LONG_BITS => &[BITS],
        LONG_LONG_INT => &[LONG_INT],
        LONG_LONG_REAL => &[LONG_LONG_INT, LONG_REAL],
        LONG_LONG_COMPL => &[LONG_LONG_REAL, LONG_COMPL],
        LONG_LONG_BITS => &[LONG_BITS],
        TRUTHS => &[BITS, LONG_BITS, LONG_LONG_BITS],
        TEXT => &[BYTES, LONG_BYTES],
        _ => &[],
    }
}

impl Modes {
    /// The mode after one dereferencing or deproceduring, if a context of this strength allows it.
    pub fn unwrapped(&mut self, mode: ModeId, strength: Strength) -> Option<ModeId> {
        match self[mode] {
            Mode::Proc(ref parameters, result) if parameters.is_empty() => Some(result),
            Mode::Ref(_) if strength == Strength::Soft => None,
            Mode::Ref(target) if strength == Strength::Weak => {
                self.unwrapped(target, Strength::Meek).map(|_| target)
            }
            Mode::Ref(target) => Some(self.deflexed(target)),
            _ => None,
        }
    }

    /// A mode, and all that it can be unwrapped to.
    pub fn layers(&mut self, mode: ModeId, strength: Strength) -> Vec<ModeId> {
        std::iter::successors(Some(mode), |&outer| self.unwrapped(outer, strength)).collect()
    }

    /// The last of those.
    pub fn core(&mut self, mode: ModeId, strength: Strength) -> ModeId {
        self.layers(mode, strength).pop().unwrap_or(mode)
    }

    /// Whether every value of a mode fits a union.
    pub fn unites(&self, from: ModeId, to: ModeId) -> bool {
        match &self[to] {
            Mode::Union(members) => self.moods(from).iter().all(|mood| members.contains(mood)),
            Mode::Item(direction) => self.is_item(from, *direction),
            _ => {
                to == ROWS
                    && self
                        .moods(from)
                        .iter()
                        .all(|&mood| matches!(self[mood], Mode::Row { .. }))
            }
        }
    }

    /// Whether two names differ only in that the first one's row is flexible.
    fn fixes_to(&self, from: ModeId, to: ModeId) -> bool {
        let (&Mode::Ref(from), &Mode::Ref(to)) = (&self[from], &self[to]) else {
            return false;
        };
        match self[from] {
            Mode::Row { rank, element, .. } => self[to] == Mode::row(rank, element),
            _ => false,
        }
    }

    /// What a row is a row of: its element, or a row of one dimension less.
    pub fn less_one_dimension(&mut self, mode: ModeId) -> Option<ModeId> {
        match self[mode] {
            Mode::Row {
                rank: 1, element, ..
            } => Some(element),
            Mode::Row { rank, element, .. } => Some(self.number(Mode::row(rank - 1, element))),
            _ => None,
        }
    }

    pub fn coerces(&mut self, from: ModeId, to: ModeId, strength: Strength) -> bool {
        self.coercion(from, to, strength).is_some()
    }

    /// The steps from one mode to another. Voiding is not among them.
    pub fn coercion(&mut self, from: ModeId, to: ModeId, strength: Strength) -> Option<Vec<Step>> {
        let layers = self.layers(from, strength);
        let unwrapping = |count: usize| vec![Step::Unwrap; count];
        let then = |mut steps: Vec<Step>, last: Step| {
            steps.push(last);
            steps
        };
        if let Some(count) = layers.iter().position(|&layer| layer == to) {
            return Some(unwrapping(count));
        }
        if let Some(count) = layers
            .iter()
            .position(|&layer| strength >= Strength::Firm && self.unites(layer, to))
        {
            return Some(then(unwrapping(count), Step::Unite(to)));
        }
        if strength < Strength::Strong {
            return None;
        }
        if let Some(count) = layers.iter().position(|&layer| self.fixes_to(layer, to)) {
            return Some(then(unwrapping(count), Step::Fix(to)));
        }
        // The strong coercions are found backwards: the last step, and the mode before it.
        for &before in narrower(to) {
            if let Some(steps) = self.coercion(from, before, strength) {
                return Some(then(steps, Step::Widen(to)));
            }
        }
        let (before, step) = match self[to] {
            Mode::Row { .. } => (self.less_one_dimension(to)?, Step::Row(to)),
            Mode::Ref(target)
                if matches!(
                    self[target],
                    Mode::Row {
                        is_flexible: false,
                        ..
                    }
                ) =>
            {
                let lesser = self.less_one_dimension(target)?;
                (self.number(Mode::Ref(lesser)), Step::Row(to))
            }
            _ => return None,
        };
        Some(then(self.coercion(from, before, strength)?, step))
    }

    /// Whether one value could be firmly coerced to both.
    pub fn are_related(&mut self, one: ModeId, other: ModeId) -> bool {
        let firm = |modes: &mut Modes, from: ModeId, to: ModeId| {
            modes
                .moods(from)
                .into_iter()
                .any(|mood| modes.coerces(mood, to, Strength::Firm))
        };
        firm(self, one, other) || firm(self, other, one)
    }
}
