//! The question that a heap profile answers, and its spelling in `-h` options.

/// What gives a band its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakdown {
    Stack,
    Module,
    Description,
    Type,
    Retainer,
    Biography,
    Kind,
    Site,
    Age,
}

/// What the names of a restriction are compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Filter {
    /// The innermost centre.
    Centre,
    AnyCentre,
    Module,
    Description,
    Type,
    Retainer,
    Biography,
    Site,
    Age,
}

/// The letters after `-h`. A filter's usual letter comes first.
const LETTERS: [(&str, Breakdown, Option<Filter>); 10] = [
    ("c", Breakdown::Stack, Some(Filter::Centre)),
    ("C", Breakdown::Stack, Some(Filter::AnyCentre)),
    ("mM", Breakdown::Module, Some(Filter::Module)),
    ("dD", Breakdown::Description, Some(Filter::Description)),
    ("yY", Breakdown::Type, Some(Filter::Type)),
    ("rR", Breakdown::Retainer, Some(Filter::Retainer)),
    ("bB", Breakdown::Biography, Some(Filter::Biography)),
    ("T", Breakdown::Kind, None),
    ("i", Breakdown::Site, Some(Filter::Site)),
    ("e", Breakdown::Age, Some(Filter::Age)),
];

const PHASES: [&str; 4] = ["lag", "use", "drag", "void"];

impl Filter {
    pub(crate) fn letter(self) -> &'static str {
        LETTERS.iter().find(|entry| entry.2 == Some(self)).map_or("", |entry| &entry.0[..1])
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub breakdown: Option<Breakdown>,
    /// A cell is counted if each filter finds one of its names.
    pub filters: Vec<(Filter, Vec<String>)>,
    /// The longest name of a stack or retainer set.
    pub name_length: usize,
    /// Whether the Haskell stack is counted.
    pub counts_stack: bool,
}

impl Default for Query {
    fn default() -> Query {
        Query { breakdown: None, filters: Vec::new(), name_length: 25, counts_stack: false }
    }
}

impl Query {
    /// The query that some of the runtime's `-h`, `-L` and `-xt` options make.
    pub fn parse<'a>(options: impl IntoIterator<Item = &'a str>) -> Result<Query, String> {
        let mut query = Query::default();
        for option in options {
            match option.split_at_checked(2) {
                Some(("-h", text)) => query.add(text)?,
                Some(("-L", text)) => {
                    let length = text.parse().ok().filter(|&length| length > 0);
                    query.name_length = length.ok_or(format!("{option}: expected a length above zero"))?;
                }
                Some(("-x", "t")) => query.counts_stack = true,
                _ => return Err(format!("{option} is not one of the options -h, -L and -xt")),
            }
        }
        Ok(query)
    }

    /// Takes in the text after `-h`: a letter for a breakdown, or a letter and names for a restriction.
    pub fn add(&mut self, text: &str) -> Result<(), String> {
        let mut letters = text.chars();
        let letter = letters.next().unwrap_or('c');
        let Some(&(_, breakdown, filter)) = LETTERS.iter().find(|entry| entry.0.contains(letter)) else {
            return Err(format!("invalid heap profile option: -h{text}"));
        };
        let Some(filter) = filter.filter(|_| !letters.as_str().is_empty()) else {
            let earlier = self.breakdown.replace(breakdown);
            return earlier.map_or(Ok(()), |_| Err("multiple heap profile options".into()));
        };
        let names = split_names(letters.as_str().trim_start_matches('{').trim_end_matches('}'));
        if filter == Filter::Biography && !names.iter().all(|name| PHASES.contains(&name.as_str())) {
            return Err(format!("invalid heap profile option: -h{text} (expected lag, use, drag or void)"));
        }
        self.filters.retain(|(other, _)| *other != filter);
        self.filters.push((filter, names));
        Ok(())
    }

    fn involves(&self, breakdown: Breakdown, filter: Filter) -> bool {
        self.breakdown == Some(breakdown) || self.filters.iter().any(|(other, _)| *other == filter)
    }

    pub fn needs_biography(&self) -> bool {
        self.involves(Breakdown::Biography, Filter::Biography)
    }

    pub fn needs_retainers(&self) -> bool {
        self.involves(Breakdown::Retainer, Filter::Retainer)
    }

    pub fn needs_age(&self) -> bool {
        self.involves(Breakdown::Age, Filter::Age)
    }

    /// Whether only a program that was built with `-prof` can answer.
    pub fn needs_profiling(&self) -> bool {
        !self.filters.is_empty() || self.breakdown.is_some_and(|breakdown| breakdown != Breakdown::Kind)
    }
}

/// Splits at the commas that are not part of a name such as `(,)`.
fn split_names(list: &str) -> Vec<String> {
    let mut depth = 0;
    let separates = |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth <= 0
    };
    list.split(separates).map(str::to_owned).collect()
}
