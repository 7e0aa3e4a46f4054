//! An operand as the CPU can address it, with what is known of its contents.

use forthcast_targets::Width;
use forthcast_targets::asm::Units;
use forthcast_targets::m68000::{Operand, Register};

use crate::generate::step::Bounds;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    /// `Operand::None` for an output that nothing uses.
    pub at: Operand,
    /// In a register, the bits above these are unknown.
    pub width: Width,
    pub bounds: Bounds,
    /// It may be a device, so it is accessed once, whole, and never by `CLR`, which also reads.
    pub is_volatile: bool,
}

impl Value {
    pub fn new(at: impl Into<Operand>, width: Width) -> Value {
        Value { at: at.into(), width, bounds: Bounds::any(width), is_volatile: false }
    }

    pub fn constant(number: u32, width: Width) -> Value {
        let bounds = Bounds { least: number & width.mask(), greatest: number & width.mask() };
        Value { bounds, ..Value::new(width.signed(number), width) }
    }

    /// The same number, somewhere else.
    pub fn moved(self, at: impl Into<Operand>, width: Width) -> Value {
        Value { bounds: self.bounds, ..Value::new(at, width) }
    }

    pub fn number(self) -> Option<u32> {
        self.at.as_number().map(|number| number as u32 & self.width.mask())
    }

    pub fn register(self) -> Option<Register> {
        self.at.as_register()
    }

    pub fn data_register(self) -> Option<Register> {
        self.register().filter(|register| register.is_data())
    }

    pub fn is_unused(self) -> bool {
        self.at == Operand::None
    }

    /// The parts of registers that hold it or its address.
    pub fn units(self) -> Units {
        self.register().map_or(self.at.address_units(), |register| register.units(self.width))
    }

    /// The narrowest width that its bounds allow.
    pub fn fits(self) -> Width {
        Width::holding(self.bounds.greatest).min(self.width)
    }

    /// Whether extending its sign from `width` leaves it as it is.
    pub fn is_positive_in(self, width: Width) -> bool {
        self.bounds.greatest < width.sign_bit()
    }

    /// Its low end, as near to `width` as the CPU can address.
    pub fn cut(self, width: Width) -> Value {
        let width = if self.at.is_address_register() { width.max(Width::Word) } else { width };
        if width >= self.width || self.is_volatile {
            return self;
        }
        if let Some(number) = self.number() {
            return Value::constant(number, width);
        }
        let skipped = (self.width.bytes() - width.bytes()) as i32;
        let at = match self.at {
            Operand::Direct(_) => self.at,
            Operand::Based(address, base, register) => {
                Operand::Based(address.plus(skipped), base, register)
            }
            Operand::Absolute(address) => Operand::Absolute(address.plus(skipped)),
            Operand::Relative(address) => Operand::Relative(address.plus(skipped)),
            _ => return self,
        };
        let bounds = if self.fits() <= width { self.bounds } else { Bounds::any(width) };
        Value { at, width, bounds, ..self }
    }

    /// Whether writing one may change the other. Memory must be at fixed addresses.
    pub fn overlaps(self, other: Value) -> bool {
        match (self.at.fixed_address(), other.at.fixed_address()) {
            (Some(a), Some(b)) => {
                a.symbol == b.symbol
                    && a.offset < b.offset + other.width.bytes() as i32
                    && b.offset < a.offset + self.width.bytes() as i32
            }
            _ => self.register().is_some() && self.register() == other.register(),
        }
    }
}

pub fn fits_signed(number: i32, width: Width) -> bool {
    width.signed(number as u32) == number
}
