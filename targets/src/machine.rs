//! Machine descriptions, read from the TOML files in `machines/`.

use serde::Deserialize;

use crate::container::Format;
use crate::{Cpu, Image};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Machine {
    pub name: String,
    pub description: String,
    pub cpu: Cpu,
    pub clock_hz: u32,
    pub system: System,
    /// The files that an image can be packed into. The first is the default.
    pub containers: Vec<Format>,
    /// Where code and constant data go. Without it, the whole image is loaded into `ram`.
    pub rom: Option<Region>,
    pub ram: Region,
    /// The part of the 6502's zero page that the program may use.
    pub zero_page: Option<Region>,
    pub stacks: Stacks,
    /// Registers that belong to the machine's ROM, by their assembly names.
    #[serde(default)]
    pub reserved_registers: Vec<String>,
    /// Routines that every image holds. The first starts the image and runs into the program.
    pub startup: Vec<String>,
    /// Files of the Forth library that give this machine its console and its way out.
    pub words: Vec<String>,
}

/// What surrounds the CPU and its memory: the devices, and whatever starts a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", tag = "kind")]
pub enum System {
    /// Starts from reset. Three registers from `console` on end the run, carry characters and
    /// tell whether one is waiting; on a Z80 they are ports.
    Board { console: u32 },
    /// Sinclair BASIC calls the program with `USR`.
    Spectrum,
    /// NextZXOS runs the program as a dot command.
    DotCommand,
}

/// The addresses from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Region {
    pub first: u32,
    pub last: u32,
}

impl Region {
    pub fn end(self) -> u32 {
        self.last + 1
    }

    pub fn size(self) -> u32 {
        self.end() - self.first
    }

    pub fn contains(self, address: u32) -> bool {
        (self.first..=self.last).contains(&address)
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Stacks {
    /// Bytes kept at the top of `ram` for the CPU's own stack; 0 where that lies elsewhere.
    pub call_bytes: u32,
    /// The size of each Forth stack that a program needs in memory.
    pub memory_cells: u32,
}

const BUILT_IN: [&str; 5] = [
    include_str!("../machines/z80.toml"),
    include_str!("../machines/6502.toml"),
    include_str!("../machines/68000.toml"),
    include_str!("../machines/zx48.toml"),
    include_str!("../machines/next.toml"),
];

impl Machine {
    /// The built-in machines, in the order in which they claim a file extension.
    pub fn all() -> impl Iterator<Item = Machine> {
        BUILT_IN.iter().map(|text| toml::from_str(text).expect("built-in descriptions are valid"))
    }

    /// Where an image lies.
    pub fn home(&self) -> Region {
        self.rom.unwrap_or(self.ram)
    }

    /// The highest address that the Spectrum's BASIC may use while `image` runs.
    pub fn ramtop_for(&self, image: &Image) -> u32 {
        let starts = image.segments.iter().map(|segment| segment.address);
        starts.fold(self.ram.first, u32::min).saturating_sub(1)
    }

    pub fn named(name: &str) -> Option<Machine> {
        Machine::all().find(|machine| machine.name.eq_ignore_ascii_case(name))
    }
}
