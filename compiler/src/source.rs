//! Source files, and places in them.

use std::borrow::Cow;

use crate::index::{IdVec, define_id};

define_id!(FileId);

/// A range of bytes in a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

/// Every file that has been read, the library's included.
#[derive(Debug, Default)]
pub struct Sources {
    files: IdVec<FileId, File>,
}

#[derive(Debug)]
struct File {
    name: String,
    text: Cow<'static, str>,
    line_starts: Vec<u32>,
    is_library: bool,
}

impl Sources {
    /// Adds a file whose lines end in a lone line feed, as those from [`decode`] do.
    pub(crate) fn add(&mut self, name: &str, text: Cow<'static, str>, is_library: bool) -> FileId {
        let after_breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        self.files.push(File { name: name.to_owned(), text, line_starts, is_library })
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.files[file].name
    }

    pub fn is_library(&self, file: FileId) -> bool {
        self.files[file].is_library
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file].text
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line(&self, span: Span) -> u32 {
        self.files[span.file].line_starts.partition_point(|&start| start <= span.start) as u32
    }

    /// The text of that line, without its line end.
    pub fn line_text(&self, span: Span) -> &str {
        let file = &self.files[span.file];
        let start = file.line_starts[self.line(span) as usize - 1];
        file.text[start as usize..].split('\n').next().unwrap_or_default()
    }

    /// The bytes of `span`, widened to whole characters.
    pub(crate) fn range(&self, span: Span) -> std::ops::Range<usize> {
        let text = self.text(span.file);
        text.floor_char_boundary(span.start as usize)..text.ceil_char_boundary(span.end as usize)
    }

    pub(crate) fn spanned(&self, span: Span) -> &str {
        &self.text(span.file)[self.range(span)]
    }
}

/// The text of a file as an editor saved it. It is UTF-16 if a byte-order mark says so, else
/// UTF-8 if it can be, else Latin-1. It ends at a control-Z, and its line ends become line feeds.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let wide = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    let mut text = match bytes {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            let rest = rest.split(|&byte| byte == END_OF_FILE as u8).next().unwrap_or_default();
            let latin = |_| rest.iter().copied().map(char::from).collect();
            str::from_utf8(rest).map_or_else(latin, str::to_owned)
        }
    };
    text.truncate(text.find(END_OF_FILE).unwrap_or(text.len()));
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

const END_OF_FILE: char = '\x1A';

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let saved: [&[u8]; 7] = [
            b"\xC2\xA3\nA",
            b"\xEF\xBB\xBF\xC2\xA3\r\nA",
            b"\xC2\xA3\rA",
            b"\xA3\nA",
            b"\xC2\xA3\nA\x1A\xFF\0",
            b"\xFF\xFE\xA3\0\r\0\n\0A\0",
            b"\xFE\xFF\0\xA3\0\n\0A\0\x1A\0B",
        ];
        for bytes in saved {
            assert_eq!(decode(bytes), "£\nA", "{bytes:?}");
        }
    }

    #[test]
    fn spans_know_their_lines() {
        let mut sources = Sources::default();
        let file = sources.add("main.fs", "one\n\nthree\n".into(), false);
        let lines = [0, 3, 4, 5, 11].map(|start| {
            let span = Span { file, start, end: start };
            (sources.line(span), sources.line_text(span))
        });
        assert_eq!(lines, [(1, "one"), (1, "one"), (2, ""), (3, "three"), (4, "")]);
    }
}
