"""Finds each verb of a sentence with its auxiliaries, its negation and its conjunct noun."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ._noun_pairs import NounPairs, Word

# The trait of a word that often stands before करना.
CONJUNCT = "conjunct"


@dataclass(frozen=True)
class VerbGrouper:
    """`hindi/_phrases.py` explains each list of words."""

    pairs: NounPairs
    conjuncts: Mapping[str, Container[str]]
    negations: Container[str]
    particles: Container[str]
    doing_verbs: Container[str]
    becoming_verbs: Container[str]

    def groups(self, words: Sequence[Word]) -> Iterator[tuple[int, int]]:
        end = 0
        for verb, word in enumerate(words):
            if verb < end or word.pos not in ("VERB", "AUX"):
                continue
            start = before = verb
            while before > end and self._may_intervene(words[before - 1]):
                before -= 1
                start = before if words[before].text in self.negations else start
            if before > end and self._is_conjunct(words[before - 1], word):
                start = before - 1
            end = self._end(words, verb)
            yield start, end

    def _may_intervene(self, word: Word) -> bool:
        return word.text in self.negations or word.text in self.particles

    def _end(self, words: Sequence[Word], verb: int) -> int:
        end = verb + 1
        for at in range(end, len(words)):
            word = words[at]
            is_last = at + 1 == len(words) or words[at + 1].pos == "PUNCT"
            is_vector = word.tag.endswith("VAUX")  # which UD makes a VERB: कर लिया
            if word.pos == "AUX" or is_vector or (word.text in self.negations and is_last):
                end = at + 1
            elif not self._may_intervene(word):
                break
        return end

    def _is_conjunct(self, word: Word, verb: Word) -> bool:
        stem = verb.lemma.removesuffix("ना")
        if verb.pos != "VERB" or word.pos not in ("NOUN", "ADJ", "ADV", "X"):
            return False
        traits = self.pairs.traits_of(word.text)
        if stem in self.doing_verbs:
            return (
                CONJUNCT in traits or "rare" in traits or word.pos == "ADJ" or word.text.isascii()
            )
        if stem in self.becoming_verbs:
            return CONJUNCT in traits
        return word.text in self.conjuncts.get(stem, ())
