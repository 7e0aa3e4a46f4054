//! Replaces each `EXECUTE` and `>BODY` by a choice among the tokens that can reach it.
//!
//! The choice is a made-up word, a `CASE` over token numbers. So the program has no indirect calls:
//! the call graph is exact, and a word called through a table is inlined like any other.

use forthcast_targets::Cpu;
use rustc_hash::FxHashMap;

use super::{Lifter, object_after};
use crate::arithmetic::Relation;
use crate::index::Id;
use crate::ir::{Arg, Module};
use crate::optimise::Origins;
use crate::program::{Literal, Object, ObjectId, Op, Program, Token, Word, WordId};

/// A word and an index into its code.
type Place = (WordId, usize);

#[derive(Default)]
pub struct Dispatch {
    pub words: Vec<Word>,
    pub sites: FxHashMap<Place, WordId>,
    /// While the flow of tokens is being traced, each is the address of an object that stands for
    /// its word, and each site stores what it is given in an object of its own.
    probes: FxHashMap<Place, ObjectId>,
}

impl Dispatch {
    pub fn resolve(program: &Program, cpu: Cpu, checked: bool) -> Dispatch {
        let mut tokens: Vec<(WordId, Token)> =
            program.words.iter().filter_map(|(id, word)| Some((id, word.token?))).collect();
        tokens.sort_by_key(|(_, token)| token.number);
        let places = places(program);
        let mut trial = Dispatch::new(program, &places, checked, |_| tokens.clone());
        if places.is_empty() {
            return trial;
        }
        let probe = |(at, &place)| (place, object_after(program, program.words.len() + at));
        trial.probes = places.iter().enumerate().map(probe).collect();
        let Ok(module) = Lifter::new(program, cpu, checked, &trial).run() else {
            return Dispatch { probes: FxHashMap::default(), ..trial };
        };
        let origins = Origins::trace(&module);
        Dispatch::new(program, &places, checked, |place| {
            let arrives = |&(word, token): &(WordId, Token)| {
                token.exposed
                    || origins.may_hold(trial.probes[&place], object_after(program, word.index()))
            };
            tokens.iter().copied().filter(arrives).collect()
        })
    }

    fn new(
        program: &Program,
        places: &[Place],
        checked: bool,
        tokens_at: impl Fn(Place) -> Vec<(WordId, Token)>,
    ) -> Dispatch {
        let mut dispatch = Dispatch::default();
        let mut made = FxHashMap::default();
        for &(word, at) in places {
            let executes = program.words[word].code[at].0 == Op::Execute;
            let arm = |(word, token): (WordId, Token)| {
                let action = if executes { Op::Call(word) } else { Op::Literal(token.body?) };
                Some((token.number, action))
            };
            let arms: Vec<(u32, Op)> = tokens_at((word, at)).into_iter().filter_map(arm).collect();
            let numbers: Vec<u32> = arms.iter().map(|arm| arm.0).collect();
            let id = *made.entry((executes, numbers)).or_insert_with(|| {
                let name = if executes { "EXECUTE" } else { ">BODY" };
                dispatch.words.push(dispatcher(program, name, arms, checked));
                WordId::new(program.words.len() + dispatch.words.len() - 1)
            });
            dispatch.sites.insert((word, at), id);
        }
        dispatch
    }

    pub fn token(&self, program: &Program, word: WordId) -> Arg {
        if self.probes.is_empty() {
            Arg::Number(program.words[word].token.expect("freezing numbers every token").number)
        } else {
            Arg::Address(object_after(program, word.index()), 0)
        }
    }

    pub fn probe(&self, place: Place) -> Option<ObjectId> {
        self.probes.get(&place).copied()
    }

    pub fn add_probes(&self, program: &Program, module: &mut Module) {
        if self.probes.is_empty() {
            return;
        }
        let blank = Object::made_up(String::new(), program.words[program.entry].span);
        for _ in 0..program.words.len() + self.probes.len() {
            module.objects.push(blank.clone());
        }
    }
}

fn places(program: &Program) -> Vec<Place> {
    let mut places = Vec::new();
    for (id, word) in program.words.iter() {
        let chooses = |&at: &usize| matches!(word.code[at].0, Op::Execute | Op::Body);
        places.extend((0..word.code.len()).filter(chooses).map(|at| (id, at)));
    }
    places
}

/// Unless it is `checked`, the last arm takes whatever the others do not.
fn dispatcher(program: &Program, name: &str, mut arms: Vec<(u32, Op)>, checked: bool) -> Word {
    let last = if checked { None } else { arms.pop() };
    let mut code = Vec::new();
    for (number, action) in arms {
        let next = code.len() as u32 + 7;
        let number = Op::Literal(Literal::Number(number));
        code.extend([Op::Copy(0), number, Op::Compare(Relation::Equal), Op::JumpIfZero(next)]);
        code.extend([Op::Drop, action, Op::Exit]);
    }
    code.extend([
        Op::Drop,
        last.map_or(Op::Call(program.support.bad_token), |arm| arm.1),
        Op::Exit,
    ]);
    let span = program.words[program.support.bad_token].span;
    let code = code.into_iter().map(|op| (op, span)).collect();
    Word { name: name.into(), span, from_library: true, code, locals: 0, token: None }
}
