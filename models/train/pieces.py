"""Cuts words into the word pieces of the teacher's vocabulary."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence

UNKNOWN = "[UNK]"
PLAIN_MARKS = str.maketrans("‘’“”–—", "''\"\"--")


class Pieces:
    """Does what `src/english/parser/network/pieces.rs` does."""

    def __init__(self, vocabulary: Sequence[str]) -> None:
        self.ids = {piece: number for number, piece in enumerate(vocabulary)}
        self.known: dict[str, list[int]] = {}

    def of(self, word: str) -> list[int]:
        if word not in self.known:
            pieces = [piece for run in runs(word) for piece in self.cut(run)]
            self.known[word] = pieces or [self.ids[UNKNOWN]]
        return self.known[word]

    def cut(self, run: str) -> list[int]:
        pieces, start = [], 0
        while start < len(run):
            mark = "##" if start else ""
            ends = (end for end in range(len(run), start, -1) if mark + run[start:end] in self.ids)
            end = next(ends, None)
            if end is None:
                return [self.ids[UNKNOWN]]
            pieces.append(self.ids[mark + run[start:end]])
            start = end
        return pieces


def runs(word: str) -> list[str]:
    """The word's runs of letters and digits and its single marks, in lower case with no accents."""
    letters = unicodedata.normalize("NFD", word.lower().translate(PLAIN_MARKS))
    plain = (c for c in letters if not unicodedata.category(c).startswith("M"))
    return "".join(c if c.isalnum() else f" {c} " for c in plain).split()
