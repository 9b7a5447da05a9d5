//! What to say of well-known modules that hsc does not ship.

/// Each module stands for those beneath it too.
#[rustfmt::skip]
const PACKAGES: &[(&str, &[&str])] = &[
    ("QuickCheck", &["Test.QuickCheck"]),
    ("aeson", &["Data.Aeson"]),
    ("async", &["Control.Concurrent.Async"]),
    ("attoparsec", &["Data.Attoparsec"]),
    ("binary", &["Data.Binary"]),
    ("exceptions", &["Control.Monad.Catch"]),
    ("filepath", &["System.FilePath"]),
    ("hashable", &["Data.Hashable"]),
    ("haskeline", &["System.Console.Haskeline"]),
    ("hspec", &["Test.Hspec"]),
    ("lens", &["Control.Lens"]),
    ("megaparsec", &["Text.Megaparsec"]),
    ("optparse-applicative", &["Options.Applicative"]),
    ("parallel", &["Control.Parallel"]),
    ("parsec", &["Text.Parsec", "Text.ParserCombinators.Parsec"]),
    ("primitive", &["Data.Primitive", "Control.Monad.Primitive"]),
    ("process", &["System.Process", "System.Cmd"]),
    ("random", &["System.Random"]),
    ("split", &["Data.List.Split"]),
    ("text", &["Data.Text"]),
    ("time", &["Data.Time"]),
    ("unix", &["System.Posix"]),
    ("unordered-containers", &["Data.HashMap", "Data.HashSet"]),
    ("vector", &["Data.Vector"]),
];

/// The modules that are of no use without an extension that hsc refuses.
const EXTENSIONS: &[(&str, &[&str])] = &[
    ("DataKinds", &["GHC.TypeLits", "GHC.TypeNats", "GHC.Records", "Data.Type.Bool"]),
    ("OverloadedLabels", &["GHC.OverloadedLabels"]),
    ("TemplateHaskell", &["Language.Haskell.TH"]),
];

fn owner(table: &[(&'static str, &[&str])], module: &str) -> Option<&'static str> {
    let covers =
        |root: &&str| module.strip_prefix(root).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    table.iter().find(|(_, roots)| roots.iter().any(covers)).map(|(owner, _)| *owner)
}

pub fn advice(module: &str) -> Option<String> {
    if let Some(extension) = owner(EXTENSIONS, module) {
        return Some(format!("it serves the {extension} extension, which hsc does not support"));
    }
    let package = owner(PACKAGES, module)?;
    Some(format!(
        "it belongs to the package `{package}`, which hsc does not ship; `--dependency DIR` names a folder with its source"
    ))
}
