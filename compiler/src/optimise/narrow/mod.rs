//! Makes each value no wider than it must be: than its range needs, or than its users read.
//!
//! A narrowed value always holds exactly the low bytes of the whole one. This is the last pass
//! that needs ranges; after it, instructions have widths of their own.

mod demand;
mod reading;
mod rewrite;
mod storage;

use self::demand::Widths;
#[cfg(test)]
pub use self::reading::narrowest_test;
use super::ranges::Ranges;
use super::simplify::tidy;
use crate::ir::{CallGraph, FunctionId, Module};

pub fn narrow(module: &mut Module) {
    let ranges = Ranges::analyse(module);
    let order: Vec<FunctionId> = CallGraph::new(module).callees_first().collect();
    let widths = Widths::find(module, &ranges, &order);
    for id in order {
        let mut function = rewrite::narrowed(module, &ranges, &widths, id);
        tidy(&mut function);
        module.functions[id] = function;
    }
}
