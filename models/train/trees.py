"""Dependency trees, and the files that hold them."""

from __future__ import annotations

import gzip
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

ROOT = -1


@dataclass(slots=True)
class Word:
    """A word of a tree. The trainer learns nothing from a tag, relation or head that is masked."""

    form: str
    upos: str
    penn: str
    head: int
    relation: str
    space_after: bool = True
    masks_tag: bool = False
    masks_head: bool = False
    masks_relation: bool = False
    # The teacher's second choice of head, and its share of the two heads' probability.
    rival: int = ROOT
    rival_share: float = 0.0


Tree = list[Word]


@dataclass(slots=True)
class Example:
    """A tree, with the product's feature rows for each word if the small network is to read it."""

    tree: Tree
    features: list[list[int]] = field(default_factory=list)


def read_text(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode()


def read_conllu(path: Path) -> list[Tree]:
    """Reads CoNLL-U. `Rival=HEAD:SHARE` in the last column is the teacher's second choice."""
    trees = []
    for block in read_text(path).split("\n\n"):
        tree: Tree = []
        glued_until = 0
        for row in (line.split("\t") for line in block.split("\n") if line[:1].isdigit()):
            if "-" in row[0]:
                glued_until = int(row[0].split("-")[1])
            elif row[0].isdigit():
                spaced = "SpaceAfter=No" not in row[9] and int(row[0]) >= glued_until
                word = Word(row[1], row[3], row[4], int(row[6]) - 1, row[7], spaced)
                if "Rival=" in row[9]:
                    rival, share = row[9].split("Rival=")[1].split(":")
                    word.rival, word.rival_share = int(rival) - 1, float(share)
                tree.append(word)
        if tree:
            trees.append(tree)
    return trees


def to_conllu(tree: Tree) -> str:
    rows = []
    for number, word in enumerate(tree, 1):
        notes = [] if word.space_after else ["SpaceAfter=No"]
        if word.rival_share:
            notes.append(f"Rival={word.rival + 1}:{word.rival_share:.2f}")
        cells = [number, word.form, "_", word.upos, word.penn, "_", word.head + 1, word.relation]
        rows.append("\t".join(map(str, [*cells, "_", "|".join(notes) or "_"])) + "\n")
    return "".join(rows) + "\n"


def read_own(path: Path) -> list[Tree]:
    """Reads the project's treebank: a sentence a line, each token `form|PENN|head|relation`."""
    trees = []
    for line in read_text(path).split("\n"):
        if line.strip() and not line.startswith("# "):
            tree = [labelled(*token.rsplit("|", 3)) for token in line.split()]
            for word, following in zip(tree, tree[1:]):
                is_clitic = following.form.startswith("'") or following.form == "n't"
                closes = following.form in {",", ".", ":", ";", "?", "!", ")", "%"}
                is_glue = "HYPH" in (word.penn, following.penn) or word.form == "("
                word.space_after = not (is_clitic or closes or is_glue)
            trees.append(tree)
    return trees


def labelled(form: str, penn: str, head: str, relation: str) -> Word:
    """A word with the project's own labels, in which heads count from 1 and `_` masks one."""
    word = Word(form, upos_of(form.lower(), penn, relation), penn, ROOT, relation)
    if head == "_":
        word.masks_head = True
    else:
        word.head = int(head) - 1
    return word


UPOS_OF_PENN = {
    penn: upos
    for upos, tags in {
        "NOUN": "NN NNS",
        "PROPN": "NNP NNPS ADD",
        "ADJ": "JJ JJR JJS AFX",
        "ADV": "RB RBR RBS WRB",
        "VERB": "VB VBD VBG VBN VBP VBZ",
        "AUX": "MD",
        "ADP": "IN RP",
        "PART": "TO POS",
        "DET": "DT PDT WDT",
        "PRON": "PRP PRP$ WP WP$ EX",
        "CCONJ": "CC",
        "NUM": "CD LS",
        "INTJ": "UH",
        "SYM": "SYM $",
        "X": "FW GW",
        "PUNCT": ", . : HYPH NFP `` '' -LRB- -RRB-",
    }.items()
    for penn in tags.split()
}
INDEFINITES = {"none"} | {start + end for start in ("some", "any", "every", "no") for end in ("thing", "one", "body")}


def upos_of(word: str, penn: str, relation: str) -> str:
    """The part of speech that the English Web Treebank would give."""
    is_demonstrative = word in {"this", "that", "these", "those"}
    if penn == "NN" and word in INDEFINITES:
        return "PRON"
    if penn == "NN" and word == "%":
        return "SYM"
    if penn == "RB" and word in {"not", "n't"}:
        return "PART"
    if penn.startswith("VB") and relation in {"aux", "aux:pass", "cop"}:
        return "AUX"
    if penn == "IN" and relation == "mark":
        return "SCONJ"
    if penn == "TO" and relation == "case":
        return "ADP"
    if (penn == "WDT" or penn == "DT" and is_demonstrative) and relation != "det":
        return "PRON"
    return UPOS_OF_PENN[penn]


def text_of(tree: Tree) -> str:
    return "".join(word.form + " " * word.space_after for word in tree).rstrip()


def ancestors(tree: Tree, index: int) -> Iterator[int]:
    for _ in tree:
        index = tree[index].head
        if index == ROOT:
            return
        yield index


def subtree(tree: Tree, top: int) -> set[int]:
    return {top} | {index for index in range(len(tree)) if top in ancestors(tree, index)}


def without(tree: Tree, dropped: Iterable[int]) -> Tree:
    """A copy that lacks some words. Their dependents go to the nearest head that is left."""
    gone = set(dropped)
    kept = [index for index in range(len(tree)) if index not in gone]
    place = {old: new for new, old in enumerate(kept)}
    result = []
    for index in kept:
        word = replace(tree[index])
        word.head = next((place[above] for above in ancestors(tree, index) if above in place), ROOT)
        if word.rival in gone:
            word.rival_share = 0.0
        word.rival = place.get(word.rival, ROOT)
        after = next((later for later in kept if later > index), index + 1)
        if after > index + 1:
            closes = tree[after].upos == "PUNCT" and not tree[after - 1].space_after
            word.space_after = not closes
        result.append(word)
    return result
