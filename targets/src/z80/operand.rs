//! Registers, conditions and the other parts that instructions are made of.

use super::units;
use crate::asm::{Expr, Units};

/// Defines an enum whose variants have names in assembly text.
macro_rules! named {
    ($(#[$doc:meta])* $type:ident { $($variant:ident $name:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $type { $($variant),* }

        impl $type {
            pub const ALL: &[$type] = &[$($type::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            pub fn named(name: &str) -> Option<$type> {
                $type::ALL.iter().copied().find(|each| each.name().eq_ignore_ascii_case(name))
            }
        }
    };
}

named! {
    Register {
        B "b", C "c", D "d", E "e", H "h", L "l", A "a", Ixh "ixh", Ixl "ixl", Iyh "iyh", Iyl "iyl",
    }
}

named! {
    Pair { Bc "bc", De "de", Hl "hl", Sp "sp", Af "af", Ix "ix", Iy "iy" }
}

named! {
    /// In the order of their encodings.
    Condition {
        NotZero "nz", Zero "z", NoCarry "nc", Carry "c", Odd "po", Even "pe", Plus "p", Minus "m",
    }
}

named! {
    /// Operations on A, in the order of their encodings.
    Alu { Add "add", Adc "adc", Sub "sub", Sbc "sbc", And "and", Xor "xor", Or "or", Cp "cp" }
}

named! {
    /// Rotations and shifts, in the order of their encodings.
    Rotation { Rlc "rlc", Rrc "rrc", Rl "rl", Rr "rr", Sla "sla", Sra "sra", Sll "sll", Srl "srl" }
}

/// Where a byte comes from or goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Register(Register),
    /// `(bc)`, `(de)` or `(hl)`
    At(Pair),
    /// `(ix+d)` or `(iy+d)`
    Indexed(Pair, i8),
    /// `(nn)`
    Direct(Expr),
    Immediate(Expr),
}

impl Register {
    pub const fn units(self) -> Units {
        1 << self as u32
    }

    /// The pair that this is half of.
    pub fn pair(self) -> Pair {
        match self {
            Register::B | Register::C => Pair::Bc,
            Register::D | Register::E => Pair::De,
            Register::H | Register::L => Pair::Hl,
            Register::A => Pair::Af,
            Register::Ixh | Register::Ixl => Pair::Ix,
            Register::Iyh | Register::Iyl => Pair::Iy,
        }
    }
}

impl Pair {
    /// The low register, then the high one.
    pub const fn halves(self) -> Option<[Register; 2]> {
        match self {
            Pair::Bc => Some([Register::C, Register::B]),
            Pair::De => Some([Register::E, Register::D]),
            Pair::Hl => Some([Register::L, Register::H]),
            Pair::Ix => Some([Register::Ixl, Register::Ixh]),
            Pair::Iy => Some([Register::Iyl, Register::Iyh]),
            Pair::Sp | Pair::Af => None,
        }
    }

    pub const fn units(self) -> Units {
        match (self, self.halves()) {
            (_, Some([low, high])) => low.units() | high.units(),
            (Pair::Sp, _) => units::SP,
            _ => units::A | units::FLAGS,
        }
    }

    pub fn is_index(self) -> bool {
        matches!(self, Pair::Ix | Pair::Iy)
    }
}

impl Condition {
    pub fn negated(self) -> Condition {
        Condition::ALL[self as usize ^ 1]
    }

    /// The flag that it tests.
    pub fn units(self) -> Units {
        [units::ZERO, units::CARRY, units::PARITY, units::SIGN][self as usize / 2]
    }

    /// Whether `jr` can test it.
    pub fn is_relative(self) -> bool {
        self <= Condition::Carry
    }
}

impl Operand {
    pub(super) fn expr(&mut self) -> Option<&mut Expr> {
        match self {
            Operand::Direct(expr) | Operand::Immediate(expr) => Some(expr),
            _ => None,
        }
    }

    /// The registers that hold the byte or its address.
    pub fn units(self) -> Units {
        match self {
            Operand::Register(register) => register.units(),
            Operand::At(pair) | Operand::Indexed(pair, _) => pair.units(),
            Operand::Direct(_) | Operand::Immediate(_) => 0,
        }
    }
}

impl From<Register> for Operand {
    fn from(register: Register) -> Operand {
        Operand::Register(register)
    }
}
