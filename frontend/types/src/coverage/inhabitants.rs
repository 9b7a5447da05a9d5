//! Whether a set of values holds any: which constructors are left for its subjects, and whether their types allow them.

use std::sync::Arc;

use hsc_ast::{Global, Local, known};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Coverage;
use super::facts::{Head, Values};
use super::subjects::Subject;
use crate::interface::Data;
use crate::ty::{Substitution, Type, binding};
use crate::typed::TypeId;

/// How deep strict fields are searched for a type without values.
const STRICT_DEPTH: usize = 3;

/// What the facts say of one subject, which they have evaluated.
#[derive(Default)]
pub struct Knowledge<'c> {
    pub ty: Option<&'c Type>,
    pub heads: Vec<Head<'c>>,
    pub refused: FxHashSet<Head<'c>>,
    /// The data type whose constructors are among the refused.
    data: Option<Global>,
}

/// The facts of a set by subject, and the equalities of types that they prove.
pub struct Summary<'c> {
    pub subjects: IndexMap<Subject, Knowledge<'c>, FxBuildHasher>,
    pub equalities: Substitution,
}

impl<'c> Coverage<'c> {
    pub(super) fn is_inhabited(&self, values: Values) -> bool {
        self.reaching.contains(&values) || self.summary(values).is_some()
    }

    /// There is none if the set is plainly empty.
    pub(super) fn summary(&self, values: Values) -> Option<Summary<'c>> {
        let mut summary = Summary { subjects: IndexMap::default(), equalities: Vec::new() };
        for fact in self.facts.about(values) {
            self.facts.spend(4);
            let known = summary.subjects.entry(fact.test.subject).or_default();
            known.ty = known.ty.or(self.type_of(fact.test.ty));
            match fact.test.head {
                Some(head) if fact.has_passed => known.heads.push(head),
                Some(head) => _ = known.refused.insert(head),
                None => {}
            }
            if let Some(Head::Constructor(constructor)) = fact.test.head.filter(|_| !fact.has_passed) {
                known.data = Some(constructor.data);
                self.facts.spend(constructor.impossible.len());
                let impossible = constructor.impossible.iter();
                known.refused.extend(
                    impossible.map(|index| Head::constructor(constructor.data, *index, constructor.count)),
                );
            }
        }
        for known in summary.subjects.values() {
            known
                .heads
                .iter()
                .all(|head| self.assume(*head, known.ty, &mut summary.equalities, 0))
                .then_some(())?;
        }
        let is_possible = |(subject, known): (&Subject, &Knowledge<'c>)| {
            let is_left =
                |set: &Vec<Head<'c>>| self.left_of(set, known, &summary.equalities).next().is_some();
            !self.is_refused_string(*subject, &summary)
                && (self.head_of(*subject, &summary).is_some()
                    || self.complete_sets(known, &summary.equalities).iter().all(is_left))
        };
        summary.subjects.iter().all(is_possible).then_some(summary)
    }

    fn type_of(&self, ty: TypeId) -> Option<&'c Type> {
        self.checker.erased.get((ty.0 as usize).checked_sub(1)?)
    }

    /// What the subject is known to be. A constructor says more than a synonym does.
    pub(super) fn head_of(&self, subject: Subject, summary: &Summary<'c>) -> Option<Head<'c>> {
        let heads = summary.subjects.get(&subject).map_or(&[][..], |known| &known.heads);
        let constructor = heads.iter().find(|head| matches!(head, Head::Constructor(_)));
        self.subjects.head(subject).or(constructor.or(heads.first()).copied())
    }

    /// Whether the subject's cells spell a string that it is known not to be.
    fn is_refused_string(&self, subject: Subject, summary: &Summary<'c>) -> bool {
        let refused = &summary.subjects[&subject].refused;
        !refused.is_empty()
            && self
                .spelling(subject, summary)
                .is_some_and(|text| refused.iter().any(|head| *head == Head::Text(&text)))
    }

    /// The string that the subject is, if each cell and character is known.
    fn spelling(&self, mut subject: Subject, summary: &Summary<'c>) -> Option<Vec<u32>> {
        let mut text = Vec::new();
        while self.head_of(subject, summary)? != Head::nil() {
            let first = self.subjects.known_field(subject, Head::cons(), 0)?;
            let Head::Char(code) = self.head_of(first, summary)? else { return None };
            text.push(code);
            subject = self.subjects.known_field(subject, Head::cons(), 1)?;
        }
        Some(text)
    }

    /// Lists of heads that each cover the subject's type: its constructors, and then the COMPLETE pragmas that matter.
    pub(super) fn complete_sets(
        &self,
        known: &Knowledge<'c>,
        equalities: &Substitution,
    ) -> Vec<Vec<Head<'c>>> {
        let environment = &self.checker.environment;
        let name = known.data.or_else(|| match self.resolve(known.ty?, equalities) {
            Type::Con(name, _) => Some(name),
            _ => None,
        });
        let data = name.and_then(|name| self.data_type(name));
        let mut sets: Vec<Vec<Head>> = data.iter().map(|data| constructors(data).collect()).collect();
        let refused = known.refused.iter().filter_map(|head| match head {
            Head::Synonym(name) => Some(*name),
            _ => None,
        });
        let mut pragmas: Vec<_> =
            refused.filter_map(|name| self.complete_sets.get(&name)).flatten().collect();
        pragmas.retain(|pragma| pragma.ty.is_none() || pragma.ty == name);
        pragmas.sort_by_key(|pragma| pragma.span);
        pragmas.dedup_by_key(|pragma| pragma.span);
        let head = |member: &Global| match environment.constructor(*member) {
            Some((data, index)) => Head::constructor(data.erased.name, index, data.constructors.len()),
            None => Head::Synonym(*member),
        };
        sets.extend(pragmas.iter().map(|pragma| pragma.members.iter().map(head).collect()));
        self.facts.spend(sets.iter().map(Vec::len).sum());
        sets
    }

    /// A primitive type is declared without constructors, and so may be one in an `hs-boot` file.
    fn data_type(&self, name: Global) -> Option<Arc<Data>> {
        let is_abstract =
            name.module == known::PRIMITIVE_MODULE || self.checker.environment.is_from_boot(name);
        self.checker.environment.data(name).filter(|_| !is_abstract && name != known::representation())
    }

    /// The members of `set` that the subject can still be, each with the equalities that then hold.
    pub(super) fn left_of(
        &self,
        set: &[Head<'c>],
        known: &Knowledge<'c>,
        equalities: &Substitution,
    ) -> impl Iterator<Item = (Head<'c>, Substitution)> {
        set.iter().filter(|head| !known.refused.contains(head)).filter_map(|head| {
            let mut equalities = equalities.clone();
            self.assume(*head, known.ty, &mut equalities, STRICT_DEPTH).then_some((*head, equalities))
        })
    }

    /// Adds what follows if a value of the type has this head, and says whether it can. Strict fields must have values
    /// too, down to `depth`.
    fn assume(&self, head: Head, ty: Option<&Type>, equalities: &mut Substitution, depth: usize) -> bool {
        let (checker, Some(ty)) = (self.checker, ty) else { return true };
        let unknowns = |variables: &[Local]| {
            let fresh = variables.iter().map(|variable| Type::Bound(checker.fresh_local(variable.name)));
            binding(variables, &fresh.collect::<Vec<_>>())
        };
        match head {
            Head::Constructor(head) if let Some(data) = checker.environment.data(head.data) => {
                let (constructor, erased) =
                    (&data.constructors[head.index], &data.erased.constructors[head.index]);
                let fields = constructor.fields.iter().rev().zip(erased.fields.iter().rev());
                let is_strict = |strict| depth > 0 && (strict || data.erased.is_newtype);
                let strict: Vec<&Type> =
                    fields.filter(|(_, field)| is_strict(field.strict)).map(|(ty, _)| ty).collect();
                if constructor.is_plain() && strict.is_empty() {
                    return true;
                }
                let Type::Con(_, arguments) = self.resolve(ty, equalities) else { return true };
                let chosen =
                    [binding(&data.parameters, &arguments), unknowns(&constructor.existentials)].concat();
                let mut proved = constructor
                    .equalities
                    .iter()
                    .map(|(left, right)| (left, right))
                    .chain(equalities_in(&constructor.context));
                proved.all(|(left, right)| {
                    self.unify(
                        &checker.substitute(left, &chosen),
                        &checker.substitute(right, &chosen),
                        equalities,
                    )
                }) && strict
                    .iter()
                    .all(|field| self.has_values(&checker.substitute(field, &chosen), equalities, depth - 1))
            }
            Head::Synonym(name) if let Some(synonym) = checker.environment.pattern_synonym(name) => {
                let chosen = [unknowns(&synonym.universals), unknowns(&synonym.existentials)].concat();
                self.unify(&checker.substitute(&synonym.result, &chosen), ty, equalities)
                    && equalities_in(&synonym.provided).all(|(left, right)| {
                        self.unify(
                            &checker.substitute(left, &chosen),
                            &checker.substitute(right, &chosen),
                            equalities,
                        )
                    })
            }
            _ => true,
        }
    }

    /// Whether the type has a value other than bottom.
    fn has_values(&self, ty: &Type, equalities: &Substitution, depth: usize) -> bool {
        let Type::Con(name, _) = self.resolve(ty, equalities) else { return true };
        let Some(data) = self.data_type(name).filter(|_| self.facts.spend(8)) else { return true };
        constructors(&data).any(|head| self.assume(head, Some(ty), &mut equalities.clone(), depth))
    }

    fn resolve(&self, ty: &Type, equalities: &Substitution) -> Type {
        match self.checker.head(ty) {
            ty if let Some((_, known)) = equalities.iter().find(|(variable, _)| *variable == ty) => {
                self.resolve(known, equalities)
            }
            ty => ty,
        }
    }

    /// Every variable is an unknown here, since a caller or a constructor may have chosen any type for it.
    fn unify(&self, left: &Type, right: &Type, equalities: &mut Substitution) -> bool {
        let is_opaque = |ty: &Type| match ty {
            Type::Con(name, _) => *name == known::representation(),
            _ => matches!(ty, Type::Forall(_)),
        };
        match (self.resolve(left, equalities), self.resolve(right, equalities)) {
            (left, right)
                if !self.facts.spend(8 + equalities.len()) || is_opaque(&left) || is_opaque(&right) =>
            {
                true
            }
            (variable, ty) | (ty, variable) if variable.is_variable() => {
                if !self.occurs(&variable, &ty, equalities) {
                    equalities.push((variable, ty));
                }
                true
            }
            (left, right) => match (left.unapply(), right.unapply()) {
                (Some((f, x)), Some((g, y))) => {
                    self.unify(&f, &g, equalities) && self.unify(&x, &y, equalities)
                }
                _ => left == right,
            },
        }
    }

    fn occurs(&self, variable: &Type, ty: &Type, equalities: &Substitution) -> bool {
        let ty = self.resolve(ty, equalities);
        !self.facts.spend(8)
            || ty == *variable
            || ty.children().any(|child| self.occurs(variable, child, equalities))
    }
}

fn constructors<'c>(data: &Data) -> impl Iterator<Item = Head<'c>> {
    (0..data.constructors.len())
        .map(|index| Head::constructor(data.erased.name, index, data.constructors.len()))
}

fn equalities_in(context: &[Type]) -> impl Iterator<Item = (&Type, &Type)> {
    context.iter().filter_map(|predicate| match predicate {
        Type::Con(name, sides) if *name == known::equality() && sides.len() == 2 => {
            Some((&sides[0], &sides[1]))
        }
        _ => None,
    })
}
