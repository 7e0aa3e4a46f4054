//! Draws the means as bars, in colours that show on both light and dark pages.

use crate::comparison::{BYTES, CYCLES, Comparison, Measure};

const GREY: &str = "#737d89";
const WIN: &str = "#2a76c6";
const LOSS: &str = "#bf5b16";

const LABEL_WIDTH: f64 = 190.0;
const PANEL_WIDTH: f64 = 250.0;
const LONGEST_BAR: f64 = 210.0;
const TOP: f64 = 56.0;
const ROW_HEIGHT: f64 = 28.0;
const BAR_HEIGHT: f64 = 18.0;
/// From the top of a bar to the baseline of the text beside it.
const BASELINE: f64 = 14.0;

pub fn draw(comparisons: &[Comparison]) -> String {
    let measures = [CYCLES, BYTES];
    let means = measures.iter().flat_map(|measure| comparisons.iter().map(|it| it.mean(measure)));
    let unit = LONGEST_BAR / means.fold(1.0, f64::max);
    let (width, height) = (LABEL_WIDTH + 2.0 * PANEL_WIDTH, row_top(comparisons.len()) + 28.0);
    let caption = "forthcast over the best C build, geometric mean: shorter is better";

    let mut lines = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}""#),
        format!(r#"  viewBox="0 0 {width} {height}""#),
        format!(r#"  fill="{GREY}" font-family="sans-serif" font-size="14">"#),
        format!("<title>{caption}</title>"),
        text(LABEL_WIDTH, height - 8.0, "", caption),
    ];
    for (row, Comparison { cpu, peer, .. }) in comparisons.iter().enumerate() {
        let (x, y) = (LABEL_WIDTH - 12.0, row_top(row) + BASELINE);
        lines.push(text(x, y, r#" text-anchor="end""#, &format!("{cpu}, {peer}")));
    }
    for (measure, left) in measures.iter().zip([LABEL_WIDTH, LABEL_WIDTH + PANEL_WIDTH]) {
        lines.extend(panel(comparisons, measure, left, unit));
    }
    lines.join("\n") + "\n</svg>\n"
}

/// `unit` is the length of a bar that equals C.
fn panel(comparisons: &[Comparison], measure: &Measure, left: f64, unit: f64) -> Vec<String> {
    let mut lines = vec![
        text(left, 20.0, r#" font-weight="bold""#, &measure.heading.replace('`', "")),
        text(left + unit, TOP - 12.0, r#" text-anchor="middle""#, "C = 1"),
    ];
    for (row, comparison) in comparisons.iter().enumerate() {
        let (mean, top) = (comparison.mean(measure), row_top(row));
        let colour = if mean > 1.0 { LOSS } else { WIN };
        lines.push(rectangle(left, top, mean * unit, BAR_HEIGHT, colour));
        lines.push(text(left + 6.0, top + BASELINE, r#" fill="white""#, &format!("{mean:.2}")));
    }
    lines.push(rectangle(left + unit, TOP - 6.0, 1.0, row_top(comparisons.len()) - TOP, GREY));
    lines
}

fn row_top(row: usize) -> f64 {
    TOP + row as f64 * ROW_HEIGHT
}

fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    format!(r#"<text x="{x:.0}" y="{y:.0}"{attributes}>{words}</text>"#)
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, colour: &str) -> String {
    format!(r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height}" fill="{colour}"/>"#)
}
