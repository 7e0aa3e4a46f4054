//! Multiplication in line: by a constant with shifts and additions, and with the Z80N's `mul`.

use forthcast_targets::z80::{Alu, Pair, Plain, Register, Z80};
use smallvec::SmallVec;

use super::code::{Code, with_a};
use super::value::{Byte, Value};
use super::ways::Ways;

/// The factor's digits in base 2, highest first. Each is 0, 1 or -1, and the first is not 0.
type Digits = SmallVec<[i8; 17]>;

pub fn multiply(ways: &mut Ways, a: Value, b: Value, to: Value) {
    let are_bytes = to.is_narrow() || a.top() == Byte::ZERO && b.top() == Byte::ZERO;
    if ways.has_z80n() && are_bytes {
        for inputs in [[a, b], [b, a]] {
            ways.offer(|code| {
                code.move_all(&[Register::D.into(), Register::E.into()], &inputs);
                code.emit(Plain::Mul);
                code.put_pair(to, Pair::De);
            });
        }
    }
    let Some(factor) = b.as_number() else { return };
    for digits in spellings(factor, if to.is_narrow() { 8 } else { 16 }) {
        ways.offer(|code| match (&digits[..], to.is_narrow()) {
            ([], _) => code.copy(to, Value::number(0)),
            (_, true) => {
                let is_added = digits[1..].iter().any(|&digit| digit != 0);
                let a = if is_added { code.beside_a(a.low_only()) } else { a };
                in_a(code, a.low, &digits);
                code.put(to.low, Register::A);
            }
            (_, false) => {
                in_hl(code, a, &digits, false);
                code.put_pair(to, Pair::Hl);
            }
        });
    }
    // The factor's high byte affects only the product's, so that part can be worked out in A.
    if let ([low @ 1..=0xFF, high @ 1..=0xFF], false) = (factor.to_le_bytes(), to.is_narrow()) {
        for (low, high) in spellings(low.into(), 16).iter().zip(spellings(high.into(), 8)) {
            ways.offer(|code| {
                let copy = in_hl(code, a, low, true);
                code.adopt(copy.units());
                in_a(code, Value::from(copy).low, &high);
                code.emit(Z80::Alu(Alu::Add, Register::H.into()));
                code.ld(Register::H, Register::A);
                code.put_pair(to, Pair::Hl);
            });
        }
    }
}

/// About how many bytes it takes to multiply a word by `factor` in line.
pub fn size_in_line(factor: u16) -> u32 {
    let size = |digit: &i8| [4, 1, 2][(digit + 1) as usize];
    let sizes = spellings(factor, 16).map(|digits| digits.iter().map(size).sum());
    sizes.into_iter().min().unwrap_or(0)
}

/// Plain binary, and the form in which each run of ones is a difference.
fn spellings(factor: u16, bits: u32) -> [Digits; 2] {
    [false, true].map(|with_differences| {
        let mut rest = i32::from(factor);
        let mut digits = Digits::new();
        for _ in 0..bits {
            let digit = if with_differences && rest & 7 == 7 { -1 } else { rest & 1 };
            digits.push(digit as i8);
            rest = (rest - digit) >> 1;
        }
        digits.into_iter().rev().skip_while(|&digit| digit == 0).collect()
    })
}

fn in_a(code: &mut Code, a: Byte, digits: &[i8]) {
    code.get(Register::A, a);
    if digits[0] < 0 {
        code.emit(Plain::Neg);
    }
    for &digit in &digits[1..] {
        code.emit(with_a(Alu::Add));
        if digit != 0 {
            code.alu(if digit > 0 { Alu::Add } else { Alu::Sub }, a);
        }
    }
}

/// Gives the pair that holds `a` afterwards, which it is sure to do if it `keeps_copy`.
fn in_hl(code: &mut Code, a: Value, digits: &[i8], keeps_copy: bool) -> Pair {
    let pair = code.operand_pair(a, 0);
    let add = |code: &mut Code, digit: i8| match digit {
        1 => code.emit(Z80::AddPair(Pair::Hl, pair)),
        -1 => code.sbc_without_borrow(pair),
        _ => {}
    };
    if digits[0] < 0 {
        code.get_pairs((Pair::Hl, Value::number(0)), (pair, a));
        add(code, -1);
    } else if a.as_pair() == Some(pair)
        || !keeps_copy && digits[1..].iter().all(|&digit| digit == 0)
    {
        code.get_pair(Pair::Hl, a);
    } else {
        code.get_pair(Pair::Hl, a);
        code.put_pair(pair.into(), Pair::Hl);
    }
    let mut rest = &digits[1..];
    while let [digit, after @ ..] = rest {
        if let [0, 0, 0, 0, 0, 0, 0, digit, after @ ..] = rest {
            code.ld(Register::H, Register::L);
            code.ld_number(Register::L, 0);
            add(code, *digit);
            rest = after;
        } else {
            code.emit(Z80::AddPair(Pair::Hl, Pair::Hl));
            add(code, *digit);
            rest = after;
        }
    }
    pair
}
