"""The pretrained all-MiniLM-L6-v2, which is fetched from Hugging Face and kept in its cache."""

from __future__ import annotations

from pathlib import Path

from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch import Tensor

NAME = "sentence-transformers/all-MiniLM-L6-v2"


def read_vocabulary() -> list[str]:
    text = Path(hf_hub_download(NAME, "vocab.txt")).read_text(encoding="utf-8")
    return text.removesuffix("\n").split("\n")


def read_weights() -> dict[str, Tensor]:
    return load_file(hf_hub_download(NAME, "model.safetensors"))


def read_piece_vectors() -> Tensor:
    return read_weights()["embeddings.word_embeddings.weight"]
