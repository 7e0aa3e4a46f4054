//! Holds the ranges to the arithmetic itself: whatever can happen must be inside what is claimed.

use forthcast_targets::Width;

use super::{Growing, Range};
use crate::arithmetic::Binary::*;
use crate::arithmetic::Paired;
use crate::arithmetic::Relation::*;
use crate::ir::Test;

struct Numbers(u64);

impl Numbers {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count
    }

    /// Near one of the places where numbers wrap.
    fn edgy(&mut self, cell: Width) -> u32 {
        let edges =
            [0, 0, 16, 0x80, 0x100, 0x8000, 0xFF00, 0x1_0000, cell.sign_bit(), !0x7F, !0xFF];
        let spread = [1, 4, 300][self.below(3)];
        let number = edges[self.below(edges.len())].wrapping_add(self.below(2 * spread + 1) as u32);
        number.wrapping_sub(spread as u32) << [0, 0, 0, 2][self.below(4)] & cell.mask()
    }

    /// A range, with one of its members.
    fn range(&mut self, cell: Width) -> (Range, u32) {
        let member = self.edgy(cell);
        let mut range = Range::exactly(member, cell);
        for _ in 0..self.below(3) {
            let joined = range.join(Range::exactly(self.edgy(cell), cell));
            range = if self.below(4) == 0 { joined.widened(range) } else { joined };
        }
        (range, member)
    }
}

fn holds(range: Range, number: u32) -> bool {
    let (cell, (low, high), bounds) = (range.cell, range.interval(), range.unsigned());
    let (least, greatest) = range.signed();
    (i64::from(number) - low).rem_euclid(1 << cell.bits()) <= high - low
        && number & !range.ones == 0
        && number.trailing_zeros() >= range.aligned.min(cell.bits())
        && (bounds.least..=bounds.greatest).contains(&number)
        && (least..=greatest).contains(&cell.signed(number).into())
}

fn for_many(mut check: impl FnMut(&mut Numbers, Width)) {
    let mut numbers = Numbers(1);
    (0..40_000).for_each(|at| check(&mut numbers, [Width::Word, Width::Long][at % 2]));
}

#[test]
fn arithmetic_stays_in_range() {
    for_many(|numbers, cell| {
        let ((a, x), (b, y)) = (numbers.range(cell), numbers.range(cell));
        assert!(holds(a, x), "{a:?} has lost {x}");
        for binary in
            [Add, Subtract, Multiply, And, Or, Xor, ShiftLeft, ShiftRight, ShiftRightSigned]
        {
            let result = a.binary(binary, b);
            assert!(
                holds(result, binary.apply(x, y, cell)),
                "{x} {binary:?} {y}: {a:?} {b:?} {result:?}"
            );
        }
    });
}

#[test]
fn paired_arithmetic_stays_in_range() {
    use Paired::*;
    for_many(|numbers, cell| {
        for paired in [MultiplyWide, Divide, DivideFloored, DivideWide, AddDouble, SubtractDouble] {
            let (ranges, members): (Vec<_>, Vec<_>) =
                (0..paired.operands()).map(|_| numbers.range(cell)).unzip();
            let results = paired.apply(&members, cell).into_iter().flatten();
            for (range, result) in Range::paired(paired, &ranges).into_iter().zip(results) {
                assert!(holds(range, result), "{paired:?} {members:?}: {ranges:?} {range:?}");
            }
        }
    });
}

#[test]
fn a_test_keeps_what_passes_it() {
    for_many(|numbers, cell| {
        let ((a, x), (b, y)) = (numbers.range(cell), numbers.range(cell));
        let tests = [Equal, Less, Greater, Below, Above]
            .map(Test::Compare)
            .into_iter()
            .chain([Test::AnyBits]);
        for test in tests.map(|test| if test.holds(x, y, cell) { test } else { test.negated() }) {
            assert!(holds(a.passing(test, b), x), "{x} {test:?} {y}: {a:?} {b:?}");
            let (narrowed, width) = crate::optimise::narrow::narrowest_test(test, a, b);
            assert!(narrowed.holds(x, y, width), "{x} {test:?} {y} at {width:?}: {a:?} {b:?}");
        }
    });
}

/// Or else the analysis of code that cannot run would never settle.
#[test]
fn nothing_is_no_growth() {
    let empty = Range::empty(Width::Word);
    let mut growing = Growing::new(empty);
    assert!(!growing.add(empty.with_alignment(0), 2));
    assert!(growing.add(Range::exactly(1, Width::Word), 2));
}
