//! Arrays of both kinds, their subarrays and their descriptors.

use std::rc::Rc;

use zam_backend::{Expr, Stmt, Type, assign};

use super::denoter::Bounds;
use super::{Translated, Translator};
use crate::runtime;
use crate::syntax::{Expression, Subscript};
use crate::types::{CHAR, INTEGER, Kind, TypeId};
use crate::value::{Access, Dimension, Form, Gathered, Value, View};

/// A dimension that a `*` keeps.
struct Kept {
    dimension: Dimension,
    index: TypeId,
    is_dynamic: bool,
}

/// The bounds of some dimensions.
pub fn bounds_of(dimensions: Vec<Dimension>) -> Bounds {
    let pairs = dimensions.into_iter().map(|own| [own.low, own.high]);
    pairs.collect()
}

impl Translator<'_> {
    /// An array with at least so many of its dimensions spelt out.
    pub(super) fn view(&mut self, array: &Value, rank: usize) -> View {
        let mut view = match &array.form {
            Form::View(view) => view.clone(),
            Form::OnDemand(table) => View::starting_at(table.clone()),
            _ => View::starting_at(self.address(array)),
        };
        let levels = self.types.levels(array.ty).take(rank);
        for level in levels.skip(view.dimensions.len()) {
            if let Kind::Array { index, element, .. } = *self.types.kind(level) {
                let (low, high) = self.types.bounds(index).unwrap_or_default();
                view.dimensions.push(Dimension {
                    low: low.into(),
                    high: high.into(),
                    stride: self.types.words(element).into(),
                });
            }
        }
        view
    }

    /// The address of a new descriptor of an array, for so many of its dimensions.
    pub(super) fn descriptor(&mut self, array: &Value, rank: usize) -> Expr {
        let view = self.view(array, rank);
        let mut words = vec![view.first];
        for Dimension { low, high, stride } in view.dimensions {
            words.extend([low, high, stride]);
        }
        let descriptor = self.scratch(words.len() as i64);
        for (offset, word) in (0..).zip(words) {
            self.emit(assign(descriptor.clone().word(offset), word));
        }
        descriptor
    }

    /// The words of what is left of a type after so many subscripts.
    fn element_words(&self, ty: TypeId, rank: usize) -> i64 {
        self.types.words(self.types.inside(ty, rank))
    }

    /// Reserves a dynamic array of zeros on the stack, and fills in its descriptor.
    pub(super) fn create_array(&mut self, descriptor: &Expr, ty: TypeId, bounds: &Bounds) -> View {
        let rank = bounds.len();
        let mut view = View::described_by(descriptor, rank);
        for (dimension, [low, high]) in view.dimensions.iter().zip(bounds) {
            self.emit(assign(dimension.low.clone(), low));
            self.emit(assign(dimension.high.clone(), high));
        }
        let words = self.element_words(ty, rank);
        self.emit(runtime::create_array(descriptor, rank as i64, words));
        // A constant stride makes better code than one that is read from the descriptor.
        if let Some(last) = view.dimensions.last_mut() {
            last.stride = words.into();
        }
        view
    }

    /// The statement that makes the descriptor of a dynamic array describe a copy on the stack.
    pub(super) fn own_copy(&self, descriptor: &Expr, ty: TypeId) -> Stmt {
        let rank = self.types.dynamic_rank(ty);
        match self.types.digits(self.types.inside(ty, rank - 1)) {
            Some(digits) => runtime::own_packed_copy(descriptor, rank as i64, digits.to_a_word()),
            None => runtime::own_copy(descriptor, rank as i64, self.element_words(ty, rank)),
        }
    }

    /// Copies between arrays of the same structure, whose lengths are compared at run time.
    pub(super) fn copy_array(&mut self, to: &Value, from: &Value) {
        let rank = self.types.rank(to.ty);
        let words = self.element_words(to.ty, rank);
        self.lay_out_alike(to.ty, from.ty);
        let digits = self.types.digits(self.types.inside(to.ty, rank - 1));
        let [to, from] = [to, from].map(|array| self.descriptor(array, rank));
        self.emit(match digits {
            Some(digits) => runtime::assign_packed(to, from, rank as i64, digits.to_a_word()),
            None => runtime::assign_array(to, from, rank as i64, words),
        });
    }

    /// An element, a subarray, or a character of a string.
    pub(super) fn subscripted(
        &mut self,
        mut array: Value,
        subscripts: &[Subscript],
    ) -> Translated<Value> {
        let is_one = |subscript: &Subscript| matches!(subscript, Subscript::One(_));
        let last_one = subscripts.iter().rposition(is_one);
        let mut kept = Vec::new();
        for (place, subscript) in subscripts.iter().enumerate() {
            self.must_be_open(&array)?;
            if self.types.is_string(array.ty) && kept.is_empty() {
                array = self.character_of(array, subscript)?;
                continue;
            }
            let Some((index, element)) = self.types.array(array.ty) else {
                return Err(self.wrong_type(&array, "an array in front of this subscript"));
            };
            // Stars at the end change nothing.
            let only_stars_are_left = last_one.is_some_and(|last| last < place);
            if only_stars_are_left && subscripts.len() - place <= self.types.rank(array.ty) {
                break;
            }
            let mut view = self.view(&array, 1);
            if !kept.is_empty() || !is_one(subscript) {
                self.spread(array.ty);
            }
            let form = if let Subscript::One(subscript) = subscript {
                let distance = self.distance(&mut array, subscript, index, &view.dimensions[0])?;
                match array.form {
                    Form::OnDemand(_) => self.demanded_element(view.first + distance, element),
                    _ => self.element_at(array.ty, view, distance),
                }
            } else {
                self.must_lie_together(&array)?;
                array.part = array.blurred_part();
                kept.push(Kept {
                    dimension: view.dimensions.remove(0),
                    index,
                    is_dynamic: self.types.is_dynamic(array.ty),
                });
                view.into()
            };
            array.standing = array.standing.of_component(self.types.is_packed(array.ty));
            (array.ty, array.form) = (element, form);
        }
        for kept in kept.into_iter().rev() {
            self.put_in_front(&mut array, kept);
        }
        Ok(array)
    }

    /// How far the element with a subscript is from the first. The array's part in the flow of data
    /// becomes that of the element.
    fn distance(
        &mut self,
        array: &mut Value,
        subscript: &Expression,
        index: TypeId,
        dimension: &Dimension,
    ) -> Translated<Expr> {
        let subscript = self.expression_of(self.types.base(index), subscript)?;
        array.part = match self.types.digits(array.ty) {
            Some(_) => array.blurred_part(),
            None => self.flow.element(array, &subscript, dimension),
        };
        let subscript = self.within(subscript, &dimension.low, &dimension.high, "the subscript");
        let distance = subscript - dimension.low.clone();
        // A strict program uses an address for its checks too.
        Ok(if self.unit.strict {
            self.share(distance, Type::Word)
        } else {
            distance
        })
    }

    /// Makes an element the first of a subarray with one more dimension.
    fn put_in_front(&mut self, array: &mut Value, kept: Kept) {
        let mut view = self.view(array, 0);
        view.dimensions.insert(0, kept.dimension);
        let (index, element) = (kept.index, array.ty);
        array.form = Form::View(view);
        array.ty = self.types.add(if kept.is_dynamic {
            Kind::Dynamic { index, element }
        } else {
            Kind::Array {
                index,
                element,
                packed: false,
            }
        });
        self.types.note_subarray(array.ty);
    }

    fn character_of(&mut self, string: Value, subscript: &Subscript) -> Translated<Value> {
        let place = match subscript {
            Subscript::One(place) => self.expression_of(INTEGER, place)?,
            Subscript::All(star) => return Err(self.expected("an operand", star)),
        };
        let place = self.within(place, 1, self.capacity(&string), "the subscript");
        Ok(Value {
            ty: CHAR,
            form: Form::Stored(self.address(&string) + place),
            part: string.blurred_part(),
            ..string
        })
    }

    /// An array under the name of another type with its structure.
    pub(super) fn qualified(&mut self, ty: TypeId, array: Value) -> Translated<Value> {
        if !self.types.same_structure(ty, array.ty) || self.types.has_file(ty) {
            let wanted = format!("an array with the structure of {}", self.types.describe(ty));
            return Err(self.wrong_type(&array, &wanted));
        }
        self.lay_out_alike(ty, array.ty);
        let rank = self.types.dynamic_rank(ty);
        let view = self.view(&array, rank);
        if view.dimensions.len() != rank {
            return Ok(self.gather(ty, &array, view));
        }
        let access = match array.access {
            Access::Variable => Access::Qualified,
            other => other,
        };
        Ok(Value {
            ty,
            form: view.into(),
            access,
            ..array
        })
    }

    /// Copies an array whose elements lie apart where the new type needs them side by side.
    fn gather(&mut self, ty: TypeId, array: &Value, mut view: View) -> Value {
        let rank = self.types.dynamic_rank(ty);
        let address = self.scratch_for(ty);
        let form = if rank == 0 {
            Form::Stored(address)
        } else {
            view.dimensions.truncate(rank);
            self.frames.note_stack_temporary();
            Form::View(self.create_array(&address, ty, &bounds_of(view.dimensions)))
        };
        let mut copy = Value::new(ty, form, Access::Temporary, &array.span);
        if matches!(array.access, Access::Variable | Access::Qualified) {
            let original = self.fixed(array);
            self.copy_array(&copy, &original);
            copy.gathered = Some(Rc::new(Gathered {
                copy: copy.clone(),
                original,
            }));
            copy.access = Access::Qualified;
        } else {
            let original = self.shared(array);
            self.copy_array(&copy, &original);
        }
        copy.part = array.blurred_part();
        copy
    }

    /// Puts gathered elements back where they came from.
    pub(super) fn scatter(&mut self, value: &Value) {
        if let Some(gathered) = &value.gathered {
            self.copy_array(&gathered.original, &gathered.copy);
            self.scatter(&gathered.original);
        }
    }
}
