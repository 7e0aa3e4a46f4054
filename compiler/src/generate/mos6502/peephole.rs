//! Rewrites short runs of instructions.

use forthcast_targets::mos6502::Instruction;

use crate::generate::environment::Environment;
use crate::generate::generator::Rewrite;
use crate::generate::late::{Line, Live};

pub fn improve(
    _lines: &[Line<Instruction>],
    _live: &[Live],
    _environment: &Environment,
) -> Option<Rewrite<Instruction>> {
    None
}
