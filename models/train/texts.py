"""Reads running text as sentences of plain words.

Corrections are stored by these sentences and words, so this file must cut text as it always has.
The product's own tokens, which change, come later: see `project.py`.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

from trees import ROOT, Tree, Word, read_text, text_of

LONGEST_SENTENCE = 70
SENTENCE_END = re.compile(
    r"(?<=[A-Za-z0-9)%\]]{2}[.?!])(?<!Dr\.)(?<!Mr\.)(?<!Ms\.)(?<!Mrs\.)(?<!Fig\.)(?<!vs\.)\s+(?=[A-Z])|\n"
)
LIST_MARKER = re.compile(r"^(?:[-•*]|\d{1,2}[.)])\s+")
WORD = re.compile(
    r"""(?:[A-Za-z]\.){2,} | \b(?:Dr|Mr|Mrs|Ms|Fig|vs|etc)\. | \band/or\b | \b[a-z]/[a-z]\b
    | \bcan(?=not\b) | \w+(?=n['’]t\b) | n['’]t\b | ['’](?:s|re|ve|ll|d|m)\b
    | \d+(?:[.,:/]\d+)*(?=(?:mg|mcg|ml|mL|cm|mm|kg)\b)
    | \b(?:[mµμnp]?g|mmol|mEq|I?U|m[lL]|beats|breaths|cells)(?:/\w+)+
    | \w+(?:(?:-|(?<=\d)[.,:/](?=\d))\w+)* | \S""",
    re.VERBOSE,
)


def read_sentences(paths: Iterable[Path]) -> list[Tree]:
    """The distinct sentences of text files, or of folders of them, with no labels yet."""
    files = [file for path in paths for file in (sorted(path.glob("*.txt")) if path.is_dir() else [path])]
    found: dict[str, None] = {}
    for file in files:
        for text in SENTENCE_END.split(read_text(file)):
            if not text.startswith("=== "):
                found[LIST_MARKER.sub("", " ".join(text.split()))] = None
    return [tree for tree in map(words_of, found) if 0 < len(tree) <= LONGEST_SENTENCE]


def words_of(text: str) -> Tree:
    return [Word(word[0], "X", "FW", ROOT, "dep", text[word.end() :][:1] in " ") for word in WORD.finditer(text)]


def sentence_hash(tree: Tree) -> str:
    return hashlib.sha256(text_of(tree).encode()).hexdigest()[:16]
