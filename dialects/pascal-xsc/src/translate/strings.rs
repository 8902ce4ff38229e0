//! Standard Pascal's strings. Two of one length are compatible, though only one may be dense, and
//! a quoted text never is.

use std::rc::Rc;

use zam_backend::{Expr, Item, Type, name};

use super::Translator;
use crate::packing::{Digits, string_words};
use crate::runtime;
use crate::types::TypeId;
use crate::value::{Constant, Form, Value};

impl Translator<'_> {
    /// Its length, if it is a dense string.
    pub(super) fn dense_string(&self, ty: TypeId) -> Option<i64> {
        self.types.digits(ty).and(self.types.fixed_string(ty))
    }

    /// The address of a string's characters, a word to each.
    pub(super) fn spread_characters(&mut self, string: &Value) -> Expr {
        let address = self.shared_address(string);
        let Some(length) = self.dense_string(string.ty) else {
            return address;
        };
        let characters = self.scratch(length);
        self.emit(runtime::unpack_string(&characters, address, length));
        characters
    }

    /// The address of a string's characters, four to a word.
    pub(super) fn dense_characters(&mut self, string: &Value) -> Expr {
        if let Form::Constant(Constant::Text(bytes)) = &string.form {
            return self.dense_text(bytes);
        }
        let address = self.address(string);
        if self.dense_string(string.ty).is_some() {
            return address;
        }
        let length = self.types.words(string.ty);
        let dense = self.scratch(Digits::OF_CHARACTERS.words_for(length));
        self.emit(runtime::pack_string(&dense, address, length));
        dense
    }

    /// The address of a table with a quoted text. Equal texts share it.
    fn dense_text(&mut self, bytes: &Rc<[u8]>) -> Expr {
        if let Some(table) = self.dense_texts.get(bytes) {
            return name(table);
        }
        let table = self.builder.fresh("characters");
        let words = string_words(bytes).map(Expr::Word).collect();
        self.builder
            .add(Item::Table(table.clone(), Type::Word, words));
        self.dense_texts.insert(bytes.clone(), table.clone());
        name(&table)
    }

    /// A word with the sign of the order of two rows of characters of any kind.
    pub(super) fn order_of_strings(&mut self, left: &Value, right: &Value) -> Expr {
        let length = self.dense_string(left.ty).or(self.dense_string(right.ty));
        if let Some(length) = length.filter(|_| self.types.compatible(left.ty, right.ty)) {
            let [one, other] = [left, right].map(|string| self.dense_characters(string));
            return runtime::compare_packed(one, other, length);
        }
        let [one, count] = self.characters(left);
        let [other, other_count] = self.characters(right);
        runtime::compare_characters(one, count, other, other_count)
    }
}
