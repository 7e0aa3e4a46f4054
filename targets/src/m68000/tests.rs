//! Checks every form against another assembler and against an emulated CPU.

use m68k::{AddressBus, CpuCore, CpuType, StepResult};

use super::*;
use crate::asm::{Access, Item, Units, assemble, parse};

const ORIGIN: u32 = 0x1000;

/// Every operation with every width and kind of operand that it takes.
fn every_form(here: Symbol) -> Vec<M68000> {
    use Operand::*;
    let operands = |data: u8, address: u8| {
        let (dn, an) = (Register::data(data), Register::address(address));
        let number = Expr::number;
        [
            None,
            Direct(dn),
            Direct(an),
            Indirect(an),
            PostIncrement(an),
            PreDecrement(an),
            Displaced(number(-0x234), an),
            Indexed(number(-6), an, Index { register: dn, width: Width::Word }),
            Indexed(number(126), an, Index { register: Register::address(1), width: Width::Long }),
            Short(number(0x4322)),
            Absolute(number(0x12_3456)),
            Relative(Expr::from(here).plus(-40)),
            RelativeIndexed(Expr::from(here).plus(-40), Index { register: dn, width: Width::Long }),
            Operand::number(data.into()),
            Target(Expr::from(here).plus(-20)),
            List(0b0000_0101_1001_0111),
            Ccr,
            Sr,
            Usp,
        ]
    };
    let mut forms = Vec::new();
    for operation in Operation::all() {
        for width in [Width::Byte, Width::Word, Width::Long] {
            for source in operands(3, 5) {
                let all = operands(6, 4).map(|it| M68000::new(operation, width, source, it));
                forms.extend(all.into_iter().filter(M68000::exists));
            }
        }
    }
    forms
}

fn is_made_from_a_jump(instruction: &M68000) -> bool {
    instruction.width == Width::Long && matches!(instruction.destination, Operand::Target(_))
}

fn bytes_of(instruction: M68000, address: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let value = |expr: Expr| expr.as_number().unwrap_or(expr.with_base(address));
    instruction.encode(address, &value, &mut bytes).unwrap();
    assert_eq!(bytes.len() as u32, instruction.size(), "{instruction:?}");
    bytes
}

fn assembled(text: &str) -> Vec<u16> {
    let mut symbols = Symbols::default();
    let mut items = parse::<M68000>(text, &mut symbols).unwrap();
    let bytes = assemble(&mut items, ORIGIN, &mut symbols).unwrap().bytes;
    bytes.chunks(2).map(|pair| u16::from_be_bytes([pair[0], pair[1]])).collect()
}

/// The expected figures are the length and Adler-32 sum of what GNU `as` 2.40 makes. To remake
/// them, run this test with `M68000_FORMS=forms.s`, then
///
/// ```text
/// m68k-linux-gnu-as -m68000 --register-prefix-optional forms.s -o forms.o
/// m68k-linux-gnu-objcopy -O binary forms.o forms.bin
/// python3 -c 'import zlib; b = open("forms.bin", "rb").read(); print(len(b), zlib.adler32(b))'
/// ```
#[test]
fn encodings_match_the_gnu_assembler() {
    let mut symbols = Symbols::default();
    let mut forms = every_form(symbols.global("here"));
    forms.retain(|form| !is_made_from_a_jump(form));
    // GNU `as` would make a MOVEQ of this one.
    for form in &mut forms {
        if form.operation == Operation::Move && form.source.as_number().is_some() {
            form.source = Operand::number(200);
        }
    }
    if let Some(path) = std::env::var_os("M68000_FORMS") {
        let line = |form: &M68000| format!("1: {}\n", form.print(&symbols));
        let text: String = forms.iter().map(line).collect();
        std::fs::write(path, text.replace('$', "0x").replace("here", "1b")).unwrap();
    }
    let bytes: Vec<u8> = forms.iter().flat_map(|&form| bytes_of(form, ORIGIN)).collect();
    let (low, high) = bytes.iter().fold((1, 0), |(low, high), &byte| {
        let low = (low + u32::from(byte)) % 65521;
        (low, (high + low) % 65521)
    });
    assert_eq!((bytes.len(), high << 16 | low), (6738, 1_641_443_372));
}

#[test]
fn printed_instructions_read_back() {
    let mut symbols = Symbols::default();
    let (here, base) = (symbols.global("here"), symbols.global("base"));
    let based = Operand::Based(Expr::from(here).plus(-2), base, Register::address(6));
    for form in
        every_form(here).into_iter().chain([M68000::unary(Operation::Clr, Width::Word, based)])
    {
        let text = form.print(&symbols);
        assert_eq!(parse(&text, &mut symbols).unwrap(), [Item::Instruction(form)], "{text}");
    }
}

#[test]
fn bad_instructions_are_refused() {
    let texts = ["move.b a0,d0", "eor.w (a0),d0", "adda.w d0,d1", "clr.q d0", "tst (d0)", "bf x"];
    for text in texts.into_iter().chain(["move 2(a0,d9),d0", "movem d3-d1,(a0)", "clr )", "clr .w"])
    {
        assert!(parse::<M68000>(text, &mut Symbols::default()).is_err(), "{text}");
    }
}

#[test]
fn what_cannot_reach_is_widened() {
    assert_eq!(assembled("beq next\nnext:"), [0x6700, 2]);
    assert_eq!(assembled("bra $20000"), [0x4EF9, 2, 0]);
    assert_eq!(assembled("bsr $20000"), [0x4EB9, 2, 0]);
    assert_eq!(assembled("beq $20000"), [0x6606, 0x4EF9, 2, 0]);
    assert_eq!(assembled("dbra d1,$20000"), [0x51C9, 4, 0x6006, 0x4EF9, 2, 0]);
    assert_eq!(assembled("lea $20000(pc),a0"), [0x41F9, 2, 0]);
    assert_eq!(assembled("base: clr.w base+6-base(a6)"), [0x426E, 6]);
    assert_eq!(assembled("base: clr.w base-2-base(a6,d1.l)"), [0x4276, 0x18FE]);
    assert_eq!(assembled("base: clr.w $20000-base(a6)"), [0x4279, 2, 0]);
}

/// Memory that holds one instruction among even numbers, and notes how it is used.
struct Memory {
    code: Vec<u8>,
    loaded: bool,
    stored: Vec<(u32, u8)>,
}

impl AddressBus for Memory {
    fn read_byte(&mut self, address: u32) -> u8 {
        let offset = address.wrapping_sub(ORIGIN) as usize;
        self.loaded |= offset >= self.code.len() + 4;
        self.code.get(offset).copied().unwrap_or((address * 38) as u8 & 0x7E | 2)
    }

    fn read_word(&mut self, address: u32) -> u16 {
        u16::from_be_bytes([0, 1].map(|at| self.read_byte(address + at)))
    }

    fn read_long(&mut self, address: u32) -> u32 {
        u32::from_be_bytes([0, 1, 2, 3].map(|at| self.read_byte(address + at)))
    }

    fn write_byte(&mut self, address: u32, value: u8) {
        self.stored.push((address, value));
    }

    fn write_word(&mut self, address: u32, value: u16) {
        self.stored.extend((address..).zip(value.to_be_bytes()));
    }

    fn write_long(&mut self, address: u32, value: u32) {
        self.stored.extend((address..).zip(value.to_be_bytes()));
    }
}

/// The sixteen registers, then the condition codes.
type State = [u32; 17];

/// The bits of a state that make up `units`.
fn bits_of(units: Units) -> State {
    let mut bits = [(units >> 32) as u32; 17];
    for register in Register::all() {
        let (mut mask, mut lower) = (0, (0, 0));
        for width in [Width::Byte, Width::Word, Width::Long] {
            if units & register.units(width) & !lower.0 != 0 {
                mask |= if register.is_data() { width.mask() & !lower.1 } else { !0 };
            }
            lower = (register.units(width), width.mask());
        }
        bits[usize::from(register.number())] = mask;
    }
    bits
}

fn run(cpu: &mut CpuCore, instruction: M68000, state: State) -> (State, u32, Memory) {
    let mut memory = Memory { code: bytes_of(instruction, ORIGIN), loaded: false, stored: vec![] };
    cpu.set_sr(0x2700 | state[16] as u16 & 0x1F);
    cpu.dar.copy_from_slice(&state[..16]);
    cpu.set_usp(0);
    cpu.pc = ORIGIN;
    cpu.invalidate_prefetch();
    let StepResult::Ok { cycles } = cpu.step(&mut memory) else { panic!("{instruction:?}") };
    let mut after = [cpu.get_ccr().into(); 17];
    after[..16].copy_from_slice(&cpu.dar);
    (after, cycles as u32, memory)
}

#[test]
fn effects_and_cycles_match_an_emulated_cpu() {
    use Operation::*;
    let mut cpu = CpuCore::new();
    cpu.set_cpu_type(CpuType::M68000);
    // So that a division which overflows sets every flag, as the chip does.
    cpu.set_sst_m68000_compat(true);
    let mut seed = 1_u32;
    let mut random_state = || -> State {
        std::array::from_fn(|at| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            if at < 16 { seed.rotate_left(16) & !1 } else { seed >> 27 }
        })
    };
    let mut faults = std::collections::BTreeSet::new();
    let mut symbols = Symbols::default();
    for form in every_form(symbols.global("here")) {
        if matches!(form.operation, Chk | Illegal | Stop | Trap | Trapv)
            || is_made_from_a_jump(&form)
        {
            continue;
        }
        let effects = form.effects();
        let (read, written) = (bits_of(effects.reads), bits_of(effects.writes));
        let mut check = |holds: bool, what: &str| {
            faults.extend((!holds).then(|| format!("{}: {what}", form.print(&symbols))));
        };
        for _ in 0..16 {
            let (state, noise) = (random_state(), random_state());
            let twin = std::array::from_fn(|at| state[at] & read[at] | noise[at] & !read[at]);
            let (after, cycles, memory) = run(&mut cpu, form, state);
            let (twin_after, _, twin_memory) = run(&mut cpu, form, twin);
            check((0..17).all(|at| (state[at] ^ after[at]) & !written[at] == 0), "writes");
            check((0..17).all(|at| (after[at] ^ twin_after[at]) & written[at] == 0), "reads");
            check(memory.stored == twin_memory.stored, "reads");
            check(
                memory.stored.is_empty() || effects.store != Access::None || effects.other,
                "stores",
            );
            // The chip also reads what `CLR` and `Scc` are about to write.
            let may_load = effects.load != Access::None || effects.store != Access::None;
            check(
                !memory.loaded || may_load || form.flow() != Flow::Next || effects.other,
                "loads",
            );
            let varies = match form.operation {
                Branch(condition) => condition != Condition::True,
                DecrementBranch(condition) => condition != Condition::False,
                Divs | Divu | Set(_) => form.destination.is_data_register(),
                Muls | Mulu => form.source.as_number().is_none(),
                Bchg | Bclr | Bset => form.source.is_data_register() && form.width == Width::Long,
                other => other.shifts() && form.source.is_data_register(),
            };
            check(
                varies || cycles == form.cycles(),
                &format!("{} cycles, not {cycles}", form.cycles()),
            );
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
