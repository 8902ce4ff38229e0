//! Undefined values. Each word of an undefined variable is a minus zero, which copying keeps and no
//! arithmetic gives. So variables keep their layout.

use zam_backend::{Alarm, Expr, Operator, Stmt, assign, fail, when};

use crate::runtime;
use crate::translate::Translator;
use crate::types::{FILE_HEAD, Kind, REAL, TypeId};
use crate::value::{Access, Form, Value};

/// The statement that makes so many words undefined.
pub fn undefining(address: Expr, words: i64) -> Stmt {
    match address {
        Expr::Address(variable) if words == 1 => assign(*variable, runtime::minus_zero()),
        _ => runtime::undefine(address, words),
    }
}

impl Translator<'_> {
    /// The address of a variable that a strict program checks.
    pub(super) fn watched_address<'v>(&self, value: &'v Value) -> Option<&'v Expr> {
        match &value.form {
            Form::Stored(address) if self.unit.strict && value.access != Access::Temporary => {
                Some(address)
            }
            _ => None,
        }
    }

    /// A variable loses its value.
    pub(crate) fn undefine(&mut self, variable: &Value) {
        if let Some(address) = self.watched_address(variable) {
            self.emit(undefining(address.clone(), self.types.words(variable.ty)));
        }
    }

    /// Whether a scalar variable is undefined.
    fn is_undefined(&self, variable: &Value, address: &Expr) -> Expr {
        if variable.ty != REAL {
            return runtime::is_undefined(self.place(variable));
        }
        let [first, second] =
            [0, 1].map(|offset| runtime::is_undefined(address.clone().word(offset)));
        first.binary(Operator::And, second)
    }

    /// What must be checked before a scalar is used.
    pub(crate) fn checks_of_scalar(&self, value: &Value) -> Vec<Stmt> {
        let Some(address) = self.watched_address(value) else {
            return Vec::new();
        };
        let name = self.quoted(value);
        let failure = |message: String| [fail(Alarm::Undefined, &message, [])];
        let mut checks = Vec::new();
        let is_handed_in = value.standing.is_parameter && matches!(address, Expr::Address(_));
        if !is_handed_in && !self.frames.get().controls.contains(address) {
            let message = match self.is_in_untagged_variant(value) {
                true => format!("{name} is undefined, or another variant has been active"),
                false => format!("{name} is undefined"),
            };
            checks.push(when(self.is_undefined(value, address), failure(message)));
        }
        if matches!(self.types.kind(value.ty), Kind::Pointer(_)) {
            let message = format!("{name} points to a variable that has been disposed");
            checks.push(when(
                runtime::is_dangling(self.place(value)),
                failure(message),
            ));
        }
        checks
    }

    /// A function ends.
    pub(crate) fn need_result(&mut self, result: &Value) {
        if let Some(address) = self.watched_address(result) {
            let message = format!("the function {} ends without a result", self.quoted(result));
            self.forbid(
                self.is_undefined(result, address),
                Alarm::Undefined,
                &message,
                Vec::new(),
            );
        }
    }

    /// A structure is used as a whole. Programs copy records and arrays that they have filled only
    /// in part, so one defined word is enough. The other words stay undefined in the copy.
    pub(crate) fn need_some_value(&mut self, value: &Value) {
        self.need_whole_variable(value);
        if let Some(address) = self.watched_address(value) {
            let message = format!("{} is undefined", self.quoted(value));
            self.need_some_word(value.ty, address.clone(), &message);
        }
    }

    fn need_some_word(&mut self, ty: TypeId, address: Expr, message: &str) {
        if !self.types.is_empty(ty) {
            let is_undefined = runtime::is_all_undefined(address, self.types.words(ty));
            self.forbid(is_undefined, Alarm::Undefined, message, Vec::new());
        }
    }

    /// A string or a character is compared or written.
    pub(crate) fn need_all_characters(&mut self, string: &Value) {
        if let Some(address) = self.watched_address(string) {
            let has_gap = runtime::is_partly_undefined(address, self.types.words(string.ty));
            let message = format!("a character of {} is undefined", self.quoted(string));
            self.forbid(has_gap, Alarm::Undefined, &message, Vec::new());
        }
    }

    /// `put` is called.
    pub(crate) fn need_buffer(&mut self, file: &Value) {
        if let (Some(address), &Kind::File(component)) =
            (self.watched_address(file), self.types.kind(file.ty))
        {
            let message = format!("{}^ is undefined", self.quoted(file));
            self.need_some_word(component, address.clone() + FILE_HEAD, &message);
        }
    }
}
