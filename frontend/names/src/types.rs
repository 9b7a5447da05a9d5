//! Types, and the scopes of type variables.

use hsc_ast::*;

use crate::Renamer;
use crate::fixity::operands;
use crate::interface::Namespace;
use crate::suggest::near_misses;

impl Renamer<'_> {
    pub(crate) fn ty(&mut self, ty: &mut Type) {
        match &mut ty.kind {
            TypeKind::Var(name) => self.type_variable(name),
            TypeKind::Con(name) => _ = self.resolve_global(Namespace::Type, name),
            TypeKind::App(left, right) | TypeKind::Function(left, right) => {
                self.ty(left);
                self.ty(right);
            }
            TypeKind::Kinded(inner, kind) => {
                self.ty(kind);
                self.ty(inner);
            }
            TypeKind::List(element) => self.ty(element),
            TypeKind::Tuple(parts) | TypeKind::UnboxedTuple(parts) => self.types(parts),
            TypeKind::Forall(binders, body) => self.scoped(|this| {
                this.bind_type_variables(binders);
                this.ty(body);
            }),
            TypeKind::Qualified(context, body) => {
                self.types(context);
                self.ty(body);
            }
            TypeKind::Star | TypeKind::Wildcard => {}
            TypeKind::Operators(items) => {
                operands(items).for_each(|operand| self.ty(operand));
                *ty = self.resolve_chain(std::mem::take(items), Self::type_operator, infix, |_, ty| ty).0;
            }
        }
    }

    pub(crate) fn types(&mut self, types: &mut [Type]) {
        types.iter_mut().for_each(|ty| self.ty(ty));
    }

    fn type_operator(&mut self, name: &mut Ident) -> Fixity {
        if is_type_variable(name.name) {
            self.type_variable(name);
            return Fixity::default();
        }
        self.resolve_global(Namespace::Type, name)
    }

    pub(crate) fn type_variable(&mut self, ident: &mut Ident) {
        let name = ident.name.text();
        let bound = self.type_variables.get(name).map(|bound| bound.local.into());
        let implicit =
            || self.implicit.iter().flatten().map(|each| each.name).find(|each| each.text() == name);
        if let Some(known) = bound.or_else(implicit) {
            ident.name = known;
        } else if let Some(mut implicit) = self.implicit.take() {
            self.fresh(ident);
            implicit.push(*ident);
            self.implicit = Some(implicit);
        } else {
            let advice = near_misses(ident.name, self.type_variables.names())
                .unwrap_or_else(|| "make it a parameter of the declaration, or bind it with `forall`".into());
            self.report(
                Diagnostic::error(ident.span, format!("the type variable `{name}` is not in scope"))
                    .hint(advice),
            );
            // One report is enough for the rest of this scope.
            let local = self.fresh(ident);
            self.type_variables.push(local, ident.span, None);
        }
    }

    pub(crate) fn bind_type_variables(&mut self, binders: &mut [TypeBinder]) {
        let group = self.type_variables.mark();
        for TypeBinder { name, kind } in binders {
            kind.iter_mut().for_each(|kind| self.ty(kind));
            if let Some(first) =
                self.type_variables.get_since(group, name.name.text()).map(|bound| bound.span)
            {
                self.duplicate(*name, first);
            }
            let local = self.fresh(name);
            self.type_variables.push(local, name.span, None);
        }
    }

    /// Brings type variables that are renamed already into scope.
    pub(crate) fn reveal_type_variables(&mut self, variables: impl IntoIterator<Item = Ident>) {
        for variable in variables {
            if let Some(local) = variable.name.local() {
                self.type_variables.push(local, variable.span, None);
            }
        }
    }

    /// Runs `rename` where, if `allowed`, a type variable that is not in scope is bound by being
    /// mentioned. Returns those variables.
    pub(crate) fn with_implicit(&mut self, allowed: bool, rename: impl FnOnce(&mut Self)) -> Vec<Ident> {
        let outer = std::mem::replace(&mut self.implicit, allowed.then(Vec::new));
        rename(self);
        std::mem::replace(&mut self.implicit, outer).unwrap_or_default()
    }

    /// A signature that begins with `forall` must bind all its variables there.
    pub(crate) fn signature_type(&mut self, ty: &mut SigType) {
        let is_explicit = matches!(ty.body.kind, TypeKind::Forall(..));
        ty.implicit = self.with_implicit(!is_explicit, |this| this.ty(&mut ty.body));
    }

    /// The variables that a renamed signature lends to the code it describes.
    pub(crate) fn scoped_type_variables(&self, ty: &SigType) -> Vec<Ident> {
        match &ty.body.kind {
            TypeKind::Forall(binders, _) if self.has(Extension::ScopedTypeVariables) => {
                binders.iter().map(|binder| binder.name).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Binds the variables of `forall`, or if there are none, adds those that `rename` meets.
    pub(crate) fn quantified(&mut self, forall: &mut Vec<TypeBinder>, rename: impl FnOnce(&mut Self)) {
        self.bind_type_variables(forall);
        let implicit = self.with_implicit(forall.is_empty(), rename);
        forall.extend(implicit.into_iter().map(|name| TypeBinder { name, kind: None }));
    }
}

fn is_type_variable(name: Name) -> bool {
    !name.is_constructor() && !name.is_operator()
}

fn infix(left: Type, operator: Ident, right: Type) -> Type {
    let span = left.span.to(right.span);
    let kind =
        if is_type_variable(operator.name) { TypeKind::Var(operator) } else { TypeKind::Con(operator) };
    let apply =
        |function, argument| Type { kind: TypeKind::App(Box::new(function), Box::new(argument)), span };
    apply(apply(Type { kind, span: operator.span }, left), right)
}
