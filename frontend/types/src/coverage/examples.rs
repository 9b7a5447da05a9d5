//! The values that a match misses, written as patterns.

use rustc_hash::FxHashMap;

use super::Coverage;
use super::facts::{Head, Values};
use super::inhabitants::{Knowledge, Summary};
use super::subjects::Subject;
use crate::pattern_text::{Context, show_constructor};
use crate::ty::Substitution;

const MOST_EXAMPLES: usize = 4;

/// A head for each subject of which the facts only say what it is not.
type Choices<'c> = FxHashMap<Subject, Head<'c>>;

/// Such a subject, with the heads to choose from.
type Open<'s, 'c> = (Subject, &'s Knowledge<'c>, Vec<Head<'c>>);

impl<'c> Coverage<'c> {
    /// Describes the values that are `left` of `subjects`, if there are any.
    pub(super) fn missing(
        &self,
        left: &[Values],
        subjects: &[Subject],
        has_no_clauses: bool,
    ) -> Option<String> {
        let mut shown: Vec<String> = Vec::new();
        let context = if subjects.len() == 1 { Context::Alone } else { Context::Argument };
        for summary in left.iter().filter_map(|values| self.summary(*values)) {
            let mut found = Vec::new();
            let open = self.open_subjects(&summary, subjects.first().filter(|_| has_no_clauses));
            self.choose(&open, &summary.equalities, &mut Choices::default(), &mut found);
            if self.facts.fuel.get() == 0 {
                break;
            }
            for choices in found {
                let parts =
                    subjects.iter().map(|subject| self.show(Some(*subject), &summary, &choices, context));
                let example = format!("`{}`", parts.collect::<Vec<_>>().join(" "));
                if !shown.contains(&example) {
                    shown.push(example);
                }
            }
            if shown.len() > MOST_EXAMPLES {
                break;
            }
        }
        if shown.first()?.chars().all(|each| "`_ ".contains(each)) {
            let reason = if has_no_clauses {
                "it has no alternatives"
            } else {
                "it has only literals, guards, views or pattern synonyms, which can all fail"
            };
            return Some(reason.into());
        }
        let more = if shown.len() > MOST_EXAMPLES { " and more" } else { "" };
        shown.truncate(MOST_EXAMPLES);
        Some(format!("not matched: {}{more}", shown.join(", ")))
    }

    /// Each is given the complete set that the match comes closest to covering. `wanted` is listed even if no pattern
    /// has looked at it.
    fn open_subjects<'s>(&self, summary: &'s Summary<'c>, wanted: Option<&Subject>) -> Vec<Open<'s, 'c>> {
        let open =
            summary.subjects.iter().rev().filter(|(subject, _)| self.head_of(**subject, summary).is_none());
        let with_set = |(subject, known): (&Subject, &'s Knowledge<'c>)| {
            let mut sets = self.complete_sets(known, &summary.equalities);
            sets.retain(|set| wanted == Some(subject) || set.iter().any(|head| known.refused.contains(head)));
            let closest = sets
                .into_iter()
                .min_by_key(|set| set.iter().filter(|head| !known.refused.contains(head)).count());
            Some((*subject, known, closest?))
        };
        open.filter_map(with_set).collect()
    }

    /// Adds to `found` some ways to choose all the heads so that their types agree.
    fn choose(
        &self,
        open: &[Open<'_, 'c>],
        equalities: &Substitution,
        choices: &mut Choices<'c>,
        found: &mut Vec<Choices<'c>>,
    ) {
        let Some(((subject, known, set), later)) = open.split_first() else {
            return found.push(choices.clone());
        };
        for (head, equalities) in self.left_of(set, known, equalities) {
            if found.len() > MOST_EXAMPLES || !self.facts.spend(set.len()) {
                break;
            }
            choices.insert(*subject, head);
            self.choose(later, &equalities, choices, found);
        }
    }

    fn show(
        &self,
        subject: Option<Subject>,
        summary: &Summary<'c>,
        choices: &Choices<'c>,
        context: Context,
    ) -> String {
        let head =
            |subject| Some((subject, self.head_of(subject, summary).or(choices.get(&subject).copied())?));
        let Some((subject, head)) = subject.and_then(head) else { return "_".into() };
        let field = |index, context| {
            self.show(self.subjects.known_field(subject, head, index), summary, choices, context)
        };
        let environment = &self.checker.environment;
        match head {
            Head::Constructor(head) if let Some(data) = environment.data(head.data) => {
                let (written, erased) =
                    (&data.constructors[head.index], &data.erased.constructors[head.index]);
                let dictionaries = erased.fields.len() - written.fields.len();
                // The constructors of numbers and characters are not the programmer's business.
                if erased.fields.iter().any(|field| !field.shape.is_lifted())
                    && head.data.module.starts_with("GHC.")
                {
                    return "_".into();
                }
                show_constructor(written.name, written.fields.len(), context, |index, context| {
                    field(dictionaries + index, context)
                })
            }
            Head::Synonym(name) if let Some(synonym) = environment.pattern_synonym(name) => {
                let dictionaries = synonym.provided.len();
                show_constructor(name, synonym.fields.len(), context, |index, context| {
                    field(dictionaries + index, context)
                })
            }
            Head::Unboxed => {
                let indices =
                    (0..).take_while(|index| self.subjects.known_field(subject, head, *index).is_some());
                format!(
                    "(# {} #)",
                    indices.map(|index| field(index, Context::Alone)).collect::<Vec<_>>().join(", ")
                )
            }
            _ => "_".into(),
        }
    }
}
