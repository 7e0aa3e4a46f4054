//! A random program, as a tree that knows enough of its stack effects to be cut down safely.
//!
//! Every item that a block can see on the stack is a plain number, and any number will do. What
//! must be an address, or in range, is made so within the fixed text of one phrase.

use std::collections::HashSet;

const LINE_WIDTH: usize = 100;

#[derive(Clone)]
pub struct Program {
    /// Each with the name that it defines. The last is `MAIN`.
    pub definitions: Vec<(String, Vec<Part>)>,
    pub keys: Vec<u8>,
}

#[derive(Clone)]
pub enum Part {
    Text(String),
    Block(Block),
}

#[derive(Clone, Default)]
pub struct Block {
    pub phrases: Vec<Phrase>,
    /// How many items it may use at its start, and how many it leaves.
    pub before: usize,
    pub after: usize,
    /// The text round it changes the return stack, or hides items on the data stack.
    pub sealed: bool,
}

#[derive(Clone)]
pub struct Phrase {
    pub parts: Vec<Part>,
    pub before: usize,
    pub after: usize,
    /// It relies on what encloses it, as `I`, `R@` and `EXIT` do.
    pub bound: bool,
}

impl Block {
    pub fn starting_with(depth: usize) -> Block {
        Block { before: depth, after: depth, ..Block::default() }
    }

    pub fn push(&mut self, parts: Vec<Part>, after: usize, bound: bool) {
        self.phrases.push(Phrase { parts, before: self.after, after, bound });
        self.after = after;
    }

    pub fn push_text(&mut self, text: impl Into<String>, takes: usize, gives: usize) {
        self.push(vec![Part::Text(text.into())], self.after - takes + gives, false);
    }

    pub fn is_bound(&self) -> bool {
        let mut phrases = self.phrases.iter();
        phrases.any(|phrase| phrase.bound || blocks(&phrase.parts).any(Block::is_bound))
    }
}

pub fn blocks(parts: &[Part]) -> impl Iterator<Item = &Block> {
    parts.iter().filter_map(|part| match part {
        Part::Block(block) => Some(block),
        Part::Text(_) => None,
    })
}

impl Program {
    /// Removes the definitions that `MAIN` does not lead to.
    pub fn prune(&mut self) {
        let mut wanted = HashSet::from(["MAIN".to_owned()]);
        self.definitions.reverse();
        self.definitions.retain(|(name, parts)| {
            let keep = wanted.contains(name);
            if keep {
                wanted.extend(words_of(parts).into_iter().map(str::to_owned));
            }
            keep
        });
        self.definitions.reverse();
    }

    pub fn source(&self) -> String {
        let mut source = String::new();
        for (_, parts) in &self.definitions {
            let mut line = String::new();
            for word in words_of(parts) {
                // A name stays on the line of the word that parses it.
                let parses = |parser| line.ends_with(&format!(" {parser}"));
                let is_name = ["[']", "'", "TO", "IS", ":", "ACTION-OF"].into_iter().any(parses);
                if line.len() + word.len() > LINE_WIDTH - 10 && !is_name {
                    source += &format!("{}\n", &line[1..]);
                    line = "  ".into();
                }
                line += &format!(" {word}");
            }
            source += &format!("{}\n", &line[1..]);
        }
        source
    }
}

fn words_of(parts: &[Part]) -> Vec<&str> {
    let words = parts.iter().flat_map(|part| match part {
        Part::Text(text) => text.split_whitespace().collect::<Vec<_>>(),
        Part::Block(block) => block.phrases.iter().flat_map(|it| words_of(&it.parts)).collect(),
    });
    words.collect()
}
