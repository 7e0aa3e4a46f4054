//! The IR as text, for people who work on the compiler.

use super::{Arg, CallGraph, Edge, Exit, Function, Inst, Module, Op, Test, Value};

impl Module {
    pub fn print(&self) -> String {
        let graph = CallGraph::new(self);
        graph.callees_first().map(|id| self.print_function(&self.functions[id]) + "\n").collect()
    }

    pub fn print_function(&self, function: &Function) -> String {
        let mut text = format!("{}\n", function.name);
        for (id, block) in function.blocks.iter() {
            text += &format!("  b{}({}):\n", id.0, print_values(function, &block.params));
            for inst in &block.insts {
                let results = print_values(function, &inst.results);
                let equals = if results.is_empty() { "" } else { " = " };
                let (name, args) = (self.op_name(inst), self.print_args(&inst.args));
                text += &format!("    {results}{equals}{name}.{} {args}\n", inst.width.bits());
            }
            text += &format!("    {}\n", self.print_exit(&block.exit));
        }
        text
    }

    fn op_name(&self, inst: &Inst) -> String {
        let marked = |name: &str, external| format!("{name}{}", if external { "!" } else { "" });
        match &inst.op {
            Op::Binary(binary) => format!("{binary:?}"),
            Op::Paired(paired) => format!("{paired:?}"),
            Op::Flag(test, when_true) => format!("Flag({}, {when_true})", test_name(*test)),
            Op::Load(reach) => marked("Load", reach.is_external()),
            Op::Store(reach) => marked("Store", reach.is_external()),
            Op::Fill(_) => "Fill".into(),
            Op::Move { upwards, .. } => if *upwards { "MoveUp" } else { "MoveDown" }.into(),
            Op::Routine(routine) => format!("Routine({})", routine.name),
            Op::Call(callee) => format!("Call({})", self.functions[*callee].name),
            other => format!("{other:?}"),
        }
    }

    fn print_exit(&self, exit: &Exit) -> String {
        let name = match exit {
            Exit::Jump(_) => "jump".into(),
            Exit::Branch { test, width, .. } => format!("if {}.{}", test_name(*test), width.bits()),
            Exit::Switch(..) => "switch".into(),
            Exit::Return(_) => "return".into(),
            Exit::Unwind(_) => "unwind".into(),
            Exit::Unreachable => "unreachable".into(),
        };
        let edge = |edge: &Edge| format!(" -> b{}({})", edge.to.0, self.print_args(&edge.args));
        let edges: String = exit.edges().iter().map(edge).collect();
        format!("{name} {}", self.print_args(exit.own_args())).trim_end().to_owned() + &edges
    }

    fn print_args(&self, args: &[Arg]) -> String {
        let print = |arg: &Arg| match *arg {
            Arg::Value(value) => format!("v{}", value.0),
            Arg::Number(number) => self.cpu.cell().signed(number).to_string(),
            Arg::Address(object, 0) => self.objects[object].name.clone(),
            Arg::Address(object, offset) => format!("{}{offset:+}", self.objects[object].name),
        };
        args.iter().map(print).collect::<Vec<_>>().join(", ")
    }
}

fn print_values(function: &Function, values: &[Value]) -> String {
    let print = |&value: &Value| format!("v{}:{}", value.0, function.widths[value].bits());
    values.iter().map(print).collect::<Vec<_>>().join(", ")
}

fn test_name(test: Test) -> String {
    match test {
        Test::Compare(relation) => format!("{relation:?}"),
        bits => format!("{bits:?}"),
    }
}
