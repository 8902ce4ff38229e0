//! Chooses each segment's slot, so that those that run together can be in the store together.

use super::code::Code;
use super::flow::Flow;
use super::plan::{SLOT_NUMBERS, SLOTS};
use super::rehearsal::Rehearsal;
use super::segment::Segment;

/// The directory of segments must fit a chapter.
const MOST_IN_A_SLOT: usize = 59;
/// What finding a segment on the drum costs, in short words that could be read meanwhile.
const SEARCH_WORDS: usize = 16;
/// How many walks through the code are rehearsed, and the most steps of each.
const WALKS: usize = 300;
const LONGEST_WALK: usize = 5000;
/// How often each segment chooses its slot.
const ROUNDS: usize = 4;
/// The chance that a segment does not have a given slot.
const ELSEWHERE: f64 = 1.0 - 1.0 / SLOTS as f64;

/// For each pair of segments, what it would cost to give them one slot.
type Rivalry = Vec<Vec<f64>>;

/// The number of each segment, which tells its slot.
pub fn numbers(code: &Code, flow: &Flow, segments: &[Segment]) -> Vec<usize> {
    let mut tenants = [0; SLOTS];
    let number = |slot: usize| {
        tenants[slot] += 1;
        SLOT_NUMBERS * (tenants[slot] - 1) + slot
    };
    let rivalry = rivalry(code, flow, segments);
    slots(&rivalry).into_iter().map(number).collect()
}

/// The busiest segments choose first, and then each may choose again.
fn slots(rivalry: &Rivalry) -> Vec<usize> {
    let totals: Vec<f64> = rivalry.iter().map(|own| own.iter().sum()).collect();
    let mut busiest_first: Vec<usize> = (0..rivalry.len()).collect();
    busiest_first.sort_by(|&one, &other| totals[other].total_cmp(&totals[one]));
    let mut slots = vec![None; rivalry.len()];
    for _ in 0..ROUNDS {
        for &segment in &busiest_first {
            slots[segment] = None;
            slots[segment] = cheapest_slot(&rivalry[segment], &slots);
        }
    }
    slots.into_iter().flatten().collect()
}

fn cheapest_slot(rivals: &[f64], slots: &[Option<usize>]) -> Option<usize> {
    let (mut costs, mut tenants) = ([0.0_f64; SLOTS], [0; SLOTS]);
    for (cost, slot) in rivals.iter().zip(slots) {
        if let Some(slot) = *slot {
            costs[slot] += cost;
            tenants[slot] += 1;
        }
    }
    (0..SLOTS).min_by_key(|&slot| {
        let is_full = tenants[slot] >= MOST_IN_A_SLOT;
        // The bits of a number that is not negative sort as it does.
        (is_full, costs[slot].to_bits(), tenants[slot])
    })
}

/// A segment must be fetched again if one in its slot has run since its last use. The more have
/// run, the likelier it is that another of them has the slot anyway.
fn rivalry(code: &Code, flow: &Flow, segments: &[Segment]) -> Rivalry {
    let mut holders = vec![None; code.steps.len() + 1];
    for (place, segment) in segments.iter().enumerate() {
        for word in &segment.words {
            holders[word.step] = Some(place);
        }
    }
    let fetch_cost = |segment: &Segment| (segment.size(flow) + SEARCH_WORDS) as f64;
    let costs: Vec<f64> = segments.iter().map(fetch_cost).collect();
    let mut rivalry = vec![vec![0.0; segments.len()]; segments.len()];
    let mut rehearsal = Rehearsal::new(code, flow);
    // By repeated products, which are the same on every host.
    let fading = std::iter::successors(Some(1.0), |own| Some(own * ELSEWHERE));
    let fading: Vec<f64> = fading.take(segments.len()).collect();
    for start in starts(code).cycle().take(WALKS) {
        let mut latest_first: Vec<usize> = Vec::new();
        let steps = rehearsal.walk(start).take(LONGEST_WALK);
        for segment in steps.filter_map(|step| holders[step]) {
            let Some(others) = latest_first.iter().position(|&own| own == segment) else {
                latest_first.insert(0, segment);
                continue;
            };
            let cost = costs[segment] * fading[others];
            for &other in &latest_first[..others] {
                rivalry[segment][other] += cost;
                rivalry[other][segment] += cost;
            }
            latest_first[..=others].rotate_right(1);
        }
    }
    rivalry
}

/// Steps that are spread evenly over the source's own code. The library is reached from there.
fn starts(code: &Code) -> impl Iterator<Item = usize> + Clone {
    let is_own = |&number: &usize| number == 0 || code.steps[number].origin.is_some();
    let own: Vec<usize> = (0..code.steps.len()).filter(is_own).collect();
    let stride = own.len().div_ceil(WALKS);
    own.into_iter().step_by(stride)
}
