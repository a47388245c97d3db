//! Markdown tables.

/// Starts a table. `columns` are separated by ` | `.
pub(super) fn start(title: &str, columns: &str) {
    let numbers = "--:|".repeat(columns.matches('|').count());
    println!("\n### {title}\n\n| {columns} |\n|---|{numbers}");
}

/// A cell for each ratio.
pub(super) fn ratios(ratios: &[f64]) -> String {
    Vec::from_iter(ratios.iter().map(|ratio| format!("{ratio:.2}"))).join(" | ")
}

pub(super) fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

pub(super) fn median(figures: impl Iterator<Item = f64>) -> f64 {
    let mut all: Vec<f64> = figures.collect();
    all.sort_by(f64::total_cmp);
    all[all.len() / 2]
}
