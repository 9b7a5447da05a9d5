//! The order in which a module's declarations are checked, and what is left to do at the end.

use hsc_ast::{self as ast, Diagnostic, Global, InstanceBody, TypeDeclKind, known};

use crate::checker::{Checker, Sort};
use crate::constraints::{Cause, Reason, Subject};
use crate::instances::{Methods, PendingInstance};
use crate::kinds::global;
use crate::ty::Type;
use crate::typed::Shape;
use crate::{entry_point, terms};

impl Checker<'_> {
    /// Stops early if the types or the instances' heads are wrong, since all the rest depends on them.
    pub fn check_declarations(&mut self, module: &ast::Module, main: Option<Global>) {
        self.main = main;
        self.check_type_declarations(&module.types);
        self.check_superclass_cycles(&module.types);
        if self.has_errors() {
            return;
        }
        let instances = self.declare_instances(module);
        if self.has_errors() {
            return;
        }
        let defaults = self.default_types(module.default.as_ref());
        module.foreign_imports.iter().for_each(|import| self.check_foreign_import(import));
        self.check_top_level(&module.values);
        if module.header.is_boot {
            return self.finish(module);
        }
        module
            .foreign_exports
            .iter()
            .for_each(|export| self.solved(|this| this.check_foreign_export(export)));
        for declaration in &module.types {
            if let TypeDeclKind::Class(class) = &declaration.kind {
                self.check_class(declaration.name, class);
            }
        }
        instances.iter().for_each(|instance| self.solved(|this| this.check_instance(instance)));
        if let Some(main) = main {
            self.check_main(main, module.header.span);
        }
        self.solve_with_defaults(&defaults);
        self.report_unsolved();
        self.finish(module);
    }

    fn declare_instances<'m>(&mut self, module: &'m ast::Module) -> Vec<PendingInstance<'m>> {
        let (mut pending, mut inferences) = (Vec::new(), Vec::new());
        // In dependency order, most contexts are found in one round.
        for index in ast::type_groups(&module.types).into_iter().flat_map(|group| group.members) {
            let declaration = &module.types[index];
            let TypeDeclKind::Data(data) = &declaration.kind else { continue };
            for clause in &data.deriving {
                if let Some((instance, inference)) = self.derive_clause(global(declaration.name), clause) {
                    pending.push(instance);
                    inferences.push(inference);
                }
            }
        }
        for written in &module.instances {
            let Some(instance) = self.instance_head(written) else { continue };
            pending.extend(match &written.body {
                InstanceBody::Methods(block) => self
                    .add_instance(instance)
                    .map(|index| PendingInstance { index, methods: Methods::Written(block) }),
                InstanceBody::Derived(strategy) => {
                    self.derive(instance, *strategy).map(|(pending, _)| pending)
                }
            });
        }
        self.infer_contexts(&inferences);
        pending
    }

    fn check_main(&mut self, main: Global, header: ast::Span) {
        let own = self.variables.get(&main.into()).map(|variable| (variable.ty.clone(), variable.span));
        let Some((ty, span)) = own.or_else(|| Some((self.environment.value(main)?.clone(), header))) else {
            return;
        };
        let (dictionaries, found) = self.instantiate(&ty, Cause::Use(main.into()).at(span));
        let expected = Type::unary(known::io(), self.fresh(Sort::Lifted));
        self.expect(&expected, &found, span, Subject::Binding(main.into()), &Reason::Main);
        let entry = terms::call(main, dictionaries);
        self.define(entry_point(self.output.name), entry, span);
    }

    /// Checks the matches, and fills in the shapes and the interface, now that every type is as known as it will be.
    fn finish(&mut self, module: &ast::Module) {
        self.declare_complete_sets(&module.complete_sets);
        if !self.has_errors() {
            let warnings = self.coverage_warnings();
            self.diagnostics.extend(warnings);
        }
        for meta in self.metas.iter_mut().filter(|meta| meta.solution.is_none()) {
            meta.solution = Some(Type::constant(Global::new("", "Any")));
        }
        let shapes = self.erased.iter().map(|ty| self.shape(ty));
        self.output.shapes = [Shape::Lifted(None)].into_iter().chain(shapes).collect();
        for binder in std::mem::take(&mut self.lazy_binders) {
            if !self.output.shape(binder.ty).is_lifted() {
                let title = "a top-level, recursive or lazy binding cannot have an unlifted type";
                self.report(
                    Diagnostic::error(binder.span, title).hint("box the value, or make it a function"),
                );
            }
        }
        self.finish_pattern_synonyms();
        let values = module.values.bindings.iter().flat_map(ast::Binding::binders);
        for name in values.chain(module.foreign_imports.iter().map(|import| import.name)) {
            if let Some(variable) = self.variables.get(&name.name) {
                self.walks.reach(name.span);
                let ty = self.zonk(&variable.ty);
                self.walks.measure(&ty);
                self.environment.own.values.insert(name.name.text(), ty);
            }
        }
    }
}
