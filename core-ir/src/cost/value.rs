//! Values, heap cells and environments.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use super::{Centre, Stop};
use crate::{Expr, JoinPoint, Name, Var};

#[derive(Clone)]
pub enum Value<'p> {
    Word(i64),
    Double(f64),
    Float(f32),
    Token,
    /// A saved stack, of which the semantics keeps only the innermost centre.
    Stack(Centre),
    Bytes(Rc<RefCell<Vec<u8>>>),
    /// An array, or a mutable variable as an array of one.
    Array(Rc<RefCell<Vec<Value<'p>>>>),
    /// A constructor, its fields, and the centre that is pinned on it.
    Constructor(Name, Rc<[Value<'p>]>, Centre),
    /// A function, and the centre that is pinned on it.
    Function(Rc<Lambda<'p>>, Centre),
    Cell(Rc<RefCell<Cell<'p>>>),
}

pub struct Lambda<'p> {
    /// Those that it still lacks.
    pub(super) parameters: &'p [Var],
    pub(super) body: &'p Expr,
    pub(super) environment: Environment<'p>,
}

/// A binding in the heap.
pub enum Cell<'p> {
    Thunk(Centre, &'p Expr, Environment<'p>),
    /// Its evaluation has started.
    Blackhole,
    Done(Value<'p>),
    Raises(Value<'p>),
}

impl<'p> Value<'p> {
    pub fn word(&self) -> Result<i64, Stop> {
        if let Value::Word(word) = self { Ok(*word) } else { Err(Stop::Stuck("a word is wanted")) }
    }

    pub(super) fn cell(cell: Cell<'p>) -> Value<'p> {
        Value::Cell(Rc::new(RefCell::new(cell)))
    }
}

/// Shows what is evaluated, to a fixed depth as it may be cyclic. The precision is that depth.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let depth = f.precision().unwrap_or(8);
        match self {
            Value::Word(word) => write!(f, "{word}"),
            Value::Double(real) => write!(f, "{real:?}"),
            Value::Float(real) => write!(f, "{real:?}"),
            Value::Constructor(name, fields, _) if fields.is_empty() => write!(f, "{name}"),
            Value::Constructor(name, fields, _) if depth > 0 => {
                write!(f, "({name}")?;
                fields.iter().try_for_each(|field| write!(f, " {field:.*}", depth - 1))?;
                write!(f, ")")
            }
            Value::Cell(cell) => match &*cell.borrow() {
                Cell::Done(value) => write!(f, "{value:.depth$}"),
                _ => write!(f, "_"),
            },
            _ => write!(f, "_"),
        }
    }
}

enum Entry<'p> {
    Variable(Var, Value<'p>),
    /// Join points, and the centre that their bodies run under.
    Labels(&'p [JoinPoint], Centre),
}

/// What is in scope, innermost first. It stands for the paper's substitutions.
#[derive(Clone, Default)]
pub struct Environment<'p>(Option<Rc<(Entry<'p>, Environment<'p>)>>);

impl<'p> Environment<'p> {
    fn scopes(&self) -> impl Iterator<Item = (&Entry<'p>, &Environment<'p>)> {
        std::iter::successors(Some(self), |scope| scope.0.as_ref().map(|node| &node.1))
            .filter_map(|scope| Some((&scope.0.as_ref()?.0, scope)))
    }

    pub(super) fn bind(self, vars: &[Var], values: impl IntoIterator<Item = Value<'p>>) -> Self {
        let entries = vars.iter().zip(values).map(|(&var, value)| Entry::Variable(var, value));
        entries.fold(self, |outer, entry| Environment(Some(Rc::new((entry, outer)))))
    }

    pub(super) fn bind_labels(self, joins: &'p [JoinPoint], centre: Centre) -> Self {
        Environment(Some(Rc::new((Entry::Labels(joins, centre), self))))
    }

    pub(super) fn variable(&self, wanted: Var) -> Value<'p> {
        self.find_variable(wanted).expect("lint checks scopes")
    }

    pub(super) fn find_variable(&self, wanted: Var) -> Option<Value<'p>> {
        self.scopes().find_map(|(entry, _)| match entry {
            Entry::Variable(var, value) if *var == wanted => Some(value.clone()),
            _ => None,
        })
    }

    /// A join point, with the centre and the environment of its binding.
    pub(super) fn label(&self, label: Var) -> (&'p JoinPoint, Centre, Self) {
        self.find_label(label).expect("lint checks scopes")
    }

    pub(super) fn find_label(&self, label: Var) -> Option<(&'p JoinPoint, Centre, Self)> {
        self.scopes().find_map(|(entry, scope)| match entry {
            Entry::Labels(joins, centre) => {
                Some((joins.iter().find(|j| j.label == label)?, *centre, scope.clone()))
            }
            Entry::Variable(..) => None,
        })
    }
}
