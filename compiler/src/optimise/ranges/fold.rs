//! Uses ranges to find constants, decide tests, drop masks, and make signed operations unsigned.

use super::{LocalRanges, Range, Ranges};
use crate::arithmetic::{Binary, Paired};
use crate::ir::{Arg, BlockId, CallGraph, Exit, Function, Inst, Module, Op, Test};
use crate::optimise::simplify::simplify;

pub fn fold_ranges(module: &mut Module) {
    let ranges = Ranges::analyse(module);
    for id in CallGraph::new(module).callees_first() {
        let (function, ranges) = (&mut module.functions[id], ranges.of(id));
        let mut changed = false;
        for block in function.blocks.ids().filter(|&block| ranges.reached[block]) {
            changed |= fold_block(function, ranges, block);
        }
        if changed {
            simplify(function);
        }
    }
}

fn fold_block(function: &mut Function, ranges: &LocalRanges, id: BlockId) -> bool {
    let range = |arg| ranges.at(id, arg);
    let mut changed = false;
    for mut inst in std::mem::take(&mut function.blocks[id].insts) {
        let operands: Vec<Range> = inst.args.iter().map(|&arg| range(arg)).collect();
        for (arg, range) in inst.args.iter_mut().zip(&operands) {
            changed |= replace_by_number(arg, *range);
        }
        if operands.iter().any(|operand| operand.is_empty()) {
            function.blocks[id].insts.push(inst);
        } else if let Some(parts) = split(&inst, &operands) {
            function.blocks[id].insts.extend(parts);
            changed = true;
        } else {
            changed |= weaken(&mut inst, &operands);
            function.blocks[id].insts.push(inst);
        }
    }
    let exit = &mut function.blocks[id].exit;
    if let Exit::Branch { test, args: [a, b], edges, .. } = exit {
        let (a, b) = (range(*a), range(*b));
        let holds = a.decides(*test, b).or(b.decides(test.swapped(), a));
        changed |= make_unsigned(test, a, b) || holds.is_some();
        if let Some(holds) = holds {
            *exit = Exit::Jump(edges[usize::from(!holds)].clone());
        }
    }
    exit.own_args_mut().iter_mut().for_each(|arg| changed |= replace_by_number(arg, range(*arg)));
    // What a branch has revealed is left off edges, where a value is often cheaper than its number.
    for arg in exit.edges_mut().iter_mut().flat_map(|edge| &mut edge.args) {
        changed |= replace_by_number(arg, ranges.of(*arg));
    }
    changed
}

fn replace_by_number(arg: &mut Arg, range: Range) -> bool {
    let number = range.number().filter(|_| arg.value().is_some());
    number.inspect(|&number| *arg = Arg::Number(number)).is_some()
}

fn make_unsigned(test: &mut Test, a: Range, b: Range) -> bool {
    match test {
        Test::Compare(relation) if relation.is_signed() && a.is_natural() && b.is_natural() => {
            *relation = relation.unsigned();
            true
        }
        _ => false,
    }
}

fn weaken(inst: &mut Inst, operands: &[Range]) -> bool {
    inst.op = match (&mut inst.op, operands) {
        (Op::Flag(test, _), &[a, b]) => return make_unsigned(test, a, b),
        (Op::Binary(Binary::And), &[a, b])
            if b.number().is_some_and(|mask| a.ones & !mask == 0) =>
        {
            Op::Copy
        }
        (Op::Binary(Binary::ShiftRightSigned), &[a, _]) if a.is_natural() => {
            Op::Binary(Binary::ShiftRight)
        }
        (Op::Paired(Paired::DivideFloored), &[a, b]) if a.is_natural() && b.is_natural() => {
            Op::Paired(Paired::Divide)
        }
        _ => return false,
    };
    inst.args.truncate(if let Op::Copy = inst.op { 1 } else { 2 });
    true
}

/// An operation with two results as two simple ones, where nothing passes between the halves.
fn split(inst: &Inst, operands: &[Range]) -> Option<[Inst; 2]> {
    let Op::Paired(paired) = inst.op else { return None };
    let greatest = |at: usize| u64::from(operands[at].unsigned().greatest);
    let (args, top) = (&inst.args, u64::from(inst.width.mask()));
    let part = |result: usize, op: Op, args: &[Arg]| Inst {
        op,
        args: args.into(),
        results: [inst.results[result]][..].into(),
        ..*inst
    };
    let zero = part(1, Op::Copy, &[Arg::Number(0)]);
    match paired {
        Paired::MultiplyWide if greatest(0) * greatest(1) <= top => {
            Some([part(0, Op::Binary(Binary::Multiply), args), zero])
        }
        Paired::AddDouble if greatest(0) + greatest(2) <= top => Some(
            [0, 1].map(|half| part(half, Op::Binary(Binary::Add), &[args[half], args[half + 2]])),
        ),
        Paired::Divide if greatest(0) < operands[1].unsigned().least.into() => {
            Some([part(0, Op::Copy, &args[..1]), zero])
        }
        _ => None,
    }
}
