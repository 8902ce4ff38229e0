//! The range of the prelude. Its routines are translated after the program, and only if it uses
//! them.

use std::collections::HashMap;

use zam_backend::Name;
use zam_source::Token;

use super::alien::Standard;
use super::indicant::Indicant;
use super::ranges::{Label, Meaning};
use super::value::Value;
use super::{STOP, Translated, Translator};
use crate::modes::{ModeId, PRIMITIVES, REF_FILE};
use crate::syntax::{Item, Kind, Text, Unit};

/// A routine of the prelude that is not translated yet.
pub struct Postponed<'a> {
    tag: &'a Token,
    mode: ModeId,
    source: &'a Unit,
}

/// By the names that they have in the intermediate form.
pub type PostponedRoutines<'a> = HashMap<Name, Postponed<'a>>;

impl Translator {
    pub(super) fn open_prelude<'a>(&mut self, prelude: &'a Text) -> PostponedRoutines<'a> {
        self.open_range(&prelude.series.span, false);
        self.declare_built_in();
        let items = &prelude.series.items;
        self.declare_modes(items);
        let mut postponed = HashMap::new();
        for item in items {
            let (Some(found), Item::Identity(tag, _, source)) = (self.announce(item), item) else {
                continue;
            };
            let identifier = self.identifier(tag, found);
            identifier.is_passed = true;
            if let Meaning::Value(value) = identifier.meaning.clone()
                && let Some(routine) = value.named_routine()
            {
                let standard = match &source.kind {
                    Kind::Alien(code) => Standard::Alien(code.clone()),
                    _ => Standard::Text,
                };
                self.standard.insert(routine.clone(), standard);
                let mode = value.mode;
                postponed.insert(routine.clone(), Postponed { tag, mode, source });
            }
        }
        postponed
    }

    /// What the prelude's text cannot declare.
    fn declare_built_in(&mut self) {
        for (mode, (name, _)) in PRIMITIVES.into_iter().enumerate() {
            let primitive = Indicant {
                mode: Some(mode),
                ..Indicant::default()
            };
            self.range().indicants.insert(name.into(), primitive);
        }
        let stop = Label {
            name: STOP.into(),
            routine: self.builder.routine().name.clone(),
            scope: 0.into(),
        };
        self.range().add(STOP.into(), Meaning::Label(stop), true);
    }

    /// Notes the use of a value of the prelude.
    pub(super) fn want(&mut self, value: &Value) {
        self.wanted.extend(value.named_routine().cloned());
        self.needs.files |= value.mode == REF_FILE;
    }

    /// Translates the routines that are wanted, and those that they want in turn.
    pub(super) fn close_prelude(
        &mut self,
        prelude: &Text,
        mut postponed: PostponedRoutines<'_>,
    ) -> Translated {
        self.file = prelude.file.clone();
        self.is_prelude = true;
        while let Some(routine) = self.wanted.pop() {
            if let Some(Postponed { tag, mode, source }) = postponed.remove(&routine) {
                self.routine(&routine, &tag.text, mode, source)?;
            }
        }
        Ok(())
    }
}
