//! Finds objects that the program takes to be neighbours when it runs, as in `END START -`.

use crate::arithmetic::Binary;
use crate::ir::{CallGraph, Module, Op};
use crate::optimise::Origins;
use crate::program::Role;

/// The load addresses of each two objects that the user's own words subtract or compare.
pub fn related_objects(module: &Module) -> Vec<(u32, u32)> {
    let origins = Origins::trace(module);
    let mut pairs = Vec::new();
    for id in CallGraph::new(module).callees_first() {
        for inst in module.functions[id].insts().filter(|inst| !inst.site.in_library) {
            if matches!(inst.op, Op::Binary(Binary::Subtract) | Op::Flag(..) | Op::LoopEnds)
                && let (&[a], &[b]) =
                    (origins.of(id, inst.args[0]).objects(), origins.of(id, inst.args[1]).objects())
                && a != b
                && [a, b].iter().all(|&object| module.objects[object].role == Role::Plain)
            {
                pairs.push((module.objects[a].address, module.objects[b].address));
            }
        }
    }
    pairs
}
