//! Small questions about expressions, and small ways to build them.

use hsc_core::primitive::Effect;
use hsc_core::{
    Alternative, Atom, Binding, Case, DataTypes, Expr, Name, Pattern, Program, Rep, Var, VarSupply,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::add_offspring;
use super::vars::{Substitution, renumber, substitute};

pub(crate) fn branches(case: &Case) -> impl Iterator<Item = &Expr> {
    case.alternatives.iter().map(|alternative| &alternative.body).chain(&case.default)
}

pub(crate) fn branches_mut(case: &mut Case) -> impl Iterator<Item = &mut Expr> {
    case.alternatives.iter_mut().map(|alternative| &mut alternative.body).chain(&mut case.default)
}

/// What `expr` comes to after the lets that it starts with.
pub(crate) fn after_lets(mut expr: &Expr) -> &Expr {
    while let Expr::Let(_, body) | Expr::LetRec(_, body) = expr {
        expr = body;
    }
    expr
}

/// What `expr` comes to after the sccs that it starts with.
pub(crate) fn after_sccs(mut expr: &Expr) -> &Expr {
    while let Expr::Scc(_, body) = expr {
        expr = body;
    }
    expr
}

pub(crate) fn after_sccs_mut(mut expr: &mut Expr) -> &mut Expr {
    while let Expr::Scc(_, body) = expr {
        expr = body;
    }
    expr
}

pub(crate) fn after_sccs_and_lets(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => body,
            Expr::Case(case) if is_marker(&case.scrutinee) => match &case.default {
                Some(body) => body,
                None => return expr,
            },
            _ => return expr,
        };
    }
}

/// Whether `expr` marks a place in the source for the debugger.
pub(crate) fn is_marker(expr: &Expr) -> bool {
    matches!(expr, Expr::Foreign(foreign, _) if foreign.convention == hsc_core::Convention::Marker)
}

/// What `expr` comes to after the markers that it starts with.
pub(crate) fn after_markers(expr: &Expr) -> &Expr {
    match expr {
        Expr::Case(case) if is_marker(&case.scrutinee) => case.default.as_ref().map_or(expr, after_markers),
        _ => expr,
    }
}

pub(crate) fn after_markers_mut(expr: &mut Expr) -> &mut Expr {
    if std::ptr::eq(after_markers(expr), expr) {
        return expr;
    }
    let Expr::Case(case) = expr else { unreachable!("it starts with a marker") };
    after_markers_mut(case.default.as_mut().expect("something follows the marker"))
}

/// Whether a function, or its body, starts with a marker. It gets no worker, since the debugger shows its arguments
/// and its result as values.
pub(crate) fn is_marked(expr: &Expr) -> bool {
    match after_lets(expr) {
        Expr::Lambda(_, body) => is_marked(body),
        Expr::Case(case) => is_marker(&case.scrutinee),
        _ => false,
    }
}

/// Whether a `let` of `expr` makes no thunk.
pub(crate) fn is_value(expr: &Expr) -> bool {
    matches!(expr, Expr::Lambda(..) | Expr::Construct(..) | Expr::Atom(_))
}

pub(crate) fn parameters(expr: &Expr) -> &[Var] {
    match expr {
        Expr::Lambda(parameters, _) => parameters,
        _ => &[],
    }
}

pub(crate) fn starts_with_token(parameters: &[Var]) -> bool {
    parameters.first().is_some_and(|first| first.rep == Rep::Token)
}

/// Whether `expr` is a primitive that may be left out when its result is not used.
pub(crate) fn is_droppable(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive, _) if matches!(primitive.effect(), Effect::Pure | Effect::CanFault))
}

/// Whether matching `pattern` refines a type, as a GADT constructor's token field says. What is learnt
/// about a value under such a match does not hold outside it.
pub(crate) fn refines_types(pattern: &Pattern) -> bool {
    pattern.fields().iter().any(|field| field.rep == Rep::Token)
}

/// Whether `constructor` is the only one of its type and has fields that may stand in for it.
pub(crate) fn is_product(types: &DataTypes, constructor: Name) -> bool {
    let (data_type, _) = types.type_of(constructor);
    let [only] = data_type.constructors.as_slice() else { return false };
    !data_type.is_class && !only.fields.is_empty() && !only.fields.contains(&Rep::Token)
}

pub(crate) fn fresh_fields(types: &DataTypes, constructor: Name, supply: &mut VarSupply) -> Vec<Var> {
    types.fields(constructor).iter().map(|&rep| supply.fresh("field", rep)).collect()
}

/// `case scrutinee of binder { constructor fields -> body }`
pub(crate) fn unpack(scrutinee: Expr, binder: Var, constructor: Name, fields: Vec<Var>, body: Expr) -> Expr {
    let pattern = Pattern::Constructor(constructor, fields);
    Expr::case(scrutinee, vec![binder], vec![Alternative { pattern, body }], None)
}

/// Binds a variable of any representation to an atom or a constructor.
pub(crate) fn bind_value(var: Var, value: Expr, body: Expr) -> Expr {
    match var.rep {
        Rep::Lazy => Expr::bind_lazily(var, value, body),
        _ => Expr::bind_strictly(vec![var], value, body),
    }
}

/// The number of nodes in `expr`. Sccs are left out, so that profiling changes no decision that rests on size.
pub(crate) fn node_count(expr: &Expr) -> usize {
    let mut count = 0;
    expr.for_each_node(&mut |node| count += usize::from(!matches!(node, Expr::Scc(..))));
    count
}

/// Whether [`node_count`] exceeds `most`, without counting further.
pub(crate) fn has_more_nodes(expr: &Expr, most: usize) -> bool {
    let (mut count, mut pending) = (0, vec![expr]);
    while let Some(node) = pending.pop().filter(|_| count <= most) {
        count += usize::from(!matches!(node, Expr::Scc(..)));
        node.for_each_child(|child| pending.push(child));
    }
    count > most
}

pub(crate) fn mentions_global(expr: &Expr, name: Name) -> bool {
    let mut found = false;
    expr.for_each_atom(&mut |atom| found |= atom == Atom::Global(name));
    found
}

/// Makes definitions of `bindings`, which use no local variables but each other. They were taken out of the
/// definition `parent`, whose body may still use them.
pub(crate) fn move_to_top(program: &mut Program, parent: Name, bindings: Vec<Binding>) -> Vec<Name> {
    let add = |binding: &Binding| {
        add_offspring(program, parent, &format!("{}{}", binding.var.name, binding.var.id))
    };
    let names: Vec<_> = bindings.iter().map(add).collect();
    let globals: Substitution =
        bindings.iter().zip(&names).map(|(binding, &name)| (binding.var, Atom::Global(name))).collect();
    substitute(&mut program.definitions[&parent].body, &globals);
    for (Binding { span, inline, mut rhs, .. }, name) in bindings.into_iter().zip(&names) {
        substitute(&mut rhs, &globals);
        renumber(&mut rhs);
        let definition = &mut program.definitions[name];
        (definition.inline, definition.body) = (inline, rhs);
        if span != hsc_core::Span::default() {
            definition.span = span;
        }
    }
    names
}
/// Visits every `let` binding, at any depth.
pub(crate) fn for_each_binding<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Binding)) {
    expr.for_each_node(&mut |node| match node {
        Expr::Let(binding, _) => visit(binding),
        Expr::LetRec(bindings, _) => bindings.iter().for_each(&mut *visit),
        _ => {}
    });
}

/// Visits every atom with the number of arguments that it is applied to.
pub(crate) fn for_each_use(expr: &Expr, visit: &mut impl FnMut(Atom, usize)) {
    expr.for_each_node(&mut |node| match node {
        Expr::Call(callee, arguments) => {
            visit(*callee, arguments.len());
            arguments.iter().for_each(|&argument| visit(argument, 0));
        }
        _ => node.for_each_operand(|&atom| visit(atom, 0)),
    });
}

/// The local functions whose every use is a saturated call.
pub(crate) fn saturated_functions(expr: &Expr) -> FxHashSet<Var> {
    let mut arities = FxHashMap::default();
    for_each_binding(expr, &mut |binding| {
        if let Expr::Lambda(parameters, _) = &binding.rhs {
            arities.insert(binding.var, parameters.len());
        }
    });
    for_each_use(expr, &mut |atom, arguments| {
        if let Atom::Var(var) = atom
            && arities.get(&var).is_some_and(|&arity| arguments < arity)
        {
            arities.remove(&var);
        }
    });
    arities.into_keys().collect()
}

/// Whether `expr` only picks a field out of a variable.
///
/// # Note [Selector thunks stay put]
///
/// The collector evaluates such a thunk once the variable has been, which frees the other fields. If it moved
/// into another thunk, or past a long computation, all of them would be kept until then.
pub(crate) fn is_selector(expr: &Expr) -> bool {
    let Expr::Case(case) = expr else { return false };
    let (Expr::Atom(Atom::Var(_)), [only], None) =
        (&case.scrutinee, case.alternatives.as_slice(), &case.default)
    else {
        return false;
    };
    matches!(only.body, Expr::Atom(Atom::Var(field)) if only.pattern.fields().contains(&field))
}

/// Visits the expressions that `expr` may end in.
pub(crate) fn for_each_tail(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match expr {
        Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => for_each_tail(body, visit),
        Expr::Case(case) => branches_mut(case).for_each(|branch| for_each_tail(branch, visit)),
        Expr::Join(..) | Expr::JoinRec(..) => expr.for_each_child_mut(|child| for_each_tail(child, visit)),
        Expr::Jump(..) | Expr::Unreachable => {}
        _ => visit(expr),
    }
}

pub(crate) fn contains_scc(expr: &Expr) -> bool {
    let mut found = false;
    expr.for_each_node(&mut |node| found |= matches!(node, Expr::Scc(..)));
    found
}
