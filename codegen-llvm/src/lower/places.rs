//! Gives each cost centre its place in a stack's table of pushes. Two that take turns in one place send every push
//! to the runtime, so centres that may be pushed on the same stack get different places while there are any.

use hsc_abi::profile::PUSH_PLACES;
use hsc_core::{Atom, CostCentre, Expr, Name, Program, Scc, Var};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// More centres than this under one parent are not told apart, which keeps the time linear.
const MOST_SIBLINGS: usize = 4 * PUSH_PLACES;

type Centres = IndexSet<CostCentre, FxBuildHasher>;

/// What a stack is known to end with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Parent {
    Centre(CostCentre),
    /// Whatever the caller of this definition has pushed.
    Caller(Name),
}

#[derive(Default)]
struct Families {
    /// Also those for which no family had room.
    all: Centres,
    children: IndexMap<Parent, Centres, FxBuildHasher>,
    saved: FxHashMap<Var, Parent>,
}

impl Families {
    fn add(&mut self, parent: Parent, centres: impl IntoIterator<Item = CostCentre>) {
        let children = self.children.entry(parent).or_default();
        children.extend(centres.into_iter().take(MOST_SIBLINGS.saturating_sub(children.len())));
    }

    fn expr(&mut self, expr: &Expr, mut parent: Parent) {
        if let Expr::Scc(scc, _) = expr {
            match **scc {
                Scc::Push { centre, .. } => {
                    self.all.insert(centre);
                    self.add(parent, [centre]);
                    parent = Parent::Centre(centre);
                }
                Scc::Save(stack) => drop(self.saved.insert(stack, parent)),
                Scc::Restore(Atom::Var(stack)) | Scc::Enter(Atom::Var(stack)) => {
                    parent = self.saved.get(&stack).copied().unwrap_or(parent);
                }
                _ => {}
            }
        }
        if let Expr::Call(Atom::Global(callee), _) = *expr
            && let Some(first) = self.children.get(&Parent::Caller(callee)).cloned()
        {
            self.add(parent, first);
        }
        expr.for_each_child(|child| self.expr(child, parent));
    }
}

pub(super) fn choose(program: &Program) -> FxHashMap<CostCentre, usize> {
    let mut families = Families::default();
    for group in program.dependency_order() {
        // The second round sees what recursive calls push.
        for name in group.iter().chain(&group) {
            families.saved.clear();
            families.expr(&program.definitions[name].body, Parent::Caller(*name));
        }
    }
    let mut memberships: IndexMap<CostCentre, Vec<usize>, FxBuildHasher> =
        families.all.iter().map(|&centre| (centre, Vec::new())).collect();
    for (family, children) in families.children.values().enumerate() {
        children.iter().for_each(|&child| memberships.entry(child).or_default().push(family));
    }
    let mut occupants = vec![[0; PUSH_PLACES]; families.children.len()];
    let place = |(number, (centre, families)): (usize, (CostCentre, Vec<usize>))| {
        let clashes = |&place: &usize| families.iter().map(|&family| occupants[family][place]).sum::<u32>();
        // Calls to unknown functions are not seen, so equally good places are taken in turn.
        let place =
            (number..number + PUSH_PLACES).map(|each| each % PUSH_PLACES).min_by_key(clashes).unwrap_or(0);
        families.iter().for_each(|&family| occupants[family][place] += 1);
        (centre, place)
    };
    memberships.into_iter().enumerate().map(place).collect()
}

#[cfg(test)]
mod tests {
    use hsc_core::{Module, Roots, Span, parse};

    use super::*;

    #[test]
    fn every_centre_gets_a_place_however_many_siblings_it_has() {
        let count = 3 * MOST_SIBLINGS;
        let push = |number: usize| {
            let (label, module) = (Name::from(&number.to_string()), Name::from("M"));
            let centre = CostCentre { label, module, span: Span::default(), is_caf: false };
            Expr::scc(Scc::scope(centre), Expr::Atom(Atom::word(0)))
        };
        let mut module: Module = parse("def @M.f = %[]").unwrap();
        let in_turn = |rest, number| Expr::bind_strictly(Vec::new(), push(number), rest);
        module.definitions[0].body = (0..count).fold(Expr::Unreachable, in_turn);
        let roots = Roots { main: "M.f".into(), runtime_exception: "M.f".into() };
        assert_eq!(choose(&Program::link([module], roots).unwrap()).len(), count);
    }
}
