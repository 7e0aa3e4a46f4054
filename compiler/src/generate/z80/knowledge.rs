//! What instructions leave in registers and flags, and cheaper forms that this makes possible.
//!
//! The zero and sign flags are said to hold the byte that they were set from.

use forthcast_targets::asm::{Expr, Units};
use forthcast_targets::z80::units::{CARRY, FLAGS, HALF_CARRY, PARITY, SIGN, SUBTRACT, ZERO};
use forthcast_targets::z80::{Alu, Condition, Operand, Pair, Plain, Register, Z80};
use smallvec::smallvec;

use super::code::with_a;
use crate::generate::generator::Copies;
use crate::generate::late::{Cell, Knowledge};

const A: Operand = Operand::Register(Register::A);
const NOTHING: Cell = Cell::Constant(Expr::number(0));

fn unit(units: Units) -> Cell {
    Cell::Unit(units.trailing_zeros() as u8)
}

fn cell(operand: Operand) -> Option<Cell> {
    match operand {
        Operand::Register(register) => Some(unit(register.units())),
        Operand::Direct(address) => Some(Cell::Memory(address)),
        Operand::Immediate(value) => Some(Cell::Constant(value.low())),
        Operand::At(_) | Operand::Indexed(..) => None,
    }
}

fn cells_of(pair: Pair) -> Option<[Cell; 2]> {
    Some(pair.halves()?.map(|half| unit(half.units())))
}

pub fn copies(instruction: Z80) -> Copies {
    let word = |to: Option<[Cell; 2]>, from: Option<[Cell; 2]>| -> Copies {
        to.zip(from).into_iter().flat_map(|(to, from)| to.into_iter().zip(from)).collect()
    };
    let at = |address: Expr| Some([address, address.plus(1)].map(Cell::Memory));
    let setting = |register: Register, value: Cell| -> Copies {
        smallvec![(unit(register.units()), value), (unit(ZERO), value), (unit(SIGN), value)]
    };
    match instruction {
        Z80::Ld(to, from) => cell(to).zip(cell(from)).into_iter().collect(),
        Z80::LdPair(pair, value) => {
            word(cells_of(pair), Some([value.low(), value.high()].map(Cell::Constant)))
        }
        Z80::LoadPair(pair, address) => word(cells_of(pair), at(address)),
        Z80::StorePair(address, pair) => word(at(address), cells_of(pair)),
        Z80::Plain(Plain::ExDeHl) => {
            let (de, hl) = (cells_of(Pair::De), cells_of(Pair::Hl));
            word(de, hl).into_iter().chain(word(hl, de)).collect()
        }
        Z80::Alu(alu @ (Alu::And | Alu::Or | Alu::Xor), operand) => {
            let result = match (alu, operand) {
                (Alu::Xor, A) => NOTHING,
                (_, A) => unit(Register::A.units()),
                _ => Cell::Result(0),
            };
            setting(Register::A, result).into_iter().chain([(unit(CARRY), NOTHING)]).collect()
        }
        Z80::Alu(alu, _) if alu != Alu::Cp => setting(Register::A, Cell::Result(0)),
        Z80::Inc(Operand::Register(register))
        | Z80::Dec(Operand::Register(register))
        | Z80::Rotate(_, Operand::Register(register)) => setting(register, Cell::Result(0)),
        _ => Copies::new(),
    }
}

pub fn copies_on_path(branch: Z80, taken: bool) -> Copies {
    let carry_is_clear = if taken { Condition::NoCarry } else { Condition::Carry };
    match branch {
        Z80::Jr(Some(tested), _) | Z80::Jp(Some(tested), _) if tested == carry_is_clear => {
            smallvec![(unit(CARRY), NOTHING)]
        }
        Z80::Djnz(_) if !taken => smallvec![(unit(Register::B.units()), NOTHING)],
        _ => Copies::new(),
    }
}

pub fn cheaper(instruction: Z80, known: &Knowledge, live: Units) -> Option<Z80> {
    let holder = |value: Cell| {
        let mut registers = Register::ALL[..=Register::A as usize].iter().copied();
        registers.find(|register| known.are_equal(unit(register.units()), value))
    };
    let is_costly = |operand| match operand {
        Operand::Register(register) => register.pair().is_index(),
        _ => true,
    };
    let from_register = |operand| holder(cell(operand).filter(|_| is_costly(operand))?);
    let is_zero = |operand| cell(operand).is_some_and(|it| known.are_equal(it, NOTHING));
    let cheaper = match instruction {
        Z80::Ld(to, from) if let Some(register) = from_register(from) => {
            Z80::Ld(to, register.into())
        }
        Z80::Ld(A, from) if cell(from) == Some(NOTHING) && live & FLAGS == 0 => with_a(Alu::Xor),
        Z80::Ld(to, Operand::Direct(address)) => {
            Z80::Ld(to, Operand::Immediate(known.constant(Cell::Memory(address))?))
        }
        Z80::Alu(Alu::Cp, operand)
            if cell(operand) == Some(NOTHING) && live & (PARITY | HALF_CARRY | SUBTRACT) == 0 =>
        {
            with_a(Alu::Or)
        }
        Z80::Alu(Alu::Add | Alu::Sub | Alu::Or | Alu::Xor, operand)
            if is_zero(operand) && live & FLAGS == 0 =>
        {
            Z80::Ld(A, A)
        }
        Z80::Alu(Alu::Add | Alu::Or | Alu::Xor, operand) if is_zero(A) && live & FLAGS == 0 => {
            Z80::Ld(A, operand)
        }
        Z80::Alu(alu, operand) => Z80::Alu(alu, from_register(operand)?.into()),
        Z80::LdPair(pair, value) => {
            let wanted = [value.low(), value.high()];
            let holds = |value: Expr| {
                let halves = cells_of(pair).into_iter().flatten();
                let wanted = [value.low(), value.high()].map(Cell::Constant);
                halves.zip(wanted).filter(|&(half, byte)| known.are_equal(half, byte)).count() == 2
            };
            if holds(value.plus(-1)) {
                Z80::IncPair(pair)
            } else if holds(value.plus(1)) {
                Z80::DecPair(pair)
            } else {
                let (at, to) = only_change(pair, wanted.map(Cell::Constant), known)?;
                let from = holder(Cell::Constant(wanted[at])).map(Operand::from);
                Z80::Ld(to.into(), from.unwrap_or(Operand::Immediate(wanted[at])))
            }
        }
        Z80::LoadPair(pair, address) => {
            let bytes = [address, address.plus(1)].map(Cell::Memory);
            let (at, to) = only_change(pair, bytes, known)?;
            Z80::Ld(to.into(), holder(bytes[at])?.into())
        }
        _ => return None,
    };
    Some(cheaper).filter(Z80::exists)
}

/// The half of `pair` that does not yet hold what is wanted, if the other one does.
fn only_change(pair: Pair, wanted: [Cell; 2], known: &Knowledge) -> Option<(usize, Register)> {
    let halves = pair.halves()?;
    let kept = (0..2).find(|&at| known.are_equal(unit(halves[at].units()), wanted[at]))?;
    Some((1 - kept, halves[1 - kept]))
}
