//! Orders a long run of `let`s so that few of its variables are alive at once.
//!
//! A list literal binds all its elements and then all its cells. Afterwards each element stands just before its cell.

use std::cmp::Reverse;

use hsc_core::{Binding, Expr};
use rustc_hash::FxHashMap;

use super::wide::Wide;

/// A run that is shorter than `least` keeps its order, and so do those inside closures that are not `wide`.
pub(super) fn shorten_lives(expr: &mut Expr, least: usize, wide: &Wide) {
    let (mut bindings, mut body) = (Vec::new(), expr.take());
    while let Expr::Let(mut binding, rest) = body {
        if wide.has(&binding) {
            shorten_lives(&mut binding.rhs, least, wide);
        }
        bindings.push(Some(binding));
        body = *rest;
    }
    let is_wide = wide.are_bound_by(&body);
    match &mut body {
        Expr::LetRec(_, rest) if !is_wide => shorten_lives(rest, least, wide),
        other => other.for_each_child_mut(|child| shorten_lives(child, least, wide)),
    }
    let length = bindings.len();
    let order = if length < least {
        (0..length).collect()
    } else {
        order(bindings.iter().flatten().map(|each| &**each))
    };
    let bind =
        |body, index: usize| Expr::Let(bindings[index].take().expect("each comes once"), Box::new(body));
    *expr = order.into_iter().rfold(body, bind);
}

/// A binding comes right after those that it uses, of which the one with the longest chain behind it comes first.
fn order<'a>(bindings: impl Iterator<Item = &'a Binding>) -> Vec<usize> {
    let mut places = FxHashMap::default();
    let (mut uses, mut depths, mut is_used) = (Vec::new(), Vec::<usize>::new(), Vec::new());
    for (index, binding) in bindings.enumerate() {
        let mut used: Vec<usize> =
            binding.rhs.free_vars().iter().filter_map(|var| places.get(var).copied()).collect();
        used.sort_by_key(|&each| Reverse(depths[each]));
        used.iter().for_each(|&each| is_used[each] = true);
        depths.push(used.first().map_or(0, |&deepest| depths[deepest] + 1));
        uses.push(used);
        is_used.push(false);
        places.insert(binding.var, index);
    }
    fn place(index: usize, uses: &mut [Option<Vec<usize>>], order: &mut Vec<usize>) {
        if let Some(used) = uses[index].take() {
            used.into_iter().for_each(|each| place(each, uses, order));
            order.push(index);
        }
    }
    let (mut uses, mut order) = (Vec::from_iter(uses.into_iter().map(Some)), Vec::new());
    (0..uses.len()).filter(|&index| !is_used[index]).for_each(|index| place(index, &mut uses, &mut order));
    order
}
