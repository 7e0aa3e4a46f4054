//! Runs random code before and after the late passes, and compares what is live at its end.

use forthcast_targets::asm::{self, Item};
use forthcast_targets::mos6502::{Instruction, unit};

use super::bench::{END, generator, run, symbols};
use super::places::{AREAS, Case};
use crate::generate::generator::Generator;
use crate::generate::late::{Late, Line, Live};
use crate::ir::Site;
use crate::program::WordId;
use crate::source::{FileId, Span};

/// Phrases such as steps are made of. `M` is a byte of memory, `S` any source, `D` any destination.
const PHRASES: [&str; 33] = [
    "lda S/sta D",
    "lda S/sta M",
    "lda S/sta M/lda S/sta M",
    "clc/lda S/adc S/sta M/lda S/adc S/sta M",
    "sec/lda S/sbc S/sta D",
    "lda S/eor S/sta M",
    "lda S/and S/sta M",
    "lda S/ora S/sta D",
    "lda S/asl a/sta M/lda S/rol a/sta M",
    "lda S/sta M/lsr M/ror a",
    "lda S/clc/adc #1/tay/sty M",
    "clc/lda S/adc #255/sta M",
    "ldx M/inx/stx M",
    "clc/lda frame+2/adc S/sta frame+2/lda frame+3/adc #0/sta frame+3",
    "clc/lda frame+2/adc S/sta D/lda frame+3/adc #255/sta frame+3",
    "lda #5/sta variable+3/lda variable+2/sta frame+6/lda variable+3/sta frame+7",
    "inc frame/lda frame/bne L",
    "ldy #0/lda (frame+6),y/eor S/sta (frame+6),y/inc frame+6/bne L/inc frame+7",
    "ldy #0/lda (frame+6),y/sta M/inc frame+6/lda frame+6/cmp S/bne L",
    "ldy #0/lda (frame+6),y/sta M",
    "ldy #1/lda S/sta (frame+6),y",
    "lda S/tax",
    "lda S/tay",
    "txa/sta D",
    "tya/adc S/sta M",
    "ldx #0/stx M",
    "sty M",
    "lda S/cmp S/bcc L/inc M",
    "lda S/cmp #0/beq L/dec M",
    "txa/cmp S/bmi L",
    "lda S/bne L/lda #1/sta M/jmp L",
    "inc M/bne L/inc M",
    "lda S/pha/lda S/sta M/pla/sta M",
];

fn operand(case: &mut Case, kind: &str) -> String {
    let choices = match kind {
        "M" => 7,
        "D" => 9,
        _ => 13,
    };
    match case.below(choices) {
        0..=5 => format!("frame+{}", case.below(5)),
        6 => format!("variable+{}", case.below(2)),
        7 => "data,x".into(),
        8 => "(frame+6),y".into(),
        _ => format!("#{}", case.pick(&[0, 0, 1, 0x80, 0xFF])),
    }
}

/// A loop of three rounds, with forward branches inside it.
fn program(case: &mut Case) -> String {
    let mut text = String::from("start: lda #3\nsta frame+8\nlda #5\nsta frame+7\n");
    let count = 2 + case.below(9);
    let head = case.below(2 * count);
    for at in 0..count {
        let label = format!(".l{}", (at + case.below(2)).min(count - 1));
        text += if at == head { ".head:\n" } else { "" };
        for line in case.pick(&PHRASES).split('/') {
            text += &match line.split_once(' ') {
                Some((name, "L")) => format!("{name} {label}\n"),
                Some((name, kind @ ("M" | "S" | "D"))) => {
                    format!("{name} {}\n", operand(case, kind))
                }
                _ => format!("{line}\n"),
            };
        }
        text += &format!(".l{at}:\n");
    }
    text + if head < count { "dec frame+8\nbne .head\nrts" } else { "rts" }
}

#[test]
fn late_passes_keep_the_meaning() {
    let generators = [false, true].map(generator);
    let span = Span { file: FileId(0), start: 0, end: 0 };
    let site = Site { word: WordId(0), span, in_library: false };
    let (mut bytes_before, mut bytes_after) = (0, 0);
    for seed in 0..3000 {
        let (mut case, mut symbols) = (Case::new(seed), symbols());
        let (text, generator) = (program(&mut case), &generators[seed as usize % 2]);
        let passes =
            Live { units: case.below(8).into(), frame: (case.below(32) & case.below(32)).into() };
        let line = |item: Item<Instruction>| {
            let returns = item == Item::Instruction(asm::Instruction::ret());
            let passes = if returns { passes } else { Live::default() };
            Line { item, site, hot: seed % 2 == 0, passes, spoils: Live::default() }
        };
        let before: Vec<_> =
            asm::parse(&text, &mut symbols).unwrap().into_iter().map(line).collect();
        let mut after = before.clone();
        let always_live = unit::STACK | unit::DECIMAL | unit::INTERRUPT;
        Late { generator, environment: &generator.environment, always_live }
            .improve(&mut after, &mut symbols);
        generator.finish(&mut after);

        let [(expected, old), (found, new)] = [&before, &after].map(|lines| {
            let mut items = asm::parse(&format!("jsr start\njmp {END}"), &mut symbols).unwrap();
            items.extend(lines.iter().map(|line| line.item.clone()));
            let (mut state, _) = run(&mut items, &mut symbols, &case.before);
            (0..3).filter(|at| passes.units >> at & 1 == 0).for_each(|at| state.registers[at] = 0);
            let dead = (0..9).filter(|at| passes.frame >> at & 1 == 0);
            dead.for_each(|at| state.memory[AREAS[0].1 as usize + at] = 0);
            state.memory[0x100..0x200].fill(0);
            (state, items.iter().map(|item| item.size_at(0)).sum::<u32>())
        });
        let listing =
            || after.iter().map(|line| line.item.print(&symbols) + "\n").collect::<String>();
        assert!(found == expected, "with {passes:?}\n{text}\nbecame\n{}", listing());
        (bytes_before, bytes_after) = (bytes_before + old, bytes_after + new);
    }
    assert!(bytes_after < bytes_before);
}
