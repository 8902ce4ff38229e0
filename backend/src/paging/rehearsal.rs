//! Walks through the code as a run might, to learn in which order segments are wanted. No value is
//! worked out: each test is settled by chance, with the same chances every time.

use zam_emulator::Operation::{PA, SB, SK, SN, SP, SS, SZ, UA};
use zam_sas::code::Purpose;

use super::code::{Code, Entry, Step, Target, Treatment};
use super::flow::{Flow, SKIP, routine_values};

/// Chances in a hundred: that a loop goes on, and that a word is zero or equals another. Figures
/// near these do as well.
const GOES_ROUND: usize = 80;
const IS_EQUAL: usize = 40;

pub struct Rehearsal<'a> {
    code: &'a Code,
    flow: &'a Flow,
    /// Whether nothing but an alarm can follow each step.
    is_doomed: Vec<bool>,
    routine_values: Vec<usize>,
    seed: u64,
    /// The place that A holds, if it holds one.
    in_a: Option<usize>,
    /// The same for each block.
    in_blocks: Vec<Option<usize>>,
    /// The places of return in the frames.
    stack: Vec<Option<usize>>,
}

/// The steps that follow a test, if it holds and if not.
fn ways(number: usize, step: &Step) -> Option<[usize; 2]> {
    match step.order.operation {
        SB => Some([number + SKIP, number + 1]),
        SZ | SP | SN => Some([step.target()?, number + 1]),
        _ => None,
    }
}

fn doomed_steps(code: &Code) -> Vec<bool> {
    let (mut doomed, mut has_grown) = (vec![false; code.steps.len() + SKIP], true);
    while std::mem::take(&mut has_grown) {
        for (number, step) in code.steps.iter().enumerate().rev() {
            let own = match ways(number, step) {
                Some([taken, passed]) => doomed[taken] && doomed[passed],
                None if step.order.operation == SS => step.order.signed,
                None => {
                    let comes_to_next = step.goes_on() || step.is_call();
                    step.target().is_some_and(|target| doomed[target])
                        || comes_to_next && doomed[number + 1]
                }
            };
            has_grown |= own != doomed[number];
            doomed[number] = own;
        }
    }
    doomed
}

impl<'a> Rehearsal<'a> {
    pub fn new(code: &'a Code, flow: &'a Flow) -> Rehearsal<'a> {
        Rehearsal {
            code,
            flow,
            is_doomed: doomed_steps(code),
            routine_values: routine_values(code),
            seed: 1,
            in_a: None,
            in_blocks: Vec::new(),
            stack: Vec::new(),
        }
    }

    /// The steps from one on, until the program stops or the first one's routine returns.
    pub fn walk(&mut self, start: usize) -> impl Iterator<Item = usize> {
        self.in_blocks = vec![None; self.code.blocks.len()];
        self.stack.clear();
        std::iter::successors(Some(start), |&number| self.after(number))
    }

    /// A number below a limit, by a linear congruence.
    fn draw(&mut self, limit: usize) -> usize {
        self.seed = self
            .seed
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.seed >> 33) as usize % limit.max(1)
    }

    /// The chance in a hundred that a test holds.
    fn chance(&self, number: usize, ways: [usize; 2]) -> usize {
        let around = &self.flow.innermost_loops[number];
        let stays = ways.map(|way| around.as_ref().is_some_and(|own| own.contains(&way)));
        let operation = self.code.steps[number].order.operation;
        match (ways.map(|way| self.is_doomed[way]), stays) {
            ([false, true], _) => 100,
            ([true, false], _) => 0,
            _ if operation == SN => 0,
            (_, [true, false]) => GOES_ROUND,
            (_, [false, true]) => 100 - GOES_ROUND,
            _ if operation == SP => 50,
            _ => IS_EQUAL,
        }
    }

    fn after(&mut self, number: usize) -> Option<usize> {
        let step = self.code.steps.get(number)?;
        if let Some(ways @ [taken, passed]) = ways(number, step) {
            let holds = self.draw(100) < self.chance(number, ways);
            return Some(if holds { taken } else { passed });
        }
        match (step.treatment, step.order.operation, &step.order.operand) {
            (Treatment::Track, ..) => self.in_a = Some(number + 2),
            (Treatment::GoThrough, _, &Target::Cell(block, _)) => return self.through(block),
            (Treatment::GoToB, ..) if step.is_call() => {
                let chosen = self.draw(self.routine_values.len());
                return self.routine_values.get(chosen).copied();
            }
            (Treatment::GoToB, ..) => return self.stack.pop()?,
            (_, SK | SS, _) => return step.target(),
            (_, UA, &Target::PlaceOf(place)) => self.in_a = Some(place),
            (_, UA, &Target::Cell(block, _)) => self.in_a = self.in_blocks[block],
            (_, PA, &Target::Cell(block, _)) => self.in_blocks[block] = self.in_a,
            _ if step.order.purpose == Purpose::HalveTrack => self.stack.push(self.in_a),
            _ => {}
        }
        Some(number + 1)
    }

    /// Where a return jump or a table of jumps leads.
    fn through(&mut self, block: usize) -> Option<usize> {
        let entries = &self.code.blocks[block].entries;
        match entries.get(self.draw(entries.len())) {
            Some(&Entry::PlaceOf(case)) => Some(case),
            _ => self.in_blocks[block],
        }
    }
}
