//! Reuses what was just loaded or stored, and drops stores that change nothing or are overwritten.

use forthcast_targets::Width;

use super::Effects;
use crate::arithmetic::Binary;
use crate::index::IdVec;
use crate::ir::{Arg, BlockId, CallGraph, Function, Graph, Inst, Module, Op, Reach};
use crate::optimise::simplify::simplify;
use crate::optimise::sums::Definitions;

/// How many places are remembered at once. Holding more would only crowd the registers.
const MOST_PLACES: usize = 12;

#[derive(Clone, PartialEq)]
struct Place {
    base: Arg,
    offset: i32,
    width: Width,
    reach: Reach,
}

impl Place {
    /// The place that a load or store names, unless it may be a device.
    fn of(inst: &Inst, definitions: &Definitions, cell: Width) -> Option<Place> {
        let (Op::Load(reach) | Op::Store(reach)) = &inst.op else { return None };
        let (base, offset) = match (inst.args[0], definitions.binary(inst.args[0])) {
            (Arg::Address(object, offset), _) => (Arg::Address(object, 0), offset),
            (_, Some((Binary::Add, base, Arg::Number(offset)))) => (base, cell.signed(offset)),
            (address, _) => (address, 0),
        };
        (!reach.is_external()).then(|| Place {
            base,
            offset,
            width: inst.width,
            reach: reach.clone(),
        })
    }

    fn is(&self, other: &Place) -> bool {
        (self.base, self.offset, self.width) == (other.base, other.offset, other.width)
    }

    /// Whether an access to `reach`, at `place` if that is known, may touch this one.
    fn meets(&self, reach: &Reach, place: Option<&Place>) -> bool {
        let distance = |other: &Place| (other.offset.wrapping_sub(self.offset) as i16).into();
        let is_beside = |other: &Place| {
            other.base == self.base
                && !(1 - other.width.bytes() as i32..self.width.bytes() as i32)
                    .contains(&distance(other))
        };
        self.reach.overlaps(reach) && !place.is_some_and(is_beside)
    }
}

pub fn forward_memory(module: &mut Module) {
    let effects = Effects::analyse(module);
    for id in CallGraph::new(module).callees_first() {
        let function = &mut module.functions[id];
        let definitions = Definitions::new(function);
        if reuse(function, &definitions, &effects)
            | drop_overwritten(function, &definitions, &effects)
        {
            simplify(function);
        }
    }
}

fn reuse(function: &mut Function, definitions: &Definitions, effects: &Effects) -> bool {
    let (entries, cell) = (Graph::entries(function), function.cell);
    let mut at_end: IdVec<BlockId, Vec<(Place, Arg)>> = function.blocks.map(|_| Vec::new());
    let mut changed = false;
    for id in function.blocks.ids() {
        // A loop's latch has not been seen yet, so nothing is known at its header.
        let mut known = entries[id].first().map_or(Vec::new(), |entry| at_end[entry.0].clone());
        known.retain(|fact| entries[id].iter().all(|entry| at_end[entry.0].contains(fact)));
        function.blocks[id].insts.retain_mut(|inst| {
            let place = Place::of(inst, definitions, cell);
            let there = known
                .iter()
                .find(|fact| place.as_ref().is_some_and(|it| it.is(&fact.0)))
                .map(|fact| fact.1);
            match (&inst.op, there) {
                (Op::Load(_), Some(there)) => {
                    let args = [there, Arg::Number(inst.width.mask())][..].into();
                    (inst.op, inst.args, inst.width) = (Op::Binary(Binary::And), args, cell);
                    changed = true;
                }
                (Op::Store(_), Some(there)) if there == inst.args[1] => {
                    changed = true;
                    return false;
                }
                // Loading again is cheaper than keeping a value across a call.
                (Op::Call(_) | Op::Routine(_), _) => known.clear(),
                _ => {
                    known.retain(|fact| !fact.0.meets(effects.writes(inst), place.as_ref()));
                    let held = || {
                        inst.results.first().map_or_else(|| inst.args[1], |&result| result.into())
                    };
                    known.extend(place.map(|place| (place, held())));
                    known.drain(..known.len().saturating_sub(MOST_PLACES));
                }
            }
            true
        });
        at_end[id] = known;
    }
    changed
}

fn drop_overwritten(function: &mut Function, definitions: &Definitions, effects: &Effects) -> bool {
    let mut changed = false;
    for block in function.blocks.values_mut() {
        let mut overwritten: Vec<Place> = Vec::new();
        block.insts.reverse();
        block.insts.retain(|inst| {
            let place = Place::of(inst, definitions, function.cell);
            overwritten.retain(|later| !later.meets(effects.reads(inst), place.as_ref()));
            let Some(place) = place.filter(|_| matches!(inst.op, Op::Store(_))) else {
                return true;
            };
            let is_dead = overwritten.iter().any(|later| later.is(&place));
            if !is_dead && overwritten.len() < 4 * MOST_PLACES {
                overwritten.push(place);
            }
            changed |= is_dead;
            !is_dead
        });
        block.insts.reverse();
    }
    changed
}
