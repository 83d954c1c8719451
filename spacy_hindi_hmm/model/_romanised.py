"""What a model knows of words in Latin letters: which Hindi or English words they may be.

The spelling is a noisy channel. A mixed model, of Hindi in Devanagari and of English, gives each
reading its candidates; `_rereader.py` lets the decoder choose among them.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._arrays import SCORES, Arrays, checked
from .._errors import ModelError
from .._upos import UPOS
from ..lexicon._transducer import Transducer

if TYPE_CHECKING:
    from ._model import Model

ENGLISH = "en:"  # before a Universal POS, in a label of the mixed model
ALPHABET = " abcdefghijklmnopqrstuvwxyz"
_LETTER_NUMBERS = {letter: number for number, letter in enumerate(ALPHABET)}
_STRETCHED = re.compile(r"(.)\1\1+")
_DOUBLED_END = re.compile(r"(.)\1$")
# The width of the search, and the readings kept: among the known words, and for a new one.
_KNOWN_SEARCH, _NEW_SEARCH = (16, 5), (4, 1)
# Of log P(spelling | word): above the first no new word is sought, and below the second no name.
_LIKE, _UNLIKE = -1.5, -6.0


class Option(NamedTuple):
    """A word that a spelling may be. `typing` is log P(spelling | word).

    novelty: log P(word) among the words that the mixed model lacks, if it lacks this one.
    """

    word: str
    is_english: bool
    typing: float
    novelty: float


class Romanised:
    """Threads share one. `scripts/build_romanised.py` makes its tables and says what they are."""

    def __init__(self, mixed: "Model", lists: Mapping[str, Any], tables: Arrays) -> None:
        self.mixed = mixed
        self._transducer = Transducer(tables, list(lists["units"]), list(lists["pieces"]))
        self._new_words_start = int(lists["new_words_start"])
        self._typed: Mapping[str, list[Any]] = lists["typed"]
        self._loans = frozenset(lists["loans"])
        self._lemmas: Mapping[str, Mapping[str, str]] = lists["lemmas"]
        self._endings: Mapping[str, list[list[str]]] = lists["endings"]
        self._short_forms: Mapping[str, str] = lists["short_forms"]
        self.english: Mapping[str, Sequence[str]] = lists["english"]
        self.costs: dict[str, float] = {name: float(it) for name, it in lists["costs"].items()}
        size = len(ALPHABET)
        self._letters = checked(tables, "letters", np.float32, (size,) * 3, SCORES).tolist()
        labels = mixed.labels
        self.pos = [it.removeprefix(ENGLISH) if it.startswith(ENGLISH) else "" for it in labels]
        if not set(self.pos) - {""} <= self.english.keys() <= set(UPOS):
            raise ModelError("its English labels are not Universal POS.")
        self.is_english = np.array([*map(bool, self.pos), False])
        names = [(own or usual) == "PROPN" for own, usual in zip(self.pos, mixed.lexicon.tag_pos)]  # noqa: B905
        self.is_name = np.array([*names, False])

    def options(self, spelling: str, searches: bool = True) -> list[Option]:
        """Return what a token in Latin letters may be. Unless it `searches`, that is no Hindi
        word but those that people are known to type so."""
        spelling = spelling.lower()
        found: dict[tuple[str, bool], Option] = {}
        for form, cost in self._unstretched(spelling):
            for option in self._options(form, searches):
                option = option._replace(typing=option.typing - cost) if cost else option
                if option[:2] not in found or option.typing > found[option[:2]].typing:
                    found[option[:2]] = option
        return list(found.values())

    def _unstretched(self, spelling: str) -> Iterator[tuple[str, float]]:
        if _STRETCHED.search(spelling):
            yield _STRETCHED.sub(r"\1\1", spelling), 0
            yield _STRETCHED.sub(r"\1", spelling), 0
            return
        yield spelling, 0
        if len(spelling) > 2 and _DOUBLED_END.search(spelling):
            yield spelling[:-1], self.costs["doubling"]

    def _options(self, form: str, searches: bool) -> Iterator[Option]:
        costs, english = self.costs, self._short_forms.get(form, form)
        yield Option(english, True, -costs["english"], self._english_score(english))
        if form not in self._loans:
            is_english = len(form) > 3 and self.mixed.lexicon.known.find(form) >= 0
            yield from self._hindi_options(form, costs["lookalike"] * is_english, searches)

    def _hindi_options(self, form: str, cost: float, searches: bool) -> Iterator[Option]:
        costs, typed = self.costs, self._typed.get(form, ())
        novelty, best = -costs["listed_word"], -math.inf
        for word, typing in zip(typed[::2], typed[1::2], strict=True):
            yield Option(word, False, typing - cost, novelty)
        if not searches:
            return
        for word, typing, _ in self._transducer.search(form, 0, *_KNOWN_SEARCH):
            best = max(best, typing)
            yield Option(word, False, typing - cost, novelty)
        if not (typed or cost or best > _LIKE):
            for word, typing, score in self._transducer.search(
                form, self._new_words_start, *_NEW_SEARCH
            ):
                yield Option(word, False, typing, score - costs["new_hindi"])

    def _english_score(self, word: str) -> float:
        numbers = [0, 0, *[_LETTER_NUMBERS.get(letter, 0) for letter in word[:40]], 0]
        letters, triples = self._letters, zip(numbers, numbers[1:], numbers[2:], strict=False)
        return math.fsum([letters[a][b][c] for a, b, c in triples]) - self.costs["new_english"]

    def name(self, spelling: str, searches: bool) -> str:
        """Return a name in Devanagari, or "" if no word is typed much like it."""
        found = self._hindi_options(spelling.lower(), 0, searches)
        options = (it for it in found if it.typing > _UNLIKE)
        known = self.mixed.lexicon.known

        def merit(option: Option) -> float:
            counts = known.tag_counts(key) if (key := known.find(option.word)) >= 0 else {}
            as_name = sum(count for tag, count in counts.items() if self.is_name[tag])
            return option.typing + (math.log(as_name + 0.1) - 10 if counts else option.novelty)

        best = max(options, key=merit, default=None)
        return best.word if best else ""

    def lemma(self, word: str, pos: str) -> str:
        """Return the lemma of an English word in lower case."""
        if lemma := self._lemmas.get(pos, {}).get(word):
            return lemma
        stems = [
            word[: -len(ending)] + added
            for ending, added in self._endings.get(pos, ())
            if word.endswith(ending) and len(word) > len(ending) + 2
        ]
        stems += [stem[:-1] for stem in stems if _DOUBLED_END.search(stem)]
        known = (stem for stem in stems if self.mixed.lexicon.known.find(stem) >= 0)
        return next(known, stems[0] if stems else word)
