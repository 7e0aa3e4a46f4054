//! Cuts a failing program down, keeping it well formed, for as long as it still fails.

use std::ops::Range;

use super::tree::{Block, Part, Phrase, Program, blocks};

pub fn shrink(program: Program, still_fails: impl FnMut(&Program) -> bool) -> Program {
    let mut shrinker = Shrinker { program, still_fails };
    loop {
        let before = weight(&shrinker.program);
        // Callers go first, since that makes whole definitions go.
        let names: Vec<String> =
            shrinker.program.definitions.iter().map(|it| it.0.clone()).collect();
        for name in names.iter().rev() {
            let mut index = 0;
            while let Some(block) = block_of(&mut shrinker.program, name, index) {
                let length = block.phrases.len();
                shrinker.cut_runs(name, index, length);
                shrinker.open_phrases(name, index);
                index += 1;
            }
        }
        shrinker.cut_keys();
        if weight(&shrinker.program) == before {
            return shrinker.program;
        }
    }
}

struct Shrinker<F> {
    program: Program,
    still_fails: F,
}

impl<F: FnMut(&Program) -> bool> Shrinker<F> {
    fn adopt(&mut self, mut candidate: Program) -> bool {
        candidate.prune();
        let better = weight(&candidate) < weight(&self.program) && (self.still_fails)(&candidate);
        if better {
            self.program = candidate;
        }
        better
    }

    fn phrases(&mut self, name: &str, index: usize) -> Vec<Phrase> {
        block_of(&mut self.program, name, index).map_or(Vec::new(), |block| block.phrases.clone())
    }

    fn replace(&mut self, name: &str, index: usize, run: Range<usize>, with: Vec<Phrase>) -> bool {
        let mut candidate = self.program.clone();
        block_of(&mut candidate, name, index).expect("the block exists").phrases.splice(run, with);
        self.adopt(candidate)
    }

    /// Replaces ever shorter runs of phrases by the least that has the same effect on the depth.
    fn cut_runs(&mut self, name: &str, index: usize, mut length: usize) {
        while length > 0 {
            let mut start = 0;
            while let Some(run) = self.phrases(name, index).get(start..start + length) {
                let before = run[0].before;
                let after = run.iter().fold(before, |depth, it| depth + it.after - it.before);
                if !self.replace(name, index, start..start + length, filler(before, after)) {
                    start += if length > 3 { length / 2 } else { 1 };
                }
            }
            length = if length > 4 { length / 2 } else { length - 1 };
        }
    }

    /// Replaces a phrase such as a loop by one of the blocks in it.
    fn open_phrases(&mut self, name: &str, index: usize) {
        let mut at = 0;
        while let Some(phrase) = self.phrases(name, index).get(at) {
            let mut movable = blocks(&phrase.parts).filter(|it| !(it.sealed && it.is_bound()));
            let opened = movable.any(|inner| {
                let way_in = filler(phrase.before, inner.before);
                let way_out = filler(inner.after, phrase.after);
                let phrases = [way_in, inner.phrases.clone(), way_out].concat();
                self.replace(name, index, at..at + 1, phrases)
            });
            at += usize::from(!opened);
        }
    }

    fn cut_keys(&mut self) {
        let mut step = self.program.keys.len();
        while step > 0 {
            let mut candidate = self.program.clone();
            candidate.keys.truncate(candidate.keys.len().saturating_sub(step));
            if !self.adopt(candidate) {
                step /= 2;
            }
        }
    }
}

/// Phrases that take the stack from one depth to another.
fn filler(before: usize, after: usize) -> Vec<Phrase> {
    let mut block = Block::starting_with(before);
    (after..before).for_each(|_| block.push_text("DROP", 1, 0));
    (before..after).for_each(|depth| block.push_text((depth % 9 + 1).to_string(), 0, 1));
    block.phrases
}

/// What shrinking lowers. `DROP` counts for less than any other word, and more than a digit.
fn weight(program: &Program) -> usize {
    let weight = |word: &str| match word {
        "DROP" => 2,
        _ if word.len() == 1 && word.parse::<u8>().is_ok() => 1,
        _ => 3,
    };
    program.source().split_whitespace().map(weight).sum::<usize>() + program.keys.len()
}

/// The block of a definition that comes `index` blocks into its text.
fn block_of<'a>(program: &'a mut Program, name: &str, mut index: usize) -> Option<&'a mut Block> {
    let (_, parts) = program.definitions.iter_mut().find(|definition| definition.0 == name)?;
    nth_block(parts, &mut index)
}

fn nth_block<'a>(parts: &'a mut [Part], skip: &mut usize) -> Option<&'a mut Block> {
    parts.iter_mut().find_map(|part| {
        let Part::Block(block) = part else { return None };
        if *skip == 0 {
            return Some(block);
        }
        *skip -= 1;
        block.phrases.iter_mut().find_map(|phrase| nth_block(&mut phrase.parts, skip))
    })
}
