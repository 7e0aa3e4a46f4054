//! The passes that work on loops.

mod endings;
mod induction;
mod motion;
mod nest;
mod shape;

pub use endings::{spell_out_general_endings, spell_out_simple_endings};
pub use induction::reduce_inductions;
pub use motion::{hoist_invariants, sink, split_at_loops};
pub use nest::{Counter, Nest};
pub use shape::{rotate_loops, unroll_loops};
