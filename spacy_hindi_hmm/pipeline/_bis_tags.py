"""Gives a model's IIIT tags in BIS, by the closed classes of words; and reads BIS tags back."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

import numpy as np

from .._arrays import Ints
from .._upos import SPACE_TAG, UPOS
from ..corpus._tag_shapes import has_devanagari
from ..decoding._batch import Batch
from ..decoding._type_table import Flag
from ..hindi import _bis as bis
from ..hindi._morphology import MORPHOLOGY_RULES
from ..model._confidence import Confidence
from ..model._explanation import TokenExplanation
from ..model._model import Model
from ..text._spelling import fold

_Sentence = TypeVar("_Sentence")
_NOMINAL = ("NN", "NNP", "JJ")
_PUNCT = UPOS.index("PUNCT")


def own_tag(tag: Any, labels: Sequence[str]) -> Any:
    """Return the model's tag that a BIS tag stands for; any other tag as it is."""
    if not isinstance(tag, str) or tag in labels:
        return tag
    own = bis.IIIT_OF_BIS.get(tag) or bis.iiit_of_bis(tag)
    return own if own in labels else tag


def in_own_tags(sentences: Iterable[_Sentence], model: Model) -> list[_Sentence]:
    """Give BIS sentences the model's tags. RD_RDF says nothing of a word's class, so it goes."""

    def converted(sentence: Any) -> Any:
        tags = [own_tag(tag, model.labels) for tag in sentence.tags]
        if tags == list(sentence.tags):
            return sentence
        # BIS does not tell a repeat from its first copy, so the model's own view of that stands.
        [guesses] = model.tag([sentence.words])
        for place, (tag, guess) in enumerate(zip(sentence.tags, guesses, strict=True)):
            is_repeat = guess == "RDP" and tag in sentence.tags[max(place - 2, 0) : place]
            tags[place] = None if tag == bis.FOREIGN else guess if is_repeat else tags[place]
        return replace(sentence, tags=tags)

    return list(map(converted, sentences))


class BisTags:
    """The BIS tags of one decoded batch. A tag that is not IIIT's stays as it is."""

    def __init__(self, model: Model, batch: Batch, tags: Ints, pos: Ints) -> None:
        distinct, places = np.unique(batch.type_ids, return_inverse=True)
        keys = [model.lexicon.key_of(batch.types, type_id) for type_id in distinct.tolist()]
        self._keys: list[str] = [*map(keys.__getitem__, places.tolist()), ""]
        self._own: list[str] = [*model.tag_names[tags].tolist(), ""]
        self._is_punct = pos == _PUNCT
        self._classes, self._before_noun = _closed_classes()
        self._is_foreign = _in_other_script(
            batch, np.array(list(map(_is_foreign, keys)), bool)[places]
        )
        if batch.readings:  # the keys of these are their stand-ins'
            for token in np.flatnonzero(batch.readings.pos >= 0).tolist():
                is_subordinator = UPOS[pos[token]] == "SCONJ"
                self._keys[token] = bis.SUBORDINATORS[0] if is_subordinator else str(token)
        self._starts = set(batch.offsets.tolist())
        self.names: list[str] = []
        for token, tag in enumerate(self._own[:-1]):
            self.names.append(self.name(token, tag))

    def name(self, token: int, tag: str) -> str:
        """Return the BIS tag of a token, if it had `tag`."""
        key = self._keys[token]
        if tag not in bis.BIS_OF_IIIT:
            return tag
        if self._is_foreign[token]:
            return bis.FOREIGN
        if (first := self._first_copy(token, tag)) is not None:
            return self.names[first] if self._keys[first] == key else bis.ECHO
        following = self._own[token + 1 : token + 3]
        is_determiner = following[following[0] == "RP"] in _NOMINAL  # किसी भी आदमी
        if is_determiner and (closed := self._before_noun.get((tag, key))):
            return closed
        if closed := self._classes.get((tag, key)):
            return closed
        return bis.SYMBOL if tag == "SYM" and not self._is_punct[token] else bis.BIS_OF_IIIT[tag]

    def _first_copy(self, token: int, tag: str) -> int | None:
        has_hyphen = token > 1 and self._keys[token - 1] == "-"
        if not (has_hyphen or tag == "RDP") or token in self._starts:
            return None
        key, first = self._keys[token], token - 1 - has_hyphen
        is_echo = key[:1] in MORPHOLOGY_RULES["echo_letters"] and len(key) > 1
        is_echo = is_echo and key[1:] == self._keys[first][1:]
        return first if key == self._keys[first] or is_echo else None

    def confidence(self, weighed: Confidence) -> Confidence:
        """Two of our tags may be one in BIS, which then has the probability of both."""
        probabilities, alternatives = weighed.probabilities.copy(), {}
        for token, others in weighed.alternatives.items():
            totals: dict[str, float] = {}
            for tag, share in others:
                totals[self.name(token, tag)] = totals.get(self.name(token, tag), 0) + share
            probabilities[token] = min(probabilities[token] + totals.pop(self.names[token], 0), 1)
            if totals:
                alternatives[token] = tuple(sorted(totals.items(), key=lambda item: -item[1]))
        return Confidence(weighed.tags, probabilities, alternatives)

    def explanation(self, token: int, explained: TokenExplanation) -> TokenExplanation:
        """The evidence stays in the model's own tags, which it is of."""
        if explained.tag == SPACE_TAG:
            return explained
        candidates = [replace(it, tag=self.name(token, it.tag)) for it in explained.candidates]
        same = sum(it.probability for it in candidates[1:] if it.tag == self.names[token])
        return replace(
            explained,
            tag=self.names[token],
            probability=min(explained.probability + same, 1),
            candidates=candidates,
            evidence={**explained.evidence, "iiit_tag": explained.tag},
        )


@cache
def _closed_classes() -> list[dict[tuple[str, str], str]]:
    return [
        {
            (tag, fold(word)): name
            for tag, classes in table.items()
            for name, words in classes.items()
            for word in words
        }
        for table in (bis.CLOSED_CLASSES, bis.BEFORE_NOUN)
    ]


def _is_foreign(key: str) -> bool:
    return key[:1].isalpha() and not has_devanagari(key)


def _in_other_script(batch: Batch, is_foreign: np.ndarray) -> list[bool]:
    """Whether each token is in another script, in a sentence that is half Devanagari or more."""
    if batch.readings:
        is_foreign |= batch.readings.numbers >= 0
    if is_foreign.any():
        flags = batch.types.record_array["flags"][batch.type_ids]
        votes = np.where(is_foreign, -1, flags & Flag.PLAIN != 0)
        is_native = np.add.reduceat(votes, batch.offsets[:-1]) >= 0
        is_foreign &= np.repeat(is_native, np.diff(batch.offsets))
    return is_foreign.tolist()
