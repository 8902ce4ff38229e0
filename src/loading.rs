//! Reading a program and its modules from files, for the toolchain.

use std::path::{Path, PathBuf};

use zam_sas::Program;
use zam_toolchain::{Error, LANGUAGES, Language, Loaded, ModuleFile};

use crate::arguments::LoadOptions;
use crate::examples;
use crate::failure::{self, Failure, Outcome};
use crate::files::{self, Purpose, place};

/// Loads a program and shows its warnings.
pub fn load(path: &Path, options: &LoadOptions) -> Outcome<Program> {
    let loaded = load_quietly(path, options)?;
    failure::show(&loaded.warnings);
    Ok(loaded.program)
}

/// Loads a program, and leaves its warnings to the caller.
pub fn load_quietly(path: &Path, options: &LoadOptions) -> Outcome<Loaded> {
    // A drum image may be run in place.
    let purpose = match extension_for(path, options) {
        Some("drum") => Purpose::Drum,
        _ => Purpose::Plain,
    };
    load_bytes(path, &files::read_as(path, purpose)?, options)
}

/// The extension of the language that `--lang` or the path names.
pub fn extension_for(path: &Path, options: &LoadOptions) -> Option<&'static str> {
    let language = options.lang.or(Language::of_file(&files::name(path)));
    language.map(Language::extension)
}

/// Loads a program whose file has been read.
pub fn load_bytes(path: &Path, bytes: &[u8], options: &LoadOptions) -> Outcome<Loaded> {
    let load = if place::is_dash(path) {
        zam_toolchain::load_stream
    } else {
        zam_toolchain::load
    };
    let folders = module_folders(path, options)?;
    let find = |wanted: &str| find_module(wanted, &folders);
    let loaded = load(&files::name(path), bytes, &options.for_toolchain(), &find);
    loaded.map_err(|error| match error {
        Error::NoLanguage => no_language(path),
        Error::Refused(messages) => messages.into(),
    })
}

fn no_language(path: &Path) -> Failure {
    if place::is_dash(path) {
        return Failure::usage("a source on standard input needs --lang");
    }
    let dotted = |language: &Language| format!(".{}", language.extension());
    let mut extensions: Vec<String> = LANGUAGES.iter().map(dotted).collect();
    let last = extensions.pop().unwrap_or_default();
    let others = extensions.join(", ");
    let message = format!("the extension of {} names no language", path.display());
    let hint = format!("the extensions are {others} and {last}; --lang names the language");
    Failure::usage(message).hint(hint)
}

/// The program's own folder, which an example lacks, and then those of `-I`.
fn module_folders<'a>(program: &'a Path, options: &'a LoadOptions) -> Outcome<Vec<&'a Path>> {
    let is_example = examples::named_by(program)?.is_some();
    let own = (!is_example).then(|| place::folder(program));
    let included = options.include.iter().map(PathBuf::as_path);
    Ok(own.into_iter().chain(included).collect())
}

fn find_module(wanted: &str, folders: &[&Path]) -> Result<ModuleFile, String> {
    let Some(path) = folders
        .iter()
        .find_map(|folder| in_any_case(folder, wanted))
    else {
        let named = |folder: &&Path| format!("in {}, ", folder.display());
        let mut places: String = folders.iter().map(named).collect();
        if wanted.ends_with(".p") {
            places += "and among the built-in modules";
        }
        let places = places.trim_end_matches(", ");
        return Err(format!(
            "{wanted} was looked for {places}; -I FOLDER adds a place"
        ));
    };
    let path = path.strip_prefix(".").unwrap_or(&path);
    let message = |failure: Failure| failure.messages[0].message().to_string();
    Ok(ModuleFile {
        name: files::name(path).into(),
        bytes: files::read(path).map_err(message)?,
    })
}

/// Of several files whose names differ only in case, the one that is spelt as wanted, and else the
/// one with the most small letters first.
fn in_any_case(folder: &Path, wanted: &str) -> Option<PathBuf> {
    if folder.join(wanted).is_file() {
        return Some(folder.join(wanted));
    }
    let wanted = wanted.to_lowercase();
    let entries = std::fs::read_dir(folder).ok()?.flatten();
    entries
        .filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == wanted)
        .map(|entry| entry.path())
        .max()
}
