//! The commands: their names, abbreviations and help, and the reading of their arguments.

use crate::{Result, nearest, refuse, suggestion};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Break,
    TemporaryBreak,
    Catch,
    Delete,
    Clear,
    Disable,
    Enable,
    Run,
    Start,
    Continue,
    Step,
    Next,
    Finish,
    Kill,
    Where,
    Frame,
    Up,
    Down,
    List,
    Print,
    Force,
    Info,
    Help,
    Quit,
}

struct Entry {
    verb: Verb,
    /// The first is its name. The others win over any command that they are the start of.
    names: &'static [&'static str],
    arguments: &'static str,
    help: &'static str,
}

const fn entry(
    verb: Verb,
    names: &'static [&'static str],
    arguments: &'static str,
    help: &'static str,
) -> Entry {
    Entry { verb, names, arguments, help }
}

#[rustfmt::skip]
const ENTRIES: [Entry; 24] = [
    entry(Verb::Break, &["break", "b"], "PLACE", "Stop at Module.name, name, File.hs:LINE or LINE"),
    entry(Verb::TemporaryBreak, &["tbreak"], "PLACE", "Stop there once"),
    entry(Verb::Catch, &["catch"], "all|uncaught", "Stop at handled exceptions too, or only at uncaught ones"),
    entry(Verb::Delete, &["delete", "d"], "[NUMBER...]", "Remove these breakpoints, or all"),
    entry(Verb::Clear, &["clear"], "PLACE", "Remove the breakpoints at a place"),
    entry(Verb::Disable, &["disable"], "[NUMBER...]", "Pass these breakpoints, or all"),
    entry(Verb::Enable, &["enable"], "[NUMBER...]", "Stop at these breakpoints again, or at all"),
    entry(Verb::Run, &["run", "r"], "[ARGS] [< FILE] [> FILE]", "Start the program from its beginning"),
    entry(Verb::Start, &["start"], "[ARGS] [< FILE] [> FILE]", "Start the program, and stop at its first line"),
    entry(Verb::Continue, &["continue", "c"], "[COUNT]", "Go on to the next breakpoint or exception"),
    entry(Verb::Step, &["step", "s"], "[COUNT]", "Go on to the next line, in any function"),
    entry(Verb::Next, &["next", "n"], "[COUNT]", "Go on to the next line of this call or of its callers"),
    entry(Verb::Finish, &["finish"], "", "Go on until the selected call returns, and print its value"),
    entry(Verb::Kill, &["kill"], "", "End the program"),
    entry(Verb::Where, &["where", "backtrace", "bt"], "[COUNT|-COUNT|all|full]", "Print the calls, innermost first"),
    entry(Verb::Frame, &["frame", "f"], "[NUMBER]", "Select a call, or print the one that is selected"),
    entry(Verb::Up, &["up", "u"], "[COUNT]", "Select the caller"),
    entry(Verb::Down, &["down"], "[COUNT]", "Select the callee"),
    entry(Verb::List, &["list", "l"], "[PLACE|FIRST,LAST|-]", "Print source lines"),
    entry(Verb::Print, &["print", "p"], "NAME", "Print a variable, and evaluate nothing"),
    entry(Verb::Force, &["force"], "NAME", "Evaluate a variable as far as it is printed, and print it"),
    entry(Verb::Info, &["info", "i"], "breakpoints|args|locals|frame|stack", "Print these"),
    entry(Verb::Help, &["help", "h", "?"], "[COMMAND]", "Print this"),
    entry(Verb::Quit, &["quit", "q", "exit"], "", "End the program and the debugger"),
];

impl Verb {
    /// Whether an empty line repeats it.
    pub fn repeats(self) -> bool {
        use Verb::*;
        matches!(self, Continue | Step | Next | Finish | Where | Up | Down | List | Print | Force | Info)
    }
}

/// The choice that `word` names, or is the start of. `what` says what they are.
pub fn choose<T: Copy + PartialEq>(what: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    let exact = choices.iter().find(|(name, _)| *name == word);
    let started: Vec<_> = choices.iter().filter(|(name, _)| name.starts_with(word)).collect();
    match (exact, &started[..]) {
        (Some(&(_, choice)), _) => Ok(choice),
        (None, [first, others @ ..]) if others.iter().all(|other| other.1 == first.1) => Ok(first.1),
        (None, []) => {
            // A short abbreviation is near to everything.
            let names = choices.iter().map(|&(name, _)| name).filter(|name| name.len() > 1);
            refuse(format!("Unknown {what} \"{word}\".{}", suggestion(nearest(word, names))))
        }
        (None, _) => {
            let names: Vec<_> = started.iter().map(|&&(name, _)| name).collect();
            refuse(format!("Ambiguous {what} \"{word}\": {}.", names.join(", ")))
        }
    }
}

pub fn verb(word: &str) -> Result<Verb> {
    let names = ENTRIES.iter().flat_map(|entry| entry.names.iter().map(|&name| (name, entry.verb)));
    choose("command", word, &names.collect::<Vec<_>>())
}

/// A command's word, and the rest of its line.
pub fn split(line: &str) -> (&str, &str) {
    let end = line.find(|next: char| next.is_whitespace() || "<>".contains(next)).filter(|&end| end > 0);
    let (word, rest) = line.split_at(end.unwrap_or(line.len()));
    (word, rest.trim())
}

pub fn help(topic: &str) -> Result<String> {
    let wanted = if topic.is_empty() { None } else { Some(verb(topic)?) };
    let line = |entry: &Entry| {
        let usage = format!("{} {}", entry.names.join(", "), entry.arguments);
        format!("{usage:<46} {}", entry.help)
    };
    let entries = ENTRIES.iter().filter(|entry| wanted.is_none_or(|verb| verb == entry.verb));
    let notes =
        ["A command can be shortened. An empty line repeats the last. Ctrl-C stops the program.".into()];
    Ok(entries.map(line).chain(notes.into_iter().filter(|_| wanted.is_none())).collect::<Vec<_>>().join("\n"))
}

pub fn number(text: &str) -> Result<usize> {
    text.parse().or_else(|_| refuse(format!("\"{text}\" is not a number.")))
}

/// How often to do something, which is once unless `text` says otherwise.
pub fn count(text: &str) -> Result<usize> {
    if text.is_empty() { Ok(1) } else { number(text) }
}

/// What follows `run`.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Invocation {
    pub arguments: Vec<String>,
    pub input: Option<String>,
    pub output: Option<String>,
}

impl Invocation {
    /// Words are quoted as in a shell, but nothing is expanded.
    pub fn parse(text: &str) -> Result<Invocation> {
        let (mut invocation, mut characters) = (Invocation::default(), text.chars().peekable());
        loop {
            let skip_spaces = |characters: &mut std::iter::Peekable<std::str::Chars>| {
                while characters.next_if(|next| next.is_whitespace()).is_some() {}
            };
            skip_spaces(&mut characters);
            let redirection = characters.next_if(|next| "<>".contains(*next));
            skip_spaces(&mut characters);
            match (redirection, word(&mut characters)?) {
                (None, None) => return Ok(invocation),
                (Some(sign), None) => return refuse(format!("A file's name must follow \"{sign}\".")),
                (None, Some(word)) => invocation.arguments.push(word),
                (Some('<'), file) => invocation.input = file,
                (Some(_), file) => invocation.output = file,
            }
        }
    }
}

fn word(characters: &mut std::iter::Peekable<std::str::Chars>) -> Result<Option<String>> {
    let mut word: Option<String> = None;
    while let Some(next) = characters.next_if(|next| !next.is_whitespace() && !"<>".contains(*next)) {
        let word = word.get_or_insert_default();
        match next {
            '\\' => word.extend(characters.next()),
            '"' | '\'' => loop {
                match characters.next() {
                    Some(inner) if inner == next => break,
                    Some('\\') if next == '"' => word.extend(characters.next()),
                    Some(inner) => word.push(inner),
                    None => return refuse(format!("A {next} is not closed.")),
                }
            },
            _ => word.push(next),
        }
    }
    Ok(word)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;

    fn refusal<T: std::fmt::Debug>(result: Result<T>) -> String {
        let Err(Error::Refused(message)) = result else { panic!("{result:?}") };
        message
    }

    #[test]
    fn abbreviations_mean_what_they_do_in_gdb() {
        let verbs =
            ["b", "br", "bt", "c", "cont", "d", "f", "fin", "i", "n", "s"].map(|word| verb(word).unwrap());
        use Verb::*;
        assert_eq!(verbs, [Break, Break, Where, Continue, Continue, Delete, Frame, Finish, Info, Next, Step]);
    }

    #[test]
    fn a_wrong_command_gets_the_nearest() {
        assert_eq!(refusal(verb("contnue")), "Unknown command \"contnue\". Did you mean \"continue\"?");
        assert_eq!(refusal(verb("st")), "Ambiguous command \"st\": start, step.");
    }

    #[test]
    fn run_takes_quotes_and_redirections() {
        let arguments = ["a b", "", "c\"d"].map(String::from).into();
        let expected = Invocation { arguments, input: Some("in put".into()), output: Some("out".into()) };
        assert_eq!(Invocation::parse(r#"'a b' ""<in\ put "c\"d" > out"#).unwrap(), expected);
        assert_eq!(split("run<input"), ("run", "<input"));
        assert_eq!(refusal(Invocation::parse("<")), "A file's name must follow \"<\".");
        assert_eq!(refusal(Invocation::parse("'a")), "A ' is not closed.");
    }
}
