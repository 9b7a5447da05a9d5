//! Follows values forwards through the whole program: into fields, into the parameters of functions whose
//! calls are all known, and out of functions that have several results.

use hsc_core::{Atom, Binding, Case, Expr, Name, Pattern, Program, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::names::LIBRARY;
use crate::support::syntax::{for_each_use, is_product, parameters, saturated_functions};

/// What may be found in a place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Content {
    #[default]
    Nothing,
    /// A box around one raw number, made by this constructor.
    Number(Name),
    Evaluated,
    Anything,
}

impl Content {
    fn or(self, other: Content) -> Content {
        match (self, other) {
            (Content::Nothing, only) | (only, Content::Nothing) => only,
            _ if self == other => self,
            (Content::Anything, _) | (_, Content::Anything) => Content::Anything,
            _ => Content::Evaluated,
        }
    }

    fn evaluated(self) -> Content {
        if self == Content::Anything { Content::Evaluated } else { self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Field(Name, usize),
    Parameter(Name, usize),
    /// A parameter of a local function or join point, in the definition with this index.
    Local(usize, Var, usize),
    /// A variable that names one of several results.
    Named(usize, Var),
}

/// The places that are followed, and what each holds. Any other may hold anything.
pub(super) type Contents = FxHashMap<Place, Content>;

/// A function: a top-level one, or a local one in the definition with this index.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    Global(Name),
    Local(usize, Var),
}

/// One bit for each result that may be unevaluated. The highest stands for all from there on.
type Lazy = u64;

fn result_bit(position: usize) -> Lazy {
    1 << position.min(Lazy::BITS as usize - 1)
}

pub(super) fn analyse(program: &Program) -> Contents {
    let mut contents = places(program);
    let mut results = FxHashMap::default();
    let order = program.dependency_order().concat();
    loop {
        let mut has_changed = false;
        for name in order.iter().rev() {
            let Some((index, _, definition)) = program.definitions.get_full(name) else { continue };
            let (vars, arities) = Default::default();
            let (contents, results) = (&mut contents, &mut results);
            let mut flow = Flow { program, index, contents, results, vars, arities, has_changed };
            flow.function(&definition.body, Source::Global(*name), |position| {
                Place::Parameter(*name, position)
            });
            has_changed = flow.has_changed;
        }
        if !has_changed {
            return contents;
        }
    }
}

fn places(program: &Program) -> Contents {
    let mut escaping: FxHashSet<_> =
        program.roots.names().into_iter().chain(LIBRARY.rule_targets()).collect();
    let mut places = Vec::new();
    for (index, definition) in program.definitions.values().enumerate() {
        for_each_use(&definition.body, &mut |atom, arguments| {
            if let Atom::Global(name) = atom
                && arguments < parameters(&program.definitions[&name].body).len()
            {
                escaping.insert(name);
            }
        });
        let only_called = saturated_functions(&definition.body);
        let mut add =
            |name, count| places.extend((0..count).map(|position| Place::Local(index, name, position)));
        definition.body.for_each_node(&mut |node| {
            let (bindings, joins) = super::bound_by(node);
            joins.iter().for_each(|join| add(join.label, join.parameters.len()));
            for binding in bindings.iter().filter(|binding| only_called.contains(&binding.var)) {
                add(binding.var, parameters(&binding.rhs).len());
            }
        });
    }
    for definition in program.definitions.values().filter(|definition| !escaping.contains(&definition.name)) {
        places.extend(
            (0..parameters(&definition.body).len())
                .map(|position| Place::Parameter(definition.name, position)),
        );
    }
    for constructor in program.types.declared().iter().flat_map(|data_type| &data_type.constructors) {
        places.extend((0..constructor.fields.len()).map(|position| Place::Field(constructor.name, position)));
    }
    places.into_iter().map(|place| (place, Content::Nothing)).collect()
}

/// One traversal of one definition.
struct Flow<'a> {
    program: &'a Program,
    index: usize,
    contents: &'a mut Contents,
    results: &'a mut FxHashMap<Source, Lazy>,
    vars: FxHashMap<Var, Content>,
    /// Of the local functions.
    arities: FxHashMap<Var, usize>,
    has_changed: bool,
}

impl Flow<'_> {
    fn constructed(&self, constructor: Name) -> Content {
        let types = &self.program.types;
        match types.fields(constructor) {
            [Rep::Word | Rep::Double | Rep::Float] if is_product(types, constructor) => {
                Content::Number(constructor)
            }
            _ => Content::Evaluated,
        }
    }

    fn value(&self, rhs: &Expr) -> Content {
        match rhs {
            Expr::Construct(constructor, _) => self.constructed(*constructor),
            Expr::Lambda(..) => Content::Evaluated,
            _ => Content::Anything,
        }
    }

    fn atom(&self, atom: Atom) -> Content {
        let content = match atom {
            Atom::Var(var) => self.vars.get(&var).copied().unwrap_or(Content::Anything),
            Atom::Global(name) => self.value(&self.program.definitions[&name].body).or(Content::Evaluated),
            Atom::Boxed(constructor, _) => self.constructed(constructor),
            _ => Content::Anything,
        };
        if atom.rep() == Rep::Lazy { content } else { content.evaluated() }
    }

    fn store(&mut self, atoms: &[Atom], place: impl Fn(usize) -> Place) {
        for (position, &atom) in atoms.iter().enumerate() {
            let content = self.atom(atom);
            if let Some(held) = self.contents.get_mut(&place(position)) {
                self.has_changed |= std::mem::replace(held, held.or(content)) != *held;
            }
        }
    }

    fn load(&mut self, vars: &[Var], place: impl Fn(usize) -> Place) {
        for (position, &var) in vars.iter().enumerate() {
            self.vars.extend(self.contents.get(&place(position)).map(|&content| (var, content)));
        }
    }

    fn function(&mut self, rhs: &Expr, source: Source, place: impl Fn(usize) -> Place) {
        self.load(parameters(rhs), place);
        let Expr::Lambda(_, body) = rhs else {
            self.expr(rhs);
            return;
        };
        let lazy = self.expr(body);
        let held = self.results.entry(source).or_default();
        self.has_changed |= lazy & !*held != 0;
        *held |= lazy;
    }

    fn results_of_call(&self, callee: Atom, arguments: usize) -> Lazy {
        let source = match callee {
            Atom::Global(name) if parameters(&self.program.definitions[&name].body).len() == arguments => {
                Source::Global(name)
            }
            Atom::Var(var) if self.arities.get(&var) == Some(&arguments) => Source::Local(self.index, var),
            _ => return Lazy::MAX,
        };
        self.results.get(&source).copied().unwrap_or_default()
    }

    /// Gives those of the results of `expr` that may be unevaluated.
    fn expr(&mut self, expr: &Expr) -> Lazy {
        let index = self.index;
        match expr {
            Expr::Construct(name, fields) => {
                self.store(fields, |position| Place::Field(*name, position));
                Lazy::MAX
            }
            Expr::Call(callee, arguments) => {
                match *callee {
                    Atom::Global(name) => self.store(arguments, |position| Place::Parameter(name, position)),
                    Atom::Var(var) => self.store(arguments, |position| Place::Local(index, var, position)),
                    _ => {}
                }
                self.results_of_call(*callee, arguments.len())
            }
            Expr::Jump(label, arguments) => {
                self.store(arguments, |position| Place::Local(index, *label, position));
                0
            }
            Expr::Results(results) => {
                let lazy =
                    results.iter().enumerate().filter(|&(_, &atom)| self.atom(atom) == Content::Anything);
                lazy.fold(0, |bits, (position, _)| bits | result_bit(position))
            }
            Expr::Let(binding, body) => {
                self.vars.insert(binding.var, self.value(&binding.rhs));
                self.bindings(std::slice::from_ref(binding), body)
            }
            // The members of a cycle are not said to be evaluated, as they do not exist before it is closed.
            Expr::LetRec(bindings, body) => self.bindings(bindings, body),
            Expr::Join(_, body) | Expr::JoinRec(_, body) => {
                let mut lazy = self.expr(body);
                for join in super::bound_by(expr).1 {
                    self.load(&join.parameters, |position| Place::Local(index, join.label, position));
                    lazy |= self.expr(&join.body);
                }
                lazy
            }
            Expr::Case(case) => self.case(case),
            Expr::Scc(_, body) => self.expr(body),
            Expr::Unreachable => 0,
            _ => {
                expr.for_each_child(|child| _ = self.expr(child));
                Lazy::MAX
            }
        }
    }

    fn bindings(&mut self, bindings: &[Binding], body: &Expr) -> Lazy {
        let index = self.index;
        self.arities.extend(bindings.iter().map(|binding| (binding.var, parameters(&binding.rhs).len())));
        let lazy = self.expr(body);
        for Binding { var, rhs, .. } in bindings {
            self.function(rhs, Source::Local(index, *var), |position| Place::Local(index, *var, position));
        }
        lazy
    }

    fn case(&mut self, case: &Case) -> Lazy {
        let results = self.expr(&case.scrutinee);
        for (position, &binder) in case.binders.iter().enumerate().filter(|(_, var)| var.rep == Rep::Lazy) {
            let content =
                if results & result_bit(position) == 0 { Content::Evaluated } else { Content::Anything };
            self.vars.insert(binder, content);
            self.contents.insert(Place::Named(self.index, binder), content);
        }
        let mut subject = case.binders[0];
        if let Expr::Atom(atom) = case.scrutinee {
            self.vars.insert(subject, self.atom(atom));
            if let Atom::Var(var @ Var { rep: Rep::Value, .. }) = atom {
                subject = var;
            }
        }
        let outside = self.atom(subject.into());
        let mut lazy = 0;
        for alternative in &case.alternatives {
            if let Pattern::Constructor(name, fields) = &alternative.pattern {
                self.load(fields, |position| Place::Field(*name, position));
                self.vars.insert(subject, self.constructed(*name));
            }
            lazy |= self.expr(&alternative.body);
        }
        self.vars.insert(subject, outside);
        lazy | case.default.as_ref().map_or(0, |default| self.expr(default))
    }
}
