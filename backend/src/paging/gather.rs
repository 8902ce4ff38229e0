//! Gathers the program's lines, and those of the number routines that it uses, into steps and
//! blocks.

use zam_emulator::Size;
use zam_sas::LibraryFile;
use zam_sas::Origin;
use zam_sas::code::{Label, Line, Name, Order, Statement, Token, Value};

use super::code::{Block, Code, Entry, Named, Paragraph, Step, Target, Treatment};
use crate::generate::{CEILING, FLOOR};
use crate::{NUMBER_ROUTINES, library_file};

/// Routines that take the place of the wide machine's.
const REPLACEMENTS: LibraryFile = library_file!("paging/roots.sas");

#[derive(Default)]
struct Gatherer {
    code: Code,
    /// Paragraphs that have been referred to. The last is looked for first.
    wanted: Vec<Token>,
    /// Those that wait for the next step.
    quotations: Vec<String>,
}

/// The program with all its names declared, and each operand still unchanged.
pub fn gather(lines: Vec<Line>) -> Result<Code, String> {
    let mut gatherer = Gatherer::default();
    for name in [FLOOR, CEILING, "RESIDENT", "COPIES"] {
        gatherer
            .code
            .declare(Name::Shared(name.into()), Block::default());
    }
    gatherer.lines(lines, false);
    while let Some(name) = gatherer.wanted.pop() {
        if !gatherer
            .code
            .names
            .contains_key(&Name::Paragraph(name.clone()))
        {
            gatherer.lines(number_routine(&name)?, true);
        }
    }
    Ok(gatherer.code)
}

fn number_routine(name: &str) -> Result<Vec<Line>, String> {
    let mut files = [&REPLACEMENTS].into_iter().chain(NUMBER_ROUTINES);
    match files.find_map(|file| file.routine(name)) {
        Some(Ok(lines)) => Ok(lines),
        Some(Err(errors)) => Err(format!("internal error: {}", errors[0])),
        None => Err(format!(
            "internal error: there is no number routine *{name}"
        )),
    }
}

impl Gatherer {
    fn lines(&mut self, lines: Vec<Line>, is_library: bool) {
        for line in lines {
            for label in &line.labels {
                if let Label::Named(name) = label {
                    self.label(name, is_library);
                }
            }
            if let Some(statement) = line.statement {
                self.statement(statement, line.origin.as_deref().cloned());
            }
        }
    }

    fn label(&mut self, name: &Name, is_library: bool) {
        let next_step = self.code.steps.len();
        if let Name::Paragraph(name) = name {
            self.code.paragraphs.push(Paragraph {
                name: name.clone(),
                first: next_step,
                is_library,
                link: None,
            });
        }
        self.code
            .names
            .insert(self.in_full(name), Named::Step(next_step));
    }

    /// The paragraph in hand. The generator opens one before any instruction or name.
    fn paragraph(&self) -> usize {
        self.code.paragraphs.len() - 1
    }

    fn in_full(&self, name: &Name) -> Name {
        self.code.in_full(self.paragraph(), name)
    }

    fn statement(&mut self, statement: Statement, origin: Option<Origin>) {
        self.wanted.extend(statement.paragraphs().cloned());
        match statement {
            Statement::Order(order) => self.step(order, origin),
            Statement::Quotation(text) => self.quotations.push(text),
            Statement::Reserve(name, _, count) => {
                self.code
                    .declare(self.in_full(&name), Block::of_words(count.into()));
            }
            Statement::Table(name, size, values) => self.table(name, size, values),
            // The only `LOC`s are the stack's floor and the heap's ceiling, which are chosen anew.
            _ => {}
        }
    }

    fn step(&mut self, order: Order, origin: Option<Origin>) {
        self.code.steps.push(Step {
            order: order.map_operand(Target::Unchanged),
            treatment: Treatment::Kept,
            paragraph: self.paragraph(),
            quotations: std::mem::take(&mut self.quotations),
            origin,
        });
    }

    /// A row without a name goes on with the table before it.
    fn table(&mut self, name: Option<Name>, size: Size, values: Vec<Value>) {
        if let Some(name) = name {
            let table = Block {
                is_widened: size == Size::Short,
                ..Block::default()
            };
            self.code.declare(self.in_full(&name), table);
        }
        if let Some(table) = self.code.blocks.last_mut() {
            table.entries.extend(values.into_iter().map(Entry::Value));
            table.long_words = table.entries.len() as i64;
        }
    }
}
