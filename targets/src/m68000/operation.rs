//! Operations and conditions. Each plain operation is named as its mnemonic is.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// `Bcc`, and `BRA` for a true condition.
    Branch(Condition),
    /// `DBcc`
    DecrementBranch(Condition),
    /// `Scc`
    Set(Condition),
    Abcd,
    Add,
    Addq,
    Addx,
    And,
    Asl,
    Asr,
    Bchg,
    Bclr,
    Bset,
    Bsr,
    Btst,
    Chk,
    Clr,
    Cmp,
    Divs,
    Divu,
    Eor,
    Exg,
    Ext,
    Illegal,
    Jmp,
    Jsr,
    Lea,
    Link,
    Lsl,
    Lsr,
    Move,
    Movem,
    Movep,
    Moveq,
    Muls,
    Mulu,
    Nbcd,
    Neg,
    Negx,
    Nop,
    Not,
    Or,
    Pea,
    Reset,
    Rol,
    Ror,
    Roxl,
    Roxr,
    Rte,
    Rtr,
    Rts,
    Sbcd,
    Stop,
    Sub,
    Subq,
    Subx,
    Swap,
    Tas,
    Trap,
    Trapv,
    Tst,
    Unlk,
}

impl Operation {
    pub(super) fn all() -> impl Iterator<Item = Operation> {
        use Operation::*;
        let plain = [
            Abcd, Add, Addq, Addx, And, Asl, Asr, Bchg, Bclr, Bset, Bsr, Btst, Chk, Clr, Cmp, Divs,
            Divu, Eor, Exg, Ext, Illegal, Jmp, Jsr, Lea, Link, Lsl, Lsr, Move, Movem, Movep, Moveq,
            Muls, Mulu, Nbcd, Neg, Negx, Nop, Not, Or, Pea, Reset, Rol, Ror, Roxl, Roxr, Rte, Rtr,
            Rts, Sbcd, Stop, Sub, Subq, Subx, Swap, Tas, Trap, Trapv, Tst, Unlk,
        ];
        let conditional =
            |condition| [Branch(condition), DecrementBranch(condition), Set(condition)];
        plain
            .into_iter()
            .chain(CONDITIONS.into_iter().flat_map(move |(condition, _)| conditional(condition)))
    }

    pub(super) fn name(self) -> String {
        match self {
            Operation::Branch(Condition::True) => "bra".into(),
            Operation::DecrementBranch(Condition::False) => "dbra".into(),
            Operation::Branch(condition) => format!("b{}", condition.name()),
            Operation::DecrementBranch(condition) => format!("db{}", condition.name()),
            Operation::Set(condition) => format!("s{}", condition.name()),
            plain => format!("{plain:?}").to_lowercase(),
        }
    }

    pub fn condition(self) -> Option<Condition> {
        match self {
            Operation::Branch(condition)
            | Operation::DecrementBranch(condition)
            | Operation::Set(condition) => Some(condition),
            _ => None,
        }
    }

    pub fn shifts(self) -> bool {
        use Operation::*;
        matches!(self, Asl | Asr | Lsl | Lsr | Rol | Ror | Roxl | Roxr)
    }
}

/// In the order of their codes, which puts each beside its opposite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    True,
    False,
    Higher,
    LowerOrSame,
    CarryClear,
    CarrySet,
    NotEqual,
    Equal,
    OverflowClear,
    OverflowSet,
    Plus,
    Minus,
    GreaterOrEqual,
    Less,
    Greater,
    LessOrEqual,
}

const CONDITIONS: [(Condition, &str); 16] = [
    (Condition::True, "t"),
    (Condition::False, "f"),
    (Condition::Higher, "hi"),
    (Condition::LowerOrSame, "ls"),
    (Condition::CarryClear, "cc"),
    (Condition::CarrySet, "cs"),
    (Condition::NotEqual, "ne"),
    (Condition::Equal, "eq"),
    (Condition::OverflowClear, "vc"),
    (Condition::OverflowSet, "vs"),
    (Condition::Plus, "pl"),
    (Condition::Minus, "mi"),
    (Condition::GreaterOrEqual, "ge"),
    (Condition::Less, "lt"),
    (Condition::Greater, "gt"),
    (Condition::LessOrEqual, "le"),
];

impl Condition {
    pub fn negated(self) -> Condition {
        CONDITIONS[self as usize ^ 1].0
    }

    fn name(self) -> &'static str {
        CONDITIONS[self as usize].1
    }
}
