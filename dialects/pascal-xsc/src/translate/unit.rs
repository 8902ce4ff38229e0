//! One text, which is a program or a module.

use std::rc::Rc;

use zam_backend::{Stmt, text};
use zam_source::{Failure, SourceFile, Token};

use super::iso::History;
use super::{Translated, Translator, standard};
use crate::parse::{Operators, Parser, Suspect};
use crate::shape::ArithmeticTypes;
use crate::symbols::{Scope, Symbol};
use crate::syntax::{Block, StatementPart};
use crate::types::{BOOLEAN, CHAR, DOT, INTEGER, Kind, MAXINT, REAL, STRING, TEXT, Types, WIDE};
use crate::value::{Access, Constant, Form, Value};
use crate::{Options, library, runtime};

/// The program or module in hand.
pub struct Unit {
    pub source: SourceFile,
    /// It tells whose hidden types are whose.
    pub number: usize,
    /// Its place among the monitor's source files. A built-in module has none.
    pub file: Option<usize>,
    pub iso: bool,
    /// Whether an ISO text is held to the standard.
    pub strict: bool,
    /// What that standard's rules need to remember of the text so far.
    pub history: History,
    pub is_module: bool,
    /// The names of the modules that it uses.
    pub uses: Vec<Rc<str>>,
    /// Whether the declaration in hand is global.
    pub exporting: bool,
    pub exports: Scope,
    /// They are reported last, since a name's meaning may show a better cause for one of them.
    pub syntax_errors: Vec<Failure>,
    /// Those names, as far as they have not been looked up.
    pub suspects: Vec<Suspect>,
    /// The parser's [guesses](super::guesses), as far as they have not been checked.
    pub guessed_fields: Vec<Token>,
}

impl Unit {
    /// The text that the compiler was given.
    pub fn main(source: &SourceFile, options: &Options) -> Unit {
        Unit {
            iso: options.iso,
            strict: options.iso && options.strict,
            ..Unit::new(source.clone(), 0, Some(0))
        }
    }

    fn new(source: SourceFile, number: usize, file: Option<usize>) -> Unit {
        Unit {
            source,
            number,
            file,
            iso: false,
            strict: false,
            history: History::default(),
            is_module: false,
            uses: Vec::new(),
            exporting: false,
            exports: Scope::default(),
            syntax_errors: Vec::new(),
            suspects: Vec::new(),
            guessed_fields: Vec::new(),
        }
    }

    /// What a body of this module needs of it, once the module has ended.
    pub fn for_later(&self) -> Unit {
        Unit {
            is_module: self.is_module,
            uses: self.uses.clone(),
            ..Unit::new(self.source.clone(), self.number, self.file)
        }
    }

    /// Whether it is one of the modules that come with the compiler.
    pub fn is_built_in(&self) -> bool {
        self.file.is_none()
    }

    /// Whether its `use` clauses name a module.
    pub fn uses(&self, module: &str) -> bool {
        self.uses.iter().any(|used| **used == *module)
    }

    /// Whether a syntax error stands in front of a place in the text.
    pub fn has_syntax_error_before(&self, offset: usize) -> bool {
        self.syntax_errors.iter().any(|failure| match failure {
            Failure::New(error) => error.marks().any(|(_, span, _)| span.start <= offset),
            Failure::AlreadyReported => false,
        })
    }
}

/// The names that no module can declare.
fn predefined(types: &Types) -> Scope {
    let (mut scope, nowhere) = (Scope::default(), 0..0);
    for ty in [INTEGER, REAL, BOOLEAN, CHAR, TEXT, STRING, DOT] {
        scope.add(&types.describe(ty).into(), Symbol::Type(ty));
    }
    let constants = [
        ("false", BOOLEAN, 0),
        ("true", BOOLEAN, 1),
        ("maxint", INTEGER, MAXINT),
    ];
    for (name, ty, ordinal) in constants {
        let constant = Value::constant(ty, Constant::Ordinal(ordinal), &nowhere);
        scope.add(&name.into(), Symbol::Value(constant));
    }
    let files = [
        ("input", runtime::input_file()),
        ("output", runtime::output_file()),
    ];
    for (name, address) in files {
        let file = Value::stored(TEXT, address, Access::Variable, &nowhere);
        scope.add(&name.into(), Symbol::Value(file));
    }
    for routine in standard::NAMES.split_whitespace() {
        scope.add(&routine.into(), Symbol::Standard);
    }
    scope
}

impl Translator<'_> {
    /// Translates the main text, after the module that every text sees.
    pub(super) fn program(&mut self) {
        let level = self.scopes.open(predefined(&self.types));
        let source = library::module("standard").expect("the module is built in");
        let standard = self.other_unit(source, true);
        if let Some(exports) = self.note(standard) {
            self.scopes.at(level).import(&exports, &[]);
        }
        self.types.arithmetic = ArithmeticTypes::among(self.scopes.at(level));
        // The unit tests check every routine of the built-in modules, called or not.
        self.postponed.is_allowed = !cfg!(test);
        self.emit(runtime::open_standard_files(!self.unit.iso));
        for file in [runtime::input_file(), runtime::output_file()] {
            self.after_change_of_file(TEXT, file);
        }
        let translated = self.unit(false);
        self.note(translated);
        self.builder
            .emit_all(self.program_end.take().map(Stmt::Label));
    }

    /// Translates a module, which sees only the predefined names. Gives its exports.
    pub(super) fn other_unit(
        &mut self,
        source: SourceFile,
        is_built_in: bool,
    ) -> Translated<Rc<Scope>> {
        let number = self.builder.number();
        let file = (!is_built_in).then(|| self.shown.description.add_file(&source));
        let user = std::mem::replace(&mut self.unit, Unit::new(source, number, file));
        let scopes_of_user = self.scopes.close(1);
        let translated = self.unit(true);
        self.scopes.close(1);
        self.scopes.reopen(scopes_of_user);
        let module = std::mem::replace(&mut self.unit, user);
        translated.map(|()| Rc::new(module.exports))
    }

    /// Parses and translates the unit in hand. It fails if not all its declarations were reached.
    fn unit(&mut self, must_be_module: bool) -> Translated {
        let mut parser = Parser::new(&self.unit.source, self.unit.iso);
        let head = parser.head(must_be_module);
        self.unit.is_module = head.is_module;
        self.scopes.open(Scope::default());
        if self.unit.is_built_in() {
            let imports = self.scopes.innermost();
            imports.add(&"wide".into(), Symbol::Type(WIDE));
        }
        let imported = self.each(&head.uses, Translator::import);
        // Every name of a missing module would be another error.
        let block = (imported.is_ok() && !head.lacks_a_use).then(|| {
            let priorities = &self.scopes.innermost().priorities;
            let proved = self.operator_places.of(&self.unit.source);
            parser.rest_of_unit(Operators::imported(
                priorities,
                self.types.field_names(),
                proved,
            ))
        });
        self.unit.guessed_fields = parser.take_guessed_fields();
        for violation in parser.take_violations() {
            self.report_violation(violation);
        }
        let faults = parser.into_faults();
        self.scopes.doubt(faults.skipped_names);
        self.unit.syntax_errors = faults.errors;
        self.unit.suspects = faults.suspects;
        let translated = match block {
            Some(block) => self.outermost_block(&block, &head.parameters),
            None => Err(Failure::AlreadyReported),
        };
        // A wrong guess in the head of a `with` can have cost that whole statement.
        self.check_guesses(usize::MAX);
        for error in std::mem::take(&mut self.unit.syntax_errors) {
            self.messages.report(error);
        }
        translated
    }

    fn outermost_block(&mut self, block: &Block, parameters: &[Token]) -> Translated {
        let frame = self.frames.get_mut();
        frame.scope = self.scopes.open(Scope::default());
        frame.has_gaps = false;
        self.note_program_parameters(parameters);
        self.declarations(block);
        if self.unit.is_built_in() {
            self.keep_scopes();
        }
        if matches!(block.statements, StatementPart::Lost) {
            self.examine_suspects(block);
            return Err(Failure::AlreadyReported);
        }
        for (place, parameter) in parameters.iter().enumerate() {
            let bound = self.bind(parameter, &parameters[..place]);
            self.note(bound);
        }
        self.statement_part(&block.statements);
        self.examine_suspects(block);
        Ok(())
    }

    /// A program parameter stands for the host's file of that name.
    fn bind(&mut self, parameter: &Token, earlier: &[Token]) -> Translated {
        let Token {
            text: name, span, ..
        } = parameter;
        if earlier.iter().any(|other| other.text == *name) {
            return Err(self.error(span, "this program parameter is named twice"));
        } else if matches!(&**name, "input" | "output") {
            if self.scopes.innermost().names.contains_key(name) {
                let message = format!("in ISO Pascal this declares {name}, so the block cannot");
                self.violation(span, "6.10", message);
            }
            return Ok(());
        }
        match self.scopes.innermost().names.get(name).cloned() {
            Some(Symbol::Value(Value {
                ty,
                form: Form::Stored(file),
                ..
            })) if matches!(self.types.kind(ty), Kind::File(_)) => {
                let characters = text(name) + 1;
                self.emit(runtime::name_file(file, characters, name.len() as i64));
                Ok(())
            }
            Some(symbol) if symbol.is_unknown() => Err(Failure::AlreadyReported),
            None if self.scopes.is_doubtful(name) => Err(Failure::AlreadyReported),
            _ => Err(self.error(
                span,
                "a program parameter must be declared as a file variable",
            )),
        }
    }
}
