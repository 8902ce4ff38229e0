//! ALGOL 68 (van Wijngaarden and others, "Revised Report on the Algorithmic Language ALGOL 68"),
//! in upper-case stropping.
//!
//! ```
//! use zam_source::SourceFile;
//!
//! let file = SourceFile::new("root.a68", "REAL x = 2; print((x > 0 | sqrt(x) | 0))");
//! let translation = zam_algol68::compile(&file, zam_emulator::Model::Zam2x).unwrap();
//! assert!(translation.sas.text().contains("SK *RSQRT"));
//! ```

mod denotation;
mod modes;
mod parse;
mod prelude;
mod runtime;
mod splice;
mod syntax;
mod translate;

use zam_backend::Settings;
use zam_emulator::Model;
use zam_sas::Translation;
use zam_source::highlight::Highlight;
use zam_source::{Diagnostic, Messages, SourceFile, compile_deeply};

use self::prelude::Size;
use self::splice::Spliced;
use self::translate::Extent;

/// Translates a program to SAS, which is to be assembled with [`zam_backend::NUMBER_ROUTINES`].
pub fn compile(
    file: &SourceFile,
    settings: impl Into<Settings>,
) -> Result<Translation, Vec<Diagnostic>> {
    compile_with_files(file, settings, &|_| Err("this program stands alone".into()))
}

/// The same for a program with `PR read`. `find` gives the file of a name, or says where that was
/// looked for.
pub fn compile_with_files(
    file: &SourceFile,
    settings: impl Into<Settings>,
    find: &(dyn Fn(&str) -> Result<SourceFile, String> + Sync),
) -> Result<Translation, Vec<Diagnostic>> {
    let settings = settings.into();
    compile_deeply(|| {
        let source = Spliced::new(file, find)?;
        // The whole prelude takes longer to read than most programs do, so it is the second try.
        let attempt = |size| to_module(&source, size, settings.model, Extent::WhatIsUsed);
        let own = attempt(Size::Common).or_else(|_| attempt(Size::Whole))?;
        zam_backend::translate(own.module, own.description, &own.library, settings)
            .map_err(|error| vec![error])
    })
}

fn to_module(
    source: &Spliced,
    prelude: Size,
    model: Model,
    extent: Extent,
) -> Result<translate::Translation, Vec<Diagnostic>> {
    let mut messages = Messages::default();
    let texts = parse::program([&prelude::text(prelude), &source.whole], &mut messages);
    translate::translate(&texts, source, messages, model, extent).map_err(|errors| {
        let explained = parse::explain(&source.whole, errors).into_iter();
        explained.map(|error| source.traced(error)).collect()
    })
}

/// This checks each alien of the prelude against its routine too, used or not.
#[test]
fn the_prelude_and_the_whole_library_are_well_typed() {
    let source = Spliced::alone(&SourceFile::new("nothing.a68", "SKIP"));
    let whole = |size| to_module(&source, size, Model::Zam2x, Extent::WholePrelude);
    let [_, own] = [Size::Common, Size::Whole]
        .map(|size| whole(size).unwrap_or_else(|errors| panic!("{}", errors[0])));
    for has_long_modes in [false, true] {
        let library = runtime::library(has_long_modes);
        assert_eq!(zam_backend::verify(own.module.clone(), &library), Ok(()));
    }
}

/// The pieces of a source, for an editor.
pub fn highlights(file: &SourceFile) -> Vec<Highlight> {
    parse::scan(file, &mut Messages::default())
        .tokens
        .highlights()
}
