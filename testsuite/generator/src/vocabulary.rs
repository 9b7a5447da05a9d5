//! Reads `haskell/vocabulary.txt`, the library functions that programs call.

use std::iter::Peekable;
use std::sync::LazyLock;

use crate::types::{FUNCTION, LIST, PAIR, Scheme, Type, Variable};

pub const MONADS: [&str; 4] = ["IO", "Counter", "Maybe", LIST];

/// Each function, with the feature that allows it.
pub static VOCABULARY: LazyLock<Vec<(&str, Scheme)>> = LazyLock::new(|| {
    let (mut feature, mut entries) = ("", Vec::new());
    let lines = include_str!("haskell/vocabulary.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with("--")) {
        if let Some((text, signature)) = line.split_once(" :: ") {
            let mut schemes = MONADS.map(|monad| scheme(text, signature, monad)).to_vec();
            schemes.dedup();
            entries.extend(schemes.into_iter().map(|scheme| (feature, scheme)));
        } else {
            feature = line.trim_matches(['[', ']']);
        }
    }
    entries
});

fn scheme(text: &str, signature: &str, monad: &str) -> Scheme {
    let (context, ty) = signature.split_once(" => ").unwrap_or(("", signature));
    let spaced = ["(", ")", "[", "]", ","]
        .iter()
        .fold(ty.to_owned(), |ty, mark| ty.replace(mark, &format!(" {mark} ")));
    let ty =
        parse(&mut spaced.split_whitespace().map(|word| if word == "m" { monad } else { word }).peekable());
    let variable = |name: &str| Variable {
        name: name.into(),
        class: context.split(", ").find_map(|each| each.strip_suffix(&format!(" {name}"))).map(String::from),
    };
    let variables = ["a", "b", "c"].into_iter().filter(|name| ty.mentions(name)).map(variable).collect();
    Scheme { text: text.into(), variables, ty }
}

fn parse<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>) -> Type {
    let first = operand(words);
    if words.next_if_eq(&FUNCTION).is_some() { Type::new(FUNCTION, [first, parse(words)]) } else { first }
}

fn operand<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>) -> Type {
    let ty = match words.next().expect("the vocabulary's types are whole") {
        "(" if words.peek() == Some(&")") => Type::named("()"),
        "(" => match (parse(words), words.next_if_eq(&PAIR)) {
            (first, Some(_)) => Type::new(PAIR, [first, parse(words)]),
            (only, None) => only,
        },
        "[" => Type::new(LIST, [parse(words)]),
        monad if MONADS.contains(&monad) => return Type::new(monad, [operand(words)]),
        name => return Type::named(name),
    };
    // The closing bracket.
    words.next();
    ty
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signature_is_read_for_a_monad() {
        let scheme = scheme("f", "Plain b => (a -> m ()) -> m [(a, Maybe b)]", "IO");
        assert_eq!(scheme.ty.to_string(), "((a -> (IO ())) -> (IO [(a, (Maybe b))]))");
        let classes: Vec<_> = scheme.variables.iter().map(|variable| variable.class.as_deref()).collect();
        assert_eq!(classes, [None, Some("Plain")]);
    }
}
