//! `--file`: the files that a Pascal or ALGOL 68 program may read and write.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use zam_emulator::Model;
use zam_monitor::HostFile;

use crate::failure::{Failure, Outcome};
use crate::files::place::{self, Place};
use crate::files::{self, Purpose};

/// Reads each file, and gives it with its path.
pub fn read_all(options: &[String], model: Model) -> Outcome<(Vec<HostFile>, Vec<PathBuf>)> {
    if options.len() > HostFile::MOST || !options.is_empty() && !model.is_wide() {
        let message = format!(
            "--file needs the machine zam2x, and serves up to {} files",
            HostFile::MOST
        );
        return Err(Failure::usage(message));
    }
    options.iter().map(|option| read(option)).collect()
}

/// option = [name "="] path
fn read(option: &str) -> Outcome<(HostFile, PathBuf)> {
    let (name, path) = option.split_once('=').unwrap_or((option, option));
    if name.is_empty() || name.len() > HostFile::LONGEST_NAME {
        let message = format!(
            "the name in --file has from 1 to {} bytes",
            HostFile::LONGEST_NAME
        );
        return Err(Failure::usage(message));
    }
    let path = Path::new(path);
    files::protect_inputs(path, Purpose::HostFile)?;
    let contents = can_be_read(path)
        .then(|| files::read_as(path, Purpose::HostFile))
        .transpose()?;
    if contents.is_none() && matches!(Place::of(path), Place::File(_)) {
        files::note_input(path, Purpose::HostFile);
    }
    let name = name.into();
    Ok((HostFile { name, contents }, path.into()))
}

/// The files are read before the program starts, so nothing is read that would wait for a typist or
/// for ever.
fn can_be_read(path: &Path) -> bool {
    if place::is_dash(path) {
        return !io::stdin().is_terminal();
    }
    path.exists()
        && !place::is_only_for_writing(path)
        && !matches!(Place::of(path), Place::Standard(_))
}
