//! Tests: as branches, and as flags that are made from the carry without a branch.

use forthcast_targets::Width;
use forthcast_targets::asm::Symbol;
use forthcast_targets::mos6502::Mnemonic::{self, *};
use smallvec::SmallVec;

use super::arithmetic::{byte_orders, count_word};
use super::bytes::{Byte, Reg};
use super::coder::{Coder, Job};
use super::flow::{Odds, Skip};
use super::operands::may_be_device;
use super::spots::Spot;
use crate::arithmetic::Relation;
use crate::generate::step::{Operand, Step, Test};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Equal,
    NoBits,
    Below,
    Less,
}

/// A test in its simplest terms: it holds if `kind` is true of `a` and `b`, or else if it is not.
#[derive(Clone, Copy)]
struct Question {
    kind: Kind,
    holds_if: bool,
    /// `a` is the second input and `b` the first.
    swapped: bool,
    /// Stands in for the second input.
    number: Option<u32>,
    width: Width,
}

impl Question {
    fn new(test: Test, step: &Step) -> Question {
        let (a, b, mut width) = (step.inputs[0], step.inputs[1], step.width);
        let plain = |kind, holds_if, width| Question {
            kind,
            holds_if,
            swapped: false,
            number: None,
            width,
        };
        let Test::Compare(mut relation) = test else {
            return plain(Kind::NoBits, test == Test::NoBits, width);
        };
        let both = |is: &dyn Fn(Operand) -> bool| is(a) && is(b);
        let sign = width.sign_bit();
        if both(&|it| greatest(it) < sign) || both(&|it| it.bounds.least >= sign) {
            relation = relation.unsigned();
        }
        if both(&|it| greatest(it) <= 0xFF) {
            width = Width::Byte;
        }
        let kind = if relation.is_signed() { Kind::Less } else { Kind::Below };
        let holds_if = match relation.unsigned() {
            Relation::Equal => return plain(Kind::Equal, true, width),
            Relation::NotEqual => return plain(Kind::Equal, false, width),
            Relation::Below => return plain(kind, true, width),
            Relation::AboveOrEqual => return plain(kind, false, width),
            other => other == Relation::BelowOrEqual,
        };
        let top = if kind == Kind::Less { width.sign_bit() - 1 } else { width.mask() };
        match b.as_number().filter(|&number| number != top) {
            Some(number) => Question {
                number: Some((number + 1) & width.mask()),
                ..plain(kind, holds_if, width)
            },
            None => Question { swapped: true, ..plain(kind, !holds_if, width) },
        }
    }

    fn operands(self, coder: &mut Coder) -> ([Byte; 2], [Byte; 2]) {
        let (a, b) = (coder.input(0), coder.input(1));
        let b = self.number.map_or(b, |number| (number as u16).to_le_bytes().map(Byte::number));
        if self.swapped { (b, a) } else { (a, b) }
    }

    fn top(self) -> usize {
        self.width.bytes() as usize - 1
    }
}

fn greatest(operand: Operand) -> u32 {
    operand.bounds.greatest.min(operand.width.mask())
}

/// Sends each outcome of a question either to the target or to the end of the step.
struct Outcomes {
    target: Symbol,
    holds_if: bool,
    skips: SmallVec<[Skip; 2]>,
}

impl Outcomes {
    /// If `branch` is taken, the question's answer is `answer`; if not, it is still open.
    fn early(&mut self, coder: &mut Coder, branch: Mnemonic, answer: bool, odds: Odds) {
        if answer == self.holds_if {
            coder.exit_if(branch, self.target, odds);
        } else {
            self.skips.push(coder.skip_if(branch, odds));
        }
    }

    /// The answer is yes if `branch` is taken, and no if not.
    fn last(self, coder: &mut Coder, branch: Mnemonic) {
        let opposite = branch.opposite().expect("it is a branch");
        coder.exit_if(if self.holds_if { branch } else { opposite }, self.target, Odds(16));
        self.skips.into_iter().for_each(|skip| coder.land(skip));
    }
}

/// Asks a question of two operands, and returns the last branch, which is taken for yes.
type Recipe<'a> = dyn Fn(&mut Coder, &mut Outcomes, [Byte; 2], [Byte; 2]) -> Mnemonic + 'a;

pub fn branch(job: &mut Job, test: Test, target: Symbol) {
    let (question, step) = (Question::new(test, job.step), job.step);
    let mut offer = |recipe: &Recipe| {
        job.offer(|coder| {
            let (a, b) = question.operands(coder);
            let mut outcomes =
                Outcomes { target, holds_if: question.holds_if, skips: SmallVec::new() };
            let branch = recipe(coder, &mut outcomes, a, b);
            outcomes.last(coder, branch);
        });
    };
    let (top, number) = (question.top(), question.number.or(step.inputs[1].as_number()));
    // A device would notice that a low byte was skipped.
    let may_skip =
        top == 0 || !step.inputs.iter().any(|&it| it.width == Width::Byte && may_be_device(it));
    match question.kind {
        _ if !may_skip => {}
        Kind::Equal | Kind::NoBits => {
            for order in byte_orders(question.width) {
                offer(&|coder, outcomes, a, b| {
                    bytewise(coder, outcomes, question.kind, order, a, b)
                });
            }
            if question.kind == Kind::Equal && top == 1 && number == Some(0) {
                offer(&|coder, _, a, _| {
                    coder.combine(Ora, a[0], a[1]);
                    Beq
                });
            }
        }
        Kind::Less if number == Some(0) && !question.swapped => offer(&|coder, _, a, _| {
            coder.test(a[top]);
            Bmi
        }),
        Kind::Less => {
            offer(&|coder, _, a, b| {
                signed_difference(coder, &a[..=top], &b[..=top]);
                Bmi
            });
            if greatest(step.inputs[usize::from(!question.swapped)]) < question.width.sign_bit() {
                offer(&|coder, outcomes, a, b| {
                    coder.test(a[top]);
                    outcomes.early(coder, Bmi, true, Odds::SELDOM);
                    high_byte_first(coder, outcomes, &a[..=top], &b[..=top])
                });
            }
        }
        Kind::Below => {
            offer(&|coder, outcomes, a, b| high_byte_first(coder, outcomes, &a[..=top], &b[..=top]))
        }
    }
    // This way always works, since live registers can be put back. It comes last, to lose a tie
    // with a test that the late passes may find needless.
    offer(&|coder, _, a, b| if to_carry(coder, question, a, b) { Bcs } else { Bcc });
}

/// Equality or common bits, leaving at the first byte that settles it.
fn bytewise(
    coder: &mut Coder,
    outcomes: &mut Outcomes,
    kind: Kind,
    order: &[usize],
    a: [Byte; 2],
    b: [Byte; 2],
) -> Mnemonic {
    let matters = |&&at: &&usize| kind == Kind::Equal || a[at] != Byte::ZERO && b[at] != Byte::ZERO;
    let mut clear = None;
    for &at in order.iter().filter(matters) {
        if let Some(set) = clear.and_then(Mnemonic::opposite) {
            outcomes.early(coder, set, false, if at == 1 { Odds::MOSTLY } else { Odds::EVEN });
        }
        let (a, b) = (a[at], b[at]);
        let is_direct = |byte| matches!(byte, Byte::Memory(_));
        clear = Some(match (kind, b.as_number()) {
            (Kind::Equal, Some(0)) | (Kind::NoBits, Some(0xFF)) => {
                coder.test(a);
                Beq
            }
            (Kind::Equal, _) => {
                let swap = coder.holder(a).is_none() && coder.holder(b).is_some();
                if swap {
                    coder.compare(b, a)
                } else {
                    coder.compare(a, b)
                };
                Beq
            }
            (_, Some(0x80)) => {
                coder.test(a);
                Bpl
            }
            (_, Some(1)) if coder.holds(Reg::A, a) || coder.holder(a).is_none() => {
                coder.load(Reg::A, a);
                coder.bare(Lsr);
                Bcc
            }
            _ if coder.holds(Reg::A, a) && is_direct(b)
                || coder.holds(Reg::A, b) && is_direct(a) =>
            {
                coder.combine(Bit, a, b);
                Beq
            }
            _ => {
                coder.combine(And, a, b);
                Beq
            }
        });
    }
    clear.unwrap_or_else(|| {
        coder.give_up();
        Beq
    })
}

/// `a < b` without sign, where the high bytes will often settle it.
fn high_byte_first(coder: &mut Coder, outcomes: &mut Outcomes, a: &[Byte], b: &[Byte]) -> Mnemonic {
    if let ([_, a_high], [b_low, b_high]) = (a, b) {
        let spread = coder.step.inputs.iter().map(|it| greatest(*it) >> 8).min().unwrap_or(0);
        if *b_high == Byte::ZERO {
            coder.test(*a_high);
            outcomes.early(coder, Bne, false, Odds::SELDOM);
        } else {
            coder.compare(*a_high, *b_high);
            if *b_low == Byte::ZERO {
                return Bcc;
            }
            outcomes.early(coder, Bcc, true, if spread < 2 { Odds::SELDOM } else { Odds(7) });
            outcomes.early(coder, Bne, false, Odds(4));
        }
    }
    if coder.holder(a[0]).is_none() && b[0].is_fleeting() {
        coder.compare(b[0], a[0]);
        outcomes.early(coder, Beq, false, Odds::SELDOM);
        return Bcs;
    }
    coder.compare(a[0], b[0]);
    Bcc
}

/// Sets the carry as `a - b` does, and leaves the high byte of that in A unless one byte is enough.
fn low_byte_first(coder: &mut Coder, a: &[Byte], b: &[Byte], flips_sign: bool) {
    let (top, carries) = (a.len() - 1, a.len() == 2 && b[0] != Byte::ZERO);
    if carries {
        coder.compare(a[0], b[0]);
    }
    match (flips_sign, b[top].as_number()) {
        (true, Some(number)) => {
            coder.load(Reg::A, a[top]);
            coder.read(Eor, Byte::number(0x80));
            coder.read(if carries { Sbc } else { Cmp }, Byte::number(number ^ 0x80));
        }
        _ if carries => coder.link(true, a[top], b[top]),
        _ => coder.compare(a[top], b[top]),
    }
}

/// Leaves bit 7 of A, and N, set if `a < b` with sign.
fn signed_difference(coder: &mut Coder, a: &[Byte], b: &[Byte]) {
    let top = a.len() - 1;
    if top == 1 && b[0] != Byte::ZERO {
        coder.compare(a[0], b[0]);
    } else {
        coder.bare(Sec);
    }
    coder.link(true, a[top], b[top]);
    let skip = coder.skip_if(Bvc, Odds(16));
    coder.read(Eor, Byte::number(0x80));
    coder.land(skip);
}

/// Puts the answer in the carry, and returns the carry that means yes.
fn to_carry(coder: &mut Coder, question: Question, a: [Byte; 2], b: [Byte; 2]) -> bool {
    let top = question.top();
    let (a, b) = (&a[..=top], &b[..=top]);
    match question.kind {
        Kind::Less if b.iter().all(|&byte| byte == Byte::ZERO) => {
            if coder.holder(a[top]).is_some() || coder.spare(&[Reg::A]).is_none() {
                coder.compare(a[top], Byte::number(0x80));
            } else {
                coder.load(Reg::A, a[top]);
                coder.bare(Asl);
            }
            true
        }
        Kind::Less if b[top].as_number().is_none() => {
            signed_difference(coder, a, b);
            coder.bare(Asl);
            true
        }
        Kind::Less | Kind::Below => {
            low_byte_first(coder, a, b, question.kind == Kind::Less);
            false
        }
        Kind::Equal if b == [Byte::ZERO] => {
            coder.compare(a[0], Byte::number(1));
            false
        }
        Kind::Equal | Kind::NoBits => {
            let mnemonic = if question.kind == Kind::Equal { Eor } else { And };
            differences(coder, mnemonic, a, b);
            coder.read(Cmp, Byte::number(1));
            false
        }
    }
}

/// Leaves A zero only if `mnemonic` gives zero for every pair of bytes.
fn differences(coder: &mut Coder, mnemonic: Mnemonic, a: &[Byte], b: &[Byte]) {
    let neutral = if mnemonic == Eor { Byte::ZERO } else { Byte::ONES };
    let mut pairs: SmallVec<[_; 2]> = a.iter().copied().zip(b.iter().copied()).collect();
    pairs.retain(|&mut (a, b)| mnemonic == Eor || a != Byte::ZERO && b != Byte::ZERO);
    pairs.sort_by_key(|&(a, b)| (b == neutral, !coder.holds(Reg::A, a)));
    let start = |coder: &mut Coder, (a, b)| {
        if b == neutral { coder.load(Reg::A, a) } else { coder.combine(mnemonic, a, b) }
    };
    start(coder, pairs.first().copied().unwrap_or((Byte::ZERO, neutral)));
    match pairs.get(1) {
        Some(&(a, b)) if b == neutral => coder.read(Ora, a),
        Some(&pair) => {
            let first = Byte::Work(coder.scratch(1));
            coder.write(Sta, first);
            start(coder, pair);
            coder.read(Ora, first);
        }
        None => {}
    }
}

pub fn flag(job: &mut Job, test: Test, when_true: u32) {
    let question = Question::new(test, job.step);
    job.offer(|coder| {
        let ((a, b), to) = (question.operands(coder), coder.output(0));
        let carry = to_carry(coder, question, a, b) == question.holds_if;
        coder.carry_to_flag(carry, when_true as u8);
        coder.put_flag(to, Reg::A, when_true);
    });
    if question.kind == Kind::Equal && question.width == Width::Byte {
        job.offer(|coder| flag_by_counting(coder, question, when_true));
    }
}

/// Counts X or Y up or down from 0 if two bytes are equal, or if they differ.
fn flag_by_counting(coder: &mut Coder, question: Question, when_true: u32) {
    let ((a, b), to) = (question.operands(coder), coder.output(0));
    let register = match to[0] {
        Byte::Register(register @ (Reg::X | Reg::Y)) => register,
        _ => coder.spare_index(),
    };
    coder.load_directly(register, Byte::ZERO);
    let zero = coder.result(register);
    if b[0] == Byte::ZERO {
        coder.test(a[0])
    } else {
        coder.compare(a[0], b[0])
    };
    if !coder.holds(register, zero) {
        coder.give_up();
    }
    let skip = coder.skip_if(if question.holds_if { Bne } else { Beq }, Odds::EVEN);
    coder.modify(if when_true == 1 { Inc } else { Dec }, Spot::Register(register));
    coder.land(skip);
    coder.put_flag(to, register, when_true);
}

pub fn count_down(job: &mut Job, target: Symbol) {
    let is_byte = job.step.width == Width::Byte;
    job.offer(|coder| {
        let (from, to) = (coder.input(0), coder.output(0));
        if is_byte {
            let spot = coder.counting_spot(from[0], to[0]);
            coder.modify(Dec, spot);
            let length = coder.sequence.items.len();
            coder.deliver([spot], [to[0]]);
            if coder.sequence.items.len() != length && matches!(spot, Spot::Memory(_)) {
                coder.give_up();
            }
            if let Spot::Register(register) = spot {
                coder.test_register(register);
            }
            return coder.exit_if(Bne, target, Odds(16));
        }
        if from != to {
            return coder.give_up();
        }
        let [_, high] = count_word(coder, Dec, from, to);
        coder.exit_if(Bne, target, Odds(15));
        coder.test_spot(high);
        coder.exit_if(Bne, target, Odds(16));
    });
    job.offer(|coder| {
        let (from, to) = (coder.input(0), coder.output(0));
        let size = if is_byte { 1 } else { 2 };
        let mut left = [Byte::ZERO; 2];
        coder.bare(Clc);
        for at in 0..size {
            coder.link(false, from[at], Byte::ONES);
            left[at] = coder.result(Reg::A);
            coder.copy(to[at], left[at]);
        }
        if !is_byte {
            let low = if let Byte::Memory(address) = to[0] { Byte::Work(address) } else { left[0] };
            coder.combine(Ora, left[1], low);
            coder.read(Cmp, Byte::number(1));
            return coder.exit_if(Bcs, target, Odds(16));
        }
        coder.test(left[0]);
        coder.exit_if(Bne, target, Odds(16));
    });
}

impl Coder<'_> {
    /// Sets N and Z from `byte`, and may change the carry.
    pub fn test(&mut self, byte: Byte) {
        let register = self.comparer(byte, Byte::ZERO);
        self.load(register, byte);
        self.test_register(register);
    }

    pub fn test_register(&mut self, register: Reg) {
        if self.registers.tested != Some(register) {
            self.read(register.compare(), Byte::ZERO);
            self.registers.tested = Some(register);
        }
    }

    /// Sets the carry and Z as `a - b` does.
    fn compare(&mut self, a: Byte, b: Byte) {
        let register = self.comparer(a, b);
        self.load(register, a);
        self.read(register.compare(), b);
    }

    fn comparer(&self, a: Byte, b: Byte) -> Reg {
        let free = || self.spare(&Reg::ALL).filter(|it| self.reaches(it.load(), a));
        self.holder(a).or_else(free).filter(|_| !b.is_indirect()).unwrap_or(Reg::A)
    }

    fn put_flag(&mut self, to: [Byte; 2], register: Reg, when_true: u32) {
        let flag = self.result(register);
        self.copy(to[0], flag);
        self.copy(to[1], if when_true == 1 { Byte::ZERO } else { flag });
    }

    /// Leaves in A `when_true`, which is 1 or 255, if the carry is as given, and otherwise 0.
    pub fn carry_to_flag(&mut self, carry: bool, when_true: u8) {
        self.load(Reg::A, Byte::ZERO);
        if when_true == 1 {
            self.bare(Rol);
        } else {
            self.read(Sbc, Byte::ZERO);
        }
        if carry != (when_true == 1) {
            self.read(Eor, Byte::number(when_true));
        }
    }
}
