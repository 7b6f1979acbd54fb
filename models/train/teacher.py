"""The teacher: the lower layers of all-mpnet-base-v2, with a recurrent layer over whole words. It is never shipped."""

from __future__ import annotations

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from network import Network
from pieces import Pieces
from pretrained import MPNET, PIECE_VECTORS, read_vocabulary, read_weights
from scorer import Scorer
from trees import Example

WIDTH = 768
WORD_WIDTH = 512
ATTENTION_HEADS = 12
# Of 12. The top ones serve whole sentences' meaning, and would cost more time than they give.
LAYERS = 9
FIRST_PLACE = 2
MOST_PIECES_OF_A_WORD = 5
# Few distinct shapes let the matrix kernels be reused.
ROW_MULTIPLE = 32


def letter_case(word: str) -> int:
    """0 for small letters or none, 1 for an initial capital, 2 for capitals, 3 for a mix."""
    if word == word.lower():
        return 0
    return 1 if word[1:] == word[1:].lower() else 2 if word.isupper() else 3


def distance_rows(count: int) -> Tensor:
    """For each pair of places, its row in MPNet's table of attention by distance."""
    offsets = torch.arange(count) - torch.arange(count)[:, None]
    near = offsets.abs()
    far = (8 + 2 * torch.log2(near.clamp(min=8) / 8)).long().clamp(max=15)
    return torch.where(near < 8, near, far) + 16 * (offsets > 0)


class Layer(nn.Module):
    """An MPNet layer that works on pieces with no padding between them, except in attention."""

    def __init__(self, weights: dict[str, Tensor], prefix: str) -> None:
        super().__init__()
        self.attend, self.merge = nn.Linear(WIDTH, 3 * WIDTH), nn.Linear(WIDTH, WIDTH)
        self.widen, self.narrow = nn.Linear(WIDTH, 4 * WIDTH), nn.Linear(4 * WIDTH, WIDTH)
        self.first_norm, self.second_norm = nn.LayerNorm(WIDTH), nn.LayerNorm(WIDTH)
        sources = {
            "attend": ["attention.attn.q", "attention.attn.k", "attention.attn.v"],
            "merge": ["attention.attn.o"],
            "first_norm": ["attention.LayerNorm"],
            "widen": ["intermediate.dense"],
            "narrow": ["output.dense"],
            "second_norm": ["output.LayerNorm"],
        }
        self.load_state_dict(
            {
                f"{name}.{part}": torch.cat([weights[f"{prefix}.{source}.{part}"] for source in names])
                for name, names in sources.items()
                for part in ("weight", "bias")
            }
        )

    def forward(self, rows: Tensor, grid: Tensor, cells: Tensor, bias: Tensor) -> Tensor:
        padded = self.attend(rows).index_select(0, grid.flatten()).float()
        query, key, value = padded.view(*grid.shape, 3, ATTENTION_HEADS, -1).permute(2, 0, 3, 1, 4)
        # For so few pieces, plain 32-bit products are several times as fast as the fused kernel.
        with torch.autocast("cpu", enabled=False):
            scores = query @ key.transpose(2, 3) * query.shape[-1] ** -0.5
            seen = (scores + bias).softmax(-1) @ value
        seen = seen.transpose(1, 2).reshape(-1, WIDTH).index_select(0, cells)
        rows = self.first_norm(rows + self.merge(seen))
        result: Tensor = self.second_norm(rows + self.narrow(functional.gelu(self.widen(rows))))
        return result


class Teacher(Network):
    def __init__(self) -> None:
        super().__init__()
        weights = read_weights(MPNET)
        self.pieces = Pieces(read_vocabulary(MPNET))
        self.piece_vectors = weights[PIECE_VECTORS]
        self.place_vectors = weights["embeddings.position_embeddings.weight"][FIRST_PLACE:]
        self.distance_biases = weights["encoder.relative_attention_bias.weight"]
        self.norm = nn.LayerNorm(WIDTH)
        self.norm.load_state_dict({part: weights[f"embeddings.LayerNorm.{part}"] for part in ("weight", "bias")})
        self.layers = nn.ModuleList(Layer(weights, f"encoder.layer.{n}") for n in range(LAYERS))
        # Rows for letter case, and then the same for the later pieces of a word.
        self.cases = nn.Parameter(torch.zeros(8, WIDTH))
        self.join = nn.Linear(2 * WIDTH, WORD_WIDTH)
        self.recurrent = nn.LSTM(WORD_WIDTH, WORD_WIDTH // 2, bidirectional=True, batch_first=True)
        self.last_norm = nn.LayerNorm(WORD_WIDTH)
        self.scorer = Scorer(WORD_WIDTH, 256, 256)

    def states(self, batch: Sequence[Example]) -> Tensor:
        pieces: list[tuple[int, int, int, int]] = []
        ends = []
        for row, example in enumerate(batch):
            start = len(pieces)
            pieces.append((self.pieces.ids["<s>"], 0, row, 0))
            for word in example.tree:
                ids, first = self.pieces.of(word.form), len(pieces)
                if len(ids) > MOST_PIECES_OF_A_WORD:
                    ids = ids[: MOST_PIECES_OF_A_WORD - 2] + ids[-2:]
                for piece in ids:
                    case = letter_case(word.form) + 4 * (len(pieces) > first)
                    pieces.append((piece, case, row, len(pieces) - start))
                ends.append((first, len(pieces) - 1))
            pieces.append((self.pieces.ids["</s>"], 0, row, len(pieces) - start))
        count = len(pieces)
        numbers, cases, sentences, places = torch.tensor(pieces + pieces[:1] * (-count % ROW_MULTIPLE)).T
        grid = torch.full((len(batch), int(places.max()) + 1), -1)
        grid[sentences[:count], places[:count]] = torch.arange(count)
        last_place = len(self.place_vectors) - 1
        rows = self.piece_vectors[numbers] + self.place_vectors[places.clamp(max=last_place)]
        rows = functional.dropout(self.norm(rows) + self.cases[cases], 0.1, self.training)
        bias = self.distance_biases[distance_rows(grid.shape[1])].permute(2, 0, 1) - 1e9 * (grid < 0)[:, None, None]
        for layer in self.layers:
            rows = layer(rows, grid.clamp(min=0), sentences * grid.shape[1] + places, bias)
        words = rows.index_select(0, torch.tensor(ends).flatten()).view(len(batch), -1, 2 * WIDTH)
        words = functional.dropout(self.join(words), 0.15, self.training)
        states: Tensor = self.last_norm(words + self.recurrent(words)[0])
        return functional.dropout(states, 0.1, self.training)

    def optimizer(self, pace: float) -> torch.optim.Optimizer:
        body = [*self.layers.parameters(), *self.norm.parameters()]
        new = [weights for weights in self.parameters() if all(weights is not old for old in body)]
        groups = [{"params": body, "lr": 1e-4 * pace}, {"params": new, "lr": 1.2e-3 * pace}]
        return torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.02, fused=True)
