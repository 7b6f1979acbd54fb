"""Carries trees over to the product's own tokens, so that the network learns what it will be shown."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypedDict

from convention import FIRST_TAG_IDS, TAGS
from trees import ROOT, Example, Tree, ancestors, text_of, to_conllu

TAG_OF_FUNCTION = {"case": "ADP", "mark": "SCONJ", "cc": "CCONJ"}
OF_A_CLAUSE = {"cop", "nsubj", "aux", "mark", "cc"}


class Shown(TypedDict):
    """A word as `matxinmed parse --inputs` prints it. `start` and `end` count bytes."""

    text: str
    start: int
    end: int
    classes: list[str]
    features: list[int]


def ask(program: Path, text: str, *flags: str) -> list[list[list[Shown]]]:
    """For each sentence, the stretches that are parsed apart."""
    run = subprocess.run([program, "parse", "--inputs", *flags], input=text.encode(), capture_output=True, check=True)
    return [json.loads(line) for line in run.stdout.splitlines()]


def with_own_tokens(program: Path, trees: Sequence[Tree]) -> list[Example]:
    """The trees as `parse --conllu` meets them."""
    answers = ask(program, "".join(map(to_conllu, trees)), "--conllu")
    return [Example(tree, [word["features"] for word in shown]) for tree, (shown,) in zip(trees, answers, strict=True)]


def with_product_tokens(program: Path, trees: Sequence[Tree]) -> list[Example]:
    """The trees as a translation meets them."""
    answers = ask(program, "".join(text_of(tree) + "\n" for tree in trees))
    return [
        Example(project(tree, stretch), [word["features"] for word in stretch])
        for tree, stretches in zip(trees, answers, strict=True)
        for stretch in stretches
        if len(stretch) > 1 or len(stretches) == 1
    ]


def overlaps(tree: Tree, stretch: list[Shown]) -> list[list[int]]:
    """The words of the tree that each token touches."""
    spans, start = [], 0
    for word in tree:
        spans.append((start, start + len(word.form.encode())))
        start = spans[-1][1] + word.space_after
    return [
        [index for index, (start, end) in enumerate(spans) if start < token["end"] and token["start"] < end]
        for token in stretch
    ]


def project(original: Tree, stretch: list[Shown]) -> Tree:
    """Each token takes the labels of its topmost word. What does not carry over is masked."""
    tree = [replace(word) for word in original]
    covers = overlaps(tree, stretch)
    owners: dict[int, list[int]] = {}
    for place, (token, words) in enumerate(zip(stretch, covers)):
        if len(words) > 1 and set(token["classes"]) <= {"ADP", "SCONJ"} and token["classes"]:
            make_preposition(tree, words)
        elif len(words) > 1 and set(token["classes"]) == {"DET", "PRON"}:
            make_determiner(tree, words)
        for index in words:
            owners.setdefault(index, []).append(place)
    depths = [sum(1 for _ in ancestors(tree, index)) for index in range(len(tree))]
    tops = [min(words, key=lambda i: (tree[i].upos == "PUNCT", depths[i], -i), default=0) for words in covers]
    for place, (token, words) in enumerate(zip(stretch, covers)):
        if token["classes"] == ["CCONJ"]:
            tops[place] = next((index for index in words if tree[index].relation == "cc"), tops[place])
    root = min(range(len(tops)), key=lambda place: (tree[tops[place]].upos == "PUNCT", depths[tops[place]]))
    result = []
    for place, (token, words, top) in enumerate(zip(stretch, covers, tops)):
        word = replace(tree[top], form=token["text"])
        # Shorthand is spelled out as several tokens, and nothing tells which has the word's labels.
        is_shared = not words or len(owners[top]) > 1
        heads, rivals = owners.get(word.head, []), owners.get(word.rival, [])
        if place == root:
            word.masks_head = is_shared or word.masks_head and word.head == ROOT
            word.head, word.relation, word.masks_relation = ROOT, "root", False
        elif len(heads) == 1 and heads != [place] and not is_shared:
            word.head = heads[0]
        else:
            word.head, word.masks_head = root, word.form != "." or place + 1 < len(stretch)
        if len(rivals) == 1 and rivals != [place]:
            word.rival = rivals[0]
        elif word.rival != ROOT:
            word.rival, word.rival_share = ROOT, 0.0
        word.masks_tag |= is_shared
        if len(words) > 1 and token["classes"] and word.upos not in token["classes"]:
            upos = token["classes"][0] if len(token["classes"]) == 1 else TAG_OF_FUNCTION.get(word.relation)
            word.upos, word.penn = TAGS[FIRST_TAG_IDS[upos or "X"]]
            word.masks_tag = upos is None
        result.append(word)
    return result


def make_preposition(tree: Tree, words: list[int]) -> None:
    """Where "in front of" or "followed by" is one token, the phrase after it takes its place."""
    last = tree[words[-1]]
    governed = last.head
    if last.relation not in {"case", "mark"} or governed <= words[-1] or tree[governed].head not in words:
        return
    top = min(words[:-1], key=lambda index: sum(1 for _ in ancestors(tree, index)))
    head, relation = tree[top].head, tree[top].relation
    is_predicate = any(word.head == top and word.relation in OF_A_CLAUSE for word in tree)
    if last.relation == "mark" and not is_predicate:
        relation = "acl" if relation in {"nmod", "amod", "acl"} else "advcl"
    elif not is_predicate:
        relation = {"acl": "nmod", "amod": "nmod", "advcl": "obl", "advmod": "obl"}.get(relation, relation)
    for word in tree:
        word.head = governed if word.head in words else word.head
    for index in words:
        tree[index].head, tree[index].relation, tree[index].rival_share = governed, last.relation, 0.0
    tree[governed] = replace(
        tree[governed], head=head, relation=relation, masks_head=tree[top].masks_head, rival_share=0.0
    )


def make_determiner(tree: Tree, words: list[int]) -> None:
    """Where "a lot of" is one token, the noun after it takes its place."""
    noun = tree[words[-1]].head
    if noun <= words[-1] or tree[noun].head not in words or tree[tree[noun].head].head in [*words, noun]:
        return
    top = tree[tree[noun].head]
    tree[noun] = replace(tree[noun], head=top.head, relation=top.relation, masks_head=top.masks_head, rival_share=0.0)
    for word in tree:
        word.head = noun if word.head in words else word.head
    for index in words:
        tree[index] = replace(tree[index], upos="DET", penn="DT", head=noun, relation="det", rival_share=0.0)
