//! The symbolic stacks.

use crate::ir::Arg;
use crate::program::WordId;

/// A place in stack code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub word: WordId,
    pub at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// With whether it is known to be other than zero.
    Cell(Arg, Option<bool>),
    Link(Link),
}

/// What a stack can hold besides numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    /// The return address of the word that is being lifted.
    Caller,
    /// The return address of a word that is being run in line.
    Resume(Point),
    /// On the return stack: any number of items, which are in memory.
    Spilled,
}

impl Item {
    pub fn of(arg: Arg) -> Item {
        let truth = match arg {
            Arg::Number(number) => Some(number != 0),
            Arg::Address(_, 0) => Some(true),
            _ => None,
        };
        Item::Cell(arg, truth)
    }

    pub fn link(self) -> Option<Link> {
        match self {
            Item::Link(link) => Some(link),
            Item::Cell(..) => None,
        }
    }

    pub fn truth(self) -> Option<bool> {
        match self {
            Item::Cell(_, truth) => truth,
            Item::Link(_) => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The top of the data stack. The rest is the caller's, or in memory.
    pub data: Vec<Item>,
    /// How many items have been taken from that rest.
    pub taken: usize,
    pub returns: Vec<Item>,
    /// The locals of each word that is running, with its name on each.
    pub locals: Vec<(WordId, Item)>,
}

/// States of the same shape at the same point can share their code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub depth: isize,
    data_links: Vec<(usize, Link)>,
    pub returns: Vec<Option<Link>>,
    locals: Vec<(WordId, Option<Link>)>,
}

impl State {
    pub fn depth(&self) -> isize {
        self.data.len() as isize - self.taken as isize
    }

    pub fn shape(&self) -> Shape {
        let from_top = self.data.iter().rev().enumerate();
        Shape {
            depth: self.depth(),
            data_links: from_top.filter_map(|(at, item)| Some((at, item.link()?))).collect(),
            returns: self.returns.iter().map(|item| item.link()).collect(),
            locals: self.locals.iter().map(|&(word, item)| (word, item.link())).collect(),
        }
    }

    /// The calls that are being run in line, outermost first.
    pub fn callers(&self) -> impl DoubleEndedIterator<Item = Point> {
        self.returns.iter().chain(&self.data).filter_map(|item| match item {
            Item::Link(Link::Resume(point)) => Some(*point),
            _ => None,
        })
    }

    /// The data stack comes last and from the top, so that states of one shape line up.
    pub fn items(&self) -> impl Iterator<Item = Item> {
        let locals = self.locals.iter().map(|local| &local.1);
        self.returns.iter().chain(locals).chain(self.data.iter().rev()).copied()
    }

    pub fn items_mut(&mut self) -> impl Iterator<Item = &mut Item> {
        let locals = self.locals.iter_mut().map(|local| &mut local.1);
        self.returns.iter_mut().chain(locals).chain(self.data.iter_mut().rev())
    }

    /// Keeps only what is also true of `other`, and says whether that changed anything.
    /// Where constants differ, `unknown` takes their place.
    pub fn meet(&mut self, other: &State, unknown: Arg) -> bool {
        let missing = other.data.len().saturating_sub(self.data.len());
        self.data.splice(..0, std::iter::repeat_n(Item::of(unknown), missing));
        self.taken += missing;
        let mut changed = missing > 0;
        let theirs = other.items().chain(std::iter::repeat(Item::of(unknown)));
        for (ours, theirs) in self.items_mut().zip(theirs) {
            if let (Item::Cell(arg, truth), Item::Cell(their_arg, their_truth)) = (ours, theirs) {
                if arg.is_constant() && *arg != their_arg {
                    (*arg, changed) = (unknown, true);
                }
                if truth.is_some() && *truth != their_truth {
                    (*truth, changed) = (None, true);
                }
            }
        }
        changed
    }
}
