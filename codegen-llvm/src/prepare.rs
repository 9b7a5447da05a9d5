//! The last changes to Core: whatever needs no allocation becomes a top-level definition.
//!
//! Afterwards a lambda is always the whole right-hand side of a binding or definition, and no definition
//! that is in use is merely another name for an atom.

use hsc_core::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// With `hoist_functions` off, local functions keep their closures, which hold their cost-centre stacks.
pub fn prepare(program: &mut Program, hoist_functions: bool) {
    resolve_aliases(program);
    let mut taken: FxHashSet<Name> = program.definitions.keys().copied().collect();
    let mut hoisted = Vec::new();
    for definition in program.definitions.values_mut() {
        let mut body = definition.body.take();
        let mut hoister = Hoister {
            parent: definition,
            hoist_functions,
            supply: VarSupply::beyond(&body),
            constants: FxHashMap::default(),
            open: FxHashSet::default(),
            taken: &mut taken,
            count: 0,
            hoisted: &mut hoisted,
        };
        hoister.right_hand_side(&mut body);
        definition.body = body;
    }
    hoisted.into_iter().for_each(|definition| program.add(definition));
}

fn resolve_aliases(program: &mut Program) {
    let target = |name: Name| match program.definitions[&name].body {
        Expr::Atom(atom) => Some(atom),
        _ => None,
    };
    let mut aliases = FxHashMap::default();
    for &name in program.definitions.keys() {
        let chain = std::iter::successors(target(name), |atom| match atom {
            Atom::Global(next) => target(*next),
            _ => None,
        });
        // A cycle of aliases has no end. It stays a CAF, which finds the loop when it is run.
        let mut seen = FxHashSet::default();
        let mut is_cycle = false;
        let end = chain.take_while(|&atom| {
            is_cycle = !seen.insert(atom);
            !is_cycle
        });
        if let Some(end) = end.last().filter(|_| !is_cycle) {
            aliases.insert(name, end);
        }
    }
    fn substitute(expr: &mut Expr, aliases: &FxHashMap<Name, Atom>) {
        expr.for_each_operand_mut(|atom| {
            if let Atom::Global(name) = atom {
                *atom = aliases.get(name).copied().unwrap_or(*atom);
            }
        });
        expr.for_each_child_mut(|child| substitute(child, aliases));
    }
    program.definitions.values_mut().for_each(|definition| substitute(&mut definition.body, &aliases));
}

struct Hoister<'a> {
    parent: &'a Definition,
    hoist_functions: bool,
    supply: VarSupply,
    /// The variables that have become constants.
    constants: FxHashMap<Var, Atom>,
    /// The lambdas that are known to capture a variable, by their first parameters.
    open: FxHashSet<Var>,
    taken: &'a mut FxHashSet<Name>,
    count: usize,
    hoisted: &'a mut Vec<Definition>,
}

impl Hoister<'_> {
    fn substitute(&self, expr: &mut Expr) {
        expr.for_each_operand_mut(|atom| {
            if let Atom::Var(var) = atom {
                *atom = self.constants.get(var).copied().unwrap_or(*atom);
            }
        });
    }

    /// Whether the bindings are all values that use no variables but each other.
    fn are_static(&mut self, bindings: &[Binding]) -> bool {
        let is_value = |binding: &Binding| match binding.rhs {
            Expr::Lambda(ref parameters, _) => self.hoist_functions && !self.open.contains(&parameters[0]),
            Expr::Construct(..) => true,
            _ => false,
        };
        let mut bound = bindings.iter().map(|binding| binding.var).collect();
        bindings.iter().all(is_value)
            && !bindings.iter().any(|binding| self.captures(&binding.rhs, &mut bound))
    }

    /// Whether `expr` uses a variable from outside. The lambdas on the way to it are noted, so that nested ones are not
    /// searched again.
    fn captures(&mut self, expr: &Expr, bound: &mut FxHashSet<Var>) -> bool {
        expr.for_each_binder(|var| _ = bound.insert(var));
        let mut found = false;
        expr.for_each_operand(|atom| {
            found |=
                matches!(atom, Atom::Var(var) if !bound.contains(var) && !self.constants.contains_key(var));
        });
        expr.for_each_child(|child| found = found || self.captures(child, bound));
        if found && let Expr::Lambda(parameters, _) = expr {
            self.open.insert(parameters[0]);
        }
        found
    }

    fn hoist(&mut self, bindings: Vec<Binding>) {
        let names: Vec<Name> = bindings.iter().map(|binding| self.fresh_global(binding.var)).collect();
        for (Binding { var, span, mut rhs, .. }, name) in bindings.into_iter().zip(names) {
            self.right_hand_side(&mut rhs);
            self.hoisted.push(Definition {
                name,
                module: self.parent.module,
                label: var.name,
                span,
                role: Role::Generated,
                inline: Inline::Default,
                type_name: Name::default(),
                body: rhs,
            });
        }
    }

    fn fresh_global(&mut self, var: Var) -> Name {
        let mut name = Name::from(&format!("{}.{}", self.parent.name, var.name));
        while !self.taken.insert(name) {
            self.count += 1;
            name = Name::from(&format!("{}.{}{}", self.parent.name, var.name, self.count));
        }
        self.constants.insert(var, Atom::Global(name));
        name
    }

    fn right_hand_side(&mut self, rhs: &mut Expr) {
        match rhs {
            Expr::Lambda(_, body) => self.expr(body),
            Expr::Construct(..) => self.substitute(rhs),
            _ => self.expr(rhs),
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.substitute(expr);
        let is_constant = |atom: &Atom| !matches!(atom, Atom::Var(_));
        match expr {
            Expr::Lambda(..) => self.name(expr, "lambda"),
            Expr::Construct(name, fields) if fields.iter().all(is_constant) => match fields[..] {
                [] => *expr = Expr::Atom(Atom::Nullary(*name)),
                [Atom::Literal(literal)] => *expr = Expr::Atom(Atom::Boxed(*name, literal)),
                _ => self.name(expr, "constant"),
            },
            Expr::Let(binding, body) => {
                self.substitute(&mut binding.rhs);
                if let Expr::Atom(atom) = binding.rhs
                    && is_constant(&atom)
                {
                    self.constants.insert(binding.var, atom);
                } else if self.are_static(std::slice::from_ref(binding)) {
                    self.hoist(vec![Binding { rhs: binding.rhs.take(), ..**binding }]);
                } else {
                    self.right_hand_side(&mut binding.rhs);
                    return self.expr(body);
                }
                *expr = body.take();
                self.expr(expr);
            }
            Expr::LetRec(bindings, body) if self.are_static(bindings) => {
                self.hoist(std::mem::take(bindings));
                *expr = body.take();
                self.expr(expr);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.right_hand_side(&mut binding.rhs));
                self.expr(body);
            }
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
    }

    /// Turns a value into `let x = value in x`.
    fn name(&mut self, expr: &mut Expr, hint: &str) {
        let var = self.supply.fresh(hint, Rep::Value);
        *expr = Expr::bind_lazily(var, expr.take(), Expr::Atom(var.into()));
        self.expr(expr);
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;

    fn check(text: &str, expected: Expect) {
        let roots = Roots { main: "M.f".into(), runtime_exception: "M.f".into() };
        let mut program = Program::link([parse(text).unwrap()], roots).unwrap();
        prepare(&mut program, true);
        program.keep_reachable(&[]).unwrap();
        lint(&program).unwrap();
        expected.assert_eq(program.to_string().trim());
    }

    #[test]
    fn closed_values_go_to_the_top() {
        check(
            r"def @M.f = \ x -> letrec { go = \ y -> go y } in let c = %: go %[] in \ z -> x c",
            expect![[r"
                def @M.f =
                  \ x ->
                  let lambda:value =
                    \ z ->
                    x @M.f.c in
                  lambda

                def @M.f.go =
                  \ y ->
                  @M.f.go y

                def @M.f.c = %: @M.f.go %[]"]],
        );
    }

    #[test]
    fn aliases_vanish_unless_they_form_a_cycle() {
        check(
            "def @M.f = %(,) @M.a @M.c  def @M.a = @M.b  def @M.b = %[]  def @M.c = @M.c",
            expect![[r"
                def @M.f = %(,) %[] @M.c

                def @M.c = @M.c"]],
        );
    }
}
