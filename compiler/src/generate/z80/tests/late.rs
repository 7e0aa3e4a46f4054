//! Improves random runs of instructions, and checks that what is live comes out the same.

use super::*;
use crate::generate::late::Late;
use crate::ir::Site;
use crate::program::WordId;
use crate::source::{FileId, Span};

/// `R` and `S` stand for registers, `P` for a pair, and `N` for a number. Pushes and pops
/// nest, and a pointer is set before it is used.
const PHRASES: &str = "
    ld R,S | ld R,S | ld R,N | ld P,N | ld P,data+N | inc P | dec P | inc R | dec R | ex de,hl
    | ex de,hl | ex de,hl | ld e,l/ld d,h | ld l,e/ld h,d | ld b,h/ld c,l | ld l,c/ld h,b
    | add hl,P | or a/sbc hl,P | add a,R | cp R | and R | xor a | or a | cp N | adc a,N | srl R
    | rra | ld a,R/inc a/ld R,a | ld a,(data) | ld (data),a | ld P,(data) | ld (data+1),P
    | ld ixl,e | ld (data),P | ld (data),hl/inc P | ld P,(data) | ld hl,data+1/ld R,(hl)
    | ld hl,data/ld (hl),R | ld de,data/ld a,(de) | ld a,ixl | ld l,N/ld h,N | push P | push P
    | pop P | pop P | ex de,hl/pop hl | push de | ld a,R/dec a/push P/ld R,a
    | ld c,l/ld b,h/pop hl | dec b/jr nz,.skip/inc R/.skip: | jr c,.skip/ld R,N/.skip:
    | jr z,.skip/inc P/.skip: | jp m,.skip/ex de,hl/.skip:";

fn random_text(random: &mut Random) -> String {
    let phrases: Vec<&str> = PHRASES.split('|').collect();
    let mut text = "push bc\n".to_owned();
    let mut depth = 1;
    for at in 0..random.below(12) {
        let mut phrase = random.pick(&phrases).replace(".skip", &format!(".skip{at}"));
        if phrase.contains("pop") && depth == 0 {
            continue;
        }
        depth = depth + usize::from(phrase.contains("push")) - usize::from(phrase.contains("pop"));
        for name in ["R", "S"] {
            phrase = phrase.replace(name, random.pick(&["a", "a", "b", "c", "d", "e", "h", "l"]));
        }
        phrase = phrase.replace('P', random.pick(&["bc", "de", "hl"]));
        text += &phrase.replace('N', random.pick(&["0", "0", "1", "2", "255"])).replace('/', "\n");
        text += "\n";
    }
    text + &"pop iy\n".repeat(depth) + "jp done"
}

#[test]
fn improved_code_does_the_same() {
    let random = &mut Random(1);
    let board = Machine::named("z80").unwrap();
    let environment = &environment(Cpu::Z80, false);
    let generator = &Z80Generator::new(environment.clone());
    let late = Late { generator, environment, always_live: units::SP };
    let site = Site {
        word: WordId(0),
        span: Span { file: FileId(0), start: 0, end: 0 },
        in_library: false,
    };
    let mut improved = 0;
    for _ in 0..case_count() {
        let mut symbols = symbols();
        let text = format!("start: {}", random_text(random));
        let before = asm::parse::<Z80>(&text, &mut symbols).unwrap();
        let registers = value::REGISTERS.iter().filter(|_| random.below(4) == 0);
        let live = registers.fold(0, |units, info| units | info.units);
        let line = |item: &Item<Z80>| {
            let leaves = *item == before[before.len() - 1];
            let passes = Live::units(if leaves { live } else { 0 });
            Line { item: item.clone(), site, hot: false, passes, spoils: Live::default() }
        };
        let mut lines = before.iter().map(line).collect();
        late.improve(&mut lines, &mut Default::default());
        generator.finish(&mut lines);
        let after: Vec<_> = lines.into_iter().map(|line| line.item).collect();
        let size = |items: &[Item<Z80>]| items.iter().map(|item| item.size_at(0)).sum::<u32>();
        improved += usize::from(size(&after) + 1 < size(&before));

        let state = std::array::from_fn(|_| random.number() as u8);
        let listing = listing(&after, &symbols);
        let [wanted, got] = [before, after].map(|code| run(&board, code, symbols.clone(), state));
        assert!(agree(wanted.1, got.1, kept(live)), "{text}\nlive {live:b}, became\n{listing}");
    }
    assert!(improved > case_count() / 2);
}
