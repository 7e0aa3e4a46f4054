//! Chooses the steps that a routine does, and which routine.

use forthcast_targets::Width;

use super::{blocks, multiply};
use crate::arithmetic::{Binary, Paired};
use crate::generate::generator::RoutineCall;
use crate::generate::step::{Action, Step};

/// A build for size keeps to the general routines, so that all its steps share them.
pub fn routine_for(step: &Step, for_size: bool) -> Option<RoutineCall> {
    let greatest = |at: usize| step.inputs[at].bounds.greatest.min(step.inputs[at].width.mask());
    let is_byte = |at: usize| !for_size && greatest(at) <= 0xFF;
    let mut swapped = false;
    let name = match step.action {
        Action::Binary(Binary::Multiply) => {
            let room = if step.hot { 120 } else { 30 };
            let factor = step.inputs[1].as_number();
            if factor.is_some_and(|factor| multiply::bytes_in_line(factor, step.width) <= room) {
                return None;
            }
            swapped = greatest(0) < greatest(1);
            match (is_byte(0), is_byte(1)) {
                _ if step.width == Width::Byte && !for_size => "multiply_low",
                (true, true) if greatest(0).min(greatest(1)) >= 0x10 => "multiply_bytes",
                (false, false) => "multiply",
                _ => "multiply_by_byte",
            }
        }
        Action::Paired(Paired::MultiplyWide) => {
            swapped = greatest(0) < greatest(1);
            "multiply_wide"
        }
        Action::Paired(Paired::DivideFloored) if greatest(0).max(greatest(1)) >= 0x8000 => {
            "divide_floored"
        }
        Action::Paired(Paired::Divide | Paired::DivideFloored) if is_byte(1) => "divide_by_byte",
        Action::Paired(Paired::Divide | Paired::DivideFloored) => "divide",
        Action::Paired(Paired::DivideWide) if is_byte(2) => "divide_wide_by_byte",
        Action::Paired(Paired::DivideWide) => "divide_wide",
        Action::Fill | Action::MoveUp | Action::MoveDown if blocks::is_in_line(step, for_size) => {
            return None;
        }
        Action::Unwind => "unwind",
        Action::Fill => "fill",
        Action::MoveUp => "move_up",
        Action::MoveDown => "move_down",
        _ => return None,
    };
    Some(RoutineCall { name, swapped })
}
