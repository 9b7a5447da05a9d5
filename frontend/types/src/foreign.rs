//! Foreign imports: their types, and which of those can cross to C.

use std::sync::Arc;

use hsc_ast::{self as ast, CallingConvention, Diagnostic, Span, known};

use crate::checker::{Checker, Variable};
use crate::kinds::global;
use crate::solve::MAX_DEPTH;
use crate::ty::{Scheme, Type};
use crate::typed::{ForeignImport, ForeignType, Shape};

impl Checker<'_> {
    pub fn check_foreign_import(&mut self, import: &ast::ForeignImport) {
        let (mut ty, span) = (self.signature(&import.ty).unwrap_or_else(Type::anything), import.ty.body.span);
        self.variables.insert(import.name.name, Variable::new(ty.clone(), import.span));
        if import.entity == "wrapper" {
            let error = Diagnostic::error(import.span, "hsc does not support `foreign import \"wrapper\"`");
            return self.report(error.note("C code cannot call back into Haskell"));
        }
        let is_primitive = import.convention == CallingConvention::Prim;
        let mut body = ty.clone();
        if let Type::Forall(scheme) = &mut ty {
            if is_primitive && import.entity == "identity" {
                open_bare_variables(Arc::make_mut(scheme));
            }
            body = Type::functions(&scheme.context, scheme.body.clone());
            if !is_primitive && !scheme.context.is_empty() {
                return self
                    .report(Diagnostic::error(span, "the type of a foreign import cannot have a context"));
            }
        }
        let (parameters, result) = body.split_functions();
        let mut result = if is_primitive { result.clone() } else { self.representation(result) };
        let mut in_io = false;
        if let Type::Con(name, arguments) = result.clone()
            && name == known::io()
            && !is_primitive
        {
            (result, in_io) = (arguments[0].clone(), true);
        }
        let mut describe = |ty: &Type, is_result: bool| {
            if is_primitive {
                ForeignType { shape: self.shape(ty), data: None }
            } else {
                self.marshalled(ty, is_result, span)
            }
        };
        let parameters = parameters.into_iter().map(|parameter| describe(parameter, false)).collect();
        let result = describe(&result, true);
        let ast::ForeignImport { convention, entity, name, span, .. } = *import;
        self.output.foreign_imports.push(ForeignImport {
            name: global(name),
            convention,
            entity,
            parameters,
            result,
            in_io,
            span,
        });
        self.variables.insert(name.name, Variable::new(ty, span));
    }

    /// Looks through every newtype but `IO`.
    fn representation(&self, ty: &Type) -> Type {
        let inner = |ty: &Type| match ty {
            Type::Con(name, _) if *name == known::io() => None,
            _ => self.unwrap_newtype(ty).map(|inner| self.head(&inner)),
        };
        std::iter::successors(Some(self.head(ty)), inner).take(MAX_DEPTH).last().unwrap_or_else(|| ty.clone())
    }

    /// C can be passed an unlifted value, a box around one, or a `Bool`; and can also return `()`.
    fn marshalled(&mut self, written: &Type, is_result: bool, span: Span) -> ForeignType {
        let ty = self.representation(written);
        let shape = self.shape(&ty);
        let data = if let Shape::Lifted(Some(name)) = shape { self.environment.data(name) } else { None };
        let data = data.map(|data| data.erased.clone());
        let is_raw =
            |shape: &Shape| matches!(shape, Shape::Word | Shape::Double | Shape::Float | Shape::Pointer);
        let is_allowed = is_raw(&shape)
            || data.as_ref().is_some_and(|data| match &data.constructors[..] {
                [only] if matches!(&only.fields[..], [field] if is_raw(&field.shape)) => true,
                _ => data.name == known::bool() || (is_result && data.name == known::unit()),
            });
        if !is_allowed {
            let title = format!("the type `{}` cannot be passed to or from C", self.show(written));
            let hint = "use a number type, `Char`, `Bool`, a `Ptr`, or a newtype of one of these";
            self.report(Diagnostic::error(span, title).hint(hint));
        }
        ForeignType { shape, data }
    }
}

/// `unsafeCoerce# :: a -> b` does nothing, and so works for every shape.
fn open_bare_variables(scheme: &mut Scheme) {
    if scheme
        .body
        .as_function()
        .is_some_and(|(from, to)| from.is_variable() && to.is_variable() && from != to)
    {
        scheme.variables.iter_mut().for_each(|variable| variable.any_shape = true);
    }
}
