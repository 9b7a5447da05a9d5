//! `Functor`, `Foldable` and `Traversable`, by recursion on where each field mentions the last parameter.

use hsc_ast::{Binding, Expr, Local, Pattern};

use crate::known::{self, Known};
use crate::syntax::Writer;
use crate::{Constructor, DataType, Shape};

pub fn functor(w: &Writer, data: &DataType) -> Result<Vec<Binding>, String> {
    check_shapes(data, true)?;
    let fmap = method(w, data, known::FMAP, Empty::Force, |[f], constructor, parts| {
        w.construct(constructor, parts.into_iter().map(|(shape, x)| Walk { w, f }.map(shape, w.var(x))))
    });
    Ok(vec![fmap])
}

pub fn foldable(w: &Writer, data: &DataType) -> Result<Vec<Binding>, String> {
    check_shapes(data, false)?;
    let fold_map =
        method(w, data, known::FOLD_MAP, Empty::Mempty, |[f], _, parts| Walk { w, f }.fold_map_all(parts));
    if data.constructors.is_empty() {
        return Ok(vec![fold_map]);
    }
    let foldr = method(w, data, known::FOLDR, Empty::Force, |[f, z], _, parts| {
        Walk { w, f }.foldr_all(parts, w.var(z))
    });
    Ok(vec![fold_map, foldr])
}

pub fn traversable(w: &Writer, data: &DataType) -> Result<Vec<Binding>, String> {
    check_shapes(data, false)?;
    let traverse = method(w, data, known::TRAVERSE, Empty::PureForce, |[f], constructor, parts| {
        Walk { w, f }.traverse_all(parts, |fields| w.construct(constructor, fields))
    });
    Ok(vec![traverse])
}

impl Shape {
    fn mentions_parameter(&self) -> bool {
        match self {
            Shape::Constant | Shape::Unlifted(_) => false,
            Shape::Parameter | Shape::Misplaced => true,
            Shape::Applied(inner) => inner.mentions_parameter(),
            Shape::Tuple(parts) => parts.iter().any(Shape::mentions_parameter),
            Shape::Function(from, to) => from.mentions_parameter() || to.mentions_parameter(),
        }
    }

    /// Why the parameter cannot be reached here, if it cannot.
    fn obstacle(&self, is_covariant: bool, allow_functions: bool) -> Option<&'static str> {
        match self {
            _ if !self.mentions_parameter() => None,
            Shape::Parameter if !is_covariant => Some("in a function's argument"),
            Shape::Misplaced => Some("other than as the last argument of a type"),
            Shape::Applied(inner) => inner.obstacle(is_covariant, allow_functions),
            Shape::Tuple(parts) => parts.iter().find_map(|part| part.obstacle(is_covariant, allow_functions)),
            Shape::Function(..) if !allow_functions => Some("in a function type"),
            Shape::Function(from, to) => {
                from.obstacle(!is_covariant, true).or(to.obstacle(is_covariant, true))
            }
            _ => None,
        }
    }
}

fn check_shapes(data: &DataType, allow_functions: bool) -> Result<(), String> {
    for constructor in &data.constructors {
        if let Some(place) =
            constructor.fields.iter().find_map(|field| field.shape.obstacle(true, allow_functions))
        {
            return Err(format!("`{}` uses the last type parameter {place}", constructor.name.name));
        }
    }
    Ok(())
}

/// The fields of a constructor or components of a tuple, each named by a variable.
type Parts<'a> = Vec<(&'a Shape, Local)>;

/// What a method does with a value of a type without constructors.
#[derive(Clone, Copy)]
enum Empty {
    Force,
    PureForce,
    Mempty,
}

/// A method with `N` parameters before the value that it takes apart.
fn method<const N: usize>(
    w: &Writer,
    data: &DataType,
    name: Known,
    empty: Empty,
    body: impl Fn([Local; N], &Constructor, Parts) -> Expr,
) -> Binding {
    if data.constructors.is_empty() {
        return w.plain_method(name, |[_, value]| match empty {
            Empty::Force => w.case(w.var(value), []),
            Empty::PureForce => w.call(known::PURE, [w.case(w.var(value), [])]),
            Empty::Mempty => w.known(known::MEMPTY),
        });
    }
    let clause = |constructor: &Constructor| {
        let parameters = std::array::from_fn(|_| w.fresh("f"));
        let (pattern, variables) = w.unpack(constructor, "a");
        let parts = constructor.fields.iter().map(|field| &field.shape).zip(variables).collect();
        let patterns = parameters.map(|parameter| w.bind(parameter)).into_iter().chain([pattern]);
        w.clause(patterns, body(parameters, constructor, parts))
    };
    w.method(name, data.constructors.iter().map(clause).collect())
}

/// Applies the method's function `f` at every occurrence of the parameter.
struct Walk<'a> {
    w: &'a Writer,
    f: Local,
}

impl Walk<'_> {
    fn map(&self, shape: &Shape, value: Expr) -> Expr {
        let w = self.w;
        match shape {
            _ if !shape.mentions_parameter() => value,
            Shape::Applied(inner) => w.call(known::FMAP, [self.lift(inner, Self::map), value]),
            Shape::Tuple(shapes) => self.with_components(shapes, value, |parts| {
                w.tuple(parts.into_iter().map(|(shape, x)| self.map(shape, w.var(x))))
            }),
            Shape::Function(from, to) => w.function(|x| self.map(to, w.apply(value, [self.map(from, x)]))),
            _ => w.apply(w.var(self.f), [value]),
        }
    }

    fn fold_map(&self, shape: &Shape, value: Expr) -> Expr {
        match shape {
            Shape::Applied(inner) => self.w.call(known::FOLD_MAP, [self.lift(inner, Self::fold_map), value]),
            Shape::Tuple(shapes) => self.with_components(shapes, value, |parts| self.fold_map_all(parts)),
            _ => self.w.apply(self.w.var(self.f), [value]),
        }
    }

    fn fold_map_all(&self, parts: Parts) -> Expr {
        let w = self.w;
        let summaries = relevant(parts).rev().map(|(shape, x)| self.fold_map(shape, w.var(x)));
        let combined = summaries.reduce(|rest, first| w.call(known::MAPPEND, [first, rest]));
        combined.unwrap_or_else(|| w.known(known::MEMPTY))
    }

    fn foldr(&self, shape: &Shape, value: Expr, rest: Expr) -> Expr {
        let w = self.w;
        match shape {
            Shape::Applied(inner) => {
                let step = self.lift(inner, |walk, shape, x| w.function(|rest| walk.foldr(shape, x, rest)));
                w.call(known::FOLDR, [step, rest, value])
            }
            Shape::Tuple(shapes) => self.with_components(shapes, value, |parts| self.foldr_all(parts, rest)),
            _ => w.apply(w.var(self.f), [value, rest]),
        }
    }

    fn foldr_all(&self, parts: Parts, rest: Expr) -> Expr {
        relevant(parts).rfold(rest, |rest, (shape, x)| self.foldr(shape, self.w.var(x), rest))
    }

    fn traverse(&self, shape: &Shape, value: Expr) -> Expr {
        let w = self.w;
        match shape {
            Shape::Applied(inner) => w.call(known::TRAVERSE, [self.lift(inner, Self::traverse), value]),
            Shape::Tuple(shapes) => self
                .with_components(shapes, value, |parts| self.traverse_all(parts, |fields| w.tuple(fields))),
            _ => w.apply(w.var(self.f), [value]),
        }
    }

    fn traverse_all(&self, parts: Parts, rebuild: impl FnOnce(Vec<Expr>) -> Expr) -> Expr {
        let w = self.w;
        let (mut results, mut fields) = (Vec::new(), Vec::new());
        for &(shape, x) in &parts {
            let result = shape.mentions_parameter().then(|| w.fresh("b"));
            results.extend(result.map(|result| w.bind(result)));
            fields.push(w.var(result.unwrap_or(x)));
        }
        let mut effects = relevant(parts).map(|(shape, x)| self.traverse(shape, w.var(x)));
        let Some(first) = effects.next() else { return w.call(known::PURE, [rebuild(fields)]) };
        let rebuild = w.lambda(results, rebuild(fields));
        let start = match effects.next() {
            Some(second) => w.call(known::LIFT_A2, [rebuild, first, second]),
            None => w.call(known::FMAP, [rebuild, first]),
        };
        effects.fold(start, |so_far, effect| w.call(known::APPLY, [so_far, effect]))
    }

    /// The function that walks a value of this shape.
    fn lift(&self, shape: &Shape, walk: impl FnOnce(&Self, &Shape, Expr) -> Expr) -> Expr {
        if *shape == Shape::Parameter {
            self.w.var(self.f)
        } else {
            self.w.function(|x| walk(self, shape, x))
        }
    }

    fn with_components(&self, shapes: &[Shape], tuple: Expr, body: impl FnOnce(Parts) -> Expr) -> Expr {
        let parts: Parts = shapes.iter().map(|shape| (shape, self.w.fresh("a"))).collect();
        let pattern: Pattern = self.w.tuple_pattern(parts.iter().map(|(_, x)| self.w.bind(*x)));
        self.w.case(tuple, [(pattern, body(parts))])
    }
}

fn relevant(parts: Parts<'_>) -> impl DoubleEndedIterator<Item = (&Shape, Local)> {
    parts.into_iter().filter(|(shape, _)| shape.mentions_parameter())
}
