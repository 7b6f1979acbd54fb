"""Makes new sentences from a treebank's phrases, so that the network can't learn the old ones by heart."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from trees import ROOT, Tree, ancestors

MOVABLE = {"nsubj", "obj", "obl", "nmod", "amod", "compound", "advmod", "advcl", "ccomp", "xcomp", "acl", "appos"}
OPEN_CLASSES = {"NOUN", "PROPN", "ADJ", "NUM"}
LONGEST_PHRASE = 14
WORD_SWAP = 0.15

# What two phrases must share for one to take the other's place.
Role = tuple[str, str, str, bool, bool]
# A tree, the top of a phrase in it, and the phrase's words.
Phrase = tuple[Tree, int, range]


def phrases(tree: Tree) -> Iterator[tuple[Role, Phrase]]:
    members = [[index] for index in range(len(tree))]
    for index in range(len(tree)):
        for above in ancestors(tree, index):
            if above != index:
                members[above].append(index)
    for top, word in enumerate(tree):
        span = range(min(members[top]), max(members[top]) + 1)
        if word.relation.split(":")[0] in MOVABLE and len(members[top]) == len(span) <= LONGEST_PHRASE:
            role = (word.relation, word.penn, tree[word.head].upos, top < word.head, span.start == 0)
            yield role, (tree, top, span)


def graft(old: Phrase, new: Phrase) -> Tree:
    (tree, top, span), (donor, donor_top, donor_span) = old, new

    def moved(head: int) -> int:
        return head + len(donor_span) - len(span) if head != ROOT and head >= span.stop else head

    inner = [replace(donor[at], head=donor[at].head - donor_span.start + span.start) for at in donor_span]
    inner[donor_top - donor_span.start].head = moved(tree[top].head)
    inner[-1].space_after = tree[span[-1]].space_after
    outer = [replace(word, head=moved(word.head)) for word in tree]
    return outer[: span.start] + inner + outer[span.stop :]


def recombined(trees: Sequence[Tree], times: float, random: Random) -> list[Tree]:
    """So many copies of each sentence, each with a phrase and some words taken from other sentences."""
    own = [list(phrases(tree)) for tree in trees]
    donors = defaultdict(list)
    for role, phrase in (pair for pairs in own for pair in pairs):
        donors[role].append(phrase)
    forms = defaultdict(list)
    for word in (word for tree in trees for word in tree):
        forms[word.penn, word.relation, word.form[0].isupper()].append(word.form)
    copies = []
    for pairs in filter(None, own):
        for _ in range(int(times + random.random())):
            role, phrase = random.choice(pairs)
            copies.append(graft(phrase, random.choice(donors[role])))
            for word in copies[-1]:
                if word.upos in OPEN_CLASSES and random.random() < WORD_SWAP:
                    word.form = random.choice(forms[word.penn, word.relation, word.form[0].isupper()])
    return copies
