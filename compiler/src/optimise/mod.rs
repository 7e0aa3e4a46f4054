//! The machine-neutral optimiser.

mod inline;
mod loop_tests;
mod origins;
mod simplify;
mod size;

pub use origins::Origins;

use crate::ir::{CallGraph, Function, Module};
use crate::{Level, Options};

pub const PASS_NAMES: [&str; 1] = ["inline"];

pub fn optimise(module: &mut Module, options: &Options) {
    let mut run = Pipeline { module, options };
    run.always("simplify", each(simplify::simplify));
    run.pass("inline", |module| inline::inline(module, options.level));
    run.always("loop-tests", each(loop_tests::expand_loop_tests));
    run.always("origins", |module| {
        let origins = Origins::trace(module);
        for id in CallGraph::new(module).callees_first() {
            origins.annotate(id, &mut module.functions[id]);
        }
    });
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
