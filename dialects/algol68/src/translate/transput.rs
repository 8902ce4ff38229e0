//! Calls of `print`, `get` and their kind. Each item is handed to the library with its own mode, so
//! no list is made, and a program that needs no file gets none.

use zam_backend::{Expr, name};
use zam_source::{Failure, Span};

use super::alien::Standard;
use super::value::Value;
use super::{Phrase, Shape, Translated, Translator};
use crate::modes::{
    BYTES, Direction, FORMAT, INTYPE, LAYOUT, LAYOUT_ROUTINE, LONG_BYTES, LONG_INT, LONG_LONG_BITS,
    Mode, ModeId, OUTTYPE, REF_FILE, Strength, TEXT,
};
use crate::runtime;
use crate::syntax::Indexer;

/// One of the prelude's routines of transput.
#[derive(Clone, Copy)]
pub struct Transput {
    pub direction: Direction,
    /// Whether its first argument is a file.
    takes_file: bool,
    is_formatted: bool,
}

impl Transput {
    pub fn named(identifier: &str) -> Option<Transput> {
        let stem = identifier.strip_suffix('f');
        let (direction, takes_file) = match stem.unwrap_or(identifier) {
            "print" | "write" => (Direction::Out, false),
            "put" => (Direction::Out, true),
            "read" => (Direction::In, false),
            "get" => (Direction::In, true),
            _ => return None,
        };
        Some(Transput {
            direction,
            takes_file,
            is_formatted: stem.is_some(),
        })
    }
}

/// An item, with the mode that it is coerced to.
pub type Item = (Phrase, ModeId);

impl Translator {
    pub(super) fn call_transput(
        &mut self,
        routine: Transput,
        indexers: &[Indexer],
        span: &Span,
    ) -> Translated {
        let count = 1 + usize::from(routine.takes_file);
        let mut arguments = match self.arguments(indexers, count, span) {
            Err(error) if indexers.len() > count => {
                return Err(error.hint("a list goes in brackets of its own: print((a, b))"));
            }
            arguments => self.units(arguments?)?,
        };
        let data = arguments.remove(count - 1);
        let file = arguments.pop().map(|own| self.coerce(own, REF_FILE));
        let file = file.transpose()?.map(|own| self.kept(own));
        self.transput(routine, file.as_ref(), data, span)
    }

    /// Without a `file` it is the standard one.
    pub(super) fn transput(
        &mut self,
        routine: Transput,
        file: Option<&Value>,
        data: Phrase,
        span: &Span,
    ) -> Translated {
        let phrases = match data.shape {
            Shape::Clause(clause) => {
                return self.each_branch(clause, &data.span, |translator, branch| {
                    translator.transput(routine, file, branch, span)
                });
            }
            Shape::Display(phrases) => phrases,
            Shape::Skip => return Ok(()),
            _ => vec![data],
        };
        self.writes += 1;
        let mut items = Vec::new();
        for mut phrase in phrases {
            self.spell_out_layout(&mut phrase);
            let mode = self.item_mode(&phrase, routine.direction)?;
            if mode == FORMAT && !routine.is_formatted {
                let message = "a format can only be given to printf, putf, readf and getf";
                return Err(self.error(&phrase.span, message));
            }
            items.push((phrase, mode));
        }
        if file.is_none() && !routine.is_formatted && self.suits_console(routine, &items) {
            return self.use_console(routine, items, span);
        }
        self.use_file(routine, file, items, span)
    }

    /// Puts the code of its character in the place of `new line` and its kind.
    fn spell_out_layout(&self, phrase: &mut Phrase) {
        match &mut phrase.shape {
            Shape::Clause(clause) => {
                let branches = clause.branches.iter_mut();
                branches.for_each(|branch| self.spell_out_layout(branch));
            }
            Shape::Value { value, .. } => {
                let standard = value.named_routine().and_then(|own| self.standard.get(own));
                if let Some(character) = standard.and_then(Standard::layout_character) {
                    *value = Value::settled(LAYOUT, [Expr::Word(character)]);
                }
            }
            _ => {}
        }
    }

    fn not_an_item(&self, span: &Span, mode: ModeId, direction: Direction) -> Failure {
        let verb = match direction {
            Direction::In => "read into",
            Direction::Out => "printed",
        };
        self.error(
            span,
            format!("{} cannot be {verb}", self.modes.describe(mode)),
        )
    }

    /// Branches of different modes are united, not balanced. One that is skipped is left out.
    fn item_mode(&mut self, item: &Phrase, direction: Direction) -> Translated<ModeId> {
        let mut modes = Vec::new();
        for own in item.own_modes() {
            let layers = self.modes.layers(own, Strength::Meek);
            let fitting = layers
                .iter()
                .find(|&&layer| self.modes.is_item(layer, direction));
            modes.push(
                match (fitting, self.modes.core(own, Strength::Meek), direction) {
                    (Some(&layer), ..) => layer,
                    (None, BYTES | LONG_BYTES, Direction::Out) if item.leaves().len() == 1 => TEXT,
                    (None, core, _) => return Err(self.not_an_item(&item.span, core, direction)),
                },
            );
        }
        modes.dedup();
        if modes.len() == 1 && !item.has_leaf(|leaf| matches!(leaf, Shape::Skip)) {
            return Ok(modes[0]);
        }
        // One more member makes a union of even a single mode.
        modes.push(LAYOUT);
        Ok(self.modes.number(Mode::Union(modes)))
    }

    /// Whether `console.zir` will do. A program that names a standard file may have changed it.
    fn suits_console(&self, routine: Transput, items: &[Item]) -> bool {
        let holds = |mode, wanted: &[ModeId]| self.modes.may_hold(mode, wanted);
        let is_plain = |mode| !holds(mode, &[LAYOUT_ROUTINE, FORMAT, OUTTYPE, INTYPE]);
        let long_modes = Vec::from_iter(LONG_INT..=LONG_LONG_BITS);
        let is_plain_name = |mode: ModeId| match self.modes[mode] {
            Mode::Ref(target) => !holds(target, &long_modes),
            _ => mode == LAYOUT,
        };
        // A clause is taken apart, and each of its branches asked again.
        let is_plain_source = |(phrase, mode): &Item| {
            !matches!(phrase.shape, Shape::Value { .. }) || is_plain_name(*mode)
        };
        match routine.direction {
            Direction::Out => {
                !self.features.names_stand_out && items.iter().all(|item| is_plain(item.1))
            }
            Direction::In => !self.features.names_stand_in && items.iter().all(is_plain_source),
        }
    }

    fn use_file(
        &mut self,
        routine: Transput,
        file: Option<&Value>,
        items: Vec<Item>,
        span: &Span,
    ) -> Translated {
        let values = self.coerce_all(items)?;
        // Reading, or an event routine, may change what a later item is worked out from.
        let values: Vec<Value> = values.into_iter().map(|own| self.kept(own)).collect();
        let (standard, mood) = match routine.direction {
            Direction::In => (runtime::STAND_IN, runtime::READING),
            Direction::Out => (runtime::STAND_OUT, runtime::WRITING),
        };
        let [address, scope] = match file {
            Some(file) => self.name_parts(file),
            None => [name(standard), 0.into()],
        };
        self.needs.files = true;
        self.locate(span, false);
        let level = self.level_of_call();
        self.builder
            .emit(runtime::begin_transfer(address, scope, level, mood));
        for value in values {
            let (cell, entry) = (self.address(&value), self.entry(value.mode));
            self.builder
                .emit(match (routine.direction, routine.is_formatted) {
                    (Direction::In, false) => runtime::file_get(cell, entry),
                    (Direction::Out, false) => runtime::file_put(cell, entry),
                    (Direction::In, true) => runtime::format_get(cell, entry),
                    (Direction::Out, true) => runtime::format_put(cell, entry),
                });
        }
        self.builder
            .emit_all(routine.is_formatted.then(runtime::end_format));
        Ok(())
    }

    /// A value as an element of `[] OUTTYPE` or `[] INTYPE`: the address of a copy, the entry of
    /// its mode, and its scope.
    pub(super) fn listed_item(&mut self, value: &Value, to: ModeId) -> Value {
        let block = self.heap_block(value.mode);
        let block = self.kept_word(block);
        let copy = self.settle(&block, value);
        let scope = self.newest_scope(&copy);
        let entry = self.entry(value.mode);
        Value::settled(to, [block, entry.into(), scope])
    }
}
