//! The range of each operation's results, given those of its operands, none of them empty.

use super::Range;
use crate::arithmetic::{Binary, Paired};

impl Range {
    pub fn binary(self, binary: Binary, other: Range) -> Range {
        let cell = self.cell;
        if self.is_empty() || other.is_empty() {
            return Range::empty(cell);
        }
        if let (Some(a), Some(b)) = (self.number(), other.number()) {
            return Range::exactly(binary.apply(a, b, cell), cell);
        }
        let ((a, b), (c, d)) = (self.interval(), other.interval());
        let zeros = [self, other].map(|range| range.ones.trailing_zeros());
        let count = other.number().map(|count| count & 0xFF);
        let result = match (binary, count) {
            (Binary::Add | Binary::Subtract, _) => {
                let (low, high) =
                    if binary == Binary::Add { (a + c, b + d) } else { (a - d, b - c) };
                let sum = Range::between(low, high, cell).with_zeros_below(zeros[0].min(zeros[1]));
                return sum.with_alignment(self.aligned.min(other.aligned));
            }
            (Binary::Multiply, _) => {
                let products =
                    [(a, c), (a, d), (b, c), (b, d)].map(|(x, y)| i128::from(x) * i128::from(y));
                let [low, high] = [products.iter().min(), products.iter().max()]
                    .map(|end| end.map_or(0, |&end| end.clamp(-1 << 61, 1 << 61) as i64));
                let is_exact = products.iter().all(|product| product.abs() < 1 << 61);
                let product =
                    if is_exact { Range::between(low, high, cell) } else { Range::any(cell) };
                product.with_zeros_below(zeros[0] + zeros[1])
            }
            (Binary::And | Binary::Or | Binary::Xor, _) => self.bitwise(binary, other),
            (Binary::ShiftLeft, Some(count)) => {
                let factor = Range::exactly(binary.apply(1, count, cell), cell);
                self.binary(Binary::Multiply, factor)
                    .with_ones(binary.apply(self.ones, count, cell))
            }
            (Binary::ShiftLeft, None) => match other.unsigned().greatest {
                most @ ..16 => Range::between(0, i64::from(self.unsigned().greatest) << most, cell),
                _ => Range::any(cell),
            },
            (Binary::ShiftRight, Some(count)) => {
                let [low, high, ones] =
                    [self.unsigned().least, self.unsigned().greatest, self.ones]
                        .map(|number| binary.apply(number, count, cell));
                Range::between(low.into(), high.into(), cell).with_ones(ones)
            }
            (Binary::ShiftRight, None) => Range::between(0, self.unsigned().greatest.into(), cell),
            (Binary::ShiftRightSigned, _) => match (self.signed(), count) {
                ((low, high), Some(count)) => {
                    Range::between(low >> count.min(31), high >> count.min(31), cell)
                }
                ((low, high), None) => Range::between(low.min(0), high.max(-1), cell),
            },
        };
        result.with_alignment(result.ones.trailing_zeros())
    }

    fn bitwise(self, binary: Binary, other: Range) -> Range {
        // Two numbers that fit some signed width give a third that does.
        let magnitude = |range: Range| (!range.signed().0).max(range.signed().1).max(0) as u64;
        let half = (magnitude(self).max(magnitude(other)) + 1).next_power_of_two() as i64;
        let small = Range::between(-half, half - 1, self.cell);
        let (a, b) = (self.unsigned(), other.unsigned());
        match binary {
            Binary::And => {
                small.within(0, a.greatest.min(b.greatest).into()).with_ones(self.ones & other.ones)
            }
            Binary::Or => small
                .within(a.least.max(b.least).into(), self.cell.mask().into())
                .with_ones(self.ones | other.ones),
            _ => small.with_ones(self.ones | other.ones),
        }
    }

    /// Division by zero and an overflowing quotient are left out, as the standard allows.
    pub fn paired(paired: Paired, operands: &[Range]) -> [Range; 2] {
        let cell = operands[0].cell;
        let any = Range::any(cell);
        let greatest = |at: usize| u64::from(operands[at].unsigned().greatest);
        let up_to = |high: u64| Range::between(0, high.min(cell.mask().into()) as i64, cell);
        let least_divisor = || u64::from(operands[operands.len() - 1].unsigned().least.max(1));
        match paired {
            Paired::MultiplyWide => [
                operands[0].binary(Binary::Multiply, operands[1]),
                up_to((greatest(0) * greatest(1)) >> cell.bits()),
            ],
            Paired::DivideFloored if !operands.iter().all(|operand| operand.is_natural()) => {
                let ((low, high), (least, most)) = (operands[0].signed(), operands[1].signed());
                let reach = low.abs().max(high.abs());
                let remainder = Range::between((least + 1).min(0), (most - 1).max(0), cell);
                match least {
                    1.. => [
                        remainder,
                        Range::between(low.min(0).div_euclid(least), high.max(0) / least, cell),
                    ],
                    _ => [remainder, Range::between(-reach, reach, cell)],
                }
            }
            Paired::Divide | Paired::DivideFloored => [
                up_to(greatest(0).min(greatest(1).saturating_sub(1))),
                up_to(greatest(0) / least_divisor()),
            ],
            Paired::DivideWide => {
                let dividend = greatest(1) << cell.bits() | greatest(0);
                [up_to(greatest(2).saturating_sub(1)), up_to(dividend / least_divisor())]
            }
            Paired::AddDouble => {
                let carry = up_to((greatest(0) + greatest(2)) >> cell.bits());
                let high = operands[1].binary(Binary::Add, operands[3]).binary(Binary::Add, carry);
                [operands[0].binary(Binary::Add, operands[2]), high]
            }
            Paired::SubtractDouble => [operands[0].binary(Binary::Subtract, operands[2]), any],
        }
    }
}
