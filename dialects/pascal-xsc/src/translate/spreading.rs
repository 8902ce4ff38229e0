//! Which packed types are [dense](crate::packing).
//!
//! Some uses need a word for each component: a component as a var parameter, a typed file, whose
//! format has that layout, or an array that stands for one of another type. They come later in the
//! text than the type. So the translation notes the type, and the program is translated again with
//! the type spread.
//!
//! A dense element takes several times as long to reach, and programs reach those of texts all the
//! time. So arrays of characters and of bytes are spread too, unless they are *bulky*: large, part
//! of something large, or on the heap.

use std::collections::{HashMap, HashSet};

use zam_emulator::Model;
use zam_source::Span;

use super::Translator;
use crate::packing::{Digits, Origin};
use crate::symbols::{Passing, Signature};
use crate::types::{CHAR, Kind, TypeId, Types};
use crate::value::{Form, Value};

/// The sizes at which space begins to matter on a machine.
struct Thresholds {
    /// The words of an array that is bulky.
    bulky_words: i64,
    /// A strict program marks undefined components by whole words. Only arrays with more elements
    /// than this are dense in it.
    strict_elements: i64,
}

impl Thresholds {
    fn of(model: Model) -> Thresholds {
        let (bulky_words, strict_elements) = if model.is_wide() {
            (1 << 14, 1 << 20)
        } else {
            (128, 4096)
        };
        Thresholds {
            bulky_words,
            strict_elements,
        }
    }
}

/// The types that must be spread.
pub struct Spreading {
    thresholds: Thresholds,
    /// As earlier translations have found them.
    known: HashSet<Origin>,
    /// As this one has.
    found: HashSet<Origin>,
    /// The types in which it has spread everything.
    searched: HashSet<TypeId>,
    /// For each dense array, those that must be laid out like it.
    ties: HashMap<Origin, Vec<Origin>>,
    /// Whether the program can read a number as characters. Each of those then holds a whole word,
    /// wherever it is copied.
    has_wide_characters: bool,
}

impl Spreading {
    /// For a translation that starts from what others have found.
    pub fn new(known: &HashSet<Origin>, model: Model) -> Spreading {
        Spreading {
            thresholds: Thresholds::of(model),
            known: known.clone(),
            found: HashSet::new(),
            searched: HashSet::new(),
            ties: HashMap::new(),
            has_wide_characters: false,
        }
    }

    /// At the end of a translation, the types that were dense and shall not be.
    pub fn mistakes(&self, types: &Types) -> HashSet<Origin> {
        let bulky = self.with_their_ties(self.bulky(types));
        let with_variants = types
            .all()
            .filter(|&ty| !types.variants(ty).parts.is_empty());
        let overlaid = origins_within(with_variants.collect(), types, &mut HashSet::new());
        let overlaid = self.with_their_ties(overlaid);
        let origins = types.all().filter_map(|ty| {
            let (digits, origin) = types.digits(ty).zip(types.origin(ty))?;
            // The bytes of a variant must cover the words of the others.
            let holds_text = digits.are_of_bytes() && !overlaid.contains(origin);
            (holds_text || digits == Digits::OF_CHARACTERS).then_some(origin)
        });
        let small = origins.filter(|origin| !bulky.contains(origin));
        let of_wide_characters = types
            .all()
            .filter(|&ty| self.has_wide_characters && holds_characters(ty, types))
            .filter_map(|ty| types.origin(ty));
        let all = small.chain(of_wide_characters).chain(&self.found);
        self.with_their_ties(all.cloned().collect())
    }

    fn bulky(&self, types: &Types) -> Vec<Origin> {
        let roots = types.all().filter_map(|ty| match *types.kind(ty) {
            Kind::Pointer(target) => Some(target),
            // It may have any number of elements.
            Kind::Dynamic { element, .. } => Some(element),
            _ => (types.words(ty) >= self.thresholds.bulky_words).then_some(ty),
        });
        origins_within(roots.collect(), types, &mut HashSet::new())
    }

    fn with_their_ties(&self, mut waiting: Vec<Origin>) -> HashSet<Origin> {
        let mut all = HashSet::new();
        while let Some(origin) = waiting.pop() {
            if all.insert(origin.clone()) {
                waiting.extend(self.ties.get(&origin).into_iter().flatten().cloned());
            }
        }
        all
    }
}

/// Whether an element or a field is a character.
fn holds_characters(ty: TypeId, types: &Types) -> bool {
    let mut components = types.components(ty).into_iter();
    components.any(|component| types.base(component) == CHAR)
}

/// The dense structures in some types, but for those that have been `searched`.
fn origins_within(
    mut waiting: Vec<TypeId>,
    types: &Types,
    searched: &mut HashSet<TypeId>,
) -> Vec<Origin> {
    let mut origins = Vec::new();
    while let Some(ty) = waiting.pop() {
        if searched.insert(ty) {
            origins.extend(types.origin(ty).cloned());
            waiting.extend(types.components(ty));
        }
    }
    origins
}

impl Translator<'_> {
    /// The origin of the packed type that is written at a place, if it may be dense.
    pub(super) fn dense_origin(&self, span: &Span) -> Option<Origin> {
        let origin = Origin::Written(self.unit.source.name().into(), span.start);
        (!self.spreading.known.contains(&origin)).then_some(origin)
    }

    /// Makes a new array type dense, if it is packed and nothing stands against that.
    pub(super) fn try_to_pack(&mut self, array: TypeId, span: &Span) {
        let packed = self
            .types
            .array(array)
            .filter(|_| self.types.is_packed(array));
        let Some((index, element)) = packed else {
            return;
        };
        let Some(digits) = Digits::of_element(element, &self.types) else {
            return;
        };
        // The sign marks an undefined word there, and no variant is read through another.
        let digits = if self.unit.strict && digits.are_of_bytes() {
            Digits::OF_CHARACTERS
        } else {
            digits
        };
        let most_spread = self.spreading.thresholds.strict_elements;
        let origin = match self.types.kind(array) {
            Kind::Dynamic { .. } => Some(Origin::Conformant(digits))
                .filter(|origin| !self.spreading.known.contains(origin)),
            _ if self.unit.strict && self.types.length(index) <= most_spread => None,
            _ => self.dense_origin(span),
        };
        if let Some(origin) = origin {
            self.types.make_dense_array(array, digits, origin);
        }
    }

    /// Each component of a type needs a word.
    pub(super) fn spread(&mut self, ty: TypeId) {
        self.spreading.found.extend(self.types.origin(ty).cloned());
    }

    /// So does each of all the structures in it.
    pub(super) fn spread_throughout(&mut self, ty: TypeId) {
        let origins = origins_within(vec![ty], &self.types, &mut self.spreading.searched);
        self.spreading.found.extend(origins);
    }

    /// Takes the types of the fields of a variant part without a tag field.
    pub(super) fn note_overlaid(&mut self, mut fields: impl Iterator<Item = TypeId> + Clone) {
        let has_text = fields.clone().any(|ty| holds_characters(ty, &self.types));
        let has_words = fields.any(|ty| !self.types.has_small_parts(ty));
        self.spreading.has_wide_characters |= has_text && has_words;
    }

    /// A variable needs an address.
    pub(super) fn need_address(&mut self, variable: &Value) {
        if let Form::Packed(slot) = &variable.form {
            self.spread(slot.container);
        }
    }

    /// An array of one type is taken for one of another with the same structure.
    pub(super) fn lay_out_alike(&mut self, one: TypeId, other: TypeId) {
        let levels: Vec<_> = self
            .types
            .levels(one)
            .zip(self.types.levels(other))
            .collect();
        for (one, other) in levels {
            if self.types.digits(one) != self.types.digits(other) {
                self.spread(one);
                self.spread(other);
            } else if let Some((one, other)) = self.types.origin(one).zip(self.types.origin(other))
            {
                for (from, to) in [(one, other), (other, one)] {
                    self.spreading
                        .ties
                        .entry(from.clone())
                        .or_default()
                        .push(to.clone());
                }
            }
        }
    }

    /// A routine with one heading is called by another.
    pub(super) fn lay_out_parameters_alike(&mut self, one: &Signature, other: &Signature) {
        for (one, other) in one.parameters.iter().zip(&other.parameters) {
            match (&one.passing, &other.passing) {
                (Passing::Routine(one), Passing::Routine(other)) => {
                    self.lay_out_parameters_alike(one, other);
                }
                _ => self.lay_out_alike(one.ty, other.ty),
            }
        }
    }
}
