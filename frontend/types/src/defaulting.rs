//! Choosing types for ambiguous variables, as in section 4.3.4 of the Report.

use hsc_ast::{self as ast, Diagnostic, Extension, Global, Span, known};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::checker::Checker;
use crate::constraints::predicates;
use crate::kinds::Kind;
use crate::matching::Lookup;
use crate::solve::MAX_DEPTH;
use crate::ty::{Meta, Type};

impl Checker<'_> {
    /// The types to try, in order.
    pub fn default_types(&mut self, declaration: Option<&ast::DefaultDecl>) -> Vec<Type> {
        let extended = self.has(Extension::ExtendedDefaultRules);
        let Some(declaration) = declaration else {
            let all = [known::unit(), known::list(), known::integer(), known::double()];
            return all[if extended { 0 } else { 2 }..].iter().copied().map(Type::constant).collect();
        };
        let convert = |written: &ast::Type| {
            let kind = if extended { self.kinds.fresh() } else { Kind::Type };
            let ty = self.partial_type(&[], written, &kind);
            let holds = |class| self.holds(&Type::unary(class, ty.clone()), 0);
            if !(extended
                || holds(known::num())
                || (self.has(Extension::OverloadedStrings) && holds(known::is_string())))
            {
                let title = format!("the default type `{}` is not an instance of `Num`", self.show(&ty));
                self.report(Diagnostic::error(written.span, title));
            }
            ty
        };
        declaration.types.iter().map(convert).collect()
    }

    /// Solves all that the module still wants, defaulting where that is stuck.
    pub fn solve_with_defaults(&mut self, defaults: &[Type]) {
        loop {
            self.solve_finally(0);
            let before = self.solved_metas;
            for (meta, classes) in self.defaultable() {
                let fits = |ty: &&Type| {
                    classes.iter().all(|class| self.holds(&Type::unary(*class, (*ty).clone()), 0))
                };
                if let Some(ty) = defaults.iter().find(fits) {
                    // The meta is unsolved and the type is closed, so this holds.
                    let _ = self.unify(&Type::Meta(meta), ty, Span::default());
                }
            }
            if self.solved_metas == before {
                return;
            }
        }
    }

    /// The metas that the rules allow to default, each with its classes.
    fn defaultable(&self) -> Vec<(Meta, Vec<Global>)> {
        let mut classes: IndexMap<Meta, Vec<Global>, FxBuildHasher> = IndexMap::default();
        let mut entangled = FxHashSet::default();
        for predicate in predicates(&self.wanted) {
            if let Type::Con(class, arguments) = self.head(&predicate)
                && let [argument] = &*arguments
                && let Type::Meta(meta) = self.head(argument)
            {
                let known = classes.entry(meta).or_default();
                if !known.contains(&class) {
                    known.push(class);
                }
            } else {
                entangled.extend(self.metas_in(&predicate));
            }
        }
        let is_numeric = |class: &Global| {
            is_numeric(*class) || (*class == known::is_string() && self.has(Extension::OverloadedStrings))
        };
        let allowed = |(meta, classes): &(Meta, Vec<Global>)| {
            if self.has(Extension::ExtendedDefaultRules) {
                classes.iter().any(|class| is_numeric(class) || is_interactive(*class))
            } else {
                !entangled.contains(meta)
                    && classes.iter().any(is_numeric)
                    && classes.iter().all(|class| is_numeric(class) || is_standard(*class))
            }
        };
        classes.into_iter().filter(allowed).collect()
    }

    /// Whether instances alone prove a predicate.
    fn holds(&self, predicate: &Type, depth: usize) -> bool {
        let Type::Con(class, arguments) = self.head(predicate) else { return false };
        match self.lookup(class, &arguments) {
            Lookup::Found(instance, substitution) if depth < MAX_DEPTH => self
                .substitute_all(&instance.context, &substitution)
                .iter()
                .all(|part| self.holds(part, depth + 1)),
            _ if class == known::equality() => self.equal(&arguments[0], &arguments[1]),
            _ => class == known::typeable(),
        }
    }
}

pub fn is_numeric(class: Global) -> bool {
    use known::*;
    [num(), real(), integral(), fractional(), floating(), real_frac(), real_float()].contains(&class)
}

fn is_interactive(class: Global) -> bool {
    [known::show(), known::eq(), known::ord(), known::foldable(), known::traversable()].contains(&class)
}

/// The classes of the Report's libraries that are not numeric.
fn is_standard(class: Global) -> bool {
    use known::*;
    is_interactive(class)
        || [enum_(), bounded(), read(), ix(), is_string()].contains(&class)
        || class.module == monad().module
}
