//! The text form of Core, which [`crate::parse`] reads back. Words are separated by white space.
//!
//! ```text
//! data Main.Tree = %Main.Leaf | %Main.Node lazy value word
//!
//! def @Main.size noinline =
//!   \ tree ->
//!   case tree of t:value {
//!     %Main.Leaf -> %GHC.Types.I#=0 ;
//!     %Main.Node left right:value n:word ->
//!       let! m:word = prim +# n 1 in
//!       %GHC.Types.I# m
//!   }
//! ```
//!
//! `@` marks a global and `%` a constructor; `let!` is a `case` with only a default. A binder is lazy
//! unless it says otherwise, and `:dict` marks a dictionary. Variables are printed by name, numbered
//! where two share one, so the text does not depend on their ids. Source positions are left out.

use std::fmt::{self, Display, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::*;

pub(crate) const KEYWORDS: &[&str] = &[
    "data",
    "class",
    "def",
    "let",
    "let!",
    "letrec",
    "join",
    "joinrec",
    "jump",
    "in",
    "case",
    "of",
    "prim",
    "foreign",
    "scc",
    "scope",
    "once",
    "save",
    "restore",
    "enter",
    "unreachable",
    "token",
    "inline",
    "noinline",
    "_",
];

/// Indentation wraps round here, so that deep nesting does not take quadratic space.
const MAX_INDENT: usize = 48;

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
    names: FxHashMap<Var, String>,
    taken: FxHashSet<String>,
    repeats: FxHashMap<String, u32>,
}

/// A name as one word: quoted if it holds a space or a quote.
fn word(name: Name) -> String {
    if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c == '"') {
        quoted(&name)
    } else {
        name.to_string()
    }
}

fn quoted(text: &str) -> String {
    let escape = |c: char| {
        if c.is_ascii_graphic() && c != '"' && c != '\\' { c.to_string() } else { format!("\\{};", c as u32) }
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn literal(literal: Literal) -> String {
    match literal {
        Literal::Word(value) => value.to_string(),
        Literal::Double(bits) => format!("{:+?}d", f64::from_bits(bits)).replace("NaN", "+NaN"),
        Literal::Float(bits) => format!("{:+?}f", f32::from_bits(bits)).replace("NaN", "+NaN"),
        Literal::Bytes(bytes) => quoted(&bytes),
    }
}

fn is_one_line(expr: &Expr) -> bool {
    let mut has_children = false;
    expr.for_each_child(|_| has_children = true);
    !has_children
}

impl Printer {
    fn word(&mut self, word: impl Display) {
        if !self.text.is_empty() && !self.text.ends_with([' ', '\n']) {
            self.text.push(' ');
        }
        write!(self.text, "{word}").expect("writing to a string");
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth % MAX_INDENT));
    }

    fn name(&mut self, var: Var) -> String {
        if let Some(name) = self.names.get(&var) {
            return name.clone();
        }
        let readable = var.name.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '$')
            && !var.name.contains(|c: char| c.is_whitespace() || c == ':' || c == '"');
        let stem = if readable { var.name.to_string() } else { "op".to_string() };
        let mut name = stem.clone();
        while KEYWORDS.contains(&name.as_str()) || !self.taken.insert(name.clone()) {
            let count = self.repeats.entry(stem.clone()).or_insert(1);
            *count += 1;
            name = format!("{stem}_{count}");
        }
        self.names.insert(var, name.clone());
        name
    }

    fn binders(&mut self, vars: &[Var]) {
        for &var in vars {
            let mut text = self.name(var);
            if var.rep != Rep::Lazy {
                text = format!("{text}:{}", var.rep.spelling());
            }
            self.word(if var.is_dictionary { text + ":dict" } else { text });
        }
    }

    fn atoms(&mut self, atoms: &[Atom]) {
        for &atom in atoms {
            let text = match atom {
                Atom::Var(var) => self.name(var),
                Atom::Global(name) => format!("@{}", word(name)),
                Atom::Nullary(name) => format!("%{}", word(name)),
                Atom::Boxed(name, value) => format!("%{}={}", word(name), literal(value)),
                Atom::Literal(value) => literal(value),
                Atom::Token => "token".into(),
            };
            self.word(text);
        }
    }

    fn applied(&mut self, head: impl Display, operands: &[Atom]) {
        self.word(head);
        self.atoms(operands);
    }

    /// Prints on this line if that is enough, else indented on lines of its own.
    fn nested(&mut self, expr: &Expr) {
        self.depth += 1;
        if !is_one_line(expr) {
            self.new_line();
        }
        self.expr(expr);
        self.depth -= 1;
    }

    fn then(&mut self, keyword: &str, body: &Expr) {
        self.word(keyword);
        self.new_line();
        self.expr(body);
    }

    fn block<T>(&mut self, items: impl IntoIterator<Item = T>, mut print: impl FnMut(&mut Self, T)) {
        self.word("{");
        self.depth += 1;
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.word(";");
            }
            self.new_line();
            print(self, item);
        }
        self.depth -= 1;
        self.new_line();
        self.word("}");
    }

    fn right_hand_side(&mut self, inline: Inline, rhs: &Expr) {
        match inline {
            Inline::Default => {}
            Inline::Always => self.word("inline"),
            Inline::Never => self.word("noinline"),
        }
        self.word("=");
        self.nested(rhs);
    }

    fn binding(&mut self, binding: &Binding) {
        self.binders(&[binding.var]);
        self.right_hand_side(binding.inline, &binding.rhs);
    }

    fn join_point(&mut self, join: &JoinPoint) {
        let label = self.name(join.label);
        self.word(label);
        self.binders(&join.parameters);
        self.right_hand_side(Inline::Default, &join.body);
    }

    fn centre(&mut self, centre: CostCentre) {
        self.word(format!("{} {}", word(centre.module), word(centre.label)));
        if centre.is_caf {
            self.word("caf");
        }
    }

    fn scc(&mut self, scc: Scc) {
        match scc {
            Scc::Push { centre, counts } => {
                self.word(if counts { "scc" } else { "scope" });
                self.centre(centre);
            }
            Scc::Once { centre, caf } => {
                self.word("once");
                self.centre(centre);
                self.centre(caf);
            }
            Scc::Save(stack) => {
                self.word("save");
                self.binders(&[stack]);
            }
            Scc::Restore(stack) => self.applied("restore", &[stack]),
            Scc::Enter(stack) => self.applied("enter", &[stack]),
        }
    }

    fn case(&mut self, case: &Case) {
        if let ([], Some(body)) = (&case.alternatives[..], &case.default) {
            self.word("let!");
            self.binders(&case.binders);
            self.right_hand_side(Inline::Default, &case.scrutinee);
            return self.then("in", body);
        }
        self.word("case");
        self.nested(&case.scrutinee);
        self.word("of");
        self.binders(&case.binders);
        let alternatives = case.alternatives.iter().map(|alt| (Some(&alt.pattern), &alt.body));
        self.block(alternatives.chain(case.default.iter().map(|body| (None, body))), |p, (pattern, body)| {
            match pattern {
                Some(Pattern::Constructor(name, fields)) => {
                    p.word(format!("%{}", word(*name)));
                    p.binders(fields);
                }
                Some(Pattern::Word(value)) => p.word(value),
                None => p.word("_"),
            }
            p.word("->");
            p.nested(body);
        });
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Atom(atom) => self.atoms(&[*atom]),
            Expr::Call(function, arguments) => {
                self.atoms(&[*function]);
                self.atoms(arguments);
            }
            Expr::Lambda(parameters, body) => {
                self.word("\\");
                self.binders(parameters);
                self.then("->", body);
            }
            Expr::Construct(name, fields) => self.applied(format!("%{}", word(*name)), fields),
            Expr::Primitive(primitive, operands) => {
                self.applied(format!("prim {}", primitive.name()), operands)
            }
            Expr::Foreign(foreign, operands) => {
                let reps =
                    |reps: &[Rep]| reps.iter().map(|rep| format!("{} ", rep.spelling())).collect::<String>();
                let (parameters, results) = (reps(&foreign.parameters), reps(&foreign.results));
                let head = format!(
                    "foreign {:?} {} ( {parameters}-> {results})",
                    foreign.convention, foreign.symbol
                );
                self.applied(head, operands);
            }
            Expr::Results(results) => {
                self.applied("(#", results);
                self.word("#)");
            }
            Expr::Let(binding, body) => {
                self.word("let");
                self.binding(binding);
                self.then("in", body);
            }
            Expr::LetRec(bindings, body) => {
                self.word("letrec");
                self.block(bindings, Self::binding);
                self.then("in", body);
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(join, body) => {
                self.word("join");
                self.join_point(join);
                self.then("in", body);
            }
            Expr::JoinRec(joins, body) => {
                self.word("joinrec");
                self.block(joins, Self::join_point);
                self.then("in", body);
            }
            Expr::Jump(label, arguments) => {
                let label = self.name(*label);
                self.applied(format!("jump {label}"), arguments);
            }
            Expr::Scc(scc, body) => {
                self.scc(**scc);
                self.then("in", body);
            }
            Expr::Unreachable => self.word("unreachable"),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::default();
        printer.expr(self);
        f.write_str(&printer.text)
    }
}

impl Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::default();
        printer.word(format!("def @{}", word(self.name)));
        match self.role {
            Role::Source | Role::Generated => {}
            Role::Dictionary => printer.word("dictionary"),
            Role::Selector => printer.word("selector"),
        }
        printer.right_hand_side(self.inline, &self.body);
        writeln!(f, "{}", printer.text)
    }
}

impl Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is_class { "class" } else { "data" }, word(self.name))?;
        for (index, constructor) in self.constructors.iter().enumerate() {
            write!(f, " {} %{}", if index == 0 { "=" } else { "|" }, word(constructor.name))?;
            constructor.fields.iter().try_for_each(|rep| write!(f, " {}", rep.spelling()))?;
        }
        writeln!(f)
    }
}

fn declarations<'a>(
    f: &mut fmt::Formatter<'_>,
    types: &[DataType],
    mut definitions: impl Iterator<Item = &'a Definition>,
) -> fmt::Result {
    types.iter().try_for_each(|data_type| write!(f, "{data_type}"))?;
    definitions.try_for_each(|definition| write!(f, "\n{definition}"))
}

impl Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut types = crate::DataTypes::default();
        self.types.iter().for_each(|each| types.add(each.clone()));
        let selectors: Vec<_> = self.selectors.iter().map(|each| each.clone().written_out(&types)).collect();
        declarations(f, &self.types, self.definitions.iter().chain(&selectors))
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        declarations(f, self.types.declared(), self.definitions.values())
    }
}

/// As GHC spells a span in a profile: `F.hs:3:1-28` or `F.hs:(6,1)-(7,41)`.
impl Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { file, start_line, start_column, end_line, end_column } = *self;
        if file.is_empty() {
            write!(f, "<no location info>")
        } else if start_line != end_line {
            write!(f, "{file}:({start_line},{start_column})-({end_line},{end_column})")
        } else if start_column != end_column {
            write!(f, "{file}:{start_line}:{start_column}-{end_column}")
        } else {
            write!(f, "{file}:{start_line}:{start_column}")
        }
    }
}
