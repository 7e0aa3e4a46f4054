//! Keeps code in SSA form when something comes to be defined in several places.

use rustc_hash::FxHashMap;

use crate::ir::{Arg, BlockId, Entries, Function, Graph, Value};

/// Brings a variable to the start of each block that `needs` it, from the blocks that set it.
/// Gives the parameter that holds it there, or `None` if some path has not set it.
/// Most of the new parameters are needless, and are left for `simplify`.
pub fn connect(
    function: &mut Function,
    entries: &Entries,
    at_end: &FxHashMap<BlockId, Arg>,
    needs: impl IntoIterator<Item = BlockId>,
) -> Option<FxHashMap<BlockId, Value>> {
    let mut pending: Vec<BlockId> = needs.into_iter().collect();
    let mut params = FxHashMap::default();
    let mut blocks = Vec::new();
    while let Some(block) = pending.pop() {
        if block == Function::ENTRY {
            return None;
        }
        if params.insert(block, Value(0)).is_none() {
            blocks.push(block);
            pending.extend(
                entries[block]
                    .iter()
                    .map(|entry| entry.0)
                    .filter(|from| !at_end.contains_key(from)),
            );
        }
    }
    params.extend(blocks.iter().map(|&block| (block, function.add_param(block))));
    for &(from, edge) in blocks.iter().flat_map(|&block| &entries[block]) {
        let arg = at_end.get(&from).copied().unwrap_or_else(|| params[&from].into());
        function.blocks[from].exit.edges_mut()[edge].args.push(arg);
    }
    Some(params)
}

/// Copies of regions that are entered only by their first block.
#[derive(Default)]
pub struct Duplicates {
    /// For each original block, the first of its region.
    regions: FxHashMap<BlockId, BlockId>,
    /// For each original value: its own block, and then each copy with its block.
    versions: FxHashMap<Value, Vec<(BlockId, Value)>>,
}

impl Duplicates {
    /// Leads an edge into a copy of `region` instead. Edges back to its first block leave the copy.
    pub fn divert(
        &mut self,
        function: &mut Function,
        (from, edge): (BlockId, usize),
        region: &[BlockId],
    ) {
        let first = function.blocks.len() as u32;
        let copy_of = |block: BlockId| {
            region.iter().position(|&it| it == block).map(|at| BlockId(first + at as u32))
        };
        let mut renamed = FxHashMap::default();
        for (&block, copy) in region.iter().zip((first..).map(BlockId)) {
            self.regions.insert(block, region[0]);
            for value in function.blocks[block].defined().collect::<Vec<_>>() {
                let new = function.widths.push(function.widths[value]);
                if let Some(&bounds) = function.known_bounds.get(&value) {
                    function.known_bounds.insert(new, bounds);
                }
                renamed.insert(value, new);
                self.versions
                    .entry(value)
                    .or_insert_with(|| vec![(block, value)])
                    .push((copy, new));
            }
        }
        for &block in region {
            let mut copy = function.blocks[block].clone();
            copy.for_each_value(|value| *value = renamed.get(value).copied().unwrap_or(*value));
            for edge in copy.exit.edges_mut().iter_mut().filter(|edge| edge.to != region[0]) {
                edge.to = copy_of(edge.to).unwrap_or(edge.to);
            }
            function.blocks.push(copy);
        }
        function.blocks[from].exit.edges_mut()[edge].to = BlockId(first);
    }

    pub fn has_copied(&self, block: BlockId) -> bool {
        self.regions.contains_key(&block)
    }

    /// Gives each use outside a region whichever version control has come by.
    pub fn reconnect(self, function: &mut Function) {
        let mut users: std::collections::BTreeMap<Value, Vec<BlockId>> = Default::default();
        for (id, block) in function.blocks.iter() {
            for value in block.args().filter_map(Arg::value) {
                if self
                    .versions
                    .get(&value)
                    .is_some_and(|all| self.regions.get(&id) != self.regions.get(&all[0].0))
                {
                    users.entry(value).or_default().push(id);
                }
            }
        }
        let entries = Graph::entries(function);
        for (value, mut users) in users {
            users.dedup();
            let at_end =
                self.versions[&value].iter().map(|&(block, it)| (block, it.into())).collect();
            let params = connect(function, &entries, &at_end, users.iter().copied());
            let params = params.expect("every path passes a version");
            for &param in params.values() {
                function.widths[param] = function.widths[value];
            }
            for user in users {
                function.blocks[user].replace(value, params[&user].into());
            }
        }
    }
}
