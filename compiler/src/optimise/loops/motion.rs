//! Moves instructions to where they run least: out of loops, and into the branch that needs them.

use super::Nest;
use crate::arithmetic::Binary;
use crate::index::IdVec;
use crate::ir::{Arg, BlockId, CallGraph, Function, Graph, Inst, Module, Op, Reach};
use crate::optimise::memory::Effects;
use crate::optimise::simplify::simplify;

pub fn hoist_invariants(module: &mut Module) {
    /// Each hoisted value wants a register for the whole loop.
    const MOST_HOISTED: usize = 16;
    let effects = Effects::analyse(module);
    for id in CallGraph::new(module).callees_first() {
        let function = &mut module.functions[id];
        let nest = Nest::with_preheaders(function);
        let mut homes = function.definitions().map(|definition| definition.0);
        let mut changed = false;
        for inside in nest.loops.all.iter().rev() {
            let Some(preheader) = inside.preheader(function, &nest.graph) else { continue };
            let insts = || inside.blocks.iter().flat_map(|&block| &function.blocks[block].insts);
            let writes = Reach::union(insts().map(|inst| effects.writes(inst)));
            let has_calls = insts().any(|inst| matches!(inst.op, Op::Call(_)));
            let exits = inside.exits(function);
            let mut hoisted = Vec::new();
            for &block in &inside.blocks {
                let runs = nest.runs_every_round(inside, block);
                let surely_runs = runs
                    && !has_calls
                    && exits.iter().all(|exit| nest.graph.dominates(block, exit.0));
                function.blocks[block].insts.retain(|inst| {
                    let may = match &inst.op {
                        // A pointer may be valid only where the load stands.
                        Op::Load(reach) => {
                            surely_runs
                                && !reach.is_external()
                                && !reach.overlaps(&writes)
                                && inst.args[0].value().is_some()
                        }
                        Op::Binary(Binary::Multiply) | Op::Paired(_) => runs,
                        // Kept across a call, it would cost more than it saves.
                        Op::Binary(_) => {
                            !has_calls && (runs || inside.is_innermost) && !is_displacement(inst)
                        }
                        _ => false,
                    };
                    let is_invariant =
                        |arg: &Arg| arg.value().is_none_or(|it| !inside.contains(homes[it]));
                    let hoists =
                        may && hoisted.len() < MOST_HOISTED && inst.args.iter().all(is_invariant);
                    if hoists {
                        inst.results.iter().for_each(|&result| homes[result] = preheader);
                        hoisted.push(inst.clone());
                    }
                    !hoists
                });
            }
            changed |= !hoisted.is_empty();
            function.blocks[preheader].insts.extend(hoisted);
        }
        if changed {
            simplify(function);
        }
    }
}

/// A small step from a value costs no more than fetching the result from somewhere.
fn is_displacement(inst: &Inst) -> bool {
    let is_small = |number: u32| inst.width.signed(number).unsigned_abs() <= 2;
    matches!(inst.op, Op::Binary(Binary::Add)) && inst.args[1].number().is_some_and(is_small)
}

/// Moves what only one way out of a branch needs into that way.
pub fn sink(function: &mut Function) {
    let graph = Graph::new(function);
    let mut users: IdVec<_, Vec<BlockId>> = function.widths.map(|_| Vec::new());
    for (id, block) in function.blocks.iter() {
        block.args().filter_map(Arg::value).for_each(|value| users[value].push(id));
    }
    for id in function.blocks.ids() {
        let mut ways: Vec<BlockId> = function.blocks[id].successors().collect();
        ways.retain(|&to| graph.entries[to].len() == 1);
        let mut passed_effect = false;
        for at in (0..function.blocks[id].insts.len()).rev() {
            let inst = &function.blocks[id].insts[at];
            let may = inst.op.is_pure() || (inst.op.is_removable() && !passed_effect);
            passed_effect |= !inst.op.is_removable();
            let only_in = |&&to: &&BlockId| {
                inst.results
                    .iter()
                    .flat_map(|&it| &users[it])
                    .all(|&user| graph.dominates(to, user))
            };
            let Some(&to) = ways.iter().find(only_in).filter(|_| may) else { continue };
            let inst = function.blocks[id].insts.remove(at);
            for value in inst.args.iter().filter_map(|arg| arg.value()) {
                users[value]
                    .iter_mut()
                    .find(|user| **user == id)
                    .into_iter()
                    .for_each(|user| *user = to);
            }
            function.blocks[to].insts.insert(0, inst);
        }
    }
}

/// Gives each inner loop its own copy of the values that it uses from outside, so that they can
/// have registers there whatever their homes elsewhere.
pub fn split_at_loops(function: &mut Function) {
    let nest = Nest::with_preheaders(function);
    let uses = function.use_counts();
    for inside in nest.loops.all.iter().filter(|it| it.is_innermost) {
        let Some(preheader) = inside.preheader(function, &nest.graph) else { continue };
        let mut used: Vec<Arg> =
            inside.blocks.iter().flat_map(|&block| function.blocks[block].args()).collect();
        used.retain(|&arg| arg.value().is_some() && nest.is_invariant(inside, arg));
        used.sort();
        for same in used.chunk_by(|a, b| a == b) {
            let Arg::Value(value) = same[0] else { continue };
            if uses[value] as usize == same.len()
                && nest.definitions.block(same[0]) == Some(preheader)
            {
                continue;
            }
            let copy = function.append_like(preheader, value, Op::Copy, &same[..1]);
            let bounds = function.bounds(value);
            function.known_bounds.insert(copy, bounds);
            inside
                .blocks
                .iter()
                .for_each(|&block| function.blocks[block].replace(value, copy.into()));
        }
    }
}
