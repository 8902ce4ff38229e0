//! From the tree to the intermediate form.
//!
//! A unit first becomes a [`Phrase`], whose branches keep their own modes. Its context then coerces
//! each branch, which is how a clause is balanced.

mod alien;
mod assignation;
mod balance;
mod call;
mod choice;
mod coerce;
mod console;
mod declaration;
mod declarer;
mod format;
mod formula;
mod generator;
mod indicant;
mod loops;
mod needs;
mod numbers;
mod parallel;
mod partial;
mod phrase;
mod prelude;
mod ranges;
mod routine;
mod rows;
mod series;
mod shown;
mod slice;
mod tables;
mod transput;
mod unit;
mod value;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use zam_backend::runtime::open_heap;
use zam_backend::{
    Alarm, Builder, Building, Description, Expr, LibraryFile, Module, Name, Reuse, Stmt, fail, when,
};
use zam_emulator::Model;
use zam_source::{Diagnostic, Failure, Messages, SourceFile, Span, Token};

use self::alien::Standard;
use self::needs::Needs;
use self::phrase::{Clause, Phrase, Shape};
use self::ranges::Range;
use self::routine::Body;
use self::tables::Tables;
use crate::modes::{ModeId, Modes, VOID};
use crate::runtime;
use crate::splice::Spliced;
use crate::syntax::{Features, Text};

type Translated<T = ()> = Result<T, Failure>;
type Code = Vec<Stmt>;

/// The prelude's label after the program.
const STOP: &str = "stop";

struct Translator {
    /// The text in hand.
    file: SourceFile,
    is_prelude: bool,
    /// The program, and the files that it reads.
    source: Spliced,
    features: Features,
    modes: Modes,
    /// The open ranges, the prelude's first.
    ranges: Vec<Range>,
    /// One for each routine that the builder has open.
    bodies: Vec<Body>,
    builder: Builder,
    /// The routines of the prelude.
    standard: HashMap<Name, Standard>,
    /// Those of them that have been used, and may still have to be translated.
    wanted: Vec<Name>,
    needs: Needs,
    tables: Tables,
    description: Description,
    representations: HashMap<ModeId, usize>,
    messages: Messages,
    /// The names that need no message if they are not declared.
    doubtful: HashSet<Rc<str>>,
    /// How many assignations and calls have been translated. A phrase that adds to them writes.
    writes: usize,
}

impl Building for Translator {
    fn builder(&mut self) -> &mut Builder {
        &mut self.builder
    }
}

/// What the back end is given.
pub struct Translation {
    pub module: Module,
    pub description: Description,
    pub library: Vec<LibraryFile>,
}

/// How much of the prelude is translated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    WhatIsUsed,
    #[cfg_attr(not(test), expect(dead_code, reason = "a test checks the prelude"))]
    WholePrelude,
}

/// `messages` are the parser's.
pub fn translate(
    [prelude, program]: &[Text; 2],
    source: &Spliced,
    messages: Messages,
    model: Model,
    extent: Extent,
) -> Result<Translation, Vec<Diagnostic>> {
    let file = &program.file;
    let mut translator = Translator {
        file: prelude.file.clone(),
        is_prelude: true,
        source: source.clone(),
        features: program.features,
        modes: Modes::new(),
        ranges: Vec::new(),
        bodies: vec![Body::at_level(0.into())],
        builder: Builder::new(Reuse::FirstFit),
        standard: HashMap::new(),
        wanted: Vec::new(),
        needs: Needs::default(),
        tables: Tables::default(),
        description: Description::new(&source.files[0], true),
        representations: HashMap::new(),
        messages,
        doubtful: program.doubtful.clone(),
        writes: 0,
    };
    for included in &source.files[1..] {
        translator.description.add_file(included);
    }
    let postponed = translator.open_prelude(prelude);
    if extent != Extent::WhatIsUsed {
        translator.wanted.extend(postponed.keys().cloned());
    }
    translator.file = file.clone();
    translator.is_prelude = false;
    translator.noting(|translator| {
        let whole = translator.series(&program.series)?;
        translator.coerce(whole, VOID)?;
        translator.close_prelude(prelude, postponed)
    });
    if translator.messages.has_errors() {
        return Err(translator.messages.sorted(file));
    }
    Ok(translator.finish(model))
}

impl Translator {
    fn finish(mut self, model: Model) -> Translation {
        self.builder.emit(Stmt::Label(STOP.into()));
        let open_files = self.needs.files.then(runtime::open_standard_files);
        let opening = [open_heap()].into_iter().chain(open_files);
        self.builder.code().splice(0..0, opening);
        self.mark_stack();
        for constant in self.given_constants(model) {
            self.builder.add(constant);
        }
        let library = runtime::library(self.has_long_modes());
        for table in self.tables.into_items() {
            self.builder.add(table);
        }
        Translation {
            module: self.builder.finish(),
            description: self.description,
            library,
        }
    }

    fn error(&self, span: &Span, message: impl Into<String>) -> Failure {
        Diagnostic::error(&self.file, span.clone(), message).into()
    }

    fn wrong_mode(&self, span: &Span, wanted: &str, found: ModeId) -> Failure {
        let found = self.modes.describe(found);
        self.error(span, format!("expected {wanted}, found {found}"))
    }

    /// Reports the error of a part, if it has one, and closes the ranges that it has left open.
    fn noting<T>(&mut self, part: impl FnOnce(&mut Self) -> Translated<T>) -> Option<T> {
        let ranges = self.ranges.len().max(1);
        let result = part(self);
        if result.is_err() {
            self.ranges.truncate(ranges);
        }
        self.messages.note(result)
    }

    /// The error of a name that is not declared. Only its first use gets a message.
    fn first_use(&mut self, tag: &Token, error: impl FnOnce(&Self) -> Failure) -> Failure {
        if self.doubtful.insert(tag.text.clone()) {
            error(self)
        } else {
            Failure::AlreadyReported
        }
    }

    /// The prelude has no source lines.
    fn position(&self, span: &Span, begins: bool) -> Option<Stmt> {
        let (file, span) = (!self.is_prelude).then(|| self.source.origin(span))?;
        Some(Stmt::At(self.description.position(file, &span, begins)))
    }

    /// Gives the code that follows its source line.
    fn locate(&mut self, span: &Span, begins: bool) {
        self.builder.emit_all(self.position(span, begins));
    }

    /// Ends the run if a condition holds.
    fn forbid(&mut self, condition: Expr, cause: Alarm, message: &str) {
        let alarm = fail(cause, message, []);
        self.builder.emit(when(condition, [alarm]));
    }
}
