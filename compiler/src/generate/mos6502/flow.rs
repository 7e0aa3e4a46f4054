//! Branches and loops inside the code for one step, and the time that they are expected to take.

use forthcast_targets::asm::Symbol;
use forthcast_targets::mos6502::{Instruction, Mnemonic};

use super::bytes::Reg;
use super::coder::{Coder, Registers};

/// How often a branch is taken, in sixteenths.
#[derive(Clone, Copy)]
pub struct Odds(pub i32);

impl Odds {
    pub const SELDOM: Odds = Odds(2);
    pub const EVEN: Odds = Odds(8);
    pub const MOSTLY: Odds = Odds(14);
}

const ONCE: i32 = 256;

pub struct Timing {
    /// How often the next instruction runs, where `ONCE` is once.
    runs: i32,
    surplus: i32,
}

impl Default for Timing {
    fn default() -> Timing {
        Timing { runs: ONCE, surplus: 0 }
    }
}

impl Timing {
    pub fn count(&mut self, cycles: u32) {
        self.surplus += (self.runs - ONCE) * cycles as i32;
    }

    /// The expected time, less the sum of the instructions' times.
    pub fn correction(&self) -> i32 {
        (self.surplus + ONCE / 2).div_euclid(ONCE)
    }

    /// Returns how often a branch that has just been counted is taken.
    fn branch(&mut self, odds: Odds) -> i32 {
        let taken = self.runs * odds.0 / 16;
        self.runs -= taken;
        self.surplus -= self.runs;
        taken
    }
}

/// A forward branch that has not yet been given its place.
#[must_use]
pub struct Skip {
    label: Symbol,
    registers: Registers,
    runs: i32,
}

impl Coder<'_> {
    pub fn skip_if(&mut self, branch: Mnemonic, odds: Odds) -> Skip {
        let label = self.sequence.new_label();
        self.emit(Instruction::branch(branch, label));
        Skip { label, registers: self.registers, runs: self.timing.branch(odds) }
    }

    pub fn land(&mut self, skip: Skip) {
        self.sequence.place(skip.label);
        self.timing.runs += skip.runs;
        let (there, here) = (skip.registers, self.registers);
        for register in Reg::ALL {
            let offsets_differ = register == Reg::Y && there.y_offset != here.y_offset;
            if there.holds[register as usize] != here.holds[register as usize] || offsets_differ {
                self.forget(register);
            }
        }
        self.registers.tested = here.tested.filter(|_| here.tested == there.tested);
    }

    /// Leaves the step for `target`, with every output and live register in its place.
    pub fn exit_if(&mut self, branch: Mnemonic, target: Symbol, odds: Odds) {
        let length = self.sequence.items.len();
        self.settle();
        self.registers.lost_test |= self.sequence.items.len() != length;
        self.emit(Instruction::branch(branch, target));
        self.timing.branch(odds);
    }

    /// Runs `body` about `rounds` times, until the branch that it returns is not taken.
    /// The body may change only the registers in `changed`.
    pub fn repeat(
        &mut self,
        rounds: u32,
        changed: &[Reg],
        body: impl FnOnce(&mut Self) -> Mnemonic,
    ) {
        let label = self.sequence.new_label();
        self.sequence.place(label);
        changed.iter().for_each(|&register| self.forget(register));
        self.registers.tested = None;
        let runs = self.timing.runs;
        self.timing.runs *= rounds.max(1) as i32;
        let again = body(self);
        self.emit(Instruction::branch(again, label));
        self.timing.runs = runs;
    }
}
