//! Turns a word's last call of itself into a jump to its start.

use super::simplify::simplify;
use crate::Level;
use crate::arithmetic::Binary;
use crate::ir::{Arg, Block, BlockId, CallGraph, Edge, Exit, Function, FunctionId, Module, Op};

/// A call that ends its word, but perhaps for adding something to its one result.
struct LastCall {
    block: BlockId,
    at: usize,
    addend: Option<Arg>,
}

pub fn loop_last_calls(module: &mut Module, level: Level) {
    let calls = CallGraph::new(module);
    for id in calls.callees_first().filter(|&id| calls.is_recursive[id]) {
        let function = &mut module.functions[id];
        let last_calls = function.blocks.ids().filter_map(|block| last_call(function, id, block));
        let last_calls: Vec<LastCall> =
            last_calls.filter(|it| level == Level::Speed || it.addend.is_none()).collect();
        if !last_calls.is_empty() && !function.is_marked() {
            rewrite(function, &last_calls);
            simplify(function);
        }
    }
}

/// What the block returns, directly or by way of a block that does nothing else.
fn returned(function: &Function, block: &Block) -> Option<Vec<Arg>> {
    match &block.exit {
        Exit::Return(args) => Some(args.clone()),
        Exit::Jump(edge) => {
            let next = &function.blocks[edge.to];
            let Exit::Return(args) = &next.exit else { return None };
            let passed = |&arg: &Arg| {
                next.params.iter().position(|&it| arg == it.into()).map_or(arg, |at| edge.args[at])
            };
            next.insts.is_empty().then(|| args.iter().map(passed).collect())
        }
        _ => None,
    }
}

fn last_call(function: &Function, id: FunctionId, block: BlockId) -> Option<LastCall> {
    let (insts, returned) =
        (&function.blocks[block].insts, returned(function, &function.blocks[block])?);
    let at = insts.iter().rposition(|inst| matches!(inst.op, Op::Call(callee) if callee == id))?;
    let results: Vec<Arg> = insts[at].results.iter().map(|&result| result.into()).collect();
    let addend = match (&insts[at + 1..], &results[..]) {
        ([], _) if returned == results => None,
        ([sum], &[result])
            if matches!(sum.op, Op::Binary(Binary::Add)) && returned == [sum.result().into()] =>
        {
            let position = sum.args.iter().position(|&arg| arg == result)?;
            Some(Some(sum.args[1 - position]).filter(|&other| other != result)?)
        }
        _ => return None,
    };
    Some(LastCall { block, at, addend })
}

fn rewrite(function: &mut Function, last_calls: &[LastCall]) {
    let start = function.add_block(function.site);
    let blank = function.blocks[start].clone();
    let body = std::mem::replace(&mut function.blocks[Function::ENTRY], blank);
    let mut args: Vec<Arg> =
        body.params.iter().map(|_| function.add_param(Function::ENTRY).into()).collect();
    function.blocks[start] = body;
    // What is still to be added to the result is carried round the loop.
    let total =
        last_calls.iter().any(|call| call.addend.is_some()).then(|| function.add_param(start));
    args.extend(total.map(|_| Arg::Number(0)));
    function.blocks[Function::ENTRY].exit = Exit::Jump(Edge { to: start, args });
    for call in last_calls {
        let block = if call.block == Function::ENTRY { start } else { call.block };
        let mut args = function.blocks[block].insts.split_off(call.at)[0].args.to_vec();
        let addend = call.addend.unwrap_or(Arg::Number(0));
        args.extend(
            total.map(|total| {
                function.append(block, Op::Binary(Binary::Add), &[total.into(), addend])
            }),
        );
        function.blocks[block].exit = Exit::Jump(Edge { to: start, args });
    }
    for block in function.blocks.ids() {
        if let (Exit::Return(args), Some(total)) = (&function.blocks[block].exit, total) {
            let sum = function.append(block, Op::Binary(Binary::Add), &[total.into(), args[0]]);
            function.blocks[block].exit = Exit::Return(vec![sum]);
        }
    }
}
