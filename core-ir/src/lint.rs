//! Checks that Core is well formed:
//!
//! - every variable is bound once in its definition, is in scope, and keeps its binder's representation;
//! - `let` and top-level definitions bind lifted values, and a thunk's variable is lazy;
//! - constructors, primitives, foreign calls and jumps get all their operands, in the right registers;
//! - so do calls to top-level functions, as far as they have arguments;
//! - jumps are in tail position;
//! - a `case` binds what its scrutinee returns, as far as that can be seen, and its alternatives belong to
//!   one type and do not repeat;
//! - globals and constructors exist.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LintError {
    pub definition: Name,
    pub problem: String,
}

impl fmt::Display for LintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in `{}`: {}", self.definition, self.problem)
    }
}

impl std::error::Error for LintError {}

pub fn lint(program: &Program) -> Result<(), LintError> {
    let globals = Some(&program.definitions);
    program.definitions.values().try_for_each(|definition| check(definition, &program.types, globals))
}

/// Checks one definition, taking the globals that it uses on trust.
pub fn lint_definition(definition: &Definition, types: &DataTypes) -> Result<(), LintError> {
    check(definition, types, None)
}

fn check(
    definition: &Definition,
    types: &DataTypes,
    globals: Option<&NameMap<Definition>>,
) -> Result<(), LintError> {
    let mut linter =
        Linter { types, globals, seen: <_>::default(), scope: <_>::default(), labels: <_>::default() };
    linter
        .expr(&definition.body, Context { results: Some(&[Rep::Value]), frame: 0 })
        .map_err(|problem| LintError { definition: definition.name, problem })
}

type Checked = Result<(), String>;

#[derive(Clone, Copy)]
struct Context<'a> {
    /// What the expression must return, where that is known.
    results: Option<&'a [Rep]>,
    /// Counts the enclosing positions that are not tail positions. A jump stays in its frame.
    frame: usize,
}

impl Context<'_> {
    fn inner(self, results: Option<&[Rep]>) -> Context<'_> {
        Context { results, frame: self.frame + 1 }
    }
}

struct Linter<'a> {
    types: &'a DataTypes,
    globals: Option<&'a NameMap<Definition>>,
    seen: FxHashSet<Var>,
    scope: FxHashMap<Var, Rep>,
    /// The frame and parameters of each label in scope.
    labels: FxHashMap<Var, (usize, Vec<Rep>)>,
}

fn reps(vars: &[Var]) -> Vec<Rep> {
    vars.iter().map(|var| var.rep).collect()
}

/// Lazy and evaluated values fit each other; see Note [Evaluated operands].
fn fit(wanted: &[Rep], given: &[Rep], what: impl fmt::Display) -> Checked {
    let fits = |(a, b): (&Rep, &Rep)| a == b || (a.is_pointer() && b.is_pointer());
    if wanted.len() == given.len() && wanted.iter().zip(given).all(fits) {
        Ok(())
    } else {
        Err(format!("{what}: expected {wanted:?}, found {given:?}"))
    }
}

fn require(holds: bool, problem: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(problem()) }
}

impl Linter<'_> {
    fn declare(&mut self, var: Var) -> Checked {
        require(self.seen.insert(var), || format!("`{}` is bound twice", var.name))
    }

    fn scoped(&mut self, vars: &[Var], inside: impl FnOnce(&mut Self) -> Checked) -> Checked {
        for &var in vars {
            self.declare(var)?;
            self.scope.insert(var, var.rep);
        }
        inside(self)?;
        for var in vars {
            self.scope.remove(var);
        }
        Ok(())
    }

    fn fields(&self, constructor: Name) -> Result<&[Rep], String> {
        require(self.types.lookup(constructor).is_some(), || format!("`{constructor}` is not declared"))?;
        Ok(self.types.fields(constructor))
    }

    fn atom(&self, atom: Atom) -> Result<Rep, String> {
        match atom {
            Atom::Var(var) => {
                let rep = *self.scope.get(&var).ok_or_else(|| format!("`{}` is not in scope", var.name))?;
                require(rep == var.rep, || {
                    format!("`{}` is {rep:?} but is used as {:?}", var.name, var.rep)
                })?;
            }
            Atom::Global(name) => {
                let exists = self.globals.is_none_or(|globals| globals.contains_key(&name));
                require(exists, || format!("`{name}` is not defined"))?;
            }
            Atom::Nullary(name) => fit(self.fields(name)?, &[], format_args!("fields of `{name}`"))?,
            Atom::Boxed(name, literal) => {
                fit(self.fields(name)?, &[literal.rep()], format_args!("fields of `{name}`"))?;
            }
            Atom::Literal(_) | Atom::Token => {}
        }
        Ok(atom.rep())
    }

    fn atoms(&self, atoms: &[Atom]) -> Result<Vec<Rep>, String> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    fn call(&self, function: Atom, arguments: &[Atom]) -> Checked {
        let given = self.atoms(arguments)?;
        let callable =
            matches!(function, Atom::Var(_) | Atom::Global(_) | Atom::Nullary(_) | Atom::Boxed(..));
        require(self.atom(function)?.is_pointer() && callable, || "a raw value is called".into())?;
        require(!given.is_empty(), || "a call has no arguments".into())?;
        if let Atom::Global(name) = function
            && let Some(Expr::Lambda(parameters, _)) = self.globals.map(|globals| &globals[&name].body)
        {
            let count = parameters.len().min(given.len());
            fit(&reps(&parameters[..count]), &given[..count], format_args!("arguments of `{name}`"))?;
        }
        Ok(())
    }

    fn binding(&mut self, binding: &Binding, context: Context) -> Checked {
        let is_value = match binding.rhs {
            Expr::Lambda(..) | Expr::Construct(..) => true,
            Expr::Atom(atom) => atom.rep() == Rep::Value,
            _ => false,
        };
        let Var { rep, name, .. } = binding.var;
        require(rep == Rep::Lazy || (rep == Rep::Value && is_value), || {
            format!("`let` binds `{name}` as {rep:?}")
        })?;
        self.expr(&binding.rhs, context.inner(Some(&[Rep::Value])))
    }

    fn joins(&mut self, joins: &[JoinPoint], recursive: bool, body: &Expr, context: Context) -> Checked {
        let bodies = |linter: &mut Self| {
            joins.iter().try_for_each(|join| linter.scoped(&join.parameters, |l| l.expr(&join.body, context)))
        };
        if !recursive {
            bodies(self)?;
        }
        for join in joins {
            self.declare(join.label)?;
            self.labels.insert(join.label, (context.frame, reps(&join.parameters)));
        }
        if recursive {
            bodies(self)?;
        }
        self.expr(body, context)?;
        for join in joins {
            self.labels.remove(&join.label);
        }
        Ok(())
    }

    fn case(&mut self, case: &Case, context: Context) -> Checked {
        let bound = reps(&case.binders);
        require(!bound.is_empty() && bound != [Rep::Lazy], || format!("a `case` binds {bound:?}"))?;
        self.expr(&case.scrutinee, context.inner(Some(&bound)))?;
        self.scoped(&case.binders, |linter| {
            let mut data_type = None;
            let mut matched = FxHashSet::default();
            for Alternative { pattern, body } in &case.alternatives {
                let key = match *pattern {
                    Pattern::Word(value) => {
                        fit(&[Rep::Word], &bound, "scrutinee of a literal pattern")?;
                        value
                    }
                    Pattern::Constructor(name, ref fields) => {
                        fit(&[Rep::Value], &bound, format_args!("scrutinee of `{name}`"))?;
                        fit(linter.fields(name)?, &reps(fields), format_args!("pattern `{name}`"))?;
                        let (owner, index) = linter.types.type_of(name);
                        require(*data_type.get_or_insert(owner.name) == owner.name, || {
                            format!("`{name}` is of another type than the alternatives before it")
                        })?;
                        index as i64
                    }
                };
                require(matched.insert(key), || "a `case` repeats an alternative".into())?;
                linter.scoped(pattern.fields(), |linter| linter.expr(body, context))?;
            }
            case.default.iter().try_for_each(|body| linter.expr(body, context))
        })
    }

    fn expr(&mut self, expr: &Expr, context: Context) -> Checked {
        let returns = |given: &[Rep]| context.results.map_or(Ok(()), |wanted| fit(wanted, given, "results"));
        match expr {
            Expr::Atom(atom) => returns(&[self.atom(*atom)?]),
            Expr::Call(function, arguments) => self.call(*function, arguments),
            Expr::Lambda(parameters, body) => {
                require(!parameters.is_empty(), || "a lambda has no parameters".into())?;
                returns(&[Rep::Value])?;
                self.scoped(parameters, |linter| linter.expr(body, context.inner(None)))
            }
            Expr::Construct(name, fields) => {
                fit(self.fields(*name)?, &self.atoms(fields)?, format_args!("fields of `{name}`"))?;
                returns(&[Rep::Value])
            }
            Expr::Primitive(primitive, operands) => {
                let signature = primitive.signature();
                fit(&signature.operands, &self.atoms(operands)?, format_args!("operands of {primitive:?}"))?;
                if signature.results.is_empty() { Ok(()) } else { returns(&signature.results) }
            }
            Expr::Foreign(foreign, operands) => {
                fit(
                    &foreign.parameters,
                    &self.atoms(operands)?,
                    format_args!("operands of {}", foreign.symbol),
                )?;
                returns(&foreign.results)
            }
            Expr::Results(results) => {
                require(results.len() > 1, || "an unboxed tuple has fewer than two results".into())?;
                returns(&self.atoms(results)?)
            }
            Expr::Let(binding, body) => {
                self.binding(binding, context)?;
                self.scoped(&[binding.var], |linter| linter.expr(body, context))
            }
            Expr::LetRec(bindings, body) => {
                let vars: Vec<_> = bindings.iter().map(|binding| binding.var).collect();
                self.scoped(&vars, |linter| {
                    bindings.iter().try_for_each(|binding| linter.binding(binding, context))?;
                    linter.expr(body, context)
                })
            }
            Expr::Case(case) => self.case(case, context),
            Expr::Join(join, body) => self.joins(std::slice::from_ref(join), false, body, context),
            Expr::JoinRec(joins, body) => self.joins(joins, true, body, context),
            Expr::Jump(label, arguments) => {
                let name = label.name;
                let (frame, wanted) =
                    self.labels.get(label).ok_or_else(|| format!("`{name}` is no label"))?;
                require(*frame == context.frame, || format!("the jump to `{name}` is not in tail position"))?;
                fit(wanted, &self.atoms(arguments)?, format_args!("arguments of `{name}`"))
            }
            Expr::Scc(scc, body) => match **scc {
                Scc::Save(stack) => {
                    fit(&[Rep::Word], &[stack.rep], "a saved stack")?;
                    self.scoped(&[stack], |linter| linter.expr(body, context))
                }
                Scc::Restore(stack) | Scc::Enter(stack) => {
                    fit(&[Rep::Word], &[self.atom(stack)?], "a saved stack")?;
                    self.expr(body, context)
                }
                Scc::Push { .. } | Scc::Once { .. } => self.expr(body, context),
            },
            Expr::Unreachable => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(body: &str, expected: &str) {
        let module = parse(&format!("def @f = {body}")).unwrap();
        let verdict = lint_definition(&module.definitions[0], &DataTypes::default());
        assert_eq!(verdict.map_or_else(|error| error.problem, |()| "ok".into()), expected);
    }

    #[test]
    fn a_loop_over_a_list_is_well_formed() {
        check(
            r"\ xs -> joinrec { go ys = case ys of z:value { %[] -> z ; %: a b -> jump go b } } in jump go xs",
            "ok",
        );
    }

    #[test]
    fn a_variable_ends_with_its_scope() {
        check(r"let f = \ x -> x in x", "`x` is not in scope");
    }

    #[test]
    fn a_jump_cannot_leave_a_thunk_or_a_scrutinee() {
        check("join j = %[] in let x = jump j in x", "the jump to `j` is not in tail position");
        check("join j = %[] in let! x:value = jump j in x", "the jump to `j` is not in tail position");
    }

    #[test]
    fn raw_words_and_values_do_not_mix() {
        check("%: 1 %[]", "fields of `:`: expected [Lazy, Lazy], found [Word, Value]");
        check("let x = prim +# 1 2 in x", "results: expected [Value], found [Word]");
    }

    #[test]
    fn a_thunk_is_not_evaluated() {
        check(r"\ f -> let x:value = f f in x", "`let` binds `x` as Value");
    }

    #[test]
    fn alternatives_are_of_one_type() {
        check(
            r"\ x -> case x of y:value { %[] -> y ; %() -> y }",
            "`()` is of another type than the alternatives before it",
        );
    }
}
