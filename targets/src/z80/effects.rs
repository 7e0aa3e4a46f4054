//! What each instruction reads and writes.

use super::plain::{LOADS, OTHER, STORES};
use super::units::*;
use super::{Alu, Condition, Operand, Pair, Register, Rotation, Z80};
use crate::Width;
use crate::asm::{Access, Effects, Units};

pub(super) fn effects(instruction: Z80) -> Effects {
    let pure = |reads, writes| Effects { reads, writes, ..Effects::default() };
    let other = |reads, writes| Effects { other: true, ..pure(reads, writes) };
    let stack = |reads, writes| other(reads | SP, writes | SP);
    let tested = |condition: Option<Condition>| condition.map_or(0, Condition::units);
    let update = |operand, reads, writes| writing(operand, reading(operand, pure(reads, writes)));
    match instruction {
        Z80::Plain(plain) => {
            let facts = plain.facts();
            let access =
                |kind| if facts.traffic & kind != 0 { Access::Computed } else { Access::None };
            Effects {
                load: access(LOADS),
                store: access(STORES),
                other: facts.traffic & OTHER != 0,
                ..pure(facts.reads, facts.writes)
            }
        }

        Z80::Ld(to, from) => writing(to, reading(from, pure(0, 0))),
        Z80::Alu(alu, operand) => {
            let carry = if matches!(alu, Alu::Adc | Alu::Sbc) { CARRY } else { 0 };
            let writes = if alu == Alu::Cp { FLAGS } else { A | FLAGS };
            let cancels = matches!(alu, Alu::Sub | Alu::Sbc | Alu::Xor | Alu::Cp);
            if cancels && operand == Register::A.into() {
                pure(carry, writes)
            } else {
                reading(operand, pure(A | carry, writes))
            }
        }
        Z80::Inc(operand) | Z80::Dec(operand) => update(operand, 0, FLAGS & !CARRY),
        Z80::Rotate(Rotation::Rl | Rotation::Rr, operand) => update(operand, CARRY, FLAGS),
        Z80::Rotate(_, operand) => update(operand, 0, FLAGS),
        Z80::Bit(_, operand) => reading(operand, pure(0, FLAGS & !CARRY)),
        Z80::Res(_, operand) | Z80::Set(_, operand) => update(operand, 0, 0),

        Z80::LdPair(pair, _) => Effects { other: pair == Pair::Sp, ..pure(0, pair.units()) },
        Z80::LoadPair(pair, address) => Effects {
            load: Access::Direct(address, Width::Word),
            other: pair == Pair::Sp,
            ..pure(0, pair.units())
        },
        Z80::StorePair(address, pair) => {
            Effects { store: Access::Direct(address, Width::Word), ..pure(pair.units(), 0) }
        }
        Z80::LdSp(pair) => other(pair.units(), SP),
        Z80::ExSp(pair) => other(pair.units() | SP, pair.units()),
        Z80::Push(pair) => stack(pair.units(), 0),
        Z80::Pop(pair) => stack(0, pair.units()),
        Z80::IncPair(Pair::Sp) | Z80::DecPair(Pair::Sp) => stack(0, 0),
        Z80::IncPair(pair) | Z80::DecPair(pair) => pure(pair.units(), pair.units()),
        Z80::AddPair(to, from) => {
            pure(to.units() | from.units(), to.units() | CARRY | HALF_CARRY | SUBTRACT)
        }
        Z80::SbcHl(Pair::Hl) => pure(CARRY, HL | FLAGS),
        Z80::AdcHl(pair) | Z80::SbcHl(pair) => pure(HL | pair.units() | CARRY, HL | FLAGS),

        Z80::Jp(when, _) | Z80::Jr(when, _) => pure(tested(when), 0),
        Z80::JpPair(pair) => pure(pair.units(), 0),
        // Only the far form changes flags, but either may become that.
        Z80::Djnz(_) | Z80::DjnzFar(_) => pure(B, B | FLAGS & !CARRY),
        Z80::Call(when, _) | Z80::Ret(when) => stack(tested(when), 0),
        Z80::Rst(_) | Z80::PushImmediate(_) => stack(0, 0),

        // A is the high byte of the port.
        Z80::In(_) => other(A, A),
        Z80::Out(_) | Z80::NextRegA(_) => other(A, 0),
        Z80::InC(register) => other(BC, register.units() | FLAGS & !CARRY),
        Z80::OutC(register) => other(BC | register.units(), 0),

        // The flags of these additions are not defined.
        Z80::AddA(pair) => pure(pair.units() | A, pair.units() | FLAGS),
        Z80::AddImmediate(pair, _) => pure(pair.units(), pair.units() | FLAGS),
        Z80::Test(_) => pure(A, FLAGS),
        Z80::NextReg(..) => other(0, 0),
    }
}

fn reading(operand: Operand, effects: Effects) -> Effects {
    Effects { reads: effects.reads | operand.units(), load: access(operand), ..effects }
}

fn writing(operand: Operand, effects: Effects) -> Effects {
    let (reads, writes): (Units, Units) = match operand {
        Operand::Register(register) => (0, register.units()),
        _ => (operand.units(), 0),
    };
    Effects {
        reads: effects.reads | reads,
        writes: effects.writes | writes,
        store: access(operand),
        ..effects
    }
}

fn access(operand: Operand) -> Access {
    match operand {
        Operand::Register(_) | Operand::Immediate(_) => Access::None,
        Operand::At(_) | Operand::Indexed(..) => Access::Computed,
        Operand::Direct(address) => Access::Direct(address, Width::Byte),
    }
}
