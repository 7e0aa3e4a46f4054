//! Turns a chain of comparisons with numbers, as `CASE` and `EXECUTE` make, into a jump table.

use std::collections::BTreeMap;

use super::ranges::{LocalRanges, Ranges};
use super::simplify::simplify;
use crate::Level;
use crate::arithmetic::{Binary, Relation};
use crate::index::IdVec;
use crate::ir::{Arg, BlockId, CallGraph, Edge, Exit, Function, Graph, Module, Op, Test};

const LARGEST_TABLE: i64 = 128;

struct Chain {
    first: BlockId,
    subject: Arg,
    /// By signed number.
    cases: BTreeMap<i64, Edge>,
    otherwise: Edge,
}

pub fn make_switches(module: &mut Module, level: Level) {
    let (fewest, sparsest) = if level == Level::Size { (8, 1.4) } else { (5, 3.0) };
    let is_worthwhile = |chain: &Chain| {
        let (low, high) = chain.span();
        let entries = high - low + 1;
        chain.cases.len() >= fewest
            && entries <= LARGEST_TABLE
            && entries as f64 <= sparsest * chain.cases.len() as f64
    };
    let mut found = Vec::new();
    for id in CallGraph::new(module).callees_first() {
        let chains: Vec<Chain> =
            chains(&module.functions[id]).into_iter().filter(is_worthwhile).collect();
        found.extend((!chains.is_empty()).then_some((id, chains)));
    }
    if found.is_empty() {
        return;
    }
    let ranges = Ranges::analyse(module);
    for (id, chains) in found {
        let function = &mut module.functions[id];
        chains.into_iter().for_each(|chain| chain.replace(function, ranges.of(id)));
        simplify(function);
    }
}

fn chains(function: &Function) -> Vec<Chain> {
    let entries = Graph::entries(function);
    let mut linked: IdVec<BlockId, bool> = function.blocks.map(|_| false);
    let link = |block: BlockId| match &function.blocks[block].exit {
        Exit::Branch { test, args: [subject, Arg::Number(number)], edges, .. } => {
            let equal = [Test::EQUAL, Test::NOT_EQUAL].iter().position(|other| other == test)?;
            Some((
                *subject,
                i64::from(function.cell.signed(*number)),
                &edges[equal],
                &edges[1 - equal],
            ))
        }
        _ => None,
    };
    let mut chains = Vec::new();
    for first in function.blocks.ids() {
        let Some((subject, number, case, mut otherwise)) = link(first).filter(|_| !linked[first])
        else {
            continue;
        };
        let mut cases = BTreeMap::from([(number, case.clone())]);
        while let Some((same, number, case, onward)) = link(otherwise.to)
            && same == subject
            && cases.len() < LARGEST_TABLE as usize
            && entries[otherwise.to].len() == 1
            && function.blocks[otherwise.to].defined().next().is_none()
            && function.blocks[otherwise.to].insts.is_empty()
        {
            linked[otherwise.to] = true;
            cases.entry(number).or_insert_with(|| case.clone());
            otherwise = onward;
        }
        chains.push(Chain { first, subject, cases, otherwise: otherwise.clone() });
    }
    chains
}

impl Chain {
    fn span(&self) -> (i64, i64) {
        let mut numbers = self.cases.keys().copied();
        let low = numbers.next().expect("a chain has a link");
        (low, numbers.next_back().unwrap_or(low))
    }

    fn replace(self, function: &mut Function, ranges: &LocalRanges) {
        /// A few more entries are cheaper than a test or a subtraction.
        const SLACK: i64 = 3;
        let (mut low, mut high) = self.span();
        let (least, greatest) = ranges.at(self.first, self.subject).signed();
        let is_covered = low - SLACK <= least
            && greatest <= high + SLACK
            && high - low < LARGEST_TABLE - 3 * SLACK;
        if is_covered {
            (low, high) = (low.min(least), high.max(greatest));
        }
        if low & 0xFF <= SLACK && high - low < LARGEST_TABLE - SLACK {
            low &= !0xFF;
        }
        let cell = function.cell;
        let shift = Arg::Number(low.wrapping_neg() as u32 & cell.mask());
        let index = function.append(self.first, Op::Binary(Binary::Add), &[self.subject, shift]);
        let edges =
            (low..=high).map(|number| self.cases.get(&number).unwrap_or(&self.otherwise).clone());
        let switch = Exit::Switch(index, edges.collect());
        function.blocks[self.first].exit = if is_covered {
            switch
        } else {
            let table = function.add_block(function.blocks[self.first].site);
            function.blocks[table].exit = switch;
            let (test, args) =
                (Test::Compare(Relation::Below), [index, Arg::Number((high - low + 1) as u32)]);
            Exit::Branch { test, width: cell, args, edges: [Edge::to(table), self.otherwise] }
        };
    }
}
