//! Expressions of a given type.

use super::Generator;
use crate::program::Node;
use crate::types::{FUNCTION, LIST, Scheme, Substitution, Type};
use crate::vocabulary::MONADS;

#[derive(Clone, Copy)]
enum Form {
    Local,
    Global,
    Library,
    Construction,
    Lambda,
    Let,
    If,
    Case,
    Loop,
    Do,
}

/// A way to get a value of the wanted type by calling the scheme at `index`.
struct Call {
    index: usize,
    arity: usize,
    types: Substitution,
}

impl Generator {
    /// An expression of about `size` nodes, which needs no brackets around it.
    pub(super) fn expression(&mut self, goal: &Type, size: usize) -> Node {
        let node = if size > 1 { self.compound(goal, size - 1) } else { None };
        let node = node.unwrap_or_else(|| self.leaf(goal));
        self.typed(node, goal)
    }

    fn compound(&mut self, goal: &Type, size: usize) -> Option<Node> {
        let when = |is_possible, weight| if is_possible { weight } else { 0 };
        let is_monadic = MONADS.contains(&&*goal.head);
        let forms = vec![
            (18, Form::Local),
            (14, Form::Global),
            (36, Form::Library),
            (when(!self.constructors(goal).is_empty() && goal.head != "Bool", 25), Form::Construction),
            (when(goal.head == FUNCTION, 200), Form::Lambda),
            (when(size > 3, 14), Form::Let),
            (when(size > 3, 6), Form::If),
            (when(size > 3, 14), Form::Case),
            (when(size > 7, 8), Form::Loop),
            (when(is_monadic && size > 3, if goal.head == "IO" { 50 } else { 12 }), Form::Do),
        ];
        (0..5).find_map(|_| match self.pick_weighted(forms.clone())? {
            Form::Local => self.call_local(goal, size, |arity| arity > 0),
            Form::Global => self.call_one_of(&self.globals.clone(), goal, size),
            Form::Library => {
                let call = self.pick_weighted(self.calls(self.vocabulary.iter(), goal))?;
                Some(self.apply(&self.vocabulary[call.index].clone(), call, goal, size))
            }
            Form::Construction => Some(self.construction(goal, size)),
            Form::Lambda => Some(self.lambda(goal, size)),
            Form::Let => Some(self.let_in(goal, size)),
            Form::If => {
                let parts = self.expressions(&[Type::bool(), goal.clone(), goal.clone()], size + 1);
                Some(Node::new("(if ? then ? else ?)", parts))
            }
            Form::Case => Some(self.case(goal, size)),
            Form::Loop => Some(self.local_loop(goal, size)),
            Form::Do => Some(self.do_block(goal, size)),
        })
    }

    fn leaf(&mut self, goal: &Type) -> Node {
        if self.has("bottoms") && self.chance(3) {
            return Node::text(self.bottom(goal));
        }
        if self.chance(85)
            && let Some(variable) = self.call_local(goal, 0, |arity| arity == 0)
        {
            return variable;
        }
        match (self.constant(goal), goal.parts()) {
            (Some(constant), _) => Node::text(constant),
            (_, (FUNCTION, _)) => self.lambda(goal, 1),
            (_, ("IO" | "Counter", [result])) => {
                Node::new(format!("(pure ? :: {goal})"), [self.expression(result, 0)])
            }
            _ if self.constructors(goal).is_empty() => Node::text(self.simplest(goal)),
            _ => self.construction(goal, 0),
        }
    }

    /// Expressions that share `size` at random, with more of it for functions.
    pub(super) fn expressions(&mut self, types: &[Type], size: usize) -> Vec<Node> {
        let weight = |ty: &Type| self.random.usize(1..8) * if ty.head == FUNCTION { 2 } else { 1 };
        let weights: Vec<usize> = types.iter().map(weight).collect();
        let total: usize = weights.iter().sum();
        types
            .iter()
            .zip(weights)
            .map(|(ty, weight)| self.expression(ty, (size * weight).div_ceil(total)))
            .collect()
    }

    /// The ways to call any of `schemes`, with weights. A function that can return anything would crowd out the rest.
    fn calls<'a>(&self, schemes: impl Iterator<Item = &'a Scheme>, goal: &Type) -> Vec<(usize, Call)> {
        let mut calls = Vec::new();
        for (index, scheme) in schemes.enumerate() {
            for (parameters, result) in scheme.ty.applications() {
                let mut types = Substitution::new();
                let is_allowed = |types: &Substitution| {
                    scheme.variables.iter().all(|variable| {
                        match (&variable.class, types.get(&variable.name)) {
                            (Some(class), Some(ty)) => self.is_in(class, ty),
                            _ => true,
                        }
                    })
                };
                if scheme.matches(result, goal, &mut types) && is_allowed(&types) {
                    let is_free =
                        scheme.variables.iter().any(|each| each.name == result.head && each.class.is_none());
                    calls.push((if is_free { 1 } else { 3 }, Call { index, arity: parameters.len(), types }));
                }
            }
        }
        calls
    }

    /// Favours the variables that have been used least.
    fn call_local(&mut self, goal: &Type, size: usize, allows: fn(usize) -> bool) -> Option<Node> {
        let calls = self.calls(self.locals.iter().map(|local| &local.scheme), goal).into_iter();
        let weigh = |(_, call): (usize, Call)| (1 + 12 / (1 + 3 * self.locals[call.index].uses), call);
        let call = self.pick_weighted(calls.filter(|(_, call)| allows(call.arity)).map(weigh).collect())?;
        self.locals[call.index].uses += 1;
        Some(self.apply(&self.locals[call.index].scheme.clone(), call, goal, size))
    }

    pub(super) fn call_one_of(&mut self, schemes: &[Scheme], goal: &Type, size: usize) -> Option<Node> {
        let call = self.pick_weighted(self.calls(schemes.iter(), goal))?;
        Some(self.apply(&schemes[call.index], call, goal, size))
    }

    fn apply(
        &mut self,
        scheme: &Scheme,
        Call { arity, mut types, .. }: Call,
        goal: &Type,
        size: usize,
    ) -> Node {
        for variable in &scheme.variables {
            types.entry(variable.name.clone()).or_insert_with(|| self.useful_type(variable.class.as_deref()));
        }
        let parameters = scheme.ty.applications().swap_remove(arity).0;
        let arguments: Vec<Type> = parameters.iter().map(|parameter| parameter.substitute(&types)).collect();
        let arguments = Node::sequence(" ", self.expressions(&arguments, size));
        // The vocabulary states types that are narrower than Haskell's, so only the program's own are evident.
        let is_evident =
            scheme.variables.is_empty() && scheme.text.ends_with(|last: char| last.is_ascii_digit());
        match (is_evident, arity) {
            (true, 0) => Node::text(&scheme.text),
            (true, _) => Node::new(format!("({}?)", scheme.text), [arguments]),
            (false, _) => Node::new(format!("({}? :: {goal})", scheme.text), [arguments]),
        }
    }

    fn construction(&mut self, goal: &Type, size: usize) -> Node {
        if let (LIST, [element]) = goal.parts()
            && self.chance(60)
        {
            let count = self.random.usize(0..4);
            let first = self.expression(element, size / (count + 1));
            let rest = (0..count)
                .map(|_| Node::new(", ?", [self.expression(element, size / (count + 1))]).optional());
            return Node::new("[??]", [first, Node::sequence("", rest.collect())]);
        }
        let mut constructors = self.constructors(goal);
        if size == 0 {
            constructors.retain(|each| !each.fields.iter().any(|field| field.mentions(&goal.head)));
        }
        let Some(constructor) = self.random.choice(constructors) else {
            return Node::text(self.simplest(goal));
        };
        let ty = Type::function(&constructor.fields, goal);
        let scheme =
            Scheme { text: constructor.name, variables: constructor.hidden.into_iter().collect(), ty };
        self.apply(
            &scheme,
            Call { index: 0, arity: constructor.fields.len(), types: Substitution::new() },
            goal,
            size,
        )
    }

    fn lambda(&mut self, goal: &Type, size: usize) -> Node {
        let mut shapes = goal.applications();
        // Work between two lambdas is what arity raising must not repeat or lose.
        let arity = if self.chance(75) { shapes.len() - 1 } else { self.random.usize(1..shapes.len()) };
        let (parameters, result) = shapes.swap_remove(arity);
        self.scoped(|this| {
            let parameters = parameters.iter().map(|ty| this.parameter(ty)).collect();
            Node::new("(\\? -> ?)", [Node::sequence(" ", parameters), this.expression(result, size.max(1))])
        })
    }

    fn let_in(&mut self, goal: &Type, size: usize) -> Node {
        let mut ty = if self.chance(40) { goal.clone() } else { self.useful_type(None) };
        if self.chance(30) {
            ty = Type::function(&[self.useful_type(None)], &ty);
        }
        let share = size * self.random.usize(3..6) / 10;
        let value = self.expression(&ty, share + 1);
        self.scoped(|this| {
            let pattern = if this.chance(40) { this.pattern(&ty, 1, true) } else { this.let_variable(&ty) };
            Node::new("(let { ? = ? } in ?)", [pattern, value, this.expression(goal, size - share)])
        })
    }

    fn let_variable(&mut self, ty: &Type) -> Node {
        let bang = if self.may_force(ty) && self.chance(20) { "!" } else { "" };
        let name = self.bind(ty);
        Node::text(format!("{bang}{name}")).binding([name])
    }

    fn do_block(&mut self, goal: &Type, size: usize) -> Node {
        let count = self.random.usize(1..4);
        let size = size.div_ceil(count + 1);
        self.scoped(|this| {
            let mut statements = Vec::new();
            for _ in 0..count {
                let result = if this.chance(30) { Type::named("()") } else { this.useful_type(None) };
                let action = this.expression(&Type::new(&goal.head, [result.clone()]), size + 1);
                statements.push(Node::new("? <- ?; ", [this.parameter(&result), action]).optional());
            }
            Node::new("(do { ?? })", [Node::sequence("", statements), this.expression(goal, size)])
        })
    }

    fn local_loop(&mut self, goal: &Type, size: usize) -> Node {
        let name = self.fresh('g');
        let mut parameters = vec![goal.clone(); self.random.usize(0..2)];
        parameters.extend((0..self.random.usize(0..3)).map(|_| self.useful_type(None)).collect::<Vec<_>>());
        let scheme = Scheme::monomorphic(&name, Type::function(&parameters, goal));
        // With one call in each step and data that cannot grow, many steps are cheap.
        let is_fixed = |ty: &Type| ["Int", "Bool", "Word", "Double"].contains(&&*ty.head);
        let is_long = parameters.iter().chain([goal]).all(is_fixed) && self.chance(40);
        let clause = self.recursive_clause(&scheme, &parameters, goal, size * 3 / 4, is_long);
        let steps = self.expression(&Type::int(), 1);
        let arguments = Node::sequence(" ", self.expressions(&parameters, size / 4));
        let fuel = if is_long { "(? `mod` 200)" } else { "(few ?)" };
        let ty = Type::function(&[Type::int()], &scheme.ty);
        let template = format!("(let {{ {name} :: {ty}; {name} ? }} in {name} {fuel}?)");
        Node::new(template, [clause, steps, arguments]).binding([name])
    }

    /// What follows the name of a function that counts down from an extra first parameter.
    pub(super) fn recursive_clause(
        &mut self,
        function: &Scheme,
        parameters: &[Type],
        result: &Type,
        size: usize,
        calls_once: bool,
    ) -> Node {
        self.scoped(|this| {
            let count = this.bind(&Type::int());
            let parameters = Node::sequence(" ", parameters.iter().map(|ty| this.parameter(ty)).collect());
            let base = this.expression(result, size / 4);
            let again = [Scheme { text: format!("({} ({count} - 1))", function.text), ..function.clone() }];
            let is_tail_call = this.chance(40);
            let call = this.call_one_of(&again, result, size / if is_tail_call { 1 } else { 3 });
            let call = this.typed(call.expect("a function returns its own result"), result);
            let step = if is_tail_call {
                call
            } else {
                if !calls_once {
                    this.locals.push(super::Local { scheme: again[0].clone(), uses: 1 });
                }
                let rest = this.let_variable(result);
                let step =
                    Node::new("(let { ? = ? } in ?)", [rest, call, this.expression(result, size / 2 + 2)]);
                this.typed(step, result)
            };
            Node::new(format!("{count}? | {count} <= 0 = ? | otherwise = ?"), [parameters, base, step])
                .binding([count])
        })
    }
}
