//! The variant parts of a record.
//!
//! Variants are numbered from 1 in the order of the text, so those inside one follow it directly.

use std::ops::{Range, RangeInclusive};

use zam_backend::Name;

use crate::types::TypeId;

/// One `case` of a record.
#[derive(Debug)]
pub struct VariantPart {
    pub tag_type: TypeId,
    /// The variant in which it stands.
    pub within: Option<usize>,
    pub selector: Selector,
    /// The words of the record that its variants share.
    pub words: Range<i64>,
    /// In a strict program, the routines that watch over it.
    pub watchers: Option<Watchers>,
}

/// What tells which variant is active.
#[derive(Clone, Copy, Debug)]
pub enum Selector {
    /// A tag field, with its offset.
    Tag(i64),
    /// A word that a strict program adds, with its offset. It holds the variant's number.
    Hidden(i64),
    Absent,
}

/// The names of routines that are written for a variant part.
#[derive(Debug)]
pub struct Watchers {
    /// Gives the active variant or 0, from the tag and the variant that `new` has chosen. That one
    /// counts while the tag is undefined, since programs often set the tag last.
    pub chooser: Name,
    /// Makes a variant active, given the record, its number and that which `new` has chosen.
    pub activator: Name,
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

    /// A variant and those around it, from the outermost on.
    pub fn leading_to(&self, innermost: Option<usize>) -> Vec<&Variant> {
        let variant = |number: usize| &self.all[number - 1];
        let around = |inner: &&Variant| self.parts[inner.part].within.map(variant);
        let mut all = Vec::from_iter(std::iter::successors(innermost.map(variant), around));
        all.reverse();
        all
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
