//! What arithmetic does to origins. A result keeps an origin only if it moves with the data;
//! whatever else is made from an address ties that data down.

use super::cell::{Cell, LabelId, Origin};
use super::memory::Memory;
use crate::arithmetic::{Binary, Relation};

impl Memory {
    #[inline(always)]
    pub fn binary(&mut self, operation: Binary, a: Cell, b: Cell) -> Cell {
        let value = operation.apply(a.value, b.value, self.cell);
        if a.is_number() && b.is_number() {
            return Cell::number(value);
        }
        Cell { value, origin: self.origin_of(operation, a, b) }
    }

    fn origin_of(&mut self, operation: Binary, a: Cell, b: Cell) -> Origin {
        let (a, b) = if a.is_number() && operation.commutes() { (b, a) } else { (a, b) };
        let (all_bits, odd_bits) = (self.cell.mask(), self.cpu.alignment() - 1);
        let number = b.is_number().then_some(b.value);
        match (operation, number) {
            (Binary::Add, Some(added)) if a.is_address() => self.less(a, added.wrapping_neg()),
            (Binary::Subtract, Some(taken)) if a.is_address() => self.less(a, taken),
            (Binary::And | Binary::Multiply, Some(0)) => Origin::Number,
            (Binary::Multiply, Some(1)) | (_, Some(0)) => a.origin,
            (Binary::And, Some(mask)) if mask == all_bits => a.origin,
            // Wherever an object goes, it stays aligned.
            (Binary::And, Some(mask)) if a.is_address() && mask == all_bits - odd_bits => a.origin,
            (Binary::And, Some(mask)) if a.is_address() && mask == odd_bits => Origin::Number,
            (Binary::Subtract | Binary::Xor, None) if a == b => Origin::Number,
            (Binary::Subtract, None) => {
                self.measure(a, b);
                Origin::Number
            }
            _ => {
                self.plain(a);
                self.plain(b);
                Origin::Number
            }
        }
    }

    /// The origin of `address` less a number. That is a distance, not an address, if the number is
    /// itself an address that lost its origin, as in `END START NEGATE +`.
    fn less(&mut self, address: Cell, number: u32) -> Origin {
        let position = self.space.position(number);
        let pinned = (self.space.floor..=self.space.end())
            .contains(&position)
            .then(|| self.pinned_at(position).or_else(|| self.pinned_at(position.checked_sub(1)?)));
        let (Some(other), Some(home)) = (pinned.flatten(), self.space.home(address.origin)) else {
            return address.origin;
        };
        if self.space.labels[home].is_in_dictionary() {
            self.space.relate(home, other);
        }
        self.plain(address);
        Origin::Number
    }

    /// Notes that the program depends on the distance from `a` to `b`.
    pub fn measure(&mut self, a: Cell, b: Cell) {
        if let (Some(a), Some(b)) = (self.space.home(a.origin), self.space.home(b.origin)) {
            self.space.relate(a, b);
        } else {
            self.plain(a);
            self.plain(b);
        }
    }

    #[inline(always)]
    pub fn compare(&mut self, relation: Relation, a: Cell, b: Cell) -> bool {
        if a.is_number() && b.is_number() {
            relation.holds(a.value, b.value, self.cell)
        } else {
            self.compare_with_origins(relation, a, b)
        }
    }

    fn compare_with_origins(&mut self, relation: Relation, a: Cell, b: Cell) -> bool {
        if matches!(relation, Relation::Equal | Relation::NotEqual) {
            let equal = a.value == b.value && a.is_zero() == b.is_zero();
            if equal && a.is_address() != b.is_address() {
                self.measure(a, b);
            }
            return equal == (relation == Relation::Equal);
        }
        if let (Some(one), Some(other)) = (self.space.home(a.origin), self.space.home(b.origin)) {
            // What lies apart has no promised order, so any order at run time is right.
            if [one, other].iter().all(|&label| self.space.labels[label].is_in_dictionary()) {
                self.space.relate(one, other);
            }
            let order = self.rank(a, one).cmp(&self.rank(b, other));
            return relation.unsigned().holds(
                order.is_gt().into(),
                order.is_lt().into(),
                self.cell,
            );
        }
        for address in [a, b].into_iter().filter(|cell| cell.is_address()) {
            self.plain(address);
        }
        relation.holds(a.value, b.value, self.cell)
    }

    /// Where an address comes in order, even if its data wraps round the address space.
    fn rank(&self, address: Cell, home: LabelId) -> i64 {
        let label = &self.space.labels[home];
        let middle = label.start + label.size / 2;
        let distance = self.cell.signed(address.value.wrapping_sub(self.space.address(middle)));
        i64::from(middle) + i64::from(distance)
    }
}
