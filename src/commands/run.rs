//! `forthcast run`: runs an image on the emulator, after compiling it if need be.

use std::fs;
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use forthcast_compiler::Build;
use forthcast_emulator::{Ending, Limits, Outcome};
use forthcast_targets::container::Format;
use forthcast_targets::{Image, Machine};

use super::build;
use crate::arguments::format_of;
use crate::console::{Pipes, Terminal};
use crate::{fault, message, output};

/// Without a terminal there may be nobody to stop an endless loop.
const PIPED_CYCLE_LIMIT: u64 = 10_000_000_000;

const FAULT_STATUS: u8 = 2;
/// What a shell reports for a command that control-C has stopped.
const INTERRUPTED_STATUS: u8 = 130;

#[derive(Args)]
#[command(mut_arg("files", |files| files.help("Forth source files, or one image")))]
pub struct Arguments {
    #[command(flatten)]
    build: build::Arguments,

    /// Stop with a fault after this many cycles [default: 10000000000, or none at a terminal]
    #[arg(long, value_name = "N")]
    max_cycles: Option<u64>,

    /// Write the cycles taken and the size of the image, as JSON
    #[arg(long, value_name = "FILE")]
    stats: Option<PathBuf>,
}

/// Gives the exit status.
pub fn execute(arguments: &Arguments) -> Result<u8> {
    if let Some((path, format)) = arguments.image_file() {
        let machine = arguments.build.sources.machine(Some(format))?;
        let image = arguments.read_image(path, format, &machine)?;
        let context = || format!("cannot run {} on {}", path.display(), machine.name);
        return arguments.run(&machine, &image, None).with_context(context);
    }
    let (machine, format) = arguments.build.target()?;
    let image = arguments.build.products.output.as_deref().map(|path| (path, format));
    let build = arguments.build.compile(&machine, image, arguments.stats.as_deref())?;
    arguments.run(&machine, &build.image, Some(&build))
}

impl Arguments {
    /// A lone file is an image if its extension says so. If it has none, `--format` can.
    fn image_file(&self) -> Option<(&Path, Format)> {
        let [path] = &self.build.sources.files[..] else { return None };
        let is_image = format_of(path).is_some() || path.extension().is_none();
        let format = self.build.products.format.or(format_of(path));
        Some((path, format.filter(|_| is_image)?))
    }

    fn read_image(&self, path: &Path, format: Format, machine: &Machine) -> Result<Image> {
        let products = &self.build.products;
        ensure!(
            products.output.is_none() && products.listing.is_none() && products.map.is_none(),
            "-o, --listing and --map need Forth source, but {} is an image",
            path.display()
        );
        output::check_distinct(self.stats.as_deref().as_slice(), &self.build.sources.files)?;
        let file = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        format.read(&file, machine).with_context(|| path.display().to_string())
    }

    fn run(&self, machine: &Machine, image: &Image, build: Option<&Build>) -> Result<u8> {
        let interactive = io::stdin().is_terminal();
        let limits = Limits {
            cycles: self.max_cycles.or((!interactive).then_some(PIPED_CYCLE_LIMIT)),
            guards: build.map(|build| build.guards.clone()).unwrap_or_default(),
            stack: build.and_then(|build| build.stack_limit),
        };
        let Outcome { ending, cycles } = if interactive {
            let mut terminal = Terminal::open().context("cannot use the terminal")?;
            forthcast_emulator::run(machine, image, &limits, &mut terminal)?
        } else {
            forthcast_emulator::run(machine, image, &limits, &mut Pipes::open())?
        };

        let status = match ending {
            Ending::Exit(status) => status,
            Ending::Report(text) => {
                message::error(format_args!("the program ended with: {text}"));
                1
            }
            Ending::Fault(fault) => {
                message::error(fault::describe(&fault, cycles, image, build));
                FAULT_STATUS
            }
            Ending::Disconnected(error) => match error.kind() {
                ErrorKind::BrokenPipe => 0,
                ErrorKind::Interrupted => INTERRUPTED_STATUS,
                _ => return Err(error).context("the program's console failed"),
            },
        };
        if let Some(path) = &self.stats {
            let stats =
                serde_json::json!({ "cycles": cycles, "bytes": image.size(), "status": status });
            output::write_all(&[(path, format!("{stats}\n").into_bytes())])?;
        }
        Ok(status)
    }
}
