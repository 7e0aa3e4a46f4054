//! Instructions as text, in Zilog's syntax.

use super::{Alu, Condition, Operand, Pair, Plain, Register, Rotation, Z80};
use crate::asm::{Expr, Symbols};

type ReadExpr<'a> = &'a mut dyn FnMut(&str) -> Result<Expr, String>;

/// An operand as it is written, before the mnemonic gives it a meaning.
#[derive(Clone, Copy)]
enum Written {
    Byte(Operand),
    Pair(Pair),
    /// `(c)`
    Port,
}

pub(super) fn parse(mnemonic: &str, operands: &[&str], expr: ReadExpr) -> Result<Z80, String> {
    let text = format!("{mnemonic} {}", operands.join(","));
    let text = text.trim_end();
    if let Some(&plain) = Plain::ALL.iter().find(|it| it.facts().text.eq_ignore_ascii_case(text)) {
        return Ok(plain.into());
    }
    let condition = match (mnemonic, operands) {
        ("jp" | "jr" | "call", [first, _]) | ("ret", [first]) => Condition::named(first),
        _ => None,
    };
    let operands = operands[usize::from(condition.is_some())..].iter();
    let operands: Vec<_> = operands.map(|text| operand(text, expr)).collect::<Result<_, _>>()?;
    let instruction = instruction(mnemonic, condition, &operands).filter(Z80::exists);
    instruction.ok_or_else(|| format!("the Z80 has no instruction `{text}`"))
}

fn operand(text: &str, expr: ReadExpr) -> Result<Written, String> {
    let Some(inner) = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) else {
        return Ok(match (Register::named(text), Pair::named(text)) {
            (Some(register), _) => Written::Byte(register.into()),
            (_, Some(pair)) => Written::Pair(pair),
            _ => Written::Byte(Operand::Immediate(expr(text)?)),
        });
    };
    let (base, offset) = inner.split_at(inner.find(['+', '-']).unwrap_or(inner.len()));
    Ok(Written::Byte(match (Pair::named(base.trim()), offset) {
        (None, "") if Register::named(base.trim()) == Some(Register::C) => {
            return Ok(Written::Port);
        }
        (None, _) => Operand::Direct(expr(inner)?),
        (Some(pair), "") if !pair.is_index() => Operand::At(pair),
        (Some(pair), _) => {
            let offset = expr(&format!("0{offset}"))?.as_number().and_then(|it| it.try_into().ok());
            Operand::Indexed(pair, offset.ok_or("a displacement is a number from -128 to 127")?)
        }
    }))
}

fn instruction(mnemonic: &str, when: Option<Condition>, operands: &[Written]) -> Option<Z80> {
    use Operand::{At, Direct, Immediate, Indexed};
    use Written::{Byte, Port};
    const A: Operand = Operand::Register(Register::A);
    let small = |number: Expr| u8::try_from(number.as_number()?).ok();
    Some(match (mnemonic, operands) {
        ("ld", &[Byte(to), Byte(from)]) => Z80::Ld(to, from),
        ("ld", &[Written::Pair(pair), Byte(Immediate(value))]) => Z80::LdPair(pair, value),
        ("ld", &[Written::Pair(pair), Byte(Direct(address))]) => Z80::LoadPair(pair, address),
        ("ld", &[Byte(Direct(address)), Written::Pair(pair)]) => Z80::StorePair(address, pair),
        ("ld", &[Written::Pair(Pair::Sp), Written::Pair(pair)]) => Z80::LdSp(pair),
        ("ex", &[Byte(At(Pair::Sp)), Written::Pair(pair)]) => Z80::ExSp(pair),
        ("push", &[Written::Pair(pair)]) => Z80::Push(pair),
        ("push", &[Byte(Immediate(value))]) => Z80::PushImmediate(value),
        ("pop", &[Written::Pair(pair)]) => Z80::Pop(pair),

        ("inc", &[Byte(operand)]) => Z80::Inc(operand),
        ("dec", &[Byte(operand)]) => Z80::Dec(operand),
        ("inc", &[Written::Pair(pair)]) => Z80::IncPair(pair),
        ("dec", &[Written::Pair(pair)]) => Z80::DecPair(pair),
        ("add", &[Written::Pair(to), Written::Pair(from)]) => Z80::AddPair(to, from),
        ("add", &[Written::Pair(pair), Byte(A)]) => Z80::AddA(pair),
        ("add", &[Written::Pair(pair), Byte(Immediate(value))]) => Z80::AddImmediate(pair, value),
        ("adc", &[Written::Pair(Pair::Hl), Written::Pair(pair)]) => Z80::AdcHl(pair),
        ("sbc", &[Written::Pair(Pair::Hl), Written::Pair(pair)]) => Z80::SbcHl(pair),
        ("bit", &[Byte(Immediate(bit)), Byte(operand)]) => Z80::Bit(small(bit)?, operand),
        ("res", &[Byte(Immediate(bit)), Byte(operand)]) => Z80::Res(small(bit)?, operand),
        ("set", &[Byte(Immediate(bit)), Byte(operand)]) => Z80::Set(small(bit)?, operand),
        ("test", &[Byte(Immediate(value))]) => Z80::Test(value),

        ("jp", &[Byte(Immediate(target))]) => Z80::Jp(when, target),
        ("jp", &[Byte(At(pair) | Indexed(pair, 0))]) if when.is_none() => Z80::JpPair(pair),
        ("jr", &[Byte(Immediate(target))]) => Z80::Jr(when, target),
        ("djnz", &[Byte(Immediate(target))]) => Z80::Djnz(target),
        ("djnz.far", &[Byte(Immediate(target))]) => Z80::DjnzFar(target),
        ("call", &[Byte(Immediate(target))]) => Z80::Call(when, target),
        ("ret", []) => Z80::Ret(when),
        ("rst", &[Byte(Immediate(address))]) => Z80::Rst(small(address)?),

        ("in", &[Byte(A), Byte(Direct(port))]) => Z80::In(port),
        ("in", &[Byte(Operand::Register(register)), Port]) => Z80::InC(register),
        ("out", &[Byte(Direct(port)), Byte(A)]) => Z80::Out(port),
        ("out", &[Port, Byte(Operand::Register(register))]) => Z80::OutC(register),
        ("nextreg", &[Byte(Immediate(register)), Byte(A)]) => Z80::NextRegA(register),
        ("nextreg", &[Byte(Immediate(at)), Byte(Immediate(value))]) => Z80::NextReg(at, value),

        (_, &[Byte(operand)]) if let Some(rotation) = Rotation::named(mnemonic) => {
            Z80::Rotate(rotation, operand)
        }
        (_, &[Byte(A), Byte(operand)] | &[Byte(operand)]) => {
            Z80::Alu(Alu::named(mnemonic)?, operand)
        }
        _ => return None,
    })
}

pub(super) fn print(instruction: Z80, symbols: &Symbols) -> String {
    let expr = |expr| symbols.print(expr);
    let byte = |operand| match operand {
        Operand::Register(register) => register.name().to_owned(),
        Operand::At(pair) => format!("({})", pair.name()),
        Operand::Indexed(pair, offset) => format!("({}{offset:+})", pair.name()),
        Operand::Direct(address) => format!("({})", expr(address)),
        Operand::Immediate(value) => expr(value),
    };
    let transfer = |mnemonic, when: Option<Condition>, target| match when {
        Some(condition) => format!("{mnemonic} {},{}", condition.name(), expr(target)),
        None => format!("{mnemonic} {}", expr(target)),
    };
    match instruction {
        Z80::Plain(plain) => plain.facts().text.to_owned(),

        Z80::Ld(to, from) => format!("ld {},{}", byte(to), byte(from)),
        Z80::Alu(alu @ (Alu::Add | Alu::Adc | Alu::Sbc), operand) => {
            format!("{} a,{}", alu.name(), byte(operand))
        }
        Z80::Alu(alu, operand) => format!("{} {}", alu.name(), byte(operand)),
        Z80::Inc(operand) => format!("inc {}", byte(operand)),
        Z80::Dec(operand) => format!("dec {}", byte(operand)),
        Z80::Rotate(rotation, operand) => format!("{} {}", rotation.name(), byte(operand)),
        Z80::Bit(bit, operand) => format!("bit {bit},{}", byte(operand)),
        Z80::Res(bit, operand) => format!("res {bit},{}", byte(operand)),
        Z80::Set(bit, operand) => format!("set {bit},{}", byte(operand)),

        Z80::LdPair(pair, value) => format!("ld {},{}", pair.name(), expr(value)),
        Z80::LoadPair(pair, address) => format!("ld {},({})", pair.name(), expr(address)),
        Z80::StorePair(address, pair) => format!("ld ({}),{}", expr(address), pair.name()),
        Z80::LdSp(pair) => format!("ld sp,{}", pair.name()),
        Z80::ExSp(pair) => format!("ex (sp),{}", pair.name()),
        Z80::Push(pair) => format!("push {}", pair.name()),
        Z80::Pop(pair) => format!("pop {}", pair.name()),
        Z80::IncPair(pair) => format!("inc {}", pair.name()),
        Z80::DecPair(pair) => format!("dec {}", pair.name()),
        Z80::AddPair(to, from) => format!("add {},{}", to.name(), from.name()),
        Z80::AdcHl(pair) => format!("adc hl,{}", pair.name()),
        Z80::SbcHl(pair) => format!("sbc hl,{}", pair.name()),

        Z80::Jp(when, target) => transfer("jp", when, target),
        Z80::Jr(when, target) => transfer("jr", when, target),
        Z80::JpPair(pair) => format!("jp ({})", pair.name()),
        Z80::Djnz(target) => transfer("djnz", None, target),
        Z80::DjnzFar(target) => transfer("djnz.far", None, target),
        Z80::Call(when, target) => transfer("call", when, target),
        Z80::Ret(None) => "ret".to_owned(),
        Z80::Ret(Some(condition)) => format!("ret {}", condition.name()),
        Z80::Rst(address) => format!("rst ${address:02X}"),

        Z80::In(port) => format!("in a,({})", expr(port)),
        Z80::Out(port) => format!("out ({}),a", expr(port)),
        Z80::InC(register) => format!("in {},(c)", register.name()),
        Z80::OutC(register) => format!("out (c),{}", register.name()),

        Z80::AddA(pair) => format!("add {},a", pair.name()),
        Z80::AddImmediate(pair, value) => format!("add {},{}", pair.name(), expr(value)),
        Z80::PushImmediate(value) => format!("push {}", expr(value)),
        Z80::Test(value) => format!("test {}", expr(value)),
        Z80::NextReg(register, value) => format!("nextreg {},{}", expr(register), expr(value)),
        Z80::NextRegA(register) => format!("nextreg {},a", expr(register)),
    }
}
