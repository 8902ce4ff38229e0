//! Which built-in module would supply what a program lacks. The modules themselves are asked, and
//! only after an error: their trees for names, and their translations for the types of parameters.

use std::collections::HashSet;
use std::mem::take;
use std::rc::Rc;
use std::sync::OnceLock;

use zam_source::Token;

use super::Translator;
use crate::library;
use crate::parse::{Operators, Parser};
use crate::symbols::{Callable, Symbol};
use crate::syntax::DeclarationKind;
use crate::value::Value;

/// The modules that are meant for programs, each after those that it builds on.
const OFFERED: [&str; 25] = [
    "i_ari",
    "c_ari",
    "ci_ari",
    "mv_ari",
    "mvi_ari",
    "mvc_ari",
    "mvci_ari",
    "lss",
    "polynomials",
    "derivatives",
    "nonlinear",
    "eigen",
    "quadrature",
    "minimum",
    "sparse",
    "mpi_ari",
    "spectra",
    "multivariate",
    "interval_polynomials",
    "initial_values",
    "boundary_values",
    "integral_equations",
    "optimisation",
    "singular_integrals",
    "terms",
];

/// For each of those, once it has been asked.
static EXPORTED_NAMES: [OnceLock<HashSet<String>>; OFFERED.len()] =
    [const { OnceLock::new() }; OFFERED.len()];

/// The names and signs that a built-in module exports.
fn exported_names(module: &str) -> HashSet<String> {
    let source = library::module(module).expect("the module is built in");
    let mut parser = Parser::new(&source, false);
    let uses = parser.head(true).uses;
    let handed_on = uses.iter().filter(|used| used.is_global);
    let mut names: HashSet<_> = handed_on
        .flat_map(|used| exported_names(&used.module.text))
        .collect();
    let declarations = parser.rest_of_unit(Operators::default()).declarations;
    for declaration in declarations.iter().filter(|one| one.is_global) {
        let declared = declared_names(&declaration.kind).into_iter();
        names.extend(declared.map(|name| name.text.to_string()));
    }
    names
}

fn declared_names(declaration: &DeclarationKind) -> Vec<&Token> {
    match declaration {
        DeclarationKind::Constants(all) => all.iter().map(|(name, _)| name).collect(),
        DeclarationKind::Types(all) => all.iter().map(|one| &one.name).collect(),
        DeclarationKind::Variables(all) => all.iter().flat_map(|one| &one.names).collect(),
        DeclarationKind::Routine(routine) => vec![&routine.heading.name],
        _ => Vec::new(),
    }
}

/// The offered modules that export a name or a sign.
fn modules_with(name: &str) -> impl Iterator<Item = &'static str> {
    let modules = OFFERED.into_iter().zip(&EXPORTED_NAMES);
    modules.filter_map(move |(module, names)| {
        let names = names.get_or_init(|| exported_names(module));
        names.contains(name).then_some(module)
    })
}

impl Translator<'_> {
    /// The hint for a name that is not declared.
    pub(super) fn module_with_name(&self, name: &str) -> Option<String> {
        let modules: Vec<_> = modules_with(name)
            .filter(|module| self.could_use(module))
            .collect();
        let (first, others) = modules.split_first()?;
        let hint = self.use_hint(first);
        if others.is_empty() {
            return Some(hint);
        }
        Some(format!("{hint}; see also {}", others.join(", ")))
    }

    /// The hint for a routine or an operator that is not defined for some arguments.
    pub(super) fn module_with_routine(
        &mut self,
        name: &str,
        arguments: &[Value],
    ) -> Option<String> {
        let module = modules_with(name).find(|module| {
            self.could_use(module) && {
                let routines = self.routines_of(module, name);
                self.matching().choose(&routines, arguments).is_some()
            }
        })?;
        Some(self.use_hint(module))
    }

    fn could_use(&self, module: &str) -> bool {
        !self.unit.is_built_in() && !self.unit.uses(module)
    }

    fn use_hint(&self, module: &str) -> String {
        if self.unit.iso {
            format!("in a .p file, `use {module};` supplies it")
        } else {
            format!("`use {module};` after the heading supplies it")
        }
    }

    /// Translates a built-in module as if no routine were open. Its code is never used.
    fn routines_of(&mut self, module: &str, name: &str) -> Vec<Rc<Callable>> {
        let outer = (take(&mut self.frames), take(&mut self.flow));
        let exports = self.built_in_module(module).unwrap_or_default();
        (self.frames, self.flow) = outer;
        match exports.names.get(name) {
            Some(Symbol::Routines(routines)) => routines.clone(),
            _ => Vec::new(),
        }
    }
}
