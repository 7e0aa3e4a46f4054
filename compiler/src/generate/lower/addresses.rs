//! Leaves to a load or store as much of its address's sum as the CPU can take.

use forthcast_targets::Width;
use forthcast_targets::asm::Expr;

use super::Lowering;
use crate::arithmetic::Binary;
use crate::generate::generator::{AddressForm, Generator};
use crate::generate::plan::{Source, Term};
use crate::index::IdVec;
use crate::ir::{Arg, Function, Op, Value};

#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub all: u32,
    as_address: u32,
    on_edges: u32,
}

pub fn uses(function: &Function) -> IdVec<Value, Uses> {
    let mut uses = function.use_counts().map(|&all| Uses { all, ..Uses::default() });
    for inst in function.insts().filter(|inst| matches!(inst.op, Op::Load(_) | Op::Store(_))) {
        inst.args[0].value().inspect(|&address| uses[address].as_address += 1);
    }
    let edges = function.blocks.values().flat_map(|block| block.exit.edges());
    for value in edges.flat_map(|edge| &edge.args).filter_map(|arg| arg.value()) {
        uses[value].on_edges += 1;
    }
    uses
}

impl<G: Generator> Lowering<'_, G> {
    pub(super) fn address(&mut self, address: Arg, access: Width) -> Source {
        let Arg::Value(address) = address else { return Source::Memory(self.expr(address)) };
        let zero = Expr::number(0);
        let mut forms = Vec::new();
        match self.sum(address) {
            Some([Arg::Value(a), Arg::Value(b)]) => forms.push((a, Some(b), zero, address)),
            Some([Arg::Value(mut rest), constant]) => {
                let cell = self.function.cell;
                let mut displacement = match constant {
                    Arg::Number(number) => Expr::number(cell.signed(number)),
                    _ => self.expr(constant),
                };
                if let Some([Arg::Value(inner), Arg::Number(more)]) = self.sum(rest) {
                    (rest, displacement) = (inner, displacement.plus(cell.signed(more)));
                }
                if let Some([Arg::Value(a), Arg::Value(b)]) = self.sum(rest) {
                    forms.push((a, Some(b), displacement, rest));
                }
                forms.push((rest, None, displacement, address));
            }
            _ => {}
        }
        let uses = self.uses[address];
        for (a, b, displacement, innermost) in
            forms.into_iter().chain([(address, None, zero, address)])
        {
            let (mut base, mut index) = (self.whole(a), b.map(|b| self.whole(b)));
            if let Some(index) = index.as_mut().filter(|index| index.width > base.width) {
                std::mem::swap(&mut base, index);
            }
            let form = AddressForm {
                base: base.width,
                index: index.map(|index| index.width),
                greatest: index.unwrap_or(base).bounds.greatest,
                is_even: b.is_none() && self.is_even(a),
                displacement,
                access,
                accesses: uses.as_address,
                computed_anyway: a != address
                    && (uses.all > uses.as_address
                        || (innermost != address && self.uses[innermost].all > 1)),
            };
            if self.context.generator.wants_address(&form) {
                return indirect(base, index, displacement);
            }
        }
        let base = self.extended(self.whole(address), self.function.cell);
        indirect(base, None, zero)
    }

    fn is_even(&self, value: Value) -> bool {
        let (block, Some(at)) = self.definitions[value] else { return false };
        let inst = &self.function.blocks[block].insts[at];
        matches!(
            (&inst.op, &inst.args[..]),
            (Op::Binary(Binary::ShiftLeft), [_, Arg::Number(1..=0xFF)])
        )
    }

    /// The two halves of a sum that does not wrap short of a cell. One that is passed on is left
    /// alone: it is often a loop's next pointer, which must not overlap the last.
    fn sum(&self, value: Value) -> Option<[Arg; 2]> {
        let (block, at) = self.definitions[value];
        let inst = &self.function.blocks[block].insts[at?];
        let cell = self.function.cell;
        let is_sum = matches!(inst.op, Op::Binary(Binary::Add))
            && (inst.width, self.function.widths[value]) == (cell, cell);
        (is_sum && self.uses[value].on_edges == 0).then(|| [inst.args[0], inst.args[1]])
    }
}

fn indirect(base: Term, index: Option<Term>, displacement: Expr) -> Source {
    let pointer = |term: Term| (term.variable().expect("pointers are values"), term.bounds);
    Source::Indirect { base: pointer(base), index: index.map(pointer), displacement }
}
