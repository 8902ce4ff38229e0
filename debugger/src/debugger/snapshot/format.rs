//! The JSON of a snapshot, at version 1.
//!
//! These types are the format: the names of their fields and variants stand in stored files, and
//! must never change. A new field needs a default. The program, the machine's state and a tape
//! each have such a form beside their own code.

use serde::{Deserialize, Serialize};
use zam_emulator::{Address, State};
use zam_sas::{Program, ValueKind};

use crate::DataTape;
use crate::debugger::{breakpoints, paper, place};

#[derive(Serialize, Deserialize)]
pub(super) struct Snapshot {
    pub program: Program,
    pub state: State,
    pub readers: [DataTape; 2],
    pub paper: Vec<u8>,
    #[serde(default)]
    pub torn: PaperMark,
    pub punched: [Vec<u8>; 2],
    pub breakpoints: Vec<Breakpoint>,
    pub within: u64,
    pub halted: Option<Address>,
    #[serde(default)]
    pub entered: Vec<usize>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct PaperMark {
    pub rows: usize,
    letters: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Breakpoint {
    number: u32,
    trigger: Trigger,
    description: String,
    condition: Option<(String, Scope)>,
    ignore: u64,
    hits: u64,
    temporary: bool,
}

#[derive(Serialize, Deserialize)]
enum Trigger {
    Reach {
        sites: Vec<(Option<usize>, Address)>,
        line: Option<u32>,
        #[serde(default)]
        entries: Vec<(Option<usize>, Address)>,
    },
    Overflow,
    Watch {
        place: Place,
        reads: bool,
        writes: bool,
    },
}

#[derive(Serialize, Deserialize)]
struct Scope {
    chapter: usize,
    paragraphs: Vec<usize>,
}

#[derive(Serialize, Deserialize)]
struct Place {
    address: Address,
    kind: Kind,
    shape: Vec<u32>,
    chapter: Option<usize>,
    name: Option<String>,
    representation: Option<usize>,
    words: u32,
    #[serde(default)]
    slot: u32,
    #[serde(default)]
    owner: Option<Owner>,
}

#[derive(Serialize, Deserialize)]
enum Kind {
    ShortInteger,
    LongInteger,
    Fraction,
}

#[derive(Serialize, Deserialize)]
struct Owner {
    paragraph: String,
    frame: Option<Address>,
    #[serde(default)]
    declared_from: u32,
}

impl From<paper::PaperMark> for PaperMark {
    fn from(mark: paper::PaperMark) -> Self {
        Self {
            rows: mark.rows,
            letters: mark.is_in_letters,
        }
    }
}

impl From<PaperMark> for paper::PaperMark {
    fn from(stored: PaperMark) -> Self {
        Self {
            rows: stored.rows,
            is_in_letters: stored.letters,
        }
    }
}

impl From<breakpoints::Breakpoint> for Breakpoint {
    fn from(breakpoint: breakpoints::Breakpoint) -> Self {
        Self {
            number: breakpoint.number,
            trigger: breakpoint.trigger.into(),
            description: breakpoint.description,
            condition: breakpoint
                .condition
                .map(|(text, scope)| (text, scope.into())),
            ignore: breakpoint.ignore,
            hits: breakpoint.hits,
            temporary: breakpoint.is_temporary,
        }
    }
}

impl From<Breakpoint> for breakpoints::Breakpoint {
    fn from(stored: Breakpoint) -> Self {
        Self {
            number: stored.number,
            trigger: stored.trigger.into(),
            // Only reloading needs it, and a snapshot's program is never reloaded.
            subject: String::new(),
            description: stored.description,
            condition: stored.condition.map(|(text, scope)| (text, scope.into())),
            ignore: stored.ignore,
            hits: stored.hits,
            is_temporary: stored.temporary,
        }
    }
}

impl From<breakpoints::Trigger> for Trigger {
    fn from(trigger: breakpoints::Trigger) -> Self {
        use breakpoints::Trigger::*;
        match trigger {
            Reach {
                sites,
                line,
                entries,
            } => Self::Reach {
                sites,
                line,
                entries,
            },
            Overflow => Self::Overflow,
            Watch {
                place,
                reads,
                writes,
            } => Self::Watch {
                place: place.into(),
                reads,
                writes,
            },
        }
    }
}

impl From<Trigger> for breakpoints::Trigger {
    fn from(stored: Trigger) -> Self {
        use Trigger::*;
        match stored {
            Reach {
                sites,
                line,
                entries,
            } => Self::Reach {
                sites,
                line,
                entries,
            },
            Overflow => Self::Overflow,
            Watch {
                place,
                reads,
                writes,
            } => Self::Watch {
                place: place.into(),
                reads,
                writes,
            },
        }
    }
}

impl From<place::Scope> for Scope {
    fn from(scope: place::Scope) -> Self {
        Self {
            chapter: scope.chapter,
            paragraphs: scope.paragraphs,
        }
    }
}

impl From<Scope> for place::Scope {
    fn from(stored: Scope) -> Self {
        Self {
            chapter: stored.chapter,
            paragraphs: stored.paragraphs,
        }
    }
}

impl From<place::Place> for Place {
    fn from(place: place::Place) -> Self {
        Self {
            address: place.address,
            kind: match place.kind {
                ValueKind::ShortInteger => Kind::ShortInteger,
                ValueKind::Fraction => Kind::Fraction,
                _ => Kind::LongInteger,
            },
            shape: place.shape,
            chapter: place.chapter,
            name: place.name,
            representation: place.representation,
            words: place.words,
            slot: place.slot,
            owner: place.owner.map(|owner| Owner {
                paragraph: owner.paragraph,
                frame: owner.frame,
                declared_from: owner.declared_from,
            }),
        }
    }
}

impl From<Place> for place::Place {
    fn from(stored: Place) -> Self {
        Self {
            address: stored.address,
            kind: match stored.kind {
                Kind::ShortInteger => ValueKind::ShortInteger,
                Kind::LongInteger => ValueKind::LongInteger,
                Kind::Fraction => ValueKind::Fraction,
            },
            shape: stored.shape,
            chapter: stored.chapter,
            name: stored.name,
            representation: stored.representation,
            words: stored.words,
            slot: stored.slot,
            owner: stored.owner.map(|owner| place::Owner {
                paragraph: owner.paragraph,
                frame: owner.frame,
                declared_from: owner.declared_from,
            }),
            // A watched place has none.
            holder: None,
        }
    }
}
