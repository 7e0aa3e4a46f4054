//! Finds the run-time routine that suits a CPU and a goal.

use forthcast_runtime_asm::Routine;
use forthcast_targets::Cpu;

pub fn find(cpu: Cpu, name: &str, for_size: bool) -> Option<&'static Routine> {
    let (folder, variant) = match cpu {
        Cpu::Z80 => ("z80", ""),
        Cpu::Z80n => ("z80", "z80n"),
        Cpu::Mos6502 => ("6502", ""),
        Cpu::M68000 => ("68000", ""),
    };
    Routine::find(folder, name, &[variant, if for_size { "size" } else { "speed" }])
}
