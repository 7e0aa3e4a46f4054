//! Chooses the steps that run-time routines do, and the routine for each.

use forthcast_targets::{Cpu, Width};

use super::multiply::size_in_line;
use crate::arithmetic::{Binary, Paired};
use crate::generate::environment::Environment;
use crate::generate::generator::RoutineCall;
use crate::generate::step::{Action, Step};

/// A multiplication by a constant stays in line, though seldom run, up to this many bytes.
const LONGEST_COLD_MULTIPLY: u32 = 14;
/// From this many bytes on, the unrolled routines are well worth their call.
const LONG_RUN: u32 = 64;

pub fn choose(environment: &Environment, step: &Step) -> Option<RoutineCall> {
    let call = |name, swapped| Some(RoutineCall { name, swapped });
    let bounds = |at: usize| step.inputs[at].bounds;
    let is_byte = |at: usize| step.inputs[at].width == Width::Byte || bounds(at).greatest <= 0xFF;
    // A small program does best with one routine for operands of all widths.
    let for_speed = !environment.for_size;
    let by_width = |name, narrow_name| match (is_byte(0), is_byte(1)) {
        (_, true) if for_speed => call(narrow_name, false),
        (true, _) if for_speed => call(narrow_name, true),
        _ => call(name, false),
    };
    match step.action {
        Action::Binary(Binary::Multiply) => {
            let has_instruction = environment.cpu == Cpu::Z80n && is_byte(0) && is_byte(1);
            let is_short = |factor| {
                step.width == Width::Byte
                    || size_in_line(factor as u16) <= LONGEST_COLD_MULTIPLY
                    || step.hot && environment.cpu != Cpu::Z80n
            };
            let in_line = has_instruction || step.inputs[1].as_number().is_some_and(is_short);
            by_width("multiply", "multiply_byte").filter(|_| !in_line)
        }
        Action::Paired(Paired::MultiplyWide) => by_width("multiply_wide", "multiply_wide_byte"),
        Action::Paired(Paired::DivideFloored)
            if bounds(0).greatest.max(bounds(1).greatest) >= step.width.sign_bit() =>
        {
            call("divide_floored", false)
        }
        Action::Paired(Paired::Divide | Paired::DivideFloored) => {
            call(if for_speed && is_byte(1) { "divide_byte" } else { "divide" }, false)
        }
        Action::Paired(Paired::DivideWide) => {
            call(if for_speed && is_byte(2) { "divide_wide_byte" } else { "divide_wide" }, false)
        }
        Action::Fill if for_speed && bounds(1).greatest >= 16 * LONG_RUN => call("fill", false),
        Action::Fill if step.hot && bounds(1).least >= LONG_RUN => call("fill", false),
        Action::MoveUp if step.hot && bounds(2).least >= LONG_RUN => call("move_up", false),
        _ => None,
    }
}
