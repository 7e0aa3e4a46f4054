//! Collects a generator's offers for one step, and keeps the cheapest that is valid.

use forthcast_targets::asm::{Instruction, Item, Symbol, Units};
use smallvec::SmallVec;

/// What a byte and a cycle cost at one place in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prices {
    pub byte: u64,
    pub cycle: u64,
}

impl Prices {
    pub fn of(self, bytes: u32, cycles: u32) -> u64 {
        self.byte * u64::from(bytes) + self.cycle * u64::from(cycles)
    }
}

/// Labels inside a sequence are numbered from here, and renamed when it is chosen.
pub const FIRST_LOCAL_LABEL: u32 = u32::MAX - 0xFF;

/// One way to do a step.
#[derive(Clone, Debug)]
pub struct Sequence<I> {
    pub items: SmallVec<[Item<I>; 12]>,
    /// Corrects the sum of the instructions' times, where some are skipped or repeated.
    pub extra_cycles: i32,
    /// Units that it changes but puts back, as with a push and a pop.
    pub keeps: Units,
    labels: u32,
}

impl<I> Default for Sequence<I> {
    fn default() -> Self {
        Sequence { items: SmallVec::new(), extra_cycles: 0, keeps: 0, labels: 0 }
    }
}

impl<I: Instruction> Sequence<I> {
    pub fn push(&mut self, instruction: I) {
        self.items.push(Item::Instruction(instruction));
    }

    pub fn new_label(&mut self) -> Symbol {
        self.labels += 1;
        Symbol(FIRST_LOCAL_LABEL + self.labels)
    }

    pub fn place(&mut self, label: Symbol) {
        self.items.push(Item::Label(label));
    }

    /// The units that may have changed when it ends.
    pub fn spoils(&self) -> Units {
        self.instructions().fold(0, |units, next| units | next.effects().writes) & !self.keeps
    }

    fn instructions(&self) -> impl Iterator<Item = &I> {
        self.items.iter().filter_map(|item| match item {
            Item::Instruction(instruction) => Some(instruction),
            _ => None,
        })
    }

    fn cost(&self, prices: Prices) -> u64 {
        let bytes = self.items.iter().map(|item| item.size_at(0)).sum();
        let cycles: u32 = self.instructions().map(Instruction::cycles).sum();
        prices.of(bytes, cycles.saturating_add_signed(self.extra_cycles))
    }
}

impl<I: Instruction> Extend<I> for Sequence<I> {
    fn extend<T: IntoIterator<Item = I>>(&mut self, instructions: T) {
        self.items.extend(instructions.into_iter().map(Item::Instruction));
    }
}

pub struct Offers<I> {
    live: Units,
    prices: Prices,
    best: Option<Quote>,
    /// Kept only when the code itself is wanted, not just its price.
    code: Option<Sequence<I>>,
}

/// The price of the best offer.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    pub cost: u64,
    pub spoils: Units,
}

impl<I: Instruction> Offers<I> {
    pub fn for_price(live: Units, prices: Prices) -> Self {
        Offers { live, prices, best: None, code: None }
    }

    pub fn for_code(live: Units, prices: Prices) -> Self {
        Offers { code: Some(Sequence::default()), ..Offers::for_price(live, prices) }
    }

    /// The units whose contents must outlast the step: values needed later (inputs among them, but
    /// not the step's outputs), and registers that belong to the machine. All else is scratch.
    pub fn live(&self) -> Units {
        self.live
    }

    pub fn prices(&self) -> Prices {
        self.prices
    }

    /// Says whether the offer is valid, which it is unless it spoils something live.
    pub fn offer(&mut self, sequence: &Sequence<I>) -> bool {
        let spoils = sequence.spoils();
        if spoils & self.live != 0 {
            return false;
        }
        let cost = sequence.cost(self.prices);
        if self.best.is_none_or(|best| cost < best.cost) {
            self.best = Some(Quote { cost, spoils });
            if let Some(code) = &mut self.code {
                code.clone_from(sequence);
            }
        }
        true
    }

    /// The best valid offer so far.
    pub fn best(&self) -> Option<Quote> {
        self.best
    }

    pub fn into_code(self) -> Option<Sequence<I>> {
        self.best.and(self.code)
    }
}
