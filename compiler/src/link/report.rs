//! What the linker tells people: the listing, the map, and what to do when a program is too large.

use std::cmp::Reverse;
use std::fmt::Write;
use std::ops::Range;

use forthcast_targets::asm::{Instruction, Item, Symbols};
use forthcast_targets::{Image, ImageSymbol, Machine, SymbolKind};

use super::memory::Overflow;
use crate::diagnostic::Diagnostic;
use crate::ir::Site;
use crate::source::Sources;

/// One item of the image.
pub struct Listed {
    pub range: Range<u32>,
    pub site: Option<Site>,
    text: String,
    cycles: Option<u32>,
    is_label: bool,
}

impl Listed {
    pub fn new<I: Instruction>(
        item: &Item<I>,
        range: Range<u32>,
        site: Option<Site>,
        symbols: &Symbols,
    ) -> Listed {
        let cycles = if let Item::Instruction(it) = item { Some(it.cycles()) } else { None };
        Listed {
            range,
            site,
            text: item.print(symbols),
            cycles,
            is_label: matches!(item, Item::Label(_)),
        }
    }
}

/// Each instruction with its address, bytes and cycles, under the source line that it came from.
pub fn listing(listed: &[Listed], image: &Image, sources: &Sources) -> String {
    const SHOWN_BYTES: usize = 6;
    let mut text = String::new();
    let mut last_line = None;
    for item in listed {
        if item.is_label {
            let gap = if item.text.starts_with('.') || text.is_empty() { "" } else { "\n" };
            _ = writeln!(text, "{gap}{}", item.text);
            continue;
        }
        if let Some(Site { span, in_library: false, .. }) = item.site {
            let line = sources.line(span);
            if last_line.replace((span.file, line)) != Some((span.file, line)) {
                let source: String = sources.line_text(span).trim().chars().take(120).collect();
                _ = writeln!(text, "; {}:{line}  {source}", sources.name(span.file));
            }
        }
        let segment = image.segments.iter().rfind(|segment| segment.address <= item.range.start);
        let bytes =
            segment.map_or(&[][..], |it| &it.bytes[(item.range.start - it.address) as usize..]);
        let bytes = bytes.iter().take(item.range.len().min(SHOWN_BYTES));
        let bytes: String = bytes.map(|byte| format!("{byte:02X}")).collect();
        if !bytes.is_empty() {
            let cycles = item.cycles.map(|cycles| cycles.to_string()).unwrap_or_default();
            _ = writeln!(text, "  {:04X}  {bytes:12} {cycles:>3}  {}", item.range.start, item.text);
        }
    }
    text
}

pub fn map(image: &Image) -> String {
    let mut text = String::from("address   bytes  kind  name\n");
    for ImageSymbol { name, address, size, kind } in &image.symbols {
        let kind = if *kind == SymbolKind::Code { "code" } else { "data" };
        _ = writeln!(text, "{:7} {size:7}  {kind}  {name}", format!("{address:04X}"));
    }
    text + &format!("\n{} bytes in the image\n", image.size())
}

pub fn too_large(machine: &Machine, overflow: Overflow, mut parts: Vec<ImageSymbol>) -> Diagnostic {
    let Overflow { memory, bytes } = overflow;
    parts.sort_by_key(|part| Reverse(part.size));
    let largest =
        parts.iter().take(5).map(|part| format!("\n{:7} bytes  {}", part.size, part.name));
    let has_code = memory == "ROM" || machine.rom.is_none();
    Diagnostic::error(format!(
        "the program is {bytes} bytes too large for the {memory} of `{}`",
        machine.name
    ))
    .note(format!("the largest parts are{}", largest.collect::<String>()))
    .help(if has_code {
        "make these smaller, or build with `-O size`"
    } else {
        "make these smaller"
    })
}
