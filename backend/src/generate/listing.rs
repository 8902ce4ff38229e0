//! The lines of the program so far, and the room that they will take.

use std::collections::HashMap;
use std::sync::Arc;

use zam_emulator::Size;
use zam_sas::code::{Line, Name, Order, Statement};
use zam_sas::{Origin, Role};

use crate::Position;
use crate::tree::VariableId;

/// A line of the routine in hand. Its place in the program is not known yet.
pub(super) struct Draft {
    pub line: Line,
    pub position: Option<Position>,
    pub role: Role,
}

impl Draft {
    pub fn begins_statement(&self) -> bool {
        self.position.is_some_and(|position| position.begins)
    }

    /// The line with its origin, once its place in the program is known. It shares the `last`
    /// origin if it only goes on from there.
    fn placed(mut self, order: u32, last: &mut Option<Arc<Origin>>) -> Line {
        let Some(Position { file, line, begins }) = self.position else {
            return self.line;
        };
        let meaning = (file, line, begins, self.role);
        let goes_on = !begins && self.role != Role::Returning;
        let is_same = |own: &Arc<Origin>| (own.file, own.line, own.begins, own.role) == meaning;
        if !(goes_on && last.as_ref().is_some_and(is_same)) {
            let mut origin = Origin::default();
            (origin.file, origin.line, origin.begins, origin.role) = meaning;
            origin.order = order;
            *last = Some(origin.into());
        }
        self.line.origin = last.clone();
        self.line
    }
}

#[derive(Default)]
pub(super) struct Listing {
    pub lines: Vec<Line>,
    /// Empty, for the next routine. A new list for each would leave the host's heap full of holes.
    pub spare_room: Vec<Draft>,
    /// At least as many long words as the instructions, literals and tables take.
    pub code_words: u64,
    /// The fixed cells that are no variables.
    pub working_words: u64,
    /// The most that any call passes in `×ARGUMENTS`.
    pub argument_words: u32,
    /// For a routine's variables, the line that follows the first statement to use each.
    pub first_used_before: HashMap<VariableId, u32>,
}

/// At least the long words that an instruction and its literal take.
fn words(order: &Order) -> u64 {
    1 + u64::from(order.operand.literal().is_some())
}

impl Listing {
    /// Adds a line that is no instruction.
    pub fn plain(&mut self, line: impl Into<Line>) {
        self.lines.push(line.into());
    }

    /// Declares long working cells.
    pub fn reserve(&mut self, name: Name, words: u32) {
        self.plain(Statement::Reserve(name, Size::Long, words));
    }

    /// Adds the lines of a routine. One may be most of a long program, so it is not copied then.
    pub fn add_all(&mut self, mut drafts: Vec<Draft>) {
        let orders = drafts.iter().filter_map(|own| own.line.order());
        self.code_words += orders.map(words).sum::<u64>();
        let (numbers, mut last_origin) = (self.lines.len() as u32.., None);
        let place = |(draft, order): (Draft, u32)| draft.placed(order, &mut last_origin);
        if drafts.len() > self.lines.len() {
            let mut lines: Vec<Line> = drafts.into_iter().zip(numbers).map(place).collect();
            lines.splice(0..0, self.lines.drain(..));
            self.lines = lines;
        } else {
            self.lines.extend(drafts.drain(..).zip(numbers).map(place));
            self.spare_room = drafts;
        }
    }
}
