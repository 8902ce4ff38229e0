//! Putting values into variables.

use zam_backend::runtime::r#move;
use zam_backend::{Expr, Type, assign};
use zam_source::Failure;

use super::{Translated, Translator};
use crate::matching::{Chosen, Fit};
use crate::runtime;
use crate::types::{DOT, INTEGER, Kind, LARGEST_MEMBER, REAL, TypeId};
use crate::value::{Constant, Form, Value};

/// Up to so many words are copied without a loop.
const SHORT_COPY: i64 = 10;

impl Translator<'_> {
    /// A scalar that fits a type, converted and checked.
    pub(super) fn scalar_for(&self, to: TypeId, value: &Value) -> Expr {
        if to == REAL {
            return self.real(value);
        }
        let scalar = self.scalar(value);
        let known = value.ordinal().map(|constant| (constant, constant));
        match (self.types.bounds(to), known.or(self.types.bounds(value.ty))) {
            (Some((low, high)), Some((least, most))) if least < low || most > high => {
                self.within(scalar, low, high, "the value")
            }
            _ => scalar,
        }
    }

    /// The address of a structure that fits a type, in that type's form.
    pub(super) fn address_for(&mut self, to: TypeId, value: &Value) -> Expr {
        self.need_some_value(value);
        match (self.types.kind(to), &value.form) {
            (Kind::String(_), Form::Constant(Constant::Text(bytes))) => Expr::Text(bytes.clone()),
            (&Kind::String(capacity), _) if !self.types.is_string(value.ty) => {
                let string = self.scratch_for(to);
                let [characters, count] = self.characters(value);
                self.emit(runtime::assign_string(&string, capacity, characters, count));
                string
            }
            (&Kind::Set(base), _) if self.checks && to != value.ty => self.checked_set(value, base),
            _ if self.types.fixed_string(to).is_some() && self.types.compatible(to, value.ty) => {
                match self.types.digits(to) {
                    Some(_) => self.dense_characters(value),
                    None => self.spread_characters(value),
                }
            }
            _ => {
                self.lay_out_alike(to, value.ty);
                self.address(value)
            }
        }
    }

    /// The address of a set whose members must be of a type.
    fn checked_set(&mut self, set: &Value, base: TypeId) -> Expr {
        let (low, high) = match self.types.bounds(base) {
            None | Some((0, LARGEST_MEMBER)) => return self.address(set),
            Some(bounds) => bounds,
        };
        let address = self.shared_address(set);
        self.emit(runtime::check_members(&address, low, high));
        address
    }

    /// Copies a structure, or the descriptor of a dynamic array.
    pub(super) fn copy(&mut self, ty: TypeId, to: Expr, from: Expr) {
        let words = self.types.words(ty);
        if let Kind::String(capacity) = *self.types.kind(ty) {
            let from = self.share(from, Type::Word);
            let (characters, count) = (from.clone() + 1, from.word(0));
            self.emit(runtime::assign_string(to, capacity, characters, count));
        } else if ty == DOT {
            self.emit(runtime::dot_copy(to, from));
        } else if words > SHORT_COPY {
            self.emit(r#move(to, from, words));
        } else {
            self.copy_in_line(to, from, words);
        }
    }

    /// Two words at a time are copied as a real.
    fn copy_in_line(&mut self, to: Expr, from: Expr, words: i64) {
        let [to, from] = [to, from].map(|address| self.share(address, Type::Word));
        // In `p^ := p^.next^` the first words may change the address of the others.
        let [from, to] = [from, to].map(|address| match address {
            Expr::Name(_) => address,
            _ if words <= 2 => address,
            _ => self.keep(address, Type::Word),
        });
        for offset in (0..words).step_by(2) {
            let piece = if offset + 1 < words {
                Type::Real
            } else {
                Type::Word
            };
            let [to, from] = [&to, &from].map(|address| (address.clone() + offset).load(piece));
            self.emit(assign(to, from));
        }
    }

    /// An assignment statement, which an operator `:=` may do.
    pub(super) fn assignment(&mut self, variable: Value, value: Value) -> Translated {
        self.changeable(&variable)?;
        let fit = self.matching().fit(variable.ty, value.ty);
        let operands = [variable, value];
        let [variable, value] = &operands;
        let operator = self.matching().choose(&self.candidates(":="), &operands);
        let is_better = |operator: &Chosen| match fit {
            None => true,
            Some(Fit::Qualified) => !operator.qualifies,
            Some(_) => operator.is_exact,
        };
        if let Some(operator) = operator.filter(is_better) {
            return self
                .call(&operator.routine, &operands, &variable.span)
                .map(drop);
        } else if fit.is_none() {
            return Err(self.no_assignment(&operands));
        }
        if variable.bound.is_some() {
            self.check_enclosed(value, variable.bound);
        }
        self.flow.read(value, &self.types);
        self.flow.assign(variable);
        self.store(variable, value)
    }

    fn no_assignment(&mut self, operands: &[Value; 2]) -> Failure {
        if self.scopes.is_doubtful(":=") {
            return Failure::AlreadyReported;
        }
        let error = self.unfit(operands[0].ty, &operands[1]);
        let module = self.module_with_routine(":=", operands);
        module.into_iter().fold(error, Failure::hint)
    }

    fn unfit(&self, to: TypeId, value: &Value) -> Failure {
        let (wanted, found) = (self.types.describe(to), self.types.describe(value.ty));
        let message = format!("{found} cannot be assigned to {wanted}");
        let error = self.error(&value.span, message);
        if self.types.same_structure(to, value.ty) && !self.unit.iso {
            error.hint(format!(
                "they have the same structure, so write {wanted}(…)"
            ))
        } else if wanted == found {
            error.hint("types that are written apart are different; give the type a name")
        } else if self.types.base(to) == INTEGER && value.ty == REAL {
            error.hint("trunc and round make an integer of a real")
        } else {
            error
        }
    }

    /// The language's own assignment.
    pub(super) fn store(&mut self, variable: &Value, value: &Value) -> Translated {
        let to = variable.ty;
        if self.matching().fit(to, value.ty).is_none() {
            return Err(self.unfit(to, value));
        } else if self.types.has_file(to) {
            return Err(self.error(&variable.span, "a file cannot be assigned"));
        }
        self.check_compatible(to, value);
        let is_view = |array: &Value| matches!(array.form, Form::View(_));
        if let Form::Packed(slot) = &variable.form {
            self.fill_slot(&slot.position, self.scalar_for(to, value));
        } else if self.types.scalar(to).is_some() {
            let scalar = self.before_change_of_tag(variable, self.scalar_for(to, value));
            self.emit(assign(self.place(variable), scalar));
        } else if self.types.is_string(to) {
            let (string, capacity) = (self.address(variable), self.capacity(variable));
            let [characters, count] = self.characters(value);
            self.emit(runtime::assign_string(string, capacity, characters, count));
        } else if is_view(variable) || is_view(value) {
            self.copy_array(variable, value);
        } else {
            self.need_whole_variable(variable);
            let from = self.address_for(to, value);
            let address = self.address(variable);
            self.copy(to, address, from);
        }
        Ok(())
    }
}
