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
    /// The type that a signature or annotation states, unless it has an error.
    pub fn signature(&mut self, signature: &ast::SigType) -> Option<Type> {
        let before = self.diagnostics.len();
        self.check_kind(&signature.body, &Kind::Type);
        let ty = (self.diagnostics.len() == before).then(|| self.quantified(signature))?;
        if let Type::Forall(scheme) = &ty {
            self.check_ambiguity(scheme, signature.body.span);
        }
        (self.diagnostics.len() == before).then_some(ty)
    }

    /// A signature whose kinds are checked already.
    pub fn quantified(&mut self, signature: &ast::SigType) -> Type {
        let implicit: Vec<Local> = signature.implicit.iter().copied().map(local).collect();
        self.convert_forall(implicit, &signature.body)
    }

    /// A type in a pattern. The variables that it binds name unknown types.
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
            TypeKind::Wildcard | TypeKind::Operators(_) => {
                if !self.in_type_argument {
                    let error = Diagnostic::error(ty.span, "a type can have a `_` only after `@`");
                    self.report(
                        error.hint("write the type in full: hsc does not support PartialTypeSignatures"),
                    );
                }
                self.fresh(Sort::Lifted)
            }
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
            return self.unsaturated(name, synonym.parameters.len(), arguments.len(), span);
        };
        let is_liberal = self.has(Extension::LiberalTypeSynonyms);
        let own: Vec<Type> = own
            .iter()
            .map(|each| if is_liberal { self.convert_liberally(each) } else { self.convert(each) })
            .collect();
        let expansion = self.substitute(&synonym.body, &binding(&synonym.parameters, &own));
        if is_liberal && own.iter().any(|argument| self.synonym_in(argument).is_some()) {
            let expansion = self.expand(&expansion);
            return match self.synonym_in(&expansion) {
                Some((name, takes, has)) => self.unsaturated(name, takes, has, span),
                None => self.convert_arguments(expansion, further),
            };
        }
        self.walks.reach(span);
        self.walks.measure(&expansion);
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

    fn unsaturated(&mut self, synonym: Global, takes: usize, has: usize, span: Span) -> Type {
        let error = Diagnostic::error(
            span,
            format!("the type synonym `{}` must be given all its arguments", synonym.name),
        )
        .note(format!("it takes {}, but has {has}", count(takes, "argument")))
        .hint("a `newtype` can be used without all its arguments");
        self.report(error);
        self.fresh(Sort::Lifted)
    }

    /// Under LiberalTypeSynonyms, an argument of a synonym may be a synonym that lacks arguments of its own.
    fn convert_liberally(&mut self, ty: &ast::Type) -> Type {
        let (head, arguments) = ty.spine();
        match head.kind {
            TypeKind::Con(name)
                if self
                    .environment
                    .synonym(global(name))
                    .is_some_and(|it| it.parameters.len() > arguments.len()) =>
            {
                self.convert_arguments(Type::constant(global(name)), &arguments)
            }
            _ => self.convert(ty),
        }
    }

    /// Expands the synonyms that have come to have all their arguments.
    fn expand(&self, ty: &Type) -> Type {
        if let Type::Con(name, arguments) = ty.unaliased()
            && let Some(synonym) = self.environment.synonym(*name)
            && let Some((own, further)) = arguments.split_at_checked(synonym.parameters.len())
        {
            let expansion = self.substitute(&synonym.body, &binding(&synonym.parameters, own));
            return self.expand(&further.iter().cloned().fold(expansion, Type::apply));
        }
        self.rebuild(ty.unaliased(), |part| self.expand(part))
    }

    /// A synonym that is not expanded yet, with how many arguments it takes and has.
    fn synonym_in(&self, ty: &Type) -> Option<(Global, usize, usize)> {
        match ty {
            Type::Con(name, arguments) if let Some(synonym) = self.environment.synonym(*name) => {
                Some((*name, synonym.parameters.len(), arguments.len()))
            }
            _ => ty.children().find_map(|child| self.synonym_in(child)),
        }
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
                let hint =
                    "mention it in the type, or turn on AllowAmbiguousTypes and choose it with `@Type`";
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
