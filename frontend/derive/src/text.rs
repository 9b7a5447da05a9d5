//! `Show` and `Read`, as chapter 11 of the Report describes them.

use hsc_ast::{Binding, Clause, ConstructorStyle, Expr, ExprKind, Name, Ustr};

use crate::syntax::Writer;
use crate::{Constructor, DataType, known};

const APPLICATION_PRECEDENCE: usize = 10;

/// One part of a constructor's text. `Show` and `Read` work from the same list, so they agree.
enum Piece {
    Token(String),
    Space,
    /// The next field.
    Field,
}

impl Piece {
    fn token(&self) -> Option<&str> {
        if let Piece::Token(text) = self { Some(text) } else { None }
    }
}

struct Layout {
    pieces: Vec<Piece>,
    /// The highest context that needs no parentheses.
    precedence: usize,
    is_record: bool,
}

fn layout(constructor: &Constructor) -> Layout {
    let name = constructor.name.name;
    let token = |text: &str| Piece::Token(text.into());
    let mut precedence = APPLICATION_PRECEDENCE;
    let mut pieces = Vec::new();
    let is_record = constructor.style == ConstructorStyle::Record && !constructor.fields.is_empty();
    if constructor.style == ConstructorStyle::Infix {
        precedence = constructor.fixity.precedence.into();
        let operator =
            if is_operator(name) { vec![token(&name)] } else { vec![token("`"), token(&name), token("`")] };
        pieces.extend([Piece::Field, Piece::Space]);
        pieces.extend(operator);
        pieces.extend([Piece::Space, Piece::Field]);
    } else if is_record {
        pieces.extend(prefix_form(name));
        pieces.push(Piece::Space);
        for (index, label) in constructor.fields.iter().filter_map(|field| field.label).enumerate() {
            pieces.extend(if index == 0 { vec![token("{")] } else { vec![token(","), Piece::Space] });
            pieces.extend(prefix_form(label));
            pieces.extend([Piece::Space, token("="), Piece::Space, Piece::Field]);
        }
        pieces.push(token("}"));
    } else {
        pieces.extend(prefix_form(name));
        pieces.extend(constructor.fields.iter().flat_map(|_| [Piece::Space, Piece::Field]));
    }
    Layout { pieces, precedence, is_record }
}

fn is_operator(name: Ustr) -> bool {
    Name::unqualified(name).is_operator()
}

fn prefix_form(name: Ustr) -> impl Iterator<Item = Piece> {
    let tokens = if is_operator(name) { vec!["(", name.as_str(), ")"] } else { vec![name.as_str()] };
    tokens.into_iter().map(|text| Piece::Token(text.into()))
}

pub fn show(w: &Writer, data: &DataType) -> Vec<Binding> {
    if data.constructors.is_empty() {
        return vec![w.plain_method(known::SHOWS_PREC, |[_, value]| w.case(w.var(value), []))];
    }
    vec![w.method(known::SHOWS_PREC, data.constructors.iter().map(|each| show_clause(w, each)).collect())]
}

fn show_clause(w: &Writer, constructor: &Constructor) -> Clause {
    let Layout { pieces, precedence, is_record } = layout(constructor);
    let (pattern, variables) = w.unpack(constructor, "a");
    let shows = w.function(|mut rest| {
        let mut fields = constructor.fields.iter().zip(variables);
        let mut text = String::new();
        let flush = |text: String, rest| if text.is_empty() { rest } else { w.prepend(&text, rest) };
        for piece in pieces.iter().rev() {
            match piece {
                Piece::Token(token) => text.insert_str(0, token),
                Piece::Space => text.insert(0, ' '),
                Piece::Field => {
                    let (field, variable) = fields.next_back().expect("a piece for each field");
                    let suffix = field.boxing().map(|(_, suffix)| suffix);
                    text.insert_str(0, suffix.unwrap_or_default());
                    let context = if is_record || suffix.is_some() { 0 } else { precedence + 1 };
                    let after = flush(std::mem::take(&mut text), rest);
                    rest = w.call(known::SHOWS_PREC, [w.int(context), w.boxed(field, variable), after]);
                }
            }
        }
        flush(text, rest)
    });
    if constructor.fields.is_empty() {
        return w.clause([w.wildcard(), pattern], shows);
    }
    let context = w.fresh("d");
    let needs_parentheses = w.call(known::GREATER, [w.var(context), w.int(precedence)]);
    w.clause([w.bind(context), pattern], w.call(known::SHOW_PAREN, [needs_parentheses, shows]))
}

/// The library's combinators are never inlined, and plain names are a table, so that the code stays small.
pub fn read(w: &Writer, data: &DataType) -> Vec<Binding> {
    let is_plain = |each: &&Constructor| each.fields.is_empty() && !is_operator(each.name.name);
    let (plain, others): (Vec<_>, Vec<_>) = data.constructors.iter().partition(is_plain);
    let alternatives = [
        w.string(&plain.iter().map(|each| each.name.name.as_str()).collect::<Vec<_>>().join(" ")),
        w.expr(ExprKind::List(plain.iter().map(|each| w.var(each.name)).collect())),
        w.expr(ExprKind::List(others.iter().map(|each| reader(w, each)).collect())),
    ];
    vec![
        w.plain_method(known::READ_PREC, |[]| w.call(known::READ_CONSTRUCTORS, alternatives)),
        w.plain_method(known::READ_LIST, |[]| w.known(known::READ_LIST_DEFAULT)),
        w.plain_method(known::READ_LIST_PREC, |[]| w.known(known::READ_LIST_PREC_DEFAULT)),
    ]
}

fn reader(w: &Writer, constructor: &Constructor) -> Expr {
    let Layout { pieces, precedence, is_record } = layout(constructor);
    let then_field = if is_record { known::THEN_FIELD } else { known::THEN_ARGUMENT };
    let mut parser = w.call(known::READ_START, [w.var(constructor.name)]);
    for (index, between_fields) in pieces.split(|piece| matches!(piece, Piece::Field)).enumerate() {
        if index > 0 {
            parser = w.call(then_field, [parser]);
        }
        let tokens: Vec<&str> = between_fields.iter().filter_map(Piece::token).collect();
        if !tokens.is_empty() {
            parser = w.call(known::THEN_TOKENS, [parser, w.string(&tokens.join(" "))]);
        }
    }
    if constructor.fields.is_empty() {
        return parser;
    }
    // Braces bind tighter than application, so a record is read as an argument without parentheses.
    w.call(known::READ_AT_PRECEDENCE, [w.int(precedence + usize::from(is_record)), parser])
}
