//! A recursive function that passes a function argument on unchanged gets an inner loop that does not pass
//! it. The outer function is no longer recursive, so inlining it specialises the loop to its argument.
//!
//! ```text
//! all = \p xs -> ... p x ... all p rest   ==>   all = \p xs -> letrec go = \xs -> ... p x ... go rest in go xs
//! ```

use hsc_core::{Atom, Binding, CostCentre, Expr, Inline, Program, Rep, Scc, Var, VarSupply};

use crate::pipeline::Options;
use crate::support::syntax::{contains_scc, node_count};
use crate::support::vars::atoms;

/// A larger function would not be inlined.
const MAX_NODES: usize = 80;

pub(crate) fn run(program: &mut Program, _: &Options) {
    for definition in program.definitions.values_mut() {
        let mut supply = VarSupply::beyond(&definition.body);
        local_functions(&mut definition.body, &mut supply);
        if definition.inline != Inline::Never {
            transform(Atom::Global(definition.name), &mut definition.body, &mut supply);
        }
    }
}

fn local_functions(expr: &mut Expr, supply: &mut VarSupply) {
    expr.for_each_child_mut(|child| local_functions(child, supply));
    if let Expr::LetRec(bindings, _) = expr
        && let [only] = bindings.as_mut_slice()
    {
        transform(only.var.into(), &mut only.rhs, supply);
    }
}

/// Which parameters are functions that every recursive call passes on. `None` if there are no such calls.
fn static_functions(name: Atom, parameters: &[Var], body: &Expr) -> Option<Vec<bool>> {
    let (mut is_static, mut is_called) = (vec![true; parameters.len()], vec![false; parameters.len()]);
    let (mut calls, mut mentions) = (0, 0);
    body.for_each_atom(&mut |atom| mentions += usize::from(atom == name));
    body.for_each_node(&mut |node| {
        let Expr::Call(callee, arguments) = node else { return };
        calls += usize::from(*callee == name && arguments.len() >= parameters.len());
        for (index, &parameter) in parameters.iter().enumerate() {
            is_called[index] |= *callee == parameter.into();
            is_static[index] &= *callee != name || arguments.get(index) == Some(&parameter.into());
        }
    });
    let chosen: Vec<_> =
        is_static.into_iter().zip(is_called).map(|(is_static, is_called)| is_static && is_called).collect();
    (calls > 0 && calls == mentions && chosen.contains(&true) && chosen.contains(&false)).then_some(chosen)
}

fn without<T: Copy>(items: &[T], is_static: &[bool]) -> Vec<T> {
    items
        .iter()
        .enumerate()
        .filter(|&(index, _)| is_static.get(index) != Some(&true))
        .map(|(_, &item)| item)
        .collect()
}

/// The centre that `body` pushes before it uses the stack in any other way.
fn own_centre(body: &Expr) -> Option<CostCentre> {
    let Expr::Scc(scc, inner) = body else { return None };
    match **scc {
        Scc::Push { centre, .. } => Some(centre),
        Scc::Once { .. } => own_centre(inner),
        _ => None,
    }
}

fn transform(name: Atom, function: &mut Expr, supply: &mut VarSupply) {
    let Expr::Lambda(parameters, body) = function else { return };
    // The loop is made under the function's own centre, so that it does not return to its caller's.
    let own = own_centre(body);
    let Some(is_static) = (node_count(body) <= MAX_NODES && (own.is_some() || !contains_scc(body)))
        .then(|| static_functions(name, parameters, body))
        .flatten()
    else {
        return;
    };
    let go = supply.fresh("go", Rep::Lazy);
    redirect(body, name, go, &is_static);
    let inner = Expr::lambda(without(parameters, &is_static), body.take());
    for (parameter, _) in parameters.iter_mut().zip(&is_static).filter(|(_, is_static)| !**is_static) {
        *parameter = supply.like(*parameter);
    }
    let start = Expr::Call(go.into(), atoms(&without(parameters, &is_static)));
    **body = Expr::LetRec(vec![Binding::new(go, inner)], Box::new(start));
    if let Some(centre) = own {
        **body = Expr::scc(Scc::scope(centre), body.take());
    }
}

fn redirect(expr: &mut Expr, name: Atom, go: Var, is_static: &[bool]) {
    if let Expr::Call(callee, arguments) = expr
        && *callee == name
    {
        (*callee, *arguments) = (go.into(), without(arguments, is_static));
    }
    expr.for_each_child_mut(|child| redirect(child, name, go, is_static));
}
