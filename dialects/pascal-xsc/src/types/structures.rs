//! What is known of a structure beyond its kind: `packed`, its layout and its variants.

use std::rc::Rc;

use super::{Kind, MOST_WORDS, TypeId, Types};
use crate::packing::{Digits, Origin};
use crate::variants::Variants;

impl Types {
    /// Makes a new type of a structure that is written with `packed` or without.
    pub fn add_structure(&mut self, kind: Kind, packed: bool) -> TypeId {
        let ty = self.add(kind);
        self.entries[ty.0].packed = Some(packed);
        ty
    }

    /// The type of a set that an operator makes of two.
    pub fn combined_set(&mut self, base: TypeId, operands: [TypeId; 2]) -> TypeId {
        let ty = self.add(Kind::Set(self.base(base)));
        self.entries[ty.0].packed = operands.iter().find_map(|set| self.entries[set.0].packed);
        ty
    }

    /// Whether it is written with `packed`.
    pub fn is_packed(&self, ty: TypeId) -> bool {
        self.entries[ty.0].packed == Some(true)
    }

    /// Whether one is written with `packed` and the other without.
    pub fn differ_in_packing(&self, one: TypeId, other: TypeId) -> bool {
        let both = self.entries[one.0].packed.zip(self.entries[other.0].packed);
        both.is_some_and(|(one, other)| one != other)
    }

    /// Notes that a new record is not laid out as a typed file needs it.
    pub fn set_origin(&mut self, record: TypeId, origin: Origin) {
        self.entries[record.0].origin = Some(origin);
    }

    /// Lets the elements of a new array share words.
    pub fn make_dense_array(&mut self, array: TypeId, digits: Digits, origin: Origin) {
        if let Kind::Array { index, .. } = *self.kind(array) {
            self.entries[array.0].words = digits.words_for(self.length(index)).min(MOST_WORDS);
        }
        let entry = &mut self.entries[array.0];
        (entry.digits, entry.origin) = (Some(digits), Some(origin));
    }

    /// That of a dense type.
    pub fn origin(&self, ty: TypeId) -> Option<&Origin> {
        self.entries[ty.0].origin.as_ref()
    }

    /// Those of each element, if it is a dense array.
    pub fn digits(&self, ty: TypeId) -> Option<Digits> {
        self.entries[ty.0].digits
    }

    /// Whether it is or holds an ordinal type that a dense array would pack.
    pub fn has_small_parts(&self, ty: TypeId) -> bool {
        self.entries[ty.0].has_small_parts
    }

    /// Whether it is made of nothing but records without fields, and so needs no value.
    pub fn is_empty(&self, ty: TypeId) -> bool {
        self.entries[ty.0].is_empty
    }

    /// The types of its elements or fields.
    pub fn components(&self, ty: TypeId) -> Vec<TypeId> {
        match self.kind(ty) {
            Kind::Array { element, .. } | Kind::Dynamic { element, .. } => vec![*element],
            Kind::Record(fields) => fields.iter().map(|field| field.ty).collect(),
            _ => Vec::new(),
        }
    }

    /// Notes that values of a type are parts of an array.
    pub fn note_subarray(&mut self, ty: TypeId) {
        self.entries[ty.0].is_subarray = self.is_anonymous(ty) && self.array(ty).is_some();
    }

    /// Whether it is a row, a column or another subarray that has no name.
    pub fn is_subarray(&self, ty: TypeId) -> bool {
        self.entries[ty.0].is_subarray
    }

    /// Gives a record its variants.
    pub fn set_variants(&mut self, record: TypeId, variants: Variants) {
        self.entries[record.0].variants = Some(variants.into());
    }

    /// Those of a record. Any other type has none.
    pub fn variants(&self, ty: TypeId) -> Rc<Variants> {
        self.entries[ty.0].variants.clone().unwrap_or_default()
    }
}
