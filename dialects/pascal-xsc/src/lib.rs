//! PASCAL-XSC (Klatte, Kulisch, Neaga, Ratz and Ullrich, "PASCAL-XSC: Language Reference with
//! Examples") and ISO 7185 Pascal, with the arithmetic modules and verified solvers.
//!
//! ```
//! use zam_pascal_xsc::{Options, compile};
//! use zam_source::SourceFile;
//!
//! let text = "program third; use i_ari; begin writeln(intval(1) / 3) end.";
//! let file = SourceFile::new("third.p", text);
//! let options = Options::new(zam_emulator::Model::Zam2x);
//! let no_modules = |name: &str| Err(format!("{name} is not wanted"));
//! let (translation, _) = compile(&file, &options, &no_modules).unwrap();
//! assert!(translation.sas.text().contains("SK *IDIV"));
//! ```

mod library;
mod matching;
mod packing;
mod parse;
mod runtime;
mod shape;
mod symbols;
mod syntax;
mod translate;
mod types;
mod usage;
mod value;
mod variants;
mod violation;

use zam_emulator::Model;
use zam_sas::Translation;
use zam_source::highlight::Highlight;
use zam_source::{Diagnostic, SourceFile, compile_deeply, has_errors};

/// How a text is compiled.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The machine that is to run it.
    pub model: Model,
    /// Whether ISO 7185's rules hold where the book's differ. A module always has the book's.
    pub iso: bool,
    /// Whether the code checks subscripts, subranges, pointers, overflow, cases and lengths.
    pub checks: bool,
    /// With `iso`: whether what ISO 7185 forbids is an error and no warning, and the code detects
    /// more of that standard's run-time errors.
    pub strict: bool,
    /// Whether the optimiser runs.
    pub optimize: bool,
}

impl Options {
    /// The book's language, with checks.
    pub fn new(model: Model) -> Options {
        Options {
            model,
            iso: false,
            optimize: true,
            checks: true,
            strict: false,
        }
    }
}

/// Gives the source of the module with a name, as it is written; or says where that was looked for.
pub type ModuleFinder<'a> = &'a (dyn Fn(&str) -> Result<SourceFile, String> + Sync);

/// Gives SAS, to be assembled with [`zam_backend::NUMBER_ROUTINES`], and warnings. A module alone
/// is a program that only initialises it. The built-in modules serve where `find` has none of that
/// name.
pub fn compile(
    file: &SourceFile,
    options: &Options,
    find: ModuleFinder<'_>,
) -> Result<(Translation, Vec<Diagnostic>), Vec<Diagnostic>> {
    compile_deeply(|| {
        let (module, description, messages) = translate::translate(file, options, find);
        if has_errors(&messages) {
            return Err(messages);
        }
        let mut settings = zam_backend::Settings::from(options.model);
        settings.optimize = options.optimize;
        let translation =
            zam_backend::translate(module, description, &library::runtime(), settings);
        Ok((translation.map_err(|error| vec![error])?, messages))
    })
}

/// The pieces of a source, for an editor. ISO Pascal reserves fewer words.
pub fn highlights(file: &SourceFile, iso: bool) -> Vec<Highlight> {
    parse::scan(file, iso).0.highlights()
}

/// Whether a source begins as a module does.
pub fn is_module(file: &SourceFile) -> bool {
    parse::scan(file, false).0.is("module")
}
