//! Runs other programs.

use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

pub const FORTHCAST: &str = env!("CARGO_BIN_EXE_forthcast");

/// A program that has to be installed.
pub struct Tool {
    pub command: &'static str,
    pub debian_package: &'static str,
}

impl Tool {
    /// All that the tool says of its version.
    pub fn version(&self) -> Result<String> {
        let output = run(Command::new(self.command).arg("--version"))?;
        Ok(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
    }
}

pub fn require<'a>(tools: impl Iterator<Item = &'a Tool>) -> Result<()> {
    let missing = tools.filter(|tool| tool.version().is_err());
    let (commands, packages): (Vec<_>, Vec<_>) =
        missing.map(|tool| (tool.command, tool.debian_package)).unzip();
    ensure!(
        commands.is_empty(),
        "the benchmark needs {}\n  on Debian: apt install {}",
        commands.join(", "),
        packages.join(" ")
    );
    Ok(())
}

/// Fails with what the command said, unless it succeeds.
pub fn run(command: &mut Command) -> Result<Output> {
    let name = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {name}"))?;
    let said = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{name} failed ({})\n{}", output.status, said.trim_end());
    Ok(output)
}
