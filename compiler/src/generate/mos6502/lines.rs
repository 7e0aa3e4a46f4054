//! What the passes over a whole word share.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use forthcast_targets::asm::{Flow, Item, Symbol};
use forthcast_targets::mos6502::{Instruction, Mode};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::generate::late::{Line, Live};

/// Items to put in place of some lines, or before a line if the range is empty.
pub struct Edit {
    pub lines: Range<usize>,
    pub items: SmallVec<[Item<Instruction>; 8]>,
}

impl Edit {
    pub fn insert(at: usize, code: impl IntoIterator<Item = Instruction>) -> Edit {
        Edit { lines: at..at, items: code.into_iter().map(Item::Instruction).collect() }
    }
}

/// Makes edits that do not overlap, and says whether there were any.
pub fn apply(lines: &mut Vec<Line<Instruction>>, mut edits: Vec<Edit>) -> bool {
    edits.retain(|edit| !edit.lines.is_empty() || !edit.items.is_empty());
    edits.sort_by_key(|edit| (edit.lines.start, edit.lines.end));
    let changed = !edits.is_empty();
    for edit in edits.into_iter().rev() {
        let Line { site, hot, .. } = lines[edit.lines.start];
        let line =
            |item| Line { item, site, hot, passes: Live::default(), spoils: Live::default() };
        lines.splice(edit.lines, edit.items.into_iter().map(line));
    }
    changed
}

/// The line of each label.
pub struct Labels(FxHashMap<Symbol, usize>);

impl Labels {
    pub fn new(lines: &[Line<Instruction>]) -> Labels {
        let label = |(at, line): (usize, &Line<Instruction>)| match line.item {
            Item::Label(label) => Some((label, at)),
            _ => None,
        };
        Labels(lines.iter().enumerate().filter_map(label).collect())
    }

    pub fn find(&self, symbol: Symbol) -> Option<usize> {
        self.0.get(&symbol).copied()
    }

    /// Where `line` jumps to, if that is within the word.
    pub fn target(&self, line: &Line<Instruction>) -> Option<usize> {
        let (Flow::Jump(target) | Flow::Branch(target)) = line.flow() else { return None };
        self.find(target.symbol?)
    }

    /// The lines from each label to the last jump back to it that runs often.
    pub fn busy_loops(&self, lines: &[Line<Instruction>]) -> Vec<RangeInclusive<usize>> {
        let busy = lines.iter().enumerate().filter(|(_, line)| line.hot);
        let back = busy.filter_map(|(at, line)| {
            Some((self.target(line).filter(|head| (1..at).contains(head))?, at))
        });
        back.collect::<BTreeMap<_, _>>().into_iter().map(|(head, end)| head..=end).collect()
    }
}

/// Whether a jump through a table may hide where control goes.
pub fn has_tables(lines: &[Line<Instruction>]) -> bool {
    lines.iter().any(|line| matches!(line.item, Item::Value(..)))
}

pub fn goes_on(line: &Line<Instruction>) -> bool {
    matches!(line.flow(), Flow::Next | Flow::Branch(_) | Flow::Call(_))
}

/// The operand, if it is an immediate number.
pub fn number(instruction: Instruction) -> Option<u8> {
    let value = instruction.operand.as_number().filter(|_| instruction.mode == Mode::Immediate);
    value.map(|value| value as u8)
}
