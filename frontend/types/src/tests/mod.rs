//! Small programs, checked against the real library. The messages for wrong programs are pinned in
//! `testsuite/errors`, and what accepted programs compute in the rest of `testsuite`.

mod classes;
mod coverage;
mod inference;
mod refinement;

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use expect_test::Expect;
use hsc_ast::{Diagnostic, Extensions, Module, Ustr};
use hsc_names::{Exports, Modules};

use crate::checker::Checker;
use crate::environment::Environment;
use crate::{Checked, Interface, check_module};

/// The modules of `base` that some test has needed so far.
#[derive(Default)]
struct Library(BTreeMap<Ustr, (Exports, Interface)>);

impl Modules for Library {
    fn exports(&self, module: Ustr) -> Option<&Exports> {
        self.0.get(&module).map(|(exports, _)| exports)
    }
}

impl Library {
    fn load(&mut self, name: Ustr) {
        if !self.0.contains_key(&name) {
            let path =
                format!("{}/../../libraries/base/{}.hs", env!("CARGO_MANIFEST_DIR"), name.replace('.', "/"));
            let (_, exports, checked) = self.check(&path, &std::fs::read(&path).unwrap());
            self.0.insert(name, (exports, checked.unwrap().interface));
        }
    }

    fn check(&mut self, path: &str, text: &[u8]) -> (Module, Exports, Result<Checked, Vec<Diagnostic>>) {
        let options = hsc_parser::Options::default();
        let mut module = hsc_parser::parse_module(path.into(), text, &options, &mut |_, _| None).unwrap();
        module.header.imports.iter().for_each(|import| self.load(import.module));
        let exports = hsc_names::rename(&mut module, self, false).map(|renamed| renamed.exports).unwrap();
        let imports: Vec<&Interface> = self.0.values().map(|(_, interface)| interface).collect();
        let checked = check_module(&module, &imports, None);
        (module, exports, checked)
    }
}

fn library() -> MutexGuard<'static, Library> {
    static LIBRARY: LazyLock<Mutex<Library>> = LazyLock::new(Mutex::default);
    LIBRARY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Compares the types inferred for bindings without signatures, the instances that have contexts, and
/// the diagnostics.
fn check(source: &str, expected: Expect) {
    let (module, _, checked) = library().check("Main.hs", source.as_bytes());
    let (mut lines, diagnostics) = match checked {
        Ok(checked) => (inferred(&module, &checked.interface), checked.warnings),
        Err(errors) => (Vec::new(), errors),
    };
    lines.extend(diagnostics.iter().map(|each| format!("{}: {}\n", each.span().start.line, each.title)));
    expected.assert_eq(&lines.concat());
}

fn inferred(module: &Module, interface: &Interface) -> Vec<String> {
    let checker = Checker::new(Environment::new(interface.module, &[]), Extensions::default(), 0);
    let has_signature =
        |name: &Ustr| module.values.signatures.iter().any(|each| each.name.name.text() == *name);
    let values = interface.values.iter().filter(|(name, _)| !has_signature(name));
    let values = values.filter(|(name, _)| {
        module.values.bindings.iter().any(|each| each.binders().iter().any(|it| it.name.text() == **name))
    });
    let instances =
        interface.instances.iter().filter(|instance| !instance.context.is_empty()).map(|instance| {
            format!(
                "instance {}\n",
                checker.show(&crate::ty::Type::forall(&[], true, instance.context.clone(), instance.head()))
            )
        });
    values.map(|(name, ty)| format!("{name} :: {}\n", checker.show(ty))).chain(instances).collect()
}
