//! Global arrays that are larger than the store.
//!
//! A program may declare far more than it uses, as Pascal-P4's interpreter does. Such an array is a
//! table of addresses, and an element comes from the heap when it is first reached.

use zam_backend::{Expr, Item, Type, Variable, name};
use zam_source::Token;

use super::{Translated, Translator};
use crate::runtime;
use crate::types::{Kind, TypeId};
use crate::value::{Form, Value};

/// The long words of the wide machine's store.
const STORE_WORDS: i64 = 1 << 23;
/// The table may take half of them.
const MOST_ELEMENTS: i64 = STORE_WORDS / 2;

impl Translator<'_> {
    /// Gives the block in hand a variable of a type, if it is such an array.
    pub(super) fn allocate_on_demand(&mut self, source: &Token, ty: TypeId) -> Option<Form> {
        let Kind::Array { index, .. } = *self.types.kind(ty) else {
            return None;
        };
        let length = self.types.length(index);
        let is_too_large = self.types.words(ty) > STORE_WORDS;
        let can_be_used =
            length <= MOST_ELEMENTS && self.types.words(self.types.inside(ty, 1)) < MOST_ELEMENTS;
        if !is_too_large || !can_be_used || self.frames.depth() > 0 {
            return None;
        }
        let table = self.builder.fresh(&source.text);
        self.builder
            .add(Item::Global(Variable::words(&table, length as u32)));
        let representation = self.shown.of_table(ty, &self.types);
        let written = &self.unit.source.text()[source.span.clone()];
        self.shown
            .description
            .variable(None, &table, written, representation);
        Some(Form::OnDemand(name(&table)))
    }

    /// The element whose address lies at a place of the table.
    pub(super) fn demanded_element(&mut self, place: Expr, ty: TypeId) -> Form {
        let filling = if self.unit.strict {
            runtime::minus_zero()
        } else {
            0.into()
        };
        let element = runtime::demand(place, self.types.words(ty), filling);
        // As a sum it is not taken for a fixed address, which `with` would not keep.
        Form::Stored(self.keep(element, Type::Word) + 0)
    }

    /// Refuses such an array as a whole.
    pub(super) fn must_lie_together(&self, value: &Value) -> Translated {
        if !matches!(value.form, Form::OnDemand(_)) {
            return Ok(());
        }
        let message = "this array is larger than the store, so only its elements can be used";
        Err(self.error(&value.span, message))
    }
}
