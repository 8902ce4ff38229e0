//! Reading and changing the components of dense structures.

use std::rc::Rc;

use zam_backend::{Expr, Operator, Stmt, Type, assign};

use super::Translator;
use super::storage::is_plain;
use crate::packing::Digits;
use crate::runtime;
use crate::types::{MAXINT, TypeId};
use crate::value::{Form, Position, Slot, View};

/// The address of a slot's word, and the number of digits below the slot.
struct Located {
    address: Expr,
    shift: Expr,
    digits: Digits,
}

fn shifted_left(value: Expr, places: impl Into<Expr>) -> Expr {
    match places.into() {
        Expr::Word(0) => value,
        places => value.binary(Operator::ShiftLeft, places),
    }
}

fn shifted_right(value: Expr, places: impl Into<Expr>) -> Expr {
    match places.into() {
        Expr::Word(0) => value,
        places => value.binary(Operator::ShiftRight, places),
    }
}

fn masked(value: Expr, mask: impl Into<Expr>) -> Expr {
    value.binary(Operator::BitAnd, mask)
}

fn logarithm(power_of_two: i64) -> i64 {
    power_of_two.ilog2().into()
}

/// Whether working out an address may call a routine.
fn has_call(address: &Expr) -> bool {
    match address {
        Expr::Call(..) | Expr::CallAt(..) => true,
        Expr::Load(_, inner) | Expr::Negate(inner) | Expr::Not(inner) => has_call(inner),
        Expr::Binary(_, sides) => sides.iter().any(has_call),
        Expr::Choose(parts) | Expr::Checked(parts, _) => parts.iter().any(has_call),
        Expr::After(steps, value) => {
            let calls = |step: &Stmt| !matches!(step, Stmt::Assign(_, own) if !has_call(own));
            steps.iter().any(calls) || has_call(value)
        }
        _ => false,
    }
}

impl Position {
    /// The statements that must come first, so that a subscript is worked out only once.
    fn locate(&self) -> (Vec<Stmt>, Located) {
        let (array_and_place, cells, digits) = match self {
            Position::Field(address, share) => {
                let located = Located {
                    address: address.clone(),
                    shift: share.shift.into(),
                    digits: share.digits,
                };
                return (Vec::new(), located);
            }
            Position::Element {
                array_and_place,
                cells,
                digits,
            } => (array_and_place, cells, *digits),
        };
        let mut steps = Vec::new();
        let [array, place] = [0, 1].map(|number| {
            let (own, cell) = (&array_and_place[number], &cells[number]);
            if is_plain(own) {
                return own.clone();
            }
            steps.push(assign(cell.clone(), own));
            cell.clone()
        });
        let in_word = masked(place.clone(), digits.to_a_word() - 1);
        let located = Located {
            address: array + shifted_right(place, logarithm(digits.to_a_word())),
            shift: shifted_left(in_word, logarithm(digits.count)),
            digits,
        };
        (steps, located)
    }

    /// The array and the place, if it is one of an array's bytes. The library reaches those.
    fn byte(&self) -> Option<[Expr; 2]> {
        match self {
            Position::Element {
                array_and_place,
                digits,
                ..
            } if digits.are_of_bytes() => Some(array_and_place.clone()),
            _ => None,
        }
    }

    /// The value that lies there.
    pub(super) fn value(&self) -> Expr {
        if let Some([array, place]) = self.byte() {
            return runtime::byte_at(array, place);
        }
        let (
            steps,
            Located {
                address,
                shift,
                digits,
            },
        ) = self.locate();
        let mut value = masked(shifted_right(address.word(0), shift), digits.mask());
        if digits.is_signed {
            let half = 1 << (digits.count - 1);
            value = masked(value + half, digits.mask()) - half;
        }
        value.after(steps)
    }

    fn has_call(&self) -> bool {
        match self {
            Position::Field(address, _) => has_call(address),
            Position::Element {
                array_and_place, ..
            } => array_and_place.iter().any(has_call),
        }
    }
}

impl Translator<'_> {
    /// The element of an array at a distance from its first. The view has the array's dimension
    /// first.
    pub(super) fn element_at(&mut self, array: TypeId, mut view: View, distance: Expr) -> Form {
        let dimension = view.dimensions.remove(0);
        let Some(digits) = self.types.digits(array) else {
            view.first = view.first + distance * dimension.stride;
            return view.into();
        };
        let position = Position::Element {
            array_and_place: [view.first, distance],
            cells: [(); 2].map(|()| self.builder.temporary(Type::Word)),
            digits,
        };
        Form::Packed(Rc::new(Slot {
            container: array,
            position,
        }))
    }

    /// Puts a value into a slot. As in any assignment, the value comes first unless the place needs
    /// a call. It is worked out before the word is read, since it may change the neighbours.
    pub(super) fn fill_slot(&mut self, position: &Position, mut value: Expr) {
        if !position.has_call() {
            value = self.share(value, Type::Word);
        }
        if let Some([array, place]) = position.byte() {
            return self.emit(runtime::set_byte(array, place, value));
        }
        let (
            steps,
            Located {
                address,
                shift,
                digits,
            },
        ) = position.locate();
        self.builder.emit_all(steps);
        let address = self.share(address, Type::Word);
        let shift = self.share(shift, Type::Word);
        let mut value = self.share(value, Type::Word);
        if digits.is_signed {
            value = value + (1 << digits.count);
        }
        let own = shifted_left(masked(value, digits.mask()), &shift);
        let others = Expr::Word(MAXINT) - shifted_left(digits.mask().into(), shift);
        let word = address.word(0);
        let changed = masked(word.clone(), others).binary(Operator::BitOr, own);
        self.emit(assign(word, changed));
    }
}
