//! For each language: its compiler, its options, its usual machine, and the library that it needs.

use zam_backend::{NUMBER_ROUTINES, Settings};
use zam_emulator::Model;
use zam_sas::Translation;
use zam_source::{Diagnostic, SourceFile};

use crate::text::Modules;
use crate::{Loaded, Options};

/// All that a compiler is given.
pub(crate) struct Job<'a> {
    pub file: &'a SourceFile,
    pub options: &'a Options,
    pub modules: &'a Modules<'a>,
}

pub(crate) type Compiled = Result<Loaded, Vec<Diagnostic>>;
pub(crate) type Compiler = fn(&Job<'_>) -> Compiled;

pub(crate) fn sas(job: &Job<'_>) -> Compiled {
    let named = job.options.machine.or(zam_sas::declared_model(job.file));
    let model = named.unwrap_or(Model::Zam2);
    let library = if model.is_wide() {
        NUMBER_ROUTINES.to_vec()
    } else {
        [zam_sako::LIBRARY, NUMBER_ROUTINES].concat()
    };
    Ok(Loaded {
        program: zam_sas::assemble(job.file, model, &library)?,
        warnings: Vec::new(),
    })
}

pub(crate) fn sako(job: &Job<'_>) -> Compiled {
    let mut options = zam_sako::Options::new(job.options.machine.unwrap_or(Model::Zam2));
    options.checked = job.options.checked;
    options.optional = job.options.optional;
    let (translation, warnings) = zam_sako::compile(job.file, &options)?;
    let program = zam_sas::assemble_translation(&translation, options.model, zam_sako::LIBRARY)?;
    Ok(Loaded { program, warnings })
}

pub(crate) fn zurich(job: &Job<'_>) -> Compiled {
    dialect(job, |settings| {
        Ok((zam_zurich::compile(job.file, settings)?, Vec::new()))
    })
}

pub(crate) fn iverson(job: &Job<'_>) -> Compiled {
    dialect(job, |settings| {
        Ok((zam_iverson::compile(job.file, settings)?, Vec::new()))
    })
}

pub(crate) fn algol68(job: &Job<'_>) -> Compiled {
    dialect(job, |settings| {
        let find = |name: &str| job.modules.read(name);
        let translation = zam_algol68::compile_with_files(job.file, settings, &find)?;
        Ok((translation, Vec::new()))
    })
}

pub(crate) fn pascal_xsc(job: &Job<'_>) -> Compiled {
    pascal(job, false)
}

pub(crate) fn iso_pascal(job: &Job<'_>) -> Compiled {
    pascal(job, true)
}

fn pascal(job: &Job<'_>, is_iso: bool) -> Compiled {
    dialect(job, |settings| {
        let mut options = zam_pascal_xsc::Options::new(settings.model);
        options.optimize = settings.optimize;
        options.iso = is_iso;
        options.checks = !job.options.no_checks;
        options.strict = job.options.strict;
        let find = |name: &str| job.modules.read(&format!("{}.p", name.to_lowercase()));
        zam_pascal_xsc::compile(job.file, &options, &find)
    })
}

/// What the languages over the back end share. `translate` gives SAS and warnings.
fn dialect(
    job: &Job<'_>,
    translate: impl FnOnce(Settings) -> Result<(Translation, Vec<Diagnostic>), Vec<Diagnostic>>,
) -> Compiled {
    let model = job.options.machine.unwrap_or(Model::Zam2x);
    let mut settings = Settings::from(model);
    settings.optimize = !job.options.no_optimize;
    let (translation, warnings) = translate(settings)?;
    let program = zam_sas::assemble_translation(&translation, model, NUMBER_ROUTINES)?;
    Ok(Loaded { program, warnings })
}
