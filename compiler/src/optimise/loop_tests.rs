//! Spells out when `+LOOP` ends, as simply as its step and bounds allow.

use super::simplify::simplify;
use crate::arithmetic::{Binary, Relation};
use crate::ir::{Arg, Function, Inst, Op, Test};

pub fn expand_loop_tests(function: &mut Function) {
    if !function.insts().any(|inst| matches!(inst.op, Op::LoopEnds)) {
        return;
    }
    for id in function.blocks.ids() {
        for inst in std::mem::take(&mut function.blocks[id].insts) {
            let inst = if let Op::LoopEnds = inst.op { general(function, id, inst) } else { inst };
            function.blocks[id].insts.push(inst);
        }
    }
    simplify(function);
}

fn general(function: &mut Function, block: crate::ir::BlockId, inst: Inst) -> Inst {
    let (cell, [index, limit, step]) = (function.cell, [0, 1, 2].map(|at| inst.args[at]));
    let mut binary = |binary, a, b| function.append(block, Op::Binary(binary), &[a, b]);
    let next = binary(Binary::Add, index, step);
    let beyond = binary(Binary::Subtract, next, limit);
    let (relation, args) = match step {
        Arg::Number(n) if cell.signed(n) >= 0 => (Relation::Below, [beyond, step]),
        Arg::Number(_) => (Relation::AboveOrEqual, [beyond, step]),
        _ => {
            let before = binary(Binary::Subtract, index, limit);
            let crossed = binary(Binary::Xor, before, beyond);
            let towards = binary(Binary::Xor, before, step);
            (Relation::Less, [binary(Binary::And, crossed, towards), Arg::Number(0)])
        }
    };
    Inst { op: Op::Flag(Test::Compare(relation), cell.mask()), args: args.into(), ..inst }
}
