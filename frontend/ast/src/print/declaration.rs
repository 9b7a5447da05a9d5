//! Printing of declarations, one line for each at the top level.

use std::fmt::{Display, Formatter, Result};

use super::term::right_hand_side;
use super::{each, join, name, unless_empty};
use crate::*;

/// Prints the declarations, without the header.
impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.types.iter().try_for_each(|declaration| writeln!(f, "{declaration}"))?;
        self.instances.iter().try_for_each(|instance| writeln!(f, "{instance}"))?;
        for ForeignImport { convention, entity, name, ty, .. } in &self.foreign_imports {
            writeln!(f, "foreign import {} \"{entity}\" {name} :: {ty}", keyword(convention))?;
        }
        for ForeignImport { convention, entity, name, ty, .. } in &self.foreign_exports {
            writeln!(f, "foreign export {} \"{entity}\" {name} :: {ty}", keyword(convention))?;
        }
        self.default
            .iter()
            .try_for_each(|default| writeln!(f, "default ({})", join(&default.types, ", ")))?;
        self.values.items().iter().try_for_each(|item| writeln!(f, "{item}"))
    }
}

/// The keyword that a variant is named after.
fn keyword(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

fn quantifier(forall: &[TypeBinder], context: &[Type]) -> String {
    unless_empty("forall ", forall, " ", ". ") + &unless_empty("(", context, ", ", ") => ")
}

fn where_block(items: &[String]) -> String {
    unless_empty(" where {", items, "; ", "}")
}

impl Display for TypeDecl {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.signature.iter().try_for_each(|kind| writeln!(f, "type {} :: {kind}", self.name))?;
        let head = format!("{}{}", self.name, each(" ", &self.parameters));
        match &self.kind {
            TypeDeclKind::Synonym(body) => write!(f, "type {head} = {body}"),
            TypeDeclKind::Data(Data { is_newtype, context, result_kind, constructors, deriving }) => {
                let introducer = if *is_newtype { "newtype" } else { "data" };
                let body = match constructors.iter().any(|constructor| constructor.result.is_some()) {
                    true => unless_empty(" where {", constructors, "; ", "}"),
                    false => unless_empty(" = ", constructors, " | ", ""),
                };
                write!(
                    f,
                    "{introducer} {}{head}{}{body}",
                    quantifier(&[], context),
                    each(" :: ", result_kind)
                )?;
                deriving.iter().try_for_each(|one| {
                    write!(f, " deriving{} ({})", each(" ", one.strategy.map(keyword)), one.class)
                })
            }
            TypeDeclKind::Class(class) => {
                let dependency = |one: &FunctionalDependency| {
                    format!("{} -> {}", join(&one.from, " "), join(&one.to, " "))
                };
                let dependencies: Vec<_> = class.dependencies.iter().map(dependency).collect();
                let mut items: Vec<_> = class.methods.iter().map(Signature::to_string).collect();
                items.extend(class.default_signatures.iter().map(|signature| format!("default {signature}")));
                items.extend(class.defaults.items());
                let dependencies = unless_empty(" | ", &dependencies, ", ", "");
                write!(
                    f,
                    "class {}{head}{dependencies}{}",
                    quantifier(&[], &class.context),
                    where_block(&items)
                )
            }
        }
    }
}

impl Display for Constructor {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Constructor { name: ident, fields, .. } = self;
        let quantifier = quantifier(&self.forall, &self.context);
        match (self.style, &self.result) {
            (ConstructorStyle::Record, Some(result)) => {
                write!(f, "{ident} :: {quantifier}{{{}}} -> {result}", join(fields, ", "))
            }
            (_, Some(result)) => {
                write!(f, "{ident} :: {quantifier}{}{result}", unless_empty("", fields, " -> ", " -> "))
            }
            (ConstructorStyle::Record, None) => write!(f, "{quantifier}{ident} {{{}}}", join(fields, ", ")),
            (ConstructorStyle::Infix, None) => {
                write!(f, "{quantifier}{}", join(fields, &format!(" {} ", name(*ident, true))))
            }
            (ConstructorStyle::Prefix, None) => write!(f, "{quantifier}{ident}{}", each(" ", fields)),
        }
    }
}

impl Display for ConstructorField {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.name.iter().try_for_each(|name| write!(f, "{name} :: "))?;
        let unpack = if self.unpack { "{-# UNPACK #-} " } else { "" };
        write!(f, "{unpack}{}{}", if self.strict { "!" } else { "" }, self.ty)
    }
}

impl Display for Instance {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let overlap = self.overlap.map(|overlap| format!("{{-# {} #-}}", keyword(overlap).to_uppercase()));
        let quantifier = quantifier(&self.forall, &self.context);
        let head = format!(
            "instance{} {quantifier}{}{}",
            each(" ", overlap),
            self.class,
            each(" ", &self.arguments)
        );
        match &self.body {
            InstanceBody::Methods(methods) => write!(f, "{head}{}", where_block(&methods.items())),
            InstanceBody::Derived(strategy) => {
                write!(f, "deriving{} {head}", each(" ", strategy.map(keyword)))
            }
        }
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let introducer = if self.name.name.is_constructor() { "pattern " } else { "" };
        write!(f, "{introducer}{} :: {}", self.name, self.ty)
    }
}

impl Display for Phase {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Phase::From(phase) => write!(f, "[{phase}]"),
            Phase::Before(phase) => write!(f, "[~{phase}]"),
        }
    }
}

fn pragma((name, pragma): &(Ident, BindingPragma)) -> String {
    let body = match pragma {
        BindingPragma::Inline(phase) => format!("INLINE{} {name}", each(" ", phase)),
        BindingPragma::NoInline(phase) => format!("NOINLINE{} {name}", each(" ", phase)),
        BindingPragma::Inlinable => format!("INLINABLE {name}"),
        BindingPragma::Scc(label) => format!("SCC {name} \"{label}\""),
    };
    format!("{{-# {body} #-}}")
}

fn equations(name: Ident, clauses: &[Clause]) -> impl Iterator<Item = String> {
    clauses.iter().map(move |clause| {
        format!("{name}{}{}", each(" ", &clause.patterns), right_hand_side(&clause.rhs, "="))
    })
}

impl Bindings {
    /// The text of each declaration.
    pub(super) fn items(&self) -> Vec<String> {
        let fixities = self.fixities.iter().map(|(ident, fixity)| format!("{fixity} {}", name(*ident, true)));
        let mut items: Vec<String> =
            fixities.chain(self.signatures.iter().map(Signature::to_string)).collect();
        items.extend(self.pragmas.iter().map(pragma));
        for binding in &self.bindings {
            match &binding.kind {
                BindingKind::Function(name, clauses) => items.extend(equations(*name, clauses)),
                BindingKind::Pattern(pattern, rhs) => {
                    items.push(format!("{pattern}{}", right_hand_side(rhs, "=")))
                }
                BindingKind::PatternSynonym(synonym) => {
                    let PatternSynonym { name, parameters, pattern, builder, .. } = &**synonym;
                    let builder: Vec<_> = equations(*name, builder.as_deref().unwrap_or_default()).collect();
                    items.push(format!(
                        "pattern {name}{} <- {pattern}{}",
                        each(" ", parameters),
                        where_block(&builder)
                    ));
                }
            }
        }
        items
    }
}

impl Display for Bindings {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{{{}}}", self.items().join("; "))
    }
}
