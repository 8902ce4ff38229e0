//! Types, their sizes, and which of them agree.

mod structures;

use std::collections::HashSet;
use std::rc::Rc;

use zam_backend::{ACCUMULATOR_WORDS, Type};

use crate::packing::{Digits, Origin, Share};
use crate::shape::ArithmeticTypes;
use crate::variants::Variants;

/// A type. Two that are written apart are different, however alike they look.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub usize);

/// The largest integer, which fills a long word.
pub const MAXINT: i64 = (1 << 35) - 1;
/// The most characters that a string variable holds.
pub const LONGEST_STRING: i64 = 255;
/// The largest ordinal number in a set.
pub const LARGEST_MEMBER: i64 = 255;
/// Each word of a set holds 32 members.
pub const SET_WORDS: i64 = 8;
/// The words of a file variable in front of its buffer.
pub const FILE_HEAD: i64 = 5;
/// Far more than any store, and small enough to compute with.
const MOST_WORDS: i64 = 1 << 30;

/// A field, so many words into its record.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: Rc<str>,
    pub offset: i64,
    pub ty: TypeId,
    /// Its part of the word, if other fields have the rest.
    pub share: Option<Share>,
    /// The place of the variant part whose tag it is.
    pub tag_of: Option<usize>,
    /// The number of the innermost variant in which it stands.
    pub variant: Option<usize>,
}

/// The structure of a type.
#[derive(Clone, Debug)]
pub enum Kind {
    /// Of something whose declaration was wrong. It causes no further messages.
    Unknown,
    Integer,
    Real,
    /// The library's numbers of 68 digits.
    Wide,
    Char,
    Enumeration(Rc<[Rc<str>]>),
    Subrange(TypeId, i64, i64),
    Array {
        index: TypeId,
        element: TypeId,
        packed: bool,
    },
    /// One dimension whose bounds are known only at run time.
    Dynamic {
        index: TypeId,
        element: TypeId,
    },
    Record(Rc<[Field]>),
    /// The empty set has the unknown base.
    Set(TypeId),
    File(TypeId),
    /// `nil` points to the unknown type.
    Pointer(TypeId),
    String(i64),
    Dot,
}

struct Entry {
    kind: Kind,
    name: Option<Rc<str>>,
    words: i64,
    has_file: bool,
    /// Whether it is written with `packed`. A set that an expression builds may count as either.
    packed: Option<bool>,
    /// Set if it is [dense](crate::packing), or has the hidden selectors of a strict program.
    origin: Option<Origin>,
    /// Those of each element, if it is a dense array.
    digits: Option<Digits>,
    /// Whether it is or holds an ordinal type that a dense array would pack.
    has_small_parts: bool,
    /// Whether it is made of nothing but records without fields.
    is_empty: bool,
    /// Whether it is a row, a column or another subarray that has no name.
    is_subarray: bool,
    variants: Option<Rc<Variants>>,
    /// The only unit that sees its structure, if it is exported without that.
    owner: Option<usize>,
}

/// The types of a program and its modules.
#[derive(Default)]
pub struct Types {
    entries: Vec<Entry>,
    pub arithmetic: ArithmeticTypes,
}

// The types that `Types::new` makes. The last is that of `nil`.
pub const UNKNOWN: TypeId = TypeId(0);
pub const INTEGER: TypeId = TypeId(1);
pub const REAL: TypeId = TypeId(2);
pub const BOOLEAN: TypeId = TypeId(3);
pub const CHAR: TypeId = TypeId(4);
pub const TEXT: TypeId = TypeId(5);
pub const STRING: TypeId = TypeId(6);
pub const DOT: TypeId = TypeId(7);
pub const WIDE: TypeId = TypeId(8);
pub const NIL: TypeId = TypeId(9);

impl Types {
    /// The types that have constants above, in that order.
    pub fn new() -> Types {
        let mut types = Types::default();
        for (name, kind) in [
            ("unknown", Kind::Unknown),
            ("integer", Kind::Integer),
            ("real", Kind::Real),
            (
                "boolean",
                Kind::Enumeration(["false".into(), "true".into()].into()),
            ),
            ("char", Kind::Char),
            ("text", Kind::File(CHAR)),
            ("string", Kind::String(LONGEST_STRING)),
            ("dotprecision", Kind::Dot),
            ("wide", Kind::Wide),
            ("nil", Kind::Pointer(UNKNOWN)),
        ] {
            let ty = types.add(kind);
            types.christen(ty, &name.into());
        }
        types
    }

    /// Makes a new type without a name.
    pub fn add(&mut self, kind: Kind) -> TypeId {
        let (words, has_file) = match &kind {
            Kind::Real => (2, false),
            Kind::Wide => (3, false),
            Kind::Array { index, element, .. } => (
                self.length(*index).saturating_mul(self.words(*element)),
                self.has_file(*element),
            ),
            Kind::Dynamic { element, .. } => (
                4 + 3 * self.dynamic_rank(*element) as i64,
                self.has_file(*element),
            ),
            Kind::Record(fields) => {
                let end = fields
                    .iter()
                    .map(|field| field.offset + self.words(field.ty))
                    .max();
                (
                    end.unwrap_or(1),
                    fields.iter().any(|field| self.has_file(field.ty)),
                )
            }
            Kind::Set(_) => (SET_WORDS, false),
            Kind::File(element) => (FILE_HEAD + self.words(*element), true),
            Kind::String(length) => (1 + length, false),
            Kind::Dot => (ACCUMULATOR_WORDS.into(), false),
            _ => (1, false),
        };
        if let Kind::Array { element, .. } | Kind::Dynamic { element, .. } = kind {
            self.note_subarray(element);
        }
        let packed = match kind {
            Kind::Array { packed, .. } => Some(packed),
            _ => None,
        };
        self.entries.push(Entry {
            kind,
            name: None,
            words: words.min(MOST_WORDS),
            has_file,
            packed,
            origin: None,
            digits: None,
            has_small_parts: false,
            is_empty: false,
            is_subarray: false,
            variants: None,
            owner: None,
        });
        let ty = TypeId(self.entries.len() - 1);
        self.entries[ty.0].is_empty = matches!(self.kind(ty), Kind::Record(_) | Kind::Array { .. })
            && self
                .components(ty)
                .into_iter()
                .all(|part| self.is_empty(part));
        self.entries[ty.0].has_small_parts = Digits::of_element(ty, self).is_some()
            || self
                .components(ty)
                .into_iter()
                .any(|part| self.has_small_parts(part));
        ty
    }

    /// The type of a quoted text.
    pub fn characters(&mut self, length: i64) -> TypeId {
        let index = self.add(Kind::Subrange(INTEGER, 1, length));
        self.add(Kind::Array {
            index,
            element: CHAR,
            packed: true,
        })
    }

    /// Gives a pointer type its target, which may be declared after it.
    pub fn point(&mut self, pointer: TypeId, target: TypeId) {
        self.entries[pointer.0].kind = Kind::Pointer(target);
    }

    /// Gives a type its first name. Returns false if it had one.
    pub fn christen(&mut self, ty: TypeId, name: &Rc<str>) -> bool {
        self.is_anonymous(ty) && self.entries[ty.0].name.replace(name.clone()).is_none()
    }

    /// Lets only one unit see the structure of a type.
    pub fn hide(&mut self, ty: TypeId, owner: usize) {
        self.entries[ty.0].owner = Some(owner);
    }

    /// Whether another unit has [hidden](Types::hide) its structure.
    pub fn is_hidden_from(&self, ty: TypeId, unit: usize) -> bool {
        self.entries[ty.0].owner.is_some_and(|owner| owner != unit)
    }

    /// Whether no definition has named it.
    pub fn is_anonymous(&self, ty: TypeId) -> bool {
        self.entries[ty.0].name.is_none()
    }

    /// Those that have been made so far.
    pub fn all(&self) -> impl Iterator<Item = TypeId> {
        (0..self.entries.len()).map(TypeId)
    }

    /// Its structure.
    pub fn kind(&self, ty: TypeId) -> &Kind {
        &self.entries[ty.0].kind
    }

    /// Of a dynamic array, those of its descriptor.
    pub fn words(&self, ty: TypeId) -> i64 {
        self.entries[ty.0].words
    }

    /// Whether it is a file or holds one.
    pub fn has_file(&self, ty: TypeId) -> bool {
        self.entries[ty.0].has_file
    }

    /// Whether it is `file of char` or `file of 0..255`. A text is neither.
    pub fn is_byte_file(&self, ty: TypeId) -> bool {
        let Kind::File(component) = *self.kind(ty) else {
            return false;
        };
        ty != TEXT
            && [CHAR, INTEGER].contains(&self.base(component))
            && self.bounds(component) == self.bounds(CHAR)
    }

    /// The type of which it is a subrange, or else itself.
    pub fn base(&self, ty: TypeId) -> TypeId {
        if let Kind::Subrange(base, ..) = self.kind(ty) {
            *base
        } else {
            ty
        }
    }

    /// The first and last value of an ordinal type.
    pub fn bounds(&self, ty: TypeId) -> Option<(i64, i64)> {
        match self.kind(ty) {
            Kind::Integer => Some((-MAXINT, MAXINT)),
            Kind::Char => Some((0, 255)),
            Kind::Enumeration(names) => Some((0, names.len() as i64 - 1)),
            Kind::Subrange(_, low, high) => Some((*low, *high)),
            _ => None,
        }
    }

    /// The number of values of an ordinal type.
    pub fn length(&self, index: TypeId) -> i64 {
        self.bounds(index).map_or(1, |(low, high)| high - low + 1)
    }

    /// Whether its values are integers or reals.
    pub fn is_number(&self, ty: TypeId) -> bool {
        [INTEGER, REAL].contains(&self.base(ty))
    }

    /// How a value travels if it is no structure.
    pub fn scalar(&self, ty: TypeId) -> Option<Type> {
        match self.kind(ty) {
            Kind::Real => Some(Type::Real),
            Kind::Wide => Some(Type::Wide),
            Kind::Pointer(_) | Kind::Unknown => Some(Type::Word),
            _ => self.bounds(ty).map(|_| Type::Word),
        }
    }

    /// The index and element types of an array of either kind.
    pub fn array(&self, ty: TypeId) -> Option<(TypeId, TypeId)> {
        match *self.kind(ty) {
            Kind::Array { index, element, .. } | Kind::Dynamic { index, element } => {
                Some((index, element))
            }
            _ => None,
        }
    }

    /// The array itself, and then its rows, down to what is no array.
    pub fn levels(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(ty), |&outer| self.array(outer).map(|parts| parts.1))
    }

    /// Whether it is an array that gets its bounds at run time.
    pub fn is_dynamic(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), Kind::Dynamic { .. })
    }

    /// The number of dimensions that get their bounds so.
    pub fn dynamic_rank(&self, ty: TypeId) -> usize {
        self.levels(ty)
            .take_while(|&level| self.is_dynamic(level))
            .count()
    }

    /// The type that is left after so many subscripts.
    pub fn inside(&self, ty: TypeId, subscripts: usize) -> TypeId {
        self.levels(ty)
            .take(subscripts.saturating_add(1))
            .last()
            .unwrap_or(ty)
    }

    /// What is left after all subscripts.
    pub fn element(&self, ty: TypeId) -> TypeId {
        self.levels(ty).last().unwrap_or(ty)
    }

    /// The number of subscripts that lead there.
    pub fn rank(&self, ty: TypeId) -> usize {
        self.levels(ty).count() - 1
    }

    /// The names of the fields of all records.
    pub fn field_names(&self) -> HashSet<Rc<str>> {
        let fields = self.entries.iter().flat_map(|entry| match &entry.kind {
            Kind::Record(fields) => &fields[..],
            _ => &[],
        });
        fields.map(|field| field.name.clone()).collect()
    }

    /// The length of one of standard Pascal's strings.
    pub fn fixed_string(&self, ty: TypeId) -> Option<i64> {
        let Kind::Array {
            index,
            element: CHAR,
            packed: true,
        } = *self.kind(ty)
        else {
            return None;
        };
        self.bounds(index)
            .filter(|&(low, _)| low == 1 && self.base(index) == INTEGER)
            .map(|bounds| bounds.1)
    }

    /// Whether it is one of the book's strings, whose length varies.
    pub fn is_string(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), Kind::String(_))
    }

    /// Whether a value is characters of any kind.
    pub fn is_textual(&self, ty: TypeId) -> bool {
        self.is_string(ty) || self.base(ty) == CHAR || self.fixed_string(ty).is_some()
    }

    /// Whether values of the two can be compared or assigned as they are.
    pub fn compatible(&self, one: TypeId, other: TypeId) -> bool {
        match (self.kind(one), self.kind(other)) {
            _ if self.base(one) == self.base(other) => true,
            (&Kind::Set(one), &Kind::Set(other)) => {
                one == UNKNOWN || other == UNKNOWN || self.compatible(one, other)
            }
            (Kind::Pointer(_), Kind::Pointer(_)) => one == NIL || other == NIL,
            (Kind::String(_), Kind::String(_)) => true,
            _ => self
                .fixed_string(one)
                .is_some_and(|length| self.fixed_string(other) == Some(length)),
        }
    }

    /// Whether two arrays have the same components, and index ranges that can be equally long.
    pub fn same_structure(&self, one: TypeId, other: TypeId) -> bool {
        let (Some((index, element)), Some((other_index, other_element))) =
            (self.array(one), self.array(other))
        else {
            return false;
        };
        (self.is_dynamic(one)
            || self.is_dynamic(other)
            || self.length(index) == self.length(other_index))
            && self.compatible(index, other_index)
            && (element == other_element || self.same_structure(element, other_element))
    }

    /// A value of an ordinal type, for messages.
    pub fn ordinal_text(&self, base: TypeId, value: i64) -> String {
        match self.kind(base) {
            Kind::Char => format!("{:?}", char::from(value as u8)),
            Kind::Enumeration(names) => names[value as usize].to_string(),
            _ => value.to_string(),
        }
    }

    /// For messages.
    pub fn describe(&self, ty: TypeId) -> String {
        match (&self.entries[ty.0].name, self.kind(ty)) {
            (Some(name), _) => name.to_string(),
            (_, Kind::Enumeration(names)) => format!("({})", names.join(", ")),
            (_, &Kind::Subrange(base, low, high)) => {
                format!(
                    "{}..{}",
                    self.ordinal_text(base, low),
                    self.ordinal_text(base, high)
                )
            }
            (
                _,
                &Kind::Array {
                    index,
                    element,
                    packed,
                },
            ) => {
                let packed = if packed { "packed " } else { "" };
                let (index, element) = (self.describe(index), self.describe(element));
                format!("{packed}array [{index}] of {element}")
            }
            (_, &Kind::Dynamic { element, .. }) => {
                format!("dynamic array [*] of {}", self.describe(element))
            }
            (_, Kind::Set(UNKNOWN)) => "the empty set".into(),
            (_, &Kind::Set(base)) => format!("set of {}", self.describe(base)),
            (_, &Kind::File(element)) => format!("file of {}", self.describe(element)),
            (_, &Kind::Pointer(target)) => format!("^{}", self.describe(target)),
            (_, Kind::String(length)) => format!("string[{length}]"),
            _ => "a record without a name".into(),
        }
    }
}
