//! What narrowing can learn from how objects are accessed.

use forthcast_targets::Width;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::arithmetic::Binary;
use crate::index::IdVec;
use crate::ir::{Arg, Function, FunctionId, Module, Op, Reach, Value};
use crate::optimise::loops::Nest;
use crate::optimise::ranges::Ranges;
use crate::optimise::tuning::Tuning;
use crate::program::{ObjectId, Role};

pub fn sole_object(reach: &Reach) -> Option<ObjectId> {
    match reach.objects() {
        &[object] if !reach.is_external() => Some(object),
        _ => None,
    }
}

/// The objects that are only ever used as whole, aligned cells, so that a store may leave out the
/// bytes that no load needs.
pub fn held_as_cells(
    module: &Module,
    ranges: &Ranges,
    order: &[FunctionId],
) -> IdVec<ObjectId, bool> {
    let cell = module.cpu.cell();
    let mut as_cells = module.objects.map(|object| object.role == Role::Plain);
    for &id in order {
        for (at, block) in module.functions[id].blocks.iter() {
            let is_aligned = |arg| ranges.of(id).at(at, arg).aligned >= cell.bytes().ilog2();
            for inst in &block.insts {
                let others = match &inst.op {
                    Op::Load(reach) | Op::Store(reach) => {
                        let is_cell = inst.width == cell
                            && is_aligned(inst.args[0])
                            && sole_object(reach).is_some();
                        vec![reach; usize::from(!is_cell)]
                    }
                    Op::Move { from, to, .. } => vec![from, to],
                    _ => Vec::new(),
                };
                others
                    .iter()
                    .flat_map(|reach| reach.objects())
                    .for_each(|&object| as_cells[object] = false);
            }
        }
    }
    as_cells
}

/// The sums of a small object's address and an index that serve only to reach into that object.
/// A program may not reach outside it, so the low part of the index is enough. Gives its size.
pub fn indexed(module: &Module, function: &Function, tuning: Tuning) -> FxHashMap<Value, u32> {
    let mut other_uses = function.use_counts();
    let mut accessed = FxHashMap::default();
    for inst in function.insts() {
        if let (Op::Load(reach) | Op::Store(reach), Some(&Arg::Value(address))) =
            (&inst.op, inst.args.first())
            && let Some(object) = sole_object(reach)
        {
            other_uses[address] -= 1;
            accessed.insert(address, object);
        }
    }
    let sums = function.insts().filter(|inst| matches!(inst.op, Op::Binary(Binary::Add)));
    sums.filter_map(|sum| {
        let [Arg::Value(_), Arg::Address(id, _)] = sum.args[..] else { return None };
        let (object, address) = (&module.objects[id], sum.result());
        let size = object.bytes.len() as u32;
        let is_small = object.role == Role::Plain && (1..=tuning.largest_indexed).contains(&size);
        (is_small && other_uses[address] == 0 && accessed.get(&address) == Some(&id))
            .then_some((address, size))
    })
    .collect()
}

/// The pointers that step through a loop by a cell at a time.
pub fn stepping(function: &Function) -> FxHashSet<Arg> {
    let nest = Nest::new(function);
    let inductions = nest.loops.all.iter().flat_map(|inside| nest.inductions(function, inside));
    inductions
        .filter(|it| it.step == function.cell.bytes() as i32)
        .map(|it| it.param.into())
        .collect()
}

/// How far into a cell its low part lies.
pub fn offset_of_low(module: &Module, whole: Width, part: Width) -> u32 {
    if module.cpu.is_big_endian() { whole.bytes() - part.bytes() } else { 0 }
}
