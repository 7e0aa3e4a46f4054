//! Our figures beside a C compiler's, and the tables that show them.

use std::{fs, thread};

use anyhow::{Context, Result};

use crate::c_compilers::{COMPILERS, Compiler};
use crate::markdown;
use crate::program::{Builds, Cost, Program};

const OSCAR64: &str = "bench/oscar64.tsv";

/// One of the figures that are compared.
pub struct Measure {
    pub heading: &'static str,
    read: fn(&Builds) -> u64,
}

pub const CYCLES: Measure =
    Measure { heading: "Cycles at `-O speed`", read: |builds| builds.for_speed.cycles };
pub const BYTES: Measure =
    Measure { heading: "Bytes at `-O size`", read: |builds| builds.for_size.bytes };
const BYTES_AT_SPEED: Measure =
    Measure { heading: "Bytes at `-O speed`", read: |builds| builds.for_speed.bytes };
const MEASURES: [Measure; 3] = [CYCLES, BYTES, BYTES_AT_SPEED];

/// forthcast against one C compiler.
pub struct Comparison {
    pub cpu: String,
    pub peer: &'static str,
    rows: Vec<Row>,
}

struct Row {
    program: String,
    ours: Builds,
    theirs: Builds,
}

impl Row {
    fn ratio(&self, measure: &Measure) -> f64 {
        (measure.read)(&self.ours) as f64 / (measure.read)(&self.theirs) as f64
    }
}

impl Comparison {
    pub fn measure_all(programs: &[Program]) -> Result<Vec<Comparison>> {
        let measured = thread::scope(|scope| {
            let threads = COMPILERS
                .map(|compiler| scope.spawn(move || Comparison::measure(&compiler, programs)));
            threads.map(|thread| thread.join().expect("measuring does not panic"))
        });
        let mut comparisons = Vec::new();
        for comparison in measured {
            let comparison = comparison?;
            let quoted = if comparison.cpu == "6502" { comparison.with_oscar64()? } else { None };
            comparisons.push(comparison);
            comparisons.extend(quoted);
        }
        Ok(comparisons)
    }

    fn measure(compiler: &Compiler, programs: &[Program]) -> Result<Comparison> {
        let rows = programs.iter().map(|program| {
            let ours = program.measure_forth(compiler.target)?;
            Ok(Row { program: program.name.clone(), ours, theirs: compiler.measure(program)? })
        });
        let (cpu, peer) = (compiler.target.to_uppercase(), compiler.name);
        Ok(Comparison { cpu, peer, rows: rows.collect::<Result<_>>()? })
    }

    /// The same builds of ours against oscar64, which Debian lacks, if any has quoted figures.
    fn with_oscar64(&self) -> Result<Option<Comparison>> {
        let table = fs::read_to_string(OSCAR64).context(OSCAR64)?;
        let quoted = |program: &str, build: &str| {
            let start = format!("{program}\t{build}\t");
            let figures = table.lines().find_map(|line| line.strip_prefix(&start))?;
            let (cycles, bytes) = figures.split_once('\t')?;
            Some(Cost { cycles: cycles.parse().ok()?, bytes: bytes.parse().ok()? })
        };
        let rows = self.rows.iter().filter_map(|Row { program, ours, .. }| {
            let (for_speed, for_size) = (quoted(program, "fastest")?, quoted(program, "smallest")?);
            let theirs = Builds { for_speed, for_size };
            Some(Row { program: program.clone(), ours: *ours, theirs })
        });
        let (cpu, rows) = (self.cpu.clone(), rows.collect::<Vec<_>>());
        Ok((!rows.is_empty()).then_some(Comparison { cpu, peer: "oscar64 (quoted)", rows }))
    }

    /// The geometric mean of ours over theirs.
    pub fn mean(&self, measure: &Measure) -> f64 {
        let logarithms = self.rows.iter().map(|row| row.ratio(measure).ln());
        (logarithms.sum::<f64>() / self.rows.len() as f64).exp()
    }

    fn worst(&self, measure: &Measure) -> String {
        let ratios = self.rows.iter().map(|row| (row.ratio(measure), &row.program));
        let (ratio, program) = ratios.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are rows");
        format!("{program} {}", show_ratio(ratio))
    }

    /// A heading, and a table of every program.
    pub fn section(&self) -> String {
        let line = |first: &str, cells: &dyn Fn(&Measure) -> [String; 3]| {
            [first.into()].into_iter().chain(MEASURES.iter().flat_map(cells)).collect()
        };
        let mut lines = vec![line("Program", &|it| [it.heading, "C", "Ratio"].map(String::from))];
        lines.extend(self.rows.iter().map(|row| {
            line(&row.program, &|measure| {
                let [ours, theirs] = [&row.ours, &row.theirs].map(measure.read).map(show_count);
                [ours, theirs, show_ratio(row.ratio(measure))]
            })
        }));
        lines.push(line("Mean", &|it| [String::new(), String::new(), show_ratio(self.mean(it))]));
        format!("### {} against {}\n\n{}", self.cpu, self.peer, markdown::table(&lines))
    }
}

pub fn means(comparisons: &[Comparison]) -> String {
    let mut headings = vec!["Against".into(), "Programs".into()];
    headings.extend(MEASURES.iter().flat_map(|it| [it.heading.into(), "Worst".into()]));
    let mut lines = vec![headings];
    for it in comparisons {
        let mut cells = vec![format!("{}, {}", it.cpu, it.peer), it.rows.len().to_string()];
        for measure in &MEASURES {
            cells.extend([show_ratio(it.mean(measure)), it.worst(measure)]);
        }
        lines.push(cells);
    }
    markdown::table(&lines)
}

/// A loss is in bold.
fn show_ratio(ratio: f64) -> String {
    if ratio > 1.0 { format!("**{ratio:.2}**") } else { format!("{ratio:.2}") }
}

fn show_count(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", show_count(thousands), count % 1000),
    }
}
