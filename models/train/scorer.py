"""What the teacher and the small network share: scoring tags, arcs and relations, and decoding."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from convention import RELATIONS, TAGS, relation_id, tag_id
from trees import Tree

FARTHEST = 24
IGNORED = -100


@dataclass
class Targets:
    """The labels of sentences of one length. A root is its own head."""

    tags: Tensor
    heads: Tensor
    relations: Tensor
    head_weights: Tensor
    rivals: Tensor
    rival_shares: Tensor

    @staticmethod
    def of(trees: Sequence[Tree]) -> Targets:
        rows = [
            [
                (
                    IGNORED if word.masks_tag else tag_id(word.upos, word.penn),
                    word.head if word.head >= 0 else index,
                    IGNORED if word.masks_head or word.masks_relation else relation_id(word.relation),
                    not word.masks_head,
                    word.rival if word.rival >= 0 else index,
                    word.rival_share,
                )
                for index, word in enumerate(tree)
            ]
            for tree in trees
        ]
        tags, heads, relations, weights, rivals, shares = torch.tensor(rows).float().unbind(-1)
        return Targets(tags.long(), heads.long(), relations.long(), weights, rivals.long(), shares)


def distances(heads: Tensor) -> Tensor:
    """The row of each word's signed distance to its head. Words are the last dimension."""
    return (heads - torch.arange(heads.shape[-1])).clamp(-FARTHEST, FARTHEST) + FARTHEST


class Scorer(nn.Module):
    """Scores every head for every word. A word that heads itself is the root."""

    def __init__(self, width: int, arc_width: int, relation_width: int) -> None:
        super().__init__()
        self.tags = nn.Linear(width, len(TAGS))
        self.root = nn.Linear(width, 1)
        self.arc_dependent = nn.Linear(width, arc_width)
        self.arc_head = nn.Linear(width, arc_width)
        self.arc_distance = nn.Parameter(torch.zeros(2 * FARTHEST + 1))
        self.relation_dependent = nn.Linear(width, relation_width)
        self.relation_head = nn.Linear(width, relation_width)
        self.relation_distance = nn.Parameter(torch.zeros(2 * FARTHEST + 1, relation_width))
        self.relations = nn.Linear(relation_width, len(RELATIONS))
        self.scale = arc_width**-0.5

    def arcs(self, states: Tensor) -> Tensor:
        """Scores as [sentence, dependent, head]."""
        places = torch.arange(states.shape[1])
        pairs = self.arc_dependent(states) @ self.arc_head(states).transpose(1, 2)
        by_distance = self.arc_distance[distances(places[:, None].expand(-1, len(places))).T]
        scores = pairs.float() * self.scale + by_distance
        return torch.where(places[:, None] == places, self.root(states).float(), scores)

    def label(self, states: Tensor, heads: Tensor) -> Tensor:
        above = self.relation_head(states)
        above = above.gather(1, heads[..., None].expand_as(above))
        hidden = self.relation_dependent(states) + above + self.relation_distance[distances(heads)]
        scores: Tensor = self.relations(hidden.relu())
        return scores.float()

    def loss(self, states: Tensor, targets: Targets) -> Tensor:
        """The sum over all words."""
        arcs = self.arcs(states).log_softmax(-1)
        first, second = (arcs.gather(2, h[..., None])[..., 0] for h in (targets.heads, targets.rivals))
        total = -(torch.lerp(first, second, targets.rival_shares) * targets.head_weights).sum()
        for scores, labels in (
            (self.tags(states).float(), targets.tags),
            (self.label(states, targets.heads), targets.relations),
        ):
            total = total + functional.cross_entropy(scores.flatten(0, 1), labels.flatten(), reduction="sum")
        return total


def best_tree(scores: NDArray[np.float32]) -> list[int]:
    """The best projective tree with one root, from [dependent, head] scores."""
    heads: list[int] = scores.argmax(1).tolist()
    return heads if is_projective_tree(heads) else eisner(scores)


def is_projective_tree(heads: list[int]) -> bool:
    stack: list[int] = []
    waiting = [0] * len(heads)
    for word, head in enumerate(heads):
        waiting[head] += head != word
    for word in range(len(heads)):
        stack.append(word)
        while len(stack) > 1:
            left, right = stack[-2:]
            if heads[left] == right and not waiting[left]:
                waiting[right] -= 1
                del stack[-2]
            elif heads[right] == left and not waiting[right]:
                waiting[left] -= 1
                stack.pop()
            else:
                break
    return len(stack) == 1 and heads[stack[0]] == stack[0]


def eisner(scores: NDArray[np.float32]) -> list[int]:
    count = len(scores)
    # Each table is indexed by [head, far end].
    whole, open_ = np.zeros((count, count)), np.zeros((count, count))
    whole_cut, open_cut = np.zeros((count, count), int), np.zeros((count, count), int)
    for width in range(1, count):
        left = np.arange(count - width)
        right = left + width
        low, high, cuts = left[:, None], right[:, None], left[:, None] + np.arange(width)
        joined = whole[low, cuts] + whole[high, cuts + 1]
        open_cut[left, right] = left + joined.argmax(1)
        open_[left, right] = joined.max(1) + scores[right, left]
        open_[right, left] = joined.max(1) + scores[left, right]
        for head, end, inner in ((left, right, cuts + 1), (right, left, cuts)):
            closed = open_[head[:, None], inner] + whole[inner, end[:, None]]
            whole[head, end], whole_cut[head, end] = closed.max(1), inner[:, 0] + closed.argmax(1)
    root = int((whole[:, 0] + whole[:, -1] + scores.diagonal()).argmax())
    heads = [root] * count
    spans = [(root, 0), (root, count - 1)]
    while spans:
        top, far = spans.pop()
        if top != far:
            dependent = int(whole_cut[top, far])
            heads[dependent] = top
            first, last = sorted((top, dependent))
            cut = int(open_cut[first, last])
            spans += [(dependent, far), (first, cut), (last, cut + 1)]
    return heads
