//! The order of a function's blocks, their predecessors and their dominators.

use smallvec::SmallVec;

use super::{BlockId, Function};
use crate::index::IdVec;

/// Visits later edges first, so that a branch's first edge comes first in the result.
pub fn reverse_postorder(function: &Function) -> Vec<BlockId> {
    let mut seen = function.blocks.map(|_| false);
    let mut order = Vec::with_capacity(function.blocks.len());
    let mut path = vec![(Function::ENTRY, function.blocks[Function::ENTRY].successors())];
    while let Some((block, successors)) = path.last_mut() {
        match successors.next_back() {
            Some(next) if !std::mem::replace(&mut seen[next], true) => {
                path.push((next, function.blocks[next].successors()));
            }
            Some(_) => {}
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// Each edge into each block, as the block that it leaves and its index there.
pub type Entries = IdVec<BlockId, SmallVec<[(BlockId, usize); 2]>>;

/// The flow graph of a function whose blocks are sorted.
pub struct Graph {
    pub entries: Entries,
    /// Each block's span in a walk of the dominator tree.
    spans: IdVec<BlockId, (u32, u32)>,
}

impl Graph {
    pub fn new(function: &Function) -> Graph {
        let entries = Graph::entries(function);
        let dominator = dominators(&entries);
        let mut spans = entries.map(|_| (0, 1));
        for block in entries.ids().skip(1).collect::<Vec<_>>().into_iter().rev() {
            spans[dominator[block]].1 += spans[block].1;
        }
        let mut next_child = entries.map(|_| 1);
        for block in entries.ids().skip(1) {
            let (start, size) = (next_child[dominator[block]], spans[block].1);
            next_child[dominator[block]] += size;
            next_child[block] = start + 1;
            spans[block] = (start, start + size);
        }
        Graph { entries, spans }
    }

    pub fn entries(function: &Function) -> Entries {
        let mut entries = function.blocks.map(|_| SmallVec::new());
        for (id, block) in function.blocks.iter() {
            block.successors().enumerate().for_each(|(edge, to)| entries[to].push((id, edge)));
        }
        entries
    }

    pub fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        (self.spans[above].0..self.spans[above].1).contains(&self.spans[block].0)
    }

    pub fn predecessors(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        self.entries[block].iter().map(|entry| entry.0)
    }
}

/// For each block, the nearest that every path to it passes.
/// The iteration of Cooper, Harvey and Kennedy, which relies on the blocks' order.
fn dominators(entries: &Entries) -> IdVec<BlockId, BlockId> {
    let mut dominator = entries.map(|_| Function::ENTRY);
    for round in 0.. {
        let mut changed = false;
        for (block, entries) in entries.iter().skip(1) {
            let known =
                entries.iter().map(|entry| entry.0).filter(|&from| round > 0 || from < block);
            let common = known.reduce(|mut a, mut b| {
                while a != b {
                    (a, b) = (dominator[a.max(b)], a.min(b));
                }
                a
            });
            let common = common.expect("sorted blocks are all reached");
            changed |= std::mem::replace(&mut dominator[block], common) != common;
        }
        if round > 0 && !changed {
            break;
        }
    }
    dominator
}
