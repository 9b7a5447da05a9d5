//! Blocks of value bindings, with their signatures, fixities and pragmas.

use hsc_ast::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Renamer;
use crate::interface::Namespace;
use crate::patterns::make_strict;
use crate::suggest::near_misses;

/// The names that a block defines, by their spelling.
pub(crate) type Defined = FxHashMap<Ustr, Name>;

pub(crate) fn defined_by(bindings: &[Binding]) -> Defined {
    bindings.iter().flat_map(Binding::binders).map(|binder| (binder.name.text(), binder.name)).collect()
}

impl Renamer<'_> {
    /// Renames a `let` or `where` block, and leaves its variables in scope.
    pub(crate) fn local_bindings(&mut self, block: &mut Bindings) {
        let group = self.values.mark();
        self.declare_bindings(&mut block.bindings, &mut |this, name, is_implied| {
            this.bind(name, group, (!is_implied).then_some("unused-local-binds"));
        });
        let defined = defined_by(&block.bindings);
        self.attach("fixity declaration", block.fixities.iter_mut().map(|(name, _)| name), &defined);
        for (name, fixity) in &block.fixities {
            if let Some(bound) = self.values.get_since(group, name.name.text()) {
                bound.fixity = *fixity;
            }
        }
        self.bindings(block, &defined);
        if self.has(Extension::Strict) {
            make_bindings_strict(block);
        }
    }

    /// Calls `declare` for each variable that the bindings define, with whether a `..` binds it.
    pub(crate) fn declare_bindings(
        &mut self,
        bindings: &mut [Binding],
        declare: &mut dyn FnMut(&mut Self, &mut Ident, bool),
    ) {
        for binding in bindings {
            match &mut binding.kind {
                BindingKind::Function(name, _) => declare(self, name, false),
                BindingKind::PatternSynonym(_) => {}
                BindingKind::Pattern(pattern, _) => self.declare_pattern(pattern, declare),
            }
        }
    }

    /// Resolves the subjects of signatures or the like, each of which needs a definition of its own.
    pub(crate) fn attach<'n>(
        &mut self,
        what: &str,
        names: impl Iterator<Item = &'n mut Ident>,
        defined: &Defined,
    ) {
        let mut seen = FxHashMap::default();
        for ident in names {
            if let Some(first) = seen.insert(ident.name, ident.span) {
                let error =
                    Diagnostic::error(ident.span, format!("`{}` has more than one {what}", ident.name));
                self.report(error.label(first, "another is here"));
            }
            self.attach_one(what, ident, defined);
        }
    }

    fn attach_one(&mut self, what: &str, ident: &mut Ident, defined: &Defined) {
        self.check_binder(*ident);
        match defined.get(&ident.name.text()) {
            Some(name) => ident.name = *name,
            None => {
                let mut error = Diagnostic::error(
                    ident.span,
                    format!("`{}` has a {what}, but no definition beside it", ident.name),
                );
                if self.unresolved.len() < crate::suggest::MAX_ADVISED {
                    error.hints.extend(near_misses(ident.name, defined.keys().copied()));
                }
                self.unresolved.insert((Namespace::Value, ident.name));
                self.report(error);
            }
        }
    }

    /// Renames a block whose names are declared and in scope.
    pub(crate) fn bindings(&mut self, block: &mut Bindings, defined: &Defined) {
        self.attach(
            "type signature",
            block.signatures.iter_mut().map(|signature| &mut signature.name),
            defined,
        );
        block.pragmas.iter_mut().for_each(|(name, _)| self.attach_one("pragma", name, defined));
        let mut scoped = FxHashMap::default();
        for signature in &mut block.signatures {
            self.signature_type(&mut signature.ty);
            scoped.insert(signature.name.name, self.scoped_type_variables(&signature.ty));
        }
        for binding in &mut block.bindings {
            self.binding(binding, &scoped);
        }
    }

    /// `scoped` holds the type variables that each signature lends to its binding.
    fn binding(&mut self, binding: &mut Binding, scoped: &FxHashMap<Name, Vec<Ident>>) {
        let (first_use, first_inner) = (self.uses.len(), self.next_local);
        let lent = |name: Ident| scoped.get(&name.name).into_iter().flatten().copied();
        self.scoped(|this| match &mut binding.kind {
            BindingKind::Function(name, clauses) => {
                this.reveal_type_variables(lent(*name));
                this.ignoring_own_uses(name.name, |this| this.clauses(clauses));
            }
            BindingKind::Pattern(pattern, rhs) => {
                this.pattern(pattern, None);
                this.right_hand_side(rhs);
            }
            BindingKind::PatternSynonym(synonym) => {
                this.reveal_type_variables(lent(synonym.name));
                this.pattern_synonym(synonym);
            }
        });
        let mut seen = FxHashSet::default();
        let is_free = |name: &Name| name.local().is_none_or(|local| local.id < first_inner);
        binding.uses =
            self.uses.drain(first_use..).filter(|name| is_free(name) && seen.insert(*name)).collect();
        self.uses.extend(&binding.uses);
    }
}

/// Under `Strict`, a local binding is evaluated where it is made. Functions are values already, and a
/// binding with an overloaded signature is a function of its dictionaries.
fn make_bindings_strict(block: &mut Bindings) {
    let is_general = |ty: &SigType| {
        !ty.implicit.is_empty() || matches!(ty.body.kind, TypeKind::Forall(..) | TypeKind::Qualified(..))
    };
    let general: FxHashSet<Name> =
        block.signatures.iter().filter(|each| is_general(&each.ty)).map(|each| each.name.name).collect();
    for binding in &mut block.bindings {
        if let BindingKind::Function(name, clauses) = &mut binding.kind
            && !general.contains(&name.name)
            && let Some(clause) = clauses.pop_if(|clause| clause.patterns.is_empty())
        {
            binding.kind =
                BindingKind::Pattern(Pattern { kind: PatternKind::Var(*name), span: name.span }, clause.rhs);
        }
        if let BindingKind::Pattern(pattern, _) = &mut binding.kind {
            make_strict(pattern);
        }
    }
}
