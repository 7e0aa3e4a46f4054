//! Moves of several values at once, and saving values on the stack.

use forthcast_targets::Width::{self, Long, Word};
use forthcast_targets::m68000::Operand;
use forthcast_targets::m68000::Operation::{Exg, Move, Movem};
use smallvec::SmallVec;

use super::builder::Builder;
use super::copy::{POP, PUSH};
use super::registers::Class;
use super::value::Value;
use crate::generate::moves::{Transfer, order_moves};

type Moves = SmallVec<[(Value, Value); 8]>;

impl Builder<'_> {
    pub fn move_all(&mut self, from: &[Value], to: &[Value]) -> Option<()> {
        let pairs = to.iter().zip(from).map(|(&to, &from)| (to, from.cut(to.width)));
        let mut moves: Moves = pairs.filter(|(to, _)| !to.is_unused()).collect();
        while let Some(at) = (0..moves.len()).find(|&at| is_exchange(&moves, at)) {
            let (to, from) = moves.remove(at);
            self.binary(Exg, Long, from.at, to.at)?;
            for (_, source) in &mut moves {
                if source.at == to.at {
                    source.at = from.at;
                }
            }
        }
        moves.retain(|(to, from)| (to.at, to.width) != (from.at, from.width));
        let mut parked = SmallVec::<[Value; 4]>::new();
        for transfer in order_moves(moves, Value::overlaps) {
            match transfer {
                Transfer::Move { to, from } => self.copy(from, to)?,
                Transfer::Park(from) => {
                    let place = self.scratch(Class::Data).map_or(PUSH, Operand::from);
                    self.binary(Move, from.width, from.at, place)?;
                    parked.push(from.moved(if place == PUSH { POP } else { place }, from.width));
                }
                Transfer::Unpark(to) => self.unpark(parked.pop()?, to)?,
            }
        }
        Some(())
    }

    fn unpark(&mut self, from: Value, to: Value) -> Option<()> {
        // Extending on the stack would bury what is parked there.
        let needs_stack = from.at == POP && from.width < to.width && !to.at.is_data_register();
        if needs_stack {
            let register = self.in_data_register(from, to.width)?;
            return self.store(register, to);
        }
        self.copy(from, to)
    }

    pub fn push_all(&mut self, values: &[Value]) -> Option<()> {
        let together = self.saved_together(values);
        if let Some((list, width)) = together {
            self.binary(Movem, width, list, PUSH)?;
        }
        let mut others = values.iter().filter(|it| together.is_none() || it.register().is_none());
        others.try_for_each(|value| self.binary(Move, value.width, value.at, PUSH))
    }

    pub fn pop_all(&mut self, values: &[Value]) -> Option<()> {
        let together = self.saved_together(values);
        for value in values.iter().rev().filter(|it| together.is_none() || it.register().is_none())
        {
            self.binary(Move, value.width, POP, value.at)?;
        }
        together.map_or(Some(()), |(list, width)| self.binary(Movem, width, POP, list))
    }

    /// The list for a `MOVEM`, if that beats single moves. It must not depend on the step's
    /// prices, since a push and its pop have to agree.
    fn saved_together(&self, values: &[Value]) -> Option<(Operand, Width)> {
        let (mut list, mut width, mut singly) = (0_u16, Word, 0);
        for value in values {
            if let Some(register) = value.register() {
                list |= 1 << register.number();
                width = width.max(value.width);
                singly += if value.width == Long { 24 } else { 16 };
            }
        }
        let together = 20 + 4 * width.bytes() * list.count_ones();
        let pays = list.count_ones() > 2 && (self.environment.for_size || together <= singly);
        pays.then_some((Operand::List(list), width))
    }
}

/// Whether the move at `at` is part of a cycle of registers, and can be done by an `EXG`.
fn is_exchange(moves: &Moves, at: usize) -> bool {
    let (to, from) = moves[at];
    let is_plain = |(to, from): (Value, Value)| {
        to.register().is_some() && from.register().is_some() && to.width == from.width
    };
    let readers = |place: Value| moves.iter().filter(move |other| other.1.at == place.at);
    // A byte must not pass through an address register, from which it could not be moved on.
    let suits = |it: &(Value, Value)| it.1.width >= Word || from.at.is_data_register();
    if to.at == from.at || readers(from).count() > 1 || !readers(to).all(suits) {
        return false;
    }
    let mut link = moves[at];
    for _ in 0..moves.len() {
        match moves.iter().find(|other| other.0.at == link.1.at) {
            Some(&next) if is_plain(link) && next.0.at == to.at => return true,
            Some(&next) if is_plain(link) => link = next,
            _ => break,
        }
    }
    false
}
