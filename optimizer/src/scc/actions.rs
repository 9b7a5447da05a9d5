//! Keeps entries from rising in actions that run more than once.
//!
//! # Note [Counted work stays out of actions]
//!
//! A plain program takes a lambda over a token to be called once, and moves thunks inside it. That is wrong for
//! `let x = f 1 in replicateM_ 3 (print x)`, where it costs time, and in a profile would count three entries to
//! `f`. So in a definition that can reach a count, a thunk stays outside unless it is an action itself. It still
//! moves wherever the arity pass can show that each action is run once, starting from `main`.

use hsc_core::{Atom, Expr, Name, Program, Rep, Var, VarSupply};

use crate::support::graph::{components, mentions};
use crate::support::syntax::contains_scc;

pub(crate) fn is_action(parameters: &[Var]) -> bool {
    matches!(parameters, [only] if only.rep == Rep::Token)
}

/// For each definition, whether it has an scc or mentions one that does, however indirectly.
pub(crate) fn reaches_scc(program: &Program) -> Vec<bool> {
    let uses = mentions(program);
    let mut reaches: Vec<_> = program.definitions.values().map(|each| contains_scc(&each.body)).collect();
    for group in components(&uses) {
        let found =
            group.nodes.iter().any(|&node| reaches[node] || uses[node].iter().any(|&used| reaches[used]));
        group.nodes.iter().for_each(|&node| reaches[node] = found);
    }
    reaches
}

/// The user's `main`: what the root passes to the library, under whatever other names.
fn users_main(program: &Program) -> Option<Name> {
    let body = |name: Name| &program.definitions[&name].body;
    let Expr::Call(_, arguments) = body(program.roots.main) else { return None };
    let &[Atom::Global(entry)] = arguments.as_slice() else { return None };
    let alias =
        |&name: &Name| if let Expr::Atom(Atom::Global(other)) = *body(name) { Some(other) } else { None };
    std::iter::successors(Some(entry), alias).take(program.definitions.len()).last()
}

/// `main = e  ==>  main = \s -> let action = e in action s`
pub(crate) fn run_main_once(program: &mut Program) {
    let Some(main) = users_main(program) else { return };
    let body = &mut program.definitions[&main].body;
    if !matches!(body, Expr::Lambda(..)) {
        let mut supply = VarSupply::beyond(body);
        let (token, action) = (supply.fresh("s", Rep::Token), supply.fresh("action", Rep::Lazy));
        let run = Expr::bind_lazily(action, body.take(), Expr::Call(action.into(), vec![token.into()]));
        *body = Expr::lambda(vec![token], run);
    }
}
