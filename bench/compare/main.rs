//! Measures forthcast against C on the programs in `bench/programs`: `cargo bench --bench compare`.
//! `docs/performance.md` gives the method.

mod c_compilers;
mod chart;
mod comparison;
mod compile_time;
mod markdown;
mod program;
mod tool;

use std::fs;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;

use c_compilers::COMPILERS;
use comparison::Comparison;
use program::Program;

const PAGE: &str = "docs/performance.md";
const CHART: &str = "docs/speed.svg";

/// Measure forthcast against the C twins of its benchmarks
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench compare --")]
struct Arguments {
    /// Only the programs whose names hold one of these
    #[arg(conflicts_with = "write")]
    names: Vec<String>,
    /// Rewrite the tables in docs/performance.md, and the chart
    #[arg(long)]
    write: bool,
    /// Cargo passes this under `cargo bench`, but not under `cargo test --all-targets`.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    let programs = Program::find(&arguments.names)?;
    let tools = COMPILERS.iter().map(|compiler| &compiler.tool);
    tool::require(tools.chain([&compile_time::GNU_TIME]))?;

    let comparisons = Comparison::measure_all(&programs)?;
    let each = comparisons.iter().map(Comparison::section);
    let sections = [
        ("means", comparison::means(&comparisons)),
        ("programs", each.collect::<Vec<_>>().join("\n")),
        ("compile time", compile_time::table(&programs)?),
    ];
    for (_, text) in &sections {
        println!("{text}");
    }
    if arguments.write {
        let mut page = fs::read_to_string(PAGE).with_context(|| format!("cannot read {PAGE}"))?;
        for (name, text) in &sections {
            markdown::replace_section(&mut page, name, text).context(PAGE)?;
        }
        for (path, text) in [(PAGE, page), (CHART, chart::draw(&comparisons))] {
            fs::write(path, text).with_context(|| format!("cannot write {path}"))?;
        }
    }
    Ok(())
}
