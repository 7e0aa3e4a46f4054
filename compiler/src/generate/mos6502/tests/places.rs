//! Makes up the operands of a step, the state before it, and the state that must follow.

use std::sync::LazyLock;

use forthcast_targets::Width;
use forthcast_targets::asm::{Expr, Symbol, Units};

use super::super::bytes::{REGISTERS, parts};
use super::super::operands::wants_address;
use crate::generate::generator::AddressForm;
use crate::generate::step::{Bounds, Home, Indirect, Operand, Place, Pointer, Register};

/// The frame, what does not fit in it, a variable in zero page, and the data that pointers reach.
pub const AREAS: [(Symbol, u32); 4] =
    [(Symbol(0), 0x10), (Symbol(1), 0x300), (Symbol(2), 0x80), (Symbol(3), 0x4FC)];
const MEMORY: usize = 0x1600;

#[derive(Clone, Copy)]
pub struct Kinds(u32);

impl Kinds {
    pub const HOME: Kinds = Kinds(6);
    pub const HOME_OR_CONSTANT: Kinds = Kinds(9);
    pub const ANY: Kinds = Kinds(12);
}

#[derive(Clone, PartialEq, Eq)]
pub struct State {
    pub registers: [u8; 3],
    pub memory: Vec<u8>,
}

pub struct Case {
    seed: u64,
    pub inputs: Vec<Operand>,
    pub values: Vec<u32>,
    pub outputs: Vec<Operand>,
    pub results: Vec<u32>,
    pub before: State,
    after: Option<State>,
    pub target: Option<Symbol>,
    /// It need only come to an end.
    pub is_undefined: bool,
    /// The homes that have been given a value, with their widths.
    homes: Vec<(Place, Width)>,
}

pub fn units(place: Place) -> Units {
    if let Place::Register(register) = place { REGISTERS[usize::from(register.0)].units } else { 0 }
}

fn evaluate(expr: Expr) -> u32 {
    expr.with_base(expr.symbol.map_or(0, |symbol| AREAS[symbol.0 as usize].1)) as u32
}

impl State {
    fn byte(&mut self, place: Place, at: usize) -> &mut u8 {
        match place {
            Place::Register(register) => &mut self.registers[parts(register)[at] as usize],
            Place::Memory(address) => &mut self.memory[evaluate(address) as usize + at],
            _ => unreachable!("{place:?} has no bytes"),
        }
    }

    pub fn get(&mut self, place: Place, width: Width) -> u32 {
        (0..width.bytes()).map(|at| u32::from(*self.byte(place, at as usize)) << (8 * at)).sum()
    }

    pub fn set(&mut self, place: Place, width: Width, value: u32) {
        (0..width.bytes())
            .for_each(|at| *self.byte(place, at as usize) = (value >> (8 * at)) as u8);
    }
}

impl Case {
    pub fn new(seed: u64) -> Case {
        static NOISE: LazyLock<Vec<u8>> = LazyLock::new(|| {
            (0..MEMORY as u32 + 256).map(|at| (at.wrapping_mul(0x9E37_79B9) >> 24) as u8).collect()
        });
        let start = seed as usize % 251;
        let memory = NOISE[start..start + MEMORY].to_vec();
        Case {
            seed,
            inputs: Vec::new(),
            values: Vec::new(),
            outputs: Vec::new(),
            results: Vec::new(),
            before: State { registers: [memory[0], memory[1], memory[2]], memory },
            after: None,
            target: None,
            is_undefined: false,
            homes: Vec::new(),
        }
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.seed =
            self.seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
        (((self.seed ^ self.seed >> 29) >> 16) % u64::from(limit)) as u32
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }

    pub fn at_most(&mut self, width: Width) -> Width {
        self.pick(&[Width::Byte, width, width])
    }

    fn number(&mut self, width: Width) -> u32 {
        let mut byte = || {
            let any = self.below(256);
            self.pick(&[0, 0, 0, 1, 2, 0x7F, 0x80, 0xFE, 0xFF, 0xFF, any & 15, any, any, any])
        };
        (byte() | byte() << 8) & width.mask()
    }

    fn bounds(&mut self, value: u32, width: Width) -> Bounds {
        let greatest =
            self.pick(&[value, value | 15, value | 0xFF, value | 0x7FFF, 0xFFFF, 0xFFFF]);
        Bounds {
            least: self.pick(&[0, 0, value & 0xFF00, value]),
            greatest: greatest & width.mask(),
        }
    }

    /// The state that the step must leave. No input can be added after this is asked for.
    pub fn after(&mut self) -> &mut State {
        self.after.get_or_insert_with(|| self.before.clone())
    }

    pub fn expected(&mut self) -> &mut [u8] {
        &mut self.after().memory
    }

    fn any_home(&mut self, width: Width) -> Place {
        let slot = 2 * self.below(6) as i32;
        let first = if width == Width::Byte { 0 } else { 3 };
        match self.below(8) {
            0..=2 => Place::Register(Register(first + self.below(3) as u8)),
            3 => Place::Memory(Expr::from(AREAS[1].0).plus(slot)),
            _ => Place::Memory(Expr::from(AREAS[0].0).plus(8 + slot)),
        }
    }

    fn new_home(&mut self, value: u32, width: Width) -> Place {
        loop {
            let place = self.any_home(width);
            if self
                .homes
                .iter()
                .all(|&(other, _)| other != place && units(other) & units(place) == 0)
            {
                self.homes.push((place, width));
                self.before.set(place, width, value);
                self.after.iter_mut().for_each(|after| after.set(place, width, value));
                return place;
            }
        }
    }

    fn pointer(&mut self, value: u32, width: Width, bounds: Bounds) -> Pointer {
        let home = match self.new_home(value, width) {
            Place::Register(register) => Home::Register(register),
            Place::Memory(address) => Home::Memory(address),
            _ => unreachable!("it is a home"),
        };
        Pointer { home, width, bounds }
    }

    /// A place among a few bytes of data, so that operands often overlap.
    fn data(&mut self, access: Width) -> Place {
        loop {
            let area = self.pick(&[2, 3, 3]);
            let address = Expr::from(AREAS[area].0).plus(self.below(4) as i32);
            let (base, index) =
                (self.at_most(Width::Word), self.pick(&[None, None, Some(0), Some(7), Some(254)]));
            let (displacement, value) = match (base, self.below(4)) {
                (_, 0) => return Place::Memory(address),
                (Width::Byte, _) | (_, 1) => {
                    let value = self.number(base);
                    (address.plus(-(value as i32)), value)
                }
                _ => {
                    let number = self.pick(&[0, 0, 1, 2, 254, 255, -1, 300]);
                    (
                        Expr::number(number),
                        evaluate(address.plus(-number - index.unwrap_or(0) as i32)) & 0xFFFF,
                    )
                }
            };
            let bounds = self.bounds(value, base);
            let form = AddressForm {
                base,
                index: index.map(|_| Width::Byte),
                greatest: index.unwrap_or(bounds.greatest),
                is_even: value % 2 == 0,
                displacement,
                access,
                accesses: 1,
                computed_anyway: false,
            };
            if wants_address(&form) {
                let base = self.pointer(value, base, bounds);
                let index = index.map(|index| {
                    self.pointer(index, Width::Byte, Bounds { least: 0, greatest: index })
                });
                return Place::Indirect(Indirect { base, index, displacement });
            }
        }
    }

    fn resolved(&mut self, place: Place) -> Place {
        let Place::Indirect(Indirect { base, index, displacement }) = place else { return place };
        let terms = [base]
            .into_iter()
            .chain(index)
            .map(|it| self.before.get(it.as_operand().place, it.width));
        Place::Memory(Expr::number(
            (evaluate(displacement).wrapping_add(terms.sum()) & 0xFFFF) as i32,
        ))
    }

    pub fn input(&mut self, width: Width, kinds: Kinds) -> u32 {
        let value = self.number(width);
        let earlier = self.values.last().map_or(value, |&earlier| earlier & width.mask());
        let value = self.pick(&[
            value,
            value,
            value,
            earlier,
            earlier ^ 1,
            earlier & 0xFF00 | value & 0xFF,
        ]);
        if self.below(kinds.0) < Kinds::HOME_OR_CONSTANT.0 {
            return self.input_of(value, width, Kinds(kinds.0.min(Kinds::HOME_OR_CONSTANT.0)));
        }
        let place = self.data(width);
        let address = self.resolved(place);
        if self.inputs.iter().all(|input| !is_data(input.place)) {
            self.before.set(address, width, value);
        }
        let value = self.before.get(address, width);
        self.add_input(place, width, value)
    }

    pub fn input_of(&mut self, value: u32, width: Width, kinds: Kinds) -> u32 {
        let twin = self
            .inputs
            .iter()
            .zip(&self.values)
            .find(|(it, known)| (it.width, **known) == (width, value));
        let twin = twin.map(|(twin, _)| twin.place).filter(|&place| !is_data(place));
        let place = match (self.below(kinds.0), twin) {
            (0..=2, Some(twin)) => twin,
            (0..=5, _) => self.new_home(value, width),
            (6, _) if width == Width::Word => {
                Place::Constant(Expr::from(AREAS[3].0).plus(value as i32 - AREAS[3].1 as i32))
            }
            _ => Place::Constant(Expr::number(value as i32)),
        };
        self.add_input(place, width, value)
    }

    fn add_input(&mut self, place: Place, width: Width, value: u32) -> u32 {
        let bounds = match place {
            Place::Constant(Expr { symbol: None, .. }) => Bounds { least: value, greatest: value },
            _ => self.bounds(value, width),
        };
        self.inputs.push(Operand { place, width, bounds });
        self.values.push(value);
        value
    }

    pub fn output(&mut self, width: Width, value: u32) {
        let kinds = if self.inputs.len() > 2 || !self.outputs.is_empty() {
            Kinds::HOME
        } else {
            Kinds::ANY
        };
        self.output_among(width, value, kinds);
    }

    pub fn output_among(&mut self, width: Width, value: u32, kinds: Kinds) {
        let place = loop {
            let at = self.below(self.inputs.len() as u32) as usize;
            let twin = Some(self.inputs[at])
                .filter(|it| it.width == width && !matches!(it.place, Place::Constant(_)));
            let place = match (self.below(kinds.0), twin) {
                (0 | 1 | 6 | 7, Some(twin)) => twin.place,
                (10.., _) => self.data(width),
                _ => self.any_home(width),
            };
            if self
                .outputs
                .iter()
                .all(|other| other.place != place && units(other.place) & units(place) == 0)
            {
                break place;
            }
        };
        let address = self.resolved(place);
        self.after().set(address, width, value);
        self.outputs.push(Operand { place, width, bounds: Bounds::any(width) });
        self.results.push(value & width.mask());
    }
}

/// Whether it is memory that is not a home.
pub fn is_data(place: Place) -> bool {
    match place {
        Place::Memory(address) => address.symbol >= Some(AREAS[2].0),
        _ => matches!(place, Place::Indirect(_)),
    }
}
