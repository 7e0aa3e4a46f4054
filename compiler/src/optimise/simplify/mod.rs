//! The clean-up that runs after every other pass: algebra, common subexpressions, straightened
//! flow and dead code. Other passes may leave a mess for it.

mod algebra;
mod builder;
mod comparisons;
mod dead;
mod flow;

pub use self::dead::remove_dead;
pub use self::flow::remove_needless_params;

use crate::ir::Function;

pub fn simplify(function: &mut Function) {
    const MOST_ROUNDS: usize = 12;
    tidy(function);
    for _ in 0..MOST_ROUNDS {
        let rewrote = builder::rebuild(function);
        if !(tidy(function) | rewrote) {
            break;
        }
    }
    function.renumber_values();
}

/// The part that is right at any width. Says whether it found anything to do.
pub fn tidy(function: &mut Function) -> bool {
    function.sort_blocks();
    let mut changed = flow::remove_needless_params(function);
    remove_dead(function);
    changed |= flow::straighten(function);
    changed
}
