//! Constructors in expressions. In Core one has all its fields, and the strict ones are evaluated.

use hsc_core::{Atom, Expr, Name, Rep};
use hsc_types::typed::{self, ConstructorRef};

use crate::desugarer::{Desugarer, Operand, atoms, reps, result_reps, returning};
use crate::expression::Argument;

pub fn field_reps(field: &typed::Field) -> Vec<Rep> {
    if field.strict { result_reps(&field.shape) } else { reps(&field.shape) }
}

/// One that proves types equal has a token last, which keeps the optimiser from moving code out of a match.
pub fn constructor_reps(constructor: &typed::Constructor) -> Vec<Rep> {
    let proof = constructor.refines_types.then_some(Rep::Token);
    constructor.fields.iter().flat_map(field_reps).chain(proof).collect()
}

/// A constructor with all its fields, as an atom where it can be one.
pub fn construct(name: Name, fields: Vec<Atom>) -> Expr {
    match fields[..] {
        [] => Expr::Atom(Atom::Nullary(name)),
        [Atom::Literal(literal)] => Expr::Atom(Atom::Boxed(name, literal)),
        _ => Expr::Construct(name, fields),
    }
}

impl<'m> Desugarer<'m> {
    pub fn construction(&mut self, constructor: &ConstructorRef, arguments: &[Argument<'m>]) -> Expr {
        let fields = &constructor.get().fields;
        let name = self.name(constructor.get().name);
        let is_saturated = arguments.len() == fields.len();
        self.block(|this, block| {
            let mut operands: Vec<Operand> = Vec::new();
            for (&argument, field) in arguments.iter().zip(fields) {
                let is_needed = field.strict && is_saturated;
                operands.push(if is_needed {
                    this.evaluated(argument, block)
                } else {
                    this.operand(argument, block)
                });
            }
            let mut missing = Vec::new();
            for field in &fields[arguments.len()..] {
                let parameters = this.fresh_all("field", &reps(&field.shape));
                operands.push(atoms(&parameters));
                missing.extend(parameters);
            }
            let body = this.block(|this, block| {
                if constructor.data.is_newtype {
                    return returning(operands.concat());
                }
                for (operand, field) in operands.iter_mut().zip(fields).filter(|(_, field)| field.strict) {
                    *operand =
                        this.evaluate("field", returning(std::mem::take(operand)), &field.shape, block);
                }
                operands.extend(constructor.get().refines_types.then(|| vec![Atom::Token]));
                construct(name, operands.concat())
            });
            Expr::lambda(missing, body)
        })
    }
}
