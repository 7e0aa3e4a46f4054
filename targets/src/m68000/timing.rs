//! How many clock cycles an instruction takes: its form's time, and that of its operands.

use super::forms::Field;
use super::{Condition, M68000, Operand, Operation};
use crate::Width;

/// Stand-ins for what depends on a register's contents.
const USUAL_SHIFT_COUNT: u32 = 4;
const USUAL_MULTIPLY_STEPS: u32 = 6;

pub(super) fn cycles(instruction: &M68000) -> u32 {
    use Operation::*;
    let Some(form) = instruction.form() else { return 0 };
    let M68000 { operation, width, source, destination } = *instruction;
    let own = u32::from(form.cycles[usize::from(width == Width::Long)]);
    let reach = |operand, field| match field {
        Field::Quick | Field::Signed | Field::Vector | Field::Number => 0,
        Field::Moved => access(operand, width) - 2 * u32::from(descends(operand)),
        _ => access(operand, width),
    };
    let operands = reach(source, form.source.1) + reach(destination, form.destination.1);
    let number = source.as_number().map(|number| number as u32);
    match (operation, source, destination) {
        (Branch(Condition::True), ..) if width == Width::Long => 12,
        (Branch(_), ..) if width == Width::Long => 20,
        (Lea, place, _) | (Pea, _, place) => own + calculation(place),
        (Jmp | Jsr, _, place) => own + jump(place),
        (Movem, Operand::List(list), place) | (Movem, place, Operand::List(list)) => {
            let start = access(place, Width::Word) - 4 - 2 * u32::from(descends(place));
            own + start + 2 * width.bytes() * list.count_ones()
        }
        (Mulu, ..) => {
            let ones = |factor: u32| (factor & 0xFFFF).count_ones();
            own + operands + 2 * number.map_or(USUAL_MULTIPLY_STEPS, ones)
        }
        (Muls, ..) => {
            let changes = |factor: u32| ((factor ^ factor << 1) & 0xFFFF).count_ones();
            own + operands + 2 * number.map_or(USUAL_MULTIPLY_STEPS, changes)
        }
        (Bchg | Bclr | Bset, _, Operand::Direct(_)) if number.is_some_and(|bit| bit & 16 == 0) => {
            own - 2
        }
        (Btst, _, Operand::Immediate(_)) => own + operands + 2,
        (_, _, Operand::Direct(_)) if operation.shifts() => {
            own + 2 * number.unwrap_or(USUAL_SHIFT_COUNT)
        }
        _ => own + operands,
    }
}

fn descends(operand: Operand) -> bool {
    matches!(operand, Operand::PreDecrement(_))
}

/// The time to form an operand's address and read it.
fn access(operand: Operand, width: Width) -> u32 {
    use Operand::*;
    let word = match operand {
        Indirect(_) | PostIncrement(_) | Immediate(_) => 4,
        PreDecrement(_) => 6,
        Displaced(..) | Based(..) | Short(_) | Relative(_) => 8,
        Indexed(..) | BasedIndexed(..) | RelativeIndexed(..) => 10,
        Absolute(_) => 12,
        _ => return 0,
    };
    if width == Width::Long { word + 4 } else { word }
}

/// The time of `LEA`.
fn calculation(place: Operand) -> u32 {
    access(place, Width::Word).next_multiple_of(4)
}

/// The time of `JMP`.
fn jump(place: Operand) -> u32 {
    match place {
        Operand::Indirect(_) => 8,
        Operand::Absolute(_) => 12,
        Operand::Indexed(..) | Operand::BasedIndexed(..) | Operand::RelativeIndexed(..) => 14,
        _ => 10,
    }
}
