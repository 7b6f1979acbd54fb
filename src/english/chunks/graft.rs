//! Joins the rows of notation, whose fields were parsed apart, to the chunk tree of their sentence.

use std::cmp::Reverse;
use std::ops::Range;

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::chunk::ChunkTree;
use crate::english::dependency::Dependency;
use crate::english::row::{Field, Row};

impl ChunkTree {
    /// Adds the `rows`, whose fields name `phrases` by their index.
    pub fn graft(&mut self, rows: &[Row<usize>], phrases: impl Iterator<Item = Option<Self>>) {
        let roots: Vec<_> = phrases.map(|phrase| Some(self.take_in(phrase?))).collect();
        for row in rows {
            let fields = row.fields.iter().filter_map(|f| f.map(&mut |_, &index| roots[index]));
            let fields: Vec<_> = fields.collect();
            fields.iter().for_each(|field| self.hang_fillers(field));
            let host = self.host(&row.host, &fields);
            for field in fields.iter().rev() {
                self.graph.add_edge(host, field.words, Dependency::Field);
            }
            self.rows.push(Row { host, stance: row.stance, fields });
        }
    }

    /// Moves another tree's chunks into this graph, and gives its root.
    fn take_in(&mut self, mut other: Self) -> NodeIndex {
        let offset = self.graph.node_count();
        let moved = |node: NodeIndex| NodeIndex::new(offset + node.index());
        other.graph[other.root].trail.push_str(&other.closing);
        let edges = other.graph.edge_references();
        let edges: Vec<_> = edges.map(|e| (e.source(), e.target(), *e.weight())).collect();
        for node in other.graph.into_nodes_edges().0 {
            self.graph.add_node(node.weight);
        }
        for (head, dependent, dependency) in edges {
            self.graph.add_edge(moved(head), moved(dependent), dependency);
        }
        moved(other.root)
    }

    fn hang_fillers(&mut self, field: &Field<NodeIndex>) {
        for filler in field.fillers.iter().flatten() {
            self.graph.add_edge(field.words, filler.words, Dependency::Field);
            self.hang_fillers(filler);
        }
    }

    /// The chunk that says these bytes, or else the nearest before them, outside the row itself.
    fn host(&self, bytes: &Range<usize>, fields: &[Field<NodeIndex>]) -> NodeIndex {
        let is_outside = |node: &NodeIndex| {
            let head = |&node: &NodeIndex| self.graph.neighbors_directed(node, Incoming).next();
            let top = std::iter::successors(Some(*node), head).last();
            !fields.iter().any(|field| Some(field.words) == top)
        };
        let range = |node: NodeIndex| &self.graph[node].head.range;
        let earlier = self.graph.node_indices().filter(|&node| range(node).start <= bytes.start);
        let fit = |&node: &NodeIndex| {
            (bytes.end.saturating_sub(range(node).end), range(node).len(), Reverse(node))
        };
        earlier.filter(is_outside).min_by_key(fit).unwrap_or(self.root)
    }
}
