//! Shifts. A long shift one way is often quicker as a move of bytes and a short shift back.

use forthcast_targets::Width;
use forthcast_targets::asm::Symbol;
use forthcast_targets::z80::{Alu, Condition, Pair, Plain, Register, Rotation, Z80, units};

use super::code::{Code, with_a};
use super::value::{Byte, Value, halves};
use super::ways::Ways;
use crate::arithmetic::Binary;

const A: Register = Register::A;

pub fn shift(ways: &mut Ways, binary: Binary, width: Width, a: Value, count: Value, to: Value) {
    let kind = match binary {
        Binary::ShiftLeft => Rotation::Sla,
        Binary::ShiftRightSigned if a.bounds.greatest >= width.sign_bit() => Rotation::Sra,
        _ => Rotation::Srl,
    };
    let is_byte = width == Width::Byte || kind == Rotation::Srl && a.top() == Byte::ZERO;
    let Some(count) = count.low.as_number().map(u32::from) else {
        return by_variable(ways, kind, is_byte, a, count, to);
    };
    let count = count.min(if kind == Rotation::Sra { width.bits() - 1 } else { 16 });
    match (kind, count) {
        (_, 0) => ways.offer(|code| code.copy(to, a)),
        (_, 16) => ways.offer(|code| code.copy(to, Value::number(0))),
        _ if is_byte => of_byte(ways, kind, a.low, count, [to.low, to.high]),
        (Rotation::Sla, 8..) => of_byte(ways, kind, a.low, count - 8, [to.high, to.low]),
        (Rotation::Srl, 8..) => of_byte(ways, kind, a.high, count - 8, [to.low, to.high]),
        (_, 8..) => ways.offer(|code| {
            code.get(A, a.high);
            code.shift_a(kind, count - 8);
            code.put(to.low, A);
            if !to.is_narrow() {
                code.shift_a(kind, if count == 15 { 0 } else { 7 });
                code.put(to.high, A);
            }
        }),
        (Rotation::Sla, _) => word_left(ways, a, count, to),
        _ => word_right(ways, kind, a, count, to),
    }
    if (3..8).contains(&count) && !is_byte {
        by_variable(ways, kind, is_byte, a, Value::number(count as u16), to);
    }
}

/// Shifts by one, and jumps if the carry then meets `condition`.
pub fn shift_out(
    ways: &mut Ways,
    left: bool,
    a: Value,
    to: Value,
    condition: Condition,
    target: Symbol,
) {
    let kind = if left { Rotation::Sla } else { Rotation::Srl };
    ways.offer(|code| {
        if to.is_narrow() {
            let work = to.low.as_register().filter(|_| to.low.has_bits()).unwrap_or(A);
            code.get(work, a.low);
            code.emit(if left && work == A {
                with_a(Alu::Add)
            } else {
                Z80::Rotate(kind, work.into())
            });
            code.put(to.low, work);
        } else {
            let pair = code.work_pair(a, to, |pair| !pair.is_index());
            code.get_pair(pair, a);
            code.shift_pair(kind, pair);
            code.put_pair(to, pair);
        }
        code.end_with(code.jump(Some(condition), target));
    });
}

/// Shifts a byte into `to`, and clears `other`.
fn of_byte(ways: &mut Ways, kind: Rotation, from: Byte, count: u32, [to, other]: [Byte; 2]) {
    if count == 0 || to.has_bits() && count < 3 {
        ways.offer(|code| {
            code.copy_byte(to, from);
            if count > 0 {
                let operand = code.write(to);
                code.repeat(count, &[Z80::Rotate(kind, operand)]);
            }
            code.copy_byte(other, Byte::ZERO);
        });
    }
    ways.offer(|code| {
        code.get(A, from);
        code.shift_a(kind, count);
        code.put(to, A);
        code.copy_byte(other, Byte::ZERO);
    });
}

fn word_left(ways: &mut Ways, a: Value, count: u32, to: Value) {
    in_pair(ways, Rotation::Sla, a, count, to);
    if a.top() == Byte::ZERO {
        // Rotating the byte leaves the bits of both halves in their places, to be parted by a mask.
        ways.offer(|code| {
            let pair = code.work_pair(a, to, |_| true);
            let [low, high] = halves(pair);
            code.get(A, a.low);
            code.rotate_a_left(count);
            code.ld(high, A);
            code.alu(Alu::And, Byte::number(0xFF << count));
            code.ld(low, A);
            code.emit(Z80::Alu(Alu::Xor, high.into()));
            code.ld(high, A);
            code.put_pair(to, pair);
        });
    }
    if count == 7 {
        ways.offer(|code| {
            for byte in [a.high, a.low] {
                code.get(A, byte);
                code.emit(Plain::Rra);
            }
            code.put(to.high, A);
            code.ld_number(A, 0);
            code.emit(Plain::Rra);
            code.put(to.low, A);
        });
    }
    if count >= 5 {
        ways.offer(|code| {
            let pair = code.work_pair(a, to, |pair| !pair.is_index());
            let [low, high] = halves(pair);
            let [srl, rr] = one_bit(Rotation::Srl, pair);
            code.get_pair(pair, a);
            code.emit(with_a(Alu::Xor));
            code.repeat(8 - count, &[srl, rr, Plain::Rra.into()]);
            code.ld(high, low);
            code.ld(low, A);
            code.put_pair(to, pair);
        });
    }
}

fn word_right(ways: &mut Ways, kind: Rotation, a: Value, count: u32, to: Value) {
    in_pair(ways, kind, a, count, to);
    ways.offer(|code| {
        let dying = a.high.as_register().filter(|it| it.units() & code.live == 0);
        let own = to.high.as_register().into_iter().chain(dying);
        let high = own.into_iter().find(|it| !it.pair().is_index());
        let high = high.unwrap_or_else(|| code.spare_register(units::A));
        code.get(high, a.high);
        code.get(A, a.low);
        code.repeat(count, &[Z80::Rotate(kind, high.into()), Plain::Rra.into()]);
        code.put(to.low, A);
        code.put(to.high, high);
    });
    if count >= 4 {
        ways.offer(|code| {
            let double = Z80::AddPair(Pair::Hl, Pair::Hl);
            code.get_pair(Pair::Hl, a);
            if to.is_narrow() {
                code.repeat(8 - count, &[double]);
                return code.put(to.low, Register::H);
            }
            if kind == Rotation::Sra {
                code.emit_all([double, with_a(Alu::Sbc)]);
                code.repeat(7 - count, &[double, Plain::Rla.into()]);
            } else {
                code.emit(with_a(Alu::Xor));
                code.repeat(8 - count, &[double, Plain::Rla.into()]);
            }
            code.ld(Register::L, Register::H);
            code.ld(Register::H, A);
            code.put_pair(to, Pair::Hl);
        });
    }
}

/// A bit at a time, in the pair that suits the operands and in HL.
fn in_pair(ways: &mut Ways, kind: Rotation, a: Value, count: u32, to: Value) {
    ways.offer(|code| {
        let pair = code.work_pair(a, to, |pair| kind == Rotation::Sla || !pair.is_index());
        code.get_pair(pair, a);
        (0..count).for_each(|_| code.shift_pair(kind, pair));
        code.put_pair(to, pair);
    });
    if kind == Rotation::Sla && to.as_pair() != Some(Pair::Hl) {
        ways.offer(|code| {
            code.get_pair(Pair::Hl, a);
            (0..count).for_each(|_| code.shift_pair(kind, Pair::Hl));
            code.put_pair(to, Pair::Hl);
        });
    }
}

fn by_variable(ways: &mut Ways, kind: Rotation, is_byte: bool, a: Value, count: Value, to: Value) {
    let count = if count.bounds.greatest > 0xFF { count.low_only() } else { count };
    if ways.has_z80n() && !(is_byte && kind == Rotation::Sra) {
        ways.offer(|code| {
            code.move_all(&[Pair::De.into(), Register::B.into()], &[a, count]);
            // The barrel shifter takes the count modulo 32.
            if count.bounds.greatest >= 32 {
                code.ld(A, Register::B);
                code.alu(Alu::Cp, Byte::number(16));
                code.unless(Condition::Carry, 99, |code| code.ld_number(Register::B, 16));
            }
            code.emit(match kind {
                Rotation::Sla => Plain::Bsla,
                Rotation::Sra => Plain::Bsra,
                _ => Plain::Bsrl,
            });
            code.put_pair(to, Pair::De);
        });
    }
    let work: Value = if is_byte { A.into() } else { Pair::Hl.into() };
    let own = count.low.as_register().filter(|it| it.units() & work.units() == 0);
    let others = [own.unwrap_or(Register::E), A].into_iter().take(2 - usize::from(is_byte));
    for counter in [Register::B].into_iter().chain(others) {
        ways.offer(|code| {
            code.move_all(&[work, counter.into()], &[a, count]);
            let rounds = (count.bounds.least + count.bounds.greatest.min(8)) / 2;
            code.count_rounds(counter, count.bounds.least == 0, rounds, |code| match is_byte {
                true => code.shift_a(kind, 1),
                false => code.shift_pair(kind, Pair::Hl),
            });
            if is_byte {
                code.put(to.low, A);
                code.copy_byte(to.high, Byte::ZERO);
            } else {
                code.put_pair(to, Pair::Hl);
            }
        });
    }
}

fn one_bit(kind: Rotation, pair: Pair) -> [Z80; 2] {
    let [low, high] = halves(pair);
    match kind {
        Rotation::Sla => [Z80::Rotate(kind, low.into()), Z80::Rotate(Rotation::Rl, high.into())],
        _ => [Z80::Rotate(kind, high.into()), Z80::Rotate(Rotation::Rr, low.into())],
    }
}

impl Code<'_> {
    fn shift_pair(&mut self, kind: Rotation, pair: Pair) {
        if kind == Rotation::Sla && (pair == Pair::Hl || pair.is_index()) {
            self.emit(Z80::AddPair(pair, pair));
        } else {
            self.emit_all(one_bit(kind, pair));
        }
    }

    fn shift_a(&mut self, kind: Rotation, count: u32) {
        match (kind, count) {
            (Rotation::Sra, 7..) => self.emit_all([with_a(Alu::Add), with_a(Alu::Sbc)]),
            (Rotation::Sra, _) | (Rotation::Srl, ..=1) => {
                self.repeat(count, &[Z80::Rotate(kind, A.into())]);
            }
            (_, 8..) => self.emit(with_a(Alu::Xor)),
            (Rotation::Sla, ..=4) => self.repeat(count, &[with_a(Alu::Add)]),
            (Rotation::Sla, _) => {
                self.rotate_a_left(count);
                self.alu(Alu::And, Byte::number(0xFF << count));
            }
            _ => {
                self.rotate_a_left(8 - count);
                self.alu(Alu::And, Byte::number(0xFF >> count));
            }
        }
    }

    fn rotate_a_left(&mut self, count: u32) {
        match count {
            4 if self.has_z80n() => self.emit(Plain::Swapnib),
            ..=3 => self.repeat(count, &[Plain::Rlca.into()]),
            _ => self.repeat(8 - count, &[Plain::Rrca.into()]),
        }
    }
}
