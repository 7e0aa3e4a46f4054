//! A word as a list of tasks over variables: machine steps that still lack their registers.

use forthcast_targets::Width;
use forthcast_targets::asm::{Expr, Symbol};
use smallvec::SmallVec;

use super::convention::{Convention, Location, Places};
use super::offers::Prices;
use super::step::{Action, Bounds};
use crate::index::{IdVec, define_id};
use crate::ir::Site;

define_id!(
    /// Unlike an SSA value, it may be written in several places.
    Variable
);

pub struct Plan {
    pub label: Symbol,
    pub tasks: Vec<Task>,
    pub widths: IdVec<Variable, Width>,
}

#[derive(Clone, Debug)]
pub struct Task {
    pub kind: Kind,
    pub width: Width,
    pub inputs: SmallVec<[Term; 2]>,
    pub outputs: SmallVec<[Term; 1]>,
    pub site: Site,
    pub prices: Prices,
    pub hot: bool,
    /// The variables that are needed afterwards, apart from its outputs. The allocator fills it in.
    pub live: Vec<Variable>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Step(Action<'static>),
    /// Copies inputs to outputs all at once.
    Move {
        /// It lies on a branch's edge, so unless it is empty it needs a jump of its own.
        on_branch: bool,
        /// It leads into a loop, whose variables should be free to live elsewhere.
        into_loop: bool,
    },
    Switch(Vec<Symbol>),
    Call(Box<Convention>),
    Label(Symbol),
    Jump(Symbol),
    /// Its outputs are the word's inputs, wherever they are. Callers are best served by `Places`.
    Entry(Places),
    /// Likewise for the word's outputs, which are its inputs.
    Return(Places),
    /// Returns from the marked call, after `Action::Unwind`.
    ReturnUnwound,
    /// Control does not get here.
    Stop,
}

/// An operand, as wide as the task reads or writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    pub source: Source,
    pub width: Width,
    pub bounds: Bounds,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Constant(Expr),
    /// Its low part, if the term is narrower.
    Variable(Variable),
    /// A constant that is taken from the variable if that gets a register.
    Held(Variable, Expr),
    Fixed(Location),
    Memory(Expr),
    Indirect {
        base: (Variable, Bounds),
        index: Option<(Variable, Bounds)>,
        displacement: Expr,
    },
    Nowhere,
}

impl Term {
    pub fn new(source: Source, width: Width) -> Term {
        Term { source, width, bounds: Bounds::any(width) }
    }

    pub fn variable(self) -> Option<Variable> {
        match self.source {
            Source::Variable(variable) | Source::Held(variable, _) => Some(variable),
            _ => None,
        }
    }

    pub fn is_in_memory(self) -> bool {
        matches!(self.source, Source::Memory(_) | Source::Indirect { .. })
    }

    pub fn pointers(self) -> impl Iterator<Item = Variable> {
        let pointers = match self.source {
            Source::Indirect { base, index, .. } => [Some(base), index],
            _ => [None, None],
        };
        pointers.into_iter().flatten().map(|pointer| pointer.0)
    }

    fn rename(&mut self, rename: &impl Fn(Variable) -> Variable) {
        match &mut self.source {
            Source::Variable(variable) | Source::Held(variable, _) => *variable = rename(*variable),
            Source::Indirect { base, index, .. } => {
                index.iter_mut().chain([base]).for_each(|pointer| pointer.0 = rename(pointer.0));
            }
            _ => {}
        }
    }
}

impl Task {
    pub fn reads(&self) -> impl Iterator<Item = Variable> {
        let pointers = self.inputs.iter().chain(&self.outputs).flat_map(|term| term.pointers());
        self.inputs.iter().filter_map(|term| term.variable()).chain(pointers)
    }

    pub fn writes(&self) -> impl Iterator<Item = Variable> {
        self.outputs.iter().filter_map(|term| term.variable())
    }

    pub fn mentions(&self) -> impl Iterator<Item = Variable> {
        self.reads().chain(self.writes())
    }

    pub fn rename(&mut self, rename: impl Fn(Variable) -> Variable) {
        self.inputs.iter_mut().chain(&mut self.outputs).for_each(|term| term.rename(&rename));
    }

    pub fn is_copy(&self) -> bool {
        matches!(self.kind, Kind::Move { .. } | Kind::Step(Action::Copy))
    }

    /// The pairs of destination and source that it copies whole.
    pub fn copies(&self, widths: &IdVec<Variable, Width>) -> SmallVec<[(Variable, Variable); 4]> {
        let pairs = self.outputs.iter().zip(&self.inputs).filter(|_| self.is_copy());
        let pairs =
            pairs.filter_map(|(to, from)| Some((to.variable()?, from.variable()?, from.width)));
        let whole =
            pairs.filter(|&(to, from, read)| widths[to] == widths[from] && read == widths[to]);
        whole.map(|(to, from, _)| (to, from)).collect()
    }

    pub fn targets(&self) -> &[Symbol] {
        match &self.kind {
            Kind::Jump(target)
            | Kind::Step(
                Action::Branch(_, target)
                | Action::CountDown { target, .. }
                | Action::ShiftOut { target, .. },
            ) => std::slice::from_ref(target),
            Kind::Switch(targets) => targets,
            _ => &[],
        }
    }

    pub fn falls_through(&self) -> bool {
        !matches!(
            self.kind,
            Kind::Jump(_) | Kind::Switch(_) | Kind::Return(_) | Kind::ReturnUnwound | Kind::Stop
        )
    }
}
