//! The Z80's registers and flags as bits of [`Units`].

use super::{Pair, Register};
use crate::asm::Units;

pub const A: Units = Register::A.units();
pub const B: Units = Register::B.units();
pub const C: Units = Register::C.units();
pub const D: Units = Register::D.units();
pub const E: Units = Register::E.units();
pub const H: Units = Register::H.units();
pub const L: Units = Register::L.units();
pub const BC: Units = B | C;
pub const DE: Units = D | E;
pub const HL: Units = H | L;
pub const IX: Units = Pair::Ix.units();
pub const IY: Units = Pair::Iy.units();
pub const SP: Units = 1 << 11;

pub const CARRY: Units = 1 << 12;
pub const SUBTRACT: Units = 1 << 13;
pub const PARITY: Units = 1 << 14;
pub const HALF_CARRY: Units = 1 << 15;
pub const ZERO: Units = 1 << 16;
pub const SIGN: Units = 1 << 17;
pub const FLAGS: Units = CARRY | SUBTRACT | PARITY | HALF_CARRY | ZERO | SIGN;

/// AF', which `ex af,af'` brings in.
pub const ALTERNATE_AF: Units = 1 << 18;
/// BC', DE' and HL', which `exx` brings in.
pub const ALTERNATE_PAIRS: Units = 1 << 19;

/// The units of the register with this name in assembly text.
pub fn named(name: &str) -> Option<Units> {
    match name {
        "f" => Some(FLAGS),
        "af'" => Some(ALTERNATE_AF),
        "bc'" | "de'" | "hl'" => Some(ALTERNATE_PAIRS),
        _ => Register::named(name).map(Register::units).or(Pair::named(name).map(Pair::units)),
    }
}
