//! The wide machine's program as paging sees it: steps and blocks, which refer to each other by
//! number.

use std::collections::HashMap;

use zam_emulator::Operation::{BB, DB, PB, SB, SK, SS};
use zam_sas::code::{Name, Operand, Order, Purpose, Token, Value};
use zam_sas::{Origin, Quantity};

/// Blocks that every program has, in this order: the start of the stack, that of the heap, the
/// variables that stay in the store, and their copies on the drum.
pub const FLOOR: usize = 0;
pub const CEILING: usize = 1;
pub const RESIDENT: usize = 2;
pub const COPIES: usize = 3;

/// What an instruction addresses.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// A count, or an offset from what B names.
    Number(i64),
    /// A literal or a resident cell, which stays as it is.
    Unchanged(Operand),
    /// A block, and an offset in short words.
    Cell(usize, i64),
    /// A literal: the number of that long word.
    AddressOf(usize, i64),
    /// The step that a jump goes to.
    Step(usize),
    /// A literal: the place of a step.
    PlaceOf(usize),
}

/// What becomes of an instruction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Treatment {
    /// It does the same, wherever its operand now lies.
    Kept,
    /// Leaves the place of return in A for the call that follows.
    Track,
    /// Goes to the place in its operand, which is a return jump or a table.
    GoThrough,
    /// Goes to the place in B.
    GoToB,
    Dropped,
}

/// An instruction of the wide machine.
pub struct Step {
    pub order: Order<Target>,
    pub treatment: Treatment,
    pub paragraph: usize,
    /// The lines of the source that are quoted in front of it.
    pub quotations: Vec<String>,
    pub origin: Option<Origin>,
}

impl Step {
    /// The step that it jumps to, if it does so by its address.
    pub fn target(&self) -> Option<usize> {
        let jumps = self.treatment == Treatment::Kept && self.order.operation != SS;
        match self.order.operand {
            Target::Step(target) if jumps => Some(target),
            _ => None,
        }
    }

    /// Whether the next step can follow it at once.
    pub fn goes_on(&self) -> bool {
        self.order.operation != SK && !self.order.signed
    }

    pub fn is_call(&self) -> bool {
        self.order.purpose == Purpose::Call
    }

    /// Whether it is an alarm whose message shows B.
    pub fn shows_b(&self) -> bool {
        let message = self.order.message();
        message.is_some_and(|message| message.shows(Quantity::B))
    }

    pub fn uses_b(&self) -> bool {
        self.order.indexed || matches!(self.order.operation, DB | BB | SB | PB) || self.shows_b()
    }
}

/// A long word of a table.
pub enum Entry {
    Value(Value),
    /// The place of a step.
    PlaceOf(usize),
}

/// A variable, a table, or a jump that the wide machine rewrites.
#[derive(Default)]
pub struct Block {
    /// For the remarks in the SAS.
    pub name: String,
    /// Of a routine's own variable, which is dead while the routine is not active.
    pub owner: Option<usize>,
    pub long_words: i64,
    /// Empty unless it is a table.
    pub entries: Vec<Entry>,
    /// A table of short words, which is kept in long ones.
    pub is_widened: bool,
    /// In the store, or from the start of the data on, on the drum.
    pub address: i64,
}

impl Block {
    pub fn of_words(long_words: i64) -> Block {
        Block {
            long_words,
            ..Block::default()
        }
    }

    /// A routine's own variables start as anything.
    pub fn starts_as_zero(&self) -> bool {
        self.owner.is_none() && self.entries.is_empty()
    }
}

pub struct Paragraph {
    pub name: Token,
    /// Its first step.
    pub first: usize,
    pub is_library: bool,
    /// The block that keeps its place of return.
    pub link: Option<usize>,
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Named {
    Block(usize),
    Step(usize),
}

#[derive(Default)]
pub struct Code {
    pub steps: Vec<Step>,
    pub blocks: Vec<Block>,
    pub paragraphs: Vec<Paragraph>,
    /// None is local: a paragraph's own names are kept as other paragraphs write them.
    pub names: HashMap<Name, Named>,
}

impl Code {
    /// A name of a paragraph, as any other would write it.
    pub fn in_full(&self, paragraph: usize, name: &Name) -> Name {
        match name {
            Name::Local(own) => Name::within(self.paragraphs[paragraph].name.clone(), own.clone()),
            _ => name.clone(),
        }
    }

    /// Adds a block under a name in full, and gives its number.
    pub fn declare(&mut self, name: Name, mut block: Block) -> usize {
        let number = self.blocks.len();
        block.name = name.to_string();
        if let Name::Within(words) = &name {
            let [outer, own] = &**words;
            let paragraph = self.paragraphs.iter().rposition(|own| own.name == *outer);
            // The number routines pass values to each other in their variables.
            block.owner = paragraph.filter(|&owner| !self.paragraphs[owner].is_library);
            block.name = own.to_string();
        }
        self.names.entry(name).or_insert(Named::Block(number));
        self.blocks.push(block);
        number
    }

    /// The block of a name in full.
    pub fn block_named(&self, name: &Name) -> Option<&Block> {
        match self.names.get(name)? {
            Named::Block(block) => Some(&self.blocks[*block]),
            Named::Step(_) => None,
        }
    }

    /// Whether a step belongs to a number routine.
    pub fn is_in_library(&self, step: &Step) -> bool {
        self.paragraphs[step.paragraph].is_library
    }
}
