//! The time and memory that `forthcast build` takes.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::c_compilers::COMPILERS;
use crate::markdown;
use crate::program::Program;
use crate::tool::{self, FORTHCAST, Tool};

/// Reports the peak memory of a command.
pub const GNU_TIME: Tool = Tool { command: "time", debian_package: "time" };

const ROUNDS: usize = 3;
const LONG_PROGRAM_LINES: usize = 2000;
const PART: &str = include_str!("part.fs");

pub fn table(programs: &[Program]) -> Result<String> {
    let folder = TempDir::new()?;
    let (long, image) = (folder.path().join("long.fs"), folder.path().join("image.hex"));
    fs::write(&long, long_program())?;
    let mut sources: Vec<_> = programs.iter().map(|it| (it.name.clone(), it.file("fs"))).collect();
    sources.push((format!("{LONG_PROGRAM_LINES} lines"), long));

    let targets = COMPILERS.map(|compiler| compiler.target);
    let mut lines = vec![vec!["Program".to_string()]];
    for cpu in targets.map(str::to_uppercase) {
        lines[0].extend([format!("{cpu}: ms"), "MB".into()]);
    }
    for (name, source) in sources {
        let mut cells = vec![name.clone()];
        for target in targets {
            let (seconds, kilobytes) =
                measure(&source, target, &image).with_context(|| format!("{name} for {target}"))?;
            cells.extend([seconds * 1000.0, kilobytes / 1024.0].map(|it| format!("{it:.0}")));
        }
        lines.push(cells);
    }
    let profile = if cfg!(debug_assertions) { "development" } else { "release" };
    Ok(format!("In the {profile} profile, on {}:\n\n{}", processor(), markdown::table(&lines)))
}

fn processor() -> String {
    let facts = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = facts.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    model.map_or(std::env::consts::ARCH, |(_, name)| name).into()
}

/// The seconds of the quickest round, and the kilobytes of the hungriest.
fn measure(source: &Path, target: &str, image: &Path) -> Result<(f64, f64)> {
    let mut command = Command::new(GNU_TIME.command);
    command.args(["-f", "%M", FORTHCAST, "build", "-t", target]).arg(source).arg("-o").arg(image);
    let (mut seconds, mut kilobytes) = (f64::INFINITY, 0.0_f64);
    for _ in 0..ROUNDS {
        let start = Instant::now();
        let report = String::from_utf8(tool::run(&mut command)?.stderr)?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        let peak = report.lines().last().and_then(|line| line.parse().ok());
        kilobytes = kilobytes.max(peak.context("GNU time did not report the memory")?);
    }
    Ok((seconds, kilobytes))
}

/// Numbered copies of `part.fs`, and a `MAIN` that uses every word of them.
fn long_program() -> String {
    let parts = 1..=LONG_PROGRAM_LINES.div_ceil(PART.lines().count());
    let definitions = parts.clone().map(|part| PART.replace("NUMBER", &part.to_string()));
    let calls = parts.map(|part| format!("   part-{part}\n"));
    format!("{}: MAIN  KEY\n{}   . ;\n", String::from_iter(definitions), String::from_iter(calls))
}
