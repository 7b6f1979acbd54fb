"""Mixes treebanks into one run's training sentences."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from random import Random

from convention import load
from trees import Tree
from vary import vary

OWN_TREEBANK = Path(__file__).resolve().parent.parent / "treebank"

# Sentences, how many times each is shown, and the chance that a showing is made telegraphic.
Share = tuple[Sequence[Tree], float, float]


def own_trees() -> list[Tree]:
    paths = sorted(path for path in OWN_TREEBANK.glob("*.txt") if not path.name.startswith("heldout"))
    return [tree for path in paths for tree in load(path)]


def draw(shares: Iterable[Share], random: Random) -> list[Tree]:
    """Varied copies of the sentences, shuffled."""
    drawn = [
        vary(tree, random, clipping)
        for trees, times, clipping in shares
        for tree in trees
        for _ in range(int(times + random.random()))
    ]
    random.shuffle(drawn)
    return drawn
