//! The graph that tells the collector which CAFs code can still reach; see [`RefsId`].
//!
//! It starts with a vertex for every item and every block. Cycles are then collapsed, and a vertex gets a
//! node of its own only if it joins two different sets of CAFs, so most code shares a few nodes.

use hsc_abi::program::RefsId;
use petgraph::graph::{Graph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::flow::BlockId;
use crate::image::{Image, Item, Symbol};

pub struct Refs {
    pub cafs: Vec<Symbol>,
    /// For each node.
    pub successors: Vec<Vec<RefsId>>,
    /// The node of each vertex. The first vertices are the symbols.
    nodes: Vec<RefsId>,
    first_block: FxHashMap<Symbol, usize>,
}

impl Refs {
    pub fn of_symbol(&self, symbol: Symbol) -> RefsId {
        self.nodes[symbol.0 as usize]
    }

    pub fn of_block(&self, procedure: Symbol, block: BlockId) -> RefsId {
        self.nodes[self.first_block[&procedure] + block.0]
    }

    pub fn new(image: &Image) -> Refs {
        let mut edges = Vec::new();
        let (mut cafs, mut first_block) = (Vec::new(), FxHashMap::default());
        let mut vertices = image.symbol_count();
        for (symbol, item) in image.reached_items() {
            let vertex = symbol.0 as usize;
            match item {
                // The collector decides at run time whether to look behind a CAF.
                Item::Caf { info } => cafs.push((symbol, *info)),
                Item::Code(procedure) => {
                    first_block.insert(symbol, vertices);
                    edges.push((vertex, vertices));
                    for id in procedure.reverse_postorder() {
                        let (block, from) = (&procedure.blocks[id.0], vertices + id.0);
                        block.for_each_symbol(|used| edges.push((from, used.0 as usize)));
                        edges.extend(block.exit.successors().iter().map(|next| (from, vertices + next.0)));
                    }
                    vertices += procedure.blocks.len();
                }
                _ => item.for_each_symbol(|used| edges.push((vertex, used.0 as usize))),
            }
        }
        let mut graph = Graph::<(), ()>::with_capacity(vertices, edges.len());
        for _ in 0..vertices {
            graph.add_node(());
        }
        graph.extend_with_edges(
            edges.into_iter().map(|(from, to)| (NodeIndex::new(from), NodeIndex::new(to))),
        );

        let mut nodes = vec![0; vertices];
        for (node, (caf, _)) in (1..).zip(&cafs) {
            nodes[caf.0 as usize] = node;
        }
        let mut successors = vec![Vec::new(); 1 + cafs.len()];
        let mut unions: FxHashMap<Vec<RefsId>, RefsId> = FxHashMap::default();
        for component in petgraph::algo::kosaraju_scc(&graph) {
            let neighbours = component.iter().flat_map(|&vertex| graph.neighbors(vertex));
            let mut reached: Vec<RefsId> = neighbours.map(|v| nodes[v.index()]).filter(|&n| n != 0).collect();
            reached.sort_unstable();
            reached.dedup();
            let node = match reached[..] {
                [] => continue,
                [only] => only,
                _ => *unions.entry(reached).or_insert_with_key(|reached| {
                    successors.push(reached.clone());
                    successors.len() as RefsId - 1
                }),
            };
            component.iter().for_each(|vertex| nodes[vertex.index()] = node);
        }
        for (index, (_, info)) in cafs.iter().enumerate() {
            successors[1 + index].extend(Some(nodes[info.0 as usize]).filter(|&node| node != 0));
        }
        Refs { cafs: cafs.into_iter().map(|(caf, _)| caf).collect(), successors, nodes, first_block }
    }
}
