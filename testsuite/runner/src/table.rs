//! The benchmark table, in Markdown. Every ratio is hsc's cost over the peer's.

use crate::bench::{Comparison, Costs};

pub const HEADER: &str = "\
| program              | output | time (s) | peer (s) | build (s) |   time | memory |  alloc |  build | build CPU |
|----------------------|--------|---------:|---------:|----------:|-------:|-------:|-------:|-------:|----------:|";

/// The widths of the columns of figures, which follow `program` and `output`.
const WIDTHS: [usize; 8] = [8, 8, 9, 6, 6, 6, 6, 9];

/// The costs that are shown as ratios, in the order of their columns.
const MEASURES: [fn(&Costs) -> f64; 5] = [
    |costs| costs.cpu_seconds,
    |costs| costs.peak_bytes,
    |costs| costs.allocated_bytes,
    |costs| costs.build_wall_seconds,
    |costs| costs.build_cpu_seconds,
];

/// A program's row; without a comparison, that of a program which failed.
pub fn row(name: &str, comparison: Option<&Comparison>) -> String {
    let Some(Comparison { hsc, peer }) = comparison else { return line(name, "FAILED", &[None; 8]) };
    let seconds = [hsc.cpu_seconds, peer.cpu_seconds, hsc.build_wall_seconds].map(Some);
    let ratios = MEASURES.map(|measure| Some(measure(hsc) / measure(peer)));
    line(name, "same", &[&seconds[..], &ratios].concat())
}

/// The closing rows, over the programs that did not fail.
pub fn summary(comparisons: &[Comparison]) -> String {
    let row = |name, combine: fn(&[f64]) -> f64| {
        let combined = MEASURES.map(|measure| {
            let ratios: Vec<_> = comparisons.iter().map(|c| measure(&c.hsc) / measure(&c.peer)).collect();
            (!ratios.is_empty()).then(|| combine(&ratios))
        });
        line(name, "", &[&[None; 3][..], &combined].concat())
    };
    let worst = |ratios: &[f64]| ratios.iter().copied().fold(0.0, f64::max);
    format!("{}\n{}", row("**geometric mean**", geometric_mean), row("**worst**", worst))
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn line(name: &str, output: &str, figures: &[Option<f64>]) -> String {
    let mut line = format!("| {name:20} | {output:6} |");
    for (figure, width) in figures.iter().zip(WIDTHS) {
        let text = figure.map(|figure| format!("{figure:.2}")).unwrap_or_default();
        line += &format!(" {text:>width$} |");
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;
    use expect_test::expect;

    fn costs(cpu_seconds: f64, bytes: f64) -> Costs {
        Costs {
            cpu_seconds,
            peak_bytes: bytes,
            allocated_bytes: 1.0,
            build_wall_seconds: 3.0,
            build_cpu_seconds: 5.0,
        }
    }

    #[test]
    fn ratios_are_averaged_geometrically() {
        let slow = Comparison { hsc: costs(8.0, 10.0), peer: costs(1.0, 40.0) };
        let fast = Comparison { hsc: costs(1.0, 10.0), peer: costs(2.0, 10.0) };
        let rows = [row("slow", Some(&slow)), row("broken", None), summary(&[slow, fast])];
        expect![[r#"
            | program              | output | time (s) | peer (s) | build (s) |   time | memory |  alloc |  build | build CPU |
            |----------------------|--------|---------:|---------:|----------:|-------:|-------:|-------:|-------:|----------:|
            | slow                 | same   |     8.00 |     1.00 |      3.00 |   8.00 |   0.25 |   1.00 |   1.00 |      1.00 |
            | broken               | FAILED |          |          |           |        |        |        |        |           |
            | **geometric mean**   |        |          |          |           |   2.00 |   0.50 |   1.00 |   1.00 |      1.00 |
            | **worst**            |        |          |          |           |   8.00 |   1.00 |   1.00 |   1.00 |      1.00 |"#]]
        .assert_eq(&format!("{HEADER}\n{}", rows.join("\n")));
    }
}
