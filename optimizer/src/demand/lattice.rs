//! Demands: whether a value is sure to be evaluated, and how much of it may be used.

use std::rc::Rc;

use hsc_core::{Name, Var};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Usage {
    #[default]
    Absent,
    /// It is only evaluated, and its fields used as [`Demand::product`] says.
    Fields,
    /// The whole value is needed, but at most once, so that rebuilding it would cost little.
    Returned,
    Stored,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Demand {
    pub is_strict: bool,
    pub usage: Usage,
    pub product: Option<Rc<Product>>,
}

/// What is demanded of the fields of a type's only constructor.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Product {
    pub constructor: Name,
    pub fields: Vec<Demand>,
}

impl Demand {
    pub(super) const ABSENT: Demand = Demand { is_strict: false, usage: Usage::Absent, product: None };
    pub(super) const STORED: Demand = Demand { is_strict: false, usage: Usage::Stored, product: None };
    pub(super) const CALLED: Demand = Demand { is_strict: true, usage: Usage::Stored, product: None };
    pub(super) const RESULT: Demand = Demand { is_strict: true, usage: Usage::Returned, product: None };

    /// The demand of a `case` that takes a product apart.
    pub(super) fn unpacking(constructor: Name, fields: Vec<Demand>) -> Demand {
        let fields = fields.iter().map(|field| field.cut(2)).collect();
        Demand {
            is_strict: true,
            usage: Usage::Fields,
            product: Some(Product { constructor, fields }.into()),
        }
    }

    /// Forgets all below `depth` products, or the demand on a recursive type would grow for ever.
    fn cut(&self, depth: u32) -> Demand {
        match &self.product {
            Some(_) if depth == 0 => Demand { is_strict: self.is_strict, ..Demand::STORED },
            _ => self.map_fields(|field| field.cut(depth - 1)),
        }
    }

    fn map_fields(&self, map: impl Fn(&Demand) -> Demand) -> Demand {
        let product = self.product.as_ref().map(|product| {
            Rc::new(Product {
                constructor: product.constructor,
                fields: product.fields.iter().map(map).collect(),
            })
        });
        Demand { product, ..*self }
    }

    /// The same use, which may not happen.
    pub(super) fn lazy(&self) -> Demand {
        if self.is_strict {
            Demand { is_strict: false, ..self.map_fields(Demand::lazy) }
        } else {
            self.clone()
        }
    }

    /// The demand on one field, which is used at least as much as the whole is.
    pub(super) fn field(&self, index: usize) -> Demand {
        let own =
            self.product.as_ref().and_then(|product| product.fields.get(index)).cloned().unwrap_or_default();
        if self.usage >= Usage::Returned { Demand { usage: own.usage.max(self.usage), ..own } } else { own }
    }

    fn combine(&self, other: &Demand, is_strict: bool, fields: fn(&Demand, &Demand) -> Demand) -> Demand {
        let usage = self.usage.max(other.usage);
        let product = match (&self.product, &other.product) {
            (Some(a), Some(b)) if a.constructor != b.constructor => {
                return Demand { is_strict, ..Demand::STORED };
            }
            (Some(a), Some(b)) => {
                let fields = a.fields.iter().zip(&b.fields).map(|(a, b)| fields(a, b)).collect();
                Some(Product { constructor: a.constructor, fields }.into())
            }
            (Some(_), None) => self.map_fields(|field| fields(field, &Demand::ABSENT)).product,
            (None, Some(_)) => other.map_fields(|field| fields(field, &Demand::ABSENT)).product,
            (None, None) => None,
        };
        Demand { is_strict, usage, product }
    }

    pub(super) fn both(&self, other: &Demand) -> Demand {
        self.combine(other, self.is_strict || other.is_strict, Demand::both)
    }

    pub(super) fn either(&self, other: &Demand) -> Demand {
        self.combine(other, self.is_strict && other.is_strict, Demand::either)
    }
}

/// What running an expression demands of its free variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Demands {
    strict: FxHashMap<Var, Demand>,
    /// Kept apart, so that no lambda or branch has to go over them again.
    lazy: FxHashMap<Var, Demand>,
    /// It never returns, so it might as well be strict in everything.
    pub diverges: bool,
    /// If it returns a token, it may do something that can be seen from outside the program.
    pub has_effects: bool,
}

impl Demands {
    pub(super) fn diverging() -> Demands {
        Demands { diverges: true, ..Demands::default() }
    }

    pub(super) fn add(&mut self, var: Var, demand: Demand) {
        let demand = match self.remove(var) {
            Some(old) => old.both(&demand),
            None => demand,
        };
        if demand.is_strict { &mut self.strict } else { &mut self.lazy }.insert(var, demand);
    }

    fn remove(&mut self, var: Var) -> Option<Demand> {
        self.strict.remove(&var).or_else(|| self.lazy.remove(&var))
    }

    pub(super) fn take(&mut self, var: Var) -> Demand {
        self.remove(var).unwrap_or_default()
    }

    /// Takes out the lazy demands, if there are more than `most`.
    pub(super) fn take_lazy_beyond(&mut self, most: usize) -> Demands {
        let lazy = if self.lazy.len() > most { std::mem::take(&mut self.lazy) } else { FxHashMap::default() };
        Demands { lazy, ..Demands::default() }
    }

    fn len(&self) -> usize {
        self.strict.len() + self.lazy.len()
    }

    fn into_entries(self) -> impl Iterator<Item = (Var, Demand)> {
        self.strict.into_iter().chain(self.lazy)
    }

    /// The demands of something that may not run.
    pub(super) fn lazy(self) -> Demands {
        let Demands { strict, mut lazy, .. } = self;
        lazy.extend(strict.into_iter().map(|(var, demand)| (var, demand.lazy())));
        Demands { lazy, ..Demands::default() }
    }

    /// Forgets which products the variables are, and that any part of them is unused.
    pub(super) fn forget_products(&mut self) {
        for demand in self.strict.values_mut().chain(self.lazy.values_mut()) {
            *demand = Demand { is_strict: demand.is_strict, ..Demand::STORED };
        }
    }

    pub(super) fn both(mut self, mut other: Demands) -> Demands {
        if self.len() < other.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.diverges |= other.diverges;
        self.has_effects |= other.has_effects;
        other.into_entries().for_each(|(var, demand)| self.add(var, demand));
        self
    }

    pub(super) fn either(mut self, mut other: Demands) -> Demands {
        if self.diverges || !other.diverges && self.len() < other.len() {
            std::mem::swap(&mut self, &mut other);
        }
        let has_effects = self.has_effects || other.has_effects;
        if other.diverges {
            // A path that fails may rebuild whatever it needs.
            let mut failing = other.lazy();
            failing.lazy.values_mut().for_each(|demand| demand.usage = demand.usage.min(Usage::Returned));
            return Demands { has_effects, ..self.both(failing) };
        }
        let mut merged = Demands { has_effects, ..Demands::default() };
        for (var, demand) in other.into_entries() {
            merged.add(var, self.remove(var).map_or_else(|| demand.lazy(), |ours| ours.either(&demand)));
        }
        merged.both(self.lazy())
    }
}
