//! Finding and reading included files.

use std::fs::File;

use crate::load::Loader;
use forthcast_targets::Machine;

/// Loads `main.fs` with `extra` as an include folder, and gives what it prints or the error.
fn load(files: &[(&str, &str)]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for (name, text) in files {
        std::fs::create_dir_all(path(name).parent().unwrap()).unwrap();
        std::fs::write(path(name), text).unwrap();
    }
    let console = Box::new(File::create(path("console")).unwrap());
    let machine = Machine::named("z80").unwrap();
    let mut loader = Loader::new(&machine, vec![path("extra")], console).unwrap();
    match loader.load_file(&path("main.fs")) {
        Ok(()) => Ok(std::fs::read_to_string(path("console")).unwrap()),
        Err(error) => Err(error.render(loader.sources(), false)),
    }
}

#[test]
fn a_file_is_sought_beside_its_includer_first() {
    let files = [
        ("main.fs", "INCLUDE lib/a.fs  INCLUDE b.fs  .( end)"),
        ("lib/a.fs", "S\" INCLUDE ./b.fs\" EVALUATE"),
        ("lib/b.fs", ".( beside )"),
        ("extra/b.fs", ".( extra )"),
    ];
    assert_eq!(load(&files).unwrap(), "beside extra end");
}

#[test]
fn require_reads_a_file_once_until_it_is_forgotten() {
    let main = "MARKER M  REQUIRE a.fs  REQUIRE lib/../a.fs  INCLUDE a.fs  M  REQUIRE a.fs";
    assert_eq!(load(&[("main.fs", main), ("a.fs", ".( a)"), ("lib/b.fs", "")]).unwrap(), "aaa");
}

#[test]
fn a_caught_error_closes_the_files_that_it_leaves() {
    let main = "S\" a.fs\" ' INCLUDED CATCH . .( on)";
    assert_eq!(load(&[("main.fs", main), ("a.fs", "oops\n.( off)")]).unwrap(), "-13 on");
}

#[test]
fn an_error_names_the_file_that_included_it() {
    let error = load(&[("main.fs", "\nINCLUDE a.fs"), ("a.fs", "\r\r\toops")]).unwrap_err();
    assert!(error.contains("a.fs:3:2") && error.contains("main.fs:2"), "{error}");
}

#[test]
fn a_file_cannot_include_itself_for_ever() {
    let error = load(&[("main.fs", "INCLUDE main.fs")]).unwrap_err();
    assert!(error.contains("nested more than 64 deep"), "{error}");
}

#[test]
fn see_shows_the_source() {
    let main = "1 DROP\n: TWO\n   1 1 + ;\nSEE TWO SEE DUP";
    assert_eq!(load(&[("main.fs", main)]).unwrap(), ": TWO\n   1 1 + ;\nDUP is a primitive\n");
}

#[test]
fn dump_shows_bytes_and_characters() {
    let dump = load(&[("main.fs", "CREATE D 'A' C, 7 C,  D 2 DUMP")]).unwrap();
    assert_eq!(&dump[4..], format!(": 41 07{}A.\n", " ".repeat(44)));
}
