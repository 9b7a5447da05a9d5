//! The values that matches look at, and the tests that patterns and guards make of them.
//!
//! Equal expressions are one subject, so two views or guards that call the same function speak of the same result.
//! As in GHC 9.0, an expression that takes a dictionary is equal to no other.

use hsc_ast::{Global, Literal, Name, known};
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Head, Test};
use crate::typed::{self, Binding, Expr, Match, MatchContext, NumberType, Pattern, Statement, TypeId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Subject(usize);

#[derive(PartialEq, Eq, Hash)]
enum Key<'c> {
    Variable(Name),
    Application(Subject, Subject),
    Construction(Head<'c>, Vec<Subject>),
    Constructor(Global),
    /// Counted from the outermost lambda of the expression.
    Parameter(usize),
    Lambda(usize, Subject),
    Field(Subject, Head<'c>, usize),
}

pub struct Subjects<'c> {
    module: &'c typed::Module,
    by_key: FxHashMap<Key<'c>, Subject>,
    /// For each subject, its head and fields if its expression shows them.
    constructions: Vec<Option<(Head<'c>, Vec<Subject>)>>,
    /// The subjects that only the tests in hand can name.
    one_off: FxHashSet<Subject>,
    /// How many the lambdas around the expression in hand have.
    parameters: usize,
}

impl<'c> Subjects<'c> {
    pub fn new(module: &'c typed::Module) -> Subjects<'c> {
        Subjects {
            module,
            by_key: FxHashMap::default(),
            constructions: Vec::new(),
            one_off: FxHashSet::default(),
            parameters: 0,
        }
    }

    pub fn fresh(&mut self) -> Subject {
        self.constructions.push(None);
        Subject(self.constructions.len() - 1)
    }

    fn named(&mut self, key: Key<'c>) -> Subject {
        *self.by_key.entry(key).or_insert_with_key(|key| {
            let shown =
                if let Key::Construction(head, fields) = key { Some((*head, fields.clone())) } else { None };
            self.constructions.push(shown);
            Subject(self.constructions.len() - 1)
        })
    }

    fn bind(&mut self, name: Name, subject: Subject) {
        self.by_key.insert(Key::Variable(name), subject);
    }

    /// The head that the subject's expression shows.
    pub fn head(&self, subject: Subject) -> Option<Head<'c>> {
        self.constructions[subject.0].as_ref().map(|(head, _)| *head)
    }

    /// A field that the subject's expression shows, or that some pattern has looked at.
    pub fn known_field(&self, subject: Subject, head: Head<'c>, index: usize) -> Option<Subject> {
        match &self.constructions[subject.0] {
            Some((shown, fields)) if *shown == head => fields.get(index).copied(),
            _ => self.by_key.get(&Key::Field(subject, head, index)).copied(),
        }
    }

    fn field(&mut self, subject: Subject, head: Head<'c>, index: usize) -> Subject {
        let field = self
            .known_field(subject, head, index)
            .unwrap_or_else(|| self.named(Key::Field(subject, head, index)));
        if self.is_one_off(subject) {
            self.one_off.insert(field);
        }
        field
    }

    pub fn is_one_off(&self, subject: Subject) -> bool {
        self.one_off.contains(&subject)
    }

    /// Later tests can reach the subjects so far through the variables that name them.
    pub fn end_tests(&mut self) {
        self.one_off.clear();
    }

    fn fresh_one_off(&mut self) -> Subject {
        let subject = self.fresh();
        self.one_off.insert(subject);
        subject
    }

    pub fn of(&mut self, expr: &'c Expr) -> Subject {
        self.comparable(expr).unwrap_or_else(|| self.fresh_one_off())
    }

    fn comparable(&mut self, expr: &'c Expr) -> Option<Subject> {
        let key = match expr.bare() {
            Expr::Var(name, _) if *name == known::otherwise().into() => {
                Key::Construction(Head::truth(), Vec::new())
            }
            Expr::Var(name, _) => Key::Variable(*name),
            Expr::Con(constructor) if constructor.get().fields.is_empty() => {
                Key::Construction(Head::of(constructor), Vec::new())
            }
            Expr::Con(constructor) => Key::Constructor(constructor.get().name),
            Expr::Literal(Literal::String(text), _) => {
                let character = |code: &u32| self.named(Key::Construction(Head::Char(*code), Vec::new()));
                let characters = text.iter().map(character).collect();
                return Some(self.list(characters));
            }
            Expr::Literal(literal, ty) => Key::Construction(literal_head(literal, *ty), Vec::new()),
            Expr::Solved(id) if let literal @ Expr::Literal(..) = self.module.solution(*id) => {
                return self.comparable(literal);
            }
            Expr::App(function, arguments, _) => match function.bare() {
                Expr::Con(constructor) if constructor.get().fields.len() == arguments.len() => {
                    let fields = arguments.iter().map(|argument| self.of(&argument.expr)).collect();
                    Key::Construction(Head::of(constructor), fields)
                }
                _ => {
                    return arguments.iter().try_fold(self.comparable(function)?, |function, argument| {
                        let argument = self.comparable(&argument.expr)?;
                        Some(self.named(Key::Application(function, argument)))
                    });
                }
            },
            Expr::UnboxedTuple(parts) => {
                Key::Construction(Head::Unboxed, parts.iter().map(|part| self.of(&part.expr)).collect())
            }
            Expr::List(elements) => {
                let elements = elements.iter().map(|element| self.of(element)).collect();
                return Some(self.list(elements));
            }
            Expr::Function(lambda) => self.lambda(lambda)?,
            // A section names its operand.
            Expr::Let(groups, body)
                if let [group] = &groups[..]
                    && let [Binding::Value(shared)] = &group.bindings[..]
                    && shared.source_name.is_none() =>
            {
                let operand = self.comparable(&shared.value)?;
                self.bind(shared.binder.name, operand);
                return self.comparable(body);
            }
            _ => return None,
        };
        Some(self.named(key))
    }

    fn list(&mut self, elements: Vec<Subject>) -> Subject {
        let end = self.named(Key::Construction(Head::nil(), Vec::new()));
        elements
            .into_iter()
            .rfold(end, |rest, first| self.named(Key::Construction(Head::cons(), vec![first, rest])))
    }

    fn lambda(&mut self, lambda: &'c Match) -> Option<Key<'c>> {
        let ((patterns, body), outer) = (plain_function(lambda)?, self.parameters);
        for pattern in patterns {
            let parameter = self.named(Key::Parameter(self.parameters));
            self.lower(pattern, TypeId::LIFTED, parameter, &mut Vec::new());
            self.parameters += 1;
        }
        let body = self.comparable(body);
        self.parameters = outer;
        Some(Key::Lambda(patterns.len(), body?))
    }

    fn view(&mut self, function: &'c Expr, argument: Subject) -> Subject {
        // The view that matches a record's fields in their written order is a tuple of those fields.
        if let Expr::Function(lambda) = function
            && lambda.context == MatchContext::Generated
            && let Some(([Pattern::Wildcard], body)) = plain_function(lambda)
        {
            return self.of(body);
        }
        match self.comparable(function) {
            Some(function) => self.named(Key::Application(function, argument)),
            None => self.fresh_one_off(),
        }
    }

    pub fn lower_guard(&mut self, guard: &'c Statement, tests: &mut Vec<Test<'c>>) {
        match guard {
            Statement::Bind(pattern, ty, value) => {
                let subject = self.of(value);
                self.lower(pattern, *ty, subject, tests);
            }
            Statement::Test(condition) => {
                tests.push(Test::new(self.of(condition), TypeId::LIFTED, Some(Head::truth())))
            }
            Statement::Let(_) => {}
        }
    }

    /// Adds the tests that `pattern` makes of `subject`, in their order, and binds its variables.
    pub fn lower(&mut self, pattern: &'c Pattern, ty: TypeId, subject: Subject, tests: &mut Vec<Test<'c>>) {
        let mut test = |head| tests.push(Test::new(subject, ty, head));
        match pattern {
            Pattern::Wildcard | Pattern::Lazy(..) => {}
            Pattern::Var(binder) => self.bind(binder.name, subject),
            Pattern::As(binder, inner) => {
                self.bind(binder.name, subject);
                self.lower(inner, ty, subject, tests);
            }
            Pattern::Bang(inner) => {
                test(None);
                self.lower(inner, ty, subject, tests);
            }
            Pattern::Con(constructor, fields) => {
                let head = Head::of(constructor);
                test(Some(head));
                for (index, (pattern, ty)) in fields.iter().enumerate() {
                    let field = self.field(subject, head, index);
                    if constructor.get().fields[index].strict {
                        tests.push(Test::new(field, *ty, None));
                    }
                    self.lower(pattern, *ty, field, tests);
                }
            }
            Pattern::UnboxedTuple(parts) => {
                test(Some(Head::Unboxed));
                self.lower_fields(parts.iter().map(|(part, ty)| (part, *ty)), Head::Unboxed, subject, tests);
            }
            Pattern::Synonym(name, types, view) => {
                let head = Head::Synonym(*name);
                test(Some(head));
                let parts = synonym_parts(view, types.len());
                self.lower_fields(parts.into_iter().zip(types.iter().copied()), head, subject, tests);
            }
            Pattern::Literal(written) => self.lower_literal(written, NumberType::None, subject, tests),
            Pattern::Overloaded(written, id) => match self.module.solution(*id) {
                Expr::Literal(direct, number) => self.lower_literal(direct, *number, subject, tests),
                _ => test(Some(Head::Overloaded(written))),
            },
            Pattern::View(function, ty, inner) => {
                let result = self.view(function, subject);
                self.lower(inner, *ty, result, tests);
            }
        }
    }

    fn lower_literal(
        &mut self,
        literal: &'c Literal,
        ty: NumberType,
        mut subject: Subject,
        tests: &mut Vec<Test<'c>>,
    ) {
        let test =
            |subject, head, is_implied| Test { subject, ty: TypeId::LIFTED, head: Some(head), is_implied };
        let Literal::String(text) = literal else {
            return tests.push(test(subject, literal_head(literal, ty), false));
        };
        tests.extend((!text.is_empty()).then_some(test(subject, Head::Text(text), false)));
        for code in text {
            let first = self.field(subject, Head::cons(), 0);
            tests.extend([test(subject, Head::cons(), true), test(first, Head::Char(*code), true)]);
            subject = self.field(subject, Head::cons(), 1);
        }
        tests.push(test(subject, Head::nil(), !text.is_empty()));
    }

    fn lower_fields(
        &mut self,
        fields: impl Iterator<Item = (&'c Pattern, TypeId)>,
        head: Head<'c>,
        subject: Subject,
        tests: &mut Vec<Test<'c>>,
    ) {
        for (index, (pattern, ty)) in fields.enumerate() {
            let field = self.field(subject, head, index);
            self.lower(pattern, ty, field, tests);
        }
    }
}

/// The parameters and body of a function that makes no tests.
fn plain_function(function: &Match) -> Option<(&[Pattern], &Expr)> {
    let [clause] = &function.clauses[..] else { return None };
    let [guarded] = &clause.bodies[..] else { return None };
    let is_plain =
        clause.patterns.iter().all(|pattern| matches!(pattern, Pattern::Var(_) | Pattern::Wildcard));
    (is_plain && clause.bindings.is_empty() && guarded.guards.is_empty())
        .then_some((&clause.patterns, &guarded.body))
}

/// The patterns for a synonym's `count` dictionaries and fields, out of its `terms::partial_view`.
fn synonym_parts(view: &Pattern, count: usize) -> Vec<&Pattern> {
    if let Pattern::View(_, _, found) = view
        && let Pattern::Con(_, cell) = &**found
    {
        return match &cell[0].0 {
            Pattern::Con(_, parts) if count != 1 => parts.iter().map(|(part, _)| part).collect(),
            only => vec![only],
        };
    }
    unreachable!("a synonym matches as a partial view")
}

fn literal_head(literal: &Literal, ty: NumberType) -> Head<'_> {
    let real = |digits: String| Head::Real((digits.parse::<f64>().unwrap_or_default() + 0.0).to_bits());
    match (literal, ty) {
        (Literal::Char(code), _) => Head::Char(*code),
        (Literal::Integer(value), NumberType::Double | NumberType::Float) => real(value.to_string()),
        (Literal::Fractional(value) | Literal::UnboxedFloat(value) | Literal::UnboxedDouble(value), _) => {
            real(value.to_string())
        }
        _ => Head::Literal(literal),
    }
}
