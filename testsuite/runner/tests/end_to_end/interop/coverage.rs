//! GHC warns of the same matches as hsc does.

use crate::coverage::{Warnings, marked, matches};
use crate::project::Output;

#[test]
fn ghc_warns_of_the_marked_matches() {
    let project = matches();
    let mut ghc = project.command("ghc", "-Wall -Wincomplete-uni-patterns -fno-code Main.hs");
    let read = |line: &str| {
        let number = line.strip_prefix("Main.hs:")?.split(':').next()?.parse().ok()?;
        let flag = line.split_once("[-W")?.1.strip_suffix(']')?;
        flag.ends_with("patterns").then(|| (number, flag.to_owned()))
    };
    let mut found: Warnings = Output::of(&mut ghc).succeeds().stderr.lines().filter_map(read).collect();
    found.sort();
    assert_eq!(found, marked());
}
