//! What can be derived, and how large it is. The test suite compares the behaviour with GHC's.

use hsc_ast::BindingKind;

use super::*;

fn data(constructors: &[&[Shape]]) -> DataType {
    let constructor = |(index, shapes): (usize, &&[Shape])| Constructor {
        name: Global::new("M", &format!("C{index}")),
        style: ConstructorStyle::Prefix,
        fixity: Fixity::default(),
        fields: shapes.iter().map(|shape| Field { label: None, shape: shape.clone() }).collect(),
    };
    DataType {
        name: Global::new("M", "T"),
        constructors: constructors.iter().enumerate().map(constructor).collect(),
    }
}

/// The methods with their numbers of clauses, or the reason for refusing.
fn check(class: Class, data: &DataType, expected: &str) {
    let summary = |binding: &hsc_ast::Binding| match &binding.kind {
        BindingKind::Function(name, clauses) => format!("{}/{}", name.name, clauses.len()),
        other => panic!("a method is a function, not {other:?}"),
    };
    let actual = match derive(class, data, Span::default(), &mut 0) {
        Ok(methods) => methods.bindings.iter().map(summary).collect::<Vec<_>>().join(" "),
        Err(refusal) => refusal.labels[0].message.clone(),
    };
    assert_eq!(actual, expected);
}

fn function(from: Shape, to: Shape) -> Shape {
    Shape::Function(Box::new(from), Box::new(to))
}

#[test]
fn constructors_without_fields_share_one_clause() {
    check(Class::Eq, &data(&[&[][..]; 500]), "==/1");
    check(Class::Eq, &data(&[&[], &[Shape::Constant], &[]]), "==/2");
    check(Class::Eq, &data(&[&[Shape::Constant]]), "==/1");
}

#[test]
fn a_large_type_gets_no_operators() {
    check(Class::Ord, &data(&[&[Shape::Constant][..]; 2]), "compare/3 </3 <=/1 >/1 >=/1 eagerlyOrdered/1");
    check(Class::Ord, &data(&[&[Shape::Constant][..]; 7]), "compare/8 eagerlyOrdered/1");
}

#[test]
fn counting_needs_an_enumeration_or_a_product() {
    let sum = data(&[&[], &[Shape::Constant]]);
    check(Class::Enum, &sum, "it is not an enumeration, because `C1` has fields");
    check(Class::Enum, &data(&[]), "it has no constructors");
    for class in [Class::Bounded, Class::Ix] {
        check(class, &sum, "it needs exactly one constructor, or constructors that all have no fields");
    }
    check(Class::Bounded, &data(&[&[Shape::Constant, Shape::Constant]]), "minBound/1 maxBound/1");
}

#[test]
fn a_functor_is_covariant() {
    let consumer = function(Shape::Parameter, Shape::Constant);
    let continuation = data(&[&[function(consumer.clone(), Shape::Constant)]]);
    check(
        Class::Functor,
        &data(&[&[consumer]]),
        "`C0` uses the last type parameter in a function's argument",
    );
    check(Class::Functor, &continuation, "fmap/1");
    check(Class::Foldable, &continuation, "`C0` uses the last type parameter in a function type");
}

#[test]
fn variables_continue_the_numbering_of_the_module() {
    let mut next_local = 40;
    derive(Class::Eq, &data(&[&[Shape::Constant, Shape::Constant]]), Span::default(), &mut next_local)
        .unwrap();
    assert_eq!(next_local, 44);
}
