//! What several passes share.

pub(crate) mod free;
pub(crate) mod graph;
pub(crate) mod names;
pub(crate) mod syntax;
pub(crate) mod vars;
