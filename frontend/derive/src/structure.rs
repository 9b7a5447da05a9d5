//! `Generic` and `Data`, which show a program the structure of its values.

use hsc_ast::{Binding, ConstructorStyle, Expr, ExprKind, Pattern};

use crate::known::{self, Known};
use crate::syntax::Writer;
use crate::{Constructor, DataType};

/// Joins the parts as GHC nests the sums and products of a representation: the smaller half goes left.
pub fn balanced<T>(mut parts: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if parts.len() < 2 {
        return parts.pop();
    }
    let right = parts.split_off(parts.len() / 2);
    Some(join(balanced(parts, join)?, balanced(right, join)?))
}

/// The way to one of `count` alternatives in such a sum, innermost first.
fn injections(index: usize, count: usize) -> Vec<Known> {
    let (mut inner, side) = match count / 2 {
        0 => return Vec::new(),
        half if index < half => (injections(index, half), known::LEFT_OF_SUM),
        half => (injections(index - half, count - half), known::RIGHT_OF_SUM),
    };
    inner.push(side);
    inner
}

/// The representation of one constructor's values, as an expression or as a pattern.
fn represented<T>(data: &DataType, index: usize, fields: Vec<T>, build: impl Fn(Known, Vec<T>) -> T) -> T {
    let wrap = |inner, constructor| build(constructor, vec![inner]);
    let fields =
        fields.into_iter().map(|field| wrap(wrap(field, known::CONSTANT), known::ANNOTATED)).collect();
    let product = balanced(fields, &|left, right| build(known::PRODUCT, vec![left, right]));
    let alternative = wrap(product.unwrap_or_else(|| build(known::NO_FIELDS, Vec::new())), known::ANNOTATED);
    wrap(injections(index, data.constructors.len()).into_iter().fold(alternative, wrap), known::ANNOTATED)
}

pub fn generic(w: &Writer, data: &DataType) -> Vec<Binding> {
    if data.constructors.is_empty() {
        return [known::FROM, known::TO]
            .map(|method| w.plain_method(method, |[value]| w.case(w.var(value), [])))
            .into();
    }
    let (mut from, mut to) = (Vec::new(), Vec::new());
    for (index, constructor) in data.constructors.iter().enumerate() {
        let (pattern, variables) = w.unpack(constructor, "a");
        let fields: Vec<Expr> = variables.iter().map(|variable| w.var(*variable)).collect();
        from.push(w.clause([pattern], represented(data, index, fields, |name, parts| w.call(name, parts))));

        let (_, variables) = w.unpack(constructor, "a");
        let fields: Vec<Pattern> = variables.iter().map(|variable| w.bind(*variable)).collect();
        let pattern = represented(data, index, fields, |name, parts| w.known_pattern(name, parts));
        to.push(w.clause([pattern], w.construct(constructor, variables.iter().map(|each| w.var(*each)))));
    }
    vec![w.method(known::FROM, from), w.method(known::TO, to)]
}

pub fn data(w: &Writer, data: &DataType) -> Vec<Binding> {
    let fold = |constructor: &Constructor| {
        let ([step, start], (pattern, fields)) =
            (["k", "z"].map(|name| w.fresh(name)), w.unpack(constructor, "a"));
        let first = w.apply(w.var(start), [w.var(constructor.name)]);
        let body =
            fields.into_iter().fold(first, |so_far, field| w.apply(w.var(step), [so_far, w.var(field)]));
        w.clause([w.bind(step), w.bind(start), pattern], body)
    };
    let mut folds: Vec<_> = data.constructors.iter().map(fold).collect();
    if folds.is_empty() {
        folds.push(w.plain_clause(|[_, _, value]| w.case(w.var(value), [])));
    }
    let unfold = w.plain_method(known::GUNFOLD, |[step, start, chosen]| {
        let build = |(index, constructor): (usize, &Constructor)| {
            let first = w.apply(w.var(start), [w.var(constructor.name)]);
            let body = constructor.fields.iter().fold(first, |so_far, _| w.apply(w.var(step), [so_far]));
            (w.int_pattern(index + 1), body)
        };
        let failure =
            (w.wildcard(), w.call(known::ERROR, [w.string("gunfold: the constructor is another type's")]));
        let alternatives = data.constructors.iter().enumerate().map(build).chain([failure]);
        w.case(w.call(known::CONSTRUCTOR_INDEX, [w.var(chosen)]), alternatives)
    });
    let list = |elements| w.expr(ExprKind::List(elements));
    let describe = |constructor: &Constructor| {
        let labels = constructor.fields.iter().filter_map(|field| field.label).map(|label| w.string(&label));
        let is_infix = if constructor.style == ConstructorStyle::Infix { known::TRUE } else { known::FALSE };
        w.tuple([w.string(&constructor.name.name), list(labels.collect()), w.known(is_infix)])
    };
    let description = [w.string(&data.name.name), list(data.constructors.iter().map(describe).collect())];
    vec![
        w.method(known::GFOLDL, folds),
        unfold,
        w.plain_method(known::TO_CONSTR, |[value]| {
            let tag = if data.constructors.len() > 1 { w.tag_of(value) } else { w.int(0) };
            w.call(known::CONSTRUCTOR_WITH_TAG, [w.var(value), tag])
        }),
        w.plain_method(known::DATA_TYPE_OF, |[]| w.call(known::DESCRIBE_TYPE, description)),
    ]
}
