//! Adds to a chapter just the library routines that it uses.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use zam_emulator::Model;
use zam_source::{SourceFile, closest};

use super::outline::{ChapterText, HeldLine, ParagraphText, Sieve};
use super::site::{Errors, Mistake, Site};
use crate::code::{Token, read};
use crate::library::LibraryFile;

/// Finds routines by name. Only those that are linked get parsed.
pub(super) struct Linker<'a> {
    files: &'a [SourceFile],
    /// The number of each routine's file, and those of its lines.
    routines: HashMap<&'static str, (usize, Range<u32>)>,
    model: Model,
}

impl<'a> Linker<'a> {
    /// The library's files must be the last of `files`.
    pub fn new(files: &'a [SourceFile], library: &[LibraryFile], model: Model) -> Linker<'a> {
        let mut routines = HashMap::new();
        for (file, own) in (files.len() - library.len()..).zip(library) {
            // Of namesakes, the first in the last file counts.
            for (name, lines) in own.contents().into_iter().rev() {
                routines.insert(name, (file, lines));
            }
        }
        Linker {
            files,
            routines,
            model,
        }
    }

    pub fn link(&self, chapter: &mut ChapterText<'a>, errors: &mut Errors) {
        let own: HashSet<Token> = (chapter.paragraphs.iter())
            .map(|paragraph| paragraph.name.key())
            .collect();
        let mut linked = HashSet::new();
        let mut next = 0;
        while let Some(paragraph) = chapter.paragraphs.get(next) {
            let sees_own = !paragraph.from_library;
            for (site, name) in paragraphs_named(paragraph) {
                let wanted = name.key();
                if sees_own && own.contains(&wanted) || linked.contains(&wanted) {
                    continue;
                }
                match self.routine(&wanted, errors) {
                    Some(routine) => {
                        chapter.paragraphs.push(routine);
                        linked.insert(wanted);
                    }
                    None => errors.push(site.report(self.missing(&name, &own))),
                }
            }
            next += 1;
        }
    }

    fn routine(&self, name: &str, errors: &mut Errors) -> Option<ParagraphText<'a>> {
        let (number, lines) = self.routines.get(name)?.clone();
        let (file, first) = (&self.files[number], lines.start);
        let (mut sieve, mut counting) = (Sieve::new(self.model), Vec::new());
        for (number, line) in (first..).zip(read::part(file, lines, errors)) {
            let site = Site { file, line: number };
            if sieve.passes(site, &line, errors) {
                counting.push((site, HeldLine::Parsed(line.into())));
            }
        }
        Some(ParagraphText {
            name: name.into(),
            site: Site { file, line: first },
            file: number,
            from_library: true,
            lines: counting,
        })
    }

    fn missing(&self, name: &Token, own: &HashSet<Token>) -> Mistake {
        let message = format!("there is no paragraph or library routine *{name} in this chapter");
        let mistake = Mistake::new(name.at, message);
        let known = (self.routines.keys().copied()).chain(own.iter().map(|name| &**name));
        match closest(&name.key(), known) {
            Some(near) => mistake.hint(format!("did you mean *{near}?")),
            None => mistake,
        }
    }
}

fn paragraphs_named<'a>(paragraph: &ParagraphText<'a>) -> Vec<(Site<'a>, Token)> {
    let mut names = Vec::new();
    for (site, statement) in paragraph.statements() {
        names.extend(statement.paragraphs().map(|name| (site, name.clone())));
    }
    names
}
