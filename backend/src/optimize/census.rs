//! Who reads and writes each variable.

use std::ops::Range;

use super::walk::Visitor;
use crate::tree::{
    HEAP_BOTTOM, Kind, MAIN, Node, Program, RoutineId, STACK_TOP, Step, Storage, Variable,
    VariableId,
};
use crate::{Operator, Type};

/// A larger variable is cleared by its address.
const MOST_CLEARED_WORDS: u32 = 64;

/// A word of a variable.
pub(super) type Word = (VariableId, u32);

/// A value at a fixed place in a variable.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cell {
    pub variable: VariableId,
    pub offset: u32,
    pub ty: Type,
}

impl Cell {
    /// The cell of a value of a type at an address, if that is fixed.
    pub fn at(address: &Node, ty: Option<Type>) -> Option<Cell> {
        let (base, offset) = match &address.kind {
            Kind::Binary(Operator::Add, sides) => (&sides[0], sides[1].constant()?),
            _ => (address, 0),
        };
        let Kind::Address(variable) = base.kind else {
            return None;
        };
        let offset = u32::try_from(offset).ok().filter(|own| *own < 1 << 24)?;
        Some(Cell {
            variable,
            offset,
            ty: ty?,
        })
    }

    /// The one that a node loads.
    pub fn loaded_by(node: &Node) -> Option<Cell> {
        match &node.kind {
            Kind::Load(address) => Cell::at(address, node.ty),
            _ => None,
        }
    }

    /// The one that a step stores into.
    pub fn stored_by(step: &Step) -> Option<Cell> {
        match step {
            Step::Store(address, value) => Cell::at(address, value.ty),
            _ => None,
        }
    }

    pub fn address(self) -> Node {
        let start = Node::new(Kind::Address(self.variable), Type::Word);
        crate::lower::fold::binary(Operator::Add, start, Node::word(self.offset.into()))
    }

    pub fn load(self) -> Node {
        self.address().load(self.ty)
    }

    fn offsets(self) -> Range<u32> {
        self.offset..self.offset + self.ty.words()
    }

    pub fn words(self) -> impl Iterator<Item = Word> {
        self.offsets().map(move |offset| (self.variable, offset))
    }

    pub fn overlaps(self, other: Cell) -> bool {
        let (own, others) = (self.offsets(), other.offsets());
        self.variable == other.variable && own.start < others.end && others.start < own.end
    }
}

/// The routines that do something to a variable.
#[derive(Clone, Copy, Default, PartialEq)]
enum Users {
    #[default]
    None,
    One(RoutineId),
    Several,
}

impl Users {
    fn add(&mut self, routine: RoutineId) {
        *self = if self.are_at_most(routine) {
            Users::One(routine)
        } else {
            Users::Several
        };
    }

    fn are_at_most(self, routine: RoutineId) -> bool {
        self == Users::None || self == Users::One(routine)
    }
}

#[derive(Clone, Copy, Default)]
struct Use {
    readers: Users,
    writers: Users,
    /// Whether an address that is worked out at run time may reach it.
    is_exposed: bool,
}

pub(super) struct Census(Vec<Use>);

struct Counter<'a> {
    program: &'a Program,
    uses: &'a mut [Use],
    routine: RoutineId,
}

impl Counter<'_> {
    fn use_of(&mut self, cell: Cell) -> &mut Use {
        let own = &mut self.uses[cell.variable];
        own.is_exposed |= cell.offsets().end > self.program.variables[cell.variable].words;
        own
    }
}

impl Visitor for Counter<'_> {
    fn enters_step(&mut self, step: &Step) -> bool {
        let routine = self.routine;
        if let (Some(cell), Step::Store(_, value)) = (Cell::stored_by(step), step) {
            self.use_of(cell).writers.add(routine);
            self.visit_node(value);
            return false;
        }
        if let Step::Clear(variable) = *step {
            let own = &mut self.uses[variable];
            own.writers.add(routine);
            own.is_exposed |= self.program.variables[variable].words > MOST_CLEARED_WORDS;
        }
        true
    }

    fn enters_node(&mut self, node: &Node) -> bool {
        let routine = self.routine;
        if let Some(cell) = Cell::loaded_by(node) {
            self.use_of(cell).readers.add(routine);
            return false;
        }
        if let Kind::Address(variable) = node.kind {
            self.uses[variable].is_exposed = true;
        }
        true
    }
}

impl Census {
    pub fn of(program: &Program) -> Census {
        let mut uses = vec![Use::default(); program.variables.len()];
        // The way into and out of a routine writes them.
        uses[STACK_TOP].writers = Users::Several;
        uses[HEAP_BOTTOM].writers = Users::Several;
        for (routine, own) in program.routines.iter().enumerate() {
            let mut counter = Counter {
                program,
                uses: &mut uses,
                routine,
            };
            counter.visit_steps(&own.body);
        }
        Census(uses)
    }

    pub fn mark_only_named(&self, program: &mut Program) {
        for (variable, own) in program.variables.iter_mut().zip(&self.0) {
            variable.is_only_named = !own.is_exposed;
        }
    }
}

/// Whether a node reads what a number routine has left in a working cell. Nothing may come between
/// the two.
pub(super) fn reads_register(program: &Program, node: &Node) -> bool {
    node.has(&|own| match own.kind {
        Kind::Address(variable) => {
            matches!(program.variables[variable].storage, Storage::Register(_))
        }
        _ => false,
    })
}

/// The variables as one routine sees them.
pub(super) struct Scope<'a> {
    pub program: &'a mut Program,
    census: &'a mut Census,
    pub routine: RoutineId,
}

impl<'a> Scope<'a> {
    pub fn new(program: &'a mut Program, census: &'a mut Census, routine: RoutineId) -> Scope<'a> {
        Scope {
            program,
            census,
            routine,
        }
    }

    pub fn is_exposed(&self, variable: VariableId) -> bool {
        self.census.0[variable].is_exposed
    }

    pub fn is_shown(&self, variable: VariableId) -> bool {
        self.program.variables[variable].is_shown
    }

    fn is_own(&self, variable: VariableId) -> bool {
        let storage = &self.program.variables[variable].storage;
        matches!(*storage, Storage::Local(owner, _) if owner == self.routine)
    }

    /// Whether no call can change it. The main program is never entered twice.
    pub fn outlasts_calls(&self, variable: VariableId) -> bool {
        !self.is_exposed(variable)
            && self.census.0[variable].writers.are_at_most(self.routine)
            && (self.routine == MAIN || self.is_own(variable))
    }

    /// Whether only this routine's own loads can tell what it holds.
    pub fn is_private(&self, variable: VariableId) -> bool {
        self.is_own(variable)
            && self.outlasts_calls(variable)
            && self.census.0[variable].readers.are_at_most(self.routine)
            && !self.is_shown(variable)
    }

    pub fn reads_register(&self, node: &Node) -> bool {
        reads_register(self.program, node)
    }

    /// A new private variable.
    pub fn temporary(&mut self, name: &str, ty: Type) -> Cell {
        let variable = self.program.variables.len();
        let storage = Storage::Local(self.routine, None);
        let variables = &mut self.program.variables;
        variables.push(Variable::new(&crate::Variable::new(name, ty), storage));
        self.program.routines[self.routine].variables.push(variable);
        self.census.0.push(Use::default());
        Cell {
            variable,
            offset: 0,
            ty,
        }
    }
}
