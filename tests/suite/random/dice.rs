//! Seeded random choices, which are the same on every host.

/// SplitMix64.
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(seed)
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.next() % limit as u64) as usize
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// A signed cell of `bits` bits, most often one at which arithmetic changes its behaviour.
    pub fn cell(&mut self, bits: usize) -> i64 {
        let nudge = self.between(0, 2) as i64 - 1;
        let value = match self.below(10) {
            0 => nudge,
            1 => self.below(17) as i64,
            2 => -(self.below(17) as i64),
            3 => self.below(256) as i64,
            4 => (1 << self.below(bits)) + nudge,
            5 => -(1 << self.below(bits)) + nudge,
            6 => (1 << *self.pick(&[7, 8, 15, 16, bits - 1])) + nudge,
            7 => (self.below(256) as i64) << (8 * self.below(bits / 8)),
            8 => self.next() as i64 >> (64 - self.between(9, bits)),
            _ => self.next() as i64,
        };
        value << (64 - bits) >> (64 - bits)
    }
}
