//! The names of procedures under `-g`, without what the compiler has added to those of the source.

/// What the desugarer and the optimiser call the variables that they make.
const MADE_UP: [&str; 12] =
    ["a", "f", "x", "tail", "whole", "part", "method", "shared", "value", "function", "generator", "action"];

/// The definition that a program starts from, and the function whose code is inlined into it.
const ROOT: &str = ":Main.main";
const ROOT_CODE: &str = "GHC.TopHandler.runMainIO";

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'#".contains(character)
}

/// The function that a definition was made from, whether as a worker, a specialised copy or a method.
fn origin(name: &str) -> &str {
    let name = match name.strip_prefix("$f") {
        Some(instance) => instance.split_once('$').map_or(name, |(_, method)| method),
        None => name.strip_prefix("$dm").unwrap_or(name),
    };
    let mut suffixes = name.match_indices(['$', '@']).filter(|&(start, _)| {
        start > 0 && name[start + 1..].starts_with(|next: char| next.is_alphanumeric() || "[(".contains(next))
    });
    suffixes.next().map_or(name, |(start, _)| &name[..start])
}

/// `Main.f@OrdInt$w.go.a` becomes `Main.f.go.thunk`, if it is one.
pub(super) fn readable(name: &str, is_thunk: bool) -> String {
    if let Some(local) = name.strip_prefix(ROOT) {
        return readable(&format!("{ROOT_CODE}{local}"), is_thunk);
    }
    let mut module = 0;
    while let Some((first, rest)) = name[module..].split_once('.')
        && first.starts_with(char::is_uppercase)
        && first.chars().all(is_in_name)
        && !rest.is_empty()
    {
        module += first.len() + 1;
    }
    // Locals follow the first dot that a variable's name does.
    let is_local =
        |dot: &usize| name[dot + 1..].starts_with(|next: char| next.is_lowercase() || "_$".contains(next));
    let mut dots = name.match_indices('.').map(|(dot, _)| dot).filter(|&dot| dot > module);
    let (global, locals) = name.split_at(dots.find(is_local).unwrap_or(name.len()));
    let mut parts = vec![origin(&global[module..])];
    let mut locals = locals.split('.').skip(1).peekable();
    while let Some(local) = locals.next() {
        let is_made_up =
            MADE_UP.contains(&local.trim_end_matches(char::is_numeric)) || local.starts_with('$');
        match (is_made_up, locals.peek()) {
            (false, _) => parts.push(local),
            (true, None) => parts.push(if is_thunk { "thunk" } else { "lambda" }),
            (true, Some(_)) => {}
        }
    }
    format!("{}{}", &name[..module], parts.join("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_of_the_source_are_left() {
        let cases = [
            ("Main.f@OrdInt$w.go.a", "Main.f.go.thunk"),
            ("A.B.$fShowT$showsPrec$w", "A.B.showsPrec"),
            ("GHC.Show.$dmshowList@ShowInt.a.total", "GHC.Show.showList.total"),
            ("GHC.Base.$!$w", "GHC.Base.$!"),
            ("GHC.Base...a", "GHC.Base...thunk"),
            ("Main.<$>", "Main.<$>"),
        ];
        for (name, expected) in cases {
            assert_eq!(readable(name, true), expected);
        }
    }
}
