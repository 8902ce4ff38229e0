//! From a file of any language or form to an assembled program.

use std::fmt::{self, Display};

use zam_emulator::{Model, tape_code};
use zam_sas::tape::{self, Tape};
use zam_sas::{Image, ImageError, Program};
use zam_source::{Diagnostic, Severity, SourceFile};

use crate::compilers::{Compiled, Compiler, Job};
use crate::languages::Form;
use crate::text::Modules;
use crate::{Language, ModuleFinder, looks_punched, punched, source_text};

/// How a program is to be compiled. A language ignores the options of the others.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// In place of the one that the extension gives. On a tape it is the language of the text.
    pub language: Option<&'static Language>,
    /// In place of the one that the file names, or of the language's usual one.
    pub machine: Option<Model>,
    /// SAKO: check subscripts and structures.
    pub checked: bool,
    /// SAKO: compile the sentences that start with `?`.
    pub optional: bool,
    /// Pascal: leave out the run-time checks.
    pub no_checks: bool,
    /// Standard Pascal: refuse what ISO 7185 forbids, and detect more of its run-time errors.
    pub strict: bool,
    /// The dialects: leave out the optimiser.
    pub no_optimize: bool,
}

/// A program that is ready to boot.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// With its SAS, its image and its source map.
    pub program: Program,
    /// Those about encodings come first.
    pub warnings: Vec<Diagnostic>,
}

/// Why there is no program.
#[derive(Clone, Debug)]
pub enum Error {
    /// Neither the options nor the file tell the language.
    NoLanguage,
    /// The errors in the file, and its warnings.
    Refused(Vec<Diagnostic>),
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NoLanguage => formatter.write_str("the language of the file is not known"),
            Error::Refused(messages) => messages
                .iter()
                .try_for_each(|message| writeln!(formatter, "{}", message.render(false))),
        }
    }
}

impl std::error::Error for Error {}

/// Compiles a source, or loads a tape or a drum image. The extension of the name tells which.
pub fn load(
    name: &str,
    bytes: &[u8],
    options: &Options,
    modules: ModuleFinder<'_>,
) -> Result<Loaded, Error> {
    let input = Input {
        name,
        bytes,
        options,
        modules,
    };
    input.load(Language::of_file(name).map(|language| language.form))
}

/// The same for bytes that have no extension. A tape and a drum image tell what they are.
pub fn load_stream(
    name: &str,
    bytes: &[u8],
    options: &Options,
    modules: ModuleFinder<'_>,
) -> Result<Loaded, Error> {
    let is_drum = Image::from_bytes(bytes) != Err(ImageError::NotADrum);
    let own_form = if is_drum {
        Some(Form::Drum)
    } else {
        looks_punched(bytes).then_some(Form::Tape)
    };
    let input = Input {
        name,
        bytes,
        options,
        modules,
    };
    input.load(own_form)
}

struct Input<'a> {
    name: &'a str,
    bytes: &'a [u8],
    options: &'a Options,
    modules: ModuleFinder<'a>,
}

impl Input<'_> {
    fn load(&self, own_form: Option<Form>) -> Result<Loaded, Error> {
        let asked = self.options.language.map(|language| language.form);
        let form = match (own_form, asked) {
            // The option then names the language of the text on the tape.
            (Some(Form::Tape), Some(Form::Source(_))) if tape::rows(self.bytes).is_ok() => own_form,
            _ => asked.or(own_form),
        };
        let loaded = match form.ok_or(Error::NoLanguage)? {
            Form::Source(compiler) => self.saved_source(compiler),
            Form::Tape => self.tape(),
            Form::Drum => self.drum(),
        };
        loaded.map_err(Error::Refused)
    }

    fn cannot_load(&self, cause: impl Display) -> Diagnostic {
        let message = format!("cannot load {}: {cause}", self.name);
        Diagnostic::new(Severity::Error, message)
    }

    fn refusal(&self, cause: impl Display) -> Vec<Diagnostic> {
        vec![self.cannot_load(cause)]
    }

    fn saved_source(&self, compiler: Compiler) -> Compiled {
        let file = source_text(self.name, self.bytes).map_err(|error| vec![error])?;
        let stray_byte = zam_source::stray_byte(self.name, self.bytes);
        self.compile(compiler, &file, stray_byte)
    }

    /// The warnings about encodings come first, as they may be the cause of the errors.
    fn compile(
        &self,
        compiler: Compiler,
        file: &SourceFile,
        stray_byte: Option<Diagnostic>,
    ) -> Compiled {
        let modules = Modules::new(self.modules);
        let mut compiled = compiler(&Job {
            file,
            options: self.options,
            modules: &modules,
        });
        let messages = match &mut compiled {
            Ok(loaded) => &mut loaded.warnings,
            Err(errors) => errors,
        };
        messages.splice(..0, stray_byte.into_iter().chain(modules.into_warnings()));
        compiled
    }

    fn tape(&self) -> Compiled {
        match tape::read(self.bytes).map_err(|error| self.refusal(error))? {
            Tape::Program(image) => self.stored(&image),
            Tape::Text(rows) => self.punched_source(&rows).map_err(|errors| {
                // A tape that was put in the wrong way round is the cause of whatever else is
                // wrong.
                tape::wrong_way(&rows).map_or(errors, |turn| self.refusal(turn))
            }),
        }
    }

    fn punched_source(&self, rows: &[u8]) -> Compiled {
        let file = SourceFile::new(self.name, tape_code::decode(rows));
        let asked = self.options.language.and_then(Language::compiler);
        let Some(compiler) = asked.or_else(|| punched::language_on_tape(file.text())?.compiler())
        else {
            let cause = "it holds neither a binary program nor a SAKO or SAS source";
            let hint = "a data tape goes after --data; `zam tape decode` shows its text";
            return Err(vec![self.cannot_load(cause).hint(hint)]);
        };
        self.compile(compiler, &file, None)
    }

    fn drum(&self) -> Compiled {
        self.stored(&Image::from_bytes(self.bytes).map_err(|error| self.refusal(error))?)
    }

    fn stored(&self, image: &Image) -> Compiled {
        let own = image.model();
        if let Some(wanted) = self.options.machine.filter(|&wanted| wanted != own) {
            let cause = format!("it is for {}, not for {}", own.name(), wanted.name());
            return Err(self.refusal(cause));
        }
        let name = format!("{} (disassembled)", self.name);
        Ok(Loaded {
            program: Program::from_image(image, &name).map_err(|error| self.refusal(error))?,
            warnings: Vec::new(),
        })
    }
}
