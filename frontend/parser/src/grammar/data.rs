//! `data` and `newtype` declarations, in the Report's syntax and in GADT syntax.

use chumsky::Parser;
use hsc_ast::*;

use super::combinator::*;
use super::layout::{Block, block};
use super::name::*;
use super::state::State;
use super::types::*;
use crate::lexer::{Kind, Token};

pub(super) fn type_declaration(
    (name, parameters): (Ident, Vec<TypeBinder>),
    kind: TypeDeclKind,
    span: Span,
) -> TypeDecl {
    TypeDecl { name, implicit: Vec::new(), parameters, signature: None, kind, span, uses: Vec::new() }
}

/// The `keyword` is `data` or `newtype`.
pub(super) fn data_declaration(keyword: Kind) -> Rule<TypeDecl> {
    let gadt = block(Block::Plain, gadt_constructors()).build(|groups, span, state| {
        state.require(Extension::GADTSyntax, span, "a `data` declaration with `where`");
        groups.into_iter().flatten().collect()
    });
    let constructors = by_kind(
        vec![(&[Kind::Where], after(Kind::Where, gadt))],
        after(Kind::Equals, separated(Kind::Bar, plain_constructor())),
    );
    let body = after(Kind::DoubleColon, later(full_type))
        .then(constructors)
        .then(many(after(Kind::Deriving, deriving_clause())))
        .boxed();
    token(keyword)
        .ignore_then(optional_context())
        .then(declaration_head())
        .then(body)
        .build(move |((context, head), ((result_kind, constructors), deriving)), span, state| {
            let data = Data {
                is_newtype: keyword == Kind::Newtype,
                context,
                result_kind,
                constructors: constructors.unwrap_or_default(),
                deriving: deriving.into_iter().flatten().collect(),
            };
            if data.is_newtype {
                check_newtype(&data, head.0, state);
            }
            type_declaration(head, TypeDeclKind::Data(data), span)
        })
        .map(make_newtype_lazy)
        .boxed()
}

fn check_newtype(data: &Data, name: Ident, state: &mut State) {
    let (span, title) = match &data.constructors[..] {
        [only] if only.fields.len() != 1 => (only.span, "the constructor of a newtype has exactly one field"),
        [only] if only.fields[0].strict && !state.extensions.has(Extension::StrictData) => {
            (only.span, "the field of a newtype cannot be strict")
        }
        [only] if !only.context.is_empty() || only.result.is_none() && !only.forall.is_empty() => {
            (only.span, "the constructor of a newtype cannot have a context or existential variables")
        }
        [_] => return,
        _ => (name.span, "a newtype has exactly one constructor"),
    };
    state.errors.push(Diagnostic::error(span, title).hint("declare the type with `data` instead"));
}

/// StrictData does not reach newtypes.
fn make_newtype_lazy(mut declaration: TypeDecl) -> TypeDecl {
    if let TypeDeclKind::Data(Data { is_newtype: true, constructors, .. }) = &mut declaration.kind {
        constructors
            .iter_mut()
            .flat_map(|constructor| &mut constructor.fields)
            .for_each(|field| field.strict = false);
    }
    declaration
}

fn is_mark(tokens: &[Token]) -> bool {
    tokens[0].is("!") || tokens[0].kind == Kind::PrefixTilde
}

/// A type with its UNPACK pragma and strictness mark.
fn field(ty: Rule<Type>) -> Rule<ConstructorField> {
    let pragma = when(
        starts(Kind::UnpackPragma),
        token(Kind::UnpackPragma).then_ignore(token(Kind::ClosePragma)).boxed(),
    );
    let mark = when(is_mark, word("!").or(word("~")).boxed());
    pragma.then(mark).then(ty).build(|((pragma, mark), ty), _, state| ConstructorField {
        name: None,
        strict: mark.map_or(state.extensions.has(Extension::StrictData), |mark| mark.is("!")),
        unpack: pragma.is_some_and(|pragma| pragma.is("UNPACK")),
        ty,
    })
}

/// `{ a, b :: !t }`
fn record_fields() -> Rule<Vec<ConstructorField>> {
    let group = separated(Kind::Comma, variable())
        .then_ignore(token(Kind::DoubleColon))
        .then(field(later(full_type)));
    list(Kind::OpenBrace, group.boxed(), Kind::CloseBrace).build(|groups, _, _| {
        let named = |(names, field): (Vec<Ident>, ConstructorField)| {
            names.into_iter().map(move |name| ConstructorField { name: Some(name), ..field.clone() })
        };
        groups.into_iter().flat_map(named).collect()
    })
}

/// `forall a. Show a =>`, either part being optional.
fn quantifier() -> Rule<(Vec<TypeBinder>, Vec<Type>)> {
    when(starts_forall, forall()).map(Option::unwrap_or_default).then(optional_context()).boxed()
}

/// `C a !b`, `a :+ b` or `C { fields }`
fn plain_constructor() -> Rule<Constructor> {
    let is_field = |tokens: &[Token]| {
        starts_atomic_type(tokens) || is_mark(tokens) || tokens[0].kind == Kind::UnpackPragma
    };
    let fields = many(when(is_field, field(later(atomic_type))));
    let record = constructor()
        .then(record_fields())
        .map(|(name, fields)| Some((name, ConstructorStyle::Record, fields)));
    let right = when(|tokens| operator_length(tokens).is_some(), operator().then(fields.clone()).boxed());
    let positional = fields.then(right).map(|(left, right)| match right {
        Some((name, right)) => {
            let fields = vec![applied_field(left)?, applied_field(right)?];
            name.name.is_constructor().then_some((name, ConstructorStyle::Infix, fields))
        }
        None => {
            let mut fields = left.into_iter();
            let TypeKind::Con(name) = fields.next()?.ty.kind else { return None };
            Some((name, ConstructorStyle::Prefix, fields.collect()))
        }
    });
    let is_record = |tokens: &[Token]| {
        kind_at(tokens, if tokens[0].kind == Kind::OpenParen { 3 } else { 1 }) == Kind::OpenBrace
    };
    let shape =
        branch(is_record, record.boxed(), branch(is_field, positional.boxed(), missing("a constructor")));
    quantifier().then(shape).build(|((forall, context), shape), span, state| {
        if !(forall.is_empty() && context.is_empty() || state.extensions.has(Extension::GADTs)) {
            state.require(
                Extension::ExistentialQuantification,
                span,
                "a constructor with `forall` or a context",
            );
        }
        let (name, style, fields) = shape.unwrap_or_else(|| {
            let error = Diagnostic::error(span, "expected a constructor and its fields");
            state.errors.push(
                error.hint("a constructor starts with a capital letter, or with `:` if it is an operator"),
            );
            (Ident { name: Global::tuple(0).into(), span }, ConstructorStyle::Prefix, Vec::new())
        });
        Constructor { name, forall, context, fields, style, result: None, fixity: Fixity::default(), span }
    })
}

/// One side of an infix constructor, where `Maybe a` is one field and not two.
fn applied_field(parts: Vec<ConstructorField>) -> Option<ConstructorField> {
    parts
        .into_iter()
        .reduce(|function, argument| ConstructorField { ty: apply(function.ty, argument.ty), ..function })
}

/// `C, D :: forall a. Show a => !a -> T a` or `C :: { fields } -> T`
fn gadt_constructors() -> Rule<Vec<Constructor>> {
    let record = record_fields().then_ignore(token(Kind::Arrow)).then(later(operator_type));
    let record = record.map(|(fields, result)| (ConstructorStyle::Record, fields, Some(result))).boxed();
    let positional = separated(Kind::Arrow, field(later(operator_type))).map(|mut fields| {
        let result = fields.pop().map(|last| last.ty);
        (ConstructorStyle::Prefix, fields, result)
    });
    let shape = by_kind(vec![(&[Kind::OpenBrace], record)], positional.boxed());
    separated(Kind::Comma, constructor())
        .then_ignore(token(Kind::DoubleColon))
        .then(quantifier())
        .then(shape)
        .build(|((names, (forall, context)), (style, fields, result)), span, _| {
            let first = Constructor {
                name: names[0],
                forall,
                context,
                fields,
                style,
                result,
                fixity: Fixity::default(),
                span,
            };
            names.into_iter().map(|name| Constructor { name, ..first.clone() }).collect()
        })
}

/// `stock`, `newtype`, `anyclass` or nothing.
pub(super) fn strategy() -> Rule<Option<Strategy>> {
    let named = word("stock").or(word("anyclass")).or(token(Kind::Newtype)).build(|keyword, span, state| {
        state.require(Extension::DerivingStrategies, span, "a deriving strategy");
        match keyword.text.as_str() {
            "stock" => Strategy::Stock,
            "anyclass" => Strategy::Anyclass,
            _ => Strategy::Newtype,
        }
    });
    when(|tokens| ["stock", "anyclass", "newtype"].iter().any(|name| tokens[0].is(name)), named)
}

/// What follows `deriving`: `stock (Eq, Show)` or `Eq`.
fn deriving_clause() -> Rule<Vec<Deriving>> {
    let classes = by_kind(
        vec![
            (&[Kind::OpenParen], list(Kind::OpenParen, later(full_type), Kind::CloseParen)),
            (&[Kind::ConId], later(atomic_type).map(|class| vec![class]).boxed()),
        ],
        missing("a class"),
    );
    strategy().then(classes).build(|(strategy, classes), _, _| {
        classes.into_iter().map(|class| Deriving { strategy, class: class.into() }).collect()
    })
}
