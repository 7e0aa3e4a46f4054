//! The 6502 works on bytes, so every operand is taken apart into them.

use forthcast_targets::Width;
use forthcast_targets::asm::{Expr, Units};
use forthcast_targets::mos6502::{Mnemonic, unit};

use crate::generate::environment::Environment;
use crate::generate::generator::RegisterInfo;
use crate::generate::step::Register;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reg {
    A,
    X,
    Y,
}

impl Reg {
    pub const ALL: [Reg; 3] = [Reg::A, Reg::X, Reg::Y];

    pub const fn unit(self) -> Units {
        [unit::A, unit::X, unit::Y][self as usize]
    }

    pub fn load(self) -> Mnemonic {
        [Mnemonic::Lda, Mnemonic::Ldx, Mnemonic::Ldy][self as usize]
    }

    pub fn store(self) -> Mnemonic {
        [Mnemonic::Sta, Mnemonic::Stx, Mnemonic::Sty][self as usize]
    }

    pub fn compare(self) -> Mnemonic {
        [Mnemonic::Cmp, Mnemonic::Cpx, Mnemonic::Cpy][self as usize]
    }

    /// The instruction that copies `from` into this register.
    pub fn transfer(self, from: Reg) -> Option<Mnemonic> {
        match (from, self) {
            (Reg::A, Reg::X) => Some(Mnemonic::Tax),
            (Reg::A, Reg::Y) => Some(Mnemonic::Tay),
            (Reg::X, Reg::A) => Some(Mnemonic::Txa),
            (Reg::Y, Reg::A) => Some(Mnemonic::Tya),
            _ => None,
        }
    }

    /// The instruction that does to this register what `modify` does to memory.
    pub fn modified_by(self, modify: Mnemonic) -> Option<Mnemonic> {
        match (modify, self) {
            (Mnemonic::Inc, Reg::X) => Some(Mnemonic::Inx),
            (Mnemonic::Inc, Reg::Y) => Some(Mnemonic::Iny),
            (Mnemonic::Dec, Reg::X) => Some(Mnemonic::Dex),
            (Mnemonic::Dec, Reg::Y) => Some(Mnemonic::Dey),
            (Mnemonic::Inc | Mnemonic::Dec, _) | (_, Reg::X | Reg::Y) => None,
            (shift, Reg::A) => Some(shift),
        }
    }
}

/// A pair is named low byte first. A sum starts best from `ax`, and ends in `xa` or `ya`.
const HOMES: [(&str, &[Reg]); 6] = [
    ("a", &[Reg::A]),
    ("x", &[Reg::X]),
    ("y", &[Reg::Y]),
    ("ax", &[Reg::A, Reg::X]),
    ("xa", &[Reg::X, Reg::A]),
    ("ya", &[Reg::Y, Reg::A]),
];

pub const REGISTERS: [RegisterInfo; 6] = [home(0), home(1), home(2), home(3), home(4), home(5)];

const fn home(index: usize) -> RegisterInfo {
    let (name, parts) = HOMES[index];
    let (width, units, low_half) = match *parts {
        [low, high] => (Width::Word, low.unit() | high.unit(), Some(Register(low as u8))),
        _ => (Width::Byte, parts[0].unit(), None),
    };
    RegisterInfo { name, width, units, low_half, is_home: true }
}

/// The registers that make up a home, low byte first.
pub fn parts(register: Register) -> &'static [Reg] {
    HOMES[usize::from(register.0)].1
}

/// As a source, a byte means what its place held when the step began, wherever that is by now.
/// As a destination it means what the place must hold when the step ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Byte {
    Constant(Expr),
    Register(Reg),
    /// Something computed during the step.
    Result(u8),
    Memory(Expr),
    /// Memory that the step is working in. As a source it means the present contents.
    Work(Expr),
    /// `base,x` or `base,y`
    Indexed {
        base: Expr,
        index: Index,
        zero_page: bool,
    },
    /// `(pointer),y` with the index plus the offset in Y.
    Pointed {
        pointer: Expr,
        index: Option<Index>,
        offset: u8,
    },
    Nowhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Index {
    Register(Reg),
    Memory(Expr),
}

impl From<Index> for Byte {
    fn from(index: Index) -> Byte {
        match index {
            Index::Register(register) => Byte::Register(register),
            Index::Memory(address) => Byte::Memory(address),
        }
    }
}

impl Byte {
    pub const ZERO: Byte = Byte::number(0);
    pub const ONES: Byte = Byte::number(0xFF);

    pub const fn number(value: u8) -> Byte {
        Byte::Constant(Expr::number(value as i32))
    }

    pub fn as_number(self) -> Option<u8> {
        match self {
            Byte::Constant(value) => value.as_number().map(|number| number as u8),
            _ => None,
        }
    }

    /// Whether it has no address to be fetched from again, once the registers lose it.
    pub fn is_fleeting(self) -> bool {
        matches!(self, Byte::Register(_) | Byte::Result(_))
    }

    pub fn is_indirect(self) -> bool {
        matches!(self, Byte::Indexed { .. } | Byte::Pointed { .. })
    }

    /// Whether a store to this destination may change what a read of `source` finds.
    pub fn may_change(self, source: Byte, environment: &Environment) -> bool {
        use Byte::{Indexed, Memory, Pointed};
        let in_frame = |address| environment.slot_offset(address).is_some();
        let apart = |a: Expr, b: Expr| a.symbol.zip(b.symbol).is_some_and(|(a, b)| a != b);
        match (self, source) {
            (Memory(a), Memory(b)) if a.symbol == b.symbol => a == b,
            (Memory(address), _) | (_, Memory(address)) if in_frame(address) => false,
            (Indexed { base: a, index: i, .. }, Indexed { base: b, index: j, .. })
                if i == j && a.symbol == b.symbol =>
            {
                a == b
            }
            (Memory(a) | Indexed { base: a, .. }, Memory(b) | Indexed { base: b, .. }) => {
                !apart(a, b)
            }
            (Pointed { pointer: a, index: i, .. }, Pointed { pointer: b, index: j, .. })
                if (a, i) == (b, j) =>
            {
                self == source
            }
            _ => true,
        }
    }
}
