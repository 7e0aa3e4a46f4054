//! Identities of tests, for flags and branches alike.

use super::builder::{Builder, Form};
use crate::arithmetic::Binary::*;
use crate::arithmetic::Relation::{self, *};
use crate::ir::Arg::{self, Address, Number};
use crate::ir::Test::{self, AnyBits, Compare, NoBits};

/// A test in its simplest form, or its outcome if that is known.
type Simplified = Result<(Test, Arg, Arg), bool>;

impl Builder<'_> {
    pub fn flag(&mut self, test: Test, when_true: u32, a: Arg, b: Arg) -> Arg {
        match self.test(test, a, b) {
            Ok((test, a, b)) => self.make(Form::Flag(test, when_true, a, b))[0],
            Err(holds) => Number(if holds { when_true } else { 0 }),
        }
    }

    pub fn test(&mut self, test: Test, a: Arg, b: Arg) -> Simplified {
        let simpler = match (test, a, b) {
            (_, Number(a), Number(b)) => Err(test.holds(a, b, self.cell)),
            _ if a.is_constant() && b < a => return self.test(test.swapped(), b, a),
            (Compare(relation), ..) if a == b => Err(relation.holds(0, 0, self.cell)),
            (Compare(relation @ (Equal | NotEqual)), ..) => self.equality(relation, a, b),
            (Compare(relation), _, Number(n)) => self.against_number(relation, a, n),
            // No object wraps round the end of memory.
            (Compare(relation), Address(one, x @ 0..), Address(other, y @ 0..))
                if one == other && !relation.is_signed() =>
            {
                Err(relation.holds(x as u32, y as u32, self.cell))
            }
            (Compare(_), ..) => Ok((test, a, b)),
            (AnyBits | NoBits, ..) => self.bits(test, a, b),
        };
        let (test, a, b) = simpler?;
        self.settled(test, a, b).map_or(Ok((test, a, b)), Err)
    }

    fn equality(&mut self, relation: Relation, a: Arg, b: Arg) -> Simplified {
        let (test, equal) = (Compare(relation), relation == Equal);
        match (self.form(a), self.sole_form(a), b) {
            (Form::Flag(inner, when_true, x, y), _, Number(n)) => match n {
                _ if n != 0 && n != when_true => Err(!equal),
                _ => self.test(if equal == (n != 0) { inner } else { inner.negated() }, x, y),
            },
            (_, Form::Binary(Subtract | Xor, x, y), Number(0)) => self.test(test, x, y),
            (_, Form::Binary(And, x, y), Number(0)) => {
                self.test(if equal { NoBits } else { AnyBits }, x, y)
            }
            (_, Form::Binary(And, x, y), Number(n)) if y == b && n.is_power_of_two() => {
                self.test(if equal { AnyBits } else { NoBits }, x, y)
            }
            (_, Form::Binary(inner @ (Add | Xor), x, c @ Number(_)), _) if b.is_constant() => {
                let moved = self.binary(if inner == Add { Subtract } else { Xor }, b, c);
                self.test(test, x, moved)
            }
            (Form::Binary(Add, x, y), ..)
                if let Form::Binary(Add, z, w) = self.form(b)
                    && x == z =>
            {
                self.test(test, y, w)
            }
            (Form::Binary(Add, x, y), ..) if x == b => self.test(test, y, Number(0)),
            (Form::Binary(Add, x, y), ..) if y == b && !b.is_constant() => {
                self.test(test, x, Number(0))
            }
            _ => match (a, b) {
                (Address(one, _), Address(other, _)) if one == other => Err(!equal),
                (Address(_, 0), Number(0)) => Err(!equal),
                _ if matches!(self.form(b), Form::Binary(Add, x, y) if x == a || y == a) => {
                    self.equality(relation, b, a)
                }
                _ => Ok((test, a, b)),
            },
        }
    }

    /// Leaves only "less" and "not less", which every CPU tests with one flag.
    fn against_number(&mut self, relation: Relation, a: Arg, n: u32) -> Simplified {
        let least = if relation.is_signed() { self.cell.sign_bit() } else { 0 };
        let greatest = least.wrapping_sub(1) & self.cell.mask();
        let next = Number(n.wrapping_add(1) & self.cell.mask());
        match relation {
            LessOrEqual | BelowOrEqual | Greater | Above if n == greatest => {
                Err(relation.holds(n, n, self.cell))
            }
            LessOrEqual => self.test(Compare(Less), a, next),
            BelowOrEqual => self.test(Compare(Below), a, next),
            Greater => self.test(Compare(GreaterOrEqual), a, next),
            Above => self.test(Compare(AboveOrEqual), a, next),
            _ if n == least => Err(relation.holds(n, n, self.cell)),
            Below if n == 1 => self.test(Test::EQUAL, a, Number(0)),
            AboveOrEqual if n == 1 => self.test(Test::NOT_EQUAL, a, Number(0)),
            _ => Ok((Compare(relation), a, Number(n))),
        }
    }

    fn bits(&mut self, test: Test, a: Arg, b: Arg) -> Simplified {
        let against_zero = if test == AnyBits { Test::NOT_EQUAL } else { Test::EQUAL };
        match (self.sole_form(a), b) {
            (_, Number(0)) => Err(test == NoBits),
            _ if a == b || b == Number(self.cell.mask()) => self.test(against_zero, a, Number(0)),
            (Form::Binary(And, x, Number(m)), Number(n)) => self.test(test, x, Number(m & n)),
            (Form::Binary(ShiftRight, x, count @ Number(_)), Number(_)) => {
                let mask = self.binary(ShiftLeft, b, count);
                self.test(test, x, mask)
            }
            (Form::Flag(_, when_true, ..), Number(n)) if when_true & n != 0 => {
                self.test(against_zero, a, Number(0))
            }
            _ => Ok((test, a, b)),
        }
    }

    /// The outcome, if a branch on the way here has already decided it.
    fn settled(&self, test: Test, a: Arg, b: Arg) -> Option<bool> {
        [(test, (a, b)), (test.swapped(), (b, a))].into_iter().find_map(|(test, pair)| {
            let holding = self
                .holding
                .get(&pair)?
                .iter()
                .rev()
                .take(8)
                .filter(|(block, _)| self.is_after(*block));
            holding.filter_map(|&(_, known)| known.decides(test)).next()
        })
    }
}
