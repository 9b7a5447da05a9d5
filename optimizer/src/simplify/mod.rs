//! The simplifier: inlining, and the many small rewrites that inlining makes possible.
//!
//! Definitions are taken in dependency order, so that what is inlined has been simplified already. Each is
//! traversed a few times, until nothing more happens.
//!
//! # Note [One table for input and output]
//!
//! Whatever is inlined is first copied with fresh variables, so a traversal meets each binder once. One table
//! can then say what is known of every variable, and expressions need carry no environment. What holds only
//! in a branch is undone when its block ends.
//!
//! # Note [Postponed bindings]
//!
//! A `let` that is used once is not simplified where it stands but where it is used. If that use evaluates
//! it, it meets its context there; if it is only passed on, the `let` is placed just before.

mod bind;
mod call;
mod case;
mod fold;
mod frames;
mod fuse;
mod knowledge;
mod order;
mod stacks;
mod tickets;
mod traverse;
mod unfolding;

use hsc_core::{Atom, Expr, Inline, Name, Program};
use rustc_hash::FxHashSet;

use self::knowledge::{Globals, Known};
use self::traverse::Simplifier;
use self::unfolding::{Function, ONCE_USED_LIMIT, SMALL_LIMIT};
use crate::occurrence::tidy;
use crate::pipeline::Options;
use crate::scc::of_let::open_value;
use crate::support::syntax::{after_lets, is_value, mentions_global, move_to_top, node_count};
use crate::support::vars::renumber;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
    /// Inlines only what makes the program smaller.
    Quick,
    /// Fuses lists, and so leaves `foldr` and `build` alone.
    Fusion,
    Main,
    /// Inlines a function that is used once even into a caller that could be inlined itself.
    Last,
}

/// What holds for a whole traversal.
#[derive(Clone, Copy)]
struct Settings {
    phase: Phase,
    is_profiling: bool,
}

pub(crate) fn run(program: &mut Program, options: &Options, phase: Phase) {
    let settings = Settings { phase, is_profiling: options.profiling.is_some() };
    let plan = order::plan(program);
    let mut globals = Globals::default();
    for definition in program.definitions.values() {
        globals.insert(definition.name, Known::at_a_glance(&definition.body, definition.inline));
    }
    for step in plan {
        let definition = &mut program.definitions[step.index];
        let (name, inline) = (definition.name, definition.inline);
        let mut body = definition.body.take();
        let may_grow = phase == Phase::Last
            || inline != Inline::Always
                && (step.is_used_once || node_count(&body) > SMALL_LIMIT as usize / 2);
        let mut sole_callees = if may_grow { step.sole_callees } else { FxHashSet::default() };
        for _ in 0..if phase == Phase::Quick { 2 } else { 4 } {
            let simplifier =
                Simplifier::new(&program.types, &globals, settings, name, &mut sole_callees, &body);
            if !simplifier.run(&mut body) {
                break;
            }
        }
        tidy(&mut body);
        if settings.is_profiling && phase != Phase::Quick {
            open_value(&mut body);
        }
        renumber(&mut body);
        program.definitions[step.index].body = body;
        for offspring in expose_value(program, name) {
            let known = describe(program, &globals, offspring, settings, None);
            globals.insert(offspring, known);
        }
        let limit = if step.is_used_once { ONCE_USED_LIMIT } else { SMALL_LIMIT };
        let known = describe(program, &globals, name, settings, (!step.is_loop_breaker).then_some(limit));
        globals.insert(name, known);
    }
}

/// Moves the lets around a top-level value to the top level too, so that the value can be seen.
fn expose_value(program: &mut Program, name: Name) -> Vec<Name> {
    let body = &mut program.definitions[&name].body;
    if !is_value(after_lets(body)) {
        return Vec::new();
    }
    let mut bindings = Vec::new();
    loop {
        *body = match body.take() {
            Expr::Let(binding, rest) => {
                bindings.push(*binding);
                *rest
            }
            Expr::LetRec(group, rest) => {
                bindings.extend(group);
                *rest
            }
            value => {
                *body = value;
                return move_to_top(program, name, bindings);
            }
        };
    }
}

/// What later definitions may know of this one. It may be inlined up to the size `limit`, if there is one.
fn describe(
    program: &Program,
    globals: &Globals,
    name: Name,
    settings: Settings,
    limit: Option<u32>,
) -> Known {
    let definition = &program.definitions[&name];
    let (body, inline) = (&definition.body, definition.inline);
    let nothing = Known::Nothing;
    let lookup = |atom| match atom {
        Atom::Global(name) => globals.get(&name).unwrap_or(&nothing),
        _ => &nothing,
    };
    match body {
        Expr::Atom(atom) if inline != Inline::Never && !knowledge::leads_to(globals, *atom, name) => {
            Known::Alias(*atom)
        }
        Expr::Lambda(..) => {
            let limit = limit.filter(|_| !mentions_global(body, name));
            let mut function = Function::of(body, inline, limit, &lookup);
            if settings.phase == Phase::Fusion {
                fuse::classify(&mut function, &lookup);
            }
            Known::Function(function.into())
        }
        _ if unfolding::diverges(body, &lookup) => Known::Diverges,
        _ => Known::at_a_glance(body, inline),
    }
}
