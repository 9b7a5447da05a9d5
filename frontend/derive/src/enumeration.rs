//! `Enum`, `Bounded` and `Ix`, which count through tags, or for a product through its fields.

use hsc_ast::{Binding, Expr, ExprKind, Local, Pattern};

use crate::known::{self, Known};
use crate::syntax::Writer;
use crate::{Constructor, DataType};

const NEITHER_KIND: &str = "it needs exactly one constructor, or constructors that all have no fields";

pub fn enumeration(w: &Writer, data: &DataType) -> Result<Vec<Binding>, String> {
    if let Some(constructor) = data.constructors.iter().find(|each| !each.fields.is_empty()) {
        return Err(format!("it is not an enumeration, because `{}` has fields", constructor.name.name));
    }
    let last = data.constructors.len().checked_sub(1).ok_or("it has no constructors")?;
    let name = data.name.name;
    let to_enum = |tags| w.call(known::MAP, [w.known(known::TO_ENUM), tags]);
    let step = |method: Known, end: usize, which: &str| {
        let verb = method.global().name;
        let message = format!("{verb}{{{name}}}: tried to take `{verb}' of {which} tag in enumeration");
        let at_end =
            w.clause([w.unpack(&data.constructors[end], "a").0], w.call(known::ERROR, [w.string(&message)]));
        let elsewhere = w.plain_clause(|[a]| w.call(known::TO_ENUM, [w.call(method, [w.tag_of(a)])]));
        w.method(method, vec![at_end, elsewhere])
    };
    Ok(vec![
        step(known::SUCC, last, "last"),
        step(known::PRED, 0, "first"),
        w.plain_method(known::FROM_ENUM, |[a]| w.tag_of(a)),
        w.plain_method(known::TO_ENUM, |[tag]| {
            let range = w.string(&format!(") is outside of enumeration's range (0,{last})"));
            let shown = w.call(known::SHOWS_PREC, [w.int(0), w.var(tag), range]);
            let failure = w.call(known::ERROR, [w.prepend(&format!("toEnum{{{name}}}: tag ("), shown)]);
            from_tag(w, &data.constructors, w.var(tag), failure)
        }),
        w.plain_method(known::ENUM_FROM, |[a]| {
            to_enum(w.call(known::ENUM_FROM_TO, [w.tag_of(a), w.int(last)]))
        }),
        w.plain_method(known::ENUM_FROM_THEN, |[a, b]| {
            let descends = w.call(known::GREATER, [w.tag_of(a), w.tag_of(b)]);
            let limit = w.expr(ExprKind::If(Box::new(descends), Box::new(w.int(0)), Box::new(w.int(last))));
            to_enum(w.call(known::ENUM_FROM_THEN_TO, [w.tag_of(a), w.tag_of(b), limit]))
        }),
    ])
}

fn from_tag(w: &Writer, constructors: &[Constructor], tag: Expr, otherwise: Expr) -> Expr {
    let known = constructors.iter().enumerate().map(|(tag, each)| (w.int_pattern(tag), w.var(each.name)));
    w.case(tag, known.chain([(w.wildcard(), otherwise)]))
}

pub fn bounded(w: &Writer, data: &DataType) -> Result<Vec<Binding>, String> {
    if !data.is_enumeration() && data.constructors.len() != 1 {
        return Err(NEITHER_KIND.into());
    }
    let bound = |method, constructor: &Constructor| {
        w.plain_method(method, |[]| {
            w.construct(constructor, constructor.fields.iter().map(|_| w.known(method)))
        })
    };
    let last = data.constructors.len() - 1;
    Ok(vec![
        bound(known::MIN_BOUND, &data.constructors[0]),
        bound(known::MAX_BOUND, &data.constructors[last]),
    ])
}

/// An enumeration is indexed as its tag, and a product as the pairs `(a, (b, c))` of its fields.
pub fn ix(w: &Writer, data: &DataType) -> Result<Vec<Binding>, String> {
    let (last, earlier) = data.constructors.split_last().ok_or(NEITHER_KIND)?;
    let is_enumeration = data.is_enumeration();
    if !is_enumeration && !earlier.is_empty() {
        return Err(NEITHER_KIND.into());
    }
    let to_index = || -> (Pattern, Expr) {
        if is_enumeration {
            let value = w.fresh("a");
            return (w.bind(value), w.tag_of(value));
        }
        let (pattern, fields) = w.unpack(last, "a");
        (pattern, nest(&fields, |field| w.var(field), |pair| w.tuple(pair)))
    };
    let from_index = if is_enumeration {
        w.function(|tag| from_tag(w, earlier, tag, w.var(last.name)))
    } else {
        let (_, fields) = w.unpack(last, "a");
        let pattern = nest(&fields, |field| w.bind(field), |pair| w.tuple_pattern(pair));
        w.lambda(vec![pattern], w.construct(last, fields.iter().map(|field| w.var(*field))))
    };
    let bounds = || {
        let ((lower_pattern, lower), (upper_pattern, upper)) = (to_index(), to_index());
        (w.tuple_pattern([lower_pattern, upper_pattern]), w.tuple([lower, upper]))
    };
    let query = |method| {
        let ((bounds_pattern, bounds), (index_pattern, index)) = (bounds(), to_index());
        w.method(method, vec![w.clause([bounds_pattern, index_pattern], w.call(method, [bounds, index]))])
    };
    let (pattern, indices) = bounds();
    let range = w.clause([pattern], w.call(known::MAP, [from_index, w.call(known::RANGE, [indices])]));
    Ok(vec![w.method(known::RANGE, vec![range]), query(known::UNSAFE_INDEX), query(known::IN_RANGE)])
}

fn nest<T>(fields: &[Local], leaf: impl Fn(Local) -> T, pair: impl Fn([T; 2]) -> T) -> T {
    let leaves = fields.iter().rev().map(|field| leaf(*field));
    leaves.reduce(|rest, first| pair([first, rest])).expect("a product has fields")
}
