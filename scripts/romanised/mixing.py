"""Makes tagged text that mixes Hindi and English as people do, for the mixed model to count."""

import gzip
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.hindi._word_list import words as listed
from spacy_hindi_hmm.model._romanised import ENGLISH

from .english import NEWER_WORDS

Pair = tuple[str, str]
Row = tuple[str, str, str]

_CLITICS = ("n't", "'s", "'m", "'re", "'ll", "'ve", "'d")
_GENITIVES = ("की", "का", "मेरी", "मेरा", "ारी", "ारा", "अपनी", "अपना")
_LIGHT_VERBS = ("कर", "किय", "किए", "कीज", "हो", "हु")
# For a Hindi tag: the English class that takes its place, and how often in a mixed sentence.
_SWAPS = {"NN": ("NOUN", 0.3), "JJ": ("ADJ", 0.3), "NNP": ("PROPN", 0.35), "RB": ("ADV", 0.3)}
_SWAPS |= {"QC": ("NUM", 0.08), "QO": ("ADJ", 0.2), "INJ": ("INTJ", 0.3)}
_WORD_SWAPS = {
    **dict.fromkeys(("लेकिन", "मगर", "परंतु"), ("but", "CCONJ")),
    **{"और": ("and", "CCONJ"), "क्योंकि": ("because", "SCONJ"), "इसलिए": ("so", "ADV")},
    **{"कृपया": ("please", "INTJ"), "फिर": ("then", "ADV"), "सिर्फ": ("only", "ADV")},
}
# What people put before or after a Hindi sentence.
_ASIDES = [
    *((word, "INTJ") for word in listed("please please please ok okay sorry lol hi wow oh yes")),
    *((word, "NOUN") for word in listed("sir sir bro guys madam thanks dear")),
    *(("but", "CCONJ"), ("and", "CCONJ"), ("actually", "ADV"), ("seriously", "ADV")),
]


def read_english(path: Path) -> list[list[Row]]:
    """Return (word in lower case, lemma, POS). A clitic stays on its word, as we tokenize."""
    sentences = []
    for block in gzip.decompress(path.read_bytes()).decode().strip().split("\n\n"):
        rows: list[Row] = []
        for word, lemma, pos in (line.lower().split("\t") for line in block.split("\n")):
            word = word.replace("’", "'")
            if rows and word in _CLITICS:
                rows[-1] = rows[-1][0] + word, *rows[-1][1:]
            else:
                rows.append((word, lemma, pos.upper()))
        sentences.append(rows)
    return sentences


class Mixer:
    """`loans` gives the English spelling of a Hindi word that is an English one."""

    def __init__(self, english: Sequence[Sequence[Row]], loans: Mapping[str, str]) -> None:
        self._chance, self._loans = random.Random(0), loans
        self._english = [[(word, ENGLISH + pos) for word, _, pos in each] for each in english]
        self._short = [each for each in self._english if len(each) <= 12]
        self._words: dict[str, list[str]] = defaultdict(list)
        rows = Counter(row for sentence in english for row in sentence)
        totals = Counter(word for sentence in english for word, _, _ in sentence)
        for (word, lemma, pos), count in rows.items():
            is_usual = count > 0.2 * totals[word] and (pos != "VERB" or word == lemma)
            if word.isalpha() and len(word) > 2 and is_usual:
                # The commonest English words are seldom the ones that Hindi borrows.
                self._words[pos] += [word] * round(count**0.7)
        for pos, words in NEWER_WORDS.items():
            self._words[pos] += words.split() * 4
        self._verbs = frozenset(self._words["VERB"])

    def english(self) -> Iterator[Tagged]:
        for sentence in self._english:
            yield self._as_typed(sentence)

    def hindi(self, words: Sequence[str], tags: Sequence[str], mixes: float) -> Tagged:
        """The sentence has English words in it with the probability `mixes`."""
        chance = self._chance
        is_mixed = chance.random() < mixes
        pairs: list[Pair] = []
        for place, (word, tag) in enumerate(zip(words, tags, strict=True)):
            following = zip(words[place + 1 : place + 3], tags[place + 1 : place + 3], strict=True)
            verb = next((it for it, its in following if its not in ("NEG", "RP")), "")
            after_english = bool(pairs) and pairs[-1][1][3:] in ("NOUN", "ADJ", "PROPN")
            # A noun with a modifier stays a noun: meri help karo.
            is_modified = place > 0 and (
                tags[place - 1] in ("JJ", "DEM", "QC") or words[place - 1].endswith(_GENITIVES)
            )
            pairs += self._swapped(word, tag, "" if is_modified else verb, is_mixed, after_english)
        if is_mixed and chance.random() < 0.15:
            word, pos = chance.choice(_ASIDES)
            at_end = pos in ("INTJ", "NOUN") and chance.random() < 0.4
            pairs.insert(len(pairs) - (tags[-1] == "SYM") if at_end else 0, (word, ENGLISH + pos))
        if is_mixed and chance.random() < 0.15:
            clause = chance.choice(self._short)
            pairs = clause + pairs if chance.random() < 0.5 else pairs + clause
        return self._as_typed(pairs)

    def _swapped(
        self, word: str, tag: str, following: str, is_mixed: bool, after_english: bool
    ) -> list[Pair]:
        chance = self._chance
        pos, rate = _SWAPS.get(tag, ("", 0))
        is_conjunct = tag in ("NN", "JJ") and following.startswith(_LIGHT_VERBS)
        if word in self._loans and pos and chance.random() < 0.9:
            pos = "VERB" if is_conjunct and self._loans[word] in self._verbs else pos
            return [(part, ENGLISH + pos) for part in self._loans[word].split()]
        if word.isascii() and word[0].isalpha():
            return [(word.lower(), ENGLISH + ("PROPN" if tag in ("NNP", "UNK") else pos or "X"))]
        if not is_mixed or not word[0].isalpha():
            return [(word, tag)]
        if word in _WORD_SWAPS and chance.random() < 0.15:
            return [(_WORD_SWAPS[word][0], ENGLISH + _WORD_SWAPS[word][1])]
        if chance.random() >= rate * (2.5 if after_english else 1.5 if is_conjunct else 1):
            return [(word, tag)]
        classes = ["VERB" if is_conjunct and chance.random() < 0.85 else pos]
        if classes == ["NOUN"] and chance.random() < 0.2:
            classes.insert(0, chance.choice(("NOUN", "ADJ")))
        return [(chance.choice(self._words[each]), ENGLISH + each) for each in classes]

    def _as_typed(self, pairs: Sequence[Pair]) -> Tagged:
        """Half of all chat has no marks, and no apostrophes."""
        if self._chance.random() < 0.5:
            kept = [(word.replace("'", ""), tag) for word, tag in pairs if word[0].isalnum()]
            pairs = kept or pairs
        typed = [
            ("." if word == "।" and self._chance.random() < 0.7 else word) for word, _ in pairs
        ]
        return Tagged(typed, [tag for _, tag in pairs])
