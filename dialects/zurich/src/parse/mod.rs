//! From text to a tree, in three steps: symbols, a flat row of statements, and their sectional parts.

mod formula;
mod parts;
mod statement;
mod symbols;

use zam_source::{Diagnostic, SourceFile};

use crate::syntax::Program;

type Parsed<T> = Result<T, Diagnostic>;

pub fn program(file: &SourceFile) -> Result<Program, Vec<Diagnostic>> {
    parts::nest(file, statement::all(&mut symbols::scan(file)?)?).map_err(|error| vec![error])
}
