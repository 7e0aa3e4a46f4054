//! Where two paths run the same instructions on their way to one place, lets one join the other.

use forthcast_targets::asm::{Flow, Instruction, Item, Symbols};
use rustc_hash::FxHashMap;

use super::Line;
use super::liveness::{Paths, falls_through};

/// How many other paths each is compared with.
const MOST_COMPARED: usize = 24;

pub fn merge<I: Instruction>(lines: &mut Vec<Line<I>>, symbols: &mut Symbols) -> bool {
    let paths = Paths::new(lines);
    // For each destination, where the paths to it end: at a jump, or at the labels themselves.
    let mut ends: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    let mut joins: Vec<Option<usize>> = vec![None; lines.len()];
    let mut is_dropped = vec![false; lines.len()];
    for at in 0..lines.len() {
        let flow @ Flow::Jump(_) = lines[at].flow() else { continue };
        let Some(label) = paths.target(flow).filter(|_| !lines[at].hot) else { continue };
        let first_label = (0..label)
            .rfind(|&at| !matches!(lines[at].item, Item::Label(_)))
            .map_or(0, |at| at + 1);
        let others = ends.entry(first_label).or_insert_with(|| {
            let falls_in = first_label > 0 && falls_through(lines[first_label - 1].flow());
            Vec::from_iter(falls_in.then_some(first_label))
        });
        let common = |&other: &usize| {
            let same = |back: &usize| {
                let [ours, theirs] = [at, other].map(|end| &lines[end - back]);
                ours.item == theirs.item && is_straight(ours)
            };
            ((1..at.min(other)).take_while(same).count(), other)
        };
        match others.iter().take(MOST_COMPARED).map(common).max() {
            Some((length @ 1.., other)) => {
                is_dropped[at - length..at].fill(true);
                joins[at] = Some(other - length);
            }
            _ => others.push(at),
        }
    }
    let mut labels = FxHashMap::default();
    joins
        .iter()
        .flatten()
        .for_each(|&at| _ = labels.entry(at).or_insert_with(|| symbols.fresh("")));
    for (at, line) in std::mem::take(lines).into_iter().enumerate() {
        lines.extend(labels.get(&at).map(|&label| line.with_item(Item::Label(label))));
        match joins[at] {
            Some(other) => lines.push(line.with_item(Item::Instruction(I::jump(labels[&other])))),
            None if is_dropped[at] => {}
            None => lines.push(line),
        }
    }
    !labels.is_empty()
}

fn is_straight<I: Instruction>(line: &Line<I>) -> bool {
    line.instruction().is_some() && matches!(line.flow(), Flow::Next | Flow::Call(_))
}
