//! Has recursive words spill the CPU's small stack before it overflows.
//! The routines in `recursion.s` tell how.

use forthcast_targets::asm::{Expr, Flow, Instruction as _, Item, Symbols};
use forthcast_targets::mos6502::Mnemonic::*;
use forthcast_targets::mos6502::{Instruction, Mode, unit};

use super::bytes::{Byte, Reg};
use super::coder::Job;
use super::lines::{Edit, Labels, apply, goes_on};
use super::{Mos6502Generator, WORK_BYTES};
use crate::generate::environment::Environment;
use crate::generate::late::{Line, Live};
use crate::generate::library::Library;

/// The pointer into the spill area follows the bytes that steps work in.
fn top(environment: &Environment) -> [Expr; 2] {
    [0, 1].map(|at| environment.slot(WORK_BYTES + at))
}

/// The depth of the stack, spilt or not.
pub fn mark(job: &mut Job) {
    job.offer(|coder| {
        let to = coder.output(0);
        coder.bare(Tsx);
        let pointer = coder.result(Reg::X);
        coder.subtract(&to, &top(coder.environment).map(Byte::Work), &[pointer, Byte::ZERO]);
    });
}

/// Sets the pointer up at the start of the program, if any routine uses it.
pub fn start(
    lines: &mut Vec<Line<Instruction>>,
    library: &Library<Instruction>,
    environment: &Environment,
) {
    let linked = |name: &str| library.routines.iter().find(|it| it.routine.name == name);
    let (top, unwinds) = (top(environment), linked("unwind").is_some());
    let area = linked("spill_area").map(|area| Expr::from(area.convention.label));
    // Only `unwind` looks for the 0. With no area, the pointer's own high byte serves as that.
    let Some(first) = area.or(unwinds.then_some(top[1])) else { return };
    let zero = area.filter(|_| unwinds).map(|area| (Expr::number(0), Mode::Absolute, area));
    let stores = [(first.low(), Mode::ZeroPage, top[0]), (first.high(), Mode::ZeroPage, top[1])];
    let code = stores.into_iter().chain(zero).flat_map(|(value, mode, to)| {
        [Instruction::new(Lda, Mode::Immediate, value), Instruction::new(Sta, mode, to)]
    });
    apply(lines, vec![Edit::insert(1, code)]);
}

/// Checks the stack once in a recursive word, as late as it surely can, so that the quick way out
/// of the word does not pay. `live[n]` is what is live after `lines[n]`.
pub fn guard(
    lines: &mut Vec<Line<Instruction>>,
    live: &[Live],
    library: &mut Library<Instruction>,
    symbols: &mut Symbols,
    environment: &Environment,
) {
    let Some(places) = places_before_recursion(lines) else { return };
    let spoilt = Live::units(unit::FLAGS & !unit::DECIMAL & !unit::INTERRUPT)
        | Live::frame_bytes(0, WORK_BYTES);
    // After a branch, what its other side needs counts as live too, which only costs a chance.
    let places = places.into_iter().filter(|&at| (live[at] & spoilt).is_empty());
    let at = places.max_by_key(|&at| live[at].units & unit::X == 0).unwrap_or(0);
    let spill = library
        .link::<Mos6502Generator>("spill_stack", symbols)
        .expect("it is in the library")
        .label;

    library.link::<Mos6502Generator>("spill_area", symbols);

    // It has no `spoils`, which keeps it from being outlined: it must run in the word itself.
    let call = Item::Instruction(Instruction::call(spill));
    let mut items = vec![call];
    if !environment.for_size {
        let roomy = symbols.fresh("");
        items.splice(
            ..0,
            [Instruction::bare(Tsx), Instruction::branch(Bmi, roomy)].map(Item::Instruction),
        );
        items.push(Item::Label(roomy));
    }
    if live[at].units & unit::X != 0 {
        let keep = |mnemonic| {
            Item::Instruction(Instruction::new(
                mnemonic,
                Mode::ZeroPage,
                environment.slot(WORK_BYTES - 1),
            ))
        };
        items.insert(0, keep(Stx));
        items.push(keep(Ldx));
    }
    apply(lines, vec![Edit { lines: at + 1..at + 1, items: items.into() }]);
}

/// The lines after which every path to a recursive call goes straight on, outside any loop and
/// with nothing pushed. `None` if the word only jumps to its kin.
fn places_before_recursion(lines: &[Line<Instruction>]) -> Option<Vec<usize>> {
    let labels = Labels::new(lines);
    let mut sources = vec![Vec::new(); lines.len() + 1];
    for (at, line) in lines.iter().enumerate() {
        labels
            .target(line)
            .into_iter()
            .chain(goes_on(&lines[at]).then_some(at + 1))
            .for_each(|to| sources[to].push(at));
    }
    // A callee that is not finished yet is taken to spoil the whole frame.
    let recurses =
        |line: &Line<_>| matches!(line.flow(), Flow::Call(_)) && line.spoils.frame == u128::MAX;
    lines.iter().find(|line| recurses(line))?;
    // A spill must not come between a push and its pull, or within a mark. A jump through a table
    // may lead anywhere; one kind pushes its target and returns.
    let is_barrier = |line: &Line<Instruction>| match line.flow() {
        Flow::Next => line.instruction().is_some_and(|it| it.effects().reads & unit::STACK != 0),
        flow => flow == Flow::ComputedJump || recurses(line),
    };
    let mut pending: Vec<usize> = (0..lines.len()).filter(|&at| is_barrier(&lines[at])).collect();
    let first = pending[0];
    let mut leads_on = vec![false; lines.len()];
    while let Some(at) = pending.pop() {
        if !std::mem::replace(&mut leads_on[at], true) {
            pending.extend(&sources[at]);
        }
    }
    let (mut places, mut furthest) = (vec![0], 0);
    for at in (1..first).take_while(|&at| sources[at].iter().all(|&source| source < at)) {
        furthest = labels
            .target(&lines[at])
            .filter(|&to| leads_on[to])
            .map_or(furthest, |to| to.max(furthest));
        places.extend((furthest <= at && goes_on(&lines[at])).then_some(at));
    }
    Some(places)
}
