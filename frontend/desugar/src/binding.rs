//! Value and pattern bindings, local and top-level.
//!
//! # Note [Lazy patterns use selector thunks]
//!
//! A lazy pattern is matched once, into a tuple, and each variable selects from that:
//!
//! ```text
//! (x : y : _) = e    ==>    t = case e of { x : y : _ -> (x, y) }
//!                           x = case t of { (a, _) -> a }
//!                           y = case t of { (_, b) -> b }
//! ```
//!
//! The collector evaluates thunks of that form, so a `y` that is still unused does not keep `x` alive.
//! A pattern that is as flat as a tuple needs no second one.

use hsc_ast::{BindingPragma, Global, Name, Span};
use hsc_core::{self as core, Alternative, Atom, Binding, Definition, Expr, Inline, Rep, Role, Var};
use hsc_types::pattern_text::Context;
use hsc_types::typed::{self, Binder, Group, Match, TypeId, ValueBinding};
use rustc_hash::FxHashMap;

use crate::block::Block;
use crate::constructor::constructor_reps;
use crate::desugarer::{Desugarer, core_span, returning};
use crate::pattern::{Pat, Shown, binders};

/// What profiles call a pattern binding, as GHC's do.
const PATTERN_LABEL: &str = "(...)";

/// Where a variable of a lazy pattern lies in the matched value: a path of constructors and field indices.
type Path = Vec<(core::Name, Vec<Rep>, usize)>;

impl<'m> Desugarer<'m> {
    pub fn top_level(&mut self, binding: &'m typed::Binding) {
        let global = |binder: &Binder| binder.name.global().expect("a top-level name is global");
        self.start_marks(binding);
        match binding {
            typed::Binding::Value(value) => {
                let body = self.value(value);
                let definition = self.definition(global(&value.binder), value.span, Role::Generated, body);
                self.define(Definition {
                    label: value.source_name.unwrap_or(definition.label),
                    role: if value.source_name.is_some() { Role::Source } else { Role::Generated },
                    inline: inline(value),
                    type_name: self.type_name_of_binding(value),
                    ..definition
                });
            }
            typed::Binding::Pattern { pattern, body, span, .. } => {
                let binders = binders(pattern);
                let Some(first) = binders.first() else { return };
                let whole = Global::new(&self.module.name, &format!("$whole_{}", first.name));
                let subject =
                    self.within(PATTERN_LABEL.into(), *span, Inline::Default, |this| this.function(body));
                let (matched, paths) = self.match_lazily(pattern, *span, subject);
                let definition = self.definition(whole, *span, Role::Source, matched);
                let whole = Atom::Global(definition.name);
                self.define(Definition { label: PATTERN_LABEL.into(), ..definition });
                for (binder, path) in binders.into_iter().zip(paths) {
                    let selection = self.select(whole, &path);
                    let definition = self.definition(global(binder), binder.span, Role::Source, selection);
                    self.define(definition);
                }
            }
        }
    }

    fn value(&mut self, binding: &'m ValueBinding) -> Expr {
        let translate = |this: &mut Self| {
            this.expect_entry(binding);
            let value = this.expr(&binding.value);
            binding.pragmas.iter().fold(value, |value, pragma| match pragma {
                BindingPragma::Scc(label) if !this.options.ignore_scc => {
                    this.count_calls(*label, binding.span, value)
                }
                _ => value,
            })
        };
        match binding.source_name {
            Some(name) => self.within(name, binding.span, inline(binding), translate),
            None => translate(self),
        }
    }

    /// Translates `body` in the scope of `groups`.
    pub fn with_groups(&mut self, groups: &'m [Group], body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.scoped(|this| this.groups_then(groups, Box::new(body)))
    }

    fn groups_then(&mut self, groups: &'m [Group], body: Box<dyn FnOnce(&mut Self) -> Expr + '_>) -> Expr {
        self.block(|this, block| {
            for (index, group) in groups.iter().enumerate() {
                this.before_group(group, block);
                match &group.bindings[..] {
                    [typed::Binding::Pattern { pattern, ty, body: value, span }]
                        if !group.recursive && this.is_strict(pattern, *ty) =>
                    {
                        let rest = |this: &mut Self| this.groups_then(&groups[index + 1..], body);
                        return this.bind_strictly(pattern, *ty, value, *span, rest);
                    }
                    bindings if group.recursive => this.recursive_group(bindings, block),
                    bindings => bindings.iter().for_each(|binding| this.local(binding, block)),
                }
                this.after_group(group, block);
            }
            body(this)
        })
    }

    fn is_strict(&self, pattern: &typed::Pattern, ty: TypeId) -> bool {
        let is_unlifted = |ty| !self.module.shape(ty).is_lifted();
        matches!(pattern, typed::Pattern::Bang(_))
            || is_unlifted(ty)
            || binders(pattern).iter().any(|binder| is_unlifted(binder.ty))
    }

    fn bind_strictly(
        &mut self,
        pattern: &'m typed::Pattern,
        ty: TypeId,
        value: &'m Match,
        span: Span,
        rest: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let value = self.function(value);
        self.match_or_fail(pattern, span, |this, simple, fail| {
            this.block(|this, block| {
                let name = simple.name_hint().unwrap_or("x");
                let subject = this.evaluate(name, value, this.module.shape(ty), block);
                this.match_one(simple, subject, fail, |this, _| rest(this))
            })
        })
    }

    fn match_or_fail(
        &mut self,
        pattern: &'m typed::Pattern,
        span: Span,
        attempt: impl FnOnce(&mut Self, Pat<'m>, Var) -> Expr,
    ) -> Expr {
        let simple = self.simplify(pattern);
        self.or_else(
            |this, fail| attempt(this, simple, fail),
            |this| this.match_failure(span, &format!("patterns in {}", Shown(pattern, Context::Alone))),
        )
    }

    fn local(&mut self, binding: &'m typed::Binding, block: &mut Block) {
        match binding {
            typed::Binding::Value(value) => {
                let (Binder { name, ty, .. }, rhs) = (value.binder, self.value(value));
                let shape = self.module.shape(ty);
                if let Expr::Atom(literal @ Atom::Boxed(..)) = rhs {
                    self.bind(name, vec![literal]);
                } else if shape.is_lifted() {
                    let var = self.declare(name);
                    block.bind(Binding {
                        span: core_span(value.span),
                        inline: inline(value),
                        type_name: self.type_name_of_binding(value),
                        ..Binding::new(var, rhs)
                    });
                } else {
                    let operand = self.evaluate(&name.text(), rhs, shape, block);
                    self.bind(name, operand);
                }
            }
            typed::Binding::Pattern { pattern, body, span, .. } => {
                let subject = self.function(body);
                self.bind_lazily(pattern, *span, subject, block);
            }
        }
    }

    fn declare(&mut self, name: Name) -> Var {
        let var = self.fresh(&name.text(), Rep::Lazy);
        self.bind(name, vec![var.into()]);
        var
    }

    fn recursive_group(&mut self, bindings: &'m [typed::Binding], block: &mut Block) {
        let declare = |binding: &typed::Binding| match binding {
            typed::Binding::Value(value) => vec![self.declare(value.binder.name)],
            typed::Binding::Pattern { pattern, .. } => {
                binders(pattern).iter().map(|each| self.declare(each.name)).collect()
            }
        };
        let vars: Vec<Vec<Var>> = bindings.iter().map(declare).collect();
        let mut group = Vec::new();
        for (binding, vars) in bindings.iter().zip(vars) {
            match binding {
                typed::Binding::Value(value) => {
                    let rhs = self.value(value);
                    group.push(Binding {
                        span: core_span(value.span),
                        inline: inline(value),
                        type_name: self.type_name_of_binding(value),
                        ..Binding::new(vars[0], rhs)
                    });
                }
                typed::Binding::Pattern { pattern, body, span, .. } => {
                    let subject = self.function(body);
                    let matched = self.match_lazily(pattern, *span, subject);
                    group.extend(self.selections(pattern, matched, *span, vars));
                }
            }
        }
        block.bind_recursively(group);
    }

    /// Brings the variables of a lazy pattern into scope.
    pub fn bind_lazily(&mut self, pattern: &'m typed::Pattern, span: Span, subject: Expr, block: &mut Block) {
        let matched = self.match_lazily(pattern, span, subject);
        let vars = binders(pattern).iter().map(|binder| self.declare(binder.name)).collect();
        self.selections(pattern, matched, span, vars).into_iter().for_each(|binding| block.bind(binding));
    }

    fn selections(
        &mut self,
        pattern: &typed::Pattern,
        (matched, paths): (Expr, Vec<Path>),
        span: Span,
        vars: Vec<Var>,
    ) -> Vec<Binding> {
        let types: FxHashMap<Var, core::Name> = vars
            .iter()
            .copied()
            .zip(binders(pattern))
            .map(|(var, binder)| (var, self.type_name(binder.ty)))
            .collect();
        let binding = |var, rhs| {
            let type_name = types.get(&var).copied().unwrap_or_default();
            Binding { span: core_span(span), type_name, ..Binding::new(var, rhs) }
        };
        if let [path] = &paths[..]
            && path.is_empty()
        {
            return vec![binding(vars[0], matched)];
        }
        let whole = self.fresh("whole", Rep::Lazy);
        let parts =
            vars.into_iter().zip(paths).map(|(var, path)| binding(var, self.select(whole.into(), &path)));
        std::iter::once(binding(whole, matched)).chain(parts).collect()
    }

    /// A value that holds the pattern's variables, and the path to each.
    /// See Note [Lazy patterns use selector thunks].
    fn match_lazily(&mut self, pattern: &'m typed::Pattern, span: Span, subject: Expr) -> (Expr, Vec<Path>) {
        if let Some(paths) = self.flat_paths(pattern) {
            return (subject, paths);
        }
        let binders = binders(pattern);
        let mut paths = vec![Path::new(); binders.len()];
        let matched = self.match_or_fail(pattern, span, |this, simple, fail| {
            this.block(|this, block| {
                let subject = this.suspend("x", subject, block);
                this.match_one(simple, vec![subject], fail, |this, _| {
                    let values: Vec<Atom> =
                        binders.iter().flat_map(|binder| this.lookup(binder.name)).collect();
                    this.block(|this, block| this.gather(&values, &mut paths, block))
                })
            })
        });
        (matched, paths)
    }

    /// The paths of a pattern that is one constructor, the only one of its type, over plain variables.
    fn flat_paths(&mut self, pattern: &'m typed::Pattern) -> Option<Vec<Path>> {
        let Pat::Con(constructor, fields) = self.simplify(pattern) else { return None };
        let reps = constructor_reps(constructor.get());
        if constructor.data.constructors.len() > 1 || reps.len() != fields.len() {
            return None;
        }
        let name = self.name(constructor.get().name);
        let mut paths = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            match field {
                Pat::Any => {}
                Pat::Bind(_, inner) if matches!(**inner, Pat::Any) => {
                    paths.push(vec![(name, reps.clone(), index)])
                }
                _ => return None,
            }
        }
        Some(paths)
    }

    /// Puts values in a tuple, or in a tuple of tuples if they are too many, and extends their paths.
    fn gather(&mut self, values: &[Atom], paths: &mut [Path], block: &mut Block) -> Expr {
        match values {
            [] => return Expr::Atom(Atom::Nullary(core::tuple_name(0))),
            [_] => return returning(values.to_vec()),
            _ => {}
        }
        let per_field = values.len().div_ceil(core::MAX_TUPLE);
        let size = values.len().div_ceil(per_field);
        let mut fields = Vec::new();
        for (index, (values, paths)) in values.chunks(per_field).zip(paths.chunks_mut(per_field)).enumerate()
        {
            paths
                .iter_mut()
                .for_each(|path| path.push((core::tuple_name(size), vec![Rep::Lazy; size], index)));
            let part = self.gather(values, paths, block);
            fields.push(self.suspend("part", part, block));
        }
        Expr::Construct(core::tuple_name(size), fields)
    }

    pub fn select(&mut self, whole: Atom, path: &[(core::Name, Vec<Rep>, usize)]) -> Expr {
        let Some(((constructor, reps, index), rest)) = path.split_first() else { return Expr::Atom(whole) };
        let fields = self.fresh_all("x", reps);
        let body = self.select(fields[*index].into(), rest);
        let alternative = Alternative { pattern: core::Pattern::Constructor(*constructor, fields), body };
        self.case(Expr::Atom(whole), Rep::Value, vec![alternative], None)
    }
}

/// `NOINLINE [n]` only delays inlining for the sake of rewrite rules, which hsc does not apply.
fn inline(binding: &ValueBinding) -> Inline {
    let request = |pragma: &BindingPragma| match pragma {
        BindingPragma::Inline(_) => Some(Inline::Always),
        BindingPragma::NoInline(None) => Some(Inline::Never),
        _ => None,
    };
    binding.pragmas.iter().find_map(request).unwrap_or_default()
}
