//! Keeps in Y the low byte of a pointer that a loop walks a byte at a time.
//!
//! The pointer's own low byte is 0 meanwhile, so `(pointer),y` is still the same address, and the
//! step becomes `iny`. This runs on the code as the steps gave it, where every access has its own
//! `ldy #0`.

use std::ops::RangeInclusive;

use forthcast_targets::Width;
use forthcast_targets::asm::{Access, Expr, Flow};
use forthcast_targets::mos6502::Mnemonic::*;
use forthcast_targets::mos6502::{Instruction, Mode, unit};

use super::bytes::Reg;
use super::lines::{Edit, Labels, goes_on, has_tables, number};
use crate::generate::environment::Environment;
use crate::generate::late::{Line, Live, reads_and_writes};

struct Word<'a> {
    lines: &'a [Line<Instruction>],
    /// What is live after each line.
    live: &'a [Live],
    labels: Labels,
    environment: &'a Environment,
}

pub fn walk(lines: &[Line<Instruction>], live: &[Live], environment: &Environment) -> Vec<Edit> {
    let word = Word { lines, live, labels: Labels::new(lines), environment };
    let (mut edits, mut done) = (Vec::new(), 0);
    // Inner loops end first, and so have the first claim on Y.
    let mut loops = word.labels.busy_loops(lines);
    loops.sort_by_key(|body| *body.end());
    for body in loops {
        if let Some(more) =
            Some(&body).filter(|body| *body.start() > done).and_then(|body| word.edits(body))
        {
            edits.extend(more);
            done = *body.end() + 1;
        }
    }
    edits
}

impl Word<'_> {
    fn edits(&self, body: &RangeInclusive<usize>) -> Option<Vec<Edit>> {
        let mut code = self.lines[body.clone()].iter().filter_map(Line::instruction);
        let pointer = code.find(|it| it.mode == Mode::IndirectY)?.operand;
        let low = Live::accessed(Access::Direct(pointer, Width::Byte), self.environment);
        let taken = low | Live::units(unit::Y);
        let direct = |mnemonic| Instruction::new(mnemonic, Mode::ZeroPage, pointer);
        self.lines[body.clone()].iter().find(|line| line.instruction() == Some(direct(Inc)))?;
        if low.is_empty() || !self.is_closed(body, taken) {
            return None;
        }

        let (head, end) = (*body.start(), *body.end());
        let entry = self.live[head].units;
        let spare = [Reg::A, Reg::X]
            .into_iter()
            .find(|it| entry & (it.unit() | unit::Y | unit::NZ) == 0)?;
        let zero = Instruction::new(spare.load(), Mode::Immediate, Expr::number(0));
        let mut edits = vec![Edit::insert(head, [direct(Ldy), zero, direct(spare.store())])];
        for at in body.clone() {
            let Some(instruction) = self.lines[at].instruction() else { continue };
            let (reads, writes) = reads_and_writes(&self.lines[at], self.environment);
            let replacement = match instruction.mnemonic {
                _ if ((reads | writes) & taken).is_empty() => continue,
                _ if (instruction.mode, instruction.operand) == (Mode::IndirectY, pointer) => {
                    continue;
                }
                Ldy if number(instruction) == Some(0) && self.live[at].units & unit::NZ == 0 => {
                    None
                }
                Inc if instruction == direct(Inc) => Some(Iny),
                Lda if instruction == direct(Lda) => Some(Tya),
                _ => return None,
            };
            edits.push(Edit {
                lines: at..at + 1,
                ..Edit::insert(at, replacement.map(Instruction::bare))
            });
        }
        if goes_on(&self.lines[end]) {
            let (reads, writes) = reads_and_writes(&self.lines[end + 1], self.environment);
            ((self.live[end + 1] & !writes | reads).units & unit::Y == 0).then_some(())?;
            edits.push(Edit::insert(end + 1, [direct(Sty)]));
        }
        Some(edits)
    }

    /// Whether control only runs into the loop at its top, and never jumps out needing `taken`.
    fn is_closed(&self, body: &RangeInclusive<usize>, taken: Live) -> bool {
        let is_fine = |(at, line): (usize, &Line<Instruction>)| match (
            body.contains(&at),
            self.labels.target(line),
        ) {
            (false, target) => target.is_none_or(|to| !body.contains(&to)),
            (true, Some(to)) => body.contains(&to) || (self.live[to] & taken).is_empty(),
            (true, None) => matches!(line.flow(), Flow::Next | Flow::Call(_) | Flow::Return),
        };
        !has_tables(self.lines) && self.lines.iter().enumerate().all(is_fine)
    }
}
