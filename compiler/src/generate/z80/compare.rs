//! Tests: code that sets the flags, and then a jump on them or a Forth flag made from them.

use forthcast_targets::Width;
use forthcast_targets::asm::Symbol;
use forthcast_targets::z80::Condition::{self, Carry, Minus, NoCarry, NotZero, Plus, Zero};
use forthcast_targets::z80::{Alu, Pair, Plain, Register, Z80, units};

use super::arithmetic::orders;
use super::code::{Code, with_a};
use super::value::{Byte, Value};
use super::ways::Ways;
use crate::arithmetic::Relation;
use crate::generate::step::Test;

const A: Register = Register::A;

/// How often, in a hundred, the first bytes of two words settle their comparison.
const SETTLED_EARLY: i32 = 85;

/// How the flags show that a test holds.
#[derive(Clone, Copy)]
struct Verdict {
    condition: Condition,
    /// The flag was set from what is in A.
    from_a: bool,
}

fn when(condition: Condition) -> Verdict {
    Verdict { condition, from_a: false }
}

const A_IS_ZERO: Verdict = Verdict { condition: Zero, from_a: true };

/// Takes strategies that set the flags, and completes each.
struct Tests<'t, 'a, 'b> {
    ways: &'t mut Ways<'a, 'b>,
    conclude: &'t dyn Fn(&mut Code, Verdict),
    /// The strategies test the opposite of what is wanted.
    negated: bool,
}

pub fn branch(ways: &mut Ways, test: Test, width: Width, [a, b]: [Value; 2], target: Symbol) {
    let conclude = &|code: &mut Code, verdict: Verdict| {
        code.end_with(code.jump(Some(verdict.condition), target));
    };
    Tests { ways, conclude, negated: false }.test(test, width, a, b);
}

pub fn flag(ways: &mut Ways, test: Test, width: Width, [a, b]: [Value; 2], truth: u32, to: Value) {
    let is_mask = truth != 1;
    let conclude = &|code: &mut Code, Verdict { mut condition, from_a }| {
        if from_a && matches!(condition, Minus | Plus) {
            code.emit(Plain::Rla);
            condition = if condition == Minus { Carry } else { NoCarry };
        } else if from_a {
            // One test sets the carry for a zero, the other for all else. A 0 or 1 comes quickest
            // from a carry that is clear.
            match (condition == Zero) == is_mask {
                true => code.alu(Alu::Sub, Byte::number(1)),
                false => code.alu(Alu::Add, Byte::number(0xFF)),
            }
            condition = if is_mask { Carry } else { NoCarry };
        }
        let result = match condition {
            Carry | NoCarry => {
                if is_mask != (condition == Carry) {
                    code.emit(Plain::Ccf);
                }
                code.emit(with_a(Alu::Sbc));
                code.combine(Alu::Add, Byte::number(u8::from(!is_mask)));
                A
            }
            _ => {
                let result = to.low.as_register().filter(|_| to.is_narrow()).unwrap_or(A);
                let make_true = if is_mask { Z80::Dec } else { Z80::Inc };
                code.ld_number(result, 0);
                code.unless(condition.negated(), 50, |code| code.emit(make_true(result.into())));
                result
            }
        };
        code.put(to.low, result);
        if is_mask { code.put(to.high, result) } else { code.copy_byte(to.high, Byte::ZERO) }
    };
    Tests { ways, conclude, negated: false }.test(test, width, a, b);
}

impl Tests<'_, '_, '_> {
    fn offer(&mut self, strategy: impl FnOnce(&mut Code) -> Verdict) {
        self.ways.offer(|code| {
            let mut verdict = strategy(code);
            if self.negated {
                verdict.condition = verdict.condition.negated();
            }
            (self.conclude)(code, verdict);
        });
    }

    fn test(&mut self, test: Test, width: Width, a: Value, b: Value) {
        use Relation::*;
        let Test::Compare(relation) = test else {
            self.negated = test == Test::AnyBits;
            return self.no_bits(a, b);
        };
        self.negated = matches!(relation.unsigned(), NotEqual | AboveOrEqual | BelowOrEqual);
        let half = |value: Value| {
            [value.bounds.least, value.bounds.greatest].map(|bound| bound >= width.sign_bit())
        };
        let signed = relation.is_signed() && (half(a) != half(b) || half(a) == [false, true]);
        let greatest = if signed { width.sign_bit() - 1 } else { width.mask() };
        match (relation.unsigned(), b.as_number()) {
            (Equal | NotEqual, _) => self.equal(a, b),
            (Below | AboveOrEqual, _) => self.less(signed, width, a, b),
            (_, Some(number)) if u32::from(number) != greatest => {
                self.negated ^= true;
                let next = u32::from(number).wrapping_add(1) & width.mask();
                self.less(signed, width, a, Value::number(next as u16));
            }
            _ => self.less(signed, width, b, a),
        }
    }

    fn equal(&mut self, a: Value, b: Value) {
        if a.top() == b.top() {
            return self.equal_bytes(a.low, b.low);
        }
        for (a, b) in orders(a, b) {
            self.offer(|code| {
                let b = code.beside_a(Value { high: b.top(), ..b });
                code.compare_bytes(a.low, b.low);
                code.unless(NotZero, SETTLED_EARLY, |code| code.compare_bytes(a.high, b.high));
                when(Zero)
            });
            if b.top() == Byte::ZERO && b.low != Byte::ZERO {
                self.offer(|code| {
                    let (a, b) = (code.beside_a(a), code.beside_a(b.low_only()));
                    code.get(A, a.low);
                    code.combine(Alu::Sub, b.low);
                    code.alu(Alu::Or, a.high);
                    A_IS_ZERO
                });
            }
        }
        match b.as_number() {
            Some(number @ (0 | 0xFFFF)) => self.offer(|code| {
                let a = code.beside_a(a);
                code.get(A, a.low);
                code.alu(if number == 0 { Alu::Or } else { Alu::And }, a.high);
                code.combine(Alu::Add, Byte::number(u8::from(number != 0)));
                A_IS_ZERO
            }),
            _ => {
                self.in_hl(a, b, false, Zero);
                self.in_hl(b, a, false, Zero);
            }
        }
    }

    fn equal_bytes(&mut self, a: Byte, b: Byte) {
        for (a, b) in orders(Value::new(a, Byte::ZERO), Value::new(b, Byte::ZERO)) {
            self.offer(|code| {
                let b = code.beside_a(b);
                code.compare_bytes(a.low, b.low);
                Verdict { condition: Zero, from_a: b.low == Byte::ZERO }
            });
            if b.low != Byte::ZERO {
                self.offer(|code| {
                    let b = code.beside_a(b);
                    code.get(A, a.low);
                    code.combine(Alu::Sub, b.low);
                    A_IS_ZERO
                });
            }
        }
        let (Byte::Register(register), Some(number @ (0 | 1 | 0xFF))) = (a, b.as_number()) else {
            return;
        };
        self.offer(|code| {
            let operand = code.read(a);
            match number {
                0 => code.restoring(register.units(), |code| {
                    code.emit_all([Z80::Inc(operand), Z80::Dec(operand)]);
                }),
                1 => code.emit(Z80::Dec(operand)),
                _ => code.emit(Z80::Inc(operand)),
            }
            Verdict { condition: Zero, from_a: register == A }
        });
    }

    fn less(&mut self, signed: bool, width: Width, a: Value, b: Value) {
        if width == Width::Byte || !signed && a.top() == b.top() {
            return self.less_bytes(signed, a.low, b.low);
        }
        if b.low == Byte::ZERO {
            return self.less_bytes(signed, a.high, b.high);
        }
        self.offer(|code| {
            let b = code.beside_a(Value { high: b.top(), ..b });
            code.get(A, a.low);
            code.alu(Alu::Cp, b.low);
            code.get(A, a.high);
            code.alu(Alu::Sbc, b.high);
            code.is_less(signed, A)
        });
        self.in_hl(a, b, signed, Carry);
        if signed {
            self.less_by_signs(a, b);
        } else if let Some(number) = b.as_number() {
            let negated = Value::number(number.wrapping_neg());
            for (a, b) in [(a, negated), (negated, a)] {
                self.offer(|code| {
                    code.add_into(Pair::Hl, a, b, 0);
                    when(NoCarry)
                });
            }
        }
    }

    /// Corrects the sign of a difference by the operands' signs: simplest if one is known.
    fn less_by_signs(&mut self, a: Value, b: Value) {
        let is_positive = |value: Value| value.bounds.greatest < 0x8000;
        let is_turned = is_positive(a) && !is_positive(b);
        self.offer(|code| {
            let (mut a, mut b) = (code.beside_a(a), code.beside_a(b));
            if is_turned {
                // a < b unless b - a - 1 is negative.
                (a, b) = (b, a);
                code.emit(Plain::Scf);
            }
            code.get(A, a.low);
            code.alu(if is_turned { Alu::Sbc } else { Alu::Cp }, b.low);
            code.get(A, a.high);
            code.alu(Alu::Sbc, b.high);
            if is_positive(b) {
                code.alu(Alu::Or, a.high);
            } else if b.bounds.least >= 0x8000 {
                code.alu(Alu::And, a.high);
            } else {
                code.emit(Plain::Rra);
                code.alu(Alu::Xor, a.high);
                code.alu(Alu::Xor, b.high);
            }
            Verdict { condition: if is_turned { Plus } else { Minus }, from_a: true }
        });
    }

    fn less_bytes(&mut self, signed: bool, a: Byte, b: Byte) {
        match (signed, b.as_number()) {
            (true, Some(0)) => return self.bit_is_set(a, 7),
            (false, Some(1)) => return self.equal_bytes(a, Byte::ZERO),
            (true, Some(number)) => {
                return self.offer(|code| {
                    code.get(A, a);
                    code.alu(Alu::Xor, Byte::number(0x80));
                    code.alu(Alu::Cp, Byte::number(number ^ 0x80));
                    when(Carry)
                });
            }
            _ => {}
        }
        self.offer(|code| {
            let b = code.beside_a(Value::new(b, Byte::ZERO));
            code.get(A, a);
            code.alu(if signed { Alu::Sub } else { Alu::Cp }, b.low);
            code.is_less(signed, A)
        });
        if !signed && b.as_number().is_none() {
            // b - a - 1 does not borrow.
            self.offer(|code| {
                let a = code.beside_a(Value::new(a, Byte::ZERO));
                code.get(A, b);
                code.emit(Plain::Scf);
                code.alu(Alu::Sbc, a.low);
                when(NoCarry)
            });
        }
    }

    /// Compares by `sbc hl`. Adding the operand back restores HL and gives the same flags.
    fn in_hl(&mut self, a: Value, b: Value, signed: bool, condition: Condition) {
        self.offer(|code| {
            let restores = a.as_pair() == Some(Pair::Hl) && code.live & units::HL != 0;
            let mut verdict = when(condition);
            code.restoring(if restores { units::HL } else { 0 }, |code| {
                let pair = code.subtract_in_hl(a, b, 0);
                if signed {
                    verdict = code.is_less(true, Register::H);
                }
                code.repeat(restores.into(), &[Z80::AddPair(Pair::Hl, pair)]);
            });
            verdict
        });
    }

    fn no_bits(&mut self, a: Value, b: Value) {
        let (a, b) = match (a.top() == Byte::ZERO || b.top() == Byte::ZERO, b.low == Byte::ZERO) {
            (true, _) => (a.low_only(), b.low_only()),
            (_, true) => (Value::new(a.high, Byte::ZERO), Value::new(b.high, Byte::ZERO)),
            _ => (a, b),
        };
        for (a, b) in orders(a, b) {
            self.offer(|code| {
                let b = code.beside_a(b);
                code.get(A, a.low);
                code.alu(Alu::And, b.low);
                if b.high != Byte::ZERO {
                    code.unless(NotZero, 50, |code| {
                        code.get(A, a.high);
                        code.alu(Alu::And, b.high);
                    });
                }
                A_IS_ZERO
            });
        }
        if let Some(mask @ ..=0xFF) = b.as_number().filter(|mask| mask.is_power_of_two()) {
            self.negated ^= true;
            self.bit_is_set(a.low, mask.trailing_zeros() as u8);
        }
    }

    fn bit_is_set(&mut self, byte: Byte, bit: u8) {
        if bit == 0 || bit == 7 {
            self.offer(|code| {
                code.get(A, byte);
                code.emit(if bit == 0 { Plain::Rrca } else { Plain::Rlca });
                when(Carry)
            });
        }
        if bit == 7 && byte == Byte::Register(A) {
            self.offer(|code| {
                code.compare_bytes(byte, Byte::ZERO);
                when(Minus)
            });
        }
        if byte.has_bits() {
            self.offer(|code| {
                let operand = code.read(byte);
                code.emit(Z80::Bit(bit, operand));
                when(NotZero)
            });
        }
    }
}

impl Code<'_> {
    /// Sets the zero flag if they are equal, and leaves `a` in A.
    fn compare_bytes(&mut self, a: Byte, b: Byte) {
        self.get(A, a);
        if b == Byte::ZERO {
            self.test_a();
        } else {
            self.alu(Alu::Cp, b);
        }
    }

    /// Reads the flags of a subtraction whose top byte is in `difference`.
    fn is_less(&mut self, signed: bool, difference: Register) -> Verdict {
        if !signed {
            return when(Carry);
        }
        self.unless(Condition::Odd, 99, |code| {
            code.ld(A, difference);
            code.alu(Alu::Xor, Byte::number(0x80));
        });
        when(Minus)
    }
}
