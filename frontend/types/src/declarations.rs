//! Declarations of data types and synonyms, and the order in which all type declarations are checked.

use std::sync::Arc;

use hsc_ast::{
    self as ast, ConstructorStyle, Diagnostic, Extension, Fixity, Global, Local, TypeDeclKind, known,
    type_groups,
};
use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::convert::binder_names;
use crate::interface::{Constructor, Data, Synonym};
use crate::kinds::global;
use crate::print::names;
use crate::ty::{Substitution, Type};
use crate::typed::{self, Shape};

impl Checker<'_> {
    pub fn check_type_declarations(&mut self, declarations: &[ast::TypeDecl]) {
        for group in type_groups(declarations) {
            let members: Vec<&ast::TypeDecl> =
                group.members.iter().map(|index| &declarations[*index]).collect();
            self.infer_declaration_kinds(&members);
            let is_synonym = |member: &&ast::TypeDecl| matches!(member.kind, TypeDeclKind::Synonym(_));
            self.define_synonyms(&members.iter().copied().filter(is_synonym).cloned().collect::<Vec<_>>());
            for member in &members {
                match &member.kind {
                    TypeDeclKind::Data(data) => self.define_data(member, data),
                    TypeDeclKind::Class(class) => self.define_class(member, class),
                    TypeDeclKind::Synonym(_) => {}
                }
            }
        }
    }

    fn define_synonyms(&mut self, synonyms: &[ast::TypeDecl]) {
        for group in type_groups(synonyms) {
            let first = &synonyms[group.members[0]];
            if group.recursive {
                let cycle = names(group.members.iter().map(|index| synonyms[*index].name.name.text()));
                let error = Diagnostic::error(first.span, format!("expanding {cycle} would never end"))
                    .note("a type synonym cannot be defined in terms of itself")
                    .hint("a `newtype` or `data` type can be recursive");
                self.report(error);
            } else if let TypeDeclKind::Synonym(body) = &first.kind {
                let synonym =
                    Synonym { parameters: binder_names(&first.parameters), body: self.convert(body) };
                self.environment.own.synonyms.insert(first.name.name.text(), Arc::new(synonym));
            }
        }
    }

    fn define_data(&mut self, declaration: &ast::TypeDecl, written: &ast::Data) {
        let name = global(declaration.name);
        let mut parameters = binder_names(&declaration.parameters);
        // `data T :: Type -> Type` has a parameter without a name.
        let arity = self.constructor_kind(name).parameters().len();
        parameters.extend((parameters.len()..arity).map(|_| self.fresh_local("a")));
        let constructors: Vec<Constructor> = written
            .constructors
            .iter()
            .map(|each| self.convert_data_constructor(each, name, &parameters))
            .collect();
        let erased = constructors
            .iter()
            .zip(&written.constructors)
            .map(|(each, written)| self.erase_constructor(each, written));
        let erased = Arc::new(typed::DataType {
            name,
            is_newtype: written.is_newtype,
            constructors: erased.collect(),
        });
        if written.is_newtype {
            self.check_newtype(declaration, &constructors);
        }
        for (index, constructor) in constructors.iter().enumerate() {
            self.environment.own.constructors.insert(constructor.name.name, (name.name, index));
        }
        self.output.data_types.push(erased.clone());
        let data = Arc::new(Data::new(erased, parameters, constructors));
        self.define_selectors(&data, &written.constructors);
        self.environment.own.data_types.insert(name.name, data);
    }

    fn convert_data_constructor(
        &mut self,
        written: &ast::Constructor,
        data: Global,
        parameters: &[Local],
    ) -> Constructor {
        let mut existentials = binder_names(&written.forall);
        let context = self.convert_context(&written.context);
        let fields: Vec<Type> = written.fields.iter().map(|field| self.convert(&field.ty)).collect();
        let (mut result, mut variables) =
            (Type::generic(data, parameters), [parameters, &existentials].concat());
        let (mut renaming, mut equalities) = (Substitution::new(), Vec::new());
        if let Some(stated) = &written.result {
            variables = existentials.clone();
            match self.convert(stated).unaliased() {
                ty @ Type::Con(name, indices) if *name == data => {
                    result = ty.clone();
                    // A variable's first place makes it that parameter. Other indices are equalities.
                    for (parameter, index) in parameters.iter().copied().map(Type::Bound).zip(indices.iter())
                    {
                        match existentials.iter().position(|each| Type::Bound(*each) == *index) {
                            Some(position) => {
                                renaming.push((Type::Bound(existentials.remove(position)), parameter))
                            }
                            None => equalities.push((parameter, index.clone())),
                        }
                    }
                }
                _ => {
                    let title = format!(
                        "the constructor `{}` must return the type `{}`",
                        written.name.name, data.name
                    );
                    self.report(Diagnostic::error(stated.span, title));
                }
            }
        }
        let constructor = Constructor {
            name: global(written.name),
            existentials,
            equalities: equalities
                .into_iter()
                .map(|(left, right)| (left, self.substitute(&right, &renaming)))
                .collect(),
            context: self.substitute_all(&context, &renaming),
            fields: self.substitute_all(&fields, &renaming),
            labels: written.fields.iter().filter_map(|field| field.name).map(global).collect(),
            ty: Type::forall(&variables, true, context, Type::functions(&fields, result)),
            style: style(written),
            fixity: written.fixity,
        };
        if !(constructor.is_plain()
            || self.has(Extension::GADTs)
            || self.has(Extension::ExistentialQuantification))
        {
            self.report(
                Extension::GADTs
                    .required(written.span, "a constructor with a context or a special result type"),
            );
        }
        constructor
    }

    fn erase_constructor(&self, constructor: &Constructor, written: &ast::Constructor) -> typed::Constructor {
        let dictionaries =
            constructor.context.iter().map(|_| typed::Field { shape: Shape::Lifted(None), strict: false });
        let fields = constructor.fields.iter().zip(&written.fields);
        let fields =
            fields.map(|(ty, written)| typed::Field { shape: self.shape(ty), strict: written.strict });
        let is_equality =
            |predicate: &Type| matches!(predicate, Type::Con(name, _) if *name == known::equality());
        typed::Constructor {
            name: constructor.name,
            fields: dictionaries.chain(fields).collect(),
            refines_types: !constructor.equalities.is_empty() || constructor.context.iter().any(is_equality),
        }
    }

    fn check_newtype(&mut self, declaration: &ast::TypeDecl, constructors: &[Constructor]) {
        let problem = match constructors {
            [only] if !only.is_plain() => {
                "cannot have existential variables, a context or a special result type"
            }
            [only] if only.fields.len() != 1 => "must have exactly one field",
            [only] if !self.shape(&only.fields[0]).is_lifted() => "cannot have an unlifted field",
            [_] => return,
            _ => "must have exactly one constructor",
        };
        let error =
            Diagnostic::error(declaration.span, format!("the newtype `{}` {problem}", declaration.name.name));
        self.report(error.hint("declare it with `data`"));
    }

    /// Refuses classes that are their own superclasses.
    pub fn check_superclass_cycles(&mut self, declarations: &[ast::TypeDecl]) {
        // False while a class's superclasses are being searched, and true after.
        let mut finished: FxHashMap<Global, bool> = FxHashMap::default();
        for declaration in declarations {
            if self.reaches_cycle(global(declaration.name), &mut finished) {
                let title = format!("the superclasses of `{}` form a cycle", declaration.name.name);
                return self.report(Diagnostic::error(declaration.name.span, title));
            }
        }
    }

    fn reaches_cycle(&self, name: Global, finished: &mut FxHashMap<Global, bool>) -> bool {
        let Some(class) = self.environment.class(name) else { return false };
        if let Some(is_finished) = finished.get(&name) {
            return !is_finished;
        }
        finished.insert(name, false);
        let mut superclasses = class.superclasses.iter();
        let found = superclasses
            .any(|each| matches!(each, Type::Con(name, _) if self.reaches_cycle(*name, finished)));
        finished.insert(name, true);
        found
    }
}

/// GADT syntax has no infix form: there an operator with two fields and a fixity is shown as infix.
fn style(written: &ast::Constructor) -> ConstructorStyle {
    let is_infix = written.result.is_some()
        && written.style == ConstructorStyle::Prefix
        && written.name.name.is_operator()
        && written.fields.len() == 2
        && written.fixity != Fixity::default();
    if is_infix { ConstructorStyle::Infix } else { written.style }
}
