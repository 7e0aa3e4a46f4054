//! Shorter ways to say the same in a few instructions.

use forthcast_targets::asm::Expr;
use forthcast_targets::mos6502::Mnemonic::{self, *};
use forthcast_targets::mos6502::unit::{A, CARRY, NZ, OVERFLOW};
use forthcast_targets::mos6502::{Instruction, Mode};
use smallvec::smallvec;

use super::super::bytes::Reg;
use super::super::lines::number;
use super::{Change, Run, direct, joined};

pub const RULES: [fn(&Run) -> Change; 8] = [
    drop_second_test,
    drop_neutral_operand,
    start_from_constant,
    shift_before_storing,
    change_in_memory,
    count_in_index,
    skip_transfer,
    commute,
];

fn immediate(mnemonic: Mnemonic, value: u8) -> Instruction {
    Instruction::new(mnemonic, Mode::Immediate, Expr::number(value.into()))
}

fn with(mnemonic: Mnemonic, like: Instruction) -> Instruction {
    Instruction { mnemonic, ..like }
}

/// `ora #0` and its kin.
fn drop_neutral_operand(run: &Run) -> Change {
    match (run.code[0].mnemonic, number(run.code[0])?) {
        (Ora | Eor, 0) | (And, 0xFF) if run.is_dead(NZ, 0) => Some((1, smallvec![])),
        (Ora | Eor, 0) | (And, 0xFF) if run.is_dead(CARRY, 0) => {
            Some((1, smallvec![immediate(Cmp, 0)]))
        }
        (And, value @ 0) | (Ora, value @ 0xFF) => Some((1, smallvec![immediate(Lda, value)])),
        _ => None,
    }
}

/// `inc x; lda x` has set the flags already.
fn drop_second_test(run: &Run) -> Change {
    let &[change, load, ..] = run.code else { return None };
    let register = Reg::ALL.into_iter().find(|register| load == with(register.load(), change))?;
    let fits =
        direct(change).is_some() && matches!(change.mnemonic, Inc | Dec | Asl | Lsr | Rol | Ror);
    (fits && run.is_dead(register.unit(), 1)).then(|| (2, smallvec![change]))
}

/// `lda #0; ora x` is `lda x`, and an operation on two constants is a constant.
fn start_from_constant(run: &Run) -> Change {
    let &[load, next, ..] = run.code else { return None };
    let value = number(load).filter(|_| load.mnemonic == Lda)?;
    let better = match (next.mnemonic, value, number(next)) {
        (Ora | Eor, 0, _) | (And, 0xFF, _) => with(Lda, next),
        (Ora, _, Some(other)) => immediate(Lda, value | other),
        (Eor, _, Some(other)) => immediate(Lda, value ^ other),
        (And, _, Some(other)) => immediate(Lda, value & other),
        _ => return None,
    };
    Some((2, smallvec![better]))
}

/// `sta x; asl x` is `asl a; sta x`.
fn shift_before_storing(run: &Run) -> Change {
    let &[store, shift, ..] = run.code else { return None };
    let fits = store == with(Sta, shift)
        && direct(store).is_some()
        && shift.mnemonic.has(Mode::Accumulator);
    (fits && run.is_dead(A, 1)).then(|| (2, smallvec![Instruction::bare(shift.mnemonic), store]))
}

/// `lda x; asl a; sta x` is `asl x`.
fn change_in_memory(run: &Run) -> Change {
    let &[load, change, store, ..] = run.code else { return None };
    let register = Reg::ALL.into_iter().find(|register| register.load() == load.mnemonic)?;
    let changes = |&it: &Mnemonic| register.modified_by(it).map(Instruction::bare) == Some(change);
    let mnemonic = [Asl, Lsr, Rol, Ror, Inc, Dec].into_iter().find(changes)?;
    let fits = store == with(register.store(), load) && direct(load).is_some();
    (fits && run.is_dead(register.unit(), 2)).then(|| (3, smallvec![with(mnemonic, load)]))
}

/// `clc; adc #1; tax` is `tax; inx`.
fn count_in_index(run: &Run) -> Change {
    let &[clear, add, transfer, ..] = run.code else { return None };
    let index =
        [Reg::X, Reg::Y].into_iter().find(|it| it.transfer(Reg::A) == Some(transfer.mnemonic))?;
    let direction = match (clear.mnemonic, add.mnemonic, number(add)?) {
        (Clc, Adc, 1) => Inc,
        (Clc, Adc, 0xFF) => Dec,
        _ => return None,
    };
    let count = Instruction::bare(index.modified_by(direction)?);
    run.is_dead(A | CARRY | OVERFLOW, 2).then(|| (3, smallvec![transfer, count]))
}

/// `lda x; tay` is `ldy x`, and `tya; sta x` is `sty x`; likewise with the registers exchanged.
fn skip_transfer(run: &Run) -> Change {
    let &[first, second, ..] = run.code else { return None };
    let pairs = [(Reg::A, Reg::X), (Reg::A, Reg::Y), (Reg::X, Reg::A), (Reg::Y, Reg::A)];
    pairs.into_iter().find_map(|(from, to)| {
        let transfer = to.transfer(from)?;
        let (better, dead) = match (first.mnemonic, second.mnemonic) {
            pair if pair == (from.load(), transfer) => (with(to.load(), first), from.unit()),
            pair if pair == (transfer, to.store()) => (with(from.store(), second), to.unit() | NZ),
            pair if pair == (transfer, to.compare()) => (with(from.compare(), second), to.unit()),
            _ => return None,
        };
        let indexed = !matches!(better.mode, Mode::Immediate | Mode::ZeroPage | Mode::Absolute);
        let exists = better.mnemonic.has(better.mode) && !(indexed && first.mnemonic == transfer);
        (exists && run.is_dead(dead, 1)).then(|| (2, smallvec![better]))
    })
}

/// `sta t; lda x; adc t` is `sta t; adc x`, after which the store may be dead.
fn commute(run: &Run) -> Change {
    let store = Some(run.code[0]).filter(|it| it.mnemonic == Sta && direct(*it).is_some())?;
    let is_aside = |it: &Instruction| matches!(it.mnemonic, Clc | Ldy | Ldx | Iny | Dey);
    let load = 1 + run.code[1..].iter().position(|it| !is_aside(it))?;
    let user = load + 1 + run.code[load + 1..].iter().position(|it| it.mnemonic != Clc)?;
    let mnemonic = run.code[user].mnemonic;
    let fits = run.code[load].mnemonic == Lda
        && matches!(mnemonic, Adc | And | Ora | Eor)
        && run.code[user] == with(mnemonic, store);
    let operation = [with(mnemonic, run.code[load])];
    fits.then(|| (user + 1, joined(&[&run.code[..load], &run.code[load + 1..user], &operation])))
}
