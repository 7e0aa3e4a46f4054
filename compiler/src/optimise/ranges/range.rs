//! What is known of a cell: an interval, which bits can be set, and how it is aligned.

use forthcast_targets::Width;

use crate::arithmetic::Relation;
use crate::ir::{Bounds, Test};

/// The interval is of whole numbers, and stands for their low bits, so it can straddle either the
/// signed or the unsigned wrap. It starts within the signed range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    low: i64,
    high: i64,
    /// The bits that may be set.
    pub ones: u32,
    /// How many low bits are zero; for an address, of its offset in its object.
    pub aligned: u32,
    pub cell: Width,
}

impl Range {
    /// No value: the code cannot run.
    pub fn empty(cell: Width) -> Range {
        Range { low: 0, high: -1, ones: 0, aligned: 32, cell }
    }

    pub fn any(cell: Width) -> Range {
        let half = i64::from(cell.sign_bit());
        Range { low: -half, high: half - 1, ones: cell.mask(), aligned: 0, cell }
    }

    pub fn exactly(number: u32, cell: Width) -> Range {
        let signed = i64::from(cell.signed(number));
        let ones = number & cell.mask();
        Range { low: signed, high: signed, ones, aligned: ones.trailing_zeros(), cell }
    }

    pub fn between(low: i64, high: i64, cell: Width) -> Range {
        let (any, size) = (Range::any(cell), modulus(cell));
        if low > high {
            return Range::empty(cell);
        } else if low == high {
            return Range::exactly(low as u32, cell);
        } else if high - low >= size - 1 {
            return any;
        }
        let start = (low - any.low).rem_euclid(size) + any.low;
        let range = Range { low: start, high: high - low + start, ..any };
        Range {
            ones: u32::MAX.checked_shr(range.unsigned().greatest.leading_zeros()).unwrap_or(0),
            ..range
        }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn number(self) -> Option<u32> {
        (self.low == self.high).then_some(self.low as u32 & self.cell.mask())
    }

    pub fn interval(self) -> (i64, i64) {
        (self.low, self.high)
    }

    pub fn unsigned(self) -> Bounds {
        let shift = if self.high < 0 { modulus(self.cell) } else { 0 };
        match (u32::try_from(self.low + shift), u32::try_from(self.high + shift)) {
            (Ok(least), Ok(greatest)) if greatest <= self.cell.mask() && !self.is_empty() => {
                Bounds { least, greatest }
            }
            _ => Bounds { least: 0, greatest: self.ones },
        }
    }

    pub fn signed(self) -> (i64, i64) {
        let any = Range::any(self.cell);
        if self.high <= any.high { self.interval() } else { any.interval() }
    }

    pub fn is_natural(self) -> bool {
        self.signed().0 >= 0
    }

    pub fn fits_signed(self, width: Width) -> bool {
        let ((low, high), half) = (self.signed(), i64::from(width.sign_bit()));
        -half <= low && high < half
    }

    pub fn width(self) -> Width {
        Width::holding(self.unsigned().greatest)
    }

    /// Adds the knowledge that only `ones` can be set.
    pub fn with_ones(self, ones: u32) -> Range {
        let within = self.within(0, i64::from(ones & self.ones));
        if within.is_empty() { within } else { Range { ones: within.ones & ones, ..within } }
    }

    pub fn with_alignment(self, aligned: u32) -> Range {
        Range { aligned, ..self }
    }

    pub fn with_zeros_below(self, bits: u32) -> Range {
        self.with_ones(u32::MAX.checked_shl(bits).unwrap_or(0))
    }

    /// The part that lies in the interval, or more where that would be two parts.
    pub fn within(self, low: i64, high: i64) -> Range {
        let size = modulus(self.cell);
        let laps = low.div_euclid(size) * size;
        let (low, high) = (low - laps, high - laps);
        let part = |shift: i64| (self.low.max(low + shift), self.high.min(high + shift));
        let mut parts =
            [-2 * size, -size, 0, size].map(part).into_iter().filter(|part| part.0 <= part.1);
        let narrowed = match (parts.next(), parts.next()) {
            (None, _) => return Range::empty(self.cell),
            (Some((low, high)), None) => Range::between(low, high, self.cell),
            _ if high - low < self.high - self.low => Range::between(low, high, self.cell),
            _ => self,
        };
        Range { ones: narrowed.ones & self.ones, aligned: self.aligned, ..narrowed }
    }

    pub fn join(self, other: Range) -> Range {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let size = modulus(self.cell);
        let hull =
            |shift: i64| (self.low.min(other.low + shift), self.high.max(other.high + shift));
        let (low, high) = [0, -size, size]
            .map(hull)
            .into_iter()
            .min_by_key(|(low, high)| high - low)
            .unwrap_or_default();
        let (ones, aligned) = (self.ones | other.ones, self.aligned.min(other.aligned));
        Range { ones, aligned, ..Range::between(low, high, self.cell) }
    }

    /// Moves each end that has grown since `before` out to the next size of number that matters.
    pub fn widened(self, before: Range) -> Range {
        const STEPS: [i64; 9] =
            [0, 1, 0x80, 0x100, 0x101, 0x8000, 0x1_0000, 0x8000_0000, 0x1_0000_0000];
        let far = modulus(self.cell) * 2;
        let low = STEPS.iter().map(|step| -step).find(|&step| step <= self.low).unwrap_or(-far);
        let high = STEPS.iter().map(|step| step - 1).find(|&step| step >= self.high).unwrap_or(far);
        let wide = Range::between(
            if self.low == before.low { self.low } else { low },
            if self.high == before.high { self.high } else { high },
            self.cell,
        );
        let zeros = u32::MAX.checked_shl(self.ones.trailing_zeros()).unwrap_or(0);
        let ones =
            if self.ones == before.ones { self.ones } else { (wide.ones | self.ones) & zeros };
        Range { ones, aligned: self.aligned, ..wide }
    }

    /// The part for which the test against some value of `other` holds.
    pub fn passing(self, test: Test, other: Range) -> Range {
        let ((low, high), bounds) = (other.signed(), other.unsigned());
        let (least, greatest) = (i64::from(bounds.least), i64::from(bounds.greatest));
        let (any, top) = (Range::any(self.cell), i64::from(self.cell.mask()));
        let relation = match (test, other.number()) {
            _ if other.is_empty() => return other,
            (Test::Compare(relation), _) => relation,
            (Test::AnyBits, _) if self.ones & other.ones == 0 => return Range::empty(self.cell),
            (Test::AnyBits, _) => return self.without(0),
            (Test::NoBits, Some(bits)) => return self.with_ones(!bits),
            (Test::NoBits, None) => return self,
        };
        match relation {
            Relation::Equal => self.within(other.low, other.high).with_ones(other.ones),
            Relation::NotEqual => other.number().map_or(self, |number| self.without(number)),
            Relation::Less => self.within(any.low, high - 1),
            Relation::LessOrEqual => self.within(any.low, high),
            Relation::Greater => self.within(low + 1, any.high),
            Relation::GreaterOrEqual => self.within(low, any.high),
            Relation::Below => self.within(0, greatest - 1),
            Relation::BelowOrEqual => self.within(0, greatest),
            Relation::Above => self.within(least + 1, top),
            Relation::AboveOrEqual => self.within(least, top),
        }
    }

    fn without(self, number: u32) -> Range {
        let number = i64::from(number);
        self.within(number + 1, number + modulus(self.cell) - 1)
    }

    /// The outcome of a test, if it is the same for all values.
    pub fn decides(self, test: Test, other: Range) -> Option<bool> {
        let [holds, fails] =
            [test, test.negated()].map(|test| !self.passing(test, other).is_empty());
        (holds != fails).then_some(holds)
    }
}

fn modulus(cell: Width) -> i64 {
    1 << cell.bits()
}
