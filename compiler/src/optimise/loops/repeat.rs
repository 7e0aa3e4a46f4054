//! Repeats the body of a short, busy loop within each round, so that it tests and jumps less often.
//! It comes after narrowing, so that each copy keeps stepping its pointers as the original does.

use super::Nest;
use super::nest::Counter;
use crate::ir::{Arg, BlockId, CallGraph, Exit, Function, Loop, Module, Op};
use crate::optimise::simplify::tidy;
use crate::optimise::size::block_size;
use crate::optimise::ssa::Duplicates;

const LARGEST_RESULT: u32 = 56;
const LEAST_RUNS: f64 = 200.0;
/// How much the whole program may grow.
const BUDGET: u32 = 200;

pub fn repeat_bodies(module: &mut Module) {
    let calls = CallGraph::new(module);
    let frequencies = calls.frequencies(module);
    let mut budget = BUDGET;
    for id in calls.callees_first() {
        let function = &mut module.functions[id];
        let nest = Nest::new(function);
        let (local, uses) = (nest.loops.frequencies(function), function.use_counts());
        let mut changed = false;
        for inside in nest.loops.all.iter().filter(|it| it.is_innermost) {
            let Some(counter) =
                nest.counter(function, inside).filter(|it| inside.latches == [it.test])
            else {
                continue;
            };
            let Some(rounds) = rounds(function, &counter) else { continue };
            let size: u32 =
                inside.blocks.iter().map(|&block| block_size(&function.blocks[block])).sum();
            let mut insts = inside.blocks.iter().flat_map(|&block| &function.blocks[block].insts);
            let is_quick =
                insts.all(|inst| !matches!(inst.op, Op::Call(_) | Op::Routine(_) | Op::Paired(_)));
            let runs = frequencies[id] * local[counter.entry.0] * f64::from(rounds);
            let times = [4, 2]
                .into_iter()
                .find(|times| rounds % times == 0 && size * times <= LARGEST_RESULT.min(budget));
            if let Some(times) = times
                .filter(|_| is_quick && runs >= LEAST_RUNS && inside.exits(function).len() == 1)
            {
                budget -= size * (times - 1);
                let only_counts = uses[counter.induction.param] == 1
                    && uses[counter.induction.next] == 2
                    && counter.induction.start.number().is_some();
                repeat(function, inside, &counter, times, only_counts.then_some(rounds));
                changed = true;
            }
        }
        if changed {
            tidy(function);
            tidy(function);
        }
    }
}

/// The number of rounds, in the width that the loop's test has.
fn rounds(function: &Function, counter: &Counter) -> Option<u32> {
    let Exit::Branch { width, .. } = function.blocks[counter.test].exit else { return None };
    let distance = match (counter.induction.start, counter.limit) {
        (Arg::Number(start), Arg::Number(limit)) => limit.wrapping_sub(start),
        (Arg::Address(one, start), Arg::Address(other, limit)) if one == other => {
            limit.wrapping_sub(start) as u32
        }
        _ => return None,
    };
    let (distance, step) = (function.cell.signed(distance), counter.induction.step);
    let is_exact = distance.checked_rem(step) == Some(0) && distance / step > 0;
    let is_first_meeting = u64::from(distance.unsigned_abs()) <= u64::from(width.mask()) + 1;
    (is_exact && is_first_meeting).then(|| (distance / step) as u32)
}

/// With `counted`, the counter does nothing but count so many rounds, and can count fewer instead.
fn repeat(
    function: &mut Function,
    inside: &Loop,
    counter: &Counter,
    times: u32,
    counted: Option<u32>,
) {
    let (header, param) = (inside.header, counter.induction.param);
    let back = function.blocks[counter.test]
        .successors()
        .position(|to| to == header)
        .expect("it is the latch");
    let latch_at =
        inside.blocks.iter().position(|&block| block == counter.test).expect("it is in the loop");
    let param_at = function.blocks[header]
        .params
        .iter()
        .position(|&it| it == param)
        .expect("it is the header's");
    // Each copy goes in front of the original, which keeps the test and so stays the last.
    let mut duplicates = Duplicates::default();
    let (mut entry, mut copies) = (counter.entry, Vec::new());
    for _ in 1..times {
        let first = BlockId(function.blocks.len() as u32);
        let latch = BlockId(first.0 + latch_at as u32);
        duplicates.divert(function, entry, &inside.blocks);
        let mut onward = function.edge(latch, back).clone();
        if counted.is_some() {
            onward.args[param_at] = function.blocks[first].params[param_at].into();
        }
        function.blocks[latch].exit = Exit::Jump(onward);
        entry = (latch, 0);
        copies.push(first);
    }
    function.blocks[counter.test].exit.edges_mut()[back].to = copies[0];
    if let (Some(rounds), Arg::Number(start)) = (counted, counter.induction.start) {
        let skipped = (rounds - rounds / times).wrapping_mul(counter.induction.step as u32);
        let start = Arg::Number(start.wrapping_add(skipped) & function.cell.mask());
        function.blocks[counter.entry.0].exit.edges_mut()[counter.entry.1].args[param_at] = start;
    }
}
