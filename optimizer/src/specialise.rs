//! Dictionary specialisation: an overloaded function that is applied to a constant dictionary becomes a
//! definition of its own, which all such uses share.
//!
//! ```text
//! let d = $fEq[] $fEqInt in elem d x xs   ==>   elem@Eq[]@EqInt x xs
//! ```
//!
//! Instances with contexts and method selectors are overloaded functions like any other, so this one rule also
//! makes dictionaries constant and resolves methods. Only what the roots reach is ever made or visited.

use hsc_core::{
    Atom, Binding, Definition, Expr, Inline, Name, NameMap, Pattern, Program, Role, Var, VarSupply,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::pipeline::{Level, Options};
use crate::support::graph::{bind_in_order, split_group};
use crate::support::names::{LIBRARY, unused_name};
use crate::support::syntax::parameters;
use crate::support::vars::{Substitution, copy, substitute, substitute_operands};

/// Polymorphic recursion makes ever deeper dictionaries. Up to this depth they are taken to be harmless.
const SHALLOW: u32 = 4;
/// How many copies of one function are made for deeper dictionaries.
const DEEP_COPIES: u32 = 24;
/// How many copies of one local function are made.
const LOCAL_COPIES: usize = 12;

pub(crate) fn run(program: &mut Program, options: &Options) {
    let mut specialiser = Specialiser {
        templates: std::mem::take(&mut program.definitions),
        keeps_entries: options.level == Level::Quick && options.profiling.is_some(),
        ..Specialiser::default()
    };
    let targets = LIBRARY.rule_targets().into_iter().filter(|name| specialiser.templates.contains_key(name));
    let mut pending: Vec<_> = program.roots.names().into_iter().chain(targets).collect();
    while let Some(name) = pending.pop() {
        if program.definitions.contains_key(&name) {
            continue;
        }
        let Some(mut definition) = specialiser.reduced(name).cloned() else { continue };
        Walk::new(&mut specialiser, &definition.body).expr(&mut definition.body);
        definition.body.for_each_atom(&mut |atom| {
            if let Atom::Global(used) = atom {
                pending.push(used);
            }
        });
        program.add(definition);
    }
}

/// How a copy of a function is made.
#[derive(Clone, Copy)]
struct Recipe {
    function: Name,
    dictionary: Name,
    /// The function as it was written.
    origin: Name,
    depth: u32,
}

#[derive(Default)]
struct Specialiser {
    /// The definitions that have been needed so far, with nothing done inside their lambdas.
    templates: NameMap<Definition>,
    /// The templates whose outermost dictionary applications have been reduced, or are being.
    reduced: FxHashSet<Name>,
    in_progress: FxHashSet<Name>,
    copies: FxHashMap<(Name, Name), Name>,
    recipes: FxHashMap<Name, Recipe>,
    deep_copies: FxHashMap<Name, u32>,
    /// Whether an overloaded constant must be computed at each use, as the cost semantics does. Its copy is shared.
    keeps_entries: bool,
}

fn dictionary_count(expr: &Expr) -> usize {
    parameters(expr).iter().take_while(|parameter| parameter.is_dictionary).count()
}

/// Whether work follows as soon as `expr` has its dictionaries.
fn is_overloaded_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Lambda(parameters, body) => {
            dictionary_count(expr) == parameters.len() && is_overloaded_constant(body)
        }
        Expr::Let(binding, body) if binding.var.is_dictionary => is_overloaded_constant(body),
        _ => !matches!(expr, Expr::Atom(_)),
    }
}

/// Applies a lambda to dictionaries by substituting them.
fn apply(lambda: Expr, dictionaries: &[Atom]) -> Expr {
    let Expr::Lambda(mut parameters, mut body) = lambda else { return lambda };
    let rest = parameters.split_off(dictionaries.len());
    substitute(&mut body, &parameters.into_iter().zip(dictionaries.iter().copied()).collect());
    Expr::lambda(rest, *body)
}

impl Specialiser {
    /// A definition that has been reduced far enough to show what it is, unless that is under way.
    fn reduced(&mut self, name: Name) -> Option<&Definition> {
        if self.reduced.insert(name) {
            self.in_progress.insert(name);
            if let Some(&Recipe { function, dictionary, .. }) = self.recipes.get(&name) {
                let mut definition = Definition { name, ..self.templates[&function].clone() };
                definition.body = apply(definition.body, &[Atom::Global(dictionary)]);
                // A dictionary that has become constant is not built while the program runs.
                if definition.role == Role::Dictionary
                    && let Expr::Scc(_, body) = &mut definition.body
                {
                    definition.body = body.take();
                }
                self.templates.insert(name, definition);
            }
            let mut body = self.templates.get_mut(&name)?.body.take();
            let mut walk = Walk::new(self, &body);
            walk.is_shallow = true;
            walk.expr(&mut body);
            self.templates[&name].body = body;
            self.in_progress.remove(&name);
        }
        self.templates.get(&name).filter(|_| !self.in_progress.contains(&name))
    }

    /// Follows definitions that only name another.
    fn resolve(&mut self, start: Name) -> Name {
        let mut seen = vec![start];
        let mut name = start;
        while let Some(&Definition { body: Expr::Atom(Atom::Global(next)), inline, .. }) = self.reduced(name)
            && inline != Inline::Never
            && !seen.contains(&next)
        {
            seen.push(next);
            name = next;
        }
        name
    }

    /// Whether a copy would compute once what is computed at each use: an overloaded constant, or such a method
    /// of a dictionary or of its superclasses.
    fn would_share(&self, name: Name, seen: &mut Vec<Name>) -> bool {
        let Some(Definition { role, body, .. }) = self.templates.get(&name) else { return false };
        let mut shares = false;
        match role {
            _ if dictionary_count(body) == 0 || seen.contains(&name) => {}
            Role::Source => shares = is_overloaded_constant(body),
            Role::Dictionary => {
                seen.push(name);
                body.for_each_atom(&mut |atom| {
                    shares |= matches!(atom, Atom::Global(part) if self.would_share(part, seen));
                });
            }
            Role::Generated | Role::Selector => {}
        }
        shares
    }

    /// The name for `function` applied to `dictionary`, if that is a copy worth making.
    fn copy_for(&mut self, function: Name, dictionary: Name) -> Option<Name> {
        let function = self.resolve(function);
        let Definition { role, ref body, .. } = *self.reduced(function)?;
        if dictionary_count(body) == 0 || self.keeps_entries && self.would_share(function, &mut Vec::new()) {
            return None;
        }
        let dictionary = self.resolve(dictionary);
        if let Some(&copy) = self.copies.get(&(function, dictionary)) {
            return Some(copy);
        }
        let depth_of = |name| self.recipes.get(&name).map_or(0, |recipe| recipe.depth);
        let depth = depth_of(function).max(depth_of(dictionary) + 1);
        let origin = self.recipes.get(&function).map_or(function, |recipe| recipe.origin);
        if depth > SHALLOW && role != Role::Selector {
            let count = self.deep_copies.entry(origin).or_default();
            *count += 1;
            if *count > DEEP_COPIES {
                return None;
            }
        }
        let instance: String =
            dictionary.split_once("$f").map_or(&*dictionary, |(_, rest)| rest).chars().take(40).collect();
        let is_taken = |name| self.templates.contains_key(&name) || self.recipes.contains_key(&name);
        let copy = unused_name(&format!("{function}@{instance}"), is_taken);
        self.copies.insert((function, dictionary), copy);
        self.recipes.insert(copy, Recipe { function, dictionary, origin, depth });
        Some(copy)
    }
}

/// A local overloaded function, and the copies of it that have been asked for.
#[derive(Default)]
struct LocalFunction {
    dictionaries: usize,
    copies: Vec<(Vec<Atom>, Var)>,
    is_used_as_it_is: bool,
}

/// Rewrites one definition.
struct Walk<'a> {
    specialiser: &'a mut Specialiser,
    /// Whether to stop at lambdas.
    is_shallow: bool,
    /// The variables that turned out to be globals.
    constants: Substitution,
    locals: FxHashMap<Var, LocalFunction>,
    supply: VarSupply,
}

impl<'a> Walk<'a> {
    fn new(specialiser: &'a mut Specialiser, body: &Expr) -> Walk<'a> {
        let (constants, locals) = Default::default();
        Walk { specialiser, is_shallow: false, constants, locals, supply: VarSupply::beyond(body) }
    }

    fn expr(&mut self, expr: &mut Expr) {
        split_group(expr);
        substitute_operands(expr, &self.constants);
        match expr {
            Expr::Lambda(..) if self.is_shallow => substitute(expr, &self.constants),
            Expr::Call(function, arguments) => {
                self.call(function, arguments);
                *expr = Expr::call(*function, std::mem::take(arguments));
            }
            Expr::Let(binding, body) if self.is_overloaded(binding) => {
                *expr = self.overloaded_group(
                    vec![std::mem::replace(binding, Binding::new(binding.var, Expr::Unreachable))],
                    body.take(),
                );
            }
            Expr::LetRec(bindings, body) if bindings.iter().all(|binding| self.is_overloaded(binding)) => {
                *expr = self.overloaded_group(std::mem::take(bindings), body.take());
            }
            Expr::Let(binding, body) => {
                self.expr(&mut binding.rhs);
                if let Expr::Atom(global @ Atom::Global(_)) = binding.rhs {
                    self.constants.insert(binding.var, global);
                    self.expr(body);
                    *expr = body.take();
                } else {
                    self.expr(body);
                }
            }
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee);
                if self.opens_dictionary(case) {
                    *expr = case.alternatives[0].body.take();
                    self.expr(expr);
                } else {
                    crate::support::syntax::branches_mut(case).for_each(|branch| self.expr(branch));
                }
            }
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
        expr.for_each_operand(|atom| {
            if let Atom::Var(var) = atom
                && let Some(local) = self.locals.get_mut(var)
            {
                local.is_used_as_it_is = true;
            }
        });
    }

    fn call(&mut self, function: &mut Atom, arguments: &mut Vec<Atom>) {
        if let Atom::Var(var) = *function
            && let Some(local) = self.locals.get_mut(&var)
            && let Some(dictionaries) = arguments.get(..local.dictionaries)
            && dictionaries.iter().all(|atom| matches!(atom, Atom::Global(_)))
            && local.copies.len() < LOCAL_COPIES
        {
            let resolve = |atom| {
                if let Atom::Global(name) = atom {
                    Atom::Global(self.specialiser.resolve(name))
                } else {
                    atom
                }
            };
            let dictionaries: Vec<_> = arguments.drain(..local.dictionaries).map(resolve).collect();
            let existing = local.copies.iter().find(|(key, _)| *key == dictionaries).map(|&(_, copy)| copy);
            let copy = existing.unwrap_or_else(|| self.supply.fresh(var.name, hsc_core::Rep::Lazy));
            if existing.is_none() {
                local.copies.push((dictionaries, copy));
            }
            *function = copy.into();
        }
        while let (Atom::Global(name), Some(&Atom::Global(dictionary))) = (*function, arguments.first())
            && let Some(copy) = self.specialiser.copy_for(name, dictionary)
        {
            *function = Atom::Global(copy);
            arguments.remove(0);
        }
    }

    /// Whether a `case` takes apart a constant whose fields are all globals. Its variables then become those.
    fn opens_dictionary(&mut self, case: &hsc_core::Case) -> bool {
        let (Expr::Atom(Atom::Global(name)), [only]) = (&case.scrutinee, case.alternatives.as_slice()) else {
            return false;
        };
        let name = self.specialiser.resolve(*name);
        let (
            Some(Definition { body: Expr::Construct(built, fields), .. }),
            Pattern::Constructor(matched, vars),
        ) = (self.specialiser.reduced(name), &only.pattern)
        else {
            return false;
        };
        if built == matched {
            self.constants.insert(case.binders[0], Atom::Global(name));
            self.constants.extend(vars.iter().copied().zip(fields.iter().copied()));
        }
        built == matched
    }

    fn is_overloaded(&self, binding: &Binding) -> bool {
        let stays = self.specialiser.keeps_entries && is_overloaded_constant(&binding.rhs);
        !self.is_shallow && dictionary_count(&binding.rhs) > 0 && !stays
    }

    /// Binds the copies of some local functions that `body` needs, and that those copies need in turn.
    fn overloaded_group(&mut self, group: Vec<Binding>, mut body: Expr) -> Expr {
        for binding in &group {
            let dictionaries = dictionary_count(&binding.rhs);
            self.locals.insert(binding.var, LocalFunction { dictionaries, ..LocalFunction::default() });
        }
        self.expr(&mut body);
        let mut made: Vec<Binding> = Vec::new();
        let mut done = FxHashSet::default();
        while let Some((template, dictionaries, var)) = group.iter().find_map(|template| {
            let local = &self.locals[&template.var];
            let original = local.is_used_as_it_is.then(|| (Vec::new(), template.var));
            let mut wanted = local.copies.iter().cloned().chain(original);
            wanted
                .find(|(_, var)| !done.contains(var))
                .map(|(dictionaries, var)| (template, dictionaries, var))
        }) {
            done.insert(var);
            let mut rhs = apply(copy(&template.rhs, &mut self.supply), &dictionaries);
            self.expr(&mut rhs);
            made.push(Binding { var, rhs, ..*template });
        }
        bind_in_order(made, body)
    }
}
