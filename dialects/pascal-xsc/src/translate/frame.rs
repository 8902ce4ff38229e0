//! What is known of each routine whose body is being translated.

use std::rc::Rc;

use zam_backend::Expr;
use zam_source::Token;

use super::jumps::Labels;
use crate::symbols::Callable;
use crate::syntax::Heading;
use crate::types::TypeId;
use crate::value::Value;

/// An open routine. Modules and the program share the first.
#[derive(Default)]
pub struct Frame {
    /// The level of the scope with its own names.
    pub scope: usize,
    /// The offset at which its block begins, once that is reached.
    pub block_start: Option<usize>,
    pub result: Option<FunctionResult>,
    pub labels: Labels,
    /// The addresses of the variables that its `for` statements are running.
    pub controls: Vec<Expr>,
    /// In a strict program, the references of the `with` statements and calls in hand.
    pub references: Vec<Expr>,
    pub awaited: Awaited,
    pub stack: StackUse,
    /// Whether a part of it had an error. That part may have set a label or the result.
    pub has_gaps: bool,
}

/// The variable that a function's name stands for in its own body.
pub struct FunctionResult {
    pub function: Rc<str>,
    pub variable: Value,
    pub is_assigned: bool,
}

/// What its declarations have promised, and not yet given.
#[derive(Default)]
pub struct Awaited {
    /// The routines that are declared forward.
    pub bodies: Vec<(Rc<Callable>, Rc<Heading>)>,
    /// Inside a type part, its pointer types with the names of their targets.
    pub targets: Option<Vec<(TypeId, Token)>>,
}

/// What it has put on the stack, which must be freed again.
#[derive(Default)]
pub struct StackUse {
    /// Dynamic arrays, which last as long as the call.
    pub has_variables: bool,
    /// Dynamic results and copies, which last as long as the statement in hand.
    pub has_temporaries: bool,
}

/// The open routines, the outermost first. There is always one.
pub struct Frames(Vec<Frame>);

impl Default for Frames {
    fn default() -> Frames {
        Frames(vec![Frame::default()])
    }
}

impl Frames {
    /// Opens a routine whose names have the scope of some level.
    pub fn open(&mut self, scope: usize) {
        self.0.push(Frame {
            scope,
            ..Frame::default()
        });
    }

    /// Closes the routine in hand. Its gaps are gaps of the one around it too.
    pub fn close(&mut self) {
        if self.0.pop().is_some_and(|closed| closed.has_gaps) {
            self.note_gap();
        }
    }

    /// How many routines are around the one in hand.
    pub fn depth(&self) -> usize {
        self.0.len() - 1
    }

    /// The routine in hand.
    pub fn get(&self) -> &Frame {
        &self.0[self.depth()]
    }

    /// The routine in hand.
    pub fn get_mut(&mut self) -> &mut Frame {
        let depth = self.depth();
        &mut self.0[depth]
    }

    /// Each with its depth, from the routine in hand outwards.
    pub fn outwards(&mut self) -> impl Iterator<Item = (usize, &mut Frame)> {
        self.0.iter_mut().enumerate().rev()
    }

    /// A part of the routine in hand had an error.
    pub fn note_gap(&mut self) {
        self.get_mut().has_gaps = true;
    }

    /// The statement in hand leaves something on the stack.
    pub fn note_stack_temporary(&mut self) {
        self.get_mut().stack.has_temporaries = true;
    }

    /// Whether a routine of this name has been declared forward, and has no body yet.
    pub fn awaits(&self, name: &str) -> bool {
        let mut bodies = self.0.iter().flat_map(|frame| &frame.awaited.bodies);
        bodies.any(|(routine, _)| *routine.name == *name)
    }
}
