//! The syntax tree of a Haskell module, and what every front-end phase shares: spans, names,
//! diagnostics and language extensions.
//!
//! There is one tree. The parser builds it and the renamer rewrites it in place. Whatever is marked
//! *parsed only* is gone after renaming; whatever is marked *renamed* is filled in by it.

mod binding;
mod declaration;
mod dependency;
mod diagnostic;
mod expression;
mod extension;
pub mod known;
mod module;
mod name;
mod pattern;
mod print;
mod span;
mod types;

pub use binding::*;
pub use declaration::*;
pub use dependency::*;
pub use diagnostic::*;
pub use expression::*;
pub use extension::*;
pub use module::*;
pub use name::*;
pub use num_bigint::BigInt;
pub use pattern::*;
pub use span::*;
pub use types::*;
pub use ustr::{Ustr, ustr};
