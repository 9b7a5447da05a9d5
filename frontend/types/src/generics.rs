//! `GHC.Generics.Rep`, the one type that is a function of another.
//!
//! A derived `Generic` instance holds the type's representation, and [`Checker::head`] replaces `Rep T` by it.
//! Until its argument is known `Rep` acts as an ordinary constructor, and what depends on more has to wait.

use hsc_ast::{Associativity, Clause, ConstructorStyle, Global, Ident, Span, known};

use crate::checker::{Checker, Sort};
use crate::constraints::Site;
use crate::interface::Data;
use crate::matching::Lookup;
use crate::ty::{Substitution, Type};
use crate::typed::Expr;

/// The module of the types that stand for names. The library reads them back through `Typeable`.
const NAMES: &str = "'";

fn name(text: &str) -> Type {
    Type::constant(Global::new(NAMES, text))
}

fn generic<const N: usize>(constructor: &str, arguments: [Type; N]) -> Type {
    Type::Con(Global::new(&known::generic().module, constructor), arguments.into())
}

fn annotated(level: &str, description: Type, inner: Type) -> Type {
    generic("M1", [generic(level, []), description, inner])
}

fn combined(parts: Vec<Type>, operator: &str, empty: &str) -> Type {
    hsc_derive::balanced(parts, &|left, right| generic(operator, [left, right]))
        .unwrap_or_else(|| generic(empty, []))
}

impl Checker<'_> {
    /// What `Rep` with these arguments stands for, if that is known yet.
    pub fn reduce_representation(&self, arguments: &[Type]) -> Option<Type> {
        let (represented, further) = arguments.split_first_chunk::<1>()?;
        let Lookup::Found(instance, substitution) = self.lookup(known::generic(), represented) else {
            return None;
        };
        let general = instance.representation.as_ref()?;
        let ty =
            if substitution.is_empty() { general.clone() } else { self.substitute(general, &substitution) };
        Some(further.iter().cloned().fold(ty, Type::apply))
    }

    /// Checks a derived `from` or `to`. Each clause meets only one branch of the representation, so it gets a new meta
    /// in the place of the whole, which would make the work quadratic in the number of constructors.
    pub fn check_conversion(
        &mut self,
        (name, clauses, span): (Ident, &[Clause], Span),
        ty: &Type,
        site: Site,
    ) -> Expr {
        self.generalised(ty, site, |this, ty| {
            let check = |clause| {
                let branch = this.fresh(Sort::Lifted);
                let ty = this.rebuild(ty, |side| match side {
                    Type::Con(name, _) if *name == known::representation() => branch.clone(),
                    _ => side.clone(),
                });
                match this.check_equations(name, std::slice::from_ref(clause), span, &ty, site) {
                    Expr::Function(function) => function,
                    _ => unreachable!("a conversion has a parameter"),
                }
            };
            let whole = clauses.iter().map(check).reduce(|mut whole, next| {
                whole.clauses.extend(next.clauses);
                whole
            });
            Expr::Function(whole.expect("a method has a clause"))
        })
    }

    /// The representation of a data type with `arguments` for its parameters, or else why it has none.
    pub fn generic_representation(&self, data: &Data, arguments: &Substitution) -> Result<Type, String> {
        let mut alternatives = Vec::new();
        for (constructor, erased) in data.constructors.iter().zip(&data.erased.constructors) {
            let label = constructor.name.name;
            if !constructor.is_plain() {
                return Err(format!(
                    "`{label}` has existential variables, a context or a special result type"
                ));
            }
            let mut fields = Vec::new();
            for (index, (ty, erased)) in constructor.fields.iter().zip(&erased.fields).enumerate() {
                if ty.has_forall() || !erased.shape.is_lifted() {
                    return Err(format!("`{label}` has a polymorphic or unlifted field"));
                }
                let selector = constructor.labels.get(index).map_or("", |label| label.name.as_str());
                let description = generic("MetaSel", [name(selector), flag(erased.strict)]);
                let value = generic("K1", [generic("R", []), self.substitute(ty, arguments)]);
                fields.push(annotated("S", description, value));
            }
            let fixity = match (constructor.style, constructor.fixity.associativity) {
                (ConstructorStyle::Prefix | ConstructorStyle::Record, _) => "Prefix".into(),
                (_, Associativity::Left) => format!("Left {}", constructor.fixity.precedence),
                (_, Associativity::Right) => format!("Right {}", constructor.fixity.precedence),
                (_, Associativity::None) => format!("None {}", constructor.fixity.precedence),
            };
            let is_record = flag(constructor.style == ConstructorStyle::Record);
            let description = generic("MetaCons", [name(&label), name(&fixity), is_record]);
            alternatives.push(annotated("C", description, combined(fields, ":*:", "U1")));
        }
        let (own, is_newtype) = (data.erased.name, flag(data.erased.is_newtype));
        let description = generic("MetaData", [name(&own.name), name(&own.module), is_newtype]);
        Ok(annotated("D", description, combined(alternatives, ":+:", "V1")))
    }
}

fn flag(is_set: bool) -> Type {
    name(if is_set { "True" } else { "False" })
}
