//! Functions that are handed on, in profiled programs (Sansom and Peyton Jones, §7.2).
//!
//! A top-level function, or one that a CAF made, is *subsumed*: it has no centre of its own. The Var rules of Fig. 7
//! give it that of the code which evaluates its variable. Mostly that code calls it, which compiled code gets right
//! unaided. Where code returns it instead, the paper needs a test at every update. This pass makes the test only
//! where code under an scc returns a function that it may not have made:
//!
//! ```text
//! scc c (head fs)   ==>   scc c (case head fs of f -> if subsumed f then (\x -> f x) else f)
//! ```
//!
//! The wrapper is not subsumed, so a function gets one at most, however often it is handed on.

use hsc_core::cost::{HANDED_ON, IS_SUBSUMED};
use hsc_core::primitive::Heap;
use hsc_core::{
    Alternative, Atom, Convention, Expr, Foreign, Name, Pattern, Primitive, Program, Rep, Role, Scc, Var,
    VarSupply,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::pipeline::Options;
use crate::support::syntax::{branches, parameters};

/// What some code is known to return.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Returns {
    /// Only one that a variable holds is tested. A test after each call would keep actions from being merged.
    Action,
    Function,
}

/// The right-hand side of a top-level or local binding.
#[derive(Clone, Copy)]
struct Code<'p> {
    /// The definition that it is in.
    owner: Name,
    rhs: &'p Expr,
    is_under_scc: bool,
}

pub(crate) fn run(program: &mut Program, options: &Options) {
    let Some(profiling) = &options.profiling else { return };
    let places = Search::new(program).places(&profiling.auto_modules);
    for (owner, tails) in places {
        let body = &mut program.definitions[&owner].body;
        let mut supply = VarSupply::beyond(body);
        add_tests(body, &tails, &mut supply);
    }
}

fn add_tests(expr: &mut Expr, tails: &FxHashSet<*const Expr>, supply: &mut VarSupply) {
    if !tails.contains(&std::ptr::from_ref(expr)) {
        return expr.for_each_child_mut(|child| add_tests(child, tails, supply));
    }
    let [function, callee, result] =
        ["function", "callee", "result"].map(|name| supply.fresh(name, Rep::Value));
    let [wrapper, argument] = [HANDED_ON, "argument"].map(|name| supply.fresh(name, Rep::Lazy));
    // The argument may be a token or unboxed, so neither the wrapper's call nor any call of it may become known.
    let mut hide = |known: Var, unknown: Var, body| {
        let same = Expr::Primitive(Primitive::Heap(Heap::Retype), vec![known.into(), Atom::Token]);
        Expr::bind_strictly(vec![supply.fresh("token", Rep::Token), unknown], same, body)
    };
    let forward = Expr::lambda(vec![argument], Expr::Call(callee.into(), vec![argument.into()]));
    let made = Expr::bind_lazily(wrapper, forward, hide(wrapper, result, Expr::Atom(result.into())));
    let wrapped = hide(function, callee, made);
    let (parameters, results) = (vec![Rep::Value], vec![Rep::Word]);
    let test = Foreign { symbol: IS_SUBSUMED.into(), convention: Convention::Runtime, parameters, results };
    let choice = Expr::case(
        Expr::Foreign(Box::new(test), vec![function.into()]),
        vec![supply.fresh("is_subsumed", Rep::Word)],
        vec![Alternative { pattern: Pattern::Word(0), body: Expr::Atom(function.into()) }],
        Some(wrapped),
    );
    *expr = Expr::bind_strictly(vec![function], expr.take(), choice);
}

struct Search<'p> {
    program: &'p Program,
    locals: FxHashMap<(Name, Var), Code<'p>>,
    /// Code that returns a function, and whose tails have yet to be looked at.
    pending: Vec<(Code<'p>, Returns)>,
}

impl<'p> Search<'p> {
    fn new(program: &'p Program) -> Search<'p> {
        let mut search = Search { program, locals: FxHashMap::default(), pending: Vec::new() };
        for (&owner, definition) in &program.definitions {
            let code = Code { owner, rhs: &definition.body, is_under_scc: false };
            search.note_type(code, definition.type_name);
            search.walk(owner, code.rhs, false);
        }
        search
    }

    /// Notes the bindings, and those whose results are functions by their types or by being applied.
    fn walk(&mut self, owner: Name, expr: &'p Expr, is_under_scc: bool) {
        let bindings = match expr {
            Expr::Let(binding, _) => std::slice::from_ref(&**binding),
            Expr::LetRec(bindings, _) => bindings,
            _ => &[],
        };
        for binding in bindings {
            let code = Code { owner, rhs: &binding.rhs, is_under_scc };
            self.locals.insert((owner, binding.var), code);
            self.note_type(code, binding.type_name);
        }
        if let Expr::Call(function, arguments) = expr {
            let callee = self.code(owner, *function).filter(|callee| callee.arity() < arguments.len());
            self.pending.extend(callee.map(|callee| (callee, Returns::Function)));
        }
        expr.for_each_child(|child| self.walk(owner, child, is_under(expr, is_under_scc)));
    }

    fn note_type(&mut self, code: Code<'p>, type_name: Name) {
        let taken = parameters(code.rhs).iter().filter(|parameter| !parameter.is_dictionary).count();
        let arrows = type_name.bytes().filter(|&byte| byte == b'>').count();
        if arrows > taken {
            self.pending.push((code, Returns::Function));
        } else if arrows == taken && type_name.trim_start_matches(['-', '>']) == "IO" {
            self.pending.push((code, Returns::Action));
        }
    }

    fn code(&self, owner: Name, atom: Atom) -> Option<Code<'p>> {
        match atom {
            Atom::Var(var) => self.locals.get(&(owner, var)).copied(),
            Atom::Global(owner) => {
                Some(Code { owner, rhs: &self.program.definitions.get(&owner)?.body, is_under_scc: false })
            }
            _ => None,
        }
    }

    /// The tails that need the test, by definition.
    fn places(mut self, auto_modules: &[Name]) -> FxHashMap<Name, FxHashSet<*const Expr>> {
        let (mut places, mut seen) = (FxHashMap::<_, FxHashSet<_>>::default(), FxHashSet::default());
        while let Some((code @ Code { owner, .. }, returns)) = self.pending.pop() {
            if !seen.insert((std::ptr::from_ref(code.rhs), returns)) {
                continue;
            }
            for (tail, is_under_scc) in code.tails() {
                let Some((head, given)) = application(tail) else { continue };
                let callee = self.code(owner, head).filter(|callee| callee.arity() == given);
                self.pending.extend(callee.map(|callee| (callee, returns)));
                // With automatic centres, no function that the module makes is subsumed.
                let is_automatic = || auto_modules.contains(&self.program.definitions[&owner].module);
                if is_under_scc
                    && (given == 0 || returns == Returns::Function)
                    && (!is_automatic() || self.names_bare_constant(owner, tail))
                    && self.may_be_subsumed(owner, tail, &mut FxHashSet::default())
                {
                    places.entry(owner).or_default().insert(std::ptr::from_ref(tail));
                }
            }
        }
        places
    }

    /// Whether an operand is a top-level constant that has no centre.
    fn names_bare_constant(&self, owner: Name, tail: &Expr) -> bool {
        let mut found = false;
        tail.for_each_operand(|&atom| {
            let is_source = matches!(atom, Atom::Global(name)
                if self.program.definitions.get(&name).is_some_and(|global| global.role == Role::Source));
            found |= is_source
                && self
                    .code(owner, atom)
                    .is_some_and(|code| code.arity() == 0 && code.bare_tails().count() > 0);
        });
        found
    }

    /// Whether `tail` can give a subsumed function, when it runs under a centre that is no CAF's.
    fn may_be_subsumed(&self, owner: Name, tail: &Expr, seen: &mut FxHashSet<*const Expr>) -> bool {
        let Some((head, given)) = application(tail) else { return false };
        let Some(callee) = self.code(owner, head) else { return true };
        match (given, callee.arity()) {
            // A renaming has no centre of its own.
            (0, _) if matches!(callee.rhs, Expr::Atom(_)) => true,
            (0, 0) => callee.bare_tails().count() > 0,
            (0, _) => !callee.is_under_scc,
            (given, arity) if given == arity => {
                seen.insert(std::ptr::from_ref(callee.rhs))
                    && callee.bare_tails().any(|tail| self.may_be_subsumed(callee.owner, tail, seen))
            }
            // A partial application is made here.
            (given, arity) => given > arity,
        }
    }
}

impl<'p> Code<'p> {
    fn arity(self) -> usize {
        parameters(self.rhs).len()
    }

    /// What it may end in once it has all its arguments, and whether each of those is under an scc.
    fn tails(self) -> Vec<(&'p Expr, bool)> {
        let body = if let Expr::Lambda(_, body) = self.rhs { body } else { self.rhs };
        let (mut tails, mut pending) = (Vec::new(), vec![(body, self.is_under_scc)]);
        while let Some((expr, is_under_scc)) = pending.pop() {
            let mut follow = |next| pending.push((next, is_under(expr, is_under_scc)));
            match expr {
                Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => follow(body),
                Expr::Case(case) => branches(case).for_each(follow),
                Expr::Join(..) | Expr::JoinRec(..) => expr.for_each_child(follow),
                Expr::Jump(..) | Expr::Unreachable => {}
                _ => tails.push((expr, is_under_scc)),
            }
        }
        tails
    }

    /// The tails that are under no scc, and so are never tested.
    fn bare_tails(self) -> impl Iterator<Item = &'p Expr> {
        self.tails().into_iter().filter_map(|(tail, is_under_scc)| (!is_under_scc).then_some(tail))
    }
}

/// Whether the children of `expr` are under a centre that pays for its functions, given whether `expr` is.
fn is_under(expr: &Expr, is_under_scc: bool) -> bool {
    match expr {
        Expr::Scc(scc, _) if let Scc::Push { centre, .. } = **scc => !centre.is_caf,
        _ => is_under_scc,
    }
}

/// The variable that a tail evaluates, and how many arguments it gives that.
fn application(tail: &Expr) -> Option<(Atom, usize)> {
    match tail {
        Expr::Atom(atom @ (Atom::Var(_) | Atom::Global(_))) if atom.rep().is_pointer() => Some((*atom, 0)),
        Expr::Call(function, arguments) => Some((*function, arguments.len())),
        _ => None,
    }
}
