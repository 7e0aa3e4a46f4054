//! Running a program on the host, which is the reference for compiled code.

use super::loader_for;

fn run_on(machine: &str, source: &str, keys: &str) -> (String, u8) {
    let mut loader = loader_for(machine);
    loader.load_text("main.fs", source).unwrap();
    let (output, status) = loader.run("MAIN", keys.as_bytes()).unwrap();
    (String::from_utf8(output).unwrap(), status)
}

fn run(body: &str, keys: &str) -> (String, u8) {
    run_on("z80", &format!(": MAIN {body} ;"), keys)
}

/// The expected text is Gforth's.
#[test]
fn numbers_are_printed() {
    for (body, expected) in [
        ("0 . -45 . 45 U. HEX 255 . -255 .", "0 -45 45 FF -FF "),
        ("7 3 .R -7 3 .R 1234 2 .R 0 2 U.R", "  7 -71234 0"),
        ("-100000. D. 100000. 8 D.R -100000. 8 D.R", "-100000   100000 -100000"),
        ("255 HEX. HEX 16 DEC. 16 .", "$FF 16 10 "),
        ("1 -2 .S", "<2> 1 -2 "),
        ("12. <# # 7 . # #> TYPE", "7 12"),
        ("-3 SPACES 2 SPACES .\" x\" .\" \" CR", "  x\n"),
    ] {
        assert_eq!(run(body, ""), (expected.to_owned(), 0), "{body}");
    }
}

#[test]
fn cells_have_the_size_and_byte_order_of_the_target() {
    let source = "VARIABLE V  : MAIN  -1 U.  -1 1 RSHIFT 1+ .  $1234 V !  V C@ . ;";
    assert_eq!(run_on("6502", source, "").0, "65535 -32768 52 ");
    assert_eq!(run_on("68000", source, "").0, "4294967295 -2147483648 0 ");
}

#[test]
fn each_way_out_has_its_status() {
    for (body, output, status) in [
        ("1 . BYE 2 .", "1 ", 0),
        ("1 . KEY 2 .", "1 ", 0),
        ("0 THROW 1 . ABORT 2 .", "1 ", 1),
        ("-1 THROW", "", 1),
        ("TRUE ABORT\" too hot\"", "too hot\n", 1),
        ("[: TRUE ABORT\" passed on\" ;] CATCH THROW", "passed on\n", 1),
        ("-77 THROW", "exception -77\n", 1),
    ] {
        assert_eq!(run(body, ""), (output.to_owned(), status), "{body}");
    }
}

#[test]
fn accept_echoes_and_edits() {
    let line = "PAD PAD 3 ACCEPT '[' EMIT TYPE ']' EMIT";
    assert_eq!(run(line, "\x7Fab\x08cde\r").0, "ab\x08 \x08cd [acd]");
    assert_eq!(run(line, "\n").0, " []");
}

#[test]
fn boards_move_the_cursor_in_ansi_whatever_the_base() {
    assert_eq!(run("HEX PAGE 11 0 AT-XY", "").0, "\x1B[2J\x1B[H\x1B[1;12H");
}

#[test]
fn a_run_changes_nothing() {
    let mut loader = loader_for("z80");
    loader.load_text("main.fs", "VARIABLE V  9  : MAIN  1 V +!  V ?  DEPTH .  HEX 5 ;").unwrap();
    for _ in 0..2 {
        assert_eq!(loader.run("MAIN", b"").unwrap(), (b"1 0 ".to_vec(), 0));
    }
}

#[test]
fn a_run_cannot_catch_what_a_target_would_not_notice() {
    let mut loader = loader_for("z80");
    loader.load_text("main.fs", ": MAIN  1 0 ['] / CATCH ;").unwrap();
    assert_eq!(loader.run("MAIN", b"").unwrap_err().message(), "division by zero");
}

#[test]
fn loading_goes_on_after_an_error_or_bye() {
    let mut loader = loader_for("z80");
    loader.load_text("one.fs", "1 2 : BROKEN IF S\" oops\" [ EVALUATE").unwrap_err();
    loader.load_text("two.fs", ": MAIN 1 . ;  BYE  : MAIN 2 . ;").unwrap();
    assert_eq!(loader.run("MAIN", b"").unwrap().0, b"1 ");
}
