//! Rewrites GHC's spellings of flags into ones that clap can parse.
//!
//! GHC has long flags with one dash (`-main-is`) and short ones whose value is optional (`-O`, `-i`).

use std::ffi::OsString;

use clap::Subcommand;

use super::Command;

/// Flags that stand alone, with the spelling that clap knows.
const SWITCHES: &[(&str, &str)] = &[
    ("-O", "-O1"),
    ("-g", "-g2"),
    ("-v", "-v2"),
    ("-j", "-j0"),
    ("-i", "-i="),
    ("-W", "-Wextra"),
    ("-w", "-Wno-everything"),
    ("-prof", "--prof"),
    ("-auto-all", "-fprof-auto-top"),
    ("--auto-all", "-fprof-auto-top"),
    ("-no-auto-all", "-fno-prof-auto"),
    ("-auto", "-fprof-auto-exported"),
    ("-no-auto", "-fno-prof-auto"),
    ("-ignore-scc", "-fno-prof-manual"),
    ("-no-caf-all", "-fno-prof-cafs"),
    ("-caf-all", "-fprof-cafs"),
    ("-cpp", "-XCPP"),
    ("-help", "--help"),
    ("-?", "--help"),
];

/// Long flags whose value is the next word, or follows `=`.
const WITH_VALUE: &[&str] =
    &["main-is", "auto-all", "outputdir", "with-rtsopts", "message-format", "color", "dependency"];

/// The letters of the flags whose value is attached, as in `-XGADTs`.
const SHORT_WITH_VALUE: &str = "DILOUWXdfgijlv";

/// Flags that mean nothing to a whole-program compiler with one runtime and one library.
const IGNORED: &[&str] = &[
    "--make",
    "-make",
    "-threaded",
    "-static",
    "-dynamic",
    "-debug",
    "-eventlog",
    "-hide-all-packages",
    "-no-user-package-db",
    "-no-keep-hi-files",
    "-no-keep-o-files",
    "-no-rtsopts-suggestions",
    "-no-pie",
    "-split-sections",
    "-haddock",
    "-Rghc-timing",
];
const IGNORED_PREFIXES: &[&str] = &["-rtsopts", "-H", "-msse", "-mavx", "-mbmi", "-optlo", "-optlc"];
const IGNORED_WITH_VALUE: &[&str] = &[
    "package",
    "package-id",
    "package-db",
    "package-env",
    "hide-package",
    "odir",
    "hidir",
    "stubdir",
    "osuf",
    "hisuf",
    "tmpdir",
];

/// Normalises the words after the program's name, and puts the command first (`build` if there is none).
pub fn normalise(words: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut words = words.into_iter();
    let mut command: Option<OsString> = None;
    let mut saw_file = false;
    let mut result: Vec<OsString> = Vec::new();
    while let Some(word) = words.next() {
        let text = word.to_str().unwrap_or_default();
        let (name, has_value) = long_name(text);
        if command.as_ref().is_some_and(|command| command == "report") && is_heap_option(text) {
            result.push(format!("--heap={text}").into());
        } else if text == "--" {
            result.push(word);
            result.extend(words.by_ref());
        } else if text == "+RTS" {
            // These would tune GHC's own runtime.
            words.by_ref().find(|word| word == "-RTS");
        } else if respelled(text) != text {
            result.push(respelled(text).into());
        } else if WITH_VALUE.contains(&name) {
            result.push(format!("--{}", text.trim_start_matches('-')).into());
            result.extend(if has_value { None } else { words.next() });
        } else if IGNORED_WITH_VALUE.contains(&name) {
            if !has_value {
                words.next();
            }
        } else if IGNORED.contains(&text) || IGNORED_PREFIXES.iter().any(|prefix| text.starts_with(prefix)) {
        } else if let Some(passed) = passed_through(text) {
            result.push(passed.into());
        } else if text == "-o" {
            result.push(word);
            result.extend(words.next());
        } else if is_unknown_flag(text) {
            // With two dashes clap names the whole flag, instead of taking it for a run of short ones.
            result.push(format!("-{text}").into());
        } else if command.is_none() && !saw_file && (text == "help" || Command::has_subcommand(text)) {
            command = Some(word);
        } else {
            saw_file |= !text.starts_with('-');
            result.push(word);
        }
    }
    let about_hsc = |word: &OsString| ["--help", "-h", "--version", "-V"].iter().any(|flag| word == flag);
    if command.is_some() || !result.first().is_none_or(about_hsc) {
        result.insert(0, command.unwrap_or_else(|| "build".into()));
    }
    result
}

/// The spelling that the rest of the driver knows for a flag that stands alone.
pub fn respelled(flag: &str) -> &str {
    SWITCHES.iter().find(|(ghc, _)| *ghc == flag).map_or(flag, |(_, spelling)| spelling)
}

/// `hsc report` takes the runtime's options for heap profiles.
fn is_heap_option(word: &str) -> bool {
    word.starts_with("-h") && word != "-h" || word.starts_with("-L") || word == "-xt"
}

fn is_unknown_flag(word: &str) -> bool {
    word.strip_prefix('-').is_some_and(|flag| {
        flag.len() > 1 && !flag.starts_with(|first| SHORT_WITH_VALUE.contains(first) || first == '-')
    })
}

/// The name in `-name` or `--name=value`, and whether a value is attached.
fn long_name(word: &str) -> (&str, bool) {
    let Some(flag) = word.strip_prefix("--").or_else(|| word.strip_prefix('-')) else { return ("", false) };
    flag.split_once('=').map_or((flag, false), |(name, _)| (name, true))
}

/// `-optl-s` and its relatives hand their tail to another tool.
fn passed_through(word: &str) -> Option<String> {
    let tail = |prefix| word.strip_prefix(prefix).map(|tail| tail.trim_start_matches('='));
    let linker = tail("-optl").map(|flag| format!("--optl={flag}"));
    let c_compiler = || tail("-optc").map(|flag| format!("--optc={flag}"));
    linker.or_else(c_compiler).or_else(|| tail("-optP").map(String::from))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(line: &str, expected: &str) {
        let words = normalise(line.split_whitespace().map(OsString::from));
        assert_eq!(words.join(" ".as_ref()), expected);
    }

    #[test]
    fn building_is_the_default_command() {
        check("--make -O -o run Main.hs", "build -O1 -o run Main.hs");
        check("-O2 check Main.hs", "check -O2 Main.hs");
        check("--version", "--version");
    }

    #[test]
    fn long_flags_take_one_dash() {
        check("-prof -auto-all -main-is M.f M.hs", "build --prof -fprof-auto-top --main-is M.f M.hs");
        check("-with-rtsopts=-K1g -optl-s M.hs", "build --with-rtsopts=-K1g --optl=-s M.hs");
    }

    #[test]
    fn meaningless_flags_go_with_their_values() {
        check("-package array -package=mtl -rtsopts=all -H80M +RTS -A1g -RTS M.hs", "build M.hs");
    }

    #[test]
    fn an_unknown_flag_stays_whole() {
        check("-outputdri x -XGADTs M.hs", "build --outputdri x -XGADTs M.hs");
    }

    #[test]
    fn the_arguments_of_the_program_are_left_alone() {
        check("run M.hs -- -O +RTS -s", "run M.hs -- -O +RTS -s");
    }
}
