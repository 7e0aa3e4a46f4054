//! Counted loops, jump tables, and the stack pointer.

use forthcast_targets::asm::{Expr, Symbol};
use forthcast_targets::z80::Condition::NotZero;
use forthcast_targets::z80::{Alu, Operand, Pair, Register, Z80, units};

use super::code::{Code, with_a};
use super::value::{Byte, Value, halves};
use super::ways::Ways;

const A: Register = Register::A;

pub fn count_down(ways: &mut Ways, from: Value, to: Value, target: Symbol) {
    if to.is_narrow() {
        return ways.offer(|code| {
            let counter = to.low.as_register().unwrap_or(A);
            code.get(counter, from.low);
            if counter == Register::B {
                return code.end_with(Z80::Djnz(target.into()));
            }
            code.emit(Z80::Dec(counter.into()));
            code.put(to.low, counter);
            code.end_with(code.jump(Some(NotZero), target));
        });
    }
    ways.offer(|code| {
        let pair = code.work_pair(from, to, |_| true);
        let [low, high] = halves(pair);
        code.get_pair(pair, from);
        code.emit(Z80::DecPair(pair));
        code.put_pair(to, pair);
        code.ld(A, low);
        code.emit(Z80::Alu(Alu::Or, high.into()));
        code.end_with(code.jump(Some(NotZero), target));
    });
}

pub fn switch(ways: &mut Ways, index: Value, targets: &[Symbol]) {
    for find_entry in [entry_by_words, entry_by_bytes] {
        ways.offer_with_table(targets, |code, table| {
            let load_target = |code: &mut Code| {
                code.preserving(code.live & !units::HL, [index.units(), units::HL], |code| {
                    find_entry(code, index, table);
                    code.inputs = 0;
                    code.adopt(units::HL);
                    code.get_pair(Pair::Hl, Value::via(Pair::Hl, 0));
                });
            };
            if code.live & units::HL == 0 {
                load_target(code);
                return code.end_with(Z80::JpPair(Pair::Hl));
            }
            code.restoring(units::HL, |code| {
                code.emit(Z80::Push(Pair::Hl));
                load_target(code);
                code.emit(Z80::ExSp(Pair::Hl));
            });
            code.end_with(Z80::Ret(None));
        });
    }
}

/// Points HL at an entry of a jump table.
fn entry_by_words(code: &mut Code, index: Value, table: Expr) {
    let pair = code.operand_pair(index, 0);
    code.get_pair(pair, index);
    code.emit(Z80::LdPair(Pair::Hl, table));
    code.repeat(2, &[Z80::AddPair(Pair::Hl, pair)]);
}

fn entry_by_bytes(code: &mut Code, index: Value, table: Expr) {
    code.get(A, index.low);
    code.emit(with_a(Alu::Add));
    if code.has_z80n() {
        return code.emit_all([Z80::LdPair(Pair::Hl, table), Z80::AddA(Pair::Hl)]);
    }
    code.adopt(units::A);
    let offset = Value::new(Byte::Register(A), Byte::ZERO);
    code.add_bytewise(offset, Value::constant(table), Pair::Hl.into());
}

pub fn mark(ways: &mut Ways, to: Value) {
    // This way must not be taken with anything saved on the stack.
    if let Some(pair) = to.as_pair().filter(|pair| *pair == Pair::Hl || pair.is_index()) {
        ways.offer(|code| {
            code.emit_all([Z80::LdPair(pair, Expr::number(0)), Z80::AddPair(pair, Pair::Sp)]);
        });
    }
    ways.offer(|code| {
        let address = to.as_memory().unwrap_or(code.scratch());
        code.emit(Z80::StorePair(address, Pair::Sp));
        code.copy(to, Value::memory(address));
    });
}

pub fn unwind(ways: &mut Ways, mark: Value) {
    ways.offer(|code| match mark.as_pair().map(Z80::LdSp).filter(Z80::exists) {
        Some(direct) => code.end_with(direct),
        None => {
            let address = mark.as_memory().unwrap_or(code.scratch());
            code.copy(Value::memory(address), mark);
            code.end_with(Z80::LoadPair(Pair::Sp, address));
        }
    });
}

impl Code<'_> {
    /// Runs `body` as many times as `counter` says, which is about `rounds`.
    pub fn count_rounds(
        &mut self,
        counter: Register,
        may_be_zero: bool,
        rounds: u32,
        body: impl FnOnce(&mut Self),
    ) {
        let (test, operand) = (self.label(), Operand::from(counter));
        if may_be_zero {
            self.emit_all([Z80::Inc(operand), self.jump(None, test)]);
        }
        self.looping(rounds, |code, top| {
            body(code);
            code.place(test);
            if counter == Register::B {
                code.emit(Z80::Djnz(top.into()));
            } else {
                code.emit_all([Z80::Dec(operand), code.jump(Some(NotZero), top)]);
            }
        });
    }
}
