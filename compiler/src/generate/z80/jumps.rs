//! The last touches to a word: conditional returns and calls, and the choice of `jr` or `jp`.

use forthcast_targets::asm::{Expr, Flow, Instruction, Item};
use forthcast_targets::z80::{Condition, Z80};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::generate::late::Line;

type Lines = Vec<Line<Z80>>;

pub fn finish(lines: &mut Lines) {
    merge_skips(lines);
    let labels: FxHashMap<Expr, usize> =
        (0..lines.len()).filter_map(|at| Some((label(&lines[at])?, at))).collect();
    for at in 0..lines.len() {
        let Some((when, target)) = jump(&lines[at]) else { continue };
        let destination = labels.get(&target).copied();
        let there = destination.and_then(|it| lines[it..].iter().find(|it| label(it).is_none()));
        if let Some(there) = there.filter(|line| line.instruction() == Some(Z80::ret())) {
            lines[at].passes = there.passes;
            lines[at].item = Item::Instruction(Z80::Ret(when));
        } else {
            // `jp` is the quicker when it is taken, and `jr` when it is not.
            let is_likely = when.is_none() || destination.is_some_and(|it| it < at);
            let is_short = when.is_none_or(Condition::is_relative) && !(lines[at].hot && is_likely);
            let jump = if is_short { Z80::Jr } else { Z80::Jp };
            lines[at].item = Item::Instruction(jump(when, target));
        }
    }
    remove_unreached(lines);
}

/// Turns a branch round a return or a call into a conditional one.
fn merge_skips(lines: &mut Lines) {
    for at in (0..lines.len().saturating_sub(2)).rev() {
        let Some((Some(condition), target)) = jump(&lines[at]) else { continue };
        let merged = match lines[at + 1].instruction() {
            Some(Z80::Ret(None)) => Z80::Ret(Some(condition.negated())),
            Some(Z80::Call(None, callee)) => Z80::Call(Some(condition.negated()), callee),
            _ => continue,
        };
        if lines[at + 2..].iter().map_while(label).any(|label| label == target) {
            lines.remove(at);
            lines[at].item = Item::Instruction(merged);
        }
    }
}

/// Removes the labels and the returns that only the jumps just replaced led to.
fn remove_unreached(lines: &mut Lines) {
    let mut used = FxHashSet::from_iter(label(&lines[0]));
    for line in lines.iter() {
        line.item.for_each_symbol(|symbol| _ = used.insert(symbol.into()));
    }
    let mut is_reached = true;
    lines.retain(|line| match line.item {
        Item::Label(label) => {
            is_reached |= used.contains(&label.into());
            used.contains(&label.into())
        }
        Item::Instruction(instruction) => {
            let stops = matches!(instruction.flow(), Flow::Jump(_) | Flow::Return);
            let is_kept = is_reached;
            is_reached &= !stops;
            is_kept
        }
        _ => true,
    });
}

fn jump(line: &Line<Z80>) -> Option<(Option<Condition>, Expr)> {
    let (Z80::Jr(when, target) | Z80::Jp(when, target)) = line.instruction()? else { return None };
    Some((when, target))
}

fn label(line: &Line<Z80>) -> Option<Expr> {
    let Item::Label(label) = line.item else { return None };
    Some(label.into())
}
