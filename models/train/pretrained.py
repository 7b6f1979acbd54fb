"""Pretrained models, which are fetched from Hugging Face and kept in its cache."""

from __future__ import annotations

from pathlib import Path

from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch import Tensor

# The teacher's body.
MPNET = "sentence-transformers/all-mpnet-base-v2"
# The small network's word pieces and their first vectors.
MINILM = "sentence-transformers/all-MiniLM-L6-v2"
PIECE_VECTORS = "embeddings.word_embeddings.weight"


def read_vocabulary(model: str) -> list[str]:
    text = Path(hf_hub_download(model, "vocab.txt")).read_text(encoding="utf-8")
    return text.removesuffix("\n").split("\n")


def read_weights(model: str) -> dict[str, Tensor]:
    return load_file(hf_hub_download(model, "model.safetensors"))
