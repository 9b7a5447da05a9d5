//! Lists and strings, and the library's collections, whose constructors are hidden.

use hsc_core::Rep;

use super::{ALONE, APPLICATION, ARGUMENT, CONS, CUT, Shower, Shown, atomic};
use crate::catalogue::unqualified;
use crate::heap::{Node, Words};
use crate::{Result, literal};

#[derive(Clone, Copy)]
enum Element {
    Char(u32),
    Other(u64),
}

/// What follows the elements that are shown.
enum End {
    Nil,
    Cut,
    Cycle,
    Other(u64),
}

/// An entry of a collection, and the part of a tree that holds more.
enum Item {
    Entry(Option<u64>, u64),
    Tree(u64),
}

/// The items in one constructor of a tree, in order.
fn items(name: &str, fields: &[(Rep, u64)]) -> Vec<Item> {
    match (unqualified(name), fields) {
        ("Bin", &[_, (_, key), (_, value), (_, left), (_, right)]) => {
            vec![Item::Tree(left), Item::Entry(Some(key), value), Item::Tree(right)]
        }
        ("Leaf", &[(_, key), (_, value)]) => vec![Item::Entry(Some(key), value)],
        ("Leaf", &[(_, value)]) => vec![Item::Entry(None, value)],
        _ => fields.iter().map(|&(_, field)| Item::Tree(field)).collect(),
    }
}

impl Shower<'_> {
    fn spine(&mut self, mut cell: u64) -> Result<(Vec<Element>, End)> {
        let (mut elements, mut is_string) = (Vec::new(), true);
        loop {
            let limit = if is_string { self.limits.characters } else { self.limits.elements };
            let rest = match self.heap.node(cell)? {
                Node::Constructor(name, _) if name == "[]" => None,
                _ if elements.len() >= limit => {
                    elements.truncate(limit);
                    return Ok((elements, End::Cut));
                }
                Node::Constructor(_, fields) if fields.len() == 2 => {
                    let head = self.heap.resolve(fields[0].1)?;
                    let element = if let Node::Char(code) = self.heap.node(head)? {
                        Element::Char(code)
                    } else {
                        Element::Other(head)
                    };
                    is_string &= matches!(element, Element::Char(_));
                    elements.push(element);
                    Some(fields[1].1)
                }
                Node::Text(codes, rest) => {
                    elements.extend(codes.into_iter().map(Element::Char));
                    if elements.len() > limit {
                        continue;
                    }
                    rest
                }
                _ => return Ok((elements, End::Other(cell))),
            };
            self.ancestors.push(cell);
            let Some(rest) = rest else { return Ok((elements, End::Nil)) };
            cell = self.heap.resolve(rest)?;
            if self.ancestors.contains(&cell) {
                return Ok((elements, End::Cycle));
            }
        }
    }

    fn elements(&mut self, elements: &[Element], context: u8) -> Result<Vec<String>> {
        let mut shown = Vec::new();
        for &element in elements {
            if self.limits.objects == 0 {
                break;
            }
            shown.push(match element {
                Element::Char(code) => literal::character(code),
                Element::Other(word) => self.value(word, context)?,
            });
        }
        Ok(shown)
    }

    pub(super) fn list(&mut self, first: u64) -> Result<Shown> {
        let outer = self.ancestors.len();
        let (elements, end) = self.spine(first)?;
        // An element may hold a later part of its list without being cyclic.
        self.ancestors.truncate(outer);
        let codes =
            elements.iter().map(|element| if let Element::Char(code) = element { Some(*code) } else { None });
        let string = codes.collect::<Option<Vec<u32>>>().map(|codes| literal::string(&codes));
        let is_open = matches!(end, End::Cycle | End::Other(_));
        let mut shown = match string {
            Some(_) => Vec::new(),
            None => self.elements(&elements, if is_open { CONS + 1 } else { ALONE })?,
        };
        let is_cut = matches!(end, End::Cut) || string.is_none() && shown.len() < elements.len();
        let rest = match end {
            End::Cycle if !is_cut => Some("<cycle>".into()),
            End::Other(word) if !is_cut => Some(self.value(word, CONS)?),
            _ => None,
        };
        Ok(match (string, rest) {
            (Some(string), Some(rest)) => (format!("{string} ++ {rest}"), CONS),
            (Some(string), None) => atomic(string + if is_cut { CUT } else { "" }),
            (None, Some(rest)) => (format!("{} : {rest}", shown.join(" : ")), CONS),
            (None, None) => {
                shown.extend(is_cut.then(|| CUT.into()));
                atomic(format!("[{}]", shown.join(",")))
            }
        })
    }

    pub(super) fn array(&mut self, words: Words) -> Result<String> {
        let elements: Vec<_> =
            self.heap.words(words, self.limits.elements)?.into_iter().map(Element::Other).collect();
        let mut shown = self.elements(&elements, ALONE)?;
        shown.extend((shown.len() < words.count as usize).then(|| CUT.into()));
        Ok(format!("[{}]", shown.join(",")))
    }

    /// `fromList [..]`. A set is a map to `()`.
    fn tree(&mut self, root: u64) -> Result<Shown> {
        let (mut pending, mut shown) = (vec![Item::Tree(root)], Vec::new());
        while let Some(item) = pending.pop() {
            match item {
                Item::Entry(..) if shown.len() >= self.limits.elements || self.limits.objects == 0 => {
                    shown.push(CUT.into());
                    break;
                }
                Item::Entry(None, value) => shown.push(self.value(value, ALONE)?),
                Item::Entry(Some(key), value) => {
                    let (key, value) = (self.value(key, ALONE)?, self.value(value, ALONE)?);
                    shown.push(if value == "()" { key } else { format!("({key},{value})") });
                }
                Item::Tree(word) => match self.heap.node(self.heap.resolve(word)?)? {
                    Node::Constructor(name, fields) => {
                        pending.extend(items(&name, &fields).into_iter().rev())
                    }
                    // A size, or a prefix of keys.
                    Node::Int(_) => {}
                    _ => shown.push(self.value(word, ALONE)?),
                },
            }
        }
        Ok((format!("fromList [{}]", shown.join(",")), APPLICATION))
    }

    /// Shows a constructor of the library whose type is abstract.
    pub(super) fn collection(
        &mut self,
        word: u64,
        name: &str,
        fields: &[(Rep, u64)],
    ) -> Result<Option<Shown>> {
        let is_in = |modules: &[&str]| modules.iter().any(|module| name.starts_with(module));
        let is_tree = is_in(&["Data.Map.", "Data.IntMap.", "Data.Sequence."])
            && ["Tip", "Bin", "Nil", "Leaf", "Branch", "Single", "Deep"].contains(&unqualified(name));
        Ok(Some(match (name, fields) {
            _ if is_tree => self.tree(word)?,
            ("GHC.Arr.Array" | "GHC.Arr.STArray", &[(_, low), (_, high), _, (_, elements)]) => {
                let bounds = format!("({},{})", self.value(low, ALONE)?, self.value(high, ALONE)?);
                (format!("listArray {bounds} {}", self.value(elements, ARGUMENT)?), APPLICATION)
            }
            ("GHC.STRef.STRef", &[(_, variable)]) => atomic(self.value(variable, ALONE)?),
            _ if unqualified(name) == "MVar" && is_in(&["Control.Concurrent.", "GHC."]) => atomic("<MVar>"),
            _ => return Ok(None),
        }))
    }
}
