//! Tells where in the Forth source the emulator met a fault.

use forthcast_compiler::{Build, Location};
use forthcast_emulator::{Cause, Fault};
use forthcast_targets::{Image, ImageSymbol};

const MOST_CALLERS: usize = 8;

pub fn describe(fault: &Fault, cycles: u64, image: &Image, build: Option<&Build>) -> String {
    let places = places(fault, image, build);
    let mut lines = vec![fault.cause.to_string()];
    if let Some((innermost, callers)) = places.split_first() {
        lines.push(format!(" --> in {innermost}"));
        let callers = callers.iter().take(MOST_CALLERS);
        lines.extend(callers.map(|caller| format!("  = note: called from {caller}")));
    }
    lines.push(format!("  = note: PC is ${:04X}, after {cycles} cycles", fault.pc));
    lines.extend(help_for(&fault.cause).map(|help| format!("  = help: {help}")));
    lines.join("\n")
}

/// The calls that led to the fault, innermost first. Code that has no source line, such as a
/// run-time routine, is named by its symbol, and only until the program's own words are reached.
fn places(fault: &Fault, image: &Image, build: Option<&Build>) -> Vec<String> {
    let mut places = Vec::new();
    let mut reached_source = false;
    for &address in [&fault.pc].into_iter().chain(&fault.callers) {
        if let Some(Location { word, file, line }) = build.and_then(|it| it.locate(address)) {
            places.push(format!("{word} at {file}:{line}"));
            reached_source = true;
        } else if !reached_source {
            let holds = |symbol: &&ImageSymbol| address.wrapping_sub(symbol.address) < symbol.size;
            places.extend(image.symbols.iter().find(holds).map(|symbol| symbol.name.clone()));
        }
    }
    places.dedup();
    places
}

fn help_for(cause: &Cause) -> Option<&'static str> {
    Some(match cause {
        Cause::CycleLimit(_) => "if the program needs longer, raise --max-cycles",
        Cause::CallStackOverflow => "look for recursion that is endless or very deep",
        Cause::MemoryStackOverflow(_) => "look for a loop that leaves items on a stack",
        Cause::OddAddress => "the 68000 keeps cells at even addresses: use ALIGN or ALIGNED",
        _ => return None,
    })
}
