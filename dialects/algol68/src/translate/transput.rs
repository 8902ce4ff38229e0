//! Calls of `print` and `read`, which take any mode that can be straightened.

use zam_backend::runtime::put;
use zam_backend::{Type, assign};
use zam_source::{Failure, Span};

use super::value::Value;
use super::{Phrase, Shape, Translated, Translator};
use crate::modes::{
    BOOL, BYTES, CHAR, INT, LAYOUT, LONG_BYTES, Mode, ModeId, REAL, Strength, TEXT,
};
use crate::runtime;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    In,
    Out,
}

impl Translator {
    pub(super) fn transput(&mut self, direction: Direction, data: Phrase) -> Translated {
        let items = match data.shape {
            Shape::Clause(clause) => {
                return self.each_branch(clause, &data.span, |translator, branch| {
                    translator.transput(direction, branch)
                });
            }
            Shape::Display(items) => items,
            Shape::Skip => return Ok(()),
            _ => vec![data],
        };
        self.writes += 1;
        if direction == Direction::In {
            return items.into_iter().try_for_each(|item| self.read(item));
        }
        let mut phrases = Vec::new();
        for item in items {
            let mode = self.printed_mode(&item)?;
            phrases.push((item, mode));
        }
        for value in self.coerce_all(phrases)? {
            self.print(value);
        }
        Ok(())
    }

    /// Whether a value can be taken apart into plain ones. For a union, whether some can.
    fn is_straight(&self, mode: ModeId) -> bool {
        match &self.modes[mode] {
            _ if mode == BYTES || mode == LONG_BYTES => false,
            Mode::Void | Mode::Ref(_) | Mode::Proc(..) => false,
            Mode::Union(members) => members.iter().any(|&member| self.is_straight(member)),
            other => {
                let mut parts = other.parts();
                parts.dedup();
                parts.into_iter().all(|part| self.is_straight(part))
            }
        }
    }

    fn not_straight(&self, span: &Span, mode: ModeId, verb: &str) -> Failure {
        let mode = self.modes.describe(mode);
        self.error(span, format!("{mode} cannot be {verb}"))
    }

    /// Branches of different modes are united, not balanced. One that is skipped prints nothing.
    fn printed_mode(&mut self, item: &Phrase) -> Translated<ModeId> {
        let mut modes = self.cores(item, Strength::Meek);
        if let [BYTES | LONG_BYTES] = modes[..] {
            modes = vec![TEXT];
        }
        if let Some(&wrong) = modes.iter().find(|&&mode| !self.is_straight(mode)) {
            return Err(self.not_straight(&item.span, wrong, "printed"));
        }
        modes.dedup();
        if modes.len() == 1 && !item.has_leaf(|leaf| matches!(leaf, Shape::Skip)) {
            return Ok(modes[0]);
        }
        // One more member makes a union of even a single mode.
        modes.push(LAYOUT);
        Ok(self.modes.number(Mode::Union(modes)))
    }

    fn print(&mut self, value: Value) {
        let statement = match value.mode {
            INT => runtime::put_int(self.scalar(value)),
            REAL => runtime::put_real(self.scalar(value)),
            BOOL => runtime::put_bool(self.scalar(value)),
            CHAR | LAYOUT => put(self.scalar(value)),
            TEXT => runtime::put_string(self.scalar(value)),
            mode => runtime::put_value(self.address(&value), self.entry(mode)),
        };
        self.builder.emit(statement);
    }

    fn read(&mut self, item: Phrase) -> Translated {
        if let Shape::Clause(_) = item.shape {
            return self.transput(Direction::In, item);
        }
        let span = item.span.clone();
        let value = self.unwrapped(item, Strength::Weak)?;
        let statement = match self.modes[value.mode] {
            Mode::Layout => runtime::get_layout(self.scalar(value)),
            Mode::Ref(target) if self.is_straight(target) => {
                let address = self.referent(&value).address;
                match target {
                    INT => assign(address.word(0), runtime::get_int()),
                    REAL => assign(address.load(Type::Real), runtime::get_real()),
                    _ => runtime::get_value(address, self.entry(target)),
                }
            }
            _ => return Err(self.not_straight(&span, value.mode, "read into")),
        };
        self.builder.emit(statement);
        Ok(())
    }
}
