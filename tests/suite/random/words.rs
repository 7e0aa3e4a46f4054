//! Writes a whole random program: its data, words of several shapes, `MAIN` and its keys.

use super::grammar::GRAMMAR;
use super::phrases::{Argument, Callee, Frame, Scope, Writer};
use super::tree::{Block, Part, Program};

const INPUT_CELLS: usize = 200;
/// Up to three levels, each of which may call the next twice.
const RECURSIVE_CALLS: usize = 15;

pub fn program(seed: u64, bits: usize, size: usize) -> Program {
    let mut writer = Writer::new(seed, bits, size);
    let more = bits / 8 - 1;
    let mut definitions = vec![
        ("SHOW".into(), vec![text(format!(": SHOW {} EMIT ;", "DUP EMIT 8 RSHIFT ".repeat(more)))]),
        ("INPUT".into(), vec![text(format!(": INPUT KEY {} ;", "8 LSHIFT KEY OR ".repeat(more)))]),
    ];
    // These run from any loop, so they are written as if they stood in one.
    let leaf = Scope { is_leaf: true, rounds: 30, nesting: 1, ..Scope::default() };
    for (name, template) in &GRAMMAR.definitions {
        definitions.push((name.to_string(), writer.parts(template, &leaf)));
    }
    for number in 0..writer.dice.between(1, (size / 2).max(1)) {
        let name = format!("W{number}");
        definitions.push((name.clone(), writer.word(name)));
    }
    definitions.push(("MAIN".into(), writer.main()));

    let cells = (0..INPUT_CELLS).map(|_| writer.dice.cell(bits).to_be_bytes());
    let keys = cells.flat_map(|bytes| bytes.into_iter().skip(7 - more));
    // A pipe would turn this key into a line feed.
    let keys = keys.map(|key| if key == b'\r' { 14 } else { key }).collect();
    let mut program = Program { definitions, keys };
    program.prune();
    program.dump_memory(&mut writer);
    program
}

fn text(text: impl Into<String>) -> Part {
    Part::Text(text.into())
}

impl Program {
    /// Makes `MAIN` end by showing most of the data. The rest is left for the optimiser to drop.
    fn dump_memory(&mut self, writer: &mut Writer) {
        let mut dumps = Block::default();
        for dump in &GRAMMAR.families["dumps"] {
            let exists = |(name, _): &(String, _)| dump.text.split(' ').next() == Some(name);
            if self.definitions.iter().any(exists) && !writer.dice.one_in(8) {
                dumps.push_text(dump.text, 0, 0);
            }
        }
        let (_, main) = self.definitions.last_mut().expect("there is a MAIN");
        main.insert(main.len() - 1, Part::Block(dumps));
    }
}

impl Writer {
    fn word(&mut self, name: String) -> Vec<Part> {
        let most = self.pressure.min(8) + 1;
        let (takes, gives) = (self.dice.between(1, most), self.dice.between(0, most.min(6)));
        let gives = if self.dice.one_in(4) { 1 } else { gives };
        let throws = self.dice.one_in(12);
        let mut callee =
            Callee { name, takes, gives, last: Argument::Number, throws, work: 0, called: false };
        let scope =
            Scope { may_throw: throws, exit_depth: Some(gives), rounds: 1, ..Scope::default() };
        self.work = 0;
        let header = format!(": {}", callee.name);
        let colon = |body| [vec![text(&header)], body, vec![text(";")]].concat();
        let parts = match self.dice.below(16) {
            0..=2 => colon(self.with_locals(&mut callee, scope)),
            3 => colon(self.recursive(&mut callee, scope, "RECURSE")),
            4 | 5 => colon(self.tail_recursive(&mut callee, scope)),
            6 => self.mutually_recursive(&mut callee, scope),
            _ => colon(vec![Part::Block(self.body(&scope, takes, gives))]),
        };
        self.callees.push(Callee { work: self.work, ..callee });
        parts
    }

    fn body(&mut self, scope: &Scope, takes: usize, gives: usize) -> Block {
        let mut block = Block::starting_with(takes);
        self.extend(&mut block, scope);
        if scope.may_throw && block.after > 0 {
            block.push_text("DUP 3 AND 1 = OVER AND THROW", 1, 1);
        }
        self.settle(&mut block, scope, gives);
        block
    }

    fn with_locals(&mut self, callee: &mut Callee, mut scope: Scope) -> Vec<Part> {
        let count = self.dice.between(1, callee.takes);
        scope.locals = (0..count).map(|number| format!("l{number}")).collect();
        scope.has_buffer = self.dice.one_in(3);
        let buffer = if scope.has_buffer { "buffer-in" } else { "" };
        if scope.has_buffer {
            callee.last = Argument::Buffer;
        }
        let body = self.body(&scope, callee.takes - count, callee.gives);
        vec![text(format!("{{: {} {buffer} :}}", scope.locals.join(" "))), Part::Block(body)]
    }

    /// The body of a word whose last argument counts the levels that are left.
    fn recursive(&mut self, callee: &mut Callee, scope: Scope, next: &str) -> Vec<Part> {
        callee.last = Argument::Levels;
        let (takes, gives) = (callee.takes - 1, callee.gives);
        let scope = Scope { rounds: RECURSIVE_CALLS, nesting: 1, ..scope };
        let counted = Scope { frames: vec![Frame::Number], ..scope.clone() };
        let mut deeper = Block::starting_with(takes);
        for _ in 0..self.dice.between(1, 2) {
            self.extend(&mut deeper, &counted);
            let depth = deeper.after.max(takes);
            self.settle(&mut deeper, &counted, depth);
            deeper.push(vec![text(format!("R@ {next}"))], depth - takes + gives, true);
        }
        self.extend(&mut deeper, &counted);
        self.settle(&mut deeper, &counted, gives);
        let last = Part::Block(self.body(&scope, takes, gives));
        vec![text("DUP IF 1- >R"), Part::Block(deeper), text("RDROP ELSE DROP"), last, text("THEN")]
    }

    fn mutually_recursive(&mut self, callee: &mut Callee, scope: Scope) -> Vec<Part> {
        let name = callee.name.clone();
        let first = self.recursive(callee, scope.clone(), &format!("{name}-TWIN"));
        let second = self.recursive(callee, scope, &name);
        let start = vec![text(format!("DEFER {name}-TWIN : {name}"))];
        [start, first, vec![text("; :NONAME")], second, vec![text(format!("; IS {name}-TWIN"))]]
            .concat()
    }

    fn tail_recursive(&mut self, callee: &mut Callee, scope: Scope) -> Vec<Part> {
        callee.last = Argument::Levels;
        let takes = callee.takes - 1;
        let scope = Scope { rounds: 4, nesting: 1, ..scope };
        let last = Part::Block(self.body(&scope, takes, callee.gives));
        let counted = Scope { frames: vec![Frame::Number], ..scope };
        let step = Part::Block(self.block(&counted, takes, takes));
        let adds = callee.gives == 1 && !self.dice.one_in(4);
        let call = text(if adds { "R@ RECURSE R> +" } else { "R> RECURSE" });
        vec![text("DUP 0= IF DROP"), last, text("EXIT THEN 1- >R"), step, call]
    }

    /// Calls every word that no other does, on several sets of input, and shows the results.
    fn main(&mut self) -> Vec<Part> {
        let rounds = *self.dice.pick(&[1, 3, 4]);
        let scope = Scope { rounds, ..Scope::default() };
        let mut round = Block::default();
        for callee in (0..self.callees.len()).rev() {
            if self.callees[callee].called && !self.dice.one_in(4) {
                continue;
            }
            while round.after < self.callees[callee].takes + self.dice.below(2) {
                round.push_text(*self.dice.pick(&["INPUT", "INPUT", "INPUT", "KEY"]), 0, 1);
            }
            self.add_call(callee, &mut round, &scope);
            while round.after > 0 {
                round.push_text("SHOW", 1, 0);
            }
        }
        let mut block = Block::default();
        let (start, end) =
            if rounds > 1 { (format!("{rounds} 0 DO"), "LOOP") } else { Default::default() };
        block.push(vec![text(start), Part::Block(round), text(end)], 0, false);
        block.push_text("INPUT SHOW", 0, 0);
        vec![text(": MAIN"), Part::Block(block), text(";")]
    }
}
