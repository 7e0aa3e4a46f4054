//! Bounds a loop by the size of what it walks through.

use super::nest::{Counter, Nest};
use crate::index::IdVec;
use crate::ir::{BlockId, CallGraph, Exit, Function, FunctionId, Graph, Loop, Loops, Module, Op};
use crate::optimise::sums::Sum;
use crate::program::Role;

/// For each function, whether it may leave other than by returning.
pub fn may_stop(module: &Module) -> IdVec<FunctionId, bool> {
    let mut stops = module.functions.map(|_| false);
    for group in CallGraph::new(module).groups {
        let any = group.iter().map(|&id| &module.functions[id]).any(|function| {
            let loops = Loops::new(function, &Graph::new(function));
            function
                .blocks
                .values()
                .any(|block| matches!(block.exit, Exit::Unwind(_) | Exit::Unreachable))
                || loops.all.iter().any(|it| it.exits(function).is_empty())
                || function.insts().any(|inst| matches!(inst.op, Op::Routine(_)))
                || function.callees().any(|callee| stops[callee])
        });
        group.iter().for_each(|&id| stops[id] = any);
    }
    stops
}

/// The most rounds of a loop that only its counter ends, and that reaches further into an object
/// each time. The answer is generous, so that a program that reads a little too far still works.
pub fn most_rounds(
    module: &Module,
    may_stop: &IdVec<FunctionId, bool>,
    function: &Function,
    nest: &Nest,
    inside: &Loop,
    counter: &Counter,
) -> Option<u32> {
    let insts = |block: &BlockId| &function.blocks[*block].insts;
    let stops = |op: &Op| {
        matches!(op, Op::Routine(_)) || matches!(op, Op::Call(callee) if may_stop[*callee])
    };
    if inside.exits(function).len() > 1
        || inside.blocks.iter().flat_map(insts).any(|inst| stops(&inst.op))
    {
        return None;
    }
    let inductions = nest.inductions(function, inside);
    let before_test =
        inside.blocks.iter().filter(|&&block| nest.graph.dominates(block, counter.test));
    let bounds = before_test.flat_map(insts).filter_map(|inst| {
        let (Op::Load(reach) | Op::Store(reach)) = &inst.op else { return None };
        let objects = || reach.objects().iter().map(|&id| &module.objects[id]);
        if reach.is_external() || objects().any(|object| object.role != Role::Plain) {
            return None;
        }
        let mut address =
            Sum::opening(&nest.definitions, inst.args[0], &|arg| !nest.is_invariant(inside, arg));
        let strides =
            inductions.iter().map(|it| address.take(it.param.into()).wrapping_mul(it.step as u32));
        let stride = function.cell.signed(strides.fold(0, u32::wrapping_add)).unsigned_abs();
        let is_steady = address.terms.iter().all(|term| nest.is_invariant(inside, term.0));
        (objects().map(|object| object.bytes.len() as u32).max()?)
            .checked_div(stride)
            .filter(|_| is_steady)
    });
    let fitting = bounds.min()?;
    [0x7F, 0xFF, 0x1FFF, 0x3FFF, 0x7FFF].into_iter().find(|&most| fitting + fitting / 4 < most)
}
