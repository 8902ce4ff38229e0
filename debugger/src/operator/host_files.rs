//! The host's files as the wide machine sees them: all on the tape in reader 2, and what is written
//! on the tape from punch 2. The Pascal library's `files.zir` and `byte_files.zir` describe both
//! tapes.

use zam_source::{Diagnostic, SourceFile, Span};

use super::{DataTape, Operator, doubts};

/// On the tape from the punch it comes before an order and the number of a file, or before a 0
/// that stands for itself.
const ESCAPE: u8 = 255;
/// The order that empties a file. Any other only chooses it.
const REWRITE: u8 = 1;
/// The order that tells of a file being read as bytes.
const READ_AS_BYTES: u8 = 3;
/// It ends each of the two parts of the tape in the reader.
const END_OF_PART: u8 = 255;
/// How a typed file begins.
const TYPED_FILE: &[u8] = b"ZAM WORDS ";

/// A file that a program may use.
pub struct HostFile {
    /// The program's name for it, of up to [`HostFile::LONGEST_NAME`] bytes.
    pub name: String,
    /// Nothing if it does not exist.
    pub contents: Option<Vec<u8>>,
}

impl HostFile {
    /// In bytes.
    pub const LONGEST_NAME: usize = 254;
    /// How many a program can be given.
    pub const MOST: usize = 254;
}

/// What a program has done with a file.
#[derive(Clone, Default)]
struct Handling {
    written: Option<Vec<u8>>,
    is_read_as_bytes: bool,
}

fn push_contents(rows: &mut Vec<u8>, bytes: &[u8]) {
    rows.extend((bytes.len() as u32).to_be_bytes());
    rows.extend(bytes);
}

/// The doubts about lines of nothing but numbers, for a program that reads nothing else.
fn misread_numbers(file: &SourceFile, grouped: Vec<Span>) -> Vec<Diagnostic> {
    let text = file.text();
    let is_numbers = |line: &str| line.split_whitespace().all(doubts::is_numeric);
    let lines = text.lines().filter(|line| is_numbers(line));
    let first_commas = lines.filter_map(|line| Some(file.span_of(line).start + line.find(',')?));
    let mut found: Vec<_> = first_commas
        .filter_map(|place| doubts::cut_at(text, place))
        .collect();
    let line_of = |number: &Span| file.line_of(number.start);
    for numbers in grouped.chunk_by(|one, next| line_of(one) == line_of(next)) {
        if is_numbers(file.line(line_of(&numbers[0]))) {
            let doubt = |number: &Span| doubts::grouped(text, number.clone());
            found.extend(numbers.iter().filter_map(doubt));
        }
    }
    doubts::warnings(file, found)
}

impl Operator {
    /// Offers files as they were saved, each with its path for warnings. A text gets its one form,
    /// as every text does. A typed file goes as it is, and so does what the program reads as bytes.
    pub fn offer_saved_files(&mut self, mut files: Vec<HostFile>, paths: &[String]) {
        let reads_only_numbers = self.reads_only_numbers();
        let (mut warnings, mut saved_forms) = (Vec::new(), Vec::new());
        for (number, (file, path)) in files.iter_mut().zip(paths).enumerate() {
            let is_text = |bytes: &&mut Vec<u8>| !bytes.starts_with(TYPED_FILE);
            let Some(bytes) = file.contents.as_mut().filter(is_text) else {
                continue;
            };
            let Ok(data) = zam_source::decode_data(bytes) else {
                continue;
            };
            let (text, grouped) = zam_source::ungroup(&data);
            warnings.extend(zam_source::stray_byte(path, bytes).map(|warning| (number, warning)));
            if reads_only_numbers {
                let misread = misread_numbers(&SourceFile::new(path, &text), grouped);
                warnings.extend(misread.into_iter().map(|warning| (number, warning)));
            }
            if *bytes != text.as_bytes() {
                saved_forms.push((number, std::mem::replace(bytes, text.into_bytes())));
            }
        }
        self.mount_files(&files, &saved_forms);
        self.readers[1].lookout.of_host_files = warnings;
    }

    /// The files lie on the program's heap, where their reading cannot be watched. One that it
    /// wrote was no data, and one that it read as bytes no text.
    pub(super) fn take_host_file_warnings(&mut self) -> Vec<Diagnostic> {
        let warnings = std::mem::take(&mut self.readers[1].lookout.of_host_files);
        let Some(&(last, _)) = warnings.last().filter(|_| self.rows_read(1) > 0) else {
            return Vec::new();
        };
        let files = self.handled_files(last + 1);
        let is_data = |file: &Handling| file.written.is_none() && !file.is_read_as_bytes;
        warnings
            .into_iter()
            .filter(|&(number, _)| is_data(&files[number]))
            .map(|(_, warning)| warning)
            .collect()
    }

    /// Mounts the tape from which the program reads these files.
    pub fn offer_files(&mut self, files: &[HostFile]) {
        self.mount_files(files, &[]);
    }

    /// The saved forms come after the end of the first part, where only programs with files of
    /// bytes look. Each has the place of its file.
    fn mount_files(&mut self, files: &[HostFile], saved_forms: &[(usize, Vec<u8>)]) {
        let mut rows = Vec::new();
        for HostFile { name, contents } in files {
            rows.push(name.len() as u8);
            rows.extend(name.bytes());
            rows.push(contents.is_some().into());
            push_contents(&mut rows, contents.as_deref().unwrap_or_default());
        }
        rows.push(END_OF_PART);
        for (place, bytes) in saved_forms {
            rows.push((place + 1) as u8);
            push_contents(&mut rows, bytes);
        }
        self.mount(1, DataTape::from_bytes("the files", rows));
    }

    /// The new contents of each of so many offered files, if the program has written it.
    pub fn written_files(&self, count: usize) -> Vec<Option<Vec<u8>>> {
        let files = self.handled_files(count).into_iter();
        files.map(|file| file.written).collect()
    }

    fn handled_files(&self, count: usize) -> Vec<Handling> {
        let mut files = vec![Handling::default(); count];
        let mut current = 0;
        let mut rows = self.punched[1].iter().copied();
        while let Some(row) = rows.next() {
            let order = match row {
                ESCAPE => rows.next().filter(|&order| order > 0),
                _ => None,
            };
            if order.is_some() {
                // The files are numbered from 1.
                current = usize::from(rows.next().unwrap_or(0)).wrapping_sub(1);
            }
            match (order, files.get_mut(current)) {
                (
                    None,
                    Some(Handling {
                        written: Some(bytes),
                        ..
                    }),
                ) => bytes.push(row),
                (Some(REWRITE), Some(file)) => file.written = Some(Vec::new()),
                (Some(READ_AS_BYTES), Some(file)) => file.is_read_as_bytes = true,
                _ => {}
            }
        }
        files
    }
}
