"""The small network that ships. `src/english/parser/network` runs the same sums."""

from __future__ import annotations

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from muon import Muon
from network import Network
from pieces import UNKNOWN, Pieces
from pretrained import MINILM, PIECE_VECTORS, read_vocabulary, read_weights
from scorer import Scorer
from trees import Example

FEATURE_ROWS = 4096
VECTOR = 128
WIDTH = 320
LAYERS = 3
ARC_WIDTH = 128
RELATION_WIDTH = 128
DROPOUT = 0.25
WORD_DROPOUT = 0.1


def normalise(states: Tensor) -> Tensor:
    return states * (states.float().square().mean(-1, keepdim=True) + 1e-6).rsqrt()


def drop(states: Tensor, is_training: bool) -> Tensor:
    """Dropout with one mask a sentence, which is far quicker to draw."""
    return states * functional.dropout(torch.ones(len(states), 1, states.shape[2]), DROPOUT, is_training)


class Student(Network):
    def __init__(self) -> None:
        super().__init__()
        vocabulary = read_vocabulary(MINILM)
        kept = [vocabulary.index(UNKNOWN), *(n for n, piece in enumerate(vocabulary) if is_useful(piece))]
        self.vocabulary = [vocabulary[number] for number in kept]
        self.pieces = Pieces(self.vocabulary)
        vectors = functional.normalize(read_weights(MINILM)[PIECE_VECTORS][kept])
        vectors -= vectors.mean(0)
        vectors = vectors @ torch.linalg.svd(vectors, full_matrices=False).Vh[:VECTOR].T
        self.piece_vectors = nn.Parameter(vectors / vectors.std() * 0.5)
        self.feature_vectors = nn.Parameter(torch.zeros(FEATURE_ROWS, VECTOR))
        self.join = nn.Linear(3 * VECTOR, WIDTH)
        self.layers = nn.ModuleList(
            nn.LSTM(WIDTH, WIDTH // 2, bidirectional=True, batch_first=True) for _ in range(LAYERS)
        )
        self.scorer = Scorer(WIDTH, ARC_WIDTH, RELATION_WIDTH)

    def states(self, batch: Sequence[Example]) -> Tensor:
        pieces = (self.pieces.of(word.form) for example in batch for word in example.tree)
        ends = torch.tensor([(word[0], word[-1]) for word in pieces])
        if self.training:
            ends *= torch.rand(len(ends), 1) > WORD_DROPOUT
        rows = [word for example in batch for word in example.features]
        starts = torch.tensor([0, *map(len, rows)]).cumsum(0)[:-1]
        flat = torch.tensor([row for word in rows for row in word])
        features = functional.embedding_bag(flat, self.feature_vectors, starts, mode="sum")
        words = torch.cat([functional.embedding(ends, self.piece_vectors).flatten(1), features], 1)
        states: Tensor = self.join(drop(words.view(len(batch), -1, 3 * VECTOR), self.training))
        for layer in self.layers:
            states = states + layer(drop(normalise(states), self.training).to(states.dtype))[0]
        return drop(normalise(states), self.training)

    def optimizers(self, pace: float) -> list[torch.optim.Optimizer]:
        tables = [self.piece_vectors, self.feature_vectors, self.scorer.arc_distance, self.scorer.relation_distance]
        others = [weights for weights in self.parameters() if all(weights is not table for table in tables)]
        matrices = [weights for weights in others if weights.dim() == 2 and len(weights) >= VECTOR]
        rest = [weights for weights in others if all(weights is not matrix for matrix in matrices)]
        groups = [{"params": tables, "lr": 6e-3 * pace}, {"params": rest, "lr": 4e-3 * pace}]
        return [Muon(matrices, 8e-3 * pace), torch.optim.Adam(groups, betas=(0.9, 0.99), fused=True)]


def is_useful(piece: str) -> bool:
    """Leaves out BERT's special pieces, and the scripts that the product only copies."""
    is_special = piece.startswith("[") and len(piece) > 1
    return not is_special and all(c < "\u0250" or "\u0370" <= c < "\u0400" or "\u2000" <= c < "\u2700" for c in piece)
