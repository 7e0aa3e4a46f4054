//! Registers and addressing modes.

use std::fmt;

use crate::Width;
use crate::asm::{Expr, Symbol, Units};

/// D0 to D7 are numbered from 0, and A0 to A7 from 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(u8);

impl Register {
    pub const SP: Register = Register::address(7);

    pub const fn data(number: u8) -> Register {
        Register(number & 7)
    }

    pub const fn address(number: u8) -> Register {
        Register(8 | number & 7)
    }

    pub fn all() -> impl Iterator<Item = Register> {
        (0..16).map(Register)
    }

    pub fn named(name: &str) -> Option<Register> {
        match name.to_ascii_lowercase().as_bytes() {
            [b'd', digit @ b'0'..=b'7'] => Some(Register::data(digit - b'0')),
            [b'a', digit @ b'0'..=b'7'] => Some(Register::address(digit - b'0')),
            b"sp" => Some(Register::SP),
            _ => None,
        }
    }

    pub const fn number(self) -> u8 {
        self.0
    }

    pub const fn is_data(self) -> bool {
        self.0 < 8
    }

    pub const fn is_address(self) -> bool {
        !self.is_data()
    }

    /// A data register is three units: two bytes and the high word. An address register is always
    /// written whole, so it is one.
    pub const fn units(self, width: Width) -> Units {
        if self.is_address() {
            return 1 << (16 + self.0);
        }
        let parts = match width {
            Width::Byte => 0b001,
            Width::Word => 0b011,
            Width::Long => 0b111,
        };
        parts << (3 * self.0)
    }

    /// The members of a `MOVEM` list.
    pub fn listed(list: u16) -> impl Iterator<Item = Register> {
        Register::all().filter(move |register| list >> register.0 & 1 != 0)
    }
}

impl fmt::Display for Register {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            number @ ..8 => write!(out, "d{number}"),
            15 => write!(out, "sp"),
            number => write!(out, "a{}", number - 8),
        }
    }
}

/// A register that is added to an address: all of it, or its low word as a signed number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Index {
    pub register: Register,
    pub width: Width,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    None,
    Direct(Register),
    /// `(a0)`
    Indirect(Register),
    /// `(a0)+`
    PostIncrement(Register),
    /// `-(a0)`
    PreDecrement(Register),
    /// `12(a0)`
    Displaced(Expr, Register),
    /// `address-base(a0)`: a fixed address, reached through a register that holds `base`.
    Based(Expr, Symbol, Register),
    /// `12(a0,d0.w)`
    Indexed(Expr, Register, Index),
    /// `address-base(a0,d0.w)`
    BasedIndexed(Expr, Symbol, Register, Index),
    /// `(address).w`
    Short(Expr),
    /// `(address).l`
    Absolute(Expr),
    /// `address(pc)`
    Relative(Expr),
    /// `address(pc,d0.w)`
    RelativeIndexed(Expr, Index),
    Immediate(Expr),
    /// Where a branch goes.
    Target(Expr),
    /// The registers of a `MOVEM`, a bit for each by its number.
    List(u16),
    Ccr,
    Sr,
    Usp,
}

impl Operand {
    pub const fn number(value: i32) -> Operand {
        Operand::Immediate(Expr::number(value))
    }

    pub fn as_number(self) -> Option<i32> {
        if let Operand::Immediate(value) = self { value.as_number() } else { None }
    }

    pub fn as_register(self) -> Option<Register> {
        if let Operand::Direct(register) = self { Some(register) } else { None }
    }

    pub fn is_data_register(self) -> bool {
        self.as_register().is_some_and(Register::is_data)
    }

    pub fn is_address_register(self) -> bool {
        self.as_register().is_some_and(Register::is_address)
    }

    pub fn is_memory(self) -> bool {
        self.fixed_address().is_some() || self.address_units() != 0
    }

    /// The address, where it is known before the program runs.
    pub fn fixed_address(self) -> Option<Expr> {
        use Operand::*;
        match self {
            Based(address, ..) | Short(address) | Absolute(address) | Relative(address) => {
                Some(address)
            }
            _ => Option::None,
        }
    }

    /// The registers that are read to form the address.
    pub fn address_units(self) -> Units {
        use Operand::*;
        match self {
            Indirect(base)
            | PostIncrement(base)
            | PreDecrement(base)
            | Displaced(_, base)
            | Based(.., base) => base.units(Width::Long),
            Indexed(_, base, index) | BasedIndexed(.., base, index) => {
                base.units(Width::Long) | index.register.units(index.width)
            }
            RelativeIndexed(_, index) => index.register.units(index.width),
            _ => 0,
        }
    }

    /// With `new` wherever it names `old`, other than in a list.
    pub fn renamed(mut self, old: Register, new: Register) -> Operand {
        use Operand::*;
        let rename =
            |register: &mut Register| *register = if *register == old { new } else { *register };
        match &mut self {
            Direct(register)
            | Indirect(register)
            | PostIncrement(register)
            | PreDecrement(register)
            | Displaced(_, register)
            | Based(.., register)
            | RelativeIndexed(_, Index { register, .. }) => rename(register),
            Indexed(_, base, index) | BasedIndexed(.., base, index) => {
                rename(base);
                rename(&mut index.register);
            }
            _ => {}
        }
        self
    }

    pub(super) fn widened(self) -> Option<Operand> {
        self.fixed_address().map(Operand::Absolute).filter(|&wider| wider != self)
    }

    pub(super) fn for_each_expr(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        use Operand::*;
        match self {
            Based(address, base, _) | BasedIndexed(address, base, ..) => {
                visit(address);
                let mut expr = Expr::from(*base);
                visit(&mut expr);
                *base = expr.symbol.unwrap_or(*base);
            }
            Displaced(expr, _)
            | Indexed(expr, ..)
            | Short(expr)
            | Absolute(expr)
            | Relative(expr)
            | RelativeIndexed(expr, _)
            | Immediate(expr)
            | Target(expr) => visit(expr),
            _ => {}
        }
    }
}

impl From<Register> for Operand {
    fn from(register: Register) -> Operand {
        Operand::Direct(register)
    }
}

impl From<i32> for Operand {
    fn from(value: i32) -> Operand {
        Operand::number(value)
    }
}
