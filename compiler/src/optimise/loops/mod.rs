//! The passes that work on loops.

mod endings;
mod nest;

pub use endings::spell_out_endings;
pub use nest::{Counter, Nest};
