//! `use`. A module is translated where it is first used, so its statements run before its user's.

use std::collections::HashMap;
use std::rc::Rc;

use zam_source::{SourceFile, Token};

use super::{Translated, Translator};
use crate::symbols::Scope;
use crate::syntax::Use;
use crate::{ModuleFinder, library};

const DEEPEST_USE: usize = 200;

/// The modules that export `taylor`, and its functions that the first release lacked. A user's
/// module may have filled that gap, so they yield to one that stands earlier in `use`.
const WITH_TAYLOR: [&str; 4] = ["derivatives", "nonlinear", "quadrature", "minimum"];
const YIELDING: [&str; 14] = [
    "abs", "arccot", "arcosh", "arcoth", "arctan2", "arsinh", "artanh", "cot", "coth", "exp10",
    "exp2", "log10", "log2", "power",
];

/// A user's module may have the name of a built-in one, which the other built-in ones still get.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ModuleKey {
    name: Rc<str>,
    is_built_in: bool,
}

enum Progress {
    Open,
    /// Its exports, unless an error has cut it short.
    Done(Translated<Rc<Scope>>),
}

/// Finds modules, and remembers those that have been translated.
pub struct Modules<'a> {
    find: ModuleFinder<'a>,
    known: HashMap<ModuleKey, Progress>,
    /// How many are being translated, each for the one before.
    open: usize,
}

impl Modules<'_> {
    /// None is known yet.
    pub fn new(find: ModuleFinder<'_>) -> Modules<'_> {
        Modules {
            find,
            known: HashMap::new(),
            open: 0,
        }
    }
}

impl Translator<'_> {
    /// Makes the exports of a module visible.
    pub(super) fn import(&mut self, Use { module, is_global }: &Use) -> Translated {
        let source = self.find_module(module)?;
        let source_is_built_in = source.is_none();
        let key = ModuleKey {
            name: module.text.clone(),
            is_built_in: source_is_built_in,
        };
        let exports = match self.modules.known.get(&key) {
            Some(Progress::Done(exports)) => exports.clone(),
            Some(Progress::Open) => {
                let message = format!("the module {} uses itself, through this clause", key.name);
                Err(self.error(&module.span, message))
            }
            None if self.modules.open == DEEPEST_USE => {
                let message = format!("modules use each other more than {DEEPEST_USE} deep");
                Err(self.error(&module.span, message))
            }
            None => self.new_module(key, source),
        }?;
        let has_taylor = source_is_built_in && WITH_TAYLOR.contains(&&*module.text);
        let yielding: &[&str] = if has_taylor { &YIELDING } else { &[] };
        self.scopes.innermost().import(&exports, yielding);
        self.unit.uses.push(module.text.clone());
        if *is_global {
            self.unit.exports.import(&exports, yielding);
        }
        Ok(())
    }

    /// The user's module of a name, or nothing if a built-in one serves.
    fn find_module(&self, module: &Token) -> Translated<Option<SourceFile>> {
        if self.unit.is_built_in() {
            return Ok(None);
        }
        match (self.modules.find)(self.written(&module.span)) {
            Ok(source) => Ok(Some(source)),
            Err(_) if library::is_public(&module.text) => Ok(None),
            Err(places) => {
                let message = format!("there is no module {}", module.text);
                Err(self.error(&module.span, message).hint(places))
            }
        }
    }

    /// The exports of a built-in module, which is translated now if it has not been.
    pub(super) fn built_in_module(&mut self, name: &str) -> Translated<Rc<Scope>> {
        let key = ModuleKey {
            name: name.into(),
            is_built_in: true,
        };
        match self.modules.known.get(&key) {
            Some(Progress::Done(exports)) => exports.clone(),
            _ => self.new_module(key, None),
        }
    }

    fn new_module(&mut self, key: ModuleKey, source: Option<SourceFile>) -> Translated<Rc<Scope>> {
        let source = source.or_else(|| library::module(&key.name));
        let source = source.expect("the module is built in");
        self.modules.known.insert(key.clone(), Progress::Open);
        self.modules.open += 1;
        let exports = self.other_unit(source, key.is_built_in);
        self.modules.open -= 1;
        let progress = Progress::Done(exports.clone());
        self.modules.known.insert(key, progress);
        exports
    }
}
