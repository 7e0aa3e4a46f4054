//! Keeps a byte out of the frame on its way from one step to the next.
//!
//! A step on words works on the low bytes and then on the high ones, so each result is stored and
//! loaded again. These rules bring the two ends together, or find the byte a register.

use forthcast_targets::mos6502::Mnemonic::*;
use forthcast_targets::mos6502::unit::{A, NZ};
use forthcast_targets::mos6502::{Instruction, Mnemonic};

use super::super::bytes::Reg;
use super::{Change, Run, direct, joined};
use crate::generate::late::Live;

pub const RULES: [fn(&Run) -> Change; 5] =
    [store_at_destination, bring_user_up, take_maker_down, read_at_source, carry_in_index];

fn stored_register(instruction: Instruction) -> Option<Reg> {
    Reg::ALL.into_iter().find(|register| register.store() == instruction.mnemonic)
}

fn loaded_register(instruction: Instruction) -> Option<Reg> {
    Reg::ALL.into_iter().find(|register| register.load() == instruction.mnemonic)
}

impl Run<'_> {
    /// Where the frame byte that `at` stores from A is next loaded into A, as a start for more.
    fn reload(&self, at: usize) -> Option<usize> {
        let store = Some(self.code[at]).filter(|store| store.mnemonic == Sta)?;
        let user = self.next_use(self.slot(store)?, at)?;
        (self.code[user] == Instruction { mnemonic: Lda, ..store } && self.is_dead(NZ, user))
            .then_some(user)
    }
}

/// `sta t ... lda t; sta x` is `sta x ...`, where the code between works on `x` in place of `t`.
fn store_at_destination(run: &Run) -> Change {
    stored_register(run.code[0])?;
    let (slot, mut load) = (run.slot(run.code[0])?, 0);
    while load == 0 || !run.is_last_use(load) {
        load = run.next_use(slot, load).filter(|&at| run.slot(run.code[at]) == Some(slot))?;
    }
    let (register, &store) = (loaded_register(run.code[load])?, run.code.get(load + 1)?);
    if stored_register(store) != Some(register) || !run.is_dead(register.unit() | NZ, load + 1) {
        return None;
    }
    let operand = direct(store).filter(|_| store.mode == run.code[0].mode)?;
    let mut target = run.footprint(&[store]);
    target.reads = target.writes;
    let renamed = run.code[..load]
        .iter()
        .map(|&it| if run.slot(it) == Some(slot) { Instruction { operand, ..it } } else { it });
    run.footprint(&run.code[1..load])
        .commutes(&target, Live::default())
        .then(|| (load + 2, renamed.collect()))
}

/// `sta t; M; lda t; Q` is `sta t; Q; M`.
fn bring_user_up(run: &Run) -> Change {
    let user = run.reload(0).filter(|&user| user > 1 && run.is_dead(A | NZ, 0))?;
    let middle = run.footprint(&run.code[1..user]);
    let mut ends = (user + 1..run.code.len()).filter(|&end| run.is_dead(A, end)).take(4);
    let end =
        ends.find(|&end| middle.commutes(&run.footprint(&run.code[user..=end]), run.live[end]))?;
    Some((end + 1, joined(&[&run.code[..1], &run.code[user + 1..=end], &run.code[1..user]])))
}

/// `P; sta t; M; lda t` is `M; P; sta t`.
fn take_maker_down(run: &Run) -> Change {
    let starts: [Mnemonic; 5] = [Lda, Txa, Tya, Clc, Sec];
    starts.contains(&run.code[0].mnemonic).then_some(())?;
    let store = run.code.iter().position(|it| it.mnemonic == Sta)?;
    let user = run.reload(store).filter(|&user| user > store + 1)?;
    let (maker, middle) = (&run.code[..=store], &run.code[store + 1..user]);
    let live = run.live[user] & !Live::units(A);
    let made = run.footprint(maker);
    (made.reads.units & A == 0 && made.commutes(&run.footprint(middle), live))
        .then(|| (user + 1, joined(&[middle, maker])))
}

/// `lda x; sta t ... adc t` reads `x` instead, after which the copy is dead.
fn read_at_source(run: &Run) -> Change {
    let &[load, store, ..] = run.code else { return None };
    let register = loaded_register(load).filter(|&it| stored_register(store) == Some(it))?;
    let user = run.next_use(run.slot(store)?, 1)?;
    let reader = Instruction { mnemonic: run.code[user].mnemonic, ..load };
    let mut source = run.footprint(&[load]);
    source.writes = Live::default();
    let fits = reader.mnemonic.has(reader.mode)
        && run.footprint(&[run.code[user]]).writes.frame == 0
        && run.slot(run.code[user]) == run.slot(store)
        && run.is_last_use(user)
        && run.is_dead(register.unit() | NZ, 1)
        && source.commutes(&run.footprint(&run.code[2..user]), Live::default());
    fits.then(|| (user + 1, joined(&[&run.code[2..user], &[reader]])))
}

/// `sta t ... lda t` is `tax ... txa`.
fn carry_in_index(run: &Run) -> Change {
    let store = Some(run.code[0]).filter(|store| store.mnemonic == Sta && run.is_dead(NZ, 0))?;
    let user =
        run.next_use(run.slot(store)?, 0).filter(|&user| user > 1 && run.is_last_use(user))?;
    let (between, loaded) = (&run.code[1..user], loaded_register(run.code[user])?);
    let used = run.footprint(between).writes.units | run.live[0].units;
    let free = |index: &Reg| used & index.unit() == 0 && (loaded == Reg::A || loaded == *index);
    let index = [Reg::X, Reg::Y].into_iter().find(free)?;
    let back = Reg::A.transfer(index).filter(|_| loaded == Reg::A).map(Instruction::bare);
    let out = [Instruction::bare(index.transfer(Reg::A)?)];
    (back.is_some() || run.is_dead(NZ, user))
        .then(|| (user + 1, joined(&[&out, between, back.as_slice()])))
}
