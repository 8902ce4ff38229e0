//! How the monitor shows the values of each type.

use std::collections::HashMap;

use zam_backend::{Description, Field, Name, Notation, Representation};
use zam_source::{SourceFile, deeper};

use crate::packing::{Digits, Share};
use crate::types::{CHAR, Kind, SET_WORDS, TypeId, Types, UNKNOWN};

/// The description of the source, with the number of each type's representation in it.
pub struct Shown {
    pub description: Description,
    numbers: HashMap<TypeId, usize>,
}

impl Shown {
    /// Of a main text.
    pub fn new(file: &SourceFile) -> Shown {
        Shown {
            description: Description::new(file, false),
            numbers: HashMap::new(),
        }
    }

    /// The representation of a variable that holds a value of a type, or the address of one.
    pub fn of_variable(&mut self, ty: TypeId, is_address: bool, types: &Types) -> usize {
        let own = self.number(ty, types);
        if is_address {
            self.description.represent(Representation::Indirect(own))
        } else {
            own
        }
    }

    /// That of an array which is a table of the addresses of its elements.
    pub fn of_table(&mut self, array: TypeId, types: &Types) -> usize {
        let (index, element) = types.array(array).unwrap_or((UNKNOWN, UNKNOWN));
        let element = self.of_variable(element, true, types);
        self.description.represent(Representation::Array {
            low: types.bounds(index).unwrap_or_default().0,
            length: types.length(index) as u32,
            stride: 1,
            element,
        })
    }

    /// Says what a routine returns, and through which parameter if it is no scalar.
    pub fn result(&mut self, routine: &Name, address: Option<&Name>, ty: TypeId, types: &Types) {
        let number = self.number(ty, types);
        match address {
            Some(address) => self.description.result_at(routine, address, number),
            None => self.description.result(routine, number),
        }
    }

    fn number(&mut self, ty: TypeId, types: &Types) -> usize {
        if let Some(&known) = self.numbers.get(&ty) {
            return known;
        }
        // The number comes first, since a pointer in the type may lead back to it.
        let number = self.description.reserve();
        self.numbers.insert(ty, number);
        if let Some(notation) = notation(ty, types) {
            self.description.notation(number, notation);
        }
        let representation = deeper(|| self.representation(ty, types));
        self.description.define(number, representation);
        number
    }

    /// The representation of an array's elements.
    fn element(&mut self, array: TypeId, types: &Types) -> usize {
        let element = types.inside(array, 1);
        match types.digits(array) {
            Some(digits) => self.sharing(
                element,
                Share { shift: 0, digits },
                digits.to_a_word(),
                types,
            ),
            None => self.number(element, types),
        }
    }

    /// That of a value in a part of a word.
    fn sharing(&mut self, ty: TypeId, share: Share, to_a_word: i64, types: &Types) -> usize {
        let Digits { count, is_signed } = share.digits;
        let meaning = self.number(ty, types);
        self.description.represent(Representation::Packed {
            shift: share.shift as u32,
            digits: count as u32,
            is_signed,
            to_a_word: to_a_word as u32,
            meaning,
        })
    }

    fn representation(&mut self, ty: TypeId, types: &Types) -> Representation {
        match *types.kind(types.base(ty)) {
            Kind::Real => Representation::Real,
            Kind::Char => Representation::Character,
            Kind::Enumeration(ref names) => {
                Representation::Named(names.iter().map(|name| name.to_string()).collect())
            }
            Kind::Array { index, element, .. } => Representation::Array {
                low: types.bounds(index).unwrap_or_default().0,
                length: types.length(index) as u32,
                stride: types.digits(ty).map_or(types.words(element) as u32, |_| 0),
                element: self.element(ty, types),
            },
            Kind::Dynamic { .. } => {
                let rank = types.dynamic_rank(ty);
                Representation::Described {
                    dimensions: rank as u32,
                    element: self.element(types.inside(ty, rank - 1), types),
                }
            }
            Kind::Record(ref fields) => {
                let shown = fields.iter().map(|field| Field {
                    name: field.name.to_string(),
                    offset: field.offset as u32,
                    representation: match field.share {
                        Some(share) => self.sharing(field.ty, share, 1, types),
                        None => self.number(field.ty, types),
                    },
                });
                Representation::Record(shown.collect())
            }
            Kind::Set(base) => Representation::Set {
                member: self.number(if base == UNKNOWN { CHAR } else { base }, types),
                words: SET_WORDS as u32,
            },
            Kind::Pointer(target) => Representation::Pointer(self.number(target, types)),
            Kind::String(_) => Representation::Text,
            Kind::File(_) => Representation::Opaque("a file".into()),
            Kind::Dot | Kind::Wide => Representation::Opaque("an exact sum".into()),
            _ => Representation::Integer,
        }
    }
}

/// The records that are numbers are shown as the program would write them.
fn notation(ty: TypeId, types: &Types) -> Option<Notation> {
    match types.shape(ty).filter(|shape| shape.rank == 0)? {
        shape if shape.complex => Some(Notation::BracketedPair),
        shape => shape.interval.then_some(Notation::Interval),
    }
}
