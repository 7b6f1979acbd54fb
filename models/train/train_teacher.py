"""Fine-tunes the teacher on the treebanks and the corrections, and then again, mostly on the corrections."""

from __future__ import annotations

import argparse
from pathlib import Path
from random import Random

import torch

from convention import load
from corrections import corrected
from mix import Share, draw, own_trees
from network import evaluate, fit, restore, steps
from teacher import Teacher
from texts import read_sentences
from trees import Example


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("checkpoint", type=Path, help="where to save, and to resume from")
    options.add_argument("--treebanks", type=Path, required=True, help="{ewt,craft,genia}-train.conllu.gz")
    options.add_argument("--after", type=Path, help="the first round's checkpoint, for the second round")
    options.add_argument("--texts", type=Path, nargs="+", required=True, help="the corrected sentences' texts")
    options.add_argument("--seed", type=int, default=1)
    arguments = options.parse_args()
    torch.manual_seed(arguments.seed)
    random = Random(arguments.seed)
    teacher = Teacher()
    ewt, craft, genia = (load(arguments.treebanks / f"{name}-train.conllu.gz") for name in ("ewt", "craft", "genia"))
    sentences = read_sentences(arguments.texts)
    clinical, own = corrected("train.tsv", sentences), own_trees()
    checks = {
        "ewt": load(arguments.treebanks / "ewt-dev.conllu.gz")[::6],
        "corrected": corrected("heldout.tsv", sentences),
    }
    # Each treebank, how often its sentences are shown, and how often one is made telegraphic.
    shares: list[Share] = [(ewt, 2, 0.08), (craft, 0.5, 0.2), (genia, 0.3, 0.2), (own, 1.5, 0.2), (clinical, 1.5, 0.2)]
    if arguments.after:
        restore(teacher, arguments.after)
        shares = [(ewt, 0.25, 0.08), (craft, 0.02, 0.2), (genia, 0.01, 0.2), (own, 0.5, 0.2), (clinical, 1.4, 0.15)]
    examples = [Example(tree) for tree in draw(shares, random)]

    def report() -> str:
        return "; ".join(f"{name} {evaluate(teacher, list(map(Example, trees)))}" for name, trees in checks.items())

    optimizer = teacher.optimizer(0.6 if arguments.after else 1.0)
    fit(teacher, [optimizer], examples, steps(examples, 800, 2, random), arguments.checkpoint, report)


if __name__ == "__main__":
    main()
