//! Manual pages and shell completions, made from the description that parses the command line.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;
use hsc_ast::Diagnostic;

use super::Cli;
use crate::report::{error, reason};

/// Writes `hsc.1`, and a page such as `hsc-build.1` for each command.
pub fn write_manual(folder: &Path) -> Result<(), Diagnostic> {
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), folder))
        .map_err(|cause| error(format!("cannot write to `{}`: {}", folder.display(), reason(&cause))))
}

pub fn print_completions(shell: Shell) -> Result<(), Diagnostic> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hsc", &mut script);
    match io::stdout().write_all(&script) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(error(format!("cannot write the completions: {}", reason(&cause))))
        }
        _ => Ok(()),
    }
}
