//! Writes out a plan whose variables have their homes.

use forthcast_targets::asm::{Instruction, Item, Symbol, Symbols};
use rustc_hash::FxHashMap;

use super::Context;
use super::convention::{Convention, Location, Places, occupied};
use super::generator::Generator;
use super::late::{Line, Live};
use super::offers::{FIRST_LOCAL_LABEL, Offers};
use super::plan::{Kind, Plan, Source, Term, Variable};
use super::realise::Part;
use crate::index::IdVec;

pub(super) fn emit<G: Generator>(
    context: &Context<G>,
    plan: &Plan,
    locations: &IdVec<Variable, Location>,
    symbols: &mut Symbols,
) -> (Vec<Line<G::Instruction>>, Convention) {
    let homes = |variable| (locations[variable], plan.widths[variable]);
    let places = |terms: &[Term]| -> Places {
        let place = |term: &Term| match term.source {
            Source::Variable(variable) => homes(variable),
            Source::Fixed(location) => (location, term.width),
            _ => unreachable!("inputs and outputs have homes"),
        };
        terms.iter().map(place).collect()
    };
    let (mut inputs, mut outputs) = (Places::new(), Places::new());
    let (mut spoils, mut frame_bytes) = (0, 0);
    let mut lines = Vec::new();
    for task in &plan.tasks {
        let (passes, spoiled) = Default::default();
        let line = |item| Line { item, site: task.site, hot: task.hot, passes, spoils: spoiled };
        let ret = |passes: Live| Line { passes, ..line(Item::Instruction(G::Instruction::ret())) };
        match &task.kind {
            Kind::Entry(_) => {
                inputs = places(&task.outputs);
                lines.push(line(Item::Label(plan.label)));
            }
            Kind::Label(label) => lines.push(line(Item::Label(*label))),
            Kind::Jump(target) => {
                lines.push(line(Item::Instruction(G::Instruction::jump(*target))))
            }
            Kind::Return(_) => {
                outputs = places(&task.inputs);
                lines.push(ret(occupied::<G>(&outputs)));
            }
            Kind::ReturnUnwound => lines.push(ret(Live::default())),
            _ => {}
        }
        for (location, width) in task.mentions().map(homes) {
            if let Location::Slot(offset) = location {
                frame_bytes = frame_bytes.max(offset + width.bytes());
            }
        }
        let emitted = context.realise(task, &homes, &mut |part| {
            match part {
                Part::Step(step, live) => {
                    let mut offers = Offers::for_code(live, task.prices);
                    context.generator.emit(step, &mut offers);
                    let mut items = offers.into_code()?.items;
                    rename_local_labels(&mut items, symbols);
                    lines.extend(items.into_iter().map(line));
                }
                Part::Call(callee) => {
                    spoils |= if callee.is_unfinished { 0 } else { callee.spoils };
                    frame_bytes = frame_bytes.max(callee.frame_bytes);
                    let call = line(Item::Instruction(G::Instruction::call(callee.label)));
                    let passes = occupied::<G>(&callee.inputs);
                    lines.push(Line { passes, spoils: callee.spoiled(), ..call });
                }
            }
            Some(())
        });
        emitted.unwrap_or_else(|| {
            context.realise(task, &homes, &mut |part| match part {
                Part::Step(step, live) => {
                    let mut offers = Offers::for_price(live, task.prices);
                    context.generator.emit(step, &mut offers);
                    assert!(offers.best().is_some(), "no code for {step:?} with {live:#x} live");
                    Some(())
                }
                Part::Call(_) => Some(()),
            });
            unreachable!("no code for {task:?}")
        });
    }
    let mut convention = Convention::new::<G>(plan.label, inputs, outputs);
    convention.spoils |= spoils;
    convention.frame_bytes = convention.frame_bytes.max(frame_bytes);
    (lines, convention)
}

fn rename_local_labels<I: Instruction>(items: &mut [Item<I>], symbols: &mut Symbols) {
    let mut renamed = FxHashMap::default();
    for item in items {
        item.for_each_symbol_mut(|symbol: &mut Symbol| {
            if symbol.0 >= FIRST_LOCAL_LABEL {
                *symbol = *renamed.entry(*symbol).or_insert_with(|| symbols.fresh(""));
            }
        });
    }
}
