//! Functions and their blocks, and the edits that many passes make to them.

use forthcast_targets::Width;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::{Arg, Args, BlockId, Bounds, FunctionId, Inst, Op, Site, Test, Value};
use crate::index::{Id, IdVec};

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub site: Site,
    /// The first is the entry: its parameters are the function's, and no edge leads to it.
    pub blocks: IdVec<BlockId, Block>,
    pub widths: IdVec<Value, Width>,
    pub results: Vec<Width>,
    pub cell: Width,
    /// Noted by the `narrow` pass for the code generator, with values before they are cut.
    pub known_bounds: FxHashMap<Value, Bounds>,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub params: Vec<Value>,
    pub insts: Vec<Inst>,
    pub exit: Exit,
    /// Of the exit.
    pub site: Site,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub to: BlockId,
    pub args: Vec<Arg>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exit {
    Jump(Edge),
    /// Takes the first edge if the test holds.
    Branch {
        test: Test,
        width: Width,
        args: [Arg; 2],
        edges: [Edge; 2],
    },
    /// The low byte of the argument picks the edge, and is never out of range.
    Switch(Arg, Vec<Edge>),
    Return(Vec<Arg>),
    Unwind(Arg),
    Unreachable,
}

impl Edge {
    pub fn to(block: BlockId) -> Edge {
        Edge { to: block, args: Vec::new() }
    }
}

impl Exit {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_ref(edge),
            Exit::Branch { edges, .. } => edges,
            Exit::Switch(_, edges) => edges,
            _ => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_mut(edge),
            Exit::Branch { edges, .. } => edges,
            Exit::Switch(_, edges) => edges,
            _ => &mut [],
        }
    }

    /// The arguments that it uses itself, leaving out those on its edges.
    pub fn own_args(&self) -> &[Arg] {
        match self {
            Exit::Branch { args, .. } => args,
            Exit::Switch(arg, _) | Exit::Unwind(arg) => std::slice::from_ref(arg),
            Exit::Return(args) => args,
            Exit::Jump(_) | Exit::Unreachable => &[],
        }
    }

    pub fn own_args_mut(&mut self) -> &mut [Arg] {
        match self {
            Exit::Branch { args, .. } => args,
            Exit::Switch(arg, _) | Exit::Unwind(arg) => std::slice::from_mut(arg),
            Exit::Return(args) => args,
            Exit::Jump(_) | Exit::Unreachable => &mut [],
        }
    }

    pub fn args(&self) -> impl Iterator<Item = Arg> {
        self.own_args().iter().chain(self.edges().iter().flat_map(|edge| &edge.args)).copied()
    }

    pub fn for_each_arg(&mut self, mut visit: impl FnMut(&mut Arg)) {
        self.own_args_mut().iter_mut().for_each(&mut visit);
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.args).for_each(visit);
    }
}

impl Block {
    pub fn args(&self) -> impl Iterator<Item = Arg> {
        self.insts.iter().flat_map(|inst| inst.args.iter().copied()).chain(self.exit.args())
    }

    pub fn for_each_arg(&mut self, mut visit: impl FnMut(&mut Arg)) {
        self.insts.iter_mut().flat_map(|inst| &mut inst.args).for_each(&mut visit);
        self.exit.for_each_arg(visit);
    }

    /// Visits every value that the block uses or defines.
    pub fn for_each_value(&mut self, mut visit: impl FnMut(&mut Value)) {
        let results = self.insts.iter_mut().flat_map(|inst| &mut inst.results);
        self.params.iter_mut().chain(results).for_each(&mut visit);
        self.for_each_arg(|arg| {
            if let Arg::Value(value) = arg {
                visit(value);
            }
        });
    }

    pub fn replace(&mut self, old: Value, new: Arg) {
        self.for_each_arg(|arg| *arg = if *arg == old.into() { new } else { *arg });
    }

    pub fn defined(&self) -> impl Iterator<Item = Value> {
        self.params.iter().chain(self.insts.iter().flat_map(|inst| &inst.results)).copied()
    }

    pub fn successors(&self) -> impl DoubleEndedIterator<Item = BlockId> {
        self.exit.edges().iter().map(|edge| edge.to)
    }
}

impl Function {
    pub const ENTRY: BlockId = BlockId(0);

    pub fn new(name: String, site: Site, cell: Width) -> Function {
        let (blocks, widths, results, known_bounds) = Default::default();
        let mut function = Function { name, site, blocks, widths, results, cell, known_bounds };
        function.add_block(site);
        function
    }

    pub fn params(&self) -> &[Value] {
        &self.blocks[Function::ENTRY].params
    }

    pub fn edge(&self, from: BlockId, index: usize) -> &Edge {
        &self.blocks[from].exit.edges()[index]
    }

    pub fn bounds(&self, value: Value) -> Bounds {
        self.known_bounds.get(&value).copied().unwrap_or(Bounds::any(self.cell))
    }

    pub fn new_value(&mut self) -> Value {
        self.widths.push(self.cell)
    }

    pub fn add_block(&mut self, site: Site) -> BlockId {
        let (params, insts) = Default::default();
        self.blocks.push(Block { params, insts, exit: Exit::Unreachable, site })
    }

    pub fn add_param(&mut self, block: BlockId) -> Value {
        let value = self.new_value();
        self.blocks[block].params.push(value);
        value
    }

    /// An instruction as wide as a cell, with one result, that is not yet in any block.
    pub fn new_inst(&mut self, op: Op, args: &[Arg], site: Site) -> Inst {
        let results = smallvec![self.new_value()];
        Inst { op, width: self.cell, args: Args::from_slice(args), results, site }
    }

    pub fn append(&mut self, block: BlockId, op: Op, args: &[Arg]) -> Arg {
        let inst = self.new_inst(op, args, self.blocks[block].site);
        let result = inst.result();
        self.blocks[block].insts.push(inst);
        result.into()
    }

    /// Like `append`, at the width of `model`.
    pub fn append_like(&mut self, block: BlockId, model: Value, op: Op, args: &[Arg]) -> Value {
        let inst = self.new_inst(op, args, self.blocks[block].site);
        let (result, width) = (inst.result(), self.widths[model]);
        self.widths[result] = width;
        self.blocks[block].insts.push(Inst { width, ..inst });
        result
    }

    /// Leads some of the edges into `block` through one new block.
    pub fn gather_entries(
        &mut self,
        block: BlockId,
        entries: impl Iterator<Item = (BlockId, usize)>,
    ) {
        let before = self.add_block(self.blocks[block].site);
        let widths: Vec<Width> =
            self.blocks[block].params.iter().map(|&it| self.widths[it]).collect();
        let params: Vec<Value> = widths.into_iter().map(|width| self.widths.push(width)).collect();
        let args = params.iter().map(|&param| param.into()).collect();
        (self.blocks[before].params, self.blocks[before].exit) =
            (params, Exit::Jump(Edge { to: block, args }));
        entries.for_each(|(from, edge)| self.blocks[from].exit.edges_mut()[edge].to = before);
    }

    /// Puts a new block on an edge, and returns it.
    pub fn split_edge(&mut self, from: BlockId, edge: usize) -> BlockId {
        let between = self.add_block(self.blocks[from].site);
        let edge = &mut self.blocks[from].exit.edges_mut()[edge];
        self.blocks[between].exit = Exit::Jump(std::mem::replace(edge, Edge::to(between)));
        between
    }

    pub fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.values().flat_map(|block| &block.insts)
    }

    pub fn insts_mut(&mut self) -> impl Iterator<Item = &mut Inst> {
        self.blocks.values_mut().flat_map(|block| &mut block.insts)
    }

    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.insts().filter_map(|inst| match inst.op {
            Op::Call(callee) => Some(callee),
            _ => None,
        })
    }

    /// It can be returned from by `Unwind`, so it must keep a call of its own.
    pub fn is_marked(&self) -> bool {
        self.insts().any(|inst| matches!(inst.op, Op::Mark))
    }

    pub fn use_counts(&self) -> IdVec<Value, u32> {
        let mut counts = self.widths.map(|_| 0);
        for value in self.blocks.values().flat_map(Block::args).filter_map(Arg::value) {
            counts[value] += 1;
        }
        counts
    }

    /// The block that defines each value, and the index of its instruction if it has one.
    pub fn definitions(&self) -> IdVec<Value, (BlockId, Option<usize>)> {
        let mut definitions = self.widths.map(|_| (Function::ENTRY, None));
        for (id, block) in self.blocks.iter() {
            block.params.iter().for_each(|&param| definitions[param] = (id, None));
            for (at, inst) in block.insts.iter().enumerate() {
                inst.results.iter().for_each(|&result| definitions[result] = (id, Some(at)));
            }
        }
        definitions
    }

    /// Replaces uses of values, following chains of replacements to their ends.
    pub fn substitute(&mut self, replacement: impl Fn(Value) -> Option<Arg>) {
        for block in self.blocks.values_mut() {
            block.for_each_arg(|arg| {
                while let Some(next) = arg.value().and_then(&replacement) {
                    *arg = next;
                }
            });
        }
    }

    /// Drops blocks that nothing reaches, and numbers the rest in reverse postorder.
    pub fn sort_blocks(&mut self) {
        let order = super::flow::reverse_postorder(self);
        if order.len() == self.blocks.len() && order.is_sorted() {
            return;
        }
        let mut renamed = self.blocks.map(|_| Function::ENTRY);
        order.iter().enumerate().for_each(|(at, &old)| renamed[old] = BlockId::new(at));
        let blank =
            Block { params: vec![], insts: vec![], exit: Exit::Unreachable, site: self.site };
        let take = |&old: &BlockId| std::mem::replace(&mut self.blocks[old], blank.clone());
        self.blocks = order.iter().map(take).collect();
        for edge in self.blocks.values_mut().flat_map(|block| block.exit.edges_mut()) {
            edge.to = renamed[edge.to];
        }
    }

    /// Numbers the values densely, so that tables over them stay small.
    pub fn renumber_values(&mut self) {
        let mut renamed = self.widths.map(|_| Value(u32::MAX));
        let mut widths = IdVec::default();
        for block in self.blocks.values_mut() {
            let results = block.insts.iter_mut().flat_map(|inst| &mut inst.results);
            for value in block.params.iter_mut().chain(results) {
                renamed[*value] = widths.push(self.widths[*value]);
                *value = renamed[*value];
            }
        }
        self.widths = widths;
        for block in self.blocks.values_mut() {
            block.for_each_arg(|arg| *arg = arg.value().map_or(*arg, |old| renamed[old].into()));
        }
    }
}
