//! The arc-hybrid transition system, with stacks that hypotheses share.

use super::tokens::Tokens;

/// The position of a word, counted from one. Zero is no word.
pub type Position = u32;

/// A step of the parser. A sentence of `n` words takes `2n - 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Pushes the next word.
    Shift,
    /// Pops the top word under the next one. At the end, pops the second word under the top one.
    Left,
    /// Pops the top word under the one below it.
    Right,
}

impl Move {
    /// The moves, in the order of their scores.
    pub const ALL: [Self; 3] = [Self::Shift, Self::Left, Self::Right];
}

/// The dependents that a word has on one side.
#[derive(Clone, Copy, Default)]
pub struct Side {
    pub outermost: Position,
    pub second: Position,
    pub count: u32,
    /// The set of their parts of speech.
    pub kinds: u32,
}

/// A word with the dependents it has so far.
#[derive(Clone, Copy, Default)]
pub struct Subtree {
    pub head: Position,
    pub left: Side,
    pub right: Side,
    /// Its outermost preposition, subordinator or "to" on the left.
    pub marker: Position,
    /// The cell under it on the stack.
    pub below: u32,
}

impl Subtree {
    fn leaf(head: Position) -> Self {
        Self { head, ..Self::default() }
    }

    fn with(mut self, dependent: Position, tokens: &Tokens) -> Self {
        let token = tokens.at(dependent);
        if dependent < self.head && token.is_marker() {
            self.marker = dependent;
        }
        let side = if dependent < self.head { &mut self.left } else { &mut self.right };
        *side = Side {
            outermost: dependent,
            second: side.outermost,
            count: (side.count + 1).min(4),
            kinds: side.kinds | 1 << token.kind,
        };
        self
    }
}

/// A stack and the next word, as indices of [`Cells`].
#[derive(Clone, Copy)]
pub struct State {
    pub top: u32,
    pub next: u32,
}

/// The subtrees of all hypotheses. Cell 0 is the empty stack and the end of the input.
pub struct Cells(Vec<Subtree>);

impl Cells {
    /// The cells and the first state of a sentence.
    pub fn start(tokens: &Tokens, width: usize) -> (Self, State) {
        let mut cells = Vec::with_capacity(2 + tokens.count() as usize * (2 * width + 1));
        cells.extend((0..=tokens.count()).map(Subtree::leaf));
        let next = tokens.count().min(1);
        (Self(cells), State { top: 0, next })
    }

    /// The subtree in a cell.
    pub fn get(&self, cell: u32) -> &Subtree {
        &self.0[cell as usize]
    }

    /// Whether each move is possible. Some move is, until the tree is complete.
    pub fn legal(&self, state: State, tokens: &Tokens) -> [bool; 3] {
        let top = self.get(state.top);
        let can_head = |cell| cell != 0 && tokens.at(self.get(cell).head).can_head;
        if state.next == 0 {
            let stranded = !can_head(top.below) && can_head(state.top);
            [false, stranded, !stranded]
        } else {
            let left = state.top != 0 && can_head(state.next);
            [true, left, can_head(top.below)]
        }
    }

    /// The dependent and the head that a move joins.
    pub fn arc(&self, state: State, step: Move) -> Option<(Position, Position)> {
        let top = self.get(state.top);
        match step {
            Move::Shift => None,
            Move::Left if state.next == 0 => Some((self.get(top.below).head, top.head)),
            Move::Left => Some((top.head, self.get(state.next).head)),
            Move::Right => Some((top.head, self.get(top.below).head)),
        }
    }

    /// The state after a legal move.
    pub fn apply(&mut self, state: State, step: Move, tokens: &Tokens) -> State {
        let (top, next) = (*self.get(state.top), *self.get(state.next));
        let second = *self.get(top.below);
        let new = self.0.len() as u32;
        let (subtree, top, next) = match step {
            Move::Shift => {
                let below = state.top;
                let following = (next.head + 1) * u32::from(next.head < tokens.count());
                (Subtree { below, ..next }, new, following)
            }
            Move::Left if state.next == 0 => {
                let below = second.below;
                (Subtree { below, ..top }.with(second.head, tokens), new, 0)
            }
            Move::Left => (next.with(top.head, tokens), top.below, new),
            Move::Right => (second.with(top.head, tokens), new, state.next),
        };
        self.0.push(subtree);
        State { top, next }
    }
}
