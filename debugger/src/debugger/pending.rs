//! Hits that wait for the end of a statement.
//!
//! A value of several words is whole only between statements, and a routine's arguments are in
//! place only at its first. So an access, or the entry of a routine, is noted when it happens and
//! judged at the next *boundary*: the beginning of a statement, a routine's way out, or a stop.

use zam_emulator::Operation;
use zam_sas::{Cell, Role};

use super::{Debugger, Place, Trigger};

/// The first access to a watched value since the last boundary, or the entry of a routine.
pub(super) struct Touch {
    pub number: u32,
    /// The instruction count just before it. An entry has none, since it counts as the first
    /// statement.
    pub moment: Option<u64>,
    /// The value until then, if that is known to be whole.
    pub before: Option<String>,
    /// The source line that made the access.
    pub by: Option<String>,
}

/// What waits for the next boundary.
#[derive(Default)]
pub(super) struct Pending {
    pub touches: Vec<Touch>,
    /// Whether a watched cell has been touched, even by something that makes no hit.
    is_open: bool,
    /// Whether the instructions since the last boundary have not all been seen.
    pub missed_start: bool,
}

impl Pending {
    /// While something waits, each instruction may be the last before a boundary.
    pub(crate) fn limit(&self, instructions: u64) -> u64 {
        if self.is_open { 1 } else { instructions }
    }

    fn has(&self, number: u32) -> bool {
        self.touches.iter().any(|touch| touch.number == number)
    }
}

impl Debugger {
    /// Whether any breakpoint is of a kind that waits.
    pub(super) fn may_wait(&self) -> bool {
        self.breakpoints
            .iter()
            .any(|breakpoint| match &breakpoint.trigger {
                Trigger::Watch { place, .. } => self.is_watched_whole(place),
                Trigger::Reach { entries, .. } => !entries.is_empty(),
                Trigger::Overflow => false,
            })
    }

    /// Whether a routine's way out begins at a cell.
    pub(super) fn is_way_out(&self, cell: &Cell) -> bool {
        self.program()
            .origin(cell)
            .is_some_and(|origin| origin.role == Role::Returning)
    }

    pub(super) fn is_boundary(&self, cell: &Cell) -> bool {
        self.begins_statement(cell) || self.is_way_out(cell)
    }

    /// Whether the next instruction is a boundary.
    pub(super) fn at_boundary(&self) -> bool {
        if self.is_halted() {
            return false;
        }
        let machine = self.machine();
        let next = machine.instruction_at(machine.registers.counter());
        // A stop with a sign is an alarm, which breaks a statement off.
        let stops = next.operation == Operation::SS && !next.signed;
        let next_cell = self.next_location().map(|location| location.cell);
        stops || next_cell.is_some_and(|cell| self.is_boundary(cell))
    }

    /// For a moment whose past has not been looked at.
    pub(super) fn nothing_pending(&self) -> Pending {
        let missed_start = self.may_wait() && self.instructions() > 0 && !self.at_boundary();
        Pending {
            missed_start,
            ..Pending::default()
        }
    }

    /// Notes what the next instruction touches. Gives the watchpoints that do not wait, but fire
    /// right after it.
    pub(super) fn note_touches(&mut self, pending: &mut Pending) -> Vec<u32> {
        let Ok(plan) = self.plan() else {
            return Vec::new();
        };
        for number in self.entering() {
            pending.is_open = true;
            pending.touches.push(Touch {
                number,
                moment: None,
                before: None,
                by: None,
            });
        }
        let mut immediate = Vec::new();
        for number in self.watching(&plan) {
            match self.watched_place(number) {
                Some(place) if self.is_watched_whole(place) => {
                    self.note_touch(number, place, pending)
                }
                _ => immediate.push(number),
            }
        }
        immediate
    }

    fn note_touch(&self, number: u32, place: &Place, pending: &mut Pending) {
        pending.is_open = true;
        // Other routines use the cells of a variable that does not exist.
        if !pending.has(number) && self.exists(place) && self.works_for_a_statement() {
            pending.touches.push(Touch {
                number,
                moment: Some(self.instructions()),
                before: (!pending.missed_start).then(|| self.show(place)),
                by: self.source_position(),
            });
        }
    }

    /// A write to a packed component's word is taken for a neighbour's if it leaves the component
    /// as it was.
    fn is_of_a_neighbour(&self, touch: &Touch, place: &Place) -> bool {
        let trigger = self.breakpoint(touch.number).map(|own| &own.trigger);
        self.packing_at(place).is_some()
            && matches!(trigger, Some(Trigger::Watch { reads: false, .. }))
            && touch.before.as_ref() == Some(&self.show(place))
    }

    /// At a boundary, takes all that has waited for it. Gives nothing elsewhere, or if nothing has
    /// waited.
    pub(super) fn settle(&self, pending: &mut Pending) -> Option<Vec<Touch>> {
        if !(pending.is_open || pending.missed_start) || !self.at_boundary() {
            return None;
        }
        pending.is_open = false;
        pending.missed_start = false;
        let mut touches = std::mem::take(&mut pending.touches);
        touches.retain(|touch| match self.watched_place(touch.number) {
            Some(place) => self.exists(place) && !self.is_of_a_neighbour(touch, place),
            None => self.breakpoint(touch.number).is_some(),
        });
        Some(touches)
    }
}
