//! Sorts the lines of a program into chapters and paragraphs.

use std::ops::Deref;

use zam_emulator::Model;
use zam_source::{Diagnostic, SourceFile, Span};

use super::site::{Errors, Site};
use crate::code::{Label, Line, Name, Operand, Spot, Statement, Token};

/// The name of a program's only chapter, if it has no `ROZ`.
const UNNAMED_CHAPTER: &str = "0";

/// A line of the program itself, or one that was parsed from the library. A `Cow` would take the
/// room of a whole line for either.
pub(super) enum HeldLine<'a> {
    Own(&'a Line),
    Parsed(Box<Line>),
}

impl Deref for HeldLine<'_> {
    type Target = Line;

    fn deref(&self) -> &Line {
        match self {
            HeldLine::Own(line) => line,
            HeldLine::Parsed(line) => line,
        }
    }
}

pub(super) type SitedLine<'a> = (Site<'a>, HeldLine<'a>);

pub(super) struct ParagraphText<'a> {
    /// Empty for the lines in front of the first paragraph name.
    pub name: Token,
    /// The line that opens it.
    pub site: Site<'a>,
    /// The number of its file.
    pub file: usize,
    /// The library's paragraphs see only each other, whatever names a program uses.
    pub from_library: bool,
    pub lines: Vec<SitedLine<'a>>,
}

impl<'a> ParagraphText<'a> {
    fn new(name: Token, site: Site<'a>) -> ParagraphText<'a> {
        ParagraphText {
            name,
            site,
            file: 0,
            from_library: false,
            lines: Vec::new(),
        }
    }

    pub fn statements(&self) -> impl Iterator<Item = (Site<'a>, &Statement)> {
        (self.lines.iter()).filter_map(|(site, line)| Some((*site, line.statement.as_ref()?)))
    }
}

pub(super) struct ChapterText<'a> {
    pub name: Token,
    /// The `ROZ`, or the first line.
    pub site: Site<'a>,
    heading: Spot,
    pub entry: Option<Operand>,
    pub paragraphs: Vec<ParagraphText<'a>>,
}

impl<'a> ChapterText<'a> {
    fn new(name: Token, site: Site<'a>, heading: Spot) -> ChapterText<'a> {
        ChapterText {
            name,
            site,
            heading,
            entry: None,
            paragraphs: vec![ParagraphText::new(Token::default(), site)],
        }
    }

    pub fn heading(&self) -> Span {
        self.site.span(self.heading)
    }

    /// An error that concerns the whole chapter.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.site.error(self.heading, message)
    }

    fn add(&mut self, (site, line): SitedLine<'a>) {
        for label in &line.labels {
            if let Label::Named(Name::Paragraph(name)) = label {
                self.paragraphs.push(ParagraphText::new(name.clone(), site));
            }
        }
        if let Some(paragraph) = self.paragraphs.last_mut() {
            paragraph.lines.push((site, line));
        }
    }
}

#[derive(Default)]
pub(super) struct Outline<'a> {
    pub chapters: Vec<ChapterText<'a>>,
    /// The operand of `STA`.
    pub start: Option<(Site<'a>, Operand)>,
}

/// Follows the `DLA`s of a file, to tell which of its lines count for a machine.
pub(super) struct Sieve {
    model: Model,
    counts: bool,
}

impl Sieve {
    pub fn new(model: Model) -> Sieve {
        Sieve {
            model,
            counts: true,
        }
    }

    /// Whether the next line counts.
    pub fn passes(&mut self, site: Site<'_>, line: &Line, errors: &mut Errors) -> bool {
        let Some(Statement::OnlyFor(models)) = &line.statement else {
            return self.counts && !line.is_idle();
        };
        let model = self.model;
        let is_meant =
            |named: &Model| *named == model || (*named, model) == (Model::Zam2, Model::Zam2OneDrum);
        self.counts = models.is_empty() || models.iter().any(is_meant);
        if !line.labels.is_empty() {
            errors.push(site.error(line.at, "DLA takes no label"));
        }
        false
    }
}

fn is_structural(line: &Line) -> bool {
    matches!(
        line.statement,
        Some(Statement::Chapter(..) | Statement::Start(_) | Statement::Machine(_))
    )
}

impl<'a> Outline<'a> {
    pub fn new(
        file: &'a SourceFile,
        lines: &'a [Line],
        model: Model,
        errors: &mut Errors,
    ) -> Outline<'a> {
        let mut outline = Outline::default();
        let mut has_ended = false;
        let mut sieve = Sieve::new(model);
        for (number, line) in (1..).zip(lines) {
            let site = Site { file, line: number };
            if !sieve.passes(site, line, errors) {
                continue;
            }
            if has_ended {
                errors.push(site.error(line.at, "STA ends the program, but more follows it"));
                break;
            }
            has_ended = matches!(line.statement, Some(Statement::Start(_)));
            outline.add((site, HeldLine::Own(line)), model, errors);
            outline.make_room(&lines[number as usize..]);
        }
        if outline.chapters.is_empty() && errors.is_empty() {
            errors.push(Diagnostic::error(file, 0..0, "the program is empty"));
        }
        outline
    }

    /// Gives a paragraph that has just begun the room for its other lines. Growing by steps would
    /// leave as much again in holes.
    fn make_room(&mut self, following: &[Line]) {
        let chapter = self.chapters.last_mut();
        let paragraph = chapter.and_then(|own| own.paragraphs.last_mut());
        if let Some(paragraph) = paragraph.filter(|own| own.lines.len() == 1) {
            let opens = |label: &Label| matches!(label, Label::Named(Name::Paragraph(_)));
            let goes_on = |line: &&Line| !is_structural(line) && !line.labels.iter().any(opens);
            let others = following.iter().take_while(goes_on).count();
            paragraph.lines.reserve_exact(others);
        }
    }

    fn add(&mut self, (site, line): SitedLine<'a>, model: Model, errors: &mut Errors) {
        if is_structural(&line) && !line.labels.is_empty() {
            errors.push(site.error(line.at, "this directive takes no label"));
        }
        match &line.statement {
            Some(Statement::Machine(wanted)) if *wanted != model => {
                let (wanted, given) = (wanted.name(), model.name());
                let message = format!("the program is written for {wanted}, not for {given}");
                errors.push(site.error(line.at, message));
            }
            Some(Statement::Machine(_)) => {}
            Some(Statement::Start(place)) => self.start = place.clone().map(|place| (site, place)),
            Some(Statement::Chapter(name, entry)) => {
                let is_namesake = |chapter: &ChapterText| chapter.name.eq_ignore_ascii_case(name);
                if self.chapters.iter().any(is_namesake) {
                    errors.push(site.error(name.at, format!("there is already a chapter {name}")));
                }
                self.chapters.push(ChapterText {
                    entry: entry.as_deref().cloned(),
                    ..ChapterText::new(name.clone(), site, line.at)
                });
            }
            _ => {
                if self.chapters.is_empty() {
                    let unnamed = ChapterText::new(UNNAMED_CHAPTER.into(), site, line.at);
                    self.chapters.push(unnamed);
                }
                if let Some(chapter) = self.chapters.last_mut() {
                    chapter.add((site, line));
                }
            }
        }
    }
}
