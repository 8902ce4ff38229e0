//! Values of the languages that describe their types in the source map.

use zam_emulator::{Address, Size, Word};
use zam_sas::{Representation, ValueKind};

use super::{Debugger, Place, Refusable};

/// No real value is nested deeper; a description read from a file may be.
const DEEPEST: usize = 40;

/// A number as it would be typed, without a long row of zeros.
pub(crate) fn real_text(value: f64) -> String {
    format!("{value:?}")
}

/// The lower bound, upper bound and stride of each dimension, and the address of the first element.
struct Grid {
    first: Address,
    dimensions: Vec<[i64; 3]>,
    element: usize,
}

impl Debugger {
    fn representation(&self, place: &Place) -> Option<&Representation> {
        self.program().source()?.representations.get(place.representation?)
    }

    fn long(&self, address: Address, offset: i64) -> Word {
        zam_sas::paging::read(self.machine(), moved(address, offset), Size::Long)
    }

    fn named_by(&self, address: Address) -> Address {
        moved(0, self.long(address, 0).integer())
    }

    pub(super) fn typed_place(&self, address: Address, representation: usize) -> Place {
        let mut place = Place {
            representation: Some(representation),
            kind: ValueKind::LongInteger,
            ..Place::at(address, Size::Long)
        };
        // A variable's own tag is not followed, as a watchpoint on it must see that change.
        for is_reached in (0..DEEPEST).map(|depth| depth > 0) {
            match self.representation(&place) {
                Some(Representation::Indirect(inner)) if self.named_by(place.address) != 0 => {
                    (place.address, place.representation) = (self.named_by(place.address), Some(*inner));
                }
                Some(Representation::Tagged { offset, cases }) if is_reached => {
                    let Some(case) = cases.iter().find(|case| case.0 == self.long(place.address, 0).integer()) else {
                        break;
                    };
                    (place.address, place.representation) = (moved(place.address, (*offset).into()), Some(case.1));
                }
                _ => break,
            }
        }
        place.words = self.words_of(&place, DEEPEST);
        place
    }

    /// How many long words a watchpoint covers.
    fn words_of(&self, place: &Place, depth: usize) -> u32 {
        match self.representation(place) {
            Some(Representation::Real | Representation::RealOrUnset) => 2,
            Some(Representation::Set { words, .. }) => *words,
            Some(Representation::Array { length, stride, .. }) => length.saturating_mul(*stride),
            Some(Representation::Text) => 1 + self.long(place.address, 0).magnitude().min(255) as u32,
            Some(Representation::Record(fields)) if depth > 0 => {
                fields.iter().max_by_key(|field| field.offset).map_or(0, |last| {
                    last.offset.saturating_add(
                        self.words_of(&Place { representation: Some(last.representation), ..place.clone() }, depth - 1),
                    )
                })
            }
            _ => 1,
        }
    }

    /// Whether the elements lie somewhere else, and may move.
    pub fn is_movable(&self, place: &Place) -> bool {
        matches!(self.representation(place), Some(Representation::Described { .. } | Representation::Sparse { .. }))
    }

    fn grid(&self, place: &Place) -> Option<Grid> {
        match *self.representation(place)? {
            Representation::Array { low, length, stride, element } => Some(Grid {
                first: place.address,
                dimensions: vec![[low, low.saturating_add(i64::from(length) - 1), stride.into()]],
                element,
            }),
            Representation::Described { dimensions, element } => {
                let dimension =
                    |number: i64| [1, 2, 3].map(|part| self.long(place.address, 3 * number + part).integer());
                Some(Grid {
                    first: self.named_by(place.address),
                    dimensions: (0..dimensions.min(DEEPEST as u32).into()).map(dimension).collect(),
                    element,
                })
            }
            _ => None,
        }
    }

    /// The subscripts and place of each element of a hash table, in order.
    fn entries(&self, place: &Place) -> Option<Vec<(Vec<i64>, Place)>> {
        let Representation::Sparse { dimensions, element } = *self.representation(place)? else { return None };
        let (first, rank) = (self.named_by(place.address), i64::from(dimensions.min(DEEPEST as u32)));
        let slots =
            (0..self.long(place.address, 1).integer().min(1 << 21)).map(|number| moved(first, number * (rank + 3)));
        let entry = |slot: Address| {
            (
                (1..=rank).map(|part| self.long(slot, part).integer()).collect(),
                self.typed_place(moved(slot, rank + 1), element),
            )
        };
        let mut entries: Vec<(Vec<i64>, Place)> =
            slots.filter(|&slot| self.long(slot, 0) != Word::ZERO).map(entry).collect();
        entries.sort_by(|one, other| one.0.cmp(&other.0));
        Some(entries)
    }

    pub(super) fn element(&self, mut place: Place, mut subscripts: &[i64]) -> Refusable<Place> {
        while !subscripts.is_empty() {
            if let Some(entries) = self.entries(&place) {
                return entries
                    .into_iter()
                    .find(|entry| entry.0 == subscripts)
                    .map(|entry| entry.1)
                    .ok_or("that element is not assigned".into());
            }
            let Grid { mut first, dimensions, element } = self.grid(&place).ok_or("there are too many subscripts")?;
            let own = subscripts
                .split_off(..dimensions.len().max(1))
                .ok_or(format!("the array takes {} subscripts", dimensions.len()))?;
            for (index, [low, high, stride]) in own.iter().zip(dimensions) {
                if !(low..=high).contains(index) {
                    return Err(format!("subscript {index} is outside {low}..{high}"));
                }
                first = moved(first, index.wrapping_sub(low).wrapping_mul(stride));
            }
            place = self.typed_place(first, element);
        }
        Ok(place)
    }

    /// A field of a record, or with `^` what a pointer points to.
    pub(super) fn selected(&self, place: &Place, selector: &str) -> Refusable<Place> {
        match self.representation(place) {
            Some(Representation::Pointer(_)) if self.named_by(place.address) == 0 => Err("the pointer is nil".into()),
            Some(Representation::Pointer(target)) if selector == "^" => {
                Ok(self.typed_place(self.named_by(place.address), *target))
            }
            Some(Representation::Record(fields)) => (fields.iter().find(|field| self.same_name(&field.name, selector)))
                .map(|field| self.typed_place(moved(place.address, field.offset.into()), field.representation))
                .ok_or(format!("there is no field {selector}")),
            _ => Err(format!("`{selector}` selects nothing here")),
        }
    }

    /// The value of something that is a single number.
    pub(super) fn typed_number(&self, place: &Place) -> Option<f64> {
        let words = [0, 1].map(|offset| self.long(place.address, offset));
        match self.representation(place)? {
            Representation::RealOrUnset if words[1].integer() == -1 => None,
            Representation::Real | Representation::RealOrUnset => Some(zam_sas::real_value(words)),
            Representation::Integer | Representation::Character | Representation::Named(_) => {
                Some(words[0].integer() as f64)
            }
            _ => None,
        }
    }

    /// The words for a value that is typed for this place.
    pub fn typed_words(&self, place: &Place, text: &str) -> Refusable<Vec<Word>> {
        let whole = |value: usize| vec![Word::from_integer(value as i64)];
        match self.representation(place) {
            Some(Representation::Real | Representation::RealOrUnset) => {
                let value = text.parse::<f64>().ok().filter(|value| value.is_finite());
                value.map(|value| zam_sas::real_words(value).into()).ok_or(format!("`{text}` is no real"))
            }
            Some(Representation::Named(names)) => names
                .iter()
                .position(|name| name.eq_ignore_ascii_case(text))
                .map(whole)
                .ok_or(format!("expected one of {}", names.join(", "))),
            Some(Representation::Character) => match text.as_bytes() {
                [b'\'' | b'"', code, b'\'' | b'"'] => Ok(whole((*code).into())),
                _ => Err("expected a character in quotes".into()),
            },
            Some(Representation::Integer) => Ok(vec![self.word(text, ValueKind::LongInteger)?]),
            _ => Err("only a number, a character or a named value can be set".into()),
        }
    }

    fn characters(&self, first: Address, count: i64, stride: i64) -> String {
        let codes: Vec<u64> =
            (0..count.min(300)).map(|place| self.long(first, place.wrapping_mul(stride)).magnitude()).collect();
        let bytes: Option<Vec<u8>> = codes.iter().map(|&code| code.try_into().ok()).collect();
        let text = bytes.and_then(|bytes| String::from_utf8(bytes).ok());
        let text =
            text.unwrap_or_else(|| codes.iter().map(|&code| char::from_u32(code as u32).unwrap_or('?')).collect());
        format!("'{}'{}", text.escape_debug(), if count > 300 { "…" } else { "" })
    }

    fn show_grid(&self, first: Address, dimensions: &[[i64; 3]], element: usize, room: &mut usize) -> String {
        let place = self.typed_place(first, element);
        let Some((&[low, high, stride], inner)) = dimensions.split_first() else {
            return self.show_typed(&place, room);
        };
        let count = high.saturating_sub(low).saturating_add(1);
        if inner.is_empty() && self.representation(&place) == Some(&Representation::Character) {
            return self.characters(first, count, stride);
        }
        listed("{}", 0..count, room, |index, room| {
            self.show_grid(moved(first, index.wrapping_mul(stride)), inner, element, room)
        })
    }

    /// `room` is the number of values that may still be shown.
    pub(super) fn show_typed(&self, place: &Place, room: &mut usize) -> String {
        let (address, first) = (place.address, self.long(place.address, 0).integer());
        let Some(representation) = self.representation(place).filter(|_| *room > 0) else { return "…".into() };
        *room -= 1;
        let part = |offset: u32, part: usize, room: &mut usize| {
            self.show_typed(&self.typed_place(moved(address, offset.into()), part), room)
        };
        match representation {
            Representation::Real | Representation::RealOrUnset => {
                self.typed_number(place).map_or("unassigned".into(), real_text)
            }
            Representation::Text => self.characters(moved(address, 1), first, 1),
            Representation::Set { member, words } => {
                let members = (0..32 * i64::from(*words).min(1 << 12))
                    .filter(|bit| self.long(address, bit / 32).bits() >> (bit % 32) & 1 == 1);
                listed("[]", members, room, |value, _| {
                    ordinal(self.program().source().and_then(|map| map.representations.get(*member)), value)
                })
            }
            Representation::Record(fields) => listed("()", fields, room, |field, room| {
                format!("{}: {}", field.name, part(field.offset, field.representation, room))
            }),
            Representation::Sparse { .. } => {
                listed("{}", self.entries(place).unwrap_or_default(), room, |(subscripts, element), room| {
                    format!(
                        "{}: {}",
                        subscripts.iter().map(i64::to_string).collect::<Vec<_>>().join(";"),
                        self.show_typed(&element, room)
                    )
                })
            }
            Representation::Pointer(_) if first == 0 => "nil".into(),
            Representation::Pointer(_) => format!("@{}", self.named_by(address)),
            Representation::Indirect(_) => "unassigned".into(),
            Representation::Tagged { offset, cases } => cases
                .iter()
                .find(|case| case.0 == first)
                .map_or("unassigned".into(), |case| part(*offset, case.1, room)),
            Representation::Opaque(description) => description.clone(),
            _ => match self.grid(place) {
                Some(grid) if grid.first == 0 => "{}".into(),
                Some(grid) => self.show_grid(grid.first, &grid.dimensions, grid.element, room),
                None => ordinal(Some(representation), first),
            },
        }
    }
}

fn moved(address: Address, long_words: i64) -> Address {
    address.wrapping_add((long_words as Address).wrapping_mul(2))
}

fn ordinal(representation: Option<&Representation>, value: i64) -> String {
    let shown = match representation {
        Some(Representation::Named(names)) => names.get(value as usize).cloned(),
        Some(Representation::Character) => char::from_u32(value as u32).map(|character| format!("{character:?}")),
        _ => None,
    };
    shown.unwrap_or_else(|| value.to_string())
}

fn listed<T>(
    brackets: &str,
    all: impl IntoIterator<Item = T>,
    room: &mut usize,
    mut show: impl FnMut(T, &mut usize) -> String,
) -> String {
    let mut parts = Vec::new();
    for one in all {
        if *room == 0 {
            parts.push("…".into());
            break;
        }
        let before = *room;
        parts.push(show(one, room));
        *room = (*room).min(before - 1);
    }
    format!("{}{}{}", &brackets[..1], parts.join(", "), &brackets[1..])
}
