//! Writing a constructor pattern, for warnings and for the message of a failed binding.

use hsc_ast::{Global, Name};

/// Where a pattern stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Context {
    Alone,
    Operand,
    Argument,
}

/// A constructor applied to the `count` patterns that `field` prints.
pub fn show_constructor(
    name: Global,
    count: usize,
    context: Context,
    field: impl Fn(usize, Context) -> String,
) -> String {
    let fields = |context| (0..count).map(|index| field(index, context)).collect::<Vec<_>>();
    let (text, allowed) = if count == 0 {
        (name.name.to_string(), Context::Argument)
    } else if name.tuple_size().is_some() {
        (format!("({})", fields(Context::Alone).join(", ")), Context::Argument)
    } else if count == 2 && Name::Global(name).is_operator() {
        (fields(Context::Operand).join(&format!(" {} ", name.name)), Context::Alone)
    } else {
        (format!("{} {}", name.name, fields(Context::Argument).join(" ")), Context::Operand)
    };
    if context > allowed { format!("({text})") } else { text }
}
