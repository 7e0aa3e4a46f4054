//! A rough size for code, in units of about one short instruction sequence of two bytes.

use crate::arithmetic::Binary;
use crate::ir::{Block, Exit, Function, Inst, Op};

pub fn size(function: &Function) -> u32 {
    function.blocks.values().map(block_size).sum()
}

pub fn block_size(block: &Block) -> u32 {
    let exit = match &block.exit {
        Exit::Branch { .. } => 3,
        Exit::Switch(_, edges) => 6 + edges.len() as u32,
        Exit::Jump(edge) => 1 + edge.args.len() as u32 / 2,
        Exit::Return(_) | Exit::Unreachable => 0,
        Exit::Unwind(_) => 2,
    };
    exit + block.insts.iter().map(inst_size).sum::<u32>()
}

pub fn inst_size(inst: &Inst) -> u32 {
    match inst.op {
        Op::Call(_) | Op::Routine(_) => call_size(inst),
        Op::Copy | Op::PortIn | Op::PortOut => 1,
        Op::Binary(Binary::Multiply) | Op::Flag(..) | Op::LoopEnds => 4,
        Op::Binary(Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightSigned) => 3,
        Op::Paired(_) | Op::Fill(_) | Op::Move { .. } => 5,
        _ => 2,
    }
}

pub fn call_size(call: &Inst) -> u32 {
    2 + (call.args.len() + call.results.len()).div_ceil(2) as u32
}
