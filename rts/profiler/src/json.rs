//! The time profile as JSON: `-pj`. Written by hand, since every program links this crate.

use std::time::Duration;

use crate::Command;
use crate::tree::{Node, Tree};

fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            ..' ' => quoted += &format!("\\u{:04x}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

fn strings<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    texts.map(|text| string(text)).collect::<Vec<_>>().join(", ")
}

pub(crate) fn report(tree: &Tree, command: &Command, tick: Duration, date: &str) -> String {
    let centres = tree.centres.iter().map(|&(centre, _)| {
        format!(
            "{{\"id\": {}, \"label\": {}, \"module\": {}, \"src_loc\": {}, \"is_caf\": {}}}",
            tree.centre_id(centre),
            string(centre.label()),
            string(centre.module()),
            string(centre.source()),
            centre.is_caf(),
        )
    });
    let total = tree.total();
    let mut text = format!(
        "{{\n\"program\": {},\n\"arguments\": [{}],\n\"rts_arguments\": [{}],\n\"end_time\": {},\n\
         \"initial_capabilities\": 0,\n\"total_time\": {:.2},\n\"total_ticks\": {},\n\"tick_interval\": {},\n\
         \"total_alloc\": {},\n\"total_closures\": {},\n\"cost_centres\": [\n{}\n],\n\"profile\":",
        string(&command.program),
        strings(std::iter::once(&command.path).chain(&command.arguments)),
        strings(command.runtime_arguments.iter()),
        string(date),
        total.ticks as f64 * tick.as_secs_f64(),
        total.ticks,
        tick.as_micros(),
        total.bytes,
        total.closures,
        centres.collect::<Vec<_>>().join(",\n"),
    );
    write_node(&mut text, tree, &tree.root);
    text + "\n}\n"
}

fn write_node(text: &mut String, tree: &Tree, node: &Node) {
    *text += &format!(
        "\n{{\"id\": {}, \"entries\": {}, \"alloc\": {}, \"ticks\": {}, \"inner\": {}, \"closures\": {}, \
         \"children\": [",
        tree.centre_id(node.centre),
        node.entries,
        node.own.bytes,
        node.own.ticks,
        node.inner,
        node.own.closures,
    );
    for (position, child) in node.children.iter().enumerate() {
        if position > 0 {
            text.push(',');
        }
        write_node(text, tree, child);
    }
    *text += "]}";
}
