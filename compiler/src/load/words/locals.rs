//! Declaring locals, and assigning to them and to values.

use super::{Primitive, compiling, internal, public};
use crate::arithmetic::Binary;
use crate::diagnostic::quoted;
use crate::load::Loader;
use crate::load::cell::Cell;
use crate::load::dictionary::Instruction;
use crate::load::input::Name;
use crate::load::stop::{Fault, Outcome};
use crate::program::Op;

pub const WORDS: &[Primitive] = &[
    compiling("{:", |loader| declare(loader, ":}")),
    compiling("{", |loader| declare(loader, "}")),
    compiling("LOCALS|", |loader| {
        names_until(loader, "|")?.iter().try_for_each(|name| loader.add_local(&name.text))
    }),
    public("(LOCAL)", |loader| {
        let name = loader.pop_text()?;
        if name.is_empty() { Ok(()) } else { loader.add_local(&name) }
    }),
    internal("(ASSIGN-LOCAL)", |loader| assign_local(loader, &[])),
    internal("(ADD-TO-LOCAL)", |loader| {
        assign_local(loader, &[Op::Local, |_| Op::Binary(Binary::Add)])
    }),
    internal("(VALUE-NAMED)", value_named),
];

/// Reads `arguments | others -- comment` up to `end`.
fn declare(loader: &mut Loader, end: &str) -> Outcome {
    let mut names = names_until(loader, end)?;
    names.truncate(names.iter().position(|name| name.is("--")).unwrap_or(names.len()));
    names.retain(|name| !name.is("W:"));
    let typed = ["W^", "D:", "D^", "C:", "C^", "F:", "F^"];
    if let Some(name) = names.iter().find(|name| typed.iter().any(|kind| name.is(kind))) {
        return Err(Fault::Unsupported
            .because(format!("locals of the kind {} are not available", quoted(&name.text)))
            .at(name.span, "")
            .help("a local holds one cell; use two for a double"));
    }
    let mut parts = names.splitn(2, |name| name.is("|"));
    for name in parts.next().unwrap_or_default().iter().rev() {
        loader.add_local(&name.text)?;
    }
    parts.next().unwrap_or_default().iter().try_for_each(|name| {
        loader.emit_literal(Cell::ZERO)?;
        loader.add_local(&name.text)
    })
}

fn names_until(loader: &mut Loader, end: &str) -> Outcome<Vec<Name>> {
    let mut names = Vec::new();
    while let Some(name) = loader.next_name()? {
        if name.is(end) {
            return Ok(names);
        } else if name.is("\\") {
            loader.parse(b'\n', false)?;
        } else if name.is("(") {
            loader.parse(b')', false)?;
        } else {
            names.push(name);
        }
    }
    Err(Fault::EndOfInput.because(format!("{} has no `{end}`", loader.quoted_name())))
}

/// `( "name" -- true | false )` If the next name is a local's, takes it and compiles `before`
/// and a store to that local.
fn assign_local(loader: &mut Loader, before: &[fn(u16) -> Op]) -> Outcome {
    let offset = loader.offset()?;
    let name = loader.expect_name()?;
    let Some(slot) = loader.find_local(&name.text) else {
        loader.set_offset(offset)?;
        return loader.push_flag(false);
    };
    for op in before.iter().map(|op| op(slot)).chain([Op::ToLocal(slot)]) {
        loader.emit(Instruction::Op(op))?;
    }
    loader.push_flag(true)
}

/// `( "name" -- a-addr double? )`
fn value_named(loader: &mut Loader) -> Outcome {
    let word = loader.expect_word()?;
    let word = &loader.dictionary.words[word];
    let cells = word.traits.assignable;
    let body = word.traits.body.filter(|_| cells > 0).ok_or_else(|| {
        let stop = Fault::BadName
            .because(format!("{} cannot be used on {}", loader.quoted_name(), quoted(&word.name)))
            .help("it works on a local, or a word made by `VALUE`, `2VALUE` or `DEFER`");
        match loader.sources.is_library(word.span.file) {
            true => stop,
            false => stop.at(loader.span(), "").at(word.span, "defined here"),
        }
    })?;
    loader.data.push(body)?;
    loader.push_flag(cells == 2)
}
