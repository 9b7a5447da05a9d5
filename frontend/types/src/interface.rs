//! What a checked module tells the modules that import it. No type here has a meta or a skolem.

use std::sync::Arc;

use hsc_ast::{ConstructorStyle, Fixity, Global, Local, Minimal, Overlap, Span, Ustr};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::kinds::Kind;
use crate::ty::Type;
use crate::typed::{ConstructorRef, DataType};

pub(crate) type Table<T> = IndexMap<Ustr, T, FxBuildHasher>;

/// Everything that a module defines, exported or not: derived code and inferred types mention both.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Interface {
    pub(crate) module: Ustr,
    /// Whether it is that of an `hs-boot` file, and so only a part of the module's.
    pub(crate) is_boot: bool,
    pub(crate) values: Table<Type>,
    /// The names that a library exports only to say what has replaced them, with that advice.
    pub(crate) withdrawn: Table<Ustr>,
    pub(crate) kinds: Table<Kind>,
    pub(crate) data_types: Table<Arc<Data>>,
    pub(crate) synonyms: Table<Arc<Synonym>>,
    pub(crate) classes: Table<Arc<Class>>,
    /// The type of each data constructor, and its place there.
    pub(crate) constructors: Table<(Ustr, usize)>,
    /// The type that each record field belongs to.
    pub(crate) fields: Table<Ustr>,
    pub(crate) pattern_synonyms: Table<Arc<PatternSynonym>>,
    pub(crate) complete_sets: Vec<CompleteSet>,
    pub(crate) instances: Vec<Arc<Instance>>,
}

/// How a constructor's values are written, for whoever prints them without `Show`.
pub struct WrittenConstructor {
    pub name: Global,
    /// How many of its first fields are dictionaries.
    pub dictionaries: usize,
    pub labels: Vec<Ustr>,
    /// Its precedence, if it is declared infix.
    pub infix: Option<u8>,
}

impl Interface {
    pub fn written_constructors(&self) -> impl Iterator<Item = WrittenConstructor> {
        self.data_types.values().flat_map(|data| &data.constructors).map(|constructor| WrittenConstructor {
            name: constructor.name,
            dictionaries: constructor.context.len(),
            labels: constructor.labels.iter().map(|label| label.name).collect(),
            infix: matches!(constructor.style, ConstructorStyle::Infix)
                .then_some(constructor.fixity.precedence),
        })
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Data {
    pub erased: Arc<DataType>,
    pub parameters: Vec<Local>,
    pub constructors: Vec<Constructor>,
    /// The places of the constructors that have equalities.
    pub refining: Vec<usize>,
}

impl Data {
    pub fn new(erased: Arc<DataType>, parameters: Vec<Local>, constructors: Vec<Constructor>) -> Data {
        let refining =
            (0..constructors.len()).filter(|&each| !constructors[each].equalities.is_empty()).collect();
        Data { erased, parameters, constructors, refining }
    }

    pub fn reference(&self, index: usize) -> ConstructorRef {
        ConstructorRef { data: self.erased.clone(), index, impossible: Vec::new() }
    }
}

/// Its variables are the type's parameters and the existentials. A GADT constructor's result type is
/// stated as equalities on the parameters.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Constructor {
    pub name: Global,
    pub existentials: Vec<Local>,
    pub equalities: Vec<(Type, Type)>,
    pub context: Vec<Type>,
    pub fields: Vec<Type>,
    /// One for each field of a record.
    pub labels: Vec<Global>,
    /// Its type as a function.
    pub ty: Type,
    pub style: ConstructorStyle,
    pub fixity: Fixity,
}

impl Constructor {
    /// Whether matching it brings no types or constraints into scope.
    pub fn is_plain(&self) -> bool {
        self.existentials.is_empty() && self.equalities.is_empty() && self.context.is_empty()
    }

    pub fn position(&self, label: Global) -> Option<usize> {
        self.labels.iter().position(|each| *each == label)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Synonym {
    pub parameters: Vec<Local>,
    pub body: Type,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Class {
    pub name: Global,
    pub parameters: Vec<Local>,
    pub superclasses: Vec<Type>,
    pub dependencies: Vec<Dependency>,
    pub methods: Vec<Method>,
    pub minimal: Option<Minimal>,
}

impl Class {
    pub fn superclass_selector(&self, index: usize) -> Global {
        Global::new(&self.name.module, &format!("$p{}{}", index + 1, self.name.name))
    }

    /// One for each field of the dictionary.
    pub fn selectors(&self) -> Vec<Global> {
        let superclasses = (0..self.superclasses.len()).map(|index| self.superclass_selector(index));
        superclasses.chain(self.methods.iter().map(|method| method.name)).collect()
    }
}

/// A functional dependency between places among a class's parameters.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Dependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

/// Its types mention the class's parameters.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Method {
    pub name: Global,
    pub ty: Type,
    pub has_default: bool,
    pub default_signature: Option<Type>,
}

impl Method {
    /// The top-level function of the class's dictionary that holds the default.
    pub fn default_name(&self) -> Global {
        prefixed("$dm", self.name)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub name: Global,
    pub class: Global,
    pub variables: Vec<Local>,
    pub context: Vec<Type>,
    pub arguments: Vec<Type>,
    pub overlap: Option<Overlap>,
    /// What `Rep` stands for, in a derived instance of `Generic`.
    pub representation: Option<Type>,
    pub span: Span,
}

impl Instance {
    pub fn head(&self) -> Type {
        Type::Con(self.class, self.arguments.as_slice().into())
    }
}

/// `forall universals. required => forall existentials. provided => fields -> result`
///
/// Its matcher takes the required dictionaries and a value. It returns `[]`, or a list of one tuple of
/// the provided dictionaries and the fields.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PatternSynonym {
    pub name: Global,
    pub universals: Vec<Local>,
    pub required: Vec<Type>,
    pub existentials: Vec<Local>,
    pub provided: Vec<Type>,
    pub fields: Vec<Type>,
    pub result: Type,
    pub has_builder: bool,
}

impl PatternSynonym {
    pub fn matcher(&self) -> Global {
        prefixed("$m", self.name)
    }

    pub fn builder(&self) -> Global {
        prefixed("$b", self.name)
    }

    pub fn builder_type(&self) -> Type {
        let variables = [&self.universals[..], &self.existentials].concat();
        let context = [&self.required[..], &self.provided].concat();
        Type::forall(&variables, true, context, Type::functions(&self.fields, self.result.clone()))
    }
}

/// The constructors and synonyms of a COMPLETE pragma, which between them match every value.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CompleteSet {
    pub members: Vec<Global>,
    /// The only type of which that holds, if the pragma names one.
    pub ty: Option<Global>,
    pub span: Span,
}

/// A name for generated code, which no program can write.
pub(crate) fn prefixed(prefix: &str, name: Global) -> Global {
    Global::new(&name.module, &format!("{prefix}{}", name.name))
}
