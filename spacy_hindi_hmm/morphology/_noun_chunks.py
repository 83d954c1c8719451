"""Finds the base noun phrases of a sentence."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from ._noun_pairs import NOUNS, NounPairs, Word

_MODIFIERS = ("ADJ", "DET", "NUM")


@dataclass(frozen=True)
class Chunker:
    """`hindi/_phrases.py` explains each list of words."""

    pairs: NounPairs
    possessives: Container[str]
    adverbial_pronouns: Container[str]
    intensifiers: Container[str]
    clitics: Container[str]
    nominalisers: Container[str]

    def chunks(self, words: Sequence[Word]) -> Iterator[tuple[int, int]]:
        """Yield the start and end of each chunk, in order."""
        spans, end = [], len(words)
        while end:
            start, word = end - 1, words[end - 1]
            if self._is_nominaliser(words, start):
                start = self._start(words, start - 1)
            elif word.pos in NOUNS:
                start = self._start(words, start)
            elif word.pos != "PRON" or word.text in self.adverbial_pronouns:
                end = start
                continue
            while word.head is not None and _roots(words, start, end) > 1:
                start += 1
            spans.append((start, end))
            end = start
        return reversed(spans)

    def _is_nominaliser(self, words: Sequence[Word], at: int) -> bool:
        if not at or words[at].text not in self.nominalisers:
            return False
        following = words[at + 1].pos if at + 1 < len(words) else ""
        is_oblique_plural = words[at].text.endswith("ों")
        return words[at - 1].pos in NOUNS + _MODIFIERS and (
            is_oblique_plural or following not in NOUNS + _MODIFIERS
        )

    def _start(self, words: Sequence[Word], head: int) -> int:
        start = head
        while start:
            word, following = words[start - 1], words[start]
            earlier = words[start - 2].pos if start > 1 else ""
            if word.text in self.clitics and earlier in _MODIFIERS and _is_clitic(word):
                joins, start = True, start - 1
            elif word.pos in NOUNS:
                joins = following.pos in NOUNS and self._is_compound(words, start - 1, head)
            elif word.pos in _MODIFIERS:
                joins = not (following.pos == "DET" and word.pos == "ADJ")
            elif word.text == "-" and word.is_joined:  # माता-पिता, छोटे-छोटे
                joins = earlier in NOUNS + _MODIFIERS
                start -= joins
            elif word.pos == "PRON":
                return start - (word.text in self.possessives)
            else:
                joins = following.pos in _MODIFIERS and word.text in self.intensifiers
            if not joins:
                break
            start -= 1
        return start

    def _is_compound(self, words: Sequence[Word], first: int, last: int) -> bool:
        head = words[first].head
        if head is None:
            return self.pairs.is_one_phrase(words, first)
        return first < head <= last or words[first + 1].head == first


def _is_clitic(word: Word) -> bool:
    """से is a postposition too: दो से ज़्यादा लोग."""
    return word.text != "से" or word.pos != "ADP"


def _roots(words: Sequence[Word], start: int, end: int) -> int:
    heads = ((at, words[at].head or 0) for at in range(start, end))
    return sum(head == at or not start <= head < end for at, head in heads)
