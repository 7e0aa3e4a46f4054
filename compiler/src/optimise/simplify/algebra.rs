//! Identities of arithmetic. Constants go to the right and to the outside, where they meet and
//! fold, and where an address can take them as a displacement. No rule makes worse code.

use super::builder::{Builder, Form, padded};
use crate::arithmetic::Binary::{self, *};
use crate::arithmetic::Paired;
use crate::ir::Arg::{self, Address, Number};
use crate::ir::Value;

impl Builder<'_> {
    pub fn binary(&mut self, binary: Binary, a: Arg, b: Arg) -> Arg {
        // Values sort before addresses, and addresses before numbers.
        let (a, b) = if binary.commutes() && a.is_constant() && b < a { (b, a) } else { (a, b) };
        if let (Number(a), Number(b)) = (a, b) {
            return Number(binary.apply(a, b, self.cell));
        }
        let simpler = match binary {
            Add => self.add(a, b),
            Subtract => self.subtract(a, b),
            Multiply => self.multiply(a, b),
            And | Or | Xor => self.bitwise(binary, a, b),
            ShiftLeft | ShiftRight | ShiftRightSigned => self.shift(binary, a, b),
        };
        simpler.unwrap_or_else(|| self.make(Form::Binary(binary, a, b))[0])
    }

    /// `(a inner b) outer c`
    fn nested(&mut self, a: Arg, inner: Binary, b: Arg, outer: Binary, c: Arg) -> Arg {
        let first = self.binary(inner, a, b);
        self.binary(outer, first, c)
    }

    /// `a outer (b inner c)`
    fn nested_right(&mut self, a: Arg, outer: Binary, b: Arg, inner: Binary, c: Arg) -> Arg {
        let second = self.binary(inner, b, c);
        self.binary(outer, a, second)
    }

    fn add(&mut self, a: Arg, b: Arg) -> Option<Arg> {
        let folds =
            |c: Arg| c.is_constant() && b.is_constant() && (c.number().or(b.number())).is_some();
        Some(match (self.form(a), self.form(b), a, b) {
            (.., Number(0)) => a,
            (.., Address(object, offset), Number(n)) => {
                Address(object, self.cell.signed((offset as u32).wrapping_add(n)))
            }
            (Form::Binary(Add, x, c), ..) if folds(c) => self.nested_right(x, Add, c, Add, b),
            (Form::Binary(Subtract, c, x), ..) if folds(c) => self.nested(c, Add, b, Subtract, x),
            (Form::Binary(Subtract, x, y), ..) if y == b => x,
            (_, Form::Binary(Subtract, x, y), ..) if y == a => x,
            (Form::Binary(Subtract, Number(0), x), ..) => self.binary(Subtract, b, x),
            (_, Form::Binary(Subtract, Number(0), x), ..) => self.binary(Subtract, a, x),
            _ if b.is_constant() => return None,
            _ if a == b => self.binary(ShiftLeft, a, Number(1)),
            _ => match (self.offset_sum(a), self.offset_sum(b)) {
                (Some((x, c)), _) => self.nested(x, Add, b, Add, c),
                (_, Some((y, c))) => self.nested(a, Add, y, Add, c),
                _ => return self.commuted(Add, a, b),
            },
        })
    }

    /// A value plus a constant, which nothing else uses.
    fn offset_sum(&self, arg: Arg) -> Option<(Arg, Arg)> {
        match self.sole_form(arg) {
            Form::Binary(Add, x @ Arg::Value(_), c) if c.is_constant() && self.is_local(arg) => {
                Some((x, c))
            }
            _ => None,
        }
    }

    fn subtract(&mut self, a: Arg, b: Arg) -> Option<Arg> {
        let all = self.cell.mask();
        Some(match (self.form(a), self.form(b), a, b) {
            _ if a == b => Number(0),
            (.., Number(n)) => self.binary(Add, a, Number(n.wrapping_neg() & all)),
            (.., Address(one, x), Address(other, y)) if one == other => {
                Number(x.wrapping_sub(y) as u32 & all)
            }
            (Form::Binary(Add, x, y), ..) if x == b => y,
            (Form::Binary(Add, x, y), ..) if y == b => x,
            (Form::Binary(Add, x, c @ Address(one, _)), _, _, Address(other, _))
                if one == other =>
            {
                self.nested_right(x, Add, c, Subtract, b)
            }
            (Form::Binary(Add, x, y), Form::Binary(Add, z, w), ..) if x == z => {
                self.binary(Subtract, y, w)
            }
            (Form::Binary(Add, x, y), Form::Binary(Add, z, w), ..) if y == w => {
                self.binary(Subtract, x, z)
            }
            (_, Form::Binary(Add, x, y), ..) if x == a => self.binary(Subtract, Number(0), y),
            (_, Form::Binary(Subtract, x, y), ..) if x == a => y,
            (_, Form::Binary(Subtract, Number(0), y), ..) => self.binary(Add, a, y),
            (_, Form::Flag(test, when_true, x, y), ..)
                if when_true == all && self.uses_of(b) <= 1 =>
            {
                let bit = self.flag(test, 1, x, y);
                self.binary(Add, a, bit)
            }
            _ => match (self.offset_sum(a), self.offset_sum(b)) {
                (Some((x, c)), _) => self.nested(x, Subtract, b, Add, c),
                (_, Some((y, c @ Number(_)))) if a.is_constant() => {
                    self.nested(a, Subtract, c, Subtract, y)
                }
                (_, Some((y, c @ Number(_)))) => self.nested(a, Subtract, y, Subtract, c),
                _ => return None,
            },
        })
    }

    fn multiply(&mut self, a: Arg, b: Arg) -> Option<Arg> {
        let Number(n) = b else { return self.commuted(Multiply, a, b) };
        Some(match self.sole_form(a) {
            _ if n == 0 => b,
            _ if n == self.cell.mask() => self.binary(Subtract, Number(0), a),
            _ if n.is_power_of_two() => self.binary(ShiftLeft, a, Number(n.ilog2())),
            Form::Binary(inner @ (Multiply | ShiftLeft), x, c @ Number(_)) => {
                self.nested_right(x, Multiply, b, inner, c)
            }
            Form::Binary(Add, x, c @ Number(_)) => self.distribute(x, c, Multiply, b),
            _ => return None,
        })
    }

    /// `(x + c) scale n` is `(x scale n) + (c scale n)`.
    fn distribute(&mut self, x: Arg, c: Arg, scale: Binary, n: Arg) -> Arg {
        let offset = self.binary(scale, c, n);
        self.nested(x, scale, n, Add, offset)
    }

    fn bitwise(&mut self, binary: Binary, a: Arg, b: Arg) -> Option<Arg> {
        let all = self.cell.mask();
        Some(match (binary, self.form(a), b) {
            (Xor, ..) if a == b => Number(0),
            _ if a == b => a,
            (And, _, Number(0)) => b,
            (_, _, Number(0)) => a,
            (And, _, Number(n)) if n == all => a,
            (Or, _, Number(n)) if n == all => b,
            (_, Form::Binary(inner, x, c @ Number(_)), Number(_)) if inner == binary => {
                self.nested_right(x, binary, c, binary, b)
            }
            (And, Form::Flag(test, when_true, x, y), Number(1))
                if when_true == 1 || self.uses_of(a) <= 1 =>
            {
                self.flag(test, 1, x, y)
            }
            (Xor, Form::Flag(test, when_true, x, y), Number(n))
                if n == when_true && self.uses_of(a) <= 1 =>
            {
                self.flag(test.negated(), when_true, x, y)
            }
            (Xor, Form::Binary(Xor, x, y), _) if x == b => y,
            (Xor, Form::Binary(Xor, x, y), _) if y == b => x,
            _ => return self.commuted(binary, a, b),
        })
    }

    fn shift(&mut self, binary: Binary, a: Arg, b: Arg) -> Option<Arg> {
        let bits = self.cell.bits();
        let count = match (a, b) {
            (Number(0), _) => return Some(a),
            (_, Number(count)) => count & 0xFF,
            _ => return None,
        };
        Some(match (binary, self.sole_form(a)) {
            _ if count == 0 => a,
            (ShiftRightSigned, _) if count >= bits => self.binary(binary, a, Number(bits - 1)),
            _ if count >= bits => Number(0),
            _ if b != Number(count) => self.binary(binary, a, Number(count)),
            (_, Form::Binary(inner, x, Number(first))) if inner == binary => {
                self.binary(binary, x, Number(first + count))
            }
            (ShiftLeft, Form::Binary(Multiply, x, c @ Number(_))) => {
                self.nested_right(x, Multiply, c, ShiftLeft, b)
            }
            (ShiftLeft, Form::Binary(Add, x, c @ Number(_))) => self.distribute(x, c, ShiftLeft, b),
            (ShiftLeft, Form::Binary(ShiftRight | ShiftRightSigned, x, first)) if first == b => {
                self.nested_right(x, And, Number(self.cell.mask()), ShiftLeft, b)
            }
            (ShiftRight, Form::Binary(ShiftLeft, x, first)) if first == b => {
                self.binary(And, x, Number(self.cell.mask() >> count))
            }
            _ => return None,
        })
    }

    /// The same operation with its operands the other way round, if that is already computed.
    fn commuted(&mut self, binary: Binary, a: Arg, b: Arg) -> Option<Arg> {
        self.existing(Form::Binary(binary, b, a)).map(|results| results[0])
    }

    pub fn paired(&mut self, paired: Paired, args: &[Arg], results: &[Value]) -> [Arg; 2] {
        let numbers: Option<Vec<u32>> = args.iter().map(|arg| arg.number()).collect();
        if let Some(results) = numbers.and_then(|numbers| paired.apply(&numbers, self.cell)) {
            return results.map(Number);
        }
        let (zero, bits) = (Number(0), self.cell.bits());
        let only_low = self.uses_of(results[1].into()) == 0;
        match (paired, args) {
            (Paired::MultiplyWide, &[a @ Number(_), b @ Arg::Value(_)]) => {
                self.paired(paired, &[b, a], results)
            }
            (Paired::MultiplyWide, &[a, b @ Number(0 | 1)]) => [self.binary(Multiply, a, b), zero],
            (Paired::MultiplyWide, &[a, b]) if only_low => [self.binary(Multiply, a, b), zero],
            (Paired::MultiplyWide, &[a, b @ Number(n)]) if n.is_power_of_two() => {
                [self.binary(Multiply, a, b), self.binary(ShiftRight, a, Number(bits - n.ilog2()))]
            }
            (Paired::Divide, &[a, Number(n)]) if n.is_power_of_two() => {
                self.split(a, n, ShiftRight)
            }
            (Paired::DivideFloored, &[a, Number(n)])
                if n.is_power_of_two() && n != self.cell.sign_bit() =>
            {
                self.split(a, n, ShiftRightSigned)
            }
            (Paired::DivideWide, &[low, Number(0), divisor]) => {
                self.paired(Paired::Divide, &[low, divisor], results)
            }
            (Paired::DivideWide, &[low, high, Number(n)]) if n.is_power_of_two() => {
                let [remainder, low] = self.split(low, n, ShiftRight);
                [remainder, self.nested(high, ShiftLeft, Number(bits - n.ilog2()), Or, low)]
            }
            (Paired::AddDouble, &[a, _, b, _]) if only_low => [self.binary(Add, a, b), zero],
            (Paired::SubtractDouble, &[a, _, b, _]) if only_low => {
                [self.binary(Subtract, a, b), zero]
            }
            (Paired::AddDouble, &[low, a, Number(0), b] | &[Number(0), a, low, b]) => {
                [low, self.binary(Add, a, b)]
            }
            (Paired::SubtractDouble, &[low, a, Number(0), b]) => [low, self.binary(Subtract, a, b)],
            _ => self.make(Form::Paired(paired, padded(args))),
        }
    }

    /// The remainder and quotient by a power of two.
    fn split(&mut self, a: Arg, divisor: u32, shift: Binary) -> [Arg; 2] {
        [self.binary(And, a, Number(divisor - 1)), self.binary(shift, a, Number(divisor.ilog2()))]
    }
}
