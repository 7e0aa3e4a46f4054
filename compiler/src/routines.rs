//! Finds the run-time routine that suits a CPU and a goal.

use forthcast_runtime_asm::Routine;
use forthcast_targets::{Cpu, Width};

pub fn find(cpu: Cpu, name: &str, for_size: bool) -> Option<&'static Routine> {
    let (folder, variant) = match cpu {
        Cpu::Z80 => ("z80", ""),
        Cpu::Z80n => ("z80", "z80n"),
        Cpu::Mos6502 => ("6502", ""),
        Cpu::M68000 => ("68000", ""),
    };
    Routine::find(folder, name, &[variant, if for_size { "size" } else { "speed" }])
}

/// The width of a place in a routine's header, which its spelling tells on every CPU.
pub fn width_of(place: &str, cell: Width) -> Width {
    match place.rsplit(['.', ':']).next() {
        Some("w" | "2") => Width::Word,
        Some("l" | "4") if place.len() > 1 => Width::Long,
        Some(last) if last.len() == 1 => Width::Byte,
        _ => cell,
    }
}
