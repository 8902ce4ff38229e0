//! Variables and temporaries of the intermediate form.

use zam_backend::runtime::stack_top;
use zam_backend::{Building, Expr, Item, Name, Operator, Stmt, Type, Variable, assign, name};
use zam_source::Token;

use super::Translator;
use crate::types::TypeId;

/// Whether an expression is cheap to work out again, and changes nothing.
pub fn is_plain(value: &Expr) -> bool {
    match value {
        Expr::Word(_) | Expr::Decimal(_) | Expr::Text(_) | Expr::Name(_) => true,
        Expr::Address(inner) | Expr::Load(_, inner) => is_plain(inner),
        Expr::Binary(Operator::Add, sides) => {
            matches!(sides[1], Expr::Word(_)) && is_plain(&sides[0])
        }
        _ => false,
    }
}

impl Translator<'_> {
    /// The address of a temporary of so many words.
    pub(super) fn scratch(&mut self, words: i64) -> Expr {
        self.builder.scratch(words as u32)
    }

    /// The address of a temporary of a type.
    pub(super) fn scratch_for(&mut self, ty: TypeId) -> Expr {
        self.scratch(self.types.words(ty))
    }

    /// Works a value out now.
    pub(super) fn keep(&mut self, value: Expr, ty: Type) -> Expr {
        match value {
            Expr::Word(_) => value,
            _ => self.builder.keep(ty, value),
        }
    }

    /// Makes a value fit to be used several times in one statement.
    pub(super) fn share(&mut self, value: Expr, ty: Type) -> Expr {
        if is_plain(&value) {
            value
        } else {
            self.keep(value, ty)
        }
    }

    /// Translates a part whose temporaries die with it, those on the stack included.
    pub(super) fn freeing<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.builder.code().len();
        let outer = std::mem::take(&mut self.frames.get_mut().stack.has_temporaries);
        let result = self.releasing(part);
        if std::mem::replace(&mut self.frames.get_mut().stack.has_temporaries, outer) {
            let (marking, freeing) = self.stack_mark();
            let code = self.builder.code();
            // The marking belongs to the statement's line.
            let has_position = matches!(code.get(start), Some(Stmt::At(_)));
            code.insert(start + usize::from(has_position), marking);
            code.push(freeing);
        }
        result
    }

    /// A statement that notes the top of the stack, and one that frees all above that again.
    pub(super) fn stack_mark(&mut self) -> (Stmt, Stmt) {
        let mark = self.builder.fresh("mark");
        let freeing = assign(stack_top(), name(&mark));
        (Stmt::Let(mark, stack_top()), freeing)
    }

    /// The form's variable for a value of a type, and its address.
    pub(super) fn lay_out(&mut self, stem: &str, ty: TypeId) -> (Variable, Expr) {
        let own = self.builder.fresh(stem);
        let words = self.types.words(ty) as u32;
        match self.types.scalar(ty) {
            Some(scalar) => (Variable::new(&own, scalar), name(&own).address()),
            None => (Variable::words(&own, words), name(&own)),
        }
    }

    /// Gives the block in hand a variable that the monitor can show, and returns its address.
    pub(super) fn allocate(&mut self, source: &Token, ty: TypeId) -> Expr {
        let (variable, address) = self.lay_out(&source.text, ty);
        self.show(source, &variable.name, ty, false);
        if self.frames.depth() == 0 {
            self.builder.add(Item::Global(variable));
        } else {
            self.builder.add_local(variable);
        }
        address
    }

    /// Tells the monitor of a variable that holds a value of a type, or the address of one.
    pub(super) fn show(&mut self, source: &Token, variable: &Name, ty: TypeId, is_address: bool) {
        if self.unit.is_built_in() {
            return;
        }
        let representation = self.shown.of_variable(ty, is_address, &self.types);
        let routine = (self.frames.depth() > 0).then_some(&self.builder.routine().name);
        let written = &self.unit.source.text()[source.span.clone()];
        let description = &mut self.shown.description;
        description.variable(routine, variable, written, representation);
    }
}
