//! Removes needless blocks, branches and parameters.

use crate::index::IdVec;
use crate::ir::{Arg, BlockId, Edge, Entries, Exit, Function, Graph, Value};

/// Replaces each parameter that is always given the same thing, or the same as a neighbour.
pub fn remove_needless_params(function: &mut Function) -> bool {
    let entries = Graph::entries(function);
    let mut same = copies(function, &entries);
    for (id, block) in function.blocks.iter().skip(1) {
        let resolved = |same: &IdVec<Value, Option<Arg>>, at: usize| -> Vec<Option<Arg>> {
            let passed = entries[id].iter().map(|&(from, edge)| function.edge(from, edge).args[at]);
            passed.map(|arg| arg.value().map_or(Some(arg), |it| same[it])).collect()
        };
        let mut seen = rustc_hash::FxHashMap::default();
        for (at, &param) in block.params.iter().enumerate() {
            if same[param] == Some(param.into()) {
                let key = (function.widths[param], resolved(&same, at));
                same[param] = Some(Arg::Value(*seen.entry(key).or_insert(param)));
            }
        }
    }
    let replacement = |value: Value| same[value].filter(|&arg| arg != value.into());
    let any = function.widths.ids().any(|value| replacement(value).is_some());
    if any {
        function.substitute(replacement);
    }
    any
}

/// What each value is a copy of, or else itself. Parameters are first taken to be copies of what
/// reaches them, so that those which only pass a value round nested loops fall together.
fn copies(function: &Function, entries: &Entries) -> IdVec<Value, Option<Arg>> {
    let mut same: IdVec<Value, Option<Arg>> =
        function.widths.ids().map(|it| Some(it.into())).collect();
    let blocks = function.blocks.iter().skip(1);
    let mut hopeful: Vec<(BlockId, usize, Value)> = blocks
        .flat_map(|(id, block)| {
            block.params.iter().enumerate().map(move |(at, &param)| (id, at, param))
        })
        .collect();
    let agreed = |same: &IdVec<Value, Option<Arg>>, (id, at, param): (BlockId, usize, Value)| {
        let passed = entries[id].iter().map(|&(from, edge)| function.edge(from, edge).args[at]);
        let mut passed = passed.filter_map(|arg| arg.value().map_or(Some(arg), |it| same[it]));
        let is_uncut = |arg: &Arg| match *arg {
            Arg::Value(value) => function.widths[value] <= function.widths[param],
            Arg::Number(number) => number <= function.widths[param].mask(),
            Arg::Address(..) => function.widths[param] == function.cell,
        };
        let first = passed.next().filter(is_uncut);
        first.filter(|&first| passed.all(|arg| arg == first)).unwrap_or(param.into())
    };
    loop {
        hopeful.iter().for_each(|it| same[it.2] = None);
        for &param in &hopeful {
            same[param.2] = Some(agreed(&same, param));
        }
        let wrong: Vec<Value> = hopeful
            .iter()
            .filter(|&&it| same[it.2] != Some(agreed(&same, it)))
            .map(|it| it.2)
            .collect();
        if wrong.is_empty() {
            return same;
        }
        wrong.into_iter().for_each(|param| same[param] = Some(param.into()));
        hopeful.retain(|it| same[it.2] != Some(it.2.into()));
    }
}

pub fn straighten(function: &mut Function) -> bool {
    let mut changed = skip_empty_blocks(function);
    for block in function.blocks.values_mut() {
        if let [first, rest @ ..] = block.exit.edges()
            && !rest.is_empty()
            && rest.iter().all(|edge| edge == first)
        {
            block.exit = Exit::Jump(first.clone());
            changed = true;
        }
    }
    function.sort_blocks();
    changed |= join_blocks(function);
    function.sort_blocks();
    changed
}

/// Leads edges past blocks that only jump on, or that hold nothing and cannot be reached.
fn skip_empty_blocks(function: &mut Function) -> bool {
    let uses = function.use_counts();
    let mut changed = false;
    for id in function.blocks.ids().rev() {
        for at in 0..function.blocks[id].exit.edges().len() {
            let edge = function.edge(id, at);
            let through = &function.blocks[edge.to];
            let Exit::Jump(onward) = &through.exit else { continue };
            let passes =
                |&param: &Value| onward.args.iter().filter(|&&arg| arg == param.into()).count();
            let only_passes =
                through.params.iter().all(|param| passes(param) == uses[*param] as usize);
            let cuts = through.params.iter().any(|&param| function.widths[param] < function.cell);
            if !through.insts.is_empty() || !only_passes || cuts || edge.to <= id {
                continue;
            }
            let given = |arg: &Arg| {
                let at = through.params.iter().position(|&param| Arg::Value(param) == *arg);
                at.map_or(*arg, |at| edge.args[at])
            };
            let onward = Edge { to: onward.to, args: onward.args.iter().map(given).collect() };
            function.blocks[id].exit.edges_mut()[at] = onward;
            changed = true;
        }
    }
    changed
}

/// Appends to each block that ends in a jump the block that only it leads to.
fn join_blocks(function: &mut Function) -> bool {
    let entries = Graph::entries(function);
    let mut given: IdVec<Value, Option<Arg>> = function.widths.map(|_| None);
    let mut changed = false;
    for id in function.blocks.ids() {
        while let Exit::Jump(edge) = &function.blocks[id].exit
            && can_join(function, id, edge, entries[edge.to].len())
        {
            let Edge { to, args } = edge.clone();
            let next = &mut function.blocks[to];
            next.params.drain(..).zip(args).for_each(|(param, arg)| given[param] = Some(arg));
            let insts = std::mem::take(&mut next.insts);
            let (exit, site) = (std::mem::replace(&mut next.exit, Exit::Unreachable), next.site);
            let block = &mut function.blocks[id];
            block.insts.extend(insts);
            (block.exit, block.site) = (exit, site);
            changed = true;
        }
    }
    if changed {
        function.substitute(|value| given[value]);
    }
    changed
}

fn can_join(function: &Function, from: BlockId, edge: &Edge, entries: usize) -> bool {
    let whole = |&param: &Value| function.widths[param] == function.cell;
    entries == 1 && edge.to != from && function.blocks[edge.to].params.iter().all(whole)
}
