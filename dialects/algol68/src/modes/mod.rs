//! Modes. Equivalent modes have one number, so they are compared by it.

mod coercion;
mod equivalence;
mod layout;
mod names;
mod straight;

use std::collections::HashMap;
use std::rc::Rc;

pub use self::coercion::{Step, Strength, narrower};
use self::layout::Contents;
pub use self::straight::Direction;

pub type ModeId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Void,
    Int,
    Real,
    Bool,
    Char,
    Bits,
    /// That of `newline` and its kind in the list of `print` or `read`. Its value is a character.
    Layout,
    /// Any row, for `UPB` and `LWB`.
    Rows,
    /// The address of something on the heap that never changes, with its declarer.
    Boxed(&'static str),
    Channel,
    Format,
    /// An element of the list of `print` or `read`, where that is a value.
    Item(Direction),
    Ref(ModeId),
    Proc(Vec<ModeId>, ModeId),
    Struct(Vec<(Rc<str>, ModeId)>),
    Union(Vec<ModeId>),
    Row {
        rank: usize,
        element: ModeId,
        is_flexible: bool,
    },
    /// A draft that stands for another mode.
    Alias(ModeId),
}

const PRIMITIVE_COUNT: usize = 21;

const fn boxed(declarer: &'static str) -> (&'static str, Mode) {
    (declarer, Mode::Boxed(declarer))
}

/// Each has its place here as its number, and as its kind in the run-time library.
pub const PRIMITIVES: [(&str, Mode); PRIMITIVE_COUNT] = [
    ("VOID", Mode::Void),
    ("INT", Mode::Int),
    ("REAL", Mode::Real),
    ("BOOL", Mode::Bool),
    ("CHAR", Mode::Char),
    ("BITS", Mode::Bits),
    ("LAYOUT_", Mode::Layout),
    ("ROWS_", Mode::Rows),
    boxed("LONG INT"),
    boxed("LONG LONG INT"),
    boxed("LONG REAL"),
    boxed("LONG LONG REAL"),
    boxed("LONG BITS"),
    boxed("LONG LONG BITS"),
    boxed("BYTES"),
    boxed("LONG BYTES"),
    boxed("FILE"),
    ("CHANNEL", Mode::Channel),
    ("FORMAT", Mode::Format),
    ("OUTTYPE", Mode::Item(Direction::Out)),
    ("INTYPE", Mode::Item(Direction::In)),
];
pub const VOID: ModeId = 0;
pub const INT: ModeId = 1;
pub const REAL: ModeId = 2;
pub const BOOL: ModeId = 3;
pub const CHAR: ModeId = 4;
pub const BITS: ModeId = 5;
pub const LAYOUT: ModeId = 6;
pub const ROWS: ModeId = 7;
pub const LONG_INT: ModeId = 8;
pub const LONG_LONG_INT: ModeId = 9;
pub const LONG_REAL: ModeId = 10;
pub const LONG_LONG_REAL: ModeId = 11;
pub const LONG_BITS: ModeId = 12;
pub const LONG_LONG_BITS: ModeId = 13;
pub const BYTES: ModeId = 14;
pub const LONG_BYTES: ModeId = 15;
pub const FILE: ModeId = 16;
pub const FORMAT: ModeId = 18;
pub const OUTTYPE: ModeId = 19;
pub const INTYPE: ModeId = 20;
/// The value of a `STRING`.
pub const TEXT: ModeId = PRIMITIVE_COUNT;
pub const TRUTHS: ModeId = TEXT + 1;
pub const COMPL: ModeId = TEXT + 2;
pub const LONG_COMPL: ModeId = TEXT + 3;
pub const LONG_LONG_COMPL: ModeId = TEXT + 4;
pub const REF_FILE: ModeId = TEXT + 5;
pub const LAYOUT_ROUTINE: ModeId = TEXT + 6;

#[derive(Default)]
pub struct Modes {
    all: Vec<Mode>,
    numbers: HashMap<Mode, ModeId>,
    /// The modes of the declarations in hand, which may refer to each other.
    drafts: Vec<ModeId>,
    /// The lasting modes below `sorted`, by their outlines, so that a draft is compared with few.
    alike: HashMap<u64, Vec<ModeId>>,
    sorted: usize,
    names: HashMap<ModeId, Rc<str>>,
    contents: HashMap<ModeId, Contents>,
    deflexed: HashMap<ModeId, ModeId>,
}

impl Mode {
    pub fn row(rank: usize, element: ModeId) -> Mode {
        Mode::Row {
            rank,
            element,
            is_flexible: false,
        }
    }

    /// Whether its value has a scope, which is then its last word.
    pub fn has_scope(&self) -> bool {
        matches!(
            self,
            Mode::Ref(_) | Mode::Proc(..) | Mode::Format | Mode::Item(_)
        )
    }

    pub fn is_flexible(&self) -> bool {
        matches!(self, Mode::Row { is_flexible, .. } if *is_flexible)
    }

    /// This mode with all its parts alike, for comparing the rest.
    fn top(&self) -> Mode {
        self.with_parts(|_| VOID)
    }

    fn with_parts(&self, mut change: impl FnMut(ModeId) -> ModeId) -> Mode {
        let mut mode = self.clone();
        match &mut mode {
            Mode::Ref(part) | Mode::Row { element: part, .. } | Mode::Alias(part) => {
                *part = change(*part)
            }
            Mode::Proc(parameters, result) => parameters
                .iter_mut()
                .chain([result])
                .for_each(|part| *part = change(*part)),
            Mode::Struct(fields) => fields
                .iter_mut()
                .for_each(|(_, part)| *part = change(*part)),
            Mode::Union(members) => members.iter_mut().for_each(|part| *part = change(*part)),
            _ => {}
        }
        mode
    }

    /// The modes that this one is directly made of.
    pub fn parts(&self) -> Vec<ModeId> {
        let mut parts = Vec::new();
        self.with_parts(|part| {
            parts.push(part);
            part
        });
        parts
    }
}

impl std::ops::Index<ModeId> for Modes {
    type Output = Mode;

    fn index(&self, mode: ModeId) -> &Mode {
        &self.all[mode]
    }
}

impl Modes {
    pub fn new() -> Modes {
        let mut modes = Modes::default();
        for (name, mode) in PRIMITIVES {
            let number = modes.number(mode);
            modes.names.insert(number, name.into());
        }
        // These get the numbers from TEXT on.
        modes.number(Mode::row(1, CHAR));
        modes.number(Mode::row(1, BOOL));
        for part in [REAL, LONG_REAL, LONG_LONG_REAL] {
            modes.number(Mode::Struct(vec![("re".into(), part), ("im".into(), part)]));
        }
        modes.number(Mode::Ref(FILE));
        modes.number(Mode::Proc(vec![REF_FILE], VOID));
        modes.names.extend([
            (LAYOUT, "PROC (REF FILE) VOID".into()),
            (ROWS, "any row".into()),
        ]);
        modes
    }

    /// The number of a mode, which is new if the mode is.
    pub fn number(&mut self, mode: Mode) -> ModeId {
        let mode = self.normal(mode);
        *self.numbers.entry(mode).or_insert_with_key(|new| {
            self.all.push(new.clone());
            self.all.len() - 1
        })
    }

    /// The modes that a value of this one may have at run time.
    pub fn moods(&self, mode: ModeId) -> Vec<ModeId> {
        match &self[mode] {
            Mode::Union(members) => members
                .iter()
                .flat_map(|&member| self.moods(member))
                .collect(),
            Mode::Alias(other) => self.moods(*other),
            _ => vec![mode],
        }
    }

    /// Neither order nor nesting matters in a union.
    fn normal(&self, mode: Mode) -> Mode {
        let Mode::Union(members) = mode else {
            return mode;
        };
        let mut moods: Vec<ModeId> = members
            .into_iter()
            .flat_map(|member| self.moods(member))
            .collect();
        moods.sort_unstable();
        moods.dedup();
        Mode::Union(moods)
    }

    /// The mode of the value that a name of this one refers to.
    pub fn deflexed(&mut self, mode: ModeId) -> ModeId {
        if let Some(&known) = self.deflexed.get(&mode) {
            return known;
        }
        let result = match self[mode].clone() {
            Mode::Row { rank, element, .. } => Mode::row(rank, self.deflexed(element)),
            own @ Mode::Struct(_) => own.with_parts(|part| self.deflexed(part)),
            _ => return mode,
        };
        let number = self.number(result);
        self.deflexed.insert(mode, number);
        if let Some(name) = self.names.get(&mode).filter(|_| number != TEXT).cloned() {
            self.names.entry(number).or_insert(name);
        }
        number
    }

    /// The modes of a routine's parameters and of its result.
    pub fn signature(&self, mode: ModeId) -> (Vec<ModeId>, ModeId) {
        match &self[mode] {
            Mode::Proc(parameters, result) => (parameters.clone(), *result),
            _ => (Vec::new(), mode),
        }
    }
}
