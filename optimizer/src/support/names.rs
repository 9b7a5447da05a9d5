//! The library functions that the optimiser has rules for, and names for new definitions.

use std::sync::LazyLock;

use hsc_core::{Definition, Expr, Inline, Name, Program, Role};

pub(crate) struct Library {
    pub foldr: Name,
    pub build: Name,
    pub augment: Name,
    pub append: Name,
    pub unpack: Name,
    pub unpack_append: Name,
    pub div: Name,
    pub modulo: Name,

    /// The module of string literals.
    pub strings: Name,
    pub character: Name,
    pub nil: Name,
    pub cons: Name,
    pub unit: Name,
}

pub(crate) static LIBRARY: LazyLock<Library> = LazyLock::new(|| Library {
    foldr: "GHC.Base.foldr".into(),
    build: "GHC.Base.build".into(),
    augment: "GHC.Base.augment".into(),
    append: "GHC.Base.++".into(),
    unpack: "GHC.CString.unpackCString#".into(),
    unpack_append: "GHC.CString.unpackAppendCString#".into(),
    div: "GHC.Classes.divInt#".into(),
    modulo: "GHC.Classes.modInt#".into(),

    strings: "GHC.CString".into(),
    character: "GHC.Types.C#".into(),
    nil: "[]".into(),
    cons: ":".into(),
    unit: "()".into(),
});

impl Library {
    /// The functions that rules introduce calls to, which must outlive their last use until then.
    pub(crate) fn rule_targets(&self) -> [Name; 3] {
        [self.foldr, self.append, self.unpack_append]
    }

    pub(crate) fn is_builder(&self, name: Name) -> bool {
        name == self.build || name == self.augment
    }
}

/// `wanted`, with a number after it if it is taken.
pub(crate) fn unused_name(wanted: &str, is_taken: impl Fn(Name) -> bool) -> Name {
    let mut name = Name::from(wanted);
    let mut number = 1;
    while is_taken(name) {
        number += 1;
        name = format!("{wanted}${number}").into();
    }
    name
}

/// Adds a definition that is named after `parent` and `suffix`. The caller fills in its body.
pub(crate) fn add_offspring(program: &mut Program, parent: Name, suffix: &str) -> Name {
    let name = unused_name(&format!("{parent}${suffix}"), |name| program.definitions.contains_key(&name));
    let Definition { module, label, span, .. } = program.definitions[&parent];
    let (role, inline, body) = (Role::Generated, Inline::Default, Expr::Unreachable);
    program.add(Definition { name, module, label, span, role, inline, type_name: Name::default(), body });
    name
}
