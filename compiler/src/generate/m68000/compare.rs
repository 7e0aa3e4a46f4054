//! Tests, and the branches and flags that are made from them.

use forthcast_targets::Width::{self, Byte, Long, Word};
use forthcast_targets::asm::{Item, Symbol, Units};
use forthcast_targets::m68000::Operation::*;
use forthcast_targets::m68000::{Condition, Index, Operand};

use super::address::offset_width;
use super::builder::Builder;
use super::registers::Class;
use super::value::{Value, fits_signed};
use crate::arithmetic::Relation;
use crate::generate::step::Test;

/// A test with its operands.
#[derive(Clone, Copy)]
pub struct Question {
    pub test: Test,
    pub width: Width,
    pub a: Value,
    pub b: Value,
}

impl Builder<'_> {
    pub fn offer_branch(&mut self, question: Question, target: Symbol) {
        self.offer_tests(question, 0, &|_| Some(()), &|code, holds| code.branch(holds, target));
    }

    pub fn offer_flag(&mut self, question: Question, when_true: u32, output: Value) {
        let Question { test, width, a, b } = question;
        let needed = output.at.address_units();
        let finish = |code: &mut Self, holds, is_cleared: bool| {
            let work = code.work_register(Class::Data, a, output, 0)?;
            code.unary(Set(holds), Byte, work)?;
            if when_true == 1 {
                code.unary(Neg, Byte, work)?;
            }
            for width in [Word, Long] {
                if width <= output.width && !is_cleared {
                    code.unary(Ext, width, work)?;
                }
            }
            code.store(work, output)
        };
        self.offer_tests(question, needed, &|_| Some(()), &|code, holds| {
            finish(code, holds, false)
        });
        if let Some(work) = output.data_register()
            && when_true == 1
            && output.width == Long
            && work.units(Long) & self.occupied == 0
        {
            let clear = |code: &mut Self| code.binary(Moveq, Long, 0, work);
            self.offer_tests(question, needed, &clear, &|code, holds| finish(code, holds, true));
        }
        // A borrow, or the sign shifted out, spreads through a register in one instruction.
        let borrows = match test {
            Test::Compare(Relation::Less) if b.number() == Some(0) => Some((a, None)),
            Test::Compare(Relation::Below) => Some((a, Some(b))),
            Test::Compare(Relation::Above) => Some((b, Some(a))),
            _ => None,
        };
        if let Some((a, b)) = borrows {
            self.offer_in_register(a, b.map_or(0, Value::units), output, |code, work| {
                code.load(a, work, width)?;
                let source = b.map_or(Some(work.into()), |b| code.source(b, width))?;
                code.binary(if b.is_some() { Sub } else { Add }, width, source, work)?;
                code.binary(Subx, output.width, work, work)?;
                if when_true == 1 { code.unary(Neg, output.width, work) } else { Some(()) }
            });
        }
    }

    /// Offers each way to set the flags, between `before` and `after`. None spoils `needed`.
    fn offer_tests(
        &mut self,
        question: Question,
        needed: Units,
        before: &dyn Fn(&mut Self) -> Option<()>,
        after: &dyn Fn(&mut Self, Condition) -> Option<()>,
    ) {
        let Question { test, width, a, b } = question;
        let mut offer = |way: &dyn Fn(&mut Self) -> Option<Condition>| {
            self.attempt(|code| {
                before(code)?;
                let holds = way(code)?;
                after(code, if test == Test::NoBits { holds.negated() } else { holds })
            });
        };
        if let Test::Compare(relation) = test {
            let fits = a.fits().max(b.fits());
            let relation = if fits < width { relation.unsigned() } else { relation };
            let (a, b) = (a.cut(fits), b.cut(fits));
            offer(&|code| code.compare(relation, a, b, needed));
            if b.number() != Some(0) {
                offer(&|code| code.compare(relation.swapped(), b, a, needed));
            }
            return;
        }
        offer(&|code| code.mask(a, b, needed));
        offer(&|code| code.mask(b, a, needed));
        if let Some(mask) = b.number() {
            offer(&|code| code.test_bits(a, mask, needed));
        }
    }

    /// Sets the flags by `value`, as `TST` would.
    pub fn test_zero(&mut self, value: Value) -> Option<()> {
        self.unary(Tst, value.width, value.at).or_else(|| match self.scratch(Class::Data) {
            Some(scratch) => self.binary(Move, value.width, value.at, scratch),
            None if value.width == Long => self.binary(Cmp, Word, 0, value.register()?),
            None => None,
        })
    }

    fn compare(
        &mut self,
        relation: Relation,
        a: Value,
        b: Value,
        needed: Units,
    ) -> Option<Condition> {
        if b.number() == Some(0) {
            self.test_zero(a)?;
            // Conditions that ignore V and C can use the flags of an earlier instruction.
            return Some(match relation {
                Relation::Less => Condition::Minus,
                Relation::GreaterOrEqual => Condition::Plus,
                Relation::Above => Condition::NotEqual,
                Relation::BelowOrEqual => Condition::Equal,
                other => condition(other),
            });
        }
        let width = a.width.max(b.width);
        let number = b.number().map(|number| width.signed(number));
        if a.at.is_address_register() && a.width == Long {
            let (reach, source) = match number {
                Some(number) if fits_signed(number, Word) => (Word, number.into()),
                _ => (offset_width(b), self.source(b, offset_width(b))?),
            };
            self.binary(Cmp, reach, source, a.at)?;
            return Some(condition(relation));
        }
        if let Some(number) = number
            && a.at.is_memory()
            && a.width == width
            && self.binary(Cmp, width, number, a.at).is_some()
        {
            return Some(condition(relation));
        }
        let a = self.extended(a, width)?;
        let register = self.in_data_register(a, width)?;
        let is_spoilable = self.may_spoil(register, needed);
        match number {
            Some(small @ 1..=8) if is_spoilable => self.binary(Subq, width, small, register)?,
            Some(small @ -8..=-1)
                if is_spoilable && matches!(relation, Relation::Equal | Relation::NotEqual) =>
            {
                self.binary(Addq, width, -small, register)?;
            }
            _ => {
                let source = self.source(b, width)?;
                self.binary(Cmp, width, source, register)?;
            }
        }
        Some(condition(relation))
    }

    /// Gives the condition for `a AND b` to have a bit set.
    fn mask(&mut self, a: Value, b: Value, needed: Units) -> Option<Condition> {
        let width = a.fits().min(b.fits());
        let width = width.max(b.cut(width).width);
        let work = self.spoilable(Class::Data, a, width, needed | b.units())?;
        let source = self.data_source(b, width)?;
        self.binary(And, width, source, work)?;
        Some(Condition::NotEqual)
    }

    /// The same, for the masks that need no `AND`.
    fn test_bits(&mut self, a: Value, mask: u32, needed: Units) -> Option<Condition> {
        let low = a.cut(Width::holding(mask));
        if mask == low.width.mask() || mask == low.width.sign_bit() {
            self.test_zero(low)?;
            return Some(if mask.is_power_of_two() {
                Condition::Minus
            } else {
                Condition::NotEqual
            });
        }
        if !mask.is_power_of_two() || mask > a.width.mask() {
            return None;
        }
        match low.data_register() {
            Some(register) if mask == 1 && self.may_spoil(register, needed) => {
                self.binary(Lsr, Byte, 1, register)?;
                return Some(Condition::CarrySet);
            }
            Some(register) => self.binary(Btst, Long, mask.ilog2() as i32, register)?,
            None if low.width == Byte => self.binary(Btst, Byte, mask.ilog2() as i32, low.at)?,
            None => return None,
        }
        Some(Condition::NotEqual)
    }

    pub fn count_down(
        &mut self,
        from: Value,
        counter: Value,
        past_zero: bool,
        target: Symbol,
    ) -> Option<()> {
        let width = counter.width;
        self.copy(from, counter)?;
        if past_zero && width == Word && counter.at.is_data_register() {
            let target = Operand::Target(target.into());
            return self.binary(DecrementBranch(Condition::False), Word, counter.at, target);
        }
        self.binary(Subq, width, 1, counter.at)?;
        if !counter.at.is_address_register() {
            return self.branch(
                if past_zero { Condition::CarryClear } else { Condition::NotEqual },
                target,
            );
        }
        let end = Value::constant(if past_zero { u32::MAX } else { 0 }, width);
        let goes_on = self.compare(Relation::NotEqual, counter, end, counter.units())?;
        self.branch(goes_on, target)
    }

    pub fn switch(&mut self, choice: Value, targets: &[Symbol]) -> Option<()> {
        let table = self.code.new_label();
        let register = self.spoilable(Class::Data, choice, Word, 0)?;
        let entry = Operand::RelativeIndexed(table.into(), Index { register, width: Word });
        self.binary(Add, Word, register, register)?;
        self.binary(Move, Word, entry, register)?;
        self.unary(Jmp, Long, entry)?;
        self.code.place(table);
        self.code.items.extend(targets.iter().map(|&target| Item::Distance(Word, target, table)));
        Some(())
    }
}

fn condition(relation: Relation) -> Condition {
    match relation {
        Relation::Equal => Condition::Equal,
        Relation::NotEqual => Condition::NotEqual,
        Relation::Less => Condition::Less,
        Relation::LessOrEqual => Condition::LessOrEqual,
        Relation::Greater => Condition::Greater,
        Relation::GreaterOrEqual => Condition::GreaterOrEqual,
        Relation::Below => Condition::CarrySet,
        Relation::BelowOrEqual => Condition::LowerOrSame,
        Relation::Above => Condition::Higher,
        Relation::AboveOrEqual => Condition::CarryClear,
    }
}
