//! Loads, stores, constants and extensions.

use forthcast_targets::Width::{self, Byte, Long, Word};
use forthcast_targets::asm::Expr;
use forthcast_targets::m68000::Operation::*;
use forthcast_targets::m68000::{Condition, Operand, Register};

use super::address::fixed;
use super::builder::Builder;
use super::registers::Class;
use super::value::{Value, fits_signed};

pub const PUSH: Operand = Operand::PreDecrement(Register::SP);
pub const POP: Operand = Operand::PostIncrement(Register::SP);

impl Builder<'_> {
    /// Copies, with zero extension. It changes no input, and can do without scratch registers.
    pub fn copy(&mut self, from: Value, to: Value) -> Option<()> {
        let taken = self.taken;
        match to.at {
            Operand::None if from.at.is_memory() => self.test_zero(from)?,
            Operand::None => {}
            Operand::Direct(register) => self.load(from, register, to.width)?,
            _ => self.copy_to_memory(from, to)?,
        }
        self.taken = taken;
        Some(())
    }

    /// Delivers the result in `register`, which is at least as wide as `to`.
    pub fn store(&mut self, register: Register, to: Value) -> Option<()> {
        self.copy(Value::new(register, to.width), to)
    }

    fn copy_to_memory(&mut self, from: Value, to: Value) -> Option<()> {
        let from = from.number().map_or(from, |number| Value::constant(number, to.width));
        if from.width < to.width {
            let Some(register) = self.in_data_register(from, to.width) else {
                return self.extend_on_stack(from, to);
            };
            return self.binary(Move, to.width, register, to.at);
        }
        match from.number() {
            _ if from.at == to.at && !to.is_volatile => Some(()),
            Some(0) if !to.is_volatile && (to.width < Long || !self.is_worth(4, 2)) => {
                self.unary(Clr, to.width, to.at)
            }
            Some(0xFF) if !to.is_volatile && to.width == Byte => {
                self.unary(Set(Condition::True), Byte, to.at)
            }
            _ => {
                let source = self.source(from, to.width)?;
                self.binary(Move, to.width, source, to.at)
            }
        }
    }

    /// The last resort, when no data register is free.
    fn extend_on_stack(&mut self, from: Value, to: Value) -> Option<()> {
        let low_end = Expr::number((to.width.bytes() - from.width.bytes()) as i32);
        self.unary(Clr, to.width, PUSH)?;
        self.binary(Move, from.width, from.at, Operand::Displaced(low_end, Register::SP))?;
        self.binary(Move, to.width, POP, to.at)
    }

    /// Sets `width` of `register` to `value`. The rest of the register may change.
    pub fn load(&mut self, value: Value, register: Register, width: Width) -> Option<()> {
        if let Some(number) = value.number() {
            return self.load_number(width.signed(number), register, width);
        }
        let value = value.cut(width);
        let is_there = value.register() == Some(register);
        match value.at {
            _ if is_there && value.width >= width => Some(()),
            Operand::Immediate(address) if register.is_address() && value.width == Long => {
                self.binary(Lea, Long, fixed(address, self.environment), register)
            }
            _ if value.width >= width => self.binary(Move, value.width, value.at, register),
            _ if register.is_address() => self.extend_into_address(value, register, width),
            _ if value.units() & register.units(Long) == 0 => {
                self.binary(Moveq, Long, 0, register)?;
                self.binary(Move, value.width, value.at, register)
            }
            _ => {
                self.load(value, register, value.width)?;
                self.extend_in_place(value.moved(register, value.width), width)
            }
        }
    }

    fn load_number(&mut self, number: i32, register: Register, width: Width) -> Option<()> {
        if register.is_address() {
            return match number {
                0 => self.binary(Sub, Long, register, register),
                _ => {
                    let width = if fits_signed(number, Word) { Word } else { Long };
                    self.binary(Move, width, number, register)
                }
            };
        }
        if fits_signed(number, Byte) {
            return self.binary(Moveq, Long, number, register);
        }
        // Each of these undoes itself, and with a `MOVEQ` is shorter and faster than a long.
        let changes = [
            (Not, Byte, number ^ 0xFF),
            (Not, Word, number ^ 0xFFFF),
            (Swap, Word, number.rotate_left(16)),
        ];
        match changes.into_iter().find(|change| width == Long && fits_signed(change.2, Byte)) {
            Some((operation, width, start)) => {
                self.binary(Moveq, Long, start, register)?;
                self.unary(operation, width, register)
            }
            None => self.binary(Move, width, number, register),
        }
    }

    fn extend_into_address(
        &mut self,
        value: Value,
        register: Register,
        width: Width,
    ) -> Option<()> {
        let through = if value.is_positive_in(Word) { Word } else { width };
        if value.width == through {
            return self.binary(Move, Word, value.at, register);
        }
        match self.in_data_register(value, through) {
            Some(scratch) => self.binary(Move, through, scratch, register),
            None => self.extend_on_stack(value, Value::new(register, through)),
        }
    }

    fn extend_in_place(&mut self, value: Value, width: Width) -> Option<()> {
        let register = value.data_register()?;
        self.code.keeps |= value.units() & self.live;
        match value.width {
            Byte if value.is_positive_in(Byte) => self.unary(Ext, Word, register)?,
            Byte => self.binary(And, Word, 0xFF, register)?,
            _ => {}
        }
        match width {
            Long if value.is_positive_in(Word) => self.unary(Ext, Long, register),
            Long => self.binary(And, Long, 0xFFFF, register),
            _ => Some(()),
        }
    }

    /// `value`, made at least `width` wide. It is not to be changed.
    pub fn extended(&mut self, value: Value, width: Width) -> Option<Value> {
        if value.width >= width {
            return Some(value);
        }
        if let Some(number) = value.number() {
            return Some(Value::constant(number, width));
        }
        let has_room = |it: &Register| it.units(Long) & !value.units() & self.occupied == 0;
        let own = value.data_register().filter(has_room);
        let is_quick = width == Word || value.is_positive_in(value.width);
        if (own.is_none() || !is_quick)
            && let Some(register) = self.scratch(Class::Data)
        {
            self.load(value, register, width)?;
            return Some(value.moved(register, width));
        }
        let register = own?;
        self.extend_in_place(value, width)?;
        Some(value.moved(register, width))
    }

    /// A data register with `value` in `width` of it. It is not to be changed.
    pub fn in_data_register(&mut self, value: Value, width: Width) -> Option<Register> {
        if let Some(register) = value.data_register().filter(|_| value.width >= width) {
            return Some(register);
        }
        let register = self.scratch(Class::Data)?;
        self.load(value, register, width)?;
        Some(register)
    }

    /// The cheapest source operand that gives `value` at `width`.
    pub fn source(&mut self, value: Value, width: Width) -> Option<Operand> {
        let value = self.extended(value.cut(width), width)?;
        let is_quick =
            width == Long && value.at.as_number().is_some_and(|it| fits_signed(it, Byte));
        match is_quick.then(|| self.in_data_register(value, width)).flatten() {
            Some(register) => Some(register.into()),
            None if value.width == width => Some(value.at),
            None => self.in_data_register(value, value.width).map(Operand::from),
        }
    }

    /// Like `source`, for the instructions that cannot read an address register.
    pub fn data_source(&mut self, value: Value, width: Width) -> Option<Operand> {
        match self.source(value, width)? {
            at if at.is_address_register() => {
                self.in_data_register(Value::new(at, width), width).map(Operand::from)
            }
            at => Some(at),
        }
    }

    pub fn offer_copy(&mut self, from: Value, to: Value) {
        self.attempt(|code| code.copy(from, to));
        if from.width < to.width && from.data_register().is_some() {
            self.attempt(|code| {
                let through = if to.at.is_address_register() && from.is_positive_in(Word) {
                    Word
                } else {
                    to.width
                };
                let extended = code.extended(from, through)?;
                code.copy(extended, to)
            });
        }
    }

    pub fn offer_sign_extension(&mut self, from: Value, to: Value) {
        if from.width == Word && to.at.is_address_register() {
            return self.attempt(|code| code.binary(Move, Word, from.at, to.at));
        }
        self.attempt(|code| {
            let work = code.work_register(Class::Data, from, to, 0)?;
            code.load(from, work, from.width)?;
            for width in [Word, Long] {
                if from.width < width && width <= to.width {
                    code.unary(Ext, width, work)?;
                }
            }
            code.store(work, to)
        });
    }
}
