//! Variables, constructors and their applications to values and types.

use std::sync::Arc;

use hsc_ast::{self as ast, Diagnostic, ExprKind, Ident, Name, Span, TypeKind, known};

use crate::checker::{Checker, Sort};
use crate::constraints::{Cause, Origin, Reason, Site, Subject};
use crate::kinds::global;
use crate::terms;
use crate::ty::{Scheme, Type, binding};
use crate::typed::{Expr, Typed};

enum Argument<'e> {
    Value(&'e ast::Expr),
    Type(&'e ast::Type),
}

/// Splits an application into its head and arguments. `f $ x` counts as `f x`, so that `x` may be polymorphic.
fn spine(expr: &ast::Expr) -> (&ast::Expr, Vec<Argument<'_>>) {
    let (mut head, mut arguments) = (expr, Vec::new());
    loop {
        head = match &head.kind {
            ExprKind::App(function, argument) | ExprKind::LeftSection(argument, function) => {
                arguments.push(Argument::Value(argument));
                function
            }
            ExprKind::TypeApp(function, ty) => {
                arguments.push(Argument::Type(ty));
                function
            }
            ExprKind::Infix(left, operator, right) => {
                arguments.push(Argument::Value(right));
                if name_of(operator) == Some(known::apply().into()) {
                    left
                } else {
                    arguments.push(Argument::Value(left));
                    operator
                }
            }
            _ => break,
        };
    }
    arguments.reverse();
    (head, arguments)
}

fn name_of(expr: &ast::Expr) -> Option<Name> {
    if let ExprKind::Var(ident) | ExprKind::Con(ident) = expr.kind { Some(ident.name) } else { None }
}

fn origin_of(head: &ast::Expr) -> Origin {
    name_of(head).map_or(Cause::Expression, Cause::Use).at(head.span)
}

impl Checker<'_> {
    /// The result type is unified before the arguments are checked, so that they are checked against more.
    pub fn check_application(&mut self, expr: &ast::Expr, expected: &Type, reason: &Reason) -> Expr {
        let (head, arguments) = spine(expr);
        let (name, origin) = (name_of(head), origin_of(head));
        let (function, mut ty) = self.infer_head(head);
        // Each value argument with its type, and the dictionaries that are passed before it.
        let mut values = Vec::new();
        let mut dictionaries = Vec::new();
        for argument in arguments {
            match argument {
                Argument::Type(written) => ty = self.apply_type(&ty, written, origin, &mut dictionaries),
                Argument::Value(value) => {
                    let (more, function) = self.instantiate(&ty, origin);
                    dictionaries.extend(more);
                    let (parameter, result) =
                        self.as_callee(&function, head.span.to(value.span), name, values.len());
                    values.push((std::mem::take(&mut dictionaries), value, parameter));
                    ty = result;
                }
            }
        }
        let (more, result) = self.instantiate(&ty, origin);
        let subject = name.map_or(Subject::Expression, |name| Subject::Call(name, values.len()));
        self.expect(expected, &result, expr.span, subject, reason);
        let mut passed = Vec::new();
        for (index, (dictionaries, value, parameter)) in values.into_iter().enumerate() {
            passed.extend(dictionaries.into_iter().map(terms::lifted));
            passed.push(self.check_typed(value, &parameter, &Reason::Argument(name, head.span, index)));
        }
        passed.extend(dictionaries.into_iter().chain(more).map(terms::lifted));
        if passed.is_empty() { function } else { Expr::App(Box::new(function), passed, self.erase(&result)) }
    }

    /// `(operator operand)`. The operand is shared by all calls.
    pub fn check_right_section(
        &mut self,
        operator: &ast::Expr,
        operand: &ast::Expr,
        span: Span,
    ) -> (Expr, Type) {
        let (name, origin) = (name_of(operator), origin_of(operator));
        let (function, ty) = self.infer_head(operator);
        let (first_dictionaries, ty) = self.instantiate(&ty, origin);
        let (left, ty) = self.as_callee(&ty, span, name, 0);
        let (second_dictionaries, ty) = self.instantiate(&ty, origin);
        let (right, result) = self.as_callee(&ty, span, name, 1);
        let operand = self.check_typed(operand, &right, &Reason::Argument(name, operator.span, 1));
        let (parameter, left_id, result_id) =
            (self.fresh_local("left"), self.erase(&left), self.erase(&result));
        let mut bindings = Vec::new();
        let mut arguments: Vec<Typed> = first_dictionaries.into_iter().map(terms::lifted).collect();
        arguments.push(Typed { expr: terms::variable(parameter), ty: left_id });
        arguments.extend(second_dictionaries.into_iter().map(terms::lifted));
        arguments.push(self.share(operand, &mut bindings, span));
        let body = terms::apply_typed(function, arguments, result_id);
        let section = terms::lambda(vec![terms::bind(parameter, left_id)], body, result_id, span);
        (terms::let_in(bindings, false, section), Type::function(left, result))
    }

    /// The parameter and result of something that has `given` arguments and is about to get another.
    pub fn as_callee(&mut self, ty: &Type, span: Span, name: Option<Name>, given: usize) -> (Type, Type) {
        if let Some((parameter, result)) = self.head(ty).as_function() {
            return (parameter.clone(), result.clone());
        }
        let (parameter, result) = (self.fresh(Sort::AnyShape), self.fresh(Sort::AnyShape));
        let function = Type::function(parameter.clone(), result.clone());
        self.expect(&function, ty, span, Subject::Callee(name, given), &Reason::Unknown);
        (parameter, result)
    }

    /// Chooses the first variable that the programmer wrote in the type.
    fn apply_type(
        &mut self,
        ty: &Type,
        written: &ast::Type,
        origin: Origin,
        dictionaries: &mut Vec<Expr>,
    ) -> Type {
        let mut ty = ty.clone();
        while let Some(scheme) = self.as_scheme(&ty) {
            let skipped = scheme.variables.iter().take_while(|variable| !variable.specified);
            let mut types: Vec<Type> = skipped.map(|variable| self.meta_for(variable)).collect();
            let Some(chosen) = scheme.variables.get(types.len()) else {
                ty = self.open(&scheme, &types, origin, dictionaries);
                continue;
            };
            let kind = self.kinds.fresh();
            self.check_kind(written, &kind);
            self.in_type_argument = true;
            types.push(match written.kind {
                TypeKind::Wildcard => self.meta_for(chosen),
                _ if chosen.any_shape => self.convert(written),
                _ => self.convert_argument(written),
            });
            self.in_type_argument = false;
            let rest = Scheme { variables: scheme.variables[types.len()..].to_vec(), ..(*scheme).clone() };
            return self.substitute(&Type::Forall(Arc::new(rest)), &binding(&scheme.names(), &types));
        }
        let error =
            Diagnostic::error(written.span, "there is no type variable for this type argument to choose")
                .label(origin.span, format!("what is left of its type is `{}`", self.show(&ty)))
                .hint("only the variables of a written signature can be chosen with `@`");
        self.report(error);
        Type::anything()
    }

    /// The type of the head of an application, not yet instantiated.
    fn infer_head(&mut self, head: &ast::Expr) -> (Expr, Type) {
        match &head.kind {
            ExprKind::Var(name) => self.infer_variable(*name),
            ExprKind::Con(name) => self.infer_constructor(*name),
            ExprKind::Typed(inner, signature) => {
                let Some(ty) = self.signature(signature) else { return self.infer(inner) };
                let site = Site::Annotation(signature.body.span);
                (self.generalised(&ty, site, |this, ty| this.check(inner, ty, &Reason::Site(site))), ty)
            }
            _ => self.infer(head),
        }
    }

    fn infer_variable(&mut self, mut ident: Ident) -> (Expr, Type) {
        if ident.name == known::hole().into() {
            let ty = self.fresh(Sort::AnyShape);
            self.holes.push((ident.span, ty.clone()));
            return (terms::unit(), ty);
        }
        ident.name = self.with_call_stack(ident.name).map_or(ident.name, Name::from);
        let occurrence = Expr::Var(ident.name, ident.span);
        if let Some(variable) = self.variables.get(&ident.name) {
            return (variable.recursion.map_or(occurrence, Expr::Solved), variable.ty.clone());
        }
        if let Some(ty) = ident.name.global().and_then(|name| self.environment.value(name)) {
            return (occurrence, ty.clone());
        }
        let error = match ident.name.global() {
            Some(field) if self.environment.record(field).is_some() => Diagnostic::error(
                ident.span,
                format!("the field `{}` cannot be used as a function", field.name),
            )
            .note("its type mentions an existential variable")
            .hint("match on the constructor instead"),
            Some(name) if let Some(advice) = self.environment.withdrawn(name) => {
                let title = format!("`{}` has been withdrawn from the library", name.name);
                Diagnostic::error(ident.span, title).hint(advice.as_str())
            }
            Some(name) if name.module != self.output.name => self.missing_module(name, ident.span),
            _ => Diagnostic::error(
                ident.span,
                format!("`{}` needs a type signature to be used here", ident.name),
            ),
        };
        self.report(error);
        (occurrence, Type::anything())
    }

    fn infer_constructor(&mut self, ident: Ident) -> (Expr, Type) {
        let name = global(ident);
        if let Some((data, index)) = self.environment.constructor(name) {
            return (Expr::Con(data.reference(index)), data.constructors[index].ty.clone());
        }
        match self.environment.pattern_synonym(name) {
            Some(synonym) if synonym.has_builder => {
                return (Expr::Var(synonym.builder().into(), ident.span), synonym.builder_type());
            }
            Some(_) => {
                let error =
                    Diagnostic::error(ident.span, format!("`{}` can only be used in patterns", name.name));
                self.report(error.hint("define it with `=`, or add a `where` clause that builds the value"));
            }
            None => self.unknown_constructor(ident),
        }
        (terms::unit(), Type::anything())
    }

    pub fn unknown_constructor(&mut self, ident: Ident) {
        let name = global(ident);
        let error = if name.is_built_in() {
            Diagnostic::error(ident.span, format!("hsc does not support `{name}` in prefix form"))
                .hint("write the components inside: `(# a, b #)`")
        } else if name.module == self.output.name {
            Diagnostic::error(ident.span, format!("the pattern synonym `{}` depends on itself", name.name))
                .hint("give it a signature, if the cycle passes through a function")
        } else {
            self.missing_module(name, ident.span)
        };
        self.report(error);
    }

    /// Generated code can mention a module that a module without the Prelude does not depend on.
    fn missing_module(&self, name: ast::Global, span: Span) -> Diagnostic {
        Diagnostic::error(span, format!("this needs `{name}`, which is not among the module's dependencies"))
            .hint(format!("add `import {} ()`", name.module))
    }
}
