"""A network that reads sentences: how it is trained, checkpointed, run and scored."""

from __future__ import annotations

import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random

import torch
from torch import Tensor, nn

from convention import RELATIONS, TAGS
from scorer import Scorer, Targets, best_tree
from trees import ROOT, Example, Tree

CHECKPOINT_SECONDS = 240
WARM_UP = 0.03
COOL_DOWN = 0.7
SLIGHTEST_RIVAL = 0.03


class Network(nn.Module):
    scorer: Scorer

    def states(self, batch: Sequence[Example]) -> Tensor:
        """A vector for each word of sentences of one length."""
        raise NotImplementedError


def low_precision() -> torch.autocast:
    """Uses 16-bit products where the processor has them, which doubles the speed."""
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported())


def batches(examples: Sequence[Example], words: int) -> Iterator[list[int]]:
    """The indexes of the examples, in batches of one length and of about so many words."""
    by_length = defaultdict(list)
    for index, example in enumerate(examples):
        by_length[len(example.tree)].append(index)
    for length, indexes in sorted(by_length.items()):
        size = max(1, round(words / length))
        yield from (indexes[start : start + size] for start in range(0, len(indexes), size))


def steps(examples: Sequence[Example], words: int, parts: int, random: Random) -> list[list[list[int]]]:
    """Shuffled steps, each of several batches so that it sees sentences of several lengths."""
    shuffled = list(batches(examples, words // parts))
    random.shuffle(shuffled)
    return [shuffled[start : start + parts] for start in range(0, len(shuffled), parts)]


def fit(
    network: Network,
    optimizers: Sequence[torch.optim.Optimizer],
    examples: Sequence[Example],
    plan: Sequence[list[list[int]]],
    checkpoint: Path,
    report: Callable[[], str],
) -> None:
    """Takes the planned steps. If the checkpoint exists, it goes on from there."""
    peaks = [[group["lr"] for group in optimizer.param_groups] for optimizer in optimizers]
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint, weights_only=True)
        network.load_state_dict(saved["network"])
        for optimizer, state in zip(optimizers, saved["optimizers"]):
            optimizer.load_state_dict(state)
        torch.set_rng_state(saved["random"])
        done = saved["done"]
    since, words, loss = time.monotonic(), 0, 0.0
    for step in range(done, len(plan)):
        network.train()
        progress = (step + 0.5) / len(plan)
        pace = min(progress / WARM_UP, 1, (1 - progress) / COOL_DOWN)
        for indexes in plan[step]:
            batch = [examples[index] for index in indexes]
            with low_precision():
                total = network.scorer.loss(network.states(batch), Targets.of([e.tree for e in batch]))
            (total / 1000).backward()
            words, loss = words + len(batch) * len(batch[0].tree), loss + total.item()
        nn.utils.clip_grad_norm_(network.parameters(), 2.0, foreach=True)
        for optimizer, rates in zip(optimizers, peaks):
            for group, rate in zip(optimizer.param_groups, rates):
                group["lr"] = rate * pace
            optimizer.step()
            optimizer.zero_grad()
        seconds = time.monotonic() - since
        if seconds > CHECKPOINT_SECONDS or step + 1 == len(plan):
            states = [optimizer.state_dict() for optimizer in optimizers]
            saved = {"network": network.state_dict(), "optimizers": states, "done": step + 1}
            torch.save({**saved, "random": torch.get_rng_state()}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            speed = f"{words / seconds:.0f} words a second"
            print(f"step {step + 1}/{len(plan)}, loss {loss / words:.3f}, {speed}; {report()}", file=sys.stderr)
            since, words, loss = time.monotonic(), 0, 0.0


def restore(network: Network, checkpoint: Path) -> None:
    network.load_state_dict(torch.load(checkpoint, weights_only=True)["network"])


@torch.no_grad()
def parse(network: Network, examples: Sequence[Example]) -> list[Tree]:
    network.eval()
    parsed = {}
    for indexes in batches(examples, 1200):
        with low_precision():
            states = network.states([examples[index] for index in indexes])
            arcs = network.scorer.arcs(states).log_softmax(-1)
            heads = torch.tensor([best_tree(scores) for scores in arcs.numpy()])
            tags = network.scorer.tags(states).argmax(-1)
            relations = network.scorer.label(states, heads)[..., 1:].argmax(-1) + 1
        head_odds = arcs.exp().gather(2, heads[..., None])[..., 0]
        rival_odds, rivals = arcs.exp().scatter(2, heads[..., None], 0).max(-1)
        shares = rival_odds / (rival_odds + head_odds)
        columns = [column.tolist() for column in (tags, heads, relations, rivals, shares)]
        for index, *rows in zip(indexes, *columns):
            tree = [replace(word) for word in examples[index].tree]
            for at, (word, tag, head, relation, rival, share) in enumerate(zip(tree, *rows)):
                word.upos, word.penn = TAGS[tag]
                word.head, word.relation = (ROOT, "root") if head == at else (head, RELATIONS[relation])
                word.rival = ROOT if rival == at else rival
                word.rival_share = share if share >= SLIGHTEST_RIVAL else 0.0
                word.masks_tag = word.masks_head = word.masks_relation = False
            parsed[index] = tree
    return [parsed[index] for index in range(len(examples))]


def evaluate(network: Network, examples: Sequence[Example]) -> str:
    """Scores the words whose head is not masked, with relation subtypes ignored."""
    pairs = [
        (gold, found)
        for example, parsed in zip(examples, parse(network, examples))
        for gold, found in zip(example.tree, parsed)
        if not gold.masks_head
    ]
    attached = [(gold, found) for gold, found in pairs if gold.head == found.head]
    counts = {
        "upos": sum(gold.upos == found.upos for gold, found in pairs),
        "uas": len(attached),
        "las": sum(g.relation.split(":")[0] == f.relation.split(":")[0] for g, f in attached),
    }
    return " ".join(f"{name} {100 * count / len(pairs):.1f}" for name, count in counts.items())
