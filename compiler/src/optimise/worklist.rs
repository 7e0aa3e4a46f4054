//! Visits functions again and again, until what they tell each other has settled.

use std::collections::BTreeSet;

use crate::index::IdVec;
use crate::ir::{CallGraph, FunctionId, Module};
use crate::program::ObjectId;

pub struct Worklist {
    /// Callees first.
    order: Vec<FunctionId>,
    places: IdVec<FunctionId, usize>,
    pending: BTreeSet<usize>,
    /// It sweeps up and down the order in turn, since facts flow both ways along calls.
    at: usize,
    rising: bool,
    callers: IdVec<FunctionId, Vec<FunctionId>>,
    watchers: IdVec<ObjectId, BTreeSet<FunctionId>>,
}

impl Worklist {
    pub fn empty(module: &Module) -> Worklist {
        let order: Vec<FunctionId> = CallGraph::new(module).callees_first().collect();
        let mut places = module.functions.map(|_| 0);
        let mut callers = module.functions.map(|_| Vec::new());
        for (at, &id) in order.iter().enumerate() {
            places[id] = at;
            module.functions[id].callees().for_each(|callee| callers[callee].push(id));
        }
        callers.values_mut().for_each(Vec::dedup);
        let (at, watchers) = (order.len(), module.objects.map(|_| BTreeSet::new()));
        Worklist { order, places, pending: BTreeSet::new(), at, rising: false, callers, watchers }
    }

    /// With every function that is called.
    pub fn full(module: &Module) -> Worklist {
        let empty = Worklist::empty(module);
        Worklist { pending: (0..empty.order.len()).collect(), ..empty }
    }

    pub fn functions(&self) -> &[FunctionId] {
        &self.order
    }

    pub fn pop(&mut self) -> Option<FunctionId> {
        let above = self.pending.range(self.at + 1..).next();
        let below = self.pending.range(..self.at).next_back();
        let next = if self.rising { above.or(below) } else { below.or(above) };
        let next = *next.or(self.pending.first())?;
        (self.rising, self.at) = (next > self.at, next);
        self.pending.remove(&next);
        Some(self.order[next])
    }

    pub fn revisit(&mut self, id: FunctionId) {
        self.pending.insert(self.places[id]);
    }

    pub fn revisit_callers(&mut self, id: FunctionId) {
        self.pending.extend(self.callers[id].iter().map(|&caller| self.places[caller]));
    }

    /// Notes that a function depends on what is known of an object.
    pub fn watch(&mut self, object: ObjectId, id: FunctionId) {
        self.watchers[object].insert(id);
    }

    pub fn revisit_watchers(&mut self, object: ObjectId) {
        self.pending.extend(self.watchers[object].iter().map(|&watcher| self.places[watcher]));
    }
}
