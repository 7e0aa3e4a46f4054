//! Multiplication by a constant, as shifts and sums.

use forthcast_targets::Width;
use forthcast_targets::mos6502::Mnemonic::*;
use smallvec::SmallVec;

use super::bytes::{Byte, Reg};
use super::coder::{Coder, Job};
use super::spots::Spot;
use crate::arithmetic::Binary;

/// The digits of a factor after its leading 1, highest first. Each is -1, 0 or 1.
type Digits = SmallVec<[i8; 17]>;

fn binary_digits(factor: u32) -> Digits {
    (0..factor.max(1).ilog2()).rev().map(|bit| (factor >> bit & 1) as i8).collect()
}

/// With a run of ones turned into one sum and one difference.
fn sparse_digits(mut factor: u32) -> Digits {
    let mut digits = Digits::new();
    while factor > 1 {
        let digit = if factor & 3 == 3 && factor != 3 { -1 } else { (factor & 1) as i8 };
        digits.insert(0, digit);
        factor = factor.wrapping_add_signed(-i32::from(digit)) / 2;
    }
    digits
}

/// The magnitude of a factor, and whether the product must then be negated.
fn magnitude(factor: u32, width: Width) -> (u32, bool) {
    let negated = factor.wrapping_neg() & width.mask();
    if negated < (factor & width.mask()) >> 2 {
        (negated, true)
    } else {
        (factor & width.mask(), false)
    }
}

/// About how many bytes the code for this factor takes.
pub fn bytes_in_line(factor: u32, width: Width) -> usize {
    let (factor, negates) = magnitude(factor, width);
    let digits = sparse_digits(factor);
    let sums = digits.iter().filter(|&&digit| digit != 0).count() + usize::from(negates);
    if width == Width::Byte { digits.len() + 3 * sums } else { 3 * digits.len() + 11 * sums }
}

pub fn by_constant(job: &mut Job, factor: u32) {
    let (factor, negates) = magnitude(factor, job.step.width);
    let size = job.step.outputs[0].width.bytes() as usize;
    let splits = [(0, factor), (factor >> 8, factor & 0xFF)];
    for (high, low) in splits.into_iter().take(if factor > 0xFF { 2 } else { 1 }) {
        let (binary, sparse) = (binary_digits(low), sparse_digits(low));
        for digits in [&binary, &sparse].into_iter().skip(usize::from(binary == sparse)) {
            job.offer(|coder| {
                let (from, to) = (coder.input(0), coder.output(0));
                // The factor's high byte adds only to the product's high byte.
                let upper = (high > 0).then(|| {
                    horner(coder, from, &sparse_digits(high), true);
                    let upper = Byte::Work(coder.scratch(1));
                    coder.write(Sta, upper);
                    upper
                });
                let mut product =
                    if low == 0 { [Byte::ZERO; 2] } else { horner(coder, from, digits, size == 1) };
                if let Some(upper) = upper {
                    coder.bare(Clc);
                    coder.link(false, product[1], upper);
                    product[1] = coder.result(Reg::A);
                }
                if negates {
                    coder.subtract(&to[..size], &[Byte::ZERO; 2], &product);
                } else {
                    (0..size).rev().for_each(|at| coder.copy(to[at], product[at]));
                }
            });
        }
    }
}

/// Works in A for as long as the product fits a byte, then with its low byte in memory.
fn horner(coder: &mut Coder, from: [Byte; 2], digits: &[i8], is_byte: bool) -> [Byte; 2] {
    let greatest = u64::from(coder.step.inputs[0].bounds.greatest);
    let (mut done, mut multiple) = (0, 1);
    let narrow = is_byte || greatest <= 0xFF;
    if narrow {
        coder.load(Reg::A, from[0]);
    }
    while let Some(&digit) = digits.get(done) {
        if !is_byte && greatest * (2 * multiple + u64::from(digit > 0)) > 0xFF {
            break;
        }
        coder.bare(Asl);
        match digit {
            0 => {}
            1 => {
                (is_byte && greatest * 2 * multiple > 0xFF).then(|| coder.bare(Clc));
                coder.read(Adc, from[0]);
            }
            _ => {
                coder.bare(Sec);
                coder.read(Sbc, from[0]);
            }
        }
        (done, multiple) = (done + 1, (2 * multiple).wrapping_add_signed(digit.into()));
    }
    let start = if narrow { [coder.result(Reg::A), Byte::ZERO] } else { from };
    if done == digits.len() {
        return start;
    }
    let low = Byte::Work(coder.scratch(1));
    coder.copy(low, start[0]);
    coder.load(Reg::A, start[1]);
    let spare = Byte::Work(coder.scratch(1));
    for &digit in &digits[done..] {
        coder.shift_once(Binary::ShiftLeft, &[Spot::Memory(low), Spot::Register(Reg::A)]);
        if digit == 0 {
            continue;
        }
        // The high byte waits while the low one is in A.
        let index = coder.spare(&[Reg::X, Reg::Y]).filter(|_| !from[0].is_indirect());
        let [out, back] = match index {
            Some(index) => [index.transfer(Reg::A), Reg::A.transfer(index)],
            None => [None; 2],
        };
        match out {
            Some(out) => coder.bare(out),
            None => coder.write(Sta, spare),
        }
        let (ready, sum) = if digit > 0 { (Clc, Adc) } else { (Sec, Sbc) };
        coder.bare(ready);
        coder.load(Reg::A, low);
        coder.read(sum, from[0]);
        coder.write(Sta, low);
        match back {
            Some(back) => coder.bare(back),
            None => coder.load(Reg::A, spare),
        }
        coder.read(sum, from[1]);
    }
    [low, coder.result(Reg::A)]
}
