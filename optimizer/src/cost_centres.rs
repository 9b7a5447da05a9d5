//! Puts in the cost centres that profiling asks for, or takes them all out.

use hsc_core::{CostCentre, Definition, Expr, Inline, Program, Role, Scc, Span};

use crate::pipeline::{Options, Profiling};
use crate::support::syntax::is_value;

/// Runs first: gives each definition of the chosen modules a centre that counts its calls.
pub(crate) fn annotate(program: &mut Program, options: &Options) {
    for definition in program.definitions.values_mut() {
        let Some(profiling) = &options.profiling else {
            strip(&mut definition.body);
            continue;
        };
        let Definition { label, module, span, role, inline, .. } = *definition;
        if role != Role::Source || inline == Inline::Always || !profiling.auto_modules.contains(&module) {
            continue;
        }
        let (centre, caf) =
            (CostCentre { label, module, span, is_caf: false }, caf_centre(definition, profiling));
        match definition.body.after_dictionaries() {
            Expr::Lambda(_, body) => wrap(body, Scc::Push { centre, counts: true }),
            // A constant is entered once at most, and saying so lets it become a function or a static value.
            constant => {
                wrap(constant, Scc::scope(centre));
                wrap(constant, Scc::Once { centre, caf });
            }
        }
    }
}

/// Has whoever calls a method pay for it, rather than whoever built its dictionary (Appendix E of the paper).
/// Specialisation takes the centre off again where it makes a dictionary constant.
pub(crate) fn annotate_dictionaries(program: &mut Program, options: &Options) {
    let Some(profiling) = &options.profiling else { return };
    for definition in program.definitions.values_mut().filter(|each| each.role == Role::Dictionary) {
        let centre = caf_centre(definition, profiling);
        if let Expr::Lambda(_, body) = &mut definition.body {
            wrap(body, Scc::Push { centre, counts: true });
        }
    }
}

fn caf_centre(definition: &Definition, profiling: &Profiling) -> CostCentre {
    let module = definition.module;
    let (label, span) = if definition.role == Role::Dictionary {
        ("DICT".into(), Span::default())
    } else if profiling.caf_modules.contains(&module) {
        (format!("CAF:{}", definition.label).into(), definition.span)
    } else {
        ("CAF".into(), Span::default())
    };
    CostCentre { label, module, span, is_caf: true }
}

/// Runs last, when it is known which definitions are thunks: each is evaluated under a CAF centre.
pub(crate) fn annotate_cafs(program: &mut Program, options: &Options) {
    let Some(profiling) = &options.profiling else { return };
    for definition in program.definitions.values_mut().filter(|definition| !is_value(&definition.body)) {
        let centre = caf_centre(definition, profiling);
        wrap(&mut definition.body, Scc::scope(centre));
    }
}

fn wrap(expr: &mut Expr, scc: Scc) {
    *expr = Expr::scc(scc, expr.take());
}

fn strip(expr: &mut Expr) {
    while let Expr::Scc(_, body) = expr {
        *expr = body.take();
    }
    expr.for_each_child_mut(strip);
}
