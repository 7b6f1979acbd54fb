"""Shows the parses that most need correcting, and turns edits of them into stored corrections.

An edit is a line such as `17 4>2:obl 6/VBN 9:conj`: in sentence 17, word 4 hangs on word 2 as `obl`,
word 6 is a `VBN` and word 9 a `conj`. `17 ok` accepts a parse, and `17 skip` passes over it.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from pathlib import Path

from convention import RELATION_IDS
from corrections import to_line
from trees import ROOT, UPOS_OF_PENN, Tree, ancestors, read_conllu, to_conllu

LENGTHS = range(5, 41)
DOUBTFUL_SHARE = 0.15
EDIT = re.compile(r"(\d+)(?:/([A-Z$-]+))?(?:>(\d+))?(?::([a-z:]+))?")


def choose(trees: list[Tree], program: Path, count: int) -> list[Tree]:
    """The sentences where the teacher is least sure, or disagrees most with a build of the product."""
    trees = [tree for tree in trees if len(tree) in LENGTHS and is_prose(tree)]
    text = "".join(map(to_conllu, trees))
    run = subprocess.run([program, "parse", "--conllu"], input=text, capture_output=True, text=True, check=True)
    heads = (int(line.split("\t")[6]) - 1 for line in run.stdout.split("\n") if line[:1].isdigit())

    def doubt(tree: Tree) -> float:
        pairs = [(word, head) for word, head in zip(tree, heads) if word.upos != "PUNCT"]
        return float(sum(word.rival_share + 0.1 * (word.head != head) for word, head in pairs) / len(tree) ** 0.7)

    return sorted(trees, key=doubt, reverse=True)[:count]


def is_prose(tree: Tree) -> bool:
    """Tables of figures are doubtful too, but the product reads them before parsing."""
    return sum(word.form[0].isalpha() for word in tree) >= 0.72 * len(tree)


def show(number: int, tree: Tree) -> str:
    cells = []
    for place, word in enumerate(tree, 1):
        arc = f">{word.head + 1}:{word.relation}" + "?" * (word.rival_share > DOUBTFUL_SHARE)
        cells.append(f"{place} {word.form}" + ("" if word.upos == "PUNCT" else f"/{word.penn}{arc}"))
    return f"#{number} {' '.join(cells)}\n"


def apply(tree: Tree, edits: list[str]) -> None:
    before = [word.head for word in tree]
    for edit in edits:
        match = EDIT.fullmatch(edit)
        if not match or not 0 < int(match[1]) <= len(tree) or int(match[3] or 0) > len(tree):
            raise ValueError(f"cannot read {edit}")
        word = tree[int(match[1]) - 1]
        word.penn, word.relation = match[2] or word.penn, match[4] or word.relation
        word.head = int(match[3]) - 1 if match[3] else word.head
        if word.penn not in UPOS_OF_PENN or word.relation not in RELATION_IDS:
            raise ValueError(f"unknown tag or relation in {edit}")
    # Punctuation is not shown, so its heads hold only while nothing has moved.
    for word in tree:
        word.masks_head = word.relation == "punct" and before != [other.head for other in tree]
    words = [(index, word) for index, word in enumerate(tree) if not word.masks_head]
    if sum(word.head == ROOT for _, word in words) != 1:
        raise ValueError("there must be one root")
    for index, word in words:
        if (word.head == ROOT) != (word.relation == "root"):
            raise ValueError(f"word {index + 1}: only the root has head 0 and the relation root")
        if index in ancestors(tree, index):
            raise ValueError(f"word {index + 1} is in a cycle")


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("parses", type=Path, help="CoNLL-U from annotate.py, or from --choose")
    options.add_argument("--choose", type=int, help="print so many of the most doubtful as CoNLL-U")
    options.add_argument("--program", type=Path, default=Path("target/release/matxinmed"))
    options.add_argument("--edits", type=Path, help="print the corrections that these edits give")
    arguments = options.parse_args()
    trees = read_conllu(arguments.parses)
    if arguments.choose:
        sys.stdout.writelines(map(to_conllu, choose(trees, arguments.program, arguments.choose)))
    elif arguments.edits:
        faults = []
        for number, *edits in (line.split() for line in arguments.edits.read_text().splitlines() if line):
            try:
                if edits != ["skip"]:
                    apply(trees[int(number)], [] if edits == ["ok"] else edits)
                    sys.stdout.write(to_line(trees[int(number)]))
            except (ValueError, IndexError) as fault:
                faults.append(f"sentence {number}: {fault}")
        sys.exit("\n".join(faults) or 0)
    else:
        sys.stdout.writelines(show(number, tree) for number, tree in enumerate(trees))


if __name__ == "__main__":
    main()
