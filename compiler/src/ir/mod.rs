//! The machine-neutral form that the optimiser works on.

use crate::program::WordId;
use crate::source::Span;

/// The place in the user's program that code is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub word: WordId,
    pub span: Span,
}
