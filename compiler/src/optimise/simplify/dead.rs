//! Removes instructions and block parameters whose values lead to no effect.

use crate::index::IdVec;
use crate::ir::{Arg, Function, Graph, Value};

pub fn remove_dead(function: &mut Function) {
    let live = live_values(function);
    let kept =
        function.blocks.map(|block| block.params.iter().map(|&it| live[it]).collect::<Vec<_>>());
    for (at, block) in function.blocks.values_mut().enumerate() {
        block
            .insts
            .retain(|inst| !inst.op.is_removable() || inst.results.iter().any(|&it| live[it]));
        block.params.retain(|&param| at == 0 || live[param]);
        for edge in block.exit.edges_mut() {
            let mut kept = kept[edge.to].iter();
            edge.args.retain(|_| kept.next() == Some(&true));
        }
    }
}

fn live_values(function: &Function) -> IdVec<Value, bool> {
    let (definitions, entries) = (function.definitions(), Graph::entries(function));
    let mut live = function.widths.map(|_| false);
    let mut pending: Vec<Arg> = Vec::new();
    for block in function.blocks.values() {
        pending.extend(block.exit.own_args());
        pending.extend(
            block.insts.iter().filter(|inst| !inst.op.is_removable()).flat_map(|it| &it.args),
        );
    }
    while let Some(arg) = pending.pop() {
        let Some(value) = arg.value().filter(|&it| !std::mem::replace(&mut live[it], true)) else {
            continue;
        };
        match definitions[value] {
            (block, Some(at)) => pending.extend(&function.blocks[block].insts[at].args),
            (block, None) => {
                let at = function.blocks[block].params.iter().position(|&param| param == value);
                let at = at.expect("a value that is used is defined");
                let passed = |&(from, edge)| function.edge(from, edge).args[at];
                pending.extend(entries[block].iter().map(passed));
            }
        }
    }
    live
}
