//! Fills and moves in line, where the count is known or fits a byte.

use forthcast_targets::asm::Expr;
use forthcast_targets::mos6502::Mnemonic::{self, *};
use forthcast_targets::mos6502::{Instruction, Mode};

use super::bytes::{Byte, Reg};
use super::coder::{Coder, Job};
use super::flow::Odds;
use crate::generate::step::{Action, Operand, Place, Step};

/// The most pages that one loop fills or moves side by side.
const MOST_STRIPES: u32 = 16;

fn count(step: &Step) -> Operand {
    step.inputs[if step.action == Action::Fill { 1 } else { 2 }]
}

pub fn is_in_line(step: &Step, for_size: bool) -> bool {
    let is_fixed = |operand: Operand| matches!(operand.place, Place::Constant(_));
    match (step.action, count(step).as_number()) {
        (_, Some(..=0x100)) => true,
        (Action::Fill, Some(count)) => {
            for_size || is_fixed(step.inputs[0]) && count <= MOST_STRIPES << 8
        }
        (_, Some(_)) => false,
        (_, None) => count(step).bounds.greatest <= 0xFF,
    }
}

/// Memory that Y counts through.
#[derive(Clone, Copy)]
enum Block {
    Fixed(Expr),
    Pointed(Expr),
}

impl Block {
    fn new(coder: &mut Coder, input: usize) -> Block {
        let bytes = coder.input(input);
        match coder.step.inputs[input].place {
            Place::Constant(address) => Block::Fixed(address),
            _ => Block::Pointed(coder.pointer(bytes)),
        }
    }

    /// Only a fixed block can have an offset.
    fn access(self, coder: &mut Coder, mnemonic: Mnemonic, offset: i32) {
        coder.emit(match self {
            Block::Fixed(address) => {
                Instruction::new(mnemonic, Mode::AbsoluteY, address.plus(offset))
            }
            Block::Pointed(pointer) => Instruction::new(mnemonic, Mode::IndirectY, pointer),
        });
    }
}

/// Loads `count` into Y and `value` into A, and runs `body` on them unless the count is 0.
fn unless_empty(
    coder: &mut Coder,
    count: Byte,
    value: Option<Byte>,
    body: impl FnOnce(&mut Coder, u32),
) {
    let operand = self::count(coder.step);
    coder.load(Reg::Y, count);
    value.inspect(|&value| coder.load(Reg::A, value));
    coder.load_directly(Reg::Y, count);
    let skip = (operand.as_number().is_none() && operand.bounds.least == 0).then(|| {
        coder.test_register(Reg::Y);
        coder.skip_if(Beq, Odds::SELDOM)
    });
    body(coder, operand.as_number().unwrap_or(8));
    skip.into_iter().for_each(|skip| coder.land(skip));
}

pub fn fill(job: &mut Job) {
    let (address, number) = (job.step.inputs[0].place, count(job.step).as_number());
    if number == Some(0) {
        return job.offer(|_| {});
    }
    if number.is_none_or(|number| number <= 0x100) {
        job.offer(|coder| {
            let (block, [count, _], [value, _]) =
                (Block::new(coder, 0), coder.input(1), coder.input(2));
            unless_empty(coder, count, Some(value), |coder, rounds| {
                coder.repeat(rounds, &[Reg::Y], |coder| {
                    coder.bare(Dey);
                    block.access(coder, Sta, 0);
                    Bne
                });
            });
        });
    }
    let Some(number) = number else { return };
    if number > 0x100 {
        job.offer(|coder| fill_pages(coder, number));
    }
    let Place::Constant(address) = address else { return };
    if number <= 8 {
        job.offer(|coder| {
            let [value, _] = coder.input(2);
            (0..number).for_each(|at| coder.copy(Byte::Memory(address.plus(at as i32)), value));
        });
    }
    // Stripes of equal length, of which the last may overlap the one before.
    let fewest = number.div_ceil(0x100);
    for stripes in [fewest, 2 * fewest, 4 * fewest] {
        if stripes > MOST_STRIPES || stripes > number {
            continue;
        }
        let length = number.div_ceil(stripes);
        job.offer(|coder| {
            let [value, _] = coder.input(2);
            coder.load(Reg::A, value);
            coder.load_directly(Reg::Y, Byte::number(length as u8));
            coder.repeat(length, &[Reg::Y], |coder| {
                coder.bare(Dey);
                for stripe in 0..stripes {
                    let start = (stripe * length).min(number - length);
                    Block::Fixed(address).access(coder, Sta, start as i32);
                }
                Bne
            });
        });
    }
}

/// Fills downwards, starting with the last page, which may be short.
fn fill_pages(coder: &mut Coder, count: u32) {
    let pages = count.div_ceil(0x100);
    let (start, [value, _]) = (coder.input(0), coder.input(2));
    let pointer = coder.scratch(2);
    let work = [pointer, pointer.plus(1)].map(Byte::Work);
    match coder.step.inputs[0].place {
        Place::Constant(address) => {
            let last = address.plus((pages as i32 - 1) << 8);
            coder.copy(work[0], Byte::Constant(last.low()));
            coder.copy(work[1], Byte::Constant(last.high()));
        }
        _ => coder.add(&work, &start, &[Byte::ZERO, Byte::number((pages - 1) as u8)]),
    }
    coder.load(Reg::A, value);
    coder.load_directly(Reg::X, Byte::number(pages as u8));
    coder.load_directly(Reg::Y, Byte::number(count as u8));
    coder.repeat(pages, &[Reg::X, Reg::Y], |coder| {
        coder.repeat(count / pages, &[], |coder| {
            coder.bare(Dey);
            Block::Pointed(pointer).access(coder, Sta, 0);
            Bne
        });
        coder.write(Dec, work[1]);
        coder.bare(Dex);
        Bne
    });
}

pub fn move_bytes(job: &mut Job, upwards: bool) {
    let number = count(job.step).as_number();
    if number == Some(0) {
        return job.offer(|_| {});
    }
    let blocks = |coder: &mut Coder| [Block::new(coder, 0), Block::new(coder, 1)];
    let move_byte = |coder: &mut Coder, [from, to]: [Block; 2]| {
        from.access(coder, Lda, 0);
        to.access(coder, Sta, 0);
    };
    if let Some(number @ ..=8) = number {
        job.offer(|coder| {
            let blocks = blocks(coder);
            for at in (0..number).map(|at| if upwards { at } else { number - 1 - at }) {
                for (block, mnemonic) in blocks.into_iter().zip([Lda, Sta]) {
                    let byte = match block {
                        Block::Fixed(address) => Byte::Work(address.plus(at as i32)),
                        Block::Pointed(pointer) => {
                            Byte::Pointed { pointer, index: None, offset: at as u8 }
                        }
                    };
                    coder.read(mnemonic, byte);
                }
            }
        });
    }
    job.offer(|coder| {
        let (blocks, [count, _]) = (blocks(coder), coder.input(2));
        if upwards && number.is_some() {
            coder.load_directly(Reg::Y, Byte::ZERO);
            return coder.repeat(number.unwrap_or(0), &[Reg::A, Reg::Y], |coder| {
                move_byte(coder, blocks);
                coder.bare(Iny);
                (count != Byte::ZERO).then(|| coder.read(Cpy, count));
                Bne
            });
        }
        unless_empty(coder, count, None, |coder, rounds| {
            upwards.then(|| coder.read(Ldy, Byte::ZERO));
            coder.repeat(rounds, &[Reg::A, Reg::Y], |coder| {
                if upwards {
                    move_byte(coder, blocks);
                    coder.bare(Iny);
                    coder.read(Cpy, count);
                } else {
                    coder.bare(Dey);
                    move_byte(coder, blocks);
                    coder.bare(Tya);
                }
                Bne
            });
        });
    });
}
