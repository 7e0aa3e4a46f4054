//! Makes a subroutine of each run of instructions that the program repeats, where that is smaller.

use std::cmp::Reverse;

use forthcast_targets::asm::{Flow, Instruction, Item, Symbol, Symbols};
use rustc_hash::FxHashMap;

use super::Line;

const LONGEST: usize = 40;

/// A run of `length` instructions, and where it stands.
struct Repeat {
    length: usize,
    starts: Vec<usize>,
}

/// Adds the subroutines to the end of `lines`, which are the whole program's.
pub fn outline<I: Instruction>(lines: &mut Vec<Line<I>>, symbols: &mut Symbols) {
    let mut repeats = find_repeats(lines);
    repeats.sort_by_cached_key(|repeat| (Reverse(saving(lines, repeat)), repeat.starts[0]));
    let mut is_taken = vec![false; lines.len()];
    let mut replacements: FxHashMap<usize, I> = FxHashMap::default();
    let mut added = Vec::new();
    for mut repeat in repeats {
        let length = repeat.length;
        let mut free_from = 0;
        repeat.starts.retain(|&start| {
            let is_free = start >= free_from && !is_taken[start..start + length].contains(&true);
            free_from = if is_free { start + length } else { free_from };
            is_free
        });
        if repeat.starts.len() < 2 || saving(lines, &repeat) <= 0 {
            continue;
        }
        let (label, body) = (symbols.fresh("(shared)"), &lines[repeat.starts[0]..][..length]);
        let leaves = body[length - 1].flow() == Flow::Return;
        for &start in &repeat.starts {
            is_taken[start..start + length].fill(true);
            replacements.insert(start, if leaves { I::jump(label) } else { I::call(label) });
        }
        added.extend(subroutine(label, body));
    }
    let kept = std::mem::take(lines).into_iter().enumerate().filter_map(|(at, line)| {
        match replacements.get(&at) {
            Some(&call) => Some(line.with_item(Item::Instruction(call))),
            None => (!is_taken[at]).then_some(line),
        }
    });
    *lines = kept.chain(added).collect();
}

fn subroutine<I: Instruction>(label: Symbol, body: &[Line<I>]) -> Vec<Line<I>> {
    let mut lines = vec![body[0].with_item(Item::Label(label))];
    lines.extend_from_slice(body);
    if body[body.len() - 1].flow() != Flow::Return {
        lines.push(body[0].with_item(Item::Instruction(I::ret())));
        super::jumps::make_tail_calls(&mut lines);
        let jumps_on = matches!(lines[body.len()].flow(), Flow::Jump(_));
        lines.truncate(lines.len() - usize::from(jumps_on));
    }
    // A fault in here is best reported at the caller.
    lines.iter_mut().for_each(|line| line.site.in_library = true);
    lines
}

fn find_repeats<I: Instruction>(lines: &[Line<I>]) -> Vec<Repeat> {
    let call = I::call(Symbol(0)).effects();
    // Whatever uses the stack would find the return address in its way.
    let can_move = |line: &Line<I>| {
        let effects = line.instruction()?.effects();
        let uses_stack = effects.other || (effects.reads | effects.writes) & call.writes != 0;
        let may = match line.flow() {
            Flow::Next => !uses_stack,
            Flow::Call(_) => !line.spoils.is_empty(),
            flow => flow == Flow::Return,
        };
        line.instruction().filter(|_| may)
    };
    let movable: Vec<Option<I>> = lines.iter().map(can_move).collect();
    let mut repeats = Vec::new();
    let mut groups = vec![(0..lines.len()).collect::<Vec<usize>>()];
    for length in 1..=LONGEST {
        let mut longer = Vec::new();
        for starts in groups
            .iter()
            .filter(|starts| length == 1 || lines[starts[0] + length - 2].flow() != Flow::Return)
        {
            let mut by_next: FxHashMap<I, Vec<usize>> = FxHashMap::default();
            for &start in starts {
                if let Some(&Some(next)) = movable.get(start + length - 1) {
                    by_next.entry(next).or_default().push(start);
                }
            }
            longer.extend(by_next.into_values().filter(|starts| starts.len() > 1));
        }
        repeats.extend(longer.iter().map(|starts| Repeat { length, starts: starts.clone() }));
        groups = longer;
    }
    repeats
}

fn saving<I: Instruction>(lines: &[Line<I>], repeat: &Repeat) -> i64 {
    let body = &lines[repeat.starts[0]..][..repeat.length];
    let bytes: u32 = body.iter().map(|line| line.item.size_at(0)).sum();
    let call = I::call(Symbol(0));
    let call = call.widened().unwrap_or(call).size();
    let ending = if body[body.len() - 1].flow() == Flow::Next { I::ret().size() } else { 0 };
    repeat.starts.len() as i64 * (i64::from(bytes) - i64::from(call)) - i64::from(bytes + ending)
}
