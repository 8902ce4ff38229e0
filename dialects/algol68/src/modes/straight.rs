//! The modes that can be transput.

use super::{BYTES, FILE, LAYOUT_ROUTINE, LONG_BYTES, Mode, ModeId, Modes};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    In,
    Out,
}

impl Modes {
    /// Whether all the parts of a mode pass a test. For a union, whether some do.
    fn has_parts_that(&self, mode: ModeId, pass: impl Fn(ModeId) -> bool) -> bool {
        let mut parts = self[mode].parts();
        parts.dedup();
        match self[mode] {
            Mode::Union(_) => parts.into_iter().any(pass),
            _ => parts.into_iter().all(pass),
        }
    }

    /// Whether a value can be taken apart into plain ones.
    pub fn is_straight(&self, mode: ModeId) -> bool {
        match self[mode] {
            Mode::Int | Mode::Real | Mode::Bool | Mode::Char | Mode::Bits => true,
            Mode::Boxed(_) => ![BYTES, LONG_BYTES, FILE].contains(&mode),
            Mode::Struct(_) | Mode::Union(_) | Mode::Row { .. } => {
                self.has_parts_that(mode, |part| self.is_straight(part))
            }
            _ => false,
        }
    }

    /// Whether a value can stand in the list of `print` or of `read`.
    pub fn is_item(&self, mode: ModeId, direction: Direction) -> bool {
        match self[mode] {
            Mode::Layout | Mode::Format => true,
            Mode::Proc(..) => mode == LAYOUT_ROUTINE,
            Mode::Item(own) => own == direction,
            Mode::Ref(target) => direction == Direction::In && self.is_straight(target),
            Mode::Struct(_) | Mode::Union(_) | Mode::Row { .. } => {
                self.has_parts_that(mode, |part| self.is_item(part, direction))
            }
            _ => direction == Direction::Out && self.is_straight(mode),
        }
    }

    /// Whether a value may be, or have as a part, one of some modes.
    pub fn may_hold(&self, mode: ModeId, wanted: &[ModeId]) -> bool {
        let mut parts = match self[mode] {
            Mode::Ref(_) | Mode::Proc(..) => Vec::new(),
            ref other => other.parts(),
        };
        parts.dedup();
        wanted.contains(&mode) || parts.into_iter().any(|part| self.may_hold(part, wanted))
    }
}
