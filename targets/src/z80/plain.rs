//! The instructions that have no operand to choose: all their facts, a row each.

use super::units::*;
use crate::asm::Units;

pub(super) struct Facts {
    pub text: &'static str,
    /// With `$ED` in the high byte if it has that prefix.
    pub opcode: u16,
    pub cycles: u32,
    pub reads: Units,
    pub writes: Units,
    /// Any of `LOADS`, `STORES` and `OTHER`.
    pub traffic: u8,
}

pub(super) const LOADS: u8 = 1;
pub(super) const STORES: u8 = 2;
pub(super) const OTHER: u8 = 4;

const COPIES: u8 = LOADS | STORES;
const PAIRS: Units = BC | DE | HL;
const CARRIES: Units = CARRY | HALF_CARRY | SUBTRACT;
const BUT_CARRY: Units = FLAGS & !CARRY;
const COPY_FLAGS: Units = HALF_CARRY | PARITY | SUBTRACT;
const BOTH_AF: Units = A | FLAGS | ALTERNATE_AF;

macro_rules! table {
    ($($name:ident $text:literal $opcode:literal $cycles:literal
        $reads:expr => $writes:expr, $traffic:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Plain { $($name),* }

        impl Plain {
            pub const ALL: &[Plain] = &[$(Plain::$name),*];

            pub(super) fn facts(self) -> &'static Facts {
                const FACTS: &[Facts] = &[$(Facts {
                    text: $text,
                    opcode: $opcode,
                    cycles: $cycles,
                    reads: $reads,
                    writes: $writes,
                    traffic: $traffic,
                }),*];
                &FACTS[self as usize]
            }
        }
    };
}

table! {
    Nop     "nop"        0x00    4  0 => 0, 0;
    Rlca    "rlca"       0x07    4  A => A | CARRIES, 0;
    Rrca    "rrca"       0x0F    4  A => A | CARRIES, 0;
    Rla     "rla"        0x17    4  A | CARRY => A | CARRIES, 0;
    Rra     "rra"        0x1F    4  A | CARRY => A | CARRIES, 0;
    Daa     "daa"        0x27    4  A | CARRIES => A | FLAGS & !SUBTRACT, 0;
    Cpl     "cpl"        0x2F    4  A => A | HALF_CARRY | SUBTRACT, 0;
    Scf     "scf"        0x37    4  0 => CARRIES, 0;
    Ccf     "ccf"        0x3F    4  CARRY => CARRIES, 0;
    Neg     "neg"        0xED44  8  A => A | FLAGS, 0;
    Rrd     "rrd"        0xED67 18  A | HL => A | BUT_CARRY, COPIES;
    Rld     "rld"        0xED6F 18  A | HL => A | BUT_CARRY, COPIES;

    ExDeHl  "ex de,hl"   0xEB    4  DE | HL => DE | HL, 0;
    ExAf    "ex af,af'"  0x08    4  BOTH_AF => BOTH_AF, 0;
    Exx     "exx"        0xD9    4  PAIRS | ALTERNATE_PAIRS => PAIRS | ALTERNATE_PAIRS, 0;

    Halt    "halt"       0x76    4  0 => 0, OTHER;
    Di      "di"         0xF3    4  0 => 0, OTHER;
    Ei      "ei"         0xFB    4  0 => 0, OTHER;
    Im0     "im 0"       0xED46  8  0 => 0, OTHER;
    Im1     "im 1"       0xED56  8  0 => 0, OTHER;
    Im2     "im 2"       0xED5E  8  0 => 0, OTHER;
    Retn    "retn"       0xED45 14  SP => SP, OTHER;
    Reti    "reti"       0xED4D 14  SP => SP, OTHER;
    LdIA    "ld i,a"     0xED47  9  A => 0, OTHER;
    LdRA    "ld r,a"     0xED4F  9  A => 0, OTHER;
    LdAI    "ld a,i"     0xED57  9  0 => A | BUT_CARRY, OTHER;
    LdAR    "ld a,r"     0xED5F  9  0 => A | BUT_CARRY, OTHER;

    Ldi     "ldi"        0xEDA0 16  PAIRS => PAIRS | COPY_FLAGS, COPIES;
    Ldd     "ldd"        0xEDA8 16  PAIRS => PAIRS | COPY_FLAGS, COPIES;
    Ldir    "ldir"       0xEDB0 21  PAIRS => PAIRS | COPY_FLAGS, COPIES;
    Lddr    "lddr"       0xEDB8 21  PAIRS => PAIRS | COPY_FLAGS, COPIES;
    Cpi     "cpi"        0xEDA1 16  A | BC | HL => BC | HL | BUT_CARRY, LOADS;
    Cpd     "cpd"        0xEDA9 16  A | BC | HL => BC | HL | BUT_CARRY, LOADS;
    Cpir    "cpir"       0xEDB1 21  A | BC | HL => BC | HL | BUT_CARRY, LOADS;
    Cpdr    "cpdr"       0xEDB9 21  A | BC | HL => BC | HL | BUT_CARRY, LOADS;
    Ini     "ini"        0xEDA2 16  BC | HL => B | HL | FLAGS, STORES | OTHER;
    Ind     "ind"        0xEDAA 16  BC | HL => B | HL | FLAGS, STORES | OTHER;
    Inir    "inir"       0xEDB2 21  BC | HL => B | HL | FLAGS, STORES | OTHER;
    Indr    "indr"       0xEDBA 21  BC | HL => B | HL | FLAGS, STORES | OTHER;
    Outi    "outi"       0xEDA3 16  BC | HL => B | HL | FLAGS, LOADS | OTHER;
    Outd    "outd"       0xEDAB 16  BC | HL => B | HL | FLAGS, LOADS | OTHER;
    Otir    "otir"       0xEDB3 21  BC | HL => B | HL | FLAGS, LOADS | OTHER;
    Otdr    "otdr"       0xEDBB 21  BC | HL => B | HL | FLAGS, LOADS | OTHER;
    InFlags "in f,(c)"   0xED70 12  BC => BUT_CARRY, OTHER;
    OutZero "out (c),0"  0xED71 12  BC => 0, OTHER;

    // Z80N. Flags on which the published accounts differ count as both read and written.
    Swapnib "swapnib"    0xED23  8  A => A, 0;
    Mirror  "mirror a"   0xED24  8  A => A, 0;
    Bsla    "bsla de,b"  0xED28  8  DE | B => DE, 0;
    Bsra    "bsra de,b"  0xED29  8  DE | B => DE, 0;
    Bsrl    "bsrl de,b"  0xED2A  8  DE | B => DE, 0;
    Bsrf    "bsrf de,b"  0xED2B  8  DE | B => DE, 0;
    Brlc    "brlc de,b"  0xED2C  8  DE | B => DE, 0;
    Mul     "mul d,e"    0xED30  8  DE => DE, 0;
    Outinb  "outinb"     0xED90 16  BC | HL | FLAGS => HL | FLAGS, LOADS | OTHER;
    Pixeldn "pixeldn"    0xED93  8  HL => HL, 0;
    Pixelad "pixelad"    0xED94  8  DE => HL, 0;
    Setae   "setae"      0xED95  8  E => A, 0;
    JpC     "jp (c)"     0xED98 13  BC | FLAGS => FLAGS, OTHER;
    Ldix    "ldix"       0xEDA4 16  A | PAIRS | FLAGS => PAIRS | FLAGS, COPIES;
    Ldws    "ldws"       0xEDA5 14  DE | HL => D | L | BUT_CARRY, COPIES;
    Lddx    "lddx"       0xEDAC 16  A | PAIRS | FLAGS => PAIRS | FLAGS, COPIES;
    Ldirx   "ldirx"      0xEDB4 21  A | PAIRS | FLAGS => PAIRS | FLAGS, COPIES;
    Ldpirx  "ldpirx"     0xEDB7 21  A | PAIRS | FLAGS => BC | DE | FLAGS, COPIES;
    Lddrx   "lddrx"      0xEDBC 21  A | PAIRS | FLAGS => PAIRS | FLAGS, COPIES;
}
