//! Spells out when `+LOOP` ends, as simply as its step and bounds allow.

use super::Nest;
use crate::arithmetic::{Binary, Relation};
use crate::ir::{Arg, BlockId, CallGraph, Exit, Function, Inst, Module, Op, Test};
use crate::optimise::ranges::{LocalRanges, Ranges};
use crate::optimise::simplify::simplify;

/// The loop ends when the stepped index stands in this relation to the argument.
type Ending = (Relation, Arg);

/// Leaves the loops that it cannot simplify, since more may be known of them later.
pub fn spell_out_simple_endings(module: &mut Module) {
    spell_out_endings(module, true);
}

pub fn spell_out_general_endings(module: &mut Module) {
    spell_out_endings(module, false);
}

fn spell_out_endings(module: &mut Module, simplest: bool) {
    let has_any =
        |function: &Function| function.insts().any(|inst| matches!(inst.op, Op::LoopEnds));
    let mut pending: Vec<_> = CallGraph::new(module).callees_first().collect();
    pending.retain(|&id| has_any(&module.functions[id]));
    if pending.is_empty() {
        return;
    }
    pending.iter().for_each(|&id| _ = Nest::with_preheaders(&mut module.functions[id]));
    let ranges = simplest.then(|| Ranges::analyse(module));
    for id in pending {
        let function = &mut module.functions[id];
        let nest = Nest::new(function);
        for block in function.blocks.ids() {
            for mut inst in std::mem::take(&mut function.blocks[block].insts) {
                if let Op::LoopEnds = inst.op {
                    let ending = ranges
                        .as_ref()
                        .and_then(|it| simple_ending(function, &nest, it.of(id), block, &inst));
                    if ending.is_some() || !simplest {
                        inst = spell_out(function, block, inst, ending);
                    }
                }
                function.blocks[block].insts.push(inst);
            }
        }
        simplify(function);
    }
}

fn spell_out(function: &mut Function, block: BlockId, inst: Inst, ending: Option<Ending>) -> Inst {
    let (cell, [index, limit, step]) = (function.cell, [0, 1, 2].map(|at| inst.args[at]));
    let mut binary = |binary, a, b| function.append(block, Op::Binary(binary), &[a, b]);
    let next = binary(Binary::Add, index, step);
    let beyond = binary(Binary::Subtract, next, limit);
    let (relation, args) = match (ending, step) {
        (Some((relation, end)), _) => (relation, [next, end]),
        (_, Arg::Number(n)) if cell.signed(n) >= 0 => (Relation::Below, [beyond, step]),
        (_, Arg::Number(_)) => (Relation::AboveOrEqual, [beyond, step]),
        _ => {
            let before = binary(Binary::Subtract, index, limit);
            let crossed = binary(Binary::Xor, before, beyond);
            let towards = binary(Binary::Xor, before, step);
            (Relation::Less, [binary(Binary::And, crossed, towards), Arg::Number(0)])
        }
    };
    Inst { op: Op::Flag(Test::Compare(relation), cell.mask()), args: args.into(), ..inst }
}

fn simple_ending(
    function: &mut Function,
    nest: &Nest,
    ranges: &LocalRanges,
    block: BlockId,
    inst: &Inst,
) -> Option<Ending> {
    let (cell, [index, limit, step]) = (function.cell, [0, 1, 2].map(|at| inst.args[at]));
    let inside = nest.loops.around(block).next()?;
    let preheader = inside.preheader(function, &nest.graph)?;
    let induction =
        nest.inductions(function, inside).into_iter().find(|it| index == it.param.into())?;
    let steps_so = step == Arg::Number(induction.step as u32 & cell.mask());
    if !steps_so
        || !nest.is_invariant(inside, limit)
        || !decides_each_round(function, nest, block, inst)
    {
        return None;
    }
    let (start, up, stride) = (induction.start, induction.step > 0, induction.step.unsigned_abs());
    let (from, to) = if up { (start, limit) } else { (limit, start) };
    let distance = ranges.distance(function, (preheader, 0), from, to);
    let [first, last] = [start, limit].map(|arg| ranges.at(preheader, arg).signed());
    let mut offset = |arg, n: u32| {
        function.append(preheader, Op::Binary(Binary::Add), &[arg, Arg::Number(n & cell.mask())])
    };
    let room = i64::from(cell.sign_bit()) - i64::from(stride);
    // Going down, the limit itself is the last index that runs.
    match distance.number() {
        Some(distance) if distance > 0 || !up => {
            let rounds =
                if up { distance.div_ceil(stride) } else { (distance / stride).wrapping_add(1) };
            Some((Relation::Equal, offset(start, rounds.wrapping_mul(induction.step as u32))))
        }
        _ if stride.is_power_of_two() && distance.ones.trailing_zeros() >= stride.ilog2() => {
            Some((Relation::Equal, if up { limit } else { offset(limit, induction.step as u32) }))
        }
        _ if up && first.1 < last.0 && last.1 < room => Some((Relation::GreaterOrEqual, limit)),
        _ if !up && first.0 >= last.1 && last.0 > -room => Some((Relation::Less, limit)),
        _ => None,
    }
}

/// Whether the test runs in every round, and the loop is left whenever it says so.
fn decides_each_round(function: &Function, nest: &Nest, block: BlockId, inst: &Inst) -> bool {
    let Some(inside) = nest.loops.around(block).next() else { return false };
    let Exit::Branch { test, args, edges, .. } = &function.blocks[block].exit else {
        return false;
    };
    let when_ends = [Test::NOT_EQUAL, Test::EQUAL].iter().position(|other| other == test);
    *args == [inst.result().into(), Arg::Number(0)]
        && when_ends.is_some_and(|edge| !inside.contains(edges[edge].to))
        && nest.runs_every_round(inside, block)
}
