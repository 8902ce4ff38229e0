//! The variant parts of a record.
//!
//! Variants are numbered from 1 in the order of the text, so those inside one follow it directly.

use std::ops::{Range, RangeInclusive};

use crate::types::TypeId;

/// One `case` of a record.
#[derive(Debug)]
pub struct VariantPart {
    pub tag_type: TypeId,
    /// The variant in which it stands.
    pub within: Option<usize>,
}

/// One alternative of a variant part.
#[derive(Debug)]
pub struct Variant {
    /// Its place among the record's variant parts.
    pub part: usize,
    /// The values of the tag that choose it.
    pub values: Vec<RangeInclusive<i64>>,
    /// Its own number, and those of the variants inside it.
    pub numbers: Range<usize>,
}

/// All those of one record, however deeply they are nested.
#[derive(Debug, Default)]
pub struct Variants {
    pub parts: Vec<VariantPart>,
    pub all: Vec<Variant>,
}

impl Variants {
    /// The number that the next variant will have.
    pub fn next_number(&self) -> usize {
        self.all.len() + 1
    }

    /// The place of the variant part that stands directly in a variant, or in the record itself.
    pub fn part_in(&self, variant: Option<usize>) -> Option<usize> {
        self.parts.iter().position(|part| part.within == variant)
    }

    /// The variants of a part.
    pub fn of_part(&self, part: usize) -> impl Iterator<Item = &Variant> {
        self.all.iter().filter(move |variant| variant.part == part)
    }

    /// The number of the variant that a value of a part's tag chooses.
    pub fn chosen_by(&self, part: usize, value: i64) -> Option<usize> {
        let has_it = |variant: &&Variant| variant.values.iter().any(|own| own.contains(&value));
        let variant = self.of_part(part).find(has_it)?;
        Some(variant.numbers.start)
    }
}
