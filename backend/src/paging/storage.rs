//! Where each block lies. The busiest stay in the store, where routines that are never active
//! together share cells. On the drum come the tables, the stack, the heap and the other variables.

use super::code::{Block, CEILING, COPIES, Code, FLOOR, RESIDENT, Target};
use super::flow::Flow;
use super::plan::{self, COPIES_START, DATA, RESIDENT_WORDS, too_big};
use crate::frames::LARGEST_RESIDENT;

/// In short words.
const LEAST_STACK: i64 = 512;
/// How many times less a cell costs if it can be shared.
const SHARING_BONUS: f64 = 4.0;

/// The resident cells that each group of routines has, and those of no routine.
struct Sharing<'a> {
    flow: &'a Flow,
    /// For each paragraph.
    group_of: Vec<usize>,
    /// In short words, for each group.
    sizes: Vec<i64>,
    common: i64,
}

impl<'a> Sharing<'a> {
    fn new(code: &Code, flow: &'a Flow) -> Sharing<'a> {
        let mut group_of = vec![0; code.paragraphs.len()];
        for (group, members) in flow.groups.iter().enumerate() {
            for &member in members {
                group_of[member] = group;
            }
        }
        Sharing {
            flow,
            group_of,
            sizes: vec![0; flow.groups.len()],
            common: 0,
        }
    }

    fn size(&mut self, owner: Option<usize>) -> &mut i64 {
        match owner {
            Some(owner) => &mut self.sizes[self.group_of[owner]],
            None => &mut self.common,
        }
    }

    /// Each group's cells start after those of all its callers.
    fn starts(&self) -> Vec<i64> {
        let mut starts = vec![self.common; self.sizes.len()];
        for (group, members) in self.flow.groups.iter().enumerate() {
            let callees = members
                .iter()
                .flat_map(|&member| &self.flow.callees[member]);
            let called_groups = callees.map(|&callee| self.group_of[callee]);
            for called in called_groups.filter(|&called| called != group) {
                starts[called] = starts[called].max(starts[group] + self.sizes[group]);
            }
        }
        starts
    }

    fn fits(&self) -> bool {
        let mut extents = self.starts().into_iter().zip(&self.sizes);
        extents.all(|(start, size)| start + size <= RESIDENT_WORDS)
    }

    /// The offset of a block among its owner's cells, if there is room for it.
    fn admit(&mut self, block: &Block) -> Option<i64> {
        let offset = *self.size(block.owner);
        *self.size(block.owner) += 2 * block.long_words;
        if !self.fits() {
            *self.size(block.owner) = offset;
            return None;
        }
        Some(offset)
    }
}

/// The small variables that only their names reach, the most rewarding first.
fn candidates(code: &Code, flow: &Flow) -> Vec<usize> {
    let mut worth = vec![0.0; code.blocks.len()];
    let mut is_addressed = vec![false; code.blocks.len()];
    for (step, heat) in code.steps.iter().zip(&flow.heat) {
        match step.order.operand {
            // A number routine's index stays inside its block.
            Target::Cell(block, _) if !step.order.indexed || code.is_in_library(step) => {
                worth[block] += heat.sqrt();
            }
            Target::Cell(block, _) | Target::AddressOf(block, _) => is_addressed[block] = true,
            _ => {}
        }
    }
    let is_candidate = |&number: &usize| {
        let block = &code.blocks[number];
        let is_small = (1..=LARGEST_RESIDENT.into()).contains(&block.long_words);
        worth[number] > 0.0 && !is_addressed[number] && block.entries.is_empty() && is_small
    };
    let reward = |number: usize| {
        let block = &code.blocks[number];
        let bonus = block.owner.map_or(1.0, |_| SHARING_BONUS);
        worth[number] / block.long_words as f64 * bonus
    };
    let mut all: Vec<usize> = (0..code.blocks.len()).filter(is_candidate).collect();
    all.sort_by(|&one, &other| reward(other).total_cmp(&reward(one)));
    all
}

/// Gives every block its address.
pub fn place(code: &mut Code, flow: &Flow) -> Result<(), String> {
    place_in_store(code, flow);
    place_on_drum(code)
}

fn place_in_store(code: &mut Code, flow: &Flow) {
    let mut sharing = Sharing::new(code, flow);
    let admitted: Vec<(usize, i64)> = (candidates(code, flow).into_iter())
        .filter_map(|number| Some((number, sharing.admit(&code.blocks[number])?)))
        .collect();
    let starts = sharing.starts();
    for (number, offset) in admitted {
        let block = &mut code.blocks[number];
        let start = block
            .owner
            .map_or(0, |owner| starts[sharing.group_of[owner]]);
        block.address = plan::RESIDENT + start + offset;
    }
}

/// Words that are declared together tend to be used together, and the drum brings them one after
/// the other.
fn place_on_drum(code: &mut Code) -> Result<(), String> {
    let (mut floor, mut ceiling) = (DATA.start, COPIES_START);
    // Those that the start clears lie together at the top.
    let own_blocks = code.blocks[COPIES + 1..].iter_mut();
    let mut own_blocks: Vec<&mut Block> = own_blocks.filter(|block| block.address == 0).collect();
    own_blocks.sort_by_key(|block| !block.starts_as_zero());
    for block in own_blocks {
        if block.entries.is_empty() {
            ceiling -= 2 * block.long_words;
            block.address = ceiling;
        } else {
            block.address = floor;
            floor += 2 * block.long_words;
        }
    }
    // The call that exhausts the stack may write one word beyond it.
    ceiling -= 2;
    code.blocks[FLOOR].address = floor;
    code.blocks[CEILING].address = ceiling;
    code.blocks[RESIDENT].address = plan::RESIDENT;
    code.blocks[COPIES].address = COPIES_START;
    let (all, free) = (DATA.end - DATA.start, ceiling - floor);
    if free < LEAST_STACK {
        let what = "the variables and tables need";
        return Err(too_big(what, all - free, all - LEAST_STACK));
    }
    Ok(())
}
