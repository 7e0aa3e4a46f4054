//! Lets loads and stores step their own pointers, with `(a0)+` and `-(a0)`.
//!
//! An access takes over part of a later addition to its pointer. Whatever lies between must use
//! the pointer only with a displacement, which is adjusted to match.

use forthcast_targets::Width::{Byte, Long, Word};
use forthcast_targets::asm::{Expr, Flow, Instruction, Item};
use forthcast_targets::m68000::Operation::*;
use forthcast_targets::m68000::{M68000, Operand, Register};

use super::arithmetic::displace;
use super::paths::Paths;
use super::value::fits_signed;
use crate::generate::late::{Line, Live};

/// How many lines may lie between an access and the step.
const REACH: usize = 64;

pub fn fold_steps(lines: &mut [Line<M68000>], live: &[Live], paths: &Paths) -> bool {
    let mut changed = false;
    let sides = [Side::Source, Side::Destination];
    // The best changes give no other access a displacement, so they have the first chance.
    for least_gain in [Gain::Outright, Gain::OnBalance] {
        for (start, side) in (0..lines.len()).flat_map(|at| sides.map(|side| (at, side))) {
            let changes = fold(lines, live, paths, start, side).unwrap_or_default();
            if gain(lines, &changes) >= least_gain {
                changes.into_iter().for_each(|(at, new)| lines[at].item = Item::Instruction(new));
                changed = true;
            }
        }
    }
    changed
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Gain {
    None,
    OnBalance,
    Outright,
}

fn gain(lines: &[Line<M68000>], changes: &[(usize, M68000)]) -> Gain {
    // A step of nothing is removed later.
    let cycles = |it: M68000| if let Some((_, 0)) = as_step(it) { 0 } else { it.cycles() as i32 };
    let saved =
        |&(at, new): &(usize, M68000)| lines[at].instruction().map_or(0, cycles) - cycles(new);
    match changes.iter().map(saved).sum() {
        ..=0 => Gain::None,
        _ if changes.iter().any(|change| saved(change) < 0) => Gain::OnBalance,
        _ => Gain::Outright,
    }
}

#[derive(Clone, Copy)]
pub enum Side {
    Source,
    Destination,
}

/// The pointer and the number that an instruction adds to it, if that is all that it does.
pub fn as_step(instruction: M68000) -> Option<(Register, i32)> {
    let pointer = instruction.destination.as_register().filter(|it| it.is_address())?;
    let amount = match (instruction.operation, instruction.source) {
        (Addq, number) => number.as_number()?,
        (Subq, number) => -number.as_number()?,
        (Lea, place) => as_access(place).filter(|access| access.0 == pointer)?.1,
        (Move, Operand::Direct(from)) if from == pointer && instruction.width == Long => 0,
        _ => return None,
    };
    Some((pointer, amount))
}

fn as_access(operand: Operand) -> Option<(Register, i32)> {
    match operand {
        Operand::Indirect(pointer) => Some((pointer, 0)),
        Operand::Displaced(displacement, pointer) => Some((pointer, displacement.as_number()?)),
        _ => None,
    }
}

/// `instruction` with the access on one `side` stepping its pointer; the pointer; and the amount.
pub fn stepping(mut instruction: M68000, side: Side) -> Option<(M68000, Register, i32)> {
    let size = instruction.width.bytes() as i32;
    let operand = match side {
        Side::Source => &mut instruction.source,
        Side::Destination => &mut instruction.destination,
    };
    let (pointer, displacement) = as_access(*operand).filter(|it| it.0 != Register::SP)?;
    let (stepped, amount) = match displacement {
        0 => (Operand::PostIncrement(pointer), size),
        _ if displacement == -size => (Operand::PreDecrement(pointer), -size),
        _ => return None,
    };
    *operand = stepped;
    // The source's step comes before the destination's address is formed.
    match side {
        Side::Source => {
            instruction.destination = adjusted(instruction.destination, pointer, amount)?
        }
        Side::Destination if instruction.source.as_register() == Some(pointer) => return None,
        Side::Destination => {}
    }
    let is_valid = instruction.exists() && instruction.operation != Movem;
    is_valid.then_some((instruction, pointer, amount))
}

/// What `operand` must become once `amount` has been added to `pointer`.
fn adjusted(operand: Operand, pointer: Register, amount: i32) -> Option<Operand> {
    match (as_access(operand), operand) {
        (Some((base, displacement)), _) if base == pointer => match displacement - amount {
            0 => Some(Operand::Indirect(pointer)),
            rest => {
                fits_signed(rest, Word).then(|| Operand::Displaced(Expr::number(rest), pointer))
            }
        },
        (_, Operand::Indexed(displacement, base, index))
            if base == pointer && index.register != base =>
        {
            let rest = displacement.as_number()? - amount;
            fits_signed(rest, Byte).then(|| Operand::Indexed(Expr::number(rest), base, index))
        }
        (_, Operand::List(_)) => None,
        _ => {
            let uses = operand.address_units() & pointer.units(Long) != 0;
            (!uses && operand.as_register() != Some(pointer)).then_some(operand)
        }
    }
}

pub fn adjusted_instruction(instruction: M68000, pointer: Register, amount: i32) -> Option<M68000> {
    let source = adjusted(instruction.source, pointer, amount)?;
    let destination = adjusted(instruction.destination, pointer, amount)?;
    Some(M68000 { source, destination, ..instruction })
}

/// The changes that make the access at `start` step its pointer, if that is safe.
fn fold(
    lines: &[Line<M68000>],
    live: &[Live],
    paths: &Paths,
    start: usize,
    side: Side,
) -> Option<Vec<(usize, M68000)>> {
    let (access, pointer, amount) = stepping(lines[start].instruction()?, side)?;
    let units = pointer.units(Long);
    let is_live_after = |at: usize| live[at].units & units != 0;
    let mut changes = vec![(start, access)];
    let mut end = start;
    while is_live_after(end) {
        end += 1;
        let line = lines.get(end).filter(|_| end - start <= REACH)?;
        let does_something = |it: &M68000| as_step(*it) != Some((pointer, 0));
        let Some(instruction) = line.instruction().filter(does_something) else { continue };
        if let Some((_, step)) = as_step(instruction).filter(|step| step.0 == pointer) {
            let rest = Some(step - amount).filter(|&rest| fits_signed(rest, Word))?;
            changes.push((end, displace(pointer, rest, pointer)));
            break;
        }
        if (line.passes.units | line.spoils.units) & units != 0 || line.flow() == Flow::ComputedJump
        {
            return None;
        }
        changes.push((end, adjusted_instruction(instruction, pointer, amount)?));
    }
    let between = start + 1..=end;
    let mut exits =
        between.clone().filter_map(|at| paths.targets[at]).filter(|to| !between.contains(to));
    (!exits.any(is_live_after) && paths.entries(between.clone()).next().is_none())
        .then_some(changes)
}
