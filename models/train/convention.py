"""Brings the treebanks to the one convention that `models/README.md` describes."""

from __future__ import annotations

from pathlib import Path

from trees import ROOT, Tree, read_conllu, read_own, subtree, without

# The network's classes, in the order of `src/english/tags.rs`. The first pair of each part of
# speech stands in for its rare pairs.
TAGS = [
    (upos, penn)
    for upos, tags in {
        "NOUN": "NN NNS",
        "PROPN": "NNP NNPS ADD",
        "ADJ": "JJ JJR JJS NNP",
        "ADV": "RB RBR RBS WRB",
        "VERB": "VB VBD VBG VBN VBP VBZ",
        "AUX": "VB VBD VBG VBN VBP VBZ MD",
        "ADP": "IN RP",
        "SCONJ": "IN",
        "CCONJ": "CC",
        "DET": "DT PDT WDT",
        "PRON": "PRP PRP$ DT EX NN WDT WP WP$",
        "PART": "RB TO POS",
        "NUM": "CD LS",
        "INTJ": "UH",
        "SYM": "SYM NN $",
        "X": "FW",
        "PUNCT": ", . : HYPH NFP `` '' -LRB- -RRB-",
    }.items()
    for penn in tags.split()
]
RELATIONS = (
    "root nsubj nsubj:pass csubj obj iobj obl obl:unmarked nmod nmod:poss amod advmod nummod "
    "compound compound:prt flat fixed det det:predet case mark aux aux:pass cop cc cc:preconj conj "
    "appos acl acl:relcl advcl ccomp xcomp expl parataxis list discourse vocative punct orphan dep"
).split()
TAG_IDS = {tag: number for number, tag in enumerate(TAGS)}
FIRST_TAG_IDS = {upos: number for (upos, _), number in reversed(TAG_IDS.items())}
RELATION_IDS = {relation: number for number, relation in enumerate(RELATIONS)}
NOMINAL = {"NOUN", "PROPN", "NUM", "SYM"}
LONGEST_PAPER_SENTENCE = 50


def tag_id(upos: str, penn: str) -> int:
    return TAG_IDS.get((upos, penn), FIRST_TAG_IDS[upos])


def relation_id(relation: str) -> int:
    plain = RELATION_IDS.get(relation.split(":")[0], RELATION_IDS["dep"])
    return RELATION_IDS.get(relation, plain)


def load(path: Path) -> list[Tree]:
    """Reads a treebank. Its name tells which one it is."""
    if path.suffix == ".txt":
        return read_own(path)
    trees = read_conllu(path)
    if path.name.startswith(("craft", "genia")):
        # The conversion takes many a whole clause for a gapped one.
        trees = [tree for tree in trees if all(word.relation != "orphan" for word in tree)]
        trees = [convert_paper(tree, path.name.startswith("genia")) for tree in trees]
        return [tree for tree in trees if 0 < len(tree) <= LONGEST_PAPER_SENTENCE]
    return trees


def convert_paper(tree: Tree, is_genia: bool) -> Tree:
    """Mends or masks what the conversion from constituency trees left unlike EWT."""
    tree = without(tree, citations(tree))
    for index, word in enumerate(tree):
        form = word.form.lower()
        head = tree[word.head] if word.head != ROOT else word
        if word.relation == "dep":
            word.masks_head = True
        elif word.upos == "PUNCT":
            word.masks_head = index + 1 < len(tree) and head.relation != "conj"
        elif form == "using" and word.relation == "xcomp":
            word.relation = "advcl"
        elif form == "due" and word.relation == "case":
            word.upos, word.penn = "ADJ", "JJ"
        elif form in {"versus", "vs", "vs."} or form in {"compared", "based"} and word.relation == "case":
            word.masks_tag = word.masks_head = head.masks_head = True
        elif word.relation == "obl:unmarked" and head.upos in NOMINAL and not has(tree, word.head, "cop"):
            word.relation = "nmod"
        elif word.relation == "advmod" and word.upos in NOMINAL | {"ADP"}:
            word.masks_head = True
        elif word.relation == "aux" and head.upos == "ADJ" and form in {"is", "are", "was", "were"}:
            word.relation = "cop"
        elif word.relation in {"nummod", "discourse"} and word.head < index:
            word.masks_relation = True
        if word.upos == "ADP" and word.penn == "TO":
            word.penn = "IN"
        is_capitalized = index > 0 and word.form[0].isupper()
        word.masks_tag |= word.upos == "X" or is_genia and word.upos == "NOUN" and is_capitalized
    if is_genia:
        mask_flat_phrases(tree)
    return tree


def has(tree: Tree, head: int, relation: str) -> bool:
    return any(word.head == head and word.relation == relation for word in tree)


def citations(tree: Tree) -> set[int]:
    """The words of square brackets, and of round ones whose arc the conversion gave up on."""
    found: set[int] = set()
    for index, word in enumerate(tree):
        if word.penn == "-LRB-" and word.head > index and tree[word.head].head != ROOT:
            if word.form == "[" or tree[word.head].relation == "dep":
                phrase = subtree(tree, word.head)
                if min(phrase) == index and tree[max(phrase)].penn == "-RRB-":
                    found |= phrase
    return found


def mask_flat_phrases(tree: Tree) -> None:
    """GENIA hangs every modifier on the phrase's last noun, also where it belongs to an earlier one."""
    for index, word in enumerate(tree):
        if word.relation in {"amod", "compound", "nummod"} and word.head > index:
            between = tree[index + 1 : word.head]
            word.masks_head |= any(other.upos in NOMINAL for other in between)
        elif word.relation == "conj" and word.upos in NOMINAL and has(tree, index, "compound"):
            if tree[word.head].penn == "NN" and not has(tree, word.head, "compound"):
                word.masks_head = tree[word.head].masks_head = True
                for other in tree:
                    other.masks_head |= other.head == word.head
