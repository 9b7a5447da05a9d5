//! Divides the live heap into structures, so that a leak can be told from data in use.
//!
//! Every cell is given to the oldest root that reaches it, which makes the heap a forest. A cell with much
//! beneath it is *large*, and the large cells are what structures hang from. Where one child holds most of
//! what is beneath a cell, the two are a *run*. A long run is a sequence, and a run that is dense with thunks
//! is a chain. A balanced tree has no runs, even if it is made of thunks.

use std::ptr;

use hsc_abi::object::{Info, Kind};
use hsc_abi::profile::CostStack;
use hsc_abi::word::WORD_BYTES;
use hsc_census::{Form, HolderKind, Place};
use rustc_hash::FxHashMap;

use super::graph::{
    KnownStacks, ObjectMap, for_each_caf, for_each_held, for_each_in_frame, for_each_runtime_root,
    stack_frames,
};
use super::labels::{Holder, Labels};
use crate::heap::{Heap, Roots};
use crate::memory::KIB;
use crate::object::Object;
use crate::word::Slot;

const LARGE_WORDS: u32 = (64 * KIB / WORD_BYTES) as u32;
/// A smaller heap is not worth dividing.
const SMALLEST_HEAP: usize = 256 * KIB;
const SEQUENCE_CELLS: u8 = 32;
const CHAIN_THUNKS: u8 = 6;
/// The most cells between two thunks of a chain, such as the record whose field the next one selects.
const CHAIN_GAP: u8 = 3;
/// A child with no more than one part in this many is an element of its parent, however large it is.
const ELEMENT_PARTS: u32 = 8;
/// After this many changes of constructor, what one stack made is one structure.
const WRAPPERS: u8 = 6;
/// A longer way keeps its root and its nearest holders.
const MOST_HOLDERS: usize = 6;

const NO_NODE: u32 = u32::MAX;
/// The spot of a cell that has been reached but not placed.
const REACHED: u32 = u32::MAX;

/// A cell in the forest. A parent comes before its children.
#[derive(Clone, Copy)]
struct Node {
    object: Object,
    parent: u32,
    heaviest_child: u32,
    /// With all that is beneath it.
    words: u32,
    /// The length of the run that starts here.
    run: u8,
    /// The thunks of the chain that starts here, and the cells before the first of them.
    thunks: u8,
    gap: u8,
    /// How many structures in a row above it have the same maker.
    wrappers: u8,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    /// With the stack of a frame, or else null.
    Root(Holder, *mut CostStack),
    Cell(HolderKind, *const Info, *mut CostStack),
}

/// A place, or else the small change that one root holds.
struct Spot {
    form: Option<Form>,
    number: u32,
    /// From the root.
    way: Vec<Step>,
    /// For a chain, the spot of its cargo once it has any.
    cargo: Option<u32>,
}

/// What decides the spot of a structure: the spot and holder above it, its form, and its first cell.
type Descent = (u32, Option<Step>, Form, *const Info, *mut CostStack);

pub(super) struct Structures {
    spots: Vec<Spot>,
    of_roots: FxHashMap<Step, u32>,
    descents: FxHashMap<Descent, u32>,
    of_places: FxHashMap<(Vec<Step>, Form, *const Info, *mut CostStack), u32>,
}

fn holder_kind(object: Object) -> Option<HolderKind> {
    match object.info().kind {
        Kind::Constructor | Kind::ByteArray => None,
        Kind::Function | Kind::PartialApplication => Some(HolderKind::Function),
        Kind::MutVar | Kind::Array => Some(HolderKind::Mutable),
        _ => Some(HolderKind::Thunk),
    }
}

#[inline]
fn is_thunk(object: Object) -> bool {
    matches!(object.info().kind, Kind::Thunk | Kind::Selector | Kind::Application)
}

impl Node {
    #[inline]
    fn new(object: Object, parent: u32) -> Node {
        Node { object, parent, heaviest_child: NO_NODE, words: 0, run: 0, thunks: 0, gap: 0, wrappers: 0 }
    }

    fn is_large(&self) -> bool {
        self.words >= LARGE_WORDS
    }

    /// The form of a structure that starts here, if one can.
    #[inline]
    fn form(&self) -> Option<Form> {
        if self.thunks >= CHAIN_THUNKS && self.gap == 0 {
            Some(Form::Chain)
        } else {
            self.is_large().then_some(if self.run >= SEQUENCE_CELLS { Form::Sequence } else { Form::Table })
        }
    }
}

/// Makes `nodes` the tree of what no earlier root has reached.
fn grow(nodes: &mut Vec<Node>, root: Object, roots: &Roots, spots: &mut ObjectMap<u32>) {
    nodes.clear();
    nodes.push(Node::new(root, NO_NODE));
    *spots.at(root) = REACHED;
    let mut next = 0;
    while let Some(node) = nodes.get_mut(next) {
        let object = node.object;
        (node.words, node.thunks) =
            (u32::try_from(object.words()).unwrap_or(u32::MAX), is_thunk(object).into());
        for_each_held(object, roots.frames, &mut |_, child| {
            let spot = spots.at(child);
            if *spot == 0 {
                *spot = REACHED;
                nodes.push(Node::new(child, next as u32));
            }
        });
        next += 1;
    }
}

/// Finds the sizes, runs and chains, from the leaves up.
fn weigh(nodes: &mut [Node]) {
    for index in (0..nodes.len()).rev() {
        let mut node = nodes[index];
        let heaviest = nodes.get(node.heaviest_child as usize);
        if let Some(next) = heaviest.filter(|child| 4 * u64::from(child.words) >= 3 * u64::from(node.words)) {
            node.run = next.run.saturating_add(1);
            if node.thunks > 0 {
                node.thunks = next.thunks.saturating_add(1);
            } else if next.gap < CHAIN_GAP {
                (node.thunks, node.gap) = (next.thunks, next.gap + 1);
            }
            nodes[index] = node;
        }
        let Some(&parent) = nodes.get(node.parent as usize) else { continue };
        if nodes.get(parent.heaviest_child as usize).is_none_or(|sibling| sibling.words < node.words) {
            nodes[node.parent as usize].heaviest_child = index as u32;
        }
        nodes[node.parent as usize].words = parent.words.saturating_add(node.words);
    }
}

impl Structures {
    pub(super) fn new() -> Structures {
        let nowhere = Spot { form: None, number: 0, way: Vec::new(), cargo: None };
        let (of_roots, descents, of_places) = Default::default();
        Structures { spots: vec![nowhere], of_roots, descents, of_places }
    }

    /// The number of the place that a spot stands for.
    pub(super) fn place(&self, spot: u32) -> u32 {
        self.spots[spot as usize].number
    }

    /// The spot of each object, unless the heap is small. New places get records.
    pub(super) fn find(&mut self, heap: &Heap, roots: &Roots, labels: &mut Labels) -> Option<ObjectMap<u32>> {
        if heap.old_bytes() < SMALLEST_HEAP {
            return None;
        }
        let (mut spots, mut nodes) = (ObjectMap::new(heap), Vec::new());
        let mut claim = |holder: Holder, stack: *mut CostStack, root: Object| {
            if *spots.at(root) == 0 {
                grow(&mut nodes, root, roots, &mut spots);
                weigh(&mut nodes);
                self.settle(&mut nodes, Step::Root(holder, stack), &mut spots, labels);
            }
        };
        for_each_caf(heap, &mut |holder, root| claim(holder, ptr::null_mut(), root));
        let (known, mut stack) = (KnownStacks::new(), ptr::null_mut());
        let starts: Vec<Slot> = stack_frames(roots).map(|frame| frame.start).collect();
        for frame in starts.into_iter().rev().map(|start| roots.frames.frame_at(start)) {
            // A frame that keeps no stack works for its caller.
            stack = known.of(&frame).unwrap_or(stack);
            for_each_in_frame(frame, &mut |holder, root| claim(holder, stack, root));
        }
        for_each_runtime_root(roots, &mut |holder, root| claim(holder, ptr::null_mut(), root));
        Some(spots)
    }

    /// Gives each cell of a tree its spot, from the root down.
    fn settle(&mut self, nodes: &mut [Node], origin: Step, spots: &mut ObjectMap<u32>, labels: &mut Labels) {
        let loose = *self.of_roots.entry(origin).or_insert_with(|| {
            self.spots.push(Spot { form: None, number: 0, way: vec![origin], cargo: None });
            self.spots.len() as u32 - 1
        });
        let root = nodes[0];
        *spots.at(root.object) =
            root.form().map_or(loose, |form| self.descend(loose, None, form, root.object, labels));
        for index in 1..nodes.len() {
            let node = nodes[index];
            let parent = nodes[node.parent as usize];
            let above = *spots.at(parent.object);
            let is_heaviest = parent.heaviest_child as usize == index;
            let outer = self.spots[above as usize].form;
            nodes[index].wrappers = parent.wrappers;
            *spots.at(node.object) = match node.form() {
                Some(form) if !is_part(&node, form, &parent, outer, is_heaviest) => {
                    let has_same_maker = node.object.maker() == parent.object.maker();
                    nodes[index].wrappers =
                        if has_same_maker { parent.wrappers.saturating_add(1) } else { 0 };
                    let step = holder_kind(parent.object)
                        .map(|kind| Step::Cell(kind, parent.object.info(), parent.object.maker()));
                    self.descend(above, step, form, node.object, labels)
                }
                _ if outer == Some(Form::Chain) && !is_heaviest => {
                    self.cargo_of(above, parent.object, labels)
                }
                _ => above,
            };
        }
    }

    fn cargo_of(&mut self, chain: u32, link: Object, labels: &mut Labels) -> u32 {
        let known = self.spots[chain as usize].cargo;
        let cargo = known.unwrap_or_else(|| self.descend(chain, None, Form::Cargo, link, labels));
        *self.spots[chain as usize].cargo.insert(cargo)
    }

    /// The spot of a structure that starts at `first`, beneath the spot `above` and perhaps one more holder.
    fn descend(
        &mut self,
        above: u32,
        step: Option<Step>,
        form: Form,
        first: Object,
        labels: &mut Labels,
    ) -> u32 {
        let (info, maker) = (ptr::from_ref(first.info()), first.maker());
        *self.descents.entry((above, step, form, info, maker)).or_insert_with(|| {
            let way = extended(&self.spots[above as usize].way, step);
            *self.of_places.entry((way.clone(), form, info, maker)).or_insert_with(|| {
                let holders = way.iter().rev().map(|&step| describe(step, labels)).collect();
                let (stack, shape) = (labels.stack(maker), labels.shape(first.info(), first.site()));
                let number = labels.place(Place { form, stack, shape, holders });
                self.spots.push(Spot { form: Some(form), number, way, cargo: None });
                self.spots.len() as u32 - 1
            })
        })
    }
}

/// Whether a cell that could start a structure of `form` belongs to that of its parent, which has the form
/// `outer`.
fn is_part(node: &Node, form: Form, parent: &Node, outer: Option<Form>, is_heaviest: bool) -> bool {
    let is_element = !node.is_large() || node.words <= parent.words / ELEMENT_PARTS;
    let is_alike = || {
        ptr::eq(node.object.info(), parent.object.info())
            || (node.object.maker() == parent.object.maker() && parent.wrappers >= WRAPPERS)
    };
    match (outer, form) {
        (Some(Form::Cargo), _) => true,
        (Some(Form::Chain), _) => is_element || (is_heaviest && node.thunks > 0),
        (None, _) | (_, Form::Chain) => false,
        (Some(Form::Sequence), _) => is_element || is_alike(),
        (Some(Form::Table), _) => form == Form::Table && is_alike(),
    }
}

/// A way with one more step. No step is in it twice.
fn extended(way: &[Step], step: Option<Step>) -> Vec<Step> {
    let mut way: Vec<Step> =
        way.iter().copied().take_while(|&earlier| Some(earlier) != step).chain(step).collect();
    if way.len() > MOST_HOLDERS {
        way.remove(1);
    }
    way
}

fn describe(step: Step, labels: &mut Labels) -> hsc_census::Holder {
    let (kind, holder, stack) = match step {
        Step::Root(holder @ (Holder::Frame(_) | Holder::Entry(_)), stack) => {
            (HolderKind::Frame, holder, stack)
        }
        Step::Root(holder @ Holder::Caf(_), stack) => (HolderKind::Constant, holder, stack),
        Step::Root(holder, stack) => (HolderKind::Runtime, holder, stack),
        Step::Cell(kind, info, maker) => (kind, Holder::Entry(info), maker),
    };
    let stack = if stack.is_null() { 0 } else { labels.stack(stack) };
    hsc_census::Holder { kind, code: labels.source(holder).into(), stack }
}
