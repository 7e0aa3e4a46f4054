//! Fills blocks with phrases from the grammar.

use std::collections::HashMap;

use super::dice::Dice;
use super::grammar::{GRAMMAR, Template};
use super::tree::{Block, Part, blocks};

/// How many times a loop is taken to run.
const ROUNDS: usize = 6;
const LONG_ROUNDS: usize = 100;
/// No loop starts where code already runs this often.
const MOST_ROUNDS: usize = 40;
/// The most phrases that one call, with the loops round it, may run.
const MOST_WORK: usize = 2_500;
const DEEPEST_NESTING: usize = 3;

/// What lies on the return stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frame {
    NumberLoop,
    ByteLoop,
    CellLoop,
    Number,
    Hidden,
}

/// What surrounds a block.
#[derive(Clone, Default)]
pub struct Scope {
    pub frames: Vec<Frame>,
    pub locals: Vec<String>,
    /// The local `buffer-in` holds a byte array.
    pub has_buffer: bool,
    pub may_throw: bool,
    /// It is part of a definition of the grammar, and so may use none of the others.
    pub is_leaf: bool,
    /// The depths that `EXIT` and `LEAVE` need, where the block can see all that they leave.
    pub exit_depth: Option<usize>,
    pub leave_depth: Option<usize>,
    pub rounds: usize,
    pub nesting: usize,
}

/// A word that later ones may call.
#[derive(Clone)]
pub struct Callee {
    pub name: String,
    pub takes: usize,
    pub gives: usize,
    pub last: Argument,
    pub throws: bool,
    pub work: usize,
    pub called: bool,
}

/// What a word wants on top of the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Argument {
    Number,
    /// A small number, which limits its recursion.
    Levels,
    /// A byte array, besides the numbers that it takes.
    Buffer,
}

pub struct Writer {
    pub dice: Dice,
    pub bits: usize,
    /// The most phrases in the outermost block of a word.
    pub size: usize,
    pub callees: Vec<Callee>,
    /// About how many phrases the word being written runs.
    pub work: usize,
    /// The depth round which the stack is kept.
    pub pressure: usize,
    /// Each program draws on a few families, so that their phrases meet each other often.
    families: Vec<&'static str>,
}

/// The choices made so far for one phrase.
#[derive(Default)]
struct Filling {
    parts: Vec<Part>,
    names: HashMap<&'static str, String>,
    /// The depth under what the phrase takes, before it and after it.
    below: usize,
    below_after: Option<usize>,
    bound: bool,
}

const CALLS: &str = "calls";

impl Writer {
    pub fn new(seed: u64, bits: usize, size: usize) -> Writer {
        let mut dice = Dice::new(seed);
        let mut families = vec!["arithmetic", "arithmetic", "shuffles", "locals", CALLS];
        let rarity = dice.between(2, 4);
        for &family in GRAMMAR.families.keys() {
            // A stack in memory switches off much of what is to be tested.
            let rarity = if family == "depth" { 2 * rarity } else { rarity };
            if !matches!(family, "operands" | "conditions" | "dumps") && dice.one_in(rarity) {
                families.extend(vec![family; dice.between(1, 3)]);
            }
        }
        let pressure = *dice.pick(&[2, 2, 3, 3, 4, 6, 9, 14]).min(&(size + 2));
        Writer { dice, bits, size, callees: Vec::new(), work: 0, pressure, families }
    }

    pub fn block(&mut self, scope: &Scope, before: usize, after: usize) -> Block {
        let mut block = Block::starting_with(before);
        self.extend(&mut block, scope);
        self.settle(&mut block, scope, after);
        block
    }

    pub fn extend(&mut self, block: &mut Block, scope: &Scope) {
        let most = (self.size / [1, 2, 3, 4, 12][scope.nesting.min(4)]).max(1);
        let least = (most / 4).max(usize::from(scope.nesting == 0));
        for _ in 0..self.dice.between(least, most) {
            if block.after < self.pressure && self.dice.one_in(2) {
                self.add_from("operands", block, scope);
            } else if block.after > self.pressure + 2 {
                self.settle(block, scope, block.after - 1);
            }
            match *self.dice.pick(&self.families) {
                CALLS => self.add_any_call(block, scope),
                "tokens" | "return-stack" | "depth" | "pointers" | "blocks" if scope.is_leaf => {}
                family => self.add_from(family, block, scope),
            }
            if self.dice.one_in(8) {
                self.repeat_run(block);
            }
        }
    }

    /// Says a few phrases again, for the passes that look for common code.
    fn repeat_run(&mut self, block: &mut Block) {
        let start = self.dice.below(block.phrases.len().max(1));
        let run: Vec<_> = block.phrases.iter().skip(start).take(3).cloned().collect();
        for phrase in run {
            if phrase.before != block.after || phrase.bound || blocks(&phrase.parts).count() > 0 {
                break;
            }
            block.push(phrase.parts, phrase.after, false);
        }
    }

    /// Brings the stack to `depth`, mixing surplus items into the others so that they still count.
    pub fn settle(&mut self, block: &mut Block, scope: &Scope, depth: usize) {
        while block.after < depth {
            self.add_from("operands", block, scope);
        }
        while block.after > depth {
            match block.after {
                1 => block.push_text(*self.dice.pick(&["SHOW", "V0 +!", "V1 !"]), 1, 0),
                _ => block.push_text(*self.dice.pick(&GRAMMAR.choices["mix"]), 2, 1),
            }
        }
    }

    fn add_any_call(&mut self, block: &mut Block, scope: &Scope) {
        let affordable = |at: &usize| self.callees[*at].work * scope.rounds <= MOST_WORK;
        let callees: Vec<usize> = (0..self.callees.len()).filter(affordable).collect();
        if !callees.is_empty() {
            let callee = *self.dice.pick(&callees);
            self.add_call(callee, block, scope);
        }
    }

    pub fn add_call(&mut self, callee: usize, block: &mut Block, scope: &Scope) {
        self.callees[callee].called = true;
        let Callee { name, takes, gives, last, throws, work, .. } = self.callees[callee].clone();
        self.work += work * scope.rounds;
        self.settle(block, scope, block.after.max(takes));
        if self.dice.one_in(3) && takes > 0 {
            let constant = self.fill_name("k", scope, &mut Filling::default());
            block.push_text(constant, 0, 1);
        }
        let preparation = match last {
            Argument::Number => "",
            Argument::Levels => "3 AND",
            Argument::Buffer => self.dice.pick(&["B0", "B1", "B0 8 +"]),
        };
        let text = if throws && (!scope.may_throw || self.dice.one_in(3)) {
            // After a throw the arguments are there in number, but not in value.
            let drops = "DROP ".repeat(takes + usize::from(last == Argument::Buffer));
            let results = if gives == 0 { "SHOW".into() } else { "DUP ".repeat(gives - 1) };
            format!("{preparation} ['] {name} CATCH ?DUP IF >R {drops} R> {results} THEN")
        } else if self.families.contains(&"tokens") && self.dice.one_in(4) {
            format!("{preparation} ['] {name} EXECUTE")
        } else {
            format!("{preparation} {name}")
        };
        block.push_text(text, takes, gives);
    }

    /// Adds a phrase of `family`, if it soon finds one that can stand here.
    fn add_from(&mut self, family: &str, block: &mut Block, scope: &Scope) {
        let templates = &GRAMMAR.families[family];
        for _ in 0..8 {
            let template = self.dice.pick(templates);
            if template.takes > block.after || !holes(template.text).all(|it| scope.allows(it)) {
                continue;
            }
            if template.text.starts_with("? ") {
                let depth = block.after;
                self.add_from("conditions", block, scope);
                self.settle(block, scope, block.after.max(depth));
            }
            return self.add(template, block, scope);
        }
    }

    fn add(&mut self, template: &Template, block: &mut Block, scope: &Scope) {
        self.work += scope.rounds;
        let mut filling = Filling { below: block.after - template.takes, ..Filling::default() };
        self.fill(template.text.trim_start_matches("? "), scope, &mut filling);
        let after = filling.below_after.unwrap_or(filling.below) + template.gives;
        block.push(filling.parts, after, filling.bound);
    }

    pub fn parts(&mut self, text: &'static str, scope: &Scope) -> Vec<Part> {
        let mut filling = Filling::default();
        self.fill(text, scope, &mut filling);
        filling.parts
    }

    fn fill(&mut self, text: &'static str, scope: &Scope, filling: &mut Filling) {
        for (index, piece) in text.split(['{', '}']).enumerate() {
            let part = match piece {
                _ if index % 2 == 0 => Part::Text(piece.into()),
                "operand" => {
                    let choice = *self.dice.pick(&GRAMMAR.choices[piece]);
                    self.fill(choice, scope, filling);
                    continue;
                }
                _ if is_block(piece) => Part::Block(self.fill_block(piece, scope, filling)),
                _ => Part::Text(self.fill_name(piece, scope, filling)),
            };
            filling.parts.push(part);
        }
    }

    /// Fills text that has no blocks.
    fn fill_text(&mut self, text: &'static str, scope: &Scope, filling: &mut Filling) -> String {
        let pieces = text.split(['{', '}']).enumerate().map(|(index, piece)| match index % 2 {
            0 => piece.into(),
            _ => self.fill_name(piece, scope, filling),
        });
        pieces.collect()
    }

    fn fill_name(&mut self, hole: &'static str, scope: &Scope, filling: &mut Filling) -> String {
        if let Some(text) = filling.names.get(hole) {
            return text.clone();
        }
        let name = hole.trim_end_matches('\'');
        filling.bound |= matches!(name, "i" | "j" | "r" | "byte-i" | "cell-i" | "unwind");
        let text = match name {
            "n" => self.dice.cell(self.bits).to_string(),
            "d" => self.cell_where(|cell| !matches!(cell, -1 | 0)),
            "u" => self.cell_where(|cell| cell > 0),
            "shift" => self.dice.below(self.bits).to_string(),
            "top" => (self.bits - 1).to_string(),
            "quarter" => (1 << (self.bits - 2)).to_string(),
            "i" | "byte-i" | "cell-i" => "I".into(),
            "j" => "J".into(),
            "r" => "R@".into(),
            "local" => self.dice.pick(&scope.locals).clone(),
            "buffer" if scope.has_buffer => "buffer-in".into(),
            "buffer" => "BUFFER".into(),
            "throw" => "THROW".into(),
            "unwind" => {
                let undo =
                    |frame: &Frame| if *frame == Frame::Number { "RDROP " } else { "UNLOOP " };
                scope.frames.iter().rev().map(undo).collect()
            }
            "bytes" if scope.has_buffer && self.dice.one_in(2) => "buffer-in".into(),
            _ => {
                let choice = *self.dice.pick(&GRAMMAR.choices[name]);
                self.fill_text(choice, scope, &mut Filling::default())
            }
        };
        filling.names.insert(hole, text.clone());
        text
    }

    fn cell_where(&mut self, suits: impl Fn(i64) -> bool) -> String {
        let mut cells = std::iter::repeat_with(|| self.dice.cell(self.bits));
        cells.find(|cell| suits(*cell)).expect("the cells never run out").to_string()
    }

    fn fill_block(&mut self, hole: &str, outer: &Scope, filling: &mut Filling) -> Block {
        let mut scope = Scope { nesting: outer.nesting + 1, ..outer.clone() };
        let mut words = hole.split(' ');
        let effect = words.next().expect("a block has an effect");
        let below = filling.below;
        filling.bound |= effect == "*:leave";
        let (before, after) = match effect.split_once(':') {
            None => (below, below),
            Some(("*", "any")) => {
                let any = (below + self.dice.below(4)).saturating_sub(2);
                (below, *filling.below_after.get_or_insert(any))
            }
            Some(("*", "exit")) => (below, scope.exit_depth.expect("EXIT is allowed")),
            Some(("*", _)) => (below, scope.leave_depth.expect("LEAVE is allowed")),
            Some((takes, gives)) => {
                (scope.exit_depth, scope.leave_depth) = (None, None);
                (takes.parse().expect(hole), gives.parse().expect(hole))
            }
        };
        words.for_each(|enclosure| scope.enter(enclosure, after));
        let sealed = hole.contains(' ') || !hole.starts_with('*');
        Block { sealed, ..self.block(&scope, before, after) }
    }
}

impl Scope {
    /// `depth` is that at the end of the enclosed block.
    fn enter(&mut self, enclosure: &str, depth: usize) {
        let (frame, rounds) = match enclosure {
            "do" => (Some(Frame::NumberLoop), ROUNDS),
            "bytes" => (Some(Frame::ByteLoop), ROUNDS),
            "cells" => (Some(Frame::CellLoop), ROUNDS),
            "r" => (Some(Frame::Number), 1),
            "hidden" => (Some(Frame::Hidden), 1),
            "again" => (None, ROUNDS),
            "long" => (None, LONG_ROUNDS),
            _ => panic!("{enclosure} encloses nothing"),
        };
        self.rounds *= rounds;
        if let Some(frame) = frame {
            self.frames.push(frame);
            self.leave_depth = (rounds > 1).then_some(depth);
        }
    }

    fn allows(&self, hole: &str) -> bool {
        let on_top = |frames: &[Frame]| self.frames.ends_with(frames);
        match hole.trim_end_matches('\'') {
            "i" => on_top(&[Frame::NumberLoop]),
            "j" => on_top(&[Frame::NumberLoop; 2]),
            "r" => on_top(&[Frame::Number]),
            "byte-i" => on_top(&[Frame::ByteLoop]),
            "cell-i" => on_top(&[Frame::CellLoop]),
            "local" => !self.locals.is_empty(),
            "throw" => self.may_throw,
            "*:exit" => self.exit_depth.is_some() && !self.frames.contains(&Frame::Hidden),
            "*:leave" => self.leave_depth.is_some(),
            _ if !is_block(hole) => true,
            _ if hole.contains("long") => self.rounds <= 4,
            _ if ["do", "bytes", "cells", "again"].iter().any(|it| hole.contains(it)) => {
                self.rounds <= MOST_ROUNDS && self.nesting < DEEPEST_NESTING
            }
            _ => self.nesting <= DEEPEST_NESTING,
        }
    }
}

fn holes(text: &str) -> impl Iterator<Item = &str> {
    text.split(['{', '}']).skip(1).step_by(2)
}

fn is_block(hole: &str) -> bool {
    hole.starts_with(|first: char| first == '*' || first.is_ascii_digit())
}
