"""Corrected parses of real sentences. They are stored by the sentence's hash, without its words."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from texts import sentence_hash
from trees import Tree, labelled, read_text

FOLDER = Path(__file__).resolve().parent.parent / "corrections"


def corrected(name: str, sentences: Iterable[Tree]) -> list[Tree]:
    """Those of the sentences that a file of corrections has, with its labels."""
    lines = (line for line in read_text(FOLDER / name).splitlines() if not line.startswith("#"))
    labels = dict(line.split("\t") for line in lines)
    trees = []
    for sentence in sentences:
        if row := labels.get(sentence_hash(sentence)):
            tree = [labelled(word.form, *label.split("|")) for word, label in zip(sentence, row.split(), strict=True)]
            for word, plain in zip(tree, sentence):
                word.space_after = plain.space_after
            trees.append(tree)
    return trees


def to_line(tree: Tree) -> str:
    labels = (f"{word.penn}|{'_' if word.masks_head else word.head + 1}|{word.relation}" for word in tree)
    return f"{sentence_hash(tree)}\t{' '.join(labels)}\n"
