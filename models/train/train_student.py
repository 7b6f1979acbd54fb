"""Trains the small network on the treebanks, the corrections and the teacher's parses."""

from __future__ import annotations

import argparse
import gc
from pathlib import Path
from random import Random

import torch

from convention import load
from corrections import corrected
from grafts import recombined
from mix import Share, draw, own_trees
from network import evaluate, fit, restore, steps
from project import with_own_tokens, with_product_tokens
from student import Student
from texts import read_sentences
from trees import Example, read_conllu, text_of

SENTENCES_AT_ONCE = 20_000


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("checkpoint", type=Path, help="where to save, and to resume from")
    options.add_argument("--treebanks", type=Path, required=True, help="{ewt,craft,genia}-train.conllu.gz")
    options.add_argument("--texts", type=Path, nargs="+", required=True, help="the corrected sentences' texts")
    options.add_argument("--parses", type=Path, required=True, help="CoNLL-U from annotate.py")
    options.add_argument("--everyday", type=Path, help="the same, of text that is not clinical")
    options.add_argument("--program", type=Path, default=Path("target/release/matxinmed"), help="gives the tokens")
    options.add_argument("--after", type=Path, help="the checkpoint of an earlier run to go on from")
    options.add_argument("--length", type=float, default=1, help="multiplies the amount of training")
    options.add_argument("--pace", type=float, default=1, help="multiplies the learning rates")
    options.add_argument("--seed", type=int, default=1)
    arguments = options.parse_args()
    # Millions of words are made and none is freed, so collecting only costs time.
    gc.disable()
    torch.manual_seed(arguments.seed)
    random = Random(arguments.seed)
    student = Student()
    if arguments.after:
        restore(student, arguments.after)
    ewt, craft, genia = (load(arguments.treebanks / f"{name}-train.conllu.gz") for name in ("ewt", "craft", "genia"))
    sentences = read_sentences(arguments.texts)
    clinical, held_out = corrected("train.tsv", sentences), corrected("heldout.tsv", sentences)
    labelled = set(map(text_of, clinical + held_out))
    taught = [tree for tree in read_conllu(arguments.parses) if text_of(tree) not in labelled]
    everyday = read_conllu(arguments.everyday) if arguments.everyday else []
    own = own_trees()
    # `parse --conllu` keeps other people's tokens, so both sorts are learnt.
    grafted = recombined(ewt, 4 * arguments.length, random)
    given: list[Share] = [(ewt, 2, 0.02), (grafted, 1 / arguments.length, 0.02), (clinical, 0.5, 0.1)]
    ours: list[Share] = [(ewt, 0.7, 0.1), (craft, 0.15, 0.2), (genia, 0.1, 0.2), (clinical, 2.5, 0.2), (own, 3, 0.2)]
    examples: list[Example] = []
    for shares, prepare in (
        ([*given, (taught, 0.2, 0.05), (everyday, 2.2, 0.02)], with_own_tokens),
        ([*ours, (taught, 1.7, 0.15), (everyday, 0.3, 0.1)], with_product_tokens),
    ):
        trees = draw([(trees, times * arguments.length, clipping) for trees, times, clipping in shares], random)
        for start in range(0, len(trees), SENTENCES_AT_ONCE):
            examples += prepare(arguments.program, trees[start : start + SENTENCES_AT_ONCE])
    random.shuffle(examples)
    checks = {
        "ewt": with_own_tokens(arguments.program, load(arguments.treebanks / "ewt-dev.conllu.gz")),
        "corrected": with_product_tokens(arguments.program, held_out),
    }
    gc.freeze()
    gc.enable()

    def report() -> str:
        return "; ".join(f"{name} {evaluate(student, check)}" for name, check in checks.items())

    plan = steps(examples, 3600, 4, random)
    fit(student, student.optimizers(arguments.pace), examples, plan, arguments.checkpoint, report)


if __name__ == "__main__":
    main()
