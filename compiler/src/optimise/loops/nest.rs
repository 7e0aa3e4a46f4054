//! Finds the values that step through a loop, and the one that counts its rounds.

use crate::arithmetic::Binary;
use crate::ir::{Arg, BlockId, Exit, Function, Graph, Loop, Loops, Test, Value};
use crate::optimise::simplify::{remove_dead, remove_needless_params};
use crate::optimise::sums::Definitions;

/// A function's loops, with what is needed to look into them.
pub struct Nest {
    pub graph: Graph,
    pub loops: Loops,
    pub definitions: Definitions,
}

/// A parameter of a loop's header that grows by a constant each round.
#[derive(Clone, Copy)]
pub struct Induction {
    pub param: Value,
    pub start: Arg,
    pub step: i32,
    /// `param + step`
    pub next: Value,
}

/// Each round ends with a test, and the loop is left when `induction.next` equals `limit`.
#[derive(Clone, Copy)]
pub struct Counter {
    pub induction: Induction,
    pub limit: Arg,
    pub header: BlockId,
    /// The one edge into the loop.
    pub entry: (BlockId, usize),
    /// The block that ends in the test.
    pub test: BlockId,
}

impl Nest {
    pub fn new(function: &Function) -> Nest {
        let graph = Graph::new(function);
        Nest { loops: Loops::new(function, &graph), graph, definitions: Definitions::new(function) }
    }

    /// First gives each loop a block of its own that leads into it.
    pub fn with_preheaders(function: &mut Function) -> Nest {
        let nest = Nest::new(function);
        let count = function.blocks.len();
        for lacking in nest
            .loops
            .all
            .iter()
            .filter(|it| it.preheader(function, &nest.graph).is_none())
            .collect::<Vec<_>>()
        {
            let entries = nest.graph.entries[lacking.header].iter().copied();
            function
                .gather_entries(lacking.header, entries.filter(|entry| !lacking.contains(entry.0)));
        }
        if function.blocks.len() == count {
            return nest;
        }
        function.sort_blocks();
        remove_needless_params(function);
        remove_dead(function);
        Nest::new(function)
    }

    pub fn is_invariant(&self, inside: &Loop, arg: Arg) -> bool {
        self.definitions.block(arg).is_none_or(|block| !inside.contains(block))
    }

    pub fn runs_every_round(&self, inside: &Loop, block: BlockId) -> bool {
        inside.latches.iter().all(|&latch| self.graph.dominates(block, latch))
    }

    pub fn entry(&self, inside: &Loop) -> Option<(BlockId, usize)> {
        let mut outside =
            self.graph.entries[inside.header].iter().filter(|entry| !inside.contains(entry.0));
        outside.next().filter(|_| outside.next().is_none()).copied()
    }

    pub fn inductions(&self, function: &Function, inside: &Loop) -> Vec<Induction> {
        let Some((from, edge)) = self.entry(inside) else { return Vec::new() };
        let induction = |(at, &param): (usize, &Value)| {
            let back =
                self.graph.entries[inside.header].iter().filter(|entry| inside.contains(entry.0));
            let mut passed = back.map(|&(latch, edge)| function.edge(latch, edge).args[at]);
            let next = passed.next().filter(|&first| passed.all(|other| other == first))?;
            let (Binary::Add, base, Arg::Number(step)) = self.definitions.binary(next)? else {
                return None;
            };
            let (start, step) = (function.edge(from, edge).args[at], function.cell.signed(step));
            (base == param.into() && step != 0).then_some(Induction {
                param,
                start,
                step,
                next: next.value()?,
            })
        };
        function.blocks[inside.header].params.iter().enumerate().filter_map(induction).collect()
    }

    pub fn counter(&self, function: &Function, inside: &Loop) -> Option<Counter> {
        let (inductions, entry) = (self.inductions(function, inside), self.entry(inside)?);
        inside.exits(function).into_iter().rev().find_map(|(block, edge)| {
            let Exit::Branch { test, args: [a, b], .. } = function.blocks[block].exit else {
                return None;
            };
            if test != [Test::EQUAL, Test::NOT_EQUAL][edge] || !self.runs_every_round(inside, block)
            {
                return None;
            }
            [(a, b), (b, a)].into_iter().find_map(|(next, limit)| {
                let induction = *inductions.iter().find(|it| next == it.next.into())?;
                let counter =
                    Counter { induction, limit, header: inside.header, entry, test: block };
                self.is_invariant(inside, limit).then_some(counter)
            })
        })
    }
}
