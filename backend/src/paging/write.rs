//! The lines of a paged program, and its source map. The kernel, each run of tables and each
//! segment is a chapter.

use std::collections::HashMap;
use std::sync::Arc;

use zam_emulator::Operation::{self, *};
use zam_emulator::{Model, Size};
use zam_sas::code::{Label, Line, Name, Operand, Order, Statement, Token, Value, parse};
use zam_sas::paging::{SIGNATURE, segment_name};
use zam_sas::{Origin, Role, SourceMap};
use zam_source::SourceFile;

use super::code::{COPIES, Code, Entry, Target, Treatment};
use super::flow::Flow;
use super::plan::{
    COPIES_START, DATA, FETCHED, GO, IN_TRANSIT, KEPT_B, MARK, PROGRAM_WORDS, RESIDENT,
    RESIDENT_WORDS, SLOT_NUMBERS, SLOT_WORDS, too_big,
};
use super::rewrite::TO_DRUM;
use super::segment::{Address, Exit, Segment, Word};
use crate::generate::{FRAME, Generated, title};

/// Its figures stand in braces.
const KERNEL: &str = include_str!("../../paging/kernel.sas");
const KERNEL_CHAPTER: &str = "KERNEL";
/// The long words of a chapter of tables, which lies where the slots are.
const TABLE_WORDS: usize = 336;
const WORDS_A_LINE: usize = 12;
/// At most the short words that such a chapter takes on the drum beyond its tables.
const COPYING_WORDS: usize = 24;
/// The short words that a segment's records take on the drum beyond its own.
const HEADINGS: usize = 4;
/// The resident cells, the kernel and the start.
const SYSTEM_WORDS: usize = 160;
/// The directory of segments is a chapter, so it must fit the store.
const LARGEST_DIRECTORY: usize = 950;

struct Writer<'a> {
    code: &'a Code,
    flow: &'a Flow,
    /// The place of each step that is a target.
    places: HashMap<usize, i64>,
    lines: Vec<Line>,
}

/// The whole program. `numbers` has one for each segment.
pub fn program(
    code: &Code,
    flow: &Flow,
    segments: &[Segment],
    numbers: &[usize],
    mut map: SourceMap,
) -> Result<Generated, String> {
    let tables: Vec<&Entry> = code.blocks.iter().flat_map(|own| &own.entries).collect();
    let directory = numbers.iter().max().map_or(0, |highest| highest + 1);
    let code_words: usize = segments.iter().map(|own| own.size(flow) + HEADINGS).sum();
    let table_words = 2 * tables.len() + COPYING_WORDS * (tables.len() / TABLE_WORDS + 1);
    let size = code_words + table_words + directory + SYSTEM_WORDS;
    if size > PROGRAM_WORDS || directory > LARGEST_DIRECTORY {
        return Err(too_big("the program needs", size, PROGRAM_WORDS));
    }
    let mut writer = Writer {
        code,
        flow,
        places: HashMap::new(),
        lines: Vec::new(),
    };
    for (segment, &number) in segments.iter().zip(numbers) {
        let places = (segment.labels.iter()).map(|&(step, word)| (step, place(number, word)));
        writer.places.extend(places);
    }
    writer.add(Statement::Comment(format!(
        "{}, compiled for the ZAM-2",
        title(&map)
    )));
    writer.add(Statement::Machine(Model::Zam2));
    writer.kernel()?;
    writer.tables(&tables);
    writer.directory(numbers, directory);
    for (segment, &number) in segments.iter().zip(numbers) {
        writer.segment(segment, number);
    }
    add_addresses(&mut map, code);
    let lines = writer.lines;
    Ok(Generated { lines, map })
}

/// The variables and links have no names in the SAS, so the monitor is told where they lie.
fn add_addresses(map: &mut SourceMap, code: &Code) {
    let address = |name: Name| code.block_named(&name).map(|block| block.address as u32);
    for variable in &mut map.variables {
        variable.address = address(match variable.symbol.strip_prefix('×') {
            Some(shared) => Name::Shared(shared.into()),
            None => Name::within(&variable.paragraph, &variable.symbol),
        });
        variable.chapter = KERNEL_CHAPTER.into();
    }
    for paragraph in &code.paragraphs {
        let routine = map.nesting.entry(paragraph.name.to_string()).or_default();
        routine.link = paragraph
            .link
            .map(|block| code.blocks[block].address as u32);
    }
    map.frame_pointer = address(Name::Shared(FRAME.into()));
}

/// The place of a word of a segment.
fn place(segment: usize, word: usize) -> i64 {
    (segment * SLOT_WORDS + word) as i64
}

fn step_name(step: usize) -> Name {
    Name::Shared(format!("L{step}").into())
}

fn tables_chapter(number: usize) -> Token {
    format!("TABLES{number}").into()
}

fn at(operation: Operation, address: i64) -> Order {
    Order::short(operation, Operand::absolute(address as u32))
}

fn with_integer(operation: Operation, value: i64) -> Order {
    Order::short(operation, Operand::integer(value))
}

/// The origin of a step's instructions after its first.
fn continued(mut origin: Origin) -> Origin {
    origin.begins = false;
    if origin.role == Role::Returning {
        origin.role = Role::Plain;
    }
    origin
}

impl Writer<'_> {
    fn add(&mut self, line: impl Into<Line>) {
        self.lines.push(line.into());
    }

    fn open_chapter(&mut self, name: impl Into<Token>, entry: Option<i64>) {
        let entry = entry.map(|entry| Operand::absolute(entry as u32).into());
        self.add(Line::default());
        self.add(Statement::Chapter(name.into(), entry));
    }

    /// Its chapter also names every paragraph, for the monitor's scopes.
    fn kernel(&mut self) -> Result<(), String> {
        let globals = self.code.blocks[COPIES + 1..].iter();
        let addresses = globals
            .filter(|own| own.starts_as_zero())
            .map(|own| own.address);
        // The loop clears one word at least.
        let lowest = addresses.filter(|own| DATA.contains(own)).min();
        let variables = lowest.unwrap_or(COPIES_START - 2);
        let figures = [
            ("{MARK}", MARK),
            ("{SIGNATURE}", SIGNATURE),
            ("{KEPT_B}", KEPT_B),
            ("{RESIDENT}", RESIDENT),
            ("{LAST_RESIDENT}", RESIDENT_WORDS / 2 - 1),
            ("{VARIABLES}", variables),
            ("{VARIABLE_WORDS}", (COPIES_START - variables) / 2),
        ];
        let fill =
            |text: String, (name, value): (&str, i64)| text.replace(name, &value.to_string());
        let file = SourceFile::new(
            "paging/kernel.sas",
            figures.into_iter().fold(KERNEL.into(), fill),
        );
        let kernel = parse(&file).map_err(|errors| format!("internal error: {}", errors[0]))?;
        self.add(Statement::Chapter(
            KERNEL_CHAPTER.into(),
            Some(Operand::absolute(0).into()),
        ));
        self.lines.extend(kernel);
        self.add(Line::default());
        for paragraph in &self.code.paragraphs {
            self.add(Line::paragraph(paragraph.name.clone()));
        }
        Ok(())
    }

    /// Each chapter copies its words to the lower half of the drum, where addresses reach them. The
    /// last starts the program.
    fn tables(&mut self, tables: &[&Entry]) {
        for (number, entries) in tables.chunks(TABLE_WORDS).enumerate() {
            self.copy_table(number, entries);
        }
        self.open_chapter(tables_chapter(tables.len().div_ceil(TABLE_WORDS)), None);
        self.add(with_integer(UB, self.places[&0]));
        self.add(at(SK, GO));
    }

    fn copy_table(&mut self, number: usize, entries: &[&Entry]) {
        let (table, top) = (Name::Local("TABLE".into()), Name::Local("1COPY".into()));
        let mut transfer = Line::from(Order::long(PP, table.clone()).indexed(true));
        transfer.labels.push(Label::Named(top.clone()));
        self.open_chapter(tables_chapter(number), None);
        self.add(with_integer(
            RB,
            DATA.start + (2 * TABLE_WORDS * number) as i64,
        ));
        self.add(at(PG, TO_DRUM));
        self.add(with_integer(UB, 0));
        self.add(transfer);
        self.add(with_integer(SB, entries.len() as i64 - 1));
        self.add(with_integer(DB, 1));
        self.add(Order::short(SK, top));
        self.lines
            .extend(Order::change_of_chapter(tables_chapter(number + 1)).map(Line::from));
        let mut name = Some(table);
        for row in entries.chunks(WORDS_A_LINE) {
            let values = row.iter().map(|entry| match entry {
                Entry::Value(value) => value.clone(),
                Entry::PlaceOf(step) => Value::Integer(self.places[step]),
            });
            self.add(Statement::Table(name.take(), Size::Long, values.collect()));
        }
    }

    /// The drum address of each segment, by its number. The kernel reads it where it lies.
    fn directory(&mut self, numbers: &[usize], length: usize) {
        let mut addresses = vec![Value::Integer(0); length];
        for &number in numbers {
            addresses[number] = Value::Chapter(segment_name(number).into());
        }
        self.open_chapter("DIRECTORY", None);
        for address in addresses {
            self.add(Statement::Table(None, Size::Short, vec![address]));
        }
        // A chapter needs an instruction.
        self.add(at(SS, 0));
    }

    fn segment(&mut self, segment: &Segment, number: usize) {
        self.open_chapter(segment_name(number), Some(FETCHED));
        self.add(Label::Origin((number % SLOT_NUMBERS * SLOT_WORDS) as u32));
        let mut paragraph = None;
        for (place, word) in segment.words.iter().enumerate() {
            let step = &self.code.steps[word.step];
            if paragraph.replace(step.paragraph) != Some(step.paragraph) {
                self.add(Line::paragraph(
                    self.code.paragraphs[step.paragraph].name.clone(),
                ));
            }
            let mut line = self.instruction(word, number);
            let labels = segment.labels.iter().filter(|label| label.1 == place);
            line.labels = labels
                .map(|label| Label::Named(step_name(label.0)))
                .collect();
            let mut origin = step.origin.clone();
            if segment.words[..place]
                .iter()
                .any(|own| own.step == word.step)
            {
                origin = origin.map(continued);
            } else {
                for quotation in &step.quotations {
                    self.add(Statement::Quotation(quotation.clone()));
                }
            }
            line.origin = origin.map(Arc::new);
            self.add(line);
        }
        for exit in segment.exits() {
            self.exit(exit);
        }
    }

    /// The way to a step of another segment, under that step's own label.
    fn exit(&mut self, Exit { target, from }: Exit) {
        let paragraph = &self.code.paragraphs[self.code.steps[target].paragraph];
        let mut aim = Line::from(with_integer(UB, self.places[&target]));
        aim.remark = Some(format!("TO {}", paragraph.name).into());
        let keep_b = self.flow.needs_b[target].then(|| at(PB, KEPT_B).into());
        let mut labels = vec![Label::Named(step_name(target))];
        for mut line in keep_b.into_iter().chain([aim, at(SK, GO).into()]) {
            line.labels = std::mem::take(&mut labels);
            line.origin = self.code.steps[from]
                .origin
                .clone()
                .map(continued)
                .map(Arc::new);
            self.add(line);
        }
    }

    fn instruction(&self, word: &Word, segment: usize) -> Line {
        let order = word.order.clone().map_operand(|address| match address {
            Address::Known(operand) => operand,
            Address::Step(target) => step_name(target).into(),
            Address::PlaceOf(target) => Operand::integer(self.places[&target]),
            Address::PlaceHere(word) => Operand::integer(place(segment, word)),
        });
        let mut line = Line::from(order);
        line.remark = self.block_used(word).map(Box::from);
        line
    }

    /// The name of the block that an instruction works on, or moves to or from the drum.
    fn block_used(&self, word: &Word) -> Option<&str> {
        let step = &self.code.steps[word.step];
        let Target::Cell(block, _) = step.order.operand else {
            return None;
        };
        let is_own =
            word.order.operation == step.order.operation && step.treatment == Treatment::Kept;
        let moves_it = word.order.operand == Address::number(IN_TRANSIT);
        (is_own || moves_it).then_some(&self.code.blocks[block].name)
    }
}
