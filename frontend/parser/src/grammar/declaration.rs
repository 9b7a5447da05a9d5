//! Top-level declarations: synonyms, classes, instances, defaults and foreign declarations.

use chumsky::Parser;
use hsc_ast::*;

use super::binding::{Value, group, pattern_synonym, signatures, value};
use super::combinator::*;
use super::data::{data_declaration, strategy, type_declaration};
use super::error::Expected;
use super::layout::{Block, block};
use super::module::import;
use super::name::*;
use super::state::State;
use super::types::*;
use crate::lexer::{Kind, Token};

pub(super) enum Declaration {
    Import(Import),
    Type(Box<TypeDecl>),
    KindSignature(Signature),
    Instance(Box<Instance>),
    Foreign(ForeignImport),
    Export(ForeignImport),
    Default(DefaultDecl),
    Complete(CompleteSet),
    Value(Value),
}

/// What stands for a declaration that is ignored, or was reported as faulty.
const NOTHING: Declaration = Declaration::Value(Value::Other);

pub(super) fn declaration() -> Rule<Declaration> {
    let data = |keyword| data_declaration(keyword).map(|data| Declaration::Type(Box::new(data))).boxed();
    let default = token(Kind::Default)
        .ignore_then(list(Kind::OpenParen, later(full_type), Kind::CloseParen))
        .build(|types, span, _| Declaration::Default(DefaultDecl { types, span }));
    let cases: Vec<(&[Kind], _)> = vec![
        (&[Kind::Import], import().map(Declaration::Import).boxed()),
        (&[Kind::Data], data(Kind::Data)),
        (&[Kind::Newtype], data(Kind::Newtype)),
        (&[Kind::Type], synonym()),
        (&[Kind::Class], class()),
        (&[Kind::Instance], instance()),
        (&[Kind::Deriving], standalone_deriving()),
        (&[Kind::Default], default),
        (&[Kind::Foreign], foreign()),
        (&[Kind::CompletePragma], complete_pragma()),
        (&[Kind::Pattern], pattern_synonym().map(Declaration::Value).boxed()),
    ];
    let is_family = |tokens: &[Token]| {
        matches!(tokens[0].kind, Kind::Type | Kind::Data | Kind::Newtype)
            && (tokens[1].kind == Kind::Instance || tokens[1].is("family"))
    };
    let family = family().map(|()| NOTHING).boxed();
    branch(is_family, family, by_kind(cases, later(value).map(Declaration::Value).boxed()))
}

/// `{-# COMPLETE [], Snoc :: [] #-}`
fn complete_pragma() -> Rule<Declaration> {
    let empty = |open, close, name: Global| {
        token(open).then(token(close)).build(move |_, span, _| Ident { name: name.into(), span })
    };
    let in_parentheses = branch(
        |tokens| tokens[0].kind == Kind::OpenParen && tokens[1].kind == Kind::CloseParen,
        empty(Kind::OpenParen, Kind::CloseParen, known::unit()),
        branch(
            |tokens| tokens[0].kind == Kind::OpenParen && starts_tuple_constructor(tokens),
            tuple_constructor(Kind::OpenParen, Kind::CloseParen),
            any_name(),
        ),
    );
    let list = empty(Kind::OpenBracket, Kind::CloseBracket, known::list());
    let name = by_kind(vec![(&[Kind::OpenBracket], list)], in_parentheses);
    let contents = separated(Kind::Comma, name.clone()).then(after(Kind::DoubleColon, name)).boxed();
    between(Kind::CompletePragma, contents, Kind::ClosePragma)
        .build(|(members, ty), span, _| Declaration::Complete(CompleteSet { members, ty, span }))
}

/// Skips the rest of a type family's declaration, and refuses it.
fn family() -> Rule<()> {
    let rest = when(
        |tokens| !matches!(tokens[0].kind, Kind::End | Kind::Semicolon | Kind::CloseBrace),
        token_where(Expected::EndOfItem, |_| true),
    );
    let title = "hsc does not support type families (the TypeFamilies extension)";
    many(rest).build(move |_, span, state| state.error(span, title))
}

/// `type T a = t`, `type T :: kind` or `type role T nominal`
fn synonym() -> Rule<Declaration> {
    let definition = declaration_head().then_ignore(token(Kind::Equals)).then(later(full_type)).build(
        |(head, body), span, _| {
            Declaration::Type(Box::new(type_declaration(head, TypeDeclKind::Synonym(body), span)))
        },
    );
    let signature = any_name().then_ignore(token(Kind::DoubleColon)).then(signature_type()).build(
        |(name, ty), span, state| {
            state.require(Extension::StandaloneKindSignatures, span, "a standalone kind signature");
            Declaration::KindSignature(Signature { name, ty, span })
        },
    );
    let roles = word("role").then(later(applied_type)).map(|_| NOTHING).boxed();
    let is_signature = |tokens: &[Token]| {
        kind_at(tokens, if tokens[0].kind == Kind::OpenParen { 3 } else { 1 }) == Kind::DoubleColon
    };
    let body = branch(|tokens| tokens[0].is("role"), roles, branch(is_signature, signature, definition));
    token(Kind::Type).ignore_then(body).boxed()
}

enum ClassItem {
    Value(Value),
    DefaultSignatures(Vec<Signature>),
    Minimal(Minimal),
}

/// A declaration in a class or an instance.
fn member() -> Rule<Value> {
    by_kind(
        vec![(&[Kind::Type, Kind::Data, Kind::Newtype], family().map(|()| Value::Other).boxed())],
        later(value),
    )
}

/// `a, (b | c)`
fn minimal() -> Rule<Minimal> {
    let is_group =
        |tokens: &[Token]| tokens[0].kind == Kind::OpenParen && operator_length(&tokens[1..]).is_none();
    let atom = branch(is_group, parenthesised(later(minimal)), variable().map(Minimal::Method).boxed());
    let all = separated(Kind::Comma, atom).map(Minimal::All).boxed();
    separated(Kind::Bar, all).map(Minimal::Any).boxed()
}

fn class_item() -> Rule<ClassItem> {
    let default =
        token(Kind::Default).ignore_then(signatures(variable())).build(|signatures, span, state| {
            state.require(Extension::DefaultSignatures, span, "a default signature");
            ClassItem::DefaultSignatures(signatures)
        });
    let formula = when(|tokens| tokens[0].kind != Kind::ClosePragma, later(minimal));
    let minimal = between(Kind::MinimalPragma, formula, Kind::ClosePragma)
        .map(|formula| ClassItem::Minimal(formula.unwrap_or(Minimal::All(Vec::new()))));
    by_kind(
        vec![(&[Kind::Default], default), (&[Kind::MinimalPragma], minimal.boxed())],
        member().map(ClassItem::Value).boxed(),
    )
}

/// `class Eq a => C a b | a -> b where ...`
fn class() -> Rule<Declaration> {
    let variables = many(when(starts(Kind::VarId), type_variable()));
    let dependency =
        variables.clone().then_ignore(token(Kind::Arrow)).then(variables).build(|(from, to), span, state| {
            state.require(Extension::FunctionalDependencies, span, "a functional dependency");
            FunctionalDependency { from, to }
        });
    let body = after(Kind::Bar, separated(Kind::Comma, dependency))
        .then(after(Kind::Where, block(Block::Plain, class_item())))
        .boxed();
    token(Kind::Class).ignore_then(optional_context()).then(declaration_head()).then(body).build(
        |((context, head), (dependencies, items)), span, state| {
            if head.1.len() > 1 {
                state.require(
                    Extension::MultiParamTypeClasses,
                    head.0.span,
                    "a class with several parameters",
                );
            }
            let (mut values, mut default_signatures, mut minimal) = (Vec::new(), Vec::new(), None);
            for item in items.into_iter().flatten() {
                match item {
                    ClassItem::Value(value) => values.push(value),
                    ClassItem::DefaultSignatures(signatures) => default_signatures.extend(signatures),
                    ClassItem::Minimal(formula) => minimal = Some(formula),
                }
            }
            let mut defaults = methods(values, state);
            let methods = std::mem::take(&mut defaults.signatures);
            let dependencies = dependencies.unwrap_or_default();
            let class = Class { context, dependencies, methods, default_signatures, defaults, minimal };
            Declaration::Type(Box::new(type_declaration(head, TypeDeclKind::Class(class), span)))
        },
    )
}

fn methods(values: Vec<Value>, state: &mut State) -> Bindings {
    let methods = group(values, state);
    for binding in &methods.bindings {
        if let BindingKind::Pattern(pattern, _) = &binding.kind {
            state.error(pattern.span, "a method must be defined by its name, not by a pattern");
        }
    }
    methods
}

/// `instance {-# OVERLAPS #-} forall a. Eq a => C [a]`, with a body that is still to be set.
fn instance_head() -> Rule<Option<Instance>> {
    let pragma = token(Kind::OverlapPragma).then_ignore(token(Kind::ClosePragma)).map(|pragma| match pragma
        .text
        .as_str()
    {
        "OVERLAPPABLE" => Overlap::Overlappable,
        "OVERLAPPING" => Overlap::Overlapping,
        "OVERLAPS" => Overlap::Overlaps,
        _ => Overlap::Incoherent,
    });
    let overlap = when(starts(Kind::OverlapPragma), pragma.boxed());
    token(Kind::Instance).ignore_then(overlap).then(later(full_type)).build(
        |(overlap, mut head), _, state| {
            let (mut forall, mut context, span) = (Vec::new(), Vec::new(), head.span);
            if let TypeKind::Forall(binders, body) = head.kind {
                (forall, head) = (binders, *body);
            }
            if let TypeKind::Qualified(constraints, body) = head.kind {
                (context, head) = (constraints, *body);
            }
            let Some((class, arguments)) = split_application(head) else {
                state.error(span, "the head of an instance must be a class applied to types");
                return None;
            };
            Some(Instance {
                overlap,
                forall,
                context,
                class,
                arguments,
                body: InstanceBody::Derived(None),
                span,
            })
        },
    )
}

fn with_body(head: Option<Instance>, body: InstanceBody) -> Declaration {
    head.map_or(NOTHING, |head| Declaration::Instance(Box::new(Instance { body, ..head })))
}

fn instance() -> Rule<Declaration> {
    instance_head().then(after(Kind::Where, block(Block::Plain, member()))).build(
        |(head, values), _, state| {
            let methods = methods(values.unwrap_or_default(), state);
            if let Some(signature) = methods.signatures.first() {
                state.require(Extension::InstanceSigs, signature.span, "a type signature in an instance");
            }
            if let Some((name, _)) = methods.fixities.first() {
                state.error(
                    name.span,
                    "the fixity of a method is declared with its class, not in an instance",
                );
            }
            with_body(head, InstanceBody::Methods(methods))
        },
    )
}

fn standalone_deriving() -> Rule<Declaration> {
    token(Kind::Deriving).ignore_then(strategy()).then(instance_head()).build(
        |(strategy, head), span, state| {
            state.require(Extension::StandaloneDeriving, span, "`deriving instance`");
            with_body(head, InstanceBody::Derived(strategy))
        },
    )
}

/// `foreign import ccall unsafe "math.h sin" sin :: Double -> Double`
fn foreign() -> Rule<Declaration> {
    let convention = token(Kind::VarId).build(|name, span, state| match name.text.as_str() {
        "ccall" | "stdcall" => CallingConvention::CCall,
        "capi" => CallingConvention::CApi,
        "prim" => CallingConvention::Prim,
        other => {
            state.error(span, format!("hsc does not support the calling convention `{other}`"));
            CallingConvention::CCall
        }
    });
    // `safe` may also be the name that is being imported.
    let is_safety = |tokens: &[Token]| {
        ["safe", "unsafe", "interruptible"].iter().any(|word| tokens[0].is(word))
            && tokens[1].kind != Kind::DoubleColon
    };
    let entity = when(is_safety, token(Kind::VarId)).then(when(starts(Kind::Literal), string())).boxed();
    let signature = variable().then_ignore(token(Kind::DoubleColon)).then(signature_type()).boxed();
    let direction = branch(|tokens| tokens[0].is("export"), word("export"), token(Kind::Import));
    let declaration = direction.then(convention).then(entity).then(signature).build(
        |(((direction, convention), (safety, entity)), (name, ty)), span, _| {
            let entity = entity.filter(|entity| !entity.is_empty()).unwrap_or(name.name.text());
            let is_safe = !safety.is_some_and(|safety| safety.is("unsafe"));
            let foreign = ForeignImport { convention, entity, is_safe, name, ty, span };
            if direction.is("export") { Declaration::Export(foreign) } else { Declaration::Foreign(foreign) }
        },
    );
    token(Kind::Foreign).ignore_then(declaration).boxed()
}
