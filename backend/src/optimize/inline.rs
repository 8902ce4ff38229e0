//! Inlining: a call of a library routine that is one small expression becomes that expression.
//! A routine with lines of source stays a routine, for breakpoints and backtraces.

use super::census::{Cell, reads_register};
use super::walk::Changer;
use crate::tree::{Kind, Node, Program, RoutineId, Step, Storage, Target, VariableId};

/// In nodes, of which a variable takes two.
const LARGEST_INLINED: usize = 16;
/// What has been inlined may call another small routine.
const ROUNDS: usize = 3;

struct Template {
    parameters: Vec<VariableId>,
    value: Node,
}

fn parameter_of(node: &Node, parameters: &[VariableId]) -> Option<(usize, Cell)> {
    let cell = Cell::loaded_by(node)?;
    let place = parameters.iter().position(|own| *own == cell.variable)?;
    Some((place, cell))
}

fn is_constant(node: &Node) -> bool {
    node.parts().is_empty() && !node.may_fail()
}

/// Whether all that a node needs of its routine is the values of the parameters.
fn stands_alone(program: &Program, node: &Node, parameters: &[VariableId]) -> bool {
    let is_local = |own: VariableId| matches!(program.variables[own].storage, Storage::Local(..));
    match node.kind {
        _ if parameter_of(node, parameters).is_some() => true,
        Kind::Address(variable) => !is_local(variable),
        Kind::After(..) | Kind::Link(_) | Kind::Call(Target::Indirect, _) => false,
        Kind::Call(Target::Routine(callee), _) if program.routines[callee].parent.is_some() => {
            false
        }
        _ => (node.parts().iter()).all(|part| stands_alone(program, part, parameters)),
    }
}

fn template(program: &Program, routine: RoutineId) -> Option<Template> {
    let routine = &program.routines[routine];
    let value = match &routine.body[..] {
        [Step::Return(Some(value))] => value,
        [Step::Do(value)] if value.ty.is_none() => value,
        _ => return None,
    };
    let suits = value.is_within(LARGEST_INLINED)
        && !reads_register(program, value)
        && stands_alone(program, value, &routine.parameters);
    suits.then(|| Template {
        parameters: routine.parameters.clone(),
        value: value.clone(),
    })
}

impl Template {
    /// Whether the first thing that it works out is its only use of a parameter.
    fn starts_with(&self, node: &Node, place: usize) -> bool {
        if let Some((own, cell)) = parameter_of(node, &self.parameters) {
            return own == place && cell.offset == 0;
        }
        let mut varying = node
            .parts()
            .iter()
            .enumerate()
            .filter(|(_, own)| !is_constant(own));
        match (varying.next(), varying.next()) {
            (Some((part, only)), None) => {
                part < node.certain_parts() && self.starts_with(only, place)
            }
            _ => false,
        }
    }

    /// Whether an argument can stand wherever its parameter does.
    fn takes(&self, place: usize, argument: &Node) -> bool {
        let is_read_in_part = self.value.has(&|own| {
            let read = parameter_of(own, &self.parameters);
            read.is_some_and(|(own, cell)| own == place && Some(cell.ty) != argument.ty)
        });
        // The outermost call comes after every reading of a parameter.
        let acts_between = self.value.parts().iter().any(|part| part.has(&Node::acts));
        let is_variable = Cell::loaded_by(argument).is_some() && !acts_between;
        let may_move = is_constant(argument) || self.starts_with(&self.value, place);
        is_variable || !is_read_in_part && may_move
    }

    fn filled(&self, arguments: &[Node]) -> Node {
        let mut value = self.value.clone();
        value.rewrite(&mut |own| {
            let (place, read) = parameter_of(own, &self.parameters)?;
            let argument = match Cell::loaded_by(&arguments[place]) {
                Some(given) => Cell {
                    offset: given.offset + read.offset,
                    ty: read.ty,
                    ..given
                }
                .load(),
                None => arguments[place].clone(),
            };
            Some(argument)
        });
        value
    }
}

struct Inliner<'a> {
    program: &'a Program,
    /// By routine.
    templates: &'a [Option<Template>],
    has_changed: bool,
}

impl Inliner<'_> {
    fn template_for(&self, node: &Node) -> Option<&Template> {
        match node.kind {
            Kind::Call(Target::Routine(callee), _) => self.templates[callee].as_ref(),
            _ => None,
        }
    }
}

impl Changer for Inliner<'_> {
    fn change(&mut self, node: &mut Node) -> bool {
        let Some(template) = self.template_for(node) else {
            return false;
        };
        let is_register =
            |own: &Node| Cell::loaded_by(own).is_some() && reads_register(self.program, own);
        let mut arguments = node.parts().iter().enumerate();
        let fits = arguments.all(|(place, own)| !is_register(own) && template.takes(place, own));
        if fits {
            *node = template.filled(node.parts());
            self.has_changed = true;
        }
        fits
    }

    fn may_change(&self, step: &Step) -> bool {
        !step.depends_on_order(&|node| match self.template_for(node) {
            Some(template) => template.value.has(&Node::acts),
            None => node.acts(),
        })
    }
}

pub(super) fn small_routines(program: &mut Program) {
    let routines = 0..program.routines.len();
    let templates = Vec::from_iter(routines.clone().map(|routine| template(program, routine)));
    for routine in routines {
        let mut body = std::mem::take(&mut program.routines[routine].body);
        let mut inliner = Inliner {
            program,
            templates: &templates,
            has_changed: false,
        };
        for _ in 0..ROUNDS {
            inliner.change_steps(&mut body);
            if !std::mem::take(&mut inliner.has_changed) {
                break;
            }
        }
        program.routines[routine].body = body;
    }
}
