//! Which variables are live together, and so cannot share a home.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::generate::plan::{Kind, Plan, Variable};
use crate::index::IdVec;

pub struct Conflicts {
    pub with: IdVec<Variable, Vec<Variable>>,
}

impl Conflicts {
    /// Makes one variable of those that moves join, wherever they do not conflict.
    pub fn after_coalescing(plan: &mut Plan) -> Conflicts {
        let mut groups = Groups::new(&Conflicts::find(plan));
        let joins = |kind: &Kind| matches!(kind, Kind::Move { into_loop: false, .. });
        let mut moves: Vec<_> = plan.tasks.iter().filter(|task| joins(&task.kind)).collect();
        moves.sort_by_key(|task| Reverse(task.prices.cycle));
        for (to, from) in moves.into_iter().flat_map(|task| task.copies(&plan.widths)) {
            groups.join(to, from);
        }
        plan.tasks.iter_mut().for_each(|task| task.rename(|variable| groups.leader(variable)));
        Conflicts::find(plan)
    }

    fn find(plan: &mut Plan) -> Conflicts {
        find_live(plan);
        let mut with: IdVec<Variable, Vec<Variable>> = plan.widths.map(|_| Vec::new());
        for task in &plan.tasks {
            let copies = task.copies(&plan.widths);
            for written in task.writes() {
                // A copy holds the same as its source, for as long as neither is written again.
                let live =
                    task.live.iter().copied().filter(|&other| !copies.contains(&(written, other)));
                for other in live.chain(task.writes()).filter(|&other| other != written) {
                    with[written].push(other);
                    with[other].push(written);
                }
            }
        }
        for others in with.values_mut() {
            others.sort();
            others.dedup();
        }
        Conflicts { with }
    }
}

/// Fills in each task's `live`.
fn find_live(plan: &mut Plan) {
    let mut at_label: FxHashMap<_, Vec<Variable>> = FxHashMap::default();
    let mut changed = true;
    while changed {
        changed = false;
        let mut live: Vec<Variable> = Vec::new();
        for task in plan.tasks.iter_mut().rev() {
            if !task.falls_through() {
                live.clear();
            }
            for there in task.targets().iter().filter_map(|target| at_label.get(target)) {
                there.iter().for_each(|&variable| insert(&mut live, variable));
            }
            live.retain(|&variable| task.writes().all(|written| written != variable));
            task.live.clone_from(&live);
            task.reads().for_each(|variable| insert(&mut live, variable));
            if let Kind::Label(label) = task.kind {
                let known = at_label.entry(label).or_default();
                changed |= known.len() != live.len();
                known.clone_from(&live);
            }
        }
    }
}

fn insert(sorted: &mut Vec<Variable>, variable: Variable) {
    if let Err(at) = sorted.binary_search(&variable) {
        sorted.insert(at, variable);
    }
}

/// Sets of variables that are to share a home.
pub struct Groups {
    leaders: IdVec<Variable, Variable>,
    members: IdVec<Variable, Vec<Variable>>,
    /// For each leader, the variables that conflict with any member.
    conflicts: IdVec<Variable, FxHashSet<Variable>>,
}

impl Groups {
    pub fn new(conflicts: &Conflicts) -> Groups {
        Groups {
            leaders: conflicts.with.ids().collect(),
            members: conflicts.with.ids().map(|variable| vec![variable]).collect(),
            conflicts: conflicts.with.map(|others| others.iter().copied().collect()),
        }
    }

    pub fn leader(&self, variable: Variable) -> Variable {
        self.leaders[variable]
    }

    pub fn conflicts(&self, leader: Variable) -> impl Iterator<Item = Variable> {
        self.conflicts[leader].iter().map(|&other| self.leaders[other])
    }

    /// Only before anything is joined.
    pub fn keep_apart(&mut self, a: Variable, b: Variable) {
        self.conflicts[a].insert(b);
        self.conflicts[b].insert(a);
    }

    /// Does nothing if the two groups conflict.
    pub fn join(&mut self, a: Variable, b: Variable) {
        let mut pair = [self.leaders[a], self.leaders[b]];
        pair.sort_by_key(|&leader| self.members[leader].len());
        let [small, large] = pair;
        if small == large || self.members[small].iter().any(|it| self.conflicts[large].contains(it))
        {
            return;
        }
        let members = std::mem::take(&mut self.members[small]);
        members.iter().for_each(|&member| self.leaders[member] = large);
        self.members[large].extend(members);
        let conflicts = std::mem::take(&mut self.conflicts[small]);
        self.conflicts[large].extend(conflicts);
    }
}
