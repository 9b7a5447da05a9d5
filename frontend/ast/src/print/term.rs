//! Printing of types, patterns and expressions.

use std::fmt::{Display, Formatter, Result};

use super::{each, join, name, unless_empty};
use crate::*;

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.kind {
            TypeKind::Var(name) | TypeKind::Con(name) => name.fmt(f),
            TypeKind::App(..) => {
                let (head, arguments) = self.spine();
                write!(f, "({head}{})", each(" ", arguments))
            }
            TypeKind::Function(argument, result) => write!(f, "({argument} -> {result})"),
            TypeKind::List(element) => write!(f, "[{element}]"),
            TypeKind::Tuple(parts) => write!(f, "({})", join(parts, ", ")),
            TypeKind::UnboxedTuple(parts) => write!(f, "(# {} #)", join(parts, ", ")),
            TypeKind::Forall(binders, body) => write!(f, "(forall{}. {body})", each(" ", binders)),
            TypeKind::Qualified(context, body) => write!(f, "(({}) => {body})", join(context, ", ")),
            TypeKind::Kinded(ty, kind) => write!(f, "({ty} :: {kind})"),
            TypeKind::Star => f.write_str("*"),
            TypeKind::Wildcard => f.write_str("_"),
            TypeKind::Operators(items) => write!(f, "({})", join(items, " ")),
        }
    }
}

impl Display for TypeBinder {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.kind {
            Some(kind) => write!(f, "({} :: {kind})", self.name),
            None => self.name.fmt(f),
        }
    }
}

impl Display for SigType {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}{}", unless_empty("forall {", &self.implicit, "} {", "}. "), self.body)
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Literal::Integer(value) => value.fmt(f),
            Literal::Fractional(value) => value.fmt(f),
            Literal::Char(code) => f.write_str(&quoted('\'', [*code])),
            Literal::String(codes) => f.write_str(&quoted('"', codes.iter().copied())),
            Literal::UnboxedInt(value) => write!(f, "{value}#"),
            Literal::UnboxedWord(value) => write!(f, "{value}##"),
            Literal::UnboxedChar(code) => write!(f, "{}#", quoted('\'', [*code])),
            Literal::UnboxedFloat(value) => write!(f, "{value}#"),
            Literal::UnboxedDouble(value) => write!(f, "{value}##"),
            Literal::UnboxedString(bytes) => {
                write!(f, "{}#", quoted('"', bytes.iter().copied().map(u32::from)))
            }
        }
    }
}

fn quoted(quote: char, codes: impl IntoIterator<Item = u32>) -> String {
    let mut text = String::from(quote);
    let mut follows_number = false;
    for code in codes {
        let plain = char::from_u32(code).filter(|plain| matches!(plain, ' '..='~'));
        match plain {
            Some(digit @ '0'..='9') if follows_number => text.extend(['\\', '&', digit]),
            Some(special) if special == quote || special == '\\' => text.extend(['\\', special]),
            Some(plain) => text.push(plain),
            None => text.push_str(&format!("\\{code}")),
        }
        follows_number = plain.is_none();
    }
    text.push(quote);
    text
}

impl<T: Display> Display for Field<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{} = {}", self.name, self.value)
    }
}

impl<T: Display> Display for Fields<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let entries = self.fields.iter().map(Field::to_string).chain(self.wildcard.map(|_| "..".into()));
        write!(f, "{{{}}}", join(entries, ", "))
    }
}

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.kind {
            PatternKind::Wildcard => f.write_str("_"),
            PatternKind::Var(name) => name.fmt(f),
            PatternKind::Literal(literal) if literal.to_string().starts_with('-') => write!(f, "({literal})"),
            PatternKind::Literal(literal) => literal.fmt(f),
            PatternKind::Con(name, parts) if parts.is_empty() => name.fmt(f),
            PatternKind::Con(name, parts) => write!(f, "({name}{})", each(" ", parts)),
            PatternKind::Record(name, fields) => write!(f, "{name}{fields}"),
            PatternKind::Tuple(parts) => write!(f, "({})", join(parts, ", ")),
            PatternKind::UnboxedTuple(parts) => write!(f, "(# {} #)", join(parts, ", ")),
            PatternKind::List(parts) => write!(f, "[{}]", join(parts, ", ")),
            PatternKind::As(name, inner) => write!(f, "{name}@{inner}"),
            PatternKind::Lazy(inner) => write!(f, "(~{inner})"),
            PatternKind::Bang(inner) => write!(f, "(!{inner})"),
            PatternKind::Typed(inner, ty) => write!(f, "({inner} :: {ty})"),
            PatternKind::View(function, inner) => write!(f, "({function} -> {inner})"),
            PatternKind::NPlusK(name, k) => write!(f, "({name} + {k})"),
            PatternKind::Operators(items) => write!(f, "({})", join(items, " ")),
        }
    }
}

fn infix(operator: &Expr) -> String {
    match operator.kind {
        ExprKind::Var(ident) | ExprKind::Con(ident) => name(ident, true).to_string(),
        _ => format!("`{operator}`"),
    }
}

fn application(expression: &Expr) -> String {
    match &expression.kind {
        ExprKind::App(function, argument) => format!("{} {argument}", application(function)),
        ExprKind::TypeApp(function, ty) => format!("{} @{ty}", application(function)),
        _ => expression.to_string(),
    }
}

fn alternatives(clauses: &[Clause]) -> String {
    let alternative =
        |clause: &Clause| format!("{}{}", join(&clause.patterns, " "), right_hand_side(&clause.rhs, "->"));
    format!("{{{}}}", join(clauses.iter().map(alternative), "; "))
}

fn guarded(bodies: &[Guarded], separator: &str) -> String {
    let one =
        |each: &Guarded| format!("{} {separator} {}", unless_empty(" | ", &each.guards, ", ", ""), each.body);
    bodies.iter().map(one).collect()
}

pub(super) fn right_hand_side(rhs: &Rhs, separator: &str) -> String {
    guarded(&rhs.bodies, separator) + &unless_empty(" where {", &rhs.bindings.items(), "; ", "}")
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.kind {
            ExprKind::Var(name) | ExprKind::Con(name) => name.fmt(f),
            ExprKind::Literal(literal) => literal.fmt(f),
            ExprKind::App(..) | ExprKind::TypeApp(..) => write!(f, "({})", application(self)),
            ExprKind::Infix(left, operator, right) => write!(f, "({left} {} {right})", infix(operator)),
            ExprKind::Negate(operand) => write!(f, "(- {operand})"),
            ExprKind::LeftSection(operand, operator) => write!(f, "({operand} {})", infix(operator)),
            ExprKind::RightSection(operator, operand) => write!(f, "({} {operand})", infix(operator)),
            ExprKind::Lambda(patterns, body) => write!(f, "(\\{} -> {body})", join(patterns, " ")),
            ExprKind::LambdaCase(clauses) => write!(f, "(\\case {})", alternatives(clauses)),
            ExprKind::Let(bindings, body) => write!(f, "(let {bindings} in {body})"),
            ExprKind::If(condition, yes, no) => write!(f, "(if {condition} then {yes} else {no})"),
            ExprKind::MultiIf(bodies) => write!(f, "(if{})", guarded(bodies, "->")),
            ExprKind::Case(scrutinee, clauses) => {
                write!(f, "(case {scrutinee} of {})", alternatives(clauses))
            }
            ExprKind::Do(statements, last) => {
                write!(f, "(do {{{}{last}}})", unless_empty("", statements, "; ", "; "))
            }
            ExprKind::Tuple(parts) => write!(f, "({})", join(parts, ", ")),
            ExprKind::TupleSection(parts) => {
                write!(f, "({})", join(parts.iter().map(|part| each("", part)), ", "))
            }
            ExprKind::UnboxedTuple(parts) => write!(f, "(# {} #)", join(parts, ", ")),
            ExprKind::List(parts) => write!(f, "[{}]", join(parts, ", ")),
            ExprKind::Range { from, then, to } => {
                write!(f, "[{from}{} ..{}]", each(", ", then), each(" ", to))
            }
            ExprKind::Comprehension(element, qualifiers) => {
                write!(f, "[{element} | {}]", join(qualifiers, ", "))
            }
            ExprKind::Record(name, fields) => write!(f, "{name}{fields}"),
            ExprKind::Update(subject, fields) => write!(f, "{subject}{{{}}}", join(fields, ", ")),
            ExprKind::Typed(inner, ty) => write!(f, "({inner} :: {ty})"),
            ExprKind::Scc(label, inner) => write!(f, "({{-# SCC \"{label}\" #-}} {inner})"),
            ExprKind::Operators(items) => write!(f, "({})", join(items, " ")),
            ExprKind::PatternOnly(form) => match &**form {
                PatternOnly::Wildcard => f.write_str("_"),
                PatternOnly::As(name, inner) => write!(f, "{name}@{inner}"),
                PatternOnly::Lazy(inner) => write!(f, "(~{inner})"),
                PatternOnly::Bang(inner) => write!(f, "(!{inner})"),
                PatternOnly::View(function, inner) => write!(f, "({function} -> {inner})"),
                PatternOnly::Parenthesised(inner) => inner.fmt(f),
            },
        }
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.kind {
            StatementKind::Bind(pattern, source) => write!(f, "{pattern} <- {source}"),
            StatementKind::Let(bindings) => write!(f, "let {bindings}"),
            StatementKind::Expr(expression) => expression.fmt(f),
        }
    }
}
