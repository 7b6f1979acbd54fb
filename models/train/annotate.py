"""Parses running text with the teacher, and prints CoNLL-U."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from random import Random

from network import parse, restore
from teacher import Teacher
from texts import read_sentences
from trees import Example, to_conllu

SENTENCES_AT_ONCE = 8000


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("checkpoint", type=Path)
    options.add_argument("texts", type=Path, nargs="+", help="files, or folders of .txt files")
    options.add_argument("--most", type=int, help="take so many of each text's sentences at the most")
    options.add_argument("--seed", type=int, default=1)
    arguments = options.parse_args()
    teacher = Teacher()
    restore(teacher, arguments.checkpoint)
    examples: list[Example] = []
    for text in arguments.texts:
        sentences = read_sentences([text])
        Random(arguments.seed).shuffle(sentences)
        examples += map(Example, sentences[: arguments.most])
    for start in range(0, len(examples), SENTENCES_AT_ONCE):
        sys.stdout.writelines(map(to_conllu, parse(teacher, examples[start : start + SENTENCES_AT_ONCE])))
        sys.stdout.flush()


if __name__ == "__main__":
    main()
