//! The state of the translation, and how names and types carry over to Core.

use hsc_ast::{Global, Name, Span, Ustr, ustr};
use hsc_core::{self as core, Alternative, Atom, Binding, Definition, Expr, JoinPoint, Rep, Var, VarSupply};
use hsc_types::typed::{self, Shape};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::block::Block;
use crate::marks::Marking;
use crate::{Options, known};

/// The atoms that hold one Haskell value: several for an unboxed tuple, otherwise one.
pub type Operand = Vec<Atom>;

pub struct Desugarer<'m> {
    pub module: &'m typed::Module,
    pub options: Options,
    pub definitions: Vec<Definition>,
    pub selectors: Vec<core::Selector>,
    /// The types of the rows that long lists have become.
    pub tables: Vec<core::DataType>,
    /// The names of the bindings that enclose the current expression, outermost first.
    pub path: Vec<Ustr>,
    /// The innermost expression that is written in the source, or else nowhere.
    pub span: Span,
    pub marking: Marking<'m>,
    supply: VarSupply,
    scope: FxHashMap<Name, Operand>,
    /// What each binding in `scope` hid, so that [`Desugarer::scoped`] can put it back.
    hidden: Vec<(Name, Option<Operand>)>,
    used_labels: FxHashSet<Var>,
    global_names: FxHashMap<Global, core::Name>,
}

impl<'m> Desugarer<'m> {
    pub fn new(module: &'m typed::Module, options: Options) -> Desugarer<'m> {
        Desugarer {
            module,
            options,
            definitions: Vec::new(),
            selectors: Vec::new(),
            tables: Vec::new(),
            path: Vec::new(),
            span: Span::default(),
            marking: Marking::default(),
            supply: VarSupply::default(),
            scope: FxHashMap::default(),
            hidden: Vec::new(),
            used_labels: FxHashSet::default(),
            global_names: FxHashMap::default(),
        }
    }

    /// Adds a finished definition. The next one numbers its variables afresh.
    pub fn define(&mut self, definition: Definition) {
        self.definitions.push(definition);
        self.supply = VarSupply::default();
        self.used_labels.clear();
    }

    pub fn name(&mut self, global: Global) -> core::Name {
        *self.global_names.entry(global).or_insert_with(|| core_name(global))
    }

    pub fn fresh(&mut self, name: &str, rep: Rep) -> Var {
        Var { is_dictionary: is_dictionary(name), ..self.supply.fresh(name, rep) }
    }

    pub fn fresh_all(&mut self, name: &str, reps: &[Rep]) -> Vec<Var> {
        reps.iter().map(|&rep| self.fresh(name, rep)).collect()
    }

    pub fn bind(&mut self, name: Name, operand: Operand) {
        self.hidden.push((name, self.scope.insert(name, operand)));
    }

    pub fn in_scope(&self, name: Name) -> Option<&Operand> {
        self.scope.get(&name)
    }

    pub fn lookup(&mut self, name: Name) -> Operand {
        self.marking.note_use(name);
        match (self.scope.get(&name), name) {
            (Some(operand), _) => operand.clone(),
            (None, Name::Global(global)) => vec![Atom::Global(self.name(global))],
            (None, _) => panic!("{name:?} is not in scope in {}", self.module.name),
        }
    }

    /// Forgets the names that `work` binds.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (depth, marked_scope) = (self.hidden.len(), self.marking.scope);
        let result = work(self);
        self.marking.scope = marked_scope;
        for (name, before) in self.hidden.drain(depth..).rev() {
            match before {
                Some(operand) => self.scope.insert(name, operand),
                None => self.scope.remove(&name),
            };
        }
        result
    }

    /// An expression that is preceded by the steps that `work` adds.
    pub fn block(&mut self, work: impl FnOnce(&mut Self, &mut Block) -> Expr) -> Expr {
        let mut block = Block::default();
        let body = work(self, &mut block);
        block.finish(body)
    }

    /// Names a lifted expression without evaluating it.
    pub fn suspend(&mut self, name: &str, expr: Expr, block: &mut Block) -> Atom {
        self.suspend_at(self.span, core::Name::default(), name, expr, block)
    }

    pub fn suspend_at(
        &mut self,
        span: Span,
        type_name: core::Name,
        name: &str,
        expr: Expr,
        block: &mut Block,
    ) -> Atom {
        if let Expr::Atom(atom) = expr {
            return atom;
        }
        let var = self.fresh(name, Rep::Lazy);
        block.bind(Binding { span: core_span(span), type_name, ..Binding::new(var, expr) });
        var.into()
    }

    /// Evaluates an expression and names its results.
    pub fn evaluate(&mut self, name: &str, expr: Expr, shape: &Shape, block: &mut Block) -> Operand {
        match expr {
            Expr::Atom(atom) if atom.rep() != Rep::Lazy => vec![atom],
            Expr::Results(atoms) => atoms,
            _ => {
                let results = self.fresh_all(name, &result_reps(shape));
                let operand = atoms(&results);
                block.evaluate(results, expr);
                operand
            }
        }
    }

    pub fn case(
        &mut self,
        scrutinee: Expr,
        rep: Rep,
        alternatives: Vec<Alternative>,
        default: Option<Expr>,
    ) -> Expr {
        Expr::case(scrutinee, vec![self.fresh("_", rep)], alternatives, default)
    }

    pub fn branch(&mut self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        let when = |name: &str, body| Alternative {
            pattern: core::Pattern::Constructor(name.into(), Vec::new()),
            body,
        };
        self.case(condition, Rep::Value, vec![when(known::FALSE, no), when(known::TRUE, yes)], None)
    }

    /// Says of an expression that it never returns, so that it fits a context of any representation.
    pub fn diverging(&mut self, expr: Expr) -> Expr {
        self.case(expr, Rep::Value, Vec::new(), None)
    }

    pub fn label(&mut self) -> Var {
        self.fresh("fail", Rep::Lazy)
    }

    pub fn jump(&mut self, label: Var) -> Expr {
        self.used_labels.insert(label);
        Expr::Jump(label, Vec::new())
    }

    pub fn is_used(&self, label: Var) -> bool {
        self.used_labels.contains(&label)
    }

    /// `first` may jump to the label that it is given, to go on with `fallback`.
    pub fn or_else(
        &mut self,
        first: impl FnOnce(&mut Self, Var) -> Expr,
        fallback: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let label = self.label();
        let first = first(self, label);
        if self.is_used(label) { join(label, fallback(self), first) } else { first }
    }

    /// Tries each choice in turn, and then `fail`. A choice that cannot be reached is not translated.
    pub fn first_of<T>(
        &mut self,
        choices: Vec<T>,
        fail: Var,
        mut attempt: impl FnMut(&mut Self, T, Var) -> Expr,
    ) -> Expr {
        let mut fallible = Vec::new();
        let mut choices = choices.into_iter();
        let last = loop {
            let Some(choice) = choices.next() else { break self.jump(fail) };
            let next = if choices.len() == 0 { fail } else { self.label() };
            let expr = attempt(self, choice, next);
            if next == fail || !self.is_used(next) {
                break expr;
            }
            fallible.push((next, expr));
        };
        fallible.into_iter().rfold(last, |rest, (label, expr)| join(label, rest, expr))
    }
}

/// What heap profiles by type call a thunk or function: `Int`, `[]`, or `->>Bool` for a function of two arguments.
impl Desugarer<'_> {
    /// The outermost constructor of a type, or nothing if that is a variable.
    pub fn type_name(&self, ty: typed::TypeId) -> core::Name {
        match self.module.shape(ty) {
            Shape::Lifted(Some(name)) if *name == hsc_ast::known::arrow() => "->*".into(),
            Shape::Lifted(Some(name)) => name.name,
            _ => core::Name::default(),
        }
    }

    /// The same for the type of an expression, as far as the expression tells it.
    pub fn type_name_of(&self, expr: &typed::Expr) -> core::Name {
        match expr {
            typed::Expr::App(_, _, ty) | typed::Expr::If(_, _, _, ty) => self.type_name(*ty),
            typed::Expr::Case(_, alternatives) => self.type_name(alternatives.result),
            typed::Expr::Function(function) => self.function_type_name(function),
            typed::Expr::List(_) | typed::Expr::Comprehension(..) => hsc_ast::known::list().name,
            typed::Expr::Literal(hsc_ast::Literal::String(_), _) => hsc_ast::known::list().name,
            typed::Expr::Let(_, inner)
            | typed::Expr::Scc(_, _, inner)
            | typed::Expr::At(_, inner)
            | typed::Expr::DictionaryLambda(_, inner) => self.type_name_of(inner),
            _ => core::Name::default(),
        }
    }

    /// The same for what a binding defines.
    pub fn type_name_of_binding(&self, binding: &typed::ValueBinding) -> core::Name {
        let told = self.type_name_of(&binding.value);
        if told.is_empty() { self.type_name(binding.binder.ty) } else { told }
    }

    fn function_type_name(&self, function: &typed::Match) -> core::Name {
        let result = self.type_name(function.result);
        if function.parameters.is_empty() {
            return result;
        }
        let result = if result.is_empty() { "*" } else { result.trim_start_matches('-') };
        format!("-{}{result}", ">".repeat(function.parameters.len())).into()
    }
}

fn join(label: Var, target: Expr, body: Expr) -> Expr {
    Expr::Join(Box::new(JoinPoint { label, parameters: Vec::new(), body: target }), Box::new(body))
}

pub fn core_name(global: Global) -> core::Name {
    ustr(&global.to_string())
}

pub fn core_span(Span { file, start, end }: Span) -> core::Span {
    core::Span {
        file,
        start_line: start.line,
        start_column: start.column,
        end_line: end.line,
        end_column: end.column.saturating_sub(1),
    }
}

pub fn global(name: &str) -> Atom {
    Atom::Global(name.into())
}

pub fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().map(|&var| var.into()).collect()
}

/// The expression that returns an operand.
pub fn returning(operand: Operand) -> Expr {
    if let [atom] = operand[..] { Expr::Atom(atom) } else { Expr::Results(operand) }
}

/// An operator can start with `$` too, but no letter can follow.
pub fn is_dictionary(name: &str) -> bool {
    known::DICTIONARY_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}

/// How many tokens go before the components of an unboxed tuple; see Note [Several results] in Core.
pub fn padding(components: usize) -> usize {
    usize::from(components < 2)
}

/// The representations of a parameter or lazy field.
pub fn reps(shape: &Shape) -> Vec<Rep> {
    vec![match shape {
        Shape::Lifted(_) => Rep::Lazy,
        Shape::Pointer => Rep::Value,
        Shape::Word => Rep::Word,
        Shape::Double => Rep::Double,
        Shape::Float => Rep::Float,
        Shape::Token => Rep::Token,
        Shape::Tuple(parts) => {
            return std::iter::repeat_n(Rep::Token, padding(parts.len()))
                .chain(parts.iter().flat_map(reps))
                .collect();
        }
    }]
}

/// The representations of a result or strict field.
pub fn result_reps(shape: &Shape) -> Vec<Rep> {
    if shape.is_lifted() { vec![Rep::Value] } else { reps(shape) }
}
