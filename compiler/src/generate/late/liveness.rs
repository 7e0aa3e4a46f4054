//! Which registers, flags and frame bytes are still needed after each line.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use forthcast_targets::asm::{Access, Flow, Instruction, Item, Symbol, Units};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Late, Line};
use crate::generate::environment::Environment;
use crate::generate::generator::Generator;

/// A set of units and of frame bytes. The last bit of `frame` stands for all the bytes from there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Live {
    pub units: Units,
    pub frame: u128,
}

const FAR_BYTES: u128 = 1 << 127;

impl Live {
    pub fn units(units: Units) -> Live {
        Live { units, frame: 0 }
    }

    pub fn frame_bytes(offset: u32, count: u32) -> Live {
        let bits = (offset..offset + count).fold(0, |bits, byte| bits | 1 << byte.min(127));
        Live { units: 0, frame: bits }
    }

    /// The frame bytes that `access` touches.
    pub fn accessed(access: Access, environment: &Environment) -> Live {
        let Access::Direct(address, width) = access else { return Live::default() };
        let offset = environment.slot_offset(address);
        offset.map_or(Live::default(), |offset| Live::frame_bytes(offset, width.bytes()))
    }

    pub fn is_empty(self) -> bool {
        self == Live::default()
    }
}

impl BitOr for Live {
    type Output = Live;

    fn bitor(self, other: Live) -> Live {
        Live { units: self.units | other.units, frame: self.frame | other.frame }
    }
}

impl BitOrAssign for Live {
    fn bitor_assign(&mut self, other: Live) {
        *self = *self | other;
    }
}

impl BitAnd for Live {
    type Output = Live;

    fn bitand(self, other: Live) -> Live {
        Live { units: self.units & other.units, frame: self.frame & other.frame }
    }
}

impl Not for Live {
    type Output = Live;

    fn not(self) -> Live {
        Live { units: !self.units, frame: !self.frame }
    }
}

/// Where control can go from each line, within the word.
pub struct Paths {
    labels: FxHashMap<Symbol, usize>,
    /// Labels whose address is taken, which a computed jump may reach.
    pub taken: Vec<usize>,
}

impl Paths {
    pub fn new<I: Instruction>(lines: &[Line<I>]) -> Paths {
        let mut labels = FxHashMap::default();
        for (at, line) in lines.iter().enumerate() {
            if let Item::Label(label) = line.item {
                labels.insert(label, at);
            }
        }
        let mut taken = Vec::new();
        for line in lines {
            if !matches!(line.flow(), Flow::Jump(_) | Flow::Branch(_) | Flow::Call(_)) {
                line.item.for_each_symbol(|symbol| taken.extend(labels.get(&symbol)));
            }
        }
        Paths { labels, taken }
    }

    pub fn target(&self, flow: Flow) -> Option<usize> {
        match flow {
            Flow::Jump(target) | Flow::Branch(target) => self.labels.get(&target.symbol?).copied(),
            _ => None,
        }
    }

    /// The lines that `flow` can jump to. A return may be a jump through an address just pushed.
    pub fn targets(&self, flow: Flow) -> SmallVec<[usize; 2]> {
        match flow {
            Flow::ComputedJump | Flow::Return => self.taken.iter().copied().collect(),
            _ => self.target(flow).into_iter().collect(),
        }
    }
}

pub fn falls_through(flow: Flow) -> bool {
    !matches!(flow, Flow::Jump(_) | Flow::Return | Flow::ComputedJump)
}

/// What a line reads, and what it writes.
pub fn reads_and_writes<I: Instruction>(line: &Line<I>, environment: &Environment) -> (Live, Live) {
    let Some(effects) = line.instruction().map(|instruction| instruction.effects()) else {
        return Default::default();
    };
    let accessed = |access| Live::accessed(access, environment);
    let reads = Live::units(effects.reads) | accessed(effects.load) | accessed(effects.pointer);
    (reads | line.passes, Live::units(effects.writes) | accessed(effects.store) | line.spoils)
}

pub fn after_each<G: Generator>(late: &Late<G>, lines: &[Line<G::Instruction>]) -> Vec<Live> {
    let paths = Paths::new(lines);
    let always = Live { units: late.always_live, frame: FAR_BYTES };
    let facts: Vec<_> = lines
        .iter()
        .map(|line| {
            let flow = line.flow();
            (reads_and_writes(line, late.environment), falls_through(flow), paths.targets(flow))
        })
        .collect();
    let mut before = vec![Live::default(); lines.len() + 1];
    let mut after = vec![always; lines.len()];
    let mut changed = true;
    while changed {
        changed = false;
        for (at, ((reads, writes), falls, targets)) in facts.iter().enumerate().rev() {
            let next = if *falls { before[at + 1] } else { Live::default() };
            after[at] = targets.iter().fold(always | next, |live, &target| live | before[target]);
            let live = after[at] & !*writes | *reads;
            changed |= live != before[at] && matches!(lines[at].item, Item::Label(_));
            before[at] = live;
        }
    }
    after
}
