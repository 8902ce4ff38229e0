//! A var parameter or a `with` statement refers to a variable. Meanwhile that must not be disposed,
//! be the buffer of a file that changes, or lie in a variant that ends.

use zam_backend::{Expr, Stmt, assign, name};

use crate::runtime;
use crate::translate::Translator;
use crate::types::{FILE_HEAD, TypeId};
use crate::value::Value;

/// The variable that holds the newest reference as it was when a block with labels began.
const REFERENCE_MARK: &str = "reference_mark";
/// A reference is an address, and after that the reference before it.
const REFERENCE_WORDS: i64 = 2;
const EARLIER: i64 = 1;

impl Translator<'_> {
    /// How many references the routine in hand has at this point.
    pub(crate) fn open_references(&self) -> usize {
        self.frames.get().references.len()
    }

    /// A reference begins. One to a variable that cannot vanish needs no note.
    pub(crate) fn refer_to(&mut self, variable: &Value) {
        if let Some(address) = self
            .watched_address(variable)
            .filter(|_| variable.standing.is_transient)
        {
            let reference = self.scratch(REFERENCE_WORDS);
            self.emit(runtime::refer(&reference, address));
            self.frames.get_mut().references.push(reference);
        }
    }

    /// All but the first so many end.
    pub(crate) fn end_references(&mut self, kept: usize) {
        let ended = self.frames.get_mut().references.split_off(kept);
        if let Some(oldest) = ended.into_iter().next() {
            self.emit(assign(runtime::latest_reference(), oldest.word(EARLIER)));
        }
    }

    /// A block with labels begins.
    pub(crate) fn mark_references(&mut self) {
        if self.unit.strict {
            self.emit(Stmt::Let(
                REFERENCE_MARK.into(),
                runtime::latest_reference(),
            ));
        }
    }

    /// At a label, ends the references that a jump has left.
    pub(crate) fn reset_references(&mut self) {
        if self.unit.strict {
            let own = self.frames.get().references.last().cloned();
            let latest = own.unwrap_or_else(|| name(REFERENCE_MARK));
            self.emit(assign(runtime::latest_reference(), latest));
        }
    }

    /// A file of a type has been opened, read or written.
    pub(crate) fn after_change_of_file(&mut self, ty: TypeId, file: Expr) {
        if self.unit.strict {
            self.emit(runtime::after_file_change(
                file,
                self.types.words(ty) - FILE_HEAD,
            ));
        }
    }
}
