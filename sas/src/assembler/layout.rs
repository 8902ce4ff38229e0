//! Gives every line and name of a chapter its address: code upward from 0, working cells downward.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use zam_emulator::{Access, Model, Size};

use super::outline::{ChapterText, ParagraphText};
use super::site::{Errors, Site};
use crate::code::{Label, Name, Spot, Statement, Token, Value};

/// Addresses are signed and wide here, so that a chapter that is too big can still be measured.
pub(super) type Place = i64;

/// Six-bit characters in a short word.
pub(super) const CHARACTERS_PER_CELL: usize = 3;

/// What a name stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Definition {
    pub address: Place,
    /// The length and number of the cells of a variable. Labels have none.
    pub cells: Option<(Size, u32)>,
}

impl Definition {
    fn label(address: Place) -> Definition {
        Definition {
            address,
            cells: None,
        }
    }

    fn variable(address: Place, size: Size, count: u32) -> Definition {
        Definition {
            address,
            cells: Some((size, count)),
        }
    }
}

/// Names in capitals, each with what it stands for and where that is said.
pub(super) type Names<'a> = HashMap<Token, (Definition, Site<'a>, Spot)>;

/// The addresses inside a paragraph.
#[derive(Default)]
pub(super) struct Scope<'a> {
    pub start: Place,
    pub names: Names<'a>,
    /// The address of each line of the paragraph.
    pub lines: Vec<Place>,
}

#[derive(Default)]
pub(super) struct Layout<'a> {
    /// One for each paragraph.
    pub scopes: Vec<Scope<'a>>,
    pub shared: Names<'a>,
    /// Paragraphs by whether they are the library's, and by name.
    paragraphs: HashMap<(bool, Token), usize>,
    /// The address after the highest line.
    pub code_end: Place,
    pub library_size: Place,
    /// The lowest working cell.
    pub work_start: Place,
}

/// The cells of a `TEK`, which end with a character 0.
fn text_cells(parts: &[Value]) -> u32 {
    let length = |part: &Value| match part {
        Value::Text(text) => text.chars().count(),
        _ => 1,
    };
    (parts.iter().map(length).sum::<usize>() / CHARACTERS_PER_CELL + 1) as u32
}

/// The name, length and number of the cells that a statement fills in the code.
fn filled_by(statement: &Statement, model: Model) -> Option<(Option<&Name>, Size, u32)> {
    match statement {
        Statement::Order(_) => Some((None, model.instruction_size(), 1)),
        Statement::Table(name, size, values) => Some((name.as_ref(), *size, values.len() as u32)),
        Statement::Cell(name, size, _) => Some((Some(name), *size, 1)),
        Statement::Text(name, parts) => Some((name.as_ref(), Size::Short, text_cells(parts))),
        _ => None,
    }
}

fn aligned(place: Place, size: Size) -> Place {
    place + place.rem_euclid(size.cells().into())
}

fn short_words(size: Size, count: u32) -> Place {
    Place::from(count) * Place::from(size.cells())
}

impl<'a> Layout<'a> {
    /// Lays out a chapter whose working cells lie below `work_top`.
    pub fn new(
        chapter: &ChapterText<'a>,
        model: Model,
        work_top: Place,
        errors: &mut Errors,
    ) -> Layout<'a> {
        let mut layout = Layout {
            work_start: work_top,
            ..Layout::default()
        };
        let mut next = 0;
        for paragraph in &chapter.paragraphs {
            layout.open_scope(paragraph, errors);
            if paragraph.from_library {
                let first = layout.code_end;
                layout.library_size += layout.place_lines(paragraph, first, model, errors) - first;
            } else {
                next = layout.place_lines(paragraph, next, model, errors);
            }
        }
        // After all WYM blocks, so that chapters that declare the same blocks share them.
        for (number, paragraph) in chapter.paragraphs.iter().enumerate() {
            layout.place_undeclared(number, paragraph);
        }
        layout
    }

    fn open_scope(&mut self, paragraph: &ParagraphText<'a>, errors: &mut Errors) {
        let ParagraphText { name, site, .. } = paragraph;
        let key = (paragraph.from_library, name.key());
        if self.paragraphs.insert(key, self.scopes.len()).is_some() {
            errors.push(site.error(name.at, format!("there is already a paragraph *{name}")));
        }
        self.scopes.push(Scope::default());
    }

    /// Places a paragraph from `next` on, and gives the address that follows it.
    fn place_lines(
        &mut self,
        paragraph: &ParagraphText<'a>,
        mut next: Place,
        model: Model,
        errors: &mut Errors,
    ) -> Place {
        let (mut waiting_labels, mut start) = (Vec::new(), None);
        self.scope().lines.reserve_exact(paragraph.lines.len());
        for &(site, ref line) in &paragraph.lines {
            for label in &line.labels {
                match label {
                    Label::Origin(address) => next = Place::from(*address),
                    Label::Named(Name::Paragraph(_)) => {}
                    Label::Named(name) => waiting_labels.push((site, name)),
                }
            }
            if let Some(Statement::Reserve(name, size, count)) = &line.statement {
                let block = self.reserve(*size, *count);
                self.define((site, name), block, errors);
            }
            let filled = line
                .statement
                .as_ref()
                .and_then(|own| filled_by(own, model));
            let Some((name, size, count)) = filled else {
                self.scope().lines.push(next);
                continue;
            };
            let address = aligned(next, size);
            for label in waiting_labels.drain(..) {
                self.define(label, Definition::label(address), errors);
            }
            if let Some(name) = name {
                let table = Definition::variable(address, size, count);
                self.define((site, name), table, errors);
            }
            start.get_or_insert(address);
            next = address + short_words(size, count);
            self.code_end = self.code_end.max(next);
            self.scope().lines.push(address);
        }
        for label in waiting_labels {
            self.define(label, Definition::label(next), errors);
        }
        self.scope().start = start.unwrap_or(next);
        next
    }

    /// That of the paragraph in hand.
    fn scope(&mut self) -> &mut Scope<'a> {
        let last = self.scopes.len() - 1;
        &mut self.scopes[last]
    }

    /// Takes working cells.
    fn reserve(&mut self, size: Size, count: u32) -> Definition {
        let lowest = self.work_start - short_words(size, count);
        self.work_start = lowest - lowest.rem_euclid(size.cells().into());
        Definition::variable(self.work_start, size, count)
    }

    fn define(
        &mut self,
        (site, name): (Site<'a>, &Name),
        definition: Definition,
        errors: &mut Errors,
    ) {
        let token = name.token();
        let names = match name {
            Name::Shared(_) => &mut self.shared,
            _ => &mut self.scope().names,
        };
        match names.entry(token.key()) {
            Entry::Vacant(entry) => {
                entry.insert((definition, site, token.at));
            }
            Entry::Occupied(entry) => {
                let &(_, first, at) = entry.get();
                let error = site.error(token.at, format!("{token} is defined twice"));
                errors.push(error.mark(first.file, first.span(at), "first here"));
            }
        }
    }

    /// A variable that is only used gets a working cell, long if any use is.
    fn place_undeclared(&mut self, number: usize, paragraph: &ParagraphText<'a>) {
        let mut sizes: HashMap<Token, Size> = HashMap::new();
        let mut in_order = Vec::new();
        for (name, order) in paragraph.statements().flat_map(|(_, own)| own.uses()) {
            let Name::Local(token) = name else { continue };
            let (key, access) = (token.key(), order.operation.info().access);
            let is_data = matches!(access, Access::Read | Access::Write | Access::Transfer);
            if !is_data || token.is_label() || self.scopes[number].names.contains_key(&key) {
                continue;
            }
            let size = sizes.entry(key).or_insert_with_key(|key| {
                in_order.push(key.clone());
                Size::Short
            });
            if order.size == Size::Long {
                *size = Size::Long;
            }
        }
        // Long cells first, so that none needs a gap.
        in_order.sort_by_key(|key| sizes[key] == Size::Short);
        for key in in_order {
            let entry = (
                self.reserve(sizes[&key], 1),
                paragraph.site,
                Spot::default(),
            );
            self.scopes[number].names.insert(key, entry);
        }
    }

    /// What a name means in a paragraph. The resident cells' names are the caller's to add.
    pub fn find(&self, name: &Name, paragraph: usize, from_library: bool) -> Option<Definition> {
        let scope = |name: &Token| {
            let own = self.paragraphs.get(&(from_library, name.key()));
            let number = own.or_else(|| self.paragraphs.get(&(true, name.key())))?;
            self.scopes.get(*number)
        };
        let names = match name {
            Name::Local(_) => &self.scopes[paragraph].names,
            Name::Shared(_) => &self.shared,
            Name::Paragraph(name) => return Some(Definition::label(scope(name)?.start)),
            Name::Within(words) => &scope(&words[0])?.names,
        };
        names.get(&name.token().key()).map(|entry| entry.0)
    }
}
