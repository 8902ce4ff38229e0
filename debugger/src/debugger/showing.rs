//! Values as text.

use zam_emulator::{Address, Word};
use zam_sas::{Field, Notation, Representation};

use super::layout::{Dimension, moved, pointer_address, unfollowed};
use super::{Debugger, Place, notation};

/// A value with more parts is shown cut short.
const MOST_ELEMENTS: usize = 200;
const MOST_CHARACTERS: i64 = 300;
const MEMBERS_A_WORD: i64 = 32;
/// A description read from a file may claim a larger set.
const MOST_SET_WORDS: u32 = 1 << 12;
const UNASSIGNED: &str = "unassigned";
const CUT: &str = "…";

/// A number as it would be typed, without a long row of zeros.
pub(crate) fn real_text(value: f64) -> String {
    format!("{value:?}")
}

/// An integer, or the name or the character that it stands for.
fn ordinal(representation: Option<&Representation>, value: i64) -> String {
    let shown = match representation {
        Some(Representation::Named(names)) => names.get(value as usize).cloned(),
        Some(Representation::Character) => {
            char::from_u32(value as u32).map(|own| format!("{own:?}"))
        }
        _ => None,
    };
    shown.unwrap_or_else(|| value.to_string())
}

impl Debugger {
    /// A value in its type and the current scale. A block is its rows in braces.
    pub(crate) fn show(&self, place: &Place) -> String {
        if self.is_undeclared(place) {
            UNASSIGNED.into()
        } else if place.representation.is_some() {
            Showing::new(self).value(place)
        } else {
            Showing::new(self).block(place, &|word| self.show_word(word, place.kind))
        }
    }

    /// The words of a value in octal.
    pub(crate) fn show_octal(&self, place: &Place) -> String {
        let mut words = place.clone();
        if place.words > 1 {
            words.shape = vec![place.words];
        }
        words.words = 1;
        Showing::new(self).block(&words, &|word| word.octal(place.size()))
    }

    /// A value of one word that a register holds.
    pub(super) fn show_held(&self, word: Word, representation: usize) -> String {
        let show = |representation| Showing::new(self).word(word, representation);
        self.described(representation).map(show).unwrap_or_default()
    }

    /// So many characters, given the code at each place, as UTF-8 if they are that.
    fn characters(count: i64, code: impl Fn(i64) -> u64) -> String {
        let codes: Vec<u64> = (0..count.min(MOST_CHARACTERS)).map(code).collect();
        let bytes: Option<Vec<u8>> = codes.iter().map(|&code| code.try_into().ok()).collect();
        let character = |&code: &u64| char::from_u32(code as u32).unwrap_or('?');
        let text = match bytes.map(String::from_utf8) {
            Some(Ok(text)) => text,
            _ => codes.iter().map(character).collect(),
        };
        let mark = if count > MOST_CHARACTERS { CUT } else { "" };
        format!("'{}'{mark}", text.escape_debug())
    }

    /// An interval or a complex number as its language prints it. Only a complex number's parts
    /// may be intervals.
    fn as_printed(&self, place: &Place, may_nest: bool) -> Option<String> {
        let notations = &self.program().source()?.notations;
        let style = notations.get(&place.representation?)?;
        let Representation::Record(fields) = self.representation(place)? else {
            return None;
        };
        let [first, second] = &fields[..] else {
            return None;
        };
        let part = |own: &Field| unfollowed(moved(place.address, own.offset), own.representation);
        let (first, second) = (part(first), part(second));
        let number = |part: &Place| self.typed_number(part).filter(|value| value.is_finite());
        match (style, number(&first).zip(number(&second))) {
            (Notation::Interval, Some((low, high))) => notation::interval(low, high),
            (Notation::SignedPair, Some((re, im))) => Some(notation::signed_pair(re, im)),
            (Notation::BracketedPair, Some((re, im))) => Some(notation::bracketed_pair(re, im)),
            (Notation::BracketedPair, None) if may_nest => {
                let re = self.as_printed(&first, false)?;
                let im = self.as_printed(&second, false)?;
                Some(format!("({re},{im})"))
            }
            _ => None,
        }
    }
}

/// The showing of one value.
struct Showing<'a> {
    debugger: &'a Debugger,
    /// How many parts may still be shown.
    room: usize,
}

impl<'a> Showing<'a> {
    fn new(debugger: &'a Debugger) -> Showing<'a> {
        Showing {
            debugger,
            room: MOST_ELEMENTS,
        }
    }

    /// A word, or a block of words.
    fn block(&mut self, place: &Place, show: &dyn Fn(Word) -> String) -> String {
        match place.shape.first() {
            Some(&length) => self.listed("{}", 0..length, |showing, index| {
                showing.block(&place.part(index), show)
            }),
            None => show(self.debugger.machine().read(place.address, place.size())),
        }
    }

    fn value_at(&mut self, address: Address, representation: usize) -> String {
        self.value(&self.debugger.typed_place(address, representation))
    }

    /// A value that has a representation.
    fn value(&mut self, place: &Place) -> String {
        let debugger = self.debugger;
        let Some(representation) = debugger.representation(place).filter(|_| self.room > 0) else {
            return CUT.into();
        };
        self.room -= 1;
        if let Some(text) = debugger.as_printed(place, true) {
            return text;
        }
        let (address, first_word) = (place.address, debugger.long(place.address, 0));
        match representation {
            Representation::Real | Representation::RealOrUnset => debugger
                .typed_number(place)
                .map_or(UNASSIGNED.into(), real_text),
            Representation::Text => Debugger::characters(first_word.integer(), |place| {
                debugger.long(address, 1 + place).magnitude()
            }),
            Representation::Packed { .. } => {
                ordinal(debugger.meaning(place), debugger.whole_number(place))
            }
            &Representation::Set { member, words } => self.set(address, member, words),
            Representation::Record(fields) => self.record(address, fields),
            Representation::Sparse { .. } => self.table(place),
            Representation::Tagged { .. } => match debugger.case_of(place) {
                Some((address, case)) => self.value_at(address, case),
                None => UNASSIGNED.into(),
            },
            _ => match debugger.grid(place) {
                Some(grid) if grid.first == 0 => "{}".into(),
                Some(grid) => self.array(grid.first, &grid.dimensions, grid.element),
                None => self.word(first_word, representation),
            },
        }
    }

    fn word(&mut self, word: Word, representation: &Representation) -> String {
        match (representation, moved(0, word.integer())) {
            (Representation::Pointer(_), _) if pointer_address(word) == 0 => "nil".into(),
            (Representation::Pointer(_), _) => format!("@{}", pointer_address(word)),
            (Representation::Indirect(_), 0) => UNASSIGNED.into(),
            (Representation::Indirect(inner), address) => self.value_at(address, *inner),
            (Representation::LongNumber, _) => self.debugger.long_number(word.integer()),
            (Representation::LongBits, _) => self.debugger.long_bits(word.integer()),
            (Representation::Opaque(description), _) => description.clone(),
            _ => ordinal(Some(representation), word.integer()),
        }
    }

    fn set(&mut self, address: Address, member: usize, words: u32) -> String {
        let debugger = self.debugger;
        let is_member = |value: &i64| {
            let word = debugger.long(address, value / MEMBERS_A_WORD);
            word.bits() >> (value % MEMBERS_A_WORD) & 1 == 1
        };
        let values = 0..MEMBERS_A_WORD * i64::from(words.min(MOST_SET_WORDS));
        let member = debugger.described(member);
        self.listed("[]", values.filter(is_member), |_, value| {
            ordinal(member, value)
        })
    }

    fn record(&mut self, address: Address, fields: &[Field]) -> String {
        self.listed("()", fields, |showing, field| {
            let value = showing.value_at(moved(address, field.offset), field.representation);
            format!("{}: {value}", field.name)
        })
    }

    fn table(&mut self, place: &Place) -> String {
        let entries = self.debugger.entries(place).unwrap_or_default();
        self.listed("{}", entries, |showing, (subscripts, element)| {
            let subscripts: Vec<String> = subscripts.iter().map(i64::to_string).collect();
            format!("{}: {}", subscripts.join(";"), showing.value(&element))
        })
    }

    /// A row of characters is shown as a text.
    fn array(&mut self, first: Address, dimensions: &[Dimension], element: usize) -> String {
        let place = self.debugger.typed_place(first, element);
        let Some((&Dimension { low, high, stride }, inner)) = dimensions.split_first() else {
            return self.value(&place);
        };
        let count = high.saturating_sub(low).saturating_add(1);
        let debugger = self.debugger;
        let in_row = |index: i64| debugger.element_in_row(first, index, stride, element);
        if debugger.meaning(&place) == Some(&Representation::Character) && inner.is_empty() {
            let code = |index: i64| debugger.whole_number(&in_row(index)).unsigned_abs();
            return Debugger::characters(count, code);
        }
        self.listed("{}", 0..count, |showing, index| match inner {
            [] => showing.value(&in_row(index)),
            _ => showing.array(moved(first, index.wrapping_mul(stride)), inner, element),
        })
    }

    /// As many parts as there is room for, between two brackets. Each takes some room.
    fn listed<T>(
        &mut self,
        brackets: &str,
        all: impl IntoIterator<Item = T>,
        mut show: impl FnMut(&mut Self, T) -> String,
    ) -> String {
        let mut parts = Vec::new();
        for one in all {
            let Some(room_left) = self.room.checked_sub(1) else {
                parts.push(CUT.into());
                break;
            };
            parts.push(show(self, one));
            self.room = self.room.min(room_left);
        }
        let (opening, closing) = brackets.split_at(1);
        format!("{opening}{}{closing}", parts.join(", "))
    }
}
