//! Last touches, from the constants that registers and flags are known to hold.
//!
//! They come last since each makes an instruction depend on those before it.

use std::collections::BTreeSet;

use forthcast_targets::asm::{Expr, Flow, Instruction as _, Item, Units};
use forthcast_targets::mos6502::Mnemonic::{self, *};
use forthcast_targets::mos6502::{Instruction, Mode, unit};

use super::bytes::Reg;
use super::lines::{Labels, goes_on, number};
use crate::generate::late::Line;

/// Each flag, with the branches that are taken when it is clear and when it is set.
const FLAGS: [(Units, [Mnemonic; 2]); 3] =
    [(unit::CARRY, [Bcc, Bcs]), (unit::ZERO, [Bne, Beq]), (unit::NEGATIVE, [Bpl, Bmi])];

/// Short of a branch's reach, since other branches on the way may yet grow.
const SURE_REACH: u32 = 116;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Known {
    registers: [Option<u8>; 3],
    /// In the order of `FLAGS`.
    flags: [Option<bool>; 3],
    /// The register that N and Z describe.
    tested: Option<Reg>,
}

impl Known {
    fn meet(self, other: Known) -> Known {
        fn same<T: PartialEq + Copy>(a: [Option<T>; 3], b: [Option<T>; 3]) -> [Option<T>; 3] {
            [0, 1, 2].map(|at| a[at].filter(|_| a[at] == b[at]))
        }
        Known {
            registers: same(self.registers, other.registers),
            flags: same(self.flags, other.flags),
            tested: self.tested.filter(|_| self.tested == other.tested),
        }
    }

    fn after(mut self, line: &Line<Instruction>) -> Known {
        let Some(instruction) = line.instruction() else { return self };
        if let Flow::Call(_) = instruction.flow() {
            return Known::default();
        }
        let effects = instruction.effects();
        let among = |units: Units| Reg::ALL.into_iter().find(|it| units & it.unit() != 0);
        let old = among(effects.reads).and_then(|register| self.registers[register as usize]);
        let value = match instruction.mnemonic {
            Lda | Ldx | Ldy => number(instruction),
            Tax | Tay | Txa | Tya => old,
            Inx | Iny => old.map(|old| old.wrapping_add(1)),
            Dex | Dey => old.map(|old| old.wrapping_sub(1)),
            _ => None,
        };
        if effects.writes & unit::NZ != 0 {
            self.tested = among(effects.writes);
            self.flags[1] = value.map(|value| value == 0);
            self.flags[2] = value.map(|value| value >= 0x80);
        }
        among(effects.writes).inspect(|&register| self.registers[register as usize] = value);
        if effects.writes & unit::CARRY != 0 {
            let from_zero = old == Some(0) && instruction.mode == Mode::Accumulator;
            self.flags[0] = match instruction.mnemonic {
                Sec => Some(true),
                Cmp | Cpx | Cpy if number(instruction) == Some(0) => Some(true),
                mnemonic => (mnemonic == Clc || from_zero).then_some(false),
            };
        }
        self
    }

    fn on_path(mut self, line: &Line<Instruction>, taken: bool) -> Known {
        let mnemonic = line.instruction().map(|instruction| instruction.mnemonic);
        for (flag, (_, branches)) in self.flags.iter_mut().zip(FLAGS) {
            if let Some(set) = branches.iter().position(|&branch| Some(branch) == mnemonic) {
                *flag = Some((set == 1) == taken);
            }
        }
        if let (Some(true), Some(register)) = (self.flags[1], self.tested) {
            self.registers[register as usize] = Some(0);
        }
        self
    }

    /// An instruction of one byte that loads the same as `load`.
    fn shorter_load(self, load: Instruction) -> Option<Mnemonic> {
        let to = Reg::ALL.into_iter().find(|register| register.load() == load.mnemonic)?;
        let value = number(load)?;
        let holders =
            Reg::ALL.into_iter().filter(|&from| self.registers[from as usize] == Some(value));
        let count = match self.registers[to as usize].map(|old| value.wrapping_sub(old)) {
            Some(1) => to.modified_by(Inc),
            Some(0xFF) => to.modified_by(Dec),
            _ => None,
        };
        count.or(holders.filter_map(|from| to.transfer(from)).next())
    }

    fn certain_branch(self) -> Option<Mnemonic> {
        self.flags
            .into_iter()
            .zip(FLAGS)
            .find_map(|(flag, (_, branches))| Some(branches[usize::from(flag?)]))
    }
}

/// What is known before each line.
fn analyse(lines: &[Line<Instruction>]) -> Vec<Known> {
    let labels = Labels::new(lines);
    let mut before: Vec<Option<Known>> = vec![None; lines.len() + 1];
    let mut pending = BTreeSet::from([0]);
    for line in lines.iter().filter(|line| line.instruction().is_none()) {
        line.item.for_each_symbol(|symbol| pending.extend(labels.find(symbol)));
    }
    pending.iter().for_each(|&at| before[at] = Some(Known::default()));
    while let Some(at) = pending.pop_first() {
        let Some(line) = lines.get(at) else { continue };
        let known = before[at].unwrap_or_default().after(line);

        for (next, taken) in [(goes_on(line).then_some(at + 1), false), (labels.target(line), true)]
        {
            let Some(next) = next else { continue };
            let arriving = known.on_path(line, taken);
            let met = Some(before[next].map_or(arriving, |other| other.meet(arriving)));
            if std::mem::replace(&mut before[next], met) != met {
                pending.insert(next);
            }
        }
    }
    before.into_iter().map(Option::unwrap_or_default).collect()
}

pub fn finish(lines: &mut Vec<Line<Instruction>>) {
    let (before, labels) = (analyse(lines), Labels::new(lines));
    let mut keep = vec![true; lines.len()];
    for (at, known) in before.into_iter().enumerate().take(lines.len()) {
        let Some(instruction) = lines[at].instruction() else { continue };
        let better = match (instruction.mnemonic, known.flags[0]) {
            (Clc, Some(false)) | (Sec, Some(true)) => {
                keep[at] = false;
                None
            }
            (Clc | Sec, Some(_)) => {
                keep[at] = !absorb_carry(&mut lines[at..]);
                None
            }
            (Jmp, _) => {
                let between = labels.target(&lines[at]).map(|to| &lines[to.min(at)..to.max(at)]);
                let size = |lines: &[Line<Instruction>]| {
                    lines.iter().map(|it| it.item.size_at(0)).sum::<u32>()
                };
                let is_near =
                    between.is_some_and(|lines| lines.len() < 200 && size(lines) < SURE_REACH);
                let branch = known.certain_branch().filter(|_| is_near);
                branch.map(|branch| Instruction::new(branch, Mode::Relative, instruction.operand))
            }
            _ => known.shorter_load(instruction).map(Instruction::bare),
        };
        better.inspect(|&better| lines[at].item = Item::Instruction(better));
    }
    let mut keep = keep.into_iter();
    lines.retain(|_| keep.next() == Some(true));
}

/// With the carry the wrong way for the `clc` or `sec` that starts `lines`, takes 1 from the
/// constant of the sum that follows instead. The result and all the flags come out the same.
fn absorb_carry(lines: &mut [Line<Instruction>]) -> bool {
    let sum = if lines[0].instruction() == Some(Instruction::bare(Clc)) { Adc } else { Sbc };
    let is_load = |line: &&mut Line<Instruction>| {
        line.instruction().is_some_and(|it| matches!(it.mnemonic, Lda | Txa | Tya))
    };
    let Some(line) = lines[1..].iter_mut().find(|line| !is_load(line)) else { return false };
    let value = line.instruction().filter(|it| it.mnemonic == sum).and_then(number);
    let Some(value) = value.filter(|value| value & 0x7F != 0) else { return false };
    let less = Expr::number(i32::from(value) - 1);
    line.item = Item::Instruction(Instruction::new(sum, Mode::Immediate, less));
    true
}
