//! Modes as the run-time library reads them. `values.zir` describes an entry.

use std::collections::HashMap;

use zam_backend::{Expr, Item, Type};
use zam_source::deeper;

use super::Translator;
use crate::modes::{LAYOUT_ROUTINE, Mode, ModeId};
use crate::runtime;

pub struct Tables {
    /// The entries, one after another.
    words: Vec<Expr>,
    places: HashMap<ModeId, i64>,
    highest_rank: usize,
}

impl Default for Tables {
    /// No entry lies at 0, which a union without a value holds.
    fn default() -> Tables {
        Tables {
            words: vec![0.into()],
            places: HashMap::new(),
            highest_rank: 1,
        }
    }
}

impl Tables {
    pub fn has_entry(&self, mode: ModeId) -> bool {
        self.places.contains_key(&mode)
    }

    pub fn into_items(self) -> [Item; 2] {
        let [first, low, high, stride] = [0, 1, 0, 1];
        let dimensions = [low, high, stride].repeat(self.highest_rank);
        let empty_row = [first].into_iter().chain(dimensions).map(Expr::Word);
        [
            Item::Table(runtime::MODES.into(), Type::Word, self.words),
            Item::Table(runtime::EMPTY_ROW.into(), Type::Word, empty_row.collect()),
        ]
    }
}

impl Translator {
    /// The place of a mode's entry, which is made when it is first needed.
    pub(super) fn entry(&mut self, mode: ModeId) -> i64 {
        match self.tables.places.get(&mode) {
            Some(&known) => known,
            None => deeper(|| self.make_entry(mode)),
        }
    }

    fn make_entry(&mut self, mode: ModeId) -> i64 {
        let own = self.modes[mode].clone();
        let (kind, count): (Expr, _) = match own {
            Mode::Ref(target) if self.modes.is_straight(target) => {
                (runtime::IS_READ_NAME.into(), Some(1))
            }
            Mode::Proc(..) if mode == LAYOUT_ROUTINE => (runtime::IS_LAYOUT_ROUTINE.into(), None),
            Mode::Ref(_) => (runtime::IS_REF.into(), None),
            Mode::Proc(..) => (runtime::IS_PROC.into(), None),
            Mode::Union(_) => (runtime::IS_UNION.into(), None),
            Mode::Struct(ref fields) => (runtime::IS_STRUCT.into(), Some(fields.len())),
            Mode::Row { rank, .. } if own.is_flexible() => (runtime::IS_FLEX.into(), Some(rank)),
            Mode::Row { rank, .. } => (runtime::IS_ROW.into(), Some(rank)),
            _ => (Expr::Word(mode as i64), None),
        };
        if let Mode::Row { rank, .. } = own {
            self.tables.highest_rank = self.tables.highest_rank.max(rank);
        }
        let contents = self.modes.contents(mode);
        let mut entry = vec![
            kind,
            contents.words.into(),
            contents.has_rows.into(),
            contents.has_names.into(),
            contents.holds_addresses().into(),
        ];
        if let Some(count) = count {
            entry.push(Expr::Word(count as i64));
            for part in own.parts() {
                entry.push(self.entry(part).into());
            }
        }
        let place = self.tables.words.len() as i64;
        self.tables.words.extend(entry);
        self.tables.places.insert(mode, place);
        place
    }
}
