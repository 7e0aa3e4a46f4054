//! Which lines of a word jump to which.

use std::ops::RangeInclusive;

use forthcast_targets::asm::{Flow, Item};
use forthcast_targets::m68000::M68000;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::generate::late::Line;

pub struct Paths {
    /// For each jump or branch within the word, the line of its label.
    pub targets: Vec<Option<usize>>,
    /// For each label, the lines that refer to it.
    sources: Vec<SmallVec<[usize; 2]>>,
}

impl Paths {
    pub fn new(lines: &[Line<M68000>]) -> Paths {
        let label = |(at, line): (usize, &Line<M68000>)| match line.item {
            Item::Label(label) => Some((label, at)),
            _ => None,
        };
        let labels: FxHashMap<_, _> = lines.iter().enumerate().filter_map(label).collect();
        let mut paths =
            Paths { targets: vec![None; lines.len()], sources: vec![SmallVec::new(); lines.len()] };
        for (at, line) in lines.iter().enumerate() {
            line.item.for_each_symbol(|symbol| {
                let Some(&target) = labels.get(&symbol) else { return };
                paths.sources[target].push(at);
                if let Flow::Jump(_) | Flow::Branch(_) = line.flow() {
                    paths.targets[at] = Some(target);
                }
            });
        }
        paths
    }

    /// The lines outside `range` that lead into it, other than by running on.
    pub fn entries(&self, range: RangeInclusive<usize>) -> impl Iterator<Item = usize> {
        self.sources[range.clone()].iter().flatten().copied().filter(move |at| !range.contains(at))
    }
}
