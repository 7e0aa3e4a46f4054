//! Joins neighbouring tasks that the CPU can do as one, and orders them to shorten lives.

use forthcast_targets::Width;
use smallvec::SmallVec;

use crate::arithmetic::{Binary, Relation};
use crate::generate::Context;
use crate::generate::convention::Location;
use crate::generate::generator::Generator;
use crate::generate::plan::{Kind, Source, Task, Term, Variable};
use crate::generate::step::{Action, Step, Test};
use crate::index::IdVec;
use crate::ir::Reach;

/// A task, with the memory that it touches.
pub struct Draft {
    pub task: Task,
    pub loads: SmallVec<[(Term, Reach); 1]>,
    pub stores: Option<Reach>,
}

/// How far a task is moved to join another.
const FURTHEST: usize = 24;

pub fn merge<G: Generator>(
    context: &Context<G>,
    mut drafts: Vec<Draft>,
    widths: &IdVec<Variable, Width>,
) -> Vec<Task> {
    let reads = remove_unused(&mut drafts, widths);
    let mut tasks = Vec::with_capacity(drafts.len());
    let mut run = Vec::new();
    for draft in drafts {
        let straight = draft.task.falls_through()
            && draft.task.targets().is_empty()
            && !matches!(draft.task.kind, Kind::Label(_));
        run.push(draft);
        let merger = Merger { context, widths, reads: &reads };
        merger.merge_into_last(&mut run);
        if !straight {
            delay_steps(&mut run);
            merger.count_down(&mut run);
            merger.shift_out(&mut run);
            tasks.extend(run.drain(..).map(|draft| draft.task));
        }
    }
    tasks
}

/// Shows `task` to `ask` with every variable in a slot of its own.
pub fn provisional<G: Generator, T>(
    context: &Context<G>,
    task: &Task,
    widths: &IdVec<Variable, Width>,
    ask: impl FnOnce(&Step) -> T,
) -> T {
    let homes = |variable: Variable| {
        let index = task.mentions().position(|other| other == variable).unwrap_or(0) as u32;
        (Location::Slot(G::SCRATCH_BYTES.next_multiple_of(4) + 4 * index), widths[variable])
    };
    let [inputs, outputs] = [&task.inputs[..], &task.outputs[..]]
        .map(|terms| context.operands(terms, &homes).expect("a slot has every part"));
    let Kind::Step(action) = task.kind else { unreachable!("only steps are asked about") };
    ask(&Step { action, width: task.width, inputs: &inputs, outputs: &outputs, hot: task.hot })
}

/// Drops the sums that loads and stores have taken over, and counts the reads of what is left.
fn remove_unused(drafts: &mut Vec<Draft>, widths: &IdVec<Variable, Width>) -> IdVec<Variable, u32> {
    let mut reads = widths.map(|_| 0);
    drafts.iter().flat_map(|draft| draft.task.reads()).for_each(|variable| reads[variable] += 1);
    drafts.reverse();
    drafts.retain(|draft| {
        let unused =
            is_arithmetic(draft) && draft.task.writes().all(|variable| reads[variable] == 0);
        draft.task.reads().filter(|_| unused).for_each(|variable| reads[variable] -= 1);
        !unused
    });
    drafts.reverse();
    reads
}

fn is_arithmetic(draft: &Draft) -> bool {
    let task = &draft.task;
    let is_step = matches!(task.kind, Kind::Step(_)) && !task.outputs.is_empty();
    is_step && draft.loads.is_empty() && draft.stores.is_none()
}

struct Merger<'a, G> {
    context: &'a Context<'a, G>,
    widths: &'a IdVec<Variable, Width>,
    reads: &'a IdVec<Variable, u32>,
}

impl<G: Generator> Merger<'_, G> {
    /// Merges into the newest task the loads that feed it; or, if it is a store, what computes it.
    fn merge_into_last(&self, run: &mut Vec<Draft>) {
        let last = run.last().expect("a run is never empty");
        let Kind::Step(action) = last.task.kind else { return };
        if matches!(action, Action::Fill | Action::MoveUp | Action::MoveDown) {
            return;
        }
        let is_store = action == Action::Copy && last.task.outputs[0].is_in_memory();
        // The second input is the one that most instructions can take from memory.
        for input in (0..last.task.inputs.len()).rev() {
            let Some(at) = self.sole_source(run, input) else { continue };
            let (source, user) = (&run[at], &run[run.len() - 1]);
            let merged = merge_load(source, user, input)
                .or_else(|| if is_store { merge_store(source, user) } else { None });
            let wanted = |merged: &Draft| {
                let generator = &self.context.generator;
                provisional(self.context, &merged.task, self.widths, |step| {
                    generator.wants_merged(step)
                })
            };
            if let Some(merged) = merged.filter(wanted) {
                run.pop();
                run.remove(at);
                run.push(merged);
            }
        }
    }

    /// The step that makes this input of the newest task, if nothing else uses what it makes and it
    /// can be put off until then.
    fn sole_source(&self, run: &[Draft], input: usize) -> Option<usize> {
        let (last, earlier) = run.split_last()?;
        let term = *last.task.inputs.get(input)?;
        let variable =
            term.variable().filter(|&it| self.reads[it] == 1 && self.widths[it] == term.width)?;
        let mut nearest = earlier.iter().enumerate().rev().take(FURTHEST);
        let (at, source) =
            nearest.find(|(_, draft)| draft.task.writes().any(|it| it == variable))?;
        let disturbs = |other: &Draft| {
            source.loads.iter().any(|(_, reach)| {
                other.stores.as_ref().is_some_and(|stores| stores.overlaps(reach))
                    || (reach.is_external() && other.loads.iter().any(|load| load.1.is_external()))
            })
        };
        // A pointer's step cannot be put off past a branch, so the load stays before it.
        let strands_step = |other: &Draft| {
            let pointers = || source.task.inputs.iter().flat_map(|term| term.pointers());
            let stepped = other.task.inputs.first().and_then(|term| term.variable());
            !last.task.targets().is_empty()
                && is_arithmetic(other)
                && pointers().any(|it| Some(it) == stepped)
        };
        let in_the_way = |other: &Draft| {
            disturbs(other) || strands_step(other) || matches!(other.task.kind, Kind::Call(_))
        };
        let movable = source.task.outputs.len() == 1 && source.stores.is_none();
        let is_step = matches!(source.task.kind, Kind::Step(_));
        (movable && is_step && !earlier[at + 1..].iter().any(in_the_way)).then_some(at)
    }

    /// Joins a shift by one to the branch that tests the bit that it drops.
    fn shift_out(&self, run: &mut Vec<Draft>) -> Option<()> {
        let (branch, earlier) = run.split_last()?;
        let Kind::Step(Action::Branch(test, target)) = branch.task.kind else { return None };
        let (tested, width) = (branch.task.inputs[0].variable()?, branch.task.width);
        let (left, when_set) = match (test, number(branch.task.inputs[1])?) {
            (Test::AnyBits | Test::NoBits, bit) if bit == 1 || bit == width.sign_bit() => {
                (bit != 1, test == Test::AnyBits)
            }
            (Test::Compare(relation @ (Relation::Less | Relation::GreaterOrEqual)), 0) => {
                (true, relation == Relation::Less)
            }
            (Test::Compare(relation @ (Relation::Below | Relation::AboveOrEqual)), bit)
                if bit == width.sign_bit() =>
            {
                (true, relation == Relation::AboveOrEqual)
            }
            _ => return None,
        };
        let shift = Action::Binary(if left { Binary::ShiftLeft } else { Binary::ShiftRight });
        let at = earlier.iter().rposition(|Draft { task, .. }| {
            matches!(task.kind, Kind::Step(action) if action == shift)
                && task.inputs[0].variable() == Some(tested)
                && number(task.inputs[1]) == Some(1)
                && [task.inputs[0].width, task.outputs[0].width] == [task.width; 2]
                && (!left || task.width == width)
        })?;
        let shifted = earlier[at].task.outputs[0].variable()?;
        if earlier[at + 1..].iter().all(|draft| draft.task.reads().all(|it| it != shifted)) {
            run.pop();
            let mut step = run.remove(at);
            step.task.kind = Kind::Step(Action::ShiftOut { left, when_set, target });
            step.task.inputs.truncate(1);
            run.push(step);
        }
        Some(())
    }

    /// Joins a decrement to the branch that tests its result.
    fn count_down(&self, run: &mut Vec<Draft>) -> Option<()> {
        let (branch, earlier) = run.split_last()?;
        let Kind::Step(Action::Branch(Test::NOT_EQUAL, target)) = branch.task.kind else {
            return None;
        };
        let width = branch.task.width;
        let counter = branch.task.inputs[0].variable().filter(|&it| self.widths[it] == width)?;
        let past_zero = match number(branch.task.inputs[1])? {
            0 => false,
            end if end == width.mask() && self.context.environment.cpu.is_big_endian() => true,
            _ => return None,
        };
        let at = earlier.iter().rposition(|draft| draft.task.mentions().any(|it| it == counter))?;
        let step = &earlier[at].task;
        let decrements = matches!(step.kind, Kind::Step(Action::Binary(Binary::Add)))
            && step.outputs[0].variable() == Some(counter)
            && step.inputs[0].variable().is_some()
            && step.inputs[0].width == width
            && number(step.inputs[1]) == Some(width.mask());
        if decrements {
            run.pop();
            let mut step = run.remove(at);
            step.task.kind = Kind::Step(Action::CountDown { target, past_zero });
            step.task.inputs.truncate(1);
            run.push(step);
        }
        Some(())
    }
}

fn merge_load(load: &Draft, user: &Draft, input: usize) -> Option<Draft> {
    let [(term, reach)] = &load.loads[..] else { return None };
    let is_plain = load.task.is_copy() && load.task.outputs[0].width == term.width;
    // Two devices must be read in order, and a step may take its inputs in either.
    let in_order = !reach.is_external() || !user.loads.iter().any(|other| other.1.is_external());
    let mut merged =
        Draft { task: user.task.clone(), loads: user.loads.clone(), stores: user.stores.clone() };
    merged.task.inputs[input] = *term;
    merged.loads.push((*term, reach.clone()));
    (is_plain && in_order && (user.task.is_copy() || is_partible(*term, reach)) && is_safe(&merged))
        .then_some(merged)
}

fn merge_store(step: &Draft, store: &Draft) -> Option<Draft> {
    let (to, reach) = (store.task.outputs[0], store.stores.as_ref()?);
    let mut task = step.task.clone();
    let fits = task.outputs[0].width == to.width;
    task.outputs[0] = Term { bounds: task.outputs[0].bounds, ..to };
    let merged = Draft { task, loads: step.loads.clone(), stores: store.stores.clone() };
    (fits && (!reach.is_external() || is_own(to, reach)) && is_safe(&merged)).then_some(merged)
}

/// Whether a step may read only the bytes that it needs.
fn is_partible(term: Term, reach: &Reach) -> bool {
    term.width == Width::Byte || !reach.is_external() || is_own(term, reach)
}

/// A pointer that reaches the program's objects is no device, though it may also be null.
fn is_own(term: Term, reach: &Reach) -> bool {
    matches!(term.source, Source::Indirect { .. }) && !reach.objects().is_empty()
}

/// A step may write its first byte before it reads its last, so operands must not overlap in part.
fn is_safe(draft: &Draft) -> bool {
    let (Some(stores), Some(to)) = (&draft.stores, draft.task.outputs.first()) else { return true };
    let is_clear = |(from, reach): &(Term, Reach)| {
        (from.source, from.width) == (to.source, to.width) || !reach.overlaps(stores)
    };
    !to.is_in_memory() || to.width == Width::Byte || draft.loads.iter().all(is_clear)
}

/// Puts off each `x + n` until just after the last use of `x`, so that the two can share a home.
fn delay_steps(run: &mut [Draft]) {
    for at in (0..run.len()).rev() {
        let task = &run[at].task;
        let steps = matches!(task.kind, Kind::Step(Action::Binary(Binary::Add | Binary::Subtract)));
        if !steps || !is_arithmetic(&run[at]) {
            continue;
        }
        let (Some(old), Some(new)) = (task.inputs[0].variable(), task.outputs[0].variable()) else {
            continue;
        };
        let later = run[at + 1..run.len() - 1].iter().take(4 * FURTHEST);
        let until_used = later.take_while(|draft| {
            !matches!(draft.task.kind, Kind::Move { .. }) && draft.task.reads().all(|it| it != new)
        });
        let uses =
            until_used.zip(at + 1..).filter(|(draft, _)| draft.task.reads().any(|it| it == old));
        let is_constant = matches!(task.inputs[1].source, Source::Constant(_));
        if let Some((_, last_use)) = uses.last().filter(|_| is_constant) {
            run[at..=last_use].rotate_left(1);
        }
    }
}

fn number(term: Term) -> Option<u32> {
    match term.source {
        Source::Constant(value) => value.as_number().map(|number| number as u32),
        _ => None,
    }
}
