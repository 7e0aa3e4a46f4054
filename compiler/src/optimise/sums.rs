//! Sees a value as a sum of multiples of others.

use forthcast_targets::Width;
use smallvec::SmallVec;

use crate::arithmetic::Binary;
use crate::index::{Id, IdVec};
use crate::ir::{Arg, BlockId, Function, Op, Value};

/// Where each value is defined, and by what arithmetic.
pub struct Definitions {
    blocks: IdVec<Value, BlockId>,
    binaries: IdVec<Value, Option<(Binary, Arg, Arg)>>,
    cell: Width,
}

impl Definitions {
    pub fn new(function: &Function) -> Definitions {
        let mut binaries = function.widths.map(|_| None);
        for inst in function.insts() {
            if let Op::Binary(binary) = inst.op {
                binaries[inst.result()] = Some((binary, inst.args[0], inst.args[1]));
            }
        }
        Definitions { blocks: function.definitions().map(|it| it.0), binaries, cell: function.cell }
    }

    /// `None` for a constant, and for a value that was made after this was.
    pub fn block(&self, arg: Arg) -> Option<BlockId> {
        arg.value()
            .filter(|value| value.index() < self.blocks.len())
            .map(|value| self.blocks[value])
    }

    pub fn binary(&self, arg: Arg) -> Option<(Binary, Arg, Arg)> {
        self.binaries[arg.value().filter(|value| value.index() < self.blocks.len())?]
    }
}

/// All in the arithmetic of a cell. An address among the terms has no offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum {
    /// Sorted, each with its factor, which is never 0.
    pub terms: SmallVec<[(Arg, u32); 3]>,
    pub number: u32,
    cell: Width,
}

impl Sum {
    pub fn of(definitions: &Definitions, arg: Arg) -> Sum {
        Sum::opening(definitions, arg, &|_| true)
    }

    /// Looks only inside the values that `opens` accepts.
    pub fn opening(definitions: &Definitions, arg: Arg, opens: &dyn Fn(Arg) -> bool) -> Sum {
        const DEPTH: u32 = 6;
        let mut sum = Sum { terms: SmallVec::new(), number: 0, cell: definitions.cell };
        sum.gather(definitions, arg, 1, DEPTH, opens);
        sum
    }

    fn gather(
        &mut self,
        definitions: &Definitions,
        arg: Arg,
        factor: u32,
        depth: u32,
        opens: &dyn Fn(Arg) -> bool,
    ) {
        let cell = self.cell;
        let mut part = |arg, factor| self.gather(definitions, arg, factor, depth - 1, opens);
        match definitions.binary(arg).filter(|_| depth > 0 && opens(arg)) {
            Some((binary @ (Binary::Add | Binary::Subtract), a, b)) => {
                part(a, factor);
                part(b, if binary == Binary::Add { factor } else { factor.wrapping_neg() });
            }
            Some((binary @ (Binary::Multiply | Binary::ShiftLeft), a, Arg::Number(n))) => {
                part(a, binary.apply(factor, n, cell));
            }
            _ => self.add(arg, factor),
        }
    }

    pub fn add(&mut self, arg: Arg, factor: u32) {
        let mask = self.cell.mask();
        let (term, number) = match arg {
            Arg::Number(number) => (None, number),
            Arg::Address(object, offset) => (Some(Arg::Address(object, 0)), offset as u32),
            Arg::Value(_) => (Some(arg), 0),
        };
        self.number = self.number.wrapping_add(number.wrapping_mul(factor)) & mask;
        if let Some(term) = term {
            let factor = self.take(term).wrapping_add(factor) & mask;
            if factor != 0 {
                self.terms
                    .insert(self.terms.partition_point(|other| other.0 < term), (term, factor));
            }
        }
    }

    /// Removes a term, and gives its factor.
    pub fn take(&mut self, term: Arg) -> u32 {
        let at = self.terms.iter().position(|other| other.0 == term);
        at.map_or(0, |at| self.terms.remove(at).1)
    }

    pub fn minus(mut self, other: &Sum) -> Sum {
        other.terms.iter().for_each(|&(term, factor)| self.add(term, factor.wrapping_neg()));
        self.add(Arg::Number(other.number), u32::MAX);
        self
    }

    /// Computes it at the end of `block`.
    pub fn build(&self, function: &mut Function, block: BlockId) -> Arg {
        let (mut total, mut constant) = (None, Arg::Number(self.number));
        let mut binary = |binary, a, b| function.append(block, Op::Binary(binary), &[a, b]);
        for &(term, factor) in &self.terms {
            let (sign, size) = match self.cell.signed(factor) {
                ..0 => (Binary::Subtract, factor.wrapping_neg() & self.cell.mask()),
                _ => (Binary::Add, factor),
            };
            let scaled = match (term, constant, size) {
                (Arg::Address(object, _), Arg::Number(offset), _) if factor == 1 => {
                    constant = Arg::Address(object, self.cell.signed(offset));
                    continue;
                }
                (.., 1) => term,
                _ if size.is_power_of_two() => {
                    binary(Binary::ShiftLeft, term, Arg::Number(size.ilog2()))
                }
                _ => binary(Binary::Multiply, term, Arg::Number(size)),
            };
            total = Some(match total {
                None if sign == Binary::Add => scaled,
                _ => binary(sign, total.unwrap_or(Arg::Number(0)), scaled),
            });
        }
        match total {
            Some(total) if constant != Arg::Number(0) => binary(Binary::Add, total, constant),
            _ => total.unwrap_or(constant),
        }
    }
}
