//! How many T-states each instruction takes.

use super::{Operand, Pair, Z80};

pub(super) fn cycles(instruction: &Z80) -> u32 {
    let prefix = |pair: Pair| if pair.is_index() { 4 } else { 0 };
    // The time with a register, with `(hl)`, and with `(ix+d)`.
    let by_operand = |operand, [register, memory, indexed]: [u32; 3]| match operand {
        Operand::Register(named) => register + prefix(named.pair()),
        Operand::At(_) | Operand::Immediate(_) => memory,
        Operand::Indexed(..) => indexed,
        Operand::Direct(_) => 13,
    };
    let read = |operand| by_operand(operand, [4, 7, 19]);
    match *instruction {
        Z80::Plain(plain) => plain.facts().cycles,

        Z80::Ld(to, Operand::Immediate(_)) => by_operand(to, [7, 10, 19]),
        Z80::Ld(to, from) => read(to).max(read(from)),
        Z80::Alu(_, operand) => read(operand),
        Z80::Inc(operand) | Z80::Dec(operand) => by_operand(operand, [4, 11, 23]),
        Z80::Bit(_, operand) => by_operand(operand, [8, 12, 20]),
        Z80::Rotate(_, operand) | Z80::Res(_, operand) | Z80::Set(_, operand) => {
            by_operand(operand, [8, 15, 23])
        }

        Z80::LdPair(pair, _) | Z80::Pop(pair) => 10 + prefix(pair),
        Z80::LoadPair(Pair::Hl, _) | Z80::StorePair(_, Pair::Hl) => 16,
        Z80::LoadPair(..) | Z80::StorePair(..) => 20,
        Z80::LdSp(pair) | Z80::IncPair(pair) | Z80::DecPair(pair) => 6 + prefix(pair),
        Z80::ExSp(pair) => 19 + prefix(pair),
        Z80::Push(pair) | Z80::AddPair(pair, _) => 11 + prefix(pair),
        Z80::AdcHl(_) | Z80::SbcHl(_) => 15,

        Z80::JpPair(pair) => 4 + prefix(pair),
        Z80::Jp(..) | Z80::Ret(None) => 10,
        Z80::Ret(_) | Z80::Rst(_) | Z80::In(_) | Z80::Out(_) | Z80::Test(_) => 11,
        Z80::Jr(..) | Z80::InC(_) | Z80::OutC(_) => 12,
        Z80::Djnz(_) => 13,
        Z80::DjnzFar(_) => 14,
        Z80::Call(..) | Z80::NextRegA(_) => 17,

        Z80::AddA(_) => 8,
        Z80::AddImmediate(..) => 16,
        Z80::NextReg(..) => 20,
        Z80::PushImmediate(_) => 23,
    }
}
