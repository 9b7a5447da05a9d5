//! Which cost centres a module gets when profiling.

use hsc_ast::Ustr;
use serde::Serialize;

use crate::cli;
use crate::graph::Node;
use crate::settings::Settings;

/// The bindings that get a centre without an SCC pragma.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize)]
pub enum Automatic {
    #[default]
    None,
    Exported,
    TopLevel,
    /// Local bindings and lambdas too.
    All,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Centres {
    pub automatic: Automatic,
    /// Each CAF has a centre of its own, instead of the module's.
    pub individual_cafs: bool,
    pub ignore_pragmas: bool,
}

impl Centres {
    /// Obeys what follows `-f`, if it is about cost centres.
    pub fn with(self, feature: &str) -> Centres {
        let automatic = |automatic| Centres { automatic, ..self };
        match feature {
            "no-prof-auto" => automatic(Automatic::None),
            "prof-auto-exported" => automatic(Automatic::Exported),
            "prof-auto-top" => automatic(Automatic::TopLevel),
            "prof-auto" => automatic(Automatic::All),
            "prof-cafs" | "no-prof-cafs" => Centres { individual_cafs: feature == "prof-cafs", ..self },
            "prof-manual" | "no-prof-manual" => Centres { ignore_pragmas: feature != "prof-manual", ..self },
            _ => self,
        }
    }

    /// The command line decides for the user's modules, then a module's pragmas, then `-auto-all=MODULES`.
    pub fn of(node: &Node, settings: &Settings) -> Centres {
        if !settings.code.profile {
            return Centres::default();
        }
        let features = node.header.options.iter().filter_map(|flag| cli::respelled(flag).strip_prefix("-f"));
        let centres = features.fold(node.source.options.centres, Centres::with);
        let is_named = settings.profiled_modules.iter().any(|pattern| names(pattern, node.header.name));
        if is_named && centres.automatic < Automatic::TopLevel {
            centres.with("prof-auto-top")
        } else {
            centres
        }
    }
}

/// `A.*` names `A` and every module beneath it.
pub fn names(pattern: &str, module: Ustr) -> bool {
    match pattern.strip_suffix(".*") {
        Some(root) => module.strip_prefix(root).is_some_and(|rest| rest.is_empty() || rest.starts_with('.')),
        None => module == pattern,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_names_a_subtree() {
        let named =
            ["Data.Map", "Data.Map.Strict", "Data.Maple"].map(|module| names("Data.Map.*", module.into()));
        assert_eq!(named, [true, true, false]);
        assert!(!names("Data.Map", "Data.Map.Strict".into()));
    }
}
