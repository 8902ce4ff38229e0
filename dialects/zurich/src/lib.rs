//! The language of Bauer, Bottenbruch, Rutishauser and Samelson, "Proposal for a Universal
//! Language for the Description of Computing Processes" (Zurich, 1958).
//!
//! ```
//! use zam_source::SourceFile;
//!
//! let file = SourceFile::new("root.zur", "SQRT[2] => x; PRINT[x];");
//! let translation = zam_zurich::compile(&file, zam_emulator::Model::Zam2x).unwrap();
//! assert!(translation.sas.text().contains("SK *RSQRT"));
//! ```

mod parse;
mod runtime;
mod syntax;
mod translate;

use zam_backend::{LibraryFile, Settings, library_file};
use zam_sas::Translation;
use zam_source::highlight::Highlight;
use zam_source::{Diagnostic, Messages, SourceFile, compile_deeply};

const FUNCTIONALS: LibraryFile = library_file!("library/functionals.zur");

/// Translates a program to SAS, which is to be assembled with [`zam_backend::NUMBER_ROUTINES`].
pub fn compile(
    file: &SourceFile,
    settings: impl Into<Settings>,
) -> Result<Translation, Vec<Diagnostic>> {
    let settings = settings.into();
    compile_deeply(|| {
        let mut messages = Messages::default();
        let functionals = SourceFile::new(FUNCTIONALS.name, FUNCTIONALS.text);
        let texts = [&functionals, file].map(|text| parse::program(text, &mut messages));
        let [Some(library), Some(program)] = texts else {
            return Err(messages.sorted(file));
        };
        let (module, description) = translate::translate(&program, &library, messages)?;
        drop(program);
        zam_backend::translate(module, description, runtime::LIBRARY, settings)
            .map_err(|error| vec![error])
    })
}

/// The pieces of a source, for an editor.
pub fn highlights(file: &SourceFile) -> Vec<Highlight> {
    parse::scan(file, &mut Messages::default()).highlights()
}
