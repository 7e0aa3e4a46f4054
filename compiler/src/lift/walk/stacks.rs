//! Takes items from the symbolic stacks, and moves them to and from memory.

use forthcast_targets::Width;

use super::{Passing, Stack, Stop, UNKNOWN, Walk};
use crate::ir::{Arg, Args, FunctionId, Inst, Op};
use crate::lift::state::{Item, Link};
use crate::program::{StackWords, WordId};

impl Walk<'_> {
    pub(super) fn emit(&mut self, op: Op, width: Width, args: &[Arg], results: usize) -> Args {
        let results = (0..results).map(|_| self.function.new_value()).collect();
        let inst = Inst { op, width, args: Args::from_slice(args), results, site: self.site };
        let results = inst.results.iter().map(|&result| result.into()).collect();
        self.function.blocks[self.block].insts.push(inst);
        results
    }

    pub(super) fn emit_call(&mut self, word: WordId, args: &[Arg], results: usize) -> Args {
        self.emit(Op::Call(FunctionId(word.0)), self.function.cell, args, results)
    }

    pub(super) fn push_all(&mut self, args: impl IntoIterator<Item = Arg>) {
        self.state.data.extend(args.into_iter().map(Item::of));
    }

    /// Makes sure that the top `count` items of the data stack are values.
    pub(super) fn hold(&mut self, count: usize) {
        self.most_held = self.most_held.max(count as u32);
        while self.state.data.len() < count {
            let arg = match self.passing {
                Passing::InMemory => self.emit_call(self.words(Stack::Data).pop, &[], 1)[0],
                Passing::Counting => self.function.new_value().into(),
                // Counting found every path that can run, so this one cannot.
                Passing::Values(_) => Arg::Number(0),
            };
            self.state.data.insert(0, Item::of(arg));
            self.state.taken += 1;
            self.most_taken = self.most_taken.max(self.state.taken);
        }
    }

    pub(super) fn pop(&mut self) -> Item {
        self.hold(1);
        self.state.data.pop().unwrap_or(Item::of(UNKNOWN))
    }

    /// The top `count` items, deepest first.
    pub(super) fn pop_args(&mut self, count: usize) -> Result<Args, Stop> {
        self.hold(count);
        let items = self.state.data.split_off(self.state.data.len() - count);
        items.into_iter().map(|item| self.number(item)).collect()
    }

    pub(super) fn number(&self, item: Item) -> Result<Arg, Stop> {
        match item {
            Item::Cell(arg, _) => Ok(arg),
            Item::Link(_) => Err(self.refuse("this uses a return address as a number")),
        }
    }

    /// The item `depth` below the top of the return stack, which is removed if `take` is set.
    pub(super) fn reach_return(&mut self, depth: usize, take: bool) -> Result<Item, Stop> {
        let words = self.words(Stack::Returns);
        let from_top = self.state.returns.iter().rev().take(depth + 1).copied().enumerate();
        let mut stops = from_top.filter(|&(at, item)| {
            at == depth || matches!(item, Item::Link(Link::Spilled | Link::Caller))
        });
        let arg = match stops.next() {
            None | Some((_, Item::Link(Link::Caller))) => {
                return Err(Stop::UsesReturnAddress(self.site));
            }
            Some((_, Item::Link(Link::Spilled))) if take => self.emit_call(words.pop, &[], 1)[0],
            Some((at, Item::Link(Link::Spilled))) => {
                self.emit_call(words.pick, &[Arg::Number((depth - at) as u32)], 1)[0]
            }
            Some((_, item)) => {
                self.state.returns.truncate(self.state.returns.len() - usize::from(take));
                return Ok(item);
            }
        };
        Ok(Item::of(arg))
    }

    /// Moves values to memory: all the data stack, or the running word's part of the other.
    pub(super) fn spill(&mut self, stack: Stack) -> Result<(), Stop> {
        let items = match stack {
            Stack::Data if self.passing != Passing::InMemory => return Err(Stop::NeedsMemory),
            Stack::Data => {
                self.state.taken = 0;
                std::mem::take(&mut self.state.data)
            }
            Stack::Returns => {
                let returns = &mut self.state.returns;
                let first = returns.iter().rposition(|item| item.link().is_some());
                let items = returns.split_off(first.map_or(0, |link| link + 1));
                if returns.last() != Some(&Item::Link(Link::Spilled)) {
                    returns.push(Item::Link(Link::Spilled));
                }
                items
            }
        };
        for item in items {
            let arg = self.number(item)?;
            self.emit_call(self.words(stack).push, &[arg], 0);
        }
        Ok(())
    }

    pub(super) fn open_locals(&mut self, word: WordId) {
        let count = usize::from(self.lifter.word(word).locals);
        self.state.locals.extend(std::iter::repeat_n((word, Item::of(Arg::Number(0))), count));
    }

    /// Forgets the locals of words that have ended, now that `running` goes on.
    pub(super) fn close_locals(&mut self, running: WordId) {
        let waiting: Vec<WordId> = self.state.callers().map(|point| point.word).collect();
        self.state.locals.retain(|(word, _)| *word == running || waiting.contains(word));
    }

    pub(super) fn local(&mut self, word: WordId, index: u16) -> &mut Item {
        let mut own = self.state.locals.iter_mut().filter(|local| local.0 == word);
        &mut own.nth(index.into()).expect("a running word has its locals").1
    }

    fn words(&self, stack: Stack) -> StackWords {
        let support = &self.lifter.program.support;
        if stack == Stack::Data { support.data } else { support.returns }
    }
}
