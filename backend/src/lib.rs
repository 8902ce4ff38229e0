//! The back end that the dialects share: a typed intermediate form, its translation to SAS, the
//! number routines in SAS, and a run-time library in the form's own notation. It knows no source
//! language.
//!
//! ```
//! use zam_backend::{Description, Module, NUMBER_ROUTINES, translate};
//! use zam_emulator::Model;
//! use zam_source::SourceFile;
//!
//! let file = SourceFile::new("third.zir", "routine main() { put_general(1.0 / 3) }");
//! let module = Module::parse(&file).unwrap();
//! let translation = translate(module, Description::default(), &[], Model::Zam2x).unwrap();
//! let program = zam_sas::assemble_translation(&translation, Model::Zam2x, NUMBER_ROUTINES);
//! let mut machine = program.unwrap().image().boot().unwrap();
//! machine.run(100_000);
//! let printed: Vec<u8> = machine.take_output().iter().map(|row| row.1).collect();
//! assert_eq!(printed, b"0.333333333333");
//! ```

mod builder;
mod compose;
mod declare;
mod description;
mod frames;
mod generate;
mod ir;
mod lower;
mod number;
mod optimize;
mod paging;
pub mod runtime;
mod text;
mod tree;

use zam_emulator::Model;
use zam_sas::Translation;
use zam_source::{Diagnostic, Severity};

pub use builder::{Builder, Building, Reuse};
pub use compose::{assign, call, fail, name, perform, text, when};
pub use declare::{Constant, check_declarations};
pub use description::Description;
pub use ir::{Expr, Fault, Item, Module, Name, Operator, Position, Routine, Stmt, Type, Variable};
pub use number::decimal_real;
pub use zam_sas::{Alarm, Field, LibraryFile, Notation, Representation};

/// Names a file beside the crate's `Cargo.toml`, and builds it in.
#[macro_export]
macro_rules! library_file {
    ($name:literal) => {
        $crate::LibraryFile {
            name: $name,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $name)),
        }
    };
}

/// The SAS library that a translation is assembled with. It serves SAS programs too, on each
/// machine with a B register.
pub const NUMBER_ROUTINES: &[LibraryFile] = &[
    library_file!("numbers/real.sas"),
    library_file!("numbers/wide.sas"),
    library_file!("numbers/fraction.sas"),
    library_file!("numbers/dot.sas"),
    library_file!("numbers/rows.sas"),
    library_file!("numbers/interval.sas"),
    library_file!("numbers/words.sas"),
];

/// The size of an accumulator of the exact dot product, in long words.
pub const ACCUMULATOR_WORDS: u32 = 163;

/// The wide machine's routines that print and read.
const DEVICES: LibraryFile = library_file!("runtime/bytes.zir");
/// The run-time library that all dialects share.
const RUNTIME: &[LibraryFile] = &[
    library_file!("runtime/machine.zir"),
    library_file!("runtime/store.zir"),
    library_file!("runtime/collected.zir"),
    library_file!("runtime/decimal.zir"),
    library_file!("runtime/output.zir"),
    library_file!("runtime/input.zir"),
    library_file!("runtime/series.zir"),
    library_file!("runtime/exponential.zir"),
    library_file!("runtime/logarithm.zir"),
    library_file!("runtime/angles.zir"),
    library_file!("runtime/elementary.zir"),
];

/// How a program is translated. A [`Model`] alone stands for the usual way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The machine.
    pub model: Model,
    /// Whether the optimiser runs.
    pub optimize: bool,
}

impl From<Model> for Settings {
    fn from(model: Model) -> Settings {
        Settings {
            model,
            optimize: true,
        }
    }
}

/// Turns the routine `main`, and all that it uses of the module and the libraries, into SAS.
/// `library` is the dialect's own, in the form's notation.
pub fn translate(
    mut module: Module,
    description: Description,
    library: &[LibraryFile],
    settings: impl Into<Settings>,
) -> Result<Translation, Diagnostic> {
    let Settings { model, optimize } = settings.into();
    let error = |message: String| Diagnostic::new(Severity::Error, message);
    let is_paged = model == Model::Zam2;
    if !is_paged && !model.is_wide() {
        let name = model.name();
        let message = format!("this language runs on zam2x and on zam2, but not on {name}");
        return Err(error(message));
    }
    let devices = if is_paged {
        module.items.extend(paging::code_tables());
        paging::DEVICES
    } else {
        DEVICES
    };
    let library = [library, &[devices]].concat();
    let mut program = lower::lower(module, &library, false)
        .map_err(|fault| error(format!("internal error: {fault}")))?;
    if optimize {
        program.is_optimized = true;
        for (_, variable) in description.shown_in(&program) {
            program.variables[variable].is_shown = true;
        }
        optimize::optimize(&mut program);
    }
    frames::plan(&mut program);
    let mut generated = generate::generate(&program, description).map_err(error)?;
    drop(program);
    if is_paged {
        generated = paging::page(generated).map_err(error)?;
    }
    let generate::Generated { lines, map } = generated;
    let name = format!("{} (as SAS)", generate::title(&map));
    Ok(Translation::from_lines(&name, lines, map))
}

/// Checks the names and types of every item of a module and the libraries, used or not.
pub fn verify(module: Module, library: &[LibraryFile]) -> Result<(), String> {
    lower::lower(module, &[library, &[DEVICES]].concat(), true).map(drop)
}
