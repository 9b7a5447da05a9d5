//! Data types, classes and instances; see Note [Classes in Core].

use hsc_ast::{Global, Span};
use hsc_core::{Atom, Constructor, DataType, Definition, Expr, Inline, Name, Rep, Role, Selector};
use hsc_types::typed;

use crate::constructor::{construct, constructor_reps};
use crate::desugarer::{Desugarer, atoms, core_name, core_span, is_dictionary};

/// The selectors of a class with no more fields than this are ordinary definitions.
const FEW_FIELDS: usize = 64;

pub fn dictionary_constructor(class: Global) -> Name {
    format!("{}.C:{}", class.module, class.name).into()
}

pub fn data_types(module: &typed::Module) -> Vec<DataType> {
    let constructor = |constructor: &typed::Constructor| Constructor {
        name: core_name(constructor.name),
        fields: constructor_reps(constructor),
    };
    let declared = module.data_types.iter().filter(|data| !data.is_newtype).map(|data| DataType {
        name: core_name(data.name),
        constructors: data.constructors.iter().map(constructor).collect(),
        is_class: false,
    });
    let dictionaries = module.classes.iter().map(|class| {
        let fields = vec![Rep::Lazy; class.selectors.len()];
        let constructors = vec![Constructor { name: dictionary_constructor(class.name), fields }];
        DataType { name: core_name(class.name), constructors, is_class: true }
    });
    declared.chain(dictionaries).collect()
}

impl<'m> Desugarer<'m> {
    pub fn definition(&mut self, name: Global, span: Span, role: Role, body: Expr) -> Definition {
        let (module, label, span) = (self.module.name, name.name, core_span(span));
        Definition {
            name: self.name(name),
            module,
            label,
            span,
            role,
            inline: Inline::Default,
            type_name: Default::default(),
            body,
        }
    }

    pub fn class(&mut self, class: &typed::Class) {
        let constructor = dictionary_constructor(class.name);
        for (index, selector) in class.selectors.iter().enumerate() {
            if class.selectors.len() > FEW_FIELDS {
                let definition = self.definition(*selector, class.span, Role::Selector, Expr::Unreachable);
                self.selectors.push(Selector { definition, places: vec![(constructor, index)] });
                continue;
            }
            let dictionary = self.fresh("$d", Rep::Lazy);
            let field = self
                .select(dictionary.into(), &[(constructor, vec![Rep::Lazy; class.selectors.len()], index)]);
            let definition =
                self.definition(*selector, class.span, Role::Selector, Expr::lambda(vec![dictionary], field));
            self.define(definition);
        }
    }

    pub fn record_selector(&mut self, selector: &'m typed::Selector) {
        let failure = self.expr(&selector.failure);
        let definition = self.definition(selector.name, selector.span, Role::Generated, failure);
        let places = selector.places.iter().map(|&(name, place)| (self.name(name), place)).collect();
        self.selectors.push(Selector { definition, places });
    }

    pub fn instance(&mut self, instance: &typed::Instance) {
        let context = self.fresh_all("$d", &vec![Rep::Lazy; instance.dictionaries]);
        let dictionary = self.block(|this, block| {
            let field = |field: &Global| {
                let value = Expr::call(Atom::Global(this.name(*field)), atoms(&context));
                let is_superclass =
                    field.name.rfind('$').is_some_and(|start| is_dictionary(&field.name[start..]));
                this.suspend(if is_superclass { "$d" } else { "method" }, value, block)
            };
            construct(dictionary_constructor(instance.class), instance.fields.iter().map(field).collect())
        });
        let definition = self.definition(
            instance.name,
            instance.span,
            Role::Dictionary,
            Expr::lambda(context, dictionary),
        );
        self.define(definition);
    }
}
