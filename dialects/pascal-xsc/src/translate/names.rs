//! Declaring names, and looking them up.

use std::rc::Rc;

use zam_source::{Failure, Token};

use super::{Translated, Translator};
use crate::symbols::{Callable, Symbol};
use crate::syntax::Block;
use crate::types::TypeId;
use crate::value::Value;

/// After so many messages no more time is spent on guessing what a name should have been.
const MOST_GUESSES: usize = 50;

impl Translator<'_> {
    /// Gives a name its meaning in the innermost scope.
    pub(super) fn declare(&mut self, name: &Token, symbol: Symbol) {
        let is_taken = match (self.scopes.innermost().names.get(&name.text), &symbol) {
            (Some(Symbol::Routines(_)), Symbol::Routines(_)) => self.unit.iso,
            (earlier, _) => earlier.is_some_and(|earlier| !earlier.is_unknown()),
        };
        if is_taken {
            let written = self.written(&name.span);
            let message = format!("{written} is already declared in this block");
            return self.report(&name.span, message);
        }
        let frame = self.frames.get();
        if let Some(start) = frame.block_start.filter(|_| !symbol.is_unknown()) {
            self.check_is_unused_since(name, start, frame.scope);
        }
        if self.unit.exporting {
            self.unit.exports.add(&name.text, symbol.clone());
        }
        self.scopes.innermost().add(&name.text, symbol);
    }

    /// Declares a constant or a variable.
    pub(super) fn declare_value(&mut self, name: &Token, value: Value) {
        self.declare(name, Symbol::Value(value));
    }

    /// Declares names whose definition has failed, so that their uses are no further errors.
    pub(super) fn declare_unknown<'t>(&mut self, names: impl IntoIterator<Item = &'t Token>) {
        for name in names {
            if !self.scopes.innermost().names.contains_key(&name.text) {
                self.declare(name, Symbol::unknown(name));
            }
        }
    }

    /// What a name means.
    pub(super) fn symbol(&mut self, name: &Token) -> Translated<Symbol> {
        self.note_use(name);
        match self.scopes.find(&name.text) {
            Some(symbol) if symbol.is_unknown() => Err(Failure::AlreadyReported),
            Some(symbol) => Ok(symbol.clone()),
            None => Err(self.undeclared(name, None)),
        }
    }

    /// The error for a name without a meaning, which is reported once in each block. The arguments
    /// after it tell which module would supply it.
    pub(super) fn undeclared(&mut self, name: &Token, arguments: Option<&[Value]>) -> Failure {
        if self.scopes.is_doubtful(&name.text) {
            return Failure::AlreadyReported;
        }
        self.surely_undeclared(name, arguments)
    }

    fn surely_undeclared(&mut self, name: &Token, arguments: Option<&[Value]>) -> Failure {
        let message = format!("{} is not declared", self.written(&name.span));
        let module = arguments
            .and_then(|arguments| self.module_with_routine(&name.text, arguments))
            .or_else(|| self.module_with_name(&name.text));
        let guess = (self.messages.so_far().len() < MOST_GUESSES)
            .then(|| self.scopes.closest(&name.text))
            .flatten()
            .map(|near| format!("did you mean {near}?"));
        let own = self.scopes.at(self.frames.get().scope);
        own.add(&name.text, Symbol::unknown(name));
        let hints = module.into_iter().chain(guess);
        hints.fold(self.error(&name.span, message), Failure::hint)
    }

    /// At the end of a block, blames its syntax errors on the undeclared names in front of them.
    pub(super) fn examine_suspects(&mut self, block: &Block) {
        let all = &mut self.unit.suspects;
        let [first, end] = [block.span.start, block.span.end]
            .map(|offset| all.partition_point(|suspect| suspect.name.span.start < offset));
        for suspect in all.drain(first..end).collect::<Vec<_>>() {
            if self.scopes.find(&suspect.name.text).is_none() {
                let cause = self.surely_undeclared(&suspect.name, None);
                self.unit.syntax_errors[suspect.error] = cause;
            }
        }
    }

    /// The type that a name stands for.
    pub(super) fn type_name(&mut self, name: &Token) -> Translated<TypeId> {
        let Symbol::Type(ty) = self.symbol(name)? else {
            let message = format!("{} is no type", self.written(&name.span));
            return Err(self.error(&name.span, message));
        };
        Ok(ty)
    }

    /// The routines that a name or a sign may mean.
    pub(super) fn candidates(&self, name: &str) -> Vec<Rc<Callable>> {
        self.scopes.routines(name, self.unit.iso)
    }

    /// Whether the standard routine of this name is not hidden.
    pub(super) fn is_standard(&self, name: &str) -> bool {
        self.scopes.is_standard(name, self.unit.iso)
    }
}
