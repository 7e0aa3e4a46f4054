//! The files that carry an image to a machine. Each format has a writer and a reader.

mod elf;
mod flat;
mod hex;
mod srec;
mod tap;

#[cfg(test)]
mod tests;

use std::fmt;

use serde::Deserialize;

use crate::{Image, Machine, Segment};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// Intel HEX.
    Hex,
    /// Raw bytes, from the start of ROM to the end of the image.
    Bin,
    /// Raw bytes, for the whole of ROM.
    Rom,
    /// Motorola S-records.
    Srec,
    /// An executable with symbols.
    Elf,
    /// A Spectrum tape that starts itself.
    Tap,
    /// A NextZXOS dot command.
    Dot,
}

impl Format {
    pub const ALL: [Format; 7] = [
        Format::Hex,
        Format::Bin,
        Format::Rom,
        Format::Srec,
        Format::Elf,
        Format::Tap,
        Format::Dot,
    ];

    /// Also the extension of its files.
    pub fn name(self) -> &'static str {
        match self {
            Format::Hex => "hex",
            Format::Bin => "bin",
            Format::Rom => "rom",
            Format::Srec => "srec",
            Format::Elf => "elf",
            Format::Tap => "tap",
            Format::Dot => "dot",
        }
    }

    pub fn named(name: &str) -> Option<Format> {
        Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// Packs `image`, under the name `title` if the format has a place for one.
    pub fn write(self, image: &Image, machine: &Machine, title: &str) -> Result<Vec<u8>, Error> {
        match self {
            Format::Hex => hex::write(image, machine),
            Format::Bin | Format::Dot => flat::write(image, machine.home()),
            Format::Rom => flat::write_whole(image, machine.home()),
            Format::Srec => Ok(srec::write(image, title)),
            Format::Elf => elf::write(image, machine),
            Format::Tap => tap::write(image, machine, title),
        }
    }

    pub fn read(self, file: &[u8], machine: &Machine) -> Result<Image, Error> {
        match self {
            Format::Hex => hex::read(file),
            Format::Bin | Format::Rom | Format::Dot => flat::read(file, machine.home()),
            Format::Srec => srec::read(file),
            Format::Elf => elf::read(file, machine),
            Format::Tap => tap::read(file),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What is wrong with a file or an image, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    place: Place,
    cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Whole,
    /// Counted from 1.
    Line(usize),
    Offset(usize),
}

impl Place {
    fn error(self, cause: impl ToString) -> Error {
        Error { place: self, cause: cause.to_string() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.place {
            Place::Whole => f.write_str(&self.cause),
            Place::Line(line) => write!(f, "line {line}: {}", self.cause),
            Place::Offset(offset) => write!(f, "offset {offset}: {}", self.cause),
        }
    }
}

impl std::error::Error for Error {}

/// The runs of bytes that a reader finds, in any order.
#[derive(Default)]
struct Pieces(Vec<(Segment, Place)>);

impl Pieces {
    fn add(&mut self, address: u32, bytes: &[u8], place: Place) {
        if !bytes.is_empty() {
            self.0.push((Segment { address, bytes: bytes.to_vec() }, place));
        }
    }

    /// Sorts them, and joins those that touch. Without an `entry`, the image starts at its start.
    fn into_image(mut self, entry: Option<u32>) -> Result<Image, Error> {
        self.0.sort_by_key(|(piece, _)| piece.address);
        let mut segments: Vec<Segment> = Vec::new();
        let mut end = 0;
        for (piece, place) in self.0 {
            let start = u64::from(piece.address);
            if start < end {
                return Err(place.error(format!("the data at ${start:04X} is given twice")));
            }
            let touches = start == end;
            end = start + piece.bytes.len() as u64;
            match segments.last_mut() {
                _ if end > 1 << 32 => return Err(place.error("the data runs past $FFFFFFFF")),
                Some(last) if touches => last.bytes.extend(piece.bytes),
                _ => segments.push(piece),
            }
        }
        let first = segments.first().ok_or_else(|| Place::Whole.error("there is no data in it"))?;
        Ok(Image { entry: entry.unwrap_or(first.address), segments, symbols: Vec::new() })
    }
}

/// The lines of a text format that are not blank, without the white space round them.
fn lines(file: &[u8]) -> impl Iterator<Item = (Place, &[u8])> {
    let lines = file.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    (1..).map(Place::Line).zip(lines).filter(|(_, line)| !line.is_empty())
}

const RECORD_BYTES: u32 = 16;

/// The image in runs for the records of a text format. None crosses a multiple of 64 KB.
fn records(image: &Image) -> impl Iterator<Item = (u32, &[u8])> {
    image.segments.iter().flat_map(|segment| {
        let (mut address, mut rest) = (segment.address, &segment.bytes[..]);
        std::iter::from_fn(move || {
            let length = rest.len().min((RECORD_BYTES - address % RECORD_BYTES) as usize);
            let record = (address, rest.split_off(..length).filter(|bytes| !bytes.is_empty())?);
            address = address.wrapping_add(length as u32);
            Some(record)
        })
    })
}
