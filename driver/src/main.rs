//! The `hsc` command.

fn main() -> std::process::ExitCode {
    hsc::main(std::env::args_os().skip(1))
}
