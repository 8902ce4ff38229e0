//! From the tree to the intermediate form: one pass that checks names and types, and writes code.
//!
//! An expression's calls of routines with structured results, and its checks of pointers, become
//! statements in front of the one that uses its value.
//!
//! An error ends the translation of the smallest part that depends on it. What is left of that part
//! is still checked, and whatever uses it fails as [`Failure::AlreadyReported`].

mod array;
mod assignment;
mod body;
mod call;
mod case;
mod constant;
mod contents;
mod declaration;
mod denoter;
mod designator;
mod exact;
mod exact_sum;
mod expression;
mod flow;
mod frame;
mod guesses;
mod heading;
mod iso;
mod jumps;
mod literals;
mod loops;
mod mismatch;
mod missing_use;
mod modules;
mod names;
mod on_demand;
mod operator;
mod pack;
mod postponed;
mod record;
mod routine;
mod shown;
mod slots;
mod spreading;
mod standard;
mod statement;
mod storage;
mod strict;
mod strings;
mod transfer;
mod unit;
mod zeroing;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use zam_backend::{Alarm, Builder, Building, Description, Expr, Fault, Module, Reuse, Stmt};
use zam_backend::{Name, fail, when};
use zam_source::{Diagnostic, Failure, Messages, Severity, SourceFile, Span};

use self::flow::Flow;
use self::frame::Frames;
use self::guesses::OperatorPlaces;
use self::modules::Modules;
use self::postponed::Postponed;
use self::shown::Shown;
use self::spreading::Spreading;
use self::unit::Unit;
use crate::matching::Matching;
use crate::symbols::Scopes;
use crate::types::Types;
use crate::value::Value;
use crate::{ModuleFinder, Options};

type Translated<T = ()> = Result<T, Failure>;

/// The parts of the translation's state. The files beside this one add its rules.
struct Translator<'a> {
    /// Whether the code checks subscripts, ranges, pointers and overflow.
    checks: bool,
    /// The text in hand.
    unit: Unit,
    /// The other texts.
    modules: Modules<'a>,
    /// The bodies of built-in routines that nothing has called so far.
    postponed: Postponed,
    types: Types,
    /// Which packed types need a word for each component.
    spreading: Spreading,
    /// The tables of the quoted texts that stand for dense strings.
    dense_texts: HashMap<Rc<[u8]>, Name>,
    /// What names mean.
    scopes: Scopes,
    /// What the statements of the open routines must agree with.
    frames: Frames,
    /// Which variables are assigned before they are read.
    flow: Flow,
    /// The label to which `halt` jumps, once that is called.
    program_end: Option<Name>,
    /// The code.
    builder: Builder,
    /// What the monitor is told of the source.
    shown: Shown,
    messages: Messages,
    /// Where the parser's guesses have proved wrong.
    operator_places: OperatorPlaces,
}

/// Translates a program with its modules. The result is good only if no message is an error.
pub fn translate(
    file: &SourceFile,
    options: &Options,
    find: ModuleFinder<'_>,
) -> (Module, Description, Vec<Diagnostic>) {
    let mut proved = OperatorPlaces::default();
    let mut spread = HashSet::new();
    loop {
        let mut translator = Translator {
            checks: options.checks || options.iso && options.strict,
            unit: Unit::main(file, options),
            modules: Modules::new(find),
            postponed: Postponed::default(),
            types: Types::new(),
            spreading: Spreading::new(&spread, options.model),
            dense_texts: HashMap::new(),
            scopes: Scopes::default(),
            frames: Frames::default(),
            flow: Flow::default(),
            program_end: None,
            builder: Builder::new(Reuse::Newest),
            shown: Shown::new(file),
            messages: Messages::default(),
            operator_places: proved.clone(),
        };
        translator.program();
        if options.strict && !options.iso {
            let message = "--strict has no effect here, as it is for standard Pascal";
            let hint = "name the file .pas, or give --lang pascal";
            let warning = Diagnostic::new(Severity::Warning, message).hint(hint);
            translator.messages.report(warning);
        }
        let mistakes = translator.spreading.mistakes(&translator.types);
        if translator.operator_places == proved && mistakes.is_empty() {
            let messages = translator.messages.sorted(file);
            return (
                translator.builder.finish(),
                translator.shown.description,
                messages,
            );
        }
        spread.extend(mistakes);
        proved = translator.operator_places;
    }
}

impl Building for Translator<'_> {
    fn builder(&mut self) -> &mut Builder {
        &mut self.builder
    }
}

/// Messages.
impl Translator<'_> {
    fn error(&self, span: &Span, message: impl Into<String>) -> Failure {
        Diagnostic::error(&self.unit.source, span.clone(), message).into()
    }

    fn warning(&self, span: &Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(&self.unit.source, span.clone(), message)
    }

    /// A syntax error that only the meaning of a name shows.
    fn expected(&self, wanted: &str, found: &Span) -> Failure {
        crate::parse::expected(&self.unit.source, wanted, found).into()
    }

    fn wrong_type(&self, value: &Value, wanted: &str) -> Failure {
        let found = self.types.describe(value.ty);
        self.error(&value.span, format!("expected {wanted}, found {found}"))
    }

    fn written(&self, span: &Span) -> &str {
        &self.unit.source.text()[span.clone()]
    }

    /// Reports an error and goes on.
    fn report(&mut self, span: &Span, message: impl Into<String>) {
        self.report_failure(self.error(span, message));
    }

    fn report_failure(&mut self, failure: Failure) {
        self.frames.note_gap();
        self.messages.report(failure);
    }

    /// The result of a part, or nothing once its error is reported.
    fn note<T>(&mut self, result: Translated<T>) -> Option<T> {
        result.map_err(|failure| self.report_failure(failure)).ok()
    }

    /// Reports the error of a part now, so that the next part can be checked before the whole
    /// fails.
    fn reported<T>(&mut self, result: Translated<T>) -> Translated<T> {
        self.note(result).ok_or(Failure::AlreadyReported)
    }

    /// Translates every one of some parts, even after one has failed.
    fn each<Part, T>(
        &mut self,
        parts: impl IntoIterator<Item = Part>,
        mut translate: impl FnMut(&mut Self, Part) -> Translated<T>,
    ) -> Translated<Vec<T>> {
        let mut all = Ok(Vec::new());
        for part in parts {
            let result = translate(self, part);
            match (self.note(result), &mut all) {
                (Some(result), Ok(all)) => all.push(result),
                _ => all = Err(Failure::AlreadyReported),
            }
        }
        all
    }
}

/// Code.
impl Translator<'_> {
    fn matching(&self) -> Matching<'_> {
        Matching {
            types: &self.types,
            iso: self.unit.iso,
        }
    }

    fn emit(&mut self, statement: Stmt) {
        self.builder.emit(statement);
    }

    /// Says from which line the next code comes, and whether a statement begins with it.
    fn locate(&mut self, span: &Span, begins: bool) {
        if let Some(file) = self.unit.file {
            let position = self.shown.description.position(file, span, begins);
            self.emit(Stmt::At(position));
        }
    }

    /// Ends the run if a condition holds, unless checks are off.
    fn forbid(&mut self, condition: Expr, cause: Alarm, message: &str, values: Vec<Expr>) {
        if self.checks {
            self.emit(when(condition, [fail(cause, message, values)]));
        }
    }

    /// A value that ends the run if it is outside a range, unless checks are off.
    fn within(&self, value: Expr, low: impl Into<Expr>, high: impl Into<Expr>, what: &str) -> Expr {
        if !self.checks {
            return value;
        }
        let message = format!("{what} {{}} is outside the range {{}}..{{}}");
        value.checked(low, high, Fault::new(Alarm::Range, &message))
    }
}
