//! Warnings about matches that miss some value, and clauses that no value reaches.
//!
//! This is Maranget's usefulness test ("Warnings for pattern matching", 2007): a row is useful after some
//! others if a value matches it and none of them. A clause whose guards or views can fail covers nothing.
//!
//! Several views, pattern synonyms or pattern guards often cover everything between them, which this test cannot
//! see. A wrong warning would stop a build under `-Werror`, so such a match is never called incomplete.

use hsc_ast::{Diagnostic, Literal, Span};
use hsc_types::typed::{self, Clause, DataType, Match, MatchContext, Statement};

use crate::built_in;
use crate::desugarer::Desugarer;
use crate::literal::Constant;
use crate::pattern::{self, Context, Pat};

/// The test is exponential at worst. It looks at this many rows for one match, and then says nothing.
const FUEL: usize = 200_000;
const MOST_EXAMPLES: usize = 4;

/// A set of values, as a pattern describes it.
#[derive(Clone)]
enum Space<'m> {
    Any,
    Node(Head<'m>, Vec<Space<'m>>),
}

#[derive(Clone, Copy)]
enum Head<'m> {
    /// With the constructors that the value's type rules out.
    Constructor(&'m DataType, usize, &'m [usize]),
    Unboxed,
    Word(i64),
    Literal(&'m Literal),
    /// Some values that we cannot describe, and so the same as nothing else.
    Unknown,
}

impl PartialEq for Head<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Head::Constructor(_, a, _), Head::Constructor(_, b, _)) => a == b,
            (Head::Unboxed, Head::Unboxed) => true,
            (Head::Word(a), Head::Word(b)) => a == b,
            (Head::Literal(a), Head::Literal(b)) => a == b,
            _ => false,
        }
    }
}

/// The next column is last.
type Row<'s, 'm> = Vec<&'s Space<'m>>;

impl<'m> Desugarer<'m> {
    pub fn check_coverage(&mut self, source: &'m Match, patterns: &[Vec<Pat<'m>>]) {
        let (what, flag) = match source.context {
            _ if self.options.is_library || source.clauses.is_empty() => return,
            MatchContext::Generated => return,
            MatchContext::Function(name) => (format!("the definition of `{name}`"), "incomplete-patterns"),
            MatchContext::Case | MatchContext::LambdaCase => ("this `case`".into(), "incomplete-patterns"),
            MatchContext::MultiIf => ("this `if`".into(), "incomplete-patterns"),
            MatchContext::PatternBinding => ("this binding".into(), "incomplete-patterns"),
            MatchContext::Lambda => ("this lambda".into(), "incomplete-uni-patterns"),
        };
        let spaces: Vec<Vec<Space>> = patterns.iter().map(|row| row.iter().map(space).collect()).collect();
        let mut search = Search { fuel: FUEL };
        let mut covered: Vec<Row> = Vec::new();
        for (clause, spaces) in source.clauses.iter().zip(&spaces) {
            let row: Row = spaces.iter().rev().collect();
            if !covered.is_empty()
                && search.unmatched(&covered, row.clone(), 1).is_some_and(|found| found.is_empty())
            {
                let warning =
                    Diagnostic::warning("overlapping-patterns", clause.span, "this clause is never reached");
                self.warnings.push(warning.note("the clauses before it match everything that it does"));
            }
            if self.always_succeeds(clause) {
                covered.push(row);
            }
        }
        let pattern_guards = source.clauses.iter().flat_map(|clause| &clause.bodies).filter(|body| {
            !body.guards.is_empty() && body.guards.iter().all(|guard| !matches!(guard, Statement::Test(_)))
        });
        let is_opaque =
            source.is_narrowed || patterns.iter().flatten().any(has_view) || pattern_guards.count() > 1;
        if !is_opaque && let Some(missing) = search.missing(&covered, source.parameters.len()) {
            let warning = Diagnostic::warning(flag, source.span, format!("{what} does not cover every case"));
            self.warnings.push(warning.note(missing));
        }
    }

    /// For the pattern of a binding, or a lazy one.
    pub fn check_lone_pattern(&mut self, pattern: &Pat<'m>, span: Span) {
        if !self.options.is_library
            && !has_view(pattern)
            && let Some(missing) = (Search { fuel: FUEL }).missing(&[vec![&space(pattern)]], 1)
        {
            let warning = Diagnostic::warning("incomplete-uni-patterns", span, "this pattern can fail");
            self.warnings.push(warning.note(missing));
        }
    }

    fn always_succeeds(&mut self, clause: &'m Clause) -> bool {
        let mut holds = |guard: &'m Statement| match guard {
            Statement::Test(condition) => self.is_true(condition),
            Statement::Let(_) => true,
            Statement::Bind(pattern, ..) => space(&self.simplify(pattern)).is_everything(),
        };
        clause.bodies.iter().any(|body: &'m typed::Guarded| body.guards.iter().all(&mut holds))
    }
}

fn has_view(pattern: &Pat) -> bool {
    match pattern {
        Pat::View(_, _, inner) => !space(inner).is_everything(),
        Pat::Bind(_, inner) | Pat::Bang(inner) => has_view(inner),
        Pat::Con(_, fields) => fields.iter().any(has_view),
        Pat::Unboxed(parts) => parts.iter().any(|(part, _)| has_view(part)),
        Pat::Any | Pat::Lazy(..) | Pat::Word(_) | Pat::Equal(_) | Pat::Satisfies(..) => false,
    }
}

fn space<'m>(pattern: &Pat<'m>) -> Space<'m> {
    let leaf = |head| Space::Node(head, Vec::new());
    match pattern {
        Pat::Any | Pat::Lazy(..) => Space::Any,
        Pat::Bind(_, inner) | Pat::Bang(inner) => space(inner),
        Pat::Con(constructor, fields) => Space::Node(
            Head::Constructor(&constructor.data, constructor.index, &constructor.impossible),
            fields.iter().map(space).collect(),
        ),
        Pat::Unboxed(parts) => {
            Space::Node(Head::Unboxed, parts.iter().map(|(part, _)| space(part)).collect())
        }
        Pat::Word(value) => leaf(Head::Word(*value)),
        Pat::Equal(Constant::String(text)) => space(&pattern::of_string(text)),
        Pat::Equal(Constant::Raw(hsc_core::Literal::Double(bits))) => leaf(Head::Word(*bits as i64)),
        Pat::Satisfies(literal, _) => leaf(Head::Literal(literal)),
        Pat::View(_, _, inner) if space(inner).is_everything() => Space::Any,
        Pat::Equal(_) | Pat::View(..) => leaf(Head::Unknown),
    }
}

impl Space<'_> {
    fn is_everything(&self) -> bool {
        match self {
            Space::Any => true,
            Space::Node(Head::Constructor(data, ..), _) if data.constructors.len() > 1 => false,
            Space::Node(Head::Constructor(..) | Head::Unboxed, parts) => {
                parts.iter().all(Space::is_everything)
            }
            Space::Node(..) => false,
        }
    }
}

/// Values that no row matches, with the last column first.
type Example<'m> = Vec<Space<'m>>;

struct Search {
    fuel: usize,
}

impl Search {
    /// Describes the values that no row matches, if there are any.
    fn missing(&mut self, rows: &[Row], columns: usize) -> Option<String> {
        let missing = self.unmatched(rows, vec![&Space::Any; columns], MOST_EXAMPLES + 1)?;
        (!missing.is_empty()).then(|| describe(&missing))
    }

    /// Up to `limit` examples that `candidate` matches and no row does, or `None` if the fuel runs out.
    fn unmatched<'s, 'm>(
        &mut self,
        rows: &[Row<'s, 'm>],
        mut candidate: Row<'s, 'm>,
        limit: usize,
    ) -> Option<Vec<Example<'m>>> {
        self.fuel = self.fuel.checked_sub(rows.len() + 1)?;
        if rows.is_empty() {
            return Some(vec![candidate.into_iter().cloned().collect()]);
        }
        let Some(first) = candidate.pop() else { return Some(Vec::new()) };
        if let Space::Node(head, parts) = first {
            candidate.extend(parts.iter().rev());
            return self.within(*head, parts.len(), rows, candidate, limit);
        }
        let (absent, present) = signature(rows);
        let mut examples = Vec::new();
        for (index, &(head, arity)) in absent.iter().chain(&present).enumerate() {
            let mut candidate = candidate.clone();
            candidate.extend(std::iter::repeat_n(&Space::Any, arity));
            examples.extend(self.within(head, arity, rows, candidate, limit - examples.len())?);
            // Rows that cover a head which none of them names cover every other head too.
            if examples.len() == limit || examples.is_empty() && index < absent.len() {
                break;
            }
        }
        Some(examples)
    }

    /// As `unmatched`, among the values that start with `head`, whose parts `candidate` already has.
    fn within<'s, 'm>(
        &mut self,
        head: Head<'m>,
        arity: usize,
        rows: &[Row<'s, 'm>],
        candidate: Row<'s, 'm>,
        limit: usize,
    ) -> Option<Vec<Example<'m>>> {
        self.fuel = self.fuel.checked_sub(rows.len())?;
        let open = |row: &Row<'s, 'm>| {
            let (first, rest) = row.split_last()?;
            match first {
                Space::Any => Some([rest, &vec![&Space::Any; arity]].concat()),
                Space::Node(own, parts) if *own == head => {
                    Some(rest.iter().copied().chain(parts.iter().rev()).collect())
                }
                Space::Node(..) => None,
            }
        };
        let mut examples =
            self.unmatched(&rows.iter().filter_map(open).collect::<Vec<_>>(), candidate, limit)?;
        for example in &mut examples {
            let parts = example.drain(example.len() - arity..).rev().collect();
            example.push(Space::Node(head, parts));
        }
        Some(examples)
    }
}

/// Heads with their numbers of parts.
type Heads<'m> = Vec<(Head<'m>, usize)>;

/// The heads that the next column's type has: those that no row names, and the others that are worth trying.
fn signature<'m>(rows: &[Row<'_, 'm>]) -> (Heads<'m>, Heads<'m>) {
    let mut named = rows.iter().filter_map(|row| match row.last()? {
        Space::Node(head, parts) if !matches!(head, Head::Unknown) => Some((*head, parts.len())),
        _ => None,
    });
    match named.next() {
        Some(tuple @ (Head::Unboxed, _)) => (Vec::new(), vec![tuple]),
        Some(first @ (Head::Constructor(data, ..), _)) => {
            let (mut is_named, mut is_possible) =
                (vec![false; data.constructors.len()], vec![true; data.constructors.len()]);
            for (head, _) in [first].into_iter().chain(named) {
                if let Head::Constructor(_, index, impossible) = head {
                    is_named[index] = true;
                    impossible.iter().for_each(|&index| is_possible[index] = false);
                }
            }
            let heads = |wanted| {
                let indices = (0..is_named.len())
                    .filter(|&index| is_named[index] == wanted && (wanted || is_possible[index]));
                indices
                    .map(|index| (Head::Constructor(data, index, &[]), data.constructors[index].fields.len()))
                    .collect()
            };
            (heads(false), heads(true))
        }
        _ => (vec![(Head::Unknown, 0)], Vec::new()),
    }
}

fn describe(missing: &[Example]) -> String {
    let show_row = |example: &Example| {
        let context = if example.len() == 1 { Context::Alone } else { Context::Argument };
        format!("`{}`", example.iter().rev().map(|space| show(space, context)).collect::<Vec<_>>().join(" "))
    };
    let mut shown: Vec<String> = missing.iter().take(MOST_EXAMPLES).map(show_row).collect();
    shown.dedup();
    if shown[0].chars().all(|each| "`_ ".contains(each)) {
        return "it has only literals, guards or views, which can all fail".into();
    }
    format!(
        "not matched: {}{}",
        shown.join(", "),
        if missing.len() > MOST_EXAMPLES { " and more" } else { "" }
    )
}

fn show(space: &Space, context: Context) -> String {
    match space {
        // The constructors of numbers and characters are not the programmer's business.
        Space::Node(Head::Constructor(data, ..), _) if built_in::is_literal_type(data.name) => "_".into(),
        Space::Node(Head::Constructor(data, index, _), parts) => {
            pattern::show_constructor(&data.constructors[*index], context, |index, context| {
                show(&parts[index], context)
            })
        }
        Space::Node(Head::Unboxed, parts) => {
            format!(
                "(# {} #)",
                parts.iter().map(|part| show(part, Context::Alone)).collect::<Vec<_>>().join(", ")
            )
        }
        _ => "_".into(),
    }
}
