//! Lays variables out in the static frame.
//!
//! All words share one frame. A variable that lives across a call lies above all that the callee
//! uses, and any other may lie anywhere, so an argument can be computed right where it is wanted.

use std::cmp::Reverse;

use super::conflicts::{Conflicts, Groups};
use crate::generate::convention::Location;
use crate::generate::generator::Generator;
use crate::generate::plan::{Kind, Plan, Source, Task, Term, Variable};
use crate::index::IdVec;

/// The offset of each variable that is `wanted`.
pub fn assign<G: Generator>(
    plan: &Plan,
    conflicts: &Conflicts,
    wanted: impl Fn(Variable) -> bool,
) -> IdVec<Variable, u32> {
    let mut by_heat: Vec<&Task> = plan.tasks.iter().collect();
    by_heat.sort_by_key(|task| (Reverse(task.prices.cycle), !task.is_copy()));
    let groups = group(plan, conflicts, &by_heat, &wanted);

    let mut lowest = plan.widths.map(|_| G::SCRATCH_BYTES);
    let mut hints: IdVec<Variable, Vec<u32>> = plan.widths.map(|_| Vec::new());
    let mut order = Vec::new();
    for task in by_heat {
        order.extend(task.mentions().filter(|&it| wanted(it)).map(|it| groups.leader(it)));
        let mut hint = |term: &Term, location: Location| {
            if let (Some(variable), Location::Slot(offset)) = (term.variable(), location) {
                hints[groups.leader(variable)].push(offset);
            }
        };
        if let Kind::Call(callee) = &task.kind {
            let passed = task.inputs.iter().zip(&callee.inputs);
            let passed = passed.chain(task.outputs.iter().zip(&callee.outputs));
            passed.for_each(|(term, place)| hint(term, place.0));
            for leader in task.live.iter().map(|&variable| groups.leader(variable)) {
                let below = if callee.is_unfinished { 0 } else { callee.frame_bytes };
                lowest[leader] = lowest[leader].max(below);
            }
        } else if task.is_copy() {
            for (a, b) in task.inputs.iter().zip(&task.outputs).flat_map(|(a, b)| [(a, b), (b, a)])
            {
                if let Source::Fixed(location) = b.source {
                    hint(a, location);
                }
            }
        }
    }
    order.sort_by_key(|&leader| hints[leader].is_empty());

    let mut offsets: IdVec<Variable, Option<u32>> = plan.widths.map(|_| None);
    for leader in order {
        if offsets[leader].is_some() {
            continue;
        }
        let bytes = plan.widths[leader].bytes();
        let span =
            |other: Variable| Some((offsets[other]?, offsets[other]? + plan.widths[other].bytes()));
        let taken: Vec<(u32, u32)> = groups.conflicts(leader).filter_map(span).collect();
        // Aligned slots of one width are either the same or clear of each other.
        let is_free = |&offset: &u32| {
            offset >= lowest[leader]
                && offset % bytes == 0
                && taken.iter().all(|&(start, end)| end <= offset || offset + bytes <= start)
        };
        offsets[leader] = hints[leader].iter().copied().chain(lowest[leader]..).find(is_free);
    }
    plan.widths.ids().map(|variable| offsets[groups.leader(variable)].unwrap_or(0)).collect()
}

/// Puts a result in the slot of an input that dies for it, which saves a copy on most CPUs.
fn group(
    plan: &Plan,
    conflicts: &Conflicts,
    by_heat: &[&Task],
    wanted: &impl Fn(Variable) -> bool,
) -> Groups {
    let mut groups = Groups::new(conflicts);
    let steps = || by_heat.iter().filter(|task| matches!(task.kind, Kind::Step(_)));
    for task in steps() {
        for (written, read) in task.writes().flat_map(|it| task.reads().map(move |read| (it, read)))
        {
            if plan.widths[written] != plan.widths[read] {
                groups.keep_apart(written, read);
            }
        }
    }
    let copies = by_heat.iter().flat_map(|task| task.copies(&plan.widths));
    let in_place = steps().flat_map(|task| {
        let inputs = task.inputs.iter().filter_map(|term| term.variable());
        let first = task.writes().next();
        task.writes()
            .zip(inputs.clone())
            .chain(inputs.filter_map(move |input| Some((first?, input))))
    });
    for (a, b) in copies.chain(in_place) {
        if wanted(a) && wanted(b) && plan.widths[a] == plan.widths[b] {
            groups.join(a, b);
        }
    }
    groups
}
