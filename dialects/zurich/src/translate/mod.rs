//! From the tree to the intermediate form.

mod assigned;
mod cases;
mod definition;
mod formula;
mod process;
mod scope;
mod section;
mod statement;
mod transfer;
mod variable;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use zam_backend::runtime::stack_top;
use zam_backend::{Builder, Building, Description, Module, Name, Reuse, Stmt};
use zam_source::{Diagnostic, Failure, Messages, Span};

use self::assigned::Assigned;
use self::scope::Scope;
use self::variable::{Key, unassign};
use crate::syntax::{Definition, Program, Statement};

type Translated<T = ()> = Result<T, Failure>;

/// The variable of each routine that remembers the top of the stack at its entry.
const STACK_MARK: &str = "stack_mark";

/// Which text something is written in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Text {
    Program,
    /// Its variables belong to each call, and it has no source lines.
    Library,
}

struct Translator<'p> {
    program: &'p Program,
    library: &'p Program,
    /// The text in hand.
    text: Text,
    builder: Builder,
    description: Description,
    messages: Messages,
    /// The names and statement numbers that need no message if they are not defined.
    doubtful: HashSet<Rc<str>>,
    sections: HashMap<&'p str, &'p [Statement]>,
    definitions: HashMap<(Text, &'p str), &'p Definition>,
    globals: HashMap<Key, Name>,
    /// The variables of the library routine or process in hand that belong to each call.
    own: Vec<(Key, Name)>,
    assigned: Assigned,
    /// For each open sectional part, its statement numbers and their labels.
    labels: Vec<HashMap<Rc<str>, Name>>,
    /// The sections whose text is being inserted.
    active_sections: Vec<&'p str>,
    /// How many statements and variables have been translated.
    pieces: usize,
}

impl Building for Translator<'_> {
    fn builder(&mut self) -> &mut Builder {
        &mut self.builder
    }
}

/// `messages` are the parser's.
pub fn translate(
    program: &Program,
    library: &Program,
    messages: Messages,
) -> Result<(Module, Description), Vec<Diagnostic>> {
    let mut translator = Translator {
        program,
        library,
        text: Text::Program,
        builder: Builder::new(Reuse::Newest),
        description: Description::new(&program.file, true),
        messages,
        doubtful: program.doubtful.clone(),
        sections: HashMap::new(),
        definitions: HashMap::new(),
        globals: HashMap::new(),
        own: Vec::new(),
        assigned: Assigned::default(),
        labels: Vec::new(),
        active_sections: Vec::new(),
        pieces: 0,
    };
    translator.program();
    if translator.messages.has_errors() {
        return Err(translator.messages.sorted(&program.file));
    }
    Ok((translator.builder.finish(), translator.description))
}

impl<'p> Translator<'p> {
    fn program(&mut self) {
        self.declare_sections();
        for (number, span) in &self.program.labels {
            self.description.label(number, span);
        }
        self.declare_definitions();
        self.declare_cases();

        // The main part stays open, since a definition may jump to its statement numbers.
        self.open_part(&self.program.body);
        self.statements(&self.program.body, &Scope::default());
        self.assigned.forget_part();
        for (text, definition) in self.all_definitions() {
            self.text = text;
            self.noting(|translator| translator.definition(definition));
        }

        // Only now are all the variables known.
        let simple_globals = self.globals.iter().filter(|(key, _)| key.rank == 0);
        let mut unset: Vec<&Name> = simple_globals.map(|(_, variable)| variable).collect();
        unset.sort();
        let unassigning = unset.into_iter().map(|variable| unassign(variable, 0));
        self.begin_routine_with(unassigning.collect());
    }

    fn declare_sections(&mut self) {
        for (section, body) in &self.program.sections {
            if self.sections.insert(&section.text, body).is_some() {
                let message = format!("there is already a section {}", section.text);
                self.messages.report(self.error(&section.span, message));
            }
            self.description.label(&section.text, &section.span);
        }
    }

    fn declare_definitions(&mut self) {
        for (text, definition) in self.all_definitions() {
            let symbol = &definition.heading.symbol;
            let earlier = self.definitions.insert((text, &symbol.name), definition);
            if earlier.is_some() {
                let message = format!("{} is already defined", symbol.name);
                self.messages.report(self.error(&symbol.span, message));
            }
        }
    }

    fn all_definitions(&self) -> Vec<(Text, &'p Definition)> {
        let of = |text, source: &'p Program| source.definitions.iter().map(move |one| (text, one));
        of(Text::Program, self.program)
            .chain(of(Text::Library, self.library))
            .collect()
    }

    /// Puts statements in front of the routine in hand, and the mark of the stack in front of
    /// those. A jump out of a function leaves frames behind, so each label goes back to that mark.
    fn begin_routine_with(&mut self, statements: Vec<Stmt>) {
        let mark = Stmt::Let(STACK_MARK.into(), stack_top());
        let opening = [mark].into_iter().chain(statements);
        self.builder.code().splice(0..0, opening);
    }

    fn in_library(&self) -> bool {
        self.text == Text::Library
    }

    fn error(&self, span: &Span, message: impl Into<String>) -> Failure {
        let file = match self.text {
            Text::Program => &self.program.file,
            Text::Library => &self.library.file,
        };
        Diagnostic::error(file, span.clone(), message).into()
    }

    /// The error of a name that is not defined. Only its first use gets a message.
    fn undefined(&mut self, name: &str, error: Failure) -> Failure {
        // The name of a section may have several words.
        let is_doubtful = name.split(' ').all(|word| self.doubtful.contains(word));
        if is_doubtful || !self.doubtful.insert(name.into()) {
            return Failure::AlreadyReported;
        }
        error
    }

    /// Reports the error of a part, if it has one, and goes on.
    fn noting<T>(&mut self, part: impl FnOnce(&mut Self) -> Translated<T>) -> Option<T> {
        let result = part(self);
        self.messages.note(result)
    }

    /// Gives the code that follows its source line.
    fn locate(&mut self, span: &Span, begins: bool) {
        if !self.in_library() {
            let position = self.description.position(0, span, begins);
            self.builder.emit(Stmt::At(position));
        }
    }
}

/// A number with its noun, in the plural if it needs that.
fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
