//! The dynamic oracle of the arc-hybrid system (Goldberg and Nivre, 2013).

use crate::english::statistical::tokens::Tokens;
use crate::english::statistical::transitions::{Cells, Position, State};
use crate::example::Example;

pub struct Oracle {
    /// The head of each position, where it is sure.
    heads: Vec<Option<Position>>,
    /// The dependents to the right of each position.
    later_dependents: Vec<Vec<Position>>,
}

impl Oracle {
    pub fn new(example: &Example) -> Self {
        let sure =
            example.nodes.iter().map(|node| node.head_is_sure.then_some(node.head as Position));
        let heads: Vec<_> = std::iter::once(None).chain(sure).collect();
        let mut later_dependents = vec![Vec::new(); heads.len()];
        for (position, head) in (0..).zip(&heads) {
            if let Some(head) = head.filter(|&head| head < position) {
                later_dependents[head as usize].push(position);
            }
        }
        Self { heads, later_dependents }
    }

    /// For each move, whether it is among the legal ones that lose the fewest arcs still in reach.
    pub fn best_moves(&self, tokens: &Tokens, cells: &Cells, state: State) -> [bool; 3] {
        let legal = cells.legal(state, tokens);
        if state.next == 0 || state.top == 0 {
            return legal;
        }
        let costs = self.costs(cells, state);
        let least = (0..3).filter(|&step| legal[step]).map(|step| costs[step]).min();
        [0, 1, 2].map(|step| legal[step] && Some(costs[step]) == least)
    }

    fn costs(&self, cells: &Cells, state: State) -> [usize; 3] {
        let head_of = |position: Position| self.heads[position as usize];
        let (top, next) = (cells.get(state.top), cells.get(state.next).head);
        let second = cells.get(top.below).head;
        // The root hangs from 0, which is the bottom of the stack.
        let stack = std::iter::successors(Some(top), |cell| {
            (cell.head != 0).then(|| cells.get(cell.below))
        });
        let shift = stack
            .filter(|cell| {
                head_of(cell.head) == Some(next)
                    || (cell.head != top.head && head_of(next) == Some(cell.head))
            })
            .count();
        let waiting = &self.later_dependents[top.head as usize];
        let orphans = waiting.iter().filter(|&&dependent| dependent >= next).count();
        let head = head_of(top.head);
        let left = head.is_some_and(|head| head == second || head > next);
        let right = head.is_some_and(|head| head >= next);
        [shift, orphans + usize::from(left), orphans + usize::from(right)]
    }
}
