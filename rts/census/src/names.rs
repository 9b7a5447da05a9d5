//! Source names, from the names that the compiler gives to code and constructors.

/// `Data.Tree.Node` as `Node`.
pub fn unqualified(mut name: &str) -> &str {
    while let Some((module, rest)) = name.split_once('.')
        && module.starts_with(char::is_uppercase)
        && module.chars().all(is_in_identifier)
        && !rest.is_empty()
    {
        name = rest;
    }
    name
}

fn is_in_identifier(letter: char) -> bool {
    letter.is_alphanumeric() || "_'#".contains(letter)
}

/// The top-level definition that some code is part of: `Main.f$worker.go@Main.hs:3:5` is part of `f`.
pub fn definition_of(code: &str) -> &str {
    let name = unqualified(code);
    // A method is `$f`, its class and type, `$`, and its own name.
    let method =
        name.strip_prefix("$f").and_then(|instance| instance.split_once('$')).map(|(_, method)| method);
    let name = method.filter(|method| !method.is_empty()).unwrap_or(name);
    let length = match name.find(char::is_alphanumeric) {
        _ if name.starts_with(is_in_identifier) => name.find(|letter| !is_in_identifier(letter)),
        // The compiler's own definitions, such as instances, start with a dollar sign.
        Some(1) if name.starts_with('$') => name.find('@'),
        // An operator, up to the separator before what follows it.
        Some(next) => name[..next].rfind(['.', '$', '@']).filter(|&length| length > 0),
        None => None,
    };
    &name[..length.unwrap_or(name.len())]
}

/// The steps of a path, each with how often it repeats. The middle of a long one is left out.
pub fn path<T>(steps: &[(T, usize)], name: impl Fn(&T) -> String) -> String {
    const KEPT_AT_EACH_END: usize = 6;
    let spell = |steps: &[(T, usize)]| {
        let texts = steps.iter().map(|(step, count)| match count {
            1 => name(step),
            _ => format!("{} ({count} times)", name(step)),
        });
        texts.collect::<Vec<_>>().join(" -> ")
    };
    if steps.len() <= 2 * KEPT_AT_EACH_END {
        return spell(steps);
    }
    format!(
        "{} -> ... -> {}",
        spell(&steps[..KEPT_AT_EACH_END]),
        spell(&steps[steps.len() - KEPT_AT_EACH_END..])
    )
}
