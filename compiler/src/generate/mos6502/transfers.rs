//! Copies, the CPU's stack, and jumps through a table.

use forthcast_targets::Width;
use forthcast_targets::asm::{Expr, Item, Symbol};
use forthcast_targets::mos6502::Mnemonic::*;
use forthcast_targets::mos6502::{Instruction, Mode};
use smallvec::SmallVec;

use super::arithmetic::byte_orders;
use super::bytes::{Byte, Reg};
use super::coder::{Coder, Job};
use super::flow::Odds;
use super::operands::may_be_device;
use super::spots::Spot;
use crate::generate::moves::{Transfer, order_moves};
use crate::generate::step::Operand;

pub fn copy(job: &mut Job) {
    let (input, output) = (job.step.inputs[0], job.step.outputs[0]);
    let width = if may_be_device(input) { input.width.max(output.width) } else { output.width };
    for order in byte_orders(width) {
        job.offer(|coder| {
            let (from, to) = (coder.input(0), coder.output(0));
            for &at in *order {
                if to[at] != Byte::Nowhere {
                    coder.copy(to[at], from[at]);
                } else if may_be_device(input) && at < input.width.bytes() as usize {
                    coder.load(Reg::A, from[at]);
                }
            }
        });
    }
}

pub fn sign_extend(job: &mut Job) {
    job.offer(|coder| {
        let ([from, _], to) = (coder.input(0), coder.output(0));
        coder.load(Reg::A, from);
        coder.copy(to[0], from);
        coder.load(Reg::A, from);
        coder.read(Ora, Byte::number(0x7F));
        let negative = coder.skip_if(Bmi, Odds::EVEN);
        coder.read(Lda, Byte::ZERO);
        coder.land(negative);
        coder.put(to[1], Reg::A);
    });
    job.offer(|coder| {
        let ([from, _], to) = (coder.input(0), coder.output(0));
        let Byte::Register(high @ (Reg::X | Reg::Y)) = to[1] else { return coder.give_up() };
        coder.load(Reg::A, from);
        coder.read(high.load(), Byte::ZERO);
        coder.test_register(Reg::A);
        let positive = coder.skip_if(Bpl, Odds::EVEN);
        coder.modify(Dec, Spot::Register(high));
        coder.land(positive);
        coder.put(to[1], high);
        coder.copy(to[0], from);
    });
}

pub fn move_all(job: &mut Job) {
    job.offer(|coder| {
        let mut moves: SmallVec<[(Byte, Byte); 8]> = SmallVec::new();
        for (&input, &output) in coder.step.inputs.iter().zip(coder.step.outputs) {
            let (from, to) = (coder.bytes(input, Byte::ZERO), coder.bytes(output, Byte::Nowhere));
            moves.extend(to.into_iter().zip(from).filter(|&(to, _)| to != Byte::Nowhere));
        }
        // The coder sees to these at the end, and loses no register's value on the way.
        let waits = |&(to, from): &(Byte, Byte)| {
            to.is_fleeting() && (from.is_fleeting() || matches!(from, Byte::Constant(_)))
        };
        let waiting: SmallVec<[_; 3]> = moves.iter().copied().filter(waits).collect();
        waiting.iter().for_each(|&(to, from)| coder.copy(to, from));
        moves.retain(|it| !waits(it));
        // Registers are emptied first and filled last, so that they can carry the other bytes.
        // Equal constants go together, to be loaded once.
        moves.sort_by_key(|&(to, from)| {
            let is_wanted = waiting.iter().any(|it| it.1 == from);
            (!from.is_fleeting(), to.is_fleeting(), is_wanted, from.as_number())
        });
        let mut parked: SmallVec<[Option<Byte>; 4]> = SmallVec::new();
        for transfer in order_moves(moves, |a, b| a == b && !a.is_fleeting()) {
            match transfer {
                Transfer::Move { to, from } => coder.copy(to, from),
                Transfer::Park(from) if parked.len() < 4 => {
                    let register = coder.spare(&[Reg::X, Reg::Y, Reg::A]).unwrap_or(Reg::A);
                    coder.load(register, from);
                    parked.push(Some(coder.result(register)));
                }
                Transfer::Park(from) => {
                    coder.load(Reg::A, from);
                    coder.bare(Pha);
                    parked.push(None);
                }
                Transfer::Unpark(to) => match parked.pop().flatten() {
                    Some(from) => coder.copy(to, from),
                    None => {
                        coder.bare(Pla);
                        coder.put(to, Reg::A);
                    }
                },
            }
        }
    });
}

/// The bytes of these homes in the order in which they are pushed. The one in A goes first, so
/// that it comes back last.
fn stacked(coder: &mut Coder, homes: &[Operand]) -> SmallVec<[Byte; 8]> {
    let bytes = homes.iter().flat_map(|&home| coder.bytes(home, Byte::Nowhere));
    let mut bytes: SmallVec<[Byte; 8]> = bytes.filter(|&byte| byte != Byte::Nowhere).collect();
    bytes.sort_by_key(|&byte| byte != Byte::Register(Reg::A));
    bytes
}

pub fn push(job: &mut Job) {
    job.offer(|coder| {
        for byte in stacked(coder, coder.step.inputs) {
            coder.load(Reg::A, byte);
            coder.bare(Pha);
        }
    });
}

pub fn pop(job: &mut Job) {
    job.offer(|coder| {
        for byte in stacked(coder, coder.step.outputs).into_iter().rev() {
            coder.bare(Pla);
            coder.put(byte, Reg::A);
        }
    });
}

/// Jumps through a vector in zero page, or by returning to the address before the target.
pub fn switch(job: &mut Job, targets: &[Symbol]) {
    for by_returning in [false, true] {
        job.offer(|coder| {
            let [from, _] = coder.input(0);
            let index =
                coder.holder(from).filter(|&it| it != Reg::A).unwrap_or(coder.spare_index());
            let mode = if index == Reg::X { Mode::AbsoluteX } else { Mode::AbsoluteY };
            coder.load(index, from);
            let tables = [coder.sequence.new_label(), coder.sequence.new_label()];
            let vector = coder.scratch(2);
            for at in [1, 0] {
                coder.emit(Instruction::new(Lda, mode, tables[at].into()));
                if by_returning {
                    coder.bare(Pha);
                } else {
                    coder.write(Sta, Byte::Work(vector.plus(at as i32)));
                }
            }
            coder.settle();
            coder.emit(if by_returning {
                Instruction::bare(Rts)
            } else {
                Instruction::new(Jmp, Mode::Indirect, vector)
            });
            for (table, part) in tables.into_iter().zip([Expr::low, Expr::high]) {
                coder.sequence.place(table);
                let entry = |&target: &Symbol| Expr::from(target).plus(-i32::from(by_returning));
                let entries =
                    targets.iter().map(|target| Item::Value(Width::Byte, part(entry(target))));
                coder.sequence.items.extend(entries);
            }
        });
    }
}
