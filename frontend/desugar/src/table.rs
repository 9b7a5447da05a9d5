//! A very long list literal whose elements differ only in their constants becomes a table and a loop, since data is
//! far quicker to compile than code.
//!
//! ```text
//! [x + 1, x + 2, g x, ..]   ==>   letrec { go (Row0 k rest) = x + k : go rest; go (Other a rest) = a : go rest
//!                                        ; go End = [] }
//!                                 in go (Row0 1 (Row0 2 (Other (g x) ..)))
//! ```

use hsc_ast::Global;
use hsc_core::{Alternative, Atom, Binding, Constructor, DataType, Expr, Name, Pattern, Rep, Var};
use rustc_hash::FxHashMap;

use crate::built_in;
use crate::desugarer::{Desugarer, is_dictionary};
use crate::expression::Unnamed;

/// A shorter list is compiled as it stands, which lets the optimiser make static data of a table of 256 or 512.
pub const LEAST_ELEMENTS: usize = 1000;
/// Fewer elements of one shape are not worth a kind of row.
const LEAST_ALIKE: usize = 4;

/// Visits the constants that a row can supply. Dictionaries and what is called stay, for the optimiser to see.
fn for_each_constant(expr: &mut Expr, visit: &mut impl FnMut(&mut Atom)) {
    let mut is_callee = matches!(expr, Expr::Call(..));
    expr.for_each_operand_mut(|atom| match (std::mem::take(&mut is_callee), *atom) {
        (true, _) | (_, Atom::Var(_) | Atom::Token) => {}
        (_, Atom::Global(name)) if name.find('$').is_some_and(|start| is_dictionary(&name[start..])) => {}
        _ => visit(atom),
    });
    expr.for_each_child_mut(|child| for_each_constant(child, visit));
}

fn field_rep(constant: Atom) -> Rep {
    if let Atom::Literal(literal) = constant { literal.rep() } else { Rep::Lazy }
}

/// Whether the code generator makes static data of it anyway.
fn is_data(expr: &Expr) -> bool {
    let mut is_data = true;
    expr.for_each_node(&mut |node| {
        is_data &= matches!(node, Expr::Atom(_) | Expr::Construct(..) | Expr::Let(..));
    });
    is_data && expr.free_vars().is_empty()
}

/// What elements of one shape have in common: all but their constants, positions and own variables' numbers.
#[derive(PartialEq, Eq, Hash)]
struct Shape(Expr, Vec<Rep>);

impl Shape {
    /// With the constants that were taken out.
    fn of(element: &Expr) -> (Shape, Vec<Atom>) {
        let (mut code, mut constants) = (element.clone(), Vec::new());
        // No real variable has such a number.
        let hole = |rep| Var { id: u32::MAX, rep, is_dictionary: false, line: 0, name: Name::default() };
        for_each_constant(&mut code, &mut |atom| {
            constants.push(std::mem::replace(atom, hole(atom.rep()).into()));
        });
        let mut numbers = FxHashMap::default();
        let mut reps: Vec<Rep> = constants.iter().copied().map(field_rep).collect();
        element.for_each_node(&mut |node| {
            node.for_each_binder(|var| {
                reps.push(var.rep);
                numbers.insert(var, u32::MAX - reps.len() as u32);
            });
        });
        renumber(&mut code, &|var| var.id = numbers.get(var).copied().unwrap_or(var.id));
        (Shape(code, reps), constants)
    }
}

fn renumber(expr: &mut Expr, number: &impl Fn(&mut Var)) {
    let binding = |binding: &mut Binding| {
        number(&mut binding.var);
        binding.span = Default::default();
    };
    match expr {
        Expr::Lambda(parameters, _) => parameters.iter_mut().for_each(number),
        Expr::Let(only, _) => binding(only),
        Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(binding),
        Expr::Case(case) => {
            case.binders.iter_mut().for_each(number);
            for alternative in &mut case.alternatives {
                if let Pattern::Constructor(_, fields) = &mut alternative.pattern {
                    fields.iter_mut().for_each(number);
                }
            }
        }
        Expr::Join(join, _) => join.parameters.iter_mut().chain([&mut join.label]).for_each(number),
        Expr::Jump(label, _) => number(label),
        _ => {}
    }
    expr.for_each_operand_mut(|atom| {
        if let Atom::Var(var) = atom {
            number(var);
        }
    });
    expr.for_each_child_mut(|child| renumber(child, number));
}

/// The places of the elements of one shape, each with its constants.
type Family = Vec<(usize, Vec<Atom>)>;

/// The families that are worth a kind of row, if together they are worth a table.
pub fn families(elements: &[Unnamed]) -> Option<Vec<Family>> {
    let mut by_shape: FxHashMap<Shape, Family> = FxHashMap::default();
    for (place, Unnamed { value, .. }) in elements.iter().enumerate() {
        if !is_data(value) {
            let (shape, constants) = Shape::of(value);
            by_shape.entry(shape).or_default().push((place, constants));
        }
    }
    let mut families: Vec<Family> = by_shape.into_values().filter(|each| each.len() >= LEAST_ALIKE).collect();
    families.sort_by_key(|family| family[0].0);
    (families.iter().map(Vec::len).sum::<usize>() >= LEAST_ELEMENTS / 2).then_some(families)
}

impl Desugarer<'_> {
    pub fn table(&mut self, mut elements: Vec<Unnamed>, families: &[Family]) -> Expr {
        let name = self.name(Global::new(&self.module.name, &format!("Rows${}", self.tables.len())));
        let [end, other] = ["End", "Other"].map(|suffix| Name::from(&format!("{name}${suffix}")));
        let go = self.fresh("go", Rep::Lazy);
        let mut rows: Vec<Option<(Name, Vec<Atom>)>> = vec![None; elements.len()];
        let nil = Expr::Atom(Atom::Nullary(self.name(built_in::NIL.get().name)));
        let mut alternatives =
            vec![Alternative { pattern: Pattern::Constructor(end, Vec::new()), body: nil }];
        for (index, family) in families.iter().enumerate() {
            let (constructor, (first, example)) = (Name::from(&format!("{name}${index}")), &family[0]);
            let varies = |slot: usize| family.iter().any(|(_, constants)| constants[slot] != example[slot]);
            let varying: Vec<bool> = (0..example.len()).map(varies).collect();
            for (place, constants) in family {
                let fields = constants.iter().zip(&varying).filter(|(_, varies)| **varies);
                rows[*place] = Some((constructor, fields.map(|(constant, _)| *constant).collect()));
            }
            let mut element = Unnamed { value: elements[*first].value.take(), ..elements[*first] };
            let (mut fields, mut varying) = (Vec::new(), varying.into_iter());
            for_each_constant(&mut element.value, &mut |atom| {
                if varying.next() == Some(true) {
                    fields.push(self.fresh("constant", field_rep(*atom)));
                    *atom = fields[fields.len() - 1].into();
                }
            });
            alternatives.push(self.row_reader(go, constructor, fields, element));
        }
        if rows.contains(&None) {
            let field = self.fresh("a", Rep::Lazy);
            let element = Unnamed { value: Expr::Atom(field.into()), ..elements[0] };
            alternatives.push(self.row_reader(go, other, vec![field], element));
        }
        self.declare_rows(name, &alternatives);

        let rows = rows.into_iter().zip(elements).collect();
        let table = self.chain(rows, end, |this, (row, element), block| {
            row.unwrap_or_else(|| (other, vec![this.name_lazily(element, block)]))
        });
        let row = self.fresh("row", Rep::Lazy);
        let reader = self.case(Expr::Atom(row.into()), Rep::Value, alternatives, None);
        self.block(|this, block| {
            block.bind_recursively(vec![Binding::new(go, Expr::lambda(vec![row], reader))]);
            Expr::Call(go.into(), vec![this.suspend("rows", table, block)])
        })
    }

    /// `constructor fields rest -> element : go rest`
    fn row_reader(
        &mut self,
        go: Var,
        constructor: Name,
        mut fields: Vec<Var>,
        element: Unnamed,
    ) -> Alternative {
        let rest = self.fresh("rest", Rep::Lazy);
        fields.push(rest);
        let body = self.block(|this, block| {
            let head = this.name_lazily(element, block);
            let tail = this.suspend("tail", Expr::Call(go.into(), vec![rest.into()]), block);
            Expr::Construct(this.name(built_in::CONS.get().name), vec![head, tail])
        });
        Alternative { pattern: Pattern::Constructor(constructor, fields), body }
    }

    fn declare_rows(&mut self, name: Name, readers: &[Alternative]) {
        let constructor = |reader: &Alternative| match &reader.pattern {
            Pattern::Constructor(name, fields) => {
                Constructor { name: *name, fields: fields.iter().map(|field| field.rep).collect() }
            }
            Pattern::Word(_) => unreachable!("a row is a constructor"),
        };
        let constructors = readers.iter().map(constructor).collect();
        self.tables.push(DataType { name, constructors, is_class: false });
    }
}
