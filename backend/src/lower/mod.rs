//! The verifier: resolves names, checks types, and builds the tree of just the items that are used.

mod constant;
mod expression;
pub(crate) mod fold;
mod numbers;
mod statement;

use std::collections::HashMap;
use std::rc::Rc;

use zam_sas::LibraryFile;

use crate::text::Library;
use crate::tree::{self, Node, Program, RoutineId, Storage, VariableId};
use crate::{Item, Module, Name, Routine, Stmt, Type, Variable};

type Checked<T = ()> = Result<T, String>;

#[derive(Clone)]
enum Meaning {
    Variable(VariableId),
    Constant(Node),
    Routine(RoutineId),
    Machine(Rc<Routine>, bool, Name),
}

struct Lowering {
    program: Program,
    library: Library,
    /// The module's items that are not used so far.
    unused: HashMap<Name, Box<Item>>,
    globals: HashMap<Name, Meaning>,
    texts: HashMap<Rc<[u8]>, VariableId>,
    /// The names of each routine's variables.
    scopes: Vec<HashMap<Name, VariableId>>,
    /// Each routine's body, until it is lowered.
    bodies: Vec<Vec<Stmt>>,
    current: RoutineId,
    /// The labels that the routine in hand jumps to.
    jumps: Vec<Name>,
    /// How many loops are open.
    loops: usize,
}

/// With `everything`, it checks the items that are not used too.
pub(crate) fn lower(module: Module, library: &[LibraryFile], everything: bool) -> Checked<Program> {
    let library = Library::new(crate::RUNTIME.iter().chain(library))?;
    // In this order they get the numbers STACK_TOP, HEAP_BOTTOM and MAIN.
    let mut roots: Vec<Name> = ["stack_top", "heap_bottom", "main"].map(Name::from).into();
    if everything {
        roots.extend(module.items.iter().map(|item| item.name().clone()));
        roots.extend(library.names().map(Name::from));
    }
    let mut unused = HashMap::new();
    for item in module.items {
        if let Some(twin) = unused.insert(item.name().clone(), Box::new(item)) {
            return Err(format!("{} is defined twice", twin.name()));
        }
    }
    let mut lowering = Lowering {
        program: Program::default(),
        library,
        unused,
        globals: HashMap::new(),
        texts: HashMap::new(),
        scopes: Vec::new(),
        bodies: Vec::new(),
        current: tree::MAIN,
        jumps: Vec::new(),
        loops: 0,
    };
    for root in &roots {
        lowering.global(root)?;
    }
    // A routine is met after the one around it, so its body sees all the variables and labels of
    // that one.
    while lowering.current < lowering.bodies.len() {
        if let Err(fault) = lowering.body() {
            let routine = &lowering.program.routines[lowering.current].name;
            return Err(format!("in {routine}: {fault}"));
        }
        lowering.current += 1;
    }
    Ok(lowering.program)
}

impl Lowering {
    fn body(&mut self) -> Checked {
        let statements = std::mem::take(&mut self.bodies[self.current]);
        // Each is dropped as soon as it is lowered, which makes room for the next.
        let steps = statements.into_iter().map(|own| self.statement(&own));
        self.program.routines[self.current].body = steps.collect::<Checked<_>>()?;
        for label in std::mem::take(&mut self.jumps) {
            let owner = self
                .program
                .label_owner(self.current, &label)
                .ok_or(format!("there is no label {label}"))?;
            self.program.routines[owner].is_jumped_into |= owner != self.current;
        }
        Ok(())
    }

    /// What a name means in the routine in hand.
    fn meaning(&mut self, name: &Name) -> Checked<Meaning> {
        let local = self
            .program
            .outwards(self.current)
            .find_map(|routine| self.scopes[routine].get(name).copied());
        local.map_or_else(
            || self.global(name),
            |variable| Ok(Meaning::Variable(variable)),
        )
    }

    /// An item of the module, or else of a library. It joins the program at its first use.
    fn global(&mut self, name: &Name) -> Checked<Meaning> {
        if let Some(known) = self.globals.get(name) {
            return Ok(known.clone());
        }
        let item = match self.unused.remove(name) {
            Some(item) => *item,
            None => self
                .library
                .item(name)?
                .ok_or(format!("{name} is not defined"))?,
        };
        let meaning = match item {
            Item::Global(variable) => Meaning::Variable(self.variable(&variable, Storage::Global)),
            Item::Register(name, ty, cell) => {
                Meaning::Variable(self.variable(&Variable::new(&name, ty), Storage::Register(cell)))
            }
            Item::Table(name, ty, values) => {
                let contents = values
                    .iter()
                    .map(|value| self.exact_words(value, ty))
                    .collect::<Checked<Vec<_>>>()?;
                let variable = Variable {
                    name,
                    ty,
                    length: Some(values.len() as u32),
                };
                Meaning::Variable(self.variable(&variable, Storage::Table(contents.concat())))
            }
            Item::Constant(_, ty, value) => {
                Meaning::Constant(fold::constant(self.exact_words(&value, ty)?, ty))
            }
            Item::Machine(heading, in_b, paragraph) => {
                Meaning::Machine(heading.into(), in_b, paragraph)
            }
            Item::Routine(routine) => Meaning::Routine(self.routine(routine)?),
        };
        self.globals.insert(name.clone(), meaning.clone());
        Ok(meaning)
    }

    fn variable(&mut self, variable: &Variable, storage: Storage) -> VariableId {
        self.program
            .variables
            .push(tree::Variable::new(variable, storage));
        self.program.variables.len() - 1
    }

    fn local(&mut self, routine: RoutineId, variable: &Variable) -> Checked<VariableId> {
        let number = self.variable(variable, Storage::Local(routine, None));
        self.program.routines[routine].variables.push(number);
        match self.scopes[routine].insert(variable.name.clone(), number) {
            Some(_) => Err(format!("{} is declared twice", variable.name)),
            None => Ok(number),
        }
    }

    fn routine(&mut self, routine: Routine) -> Checked<RoutineId> {
        let Routine {
            name,
            parent,
            parameters,
            result,
            locals,
            keeps_stack,
            body,
        } = routine;
        let parent = match parent.map(|parent| self.global(&parent)).transpose()? {
            Some(Meaning::Routine(parent)) => Some(parent),
            Some(_) => return Err(format!("{name} is not inside a routine")),
            None => None,
        };
        let number = self.program.routines.len();
        self.program.routines.push(tree::Routine {
            name,
            parent,
            result,
            keeps_stack,
            ..Default::default()
        });
        self.scopes.push(HashMap::new());
        self.bodies.push(body);
        for variable in parameters.iter().chain(&locals) {
            self.local(number, variable)?;
        }
        let routine = &mut self.program.routines[number];
        routine.parameters = routine.variables[..parameters.len()].to_vec();
        Ok(number)
    }

    /// A routine can be called, or made a value, only where the routine around it is active.
    fn reach(&self, routine: RoutineId) -> Checked {
        let tree::Routine { name, parent, .. } = &self.program.routines[routine];
        let mut active = self.program.outwards(self.current);
        let is_inside = parent.is_none_or(|parent| active.any(|outer| outer == parent));
        if is_inside && routine != tree::MAIN {
            Ok(())
        } else {
            Err(format!("{name} is out of reach"))
        }
    }
}

fn type_name(ty: Option<Type>) -> String {
    ty.map_or("nothing".into(), |ty| format!("a {ty}"))
}
