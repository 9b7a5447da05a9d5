//! Division by a power of two becomes a shift or a mask.
//!
//! ```text
//! divInt# x 8   ==>   x >> 3          case remInt# x 2 of { 0 -> a; _ -> b }
//! modInt# x 8   ==>   x & 7             ==>   case x & 1 of { 0 -> a; _ -> b }
//! ```
//!
//! The library keeps `divInt#` and `modInt#` from being inlined, so that this pass can find their calls. It
//! then asks for the other calls to be inlined.

use hsc_core::primitive::Binary;
use hsc_core::{Atom, Expr, Inline, Literal, Pattern, Primitive, Program, Var};
use rustc_hash::FxHashSet;

use crate::pipeline::Options;
use crate::support::names::LIBRARY;

pub(crate) fn run(program: &mut Program, _: &Options) {
    for definition in program.definitions.values_mut() {
        if [LIBRARY.div, LIBRARY.modulo].contains(&definition.name) {
            definition.inline = Inline::Always;
        }
        let mut used = FxHashSet::default();
        definition.body.for_each_atom(&mut |atom| {
            if let Atom::Var(var) = atom {
                used.insert(var);
            }
        });
        rewrite(&mut definition.body, &used);
    }
}

/// The dividend and the divisor, if that is a power of two.
fn by_power_of_two(operands: &[Atom]) -> Option<(Atom, i64)> {
    match *operands {
        [dividend, Atom::Literal(Literal::Word(divisor))] if divisor > 0 && divisor.count_ones() == 1 => {
            Some((dividend, divisor))
        }
        _ => None,
    }
}

fn binary(op: Binary, left: Atom, right: i64) -> Expr {
    Expr::Primitive(Primitive::Binary(op), vec![left, Atom::word(right)])
}

fn rewrite(expr: &mut Expr, used: &FxHashSet<Var>) {
    match expr {
        Expr::Call(Atom::Global(name), operands) => match by_power_of_two(operands) {
            Some((dividend, divisor)) if *name == LIBRARY.div => {
                *expr = binary(Binary::ShiftRight, dividend, divisor.trailing_zeros().into());
            }
            Some((dividend, divisor)) if *name == LIBRARY.modulo => {
                *expr = binary(Binary::And, dividend, divisor - 1);
            }
            _ => {}
        },
        Expr::Case(case) => {
            if let Expr::Primitive(Primitive::Binary(Binary::Rem), operands) = &case.scrutinee
                && let Some((dividend, divisor)) = by_power_of_two(operands)
                && matches!(case.alternatives.as_slice(), [only] if only.pattern == Pattern::Word(0))
                && !used.contains(&case.binders[0])
            {
                case.scrutinee = binary(Binary::And, dividend, divisor - 1);
            }
        }
        _ => {}
    }
    expr.for_each_child_mut(|child| rewrite(child, used));
}
