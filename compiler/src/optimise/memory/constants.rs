//! Reads data that is never written while compiling, and drops writes that are never read.

use forthcast_targets::{Cpu, Width};

use crate::ir::{Arg, CallGraph, Function, Module, Op, Reach};
use crate::optimise::simplify::simplify;
use crate::program::{Literal, Object, Role};

pub fn fold_constant_data(module: &mut Module) {
    const MOST_ROUNDS: usize = 4;
    for _ in 0..MOST_ROUNDS {
        let origins = crate::optimise::annotate(module);
        let mut any = false;
        for id in CallGraph::new(module).callees_first() {
            let (function, mut changed) = (&mut module.functions[id], false);
            for block in function.blocks.values_mut() {
                block.insts.retain_mut(|inst| match (&inst.op, inst.args.first()) {
                    (Op::Load(_), Some(&Arg::Address(object, offset)))
                        if !origins.is_written(object) =>
                    {
                        if let Some(held) =
                            held(&module.objects[object], offset, inst.width, module.cpu)
                        {
                            (inst.op, inst.args[0], inst.width) = (Op::Copy, held, function.cell);
                            changed = true;
                        }
                        true
                    }
                    (Op::Store(to) | Op::Fill(to) | Op::Move { to, .. }, _) => {
                        let reads_device =
                            matches!(&inst.op, Op::Move { from, .. } if from.is_external());
                        let matters = to.is_external()
                            || reads_device
                            || to.objects().iter().any(|&it| origins.is_read(it));
                        changed |= !matters;
                        matters
                    }
                    _ => true,
                });
            }
            if changed {
                simplify(function);
                any = true;
            }
        }
        if !any {
            return;
        }
    }
}

/// Drops what the program does first of all if that only sets data to what it already holds.
pub fn drop_repeated_setup(module: &mut Module) {
    let effects = super::Effects::analyse(module);
    let mut written = Reach::default();
    module.functions[module.entry].blocks[Function::ENTRY].insts.retain(|inst| {
        let is_repeat = match (&inst.op, &inst.args[..]) {
            (Op::Store(to) | Op::Fill(to), _) if to.is_external() || to.overlaps(&written) => false,
            (Op::Store(_), &[Arg::Address(object, offset), stored]) => {
                held(&module.objects[object], offset, inst.width, module.cpu) == Some(stored)
            }
            (Op::Fill(_), &[Arg::Address(object, offset), Arg::Number(count), filler]) => {
                let held = |at: u32| {
                    held(
                        &module.objects[object],
                        offset.wrapping_add(at as i32),
                        Width::Byte,
                        module.cpu,
                    )
                };
                (0..count).all(|at| held(at) == Some(filler))
            }
            _ => false,
        };
        if !is_repeat {
            written.add(effects.writes(inst));
        }
        !is_repeat
    });
}

/// What loading left in a part of an object, unless that is a piece of an address.
pub fn held(object: &Object, offset: i32, width: Width, cpu: Cpu) -> Option<Arg> {
    let start = u32::try_from(offset).ok().filter(|_| object.role == Role::Plain)?;
    let bytes = object.bytes.get(start as usize..(start + width.bytes()) as usize)?;
    let next = object.references.partition_point(|&(at, _)| at + cpu.cell().bytes() <= start);
    match object.references.get(next).filter(|&&(at, _)| at < start + width.bytes()) {
        None => Some(Arg::Number(cpu.value_of(bytes))),
        Some(&(at, Literal::Address(to, offset))) if at == start && width == cpu.cell() => {
            Some(Arg::Address(to, offset))
        }
        Some(_) => None,
    }
}
