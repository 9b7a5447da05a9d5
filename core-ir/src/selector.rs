//! The selectors of types with very many fields.
//!
//! A pattern names every field, so all the selectors of a type, written out, grow with the square of its size.
//! A module holds these in short, and linking writes out the ones that are mentioned.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::{Alternative, Atom, DataTypes, Definition, Expr, Name, Pattern, Program, Rep, Var, VarSupply};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Selector {
    /// Its body is only what happens for a constructor without the field.
    pub definition: Definition,
    /// The constructors that have the field, in order, and its place in each.
    pub places: Vec<(Name, usize)>,
}

impl Selector {
    pub fn written_out(self, types: &DataTypes) -> Definition {
        let Selector { definition, places } = self;
        let (data_type, _) = types.type_of(places[0].0);
        let mut supply = VarSupply::beyond(&definition.body);
        let whole = Var { is_dictionary: data_type.is_class, ..supply.fresh("x", Rep::Lazy) };
        let alternative = |&(constructor, place): &(Name, usize)| {
            let fields: Vec<Var> =
                types.fields(constructor).iter().map(|&rep| supply.fresh("x", rep)).collect();
            let body = Expr::Atom(fields[place].into());
            Alternative { pattern: Pattern::Constructor(constructor, fields), body }
        };
        let alternatives = places.iter().map(alternative).collect();
        let default = (places.len() < data_type.constructors.len()).then_some(definition.body);
        let binders = vec![supply.fresh("_", Rep::Value)];
        let selection = Expr::case(Expr::Atom(whole.into()), binders, alternatives, default);
        Definition { body: Expr::lambda(vec![whole], selection), ..definition }
    }
}

impl Program {
    pub(crate) fn add_mentioned(&mut self, selectors: Vec<Selector>) {
        if selectors.is_empty() {
            return;
        }
        let mut mentioned = FxHashSet::default();
        for definition in self.definitions.values() {
            definition.body.for_each_atom(&mut |atom| _ = mentioned.insert(atom));
        }
        for selector in selectors {
            if mentioned.contains(&Atom::Global(selector.definition.name)) {
                self.add(selector.written_out(&self.types));
            }
        }
    }
}
