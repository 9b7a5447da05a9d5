//! Source lines for `-g`, which must not change what the optimiser does.
//!
//! So markers are taken out before it runs, and leave their lines on variables. A `let` has the line of its
//! right-hand side, and the binder of a `case` that of its scrutinee: that is the line of the call that it waits for.

use hsc_core::{Expr, Name, Program};
use rustc_hash::FxHashMap;

use crate::Marks;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Line {
    pub function: Name,
    pub file: Name,
    pub number: u32,
}

/// What each value of [`hsc_core::Var::line`] stands for, from 1.
#[derive(Clone, Debug, Default)]
pub struct Lines(Vec<Line>);

impl Lines {
    pub fn get(&self, number: u16) -> Option<Line> {
        self.0.get(usize::from(number).checked_sub(1)?).copied()
    }
}

/// Replaces the markers of `program` by numbers on its variables. Lines beyond the 65,535th get none.
pub fn number(program: &mut Program, marks: &Marks) -> Lines {
    let (mut lines, mut known) = (Vec::new(), FxHashMap::default());
    let number_of = |mark: &crate::Mark| {
        let line = Line { function: mark.function, file: mark.span.file, number: mark.span.start_line };
        *known.entry(line).or_insert_with_key(|&place| {
            lines.push(place);
            u16::try_from(lines.len()).unwrap_or(0)
        })
    };
    let numbering = Numbering { marks, numbers: marks.all.iter().map(number_of).collect() };
    for definition in program.definitions.values_mut().filter(|each| marks.has_module(each.module)) {
        numbering.expr(&mut definition.body, 0);
    }
    Lines(lines)
}

struct Numbering<'a> {
    marks: &'a Marks,
    /// For each mark.
    numbers: Vec<u16>,
}

impl Numbering<'_> {
    /// Gives the line that `expr` starts on, which is `line` unless a marker says otherwise.
    fn expr(&self, expr: &mut Expr, mut line: u16) -> u16 {
        while let Some((id, ..)) = self.marks.leading(expr) {
            line = self.numbers[id as usize];
            let Expr::Case(case) = expr.take() else { unreachable!("a marker is the scrutinee of a case") };
            *expr = case.default.unwrap_or(Expr::Unreachable);
        }
        match expr {
            Expr::Let(binding, body) => {
                binding.var.line = self.expr(&mut binding.rhs, line);
                self.expr(body, line);
            }
            Expr::Case(case) => {
                let own = self.expr(&mut case.scrutinee, line);
                case.binders.iter_mut().for_each(|binder| binder.line = own);
                for branch in case.alternatives.iter_mut().map(|each| &mut each.body).chain(&mut case.default)
                {
                    self.expr(branch, line);
                }
            }
            _ => expr.for_each_child_mut(|child| _ = self.expr(child, line)),
        }
        line
    }
}
