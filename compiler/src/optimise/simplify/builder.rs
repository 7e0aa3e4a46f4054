//! Builds a function's arithmetic anew, each operation through the rules that may simplify it, and
//! each at most once on any path.

use forthcast_targets::Width;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::arithmetic::{Binary, Paired};
use crate::index::IdVec;
use crate::ir::{Arg, Args, BlockId, Exit, Function, Graph, Inst, Op, Site, Test, Value};

/// How a value is computed, where the rules care.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Binary(Binary, Arg, Arg),
    Flag(Test, u32, Arg, Arg),
    Paired(Paired, [Arg; 4]),
    Other,
}

/// Facts that each hold in the blocks that one dominates.
type ByBlock<T> = SmallVec<[(BlockId, T); 1]>;

pub struct Builder<'a> {
    function: &'a mut Function,
    graph: Graph,
    pub cell: Width,
    forms: IdVec<Value, (Form, BlockId)>,
    /// Only a guide, since rewriting changes it.
    uses: IdVec<Value, u32>,
    replaced: IdVec<Value, Option<Arg>>,
    known: FxHashMap<Form, ByBlock<[Value; 2]>>,
    /// For the blocks that a branch alone leads to: the test that holds there.
    pub(super) holding: FxHashMap<(Arg, Arg), ByBlock<Test>>,
    block: BlockId,
    site: Site,
    insts: Vec<Inst>,
    /// The instruction that is being rebuilt. It keeps its results if it comes through unchanged.
    original: (Form, [Value; 2]),
}

/// Says whether any rule applied.
pub fn rebuild(function: &mut Function) -> bool {
    let mut builder = Builder {
        graph: Graph::new(function),
        cell: function.cell,
        forms: function.widths.map(|_| (Form::Other, Function::ENTRY)),
        uses: function.use_counts(),
        replaced: function.widths.map(|_| None),
        known: FxHashMap::default(),
        holding: FxHashMap::default(),
        block: Function::ENTRY,
        site: function.site,
        insts: Vec::new(),
        original: (Form::Other, [Value(0); 2]),
        function,
    };
    let mut changed = false;
    for id in builder.function.blocks.ids() {
        builder.block = id;
        for inst in std::mem::take(&mut builder.function.blocks[id].insts) {
            changed |= builder.rebuild_inst(inst);
        }
        changed |= builder.rebuild_exit();
        builder.function.blocks[id].insts = std::mem::take(&mut builder.insts);
    }
    changed
}

impl Builder<'_> {
    fn rebuild_inst(&mut self, mut inst: Inst) -> bool {
        inst.args.iter_mut().for_each(|arg| *arg = self.resolve(*arg));
        let args = &inst.args;
        self.site = inst.site;
        let form = match inst.op {
            Op::Binary(binary) => Form::Binary(binary, args[0], args[1]),
            Op::Flag(test, when_true) => Form::Flag(test, when_true, args[0], args[1]),
            Op::Paired(paired) => Form::Paired(paired, padded(args)),
            _ => Form::Other,
        };
        if form != Form::Other {
            self.original = (form, [inst.result(), inst.results[inst.results.len() - 1]]);
        }
        let results: Args = match (form, &inst.op) {
            (Form::Binary(binary, a, b), _) => smallvec![self.binary(binary, a, b)],
            (Form::Flag(test, when_true, a, b), _) => smallvec![self.flag(test, when_true, a, b)],
            (Form::Paired(paired, _), _) => self.paired(paired, args, &inst.results).into(),
            (_, Op::Copy) => smallvec![args[0]],
            (_, Op::LoopEnds) if args[2] == Arg::Number(1) => {
                let next = self.binary(Binary::Add, args[0], args[2]);
                next.value().inspect(|&next| self.uses[next] += 2);
                smallvec![self.flag(Test::EQUAL, self.cell.mask(), next, args[1])]
            }
            (_, Op::Fill(_)) if args[1] == Arg::Number(0) => return true,
            (_, Op::Move { .. }) if args[2] == Arg::Number(0) => return true,
            _ => {
                self.insts.push(inst);
                return false;
            }
        };
        let mut changed = false;
        for (&old, new) in
            inst.results.iter().zip(results).filter(|(old, new)| *new != (**old).into())
        {
            new.value()
                .inspect(|&new| self.uses[new] = (self.uses[new] + self.uses[old]).max(2) - 1);
            self.replaced[old] = Some(new);
            changed = true;
        }
        changed
    }

    fn rebuild_exit(&mut self) -> bool {
        let block = &mut self.function.blocks[self.block];
        let mut exit = std::mem::replace(&mut block.exit, Exit::Unreachable);
        self.site = block.site;
        self.original.0 = Form::Other;
        exit.for_each_arg(|arg| *arg = self.resolve(*arg));
        let mut changed = false;
        let taken = match &mut exit {
            Exit::Branch { test, args, edges, .. } => match self.test(*test, args[0], args[1]) {
                Err(holds) => Some(usize::from(!holds)),
                Ok((simpler, a, b)) => {
                    changed = (simpler, [a, b]) != (*test, *args);
                    (*test, *args) = (simpler, [a, b]);
                    for (edge, test) in edges.iter().zip([simpler, simpler.negated()]) {
                        if self.graph.entries[edge.to].len() == 1 {
                            self.holding.entry((a, b)).or_default().push((edge.to, test));
                        }
                    }
                    None
                }
            },
            Exit::Switch(Arg::Number(index), edges) => {
                Some((*index as usize & 0xFF).min(edges.len() - 1))
            }
            _ => None,
        };
        self.function.blocks[self.block].exit =
            taken.map_or_else(|| exit.clone(), |at| Exit::Jump(exit.edges()[at].clone()));
        changed || taken.is_some()
    }

    fn resolve(&self, arg: Arg) -> Arg {
        arg.value().and_then(|value| self.replaced[value]).unwrap_or(arg)
    }

    pub fn form(&self, arg: Arg) -> Form {
        arg.value().map_or(Form::Other, |value| self.forms[value].0)
    }

    /// The form of a value that would die if its one user were rewritten.
    pub fn sole_form(&self, arg: Arg) -> Form {
        if self.uses_of(arg) <= 1 { self.form(arg) } else { Form::Other }
    }

    /// Whether it is computed in this block. Taking apart one that is not could put work in a loop.
    pub fn is_local(&self, arg: Arg) -> bool {
        arg.value().is_some_and(|value| self.forms[value].1 == self.block)
    }

    pub fn uses_of(&self, arg: Arg) -> u32 {
        arg.value().map_or(0, |value| self.uses[value])
    }

    pub fn is_after(&self, block: BlockId) -> bool {
        self.graph.dominates(block, self.block)
    }

    pub fn existing(&self, form: Form) -> Option<[Arg; 2]> {
        let mut earlier = self.known.get(&form)?.iter().rev().take(8);
        earlier.find(|(block, _)| self.is_after(*block)).map(|(_, results)| results.map(Arg::Value))
    }

    /// The results of `form`, which no rule can simplify.
    pub fn make(&mut self, form: Form) -> [Arg; 2] {
        if let Some(results) = self.existing(form) {
            return results;
        }
        let (op, args, count): (Op, Args, usize) = match form {
            Form::Binary(binary, a, b) => (Op::Binary(binary), smallvec![a, b], 1),
            Form::Flag(test, when_true, a, b) => (Op::Flag(test, when_true), smallvec![a, b], 1),
            Form::Paired(paired, args) => (Op::Paired(paired), args[..paired.operands()].into(), 2),
            Form::Other => unreachable!("it has no instruction"),
        };
        let results = if self.original.0 == form {
            self.original.1
        } else {
            let first = self.new_value();
            [first, if count == 2 { self.new_value() } else { first }]
        };
        if count == 1 {
            self.forms[results[0]] = (form, self.block);
        }
        self.known.entry(form).or_default().push((self.block, results));
        self.insts.push(Inst {
            op,
            width: self.cell,
            args,
            results: results[..count].into(),
            site: self.site,
        });
        results.map(Arg::Value)
    }

    fn new_value(&mut self) -> Value {
        self.forms.push((Form::Other, self.block));
        self.uses.push(1);
        self.replaced.push(None);
        self.function.new_value()
    }
}

pub fn padded(args: &[Arg]) -> [Arg; 4] {
    std::array::from_fn(|at| args.get(at).copied().unwrap_or(Arg::Number(0)))
}
