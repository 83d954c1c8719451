"""Finds base noun phrases from parts of speech and agreement, with no parse."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass

_NOUNS = ("NOUN", "PROPN")
_MODIFIERS = ("ADJ", "DET", "NUM")


@dataclass(frozen=True, slots=True)
class Word:
    """`features` maps a UD feature to its value; `is_joined` is true if no space follows."""

    text: str
    pos: str
    lemma: str
    features: Mapping[str, str]
    is_joined: bool = False


@dataclass(frozen=True)
class Chunker:
    """The words that its rules name. `hindi/_noun_phrases.py` explains each list."""

    possessives: Container[str]
    adverbial_pronouns: Container[str]
    intensifiers: Container[str]
    light_verbs: Container[str]
    titles: Container[str]
    name_parts: Container[str]
    time_nouns: Container[str]

    def chunks(self, words: Sequence[Word]) -> Iterator[tuple[int, int]]:
        """Yield the start and end of each chunk of a sentence, in order."""
        spans, end = [], len(words)
        while end:
            start, word = end - 1, words[end - 1]
            if word.pos in _NOUNS:
                start = self._start(words, end - 1)
                spans.append((start, end))
            elif word.pos == "PRON" and word.text not in self.adverbial_pronouns:
                spans.append((start, end))
            end = start
        return reversed(spans)

    def _start(self, words: Sequence[Word], head: int) -> int:
        start = head
        while start:
            word, following = words[start - 1], words[start]
            if word.pos in _NOUNS:
                joins = following.pos in _NOUNS and self._is_compound(words, start - 1)
            elif word.pos in _MODIFIERS:
                joins = not (following.pos == "DET" and word.pos == "ADJ")
            elif word.text == "-" and start > 1 and word.is_joined:  # माता-पिता, छोटे-छोटे
                if joins := words[start - 2].pos in _NOUNS + _MODIFIERS:
                    start -= 1
            elif word.pos == "PRON":
                return start - (word.text in self.possessives)
            else:
                joins = following.pos in _MODIFIERS and word.text in self.intensifiers
            if not joins:
                break
            start -= 1
        return start

    def _is_compound(self, words: Sequence[Word], first: int) -> bool:
        """Whether two nouns in a row are one phrase (रेल मार्ग) or two (सरकार फैसला करेगी)."""
        word, following = words[first], words[first + 1]
        if word.pos == following.pos == "PROPN" or following.text in self.name_parts:
            return True
        if following.pos == "PROPN":
            return word.text in self.titles
        if word.features.get("Number") == "Plur" or word.text in self.time_nouns:
            return False
        if following.text in self.time_nouns:
            return False
        later = (each for each in words[first + 2 : first + 5] if each.pos != "PART")
        verb = next(later, None)
        return not (verb and verb.pos == "VERB" and verb.lemma in self.light_verbs)
