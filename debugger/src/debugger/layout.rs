//! Where the parts of a value lie, in the languages that describe their types in the source map.
//!
//! The store may hold anything, and a description may come from a file. So addresses wrap, and
//! every walk has a limit.

use std::ops::Range;

use zam_emulator::{Address, Size, Word};
use zam_sas::{Representation, ValueKind};

use super::{Debugger, Place, Refusable};

/// No real value is nested deeper, or has more dimensions.
const DEEPEST: u32 = 40;
/// Nor has any more parts.
const MOST_PARTS: usize = 4096;
const LONGEST_TEXT: u64 = 255;
/// More than the wide store holds.
const MOST_SLOTS: i64 = 1 << 21;
const MOST_WORDS: i64 = 1 << 24;
/// A slot of a hash table has a mark and a real beside its subscripts.
const SLOT_WORDS: i64 = 3;
/// A dimension is described by two bounds and a stride.
const DIMENSION_WORDS: i64 = 3;

#[derive(Clone, Copy)]
pub(super) struct Dimension {
    pub low: i64,
    pub high: i64,
    /// In long words.
    pub stride: i64,
}

/// An array of any kind.
pub(super) struct Grid {
    /// The address of the first element, or 0 if there is none yet.
    pub first: Address,
    pub dimensions: Vec<Dimension>,
    pub element: usize,
}

/// The place of a value itself, even if that only leads to another.
pub(super) fn unfollowed(address: Address, representation: usize) -> Place {
    Place {
        representation: Some(representation),
        kind: ValueKind::LongInteger,
        ..Place::at(address, Size::Long)
    }
}

/// An address so many long words further on.
pub(super) fn moved(address: Address, long_words: impl Into<i64>) -> Address {
    address.wrapping_add((long_words.into() as Address).wrapping_mul(2))
}

/// A strict Pascal program counts in the digits above a pointer's address.
pub(super) fn pointer_address(pointer: Word) -> Address {
    moved(0, pointer.integer() % MOST_WORDS)
}

fn words_from(address: Address, long_words: i64) -> Range<Address> {
    let cells = 2 * long_words.clamp(0, MOST_WORDS) as Address;
    address..address.saturating_add(cells)
}

impl Debugger {
    /// The representation with a number in the source map.
    pub(super) fn described(&self, representation: usize) -> Option<&Representation> {
        self.program().source()?.representations.get(representation)
    }

    pub(super) fn representation(&self, place: &Place) -> Option<&Representation> {
        self.described(place.representation?)
    }

    /// The long word so many after an address, in the store or on a paged program's drum.
    pub(super) fn long(&self, address: Address, offset: i64) -> Word {
        zam_sas::paging::read(self.machine(), moved(address, offset), Size::Long)
    }

    /// The address that the word at an address names.
    fn named_by(&self, address: Address) -> Address {
        moved(0, self.long(address, 0).integer())
    }

    /// The address that the pointer at an address names.
    fn pointed_to(&self, address: Address) -> Address {
        pointer_address(self.long(address, 0))
    }

    /// The address and the representation of what a tagged value holds now.
    pub(super) fn case_of(&self, place: &Place) -> Option<(Address, usize)> {
        let Representation::Tagged { offset, cases } = self.representation(place)? else {
            return None;
        };
        let tag = self.long(place.address, 0).integer();
        let &(_, representation) = cases.iter().find(|case| case.0 == tag)?;
        Some((moved(place.address, *offset), representation))
    }

    /// The place of a value, with the cells that only lead to it followed.
    pub(super) fn typed_place(&self, address: Address, representation: usize) -> Place {
        let variable = unfollowed(address, representation);
        let mut place = variable.clone();
        for depth in 0..DEEPEST {
            let next = match self.representation(&place) {
                Some(&Representation::Indirect(inner)) if self.named_by(place.address) != 0 => {
                    place.holder.get_or_insert_with(|| variable.clone().into());
                    Some((self.named_by(place.address), inner))
                }
                // A variable's own tag is not followed, as a watchpoint on it must see that change.
                _ if depth == 0 => None,
                _ => self.case_of(&place),
            };
            let Some((address, representation)) = next else {
                break;
            };
            place.address = address;
            place.representation = Some(representation);
        }
        place.words = self.words_of(&place, DEEPEST);
        place
    }

    /// How many long words a value has in its own place.
    fn words_of(&self, place: &Place, depth: u32) -> u32 {
        match self.representation(place) {
            Some(Representation::Real | Representation::RealOrUnset) => 2,
            Some(Representation::Set { words, .. }) => *words,
            Some(&Representation::Array {
                length,
                stride,
                element,
                ..
            }) => match self.packing(element) {
                Some(packed) => packed.words_for(length.into()) as u32,
                None => length.saturating_mul(stride),
            },
            Some(Representation::Text) => {
                let length = self.long(place.address, 0).magnitude();
                1 + length.min(LONGEST_TEXT) as u32
            }
            Some(Representation::Record(fields)) if depth > 0 => {
                let Some(last) = fields.iter().max_by_key(|field| field.offset) else {
                    return 0;
                };
                let field = unfollowed(moved(place.address, last.offset), last.representation);
                last.offset.saturating_add(self.words_of(&field, depth - 1))
            }
            _ => 1,
        }
    }

    /// All the cells of a value, with those of its parts that lie elsewhere.
    pub(super) fn cells_of(&self, place: &Place) -> Vec<Range<Address>> {
        let Some(representation) = place.representation else {
            return vec![place.cells()];
        };
        let (mut cells, mut parts) = (Vec::new(), vec![(place.address, representation)]);
        while let Some((address, representation)) = parts.pop()
            && cells.len() < MOST_PARTS
        {
            let part = unfollowed(address, representation);
            let own_words = match self.described(representation) {
                _ if self.packing(representation).is_some() => 1,
                Some(Representation::Record(fields)) => {
                    for field in fields {
                        parts.push((moved(address, field.offset), field.representation));
                    }
                    0
                }
                Some(Representation::Indirect(inner)) if self.named_by(address) != 0 => {
                    parts.push((self.named_by(address), *inner));
                    1
                }
                Some(Representation::Tagged { .. }) => {
                    parts.extend(self.case_of(&part));
                    1
                }
                Some(&Representation::Described { dimensions, .. }) => {
                    cells.extend(self.grid(&part).and_then(|grid| self.span_of(&grid)));
                    1 + DIMENSION_WORDS * i64::from(dimensions)
                }
                Some(&Representation::Sparse { dimensions, .. }) => {
                    let slots = self.long(address, 1).integer();
                    let words = slots.saturating_mul(i64::from(dimensions) + SLOT_WORDS);
                    cells.push(words_from(self.named_by(address), words));
                    2
                }
                _ => self.words_of(&part, DEEPEST).into(),
            };
            cells.push(words_from(address, own_words));
        }
        cells.retain(|range| !range.is_empty());
        cells
    }

    /// The cells from an array's first element to its last.
    fn span_of(&self, grid: &Grid) -> Option<Range<Address>> {
        let first_element = unfollowed(grid.first, grid.element);
        let mut words = i64::from(self.words_of(&first_element, DEEPEST));
        // Only the last dimension can be packed.
        let mut packed = self.packing(grid.element);
        for &Dimension { low, high, stride } in grid.dimensions.iter().rev() {
            let steps = high.checked_sub(low).filter(|&steps| steps >= 0)?;
            words = match packed.take() {
                Some(packed) => packed.words_for(steps.saturating_add(1)),
                None => words.saturating_add(steps.saturating_mul(stride)),
            };
        }
        (grid.first != 0).then(|| words_from(grid.first, words))
    }

    /// The shape of the value, if it is an array.
    pub(super) fn grid(&self, place: &Place) -> Option<Grid> {
        match *self.representation(place)? {
            Representation::Array {
                low,
                length,
                stride,
                element,
            } => {
                let high = low.saturating_add(i64::from(length) - 1);
                let stride = stride.into();
                Some(Grid {
                    first: place.address,
                    dimensions: vec![Dimension { low, high, stride }],
                    element,
                })
            }
            Representation::Described {
                dimensions,
                element,
            } => {
                let dimension = |number: u32| {
                    let start = moved(place.address, 1 + DIMENSION_WORDS * i64::from(number));
                    let [low, high, stride] = [0, 1, 2].map(|at| self.long(start, at).integer());
                    Dimension { low, high, stride }
                };
                Some(Grid {
                    first: self.named_by(place.address),
                    dimensions: (0..dimensions.min(DEEPEST)).map(dimension).collect(),
                    element,
                })
            }
            _ => None,
        }
    }

    /// The subscripts and place of each element of a hash table, in order.
    pub(super) fn entries(&self, place: &Place) -> Option<Vec<(Vec<i64>, Place)>> {
        let Representation::Sparse {
            dimensions,
            element,
        } = *self.representation(place)?
        else {
            return None;
        };
        let (table, rank) = (
            self.named_by(place.address),
            i64::from(dimensions.min(DEEPEST)),
        );
        let slots = self.long(place.address, 1).integer().min(MOST_SLOTS);
        let mut entries = Vec::new();
        for slot in (0..slots).map(|number| moved(table, number * (rank + SLOT_WORDS))) {
            if self.long(slot, 0) != Word::ZERO {
                let subscripts: Vec<i64> =
                    (1..=rank).map(|at| self.long(slot, at).integer()).collect();
                entries.push((subscripts, self.typed_place(moved(slot, rank + 1), element)));
            }
        }
        entries.sort_by(|one, other| one.0.cmp(&other.0));
        Some(entries)
    }

    /// The element with some subscripts. Those that an array leaves over go to its elements.
    pub(super) fn element(&self, mut place: Place, mut subscripts: &[i64]) -> Refusable<Place> {
        while !subscripts.is_empty() {
            if let Some(entries) = self.entries(&place) {
                let entry = entries.into_iter().find(|entry| entry.0 == subscripts);
                return Ok(entry.ok_or("that element is not assigned")?.1);
            }
            let grid = self.grid(&place).ok_or("there are too many subscripts")?;
            let rank = grid.dimensions.len();
            let Some(own) = subscripts.split_off(..rank.max(1)) else {
                return Err(format!("the array takes {rank} subscripts"));
            };
            let mut address = grid.first;
            for (index, Dimension { low, high, stride }) in own.iter().zip(grid.dimensions) {
                if !(low..=high).contains(index) {
                    return Err(format!("subscript {index} is outside {low}..{high}"));
                }
                let distance = index.wrapping_sub(low);
                place = self.element_in_row(address, distance, stride, grid.element);
                address = moved(address, distance.wrapping_mul(stride));
            }
        }
        Ok(place)
    }

    /// A field of a record, or with `^` what a pointer points to.
    pub(super) fn selected(&self, place: &Place, selector: &str) -> Refusable<Place> {
        match self.representation(place) {
            Some(Representation::Pointer(_)) if self.pointed_to(place.address) == 0 => {
                Err("the pointer is nil".into())
            }
            Some(Representation::Pointer(target)) if selector == "^" => {
                Ok(self.typed_place(self.pointed_to(place.address), *target))
            }
            Some(Representation::Record(fields)) => {
                let field = fields
                    .iter()
                    .find(|own| self.same_name(&own.name, selector));
                let field = field.ok_or(format!("there is no field {selector}"))?;
                Ok(self.typed_place(moved(place.address, field.offset), field.representation))
            }
            _ => Err(format!("`{selector}` selects nothing here")),
        }
    }

    /// The value of something that is a single number.
    pub(super) fn typed_number(&self, place: &Place) -> Option<f64> {
        let words = [0, 1].map(|offset| self.long(place.address, offset));
        match self.meaning(place)? {
            Representation::RealOrUnset if words[1].integer() == -1 => None,
            Representation::Real | Representation::RealOrUnset => Some(zam_sas::real_value(words)),
            Representation::Integer | Representation::Character | Representation::Named(_) => {
                Some(self.whole_number(place) as f64)
            }
            _ => None,
        }
    }
}
