//! `PR read` and `PR include`. The files are spliced into one text, since one may hold any part of
//! a program, and each place of that text is traced back to its own file.

use zam_source::{Diagnostic, Messages, SourceFile, Span};

use crate::parse;

/// Gives the file that a pragmat names, or says where that was looked for.
pub type Finder<'a> = &'a (dyn Fn(&str) -> Result<SourceFile, String> + Sync);

/// Files that read each other deeper than this are taken for a circle.
const DEEPEST: usize = 64;

/// A stretch of one file.
#[derive(Clone)]
struct Piece {
    /// In the whole text.
    start: usize,
    file: usize,
    /// In its own file.
    offset: usize,
}

/// A program with the files that it reads.
#[derive(Clone)]
pub struct Spliced {
    pub whole: SourceFile,
    /// The program's own is the first.
    pub files: Vec<SourceFile>,
    pieces: Vec<Piece>,
}

struct Splicer<'a> {
    find: Finder<'a>,
    text: String,
    files: Vec<SourceFile>,
    pieces: Vec<Piece>,
    errors: Vec<Diagnostic>,
}

/// Several paths may lead to one file.
fn is_same(one: &SourceFile, other: &SourceFile) -> bool {
    let [one_name, other_name] = [one, other].map(|file| file.name().rsplit('/').next());
    one_name == other_name && one.text() == other.text()
}

impl Splicer<'_> {
    fn copy(&mut self, file: usize, span: Span) {
        self.pieces.push(Piece {
            start: self.text.len(),
            file,
            offset: span.start,
        });
        self.text += &self.files[file].text()[span];
    }

    /// Looks beside the file that names it first. Gives the folder that it lies in too.
    fn look_for(&self, name: &str, folder: &str) -> Result<(SourceFile, String), String> {
        let at = |path: &str| {
            let folder = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
            Ok(((self.find)(path)?, folder.to_string()))
        };
        at(&[folder, name].concat()).or_else(|_: String| at(name))
    }

    /// `folder` is the way to the file from the program's own folder.
    fn add(&mut self, file: &SourceFile, folder: &str, depth: usize) {
        let number = self.files.len();
        self.files.push(file.clone());
        let mut copied = 0;
        for pragmat in parse::scan(file, &mut Messages::default()).pragmats {
            let Some(name) = pragmat.included(file) else {
                continue;
            };
            let error = |message| Diagnostic::error(file, file.span_of(name), message);
            match self.look_for(name, folder) {
                // Each file is read once.
                Ok((found, _)) if self.files.iter().any(|own| is_same(own, &found)) => {}
                Ok(_) if depth == DEEPEST => {
                    let message = format!("files read each other more than {DEEPEST} deep");
                    self.errors.push(error(message));
                }
                Ok((found, folder)) => {
                    self.copy(number, copied..pragmat.whole.end);
                    copied = pragmat.whole.end;
                    self.text.push('\n');
                    self.add(&found, &folder, depth + 1);
                    self.text.push('\n');
                }
                Err(why) => self
                    .errors
                    .push(error(format!("cannot read {name}")).hint(why)),
            }
        }
        self.copy(number, copied..file.text().len());
    }
}

impl Spliced {
    /// A program that reads no files.
    pub fn alone(program: &SourceFile) -> Spliced {
        let all = Piece {
            start: 0,
            file: 0,
            offset: 0,
        };
        Spliced {
            whole: program.clone(),
            files: vec![program.clone()],
            pieces: vec![all],
        }
    }

    pub fn new(program: &SourceFile, find: Finder<'_>) -> Result<Spliced, Vec<Diagnostic>> {
        // Most programs have no pragmat, and need no scanning here.
        let mut bold_words = program
            .text()
            .split(|next: char| !next.is_ascii_uppercase());
        if !bold_words.any(|word| parse::PRAGMAT_BRACKETS.contains(&word)) {
            return Ok(Spliced::alone(program));
        }
        let mut splicer = Splicer {
            find,
            text: String::new(),
            files: Vec::new(),
            pieces: Vec::new(),
            errors: Vec::new(),
        };
        splicer.add(program, "", 0);
        if !splicer.errors.is_empty() {
            return Err(splicer.errors);
        }
        Ok(Spliced {
            whole: SourceFile::new(program.name(), splicer.text),
            files: splicer.files,
            pieces: splicer.pieces,
        })
    }

    /// The number of the file in which a span of the whole text starts, and the span there.
    pub fn origin(&self, span: &Span) -> (usize, Span) {
        let later = self.pieces.partition_point(|own| own.start <= span.start);
        let piece = &self.pieces[later - 1];
        let start = span.start - piece.start + piece.offset;
        (piece.file, start..start + span.len())
    }

    /// A span of the whole text in the program's own file. A file that it reads counts as the
    /// pragmat.
    pub fn in_program(&self, span: &Span) -> Span {
        let place = |offset: usize| {
            let later = self.pieces.partition_point(|own| own.start <= offset);
            let mut onwards = self.pieces[later - 1..].iter();
            let own = onwards.find(|piece| piece.file == 0);
            own.map_or(0, |piece| piece.offset + offset.saturating_sub(piece.start))
        };
        place(span.start)..place(span.end)
    }

    /// A message about the whole text, with each mark in its own file.
    pub fn traced(&self, message: Diagnostic) -> Diagnostic {
        let mut traced = Diagnostic::new(message.severity(), message.message());
        for (file, span, label) in message.marks() {
            traced = if *file == self.whole {
                let (number, span) = self.origin(&span);
                traced.mark(&self.files[number], span, label)
            } else {
                traced.mark(file, span, label)
            };
        }
        message.hints().iter().fold(traced, Diagnostic::hint)
    }
}
