//! The optimiser: small passes over the checked tree. Those over SAS are in `generate/polish/`.
//!
//! The monitor stays true. Every assignment to a variable that it shows is made, in its own
//! statement, and the next statement reads the variable anew. `invariants` has the one exception.

mod census;
mod changes;
mod common;
mod copies;
mod flow;
mod inline;
mod invariants;
mod parameters;
mod ranges;
mod returns;
mod temporaries;
mod unused;
mod walk;

use self::census::{Census, Scope};
use crate::tree::{Program, Step};

/// Larger expressions are not searched or enlarged, which keeps the time of compiling linear.
const LARGEST_EXPRESSION: usize = 64;

/// The passes over one routine, in their order.
const PASSES: [fn(&mut Scope<'_>, &mut Vec<Step>); 6] = [
    returns::move_into_branches,
    copies::propagate,
    temporaries::remove,
    ranges::remove_checks,
    common::share,
    invariants::hoist,
];

pub(crate) fn optimize(program: &mut Program) {
    inline::small_routines(program);
    parameters::remove_unread(program);
    let mut census = Census::of(program);
    for routine in 0..program.routines.len() {
        let mut body = std::mem::take(&mut program.routines[routine].body);
        let mut scope = Scope::new(program, &mut census, routine);
        for pass in PASSES {
            pass(&mut scope, &mut body);
        }
        program.routines[routine].body = body;
    }
    census.mark_only_named(program);
    unused::mark(program);
}
