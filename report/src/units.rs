//! Quantities as people read them.

/// In powers of 1000, to three figures.
pub(crate) fn bytes(count: f64) -> String {
    let mut value = count;
    for unit in ["B", "kB", "MB", "GB", "TB"] {
        if value.abs() < 999.5 {
            return if unit == "B" { format!("{value:.0} B") } else { format!("{} {unit}", figures(value)) };
        }
        value /= 1000.0;
    }
    format!("{} PB", figures(value))
}

pub(crate) fn seconds(time: f64) -> String {
    if time.abs() < 0.9995 { format!("{:.0} ms", time * 1000.0) } else { format!("{} s", figures(time)) }
}

/// Bytes times the unit of a heap profile's time axis.
pub(crate) fn space_time(area: f64, unit: &str) -> String {
    format!("{}·{}", bytes(area), symbol(unit))
}

/// A time axis counts seconds, or megabytes allocated.
pub(crate) fn symbol(unit: &str) -> &str {
    match unit {
        "seconds" => "s",
        "megabytes" => "MB",
        other => other,
    }
}

pub(crate) fn percent(part: f64, whole: f64) -> String {
    format!("{:.1}%", if whole > 0.0 { 100.0 * part / whole } else { 0.0 })
}

pub(crate) fn plural(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

fn figures(value: f64) -> String {
    let decimals = usize::from(value.abs() < 9.995) + usize::from(value.abs() < 99.95);
    format!("{value:.decimals$}")
}

/// Text from a profile, made fit for one line of a terminal or of XML.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}'), "\u{FFFD}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_three_figures() {
        let sizes = [0.0, 999.0, 1000.0, 12_345.0, 999_499.0, 999_500.0, -2.5e9].map(bytes);
        assert_eq!(sizes, ["0 B", "999 B", "1.00 kB", "12.3 kB", "999 kB", "1.00 MB", "-2.50 GB"]);
        assert_eq!([0.0, 0.427, 0.9996, 61.25].map(seconds), ["0 ms", "427 ms", "1.00 s", "61.2 s"]);
    }
}
