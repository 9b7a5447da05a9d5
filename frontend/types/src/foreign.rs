//! Foreign imports and exports: their types, and which of those can cross to C.

use std::sync::Arc;

use hsc_ast::{self as ast, CallingConvention, Diagnostic, ExprKind, Global, Span, known};

use crate::checker::{Checker, Variable};
use crate::constraints::{Reason, Site};
use crate::kinds::global;
use crate::solve::MAX_DEPTH;
use crate::ty::{Scheme, Type};
use crate::typed::{ForeignImport, ForeignKind, ForeignType, Shape};

/// Starts the entity of a `prim` import that defines nothing. The rest is advice for whoever uses the name.
const WITHDRAWN: &str = "withdrawn: ";

impl Checker<'_> {
    pub fn check_foreign_import(&mut self, import: &ast::ForeignImport) {
        let is_primitive = import.convention == CallingConvention::Prim;
        if let Some(advice) = import.entity.strip_prefix(WITHDRAWN).filter(|_| is_primitive) {
            self.environment.own.withdrawn.insert(import.name.name.text(), advice.into());
            return;
        }
        let stated = self.signature(&import.ty);
        let mut ty = stated.clone().unwrap_or_else(Type::anything);
        if let Type::Forall(scheme) = &mut ty
            && is_primitive
            && import.entity == "identity"
        {
            open_bare_variables(Arc::make_mut(scheme));
        }
        self.variables.insert(import.name.name, Variable::new(ty.clone(), import.ty.body.span));
        let kind = match import.entity.trim() {
            _ if stated.is_none() || import.convention == CallingConvention::Boot => return,
            "dynamic" => ForeignKind::Dynamic,
            "wrapper" => ForeignKind::Wrapper,
            _ => ForeignKind::Static { is_safe: import.is_safe },
        };
        self.describe_foreign(import, global(import.name), kind, &ty);
    }

    pub fn check_foreign_export(&mut self, export: &ast::ForeignImport) {
        let Some(ty) = self.signature(&export.ty) else { return };
        let name = Global::new(&self.output.name, &format!("$c{}", export.entity));
        if self.output.foreign_imports.iter().any(|earlier| earlier.name == name) {
            return self
                .report(Diagnostic::error(export.span, format!("`{}` is exported twice", export.entity)));
        }
        let value = ast::Expr { kind: ExprKind::Var(export.name), span: export.name.span };
        let value = self.check_polymorphic(&value, &ty, &Reason::Site(Site::Annotation(export.ty.body.span)));
        self.define(name, value, export.span);
        self.describe_foreign(export, name, ForeignKind::Export, &ty);
    }

    fn describe_foreign(&mut self, written: &ast::ForeignImport, name: Global, kind: ForeignKind, ty: &Type) {
        let (is_primitive, place) = (written.convention == CallingConvention::Prim, written.ty.body.span);
        let whole = match ty {
            Type::Forall(scheme) if !is_primitive && !scheme.context.is_empty() => {
                return self
                    .report(Diagnostic::error(place, "the type of a foreign import cannot have a context"));
            }
            Type::Forall(scheme) => Type::functions(&scheme.context, scheme.body.clone()),
            _ => ty.clone(),
        };
        let Some(function) = self.c_function(kind, &whole) else {
            let form = if kind == ForeignKind::Dynamic { "FunPtr t -> t" } else { "t -> IO (FunPtr t)" };
            let title = format!("a `{}` import must have a type of the form `{form}`", written.entity.trim());
            return self.report(Diagnostic::error(place, title));
        };
        let (parameters, result) = function.split_functions();
        let action = self.argument_of(&[known::io()], result).filter(|_| !is_primitive);
        let mut describe = |ty: &Type, is_result: bool| {
            if is_primitive {
                ForeignType { shape: self.shape(ty), data: None }
            } else {
                self.marshalled(ty, is_result, place)
            }
        };
        let parameters = parameters.into_iter().map(|parameter| describe(parameter, false)).collect();
        let (result, in_io) = (describe(action.as_ref().unwrap_or(result), true), action.is_some());
        let ast::ForeignImport { convention, entity, span, .. } = *written;
        let described = ForeignImport { name, convention, entity, kind, parameters, result, in_io, span };
        self.output.foreign_imports.push(described);
    }

    /// The type of the function that C sees, unless `whole` has the wrong form for its kind of import.
    fn c_function(&self, kind: ForeignKind, whole: &Type) -> Option<Type> {
        let (function, pointer) = match kind {
            ForeignKind::Static { .. } | ForeignKind::Export => return Some(whole.clone()),
            ForeignKind::Dynamic => {
                whole.as_function().map(|(pointer, function)| (function, pointer.clone()))?
            }
            ForeignKind::Wrapper => {
                let (function, result) = whole.as_function()?;
                (function, self.argument_of(&[known::io()], result)?)
            }
        };
        let target = self.argument_of(&[known::function_pointer(), known::pointer()], &pointer)?;
        self.equal(&target, function).then(|| function.clone())
    }

    /// The `t` of a type that is represented as `C t`, for one of these constructors.
    fn argument_of(&self, constructors: &[Global], ty: &Type) -> Option<Type> {
        match self.representation(ty) {
            Type::Con(name, arguments) if constructors.contains(&name) => arguments.first().cloned(),
            _ => None,
        }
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
