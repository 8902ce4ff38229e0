//! How the values of a mode lie in the store.

use std::rc::Rc;

use zam_backend::Type;
use zam_source::deeper;

use super::{Mode, ModeId, Modes};

/// Anything larger is as much too large for the store.
const MOST_WORDS: i64 = 1 << 24;

/// What a value is made of.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    pub words: i64,
    pub has_rows: bool,
    /// Names and routines, which have a scope.
    pub has_names: bool,
    has_boxes: bool,
}

impl Contents {
    /// Whether the collector must look inside.
    pub fn holds_addresses(self) -> bool {
        self.has_rows || self.has_names || self.has_boxes
    }
}

/// A field of a structure.
pub struct Field {
    pub name: Rc<str>,
    pub offset: i64,
    pub mode: ModeId,
}

impl Modes {
    pub fn contents(&mut self, mode: ModeId) -> Contents {
        if let Some(&known) = self.contents.get(&mode) {
            return known;
        }
        let own = self[mode].clone();
        let has_scope = own.has_scope();
        let held = if has_scope { Vec::new() } else { own.parts() };
        let parts: Vec<Contents> = held
            .into_iter()
            .map(|part| deeper(|| self.contents(part)))
            .collect();
        let sizes = parts.iter().map(|part| part.words);
        let words = match (self.scalars(mode), &own) {
            (Some(scalars), _) => scalars.iter().map(|scalar| i64::from(scalar.words())).sum(),
            (_, Mode::Union(_)) => 1 + sizes.max().unwrap_or(0),
            _ => sizes.sum(),
        };
        let contents = Contents {
            words: words.min(MOST_WORDS),
            has_rows: matches!(own, Mode::Row { .. }) || parts.iter().any(|part| part.has_rows),
            has_names: has_scope || parts.iter().any(|part| part.has_names),
            has_boxes: matches!(own, Mode::Boxed(_)) || parts.iter().any(|part| part.has_boxes),
        };
        self.contents.insert(mode, contents);
        contents
    }

    pub fn words(&mut self, mode: ModeId) -> i64 {
        self.contents(mode).words
    }

    /// The parts in which a value is passed, unless it goes by its address.
    pub fn scalars(&self, mode: ModeId) -> Option<&'static [Type]> {
        Some(match self[mode] {
            Mode::Struct(_) | Mode::Union(_) => return None,
            Mode::Void => &[],
            Mode::Real => &[Type::Real],
            // An address and a scope.
            Mode::Ref(_) => &[Type::Word; 2],
            // A descriptor's address and the rank. A row of a known mode is that address alone.
            Mode::Rows => &[Type::Word; 2],
            // An entry, a link and a scope.
            Mode::Proc(..) => &[Type::Word; 3],
            // The address of a value, the entry of its mode, and a scope.
            Mode::Item(_) => &[Type::Word; 3],
            // The address of a plan, and then a routine.
            Mode::Format => &[Type::Word; 4],
            _ => &[Type::Word],
        })
    }

    /// The words of a structure that are scopes, if all its names and routines are its own fields.
    pub fn scope_offsets(&mut self, mode: ModeId) -> Option<Vec<i64>> {
        let mut offsets = Vec::new();
        for field in self.fields(mode) {
            let contents = self.contents(field.mode);
            if self[field.mode].has_scope() {
                offsets.push(field.offset + contents.words - 1);
            } else if contents.has_names {
                return None;
            }
        }
        (!offsets.is_empty()).then_some(offsets)
    }

    /// None unless the mode is a structure.
    pub fn fields(&mut self, mode: ModeId) -> Vec<Field> {
        let Mode::Struct(declared) = self[mode].clone() else {
            return Vec::new();
        };
        let mut fields = Vec::new();
        let mut offset = 0;
        for (name, mode) in declared {
            fields.push(Field { name, offset, mode });
            offset += self.words(mode);
        }
        fields
    }
}
