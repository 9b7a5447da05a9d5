//! `hsc debug`, driven from a pipe and from a terminal.

mod conversation;
mod scripts;

use std::fs::File;

use crate::project::{Output, Project, hsc};

const LAST: &str = include_str!("../programs/Last.hs");
const SHAPES: &str = include_str!("../programs/Shapes.hs");
const LOOPING: &str = include_str!("../programs/Looping.hs");

/// What the debugger and the program print, when the commands are those of `script` between semicolons.
fn transcript(project: Project, arguments: &str, script: &str) -> String {
    let project = project.with("script", script.replace("; ", "\n") + "\n");
    let mut command = project.command(hsc(), &format!("debug Main.hs -- {arguments}"));
    Output::of(command.stdin(File::open(project.path("script")).unwrap())).succeeds().stdout
}
