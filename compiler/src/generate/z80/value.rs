//! Operands as two bytes each, which is how most Z80 code handles them.

use forthcast_targets::Width;
use forthcast_targets::asm::{Expr, Part, Units};
use forthcast_targets::z80::{Pair, Register};

use crate::generate::generator::RegisterInfo;
use crate::generate::step::{self, Bounds, Operand, Place};

const PAIRS: [Pair; 5] = [Pair::Hl, Pair::De, Pair::Bc, Pair::Ix, Pair::Iy];
const BYTES: [Register; 11] = {
    use Register::*;
    [A, E, C, B, D, L, H, Ixl, Ixh, Iyl, Iyh]
};

/// `PAIRS`, then `BYTES`.
pub const REGISTERS: [RegisterInfo; 16] = {
    const fn pair(name: &'static str, at: usize, low_half: u8) -> RegisterInfo {
        let (units, low_half) = (PAIRS[at].units(), Some(step::Register(low_half)));
        RegisterInfo { name, width: Width::Word, units, low_half, is_home: true }
    }
    const fn byte(name: &'static str, at: usize) -> RegisterInfo {
        let units = BYTES[at - PAIRS.len()].units();
        RegisterInfo { name, width: Width::Byte, units, low_half: None, is_home: true }
    }
    [
        pair("hl", 0, 10),
        pair("de", 1, 6),
        pair("bc", 2, 7),
        pair("ix", 3, 12),
        pair("iy", 4, 14),
        byte("a", 5),
        byte("e", 6),
        byte("c", 7),
        byte("b", 8),
        byte("d", 9),
        byte("l", 10),
        byte("h", 11),
        byte("ixl", 12),
        byte("ixh", 13),
        byte("iyl", 14),
        byte("iyh", 15),
    ]
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Byte {
    Constant(Expr),
    Register(Register),
    Memory(Expr),
    /// This far from where the pair points.
    Via(Pair, i32),
    /// Part of an output that nothing uses, or of an input that does not matter.
    Nowhere,
}

impl Byte {
    pub const ZERO: Byte = Byte::number(0);

    pub const fn number(number: u8) -> Byte {
        Byte::Constant(Expr::number(number as i32))
    }

    pub fn as_number(self) -> Option<u8> {
        let Byte::Constant(expr) = self else { return None };
        expr.as_number().map(|number| number as u8)
    }

    pub fn as_register(self) -> Option<Register> {
        let Byte::Register(register) = self else { return None };
        Some(register)
    }

    /// The registers that hold it, or its address.
    pub fn units(self) -> Units {
        match self {
            Byte::Register(register) => register.units(),
            Byte::Via(pair, _) => pair.units(),
            _ => 0,
        }
    }

    /// Whether instructions such as `inc` and `cp` can work on it where it is.
    pub fn is_operand(self) -> bool {
        matches!(self, Byte::Register(_) | Byte::Via(Pair::Hl | Pair::Ix | Pair::Iy, _))
    }

    /// Whether shifts and `bit` can work on it where it is.
    pub fn has_bits(self) -> bool {
        self.is_operand() && !self.as_register().is_some_and(|it| it.pair().is_index())
    }
}

/// The high byte of a narrow input is zero; that of a narrow output is nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub low: Byte,
    pub high: Byte,
    pub bounds: Bounds,
}

impl Value {
    pub fn new(low: Byte, high: Byte) -> Value {
        let width = if high == Byte::ZERO { Width::Byte } else { Width::Word };
        Value { low, high, bounds: Bounds::any(width) }
    }

    pub fn number(number: u16) -> Value {
        Value::constant(Expr::number(number.into()))
    }

    pub fn constant(expr: Expr) -> Value {
        let value = Value::new(Byte::Constant(expr.low()), Byte::Constant(expr.high()));
        let exact = |number| Bounds { least: number as u32, greatest: number as u32 };
        Value { bounds: value.as_number().map_or(value.bounds, exact), ..value }
    }

    pub fn memory(address: Expr) -> Value {
        Value::new(Byte::Memory(address), Byte::Memory(address.plus(1)))
    }

    pub fn via(pair: Pair, offset: i32) -> Value {
        Value::new(Byte::Via(pair, offset), Byte::Via(pair, offset + 1))
    }

    /// `pointed` stands for the operand if it is indirect, and `missing` for a narrow one's top.
    pub fn of(operand: &Operand, pointed: Value, missing: Byte) -> Value {
        let whole = match operand.place {
            Place::Constant(expr) if operand.width == Width::Byte => {
                return Value::constant(expr.low());
            }
            Place::Constant(expr) => return Value::constant(expr),
            Place::Register(step::Register(at)) => match PAIRS.get(usize::from(at)) {
                Some(&pair) => pair.into(),
                None => Value::new(Byte::Register(BYTES[usize::from(at) - PAIRS.len()]), missing),
            },
            Place::Memory(address) => Value::memory(address),
            Place::Indirect(_) => pointed,
            Place::Nowhere => Value::new(Byte::Nowhere, Byte::Nowhere),
        };
        let high = if operand.width == Width::Byte { missing } else { whole.high };
        let greatest = operand.bounds.greatest.min(operand.width.mask());
        let least = if greatest == operand.bounds.greatest { operand.bounds.least } else { 0 };
        Value { low: whole.low, high, bounds: Bounds { least, greatest } }
    }

    pub fn map(self, change: impl Fn(Byte) -> Byte) -> Value {
        Value { low: change(self.low), high: change(self.high), ..self }
    }

    pub fn bytes(self) -> [Byte; 2] {
        [self.low, self.high]
    }

    pub fn units(self) -> Units {
        self.low.units() | self.high.units()
    }

    /// The registers that hold it.
    pub fn registers(self) -> Units {
        self.bytes().into_iter().filter_map(Byte::as_register).map(Register::units).sum()
    }

    /// Whether an output takes only one byte.
    pub fn is_narrow(self) -> bool {
        self.high == Byte::Nowhere
    }

    pub fn low_only(self) -> Value {
        Value::new(self.low, Byte::ZERO)
    }

    /// The high byte, as a constant if the bounds fix it.
    pub fn top(self) -> Byte {
        let Bounds { least, greatest } = self.bounds;
        if least >> 8 == greatest >> 8 { Byte::number((least >> 8) as u8) } else { self.high }
    }

    pub fn as_pair(self) -> Option<Pair> {
        let (low, high) = (self.low.as_register()?, self.high.as_register()?);
        Some(low.pair()).filter(|pair| pair.halves() == Some([low, high]))
    }

    pub fn as_memory(self) -> Option<Expr> {
        let Byte::Memory(address) = self.low else { return None };
        (self.high == Byte::Memory(address.plus(1))).then_some(address)
    }

    pub fn as_number(self) -> Option<u16> {
        Some(u16::from_le_bytes([self.low.as_number()?, self.high.as_number()?]))
    }

    pub fn as_constant(self) -> Option<Expr> {
        let (Byte::Constant(low), Byte::Constant(high)) = (self.low, self.high) else {
            return None;
        };
        let whole = Expr { part: Part::Whole, ..low };
        let number = self.as_number().map(|number| Expr::number(number.into()));
        number.or((low == whole.low() && high == whole.high()).then_some(whole))
    }
}

impl From<Pair> for Value {
    fn from(pair: Pair) -> Value {
        let [low, high] = halves(pair).map(Byte::Register);
        Value::new(low, high)
    }
}

/// As an output.
impl From<Register> for Value {
    fn from(register: Register) -> Value {
        Value::new(Byte::Register(register), Byte::Nowhere)
    }
}

/// The low register, then the high one.
pub fn halves(pair: Pair) -> [Register; 2] {
    pair.halves().expect("values lie only in pairs that have halves")
}

/// Where the contents of `pair` are after `ex de,hl`.
pub fn exchanged_pair(pair: Pair) -> Pair {
    match pair {
        Pair::De => Pair::Hl,
        Pair::Hl => Pair::De,
        other => other,
    }
}

pub fn exchanged_register(register: Register) -> Register {
    match register {
        Register::D => Register::H,
        Register::E => Register::L,
        Register::H => Register::D,
        Register::L => Register::E,
        other => other,
    }
}

pub fn exchanged_units(units: Units) -> Units {
    let both = [Register::D, Register::E, Register::H, Register::L];
    both.into_iter().fold(units, |result, register| {
        let held = units & exchanged_register(register).units() != 0;
        result & !register.units() | if held { register.units() } else { 0 }
    })
}
