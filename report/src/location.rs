//! Positions in source files, as profiles spell them.

use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Location {
    pub(crate) file: String,
    pub(crate) first: u32,
    pub(crate) last: u32,
}

impl Location {
    /// Reads `F.hs:19:1`, `F.hs:19:1-28` or `F.hs:(6,1)-(7,41)`.
    pub(crate) fn parse(text: &str) -> Option<Location> {
        let (before, tail) = text.rsplit_once(':')?;
        let (file, first, last) = match tail.strip_prefix('(') {
            Some(span) => {
                let (start, end) = span.split_once(")-(")?;
                (before, start.split_once(',')?.0, end.split_once(',')?.0)
            }
            None => before.rsplit_once(':').map(|(file, line)| (file, line, line))?,
        };
        Some(Location { file: file.into(), first: first.parse().ok()?, last: last.parse().ok()? })
    }

    /// The position in the name of an allocation site, such as `Main.f.go@Main.hs:3:5(Cons)`.
    pub(crate) fn of_site(site: &str) -> Option<Location> {
        // An operator may have an at sign in its name, and so may a path.
        let starts_path =
            |rest: &&str| rest.starts_with(|first: char| first.is_alphanumeric() || "./_".contains(first));
        let position = site.match_indices('@').map(|(at, _)| &site[at + 1..]).find(starts_path)?;
        let (end, _) = position.match_indices(':').find(|&(at, _)| {
            position[at + 1..].split_once(':').is_some_and(|(line, _)| line.parse::<u32>().is_ok())
        })?;
        let line = position[end + 1..].split(':').next()?.parse().ok()?;
        Some(Location { file: position[..end].into(), first: line, last: line })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(file: &str, first: u32, last: u32) -> Option<Location> {
        Some(Location { file: file.into(), first, last })
    }

    #[test]
    fn spans_give_their_lines() {
        assert_eq!(Location::parse("F.hs:19:1-28"), at("F.hs", 19, 19));
        assert_eq!(Location::parse("C:\\my src\\F.hs:(6,1)-(7,41)"), at("C:\\my src\\F.hs", 6, 7));
        assert_eq!(Location::parse("<no location info>"), None);
    }

    #[test]
    fn sites_give_their_line() {
        assert_eq!(Location::of_site("Main.f.go@src/Main.hs:3:5(:)"), at("src/Main.hs", 3, 3));
        assert_eq!(Location::of_site("Main.@@@a@b.hs:7:1"), at("a@b.hs", 7, 7));
        assert_eq!(Location::of_site("ARR_WORDS"), None);
    }
}
