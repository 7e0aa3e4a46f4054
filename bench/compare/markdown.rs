//! Tables that read well both in a terminal and on a page, and their places in that page.

use anyhow::{Context, Result};

/// The first line holds the headings. Every column but the first is aligned to the right.
pub fn table(lines: &[Vec<String>]) -> String {
    let width = |column: usize| lines.iter().map(|line| line[column].len()).fold(3, usize::max);
    let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
    let mut rule: Vec<String> = widths.iter().map(|width| "-".repeat(width - 1) + ":").collect();
    rule[0] = "-".repeat(widths[0]);

    let mut text = String::new();
    for line in [&lines[0], &rule].into_iter().chain(&lines[1..]) {
        text += &format!("| {:1$} |", line[0], widths[0]);
        for (cell, width) in line.iter().zip(&widths).skip(1) {
            text += &format!(" {cell:>width$} |");
        }
        text.push('\n');
    }
    text
}

/// Replaces what stands between `<!-- begin NAME -->` and `<!-- end NAME -->`.
pub fn replace_section(page: &mut String, name: &str, text: &str) -> Result<()> {
    let [begin, end] = ["begin", "end"].map(|word| format!("<!-- {word} {name} -->"));
    let start = page.find(&begin).with_context(|| format!("{begin} is missing"))? + begin.len();
    let length = page[start..].find(&end).with_context(|| format!("{end} is missing"))?;
    page.replace_range(start..start + length, &format!("\n\n{text}\n"));
    Ok(())
}
