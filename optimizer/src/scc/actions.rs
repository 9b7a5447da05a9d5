//! Keeps entries from rising in actions that run more than once.
//!
//! # Note [Actions may run again]
//!
//! A plain program takes a lambda over a token to be called once, and moves thunks inside it. That is wrong for
//! `replicateM_ 3 (mapM_ f xs)`, where it costs time, and in a profile would count three entries for each call of
//! `f`. So a profiled program makes no such guess. Work moves into an action only where the arity pass can show
//! that the action is run once, starting from `main`.

use hsc_core::{Atom, Expr, Name, Program, Rep, Var, VarSupply};

pub(crate) fn is_action(parameters: &[Var]) -> bool {
    matches!(parameters, [only] if only.rep == Rep::Token)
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

/// `main = e  ==>  main = \s -> let action = e in action s`, and the same for the root that runs it.
pub(crate) fn run_main_once(program: &mut Program) {
    let Some(main) = users_main(program) else { return };
    for name in [main, program.roots.main] {
        let body = &mut program.definitions[&name].body;
        if !matches!(body, Expr::Lambda(..)) {
            let mut supply = VarSupply::beyond(body);
            let (token, action) = (supply.fresh("s", Rep::Token), supply.fresh("action", Rep::Lazy));
            let run = Expr::bind_lazily(action, body.take(), Expr::Call(action.into(), vec![token.into()]));
            *body = Expr::lambda(vec![token], run);
        }
    }
}
