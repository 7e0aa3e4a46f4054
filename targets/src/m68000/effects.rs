//! What each instruction reads and writes.

use super::{Condition, M68000, Operand, Operation, Register};
use crate::Width;
use crate::asm::{Access, Effects, Units};

/// The units of the condition codes, which come after those of the registers.
pub mod flags {
    use crate::asm::Units;

    pub const C: Units = 1 << 32;
    pub const V: Units = 1 << 33;
    pub const Z: Units = 1 << 34;
    pub const N: Units = 1 << 35;
    pub const X: Units = 1 << 36;
    /// Those that a move or a comparison sets, and that conditions test.
    pub const TESTED: Units = N | Z | V | C;
    pub const ALL: Units = TESTED | X;
}

/// What an instruction does with an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Read,
    Write,
    Update,
    /// Only its address matters.
    Locate,
}

pub(super) fn effects(instruction: &M68000) -> Effects {
    use Operation::*;
    use Role::*;
    let M68000 { operation, width, source, destination } = *instruction;
    let (reads, writes) = flags_read_and_written(instruction);
    let mut effects = Effects { reads, writes, ..Effects::default() };
    let (source_role, destination_role) = match operation {
        Lea => (Locate, Write),
        Jmp | Jsr | Pea => (Read, Locate),
        Move | Movem | Movep | Moveq | Clr | Set(_) => (Read, Write),
        Btst | Chk | Cmp | Tst => (Read, Read),
        DecrementBranch(_) | Exg | Link => (Update, Update),
        _ => (Read, Update),
    };
    let source_width = match operation {
        Bchg | Bclr | Bset | Btst => Width::Byte,
        DecrementBranch(_) => Width::Word,
        _ if operation.shifts() => Width::Byte,
        _ => width,
    };
    note(&mut effects, source, source_role, source_width);
    match (operation, destination) {
        (Ext, Operand::Direct(register)) => {
            let kept = register.units(if width == Width::Word { Width::Byte } else { Width::Word });
            effects.reads |= kept;
            effects.writes |= register.units(width) & !kept;
        }
        (Muls | Mulu, Operand::Direct(register)) => {
            effects.reads |= register.units(Width::Word);
            effects.writes |= register.units(Width::Long);
        }
        (Divs | Divu | Swap, _) | (Movem, Operand::List(_)) => {
            note(&mut effects, destination, destination_role, Width::Long);
        }
        _ => note(&mut effects, destination, destination_role, width),
    }
    if matches!(operation, Movem | Movep) {
        for access in [&mut effects.load, &mut effects.store] {
            if *access != Access::None {
                *access = Access::Computed;
            }
        }
    }
    // A change of mode brings in the other stack pointer.
    let stack = Register::SP.units(Width::Long);
    if matches!(operation, Bsr | Jsr | Link | Pea | Rte | Rtr | Rts | Unlk)
        || destination == Operand::Sr
    {
        effects.reads |= stack;
        effects.writes |= stack;
    }
    effects.other |= (effects.reads | effects.writes) & stack != 0
        || matches!(operation, Chk | Illegal | Reset | Stop | Trap | Trapv);
    effects
}

fn note(effects: &mut Effects, operand: Operand, role: Role, width: Width) {
    let (is_read, is_written) =
        (matches!(role, Role::Read | Role::Update), matches!(role, Role::Write | Role::Update));
    let units = match operand {
        Operand::Direct(register) => register.units(width),
        Operand::List(list) => Register::listed(list).map(|register| register.units(width)).sum(),
        Operand::Ccr | Operand::Sr => flags::ALL,
        _ => 0,
    };
    effects.reads |= operand.address_units() | if is_read { units } else { 0 };
    effects.writes |= if is_written { units } else { 0 };
    effects.other |= matches!(operand, Operand::Sr | Operand::Usp);
    if let Operand::PostIncrement(base) | Operand::PreDecrement(base) = operand {
        effects.writes |= base.units(Width::Long);
    }
    if operand.is_memory() {
        let access =
            operand.fixed_address().map_or(Access::Computed, |at| Access::Direct(at, width));
        if is_read {
            effects.load = if effects.load == Access::None { access } else { Access::Computed };
        }
        if is_written {
            effects.store = access;
        }
    }
}

fn flags_read_and_written(instruction: &M68000) -> (Units, Units) {
    use Operation::*;
    use flags::*;
    let M68000 { operation, source, destination, .. } = *instruction;
    let is_special = |operand| matches!(operand, Operand::Ccr | Operand::Sr | Operand::Usp);
    if is_special(source) || is_special(destination) {
        return (0, 0);
    }
    match operation {
        Branch(condition) | DecrementBranch(condition) | Set(condition) => (condition.flags(), 0),
        Add | Addq | Move | Sub | Subq if destination.is_address_register() => (0, 0),
        // A count of zero leaves X as it was.
        Asl | Asr | Lsl | Lsr if source.is_data_register() => (X, ALL),
        Add | Addq | Asl | Asr | Lsl | Lsr | Neg | Rte | Rtr | Stop | Sub | Subq => (0, ALL),
        Addx | Negx | Subx => (X | Z, ALL),
        Abcd | Nbcd | Sbcd => (ALL, ALL),
        Roxl | Roxr => (X, ALL),
        Bchg | Bclr | Bset | Btst => (0, Z),
        And | Chk | Clr | Cmp | Divs | Divu | Eor | Ext | Move | Moveq | Muls | Mulu | Not | Or
        | Rol | Ror | Swap | Tas | Tst => (0, TESTED),
        Trapv => (V, 0),
        Bsr | Exg | Illegal | Jmp | Jsr | Lea | Link | Movem | Movep | Nop | Pea | Reset | Rts
        | Trap | Unlk => (0, 0),
    }
}

impl Condition {
    /// The flags that it tests.
    pub fn flags(self) -> Units {
        use flags::*;
        [0, C | Z, C, Z, V, N, N | V, N | V | Z][self as usize / 2]
    }
}
