//! The notation of Iverson, "Programming Notation in Systems Design" (1963), as a compiled
//! language.
//!
//! ```
//! use zam_source::SourceFile;
//!
//! let file = SourceFile::new("sum.ivn", "+/I.[1](100) D. 2");
//! assert_eq!(zam_iverson::in_symbols(&file).unwrap(), "+/ι[1](100) ÷ 2");
//! let translation = zam_iverson::compile(&file, zam_emulator::Model::Zam2x).unwrap();
//! assert!(translation.sas.text().contains("SK *RADD"));
//! ```

mod kinds;
mod parse;
mod runtime;
mod symbols;
mod syntax;
mod translate;

use zam_backend::Settings;
use zam_sas::Translation;
use zam_source::highlight::Highlight;
use zam_source::{Diagnostic, Messages, SourceFile, compile_deeply};

pub use symbols::in_symbols;

/// Translates a program to SAS, which is to be assembled with [`zam_backend::NUMBER_ROUTINES`].
pub fn compile(
    file: &SourceFile,
    settings: impl Into<Settings>,
) -> Result<Translation, Vec<Diagnostic>> {
    let settings = settings.into();
    compile_deeply(|| {
        let mut messages = Messages::default();
        let statements = parse::program(file, &mut messages);
        let (module, description) = translate::translate(file, &statements, messages)?;
        drop(statements);
        zam_backend::translate(module, description, runtime::LIBRARY, settings)
            .map_err(|error| vec![error])
    })
}

#[test]
fn the_whole_library_is_well_typed() {
    let tables = SourceFile::new("tables", "table tape_codes = 0\nroutine main() {}");
    assert_eq!(
        zam_backend::verify(
            zam_backend::Module::parse(&tables).unwrap(),
            runtime::LIBRARY
        ),
        Ok(())
    );
}

/// The pieces of a source, for an editor.
pub fn highlights(file: &SourceFile) -> Vec<Highlight> {
    symbols::scan(file, &mut Messages::default()).highlights()
}
