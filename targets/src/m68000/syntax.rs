//! Reads and prints instructions in Motorola's syntax.
//!
//! `add` may stand for `adda` and `addi`, and so on, but never for a quick form. With no size, an
//! instruction works on words if it can, and a branch is as short as will reach.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::forms::{Widths, forms};
use super::{Index, M68000, Operand, Operation, Register};
use crate::Width;
use crate::asm::{Expr, Symbols};

type ReadExpr<'a> = dyn FnMut(&str) -> Result<(Expr, Option<i32>), String> + 'a;

/// Each mnemonic's operation, and the suffix that picks among its forms.
static MNEMONICS: LazyLock<FxHashMap<String, (Operation, &str)>> = LazyLock::new(|| {
    let mut mnemonics = FxHashMap::default();
    for operation in Operation::all() {
        for suffix in forms(operation).iter().map(|form| form.suffix) {
            mnemonics.insert(operation.name() + suffix, (operation, suffix));
        }
    }
    let synonyms = [("dbf", "dbra"), ("bhs", "bcc"), ("blo", "bcs"), ("dbhs", "dbcc")];
    for (synonym, name) in
        synonyms.into_iter().chain([("dblo", "dbcs"), ("shs", "scc"), ("slo", "scs")])
    {
        mnemonics.insert(synonym.into(), mnemonics[name]);
    }
    mnemonics
});

pub(super) fn parse(mnemonic: &str, texts: &[&str], expr: &mut ReadExpr) -> Result<M68000, String> {
    let unknown = || format!("`{mnemonic}` is not a 68000 instruction");
    let (name, size) = mnemonic.split_once('.').unwrap_or((mnemonic, ""));
    let &(operation, suffix) = MNEMONICS.get(name).ok_or_else(unknown)?;
    let branches = matches!(operation, Operation::Branch(_) | Operation::Bsr);
    let widths: &[Width] = match size {
        "" | "s" if branches => &[Width::Byte],
        "" => &[Width::Word, Width::Long, Width::Byte],
        "b" => &[Width::Byte],
        "w" => &[Width::Word],
        "l" => &[Width::Long],
        _ => return Err(unknown()),
    };
    let has_target = branches || matches!(operation, Operation::DecrementBranch(_));
    let mut read = |text: &str, is_last: bool| match parse_list(text) {
        Some(list) if operation == Operation::Movem => Ok(Operand::List(list)),
        _ if has_target && is_last => Ok(Operand::Target(expr(text)?.0)),
        _ => parse_operand(text, expr),
    };
    let (source, destination) = match texts {
        [] => (Operand::None, Operand::None),
        [only] => (Operand::None, read(only, true)?),
        [first, last] => (read(first, false)?, read(last, true)?),
        _ => return Err(format!("`{mnemonic}` has too many operands")),
    };
    let mut candidates =
        widths.iter().map(|&width| M68000 { operation, width, source, destination });
    candidates
        .find(|it| it.form().is_some_and(|form| suffix.is_empty() || suffix == form.suffix))
        .ok_or_else(|| format!("the 68000 has no `{mnemonic} {}`", texts.join(",")))
}

fn parse_list(text: &str) -> Option<u16> {
    text.split('/').try_fold(0, |list, range| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let [first, last] = [Register::named(first)?, Register::named(last)?];
        let members = (first.number()..=last.number()).map(|number| 1 << number);
        (first <= last).then(|| list | members.sum::<u16>())
    })
}

fn parse_operand(text: &str, expr: &mut ReadExpr) -> Result<Operand, String> {
    let lower = text.to_ascii_lowercase();
    let register_between = |before: &str, after: &str| {
        Register::named(lower.strip_prefix(before)?.strip_suffix(after)?.trim())
    };
    let simple = (register_between("", "").map(Operand::Direct))
        .or(register_between("(", ")").map(Operand::Indirect))
        .or(register_between("(", ")+").map(Operand::PostIncrement))
        .or(register_between("-(", ")").map(Operand::PreDecrement));
    if let Some(operand) = simple {
        return Ok(operand);
    }
    let address = || text[..text.len() - 2].trim_matches(['(', ')']);
    Ok(match lower.as_str() {
        "ccr" => Operand::Ccr,
        "sr" => Operand::Sr,
        "usp" => Operand::Usp,
        _ if lower.starts_with('#') => Operand::Immediate(expr(&text[1..])?.0),
        _ if lower.ends_with(".w") => Operand::Short(expr(address())?.0),
        _ if lower.ends_with(".l") => Operand::Absolute(expr(address())?.0),
        _ if lower.ends_with(')') => parse_displaced(text, expr)?,
        _ => match expr(text)? {
            (address, Some(-0x8000..=0x7FFF)) => Operand::Short(address),
            (address, _) => Operand::Absolute(address),
        },
    })
}

/// Reads `displacement(base)` or `displacement(base,index)`.
fn parse_displaced(text: &str, expr: &mut ReadExpr) -> Result<Operand, String> {
    let malformed = || format!("`{text}` is not an addressing mode of the 68000");
    let (displacement, inside) = text[..text.len() - 1].rsplit_once('(').ok_or_else(malformed)?;
    let displacement = if displacement.is_empty() { "0" } else { displacement };
    let (base, index) = match inside.split_once(',') {
        Some((base, index)) => (base, Some(parse_index(index.trim()).ok_or_else(malformed)?)),
        None => (inside, None),
    };
    if base.trim().eq_ignore_ascii_case("pc") {
        let address = expr(displacement)?.0;
        return Ok(
            index.map_or(Operand::Relative(address), |it| Operand::RelativeIndexed(address, it))
        );
    }
    let base = Register::named(base.trim()).ok_or_else(malformed)?;
    if let Some((address, origin)) = displacement.rsplit_once('-')
        && let Ok((Expr { symbol: Some(origin), offset: 0, .. }, _)) = expr(origin)
    {
        let address = expr(address)?.0;
        let indexed = |index| Operand::BasedIndexed(address, origin, base, index);
        return Ok(index.map_or(Operand::Based(address, origin, base), indexed));
    }
    let displacement = expr(displacement)?.0;
    let indexed = |index| Operand::Indexed(displacement, base, index);
    Ok(index.map_or(Operand::Displaced(displacement, base), indexed))
}

fn parse_index(text: &str) -> Option<Index> {
    let (name, size) = text.split_once('.').unwrap_or((text, "w"));
    let width = match size {
        "w" | "W" => Width::Word,
        "l" | "L" => Width::Long,
        _ => return None,
    };
    Some(Index { register: Register::named(name)?, width })
}

pub(super) fn print(instruction: &M68000, symbols: &Symbols) -> String {
    use Operation::*;
    let M68000 { operation, width, source, destination } = *instruction;
    let form = instruction.form();
    let size = match (operation, form.map(|form| form.widths)) {
        (Branch(_) | Bsr, _) if width == Width::Byte => ".s",
        (DecrementBranch(_), _) if width == Width::Word => "",
        (Divs | Divu | Muls | Mulu, _) => ".w",
        (_, Some(Widths::Byte | Widths::Word | Widths::Long)) => "",
        _ => size_suffix(width),
    };
    let mnemonic = operation.name() + form.map_or("", |form| form.suffix) + size;
    let operand = |operand| print_operand(operand, symbols);
    match (source, destination) {
        (_, Operand::None) => mnemonic,
        (Operand::None, _) => format!("{mnemonic} {}", operand(destination)),
        _ => format!("{mnemonic} {},{}", operand(source), operand(destination)),
    }
}

fn size_suffix(width: Width) -> &'static str {
    match width {
        Width::Byte => ".b",
        Width::Word => ".w",
        Width::Long => ".l",
    }
}

fn print_operand(operand: Operand, symbols: &Symbols) -> String {
    let print = |expr| symbols.print(expr);
    let print_index = |index: Index| format!("{}{}", index.register, size_suffix(index.width));
    match operand {
        Operand::None => String::new(),
        Operand::Direct(register) => register.to_string(),
        Operand::Indirect(base) => format!("({base})"),
        Operand::PostIncrement(base) => format!("({base})+"),
        Operand::PreDecrement(base) => format!("-({base})"),
        Operand::Displaced(displacement, base) => format!("{}({base})", print(displacement)),
        Operand::Based(address, origin, base) => {
            format!("{}-{}({base})", print(address), print(origin.into()))
        }
        Operand::Indexed(displacement, base, index) => {
            format!("{}({base},{})", print(displacement), print_index(index))
        }
        Operand::BasedIndexed(address, origin, base, index) => {
            format!("{}-{}({base},{})", print(address), print(origin.into()), print_index(index))
        }
        Operand::Short(address) => format!("({}).w", print(address)),
        Operand::Absolute(address) => format!("({}).l", print(address)),
        Operand::Relative(address) => format!("{}(pc)", print(address)),
        Operand::RelativeIndexed(address, index) => {
            format!("{}(pc,{})", print(address), print_index(index))
        }
        Operand::Immediate(number) => format!("#{}", print(number)),
        Operand::Target(target) => print(target),
        Operand::List(list) => print_list(list),
        Operand::Ccr => "ccr".into(),
        Operand::Sr => "sr".into(),
        Operand::Usp => "usp".into(),
    }
}

fn print_list(list: u16) -> String {
    let registers: Vec<Register> = Register::listed(list).collect();
    let runs =
        registers.chunk_by(|a, b| a.number() + 1 == b.number() && a.is_data() == b.is_data());
    let print_run = |run: &[Register]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    runs.map(print_run).collect::<Vec<_>>().join("/")
}
