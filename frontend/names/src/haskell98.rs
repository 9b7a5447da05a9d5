//! What `-XHaskell98` programs expect of the Prelude, where today's has changed.
//!
//! In Haskell 98 `fail` belongs to `Monad`, a monad need not be `Functor` or `Applicative`, and
//! the Prelude exports a `catch` for I/O errors. The classes must be the same for all modules, so an old
//! module is given the instances that it lacks instead.

use hsc_ast::*;
use rustc_hash::FxHashSet;

use crate::Renamer;
use crate::interface::Namespace;

const BASE: &str = "GHC.Base";

/// A class of `GHC.Base` that an old instance implies.
struct Implied {
    /// The old class, and the method that its instance must define.
    by: (&'static str, &'static str),
    class: &'static str,
    /// Each method, and the function that defines it.
    methods: &'static [(&'static str, &'static str)],
}

const IMPLIED: &[Implied] = &[
    Implied { by: ("Monad", "return"), class: "Functor", methods: &[("fmap", "liftM")] },
    Implied { by: ("Monad", "return"), class: "Applicative", methods: &[("pure", "return"), ("<*>", "ap")] },
    Implied {
        by: ("MonadPlus", "mplus"),
        class: "Alternative",
        methods: &[("empty", "mzero"), ("<|>", "mplus")],
    },
];

impl Renamer<'_> {
    fn is_haskell_98(&self) -> bool {
        self.header.extensions.language() == Language::Haskell98 && self.has(Extension::ImplicitPrelude)
    }

    /// The old Prelude's `catch`, if that is what `name` means: any other in scope comes first.
    pub(crate) fn old_catch(&self, name: Name) -> Option<Global> {
        let is_catch = matches!(name, Name::Written { qualifier: None, name } if name == "catch");
        (is_catch
            && self.is_haskell_98()
            && self.globals.visible(Namespace::Value, None, name.text()).next().is_none())
        .then(|| Global::new("GHC.IO.Prelude", "catchIOError"))
    }

    /// Adds to `instances`, which are not renamed yet, those that they imply.
    pub(crate) fn add_implied_instances(&self, instances: &mut Vec<Instance>) {
        if !self.is_haskell_98() {
            return;
        }
        let heads: Vec<_> = instances.iter().map(|instance| self.head(instance)).collect();
        let declared: FxHashSet<_> = heads.iter().flatten().copied().collect();
        let mut added = Vec::new();
        for (instance, head) in instances.iter_mut().zip(heads) {
            let (Some((class, ty)), InstanceBody::Methods(methods)) = (head, &mut instance.body) else {
                continue;
            };
            // Another module's type may have its instances there.
            let lacks = |class| ty.module == self.header.name && !declared.contains(&(class, ty));
            let span = instance.span;
            let mut bodies = Vec::new();
            for Implied { by: (old, needed), class: new, methods: definitions } in IMPLIED {
                let new = Global::new(BASE, new);
                if class == Global::new(BASE, old)
                    && lacks(new)
                    && methods.bindings.iter().any(|each| defines(each, needed))
                {
                    let define = |(method, function): &(&str, &str)| {
                        alias(Global::new(BASE, method), Global::new(BASE, function), span)
                    };
                    bodies.push((new, definitions.iter().map(define).collect()));
                }
            }
            if class == known::monad() {
                let mut fail = take_fail(methods);
                if fail.is_empty() && lacks(known::monad_fail()) {
                    fail.push(alias(known::fail(), Global::new("GHC.Err", "errorWithoutStackTrace"), span));
                }
                bodies.extend((!fail.is_empty()).then(|| (known::monad_fail(), fail)));
            }
            added.extend(bodies.into_iter().map(|(class, bindings)| Instance {
                class: Ident { name: class.into(), span },
                body: InstanceBody::Methods(Bindings { bindings, ..Bindings::default() }),
                ..instance.clone()
            }));
        }
        instances.extend(added);
    }

    /// The class and the type constructor of an instance for one named type.
    fn head(&self, instance: &Instance) -> Option<(Global, Global)> {
        let meaning = |ident: Ident| match ident.name {
            Name::Written { qualifier, name } => self
                .globals
                .visible(Namespace::Type, qualifier, name)
                .next()
                .map(|index| self.globals.entity(index).global),
            name => name.global(),
        };
        let [argument] = &instance.arguments[..] else { return None };
        let TypeKind::Con(ty) = argument.spine().0.kind else { return None };
        meaning(instance.class).zip(meaning(ty))
    }
}

fn defines(binding: &Binding, method: &str) -> bool {
    matches!(&binding.kind, BindingKind::Function(name, _) if name.name.text() == method)
}

/// Takes the definition of `fail` out of a `Monad` instance, as the method of `MonadFail`.
fn take_fail(methods: &mut Bindings) -> Vec<Binding> {
    methods.pragmas.retain(|(name, _)| name.name.text() != "fail");
    let mut fail: Vec<_> = methods.bindings.extract_if(.., |binding| defines(binding, "fail")).collect();
    for binding in &mut fail {
        if let BindingKind::Function(name, _) = &mut binding.kind {
            name.name = known::fail().into();
        }
    }
    fail
}

/// `method = function`
fn alias(method: Global, function: Global, span: Span) -> Binding {
    let rhs = Expr { kind: ExprKind::Var(Ident { name: function.into(), span }), span }.into();
    let clause = Clause { patterns: Vec::new(), rhs, span };
    Binding {
        kind: BindingKind::Function(Ident { name: method.into(), span }, vec![clause]),
        span,
        uses: Vec::new(),
    }
}
