//! What bad programs are told.

use crate::freeze::freeze;
use crate::program::World;

use super::loader_for;

fn error_on(machine: &str, source: &str) -> Option<String> {
    let mut loader = loader_for(machine);
    let loaded = loader.load_text("main.fs", source);
    let error = loaded.and_then(|()| freeze(&loader, "MAIN", World::Closed, &[])).err()?;
    Some(error.render(loader.sources(), false))
}

fn errors(sources: &[&str]) -> String {
    let error = |source: &&str| error_on("68000", source).unwrap_or_else(|| panic!("{source}"));
    sources.iter().map(error).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn names() {
    insta::assert_snapshot!(errors(&[
        ": SQUARE DUP * ;\n: MAIN 3 SQAURE . ;",
        ": DOWN 1- DOWN ;",
        ": ONE 1 .\n: TWO 2 . ;",
        "VOCABULARY V  ALSO V DEFINITIONS  : W ;  PREVIOUS  W",
        ": MAIN .\"hello\" ;",
        "FVARIABLE X",
        "S\" 1 qqq\" EVALUATE",
        "VARIABLE\nX",
        "5 CONSTANT FIVE\n6 TO FIVE",
        ": HELLO 1 . ;",
        "INCLUDE gone.fs",
    ]));
}

#[test]
fn structure() {
    insta::assert_snapshot!(errors(&[
        ": MAIN KEY IF\n   1 . ;",
        ": MAIN 9 0 DO KEY IF LOOP THEN ;",
        ": MAIN ELSE ;",
        ": MAIN BEGIN REPEAT ;",
        ": MAIN LEAVE ;",
        ": MAIN CASE 1 OF ENDCASE ;",
        ": MAIN 1 .",
        "9 0 DO",
        "( no end\n: MAIN ;",
        "0 [IF]\n: MAIN ;",
    ]));
}

#[test]
fn faults() {
    insta::assert_snapshot!(errors(&[
        "DROP",
        ": RATIO / ;\n: SCALE 0 RATIO ;\n5 SCALE",
        "CREATE T 9 ALLOT  T 1+ @",
        "1 $4000 C!",
        "' DUP @",
        "DEFER LATER  LATER",
        ": FIRST 9 0 DO EXIT LOOP ;  FIRST",
        ": CHECK 9 > ABORT\" too large\" ;  10 CHECK",
        "42 THROW",
        ": MAIN KEY . ;  MAIN",
    ]));
}

#[test]
fn limits() {
    insta::assert_snapshot!(errors(&[
        ": SPIN BEGIN [: BEGIN HERE DROP AGAIN ;] CATCH AGAIN ;\nSPIN",
        ": DEEP RECURSE 1 ;\nDEEP",
        ": HEAP BEGIN 1 AGAIN ;\nHEAP",
        ": E S\" E\" EVALUATE ;\nE",
        "CREATE HUGE 2000000 ALLOT\nCREATE MORE 2000000 ALLOT",
        &format!(": MAIN {};", "KEY IF ".repeat(5000)),
        &"1 DROP ".repeat(10_000),
    ]));
}

#[test]
fn freezing() {
    insta::assert_snapshot!(errors(&[
        ": ASK PAD 9 ACCEPT PAD SWAP EVALUATE ;\n: MAIN ASK ;",
        ": MAKE VARIABLE ;\nCREATE MENU ' MAKE ,\n: MAIN MENU @ EXECUTE ;",
        ": NEXT-NAME PARSE-NAME ;  ' NEXT-NAME 1+ DROP\n: MAIN ;",
        "PARSE-NAME text 2CONSTANT TITLE\n: MAIN TITLE TYPE ;",
        "CREATE T  S\" abc\" DROP T - ,\n: MAIN T @ . ;",
    ]));
}

/// Most of these programs are nonsense, and each must end in a message or in success.
#[test]
fn no_jumble_of_words_causes_a_panic() {
    let words = ": ; :NONAME [ ] X Y MAIN 0 1 -1 3 999 -9 IF ELSE THEN BEGIN WHILE CASE OF ENDOF \
        ENDCASE DO ?DO LEAVE EXIT CS-ROLL CS-PICK CREATE DOES> VARIABLE CONSTANT VALUE TO DEFER \
        MARKER FORGET SYNONYM IMMEDIATE ' POSTPONE LITERAL COMPILE, EXECUTE CATCH THROW HERE ALLOT \
        , C, @ ! C@ C! MOVE FILL + - AND U< DUP SWAP >R R> PAD S\" \" EVALUATE WORD PARSE SOURCE \
        REFILL { } [: ;] ALLOCATE FREE RESIZE SP@ SP! SET-ORDER WORDLIST LATESTXT \
        >BODY SEE é 世 \n";
    let words: Vec<&str> = words.split(' ').collect();
    let mut seed = 1u32;
    let mut next_word = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        words[(seed >> 8) as usize % words.len()]
    };
    let mut frozen = 0;
    for machine in ["z80", "68000"].repeat(20) {
        let mut loader = loader_for(machine);
        for _ in 0..100 {
            let jumble = [(); 5].map(|()| next_word()).join(" ");
            let opening = ["", ": X", "CREATE Y"][jumble.len() % 3];
            let source = format!("HERE 1 HERE 2 {opening} {jumble} : MAIN X Y ;");
            let loaded = loader.load_text("main.fs", &source);
            match loaded.and_then(|()| freeze(&loader, "MAIN", World::Closed, &[])) {
                Ok(_) => frozen += 1,
                Err(error) => assert!(error.render(loader.sources(), true).contains("error")),
            }
        }
    }
    assert!(frozen > 0);
}
