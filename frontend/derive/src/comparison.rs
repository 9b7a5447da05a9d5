//! `Eq` and `Ord`: a clause for each constructor with fields, and one that compares tags for all other pairs.

use hsc_ast::{Binding, Expr};

use crate::DataType;
use crate::known::{self, Known};
use crate::syntax::Writer;

/// As in GHC, larger types leave the operators to their defaults, which differ on a NaN.
const MOST_CONSTRUCTORS_WITH_OPERATORS: usize = 6;

pub fn eq(w: &Writer, data: &DataType) -> Vec<Binding> {
    let both = |first, rest| w.call(known::AND, [w.call(known::EQUAL, first), rest]);
    vec![lexicographic(w, data, known::EQUAL, known::TRUE, both)]
}

pub fn ord(w: &Writer, data: &DataType) -> Vec<Binding> {
    let is = |ordering| w.known_pattern(ordering, Vec::new());
    let unless_equal = |first, [less, greater]: [Known; 2], rest| {
        let outcomes =
            [(is(known::LT), w.known(less)), (is(known::EQ), rest), (is(known::GT), w.known(greater))];
        w.case(w.call(known::COMPARE, first), outcomes)
    };
    let compare = |first, rest| unless_equal(first, [known::LT, known::GT], rest);
    let mut methods = vec![lexicographic(w, data, known::COMPARE, known::EQ, compare)];
    if data.is_enumeration() || data.constructors.len() <= MOST_CONSTRUCTORS_WITH_OPERATORS {
        let less = |a, b| w.call(known::LESS, [w.var(a), w.var(b)]);
        let is_less = |first, rest| unless_equal(first, [known::TRUE, known::FALSE], rest);
        methods.extend([
            lexicographic(w, data, known::LESS, known::FALSE, is_less),
            w.plain_method(known::LESS_OR_EQUAL, |[a, b]| w.call(known::NOT, [less(b, a)])),
            w.plain_method(known::GREATER, |[a, b]| less(b, a)),
            w.plain_method(known::GREATER_OR_EQUAL, |[a, b]| w.call(known::NOT, [less(a, b)])),
        ]);
    }
    // The comparisons evaluate both operands, so `maximum` may keep its running result evaluated.
    methods.push(w.plain_method(known::EAGERLY_ORDERED, |[a, b]| w.call(known::SEQ, [w.var(a), w.var(b)])));
    methods
}

/// Defines `method` by itself on the last pair of fields, and by `step` on each pair before that.
/// `when_empty` is the answer for a type without constructors.
fn lexicographic(
    w: &Writer,
    data: &DataType,
    method: Known,
    when_empty: Known,
    step: impl Fn([Expr; 2], Expr) -> Expr,
) -> Binding {
    let mut clauses = Vec::new();
    for constructor in &data.constructors {
        let (left, left_fields) = w.unpack(constructor, "a");
        let (right, right_fields) = w.unpack(constructor, "b");
        let fields = constructor.fields.iter().zip(left_fields.into_iter().zip(right_fields));
        let mut pairs = fields.map(|(field, (a, b))| [w.boxed(field, a), w.boxed(field, b)]);
        if let Some(last) = pairs.next_back() {
            let body = pairs.rfold(w.call(method, last), |rest, pair| step(pair, rest));
            clauses.push(w.clause([left, right], body));
        }
    }
    if data.constructors.is_empty() {
        clauses.push(w.clause([w.wildcard(), w.wildcard()], w.known(when_empty)));
    } else if data.constructors.len() > 1 || clauses.is_empty() {
        clauses.push(w.plain_clause(|[a, b]| w.call(method, [w.tag_of(a), w.tag_of(b)])));
    }
    w.method(method, clauses)
}
