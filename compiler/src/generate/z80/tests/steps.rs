//! Runs random steps, with their operands in random places, and checks each against what the
//! operation means. Steps that routines do are run through those.

use forthcast_runtime_asm::Routine;
use forthcast_targets::asm::Instruction;

use super::*;
use crate::arithmetic::Relation;
use crate::generate::offers::{FIRST_LOCAL_LABEL, Prices};
use crate::generate::step::{Bounds, Home, Indirect, Pointer, Register, Test};

/// One step being made up, and the state that it starts in.
struct Case<'a> {
    random: &'a mut Random,
    generator: &'a Z80Generator,
    memory: [u8; MODELLED],
    inputs: Vec<Operand>,
    values: Vec<u32>,
    outputs: Vec<Operand>,
    results: Vec<u32>,
    /// No value is in a register, so there must be an offer.
    is_plain: bool,
    /// The bytes of `memory` that hold inputs, and those that hold outputs.
    taken: [u128; 2],
    has_indirect: bool,
}

fn anywhere_in(place: Place, width: Width) -> Operand {
    Operand { place, width, bounds: Bounds::any(width) }
}

fn address_of(at: usize) -> Expr {
    let (symbol, start) = if at < DATA { (FRAME_SYMBOL, FRAME) } else { (DATA_SYMBOL, DATA) };
    Expr::from(symbol).plus((at - start) as i32)
}

fn position(operand: &Operand) -> Option<usize> {
    match operand.place {
        Place::Register(register) => Some(KEPT_AT[usize::from(register.0)]),
        Place::Memory(at) if at.symbol == Some(FRAME_SYMBOL) => Some(FRAME + at.offset as usize),
        Place::Memory(at) => Some(DATA + at.offset as usize),
        Place::Indirect(_) => Some(POINTED + 1),
        Place::Constant(_) | Place::Nowhere => None,
    }
}

fn store(memory: &mut [u8], operand: &Operand, value: u32) {
    if let Some(at) = position(operand) {
        let length = operand.width.bytes() as usize;
        memory[at..at + length].copy_from_slice(&value.to_le_bytes()[..length]);
    }
}

impl Case<'_> {
    /// A home that is clear of the other inputs (side 0) or outputs (side 1).
    fn home(&mut self, width: Width, side: usize) -> Operand {
        loop {
            let register = self.random.below(16);
            let slot = self.random.pick(&[FRAME + 2, FRAME + 12, DATA]) + 2 * self.random.below(4);
            let place = match self.random.below(4) {
                1.. if !self.is_plain && value::REGISTERS[register].width != width => continue,
                1.. if !self.is_plain => Place::Register(Register(register as u8)),
                _ => Place::Memory(address_of(slot)),
            };
            let operand = anywhere_in(place, width);
            let bytes = bits(position(&operand).unwrap(), width);
            if self.taken[side] & bytes == 0 {
                self.taken[side] |= bytes;
                return operand;
            }
        }
    }

    fn indirect(&mut self, width: Width) -> Operand {
        let displacement = self.random.pick(&[0, 0, 0, 1, -1, -4, 5, 126, -128]);
        let base = self.home(Width::Word, 0);
        let address = RAM as i32 + POINTED as i32 + 1 - displacement;
        store(&mut self.memory, &base, address as u32);
        let home = match base.place {
            Place::Register(register) => Home::Register(register),
            _ => Home::Memory(address_of(position(&base).unwrap())),
        };
        let base = Pointer { home, width: base.width, bounds: base.bounds };
        let indirect = Indirect { base, index: None, displacement: Expr::number(displacement) };
        self.has_indirect = true;
        anywhere_in(Place::Indirect(indirect), width)
    }

    fn input(&mut self, width: Width, value: u32, may_be_indirect: bool) -> u32 {
        let value = value & width.mask();
        let mut operand = match self.random.below(12) {
            0 if let Some(&last) = self.inputs.last()
                && (last.width, self.values.last()) == (width, Some(&value))
                && !self.has_indirect =>
            {
                last
            }
            0..3 if may_be_indirect && !self.has_indirect => self.indirect(width),
            3..6 => {
                let place = Place::Constant(Expr::number(value as i32));
                Operand { place, width, bounds: Bounds { least: value, greatest: value } }
            }
            6 if width == Width::Word => {
                let address = address_of(DATA).plus(value as i32 - RAM as i32 - DATA as i32);
                anywhere_in(Place::Constant(address), width)
            }
            _ => self.home(width, 0),
        };
        if self.random.below(3) == 0 && operand.as_number().is_none() {
            let [below, above] = [(); 2].map(|()| self.random.pick(&[0, 1, 100, 0x4000]));
            let greatest = (value + above).min(width.mask());
            operand.bounds = Bounds { least: value.saturating_sub(below), greatest };
        }
        store(&mut self.memory, &operand, value);
        self.inputs.push(operand);
        self.values.push(value);
        value
    }

    /// Often equal or close to the input before it.
    fn any_input(&mut self, widest: Width, may_be_indirect: bool) -> u32 {
        let (any, last) = (self.random.number(), self.values.last().copied().unwrap_or(0));
        let value = self.random.pick(&[any, any, any, any, last, last + 1, last ^ 0x100]);
        let width = self.random.width(widest);
        match self.inputs.last().map(|it| (it.place, it.width)) {
            Some((Place::Register(pair), Width::Word)) if self.random.below(8) == 0 => {
                let low_half = value::REGISTERS[usize::from(pair.0)].low_half.unwrap();
                self.inputs.push(anywhere_in(Place::Register(low_half), Width::Byte));
                self.values.push(last & 0xFF);
                last & 0xFF
            }
            _ => self.input(width, value, may_be_indirect),
        }
    }

    fn output(&mut self, width: Width, value: u32) {
        let first = self.inputs.first().copied().filter(|it| it.width == width);
        let first = first.filter(|it| position(it).is_some() && self.outputs.is_empty());
        let operand = match first.filter(|_| self.random.below(3) == 0) {
            Some(first) => {
                self.taken[1] |= bits(position(&first).unwrap(), width);
                Operand { bounds: Bounds::any(width), ..first }
            }
            None => self.home(width, 1),
        };
        self.outputs.push(operand);
        self.results.push(value);
    }

    fn test(&mut self, width: Width) -> (Test, bool) {
        use Relation::*;
        let (a, b) = (self.any_input(width, true), self.any_input(width, true));
        let relation = self.random.pick(&[Equal, Less, Greater, Below, Above]);
        let (test, holds) = match self.random.below(6) {
            0 => (Test::AnyBits, a & b != 0),
            _ => (Test::Compare(relation), relation.holds(a, b, width)),
        };
        self.random.pick(&[(test, holds), (test.negated(), !holds)])
    }

    fn binary(&mut self, width: Width) -> Action<'static> {
        use Binary::*;
        let shift = self.random.pick(&[ShiftLeft, ShiftRight, ShiftRightSigned]);
        let binary = self.random.pick(&[Add, Add, Subtract, Multiply, And, Or, Xor, shift, shift]);
        let merges = ![shift, Multiply].contains(&binary);
        let a = self.any_input(width, merges);
        let b = if binary == shift {
            let count = self.random.below(18) as u32;
            let count = self.random.pick(&[count, count, count, count, count + 30, 0xFF]);
            self.input(Width::Byte, count, false)
        } else {
            self.any_input(width, merges)
        };
        let narrows = binary == shift && shift != ShiftLeft;
        let output_width = if narrows { self.random.width(width) } else { width };
        self.output(output_width, binary.apply(a, b, width));
        Action::Binary(binary)
    }

    fn paired(&mut self) -> Option<Action<'static>> {
        use Paired::*;
        let all = [MultiplyWide, Divide, DivideFloored, DivideWide, AddDouble, SubtractDouble];
        let paired = self.random.pick(&all);
        for _ in 0..paired.operands() {
            let value = self.random.number();
            let width =
                if paired.operands() == 4 { Width::Word } else { self.random.width(Width::Word) };
            self.input(width, value, false);
        }
        for result in paired.apply(&self.values, Width::Word)? {
            let width = self.random.width(Width::Word);
            self.output(width, result);
        }
        if self.random.below(4) == 0 {
            self.outputs[self.random.below(2)].place = Place::Nowhere;
        }
        Some(Action::Paired(paired))
    }

    /// Also gives what the step is to do to memory.
    fn block(&mut self) -> (Action<'static>, impl Fn(&mut [u8]) + use<>) {
        let action = self.random.pick(&[Action::Fill, Action::MoveUp, Action::MoveDown]);
        let [from, to] = [(); 2].map(|()| POINTED + self.random.below(24));
        let (count, byte) =
            (self.random.below(40) / self.random.pick(&[1, 16]), self.random.number());
        let address = |at: usize| (Width::Word, RAM + at as u32);
        let length = (self.random.width(Width::Word), count as u32);
        let inputs = match action {
            Action::Fill => [address(to), length, (Width::Byte, byte)],
            _ => [address(from), address(to), length],
        };
        for (width, value) in inputs {
            self.input(width, value, false);
        }
        (action, move |memory: &mut [u8]| match action {
            Action::Fill => memory[to..to + count].fill(byte as u8),
            Action::MoveUp => (0..count).for_each(|at| memory[to + at] = memory[from + at]),
            _ => (0..count).rev().for_each(|at| memory[to + at] = memory[from + at]),
        })
    }

    /// Makes up a step and checks it. Gives `None` if there was nothing to run.
    fn check(mut self, board: &Machine) -> Option<()> {
        let mut width = self.random.width(Width::Word);
        let (mut exit, mut block) = (0, None);
        let action = match self.random.below(20) {
            0..2 => {
                let value = self.any_input(width, true);
                self.output(width, value);
                if !self.has_indirect && self.random.below(2) == 0 {
                    (self.outputs[0], self.taken[1]) = (self.indirect(width), 0);
                }
                Action::Copy
            }
            2..9 => self.binary(width),
            9..12 => {
                let (test, holds) = self.test(width);
                exit = holds.into();
                Action::Branch(test, TARGETS[0])
            }
            12 => {
                let (test, holds) = self.test(width);
                let flag_width = self.random.width(Width::Word);
                let when_true = self.random.pick(&[1, flag_width.mask()]);
                self.output(flag_width, if holds { when_true } else { 0 });
                (!matches!(self.outputs[0].place, Place::Indirect(_))).then_some(())?;
                Action::Flag { test, when_true }
            }
            13..16 => {
                width = Width::Word;
                self.paired()?
            }
            16 => {
                let (action, effect) = self.block();
                (block, width) = (Some(effect), Width::Word);
                action
            }
            17 => match (self.random.number(), self.random.below(5)) {
                (value, 3..) => {
                    let (left, when_set) = (self.random.below(2) == 0, self.random.below(2) == 0);
                    let value = self.input(width, value, false);
                    let (shifted, bit) =
                        if left { (value << 1, width.sign_bit()) } else { (value >> 1, 1) };
                    self.output(width, shifted & width.mask());
                    exit = ((value & bit != 0) == when_set).into();
                    Action::ShiftOut { left, when_set, target: TARGETS[0] }
                }
                (value, 0) => {
                    let value = self.input(Width::Byte, value, false);
                    width = Width::Word;
                    self.output(width, Width::Byte.signed(value) as u32);
                    Action::SignExtend
                }
                (value, 1) => {
                    exit = 1 + self.input(width, value % 3, false) as u8;
                    Action::Switch(&TARGETS)
                }
                (value, _) => {
                    let left = self.input(width, value, false).wrapping_sub(1) & width.mask();
                    self.output(width, left);
                    exit = (left != 0).into();
                    Action::CountDown { target: TARGETS[0], past_zero: false }
                }
            },
            18 => {
                for _ in 0..=self.random.below(6) {
                    let (width, value) = (self.random.width(Width::Word), self.random.number());
                    let home = self.home(width, 1);
                    store(&mut self.memory, &home, value);
                    self.outputs.push(home);
                    self.results.push(value);
                }
                Action::Pop
            }
            _ => {
                for _ in 0..=self.random.below(6) {
                    let width = self.random.width(Width::Word);
                    let value = self.any_input(width, false);
                    self.output(width, value);
                }
                Action::Move
            }
        };

        let mut symbols = symbols();
        let (inputs, outputs) = (self.inputs.clone(), self.outputs.clone());
        let hot = self.random.below(2) == 0;
        let step = Step { action, width, inputs: &inputs, outputs: &outputs, hot };
        let (code, live) = match self.generator.routine_for(&step) {
            Some(call) => (self.call(&call, &mut symbols), 0),
            None => self.in_line(&step, &mut symbols)?,
        };

        let mut expected = self.memory;
        block.inspect(|effect| effect(&mut expected));
        let mut matters = kept(live);
        expected[12..14].copy_from_slice(&[0x00, 0x90]);
        for (output, &result) in self.outputs.iter().zip(&self.results) {
            store(&mut expected, output, result);
            matters |= position(output).map_or(0, |at| bits(at, output.width));
        }

        let listing = listing(&code, &symbols);
        let (taken, after) = run(board, code, symbols, self.memory);
        assert!(
            taken == exit && agree(after, expected, matters),
            "{step:?}\nvalues {:x?}, live {live:b}\n{listing}",
            self.values,
        );
        Some(())
    }

    /// The code, and the registers that it was told to keep.
    fn in_line(&mut self, step: &Step, symbols: &mut Symbols) -> Option<(Vec<Item<Z80>>, Units)> {
        let density = if self.is_plain { 0 } else { self.random.below(5) };
        let is_clear =
            |(info, at): &(&RegisterInfo, usize)| bits(*at, info.width) & self.taken[1] == 0;
        let registers = value::REGISTERS.iter().zip(KEPT_AT).filter(is_clear);
        let live = registers.filter(|_| self.random.below(6) < density);
        let live = live.fold(0, |units, (info, _)| units | info.units);
        let prices =
            self.random.pick(&[Prices { byte: 1, cycle: 9 }, Prices { byte: 99, cycle: 1 }]);
        let code_for = |step: &Step| {
            let mut offers = Offers::for_code(live, prices);
            self.generator.emit(step, &mut offers);
            let is_owed = self.is_plain || matches!(step.action, Action::Move | Action::Pop);
            assert!(offers.best().is_some() || !is_owed, "no offer for {step:?}, live {live:b}");
            Some(offers.into_code()?.items)
        };
        let mut items = Vec::new();
        if step.action == Action::Pop {
            // What is to be popped is first pushed, and then overwritten.
            let push = Step { action: Action::Push, inputs: step.outputs, outputs: &[], ..*step };
            let junk = [anywhere_in(Place::Constant(Expr::number(0x3C)), Width::Byte); 6];
            items.extend(code_for(&push)?);
            items.extend(code_for(&Step { action: Action::Move, inputs: &junk, ..*step })?);
        }
        items.extend(code_for(step)?);
        let labels = [(); 8].map(|()| symbols.fresh(""));
        let rename = |symbol: &mut Symbol| {
            *symbol =
                symbol.0.checked_sub(FIRST_LOCAL_LABEL).map_or(*symbol, |it| labels[it as usize]);
        };
        for item in &mut items {
            match item {
                Item::Label(label) => rename(label),
                Item::Instruction(it) => {
                    it.for_each_expr(&mut |it| it.symbol.iter_mut().for_each(rename))
                }
                _ => {}
            }
        }
        items.push(Item::Instruction(Z80::jump(symbols.global("done"))));
        Some((items, live))
    }

    /// Moves the operands to where the routine has them, and gives a call with all the routines.
    fn call(&mut self, call: &RoutineCall, symbols: &mut Symbols) -> Vec<Item<Z80>> {
        let environment = &self.generator.environment;
        let goal = if environment.for_size { "size" } else { "speed" };
        let conditions = [goal, if environment.cpu == Cpu::Z80n { "z80n" } else { goal }];
        let find = |name| Routine::find("z80", name, &conditions).unwrap();
        let named = |name: &&str| {
            let at = value::REGISTERS.iter().position(|info| info.name == *name).unwrap();
            anywhere_in(Place::Register(Register(at as u8)), value::REGISTERS[at].width)
        };
        self.values.swap(0, call.swapped.into());
        for (place, &value) in find(call.name).inputs.iter().map(named).zip(&self.values) {
            store(&mut self.memory, &place, value);
        }
        let places = find(call.name).outputs.iter().map(named);
        for ((place, output), result) in places.zip(&mut self.outputs).zip(&mut self.results) {
            *result &= output.width.mask();
            *output = Operand { width: output.width.min(place.width), ..place };
        }
        let mut items = asm::parse(&format!("call {}\n jp done", call.name), symbols).unwrap();
        let mut names = vec![call.name];
        let mut linked = 0;
        while let Some(&name) = names.get(linked) {
            let text = find(name).text;
            items.extend(asm::parse(&format!("{name}:\n{text}"), symbols).unwrap());
            let words =
                text.lines().filter_map(|line| line.split(';').next()?.rsplit([' ', ',']).next());
            for other in words.filter(|word| Routine::find("z80", word, &conditions).is_some()) {
                names.extend(Some(other).filter(|other| !names.contains(other)));
            }
            linked += 1;
        }
        items
    }
}

#[test]
fn random_steps_do_what_they_mean() {
    let random = &mut Random(1);
    let cases = case_count();
    for (cpu, for_size) in [(Cpu::Z80, false), (Cpu::Z80, true), (Cpu::Z80n, false)] {
        let board = Machine { cpu, ..Machine::named("z80").unwrap() };
        let generator = &Z80Generator::new(environment(cpu, for_size));
        let mut checked = 0;
        for _ in 0..cases {
            let case = Case {
                memory: std::array::from_fn(|_| random.below(256) as u8),
                is_plain: random.below(6) == 0,
                random,
                generator,
                inputs: Vec::new(),
                values: Vec::new(),
                outputs: Vec::new(),
                results: Vec::new(),
                taken: [0; 2],
                has_indirect: false,
            };
            checked += usize::from(case.check(&board).is_some());
        }
        assert!(checked > cases * 8 / 10, "only {checked} of {cases} steps had an offer");
    }
}
