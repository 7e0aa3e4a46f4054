//! What the arithmetic operations mean. The loader and the optimiser both compute with this.

use forthcast_targets::Width;

/// An operation on two numbers that gives one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    /// Shifts use the low byte of the count, and one of the width or more shifts every bit out.
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
}

impl Binary {
    pub fn apply(self, a: u32, b: u32, width: Width) -> u32 {
        let (a, count) = (a & width.mask(), b & 0xFF);
        let result = match self {
            Binary::Add => a.wrapping_add(b),
            Binary::Subtract => a.wrapping_sub(b),
            Binary::Multiply => a.wrapping_mul(b),
            Binary::And => a & b,
            Binary::Or => a | b,
            Binary::Xor => a ^ b,
            Binary::ShiftLeft => a.checked_shl(count).unwrap_or(0),
            Binary::ShiftRight => a.checked_shr(count).unwrap_or(0),
            Binary::ShiftRightSigned => (width.signed(a) >> count.min(31)) as u32,
        };
        result & width.mask()
    }

    pub fn commutes(self) -> bool {
        matches!(self, Binary::Add | Binary::Multiply | Binary::And | Binary::Or | Binary::Xor)
    }
}

/// A relation between two numbers. `Less` and its kin are signed, `Below` and its kin unsigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Below,
    BelowOrEqual,
    Above,
    AboveOrEqual,
}

impl Relation {
    pub fn holds(self, a: u32, b: u32, width: Width) -> bool {
        let order = if self.is_signed() {
            width.signed(a).cmp(&width.signed(b))
        } else {
            (a & width.mask()).cmp(&(b & width.mask()))
        };
        match self {
            Relation::Equal => order.is_eq(),
            Relation::NotEqual => order.is_ne(),
            Relation::Less | Relation::Below => order.is_lt(),
            Relation::LessOrEqual | Relation::BelowOrEqual => order.is_le(),
            Relation::Greater | Relation::Above => order.is_gt(),
            Relation::GreaterOrEqual | Relation::AboveOrEqual => order.is_ge(),
        }
    }

    pub fn is_signed(self) -> bool {
        self != self.unsigned()
    }

    pub fn unsigned(self) -> Relation {
        match self {
            Relation::Less => Relation::Below,
            Relation::LessOrEqual => Relation::BelowOrEqual,
            Relation::Greater => Relation::Above,
            Relation::GreaterOrEqual => Relation::AboveOrEqual,
            other => other,
        }
    }

    /// The relation that holds when this one does not.
    pub fn negated(self) -> Relation {
        match self {
            Relation::Equal => Relation::NotEqual,
            Relation::NotEqual => Relation::Equal,
            Relation::Less => Relation::GreaterOrEqual,
            Relation::LessOrEqual => Relation::Greater,
            Relation::Greater => Relation::LessOrEqual,
            Relation::GreaterOrEqual => Relation::Less,
            Relation::Below => Relation::AboveOrEqual,
            Relation::BelowOrEqual => Relation::Above,
            Relation::Above => Relation::BelowOrEqual,
            Relation::AboveOrEqual => Relation::Below,
        }
    }

    /// The same relation with its operands exchanged.
    pub fn swapped(self) -> Relation {
        match self {
            Relation::Equal | Relation::NotEqual => self,
            Relation::Less => Relation::Greater,
            Relation::LessOrEqual => Relation::GreaterOrEqual,
            Relation::Greater => Relation::Less,
            Relation::GreaterOrEqual => Relation::LessOrEqual,
            Relation::Below => Relation::Above,
            Relation::BelowOrEqual => Relation::AboveOrEqual,
            Relation::Above => Relation::Below,
            Relation::AboveOrEqual => Relation::BelowOrEqual,
        }
    }
}

/// An operation with two results. Operands and results are in the order of the stack comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Paired {
    /// `( u1 u2 -- low high )`
    MultiplyWide,
    /// `( u1 u2 -- remainder quotient )`
    Divide,
    /// `( n1 n2 -- remainder quotient )`
    DivideFloored,
    /// `( low high u -- remainder quotient )`
    DivideWide,
    /// `( low1 high1 low2 high2 -- low high )`
    AddDouble,
    /// `( low1 high1 low2 high2 -- low high )`
    SubtractDouble,
}

impl Paired {
    pub fn operands(self) -> usize {
        match self {
            Paired::MultiplyWide | Paired::Divide | Paired::DivideFloored => 2,
            Paired::DivideWide => 3,
            Paired::AddDouble | Paired::SubtractDouble => 4,
        }
    }

    pub fn divides(self) -> bool {
        matches!(self, Paired::Divide | Paired::DivideFloored | Paired::DivideWide)
    }

    /// `None` for a divisor of zero, or a `DivideWide` whose quotient does not fit.
    /// On a target these give unspecified numbers.
    pub fn apply(self, operands: &[u32], width: Width) -> Option<[u32; 2]> {
        let single = |at: usize| u64::from(operands[at] & width.mask());
        let double = |at: usize| single(at) | single(at + 1) << width.bits();
        let halves = |value: u64| [value, value >> width.bits()];
        let divide = |a: u64, b: u64| Some([a.checked_rem(b)?, a / b]);
        let results = match self {
            Paired::MultiplyWide => halves(single(0) * single(1)),
            Paired::Divide => divide(single(0), single(1))?,
            Paired::DivideWide => divide(double(0), single(2)).filter(|_| single(1) < single(2))?,
            Paired::DivideFloored => {
                let [a, b] = [0, 1].map(|at| i64::from(width.signed(operands[at])));
                let inexact = a.checked_rem(b)? != 0;
                let quotient = a / b - i64::from(inexact && (a < 0) != (b < 0));
                [(a - quotient * b) as u64, quotient as u64]
            }
            Paired::AddDouble => halves(double(0).wrapping_add(double(2))),
            Paired::SubtractDouble => halves(double(0).wrapping_sub(double(2))),
        };
        Some(results.map(|result| result as u32 & width.mask()))
    }
}

/// Whether `+LOOP` ends: `distance` is the index less the limit, before `step` is added.
pub fn crosses_limit(distance: u32, step: u32, width: Width) -> bool {
    (distance ^ distance.wrapping_add(step)) & (distance ^ step) & width.sign_bit() != 0
}
