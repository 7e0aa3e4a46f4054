//! The facts about each mnemonic, one row for each.

use super::Mode::{self, *};
use super::unit::*;
use crate::asm::Units;

pub(super) struct Row {
    pub name: &'static str,
    base: u8,
    modes: Modes,
    pub usage: Use,
    /// Without the registers that the mode brings in.
    pub reads: Units,
    pub writes: Units,
}

/// What an instruction does with an operand in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    None,
    Read,
    Write,
    Modify,
}

/// For each mode that a family of mnemonics has, what it adds to their base opcodes.
type Modes = [Option<u8>; Far as usize + 1];

macro_rules! families {
    ($($family:ident $($mode:ident $offset:literal)*;)*) => {$(
        const $family: Modes = {
            let mut modes = [None; _];
            $(modes[$mode as usize] = Some($offset);)*
            modes
        };
    )*};
}

families! {
    IMPLIED    Implied 0;
    BRANCH     Relative 0;
    CALL       Absolute 0;
    JUMP       Absolute 0 Indirect 32;
    ARITHMETIC IndirectX 0 ZeroPage 4 Immediate 8 Absolute 12
               IndirectY 16 ZeroPageX 20 AbsoluteY 24 AbsoluteX 28;
    STORE_A    IndirectX 0 ZeroPage 4 Absolute 12
               IndirectY 16 ZeroPageX 20 AbsoluteY 24 AbsoluteX 28;
    SHIFT      ZeroPage 4 Accumulator 8 Absolute 12 ZeroPageX 20 AbsoluteX 28;
    STEP       ZeroPage 4 Absolute 12 ZeroPageX 20 AbsoluteX 28;
    TEST       ZeroPage 4 Absolute 12;
    COMPARE    Immediate 0 ZeroPage 4 Absolute 12;
    LOAD_X     Immediate 0 ZeroPage 4 Absolute 12 ZeroPageY 20 AbsoluteY 28;
    LOAD_Y     Immediate 0 ZeroPage 4 Absolute 12 ZeroPageX 20 AbsoluteX 28;
    STORE_X    ZeroPage 4 Absolute 12 ZeroPageY 20;
    STORE_Y    ZeroPage 4 Absolute 12 ZeroPageX 20;
}

macro_rules! mnemonics {
    ($($id:ident $name:literal $base:literal $modes:ident $usage:ident
       $reads:expr => $writes:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Mnemonic { $($id),* }

        impl Mnemonic {
            pub const ALL: [Mnemonic; 56] = [$(Mnemonic::$id),*];
        }

        static ROWS: [Row; 56] = [$(Row {
            name: $name,
            base: $base,
            modes: $modes,
            usage: Use::$usage,
            reads: $reads,
            writes: $writes,
        }),*];
    };
}

mnemonics! {
    Adc "adc" 0x61 ARITHMETIC Read   A | CARRY | DECIMAL => A | NZ | CARRY | OVERFLOW;
    And "and" 0x21 ARITHMETIC Read   A => A | NZ;
    Asl "asl" 0x02 SHIFT      Modify 0 => NZ | CARRY;
    Bcc "bcc" 0x90 BRANCH     None   CARRY => 0;
    Bcs "bcs" 0xB0 BRANCH     None   CARRY => 0;
    Beq "beq" 0xF0 BRANCH     None   ZERO => 0;
    Bit "bit" 0x20 TEST       Read   A => NZ | OVERFLOW;
    Bmi "bmi" 0x30 BRANCH     None   NEGATIVE => 0;
    Bne "bne" 0xD0 BRANCH     None   ZERO => 0;
    Bpl "bpl" 0x10 BRANCH     None   NEGATIVE => 0;
    Brk "brk" 0x00 IMPLIED    None   STACK | FLAGS => STACK | INTERRUPT;
    Bvc "bvc" 0x50 BRANCH     None   OVERFLOW => 0;
    Bvs "bvs" 0x70 BRANCH     None   OVERFLOW => 0;
    Clc "clc" 0x18 IMPLIED    None   0 => CARRY;
    Cld "cld" 0xD8 IMPLIED    None   0 => DECIMAL;
    Cli "cli" 0x58 IMPLIED    None   0 => INTERRUPT;
    Clv "clv" 0xB8 IMPLIED    None   0 => OVERFLOW;
    Cmp "cmp" 0xC1 ARITHMETIC Read   A => NZ | CARRY;
    Cpx "cpx" 0xE0 COMPARE    Read   X => NZ | CARRY;
    Cpy "cpy" 0xC0 COMPARE    Read   Y => NZ | CARRY;
    Dec "dec" 0xC2 STEP       Modify 0 => NZ;
    Dex "dex" 0xCA IMPLIED    None   X => X | NZ;
    Dey "dey" 0x88 IMPLIED    None   Y => Y | NZ;
    Eor "eor" 0x41 ARITHMETIC Read   A => A | NZ;
    Inc "inc" 0xE2 STEP       Modify 0 => NZ;
    Inx "inx" 0xE8 IMPLIED    None   X => X | NZ;
    Iny "iny" 0xC8 IMPLIED    None   Y => Y | NZ;
    Jmp "jmp" 0x4C JUMP       None   0 => 0;
    Jsr "jsr" 0x20 CALL       None   STACK => STACK;
    Lda "lda" 0xA1 ARITHMETIC Read   0 => A | NZ;
    Ldx "ldx" 0xA2 LOAD_X     Read   0 => X | NZ;
    Ldy "ldy" 0xA0 LOAD_Y     Read   0 => Y | NZ;
    Lsr "lsr" 0x42 SHIFT      Modify 0 => NZ | CARRY;
    Nop "nop" 0xEA IMPLIED    None   0 => 0;
    Ora "ora" 0x01 ARITHMETIC Read   A => A | NZ;
    Pha "pha" 0x48 IMPLIED    None   STACK | A => STACK;
    Php "php" 0x08 IMPLIED    None   STACK | FLAGS => STACK;
    Pla "pla" 0x68 IMPLIED    None   STACK => STACK | A | NZ;
    Plp "plp" 0x28 IMPLIED    None   STACK => STACK | FLAGS;
    Rol "rol" 0x22 SHIFT      Modify CARRY => NZ | CARRY;
    Ror "ror" 0x62 SHIFT      Modify CARRY => NZ | CARRY;
    Rti "rti" 0x40 IMPLIED    None   STACK => STACK | FLAGS;
    Rts "rts" 0x60 IMPLIED    None   STACK => STACK;
    Sbc "sbc" 0xE1 ARITHMETIC Read   A | CARRY | DECIMAL => A | NZ | CARRY | OVERFLOW;
    Sec "sec" 0x38 IMPLIED    None   0 => CARRY;
    Sed "sed" 0xF8 IMPLIED    None   0 => DECIMAL;
    Sei "sei" 0x78 IMPLIED    None   0 => INTERRUPT;
    Sta "sta" 0x81 STORE_A    Write  A => 0;
    Stx "stx" 0x82 STORE_X    Write  X => 0;
    Sty "sty" 0x80 STORE_Y    Write  Y => 0;
    Tax "tax" 0xAA IMPLIED    None   A => X | NZ;
    Tay "tay" 0xA8 IMPLIED    None   A => Y | NZ;
    Tsx "tsx" 0xBA IMPLIED    None   STACK => X | NZ;
    Txa "txa" 0x8A IMPLIED    None   X => A | NZ;
    Txs "txs" 0x9A IMPLIED    None   X => STACK;
    Tya "tya" 0x98 IMPLIED    None   Y => A | NZ;
}

impl Mnemonic {
    pub(super) fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    pub(super) fn opcode(self, mode: Mode) -> Option<u8> {
        Some(self.row().base + self.row().modes[mode as usize]?)
    }

    /// Whether the CPU has an opcode for this mnemonic in that mode.
    pub fn has(self, mode: Mode) -> bool {
        self.opcode(mode).is_some()
    }

    /// The branch on the opposite condition.
    pub fn opposite(self) -> Option<Mnemonic> {
        use Mnemonic::*;
        [[Bcc, Bcs], [Beq, Bne], [Bmi, Bpl], [Bvc, Bvs]]
            .into_iter()
            .find(|pair| pair.contains(&self))
            .map(|[one, other]| if self == one { other } else { one })
    }
}
