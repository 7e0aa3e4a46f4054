//! The homes that values can have. A6 holds `data_base` throughout, and A7 is the CPU's stack.

use forthcast_targets::Width;
use forthcast_targets::m68000::Register;

use crate::generate::generator::RegisterInfo;
use crate::generate::step;

pub const DATA_BASE: Register = Register::address(6);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Data,
    Address,
}

impl Class {
    pub fn holds(self, register: Register) -> bool {
        register.is_data() == (self == Class::Data)
    }
}

const NAMES: [&[&str]; 14] = [
    &["d0", "d0.w", "d0.b"],
    &["d1", "d1.w", "d1.b"],
    &["d2", "d2.w", "d2.b"],
    &["d3", "d3.w", "d3.b"],
    &["d4", "d4.w", "d4.b"],
    &["d5", "d5.w", "d5.b"],
    &["d6", "d6.w", "d6.b"],
    &["d7", "d7.w", "d7.b"],
    &["a0", "a0.w"],
    &["a1", "a1.w"],
    &["a2", "a2.w"],
    &["a3", "a3.w"],
    &["a4", "a4.w"],
    &["a5", "a5.w"],
];

/// Every register as a long, then every one as a word, then the data registers as bytes.
pub const HOMES: [RegisterInfo; 36] = {
    const BLANK: RegisterInfo =
        RegisterInfo { name: "", width: Width::Long, units: 0, low_half: None, is_home: true };
    let mut homes = [BLANK; 36];
    let mut at = 0;
    while at < homes.len() {
        let (names, halvings) = (NAMES[at % NAMES.len()], at / NAMES.len());
        let home = &mut homes[at];
        home.name = names[halvings];
        home.width = [Width::Long, Width::Word, Width::Byte][halvings];
        home.units = register_of(step::Register(at as u8)).units(home.width);
        if halvings + 1 < names.len() {
            home.low_half = Some(step::Register((at + NAMES.len()) as u8));
        }
        at += 1;
    }
    homes
};

pub const fn register_of(home: step::Register) -> Register {
    match home.0 % NAMES.len() as u8 {
        number @ ..8 => Register::data(number),
        number => Register::address(number - 8),
    }
}
