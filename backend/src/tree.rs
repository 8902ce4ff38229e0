//! The form after its names and types are checked: every access is a load or a store, and every
//! real operation a call.

use std::collections::HashMap;

use zam_emulator::Word;
use zam_source::deeper;

use crate::{Fault, Name, Operator, Position, Type};

pub(crate) type VariableId = usize;
pub(crate) type RoutineId = usize;

/// The routine that is started.
pub(crate) const MAIN: RoutineId = 0;
/// The two globals that every program has.
pub(crate) const STACK_TOP: VariableId = 0;
pub(crate) const HEAP_BOTTOM: VariableId = 1;

/// What working out a value may disturb beyond the registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    Nothing,
    WorkingCells,
    Anything,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Target {
    Routine(RoutineId),
    /// A paragraph of the number routines, and whether its last argument goes in B.
    Machine(Name, bool),
    /// The first two arguments are an entry and a link.
    Indirect,
}

/// The bounds against which a value must be tested.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tests {
    pub low: bool,
    pub high: bool,
}

impl Tests {
    pub const BOTH: Tests = Tests {
        low: true,
        high: true,
    };
    pub const NONE: Tests = Tests {
        low: false,
        high: false,
    };
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Word(i64),
    /// A real or wide constant.
    Words(Vec<Word>),
    Address(VariableId),
    Entry(RoutineId),
    Link(RoutineId),
    Load(Box<Node>),
    /// On words, comparisons and logic included.
    Binary(Operator, Box<[Node; 2]>),
    Choose(Box<[Node; 3]>),
    Call(Target, Vec<Node>),
    Checked(Box<[Node; 3]>, Box<Fault>, Tests),
    After(Vec<Step>, Box<Node>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    pub kind: Kind,
    /// A call of a routine without a result has none.
    pub ty: Option<Type>,
    pub effect: Effect,
    /// Whether a checked result, or the difference of a comparison's sides, is known to fit a word.
    pub cannot_overflow: bool,
}

impl Node {
    pub fn new(kind: Kind, ty: impl Into<Option<Type>>) -> Node {
        let ty = ty.into();
        let worst = |parts: &[Node], own: Effect| {
            parts.iter().map(|part| part.effect).fold(own, Effect::max)
        };
        let effect = match &kind {
            Kind::Load(address) => address.effect,
            Kind::Binary(_, parts) => worst(&parts[..], Effect::Nothing),
            Kind::Choose(parts) if ty != Some(Type::Word) => {
                worst(&parts[..], Effect::WorkingCells)
            }
            Kind::Choose(parts) | Kind::Checked(parts, ..) => worst(&parts[..], Effect::Nothing),
            Kind::Call(Target::Machine(..), arguments) => worst(arguments, Effect::WorkingCells),
            Kind::Call(..) | Kind::After(..) => Effect::Anything,
            _ => Effect::Nothing,
        };
        Node {
            kind,
            ty,
            effect,
            cannot_overflow: false,
        }
    }

    pub fn word(value: i64) -> Node {
        Node::new(Kind::Word(value), Type::Word)
    }

    pub fn load(self, ty: Type) -> Node {
        Node::new(Kind::Load(Box::new(self)), ty)
    }

    pub fn constant(&self) -> Option<i64> {
        if let Kind::Word(value) = self.kind {
            Some(value)
        } else {
            None
        }
    }

    pub fn words(&self) -> u32 {
        self.ty.map_or(0, Type::words)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    At(Position),
    /// An address and a value.
    Store(Node, Node),
    Do(Node),
    Clear(VariableId),
    If(Node, Vec<Step>, Vec<Step>),
    While(Node, Vec<Step>),
    Break,
    Label(Name),
    Goto(Name),
    Switch(Node, i64, Vec<Name>),
    Return(Option<Node>),
    Stop,
    Fail(Fault, Vec<Node>),
    ClearOverflow,
}

impl Step {
    /// Whether a statement of the source begins at it or inside it.
    pub fn begins_statement(&self) -> bool {
        let is_in = |steps: &[Step]| deeper(|| steps.iter().any(Step::begins_statement));
        match self {
            Step::At(position) => position.begins,
            Step::If(_, yes, no) => is_in(yes) || is_in(no),
            Step::While(_, body) => is_in(body),
            _ => false,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Storage {
    Global,
    Table(Vec<Word>),
    /// The working cells from this one on.
    Register(u32),
    /// With its place in the frame, if the routine gets one.
    Local(RoutineId, Option<u32>),
    /// The optimiser has taken its last use away.
    Unused,
}

#[derive(Debug)]
pub(crate) struct Variable {
    pub name: Name,
    pub ty: Type,
    pub is_array: bool,
    pub words: u32,
    pub storage: Storage,
    /// Whether the monitor knows it as a variable of the source.
    pub is_shown: bool,
    /// Whether a loop goes on with what was worked out from it before.
    pub is_cached: bool,
    /// Whether it is known that no address which is worked out at run time reaches it.
    pub is_only_named: bool,
}

impl Variable {
    pub fn new(declared: &crate::Variable, storage: Storage) -> Variable {
        let elements = declared.length.unwrap_or(1).max(1);
        Variable {
            name: declared.name.clone(),
            ty: declared.ty,
            is_array: declared.length.is_some(),
            words: declared.ty.words().saturating_mul(elements),
            storage,
            is_shown: false,
            is_cached: false,
            is_only_named: false,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Routine {
    pub name: Name,
    pub parent: Option<RoutineId>,
    pub parameters: Vec<VariableId>,
    pub result: Option<Type>,
    /// Parameters first.
    pub variables: Vec<VariableId>,
    pub body: Vec<Step>,
    /// Each with a number.
    pub labels: HashMap<Name, usize>,
    pub keeps_stack: bool,
    pub callees: Vec<RoutineId>,
    pub calls_indirectly: bool,
    pub is_value: bool,
    pub is_jumped_into: bool,
    /// Whether the optimiser has taken its last call away.
    pub is_unused: bool,
    /// The words of its frame without working cells, if it can be active twice at once.
    pub frame: Option<u32>,
}

/// Only what the program uses.
#[derive(Debug, Default)]
pub(crate) struct Program {
    pub variables: Vec<Variable>,
    pub routines: Vec<Routine>,
    /// Whether its code is to be made as fast as we can, or as plain.
    pub is_optimized: bool,
}

impl Program {
    /// A routine, and then those around it.
    pub fn outwards(&self, routine: RoutineId) -> impl Iterator<Item = RoutineId> {
        std::iter::successors(Some(routine), |&inner| self.routines[inner].parent)
    }

    /// The nearest routine around this one that has a frame. A link is that frame.
    pub fn linked_to(&self, routine: RoutineId) -> Option<RoutineId> {
        self.outwards(routine)
            .skip(1)
            .find(|&outer| self.routines[outer].frame.is_some())
    }

    pub fn label_owner(&self, routine: RoutineId, label: &str) -> Option<RoutineId> {
        self.outwards(routine)
            .find(|&outer| self.routines[outer].labels.contains_key(label))
    }
}
