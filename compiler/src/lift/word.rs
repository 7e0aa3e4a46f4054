//! Finds one word's effect, and chooses how its items are passed.

use rustc_hash::FxHashSet;

use super::Lifter;
use super::walk::{Passing, Stop, Walk};
use crate::diagnostic::Diagnostic;
use crate::ir::{Function, Site};
use crate::program::{Op, WordId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// `outputs` is `None` if it never returns.
    Fixed { inputs: usize, outputs: Option<usize> },
    /// The whole data stack is in memory when it starts and ends.
    InMemory { returns: bool },
    /// It has no function of its own, and can only be run in line.
    UsesReturnAddress(Site),
}

impl Effect {
    pub fn is_like(self, other: Effect) -> bool {
        self == other || [self, other].iter().all(|it| matches!(it, Effect::UsesReturnAddress(_)))
    }
}

/// When a call is run in line, to let the caller see what happens to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expand {
    Never,
    /// It is no more than a few shuffles and literals around one operation.
    Trivial {
        ops: usize,
        work: usize,
    },
    /// It leaves one of several depths, which the caller may go on to tell apart.
    Varying,
    /// Like `THROW`, it may stop or not according to its argument.
    OnKnownFlag,
}

#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub effect: Effect,
    pub expand: Expand,
}

impl Summary {
    pub const UNSEEN: Summary =
        Summary { effect: Effect::Fixed { inputs: 0, outputs: None }, expand: Expand::Never };
}

pub struct Outcome {
    pub summary: Summary,
    pub function: Function,
    /// The most items that it may take from the stack in memory before it needs them.
    pub most_popped: u32,
}

/// In steps of stack code, with what the word itself expands.
const LARGEST_VARYING: usize = 600;
const LARGEST_STOPPING: usize = 40;
const LARGEST_TRIVIAL: usize = 10;

pub fn lift(
    lifter: &Lifter,
    id: WordId,
    recursive: bool,
    in_memory: bool,
) -> Result<Outcome, Diagnostic> {
    let outcome = |effect, expand, walk: Walk| {
        let expand = if recursive { Expand::Never } else { expand };
        let most_popped = if let Effect::InMemory { .. } = effect { walk.most_held } else { 0 };
        Outcome { summary: Summary { effect, expand }, most_popped, function: walk.finish() }
    };
    let mut expand = Expand::Never;
    let mut passing = if in_memory { Passing::InMemory } else { Passing::Counting };
    let mut spills = FxHashSet::default();
    loop {
        let mut walk = Walk::new(lifter, id, passing, &spills);
        match (walk.run(), passing) {
            (Err(Stop::Refused(diagnostic) | Stop::Unbalanced(diagnostic)), _) => {
                return Err(diagnostic);
            }
            (Err(Stop::UsesReturnAddress(site)), _) => {
                let summary = Summary { effect: Effect::UsesReturnAddress(site), expand };
                return Ok(Outcome {
                    summary,
                    function: lifter.empty_function(id),
                    most_popped: 0,
                });
            }
            (Err(Stop::NeedsMemory), _) => passing = Passing::InMemory,
            (Err(Stop::Spill(place)), _) => _ = spills.insert(place),
            (Ok(()), Passing::InMemory) => {
                let returns = walk.is_marked || !walk.exit_depths().is_empty();
                return Ok(outcome(Effect::InMemory { returns }, expand, walk));
            }
            (Ok(()), _) if walk.exit_depths().len() > 1 => {
                expand = if walk.steps() <= LARGEST_VARYING { Expand::Varying } else { expand };
                passing = Passing::InMemory;
            }
            (Ok(()), Passing::Counting) => passing = Passing::Values(walk.most_taken),
            (Ok(()), Passing::Values(inputs)) => {
                let outputs = walk.exit_depths().first().map(|&depth| depth as usize);
                if outputs.is_some() && walk.may_stop && walk.steps() <= LARGEST_STOPPING {
                    expand = Expand::OnKnownFlag;
                }
                let expand = trivial(lifter, id).unwrap_or(expand);
                return Ok(outcome(Effect::Fixed { inputs, outputs }, expand, walk));
            }
        }
    }
}

fn trivial(lifter: &Lifter, id: WordId) -> Option<Expand> {
    let word = lifter.word(id);
    let (mut ops, mut work) = (0, 0);
    for (op, _) in word.code.iter().take_while(|(op, _)| *op != Op::Exit) {
        let (more_ops, more_work) = match *op {
            Op::Call(callee) => match lifter.summaries[callee].expand {
                Expand::Trivial { ops, work } => (ops, work),
                _ => return None,
            },
            Op::Literal(_) | Op::Drop | Op::Copy(_) | Op::Raise(_) => (1, 0),
            Op::ToReturn | Op::FromReturn | Op::CopyReturn(_) => (1, 0),
            Op::Binary(_) | Op::Compare(_) | Op::Paired(_) | Op::Fetch(_) | Op::Store(_) => (1, 1),
            Op::Fill | Op::MoveUp | Op::MoveDown | Op::PortIn | Op::PortOut => (1, 1),
            _ => return None,
        };
        (ops, work) = (ops + more_ops, work + more_work);
    }
    let most_work = if lifter.checked && !word.from_library { 0 } else { 1 };
    (ops <= LARGEST_TRIVIAL && work <= most_work).then_some(Expand::Trivial { ops, work })
}
