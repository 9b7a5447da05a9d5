//! Folded stacks: a line for each, with its centres outermost first and then its own cost.

use std::io::{self, Write};

use crate::time::{Metric, TimeProfile, preorder};
use crate::units::printable;

pub(super) fn write(time: &TimeProfile, metric: Metric, output: &mut dyn Write) -> io::Result<()> {
    // The format has no way to escape its separator.
    let names: Vec<String> =
        time.centres.iter().map(|centre| printable(&centre.name()).replace(';', ":")).collect();
    let mut path: Vec<&str> = Vec::new();
    for (index, depth) in preorder(&time.nodes) {
        let node = time.nodes[index];
        path.truncate(depth);
        path.push(&names[node.centre as usize]);
        if node.own.of(metric) > 0 {
            writeln!(output, "{} {}", path.join(";"), node.own.of(metric))?;
        }
    }
    Ok(())
}
