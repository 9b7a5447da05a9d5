//! Marks for the debugger and for `-g`; see Note [Markers] in `hsc_marks`. Only what the programmer wrote gets any.

mod postponed;

use std::ptr;

use hsc_ast::{Name, Span, Ustr};
use hsc_core::{Atom, Expr, Rep, Var};
use hsc_marks::{Kind, Mark, MarkId, Part, Purpose};
use hsc_types::typed::{self, Binder, Clause, Group, Match, MatchContext, Shape, TypeId};
use rustc_hash::FxHashSet;

use self::postponed::{Postponed, Treatment};
use crate::block::Block;
use crate::constructor::field_reps;
use crate::desugarer::{Desugarer, core_name, core_span, is_dictionary};
use crate::pattern::{Pat, binders};

/// The most free variables that one mark records, which keeps Core linear in the source.
const MOST_FREE: usize = 16;
/// How many of the latest stops are searched for one on the same line.
const RECENT_STOPS: usize = 32;
/// The types whose values are functions of a state token.
const ACTIONS: [&str; 2] = ["GHC.Types.IO", "GHC.ST.ST"];

#[derive(Default)]
pub struct Marking<'m> {
    pub marks: Vec<Mark>,
    /// The function that is being marked, if any.
    function: Option<Ustr>,
    pub scope: Option<MarkId>,
    /// The lines of this function that have a stop on the way here.
    stopped: Vec<u32>,
    /// The body of the binding that is being translated, if it is entered by a call, and the binding's type.
    entry: Option<(&'m typed::Expr, TypeId)>,
    /// The variables that can be printed, and those of them that are parts of arguments.
    printable: FxHashSet<Name>,
    parts: FxHashSet<Name>,
    /// The printable variables that have been mentioned.
    used: Vec<Name>,
    postponed: Postponed,
}

impl Marking<'_> {
    pub fn note_use(&mut self, name: Name) {
        if self.function.is_some() && self.printable.contains(&name) {
            self.used.push(name);
        } else if self.function.is_some() {
            self.postponed.note_mention(name);
        }
    }

    /// Whether a stop at `span` would be the first of its line. It then counts as made.
    fn claim(&mut self, span: Span) -> bool {
        let line = span.start.line;
        let is_first = line != 0 && !self.stopped.iter().rev().take(RECENT_STOPS).any(|&other| other == line);
        self.stopped.extend(is_first.then_some(line));
        is_first
    }
}

/// A mark whose expression is being translated.
pub struct Open {
    id: MarkId,
    operands: Vec<Atom>,
    first_use: usize,
    is_action: bool,
    postponed: Treatment,
    /// What to put back afterwards.
    outer: (Option<Ustr>, Option<MarkId>, Option<Vec<u32>>),
}

fn is_written(binder: &Binder) -> bool {
    binder.span.start.line != 0 && !is_dictionary(&binder.name.text())
}

/// What is left of a binding's value without its dictionaries.
fn past_dictionaries(value: &typed::Expr) -> &typed::Expr {
    if let typed::Expr::DictionaryLambda(_, body) = value { past_dictionaries(body) } else { value }
}

fn is_function(value: &typed::Expr) -> bool {
    match past_dictionaries(value).bare() {
        typed::Expr::Function(function) => !function.parameters.is_empty(),
        // An inferred type with a context puts a recursive function under its dictionaries.
        typed::Expr::Let(..) => matches!(value, typed::Expr::DictionaryLambda(..)),
        _ => false,
    }
}

/// The variables of a group that are recorded. Recording a function would keep it from being lifted.
fn values_of(group: &Group) -> impl Iterator<Item = &Binder> {
    group.bindings.iter().flat_map(|binding| match binding {
        typed::Binding::Value(value) if value.source_name.is_none() || is_function(&value.value) => {
            Vec::new()
        }
        typed::Binding::Value(value) => vec![&value.binder],
        typed::Binding::Pattern { pattern, .. } => binders(pattern),
    })
}

/// How an expression that may become a thunk is marked.
enum Worth {
    /// It is a value, which a marker would turn into a thunk.
    Never,
    /// It only names something.
    OnItsOwnLine,
    Always,
}

fn worth(expr: &typed::Expr) -> Worth {
    match expr {
        typed::Expr::App(function, arguments, _) => match function.bare() {
            typed::Expr::Con(_) => Worth::Never,
            // The statements of a `do` block have their own marks.
            typed::Expr::Var(Name::Global(name), span)
                if span.start.line == 0
                    && [hsc_ast::known::bind(), hsc_ast::known::then()].contains(name) =>
            {
                Worth::Never
            }
            _ if arguments.iter().all(|argument| matches!(argument.expr, typed::Expr::Solved(_))) => {
                Worth::OnItsOwnLine
            }
            _ => Worth::Always,
        },
        typed::Expr::Var(..) => Worth::OnItsOwnLine,
        typed::Expr::Function(function) if function.parameters.is_empty() => Worth::Always,
        typed::Expr::Case(..) | typed::Expr::If(..) | typed::Expr::Comprehension(..) => Worth::Always,
        typed::Expr::Let(_, body) if !is_function(body) => Worth::Always,
        _ => Worth::Never,
    }
}

fn is_constant(expr: &typed::Expr) -> bool {
    match expr {
        typed::Expr::App(function, ..) => matches!(function.bare(), typed::Expr::Con(_)),
        _ => matches!(
            expr,
            typed::Expr::Con(_) | typed::Expr::Literal(..) | typed::Expr::List(_) | typed::Expr::Solved(_)
        ),
    }
}

impl<'m> Desugarer<'m> {
    fn is_marking(&self) -> bool {
        self.marking.function.is_some()
    }

    fn records_variables(&self) -> bool {
        self.is_marking() && self.options.marks == Purpose::Debugger
    }

    /// Starts a top-level binding.
    pub fn start_marks(&mut self, binding: &typed::Binding) {
        let name = match binding {
            _ if self.options.marks == Purpose::Nothing => None,
            typed::Binding::Value(value) => value.source_name,
            typed::Binding::Pattern { pattern, .. } => {
                binders(pattern).first().map(|first| first.name.text())
            }
        };
        let function = name.map(|name| format!("{}.{name}", self.module.name).into());
        self.marking =
            Marking { marks: std::mem::take(&mut self.marking.marks), function, ..Marking::default() };
    }

    /// Notes where a binding is entered, before it is translated.
    pub fn expect_entry(&mut self, binding: &'m typed::ValueBinding) {
        let (body, is_top_level) =
            (past_dictionaries(&binding.value), binding.binder.name.global().is_some());
        let is_entered = is_function(body) || is_top_level && !is_constant(body.bare());
        self.marking.entry = (self.is_marking() && binding.source_name.is_some() && is_entered)
            .then_some((body, binding.binder.ty));
    }

    /// `Module.outer.inner`, without lambdas and pattern bindings.
    fn qualified_path(&self) -> Option<Ustr> {
        let mut path: Vec<&str> = self.path.iter().map(Ustr::as_str).filter(|part| *part != "\\").collect();
        path.dedup();
        let is_named = path.first().is_some_and(|first| !first.starts_with('('));
        is_named.then(|| format!("{}.{}", self.module.name, path.join(".")).into())
    }

    fn is_action(&self, ty: TypeId) -> bool {
        matches!(self.module.shape(ty), Shape::Lifted(Some(name)) if ACTIONS.contains(&core_name(*name).as_str()))
    }

    fn open(&mut self, kind: Kind, span: Span, stops: bool) -> Open {
        let (name, id) =
            (self.qualified_path().or(self.marking.function), self.marking.marks.len() as MarkId);
        let Marking { marks, function, scope, stopped, used, .. } = &mut self.marking;
        let outer = (*function, *scope, (kind == Kind::Call).then(|| std::mem::take(stopped)));
        if kind == Kind::Call {
            *function = name;
        }
        marks.push(Mark {
            kind,
            function: function.unwrap_or_default(),
            name: name.unwrap_or_default(),
            span: core_span(span),
            scope: *scope,
            stops,
            variables: Vec::new(),
            bound: 0,
            takes_arguments: false,
            parts: Vec::new(),
        });
        if kind != Kind::Point {
            *scope = Some(id);
        }
        Open {
            id,
            operands: Vec::new(),
            first_use: used.len(),
            is_action: false,
            postponed: Treatment::Free,
            outer,
        }
    }

    fn add_variable(&mut self, open: &mut Open, name: Ustr, atom: Atom) {
        self.marking.marks[open.id as usize].variables.push(name);
        open.operands.push(atom);
    }

    fn add_bound(&mut self, open: &mut Open, name: Ustr, atom: Atom) {
        self.add_variable(open, name, atom);
        self.marking.marks[open.id as usize].bound += 1;
    }

    /// The one word that holds a variable, if it is in scope and the collector can trace it.
    fn printable_atom(&self, name: Name) -> Option<Atom> {
        match self.in_scope(name)?[..] {
            [atom] if atom.rep().is_pointer() => Some(atom),
            _ => None,
        }
    }

    fn marker(&mut self, open: Open) -> (Vec<Var>, Expr) {
        let stops = self.marking.marks[open.id as usize].stops;
        (vec![self.fresh("_", Rep::Word)], hsc_marks::marker(self.module.name, open.id, stops, open.operands))
    }

    /// Puts the marker in front of `body`, and both under `parameters`. An action takes its token at once, so that
    /// the marker is reached when it runs.
    pub fn close(&mut self, open: Option<Open>, mut parameters: Vec<Var>, mut body: Expr) -> Expr {
        let Some(mut open) = open else { return Expr::lambda(parameters, body) };
        let (mut free, mut seen) = (self.marking.used.split_off(open.first_use), FxHashSet::default());
        free.retain(|&name| {
            self.printable_atom(name).is_some() && seen.len() < MOST_FREE && seen.insert(name)
        });
        self.marking.used.extend(&free);
        let bound = self.marking.postponed.take_from(&mut free, open.postponed);
        for (index, name) in bound.iter().chain(&free).enumerate() {
            match self.printable_atom(*name) {
                Some(atom) if index < bound.len() => self.add_bound(&mut open, name.text(), atom),
                Some(atom) => self.add_variable(&mut open, name.text(), atom),
                None => {}
            }
        }
        let (function, scope, stopped) = std::mem::take(&mut open.outer);
        (self.marking.function, self.marking.scope) = (function, scope);
        if let Some(stopped) = stopped {
            self.marking.stopped = stopped;
        }
        if open.is_action && self.records_variables() {
            let token = self.fresh("token", Rep::Token);
            parameters.push(token);
            body =
                self.block(|this, block| Expr::Call(this.suspend("action", body, block), vec![token.into()]));
        }
        let (result, marker) = self.marker(open);
        Expr::lambda(parameters, Expr::bind_strictly(result, marker, body))
    }

    /// Translates `expr`, which is `inner` at `span`. A branch is evaluated at once, so it is marked even if it is
    /// a value.
    pub fn marked(
        &mut self,
        expr: &'m typed::Expr,
        span: Span,
        inner: &'m typed::Expr,
        is_branch: bool,
    ) -> Expr {
        if !self.is_marking() {
            return self.expr(inner);
        }
        let is_entry = |(entry, _): &mut (&typed::Expr, _)| ptr::eq(*entry, expr) && !is_function(expr);
        let open = match (self.marking.entry.take_if(is_entry), worth(inner)) {
            (Some((_, ty)), _) => {
                let open = self.open(Kind::Call, span, true);
                Some(Open { is_action: self.is_action(ty), ..open })
            }
            (None, Worth::Always) => {
                let stops = self.marking.claim(span);
                let is_action =
                    matches!(inner, typed::Expr::App(_, _, ty) if !is_branch && self.is_action(*ty));
                Some(Open { is_action, ..self.open(Kind::Point, span, stops) })
            }
            (None, Worth::Never) if !is_branch => None,
            (None, _) => self.marking.claim(span).then(|| self.open(Kind::Point, span, true)),
        };
        let treated = |open: Open| match (inner, is_branch || self.marking.marks[open.id as usize].stops) {
            (typed::Expr::If(..), _) => Open { postponed: Treatment::Omit, ..open },
            (_, true) => Open { postponed: Treatment::Bind, ..open },
            (_, false) => open,
        };
        let open = open.map(treated);
        let body = self.expr(inner);
        self.close(open, Vec::new(), body)
    }

    /// Translates one of several alternatives. A stop in it does not stand for its line in the others.
    pub fn alternative(&mut self, expr: &'m typed::Expr) -> Expr {
        let (typed::Expr::At(span, inner), true) = (expr, self.is_marking()) else { return self.expr(expr) };
        let (outer, stops) = (std::mem::replace(&mut self.span, *span), self.marking.stopped.len());
        let translated = self.marked(expr, *span, inner, true);
        self.span = outer;
        self.marking.stopped.truncate(stops);
        translated
    }

    /// Starts a function, a lambda or the guards of a value. `parameters` has the variables of each argument.
    pub fn open_function(
        &mut self,
        function: &'m Match,
        patterns: &[Vec<Pat<'m>>],
        parameters: &[Vec<Var>],
    ) -> Option<Open> {
        let is_entry = |(entry, _): &mut (&typed::Expr, _)| matches!(entry.bare(), typed::Expr::Function(body) if ptr::eq(&**body, function));
        let kind = match self.marking.entry.take_if(is_entry) {
            Some(_) => Kind::Call,
            None if self.is_marking() && !parameters.is_empty() && function.span.start.line != 0 => {
                Kind::Scope
            }
            None => return None,
        };
        let mut open = self.open(kind, function.span, kind == Kind::Call);
        open.is_action = self.is_action(function.result);
        if !self.records_variables() {
            return Some(open);
        }
        let mut parts = Vec::new();
        for (index, vars) in parameters.iter().enumerate() {
            let is_hidden =
                |row: &Vec<Pat>| matches!(row[index], Pat::Bind(binder, _) if !is_written(binder));
            let ([var], false) = (&vars[..], patterns.iter().any(is_hidden)) else { continue };
            if !var.rep.is_pointer() {
                continue;
            }
            for (row, clause) in patterns.iter().zip(&function.clauses) {
                let (clause, argument) = (core_span(clause.span), open.operands.len());
                let whole = Part { name: Ustr::default(), clause, argument, path: Vec::new() };
                self.find_parts(&row[index], whole, &mut parts);
            }
            let name = patterns.iter().find_map(|row| row[index].name_hint());
            self.add_bound(&mut open, name.unwrap_or_default().into(), (*var).into());
        }
        let mark = &mut self.marking.marks[open.id as usize];
        (mark.parts, mark.takes_arguments) = (parts, function.context != MatchContext::Generated);
        Some(open)
    }

    fn find_parts(&mut self, pattern: &Pat<'m>, here: Part, parts: &mut Vec<Part>) {
        match pattern {
            Pat::Bind(binder, inner) => {
                if is_written(binder) {
                    self.marking.printable.insert(binder.name);
                    self.marking.parts.insert(binder.name);
                    parts.push(Part { name: binder.name.text(), ..here.clone() });
                }
                self.find_parts(inner, here, parts);
            }
            Pat::Bang(inner) => self.find_parts(inner, here, parts),
            Pat::Con(constructor, patterns) => {
                let (name, mut index) = (self.name(constructor.get().name), 0);
                for (pattern, field) in patterns.iter().zip(&constructor.get().fields) {
                    if field.shape.is_lifted() {
                        let path = here.path.iter().copied().chain([(name, index)]).collect();
                        self.find_parts(pattern, Part { path, ..here }, parts);
                    }
                    index += field_reps(field).len();
                }
            }
            _ => {}
        }
    }

    /// Translates a clause whose patterns have matched. Its stop comes after its `where`, so that those can be
    /// printed there.
    pub fn clause(&mut self, clause: &'m Clause, bodies: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let earlier = self.marking.stopped.len();
        let stops = self.is_marking() && !clause.patterns.is_empty() && self.marking.claim(clause.span);
        if self.records_variables() {
            self.marking.postponed.enter(clause);
        }
        let translated = self.with_groups(&clause.bindings, |this| {
            let open = stops
                .then(|| Open { postponed: Treatment::Omit, ..this.open(Kind::Point, clause.span, true) });
            let body = bodies(this);
            this.close(open, Vec::new(), body)
        });
        self.marking.stopped.truncate(earlier);
        translated
    }

    /// Marks the lines of the values that a group is about to bind.
    pub fn before_group(&mut self, group: &Group, block: &mut Block) {
        self.marking.postponed.start(group, self.marking.used.len());
        if group.recursive && self.records_variables() {
            self.marking
                .printable
                .extend(values_of(group).filter(|each| is_written(each)).map(|each| each.name));
        }
        for binding in &group.bindings {
            let span = match binding {
                typed::Binding::Value(value) if value.source_name.is_none() || is_function(&value.value) => {
                    continue;
                }
                typed::Binding::Value(value) => value.span,
                typed::Binding::Pattern { span, .. } => *span,
            };
            if self.is_marking() && self.marking.claim(span) {
                let open = self.open(Kind::Point, span, true);
                let (result, marker) = self.marker(open);
                block.evaluate(result, marker);
            }
        }
    }

    pub fn after_group(&mut self, group: &'m Group, block: &mut Block) {
        let Marking { postponed, used, printable, .. } = &mut self.marking;
        if postponed.finish(group, values_of(group).map(|binder| binder.name), used) {
            printable.extend(values_of(group).filter(|each| is_written(each)).map(|each| each.name));
        } else if self.records_variables() {
            self.record_bound(values_of(group), block);
        }
    }

    /// Opens a scope for variables that have just been bound. It lasts until they go out of scope.
    pub fn record_bound(&mut self, bound: impl Iterator<Item = &'m Binder>, block: &mut Block) {
        if !self.records_variables() {
            return;
        }
        let is_new = |binder: &&Binder| is_written(binder) && !self.marking.parts.contains(&binder.name);
        let bound: Vec<_> = bound
            .filter(is_new)
            .filter_map(|binder| Some((binder, self.printable_atom(binder.name)?)))
            .collect();
        let Some((first, _)) = bound.first() else { return };
        let mut open = self.open(Kind::Scope, first.span, false);
        for (binder, atom) in bound {
            self.marking.printable.insert(binder.name);
            self.add_bound(&mut open, binder.name.text(), atom);
        }
        let (result, marker) = self.marker(open);
        block.evaluate(result, marker);
    }
}
