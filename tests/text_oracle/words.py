"""Word lists that match any spelling, and what a word shows of its clause."""

import re
from functools import lru_cache

from spacy_hindi_hmm.hindi import _clause_edges, _visarga
from spacy_hindi_hmm.text._spelling import fold


@lru_cache(maxsize=256)
def list_key(word: str) -> str:
    return fold(word).lower() if len(word) <= 64 else ""


class WordList:
    def __init__(self, words: tuple[str, ...]) -> None:
        self.keys = frozenset(map(list_key, words))

    def __contains__(self, word: str) -> bool:
        return list_key(word) in self.keys


POSTPOSITIONS = WordList(_clause_edges.BOUND_POSTPOSITIONS)
CLAUSE_OPENERS = WordList(_clause_edges.CLAUSE_OPENERS)
POSTPOSITIONS_LIKE_VERBS = WordList(_clause_edges.POSTPOSITIONS_LIKE_VERBS)
COMPLEMENTIZERS = WordList(_clause_edges.COMPLEMENTIZERS)
QUOTE_CONTINUERS = WordList(_clause_edges.QUOTE_CONTINUERS)
PHRASE_CONTINUERS = WordList(_clause_edges.PHRASE_CONTINUERS)
SPEECH_VERBS = WordList(_clause_edges.SPEECH_VERBS)
WORK_NOUNS = WordList(_clause_edges.WORK_NOUNS)
NUMBERED_NOUNS = WordList(_clause_edges.NUMBERED_NOUNS)
ENGLISH_AFTER_I = WordList(_clause_edges.ENGLISH_AFTER_I)
_FINITE_VERBS = WordList(_clause_edges.FINITE_VERBS)
_ENDS_IN_VISARGA = WordList(_visarga.VISARGA_STEMS)
_ADVERB = re.compile("्[यणटष]त$")
# Prefixes and first members of compounds, each with how the rest can begin.
_INNER_VISARGA = re.compile(
    "(?:दु|नि|पुन|अंत):[क-ह]|(?:मन|अध|तप|रज|पय|यश|बहि|चतु):[कखपफशषस]|(?:प्रात|स्वत):(?:काल|स्|सिद्ध)|.*दु:ख"
)
_FUTURE_OR_POLITE = re.compile(".(?:[ेए]ग[ाी]|[ेए]ंग[ेी]|[ूऊ]ंग[ाी]|[ोओ]ग[ेी]|ीजिए|ाइए)$")
_VERB_ENDING = re.compile("[ऀ-ॿ](?:[ाीेोएईओ]|[ीेूएईऊ]ं)$")


def ends_clause(word: str) -> bool:
    """Whether the word is surely a finite verb, which comes last in a Hindi clause."""
    key = list_key(word)
    return key in _FINITE_VERBS.keys or _FUTURE_OR_POLITE.search(key[-8:]) is not None


def may_end_clause(word: str) -> bool:
    """Whether the word ends as a verb can."""
    return _VERB_ENDING.search(list_key(word)[-3:]) is not None


def ends_in_visarga(stem: str) -> bool:
    """Whether a colon straight after the stem is its visarga."""
    return stem in _ENDS_IN_VISARGA or _ADVERB.search(list_key(stem)[-3:]) is not None


def has_inner_visarga(stem: str, rest: str) -> bool:
    """Whether `stem:rest` is one word."""
    return _INNER_VISARGA.match(f"{list_key(stem)}:{rest}") is not None
