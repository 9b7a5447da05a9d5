//! Short string literals become static lists, which need neither code nor allocation. Literals that end alike
//! share their cells.
//!
//! ```text
//! unpackCString# "no"   ==>   text$6e6f   where   text$6e6f = 'n' : text$6f;  text$6f = 'o' : []
//! ```

use hsc_core::{Atom, Definition, Expr, Inline, Literal, Name, NameMap, Program, Role, Span};

use crate::pipeline::Options;
use crate::support::names::LIBRARY;

/// The cells of a longer string take more room than the code of its thunk.
const MAX_LENGTH: usize = 16;

pub(crate) fn run(program: &mut Program, _: &Options) {
    let mut cells = NameMap::default();
    program.definitions.values_mut().for_each(|definition| replace(&mut definition.body, &mut cells));
    for (name, body) in cells {
        let (module, label) = (LIBRARY.strings, name);
        let (span, role, inline) = (Span::default(), Role::Generated, Inline::Default);
        program.add(Definition { name, module, label, span, role, inline, type_name: Name::default(), body });
    }
}

fn cons(character: u8, rest: Atom) -> Expr {
    Expr::Construct(LIBRARY.cons, vec![Atom::Boxed(LIBRARY.character, Literal::Word(character.into())), rest])
}

fn replace(expr: &mut Expr, cells: &mut NameMap<Expr>) {
    expr.for_each_child_mut(|child| replace(child, cells));
    let Expr::Call(Atom::Global(callee), arguments) = expr else { return };
    let [Atom::Literal(Literal::Bytes(text)), rest @ ..] = arguments.as_slice() else { return };
    let text = text.as_str().trim_end_matches('\0');
    match (text.as_bytes(), rest) {
        _ if !text.is_ascii() || text.contains('\0') => {}
        (text, []) if *callee == LIBRARY.unpack && text.len() <= MAX_LENGTH => {
            *expr = Expr::Atom(list(text, cells))
        }
        (&[only], &[rest]) if *callee == LIBRARY.unpack_append => *expr = cons(only, rest),
        _ => {}
    }
}

fn list(text: &[u8], cells: &mut NameMap<Expr>) -> Atom {
    let Some((&first, rest)) = text.split_first() else { return Atom::Nullary(LIBRARY.nil) };
    let digits: Vec<_> = text.iter().map(|byte| format!("{byte:02x}")).collect();
    let name = Name::from(&format!("{}.text${}", LIBRARY.strings, digits.concat()));
    if !cells.contains_key(&name) {
        let cell = cons(first, list(rest, cells));
        cells.insert(name, cell);
    }
    Atom::Global(name)
}
