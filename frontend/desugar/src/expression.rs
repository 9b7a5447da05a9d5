//! Expressions, and applications above all.

use hsc_ast::{Name, Span};
use hsc_core::{Atom, Expr, Inline, Literal, Rep};
use hsc_types::typed::{self, MatchContext, Shape, TypeId};

use crate::block::Block;
use crate::declaration::dictionary_constructor;
use crate::desugarer::{Desugarer, Operand, global, is_dictionary, padding, returning};
use crate::{constructor, known, literal};

/// An expression with the shape of its type.
pub type Argument<'m> = (&'m typed::Expr, &'m Shape);

pub const LIFTED: &Shape = &Shape::Lifted(None);

/// A lifted expression, with what its `let` is to say of it.
pub struct Unnamed {
    pub hint: &'static str,
    pub span: hsc_ast::Span,
    pub type_name: hsc_core::Name,
    pub value: Expr,
}

impl<'m> Desugarer<'m> {
    pub fn expr(&mut self, expr: &'m typed::Expr) -> Expr {
        match expr {
            typed::Expr::Var(..) | typed::Expr::Con(_) => self.application(expr, Vec::new()),
            typed::Expr::App(function, arguments, _) => {
                let arguments = self.arguments(arguments).collect();
                self.application(function, arguments)
            }
            typed::Expr::Literal(value, ty) => self.constant(&literal::constant(value, *ty)),
            typed::Expr::Function(lambda)
                if matches!(lambda.context, MatchContext::Lambda | MatchContext::LambdaCase) =>
            {
                self.within("\\".into(), lambda.span, Inline::Default, |this| this.function(lambda))
            }
            typed::Expr::Function(function) => self.function(function),
            typed::Expr::DictionaryLambda(dictionaries, body) => self.scoped(|this| {
                let mut parameters = Vec::new();
                for dictionary in dictionaries {
                    // A call stack is passed in the same way, but is nothing to specialise on.
                    let is_dictionary = is_dictionary(&dictionary.name);
                    let parameter =
                        hsc_core::Var { is_dictionary, ..this.fresh(&dictionary.name, Rep::Lazy) };
                    this.bind(Name::Local(*dictionary), vec![parameter.into()]);
                    parameters.push(parameter);
                }
                match this.expr(body) {
                    Expr::Lambda(more, body) => Expr::Lambda([parameters, more].concat(), body),
                    body => Expr::lambda(parameters, body),
                }
            }),
            typed::Expr::Case(scrutinee, alternatives) => self.case_of(scrutinee, alternatives),
            typed::Expr::If(condition, yes, no, _) => {
                let (condition, yes, no) =
                    (self.expr(condition), self.alternative(yes), self.alternative(no));
                self.branch(condition, yes, no)
            }
            typed::Expr::Let(groups, body) => self.with_groups(groups, |this| this.expr(body)),
            typed::Expr::UnboxedTuple(components) => self.block(|this, block| {
                let mut results = vec![Atom::Token; padding(components.len())];
                for component in this.arguments(components) {
                    results.extend(this.operand(component, block));
                }
                returning(results)
            }),
            typed::Expr::List(elements) => self.list(elements),
            typed::Expr::Comprehension(element, qualifiers) => self.comprehension(element, qualifiers),
            typed::Expr::Scc(_, _, body) if self.options.ignore_scc => self.expr(body),
            typed::Expr::Scc(label, span, body) => {
                let body = self.expr(body);
                self.scc(*label, *span, body)
            }
            typed::Expr::Fail(function, message) => {
                let function = Atom::Global(self.name(*function));
                self.failure(function, message)
            }
            typed::Expr::Dictionary(class, fields) => self.block(|this, block| {
                let fields = fields.iter().map(|field| this.atom(field, block)).collect();
                constructor::construct(dictionary_constructor(*class), fields)
            }),
            typed::Expr::Solved(id) => self.expr(self.module.solution(*id)),
            typed::Expr::At(span, inner) => {
                let outer = std::mem::replace(&mut self.span, *span);
                let translated = self.marked(expr, *span, inner, false);
                self.span = outer;
                translated
            }
        }
    }

    fn arguments(&self, arguments: &'m [typed::Typed]) -> impl Iterator<Item = Argument<'m>> + use<'m> {
        let module = self.module;
        arguments.iter().map(move |argument| (&argument.expr, module.shape(argument.ty)))
    }

    /// Names a lifted expression without evaluating it.
    pub fn atom(&mut self, expr: &'m typed::Expr, block: &mut Block) -> Atom {
        let unnamed = self.unnamed(expr);
        self.name_lazily(unnamed, block)
    }

    pub fn unnamed(&mut self, expr: &'m typed::Expr) -> Unnamed {
        let hint = if self.makes_dictionary(expr) { "$d" } else { "a" };
        let span = if let typed::Expr::At(span, _) = expr { *span } else { self.span };
        Unnamed { hint, span, type_name: self.type_name_of(expr), value: self.expr(expr) }
    }

    pub fn name_lazily(
        &mut self,
        Unnamed { hint, span, type_name, value }: Unnamed,
        block: &mut Block,
    ) -> Atom {
        self.suspend_at(span, type_name, hint, value, block)
    }

    /// Names an argument. One that is unlifted cannot wait, so it is evaluated.
    pub fn operand(&mut self, (expr, shape): Argument<'m>, block: &mut Block) -> Operand {
        if shape.is_lifted() { vec![self.atom(expr, block)] } else { self.evaluated((expr, shape), block) }
    }

    pub fn evaluated(&mut self, (expr, shape): Argument<'m>, block: &mut Block) -> Operand {
        let expr = self.expr(expr);
        self.evaluate("a", expr, shape, block)
    }

    /// Names the subject of a match.
    pub fn subject(
        &mut self,
        expr: &'m typed::Expr,
        ty: TypeId,
        is_needed: bool,
        block: &mut Block,
    ) -> Operand {
        let argument = (expr, self.module.shape(ty));
        if is_needed { self.evaluated(argument, block) } else { self.operand(argument, block) }
    }

    fn makes_dictionary(&self, expr: &typed::Expr) -> bool {
        match expr {
            typed::Expr::Dictionary(..) => true,
            typed::Expr::Var(name, _) => is_dictionary(&name.text()),
            typed::Expr::App(function, ..) => self.makes_dictionary(function),
            typed::Expr::Solved(id) => self.makes_dictionary(self.module.solution(*id)),
            _ => false,
        }
    }

    /// Whether a guard is `otherwise` or `True`.
    pub fn is_true(&mut self, expr: &typed::Expr) -> bool {
        match expr.bare() {
            typed::Expr::Var(Name::Global(name), _) => self.name(*name) == known::OTHERWISE,
            typed::Expr::Con(constructor) => self.name(constructor.get().name) == known::TRUE,
            _ => false,
        }
    }

    fn application(&mut self, function: &'m typed::Expr, mut arguments: Vec<Argument<'m>>) -> Expr {
        let function = function.bare();
        match function {
            typed::Expr::App(inner, earlier, _) => {
                arguments.splice(0..0, self.arguments(earlier));
                return self.application(inner, arguments);
            }
            typed::Expr::Solved(id) => return self.application(self.module.solution(*id), arguments),
            typed::Expr::Con(constructor) if constructor.data.is_newtype && !arguments.is_empty() => {
                return self.apply_first(arguments);
            }
            typed::Expr::Con(constructor) => return self.construction(constructor, &arguments),
            typed::Expr::Var(Name::Global(name), span) => {
                if let Some(expr) = self.special_global(*name, *span, &arguments) {
                    return expr;
                }
            }
            _ => {}
        }
        self.block(|this, block| {
            let function = match function {
                typed::Expr::Var(name, _) => returning(this.lookup(*name)),
                _ => this.expr(function),
            };
            this.call(function, &arguments, block)
        })
    }

    /// Applies the first argument to the others.
    fn apply_first(&mut self, mut arguments: Vec<Argument<'m>>) -> Expr {
        let (function, _) = arguments.remove(0);
        if arguments.is_empty() { self.expr(function) } else { self.application(function, arguments) }
    }

    fn call(&mut self, function: Expr, arguments: &[Argument<'m>], block: &mut Block) -> Expr {
        if arguments.is_empty() {
            return function;
        }
        let function = self.suspend("f", function, block);
        let operands: Vec<Atom> =
            arguments.iter().flat_map(|&argument| self.operand(argument, block)).collect();
        match (function, &operands[..]) {
            (Atom::Global(name), [_num, _integral, _base, Atom::Boxed(_, Literal::Word(2..=5))])
                if name == known::POWER =>
            {
                Expr::Call(global(known::POWER_BY_LITERAL), operands)
            }
            _ => Expr::Call(function, operands),
        }
    }

    /// The globals that are no ordinary definitions, because what they take or give may be unlifted or
    /// because they depend on where they are written.
    fn special_global(
        &mut self,
        name: hsc_ast::Global,
        span: Span,
        arguments: &[Argument<'m>],
    ) -> Option<Expr> {
        let core_name = self.name(name).as_str();
        match (core_name, arguments) {
            (known::REAL_WORLD, _) => return Some(Expr::Atom(Atom::Token)),
            (known::APPLY, [_, _, ..]) => return Some(self.apply_first(arguments.to_vec())),
            (known::SEQ, [first, rest @ ..]) if !rest.is_empty() => {
                return Some(self.block(|this, block| {
                    this.evaluated(*first, block);
                    this.apply_first(rest.to_vec())
                }));
            }
            _ => {}
        }
        let (_, located) = known::LOCATED.iter().find(|(plain, _)| *plain == core_name)?;
        if self.options.is_library {
            return None;
        }
        let place = format!("{}, called at {span} in main:{}", name.name, self.module.name);
        Some(self.block(|this, block| {
            let mut operands = vec![this.suspend("place", literal::string(place.chars()), block)];
            operands.extend(arguments.iter().flat_map(|&argument| this.operand(argument, block)));
            Expr::Call(global(located), operands)
        }))
    }
}
