//! Core, the small untyped language between the front end and the code generator.

pub mod cost;
mod expr;
mod lint;
mod parse;
mod print;
mod program;
mod selector;
mod visit;

pub use expr::*;
pub use hsc_abi::primitive::{self, Primitive, Rep};
pub use lint::{LintError, lint, lint_definition};
pub use parse::{ParseError, parse};
pub use program::*;
pub use selector::Selector;
pub use visit::VarSupply;
