//! Checks the encodings against ca65's, and the effects and timings against a CPU core.

use std::collections::BTreeSet;

use mos6502::cpu::CPU;
use mos6502::instruction::Nmos6502;
use mos6502::memory::{Bus, Memory};
use mos6502::registers::Status;

use super::{Instruction, Mnemonic, Mode};
use crate::asm::{self, Instruction as _, Item, Symbols};

fn assemble(text: &str) -> Option<Vec<u8>> {
    let mut symbols = Symbols::default();
    let mut items = asm::parse::<Instruction>(text, &mut symbols).ok()?;
    Some(asm::assemble(&mut items, 0x1200, &mut symbols).ok()?.bytes)
}

/// Each line that ca65 was given, with its bytes in hexadecimal if it took it.
fn ca65() -> Vec<(String, Option<&'static str>)> {
    let mut rows = include_str!("ca65.txt").lines().filter(|line| !line.starts_with(';'));
    let shapes = rows.next().unwrap();
    let cells = rows.flat_map(|row| {
        let (name, cells) = row.split_at(3);
        shapes.split_whitespace().zip(cells.split_whitespace()).map(move |(shape, bytes)| {
            (format!("{name} {}", shape.trim_matches('_')), (bytes != "-").then_some(bytes))
        })
    });
    cells.collect()
}

#[test]
fn every_form_is_encoded_or_refused_as_by_ca65() {
    let mut opcodes = BTreeSet::new();
    for (line, expected) in ca65() {
        // Here a branch out of reach is widened, and brackets always mean indirection.
        let branches = assemble(&format!("{} $1234", &line[..3])).is_some_and(|it| it.len() == 2);
        if branches && (line.ends_with(" $12") || line.ends_with("($1234)")) {
            continue;
        }
        let bytes = assemble(&line);
        opcodes.extend(bytes.as_ref().map(|bytes| bytes[0]));
        let hex = bytes.map(|bytes| bytes.iter().map(|byte| format!("{byte:02X}")).collect());
        assert_eq!(hex, expected.map(String::from), "{line}");
    }
    assert_eq!(opcodes.len(), 151);
}

#[test]
fn printed_instructions_read_back() {
    let extra = ["lda a:$12", "sta a:$12,x", "ldx z:later", "inc later,x", "jmi later", "lda #>p"];
    let taken = ca65().into_iter().map(|(line, _)| line).filter(|line| assemble(line).is_some());
    for line in taken.chain(extra.map(String::from)) {
        let mut symbols = Symbols::default();
        let items: Vec<Item<Instruction>> = asm::parse(&line, &mut symbols).unwrap();
        let printed = items[0].print(&symbols);
        assert_eq!(asm::parse(&printed, &mut symbols).unwrap(), items, "{line}");
    }
}

#[test]
fn what_cannot_reach_is_widened() {
    assert_eq!(assemble("beq $1281").unwrap(), [0xF0, 0x7F]);
    assert_eq!(assemble("beq $1282").unwrap(), [0xD0, 0x03, 0x4C, 0x82, 0x12]);
    assert_eq!(assemble("bcc $1182").unwrap(), [0x90, 0x80]);
    assert_eq!(assemble("bcc $1181").unwrap(), [0xB0, 0x03, 0x4C, 0x81, 0x11]);
    assert_eq!(assemble("lda z:$100").unwrap(), [0xAD, 0x00, 0x01]);
}

#[test]
fn opposite_branches_differ_in_one_bit() {
    let pairs: Vec<_> = Mnemonic::ALL.iter().filter_map(|it| Some((it, it.opposite()?))).collect();
    assert_eq!(pairs.len(), 8);
    for (one, other) in pairs {
        let opcode = |mnemonic: Mnemonic| mnemonic.opcode(Mode::Relative).unwrap();
        assert_eq!(opcode(*one) ^ opcode(other), 0x20);
    }
}

#[test]
fn a_vector_across_a_page_is_refused() {
    assert_eq!(assemble("jmp ($12FF)"), None);
}

type Core = CPU<Memory, Nmos6502>;

/// The units in the order of their bits, then the cycles and the program counter.
fn state(cpu: &Core) -> [u64; 12] {
    let r = &cpu.registers;
    let bytes = [r.accumulator, r.index_x, r.index_y, r.stack_pointer.0].map(u64::from);
    let flags = FLAG_BITS.map(|bit| u64::from(r.status.bits() >> bit & 1));
    [&bytes[..], &flags, &[cpu.cycles, r.program_counter.into()]].concat().try_into().unwrap()
}

const FLAG_BITS: [u8; 6] = [0, 1, 7, 6, 3, 2];

/// Runs `code` once, on memory that keeps every indexed access within its page.
fn step(code: &[u8], units: [u8; 10]) -> (Box<Core>, [u64; 12]) {
    let mut cpu = Box::new(CPU::new(Memory::new(), Nmos6502));
    (0..0x200).chain(0x1234..0x1280).for_each(|at| cpu.memory.set_byte(at, (at * 7 % 61) as u8));
    cpu.memory.set_bytes(0x1200, code);
    let r = &mut cpu.registers;
    [r.accumulator, r.index_x, r.index_y, r.stack_pointer.0] = units[..4].try_into().unwrap();
    let flags = FLAG_BITS.iter().zip(&units[4..]).map(|(bit, flag)| (flag & 1) << bit);
    (r.status, r.program_counter) = (Status::from_bits_truncate(flags.sum()), 0x1200);
    let before = state(&cpu);
    cpu.single_step();
    (cpu, before)
}

#[test]
fn effects_and_cycles_match_a_cpu_core() {
    let mut seed = 1u32;
    for (line, _) in ca65().into_iter().filter(|(_, bytes)| bytes.is_some()) {
        let items = asm::parse::<Instruction>(&line, &mut Symbols::default());
        let Ok(&[Item::Instruction(instruction)]) = items.as_deref() else { continue };
        let (code, effects) = (assemble(&line).unwrap(), instruction.effects());
        for _ in 0..8 {
            let units = [0xFF, 0x3F, 0x3F, 0x7F, 1, 1, 1, 1, 1, 1].map(|mask| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                (seed >> 24) as u8 & mask
            });
            let (cpu, before) = step(&code, units);
            let after = state(&cpu);
            let skipped = instruction.mode == Mode::Relative && after[11] == 0x1202;
            assert_eq!(after[10] + u64::from(skipped), instruction.cycles().into(), "{line}");
            for unit in 0..10 {
                assert!(effects.writes >> unit & 1 != 0 || before[unit] == after[unit], "{line}");
                if effects.reads >> unit & 1 == 0 {
                    let mut changed = units;
                    changed[unit] ^= 1;
                    let mut other = state(&step(&code, changed).0);
                    other[unit] ^= !effects.writes >> unit & 1;
                    assert_eq!(other, after, "{line} reads unit {unit}");
                }
            }
        }
    }
}
