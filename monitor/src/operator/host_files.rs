//! The host's files as the wide machine sees them: all on the tape in reader 2, and what is written on the tape from
//! punch 2. The Pascal library's `files.zir` describes both tapes.

use super::{DataTape, Operator};

const ESCAPE: u8 = 255;

/// A file that a program may use.
pub struct HostFile {
    /// The program's name for it, of up to [`HostFile::LONGEST_NAME`] bytes.
    pub name: String,
    /// Nothing if it does not exist.
    pub contents: Option<Vec<u8>>,
}

impl HostFile {
    pub const LONGEST_NAME: usize = 254;
    /// How many a program can be given.
    pub const MOST: usize = 254;
}

impl Operator {
    pub fn offer_files(&mut self, files: &[HostFile]) {
        let mut rows = Vec::new();
        for HostFile { name, contents } in files {
            let bytes = contents.as_deref().unwrap_or_default();
            let head = [contents.is_some().into()].into_iter().chain((bytes.len() as u32).to_be_bytes());
            rows.extend([name.len() as u8].into_iter().chain(name.bytes()).chain(head).chain(bytes.iter().copied()));
        }
        self.mount(1, DataTape::from_bytes("the files", rows));
    }

    /// The new contents of each of so many offered files, if the program has written it.
    pub fn written_files(&self, count: usize) -> Vec<Option<Vec<u8>>> {
        let (mut files, mut current, mut rows) = (vec![None; count], 0, self.punched[1].iter().copied());
        while let Some(row) = rows.next() {
            let order = if row == ESCAPE { rows.next().unwrap_or(0) } else { 0 };
            if order > 0 {
                current = usize::from(rows.next().unwrap_or(0)).wrapping_sub(1);
            }
            match (order, files.get_mut(current)) {
                (0, Some(Some(bytes))) => Vec::push(bytes, row),
                (1, Some(file)) => *file = Some(Vec::new()),
                _ => {}
            }
        }
        files
    }
}
