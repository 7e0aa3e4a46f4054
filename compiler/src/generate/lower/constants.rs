//! Lets the constants of a busy loop compete for registers.

use forthcast_targets::asm::{Expr, Symbol};
use smallvec::smallvec;

use crate::arithmetic::Binary;
use crate::generate::plan::{Kind, Plan, Source, Task, Term};
use crate::generate::step::Action;

/// The labels of a loop's blocks, and of the block that leads into it.
pub struct LoopLabels {
    pub preheader: Symbol,
    pub blocks: Vec<Symbol>,
}

/// Each costs the allocator time, and few CPUs have registers to spare.
const MOST_CONSTANTS: usize = 6;

pub fn offer_registers(plan: &mut Plan, labels: &[Symbol], loops: &[LoopLabels]) {
    let mut owners = Vec::new();
    for task in &plan.tasks {
        owners.push(match task.kind {
            Kind::Label(label) if labels.binary_search(&label).is_ok() => Some(label),
            _ => owners.last().copied().flatten(),
        });
    }
    let mut loads: Vec<(usize, Task)> = Vec::new();
    for LoopLabels { preheader, blocks } in loops {
        let is_work =
            |at: &usize| !matches!(plan.tasks[*at].kind, Kind::Jump(_) | Kind::Move { .. });
        let Some(last) =
            (0..owners.len()).filter(|&at| owners[at] == Some(*preheader)).rfind(is_work)
        else {
            continue;
        };
        let mut made: Vec<(Expr, Term)> = Vec::new();
        for at in (0..owners.len()).filter(|&at| owners[at].is_some_and(|it| blocks.contains(&it)))
        {
            let Some((input, value)) = constant_input(&plan.tasks[at]) else { continue };
            let term = plan.tasks[at].inputs[input];
            let known =
                made.iter().find(|it| (it.0, it.1.width) == (value, term.width)).map(|it| it.1);
            if known.is_none() && made.len() < MOST_CONSTANTS {
                let held =
                    Term { source: Source::Held(plan.widths.push(term.width), value), ..term };
                let (kind, width) = (Kind::Step(Action::Copy), term.width);
                let load = Task {
                    kind,
                    width,
                    inputs: smallvec![term],
                    outputs: smallvec![held],
                    ..plan.tasks[last].clone()
                };
                loads.push((last + 1, load));
                made.push((value, held));
                plan.tasks[at].inputs[input] = held;
            } else if let Some(held) = known {
                plan.tasks[at].inputs[input] = held;
            }
        }
    }
    loads.sort_by_key(|load| load.0);
    loads.into_iter().rev().for_each(|(at, load)| plan.tasks.insert(at, load));
}

/// A constant that the step could as well take from a register.
fn constant_input(task: &Task) -> Option<(usize, Expr)> {
    let input = match task.kind {
        Kind::Step(Action::Copy) if task.outputs[0].is_in_memory() => 0,
        Kind::Step(
            Action::Binary(Binary::Add | Binary::And | Binary::Or | Binary::Xor)
            | Action::Branch(..),
        ) => 1,
        _ => return None,
    };
    match task.inputs[input].source {
        // Stepping by one or two is as cheap as anything.
        Source::Constant(value)
            if input == 0
                || value
                    .as_number()
                    .is_none_or(|it| task.width.signed(it as u32).unsigned_abs() > 2) =>
        {
            Some((input, value))
        }
        _ => None,
    }
}
