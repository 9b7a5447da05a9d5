//! From written types to the checker's: expands synonyms, and refuses types that cannot exist.

use std::sync::Arc;

use hsc_ast::{self as ast, Diagnostic, Extension, Global, Local, Span, TypeKind, known};

use crate::checker::{Checker, Sort};
use crate::kinds::{Kind, global, local};
use crate::print::count;
use crate::ty::{Alias, Scheme, Type, binding, unboxed_tuple_name};

pub fn binder_names(binders: &[ast::TypeBinder]) -> Vec<Local> {
    binders.iter().map(|binder| local(binder.name)).collect()
}

impl Checker<'_> {
    /// The type that a signature or annotation states, or one that fits anywhere if it is wrong.
    pub fn signature(&mut self, signature: &ast::SigType) -> Type {
        let before = self.diagnostics.len();
        self.check_kind(&signature.body, &Kind::Type);
        let ty = if self.diagnostics.len() == before { self.quantified(signature) } else { Type::anything() };
        if let Type::Forall(scheme) = &ty {
            self.check_ambiguity(scheme, signature.body.span);
        }
        if self.diagnostics.len() == before { ty } else { Type::anything() }
    }

    /// A signature whose kinds are checked already.
    pub fn quantified(&mut self, signature: &ast::SigType) -> Type {
        let implicit: Vec<Local> = signature.implicit.iter().copied().map(local).collect();
        self.convert_forall(implicit, &signature.body)
    }

    /// A type in a pattern or a type application. The variables that it binds name unknown types.
    pub fn partial_type(&mut self, implicit: &[ast::Ident], ty: &ast::Type, kind: &Kind) -> Type {
        for variable in implicit {
            let meta = self.named_meta(Sort::Lifted, variable.name.text());
            self.scoped.insert(local(*variable), meta);
        }
        self.check_kind(ty, kind);
        self.convert(ty)
    }

    fn convert_forall(&mut self, mut variables: Vec<Local>, mut ty: &ast::Type) -> Type {
        if let TypeKind::Forall(binders, body) = &ty.kind {
            variables.extend(binder_names(binders));
            ty = body;
        }
        let mut context = Vec::new();
        while let TypeKind::Qualified(predicates, body) = &ty.kind {
            context.extend(self.convert_context(predicates));
            ty = body;
        }
        let body = self.convert(ty);
        Type::forall(&variables, true, context, body)
    }

    /// Flattens tuples of constraints, those in synonyms included.
    pub fn convert_context(&mut self, context: &[ast::Type]) -> Vec<Type> {
        fn flatten(predicate: &Type, flat: &mut Vec<Type>) {
            match predicate.unaliased() {
                Type::Con(name, parts) if name.is_built_in() && name.tuple_size().is_some() => {
                    parts.iter().for_each(|part| flatten(part, flat));
                }
                predicate => flat.push(predicate.clone()),
            }
        }
        let mut flat = Vec::new();
        for predicate in context {
            match self.convert(predicate) {
                Type::Forall(_) => {
                    let title = "hsc does not support quantified constraints (QuantifiedConstraints)";
                    self.report(Diagnostic::error(predicate.span, title));
                }
                converted => flatten(&converted, &mut flat),
            }
        }
        flat
    }

    pub fn convert(&mut self, ty: &ast::Type) -> Type {
        match &ty.kind {
            TypeKind::Var(name) => {
                self.scoped.get(&local(*name)).cloned().unwrap_or(Type::Bound(local(*name)))
            }
            TypeKind::Con(_) | TypeKind::App(..) => {
                let (head, arguments) = ty.spine();
                match &head.kind {
                    TypeKind::Con(name) => self.convert_constructor(global(*name), &arguments, ty.span),
                    _ => {
                        let head = self.convert(head);
                        self.convert_arguments(head, &arguments)
                    }
                }
            }
            TypeKind::Function(parameter, result) => {
                Type::function(self.convert(parameter), self.convert(result))
            }
            TypeKind::List(element) => Type::list(self.convert_argument(element)),
            TypeKind::Tuple(parts) => {
                Type::tuple(&parts.iter().map(|part| self.convert_argument(part)).collect::<Vec<_>>())
            }
            TypeKind::UnboxedTuple(parts) => {
                Type::Con(unboxed_tuple_name(), parts.iter().map(|part| self.convert(part)).collect())
            }
            TypeKind::Forall(..) | TypeKind::Qualified(..) => self.convert_forall(Vec::new(), ty),
            TypeKind::Kinded(inner, _) => self.convert(inner),
            TypeKind::Star => Type::constant(known::type_()),
            TypeKind::Wildcard | TypeKind::Operators(_) => self.fresh(Sort::Lifted),
        }
    }

    fn convert_constructor(&mut self, name: Global, arguments: &[&ast::Type], span: Span) -> Type {
        if let [parameter, result] = arguments
            && name == known::arrow()
        {
            return Type::function(self.convert(parameter), self.convert(result));
        }
        let Some(synonym) = self.environment.synonym(name) else {
            return self.convert_arguments(Type::constant(name), arguments);
        };
        let Some((own, further)) = arguments.split_at_checked(synonym.parameters.len()) else {
            let title = format!("the type synonym `{}` must be given all its arguments", name.name);
            let note = format!(
                "it takes {}, but has {}",
                count(synonym.parameters.len(), "argument"),
                arguments.len()
            );
            let hint = "a `newtype` can be used without all its arguments";
            self.report(Diagnostic::error(span, title).note(note).hint(hint));
            return self.fresh(Sort::Lifted);
        };
        let own: Vec<Type> = own.iter().map(|argument| self.convert(argument)).collect();
        let expansion = self.substitute(&synonym.body, &binding(&synonym.parameters, &own));
        let can_keep_name = !synonym.body.is_variable()
            && !expansion.has_forall()
            && synonym.parameters.iter().all(|parameter| synonym.body.mentions(*parameter));
        let ty = if can_keep_name {
            Type::Alias(Arc::new(Alias { name, arguments: own, expansion }))
        } else {
            expansion
        };
        self.convert_arguments(ty, further)
    }

    fn convert_arguments(&mut self, head: Type, arguments: &[&ast::Type]) -> Type {
        arguments.iter().fold(head, |function, argument| function.apply(self.convert_argument(argument)))
    }

    /// A type that instantiates a type variable.
    pub fn convert_argument(&mut self, argument: &ast::Type) -> Type {
        let ty = self.convert(argument);
        if ty.has_forall() {
            let error =
                Diagnostic::error(argument.span, "a polymorphic type cannot be an argument of a type");
            self.report(error.hint("wrap it in a `newtype`: hsc does not support ImpredicativeTypes"));
        } else if !self.shape(&ty).is_lifted() {
            let error = Diagnostic::error(argument.span, "an unlifted type cannot be an argument of a type");
            self.report(error.hint("use the boxed type, such as `Int` for `Int#`"));
        }
        ty
    }

    /// Refuses `Show a => Int`, for which no caller could say what `a` is.
    pub fn check_ambiguity(&mut self, scheme: &Scheme, span: Span) {
        if scheme.context.is_empty() || self.has(Extension::AllowAmbiguousTypes) {
            return;
        }
        let mut open: Vec<Local> = scheme.names();
        open.retain(|name| !scheme.body.mentions(*name));
        self.remove_determined(&mut open, &scheme.context);
        let is_class = |predicate: &&Type| !matches!(predicate, Type::Con(name, _) if name.is_built_in());
        for predicate in scheme.context.iter().filter(is_class) {
            if let Some(variable) = open.iter().find(|variable| predicate.mentions(**variable)) {
                let title = format!("the type variable `{}` is ambiguous", variable.name);
                let note = format!(
                    "it is in `{}` but not in the type, so no use can choose it",
                    self.show(predicate)
                );
                let hint = "remove the constraint, or turn on AllowAmbiguousTypes and choose with `@Type`";
                return self.report(Diagnostic::error(span, title).note(note).hint(hint));
            }
        }
    }

    /// Removes the variables that the equalities and functional dependencies of `context` determine.
    pub fn remove_determined(&self, open: &mut Vec<Local>, context: &[Type]) {
        let mut rules: Vec<(Vec<Type>, Vec<Type>)> = Vec::new();
        for predicate in context.iter().flat_map(|predicate| self.with_superclasses(predicate)) {
            let Type::Con(name, arguments) = predicate else { continue };
            let pick =
                |places: &[usize]| places.iter().filter_map(|place| arguments.get(*place).cloned()).collect();
            if name == known::equality() || name == known::coercible() {
                rules.extend([(pick(&[0]), pick(&[1])), (pick(&[1]), pick(&[0]))]);
            } else if let Some(class) = self.environment.class(name) {
                rules.extend(class.dependencies.iter().map(|rule| (pick(&rule.from), pick(&rule.to))));
            }
        }
        let mentions = |types: &[Type], variable: &Local| types.iter().any(|ty| ty.mentions(*variable));
        while let Some(index) =
            rules.iter().position(|(from, _)| !open.iter().any(|each| mentions(from, each)))
        {
            let (_, to) = rules.swap_remove(index);
            open.retain(|variable| !mentions(&to, variable));
        }
    }
}
