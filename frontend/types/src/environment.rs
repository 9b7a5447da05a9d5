//! Finding global entities: in the module being checked, in its imports, or among the built-in types.

use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use hsc_ast::{ConstructorStyle, Fixity, Global, Local, MAX_TUPLE_SIZE, Ustr, known};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::interface::{Class, CompleteSet, Constructor, Data, Instance, Interface, PatternSynonym, Synonym};
use crate::kinds::Kind;
use crate::ty::{Type, tuple_name};
use crate::typed::{self, Shape};

/// The instances of a class, by the outermost constructor of their last argument.
type Buckets = IndexMap<Option<Global>, Vec<Arc<Instance>>, FxBuildHasher>;

pub struct Environment<'a> {
    pub own: Interface,
    imports: FxHashMap<Ustr, &'a Interface>,
    instances: FxHashMap<Global, Rc<Buckets>>,
}

impl<'a> Environment<'a> {
    pub fn new(module: Ustr, imports: &[&'a Interface]) -> Environment<'a> {
        let mut sorted = imports.to_vec();
        // A module's own interface supersedes that of its `hs-boot` file.
        sorted.retain(|interface| !(interface.is_boot && interface.module == module));
        sorted.sort_by_key(|interface| (interface.module, interface.is_boot));
        sorted.dedup_by_key(|interface| interface.module);
        let mut environment = Environment {
            own: Interface { module, ..Interface::default() },
            imports: sorted.iter().map(|interface| (interface.module, *interface)).collect(),
            instances: FxHashMap::default(),
        };
        for instance in sorted.iter().flat_map(|interface| &interface.instances) {
            environment.bucket(instance).push(instance.clone());
        }
        environment
    }

    fn home(&self, name: Global) -> Option<&Interface> {
        if name.module == self.own.module { Some(&self.own) } else { self.imports.get(&name.module).copied() }
    }

    pub fn value(&self, name: Global) -> Option<&Type> {
        self.home(name)?.values.get(&name.name)
    }

    pub fn withdrawn(&self, name: Global) -> Option<Ustr> {
        self.home(name)?.withdrawn.get(&name.name).copied()
    }

    pub fn kind(&self, name: Global) -> Option<&Kind> {
        self.home(name)?.kinds.get(&name.name)
    }

    pub fn synonym(&self, name: Global) -> Option<Arc<Synonym>> {
        self.home(name)?.synonyms.get(&name.name).cloned()
    }

    pub fn class(&self, name: Global) -> Option<Arc<Class>> {
        self.home(name)?.classes.get(&name.name).cloned()
    }

    pub fn pattern_synonym(&self, name: Global) -> Option<Arc<PatternSynonym>> {
        self.home(name)?.pattern_synonyms.get(&name.name).cloned()
    }

    pub fn complete_sets(&self) -> impl Iterator<Item = &CompleteSet> {
        self.imports.values().copied().chain([&self.own]).flat_map(|interface| &interface.complete_sets)
    }

    /// Whether all that is known of `name` is what an `hs-boot` file says.
    pub fn is_from_boot(&self, name: Global) -> bool {
        self.home(name).is_some_and(|home| home.is_boot)
    }

    pub fn data(&self, name: Global) -> Option<Arc<Data>> {
        if name == known::list() {
            Some(list_data())
        } else if name.is_built_in() {
            name.tuple_size().map(tuple_data)
        } else {
            self.home(name)?.data_types.get(&name.name).cloned()
        }
    }

    /// A data constructor's type, and its place there.
    pub fn constructor(&self, name: Global) -> Option<(Arc<Data>, usize)> {
        if name == known::cons() {
            return Some((list_data(), 1));
        }
        if name.is_built_in() {
            return Some((self.data(name)?, 0));
        }
        let home = self.home(name)?;
        let (data, index) = home.constructors.get(&name.name)?;
        Some((home.data_types.get(data)?.clone(), *index))
    }

    /// The type that has the record field.
    pub fn record(&self, field: Global) -> Option<Arc<Data>> {
        let home = self.home(field)?;
        home.data_types.get(home.fields.get(&field.name)?).cloned()
    }

    fn bucket(&mut self, instance: &Instance) -> &mut Vec<Arc<Instance>> {
        let buckets = Rc::make_mut(self.instances.entry(instance.class).or_default());
        buckets.entry(bucket_key(instance.arguments.last())).or_default()
    }

    /// Adds an instance of this module, and returns its place among them.
    pub fn add_instance(&mut self, instance: Instance) -> usize {
        let instance = Arc::new(instance);
        self.bucket(&instance).push(instance.clone());
        self.own.instances.push(instance);
        self.own.instances.len() - 1
    }

    pub fn set_instance_context(&mut self, index: usize, context: Vec<Type>) {
        let instance = Arc::new(Instance { context, ..(*self.own.instances[index]).clone() });
        for entry in self.bucket(&instance).iter_mut().filter(|entry| entry.name == instance.name) {
            *entry = instance.clone();
        }
        self.own.instances[index] = instance;
    }

    /// The instances of `class` that could apply when its last argument is `last`.
    pub fn instances(&self, class: Global, last: Option<&Type>) -> Vec<Arc<Instance>> {
        let Some(buckets) = self.instances.get(&class) else { return Vec::new() };
        match bucket_key(last) {
            None => buckets.values().flatten().cloned().collect(),
            key => [key, None].iter().filter_map(|key| buckets.get(key)).flatten().cloned().collect(),
        }
    }

    /// The instances of `class` whose last argument does not start with a type constructor.
    pub fn generic_instances(&self, class: Global) -> Vec<Arc<Instance>> {
        self.instances.get(&class).and_then(|buckets| buckets.get(&None)).cloned().unwrap_or_default()
    }
}

fn bucket_key(last: Option<&Type>) -> Option<Global> {
    if let Type::Con(name, _) = last?.unaliased() { Some(*name) } else { None }
}

pub fn list_data() -> Arc<Data> {
    static LIST: LazyLock<Arc<Data>> = LazyLock::new(|| {
        let element = parameter(0);
        let fields = vec![Type::Bound(element), Type::list(Type::Bound(element))];
        built_in(known::list(), vec![element], vec![(known::list(), Vec::new()), (known::cons(), fields)])
    });
    LIST.clone()
}

pub fn tuple_data(size: usize) -> Arc<Data> {
    fn make(size: usize) -> Arc<Data> {
        let parameters: Vec<Local> = (0..size).map(parameter).collect();
        let fields = parameters.iter().copied().map(Type::Bound).collect();
        built_in(tuple_name(size), parameters, vec![(tuple_name(size), fields)])
    }
    static TUPLES: LazyLock<Vec<Arc<Data>>> = LazyLock::new(|| (0..=MAX_TUPLE_SIZE).map(make).collect());
    TUPLES.get(size).cloned().unwrap_or_else(|| make(size))
}

fn parameter(index: usize) -> Local {
    let letter = char::from(b'a' + (index % 26) as u8);
    Local { id: index as u32, name: letter.to_string().into() }
}

fn built_in(name: Global, parameters: Vec<Local>, constructors: Vec<(Global, Vec<Type>)>) -> Arc<Data> {
    let erase = |(name, fields): &(Global, Vec<Type>)| typed::Constructor {
        name: *name,
        fields: vec![typed::Field { shape: Shape::Lifted(None), strict: false }; fields.len()],
        refines_types: false,
    };
    let erased =
        typed::DataType { name, is_newtype: false, constructors: constructors.iter().map(erase).collect() };
    let result = Type::generic(name, &parameters);
    let describe = |(name, fields): (Global, Vec<Type>)| Constructor {
        name,
        existentials: Vec::new(),
        equalities: Vec::new(),
        context: Vec::new(),
        ty: Type::forall(&parameters, true, Vec::new(), Type::functions(&fields, result.clone())),
        fields,
        labels: Vec::new(),
        style: ConstructorStyle::Prefix,
        fixity: Fixity::default(),
    };
    let constructors = constructors.into_iter().map(describe).collect();
    Arc::new(Data::new(Arc::new(erased), parameters, constructors))
}
