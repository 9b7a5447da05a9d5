//! The prompt of `hsc debug`. `docs/debugger.md` is the guide.
//!
//! The program runs as a child process. Its runtime only stops, reads out memory and evaluates what it is asked to,
//! so all that concerns the source is here: breakpoints, frames, names and the printing of values.

mod breakpoints;
mod catalogue;
mod command;
mod executable;
mod heap;
mod input;
mod inspect;
mod literal;
mod process;
mod session;
mod show;
mod stack;

use std::fmt::Display;
use std::io::{self, Write};

pub use catalogue::{Catalogue, ConstructorSyntax, TopLevel};
pub use process::Launch;

/// Why a command failed.
#[derive(Debug)]
enum Error {
    /// What to tell the user.
    Refused(String),
    /// The program has ended.
    Lost,
}

type Result<T> = std::result::Result<T, Error>;

impl From<io::Error> for Error {
    fn from(_: io::Error) -> Error {
        Error::Lost
    }
}

fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Refused(message.into()))
}

/// Prints a line. Commands still run when nobody reads the output.
fn say(line: impl Display) {
    writeln!(io::stdout(), "{line}").ok();
}

/// The candidate that is spelt most like `word`.
fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    candidates
        .into_iter()
        .min_by_key(|candidate| strsim::damerau_levenshtein(&word, &candidate.to_lowercase()))
}

/// A sentence that suggests `name`, to follow another.
fn suggestion(name: Option<&str>) -> String {
    name.map(|name| format!(" Did you mean \"{name}\"?")).unwrap_or_default()
}

/// Obeys commands from the standard input until `quit` or its end. Fails if the executable is no debug build.
pub fn debug(catalogue: &Catalogue, launch: Launch) -> std::result::Result<(), String> {
    let executable = executable::Executable::read(&launch.executable)?;
    let mut input = input::Input::open();
    process::forward_interrupts();
    let mut session = session::Session::new(catalogue, &executable, launch, input.is_terminal());
    while let Some(line) = input.read() {
        if session.obey(&line).is_break() {
            break;
        }
    }
    Ok(())
}
