//! Multiplies by a constant with shifts and additions, where that is cheaper.

use super::tuning::Tuning;
use crate::Level;
use crate::arithmetic::Binary;
use crate::ir::{Arg, Function, Op};

/// It runs after narrowing, since a chain with a subtraction would hide the product's range.
pub fn expand_multiplies(function: &mut Function, tuning: Tuning, level: Level) {
    for id in function.blocks.ids() {
        let exit_site = function.blocks[id].site;
        for inst in std::mem::take(&mut function.blocks[id].insts) {
            let chain = match (&inst.op, &inst.args[..]) {
                (Op::Binary(Binary::Multiply), &[_, Arg::Number(factor)]) => {
                    chain(factor & inst.width.mask(), inst.width.bits())
                }
                _ => Vec::new(),
            };
            let effort = |&(binary, count): &(Binary, u32)| match binary {
                Binary::ShiftLeft if tuning.works_in_bytes => count % 8 + count / 8,
                Binary::Subtract if tuning.works_in_bytes => 2,
                _ => 1,
            };
            let most = if level == Level::Size {
                tuning.multiply_steps / 2
            } else {
                tuning.multiply_steps
            };
            if chain.is_empty() || chain.iter().map(effort).sum::<u32>() > most {
                function.blocks[id].insts.push(inst);
                continue;
            }
            function.blocks[id].site = inst.site;
            let factor =
                Arg::from(function.append_like(id, inst.result(), Op::Copy, &inst.args[..1]));
            let mut product = factor;
            for (binary, count) in chain {
                let other = if binary == Binary::ShiftLeft { Arg::Number(count) } else { factor };
                product = function
                    .append_like(id, inst.result(), Op::Binary(binary), &[product, other])
                    .into();
            }
            function.blocks[id].insts.last_mut().expect("a chain has a step").results =
                inst.results;
        }
        function.blocks[id].site = exit_site;
    }
}

/// The steps from `x` to `x * factor`: shifts by a count, and additions or subtractions of `x`.
fn chain(factor: u32, bits: u32) -> Vec<(Binary, u32)> {
    let (mut rest, mut steps) = (u64::from(factor), Vec::new());
    while rest > 1 {
        let zeros = rest.trailing_zeros();
        let step = match rest % 8 {
            _ if zeros >= bits => return Vec::new(),
            7 => (Binary::Subtract, 0),
            1 | 3 | 5 => (Binary::Add, 0),
            _ => (Binary::ShiftLeft, zeros),
        };
        rest = match step.0 {
            Binary::Subtract => rest + 1,
            Binary::Add => rest - 1,
            _ => rest >> zeros,
        };
        steps.push(step);
    }
    steps.reverse();
    steps
}
