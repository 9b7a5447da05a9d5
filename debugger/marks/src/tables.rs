//! What the code generator tells the debugger of a program's objects. It lies in the executable, encoded by
//! postcard, and names everything else there by its symbol.

use hsc_core::{Name, Rep, Span};
use serde::{Deserialize, Serialize};

use crate::MarkId;

pub const SYMBOL: &str = "Debugger.tables";

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tables {
    /// By the symbol of the info table.
    pub objects: Vec<(String, Object)>,
    /// The constructors of each type whose immediates are decorated, in the order of their numbers.
    pub types: Vec<Vec<Name>>,
    /// The top-level values of the marked modules.
    pub globals: Vec<(Name, Source)>,
    /// The marks where the code can stop. The others were in code that is never used.
    pub stops: Vec<MarkId>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Object {
    /// With the payload word of each field, which a token lacks.
    Constructor { name: Name, fields: Vec<(Rep, Option<usize>)> },
    /// A thunk or a function.
    Closure { span: Span, mark: Option<MarkId>, variables: Vec<(Name, Source)> },
    /// A thunk that unpacks a string literal in front of another list.
    Text { address: Source, offset: i64, rest: Option<Source> },
    /// With the index, among the mark's variables, of each of its own.
    Record { mark: MarkId, variables: Vec<usize> },
}

/// Where a word comes from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    Payload(usize),
    Constant(u64),
    /// A symbol's address, plus a tag.
    Symbol(String, i64),
}
