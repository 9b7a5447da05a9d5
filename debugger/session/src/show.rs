//! Values in Haskell's syntax. Nothing is evaluated here: `force` learns what to evaluate next, and shows again.

mod collections;

use hsc_core::{Name, Rep, Span};
use hsc_debug_abi::Activity;
use hsc_debug_abi::message::Request;
use hsc_marks::Kind;
use num_bigint::{BigInt, BigUint, Sign};

use crate::catalogue::unqualified;
use crate::heap::{Closure, Heap, Node, Record, Words};
use crate::{Result, literal};

/// Where a value is cut short.
#[derive(Clone, Copy)]
pub struct Limits {
    elements: usize,
    characters: usize,
    depth: usize,
    /// For all its parts together, a string counting as one.
    objects: usize,
    /// How many closures deep free variables are shown.
    closures: usize,
}

/// For `print` and `force`, and for the arguments of a call.
pub const FULL: Limits = Limits { elements: 100, characters: 400, depth: 30, objects: 600, closures: 2 };
pub const BRIEF: Limits = Limits { elements: 10, characters: 60, depth: 6, objects: 40, closures: 1 };

const CUT: &str = "...";
const LONGEST_INTEGER_WORDS: u64 = 256;
/// How many links are followed to find the thunk that a suspension stands for.
const SUSPENSION_LINKS: usize = 1000;

/// The precedences of `show`'s contexts.
const ALONE: u8 = 0;
const CONS: u8 = 5;
const NEGATION: u8 = 6;
const APPLICATION: u8 = 10;
const ARGUMENT: u8 = 11;

/// A text, and the highest precedence at which it needs no parentheses.
type Shown = (String, u8);

fn atomic(text: impl Into<String>) -> Shown {
    (text.into(), ARGUMENT)
}

fn number(text: String) -> Shown {
    let precedence = if text.starts_with('-') { NEGATION } else { ARGUMENT };
    (text, precedence)
}

fn is_operator(name: &str) -> bool {
    !name.starts_with(|first: char| first.is_alphabetic() || "_([".contains(first))
}

fn prefix(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.into() }
}

pub struct Shower<'a> {
    heap: Heap<'a>,
    limits: Limits,
    /// The objects that are being shown, outermost first.
    ancestors: Vec<u64>,
    /// Whether a closure's variables are being shown, which `force` leaves alone.
    is_in_closure: bool,
    /// The messages of the exceptions in the value, in order, as far as they are known.
    messages: std::slice::Iter<'a, String>,
    /// What would reveal the first part that is unknown.
    pub wanted: Option<Request>,
}

impl<'a> Shower<'a> {
    pub fn new(heap: Heap<'a>, limits: Limits, messages: &'a [String]) -> Shower<'a> {
        Shower {
            heap,
            limits,
            ancestors: Vec::new(),
            is_in_closure: false,
            messages: messages.iter(),
            wanted: None,
        }
    }

    pub fn show(&mut self, word: u64) -> Result<String> {
        self.value(word, ALONE)
    }

    fn want(&mut self, request: Request) {
        if !self.is_in_closure {
            self.wanted.get_or_insert(request);
        }
    }

    fn value(&mut self, word: u64, context: u8) -> Result<String> {
        let word = self.heap.resolve(word)?;
        let node = self.heap.node(word)?;
        let is_leaf = matches!(&node, Node::Int(_) | Node::Char(_))
            || matches!(&node, Node::Constructor(_, fields) if fields.iter().all(|(rep, _)| !rep.is_pointer()));
        if self.ancestors.contains(&word) {
            return Ok("<cycle>".into());
        } else if self.limits.objects == 0 || self.limits.depth == 0 && !is_leaf {
            return Ok(CUT.into());
        }
        let (outer, depth) = (self.ancestors.len(), self.limits.depth);
        self.ancestors.push(word);
        (self.limits.objects, self.limits.depth) = (self.limits.objects - 1, depth.saturating_sub(1));
        let (text, precedence) = self.node(word, node)?;
        self.ancestors.truncate(outer);
        self.limits.depth = depth;
        Ok(if precedence < context { format!("({text})") } else { text })
    }

    fn node(&mut self, word: u64, node: Node) -> Result<Shown> {
        if matches!(node, Node::Thunk(_) | Node::Suspended(_)) {
            self.want(Request::Force(word));
        }
        Ok(match node {
            Node::Int(value) => number(value.to_string()),
            Node::Char(code) => atomic(literal::character(code)),
            Node::Collected => atomic("<collected>"),
            Node::Constructor(name, _) if name == ":" => self.list(word)?,
            Node::Text(..) => self.list(word)?,
            Node::Constructor(name, fields) => self.constructor(word, name, &fields)?,
            Node::Thunk(closure) => atomic(format!("<thunk{}>", self.closure(&closure)?)),
            Node::Suspended(record) => {
                let closure = self.suspended(record)?;
                atomic(format!("<thunk{}, partly evaluated>", self.closure(&closure)?))
            }
            Node::UnderEvaluation => atomic("<thunk under evaluation>"),
            Node::Raises(exception, record) => atomic(self.exception(exception, record)),
            Node::Function(closure) => atomic(format!("<function{}>", self.closure(&closure)?)),
            Node::Partial(function, arguments) => self.partial(function, arguments)?,
            Node::Variable(value) => atomic(format!("<reference to {}>", self.value(value, ALONE)?)),
            Node::Array(elements) => atomic(self.array(elements)?),
            Node::Bytes(bytes) => atomic(format!("<{} bytes>", bytes.count)),
            Node::Unknown => atomic("<object>"),
        })
    }

    fn exception(&mut self, exception: u64, record: Option<Record>) -> String {
        let span = record.map(|record| self.heap.catalogue.marks.get(record.position).span);
        let place = span.map(|span| format!(" from {}:{}", span.file, span.start_line)).unwrap_or_default();
        match if self.is_in_closure { None } else { self.messages.next() } {
            Some(message) => format!("<exception{place}: {}>", message.lines().next().unwrap_or_default()),
            None => {
                self.want(Request::Describe(exception));
                format!("<exception{place}>")
            }
        }
    }

    /// The thunk that a suspension was made from, or if a collection has dropped that record, its outermost call.
    fn suspended(&self, mut next: Option<Record>) -> Result<Closure> {
        let mut found: Option<Record> = None;
        for _ in 0..SUSPENSION_LINKS {
            let Some(record) = next else { break };
            next = if record.activity == Activity::Thunk { None } else { self.heap.record(record.link)? };
            if record.activity == Activity::Thunk || found.is_none() && record.activity != Activity::Scope {
                found = Some(record);
            }
        }
        Ok(found.map_or_else(Closure::default, |record| {
            let mark = self.heap.catalogue.marks.get(record.mark);
            let variables = record.values.iter().map(|&(index, value)| (mark.variables[index], value));
            let variables = variables.filter(|(name, _)| !name.is_empty()).collect();
            Closure { span: mark.span, mark: Some(record.mark), variables }
        }))
    }

    /// What follows the word `thunk` or `function`.
    fn closure(&mut self, closure: &Closure) -> Result<String> {
        let catalogue = self.heap.catalogue;
        let at =
            |Span { file, start_line, start_column, .. }| format!(" at {file}:{start_line}:{start_column}");
        let mut text =
            match (closure.mark.map(|id| catalogue.marks.get(id)), catalogue.definition_around(closure.span))
            {
                (Some(mark), _) if mark.kind == Kind::Call => format!(" {}{}", mark.name, at(mark.span)),
                (Some(mark), _) => at(mark.span),
                (None, Some(definition)) if definition.span == closure.span => {
                    format!(" {}{}", definition.name, at(closure.span))
                }
                (None, Some(definition)) if definition.is_library => {
                    format!(" in {}{}", definition.name, at(closure.span))
                }
                (None, _) if closure.span.file.is_empty() => String::new(),
                (None, _) => at(closure.span),
            };
        if self.limits.closures > 0 && !closure.variables.is_empty() {
            let outer = (self.limits, std::mem::replace(&mut self.is_in_closure, true));
            self.limits = Limits {
                objects: outer.0.objects.min(BRIEF.objects),
                closures: outer.0.closures - 1,
                ..BRIEF
            };
            let variable =
                |&(name, value): &(Name, u64)| Ok(format!("{name} = {}", self.value(value, ALONE)?));
            text += &format!(
                " {{{}}}",
                closure.variables.iter().map(variable).collect::<Result<Vec<_>>>()?.join(", ")
            );
            (self.limits, self.is_in_closure) = outer;
        }
        Ok(text)
    }

    fn partial(&mut self, function: u64, arguments: Words) -> Result<Shown> {
        let was_in_closure = std::mem::replace(&mut self.is_in_closure, true);
        let mut text = self.value(function, APPLICATION)?;
        for argument in self.heap.words(arguments, self.limits.elements)? {
            let is_dictionary =
                self.heap.constructor(argument)?.is_some_and(|(name, _)| name.contains(".C:"));
            if !is_dictionary {
                text += &format!(" {}", self.value(argument, ARGUMENT)?);
            }
        }
        self.is_in_closure = was_in_closure;
        Ok((text, APPLICATION))
    }

    fn field(&mut self, (rep, bits): (Rep, u64), context: u8) -> Result<String> {
        Ok(match rep {
            Rep::Double => literal::real(f64::from_bits(bits)) + "##",
            Rep::Float => literal::real(f32::from_bits(bits as u32)) + "#",
            Rep::Word | Rep::Token => format!("{}#", bits as i64),
            Rep::Lazy | Rep::Value => self.value(bits, context)?,
        })
    }

    fn fields(&mut self, fields: &[(Rep, u64)], context: u8) -> Result<Vec<String>> {
        fields.iter().map(|&field| self.field(field, context)).collect()
    }

    /// The library's boxes of numbers.
    fn boxed(&self, name: &str, fields: &[(Rep, u64)]) -> Result<Option<String>> {
        Ok(Some(match (unqualified(name), fields) {
            _ if !["GHC.", "Data.Int.", "Data.Word."].iter().any(|library| name.starts_with(library)) => {
                return Ok(None);
            }
            ("D#", &[(_, bits)]) => literal::real(f64::from_bits(bits)),
            ("F#", &[(_, bits)]) => literal::real(f32::from_bits(bits as u32)),
            ("I#" | "I64#" | "IS", &[(_, bits)]) => (bits as i64).to_string(),
            ("W#" | "W64#", &[(_, bits)]) => bits.to_string(),
            ("Ptr" | "FunPtr", &[(_, bits)]) => format!("{bits:#018x}"),
            ("IB", &[(_, limbs)]) => self.big_integer(limbs)?,
            _ => return Ok(None),
        }))
    }

    /// Its bytes are a count of limbs, with the number's sign, and the limbs.
    fn big_integer(&self, limbs: u64) -> Result<String> {
        let Node::Bytes(bytes) = self.heap.node(limbs)? else { return Ok("<collected>".into()) };
        let count = self.heap.words(bytes, 1)?[0] as i64;
        if count.unsigned_abs() > LONGEST_INTEGER_WORDS {
            return Ok(format!("<Integer of about {} bits>", count.unsigned_abs() * u64::from(u64::BITS)));
        }
        let words = self.heap.words(bytes, 1 + count.unsigned_abs() as usize)?;
        let magnitude = BigUint::from_bytes_le(
            &words[1..].iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
        );
        Ok(BigInt::from_biguint(if count < 0 { Sign::Minus } else { Sign::Plus }, magnitude).to_string())
    }

    fn constructor(&mut self, word: u64, name: Name, fields: &[(Rep, u64)]) -> Result<Shown> {
        if let Some(text) = self.boxed(&name, fields)? {
            return Ok(number(text));
        } else if let Some(shown) = self.collection(word, &name, fields)? {
            return Ok(shown);
        }
        let syntax = self.heap.catalogue.constructors.get(&name).cloned().unwrap_or_default();
        let (bare, fields) = (unqualified(&name), fields.get(syntax.dictionaries..).unwrap_or_default());
        Ok(match (syntax.infix, fields.len()) {
            (_, 0) => atomic(prefix(bare)),
            _ if bare.starts_with("(,") => atomic(format!("({})", self.fields(fields, ALONE)?.join(","))),
            (Some(precedence), 2) => {
                let operator = match bare {
                    ":%" if name.starts_with("GHC.") => "%".into(),
                    _ if is_operator(bare) => bare.into(),
                    _ => format!("`{bare}`"),
                };
                (self.fields(fields, precedence + 1)?.join(&format!(" {operator} ")), precedence)
            }
            (_, count) if syntax.labels.len() == count => {
                let labelled = syntax.labels.iter().zip(self.fields(fields, ALONE)?);
                let labelled: Vec<_> =
                    labelled.map(|(label, field)| format!("{} = {field}", prefix(label))).collect();
                (format!("{} {{{}}}", prefix(bare), labelled.join(", ")), APPLICATION)
            }
            _ => (format!("{} {}", prefix(bare), self.fields(fields, ARGUMENT)?.join(" ")), APPLICATION),
        })
    }
}
