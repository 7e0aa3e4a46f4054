//! Addition, subtraction and logic.

use forthcast_targets::Width::{self, Byte, Long, Word};
use forthcast_targets::asm::Expr;
use forthcast_targets::m68000::Operation::{self, *};
use forthcast_targets::m68000::{M68000, Operand, Register};

use super::address::{is_beside_base, offset_width};
use super::builder::Builder;
use super::registers::Class;
use super::value::{Value, fits_signed};

impl Builder<'_> {
    /// `operation` is `Add`, `Sub`, `And`, `Or` or `Eor`.
    pub fn offer_arithmetic(&mut self, operation: Operation, a: Value, b: Value, output: Value) {
        let orders = [(a, b), (b, a)];
        for &(a, b) in &orders[..if operation == Sub { 1 } else { 2 }] {
            if output.at.is_memory() && (a.at, a.width) == (output.at, output.width) {
                self.attempt(|code| code.apply(operation, output.width, b, output.at));
            }
            self.attempt(|code| code.combine(operation, a, b, output));
            let has_address = a.at.is_address_register() || output.at.is_address_register();
            if has_address && matches!(operation, Add | Sub) {
                self.attempt(|code| code.add_to_address(operation, a, b, output));
            }
        }
        match (operation, b.number()) {
            (Sub, None) => self.offer_reversed_subtraction(a, b, output),
            (And, Some(mask @ (0xFF | 0xFFFF))) if !a.is_volatile => {
                let low = a.cut(Width::holding(mask));
                if low.width.mask() == mask && !(low.at.is_memory() && output.at.is_memory()) {
                    self.attempt(|code| code.copy(low, output));
                }
            }
            _ => {}
        }
    }

    fn combine(&mut self, operation: Operation, a: Value, b: Value, output: Value) -> Option<()> {
        let is_doubled = a == b && a.register().is_some() && a.width == output.width;
        let needed = if is_doubled { 0 } else { b.units() };
        let work = self.work_register(Class::Data, a, output, needed)?;
        // Bits that are clear both before and after need not take part.
        let width = match operation {
            And => a.fits(),
            Or | Eor => b.fits(),
            _ => a.fits().max(output.fits()),
        };
        self.load(a, work, output.width)?;
        self.apply(operation, width.max(b.cut(width).width), b, work.into())?;
        self.store(work, output)
    }

    fn offer_reversed_subtraction(&mut self, a: Value, b: Value, output: Value) {
        let width = output.width;
        if a.number() == Some(0) && output.at.is_memory() && (b.at, b.width) == (output.at, width) {
            self.attempt(|code| code.unary(Neg, width, output.at));
        }
        self.attempt(|code| {
            let work = code.work_register(Class::Data, b, output, a.units())?;
            code.load(b, work, width)?;
            if a.number() == Some(width.mask()) {
                code.unary(Not, width, work)?;
            } else {
                code.unary(Neg, width, work)?;
                code.apply(Add, width, a, work.into())?;
            }
            code.store(work, output)
        });
    }

    /// Combines `value` into `target`, which is a data register or memory.
    fn apply(
        &mut self,
        operation: Operation,
        width: Width,
        value: Value,
        target: Operand,
    ) -> Option<()> {
        if let Some(number) = value.number().map(|number| width.signed(number)) {
            if number == 0 && operation != And {
                return Some(());
            }
            if let Some(short) = short_form(operation, width, number, target) {
                return self.push(short);
            }
        }
        let source = self.source(value, width)?;
        self.binary(operation, width, source, target).or_else(|| {
            let register = self.in_data_register(Value::new(source, width), width)?;
            self.binary(operation, width, register, target)
        })
    }

    fn add_to_address(
        &mut self,
        operation: Operation,
        a: Value,
        b: Value,
        output: Value,
    ) -> Option<()> {
        let width = output.width;
        if let (Operand::Immediate(address), Add, Long) = (a.at, operation, a.width)
            && is_beside_base(address, self.environment)
        {
            let sum = self.beside_base(address, b)?;
            return self.binary(Lea, Long, sum, output.at);
        }
        let work = self.work_register(Class::Address, a, output, b.units())?;
        let number = b.number().map(|number| width.signed(number));
        let offset = number.map(|it| if operation == Add { it } else { it.wrapping_neg() });
        if let Some(offset) = offset.filter(|&offset| fits_signed(offset, Word)) {
            let base = a.register().filter(|it| it.is_address() && a.width == width);
            if base.is_none() {
                self.load(a, work, width)?;
            }
            self.push(displace(base.unwrap_or(work), offset, work))?;
        } else {
            let reach = offset_width(b).min(width);
            self.load(a, work, width)?;
            let source = self.source(b, reach)?;
            self.binary(operation, reach, source, work)?;
        }
        self.store(work, output)
    }

    /// `operation` is `Add` or `Sub`; each double is its low cell, then its high one.
    pub fn double(
        &mut self,
        operation: Operation,
        width: Width,
        inputs: &[Value],
        outputs: &[Value],
    ) -> Option<()> {
        let &[a_low, a_high, b_low, b_high] = inputs else { return None };
        let needed = b_low.units() | b_high.units();
        let low = self.work_register(Class::Data, a_low, outputs[0], needed | a_high.units())?;
        self.load(a_low, low, width)?;
        let high = self.work_register(Class::Data, a_high, outputs[1], needed | low.units(Long))?;
        self.load(a_high, high, width)?;
        let b_high = self.in_data_register(b_high, width)?;
        let b_low = self.source(b_low, width)?;
        self.binary(operation, width, b_low, low)?;
        self.binary(if operation == Add { Addx } else { Subx }, width, b_high, high)?;
        self.move_all(&[low, high].map(|register| Value::new(register, width)), outputs)
    }
}

/// Sets the address register `to` to `from` plus a signed word.
pub fn displace(from: Register, offset: i32, to: Register) -> M68000 {
    match short_form(Add, Long, offset, to.into()) {
        Some(quick) if from == to => quick,
        _ if offset == 0 => M68000::new(Move, Long, from, to),
        _ => M68000::new(Lea, Long, Operand::Displaced(Expr::number(offset), from), to),
    }
}

/// An instruction that applies the constant `number` without holding all of it.
fn short_form(operation: Operation, width: Width, number: i32, target: Operand) -> Option<M68000> {
    let in_register = target.is_data_register();
    let is_long = in_register && width == Long && !fits_signed(number, Byte);
    let bit =
        |operation, mask: i32| M68000::new(operation, Long, mask.trailing_zeros() as i32, target);
    Some(match (operation, number) {
        (Add, 1..=8) | (Sub, -8..=-1) => M68000::new(Addq, width, number.abs(), target),
        (Sub, 1..=8) | (Add, -8..=-1) => M68000::new(Subq, width, number.abs(), target),
        (Eor, -1) => M68000::unary(Not, width, target),
        (Eor, 0xFF) if in_register => M68000::unary(Not, Byte, target),
        (Eor, 0xFFFF) if in_register => M68000::unary(Not, Word, target),
        (And, -0x100) if in_register => M68000::unary(Clr, Byte, target),
        (And, -0x10000) if in_register => M68000::unary(Clr, Word, target),
        (And, -0x10000..0) if in_register && width == Long => {
            M68000::new(And, Word, Word.signed(number as u32), target)
        }
        (And, _) if is_long && number.count_zeros() == 1 => bit(Bclr, !number),
        (Or, _) if is_long && number.count_ones() == 1 => bit(Bset, number),
        (Eor, _) if is_long && number.count_ones() == 1 => bit(Bchg, number),
        _ => return None,
    })
}
