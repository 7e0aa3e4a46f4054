//! Sums, differences and bitwise operations.

use forthcast_targets::Width;
use forthcast_targets::mos6502::Mnemonic::{self, *};

use super::bytes::{Byte, Reg};
use super::coder::{Coder, Job};
use super::flow::Odds;
use super::spots::Spot;
use crate::arithmetic::Binary;

/// Beyond this, a sum is quicker and shorter than counting.
const MOST_COUNTS: u8 = 3;

pub fn add_or_subtract(job: &mut Job, subtracts: bool) {
    let size = job.step.outputs[0].width.bytes() as usize;
    let mask = job.step.outputs[0].width.mask();
    let number = job.step.inputs[1].as_number();
    let addend = number.map(|number| if subtracts { number.wrapping_neg() } else { number } & mask);
    let subtracts = subtracts && addend.is_none();
    let operands = move |coder: &mut Coder| {
        let (a, b, to) = (coder.input(0), coder.input(1), coder.output(0));
        (to, a, addend.map_or(b, |addend| (addend as u16).to_le_bytes().map(Byte::number)))
    };

    job.offer(|coder| {
        let (to, a, b) = operands(coder);
        if subtracts {
            coder.subtract(&to[..size], &a, &b);
        } else {
            coder.add(&to[..size], &a, &b);
        }
    });
    let narrow = |index: usize| job.step.inputs[index].bounds.greatest <= 0xFF;
    let is_short = narrow(1) || narrow(0) || addend.is_some_and(|addend| addend >= 0xFF00);
    if size == 2 && is_short {
        job.offer(|coder| {
            let (to, a, b) = operands(coder);
            let swapped = !subtracts && b[1] != Byte::ZERO && b[1] != Byte::ONES;
            let (a, b) = if swapped { (b, a) } else { (a, b) };
            carry_by_counting(coder, to, a, b, subtracts);
        });
    }
    let Some(addend) = addend else { return };
    let (direction, distance) =
        if addend > mask / 2 { (Dec, mask - addend + 1) } else { (Inc, addend) };
    match (size, distance) {
        (1, _) if distance <= u32::from(MOST_COUNTS) => job.offer(|coder| {
            let ([to, _], [from, _], _) = operands(coder);
            let spot = coder.counting_spot(from, to);
            (0..distance).for_each(|_| coder.modify(direction, spot));
            coder.deliver([spot], [to]);
        }),
        (2, 1) => job.offer(|coder| {
            let (to, from, _) = operands(coder);
            count_word(coder, direction, from, to);
        }),
        _ => {}
    }
}

/// Adds or subtracts the low bytes, and counts the high one only if that carries.
fn carry_by_counting(
    coder: &mut Coder,
    to: [Byte; 2],
    a: [Byte; 2],
    b: [Byte; 2],
    subtracts: bool,
) {
    let (settled, direction) = match (subtracts, b[1]) {
        (false, Byte::ZERO) => (Bcc, Inc),
        (false, Byte::ONES) | (true, Byte::ZERO) => (Bcs, Dec),
        _ => return coder.give_up(),
    };
    coder.first_link(subtracts, a[0], b[0]);
    coder.put(to[0], Reg::A);
    let high = coder.counting_spot(a[1], to[1]);
    coder.aim_at(high);
    let skip = coder.skip_if(settled, Odds::MOSTLY);
    coder.modify(direction, high);
    coder.land(skip);
    coder.deliver([high], [to[1]]);
}

/// Adds 1 with `Inc`, or takes it away with `Dec`.
pub fn count_word(
    coder: &mut Coder,
    direction: Mnemonic,
    from: [Byte; 2],
    to: [Byte; 2],
) -> [Spot; 2] {
    let low = coder.counting_spot(from[0], to[0]);
    let high = coder.counting_spot(from[1], to[1]);
    let in_register = |spot| matches!(spot, Spot::Register(_));
    if low == high
        || (from[0].is_indirect() || to[0].is_indirect()) && (in_register(low) || in_register(high))
    {
        coder.give_up();
    }
    if direction == Inc {
        coder.modify(Inc, low);
    } else if let Spot::Memory(byte) = low {
        coder.aim_at(low);
        coder.forget(Reg::A);
        coder.read(Lda, byte);
    } else {
        coder.test_spot(low);
    }
    let skip = coder.skip_if(Bne, Odds(16));
    coder.modify(direction, high);
    coder.land(skip);
    if direction == Dec {
        coder.modify(Dec, low);
    }
    coder.deliver([low, high], to);
    [low, high]
}

pub fn add_or_subtract_doubles(job: &mut Job, subtracts: bool) {
    job.offer(|coder| {
        let join = |low: [Byte; 2], high: [Byte; 2]| [low[0], low[1], high[0], high[1]];
        let a = join(coder.input(0), coder.input(1));
        let b = join(coder.input(2), coder.input(3));
        let to = join(coder.output(0), coder.output(1));
        let size = to.iter().rposition(|&byte| byte != Byte::Nowhere).map_or(0, |last| last + 1);
        if subtracts {
            coder.subtract(&to[..size], &a, &b);
        } else {
            coder.add(&to[..size], &a, &b);
        }
    });
}

pub fn bitwise(job: &mut Job, operation: Binary) {
    let (mnemonic, neutral, absorbing) = match operation {
        Binary::And => (And, Byte::ONES, Some(Byte::ZERO)),
        Binary::Or => (Ora, Byte::ZERO, Some(Byte::ONES)),
        _ => (Eor, Byte::ZERO, None),
    };
    for order in byte_orders(job.step.outputs[0].width) {
        job.offer(|coder| {
            let (a, b, to) = (coder.input(0), coder.input(1), coder.output(0));
            for &at in *order {
                let (a, b, to) = (a[at], b[at], to[at]);
                let unchanged = [(a, b), (b, a)].into_iter().find_map(|(one, other)| {
                    (other == neutral || Some(one) == absorbing).then_some(one)
                });
                match unchanged {
                    Some(byte) if byte == to && to.is_indirect() => {}
                    Some(byte) => coder.copy(to, byte),
                    None => {
                        coder.combine(mnemonic, a, b);
                        coder.put(to, Reg::A);
                    }
                }
            }
        });
    }
}

/// The orders in which to try bytes that do not depend on each other.
pub fn byte_orders(width: Width) -> &'static [&'static [usize]] {
    if width == Width::Byte { &[&[0]] } else { &[&[0, 1], &[1, 0]] }
}

impl Coder<'_> {
    /// Leaves in A the result of an operation whose operands may change places.
    pub fn combine(&mut self, mnemonic: Mnemonic, a: Byte, b: Byte) {
        let rank = |byte: Byte| match self.holder(byte) {
            Some(Reg::A) => 0,
            _ if byte.is_fleeting() => 1,
            _ if matches!(byte, Byte::Constant(_)) => 3,
            _ => 2,
        };
        let (a, b) = if rank(b) < rank(a) { (b, a) } else { (a, b) };
        self.load(Reg::A, a);
        self.read(mnemonic, b);
    }

    pub fn add(&mut self, to: &[Byte], a: &[Byte], b: &[Byte]) {
        self.chain(false, to, a, b);
    }

    pub fn subtract(&mut self, to: &[Byte], a: &[Byte], b: &[Byte]) {
        self.chain(true, to, a, b);
    }

    fn chain(&mut self, subtracts: bool, to: &[Byte], a: &[Byte], b: &[Byte]) {
        let mut carries = false;
        for ((&to, &a), &b) in to.iter().zip(a).zip(b) {
            match carries {
                true => self.link(subtracts, a, b),
                false if b == Byte::ZERO || a == Byte::ZERO && !subtracts => {
                    self.copy(to, if b == Byte::ZERO { a } else { b });
                    continue;
                }
                false => self.first_link(subtracts, a, b),
            }
            carries = true;
            self.put(to, Reg::A);
        }
    }

    fn first_link(&mut self, subtracts: bool, a: Byte, b: Byte) {
        self.bare(if subtracts { Sec } else { Clc });
        self.link(subtracts, a, b);
    }

    /// One byte of a sum or difference, from the carry to A and the carry.
    pub fn link(&mut self, subtracts: bool, a: Byte, b: Byte) {
        if !subtracts {
            self.combine(Adc, a, b);
        } else if b.is_fleeting() && !a.is_fleeting() {
            self.load(Reg::A, b);
            self.read(Eor, Byte::ONES);
            self.read(Adc, a);
        } else {
            self.load(Reg::A, a);
            self.read(Sbc, b);
        }
    }
}
