//! Which warnings are shown, and which of them stop the build. Names and groups are GHC's.

use hsc_ast::{Diagnostic, Severity};

const DEFAULT: &[&str] = &["missing-fields", "missing-methods", "overlapping-patterns"];
const UNUSED_BINDS: &[&str] = &["unused-top-binds", "unused-local-binds", "unused-pattern-binds"];
const EXTRA: &[&str] = &["incomplete-patterns", "unused-imports", "unused-matches"];

#[derive(Clone, Default)]
pub struct Warnings {
    /// What follows each `-W`, in order: the last flag that covers a warning decides.
    flags: Vec<String>,
}

impl Warnings {
    pub fn new(flags: Vec<String>) -> Warnings {
        Warnings { flags }
    }

    /// These settings, changed by a module's OPTIONS_GHC pragmas.
    pub fn with_pragmas<'a>(&self, options: impl IntoIterator<Item = &'a str>) -> Warnings {
        let own = options.into_iter().filter_map(|option| match option {
            "-w" => Some("no-everything".into()),
            "-W" => Some("extra".into()),
            _ => option
                .strip_prefix("-W")
                .map(String::from)
                .or_else(|| from_feature(option.strip_prefix("-f")?)),
        });
        Warnings { flags: self.flags.iter().cloned().chain(own).collect() }
    }

    /// Whether some flag asks for more than the default warnings.
    pub fn go_beyond_default(&self) -> bool {
        self.flags.iter().any(|flag| !flag.starts_with("no-") && flag != "error")
    }

    /// Drops a warning that is off, and makes an error of one that is fatal.
    pub fn apply(&self, mut diagnostic: Diagnostic) -> Option<Diagnostic> {
        let Some(name) = &diagnostic.flag else { return Some(diagnostic) };
        let (mut shown, mut fatal) = (covers("default", name), false);
        for flag in &self.flags {
            match flag.split_once('=').unwrap_or((flag, "")) {
                ("error", "") => fatal = true,
                ("warn", "") => fatal = false,
                ("error", group) if covers(group, name) => (shown, fatal) = (true, true),
                ("warn" | "no-error", group) if covers(group, name) => fatal = false,
                (group, _) if covers(group, name) => shown = true,
                (group, _) if group.strip_prefix("no-").is_some_and(|group| covers(group, name)) => {
                    shown = false
                }
                _ => {}
            }
        }
        if fatal {
            diagnostic.severity = Severity::Error;
        }
        shown.then_some(diagnostic)
    }
}

/// The `-W` flag that an older `-fwarn-NAME` or `-fno-warn-NAME` stands for.
pub fn from_feature(feature: &str) -> Option<String> {
    let on = feature.strip_prefix("warn-").map(String::from);
    on.or_else(|| feature.strip_prefix("no-warn-").map(|name| format!("no-{name}")))
}

fn covers(group: &str, name: &str) -> bool {
    match group {
        "all" | "everything" => true,
        "extra" => EXTRA.contains(&name) || covers("unused-binds", name) || covers("default", name),
        "default" => DEFAULT.contains(&name),
        "unused-binds" => UNUSED_BINDS.contains(&name),
        _ => group == name,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn severity(flags: &str, name: &str) -> Option<Severity> {
        let warnings = Warnings::default().with_pragmas(flags.split_whitespace());
        warnings.apply(Diagnostic::warning(name, Default::default(), "")).map(|warning| warning.severity)
    }

    #[test]
    fn the_last_flag_decides() {
        assert_eq!(severity("", "missing-methods"), Some(Severity::Warning));
        assert_eq!(severity("", "unused-imports"), None);
        assert_eq!(severity("-Wall -fno-warn-unused-binds", "unused-top-binds"), None);
        assert_eq!(severity("-w -W", "unused-imports"), Some(Severity::Warning));
        assert_eq!(severity("-Wall -w", "missing-methods"), None);
    }

    #[test]
    fn only_warnings_that_are_shown_become_errors() {
        assert_eq!(severity("-Werror", "missing-methods"), Some(Severity::Error));
        assert_eq!(severity("-Werror", "unused-imports"), None);
        assert_eq!(severity("-Werror=unused-imports", "unused-imports"), Some(Severity::Error));
        assert_eq!(severity("-Werror -Wwarn=missing-methods", "missing-methods"), Some(Severity::Warning));
    }
}
