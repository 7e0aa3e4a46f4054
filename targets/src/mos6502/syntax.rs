//! Reads and prints instructions. An address known to lie in zero page takes the short form, and
//! any other the long one; the prefixes `z:` and `a:` force the choice.

use super::{Instruction, Mnemonic, Mode};
use crate::asm::{Expr, Symbols};

type ReadExpr<'a> = dyn FnMut(&str) -> Result<(Expr, Option<i32>), String> + 'a;

pub(super) fn parse(
    name: &str,
    operands: &[&str],
    expr: &mut ReadExpr,
) -> Result<Instruction, String> {
    let named = |name: &str| Mnemonic::ALL.into_iter().find(|it| it.row().name == name);
    let far = name.strip_prefix('j').and_then(|condition| named(&format!("b{condition}")));
    let far = far.filter(|mnemonic| mnemonic.has(Mode::Relative));
    let mnemonic =
        far.or(named(name)).ok_or_else(|| format!("`{name}` is not a 6502 instruction"))?;
    let refusal = || match operands {
        [] => format!("`{name}` needs an operand"),
        _ => format!("`{name}` cannot take `{}`", operands.join(",")),
    };

    let (mode, text) = shape(operands).ok_or_else(refusal)?;
    let instruction = match mode {
        Mode::Implied => Instruction::bare(mnemonic),
        Mode::Accumulator => Instruction::new(mnemonic, mode, Expr::number(0)),
        Mode::ZeroPage if mnemonic.has(Mode::Relative) => {
            let mode = if far.is_some() { Mode::Far } else { Mode::Relative };
            return Ok(Instruction::new(mnemonic, mode, expr(text)?.0));
        }
        _ => match (mode.absolute_twin(), text.split_once(':')) {
            (Some(_), Some(("z" | "Z", text))) => Instruction::new(mnemonic, mode, expr(text)?.0),
            (Some(long), Some(("a" | "A", text))) => {
                Instruction::new(mnemonic, long, expr(text)?.0)
            }
            _ => {
                let (operand, value) = expr(text)?;
                Instruction::new(mnemonic, usual_mode(mnemonic, mode, value), operand)
            }
        },
    };
    if mnemonic.has(instruction.mode) { Ok(instruction) } else { Err(refusal()) }
}

/// The shortest mode that is written this way, and the text of its expression.
fn shape<'a>(operands: &[&'a str]) -> Option<(Mode, &'a str)> {
    let is = |text: &str, register: &str| text.trim().eq_ignore_ascii_case(register);
    let bracketed = |text: &'a str| text.strip_prefix('(')?.strip_suffix(')');
    Some(match *operands {
        [] => (Mode::Implied, ""),
        [only] if is(only, "a") => (Mode::Accumulator, ""),
        [only] => match (only.strip_prefix('#'), bracketed(only)) {
            (Some(value), _) => (Mode::Immediate, value),
            (_, Some(inside)) => match inside.rsplit_once(',') {
                Some((base, index)) => is(index, "x").then_some((Mode::IndirectX, base))?,
                None => (Mode::Indirect, inside),
            },
            _ => (Mode::ZeroPage, only),
        },
        [base, index] => match bracketed(base) {
            Some(pointer) if is(index, "y") => (Mode::IndirectY, pointer),
            None if is(index, "x") => (Mode::ZeroPageX, base),
            None if is(index, "y") => (Mode::ZeroPageY, base),
            _ => return None,
        },
        _ => return None,
    })
}

/// Which of `short` and its absolute twin an operand with no prefix takes.
fn usual_mode(mnemonic: Mnemonic, short: Mode, value: Option<i32>) -> Mode {
    let fits = matches!(value, Some(0..=0xFF)) && mnemonic.has(short);
    short.absolute_twin().filter(|&long| !fits && mnemonic.has(long)).unwrap_or(short)
}

pub(super) fn print(instruction: &Instruction, symbols: &Symbols) -> String {
    let Instruction { mnemonic, mode, operand } = *instruction;
    let (name, text) = (mnemonic.row().name, symbols.print(operand));
    let address = |short: Mode, index: &str| {
        let prefix = match usual_mode(mnemonic, short, symbols.evaluate(operand)) {
            usual if usual == mode => "",
            _ if mode == short => "z:",
            _ => "a:",
        };
        format!("{name} {prefix}{text}{index}")
    };
    match mode {
        Mode::Implied => name.to_owned(),
        Mode::Accumulator => format!("{name} a"),
        Mode::Immediate => format!("{name} #{text}"),
        Mode::ZeroPage | Mode::Absolute => address(Mode::ZeroPage, ""),
        Mode::ZeroPageX | Mode::AbsoluteX => address(Mode::ZeroPageX, ",x"),
        Mode::ZeroPageY | Mode::AbsoluteY => address(Mode::ZeroPageY, ",y"),
        Mode::Indirect => format!("{name} ({text})"),
        Mode::IndirectX => format!("{name} ({text},x)"),
        Mode::IndirectY => format!("{name} ({text}),y"),
        Mode::Relative => format!("{name} {text}"),
        Mode::Far => format!("j{} {text}", &name[1..]),
    }
}
