//! The constructors that literals and tests stand for.

use std::sync::{Arc, LazyLock};

use hsc_ast::{Global, known};
use hsc_types::typed::{Constructor, ConstructorRef, DataType, Field, Shape};

fn first_of(name: Global, constructors: &[(&str, &[Shape])]) -> ConstructorRef {
    let constructor = |(constructor, shapes): &(&str, &[Shape])| Constructor {
        name: Global::new(&name.module, constructor),
        fields: shapes.iter().map(|shape| Field { shape: shape.clone(), strict: false }).collect(),
        refines_types: false,
    };
    let constructors = constructors.iter().map(constructor).collect();
    ConstructorRef {
        data: Arc::new(DataType { name, is_newtype: false, constructors }),
        index: 0,
        impossible: Vec::new(),
    }
}

macro_rules! built_in {
    ($($name:ident = $constructor:expr;)*) => {
        $(pub static $name: LazyLock<ConstructorRef> = LazyLock::new(|| $constructor);)*
    };
}

built_in! {
    INT = first_of(known::int(), &[("I#", &[Shape::Word])]);
    WORD = first_of(known::word(), &[("W#", &[Shape::Word])]);
    CHAR = first_of(known::char(), &[("C#", &[Shape::Word])]);
    DOUBLE = first_of(known::double(), &[("D#", &[Shape::Double])]);
    FLOAT = first_of(known::float(), &[("F#", &[Shape::Float])]);
    SMALL_INTEGER = first_of(known::integer(), &[("IS", &[Shape::Word]), ("IB", &[Shape::Pointer])]);
    NIL = first_of(known::list(), &[("[]", &[]), (":", &[Shape::Lifted(None), Shape::Lifted(None)])]);
    CONS = ConstructorRef { data: NIL.data.clone(), index: 1, impossible: Vec::new() };
}
