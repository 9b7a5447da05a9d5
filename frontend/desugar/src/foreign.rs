//! Foreign imports. Each becomes a function that wraps a primitive, a call into the runtime, or a C call.

use hsc_ast::{CallingConvention, Diagnostic, Global, known as types};
use hsc_core::primitive::{Comparison, Domain, Unary};
use hsc_core::{Alternative, Atom, Convention, Expr, Foreign, Pattern, Primitive, Rep, Role, Var};
use hsc_types::typed::{ForeignImport, ForeignKind, ForeignType, Shape};

use crate::block::Block;
use crate::constructor::construct;
use crate::declaration::dictionary_constructor;
use crate::desugarer::{Desugarer, atoms, global, reps, result_reps};
use crate::expression::LIFTED;
use crate::known;

/// How a Haskell value crosses into C and back.
#[derive(Clone, Copy)]
enum Marshalled {
    Raw(Rep),
    /// With the instruction that makes a whole word of a narrow C result.
    Boxed(hsc_ast::Global, Rep, Option<Unary>),
    Bool,
    Unit,
}

impl Desugarer<'_> {
    pub fn foreign_import(&mut self, import: &ForeignImport) -> Result<(), Diagnostic> {
        // A token is no value, so each use of it is replaced instead.
        if self.name(import.name) == known::REAL_WORLD {
            return Ok(());
        }
        self.define_foreign(import).map_err(|reason| {
            let what = match import.kind {
                ForeignKind::Export => format!("export `{}`", import.entity),
                _ => format!("import `{}`", import.name.name),
            };
            Diagnostic::error(import.span, format!("cannot compile the foreign {what}")).note(reason)
        })
    }

    fn define_foreign(&mut self, import: &ForeignImport) -> Result<(), String> {
        let body = match import.kind {
            _ if import.parameters.is_empty() && !import.in_io && !import.result.shape.is_lifted() => {
                return Err("an import without arguments needs a lifted type".into());
            }
            _ if import.convention == CallingConvention::Prim => self.primitive_import(import)?,
            ForeignKind::Static { is_safe } => {
                let (symbol, convention) = c_entity(import)?;
                if is_safe
                    && convention == Convention::C
                    && let Ok(twin) = self.indirect_foreign(import, &symbol)
                {
                    self.define_for_callbacks(import, twin);
                }
                self.c_import(import, &symbol, convention)?
            }
            ForeignKind::Dynamic => self.indirect_foreign(import, "")?,
            ForeignKind::Wrapper => {
                let body = self.indirect_foreign(import, "")?;
                Expr::Atom(self.define_for_callbacks(import, body))
            }
            ForeignKind::Export => {
                let body = self.indirect_foreign(import, &c_name(import.entity.trim().into())?)?;
                self.define_for_callbacks(import, body);
                return Ok(());
            }
        };
        let definition = self.definition(import.name, import.span, Role::Generated, body);
        self.define(definition);
        Ok(())
    }

    fn primitive_import(&mut self, import: &ForeignImport) -> Result<Expr, String> {
        let entity = import.entity;
        let declared: Vec<Rep> =
            import.parameters.iter().flat_map(|parameter| reps(&parameter.shape)).collect();
        let parameters = self.fresh_all("x", &declared);
        let operands = atoms(&parameters);
        let body = match (entity.as_str(), &operands[..], Primitive::from_name(&entity)) {
            (_, _, Some(primitive)) => self.apply_primitive(primitive, &operands, &import.result.shape)?,
            ("identity", &[value], _) => Expr::Atom(value),
            ("seq", &[first, second], _) => {
                self.case(Expr::Atom(first), Rep::Value, Vec::new(), Some(Expr::Atom(second)))
            }
            _ if let Some((module, class)) =
                entity.strip_prefix("dictionary: ").and_then(|name| name.rsplit_once('.')) =>
            {
                construct(dictionary_constructor(Global::new(module, class)), operands)
            }
            _ if entity.starts_with("hsc_") => {
                let results = result_reps(&import.result.shape);
                let call = Foreign {
                    symbol: entity,
                    convention: Convention::Runtime,
                    parameters: declared,
                    results,
                };
                Expr::Foreign(Box::new(call), operands)
            }
            _ if entity.starts_with(char::is_uppercase) && entity.contains('.') => {
                return Ok(Expr::Atom(global(&entity)));
            }
            _ => return Err(format!("hsc has no primitive `{entity}` of this type")),
        };
        Ok(Expr::lambda(parameters, body))
    }

    fn apply_primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Atom],
        result: &Shape,
    ) -> Result<Expr, String> {
        let signature = primitive.signature();
        let fit = |declared: &[Rep], actual: &[Rep]| {
            let same_register = |(a, b): (&Rep, &Rep)| a == b || a.is_pointer() && b.is_pointer();
            declared.len() == actual.len() && declared.iter().zip(actual).all(same_register)
        };
        let declared: Vec<Rep> = operands.iter().map(|operand| operand.rep()).collect();
        let returns = !signature.results.is_empty();
        if !fit(&declared, &signature.operands) || returns && !fit(&reps(result), &signature.results) {
            return Err(format!(
                "this primitive takes {:?} and gives {:?}",
                signature.operands, signature.results
            ));
        }
        Ok(self.block(|this, block| {
            let operand = |(&operand, &rep): (&Atom, &Rep)| match rep {
                Rep::Value => this.evaluate("x", Expr::Atom(operand), LIFTED, block)[0],
                _ => operand,
            };
            Expr::Primitive(primitive, operands.iter().zip(&signature.operands).map(operand).collect())
        }))
    }

    fn c_import(
        &mut self,
        import: &ForeignImport,
        symbol: &str,
        convention: Convention,
    ) -> Result<Expr, String> {
        let result = marshalled(&import.result)?;
        let mut parameters = Vec::new();
        let mut operands = Vec::new();
        let mut block = Block::default();
        for parameter in &import.parameters {
            let marshalled = marshalled(parameter)?;
            let value = self.fresh("x", if let Marshalled::Raw(rep) = marshalled { rep } else { Rep::Lazy });
            parameters.push(value);
            operands.push(self.unbox(marshalled, value, &mut block)?);
        }
        let mut results = Vec::new();
        if import.in_io {
            let world = self.fresh("s", Rep::Token);
            parameters.push(world);
            operands.push(world.into());
            results.push(self.fresh("s", Rep::Token));
        }
        match result {
            Marshalled::Unit if import.in_io => {}
            Marshalled::Raw(rep) | Marshalled::Boxed(_, rep, _) => results.push(self.fresh("result", rep)),
            Marshalled::Unit | Marshalled::Bool => results.push(self.fresh("result", Rep::Word)),
        }
        let call = Foreign {
            symbol: symbol.into(),
            convention,
            parameters: operands.iter().map(|operand| operand.rep()).collect(),
            results: results.iter().map(|result| result.rep).collect(),
        };
        block.evaluate(results.clone(), Expr::Foreign(Box::new(call), operands));
        let mut body = self.rebox(result, results[results.len() - 1].into(), &mut block);
        if import.in_io {
            body =
                Expr::Results(vec![results[0].into(), self.evaluate("result", body, LIFTED, &mut block)[0]]);
        }
        Ok(Expr::lambda(parameters, block.finish(body)))
    }

    fn unbox(&mut self, marshalled: Marshalled, value: Var, block: &mut Block) -> Result<Atom, String> {
        let (raw, rep) = match marshalled {
            Marshalled::Raw(_) => return Ok(value.into()),
            Marshalled::Unit => return Err("`()` cannot be an argument of a C function".into()),
            Marshalled::Boxed(constructor, rep, _) => {
                let constructor = self.name(constructor);
                (self.select(value.into(), &[(constructor, vec![rep], 0)]), rep)
            }
            Marshalled::Bool => {
                let [one, zero] = [1, 0].map(|number| Expr::Atom(Atom::word(number)));
                (self.branch(Expr::Atom(value.into()), one, zero), Rep::Word)
            }
        };
        let result = self.fresh("raw", rep);
        block.evaluate(vec![result], raw);
        Ok(result.into())
    }

    fn rebox(&mut self, marshalled: Marshalled, raw: Atom, block: &mut Block) -> Expr {
        let mut word = |primitive, operands| {
            self.evaluate("raw", Expr::Primitive(primitive, operands), &Shape::Word, block)[0]
        };
        match marshalled {
            Marshalled::Raw(_) => Expr::Atom(raw),
            Marshalled::Unit => Expr::Atom(Atom::Nullary(hsc_core::tuple_name(0))),
            Marshalled::Boxed(constructor, _, narrowing) => {
                let field = narrowing.map_or(raw, |narrow| word(Primitive::Unary(narrow), vec![raw]));
                Expr::Construct(self.name(constructor), vec![field])
            }
            Marshalled::Bool => {
                let byte = word(Primitive::Unary(Unary::NarrowWord8), vec![raw]);
                let is_set = Expr::Primitive(
                    Primitive::Compare(Comparison::NotEqual, Domain::Word),
                    vec![byte, Atom::word(0)],
                );
                let [no, yes] =
                    [known::FALSE, known::TRUE].map(|name| Expr::Atom(Atom::Nullary(name.into())));
                self.case(
                    is_set,
                    Rep::Word,
                    vec![Alternative { pattern: Pattern::Word(0), body: no }],
                    Some(yes),
                )
            }
        }
    }
}

/// Reads `[static] [header.h] [&] [name]`, as section 8.5.1 of the Report has it.
fn c_entity(import: &ForeignImport) -> Result<(String, Convention), String> {
    let spaced = import.entity.replace('&', " & ");
    let words: Vec<&str> =
        spaced.split_whitespace().filter(|word| *word != "static" && !word.ends_with(".h")).collect();
    let (convention, name) = match &words[..] {
        ["value", _] => return Err("hsc does not support `value` imports".into()),
        ["&", _] | ["&"] if import.in_io || !import.parameters.is_empty() => {
            return Err("an address has the type `Ptr a` or `FunPtr a`".into());
        }
        ["&", name @ ..] => (Convention::Address, name),
        [_header, name @ ..] if name.len() == 1 => (Convention::C, name),
        name => (Convention::C, name),
    };
    let name = if name.is_empty() { import.name.name.to_string() } else { name.join(" ") };
    Ok((c_name(name)?, convention))
}

fn c_name(name: String) -> Result<String, String> {
    let is_identifier = !name.starts_with(|first: char| first.is_ascii_digit())
        && name.chars().all(|each| each.is_ascii_alphanumeric() || each == '_');
    if is_identifier { Ok(name) } else { Err(format!("`{name}` is not a name in C")) }
}

fn marshalled(ty: &ForeignType) -> Result<Marshalled, String> {
    let refusal = |name: &str| Err(format!("{name} cannot be passed to or from C"));
    let Some(data) = &ty.data else {
        return match ty.shape {
            Shape::Word | Shape::Double | Shape::Float => Ok(Marshalled::Raw(reps(&ty.shape)[0])),
            _ => refusal("a function, a type variable or a heap object"),
        };
    };
    let narrowing = match data.name.name.as_str() {
        "Int8" => Some(Unary::NarrowInt8),
        "Int16" => Some(Unary::NarrowInt16),
        "Int32" => Some(Unary::NarrowInt32),
        "Word8" => Some(Unary::NarrowWord8),
        "Word16" => Some(Unary::NarrowWord16),
        "Word32" | "Char" => Some(Unary::NarrowWord32),
        _ => None,
    };
    match &data.constructors[..] {
        _ if data.name == types::bool() => Ok(Marshalled::Bool),
        _ if data.name == types::unit() => Ok(Marshalled::Unit),
        [only]
            if let [field] = &only.fields[..]
                && matches!(field.shape, Shape::Word | Shape::Double | Shape::Float) =>
        {
            Ok(Marshalled::Boxed(only.name, reps(&field.shape)[0], narrowing))
        }
        _ => refusal(&format!("`{}`", data.name.name)),
    }
}
