"""Writes the small network in the form that `src/english/parser/network/weights.rs` reads in place."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from convention import RELATIONS, TAGS
from network import restore
from scorer import best_tree
from student import Student
from texts import words_of
from trees import Example

MAGIC = b"matxinmed english 2\n"
ALIGNMENT = 64
PIECE_SLOTS = 1 << 16
# Two products of a weight and an 8-bit input must fit in 16 bits, for AVX2.
GREATEST_WEIGHT = 63
REFERENCE_SENTENCES = [
    "The old drain was removed, and a new one placed beside the liver.",
    "No rash, oedema or tenderness of the left calf",
    "Didn't Dr. Muñoz’s β-blocker lower it by 12.5 mmHg 😣?",
    "Pseudohypoparathyroidism",
]


def padded(values: Tensor, multiple: int) -> Tensor:
    return functional.pad(values, [0, 0] * (values.dim() - 1) + [0, -len(values) % multiple])


def table(vectors: Tensor) -> Iterator[Tensor]:
    scales = vectors.abs().amax(1).clamp(min=1e-9) / 127
    yield (vectors / scales[:, None]).round().to(torch.int8)
    yield scales


def matrix(weights: Tensor, bias: Tensor) -> Iterator[Tensor]:
    """Weights in tiles of 4 inputs by 64 outputs; then each output's scale, offset and bias."""
    weights = padded(weights, 64)
    scales = weights.abs().amax(1).clamp(min=1e-9) / GREATEST_WEIGHT
    whole = (weights / scales[:, None]).round().to(torch.int8)
    yield whole.view(len(whole) // 64, 64, -1, 4).transpose(1, 2)
    yield scales
    yield (128 * whole.sum(1)).to(torch.int32)
    yield padded(bias, 64)


def linear(*layers: nn.Linear) -> Iterator[Tensor]:
    return matrix(torch.cat([layer.weight for layer in layers]), torch.cat([layer.bias for layer in layers]))


def piece_hash(piece: str) -> int:
    value = 0x811C9DC5
    for byte in piece.encode():
        value = (value ^ byte) * 0x01000193 & 0xFFFFFFFF
    return value


def piece_index(vocabulary: list[str]) -> Iterator[Tensor]:
    """An open hash table of rows, in which 0 is an empty slot; then each row's hash."""
    hashes = [piece_hash(piece) for piece in vocabulary]
    slots = [0] * PIECE_SLOTS
    for row in range(1, len(hashes)):
        slot = hashes[row] >> 16
        while slots[slot]:
            slot = (slot + 1) % PIECE_SLOTS
        slots[slot] = row
    yield torch.tensor(slots).to(torch.uint16)
    yield torch.tensor(hashes).to(torch.uint32)


def sections(student: Student) -> Iterator[Tensor]:
    scorer = student.scorer
    yield from piece_index(student.vocabulary)
    yield from table(student.piece_vectors)
    yield from table(student.feature_vectors)
    yield from linear(student.join)
    for layer in student.layers:
        weights = dict(layer.named_parameters())
        for side in ("l0", "l0_reverse"):
            bias = weights[f"bias_ih_{side}"] + weights[f"bias_hh_{side}"]
            yield from matrix(weights[f"weight_ih_{side}"], bias)
            yield from matrix(weights[f"weight_hh_{side}"], torch.zeros_like(bias))
    yield from linear(
        scorer.arc_dependent, scorer.arc_head, scorer.relation_dependent, scorer.relation_head, scorer.root, scorer.tags
    )
    yield from linear(scorer.relations)
    yield scorer.arc_distance
    yield scorer.relation_distance


def to_bytes(student: Student) -> bytes:
    """Each section follows its length, and starts at a multiple of 64 bytes."""
    data = bytearray(MAGIC)
    for section in sections(student):
        body = section.detach().contiguous().numpy().tobytes()
        data += bytes(-(len(data) + 4) % ALIGNMENT) + len(body).to_bytes(4, "little") + body
    return bytes(data)


def reference(student: Student, sentence: str) -> str:
    """What the trainer itself makes of a sentence, with arbitrary features, for a test of the product."""
    tree = words_of(sentence)
    features = [[len(word.form), 100 + place] for place, word in enumerate(tree)]
    states = student.states([Example(tree, features)])
    arcs = student.scorer.arcs(states)[0].softmax(-1)
    heads = best_tree(arcs.log().numpy())
    relations = student.scorer.label(states, torch.tensor([heads]))[0, :, 1:].argmax(-1) + 1
    tag_odds, tags = student.scorer.tags(states)[0].softmax(-1).max(-1)
    words = [
        {
            "text": word.form,
            "features": features[at],
            "tag": "/".join(TAGS[tags[at]]),
            "tag_probability": round(float(tag_odds[at]), 3),
            "head": heads[at],
            "head_probability": round(float(arcs[at, heads[at]]), 3),
            "relation": "root" if heads[at] == at else RELATIONS[relations[at]],
        }
        for at, word in enumerate(tree)
    ]
    return json.dumps(words, ensure_ascii=False) + "\n"


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("checkpoint", type=Path)
    options.add_argument("-o", "--output", type=Path, default=Path(__file__).resolve().parent.parent)
    arguments = options.parse_args()
    student = Student().eval()
    restore(student, arguments.checkpoint)
    with torch.no_grad():
        (arguments.output / "english.bin").write_bytes(to_bytes(student))
        lines = (reference(student, sentence) for sentence in REFERENCE_SENTENCES)
        (arguments.output / "reference.jsonl").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
