//! Finds which bits of each value anything looks at, across calls too. A mask that clears only
//! other bits goes, and a right shift is told which of its operand's bytes cannot matter.

use forthcast_targets::Width;

use super::simplify::simplify;
use super::worklist::Worklist;
use crate::arithmetic::Binary;
use crate::index::IdVec;
use crate::ir::{Arg, Exit, Function, FunctionId, Inst, Module, Op, Test, Value};

struct Needs {
    values: IdVec<FunctionId, IdVec<Value, u32>>,
    results: IdVec<FunctionId, Vec<u32>>,
    work: Worklist,
}

pub fn drop_unused_bits(module: &mut Module) {
    let mut needs = Needs {
        values: module.functions.map(|function| function.widths.map(|_| 0)),
        results: module.functions.map(|function| vec![0; function.results.len()]),
        work: Worklist::full(module),
    };
    while let Some(id) = needs.work.pop() {
        let inputs = |needs: &Needs| -> Vec<u32> {
            module.functions[id].params().iter().map(|&it| needs.values[id][it]).collect()
        };
        let before = inputs(&needs);
        needs.visit(module, id);
        if inputs(&needs) != before {
            needs.work.revisit_callers(id);
        }
    }
    for &id in needs.work.functions() {
        if rewrite(&mut module.functions[id], &needs.values[id]) {
            simplify(&mut module.functions[id]);
        }
    }
}

impl Needs {
    fn visit(&mut self, module: &Module, id: FunctionId) {
        let function = &module.functions[id];
        for block in function.blocks.values().rev() {
            for edge in block.exit.edges() {
                for (&param, &arg) in function.blocks[edge.to].params.iter().zip(&edge.args) {
                    self.need(id, arg, self.values[id][param]);
                }
            }
            for (at, &arg) in block.exit.own_args().iter().enumerate() {
                let bits = match block.exit {
                    Exit::Return(_) => self.results[id][at],
                    Exit::Branch {
                        test: Test::AnyBits | Test::NoBits,
                        args: [_, Arg::Number(mask)],
                        ..
                    } => mask,
                    _ => u32::MAX,
                };
                self.need(id, arg, bits);
            }
            for inst in block.insts.iter().rev() {
                if let Op::Call(callee) = inst.op {
                    for (needed, &result) in self.results[callee].iter_mut().zip(&inst.results) {
                        if self.values[id][result] & !*needed != 0 {
                            self.work.revisit(callee);
                        }
                        *needed |= self.values[id][result];
                    }
                }
                for (at, &arg) in inst.args.iter().enumerate() {
                    let bits = match inst.op {
                        Op::Call(callee) => {
                            self.values[callee][module.functions[callee].params()[at]]
                        }
                        _ => needed_of(
                            inst,
                            at,
                            inst.results.first().map_or(0, |&it| self.values[id][it]),
                        ),
                    };
                    self.need(id, arg, bits & function.cell.mask());
                }
            }
        }
    }

    fn need(&mut self, id: FunctionId, arg: Arg, bits: u32) {
        if let Arg::Value(value) = arg
            && bits & !self.values[id][value] != 0
        {
            self.work.revisit(id);
            self.values[id][value] |= bits;
        }
    }
}

/// The bits of one argument that decide these bits of the result.
fn needed_of(inst: &Inst, argument: usize, result: u32) -> u32 {
    let and_below = u32::MAX.checked_shr(result.leading_zeros()).unwrap_or(0);
    let constant = inst.args.get(1).and_then(|arg| arg.number());
    match (&inst.op, argument, constant) {
        (Op::Binary(Binary::And), _, Some(mask)) => result & mask,
        (Op::Binary(Binary::And | Binary::Or | Binary::Xor), ..) => result,
        (Op::Binary(Binary::Add | Binary::Subtract | Binary::Multiply), ..) => and_below,
        (Op::Binary(Binary::ShiftLeft), 0, Some(count @ ..32)) => result >> count,
        (Op::Binary(Binary::ShiftLeft), 0, _) => and_below,
        (Op::Binary(Binary::ShiftRight), 0, Some(count @ ..32)) => result << count,
        (Op::Binary(Binary::ShiftRightSigned), 0, Some(count @ ..32))
            if (result << count & inst.width.mask()) >> count == result =>
        {
            result << count
        }
        (Op::Store(_), 1, _) => inst.width.mask(),
        (Op::PortOut, 0, _) | (Op::Fill(_), 2, _) => 0xFF,
        _ => u32::MAX,
    }
}

fn rewrite(function: &mut Function, needs: &IdVec<Value, u32>) -> bool {
    let mut changed = false;
    for id in function.blocks.ids() {
        for mut inst in std::mem::take(&mut function.blocks[id].insts) {
            if let (Op::Binary(binary), &[operand, Arg::Number(constant)]) =
                (&inst.op, &inst.args[..])
            {
                let needed = needs[inst.result()] & function.cell.mask();
                let read = Width::holding(needed_of(&inst, 0, needed) & function.cell.mask());
                match binary {
                    // A mask of whole bytes is free, and tells the ranges something.
                    Binary::And
                        if needed & !constant == 0
                            && Width::holding(constant).mask() != constant =>
                    {
                        (inst.op, inst.args) = (Op::Copy, [operand][..].into());
                        changed = true;
                    }
                    Binary::Add | Binary::Or | Binary::Xor
                        if constant & needed_of(&inst, 0, needed) == 0 =>
                    {
                        (inst.op, inst.args) = (Op::Copy, [operand][..].into());
                        changed = true;
                    }
                    Binary::ShiftRight | Binary::ShiftRightSigned
                        if read < function.cell
                            && needed.leading_zeros() >= 32 - read.bits() + constant =>
                    {
                        let cut = function.new_inst(
                            Op::Binary(Binary::And),
                            &[operand, Arg::Number(read.mask())],
                            inst.site,
                        );
                        (inst.op, inst.args[0]) =
                            (Op::Binary(Binary::ShiftRight), cut.result().into());
                        function.blocks[id].insts.push(cut);
                        changed = true;
                    }
                    _ => {}
                }
            }
            function.blocks[id].insts.push(inst);
        }
    }
    changed
}
