//! Reading users' files, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;
use zam_emulator::Machine;
use zam_monitor::DataTape;
use zam_source::SourceFile;

use crate::examples;
use crate::failure::{Failure, Outcome, Status};

pub const LARGEST_FILE: u64 = 256 << 20;

/// Reads a file, or the example that `example:NAME` names.
pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    if let Some(example) = examples::named_by(path)? {
        return Ok(example.text.into());
    }
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 > LARGEST_FILE => Err(Failure::file("read", path, "it is larger than 256 MiB")),
        Ok(_) => Ok(bytes),
        Err(error) => Err(Failure::file("read", path, error)),
    }
}

pub fn text(path: &Path, bytes: &[u8]) -> Outcome<SourceFile> {
    SourceFile::from_bytes(path.to_string_lossy(), bytes).map_err(|error| Failure::file("read", path, error))
}

pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

pub fn data_tape(path: &Path, machine: &Machine) -> Outcome<DataTape> {
    let (bytes, name) = (read(path)?, path.to_string_lossy());
    if !has_extension(path, "ptp") {
        return Ok(DataTape::from_text(&name, text(path, &bytes)?.text(), machine));
    }
    let rows = zam_sas::tape::rows(&bytes).map_err(|error| Failure::file("mount", path, error))?;
    Ok(DataTape::from_rows(&name, &rows, machine))
}

/// The file that a path leads to, whether or not it exists yet.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || Ok(folder(path).canonicalize()?.join(path.file_name().unwrap_or_default()));
    path.canonicalize().or_else(|_: io::Error| in_folder()).unwrap_or_else(|_: io::Error| path.into())
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Refuses an output that is one of the inputs, or another of the outputs.
pub fn keep_apart(inputs: &[&Path], outputs: &[&Path]) -> Outcome {
    for (place, output) in outputs.iter().enumerate().filter(|(_, output)| !is_device(output)) {
        if let Some(other) = inputs.iter().chain(&outputs[..place]).find(|other| resolved(other) == resolved(output)) {
            return Err(Failure::new(
                Status::Usage,
                format!("writing {} would overwrite {}", output.display(), other.display()),
            ));
        }
    }
    Ok(())
}

/// A file being written. It takes its place only when it is complete.
pub struct NewFile {
    path: PathBuf,
    file: File,
    /// A device, such as a terminal, is written directly.
    temporary: Option<NamedTempFile>,
}

impl NewFile {
    pub fn create(path: &Path) -> Outcome<NewFile> {
        let open = || {
            if is_device(path) {
                return Ok(NewFile {
                    path: path.into(),
                    file: File::options().write(true).open(path)?,
                    temporary: None,
                });
            }
            // Created as any new file is, and not as a private one.
            let create = |name: &Path| File::options().write(true).create_new(true).open(name);
            let temporary = tempfile::Builder::new().prefix(".zam").make_in(folder(&resolved(path)), create)?;
            match fs::metadata(path) {
                Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
                Ok(old) if old.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
                Ok(old) => temporary.as_file().set_permissions(old.permissions())?,
                Err(_) => {}
            }
            Ok(NewFile { path: path.into(), file: temporary.as_file().try_clone()?, temporary: Some(temporary) })
        };
        open().map_err(|error: io::Error| Failure::file("write", path, error))
    }

    pub fn handle(&self) -> Outcome<File> {
        self.file.try_clone().map_err(|error| self.failure(error))
    }

    pub fn failure(&self, error: io::Error) -> Failure {
        Failure::file("write", &self.path, error)
    }

    /// Adds the last bytes, and puts the file in its place.
    pub fn finish(mut self, bytes: &[u8]) -> Outcome {
        self.file.write_all(bytes).map_err(|error| self.failure(error))?;
        let Some(temporary) = self.temporary.take() else { return Ok(()) };
        self.file
            .sync_all()
            .and_then(|()| Ok(temporary.persist(resolved(&self.path))?))
            .map(drop)
            .map_err(|error| self.failure(error))
    }
}

/// Writes what was made from `input`.
pub fn write(input: &Path, output: &Path, bytes: &[u8]) -> Outcome {
    keep_apart(&[input], &[output])?;
    NewFile::create(output)?.finish(bytes)
}
