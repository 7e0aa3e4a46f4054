//! Runs the code for random steps, with their operands in random places, on a CPU core. What it
//! must leave is worked out from the meaning of the step alone.

mod bench;
mod late;
mod places;

use forthcast_targets::Width::{self, Byte, Word};

use crate::arithmetic::{Binary, Paired, Relation};
use crate::generate::step::{Action, Test};
use bench::{TARGETS, check};
use places::{Case, Kinds};

const RELATIONS: [Relation; 10] = {
    use Relation::*;
    [
        Equal,
        NotEqual,
        Less,
        LessOrEqual,
        Greater,
        GreaterOrEqual,
        Below,
        BelowOrEqual,
        Above,
        AboveOrEqual,
    ]
};

fn two_inputs(case: &mut Case, width: Width) -> [u32; 2] {
    let widths = [width; 2].map(|width| case.at_most(width));
    [case.input(widths[0], Kinds::ANY), case.input(widths[1], Kinds::ANY)]
}

/// A random test of two new inputs, and whether it holds.
fn condition(case: &mut Case, width: Width) -> (Test, bool) {
    let [a, b] = two_inputs(case, width);
    match case.below(13) as usize {
        10 => (Test::AnyBits, a & b != 0),
        11.. => (Test::NoBits, a & b == 0),
        at => (Test::Compare(RELATIONS[at]), RELATIONS[at].holds(a, b, width)),
    }
}

#[test]
fn copies() {
    check(|case| {
        let (from, to) = (case.at_most(Word), case.at_most(Word));
        let value = case.input(from, Kinds::ANY);
        let extends = from < to && case.below(2) == 0;
        case.output(to, if extends { from.signed(value) as u32 } else { value });
        (if extends { Action::SignExtend } else { Action::Copy }, to)
    });
}

#[test]
fn sums_products_and_bits() {
    check(|case| {
        use Binary::*;
        let (operation, width) =
            (case.pick(&[Add, Add, Subtract, Multiply, And, Or, Xor]), case.at_most(Word));
        let [a, b] = two_inputs(case, width);
        case.output(width, operation.apply(a, b, width));
        (Action::Binary(operation), width)
    });
}

#[test]
fn shifts() {
    check(|case| {
        let kind = case.pick(&[Binary::ShiftLeft, Binary::ShiftRight, Binary::ShiftRightSigned]);
        let width = case.at_most(Word);
        let widths = [
            case.at_most(width),
            if kind == Binary::ShiftLeft { width } else { case.at_most(width) },
        ];
        let value = case.input(widths[0], Kinds::ANY);
        let count = case.below(18);
        case.input_of(count, Byte, Kinds::HOME_OR_CONSTANT);
        case.output(widths[1], kind.apply(value, count, width));
        (Action::Binary(kind), width)
    });
}

#[test]
fn paired_operations() {
    check(|case| {
        use Paired::*;
        let operation = case.pick(&[
            MultiplyWide,
            Divide,
            DivideFloored,
            DivideWide,
            AddDouble,
            SubtractDouble,
        ]);
        let inputs: Vec<u32> =
            (0..operation.operands()).map(|_| case.input(Word, Kinds::HOME_OR_CONSTANT)).collect();
        match operation.apply(&inputs, Word) {
            Some(results) => results.into_iter().for_each(|result| case.output(Word, result)),
            None => case.is_undefined = true,
        }
        (Action::Paired(operation), Word)
    });
}

#[test]
fn flags() {
    check(|case| {
        let widths = [case.at_most(Word), case.at_most(Word)];
        let (test, holds) = condition(case, widths[0]);
        let when_true = case.pick(&[1, widths[1].mask()]);
        case.output(widths[1], if holds { when_true } else { 0 });
        (Action::Flag { test, when_true }, widths[0])
    });
}

#[test]
fn branches() {
    check(|case| {
        let width = case.at_most(Word);
        let (test, holds) = condition(case, width);
        case.target = holds.then_some(TARGETS[0]);
        (Action::Branch(test, TARGETS[0]), width)
    });
}

#[test]
fn counting_down_and_switching() {
    check(|case| {
        if case.below(4) == 0 {
            let at = case.below(3);
            case.input_of(at, Byte, Kinds::HOME);
            case.target = Some(TARGETS[at as usize]);
            return (Action::Switch(&TARGETS), Byte);
        }
        let width = case.at_most(Word);
        let left = case.input(width, Kinds::HOME).wrapping_sub(1) & width.mask();
        case.output_among(width, left, Kinds::HOME);
        case.target = (left != 0).then_some(TARGETS[0]);
        (Action::CountDown { target: TARGETS[0], past_zero: false }, width)
    });
}

#[test]
fn shifting_a_bit_out() {
    check(|case| {
        let (width, left, when_set) = (case.at_most(Word), case.below(2) == 0, case.below(2) == 0);
        let value = case.input(width, Kinds::HOME);
        let (bit, rest) =
            if left { (value & width.sign_bit(), value << 1) } else { (value & 1, value >> 1) };
        case.output_among(width, rest, Kinds::HOME);
        case.target = ((bit != 0) == when_set).then_some(TARGETS[0]);
        (Action::ShiftOut { left, when_set, target: TARGETS[0] }, width)
    });
}

#[test]
fn simultaneous_moves() {
    check(|case| {
        let count = 1 + case.below(6);
        let widths: Vec<Width> = (0..count).map(|_| case.at_most(Word)).collect();
        let values: Vec<u32> =
            widths.iter().map(|&width| case.input(width, Kinds::HOME_OR_CONSTANT)).collect();
        for (value, width) in values.into_iter().zip(widths) {
            let width = case.at_most(Word).max(width);
            case.output_among(width, value, Kinds::HOME);
        }
        (Action::Move, Word)
    });
}

#[test]
fn fills_and_moves() {
    check(|case| {
        let action = case.pick(&[Action::Fill, Action::MoveUp, Action::MoveDown]);
        let count = case.pick(&[0, 1, 2, 5, 8, 9, 100, 255, 256, 257, 511, 512, 700, 1030]);
        let [from, to] = [0; 2].map(|_| 0x1000 + case.below(300));
        let order = if action == Action::Fill { [to, count] } else { [from, to] };
        let [first, second] =
            order.map(|value| case.input_of(value, Word, Kinds::HOME_OR_CONSTANT));
        let offsets: Vec<usize> = (0..count as usize).collect();
        if action == Action::Fill {
            let value = case.input(Byte, Kinds::HOME_OR_CONSTANT) as u8;
            offsets.iter().for_each(|at| case.expected()[first as usize + at] = value);
            return (action, Word);
        }
        case.input_of(count, Width::holding(count), Kinds::HOME_OR_CONSTANT);
        for at in offsets
            .iter()
            .map(|&at| if action == Action::MoveUp { at } else { offsets.len() - 1 - at })
        {
            case.expected()[second as usize + at] = case.expected()[first as usize + at];
        }
        (action, Word)
    });
}
