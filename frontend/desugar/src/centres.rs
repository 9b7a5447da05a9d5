//! The cost centres that need the source: those of pragmas, and automatic ones inside a definition.
//! The optimiser gives top-level definitions theirs.

use hsc_ast::{Span, Ustr};
use hsc_core::{CostCentre, Expr, Inline, Scc};

use crate::desugarer::{Desugarer, core_span};

impl Desugarer<'_> {
    pub fn scc(&self, label: Ustr, span: Span, body: Expr) -> Expr {
        let centre = CostCentre { label, module: self.module.name, span: core_span(span), is_caf: false };
        Expr::scc(Scc::Push { centre, counts: true }, body)
    }

    /// Puts a centre inside the lambda of a function, or around any other value. Taking dictionaries is no call.
    pub fn count_calls(&self, label: Ustr, span: Span, mut value: Expr) -> Expr {
        let counted = match value.after_dictionaries() {
            Expr::Lambda(_, body) => body,
            constant => constant,
        };
        *counted = self.scc(label, span, counted.take());
        value
    }

    /// Translates the binding or lambda called `name`, with a centre if it is local and they are asked for.
    pub fn within(
        &mut self,
        name: Ustr,
        span: Span,
        inline: Inline,
        translate: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        self.path.push(name);
        let mut value = translate(self);
        if self.options.local_centres && self.path.len() > 1 && inline != Inline::Always {
            let label = self.path.iter().map(Ustr::as_str).collect::<Vec<_>>().join(".");
            value = self.count_calls(label.into(), span, value);
        }
        self.path.pop();
        value
    }
}
