//! Picks out the part of a word's code that can run on a target.

use crate::load::dictionary::{Dictionary, Instruction};
use crate::program::{Op, WordId};
use crate::source::Span;

/// The instructions that control can reach once `HOSTED?` is false. Jumps count from the first.
pub fn for_target(dictionary: &Dictionary, word: WordId) -> Vec<(Instruction, Span)> {
    let range = dictionary.words[word].code.clone();
    let indices = range.start as usize..range.end as usize;
    let mut code: Vec<Option<Instruction>> =
        dictionary.code[indices.clone()].iter().copied().map(Some).collect();
    for instruction in code.iter_mut().flatten() {
        if let Some(target) = instruction.target_mut() {
            *target -= range.start;
        }
    }
    resolve_twins(&mut code);
    drop_unreachable(&mut code);
    drop_idle_jumps(&mut code);

    let mut kept = 0;
    let count = |slot: &Option<Instruction>| {
        kept += u32::from(slot.is_some());
        kept - u32::from(slot.is_some())
    };
    let places: Vec<u32> = code.iter().map(count).collect();
    let slots = code.into_iter().zip(&dictionary.spans[indices]);
    slots
        .filter_map(|(slot, &span)| {
            let mut instruction = slot?;
            if let Some(target) = instruction.target_mut() {
                *target = places[*target as usize];
            }
            Some((instruction, span))
        })
        .collect()
}

fn resolve_twins(code: &mut [Option<Instruction>]) {
    for at in 0..code.len() {
        match code[at..] {
            [Some(Instruction::Hosted), Some(Instruction::Op(Op::JumpIfZero(target))), ..] => {
                code[at] = Some(Instruction::Op(Op::Jump(target)));
            }
            [Some(Instruction::Peek), ..] => code[at] = None,
            _ => {}
        }
    }
}

fn drop_unreachable(code: &mut [Option<Instruction>]) {
    let mut reached = vec![false; code.len()];
    let mut pending = vec![0];
    while let Some(at) = pending.pop() {
        if at == code.len() || std::mem::replace(&mut reached[at], true) {
            continue;
        }
        if !matches!(code[at], Some(Instruction::Op(Op::Jump(_) | Op::Exit))) {
            pending.push(at + 1);
        }
        let target = code[at].as_mut().and_then(Instruction::target_mut);
        pending.extend(target.map(|target| *target as usize));
    }
    for (slot, reached) in code.iter_mut().zip(reached) {
        slot.take_if(|_| !reached);
    }
}

/// Drops the jumps that pass over nothing.
fn drop_idle_jumps(code: &mut [Option<Instruction>]) {
    let mut next = code.len();
    for at in (0..code.len()).rev() {
        match code[at] {
            Some(Instruction::Op(Op::Jump(to))) if (at + 1..=next).contains(&(to as usize)) => {
                code[at] = None;
            }
            Some(_) => next = at,
            None => {}
        }
    }
}
