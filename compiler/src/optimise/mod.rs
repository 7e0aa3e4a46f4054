//! The machine-neutral optimiser.

mod inline;
mod loops;
mod narrow;
mod origins;
mod ranges;
mod simplify;
mod size;
mod sums;
mod tuning;

pub use origins::Origins;

use crate::ir::{CallGraph, Function, Module};
use crate::{Level, Options};

pub const PASS_NAMES: [&str; 4] = ["inline", "ranges", "loop-endings", "narrow"];

pub fn optimise(module: &mut Module, options: &Options) {
    let mut run = Pipeline { module, options };
    run.always("simplify", each(simplify::simplify));
    run.pass("inline", |module| inline::inline(module, options.level));
    run.pass("ranges", ranges::fold_ranges);
    run.pass("loop-endings", |module| loops::spell_out_endings(module, true));
    run.always("general loop endings", |module| loops::spell_out_endings(module, false));
    run.pass("ranges", ranges::fold_ranges);
    run.always("origins", |module| _ = annotate(module));
    run.pass("narrow", narrow::narrow);
}

/// Notes on each access what it can touch.
fn annotate(module: &mut Module) -> Origins {
    let origins = Origins::trace(module);
    for id in CallGraph::new(module).callees_first() {
        origins.annotate(id, &mut module.functions[id]);
    }
    origins
}

struct Pipeline<'a> {
    module: &'a mut Module,
    options: &'a Options,
}

impl Pipeline<'_> {
    fn pass(&mut self, name: &str, pass: impl FnOnce(&mut Module)) {
        debug_assert!(PASS_NAMES.contains(&name));
        if self.options.level != Level::None
            && !self.options.disabled_passes.iter().any(|it| it == name)
        {
            self.always(name, pass);
        }
    }

    fn always(&mut self, name: &str, pass: impl FnOnce(&mut Module)) {
        pass(self.module);
        if self.options.check_ir
            && let Err(fault) = self.module.check()
        {
            panic!("after the pass `{name}`: {fault}");
        }
    }
}

/// Runs a pass on every function that is still called.
fn each(mut pass: impl FnMut(&mut Function)) -> impl FnOnce(&mut Module) {
    move |module| {
        CallGraph::new(module).callees_first().for_each(|id| pass(&mut module.functions[id]))
    }
}
