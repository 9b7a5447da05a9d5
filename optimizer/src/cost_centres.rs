//! Puts in the cost centres that profiling asks for, or takes them all out.

use hsc_core::{CostCentre, Definition, Expr, Inline, Program, Role, Scc, Span};

use crate::pipeline::Options;
use crate::support::syntax::is_value;

/// Runs first: gives each definition of the chosen modules a centre that counts its calls.
pub(crate) fn annotate(program: &mut Program, options: &Options) {
    for definition in program.definitions.values_mut() {
        let Definition { label, module, span, role, inline, .. } = *definition;
        match &options.profiling {
            None => strip(&mut definition.body),
            Some(profiling) => {
                if role == Role::Source
                    && inline != Inline::Always
                    && profiling.auto_modules.contains(&module)
                {
                    let centre = CostCentre { label, module, span, is_caf: false };
                    wrap(inside_arguments(&mut definition.body), Scc::Push { centre, counts: true });
                }
            }
        }
    }
}

/// Runs last, when it is known which definitions are thunks: each is evaluated under a CAF centre.
pub(crate) fn annotate_cafs(program: &mut Program, options: &Options) {
    let Some(profiling) = &options.profiling else { return };
    for definition in program.definitions.values_mut().filter(|definition| !is_value(&definition.body)) {
        let module = definition.module;
        let (label, span) = if profiling.caf_modules.contains(&module) {
            (format!("CAF:{}", definition.label).into(), definition.span)
        } else {
            ("CAF".into(), Span::default())
        };
        wrap(&mut definition.body, Scc::scope(CostCentre { label, module, span, is_caf: true }));
    }
}

fn wrap(expr: &mut Expr, scc: Scc) {
    *expr = Expr::Scc(Box::new(scc), Box::new(expr.take()));
}

fn strip(expr: &mut Expr) {
    while let Expr::Scc(_, body) = expr {
        *expr = body.take();
    }
    expr.for_each_child_mut(strip);
}

/// The part of a definition that runs once for each call: past its dictionaries, and then its arguments.
fn inside_arguments(expr: &mut Expr) -> &mut Expr {
    let (is_about_dictionaries, is_lambda) = match expr {
        Expr::Lambda(parameters, _) => (parameters.iter().all(|parameter| parameter.is_dictionary), true),
        Expr::Let(binding, _) => (binding.var.is_dictionary, false),
        Expr::LetRec(bindings, _) => (bindings.iter().all(|binding| binding.var.is_dictionary), false),
        _ => (false, false),
    };
    if !is_about_dictionaries && !is_lambda {
        return expr;
    }
    match expr {
        Expr::Lambda(_, body) | Expr::Let(_, body) | Expr::LetRec(_, body) => {
            if is_about_dictionaries {
                inside_arguments(body)
            } else {
                body
            }
        }
        _ => expr,
    }
}
