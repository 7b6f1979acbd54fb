"""Varies sentences at random, toward the way that clinical notes are written."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from trees import ROOT, Tree, ancestors, subtree, without

ARTICLES = {"a", "an", "the"}
FINITE_BE = {"is", "are", "was", "were"}
SUBJECTS = {"he", "she", "i", "we", "patient"}


def vary(tree: Tree, random: Random, clipping: float) -> Tree:
    """A varied copy. `clipping` is the chance that the sentence is made telegraphic."""
    tree = join_hyphens(tree) if random.random() < 0.6 else without(tree, [])
    if random.random() < clipping:
        tree = noun_phrase(tree, random) if random.random() < 0.15 else clip(tree, random)
    if len(tree) > 1 and tree[-1].form == "." and random.random() < 0.12:
        tree = without(tree, [len(tree) - 1])
    luck = random.random()
    for word in tree:
        if luck < 0.04:
            word.form = word.form.lower()
        elif luck < 0.055:
            word.form = word.form.upper()
    return tree


def clip(tree: Tree, random: Random) -> Tree:
    """Drops articles, the main clauses' `be` and a subject that goes without saying."""
    drops_articles, drops_be, drops_subject = (random.random() < p for p in (0.7, 0.7, 0.5))
    dropped: set[int] = set()
    for index, word in enumerate(tree):
        form = word.form.lower()
        if word.head == ROOT:
            continue
        head = tree[word.head]
        is_main = head.head == ROOT or head.relation == "conj" and tree[head.head].head == ROOT
        if form in ARTICLES and word.relation == "det":
            dropped |= {index} if drops_articles else set()
        elif form in FINITE_BE and word.relation in {"cop", "aux", "aux:pass"} and is_main:
            # With no verb between them, two nouns would be one phrase.
            is_plain = head.upos in {"VERB", "ADJ"}
            dropped |= {index} if drops_be and is_plain else set()
        elif form in SUBJECTS and word.relation.startswith("nsubj") and head.head == ROOT:
            phrase = subtree(tree, index)
            dropped |= phrase if drops_subject and phrase == set(range(index + 1)) else set()
    clipped = without(tree, dropped)
    if 0 in dropped and tree[0].form[0].isupper():
        clipped[0].form = clipped[0].form[0].upper() + clipped[0].form[1:]
    return clipped


def noun_phrase(tree: Tree, random: Random) -> Tree:
    """One of the sentence's subjects or objects, as a line of its own."""
    tops = [
        index
        for index, word in enumerate(tree)
        if word.upos == "NOUN" and word.relation in {"obj", "nsubj", "nsubj:pass"}
    ]
    if not tops:
        return tree
    top = random.choice(tops)
    kept = subtree(tree, top)
    article = min(kept)
    if tree[article].form.lower() in ARTICLES and article != top:
        kept.remove(article)
    phrase = without(tree, set(range(len(tree))) - kept)
    root = next(word for word in phrase if word.head == ROOT)
    root.relation, root.masks_head, root.rival_share = "root", False, 0.0
    return phrase


def join_hyphens(tree: Tree) -> Tree:
    """Makes one word of each hyphenated one that the treebank splits."""
    tree = [replace(word) for word in tree]
    index = 1
    while index + 1 < len(tree):
        three = range(index - 1, index + 2)
        is_inside = not (tree[index - 1].space_after or tree[index].space_after)
        if tree[index].form != "-" or not is_inside:
            index += 1
            continue
        top = min(three, key=lambda at: sum(1 for _ in ancestors(tree, at)))
        if any(tree[at].head not in three for at in three if at != top and at != index):
            index += 1
            continue
        word = tree[top]
        word.form = "".join(tree[at].form for at in three)
        word.space_after = tree[index + 1].space_after
        if word.relation == "amod" and word.upos == "VERB":
            word.upos, word.penn = "ADJ", "JJ"
        word.masks_tag |= word.relation == "compound"
        spaces = [other.space_after for at, other in enumerate(tree) if at == top or at not in three]
        for other in tree:
            other.head = top if other.head in three and other is not word else other.head
        tree = without(tree, set(three) - {top})
        for other, space in zip(tree, spaces):
            other.space_after = space
    return tree
