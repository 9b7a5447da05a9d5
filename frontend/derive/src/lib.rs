//! The methods of derived instances, as renamed syntax that the type checker then checks like any other.
//!
//! The checker decides an instance's head and context. This crate needs only the shape of the data type, and
//! writes code whose size is linear in the number of constructors and fields.

mod comparison;
mod enumeration;
mod functor;
mod known;
mod structure;
mod syntax;
#[cfg(test)]
mod tests;
mod text;

use hsc_ast::{Bindings, ConstructorStyle, Diagnostic, Fixity, Global, Span, Ustr};

pub use structure::balanced;
use syntax::Writer;

/// A class whose instances the compiler can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
    Generic,
    Data,
}

impl Class {
    pub fn from_name(name: Global) -> Option<Class> {
        let is_named = |(_, known): &&(Class, known::Known)| known.global() == name;
        known::CLASSES.iter().find(is_named).map(|(class, _)| *class)
    }

    /// Whether its instances are for the type without its last parameter.
    pub fn is_functorial(self) -> bool {
        matches!(self, Class::Functor | Class::Foldable | Class::Traversable)
    }
}

#[derive(Clone, Debug)]
pub struct DataType {
    pub name: Global,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Global,
    pub style: ConstructorStyle,
    pub fixity: Fixity,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Ustr>,
    pub shape: Shape,
}

/// Where a field's type, with synonyms expanded, mentions the data type's last parameter.
/// For a class that is not functorial, any lifted field may be given as `Constant`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Nowhere.
    Constant,
    /// Nowhere, and it is the unlifted type of this name, such as `Int#`.
    Unlifted(Ustr),
    /// It is the parameter.
    Parameter,
    /// In `t` of `f t` only. The instance then needs the same class of `f`.
    Applied(Box<Shape>),
    Tuple(Vec<Shape>),
    Function(Box<Shape>, Box<Shape>),
    /// In `f` of `f t`, which no derived instance can reach.
    Misplaced,
}

impl DataType {
    fn is_enumeration(&self) -> bool {
        !self.constructors.is_empty() && self.constructors.iter().all(|each| each.fields.is_empty())
    }
}

/// The methods of `class` for `data`. They all have the `span` of the request, and their variables are
/// numbered from `next_local`.
pub fn derive(
    class: Class,
    data: &DataType,
    span: Span,
    next_local: &mut u32,
) -> Result<Bindings, Diagnostic> {
    let writer = Writer::new(span, *next_local);
    let bindings = match class {
        Class::Eq => Ok(comparison::eq(&writer, data)),
        Class::Ord => Ok(comparison::ord(&writer, data)),
        Class::Enum => enumeration::enumeration(&writer, data),
        Class::Bounded => enumeration::bounded(&writer, data),
        Class::Ix => enumeration::ix(&writer, data),
        Class::Show => Ok(text::show(&writer, data)),
        Class::Read => Ok(text::read(&writer, data)),
        Class::Functor => functor::functor(&writer, data),
        Class::Foldable => functor::foldable(&writer, data),
        Class::Traversable => functor::traversable(&writer, data),
        Class::Generic => Ok(structure::generic(&writer, data)),
        Class::Data => Ok(structure::data(&writer, data)),
    };
    *next_local = writer.next_local();
    let refusal = |reason| {
        Diagnostic::error(span, format!("cannot derive `{class:?}` for `{}`", data.name.name)).note(reason)
    };
    Ok(Bindings { bindings: bindings.map_err(refusal)?, ..Bindings::default() })
}
