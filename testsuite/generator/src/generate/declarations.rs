//! Data types, classes, functions, and the probes that print what the functions return.

use super::typing::{FORCIBLE, NUMBER, PLAIN};
use super::{Constructor, Data, Generator};
use crate::program::Node;
use crate::types::{FUNCTION, LIST, PAIR, Scheme, Substitution, Type, Variable};

/// More parameters than there are registers for, and more fields than a match loads at once.
const MANY_PARAMETERS: usize = 12;
const MANY_FIELDS: usize = 34;
/// A program with larger functions also has more of them.
const NODES_PER_FUNCTION: usize = 10;

impl Generator {
    pub(super) fn module(&mut self, size: usize) -> Node {
        let mut declarations: Vec<Node> = (0..self.random.usize(0..3)).map(|_| self.data_type()).collect();
        if self.has("classes") {
            self.instances =
                vec![Type::int(), self.data.last().map_or(Type::bool(), |data| Type::named(&data.name))];
            declarations
                .extend((0..self.random.usize(1..3)).map(|_| self.class(size / 4)).collect::<Vec<_>>());
        }
        let mut probes = Vec::new();
        for _ in 0..self.random.usize(1..=(size / NODES_PER_FUNCTION).clamp(1, 5)) {
            let size = self.random.usize(size / 3..=size);
            let (declaration, function) = self.function(size);
            declarations.push(declaration);
            // The optimiser treats a function with one call differently from one with several.
            for _ in 0..self.random.usize(1..3) {
                probes.push(Node::new("\n  probe ?", [self.probe(&function)]).optional());
            }
            self.globals.push(function);
        }
        let declarations =
            declarations.into_iter().map(|each| Node::new("\n?\n", [each]).optional()).collect();
        let parts = [Node::sequence("", declarations), Node::sequence("", probes)];
        Node::new("?\nrun :: IO ()\nrun = do?\n  pure ()", parts)
    }

    fn data_type(&mut self) -> Node {
        let name = self.fresh('T');
        let is_newtype = self.chance(15);
        let count = if is_newtype { 1 } else { self.pick(&[1, 1, 2, 2, 3, 4, 6]) };
        let (mut constructors, mut texts, mut names) = (Vec::new(), Vec::new(), vec![name.clone()]);
        let own = Type::named(&name);
        let mut selectors = Vec::new();
        for index in 0..count {
            let width = if is_newtype { 1 } else { self.pick(&[0, 1, 1, 2, 2, 3, 4]) };
            let fields: Vec<Type> = if !is_newtype && self.chance(1) {
                vec![Type::int(); MANY_FIELDS]
            } else {
                let field = |_| if index > 0 && self.chance(30) { own.clone() } else { self.any_type(1) };
                (0..width).map(field).collect()
            };
            let is_record = count == 1 && !fields.is_empty() && self.chance(50);
            let mut parts = Vec::new();
            for field in &fields {
                let bang = if !is_newtype && self.may_force(field) && self.chance(35) { "!" } else { "" };
                let label = if is_record {
                    format!("{} :: ", self.selector(&own, field, &mut selectors))
                } else {
                    String::new()
                };
                parts.push(format!("{label}{bang}{field}"));
            }
            let constructor = self.fresh('K');
            texts.push(if is_record {
                format!("{constructor} {{ {} }}", parts.join(", "))
            } else {
                format!("{constructor} {}", parts.join(" "))
            });
            names.push(constructor.clone());
            constructors.push(Constructor { name: constructor, hidden: None, fields });
        }
        let all_in =
            |class| constructors.iter().flat_map(|each| &each.fields).all(|field| self.is_in(class, field));
        let is_forcible = !is_newtype || all_in(FORCIBLE);
        let is_plain = all_in(PLAIN) && self.chance(30);
        let keyword = if is_newtype { "newtype" } else { "data" };
        let deriving = if is_plain { " deriving (Eq, Ord, Show)" } else { "" };
        let text = format!("{keyword} {name} = {}{deriving}", texts.join(" | "));
        self.data.push(Data { name, constructors, is_plain, is_forcible });
        Node::text(text).binding(names).binding(selectors)
    }

    /// Names a field, and offers its selection and update to later code.
    fn selector(&mut self, record: &Type, field: &Type, names: &mut Vec<String>) -> String {
        let name = self.fresh('s');
        let (record, field) = (record.clone(), field.clone());
        let update = format!("(\\new old -> old {{ {name} = new }})");
        self.globals
            .push(Scheme::monomorphic(update, Type::function(&[field.clone(), record.clone()], &record)));
        self.globals.push(Scheme::monomorphic(&name, Type::function(&[record], &field)));
        names.push(name.clone());
        name
    }

    /// A class, its instances, and a type that hides any of them.
    fn class(&mut self, size: usize) -> Node {
        let (class, variable) = (self.fresh('C'), Variable { name: self.fresh('t'), class: None });
        let own = Type::named(&variable.name);
        let context = self.classes.last().map(|parent| format!("{parent} {own} => ")).unwrap_or_default();
        let member = Variable { class: Some(class.clone()), ..variable };
        let mut methods = Vec::new();
        for _ in 0..self.random.usize(1..3) {
            let result = if self.chance(40) { own.clone() } else { self.any_type(0) };
            let mut parameters = vec![own.clone()];
            parameters.extend(self.chance(50).then(|| self.any_type(0)));
            let ty = Type::function(&parameters, &result);
            methods.push(Scheme { text: self.fresh('m'), variables: vec![member.clone()], ty });
        }
        let signatures: String =
            methods.iter().map(|method| format!("\n  {} :: {}", method.text, method.ty)).collect();
        self.classes.push(class.clone());

        let mut instances = Vec::new();
        for ty in self.instances.clone() {
            let bodies = methods.iter().map(|method| self.method(method, &ty, size)).collect();
            instances
                .push(Node::new(format!("instance {class} {ty} where?"), [Node::sequence("\n  ", bodies)]));
        }
        instances.push(self.list_instance(&member, &methods, size));

        let (name, constructor) = (self.fresh('T'), self.fresh('K'));
        let hiding = format!("data {name} = forall {own}. {class} {own} => {constructor} {own}");
        let template = format!("class {context}{class} {own} where{signatures}?\n{hiding}");
        let mut names = vec![class, member.name.clone(), name.clone(), constructor.clone()];
        names.extend(methods.iter().map(|method| method.text.clone()));
        let constructors = vec![Constructor { name: constructor, hidden: Some(member), fields: vec![own] }];
        self.data.push(Data { name, constructors, is_plain: false, is_forcible: true });
        self.globals.extend(methods);
        Node::new(template, [Node::sequence("\n", instances)]).binding(names)
    }

    fn method(&mut self, method: &Scheme, instance: &Type, size: usize) -> Node {
        let ty = at_type(method, instance);
        Node::new(format!("{} = ?", method.text), [self.expression(&ty, size + 2)])
    }

    /// Its methods call the class's own only on an element, so they end.
    fn list_instance(&mut self, member: &Variable, methods: &[Scheme], size: usize) -> Node {
        let element = Type::named(&member.name);
        let list = Type::new(LIST, [element.clone()]);
        let mut clauses = Vec::new();
        for method in methods {
            let rest = at_type(method, &list).arguments.swap_remove(1);
            let empty = if rest.mentions(&member.name) { "const []".into() } else { self.simplest(&rest) };
            let empty = if rest == list { "[]".into() } else { empty };
            clauses.push(Node::text(format!("{} [] = {empty}", method.text)));
            clauses.push(self.scoped(|this| {
                this.rigid.push(member.clone());
                let (head, tail) = (this.bind(&element), this.bind(&list));
                for each in methods {
                    this.add_local(Scheme::monomorphic(
                        format!("({} {head})", each.text),
                        each.ty.arguments[1].clone(),
                    ));
                }
                let template = format!("{} ({head} : {tail}) = ?", method.text);
                Node::new(template, [this.expression(&rest, size + 2)]).binding([head, tail])
            }));
        }
        let class = member.class.as_deref().unwrap_or_default();
        Node::new(
            format!("instance {class} {element} => {class} {list} where?"),
            [Node::sequence("\n  ", clauses)],
        )
    }

    /// A function or a constant, and how to call it.
    fn function(&mut self, size: usize) -> (Node, Scheme) {
        let name = self.fresh('f');
        let variable = self.chance(if self.has("classes") { 60 } else { 25 }).then(|| self.type_variable());
        let is_recursive = self.chance(35);
        let (clause, scheme) = self.scoped(|this| {
            this.rigid.extend(variable.clone());
            let mut parameters: Vec<Type> = variable.iter().map(|each| Type::named(&each.name)).collect();
            let count = if this.chance(4) { MANY_PARAMETERS } else { this.random.usize(0..4) };
            parameters.extend((0..count).map(|_| this.any_type(1)).collect::<Vec<_>>());
            let result = this.any_type(2);
            let variables = variable.iter().cloned().collect();
            let scheme = Scheme { text: name.clone(), variables, ty: Type::function(&parameters, &result) };
            if is_recursive {
                return (this.recursive_clause(&scheme, &parameters, &result, size, false), scheme);
            }
            let parameters = Node::sequence(" ", parameters.iter().map(|ty| this.parameter(ty)).collect());
            (Node::new("? = ?", [parameters, this.expression(&result, size)]), scheme)
        });
        let context = match &variable {
            Some(Variable { name, class: Some(class) }) => format!("forall {name}. {class} {name} => "),
            Some(Variable { name, class: None }) => format!("forall {name}. "),
            None => String::new(),
        };
        let pragma = match self.pick(&["", "", "NOINLINE", "INLINE"]) {
            "" => Node::default(),
            pragma => Node::text(format!("{{-# {pragma} {name} #-}}\n")).optional(),
        };
        let ty = if is_recursive { Type::function(&[Type::int()], &scheme.ty) } else { scheme.ty.clone() };
        let declaration = Node::new(format!("?{name} :: {context}{ty}\n{name} ?"), [pragma, clause]);
        let text = if is_recursive { format!("({name} . few)") } else { name.clone() };
        (declaration.binding([name]).binding(variable.map(|each| each.name)), Scheme { text, ty, ..scheme })
    }

    fn type_variable(&mut self) -> Variable {
        let mut classes = vec![None, Some(NUMBER.into()), Some(PLAIN.into())];
        classes.extend(self.classes.iter().flat_map(|class| std::iter::repeat_n(Some(class.clone()), 3)));
        Variable { name: self.fresh('t'), class: self.pick(&classes) }
    }

    /// An action that calls a function and prints its result.
    fn probe(&mut self, function: &Scheme) -> Node {
        let instance = self.useful_type(function.variables.first().and_then(|each| each.class.as_deref()));
        let ty = at_type(function, &instance);
        let callee = self.typed(Node::text(format!("({} :: {ty})", function.text)), &ty);
        self.observation(callee, &ty)
    }

    fn observation(&mut self, value: Node, ty: &Type) -> Node {
        let node = match ty.parts() {
            _ if self.is_in(PLAIN, ty) => Node::new("(observe ?)", [value]),
            ("Double", _) => Node::new("(observe (quantise ?))", [value]),
            (FUNCTION, [parameter, result]) => {
                let size = self.random.usize(0..5);
                let call = Node::new("(? ?)", [value, self.expression(parameter, size)]);
                return self.observation(self.typed(call, result), result);
            }
            ("IO", [result]) => Node::new("(? >>= ?)", [value, self.observer(result)]),
            ("Counter", [result]) => Node::new(
                "(case runState ? 3 of { (a, s) -> observe s >> ? a })",
                [value, self.observer(result)],
            ),
            (PAIR, [first, second]) => Node::new(
                "(case ? of { (a, b) -> ? a >> ? b })",
                [value, self.observer(first), self.observer(second)],
            ),
            (LIST, [element]) => Node::new("(mapM_ ? (take 9 ?))", [self.observer(element), value]),
            ("Maybe", [element]) => Node::new("(mapM_ ? ?)", [self.observer(element), value]),
            _ => {
                let digest = self.case_of(value, ty, &Type::int(), 12);
                Node::new("(observe ?)", [self.typed(digest, &Type::int())])
            }
        };
        self.typed(node, &Type::new("IO", [Type::named("()")]))
    }

    fn observer(&mut self, ty: &Type) -> Node {
        self.scoped(|this| {
            let name = this.bind(ty);
            let action = this.observation(Node::text(&name), ty);
            Node::new(format!("(\\({name} :: {ty}) -> ?)"), [action]).binding([name])
        })
    }
}

/// The type of a scheme with at most one variable, where that is `instance`.
fn at_type(scheme: &Scheme, instance: &Type) -> Type {
    let types: Substitution =
        scheme.variables.iter().map(|each| (each.name.clone(), instance.clone())).collect();
    scheme.ty.substitute(&types)
}
