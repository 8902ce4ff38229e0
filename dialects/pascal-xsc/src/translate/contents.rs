//! Getting at the contents of a value: its scalar, its address or its characters.

use zam_backend::{Expr, Type, assign, name};

use super::Translator;
use crate::types::REAL;
use crate::value::{Access, Constant, Form, Value, View};

impl Translator<'_> {
    /// A word or a real that is used.
    pub(super) fn scalar(&self, value: &Value) -> Expr {
        self.place(value).after(self.checks_of_scalar(value))
    }

    /// The same without a strict program's checks, as it stands on the left of an assignment.
    pub(super) fn place(&self, value: &Value) -> Expr {
        match &value.form {
            Form::Constant(Constant::Ordinal(ordinal)) => (*ordinal).into(),
            Form::Constant(Constant::Real(real)) => Expr::real(*real),
            Form::Stored(Expr::Address(variable)) => (**variable).clone(),
            Form::Stored(address) => {
                let ty = self.types.scalar(value.ty).unwrap_or(Type::Word);
                address.clone().load(ty)
            }
            Form::Packed(slot) => slot.position.value(),
            Form::Computed(computed) => computed.clone(),
            // Nothing has this name, so the back end would refuse code that used it.
            _ => name("no_scalar"),
        }
    }

    /// An integer or a real, as a real.
    pub(super) fn real(&self, number: &Value) -> Expr {
        match number.ty {
            REAL => self.scalar(number),
            _ => self.scalar(number).convert(Type::Real),
        }
    }

    /// The address of a value whose words lie together. It is put into a temporary if it has none.
    pub(super) fn address(&mut self, value: &Value) -> Expr {
        match (&value.form, self.types.scalar(value.ty)) {
            (Form::Stored(address) | Form::Bounded(address, _), _) => address.clone(),
            // The characters come after their number.
            (Form::Constant(Constant::Text(bytes)), _) => Expr::Text(bytes.clone()) + 1,
            (_, Some(ty)) => {
                let temporary = self.builder.temporary(ty);
                self.emit(assign(temporary.clone(), self.scalar(value)));
                temporary.address()
            }
            _ => {
                let address = self.scratch_for(value.ty);
                let copy = Value::stored(value.ty, address.clone(), Access::Temporary, &value.span);
                self.copy_array(&copy, value);
                address
            }
        }
    }

    /// That address, fit to be used several times in one statement.
    pub(super) fn shared_address(&mut self, value: &Value) -> Expr {
        let address = self.address(value);
        self.share(address, Type::Word)
    }

    /// The address of the characters of a char or a string of either kind, and their number.
    pub(super) fn characters(&mut self, value: &Value) -> [Expr; 2] {
        if self.types.is_string(value.ty) {
            let address = self.shared_address(value);
            return [address.clone() + 1, address.word(0)];
        }
        let length = self.types.fixed_string(value.ty).unwrap_or(1);
        self.need_all_characters(value);
        [self.spread_characters(value), length.into()]
    }

    /// The most characters that a string holds.
    pub(super) fn capacity(&self, string: &Value) -> Expr {
        match &string.form {
            Form::Bounded(_, capacity) => capacity.clone(),
            _ => (self.types.words(string.ty) - 1).into(),
        }
    }

    /// A value whose address can be used several times, as long as no variable changes.
    pub(super) fn shared(&mut self, value: &Value) -> Value {
        with_address(value, |address| self.share(address, Type::Word))
    }

    /// A value whose address stays as it is now, whatever changes.
    pub(super) fn fixed(&mut self, value: &Value) -> Value {
        with_address(value, |address| match address {
            Expr::Name(_) => address,
            _ => self.keep(address, Type::Word),
        })
    }
}

fn with_address(value: &Value, change: impl FnOnce(Expr) -> Expr) -> Value {
    let mut value = value.clone();
    if let Form::Stored(address) | Form::View(View { first: address, .. }) = &mut value.form {
        *address = change(std::mem::replace(address, 0.into()));
    }
    value
}
