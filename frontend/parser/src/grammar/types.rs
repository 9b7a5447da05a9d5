//! Types, contexts and type variable binders.

use chumsky::Parser;
use hsc_ast::{ChainItem, Diagnostic, Extension, Global, Ident, SigType, Type, TypeBinder, TypeKind};

use super::combinator::*;
use super::name::*;
use super::state::State;
use crate::lexer::{Kind, Token};

pub(super) fn signature_type() -> Rule<SigType> {
    later(full_type).map(SigType::from).boxed()
}

/// `forall a. Eq a => a -> a`
pub(super) fn full_type() -> Rule<Type> {
    let quantified = forall()
        .then(later(full_type))
        .build(|(binders, body), span, _| Type { kind: TypeKind::Forall(binders, Box::new(body)), span });
    let arrow = token(Kind::Arrow).or(token(Kind::DoubleArrow)).then(later(full_type)).boxed();
    let tail = when(|tokens| matches!(tokens[0].kind, Kind::Arrow | Kind::DoubleArrow), arrow);
    let plain = later(operator_type).then(tail).build(|(left, tail), span, _| {
        let Some((arrow, right)) = tail else { return left };
        let kind = match arrow.kind {
            Kind::Arrow => TypeKind::Function(Box::new(left), Box::new(right)),
            _ => TypeKind::Qualified(constraints(left), Box::new(right)),
        };
        Type { kind, span }
    });
    branch(starts_forall, quantified, plain)
}

pub(super) fn starts_forall(tokens: &[Token]) -> bool {
    tokens[0].is("forall")
}

/// `forall a (b :: k).`
pub(super) fn forall() -> Rule<Vec<TypeBinder>> {
    let kinded = type_variable().then(after(Kind::DoubleColon, later(full_type))).boxed();
    let binder = by_kind(
        vec![
            (&[Kind::OpenParen], parenthesised(kinded.clone())),
            (&[Kind::OpenBrace], between(Kind::OpenBrace, kinded, Kind::CloseBrace)),
        ],
        type_variable().map(|name| (name, None)).boxed(),
    );
    let starts_binder =
        |tokens: &[Token]| matches!(tokens[0].kind, Kind::VarId | Kind::OpenParen | Kind::OpenBrace);
    let binders = many(when(starts_binder, binder));
    word("forall").then(binders).then_ignore(word(".")).build(|(keyword, binders), _, state| {
        state.require(Extension::ExplicitForAll, keyword.span, "`forall`");
        binders.into_iter().map(|(name, kind)| TypeBinder { name, kind }).collect()
    })
}

fn constraints(context: Type) -> Vec<Type> {
    match context.kind {
        TypeKind::Tuple(constraints) => constraints,
        _ => vec![context],
    }
}

/// `Eq a =>`, or nothing.
pub(super) fn optional_context() -> Rule<Vec<Type>> {
    let context = later(operator_type).then_ignore(token(Kind::DoubleArrow)).map(constraints).boxed();
    when(starts_context, context).map(Option::unwrap_or_default).boxed()
}

/// Whether the type that comes next is followed by `=>`.
fn starts_context(tokens: &[Token]) -> bool {
    let mut depth = 0_u32;
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            _ if index > 0 && token.starts_line && token.column() == 1 && depth == 0 => return false,
            Kind::OpenParen | Kind::OpenBracket => depth += 1,
            Kind::CloseParen | Kind::CloseBracket if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            Kind::DoubleArrow => return true,
            Kind::VarId | Kind::ConId | Kind::VarSym | Kind::ConSym | Kind::Tilde | Kind::Backquote => {}
            _ => return false,
        }
    }
    false
}

/// `a :+: f b`
pub(super) fn operator_type() -> Rule<Type> {
    let links = many(when(starts_operator, operator().then(later(applied_type)).boxed()));
    later(applied_type).then(links).build(|(first, links), span, state| {
        if links.is_empty() {
            return first;
        }
        let mut items = vec![ChainItem::Operand(first)];
        for (operator, operand) in links {
            if operator.name.global() != Some(Global::equality()) {
                state.require(Extension::TypeOperators, operator.span, "an operator in a type");
            }
            items.extend([ChainItem::Operator(operator), ChainItem::Operand(operand)]);
        }
        Type { kind: TypeKind::Operators(items), span }
    })
}

fn starts_operator(tokens: &[Token]) -> bool {
    let first = &tokens[0];
    first.kind == Kind::Tilde || operator_length(tokens).is_some() && !first.is(".") && !first.is("!")
}

/// `T a b`
pub(super) fn applied_type() -> Rule<Type> {
    let arguments = many(when(starts_atomic_type, later(atomic_type)));
    later(atomic_type)
        .then(arguments)
        .map(|(head, arguments)| arguments.into_iter().fold(head, apply))
        .boxed()
}

pub(super) fn apply(function: Type, argument: Type) -> Type {
    let span = function.span.to(argument.span);
    Type { kind: TypeKind::App(Box::new(function), Box::new(argument)), span }
}

pub(super) fn starts_atomic_type(tokens: &[Token]) -> bool {
    use Kind::{ConId, Literal, OpenBracket, OpenParen, OpenUnboxed, Underscore, VarId};
    matches!(tokens[0].kind, VarId | ConId | OpenParen | OpenBracket | OpenUnboxed | Underscore | Literal)
        || tokens[0].is("*")
}

pub(super) fn atomic_type() -> Rule<Type> {
    let literal = token(Kind::Literal).build(|_, span, state| {
        state.error(span, "a literal in a type needs the DataKinds extension, which hsc does not support");
        TypeKind::Wildcard
    });
    let list = between(
        Kind::OpenBracket,
        when(|tokens| tokens[0].kind != Kind::CloseBracket, later(full_type)),
        Kind::CloseBracket,
    )
    .build(|element, span, _| match element {
        Some(element) => TypeKind::List(Box::new(element)),
        None => TypeKind::Con(Ident { name: Global::list().into(), span }),
    });
    let unboxed = branch(
        starts_tuple_constructor,
        tuple_constructor(Kind::OpenUnboxed, Kind::CloseUnboxed).map(TypeKind::Con).boxed(),
        self::list(Kind::OpenUnboxed, later(full_type), Kind::CloseUnboxed)
            .map(TypeKind::UnboxedTuple)
            .boxed(),
    );
    let star = word("*").map(|_| TypeKind::Star).boxed();
    let cases: Vec<(&[Kind], _)> = vec![
        (&[Kind::VarId], type_variable().map(TypeKind::Var).boxed()),
        (&[Kind::ConId], constructor().map(TypeKind::Con).boxed()),
        (&[Kind::OpenParen], parenthesised_type()),
        (&[Kind::OpenBracket], list),
        (&[Kind::OpenUnboxed], unboxed),
        (&[Kind::Underscore], token(Kind::Underscore).map(|_| TypeKind::Wildcard).boxed()),
        (&[Kind::Literal], literal),
    ];
    by_kind(cases, branch(|tokens| tokens[0].is("*"), star, missing("a type")))
        .build(|kind, span, _| Type { kind, span })
}

/// `(a)`, `(a, b)`, `(a :: k)`, `(,)`, `(->)` or `(:+:)`
fn parenthesised_type() -> Rule<TypeKind> {
    let component =
        later(full_type).then(after(Kind::DoubleColon, later(full_type))).build(|(ty, kind), span, state| {
            let Some(kind) = kind else { return ty };
            state.require(Extension::KindSignatures, span, "a kind signature");
            Type { kind: TypeKind::Kinded(Box::new(ty), Box::new(kind)), span }
        });
    let tuple = list(Kind::OpenParen, component, Kind::CloseParen).build(|mut components, span, state| {
        check_tuple_size(components.len(), span, state);
        if components.len() == 1 { components.remove(0).kind } else { TypeKind::Tuple(components) }
    });
    let arrow =
        parenthesised(token(Kind::Arrow)).build(|_, span, _| Ident { name: Global::arrow().into(), span });
    let name = branch(
        starts_tuple_constructor,
        tuple_constructor(Kind::OpenParen, Kind::CloseParen),
        branch(|tokens| kind_at(tokens, 1) == Kind::Arrow, arrow, any_name()),
    );
    let is_name = |tokens: &[Token]| match kind_at(tokens, 1) {
        Kind::Comma | Kind::Arrow | Kind::ConSym | Kind::Tilde => true,
        Kind::VarSym => !tokens[1].is("*"),
        _ => false,
    };
    branch(is_name, name.map(TypeKind::Con).boxed(), tuple)
}

/// Splits `C a b`, `a :+: b` or `(f :.: g) a` into the constructor and its arguments.
pub(super) fn split_application(ty: Type) -> Option<(Ident, Vec<Type>)> {
    match ty.kind {
        TypeKind::Con(name) => Some((name, Vec::new())),
        TypeKind::App(function, argument) => {
            let (name, mut arguments) = split_application(*function)?;
            arguments.push(*argument);
            Some((name, arguments))
        }
        TypeKind::Operators(items) => match <[_; 3]>::try_from(items).ok()? {
            [ChainItem::Operand(left), ChainItem::Operator(name), ChainItem::Operand(right)] => {
                Some((name, vec![left, right]))
            }
            _ => None,
        },
        _ => None,
    }
}

/// The name that a declaration defines and its parameters: `T a (f :: k)`.
pub(super) fn declaration_head() -> Rule<(Ident, Vec<TypeBinder>)> {
    later(operator_type).build(|head, span, state| match split_application(head) {
        Some((name, parameters)) => {
            (name, parameters.into_iter().filter_map(|ty| parameter(ty, state)).collect())
        }
        None => {
            let error = Diagnostic::error(span, "expected the name of a type or class, and its parameters");
            state.errors.push(error.hint("the name starts with a capital letter"));
            (Ident { name: Global::tuple(0).into(), span }, Vec::new())
        }
    })
}

fn parameter(ty: Type, state: &mut State) -> Option<TypeBinder> {
    let (variable, kind) = match ty.kind {
        TypeKind::Kinded(variable, kind) => (variable.kind, Some(*kind)),
        other => (other, None),
    };
    let TypeKind::Var(name) = variable else {
        state.error(ty.span, "a parameter of a declaration must be a type variable");
        return None;
    };
    Some(TypeBinder { name, kind })
}
