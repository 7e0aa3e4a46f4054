//! Shifts by constant and variable counts.

use forthcast_targets::Width;
use forthcast_targets::asm::Symbol;
use forthcast_targets::mos6502::Mnemonic::*;

use super::arithmetic::byte_orders;
use super::bytes::{Byte, Reg};
use super::coder::{Coder, Job};
use super::flow::Odds;
use super::spots::Spot;
use crate::arithmetic::Binary;

const A: Spot = Spot::Register(Reg::A);

/// Which byte of a word is in A while it is shifted. The others are in memory.
const IN_A: [Option<usize>; 3] = [Some(0), Some(1), None];

pub fn shift(job: &mut Job, kind: Binary) {
    let (step, input) = (job.step, job.step.inputs[0]);
    let is_positive = input.width < step.width || input.bounds.greatest < step.width.sign_bit();
    let kind =
        if kind == Binary::ShiftRightSigned && is_positive { Binary::ShiftRight } else { kind };
    let is_byte =
        step.width == Width::Byte || kind == Binary::ShiftRight && input.bounds.greatest <= 0xFF;
    match step.inputs[1].as_number().map(|count| count & 0xFF) {
        Some(count) if is_byte => job.offer(|coder| {
            let (from, to) = (coder.input(0), coder.output(0));
            coder.shift_byte(kind, to[0], from[0], count);
            coder.copy(to[1], Byte::ZERO);
        }),
        Some(count @ 8..) => return by_a_byte_or_more(job, kind, count - 8),
        Some(count) => word_by_bits(job, kind, count),
        None => {}
    }
    for in_a in IN_A.into_iter().filter(|&in_a| !is_byte || in_a != Some(1)) {
        match step.inputs[1].as_number().map(|count| count & 0xFF) {
            Some(count) if is_byte && (in_a.is_some() || count > 2) => {}
            Some(count) => {
                job.offer(|coder| bit_by_bit(coder, kind, is_byte, in_a, Some(count)));
                if count > 2 && in_a.is_some() {
                    job.offer(|coder| bit_by_bit(coder, kind, is_byte, in_a, None));
                }
            }
            None => job.offer(|coder| bit_by_bit(coder, kind, is_byte, in_a, None)),
        }
    }
}

/// Shifts `unrolled` times in line, or else in a loop.
fn bit_by_bit(
    coder: &mut Coder,
    kind: Binary,
    is_byte: bool,
    in_a: Option<usize>,
    unrolled: Option<u32>,
) {
    let (from, to) = (coder.input(0), coder.output(0));
    let size = if is_byte { 1 } else { 2 };
    let mut spots = [A; 2];
    for at in (0..size).filter(|&at| Some(at) != in_a) {
        spots[at] = coder.shifting_spot(from[at], to[at]);
    }
    let sign_in_a = in_a == Some(size - 1);
    if kind == Binary::ShiftRightSigned && !sign_in_a || unrolled.is_none() && to[0].is_indirect() {
        return coder.give_up();
    }
    let once = |coder: &mut Coder| coder.shift_once(kind, &spots[..size]);
    if let Some(count) = unrolled {
        in_a.inspect(|&at| coder.load(Reg::A, from[at]));
        (0..count).for_each(|_| once(coder));
    } else {
        let [count, _] = coder.input(1);
        let counter = coder.holder(count).filter(|&it| it != Reg::A).unwrap_or(coder.spare_index());
        in_a.inspect(|&at| coder.load(Reg::A, from[at]));
        let value = in_a.map(|_| coder.result(Reg::A));
        coder.load(counter, count);
        let rounds = coder.result(counter);
        value.inspect(|&value| coder.load(Reg::A, value));
        coder.load_directly(counter, rounds);
        let bounds = coder.step.inputs[1].bounds;
        let skip = (bounds.least == 0 || bounds.greatest > 0xFF).then(|| {
            coder.test_register(counter);
            coder.skip_if(Beq, Odds::SELDOM)
        });
        coder.repeat(count.as_number().map_or(4, u32::from), &[], |coder| {
            once(coder);
            coder.modify(Dec, Spot::Register(counter));
            Bne
        });
        skip.into_iter().for_each(|skip| coder.land(skip));
    }
    if is_byte {
        coder.deliver([spots[0]], [to[0]]);
        coder.copy(to[1], Byte::ZERO);
    } else {
        coder.deliver(spots, to);
    }
}

fn by_a_byte_or_more(job: &mut Job, kind: Binary, rest: u32) {
    for order in byte_orders(job.step.outputs[0].width) {
        job.offer(|coder| {
            let ([low, high], to) = (coder.input(0), coder.output(0));
            for &at in *order {
                match (kind, at) {
                    (Binary::ShiftLeft, 1) => coder.shift_byte(kind, to[1], low, rest),
                    (Binary::ShiftLeft, _) | (Binary::ShiftRight, 1) => {
                        coder.copy(to[at], Byte::ZERO)
                    }
                    (_, 0) => coder.shift_byte(kind, to[0], high, rest),
                    _ => coder.shift_byte(kind, to[1], high, 7),
                }
            }
        });
    }
}

/// The ways to shift a word by fewer than 8 bits, other than bit by bit in one place.
fn word_by_bits(job: &mut Job, kind: Binary, count: u32) {
    let greatest = job.step.inputs[0].bounds.greatest;
    if count == 1 {
        job.offer(|coder| once_through_a(coder, kind));
    }
    if kind == Binary::ShiftLeft && greatest <= 0xFF && count > 0 {
        // The first shifts cannot carry out of the low byte.
        let within = (greatest as u8).leading_zeros().min(count - 1);
        job.offer(|coder| {
            let ([from, _], to) = (coder.input(0), coder.output(0));
            coder.load(Reg::A, from);
            (0..=within).for_each(|_| coder.bare(Asl));
            let low = coder.result(Reg::A);
            let rest = count - within - 1;
            let spot = (rest > 0).then(|| coder.shifting_spot(low, to[0]));
            spot.is_none().then(|| coder.copy(to[0], low));
            coder.load(Reg::A, Byte::ZERO);
            coder.bare(Rol);
            let Some(spot) = spot else { return coder.put(to[1], Reg::A) };
            (0..rest).for_each(|_| coder.shift_once(kind, &[spot, A]));
            coder.deliver([spot, A], to);
        });
    }
    if count >= 4 && kind != Binary::ShiftRightSigned {
        job.offer(|coder| the_other_way(coder, kind, 8 - count));
    }
}

/// Shifts by one bit, a byte at a time in A. The bit that falls out is left in the carry.
fn once_through_a(coder: &mut Coder, kind: Binary) {
    let (from, to) = (coder.input(0), coder.output(0));
    let is_left = kind == Binary::ShiftLeft;
    let is_byte = coder.step.width == Width::Byte;
    let [first, second] = if is_left || is_byte { [0, 1] } else { [1, 0] };
    coder.load(Reg::A, from[first]);
    coder.shift_once(kind, &[A]);
    coder.put(to[first], Reg::A);
    if !is_byte {
        coder.load(Reg::A, from[second]);
        coder.bare(if is_left { Rol } else { Ror });
        coder.put(to[second], Reg::A);
    }
}

pub fn shift_out(job: &mut Job, left: bool, when_set: bool, target: Symbol) {
    let kind = if left { Binary::ShiftLeft } else { Binary::ShiftRight };
    let (is_byte, branch) = (job.step.width == Width::Byte, if when_set { Bcs } else { Bcc });
    job.offer(|coder| {
        once_through_a(coder, kind);
        coder.exit_if(branch, target, Odds(16));
    });
    for in_a in IN_A.into_iter().filter(|in_a| !is_byte || in_a.is_none()) {
        job.offer(|coder| {
            bit_by_bit(coder, kind, is_byte, in_a, Some(1));
            coder.exit_if(branch, target, Odds(16));
        });
    }
}

/// Moves the word by a whole byte, and shifts it `back` bits the other way.
fn the_other_way(coder: &mut Coder, kind: Binary, back: u32) {
    let (from, to) = (coder.input(0), coder.output(0));
    // The near byte moves to the far one's place; the far byte only lends it a few bits.
    let ([near, far], first, next) = match kind {
        Binary::ShiftLeft => ([0, 1], Lsr, Ror),
        _ => ([1, 0], Asl, Rol),
    };
    let lends = from[far] != Byte::ZERO;
    if back == 1 {
        if lends {
            coder.load(Reg::A, from[far]);
            coder.bare(first);
        }
        coder.load(Reg::A, from[near]);
        coder.bare(if lends { next } else { first });
        coder.put(to[far], Reg::A);
        if to[near] != Byte::Nowhere {
            coder.load(Reg::A, Byte::ZERO);
            coder.bare(next);
            coder.put(to[near], Reg::A);
        }
        return;
    }
    let lender = lends.then(|| coder.shifting_spot(from[far], Byte::Nowhere));
    let middle = coder.shifting_spot(from[near], to[far]);
    coder.load(Reg::A, Byte::ZERO);
    for _ in 0..back {
        lender.inspect(|&lender| coder.modify(first, lender));
        coder.modify(if lends { next } else { first }, middle);
        coder.bare(next);
    }
    coder.deliver([middle, A], [to[far], to[near]]);
}

impl Coder<'_> {
    /// Shifts a number in `spots`, low byte first. A signed one must have its high byte in A.
    pub fn shift_once(&mut self, kind: Binary, spots: &[Spot]) {
        if kind == Binary::ShiftLeft {
            for (at, &spot) in spots.iter().enumerate() {
                self.modify(if at == 0 { Asl } else { Rol }, spot);
            }
            return;
        }
        let signed = kind == Binary::ShiftRightSigned;
        if signed {
            self.read(Cmp, Byte::number(0x80));
        }
        for (at, &spot) in spots.iter().rev().enumerate() {
            self.modify(if at == 0 && !signed { Lsr } else { Ror }, spot);
        }
    }

    pub fn shift_byte(&mut self, kind: Binary, to: Byte, from: Byte, count: u32) {
        if count == 0 {
            return self.copy(to, from);
        } else if count >= 8 && kind != Binary::ShiftRightSigned {
            return self.copy(to, Byte::ZERO);
        }
        self.load(Reg::A, from);
        match (kind, count) {
            (Binary::ShiftRightSigned, 7..) => {
                self.bare(Asl);
                self.carry_to_flag(true, 0xFF);
            }
            (Binary::ShiftRightSigned, 3..) => {
                // Adding 128 makes it unsigned, and adds 128 >> count to the result.
                self.read(Eor, Byte::number(0x80));
                (0..count).for_each(|_| self.bare(Lsr));
                self.bare(Sec);
                self.read(Sbc, Byte::number(0x80 >> count));
            }
            (_, 6..) => {
                // Nine rotations through the carry come full circle.
                let left = kind == Binary::ShiftLeft;
                self.bare(if left { Lsr } else { Asl });
                (count..8).for_each(|_| self.bare(if left { Ror } else { Rol }));
                self.read(And, Byte::number(kind.apply(0xFF, count, Width::Byte) as u8));
            }
            _ => (0..count).for_each(|_| self.shift_once(kind, &[A])),
        }
        self.put(to, Reg::A);
    }
}
