//! What instructions copy, and what they can do more cheaply once that is known.
//!
//! Each cell holds a number: a byte, the high word of a data register, or all of an address
//! register.

use forthcast_targets::Width::{self, Byte, Long, Word};
use forthcast_targets::asm::{Expr, Instruction};
use forthcast_targets::m68000::Operation::*;
use forthcast_targets::m68000::{M68000, Operand, Register};

use super::arithmetic::displace;
use super::value::fits_signed;
use crate::generate::generator::Copies;
use crate::generate::late::{Cell, Knowledge};

/// The cells of an operand's low byte, next byte and high word, where it has such cells.
fn parts(operand: Operand, width: Width) -> [Option<Cell>; 3] {
    let all = match (operand, operand.fixed_address(), operand.as_number()) {
        (Operand::Direct(register), ..) if register.is_data() => {
            [0, 1, 2].map(|part| Some(unit(register, part)))
        }
        (_, Some(address), _) => {
            let byte = |part| Some(Cell::Memory(address.plus(width.bytes() as i32 - 1 - part)));
            [byte(0), byte(1), None]
        }
        (.., Some(number)) => {
            [number & 0xFF, number >> 8 & 0xFF, number >> 16 & 0xFFFF].map(|it| Some(constant(it)))
        }
        _ => [None; 3],
    };
    [all[0], all[1].filter(|_| width > Byte), all[2].filter(|_| width > Word)]
}

fn unit(register: Register, part: u8) -> Cell {
    Cell::Unit(register.units(Long).trailing_zeros() as u8 + part)
}

fn constant(number: i32) -> Cell {
    Cell::Constant(Expr::number(number))
}

/// The constant that an instruction puts in an address register.
fn address_loaded(instruction: &M68000) -> Option<Expr> {
    let M68000 { operation, width, source, destination } = *instruction;
    destination.as_register().filter(|register| register.is_address())?;
    match (operation, source) {
        (Lea, _) => source.fixed_address(),
        (Move, Operand::Immediate(value)) if width == Long => Some(value),
        (Move, _) => source.as_number().map(|number| Expr::number(Word.signed(number as u32))),
        _ => None,
    }
}

pub fn copies(instruction: &M68000) -> Copies {
    let M68000 { operation, width, source, destination } = *instruction;
    if let Some(to) = destination.as_register().filter(|register| register.is_address()) {
        let from = match (operation, width, source.as_register()) {
            (Move, Long, Some(from)) if from.is_address() => Some(unit(from, 0)),
            _ => address_loaded(instruction).map(Cell::Constant),
        };
        return from.map(|from| (unit(to, 0), from)).into_iter().collect();
    }
    let to = parts(destination, width);
    let zero = Some(constant(0));
    let from = match (operation, source.as_number()) {
        (Move | Moveq, _) => parts(source, width),
        (Clr, _) => [zero; 3],
        (And, Some(0xFF)) => [to[0], zero, zero],
        (And, Some(0xFFFF)) => [to[0], to[1], zero],
        _ => [None; 3],
    };
    to.into_iter().zip(from).filter_map(|(to, from)| to.zip(from)).collect()
}

/// Takes a source from a register that already holds it.
pub fn cheaper(instruction: &M68000, known: &Knowledge) -> Option<M68000> {
    let M68000 { operation, width, source, destination } = *instruction;
    if let Some(address) = address_loaded(instruction) {
        let to = destination.as_register()?;
        let nearby = Register::all().filter(|it| it.is_address()).filter_map(|from| {
            let held = known.constant(unit(from, 0)).filter(|it| it.symbol == address.symbol)?;
            let offset = address.offset.wrapping_sub(held.offset);
            fits_signed(offset, Word).then(|| displace(from, offset, to))
        });
        return nearby.min_by_key(M68000::size).filter(|it| it.size() < instruction.size());
    }
    if !matches!(operation, Move | Add | Sub | And | Or | Eor | Cmp)
        || source.as_register().is_some()
    {
        return None;
    }
    let wanted = parts(source, width);
    let holds = |register: &Register| {
        let pairs = parts((*register).into(), width).into_iter().zip(wanted);
        pairs.into_iter().all(|(held, wanted)| {
            held.is_none_or(|held| wanted.is_some_and(|wanted| known.are_equal(held, wanted)))
        })
    };
    wanted[0]?;
    let register = Register::all().filter(|it| it.is_data()).find(holds)?;
    Some(M68000::new(operation, width, register, destination)).filter(M68000::exists)
}
