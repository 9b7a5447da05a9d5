//! The conditions of a `.cabal` file. hsc answers as GHC 9.0.2 on x86-64 Linux does.

use std::collections::HashMap;

const GHC_VERSION: [u32; 3] = [9, 0, 2];

/// `None` if the condition is malformed or names a flag that is not declared.
pub fn evaluate(condition: &str, flags: &HashMap<String, bool>) -> Option<bool> {
    let condition: String = condition.to_lowercase().split_whitespace().collect();
    formula(&condition, &|test| match test.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some(("os", name)) => Some(name == "linux"),
        Some(("arch", name)) => Some(name == "x86_64" || name == "amd64"),
        Some(("flag", name)) => flags.get(name).copied(),
        Some(("impl", compiler)) => {
            match compiler.split_at(compiler.find(|c: char| !c.is_alphabetic()).unwrap_or(compiler.len())) {
                ("ghc", "") => Some(true),
                ("ghc", range) => formula(range, &version_test),
                _ => Some(false),
            }
        }
        _ => test.parse().ok(),
    })
}

/// Evaluates `||`, `&&`, `!` and parentheses over the tests that `atom` decides.
fn formula(text: &str, atom: &dyn Fn(&str) -> Option<bool>) -> Option<bool> {
    if let Some((left, right)) = split_outside_parentheses(text, "||") {
        Some(formula(left, atom)? | formula(right, atom)?)
    } else if let Some((left, right)) = split_outside_parentheses(text, "&&") {
        Some(formula(left, atom)? & formula(right, atom)?)
    } else if let Some(negated) = text.strip_prefix('!') {
        Some(!formula(negated, atom)?)
    } else if let Some(inner) = text.strip_prefix('(') {
        formula(inner.strip_suffix(')')?, atom)
    } else {
        atom(text)
    }
}

fn split_outside_parentheses<'a>(text: &'a str, operator: &str) -> Option<(&'a str, &'a str)> {
    let is_outside =
        |&(at, _): &(usize, &str)| text[..at].matches('(').count() == text[..at].matches(')').count();
    text.match_indices(operator).find(is_outside).map(|(at, _)| (&text[..at], &text[at + operator.len()..]))
}

fn version_test(test: &str) -> Option<bool> {
    let (operator, version) = test.split_at(test.find(|each: char| each.is_ascii_digit())?);
    let numbers = version.trim_end_matches(".*").split('.').map(|number| number.parse().ok());
    let (ours, theirs) = (&GHC_VERSION[..], &numbers.collect::<Option<Vec<u32>>>()?[..]);
    Some(match operator {
        "==" if version.ends_with('*') => ours.starts_with(theirs),
        "==" => ours == theirs,
        "^>=" => ours >= theirs && ours.starts_with(&theirs[..theirs.len().min(2)]),
        ">=" => ours >= theirs,
        ">" => ours > theirs,
        "<=" => ours <= theirs,
        "<" => ours < theirs,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conditions_combine() {
        let flags = HashMap::from([("fast".into(), true)]);
        let check = |condition, expected| assert_eq!(evaluate(condition, &flags), expected, "{condition}");
        check("os(windows) || !os(darwin) && flag(Fast)", Some(true));
        check("!(os(linux) || False)", Some(false));
        check("impl(ghc >= 8.4 && < 9.2) && !impl(ghcjs)", Some(true));
        check("impl(ghc == 8.*) || impl(ghc ^>= 9.2)", Some(false));
        check("flag(unknown)", None);
    }
}
