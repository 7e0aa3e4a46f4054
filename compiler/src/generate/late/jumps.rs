//! Straightens jumps, and removes code and labels that nothing reaches.

use forthcast_targets::asm::{Expr, Flow, Instruction, Item, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Line;
use super::liveness::{Paths, falls_through};

/// The first line is the word's own label, which stays.
pub fn tidy<I: Instruction>(lines: &mut Vec<Line<I>>) {
    loop {
        shorten_chains(lines);
        let count = lines.len();
        remove_unreached(lines);
        remove_needless_jumps(lines);
        if lines.len() == count {
            return;
        }
    }
}

/// Turns a call that is followed by a return into a jump.
pub fn make_tail_calls<I: Instruction>(lines: &mut [Line<I>]) {
    for at in 0..lines.len() {
        if let Flow::Call(Some(Expr { symbol: Some(callee), .. })) = lines[at].flow()
            && lines[at].instruction() == Some(I::call(callee))
            && first_from(lines, at + 1).and_then(Line::instruction) == Some(I::ret())
        {
            let returned = first_from(lines, at + 1).map(|line| line.passes).unwrap_or_default();
            let line = &mut lines[at];
            line.passes |= returned & !line.spoils;
            line.item = Item::Instruction(I::jump(callee));
        }
    }
}

/// Puts the words end to end, the first first. One that ends by jumping to another runs into it.
pub fn join_words<I: Instruction>(mut words: Vec<Vec<Line<I>>>) -> Vec<Line<I>> {
    let starts: FxHashMap<Expr, usize> = words
        .iter()
        .enumerate()
        .filter_map(|(at, word)| Some((labels_at(word).next()?, at)))
        .collect();
    let mut lines: Vec<Line<I>> = Vec::new();
    for first in 0..words.len() {
        lines.append(&mut words[first]);
        while let Some(Flow::Jump(target)) = lines.last().map(Line::flow)
            && let Some(&next) = starts.get(&target).filter(|&&next| !words[next].is_empty())
        {
            lines.pop();
            lines.append(&mut words[next]);
        }
    }
    lines
}

pub fn retargeted<I: Instruction>(mut jump: I, target: Symbol) -> I {
    if let Flow::Jump(old) | Flow::Branch(old) = jump.flow() {
        jump.for_each_expr(&mut |expr| {
            if *expr == old {
                *expr = target.into();
            }
        });
    }
    jump
}

fn first_from<I>(lines: &[Line<I>], at: usize) -> Option<&Line<I>> {
    lines[at..].iter().find(|line| !matches!(line.item, Item::Label(_)))
}

fn labels_at<I>(lines: &[Line<I>]) -> impl Iterator<Item = Expr> {
    lines.iter().map_while(|line| match line.item {
        Item::Label(label) => Some(label.into()),
        _ => None,
    })
}

fn shorten_chains<I: Instruction>(lines: &mut [Line<I>]) {
    let paths = Paths::new(lines);
    for at in 0..lines.len() {
        // Bounded, since an endless loop is a chain without an end.
        for _ in 0..4 {
            let flow = lines[at].flow();
            let Some(next) = paths.target(flow).and_then(|target| first_from(lines, target)) else {
                break;
            };
            let jump = lines[at].instruction().expect("it has a target");
            match (flow, next.flow()) {
                (_, onward @ Flow::Jump(Expr { symbol: Some(target), .. }))
                    if paths.target(onward).is_some_and(|target| target > 0) =>
                {
                    lines[at].item = Item::Instruction(retargeted(jump, target));
                }
                (Flow::Jump(_), Flow::Return) => lines[at] = next.clone(),
                _ => break,
            }
        }
    }
}

fn remove_unreached<I: Instruction>(lines: &mut Vec<Line<I>>) {
    let paths = Paths::new(lines);
    let mut reached = vec![false; lines.len()];
    let mut used = FxHashSet::default();
    let mut pending = paths.taken.clone();
    pending.push(0);
    while let Some(start) = pending.pop() {
        for (at, line) in lines.iter().enumerate().skip(start) {
            if std::mem::replace(&mut reached[at], true) {
                break;
            }
            line.item.for_each_symbol(|symbol| _ = used.insert(symbol));
            pending.extend(paths.target(line.flow()));
            if !falls_through(line.flow()) {
                break;
            }
        }
    }
    let mut at = 0;
    lines.retain(|line| {
        at += 1;
        match line.item {
            Item::Label(label) => at == 1 || used.contains(&label),
            Item::Instruction(_) => reached[at - 1],
            _ => true,
        }
    });
}

fn remove_needless_jumps<I: Instruction>(lines: &mut Vec<Line<I>>) {
    let mut keep = vec![true; lines.len()];
    for at in 0..lines.len() {
        let (Flow::Jump(target) | Flow::Branch(target)) = lines[at].flow() else { continue };
        let jump = lines[at].instruction().expect("it has a target");
        if !keep[at] {
            continue;
        }
        if labels_at(&lines[at + 1..]).any(|label| label == target) {
            keep[at] = jump.effects().writes != 0;
        } else if let Some(opposite) = jump.inverted()
            && let Some(Flow::Jump(Expr { symbol: Some(other), .. })) =
                lines.get(at + 1).map(Line::flow)
            && labels_at(&lines[at + 2..]).any(|label| label == target)
        {
            lines[at] = lines[at + 1].with_item(Item::Instruction(retargeted(opposite, other)));
            keep[at + 1] = false;
        }
    }
    let mut keep = keep.into_iter();
    lines.retain(|_| keep.next() == Some(true));
}
