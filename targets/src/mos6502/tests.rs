//! Checks the encodings against ca65's, and the syntax against itself.

use std::collections::BTreeSet;

use super::{Instruction, Mnemonic};
use crate::asm::{self, Item, Symbols};

fn assemble(text: &str) -> Option<Vec<u8>> {
    let mut symbols = Symbols::default();
    let mut items = asm::parse::<Instruction>(text, &mut symbols).ok()?;
    Some(asm::assemble(&mut items, 0x1200, &mut symbols).ok()?.bytes)
}

/// Each line that ca65 was given, with its bytes in hexadecimal if it took it.
fn ca65() -> Vec<(String, Option<&'static str>)> {
    let mut rows = include_str!("ca65.txt").lines().filter(|line| !line.starts_with(';'));
    let shapes = rows.next().unwrap();
    let cells = rows.flat_map(|row| {
        let (name, cells) = row.split_at(3);
        shapes.split_whitespace().zip(cells.split_whitespace()).map(move |(shape, bytes)| {
            (format!("{name} {}", shape.trim_matches('_')), (bytes != "-").then_some(bytes))
        })
    });
    cells.collect()
}

#[test]
fn every_form_is_encoded_or_refused_as_by_ca65() {
    let mut opcodes = BTreeSet::new();
    for (line, expected) in ca65() {
        // Here a branch out of reach is widened, and brackets always mean indirection.
        let branches = assemble(&format!("{} $1234", &line[..3])).is_some_and(|it| it.len() == 2);
        if branches && (line.ends_with(" $12") || line.ends_with("($1234)")) {
            continue;
        }
        let bytes = assemble(&line);
        opcodes.extend(bytes.as_ref().map(|bytes| bytes[0]));
        let hex = bytes.map(|bytes| bytes.iter().map(|byte| format!("{byte:02X}")).collect());
        assert_eq!(hex, expected.map(String::from), "{line}");
    }
    assert_eq!(opcodes.len(), 151);
}

#[test]
fn printed_instructions_read_back() {
    let extra = ["lda a:$12", "sta a:$12,x", "ldx z:later", "inc later,x", "jmi later", "lda #>p"];
    let taken = ca65().into_iter().map(|(line, _)| line).filter(|line| assemble(line).is_some());
    for line in taken.chain(extra.map(String::from)) {
        let mut symbols = Symbols::default();
        let items: Vec<Item<Instruction>> = asm::parse(&line, &mut symbols).unwrap();
        let printed = items[0].print(&symbols);
        assert_eq!(asm::parse(&printed, &mut symbols).unwrap(), items, "{line}");
    }
}

#[test]
fn what_cannot_reach_is_widened() {
    assert_eq!(assemble("beq $1281").unwrap(), [0xF0, 0x7F]);
    assert_eq!(assemble("beq $1282").unwrap(), [0xD0, 0x03, 0x4C, 0x82, 0x12]);
    assert_eq!(assemble("bcc $1182").unwrap(), [0x90, 0x80]);
    assert_eq!(assemble("bcc $1181").unwrap(), [0xB0, 0x03, 0x4C, 0x81, 0x11]);
    assert_eq!(assemble("lda z:$100").unwrap(), [0xAD, 0x00, 0x01]);
}

#[test]
fn opposite_branches_differ_in_one_bit() {
    let pairs: Vec<_> = Mnemonic::ALL.iter().filter_map(|it| Some((it, it.opposite()?))).collect();
    assert_eq!(pairs.len(), 8);
    for (one, other) in pairs {
        let opcode = |mnemonic: Mnemonic| mnemonic.opcode(super::Mode::Relative).unwrap();
        assert_eq!(opcode(*one) ^ opcode(other), 0x20);
    }
}

#[test]
fn a_vector_across_a_page_is_refused() {
    assert_eq!(assemble("jmp ($12FF)"), None);
}
