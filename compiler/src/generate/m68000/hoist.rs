//! Keeps the constants of hot loops in registers that the allocator left unused.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use forthcast_targets::Width::{Byte, Long};
use forthcast_targets::asm::{Flow, Instruction, Item, Units};
use forthcast_targets::m68000::Operation::*;
use forthcast_targets::m68000::{M68000, Operand, Register, flags};

use super::paths::Paths;
use super::value::fits_signed;
use crate::generate::late::{Line, Live};

type Lines = [Line<M68000>];

struct Loop {
    lines: RangeInclusive<usize>,
    /// The lines before which control enters it.
    entries: Vec<usize>,
    /// The units that it uses or must keep.
    busy: Units,
    /// The loads to make on entry, and whether what each loads stays as it is.
    loads: Vec<(M68000, bool)>,
}

/// A constant that a line needs, and the lines that would then name its register.
struct Need {
    users: RangeInclusive<usize>,
    /// Loads the constant, into any register.
    load: M68000,
    /// The register that the line before `users` loads. Otherwise the constant is an operand.
    replaces: Option<Register>,
    is_constant: bool,
    saves: u32,
}

pub fn hoist(lines: &mut Vec<Line<M68000>>, live: &[Live], paths: &Paths) -> bool {
    let mut loops = loops(lines, live, paths);
    let depth = |at: &usize| loops.iter().filter(|it| it.lines.contains(at)).count();
    let hot = (0..lines.len()).filter(|&at| lines[at].hot);
    let mut needs: Vec<Need> = hot.filter_map(|at| need(lines, live, at)).collect();
    needs.sort_by_cached_key(|need| Reverse((depth(need.users.start()), need.saves)));
    let mut dropped = vec![false; lines.len()];
    for need in needs {
        let Some(register) = provide(&mut loops, &need, lines) else { continue };
        for line in &mut lines[need.users.clone()] {
            line.item = Item::Instruction(need.served(line, register));
        }
        dropped[need.users.start() - 1] |= need.replaces.is_some();
    }
    let mut early = vec![Vec::new(); lines.len()];
    for each in &loops {
        each.entries.iter().for_each(|&at| early[at].extend(each.loads.iter().map(|it| it.0)));
    }
    let changed = early.iter().any(|loads| !loads.is_empty());
    for ((line, loads), is_dropped) in std::mem::take(lines).into_iter().zip(early).zip(dropped) {
        let (passes, spoils) = Default::default();
        let load = |load| Line { item: Item::Instruction(load), passes, spoils, ..line };
        lines.extend(loads.into_iter().map(load));
        lines.extend((!is_dropped).then_some(line));
    }
    changed
}

/// The loops that are entered only by running or jumping in, each before those within it.
fn loops(lines: &Lines, live: &[Live], paths: &Paths) -> Vec<Loop> {
    let back = |(at, target): (usize, &Option<usize>)| target.filter(|head| (1..at).contains(head));
    let mut heads: Vec<usize> = paths.targets.iter().enumerate().filter_map(back).collect();
    heads.sort_unstable();
    heads.dedup();
    let at_head = |head: usize| {
        let mut end = head;
        while let Some(later) = paths.entries(head..=end).filter(|&at| at > end).max() {
            end = later;
        }
        let mut entries: Vec<usize> = paths.entries(head..=end).collect();
        if !entries.iter().all(|&at| matches!(lines[at].flow(), Flow::Jump(_))) {
            return None;
        }
        let runs_in = !matches!(lines[head - 1].flow(), Flow::Jump(_) | Flow::Return);
        entries.extend(runs_in.then_some(head));
        let used = |at: usize| {
            let effects = lines[at].instruction().map(|it| it.effects()).unwrap_or_default();
            let calls = lines[at].passes | lines[at].spoils;
            live[at].units | effects.reads | effects.writes | calls.units
        };
        let busy = (head..=end).fold(0, |units, at| units | used(at));
        let keeps_flags = entries.iter().any(|&at| live[at].units & flags::TESTED != 0);
        (!keeps_flags).then_some(Loop { lines: head..=end, entries, busy, loads: Vec::new() })
    };
    heads.into_iter().filter_map(at_head).collect()
}

fn need(lines: &Lines, live: &[Live], at: usize) -> Option<Need> {
    let instruction = lines[at].instruction()?;
    let M68000 { operation, width, source, destination } = instruction;
    let is_immediate = matches!(source, Operand::Immediate(_));
    let loads = match operation {
        Moveq => true,
        Move => is_immediate,
        Lea => source.fixed_address().is_some(),
        _ => false,
    };
    if let Some(register) = destination.as_register().filter(|_| loads) {
        return temporary(lines, live, at, register);
    }
    if !is_immediate
        || !matches!(operation, Add | Sub | And | Or | Eor | Cmp | Move | Mulu | Muls | Divu)
    {
        return None;
    }
    let is_quick = source.as_number().is_some_and(|it| fits_signed(it, Byte));
    let load = match is_quick {
        true => M68000::new(Moveq, Long, source, Operand::None),
        false => M68000::new(Move, width, source, Operand::None),
    };
    let saves = 2 * width.bytes().max(2);
    Some(Need { users: at..=at, load, replaces: None, is_constant: true, saves })
}

/// A register that is loaded at `at` for the next few lines. They may overwrite its low end if the
/// first does so without reading it, as when a byte is extended.
fn temporary(lines: &Lines, live: &[Live], at: usize, register: Register) -> Option<Need> {
    let (load, whole) = (lines[at].instruction()?, register.units(Long));
    let plain = |at: usize| lines.get(at)?.instruction().filter(|it| it.flow() == Flow::Next);
    let first = plain(at + 1)?.effects();
    let overwritten = if first.reads & whole == 0 { first.writes & whole } else { 0 };
    let mut end = at;
    while live[end].units & whole != 0 {
        end += 1;
        let user = plain(end).filter(|it| it.operation != Movem)?;
        let reloads = user.operation == Move && matches!(user.source, Operand::Immediate(_));
        if user.effects().writes & whole & !(if reloads { 0 } else { overwritten }) != 0 {
            return None;
        }
    }
    let (users, is_constant) = (at + 1..=end, overwritten == 0);
    let is_free = end > at && live[at].units & (whole ^ load.effects().writes) == 0;
    is_free.then(|| Need {
        users,
        load,
        replaces: Some(register),
        is_constant,
        saves: load.cycles(),
    })
}

impl Need {
    fn served(&self, line: &Line<M68000>, register: Register) -> M68000 {
        let instruction = line.instruction().expect("users are instructions");
        match self.replaces {
            Some(old) => M68000 {
                source: instruction.source.renamed(old, register),
                destination: instruction.destination.renamed(old, register),
                ..instruction
            },
            None => M68000 { source: register.into(), ..instruction },
        }
    }
}

/// Finds a register for `need`, in the outermost loop that has one.
fn provide(loops: &mut [Loop], need: &Need, lines: &Lines) -> Option<Register> {
    let load = |register: Register| M68000 { destination: register.into(), ..need.load };
    let suits = |register: &Register| {
        load(*register).exists()
            && need.replaces.is_none_or(|old| old.is_data() == register.is_data())
            && lines[need.users.clone()].iter().all(|line| need.served(line, *register).exists())
    };
    // Address registers are the less useful, so they go first.
    let choices: Vec<Register> = Register::all().filter(suits).collect();
    let choices = || choices.iter().copied().rev();
    let surrounds =
        |it: &Loop| it.lines.contains(need.users.start()) && it.lines.contains(need.users.end());
    for at in 0..loops.len() {
        if !surrounds(&loops[at]) {
            continue;
        }
        let is_loaded =
            |&it: &Register| need.is_constant && loops[at].loads.contains(&(load(it), true));
        if let Some(register) = choices().find(is_loaded) {
            return Some(register);
        }
        if let Some(register) = choices().find(|it| it.units(Long) & loops[at].busy == 0) {
            loops[at].loads.push((load(register), need.is_constant));
            let (first, last) = loops[at].lines.clone().into_inner();
            let meets = |it: &&mut Loop| *it.lines.start() <= last && first <= *it.lines.end();
            loops.iter_mut().filter(meets).for_each(|it| it.busy |= register.units(Long));
            return Some(register);
        }
    }
    None
}
