//! What the paths through the code tell: where B is in use, what calls what, and how often each
//! step may run.

use std::ops::RangeInclusive;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use zam_emulator::Operation::{SB, UB};
use zam_emulator::Size;

use super::code::{Code, Entry, Step, Target, Treatment};

/// A guess at the rounds of a loop, and the depth beyond which loops count no more.
const ROUNDS: f64 = 5.0;
const DEEPEST: i32 = 3;
/// This power of a call's heat keeps a long chain of loops from outweighing everything.
const DAMPING: f64 = 0.8;
/// `SB` skips two instructions, so it goes so many steps on.
pub const SKIP: usize = 3;

/// For each paragraph, those that it calls or jumps into, each with the heat of doing so.
type Calls = Vec<Vec<(usize, f64)>>;

pub struct Flow {
    /// Whether B has a value that is wanted, in front of each step.
    pub needs_b: Vec<bool>,
    /// Whether each step can be reached other than from the one before.
    pub is_target: Vec<bool>,
    /// For the first step of a loop, its last.
    pub loop_ends: Vec<Option<usize>>,
    /// For each step, the steps of the innermost loop around it.
    pub innermost_loops: Vec<Option<RangeInclusive<usize>>>,
    /// Paragraphs that call each other make one group. Callers come first.
    pub groups: Vec<Vec<usize>>,
    /// For each paragraph.
    pub callees: Vec<Vec<usize>>,
    /// A guess at how often each step runs.
    pub heat: Vec<f64>,
}

impl Flow {
    pub fn of(code: &Code) -> Flow {
        let loop_ends = loop_ends(code);
        let mut heat = heat_of_loops(&loop_ends);
        let calls = calls(code, &heat);
        let groups = groups(&calls);
        let mut entered = vec![1.0_f64; calls.len()];
        for &caller in groups.iter().flatten() {
            for &(callee, heat) in &calls[caller] {
                entered[callee] += (entered[caller] * heat).powf(DAMPING);
            }
        }
        for (heat, step) in heat.iter_mut().zip(&code.steps) {
            *heat *= entered[step.paragraph];
        }
        let without_heat = |own: &Vec<(usize, f64)>| own.iter().map(|call| call.0).collect();
        Flow {
            needs_b: needs_b(code),
            is_target: targets(code),
            innermost_loops: innermost_loops(&loop_ends),
            loop_ends,
            groups,
            callees: calls.iter().map(without_heat).collect(),
            heat,
        }
    }
}

fn targets(code: &Code) -> Vec<bool> {
    let mut is_target = vec![false; code.steps.len() + SKIP];
    is_target[0] = true;
    for (number, step) in code.steps.iter().enumerate() {
        let target = match step.order.operand {
            Target::PlaceOf(target) => Some(target),
            _ if step.order.operation == SB => Some(number + SKIP),
            _ => step.target(),
        };
        if let Some(target) = target {
            is_target[target] = true;
        }
    }
    for entry in code.blocks.iter().flat_map(|block| &block.entries) {
        if let Entry::PlaceOf(target) = entry {
            is_target[*target] = true;
        }
    }
    is_target
}

/// A loop is a jump backwards inside a paragraph.
fn loop_ends(code: &Code) -> Vec<Option<usize>> {
    let mut ends = vec![None; code.steps.len()];
    for (number, step) in code.steps.iter().enumerate() {
        if let Some(target) = step.target().filter(|&target| target <= number)
            && code.steps[target].paragraph == step.paragraph
            && !step.is_call()
        {
            ends[target] = Some(number);
        }
    }
    ends
}

fn innermost_loops(loop_ends: &[Option<usize>]) -> Vec<Option<RangeInclusive<usize>>> {
    let (mut innermost, mut open) = (Vec::new(), Vec::<RangeInclusive<usize>>::new());
    for (number, end) in loop_ends.iter().enumerate() {
        open.retain(|steps| steps.contains(&number));
        open.extend(end.map(|end| number..=end));
        innermost.push(open.last().cloned());
    }
    innermost
}

/// How often each step runs for one call of its routine.
fn heat_of_loops(loop_ends: &[Option<usize>]) -> Vec<f64> {
    let (mut heat, mut open) = (Vec::new(), Vec::<usize>::new());
    for (number, end) in loop_ends.iter().enumerate() {
        open.retain(|&end| end >= number);
        open.extend(end);
        heat.push(ROUNDS.powi(DEEPEST.min(open.len() as i32)));
    }
    heat
}

/// The entries of the routines that are used as values.
pub fn routine_values(code: &Code) -> Vec<usize> {
    // A long place is a routine as a value. A short one is about to be stored in a jump.
    let as_value = |step: &Step| match step.order.operand {
        Target::PlaceOf(entry) if step.order.size == Size::Long => Some(entry),
        _ => None,
    };
    code.steps.iter().filter_map(as_value).collect()
}

fn calls(code: &Code, heat: &[f64]) -> Calls {
    let routine_values = routine_values(code);
    let mut calls = vec![Vec::new(); code.paragraphs.len()];
    for (step, &heat) in code.steps.iter().zip(heat) {
        let targets = match step.order.operand {
            _ if step.treatment == Treatment::GoToB && step.is_call() => routine_values.clone(),
            Target::PlaceOf(entry) if step.order.size == Size::Short => vec![entry],
            _ => step.target().into_iter().collect(),
        };
        for callee in targets
            .into_iter()
            .map(|target| code.steps[target].paragraph)
        {
            if callee != step.paragraph {
                calls[step.paragraph].push((callee, heat));
            }
        }
    }
    calls
}

fn groups(calls: &Calls) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = calls.iter().map(|_| graph.add_node(())).collect();
    for (own, &caller) in calls.iter().zip(&nodes) {
        graph.extend_with_edges(own.iter().map(|&(callee, _)| (caller, nodes[callee])));
    }
    let members = |group: Vec<NodeIndex>| group.into_iter().map(NodeIndex::index).collect();
    kosaraju_scc(&graph)
        .into_iter()
        .rev()
        .map(members)
        .collect()
}

fn needs_b(code: &Code) -> Vec<bool> {
    let (mut needs, mut has_grown) = (vec![false; code.steps.len() + SKIP], true);
    while std::mem::take(&mut has_grown) {
        for (number, step) in code.steps.iter().enumerate().rev() {
            // Only the number routines pass B on through a return jump.
            let passes_on = step.treatment == Treatment::GoThrough && code.is_in_library(step);
            let later = passes_on
                || step.goes_on() && needs[number + 1]
                || step.target().is_some_and(|target| needs[target]);
            let own = step.uses_b() || later && step.order.operation != UB;
            has_grown |= own != needs[number];
            needs[number] = own;
        }
    }
    needs
}
