//! Drops the inputs and outputs of a word that carry nothing: those that are constant, unused, or
//! only handed back.

use super::simplify::simplify;
use crate::index::IdVec;
use crate::ir::{Arg, CallGraph, Exit, Function, FunctionId, Module, Op};

/// What all the calls or returns agree on.
#[derive(Clone, Copy, PartialEq)]
enum Agreed {
    Unseen,
    On(Arg),
    Nothing,
}

impl Agreed {
    fn note(&mut self, arg: Option<Arg>) {
        *self = match (*self, arg) {
            (Agreed::Unseen, Some(arg)) => Agreed::On(arg),
            (Agreed::On(before), Some(arg)) if before == arg => *self,
            _ => Agreed::Nothing,
        };
    }

    fn arg(self) -> Option<Arg> {
        if let Agreed::On(arg) = self { Some(arg) } else { None }
    }
}

pub fn trim_signatures(module: &mut Module) {
    const MOST_ROUNDS: usize = 4;
    for _ in 0..MOST_ROUNDS {
        let order: Vec<FunctionId> = CallGraph::new(module).callees_first().collect();
        let mut changed = module.functions.map(|_| false);
        pass_constants(module, &order, &mut changed);
        forward_results(module, &order, &mut changed);
        drop_unused(module, &order, &mut changed);
        if !changed.values().any(|&changed| changed) {
            return;
        }
        order
            .into_iter()
            .filter(|&id| changed[id])
            .for_each(|id| simplify(&mut module.functions[id]));
    }
}

fn pass_constants(
    module: &mut Module,
    order: &[FunctionId],
    changed: &mut IdVec<FunctionId, bool>,
) {
    let mut given = module.functions.map(|function| vec![Agreed::Unseen; function.params().len()]);
    for &id in order {
        let caller = &module.functions[id];
        for inst in caller.insts() {
            let Op::Call(callee) = inst.op else { continue };
            for (at, &arg) in inst.args.iter().enumerate() {
                if callee != id || arg != caller.params()[at].into() {
                    given[callee][at].note(Some(arg).filter(|arg| arg.is_constant()));
                }
            }
        }
    }
    for &id in order.iter().filter(|&&id| given[id].iter().any(|it| it.arg().is_some())) {
        let params = module.functions[id].params().to_vec();
        module.functions[id]
            .substitute(|value| given[id][params.iter().position(|&it| it == value)?].arg());
        changed[id] = true;
    }
}

/// Lets callers use a constant, or their own argument, where that is what comes back.
fn forward_results(
    module: &mut Module,
    order: &[FunctionId],
    changed: &mut IdVec<FunctionId, bool>,
) {
    let mut returned =
        module.functions.map(|function| vec![Agreed::Unseen; function.results.len()]);
    for &id in order {
        let function = &module.functions[id];
        let is_known =
            |arg: &Arg| arg.value().is_none_or(|value| function.params().contains(&value));
        for args in returns(function) {
            returned[id]
                .iter_mut()
                .zip(args)
                .for_each(|(agreed, &arg)| agreed.note(Some(arg).filter(is_known)));
        }
    }
    for &id in order {
        let mut replaced = module.functions[id].widths.map(|_| None);
        for inst in module.functions[id].insts() {
            let Op::Call(callee) = inst.op else { continue };
            let params = module.functions[callee].params();
            for (&result, agreed) in inst.results.iter().zip(&returned[callee]) {
                let passed = |arg: Arg| {
                    params.iter().position(|&it| arg == it.into()).map_or(arg, |at| inst.args[at])
                };
                replaced[result] = agreed.arg().map(passed);
            }
        }
        if replaced.values().any(Option::is_some) {
            module.functions[id].substitute(|value| replaced[value]);
            changed[id] = true;
        }
    }
}

fn drop_unused(module: &mut Module, order: &[FunctionId], changed: &mut IdVec<FunctionId, bool>) {
    let mut inputs = module.functions.map(|_| Vec::new());
    let mut outputs = module.functions.map(|function| vec![false; function.results.len()]);
    for &id in order {
        let (function, uses) = (&module.functions[id], module.functions[id].use_counts());
        inputs[id] = function.params().iter().map(|&param| uses[param] > 0).collect();
        for inst in function.insts() {
            if let Op::Call(callee) = inst.op {
                outputs[callee]
                    .iter_mut()
                    .zip(&inst.results)
                    .for_each(|(used, &it)| *used |= uses[it] > 0);
            }
        }
    }
    fn keep<T>(used: &[bool]) -> impl FnMut(&mut T) -> bool {
        let mut used = used.iter();
        move |_| used.next() == Some(&true)
    }
    let loses = |id: FunctionId| inputs[id].iter().chain(&outputs[id]).any(|&used| !used);
    for &id in order {
        let function = &mut module.functions[id];
        changed[id] |= loses(id) || function.callees().any(loses);
        function.blocks[Function::ENTRY].params.retain_mut(keep(&inputs[id]));
        function.results.retain_mut(keep(&outputs[id]));
        for block in function.blocks.values_mut() {
            if let Exit::Return(args) = &mut block.exit {
                args.retain_mut(keep(&outputs[id]));
            }
            for inst in &mut block.insts {
                if let Op::Call(callee) = inst.op {
                    inst.args.retain(keep(&inputs[callee]));
                    inst.results.retain(keep(&outputs[callee]));
                }
            }
        }
    }
}

fn returns(function: &Function) -> impl Iterator<Item = &[Arg]> {
    function.blocks.values().filter_map(|block| match &block.exit {
        Exit::Return(args) => Some(&args[..]),
        _ => None,
    })
}
