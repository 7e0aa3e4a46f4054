//! A benchmark's files, and what a build of it costs on the emulator.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use tempfile::NamedTempFile;

use crate::tool::{self, FORTHCAST};

const FOLDER: &str = "bench/programs";
const CYCLE_LIMIT: &str = "200000000";

pub struct Program {
    pub name: String,
}

#[derive(Clone, Copy, Deserialize)]
pub struct Cost {
    pub cycles: u64,
    pub bytes: u64,
}

/// What one compiler makes of one program.
#[derive(Clone, Copy)]
pub struct Builds {
    pub for_speed: Cost,
    pub for_size: Cost,
}

impl Program {
    /// Those whose names hold one of `filters`, or all if there are no filters.
    pub fn find(filters: &[String]) -> Result<Vec<Program>> {
        let mut programs = Vec::new();
        for entry in fs::read_dir(FOLDER).with_context(|| format!("cannot read {FOLDER}"))? {
            let file = entry?.file_name().display().to_string();
            if let Some(name) = file.strip_suffix(".fs")
                && (filters.is_empty() || filters.iter().any(|filter| name.contains(filter)))
            {
                programs.push(Program { name: name.into() });
            }
        }
        ensure!(!programs.is_empty(), "no program in {FOLDER} matches {}", filters.join(" or "));
        programs.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(programs)
    }

    pub fn file(&self, extension: &str) -> PathBuf {
        format!("{FOLDER}/{}.{extension}", self.name).into()
    }

    pub fn measure_forth(&self, target: &str) -> Result<Builds> {
        let at = |level| {
            let cost = self.measure(&self.file("fs"), &["-t", target, "-O", level]);
            cost.with_context(|| format!("{}.fs with -t {target} -O {level}", self.name))
        };
        Ok(Builds { for_speed: at("speed")?, for_size: at("size")? })
    }

    /// Runs the source or an image of this program, and checks its output.
    pub fn measure(&self, file: &Path, options: &[&str]) -> Result<Cost> {
        let statistics = NamedTempFile::new()?;
        let mut command = Command::new(FORTHCAST);
        command.arg("run").arg(file).args(options).args(["--max-cycles", CYCLE_LIMIT]);
        command.arg("--stats").arg(statistics.path()).stdin(File::open(self.file("in"))?);
        let output = tool::run(&mut command)?.stdout;
        ensure!(output == fs::read(self.file("out"))?, "the output is wrong");
        Ok(serde_json::from_slice(&fs::read(statistics.path())?)?)
    }
}
