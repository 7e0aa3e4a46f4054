//! Addition, subtraction and logic: a byte at a time through A, or a word at a time in HL.

use forthcast_targets::Width;
use forthcast_targets::asm::Units;
use forthcast_targets::z80::{Alu, Condition, Pair, Plain, Register, Z80, units};

use super::code::{Code, MAIN_PAIRS, with_a};
use super::value::{Byte, Value, halves};
use super::ways::Ways;

const A: Register = Register::A;

pub fn add(ways: &mut Ways, a: Value, b: Value, to: Value) {
    let [a, b] = [a, b].map(|value| if to.is_narrow() { value.low_only() } else { value });
    if let Some(number) = b.as_number() {
        add_by_steps(ways, a, number, to);
    }
    for (a, b) in orders(a, b) {
        ways.offer(|code| code.add_bytewise(a, b, to));
    }
    if to.is_narrow() {
        return;
    }
    let index = to.as_pair().filter(|pair| pair.is_index());
    for sum in [Pair::Hl].into_iter().chain(index) {
        for (a, b) in [(a, b), (b, a)] {
            ways.offer(|code| {
                code.add_into(sum, a, b, pointer_units(to));
                code.put_pair(to, sum);
            });
        }
    }
    if ways.has_z80n() {
        for (a, b) in [(a, b), (b, a)] {
            add_on_z80n(ways, a, b, to);
        }
    }
}

pub fn subtract(ways: &mut Ways, a: Value, b: Value, to: Value) {
    if let Some(number) = b.as_number() {
        return add(ways, a, Value::number(number.wrapping_neg()), to);
    }
    let [a, b] = [a, b].map(|value| if to.is_narrow() { value.low_only() } else { value });
    ways.offer(|code| code.subtract_bytewise(a, b, to));
    if to.is_narrow() {
        // a - b = -b + a, which suits a `b` that is in A or in memory.
        return ways.offer(|code| {
            let a = code.beside_a(a);
            code.get(A, b.low);
            if let Some(number) = a.low.as_number().filter(|&number| number != 0) {
                code.emit(Plain::Cpl);
                code.combine(Alu::Add, Byte::number(number.wrapping_add(1)));
            } else {
                code.emit(Plain::Neg);
                code.combine(Alu::Add, a.low);
            }
            code.put(to.low, A);
        });
    }
    ways.offer(|code| {
        code.subtract_in_hl(a, b, pointer_units(to));
        code.put_pair(to, Pair::Hl);
    });
}

pub fn logic(ways: &mut Ways, alu: Alu, a: Value, b: Value, to: Value) {
    let [a, b] = [a, b].map(|value| if to.is_narrow() { value.low_only() } else { value });
    // A byte that is known to be zero is left where it is, unless it is an operand of `and`.
    let known = |value: Value| if value.high == to.high { value.high } else { value.top() };
    for (a, b) in orders(a, b) {
        for by_bits in [false, true].into_iter().take(1 + usize::from(b.as_number().is_some())) {
            ways.offer(|code| {
                let b = code.beside_a(Value { high: known(b), ..b });
                code.logic_on_byte(alu, a.low, b.low, to.low, by_bits);
                code.logic_on_byte(alu, known(a), b.high, to.high, by_bits);
            });
        }
        if to.as_memory().is_some() {
            ways.offer(|code| {
                let b = code.beside_a(Value { high: b.top(), ..b });
                let pair = code.work_pair(b, to, |_| true);
                let result = Value::from(pair);
                code.logic_on_byte(alu, a.low, b.low, result.low, false);
                code.logic_on_byte(alu, a.top(), b.high, result.high, false);
                code.put_pair(to, pair);
            });
        }
    }
}

pub fn sign_extend(ways: &mut Ways, width: Width, from: Value, to: Value) {
    ways.offer(|code| {
        if width == Width::Word || to.is_narrow() {
            return code.copy(to, from);
        }
        code.get(A, from.low);
        code.put(to.low, A);
        code.emit_all([with_a(Alu::Add), with_a(Alu::Sbc)]);
        code.put(to.high, A);
    });
}

/// Both orders of a commutative operation's inputs, unless the second is a constant.
pub fn orders(a: Value, b: Value) -> impl Iterator<Item = (Value, Value)> {
    [(a, b), (b, a)].into_iter().take(if b.as_constant().is_some() { 1 } else { 2 })
}

/// The registers that an output needs in order to be stored.
fn pointer_units(to: Value) -> Units {
    to.units() & !to.registers()
}

/// Adds a small number by `inc` or `dec`, and a small number of pages by those on the high byte.
fn add_by_steps(ways: &mut Ways, a: Value, number: u16, to: Value) {
    let low = i32::from(number as i8);
    let high = i32::from((number.wrapping_sub(low as u16) >> 8) as i8);
    let step = |by: i32| if by < 0 { Z80::Dec } else { Z80::Inc };
    if low.abs() > 4 || high.abs() > 4 && !to.is_narrow() {
        return;
    }
    if to.is_narrow() {
        if a.low == to.low && to.low.is_operand() {
            return ways.offer(|code| code.update(to.low, low.unsigned_abs(), step(low)));
        }
        for register in [A].into_iter().chain(to.low.as_register()) {
            ways.offer(|code| {
                code.get(register, a.low);
                code.repeat(low.unsigned_abs(), &[step(low)(register.into())]);
                code.put(to.low, register);
            });
        }
        return;
    }
    if number == 1 && a.bytes() == to.bytes() && to.low.is_operand() && to.registers() == 0 {
        ways.offer(|code| {
            code.update(to.low, 1, Z80::Inc);
            code.unless(Condition::NotZero, 99, |code| code.update(to.high, 1, Z80::Inc));
        });
    }
    ways.offer(|code| {
        let pair = code.work_pair(a, to, |_| true);
        let step_pair = if low < 0 { Z80::DecPair } else { Z80::IncPair };
        code.get_pair(pair, a);
        code.repeat(low.unsigned_abs(), &[step_pair(pair)]);
        code.repeat(high.unsigned_abs(), &[step(high)(halves(pair)[1].into())]);
        code.put_pair(to, pair);
    });
}

fn add_on_z80n(ways: &mut Ways, a: Value, b: Value, to: Value) {
    if b.top() == Byte::ZERO {
        ways.offer(|code| {
            let pair = code.work_pair(a, to, |pair| !pair.is_index());
            code.get_pair(pair, a);
            code.get(A, b.low);
            code.emit(Z80::AddA(pair));
            code.put_pair(to, pair);
        });
    }
    if let Some(constant) = b.as_constant() {
        ways.offer(|code| {
            let pair = code.work_pair(a, to, |pair| !pair.is_index());
            code.get_pair(pair, a);
            code.emit(Z80::AddImmediate(pair, constant));
            code.put_pair(to, pair);
        });
    }
}

impl Code<'_> {
    /// The pair in which to turn `from` into `to`.
    pub fn work_pair(&mut self, from: Value, to: Value, suits: impl Fn(Pair) -> bool) -> Pair {
        let dying =
            from.as_pair().filter(|pair| pair.units() & (self.live | pointer_units(to)) == 0);
        let own = to.as_pair().into_iter().chain(dying).find(|&pair| suits(pair));
        own.unwrap_or_else(|| self.spare_pair(&MAIN_PAIRS))
    }

    /// Puts an input where `add a` and its kin can take it while A holds something else.
    pub fn beside_a(&mut self, value: Value) -> Value {
        let is_ready = |byte: Byte| {
            matches!(byte, Byte::Constant(_)) || byte.is_operand() && byte != Byte::Register(A)
        };
        let moved = match value.bytes().map(is_ready) {
            [true, true] => return value,
            [false, true] => {
                let spare = self.spare_register(units::A);
                self.get(spare, value.low);
                self.adopt(spare.units());
                Value::new(Byte::Register(spare), value.high)
            }
            _ => {
                let spare = self.spare_pair(&MAIN_PAIRS);
                self.get_pair(spare, value);
                self.adopt(spare.units());
                spare.into()
            }
        };
        Value { bounds: value.bounds, ..moved }
    }

    /// Operates on A in the shortest way, with no regard for the carry.
    pub fn combine(&mut self, alu: Alu, byte: Byte) {
        match (alu, byte.as_number()) {
            (Alu::Add | Alu::Sub | Alu::Or | Alu::Xor, Some(0)) | (Alu::And, Some(0xFF)) => {}
            (Alu::Add, Some(1)) | (Alu::Sub, Some(0xFF)) => self.emit(Z80::Inc(A.into())),
            (Alu::Add, Some(0xFF)) | (Alu::Sub, Some(1)) => self.emit(Z80::Dec(A.into())),
            (Alu::Xor, Some(0xFF)) => self.emit(Plain::Cpl),
            _ => self.alu(alu, byte),
        }
    }

    fn logic_on_byte(&mut self, alu: Alu, a: Byte, b: Byte, to: Byte, by_bits: bool) {
        let (a, b) = if a.as_number().is_some() { (b, a) } else { (a, b) };
        let changed = b.as_number().map(|mask| if alu == Alu::And { !mask } else { mask });
        match (alu, changed) {
            _ if to == Byte::Nowhere => {}
            (_, Some(0)) => self.copy_byte(to, a),
            (Alu::And | Alu::Or, Some(0xFF)) => self.copy_byte(to, b),
            (Alu::And | Alu::Or, Some(bits)) if by_bits && bits.count_ones() == 1 => {
                let change = if alu == Alu::And { Z80::Res } else { Z80::Set };
                self.copy_byte(to, a);
                let operand = self.write(to);
                self.emit(change(bits.trailing_zeros() as u8, operand));
            }
            _ => {
                self.get(A, a);
                self.combine(alu, b);
                self.put(to, A);
            }
        }
    }

    pub fn add_bytewise(&mut self, a: Value, b: Value, to: Value) {
        if to.is_narrow() && a.low == b.low {
            self.get(A, a.low);
            self.emit(with_a(Alu::Add));
            return self.put(to.low, A);
        }
        let b = self.beside_a(Value { high: b.top(), ..b });
        if b.low == Byte::ZERO && !to.is_narrow() {
            self.copy_byte(to.low, a.low);
            self.get(A, a.high);
            self.combine(Alu::Add, b.high);
            return self.put(to.high, A);
        }
        self.get(A, a.low);
        self.alu(Alu::Add, b.low);
        self.put(to.low, A);
        let in_place = a.high == to.high && to.high.is_operand();
        match (to.low, b.high.as_number()) {
            _ if to.is_narrow() => {}
            (_, Some(0)) if in_place => {
                self.unless(Condition::NoCarry, 75, |code| code.update(to.high, 1, Z80::Inc));
            }
            (_, Some(0xFF)) if in_place => {
                self.unless(Condition::Carry, 75, |code| code.update(to.high, 1, Z80::Dec));
            }
            // A still equals the low byte of the sum, so taking that away leaves the high one.
            (Byte::Register(low), _) if a.top() == Byte::ZERO => {
                self.alu(Alu::Adc, b.high);
                self.emit(Z80::Alu(Alu::Sub, low.into()));
                self.put(to.high, A);
            }
            _ => {
                self.get(A, a.high);
                self.alu(Alu::Adc, b.high);
                self.put(to.high, A);
            }
        }
    }

    fn subtract_bytewise(&mut self, a: Value, b: Value, to: Value) {
        let b = self.beside_a(Value { high: b.top(), ..b });
        if a.low == Byte::ZERO {
            self.emit(with_a(Alu::Xor));
        } else {
            self.get(A, a.low);
        }
        self.alu(Alu::Sub, b.low);
        self.put(to.low, A);
        if to.is_narrow() {
            return;
        }
        if b.high == Byte::ZERO && a.high == to.high && to.high.is_operand() {
            return self.unless(Condition::NoCarry, 75, |code| code.update(to.high, 1, Z80::Dec));
        }
        if a.top() == Byte::ZERO {
            self.emit(with_a(Alu::Sbc));
            self.combine(Alu::Sub, b.high);
        } else {
            self.get(A, a.high);
            self.alu(Alu::Sbc, b.high);
        }
        self.put(to.high, A);
    }

    /// Adds in HL or an index register, using no pair in `avoid`.
    pub fn add_into(&mut self, sum: Pair, a: Value, b: Value, avoid: Units) {
        if a.bytes() == b.bytes() {
            self.get_pair(sum, a);
            return self.emit(Z80::AddPair(sum, sum));
        }
        let pair = self.operand_pair(b, a.units() & !b.units() | avoid & !b.units());
        self.get_pairs((sum, a), (pair, b));
        self.emit(Z80::AddPair(sum, pair));
    }

    /// Gives the pair that `b` was put in.
    pub fn subtract_in_hl(&mut self, a: Value, b: Value, avoid: Units) -> Pair {
        let pair = self.operand_pair(b, a.units() | avoid);
        self.get_pairs((Pair::Hl, a), (pair, b));
        self.sbc_without_borrow(pair);
        pair
    }

    pub fn sbc_without_borrow(&mut self, pair: Pair) {
        self.test_a();
        self.emit(Z80::SbcHl(pair));
    }

    /// Sets the flags from A, and clears the carry.
    pub fn test_a(&mut self) {
        self.restoring(units::A, |code| code.emit(with_a(Alu::Or)));
    }
}
