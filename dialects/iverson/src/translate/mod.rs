//! From the tree to the intermediate form. A single number is a real, and any other value the
//! address of an array.

mod basic;
mod chain;
mod mixed;
mod selection;
mod shape;
mod statement;
mod term;
mod variable;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::rc::Rc;

use zam_backend::runtime::open_heap;
use zam_backend::{Builder, Building, Description, Expr, Item, Module, Reuse, Stmt, Type, assign};
use zam_emulator::tape_code;
use zam_source::{Diagnostic, Failure, Messages, SourceFile, Span};

use self::variable::Specified;
use crate::kinds::Kinds;
use crate::runtime;
use crate::syntax::{Statement, Term};

type Translated<T = ()> = Result<T, Failure>;

/// The label after the last statement.
const END: &str = "end";

struct Translator<'a> {
    file: &'a SourceFile,
    kinds: Kinds,
    builder: Builder,
    description: Description,
    labels: HashSet<Rc<str>>,
    /// The names that need no message if they are missing as labels.
    doubtful: HashSet<Rc<str>>,
    /// The names that are in use, and whether each is a single number.
    variables: BTreeMap<Rc<str>, bool>,
    specified: Specified,
    /// The operators that have been made routines, for generalized products.
    operator_routines: HashSet<String>,
}

impl Building for Translator<'_> {
    fn builder(&mut self) -> &mut Builder {
        &mut self.builder
    }
}

/// `messages` are the parser's.
pub fn translate(
    file: &SourceFile,
    statements: &[Statement],
    mut messages: Messages,
) -> Result<(Module, Description), Vec<Diagnostic>> {
    let mut translator = Translator {
        file,
        kinds: Kinds::of_program(statements),
        // Every statement uses the same temporaries, so that few keep an old array alive.
        builder: Builder::new(Reuse::Global),
        description: Description::new(file, true),
        labels: HashSet::new(),
        doubtful: HashSet::new(),
        variables: BTreeMap::new(),
        specified: Specified::default(),
        operator_routines: HashSet::new(),
    };
    for statement in statements {
        messages.note(translator.announce(statement));
    }
    for statement in statements {
        messages.note(translator.releasing(|translator| translator.statement(statement)));
    }
    if messages.has_errors() {
        return Err(messages.sorted(file));
    }
    Ok(translator.finish())
}

/// The form's name for a variable or label. No name of the library starts like this.
fn own_name(source: &str) -> String {
    format!("v_{source}")
}

/// Pairs of a character and its code, and then 0. Only the characters of the program's text,
/// digits and the blank can arise at run time.
fn tape_codes(file: &SourceFile) -> Item {
    let characters: BTreeSet<char> = file.text().chars().chain("0123456789 ".chars()).collect();
    let mut table = Vec::new();
    for character in characters {
        if let Some(code) = tape_code::code(character) {
            table.extend([character as i64, code.into()].map(Expr::from));
        }
    }
    table.push(0.into());
    Item::Table(runtime::TAPE_CODES.into(), Type::Word, table)
}

impl Translator<'_> {
    fn finish(mut self) -> (Module, Description) {
        let mut opening = vec![open_heap(), assign(runtime::origin(), 1)];
        opening.extend(self.declare_variables());
        self.builder.code().splice(0..0, opening);
        self.builder.emit(Stmt::Label(END.into()));
        self.builder.add(tape_codes(self.file));
        (self.builder.finish(), self.description)
    }

    fn error(&self, span: &Span, message: impl Into<String>) -> Failure {
        Diagnostic::error(self.file, span.clone(), message).into()
    }

    fn is_number(&self, term: &Term) -> bool {
        self.kinds.of(term).is_number()
    }

    /// Works out a word now, most often the address of an array.
    fn keep(&mut self, word: impl Into<Expr>) -> Expr {
        self.builder.keep(Type::Word, word.into())
    }
}
