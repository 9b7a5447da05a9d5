//! A program as a tree of text with holes, which is all that printing and shrinking need to know of Haskell.

use std::collections::BTreeSet;
use std::fmt;

use crate::types::Type;

/// Stands in a template for the next part.
const HOLE: char = '?';

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    template: String,
    pub(crate) parts: Vec<Node>,
    /// The names that the template defines. No name is defined twice in a program.
    binds: Vec<String>,
    /// That of an expression, which any other of this type can replace.
    pub(crate) ty: Option<Type>,
    /// The least text that can stand here: nothing for an optional part, and a constant for an expression.
    pub(crate) simplest: Option<String>,
    /// Names the node while the tree around it shrinks.
    pub(crate) id: usize,
}

impl Node {
    pub(crate) fn new(template: impl Into<String>, parts: impl IntoIterator<Item = Node>) -> Node {
        let (template, parts) = (template.into(), Vec::from_iter(parts));
        assert_eq!(template.matches(HOLE).count(), parts.len(), "in `{template}`");
        Node { template, parts, ..Node::default() }
    }

    pub(crate) fn text(text: impl Into<String>) -> Node {
        Node::new(text, [])
    }

    /// The parts one after another, each behind `separator`.
    pub(crate) fn sequence(separator: &str, parts: Vec<Node>) -> Node {
        Node::new(format!("{separator}{HOLE}").repeat(parts.len()), parts)
    }

    pub(crate) fn binding(mut self, names: impl IntoIterator<Item = String>) -> Node {
        self.binds.extend(names);
        self
    }

    pub(crate) fn optional(self) -> Node {
        Node { simplest: Some(String::new()), ..self }
    }

    /// This node and all beneath it, parents first.
    pub(crate) fn descendants(&self) -> Vec<&Node> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            found.push(node);
            pending.extend(node.parts.iter().rev());
        }
        found
    }

    pub(crate) fn find_mut(&mut self, id: usize) -> Option<&mut Node> {
        if self.id == id { Some(self) } else { self.parts.iter_mut().find_map(|part| part.find_mut(id)) }
    }

    fn number(&mut self, next: &mut usize) {
        self.id = *next;
        *next += 1;
        self.parts.iter_mut().for_each(|part| part.number(next));
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = self.parts.iter();
        self.template.split(HOLE).try_for_each(|text| {
            f.write_str(text)?;
            parts.next().map_or(Ok(()), |part| part.fmt(f))
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub seed: u64,
    /// It uses threads, which the reference semantics leaves to the runtime.
    pub needs_runtime: bool,
    /// Declarations, the last of which is `run :: IO ()`.
    pub(crate) body: Node,
}

impl Program {
    pub(crate) fn new(seed: u64, needs_runtime: bool, mut body: Node) -> Program {
        body.number(&mut 0);
        Program { seed, needs_runtime, body }
    }

    pub fn as_module(&self, name: &str) -> String {
        format!(
            "{}module {name} (run) where\n\nimport Support\n{}\n",
            include_str!("haskell/header.txt"),
            self.body
        )
    }

    pub fn size(&self) -> usize {
        self.body.to_string().len()
    }

    /// Whether every generated name that is used is also defined. Such a name is a letter and a number.
    pub(crate) fn is_closed(&self) -> bool {
        let nodes = self.body.descendants();
        let defined: BTreeSet<&str> = nodes.iter().flat_map(|node| &node.binds).map(String::as_str).collect();
        let is_generated = |word: &&str| {
            matches!(word.as_bytes(), [first, number @ ..]
                if first.is_ascii_alphabetic() && !number.is_empty() && number.iter().all(u8::is_ascii_digit))
        };
        let words = nodes.iter().flat_map(|node| node.template.split(|c: char| !c.is_ascii_alphanumeric()));
        words.filter(is_generated).all(|name| defined.contains(name))
    }
}
