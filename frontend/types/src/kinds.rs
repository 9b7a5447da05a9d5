//! Kind inference. It runs over written types before they are converted, and leaves nothing in them.
//!
//! Unlifted types have the kind `Type` here; conversion and unification keep them in their place.
//! A kind variable that the programmer writes is treated as an unknown kind.

use std::sync::Arc;

use hsc_ast::{self as ast, Diagnostic, Extension, Global, Local, Name, Span, TypeDeclKind, TypeKind, known};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::checker::Checker;
use crate::limits::Walks;
use crate::print::count;
use crate::ty::Type;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Type,
    Constraint,
    Arrow(Arc<(Kind, Kind)>),
    Unknown(u32),
    /// A variable of a polymorphic kind.
    Any(u32),
}

impl Kind {
    pub fn arrow(parameter: Kind, result: Kind) -> Kind {
        Kind::Arrow(Arc::new((parameter, result)))
    }

    fn arrows(parameters: Vec<Kind>, result: Kind) -> Kind {
        parameters.into_iter().rfold(result, |result, parameter| Kind::arrow(parameter, result))
    }

    pub fn parameters(&self) -> Vec<&Kind> {
        let (mut parameters, mut kind) = (Vec::new(), self);
        while let Kind::Arrow(pair) = kind {
            parameters.push(&pair.0);
            kind = &pair.1;
        }
        parameters
    }

    /// What is left once it has `count` arguments.
    pub fn after(&self, count: usize) -> &Kind {
        match self {
            Kind::Arrow(pair) if count > 0 => pair.1.after(count - 1),
            _ => self,
        }
    }

    fn map(&self, leaf: &mut impl FnMut(&Kind) -> Kind) -> Kind {
        match self {
            Kind::Arrow(pair) => Kind::arrow(pair.0.map(leaf), pair.1.map(leaf)),
            _ => leaf(self),
        }
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Kind::Type => f.write_str("Type"),
            Kind::Constraint => f.write_str("Constraint"),
            Kind::Arrow(pair) if matches!(pair.0, Kind::Arrow(_)) => write!(f, "({}) -> {}", pair.0, pair.1),
            Kind::Arrow(pair) => write!(f, "{} -> {}", pair.0, pair.1),
            Kind::Unknown(_) | Kind::Any(_) => f.write_str("k"),
        }
    }
}

pub struct Kinds {
    walks: Walks,
    solutions: Vec<Option<Kind>>,
    /// The kind of each type variable.
    variables: FxHashMap<Name, Kind>,
    /// What each kind variable stands for.
    kind_variables: FxHashMap<Local, Kind>,
}

impl Kinds {
    pub fn new(walks: Walks) -> Kinds {
        Kinds {
            walks,
            solutions: Vec::new(),
            variables: FxHashMap::default(),
            kind_variables: FxHashMap::default(),
        }
    }

    pub fn fresh(&mut self) -> Kind {
        self.solutions.push(None);
        Kind::Unknown(self.solutions.len() as u32 - 1)
    }

    pub fn resolve(&self, kind: &Kind) -> Kind {
        let _step = self.walks.step();
        match kind {
            Kind::Arrow(pair) => Kind::arrow(self.resolve(&pair.0), self.resolve(&pair.1)),
            Kind::Unknown(id) if let Some(solution) = &self.solutions[*id as usize] => self.resolve(solution),
            _ => kind.clone(),
        }
    }

    pub fn unify(&mut self, left: &Kind, right: &Kind) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            (left, right) if left == right => true,
            (Kind::Unknown(id), kind) | (kind, Kind::Unknown(id)) => {
                let mut occurs = false;
                kind.map(&mut |leaf| {
                    occurs |= *leaf == Kind::Unknown(id);
                    Kind::Type
                });
                self.solutions[id as usize] = (!occurs).then_some(kind);
                !occurs
            }
            (Kind::Arrow(one), Kind::Arrow(other)) => {
                self.unify(&one.0, &other.0) && self.unify(&one.1, &other.1)
            }
            _ => false,
        }
    }

    fn of_variable(&mut self, name: Name) -> Kind {
        let fresh = self.fresh();
        self.variables.entry(name).or_insert(fresh).clone()
    }

    fn instantiate(&mut self, kind: &Kind) -> Kind {
        let mut chosen = FxHashMap::default();
        kind.map(&mut |leaf| match leaf {
            Kind::Any(id) => chosen.entry(*id).or_insert_with(|| self.fresh()).clone(),
            _ => leaf.clone(),
        })
    }

    /// What is still unknown becomes a variable, or else `Type`.
    fn generalise(&self, kind: &Kind, polymorphic: bool) -> Kind {
        self.resolve(kind).map(&mut |leaf| match leaf {
            Kind::Unknown(id) if polymorphic => Kind::Any(*id),
            Kind::Unknown(_) => Kind::Type,
            _ => leaf.clone(),
        })
    }
}

impl Checker<'_> {
    /// Infers the kinds of declarations that depend on each other.
    pub fn infer_declaration_kinds(&mut self, group: &[&ast::TypeDecl]) {
        let results: Vec<Kind> = group.iter().map(|declaration| self.assume_kind(declaration)).collect();
        for (declaration, result) in group.iter().zip(results) {
            match &declaration.kind {
                TypeDeclKind::Synonym(body) => self.check_kind(body, &result),
                TypeDeclKind::Data(data) => {
                    self.check_context_kinds(&data.context);
                    for constructor in &data.constructors {
                        self.bind_kinds(&constructor.forall);
                        self.check_context_kinds(&constructor.context);
                        let types =
                            constructor.fields.iter().map(|field| &field.ty).chain(&constructor.result);
                        types.for_each(|ty| self.check_kind(ty, &Kind::Type));
                    }
                }
                TypeDeclKind::Class(class) => {
                    self.check_context_kinds(&class.context);
                    for method in class.methods.iter().chain(&class.default_signatures) {
                        self.check_kind(&method.ty.body, &Kind::Type);
                    }
                }
            }
        }
        let polymorphic = self.has(Extension::PolyKinds);
        for declaration in group {
            let kind = &mut self.environment.own.kinds[&declaration.name.name.text()];
            *kind = self.kinds.generalise(kind, polymorphic);
        }
    }

    /// Records the kind that a declaration's head shows, and returns that of its result.
    fn assume_kind(&mut self, declaration: &ast::TypeDecl) -> Kind {
        let parameters = self.bind_kinds(&declaration.parameters);
        let result = match &declaration.kind {
            TypeDeclKind::Data(ast::Data { result_kind: Some(kind), .. }) => self.written_kind(kind),
            TypeDeclKind::Data(_) if declaration.signature.is_none() => Kind::Type,
            TypeDeclKind::Class(_) => Kind::Constraint,
            _ => self.kinds.fresh(),
        };
        let mut kind = Kind::arrows(parameters, result.clone());
        if let Some(signature) = &declaration.signature {
            let written = self.written_kind(&signature.body);
            let general = self.kinds.generalise(&written, true);
            self.expect_kind(&written, &kind, declaration.name.span, Some(declaration.name.name));
            kind = general;
        }
        self.environment.own.kinds.insert(declaration.name.name.text(), kind);
        result
    }

    pub fn bind_kinds(&mut self, binders: &[ast::TypeBinder]) -> Vec<Kind> {
        let bind = |binder: &ast::TypeBinder| {
            let kind = self.kinds.of_variable(binder.name.name);
            if let Some(written) = &binder.kind {
                let written = self.written_kind(written);
                self.expect_kind(&written, &kind, binder.name.span, Some(binder.name.name));
            }
            kind
        };
        binders.iter().map(bind).collect()
    }

    fn written_kind(&mut self, kind: &ast::Type) -> Kind {
        let converted = self.convert(kind);
        self.kind_from_type(&converted).unwrap_or_else(|| {
            let note = "a kind is made of `Type`, `Constraint`, arrows and variables";
            let hint = "using a type as a kind needs DataKinds, which hsc does not support";
            self.report(Diagnostic::error(kind.span, "this is not a kind").note(note).hint(hint));
            self.kinds.fresh()
        })
    }

    fn kind_from_type(&mut self, ty: &Type) -> Option<Kind> {
        if let Some((parameter, result)) = ty.as_function() {
            return Some(Kind::arrow(self.kind_from_type(parameter)?, self.kind_from_type(result)?));
        }
        match ty.unaliased() {
            Type::Con(name, _) if *name == known::type_() => Some(Kind::Type),
            Type::Con(name, _) if *name == known::constraint() => Some(Kind::Constraint),
            Type::Bound(variable) => {
                let fresh = self.kinds.fresh();
                Some(self.kinds.kind_variables.entry(*variable).or_insert(fresh).clone())
            }
            Type::Skolem(_) | Type::Meta(_) => Some(self.kinds.fresh()),
            Type::Forall(scheme) => self.kind_from_type(&scheme.body),
            _ => None,
        }
    }

    pub fn constructor_kind(&mut self, name: Global) -> Kind {
        let of_types = |count| Kind::arrows(vec![Kind::Type; count], Kind::Type);
        if let Some(kind) = self.environment.kind(name) {
            self.kinds.instantiate(kind)
        } else if name == known::list() {
            of_types(1)
        } else if name == known::arrow() {
            of_types(2)
        } else if name == known::equality() {
            let kind = self.kinds.fresh();
            Kind::arrows(vec![kind.clone(), kind], Kind::Constraint)
        } else {
            name.tuple_size().map_or_else(|| self.kinds.fresh(), of_types)
        }
    }

    pub fn check_context_kinds(&mut self, context: &[ast::Type]) {
        context.iter().for_each(|predicate| self.check_kind(predicate, &Kind::Constraint));
    }

    pub fn check_kind(&mut self, ty: &ast::Type, expected: &Kind) {
        self.walks.reach(ty.span);
        let found = match &ty.kind {
            TypeKind::Var(name) => self.kinds.of_variable(name.name),
            TypeKind::Con(name) if global(*name) == known::equality_test() => {
                let title = "`==` on types is a type family, and hsc does not support type families";
                let hint = "require equal types with `a ~ b`, or compare them at run time with `eqT` of Data.Typeable";
                return self.report(Diagnostic::error(name.span, title).hint(hint));
            }
            TypeKind::Con(name) => self.constructor_kind(global(*name)),
            TypeKind::App(..) => {
                let (head, arguments) = ty.spine();
                self.application_kind(head, &arguments)
            }
            TypeKind::Function(parameter, result) => self.made_of_types([&**parameter, &**result]),
            TypeKind::List(element) => self.made_of_types([&**element]),
            TypeKind::UnboxedTuple(parts) => self.made_of_types(parts),
            TypeKind::Tuple(parts) => self.tuple_kind(parts, expected),
            TypeKind::Forall(binders, body) => {
                self.bind_kinds(binders);
                return self.check_kind(body, expected);
            }
            TypeKind::Qualified(context, body) => {
                self.check_context_kinds(context);
                self.made_of_types([&**body])
            }
            TypeKind::Kinded(inner, kind) => {
                let kind = self.written_kind(kind);
                self.check_kind(inner, &kind);
                kind
            }
            TypeKind::Star => Kind::Type,
            TypeKind::Wildcard | TypeKind::Operators(_) => return,
        };
        self.expect_kind(expected, &found, ty.span, head_name(ty));
    }

    fn made_of_types<'t>(&mut self, parts: impl IntoIterator<Item = &'t ast::Type>) -> Kind {
        parts.into_iter().for_each(|part| self.check_kind(part, &Kind::Type));
        Kind::Type
    }

    /// A tuple holds types or constraints. Where nothing says which, its first part decides; `()` is either.
    fn tuple_kind(&mut self, parts: &[ast::Type], expected: &Kind) -> Kind {
        match (self.kinds.resolve(expected), parts) {
            (Kind::Constraint, _) => {
                self.check_context_kinds(parts);
                Kind::Constraint
            }
            (unknown @ Kind::Unknown(_), []) => unknown,
            (Kind::Unknown(_), [first, rest @ ..]) => {
                let kind = self.kinds.fresh();
                self.check_kind(first, &kind);
                if self.kinds.resolve(&kind) == Kind::Constraint {
                    return self.tuple_kind(rest, &Kind::Constraint);
                }
                self.expect_kind(&Kind::Type, &kind, first.span, head_name(first));
                self.made_of_types(rest)
            }
            _ => self.made_of_types(parts),
        }
    }

    /// The kind of `head` applied to `arguments`.
    pub fn application_kind(&mut self, head: &ast::Type, arguments: &[&ast::Type]) -> Kind {
        let mut kind = self.kinds.fresh();
        self.check_kind(head, &kind);
        for (index, argument) in arguments.iter().enumerate() {
            let (parameter, result) = (self.kinds.fresh(), self.kinds.fresh());
            if !self.kinds.unify(&kind, &Kind::arrow(parameter.clone(), result.clone())) {
                let title = format!("{} is given too many type arguments", describe(head_name(head)));
                let note = format!("it takes {}, but has {}", count(index, "argument"), arguments.len());
                self.report(Diagnostic::error(head.span.to(argument.span), title).note(note));
                return result;
            }
            self.check_kind(argument, &parameter);
            kind = result;
        }
        kind
    }

    pub fn expect_kind(&mut self, expected: &Kind, found: &Kind, span: Span, head: Option<Name>) {
        if self.kinds.unify(expected, found) {
            return;
        }
        let (expected, found) = (self.kinds.resolve(expected), self.kinds.resolve(found));
        let missing = found.parameters().len().saturating_sub(expected.parameters().len());
        let subject = describe(head);
        let title = match (&expected, &found) {
            (Kind::Unknown(_), _) | (_, Kind::Unknown(_)) => format!("{subject} would need an infinite kind"),
            (Kind::Type, Kind::Constraint) => format!("{subject} is a constraint, but a type is needed here"),
            (Kind::Constraint, Kind::Type) => format!("{subject} is a type, but a constraint is needed here"),
            (Kind::Type, _) if *found.after(missing) == Kind::Constraint => {
                format!("{subject} is a class, but a type is needed here")
            }
            _ if missing > 0 => format!("{subject} needs {}", count(missing, "more type argument")),
            (Kind::Arrow(_), Kind::Type) => format!("{subject} must still lack a type argument here"),
            _ => format!("{subject} has the wrong kind"),
        };
        let mut error =
            Diagnostic::error(span, title).note(format!("expected kind `{expected}`, found `{found}`"));
        if expected == Kind::Type && *found.after(missing) == Kind::Constraint {
            error = error.hint("constraints stand before a `=>`, as in `Eq a => a -> Bool`");
        }
        self.report(error);
    }
}

fn head_name(ty: &ast::Type) -> Option<Name> {
    match ty.spine().0.kind {
        TypeKind::Var(name) | TypeKind::Con(name) => Some(name.name),
        _ => None,
    }
}

fn describe(head: Option<Name>) -> String {
    head.map_or("this".into(), |name| format!("`{name}`"))
}

/// The entity that the renamer resolved a constructor, class or top-level name to.
pub fn global(ident: ast::Ident) -> Global {
    ident.name.global().expect("the renamer resolves this name to a global")
}

/// The type variable or local variable that the renamer resolved a name to.
pub fn local(ident: ast::Ident) -> Local {
    ident.name.local().expect("the renamer resolves this name to a local")
}
