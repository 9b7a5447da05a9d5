//! Using and checking polymorphic types. As in GHC 9, only outermost `forall`s are opened.

use std::sync::Arc;

use hsc_ast::{self as ast, Local};

use crate::checker::{Checker, Sort};
use crate::constraints::{Origin, Reason, Site, Subject};
use crate::terms;
use crate::ty::{Scheme, Type, Variable, binding};
use crate::typed::Expr;

impl Checker<'_> {
    pub fn as_scheme(&self, ty: &Type) -> Option<Arc<Scheme>> {
        if let Type::Forall(scheme) = self.follow(ty) { Some(scheme.clone()) } else { None }
    }

    pub fn meta_for(&mut self, variable: &Variable) -> Type {
        self.named_meta(if variable.any_shape { Sort::AnyShape } else { Sort::Lifted }, variable.name.name)
    }

    /// Gives metas to the outermost variables, and returns the dictionaries to pass and the rest of the type.
    pub fn instantiate(&mut self, ty: &Type, origin: Origin) -> (Vec<Expr>, Type) {
        let (mut dictionaries, mut ty) = (Vec::new(), ty.clone());
        while let Some(scheme) = self.as_scheme(&ty) {
            let metas: Vec<Type> = scheme.variables.iter().map(|variable| self.meta_for(variable)).collect();
            ty = self.open(&scheme, &metas, origin, &mut dictionaries);
        }
        (dictionaries, ty)
    }

    /// The body of `scheme` at `types`. Adds the dictionaries that its context wants.
    pub fn open(
        &mut self,
        scheme: &Scheme,
        types: &[Type],
        origin: Origin,
        dictionaries: &mut Vec<Expr>,
    ) -> Type {
        let substitution = binding(&scheme.names(), types);
        for predicate in self.substitute_all(&scheme.context, &substitution) {
            dictionaries.push(self.want(predicate, origin));
        }
        self.substitute(&scheme.body, &substitution)
    }

    /// Opens scopes in which the outermost variables are rigid and the contexts are assumed. Returns the
    /// dictionaries to take and the rest of the type. The variables of a signature can then be mentioned.
    pub fn skolemise(&mut self, ty: &Type, site: Site) -> (Vec<Local>, Type) {
        let (mut dictionaries, mut ty) = (Vec::new(), ty.clone());
        let mut in_scope = matches!(site, Site::Signature(..) | Site::Annotation(_));
        while let Some(scheme) = self.as_scheme(&ty) {
            self.enter(site);
            let names = scheme.names();
            let skolems = self.fresh_skolems(&names);
            let substitution = binding(&names, &skolems);
            if std::mem::take(&mut in_scope) {
                self.scoped.extend(names.into_iter().zip(skolems));
            }
            dictionaries.extend(self.assume(&self.substitute_all(&scheme.context, &substitution)));
            ty = self.substitute(&scheme.body, &substitution);
        }
        (dictionaries, ty)
    }

    /// Elaborates something of a type that may be polymorphic: `check` gets the type without its `forall`.
    pub fn generalised(
        &mut self,
        ty: &Type,
        site: Site,
        check: impl FnOnce(&mut Self, &Type) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            let (dictionaries, ty) = this.skolemise(ty, site);
            terms::dictionary_lambda(dictionaries, check(this, &ty))
        })
    }

    pub fn check_polymorphic(&mut self, expr: &ast::Expr, ty: &Type, reason: &Reason) -> Expr {
        self.generalised(ty, Site::Argument(expr.span), |this, ty| this.check(expr, ty, reason))
    }

    /// Converts `value` from the type that it has to the one that `site` states, which must be no more general.
    pub fn subsume(
        &mut self,
        value: (Expr, &Type),
        wanted: (&Type, Site),
        origin: Origin,
        subject: Subject,
    ) -> Expr {
        self.generalised(wanted.0, wanted.1, |this, expected| {
            let (dictionaries, found) = this.instantiate(value.1, origin);
            this.expect(expected, &found, origin.span, subject, &Reason::Site(wanted.1));
            terms::apply(value.0, dictionaries)
        })
    }
}
