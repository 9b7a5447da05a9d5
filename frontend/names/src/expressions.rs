//! Expressions, statements and clauses.

use hsc_ast::*;

use crate::Renamer;
use crate::fixity::{Operator, operands};

impl Renamer<'_> {
    pub(crate) fn expression(&mut self, expression: &mut Expr) {
        match &mut expression.kind {
            ExprKind::Var(name) | ExprKind::Con(name) => _ = self.resolve_value(name),
            ExprKind::Literal(_) => {}
            ExprKind::App(function, argument) => {
                self.expressions([function, argument].map(|each| &mut **each))
            }
            ExprKind::TypeApp(function, ty) => {
                self.expression(function);
                self.scoped(|this| this.ty(ty));
            }
            ExprKind::Infix(first, second, third) | ExprKind::If(first, second, third) => {
                self.expressions([first, second, third].map(|each| &mut **each));
            }
            ExprKind::Negate(inner) | ExprKind::Scc(_, inner) => self.expression(inner),
            ExprKind::LeftSection(operand, operator) => self.section(operand, operator, Associativity::Left),
            ExprKind::RightSection(operator, operand) => {
                self.section(operand, operator, Associativity::Right)
            }
            ExprKind::Lambda(patterns, body) => self.scoped(|this| {
                this.parameters(patterns);
                this.expression(body);
            }),
            ExprKind::LambdaCase(clauses) => self.clauses(clauses),
            ExprKind::Let(bindings, body) => self.scoped(|this| {
                this.local_bindings(bindings);
                this.expression(body);
            }),
            ExprKind::MultiIf(bodies) => self.guarded(bodies),
            ExprKind::Case(scrutinee, clauses) => {
                self.expression(scrutinee);
                self.clauses(clauses);
            }
            ExprKind::Do(statements, last) | ExprKind::Comprehension(last, statements) => {
                self.statements(statements, last)
            }
            ExprKind::Tuple(parts) | ExprKind::UnboxedTuple(parts) | ExprKind::List(parts) => {
                self.expressions(parts)
            }
            ExprKind::TupleSection(parts) => self.expressions(parts.iter_mut().flatten()),
            ExprKind::Range { from, then, to } => {
                self.expressions(
                    [Some(&mut **from), then.as_deref_mut(), to.as_deref_mut()].into_iter().flatten(),
                );
            }
            ExprKind::Record(name, record) => {
                self.construction(name, record);
                if let Some(application) =
                    self.synonym_construction(*name, &mut record.fields, expression.span)
                {
                    *expression = application;
                }
            }
            ExprKind::Update(subject, fields) => {
                self.expression(subject);
                self.updated_fields(fields);
                self.expressions(fields.iter_mut().map(|field| &mut field.value));
                if let Some(rebuilding) = self.synonym_update(fields, expression.span) {
                    expression.kind = ExprKind::Case(subject.clone(), vec![rebuilding]);
                }
            }
            ExprKind::Typed(inner, ty) => self.scoped(|this| {
                this.signature_type(ty);
                this.reveal_type_variables(this.scoped_type_variables(ty));
                this.expression(inner);
            }),
            ExprKind::Operators(_) => _ = self.chain(expression),
            ExprKind::PatternOnly(form) => match &mut **form {
                PatternOnly::Parenthesised(inner) => {
                    self.expression(inner);
                    let nothing = Expr { kind: ExprKind::Tuple(Vec::new()), span: inner.span };
                    *expression = std::mem::replace(inner, nothing);
                }
                PatternOnly::Wildcard => {
                    expression.kind =
                        ExprKind::Var(Ident { name: known::hole().into(), span: expression.span })
                }
                form => self.report(misplaced_pattern(form, expression.span, &self.header.extensions)),
            },
        }
    }

    fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e mut Expr>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    /// Renames `expression`. If it is an operator chain, returns the operator that binds least.
    fn chain(&mut self, expression: &mut Expr) -> Option<Operator> {
        let ExprKind::Operators(items) = &mut expression.kind else {
            self.expression(expression);
            return None;
        };
        // Parentheses leave no node, but they do count towards the span of the chain around them.
        let mut items = std::mem::take(items);
        let spans: Vec<Span> = operands(&mut items).map(|operand| operand.span).collect();
        self.expressions(operands(&mut items));
        let mut spans = spans.into_iter();
        let items = items.into_iter().map(|item| match item {
            ChainItem::Operand(operand) => {
                ChainItem::Operand((spans.next().unwrap_or(operand.span), operand))
            }
            ChainItem::Operator(name) => ChainItem::Operator(name),
            ChainItem::Negation(span) => ChainItem::Negation(span),
        });
        let ((_, tree), root) = self.resolve_chain(items.collect(), Self::resolve_value, infix, negate);
        *expression = tree;
        root
    }

    /// The operand stands on the given `side` of the operator, and must bind tighter than it.
    fn section(&mut self, operand: &mut Expr, operator: &mut Expr, side: Associativity) {
        let inner = self.chain(operand);
        let (ExprKind::Var(name) | ExprKind::Con(name)) = &mut operator.kind else { return };
        let fixity = self.resolve_value(name);
        let outer = Operator::named(*name, fixity);
        let Some(inner) = inner else { return };
        let (left, right) = if side == Associativity::Left { (inner, outer) } else { (outer, inner) };
        if left.side(right) != side {
            self.report(left.clash(right).hint("put the operand of the section in parentheses"));
        }
    }

    fn construction(&mut self, constructor: &mut Ident, record: &mut Fields<Expr>) {
        for (name, variable) in self.wildcard_fields(*constructor, record) {
            if self.values.get(variable.name.text()).is_some() {
                record
                    .fields
                    .push(Field { name, value: Expr { kind: ExprKind::Var(variable), span: name.span } });
            }
        }
        self.record_fields(constructor, &mut record.fields);
        self.expressions(record.fields.iter_mut().map(|field| &mut field.value));
    }

    /// Each statement binds its variables for the later ones and for `last`.
    fn statements(&mut self, statements: &mut [Statement], last: &mut Expr) {
        self.scoped(|this| {
            for statement in statements {
                match &mut statement.kind {
                    StatementKind::Bind(pattern, source) => {
                        this.expression(source);
                        this.parameters(std::slice::from_mut(pattern));
                    }
                    StatementKind::Let(bindings) => this.local_bindings(bindings),
                    StatementKind::Expr(expression) => this.expression(expression),
                }
            }
            this.expression(last);
        });
    }

    fn guarded(&mut self, bodies: &mut [Guarded]) {
        bodies.iter_mut().for_each(|Guarded { guards, body, .. }| self.statements(guards, body));
    }

    pub(crate) fn clauses(&mut self, clauses: &mut [Clause]) {
        for clause in clauses {
            self.scoped(|this| {
                this.parameters(&mut clause.patterns);
                this.right_hand_side(&mut clause.rhs);
            });
        }
    }

    /// Leaves the variables of the `where` block in scope.
    pub(crate) fn right_hand_side(&mut self, rhs: &mut Rhs) {
        self.local_bindings(&mut rhs.bindings);
        self.guarded(&mut rhs.bodies);
    }
}

/// An operand, with its span including any parentheses.
type Extent = (Span, Expr);

fn infix((start, left): Extent, name: Ident, (end, right): Extent) -> Extent {
    let kind = if name.name.is_constructor() { ExprKind::Con(name) } else { ExprKind::Var(name) };
    let (operator, span) = (Expr { kind, span: name.span }, start.to(end));
    (span, Expr { kind: ExprKind::Infix(Box::new(left), Box::new(operator), Box::new(right)), span })
}

fn negate(minus: Span, (end, operand): Extent) -> Extent {
    let span = minus.to(end);
    (span, Expr { kind: ExprKind::Negate(Box::new(operand)), span })
}

fn misplaced_pattern(form: &PatternOnly, span: Span, extensions: &Extensions) -> Diagnostic {
    let error =
        |what| Diagnostic::error(span, format!("{what} can stand in a pattern, but not in an expression"));
    match form {
        PatternOnly::As(..) if extensions.has(Extension::TypeApplications) => {
            error("`@`").hint("a type application has a space before the `@` and none after it")
        }
        PatternOnly::As(..) => Extension::TypeApplications.required(span, "`@` in an expression"),
        PatternOnly::Lazy(_) => error("`~`"),
        PatternOnly::Bang(_) => error("a bang"),
        PatternOnly::View(..) => error("`->`").hint("a lambda starts with a backslash: `\\x -> ...`"),
        PatternOnly::Wildcard | PatternOnly::Parenthesised(_) => error("`_`"),
    }
}
