//! Tells where in the Forth source the emulator met a fault.

use forthcast_compiler::Build;
use forthcast_emulator::{Cause, Fault};
use forthcast_targets::Image;

const MOST_CALLERS: usize = 8;

pub fn describe(fault: &Fault, cycles: u64, image: &Image, build: Option<&Build>) -> String {
    let addresses = [fault.pc].into_iter().chain(fault.callers.iter().copied());
    let mut places: Vec<String> = addresses.filter_map(|at| place_of(at, image, build)).collect();
    places.dedup();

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

/// The word and source line at `address`, or failing that the symbol.
fn place_of(address: u32, image: &Image, build: Option<&Build>) -> Option<String> {
    if let Some(location) = build.and_then(|build| build.locate(address)) {
        return Some(format!("{} at {}:{}", location.word, location.file, location.line));
    }
    let mut symbols = image.symbols.iter();
    let symbol = symbols.find(|symbol| address.wrapping_sub(symbol.address) < symbol.size)?;
    Some(symbol.name.clone())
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
