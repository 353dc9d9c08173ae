"""What the tuning makes smaller: the odds against each right word."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from faster_whisper.feature_extractor import FeatureExtractor
from faster_whisper.tokenizer import Tokenizer
from tokenizers import Tokenizer as Vocabulary
from torch import Tensor

from assistant.hearing.whisper.model import hint
from assistant.hearing.windows import unpadded_features
from models.transcriber.mix import Example
from models.transcriber.network import TunedWhisper

# The teacher's labels have errors. Synthetic calls are short, and their every word matters.
_WEIGHT = defaultdict(lambda: 1.0, call=0.7, guess=0.35, sentence=0.7, accented=0.5, noise=2.0)
_UNPUNCTUATED = ("sentence", "accented")
_MODEL_LABELLED = ("call", "guess", "exchange")
_NUMBER_WEIGHT = 2
"""A wrong digit is a wrong company, where a wrong "the" is nothing."""


@dataclass(frozen=True)
class Loss:
    kind: str
    words: Tensor
    """At each token."""

    @property
    def total(self) -> Tensor:
        return _WEIGHT[self.kind] * self.words.sum()


class Losses:
    def __init__(self, network: TunedWhisper, vocabulary_file: Path) -> None:
        self._network, self._extractor = network, FeatureExtractor()
        vocabulary = Vocabulary.from_file(str(vocabulary_file))
        self._tokenizer = Tokenizer(vocabulary, True, "transcribe", "en")
        ids = vocabulary.get_vocab()
        self._capital = torch.arange(len(ids))
        self._punctuation = torch.zeros(len(ids))
        self._importance = torch.ones(len(ids))
        for token, number in ids.items():
            if re.fullmatch(r"Ġ?[0-9]+", token):
                self._importance[number] = _NUMBER_WEIGHT
            if token.startswith("Ġ"):
                self._capital[number] = ids.get(f"Ġ{token[1:].capitalize()}", number)
            if re.fullmatch(r'Ġ?[,.?!;:"-]+', token):
                self._punctuation[number] = -1e4

    def of(self, batch: list[Example], rng: np.random.Generator) -> list[Loss]:
        start = [*self._tokenizer.sot_sequence, self._tokenizer.no_timestamps]
        prompts = [hint(self._tokenizer, e.expected) + start for e in batch]
        said = [self._tokenizer.encode(f" {e.text}") if e.text else [] for e in batch]
        spectra = [_masked(unpadded_features(self._extractor, e.audio), rng) for e in batch]
        encoded = self._network.encode(spectra)
        whole = [torch.tensor(a + b) for a, b in zip(prompts, said, strict=True)]
        scores = self._network.decode(encoded, whole, [len(prompt) - 1 for prompt in prompts])
        each = scores.split([len(tokens) + 1 for tokens in said])
        return [
            Loss(e.kind, self._words(own, tokens, e.kind))
            for e, own, tokens in zip(batch, each, said, strict=True)
        ]

    def _words(self, scores: Tensor, tokens: list[int], kind: str) -> Tensor:
        wanted = torch.tensor([*tokens, self._tokenizer.eot])
        if kind not in _UNPUNCTUATED:
            each = torch.nn.functional.cross_entropy(scores, wanted, reduction="none")
            return each if kind in _MODEL_LABELLED else each * self._importance[wanted]
        # These labels lack punctuation and capitals, which the model must not unlearn.
        before_full_stop = (torch.arange(len(wanted)) < len(wanted) - 2)[:, None]
        likelihoods = (scores + before_full_stop * self._punctuation).log_softmax(1)
        either = likelihoods.gather(1, torch.stack([wanted, self._capital[wanted]], 1))
        return -torch.where(wanted == self._capital[wanted], either[:, 0], either.logsumexp(1))


def _masked(features: np.ndarray, rng: np.random.Generator) -> Tensor:
    """Blank a few bands, so that no one voice's formants are learnt."""
    if rng.random() < 0.4:
        first = rng.integers(56)
        features[first : first + rng.integers(2, 8)] = features.mean()
    return torch.from_numpy(features)
