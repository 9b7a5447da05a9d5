//! Turns what was read as an expression into a pattern, or into the left-hand side of an equation.

use hsc_ast::*;

use super::state::State;
use crate::lexer::negated;

pub(super) fn to_pattern(expression: Expr, state: &mut State) -> Pattern {
    let span = expression.span;
    let kind = match expression.kind {
        ExprKind::Var(name) => PatternKind::Var(name),
        ExprKind::Con(name) => PatternKind::Con(name, Vec::new()),
        ExprKind::Literal(literal) => PatternKind::Literal(literal),
        ExprKind::Tuple(parts) => PatternKind::Tuple(to_patterns(parts, state)),
        ExprKind::UnboxedTuple(parts) => PatternKind::UnboxedTuple(to_patterns(parts, state)),
        ExprKind::List(parts) => PatternKind::List(to_patterns(parts, state)),
        ExprKind::App(function, argument) => application(*function, *argument, state),
        ExprKind::Operators(items) => return chain(items, span, state),
        ExprKind::Record(name, Fields { fields, wildcard }) => {
            let field = |Field { name, value }| Field { name, value: to_pattern(value, state) };
            PatternKind::Record(name, Fields { fields: fields.into_iter().map(field).collect(), wildcard })
        }
        ExprKind::Typed(inner, ty) => {
            state.require(Extension::ScopedTypeVariables, span, "a type signature in a pattern");
            PatternKind::Typed(Box::new(to_pattern(*inner, state)), ty)
        }
        ExprKind::PatternOnly(form) => pattern_only(*form, span, state),
        ExprKind::TypeApp(..) => {
            let error = Diagnostic::error(span, "hsc does not support type applications in patterns");
            reject(error.hint("for an as-pattern, remove the space before the `@`"), state)
        }
        ExprKind::RightSection(operator, _) if matches!(operator.kind, ExprKind::Var(name) if name.name.text() == "!") => {
            reject(Extension::BangPatterns.required(span, "a bang pattern"), state)
        }
        _ => reject(Diagnostic::error(span, "expected a pattern, but this is an expression"), state),
    };
    Pattern { kind, span }
}

fn to_patterns(expressions: Vec<Expr>, state: &mut State) -> Vec<Pattern> {
    expressions.into_iter().map(|expression| to_pattern(expression, state)).collect()
}

fn reject(error: Diagnostic, state: &mut State) -> PatternKind {
    state.errors.push(error);
    PatternKind::Wildcard
}

fn pattern_only(form: PatternOnly, span: Span, state: &mut State) -> PatternKind {
    match form {
        PatternOnly::Wildcard => PatternKind::Wildcard,
        PatternOnly::As(name, inner) => PatternKind::As(name, Box::new(to_pattern(inner, state))),
        PatternOnly::Lazy(inner) => PatternKind::Lazy(Box::new(to_pattern(inner, state))),
        PatternOnly::Bang(inner) => {
            state.loose_bangs.remove(&(span.file, span.start));
            PatternKind::Bang(Box::new(to_pattern(inner, state)))
        }
        PatternOnly::Parenthesised(inner) => to_pattern(inner, state).kind,
        PatternOnly::View(function, inner) => {
            state.require(Extension::ViewPatterns, span, "a view pattern");
            PatternKind::View(Box::new(function), Box::new(to_pattern(inner, state)))
        }
    }
}

fn application(function: Expr, argument: Expr, state: &mut State) -> PatternKind {
    let span = function.span;
    let errors = state.errors.len();
    match to_pattern(function, state).kind {
        PatternKind::Con(name, mut arguments) => {
            arguments.push(to_pattern(argument, state));
            PatternKind::Con(name, arguments)
        }
        _ if state.errors.len() > errors => PatternKind::Wildcard,
        PatternKind::Var(name) => {
            let title =
                format!("`{}` is not a constructor, so it takes no arguments in a pattern", name.name);
            reject(Diagnostic::error(span, title).hint("constructors start with a capital letter, and a parameter like `(x : xs)` needs its parentheses"), state)
        }
        _ => reject(Diagnostic::error(span, "only a constructor takes arguments in a pattern"), state),
    }
}

fn chain(items: Vec<ChainItem<Expr>>, span: Span, state: &mut State) -> Pattern {
    if let Some(kind) = n_plus_k(&items) {
        state.require(Extension::NPlusKPatterns, span, "an n+k pattern");
        return Pattern { kind, span };
    }
    let mut converted = Vec::with_capacity(items.len());
    let mut minus = None;
    for item in items {
        match item {
            ChainItem::Negation(span) => minus = Some(span),
            ChainItem::Operand(operand) => converted.push(ChainItem::Operand(match minus.take() {
                Some(minus) => negative_literal(minus, &operand, state),
                None => to_pattern(operand, state),
            })),
            ChainItem::Operator(operator) => {
                if !operator.name.is_constructor() {
                    let title =
                        format!("`{}` is not a constructor, so it cannot stand in a pattern", operator.name);
                    let is_hash =
                        operator.name.text().starts_with('#') && !state.extensions.has(Extension::MagicHash);
                    state.errors.push(match is_hash {
                        true => {
                            Extension::MagicHash.required(operator.span, "a name or literal that ends in `#`")
                        }
                        false => Diagnostic::error(operator.span, title),
                    });
                }
                converted.push(ChainItem::Operator(operator));
            }
        }
    }
    match <[_; 1]>::try_from(converted) {
        Ok([ChainItem::Operand(only)]) => only,
        Ok(_) => Pattern { kind: PatternKind::Wildcard, span },
        Err(items) => Pattern { kind: PatternKind::Operators(items), span },
    }
}

fn n_plus_k(items: &[ChainItem<Expr>]) -> Option<PatternKind> {
    let [ChainItem::Operand(n), ChainItem::Operator(plus), ChainItem::Operand(k)] = items else {
        return None;
    };
    match (&n.kind, plus.name.text().as_str(), &k.kind) {
        (ExprKind::Var(n), "+", ExprKind::Literal(Literal::Integer(k))) => {
            Some(PatternKind::NPlusK(*n, k.clone()))
        }
        _ => None,
    }
}

fn negative_literal(minus: Span, operand: &Expr, state: &mut State) -> Pattern {
    let span = minus.to(operand.span);
    let literal = if let ExprKind::Literal(literal) = &operand.kind { negated(literal) } else { None };
    let kind = match literal {
        Some(literal) => PatternKind::Literal(literal),
        None => reject(Diagnostic::error(span, "in a pattern, only a number can be negated"), state),
    };
    Pattern { kind, span }
}

/// Reads `f p q`, `p + q` or `(f . g) x` as a function's name and parameters. `is_name` says how the
/// name is spelled. Anything else comes back as it is.
pub(super) fn to_function_head(
    left: Expr,
    is_name: fn(Name) -> bool,
    state: &mut State,
) -> Result<(Ident, Vec<Pattern>), Box<Expr>> {
    let Some(name) = defined_name(&left, is_name, false) else { return Err(Box::new(left)) };
    let mut parameters = Vec::new();
    collect_parameters(left, name, &mut parameters, state);
    Ok((name, parameters))
}

fn defined_name(left: &Expr, is_name: fn(Name) -> bool, is_applied: bool) -> Option<Ident> {
    match &left.kind {
        ExprKind::Var(name) | ExprKind::Con(name) => Some(*name).filter(|name| is_name(name.name)),
        ExprKind::App(function, _) => defined_name(function, is_name, true),
        ExprKind::Operators(items) => items.iter().find_map(|item| match item {
            ChainItem::Operator(operator) if is_name(operator.name) => Some(*operator),
            _ => None,
        }),
        ExprKind::PatternOnly(form) => match &**form {
            PatternOnly::Parenthesised(inner) if is_applied || matches!(inner.kind, ExprKind::Var(_)) => {
                defined_name(inner, is_name, is_applied)
            }
            _ => None,
        },
        _ => None,
    }
}

/// Follows the path on which `defined_name` found `name`.
fn collect_parameters(left: Expr, name: Ident, parameters: &mut Vec<Pattern>, state: &mut State) {
    match left.kind {
        ExprKind::App(function, argument) => {
            collect_parameters(*function, name, parameters, state);
            parameters.push(to_pattern(*argument, state));
        }
        ExprKind::Operators(mut items) => {
            let at = items.iter().position(|item| matches!(item, ChainItem::Operator(each) if *each == name));
            let right = items.split_off(at.map_or(0, |at| at + 1));
            items.pop();
            for side in [items, right] {
                let span = side.iter().map(item_span).reduce(Span::to).unwrap_or(left.span);
                parameters.push(chain(side, span, state));
            }
        }
        ExprKind::PatternOnly(form) => {
            if let PatternOnly::Parenthesised(inner) = *form {
                collect_parameters(inner, name, parameters, state);
            }
        }
        _ => {}
    }
}

fn item_span(item: &ChainItem<Expr>) -> Span {
    match item {
        ChainItem::Operand(Expr { span, .. })
        | ChainItem::Operator(Ident { span, .. })
        | ChainItem::Negation(span) => *span,
    }
}
