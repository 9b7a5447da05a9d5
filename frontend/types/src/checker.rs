//! The checker's state, and the basic ways to make and inspect types.
//!
//! Every local name is unique in its module, so the tables of variables need no scopes. What keeps
//! types in scope is the *level*: how many signatures, `let`s and existential matches enclose a place.

use std::cell::Cell;
use std::sync::Arc;

use hsc_ast::{Diagnostic, Extension, Extensions, Global, Local, Name, Span, Ustr, known};
use rustc_hash::FxHashMap;

use crate::constraints::{Constraint, Scope, Site};
use crate::environment::Environment;
use crate::givens::Givens;
use crate::kinds::Kinds;
use crate::limits::Walks;
use crate::ty::{Alias, Meta, Scheme, Skolem, Type, is_unlifted_name, unboxed_tuple_name};
use crate::typed::{self, Binder, Expr, Shape, SolutionId, TypeId};

pub type Level = u32;

/// What a meta may become. Each sort allows all that the ones before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    /// It instantiates a type variable.
    Lifted,
    /// It is the type of a variable or a result, and may be unlifted.
    AnyShape,
    /// It receives an inferred type, which may have `forall`s inside.
    Hole,
}

pub struct MetaState {
    pub solution: Option<Type>,
    pub level: Level,
    pub sort: Sort,
    pub name: Ustr,
    /// The code that determined the solution.
    pub solved_at: Span,
    /// Whether the solution of another meta may mention it.
    pub is_mentioned: bool,
}

pub struct SkolemState {
    pub name: Ustr,
    pub level: Level,
    pub site: Site,
    /// What an enclosing GADT match has shown it to be.
    pub refinement: Option<Type>,
}

/// A variable that this module binds.
#[derive(Clone)]
pub struct Variable {
    pub ty: Type,
    pub span: Span,
    /// While its own group is being inferred, an occurrence stands for this solution.
    pub recursion: Option<SolutionId>,
    /// Whether its type owes nothing to an enclosing function's parameters.
    pub closed: bool,
    /// Whether a pattern binding is about to bind it, and must agree with this type.
    pub pending: bool,
}

impl Variable {
    pub fn new(ty: Type, span: Span) -> Variable {
        Variable { ty, span, recursion: None, closed: false, pending: false }
    }
}

pub struct Checker<'a> {
    pub environment: Environment<'a>,
    pub extensions: Extensions,
    pub next_local: Cell<u32>,
    pub diagnostics: Vec<Diagnostic>,
    pub output: typed::Module,
    pub kinds: Kinds,
    pub variables: FxHashMap<Name, Variable>,
    /// What the type variables of enclosing signatures and instances stand for.
    pub scoped: FxHashMap<Local, Type>,
    pub metas: Vec<MetaState>,
    pub skolems: Vec<SkolemState>,
    /// How many metas are solved. The solver runs until this stops growing.
    pub solved_metas: usize,
    pub level: Level,
    /// See Note [Untouchable metas].
    pub untouchable_below: Level,
    pub forced_from: Level,
    pub scopes: Vec<Scope>,
    /// The unsolved constraints of the innermost scope.
    pub wanted: Vec<Constraint>,
    pub givens: Givens,
    /// The type of each `TypeId` but the first.
    pub erased: Vec<Type>,
    /// Top-level, recursive and lazily matched binders, which must turn out lifted.
    pub lazy_binders: Vec<Binder>,
    /// How many instances have each name, before a number tells them apart.
    pub instance_names: FxHashMap<Ustr, usize>,
    /// The class whose derived methods are being checked.
    pub deriving: Option<Global>,
    /// Whether the type being converted follows an `@`, and so may have wildcards.
    pub in_type_argument: bool,
    /// The places of `_` and `_name` in expressions, with their types.
    pub holes: Vec<(Span, Type)>,
    /// The program's `main`, if this is its main module.
    pub main: Option<Global>,
    pub walks: Walks,
    /// How many goals the instances for the current one have needed.
    pub subgoals: usize,
}

impl<'a> Checker<'a> {
    pub fn new(environment: Environment<'a>, extensions: Extensions, next_local: u32) -> Checker<'a> {
        let walks = Walks::default();
        Checker {
            output: typed::Module { name: environment.own.module, ..typed::Module::default() },
            environment,
            extensions,
            next_local: Cell::new(next_local),
            diagnostics: Vec::new(),
            kinds: Kinds::new(walks.clone()),
            variables: FxHashMap::default(),
            scoped: FxHashMap::default(),
            metas: Vec::new(),
            skolems: Vec::new(),
            solved_metas: 0,
            level: 0,
            untouchable_below: 0,
            forced_from: Level::MAX,
            scopes: Vec::new(),
            wanted: Vec::new(),
            givens: Givens::default(),
            erased: Vec::new(),
            lazy_binders: Vec::new(),
            instance_names: FxHashMap::default(),
            deriving: None,
            in_type_argument: false,
            holes: Vec::new(),
            main: None,
            walks,
            subgoals: 0,
        }
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn fresh_local(&self, name: impl Into<Ustr>) -> Local {
        Local { id: self.next_local.replace(self.next_local.get() + 1), name: name.into() }
    }

    pub fn named_meta(&mut self, sort: Sort, name: Ustr) -> Type {
        self.metas.push(MetaState {
            solution: None,
            level: self.level,
            sort,
            name,
            solved_at: Span::default(),
            is_mentioned: false,
        });
        Type::Meta(Meta(self.metas.len() as u32 - 1))
    }

    pub fn fresh(&mut self, sort: Sort) -> Type {
        self.named_meta(sort, Ustr::default())
    }

    pub fn fresh_metas(&mut self, variables: &[Local]) -> Vec<Type> {
        variables.iter().map(|variable| self.named_meta(Sort::Lifted, variable.name)).collect()
    }

    /// A rigid variable of the innermost scope.
    pub fn fresh_skolem(&mut self, name: Ustr) -> Type {
        let site = self.scopes.last().map_or(Site::Inferred, |scope| scope.assumptions.site);
        self.skolems.push(SkolemState { name, level: self.level, site, refinement: None });
        Type::Skolem(Skolem(self.skolems.len() as u32 - 1))
    }

    pub fn fresh_skolems(&mut self, variables: &[Local]) -> Vec<Type> {
        variables.iter().map(|variable| self.fresh_skolem(variable.name)).collect()
    }

    pub fn meta(&self, meta: Meta) -> &MetaState {
        &self.metas[meta.0 as usize]
    }

    pub fn meta_mut(&mut self, meta: Meta) -> &mut MetaState {
        &mut self.metas[meta.0 as usize]
    }

    pub fn skolem(&self, skolem: Skolem) -> &SkolemState {
        &self.skolems[skolem.0 as usize]
    }

    /// A place for an expression that is not known yet.
    pub fn new_solution(&mut self) -> SolutionId {
        self.solution_of(Expr::List(Vec::new()))
    }

    pub fn solution_of(&mut self, expr: Expr) -> SolutionId {
        self.output.solutions.push(expr);
        SolutionId(self.output.solutions.len() as u32 - 1)
    }

    pub fn set_solution(&mut self, id: SolutionId, expr: Expr) {
        self.output.solutions[id.0 as usize] = expr;
    }

    /// Stands for the shape that `ty` turns out to have.
    pub fn erase(&mut self, ty: &Type) -> TypeId {
        self.erased.push(ty.clone());
        TypeId(self.erased.len() as u32)
    }

    pub fn shape(&self, ty: &Type) -> Shape {
        match self.head(ty) {
            Type::Forall(scheme) if scheme.context.is_empty() => self.shape(&scheme.body),
            Type::Con(name, _) if !is_unlifted_name(name) => Shape::Lifted(Some(name)),
            Type::Con(name, parts) if name == unboxed_tuple_name() => {
                Shape::Tuple(parts.iter().map(|part| self.shape(part)).collect())
            }
            Type::Con(name, _) if name == known::state() => Shape::Token,
            Type::Con(name, _) if name == known::raw_double() => Shape::Double,
            Type::Con(name, _) if name == known::raw_float() => Shape::Float,
            Type::Con(name, _) => {
                let words = [known::raw_int(), known::raw_word(), known::raw_char(), known::raw_address()];
                if words.contains(&name) { Shape::Word } else { Shape::Pointer }
            }
            _ => Shape::Lifted(None),
        }
    }

    /// Looks through solved metas.
    pub fn follow<'t>(&'t self, mut ty: &'t Type) -> &'t Type {
        while let Type::Meta(meta) = ty
            && let Some(solution) = &self.meta(*meta).solution
        {
            ty = solution;
        }
        ty
    }

    /// Exposes the outermost constructor, through solved metas, synonyms and refinements.
    pub fn head(&self, ty: &Type) -> Type {
        match self.follow(ty) {
            Type::Alias(alias) => self.head(&alias.expansion),
            Type::App(pair) => match self.head(&pair.0) {
                function @ Type::Con(..) => self.head(&function.apply(pair.1.clone())),
                _ => Type::App(pair.clone()),
            },
            Type::Con(name, arguments)
                if *name == known::representation()
                    && let Some(reduced) = self.reduce_representation(arguments) =>
            {
                reduced
            }
            Type::Skolem(skolem) if let Some(refinement) = &self.skolem(*skolem).refinement => {
                self.head(refinement)
            }
            ty => ty.clone(),
        }
    }

    /// The one spelling of a type: [`Checker::head`] throughout.
    pub fn normalise(&self, ty: &Type) -> Type {
        self.rebuild(&self.head(ty), |part| self.normalise(part))
    }

    /// Replaces solved metas by their solutions.
    pub fn zonk(&self, ty: &Type) -> Type {
        self.substitute(ty, &[])
    }

    /// Replaces variables, and solved metas too.
    pub fn substitute(&self, ty: &Type, substitution: &[(Type, Type)]) -> Type {
        match self.follow(ty) {
            ty @ (Type::Bound(_) | Type::Skolem(_)) => {
                substitution.iter().find(|(variable, _)| variable == ty).map_or(ty, |(_, new)| new).clone()
            }
            Type::Forall(scheme) if !substitution.is_empty() => {
                let _step = self.walks.step();
                // Binders are renamed so that they capture no variable of a replacement.
                let mut variables = scheme.variables.clone();
                let mut inner = Vec::new();
                for variable in &mut variables {
                    let old = variable.name;
                    variable.name = self.fresh_local(old.name);
                    inner.push((Type::Bound(old), Type::Bound(variable.name)));
                }
                inner.extend_from_slice(substitution);
                let context = self.substitute_all(&scheme.context, &inner);
                Type::Forall(Arc::new(Scheme {
                    variables,
                    context,
                    body: self.substitute(&scheme.body, &inner),
                }))
            }
            ty => self.rebuild(ty, |part| self.substitute(part, substitution)),
        }
    }

    pub fn substitute_all(&self, types: &[Type], substitution: &[(Type, Type)]) -> Vec<Type> {
        types.iter().map(|ty| self.substitute(ty, substitution)).collect()
    }

    /// Applies `change` to the immediate parts.
    pub fn rebuild(&self, ty: &Type, change: impl Fn(&Type) -> Type) -> Type {
        let _step = self.walks.step();
        match ty {
            Type::Con(name, arguments) if !arguments.is_empty() => {
                Type::Con(*name, arguments.iter().map(change).collect())
            }
            Type::App(pair) => change(&pair.0).apply(change(&pair.1)),
            Type::Forall(scheme) => Type::Forall(Arc::new(Scheme {
                variables: scheme.variables.clone(),
                context: scheme.context.iter().map(&change).collect(),
                body: change(&scheme.body),
            })),
            Type::Alias(alias) if !alias.arguments.is_empty() => Type::Alias(Arc::new(Alias {
                name: alias.name,
                arguments: alias.arguments.iter().map(&change).collect(),
                expansion: change(&alias.expansion),
            })),
            _ => ty.clone(),
        }
    }

    /// Calls `visit` on each occurrence of a variable: bound, rigid or unsolved.
    pub fn each_variable(&self, ty: &Type, visit: &mut impl FnMut(&Type)) {
        let _step = self.walks.step();
        match self.follow(ty) {
            ty if ty.is_variable() => visit(ty),
            ty => ty.children().for_each(|child| self.each_variable(child, visit)),
        }
    }

    /// Each occurrence of an unsolved meta, from left to right.
    pub fn metas_in(&self, ty: &Type) -> Vec<Meta> {
        let mut metas = Vec::new();
        self.each_variable(ty, &mut |variable| {
            if let Type::Meta(meta) = variable {
                metas.push(*meta);
            }
        });
        metas
    }

    /// Each occurrence of a skolem, from left to right.
    pub fn skolems_in(&self, ty: &Type) -> Vec<Skolem> {
        let mut skolems = Vec::new();
        self.each_variable(ty, &mut |variable| {
            if let Type::Skolem(skolem) = variable {
                skolems.push(*skolem);
            }
        });
        skolems
    }
}
