//! The routine in hand: its lines so far, their labels and positions, and its ways to fail.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use zam_emulator::Operation::{self, SK};
use zam_sas::code::{Label, Line, Name, Operand, Order, Statement, Token};
use zam_sas::{Alarm, Message, Role};
use zam_source::SourceFile;

use super::cell::Cell;
use super::listing::Draft;
use super::names::Names;
use crate::Position;
use crate::tree::{Program, Routine, RoutineId, Step, VariableId};

/// The most characters of a source line that are quoted.
const LONGEST_QUOTATION: usize = 400;

/// Working cells, which are taken and given back as on a stack.
#[derive(Clone, Copy, Default)]
pub(super) struct Temporaries {
    pub fixed: u32,
    pub in_frame: u32,
    /// Whether they may have to outlast a call, which can enter this routine again.
    pub outlast_calls: bool,
}

/// The instructions that end a run, away from the path that goes on.
type Stub = (Option<Position>, Vec<Order>);

pub(super) struct Generator<'a> {
    pub program: &'a Program,
    pub names: &'a Names,
    pub number: RoutineId,
    pub routine: &'a Routine,
    files: &'a [SourceFile],
    pub lines: Vec<Draft>,
    /// How many lines there were when each variable was first needed.
    pub first_uses: RefCell<HashMap<VariableId, usize>>,
    waiting_labels: Vec<Label>,
    labels_made: usize,
    position: Option<Position>,
    /// The file and line that were quoted last.
    quoted: Option<(usize, u32)>,
    /// Whether control can come to the next instruction.
    pub reachable: bool,
    /// A cell whose value A is known to hold.
    pub in_a: Option<Cell>,
    /// Cells whose sum B is known to hold.
    pub in_b: Vec<Cell>,
    pub m_is_clear: bool,
    pub temporaries: Temporaries,
    pub most_temporaries: Temporaries,
    /// The most that it passes or takes in `×ARGUMENTS`.
    pub argument_words: u32,
    /// The label after each loop that is open.
    pub loop_exits: Vec<Token>,
    /// Those that the intermediate form has placed. Another routine may jump to them.
    pub source_labels: Vec<Token>,
    stubs: Vec<(Token, Stub)>,
    stub_labels: HashMap<Stub, Token>,
}

/// The same line, for an instruction that does not begin its statement.
fn inside(position: Position) -> Position {
    Position {
        begins: false,
        ..position
    }
}

/// A jump to a label of the routine.
pub(super) fn jump_to(operation: Operation, label: &Token) -> Order {
    Order::short(operation, Operand::local(label.clone()))
}

impl<'a> Generator<'a> {
    pub fn new(
        program: &'a Program,
        names: &'a Names,
        number: RoutineId,
        files: &'a [SourceFile],
    ) -> Generator<'a> {
        let routine = &program.routines[number];
        let first_position = routine.body.iter().find_map(|step| match step {
            Step::At(position) => Some(*position),
            _ => None,
        });
        Generator {
            program,
            names,
            number,
            routine,
            files,
            lines: Vec::new(),
            first_uses: RefCell::default(),
            waiting_labels: Vec::new(),
            labels_made: 0,
            position: first_position.map(inside),
            quoted: None,
            reachable: true,
            in_a: None,
            in_b: Vec::new(),
            m_is_clear: false,
            temporaries: Temporaries::default(),
            most_temporaries: Temporaries::default(),
            argument_words: 0,
            loop_exits: Vec::new(),
            source_labels: Vec::new(),
            stubs: Vec::new(),
            stub_labels: HashMap::new(),
        }
    }

    /// Adds an instruction, and forgets what A and M hold.
    pub fn emit(&mut self, order: Order) {
        if self.reachable {
            let mut line = Line::from(order);
            line.labels = std::mem::take(&mut self.waiting_labels);
            self.push(line, self.position);
            self.position = self.position.map(inside);
        }
        (self.in_a, self.m_is_clear) = (None, false);
    }

    pub fn emit_all(&mut self, orders: impl IntoIterator<Item = Order>) {
        for order in orders {
            self.emit(order);
        }
    }

    /// Adds a jump or a store, which leaves A and M alone.
    pub fn emit_keeping(&mut self, order: Order) {
        let known = (self.in_a.take(), self.m_is_clear);
        self.emit(order);
        (self.in_a, self.m_is_clear) = known;
    }

    /// Adds an instruction after which control does not go on.
    pub fn emit_last(&mut self, order: Order) {
        self.emit(order);
        self.reachable = false;
    }

    fn push(&mut self, line: Line, position: Option<Position>) {
        self.lines.push(Draft {
            line,
            position,
            role: Role::Plain,
        });
    }

    /// Says what the last instruction means for the source.
    pub fn mark(&mut self, role: Role) {
        if let Some(line) = self.lines.last_mut() {
            line.role = role;
        }
    }

    pub fn mark_as_preparing(&mut self, lines: Range<usize>) {
        for line in &mut self.lines[lines] {
            if line.role == Role::Plain {
                line.role = Role::Preparing;
            }
        }
    }

    pub fn jump(&mut self, label: &Token) {
        self.emit_last(jump_to(SK, label));
    }

    pub fn new_label(&mut self) -> Token {
        self.labels_made += 1;
        format!("{}A", self.labels_made).into()
    }

    /// Gives the next instruction a label, and drops a jump to it that comes just before.
    pub fn place(&mut self, label: &Token) {
        let is_needless = |last: &mut Draft| {
            last.line.labels.is_empty()
                && last.line.order() == Some(&jump_to(SK, label))
                && !last.begins_statement()
        };
        // A jump that another skips must stay, and one that is skipped leaves the next instruction
        // reachable.
        if !self.reachable && self.waiting_labels.is_empty() {
            self.lines.pop_if(is_needless);
        }
        self.waiting_labels
            .push(Label::Named(Name::Local(label.clone())));
        self.reachable = true;
        self.forget();
    }

    /// Forgets what the registers hold.
    pub fn forget(&mut self) {
        (self.in_a, self.m_is_clear) = (None, false);
        self.in_b.clear();
    }

    /// Says which line of the source the next instructions serve.
    pub fn move_to(&mut self, position: Position) {
        // A statement that has no instruction yet still begins with the next one of its line.
        let pending = Position {
            begins: true,
            ..position
        };
        if self.position != Some(pending) {
            self.position = Some(position);
        }
        if position.begins {
            // The monitor may change a variable here.
            self.in_a = None;
            if self.in_b != [Cell::frame_pointer()] {
                self.in_b.clear();
            }
            self.quote(position);
        }
    }

    /// Gives the position, for code that comes later. What comes now does not begin its statement.
    pub fn postpone_position(&mut self) -> Option<Position> {
        let position = self.position;
        self.position = position.map(inside);
        position
    }

    pub fn resume_position(&mut self, position: Option<Position>) {
        self.position = position;
    }

    /// Shows a line of the source, unless it was the last to be shown.
    fn quote(&mut self, Position { file, line, .. }: Position) {
        if let Some(source) = self.files.get(file)
            && self.quoted.replace((file, line)) != Some((file, line))
        {
            let text: String = source
                .line(line)
                .trim()
                .chars()
                .take(LONGEST_QUOTATION)
                .collect();
            self.push(Statement::Quotation(format!("{line}: {text}")).into(), None);
        }
    }

    /// The label of some instructions and an alarm. Equal ones of one source line share it.
    pub fn stub(&mut self, mut orders: Vec<Order>, cause: Alarm, message: &str) -> Token {
        orders.push(Order::alarm(cause, Message::new(message)));
        let (stub, stubs) = ((self.position.map(inside), orders), &mut self.stubs);
        let label = self.stub_labels.entry(stub).or_insert_with_key(|stub| {
            let label = Token::from(format!("{}F", stubs.len() + 1));
            stubs.push((label.clone(), stub.clone()));
            label
        });
        label.clone()
    }

    /// Adds the stubs, which come after the routine's way out.
    pub fn emit_stubs(&mut self) {
        for (label, (position, orders)) in std::mem::take(&mut self.stubs) {
            self.position = position;
            self.place(&label);
            self.emit_all(orders);
        }
    }
}
