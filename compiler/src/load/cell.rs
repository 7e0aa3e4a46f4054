//! A cell on the host: a number, and where that number came from.

use crate::index::define_id;
use crate::program::WordId;

define_id!(
    /// A piece of memory that was handed out as one: see [`super::space::Label`].
    LabelId
);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// Cut to the width of the target's cell.
    pub value: u32,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Origin {
    #[default]
    Number,
    /// An address in or near the data of this label.
    Label(LabelId),
    /// An address made from `HERE` at this position, with data already before it. Whether it
    /// means the end of that data or the start of more is not known, so it holds on to both.
    Here(u32),
    Token(WordId),
    /// A return address: an index into the host's code. The value is the caller's frame of locals.
    Return(u32),
}

impl Cell {
    pub const ZERO: Cell = Cell::number(0);

    pub const fn number(value: u32) -> Cell {
        Cell { value, origin: Origin::Number }
    }

    pub fn is_number(self) -> bool {
        matches!(self.origin, Origin::Number)
    }

    pub fn is_address(self) -> bool {
        matches!(self.origin, Origin::Label(_) | Origin::Here(_))
    }

    /// No address counts as zero, not even where a large data space wraps round.
    pub fn is_zero(self) -> bool {
        self.value == 0 && self.is_number()
    }
}
