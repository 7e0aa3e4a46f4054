//! Builds the offers for one step, and hands out the registers that are free for it.
//!
//! A way of doing a step is a function that gives `None` when it needs an instruction that does
//! not exist or a register that is not free. So most ways need not check whether they apply.

use forthcast_targets::Width;
use forthcast_targets::asm::{Symbol, Units};
use forthcast_targets::m68000::{Condition, M68000, Operand, Operation, Register};

use super::registers::{Class, DATA_BASE};
use super::value::Value;
use crate::generate::environment::Environment;
use crate::generate::offers::{Offers, Sequence};

pub struct Builder<'a> {
    pub environment: &'a Environment,
    pub code: Sequence<M68000>,
    offers: &'a mut Offers<M68000>,
    /// What must outlast the step.
    pub live: Units,
    /// What is live, or holds an input or an address.
    pub occupied: Units,
    /// What is not for scratch: the occupied, the outputs, and scratch that is in use.
    pub taken: Units,
}

impl<'a> Builder<'a> {
    pub fn new(environment: &'a Environment, offers: &'a mut Offers<M68000>) -> Builder<'a> {
        let stack = Register::SP.units(Width::Long);
        let live = offers.live() | stack | DATA_BASE.units(Width::Long);
        let mut code = Sequence::default();
        code.keeps = stack;
        Builder { environment, code, offers, live, occupied: live, taken: live }
    }

    /// Offers the code so far, followed by what `way` adds, and then takes that back.
    pub fn attempt(&mut self, way: impl FnOnce(&mut Self) -> Option<()>) {
        let (length, taken) = (self.code.items.len(), self.taken);
        let (extra_cycles, keeps) = (self.code.extra_cycles, self.code.keeps);
        if way(self).is_some() {
            self.offers.offer(&self.code);
        }
        self.code.items.truncate(length);
        (self.taken, self.code.extra_cycles, self.code.keeps) = (taken, extra_cycles, keeps);
    }

    /// Whether saving `cycles` here is worth spending `bytes`.
    pub fn is_worth(&self, cycles: u32, bytes: u32) -> bool {
        let prices = self.offers.prices();
        prices.of(0, cycles) > prices.of(bytes, 0)
    }

    pub fn push(&mut self, instruction: M68000) -> Option<()> {
        instruction.exists().then(|| self.code.push(instruction))
    }

    pub fn binary(
        &mut self,
        operation: Operation,
        width: Width,
        source: impl Into<Operand>,
        destination: impl Into<Operand>,
    ) -> Option<()> {
        self.push(M68000::new(operation, width, source, destination))
    }

    pub fn unary(
        &mut self,
        operation: Operation,
        width: Width,
        operand: impl Into<Operand>,
    ) -> Option<()> {
        self.push(M68000::unary(operation, width, operand))
    }

    pub fn swap(&mut self, register: Register) -> Option<()> {
        self.unary(Operation::Swap, Width::Word, register)
    }

    pub fn branch(&mut self, condition: Condition, target: Symbol) -> Option<()> {
        self.push(M68000::branch(condition, target))
    }

    /// Jumps over what `body` adds if `condition` holds.
    pub fn skip_if(
        &mut self,
        condition: Condition,
        body: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let end = self.code.new_label();
        self.branch(condition, end)?;
        body(self)?;
        self.code.place(end);
        Some(())
    }

    pub fn scratch(&mut self, class: Class) -> Option<Register> {
        let is_free = |register: &Register| register.units(Width::Long) & self.taken == 0;
        let register = Register::all().filter(|&register| class.holds(register)).find(is_free)?;
        self.taken |= register.units(Width::Long);
        Some(register)
    }

    /// Whether `register` may be changed while `needed` are still to be read.
    pub fn may_spoil(&self, register: Register, needed: Units) -> bool {
        register.units(Width::Long) & (self.live | needed) == 0
    }

    /// The best register in which to turn `input` into `output`, leaving `needed` to be read.
    pub fn work_register(
        &mut self,
        class: Class,
        input: Value,
        output: Value,
        needed: Units,
    ) -> Option<Register> {
        let needed = needed | output.at.address_units();
        let mut own = [output, input].into_iter().filter_map(Value::register);
        own.find(|&register| class.holds(register) && self.may_spoil(register, needed))
            .or_else(|| self.scratch(class))
    }

    /// Puts `input` where it may be changed, while `needed` are still to be read.
    pub fn spoilable(
        &mut self,
        class: Class,
        input: Value,
        width: Width,
        needed: Units,
    ) -> Option<Register> {
        let register =
            self.work_register(class, input, Value::new(Operand::None, width), needed)?;
        self.load(input, register, width)?;
        Some(register)
    }

    /// Offers to `compute` the output in the data register that suits it and `input` best.
    pub fn offer_in_register(
        &mut self,
        input: Value,
        needed: Units,
        output: Value,
        compute: impl FnOnce(&mut Self, Register) -> Option<()>,
    ) {
        self.attempt(|code| {
            let work = code.work_register(Class::Data, input, output, needed)?;
            compute(code, work)?;
            code.store(work, output)
        });
    }
}
