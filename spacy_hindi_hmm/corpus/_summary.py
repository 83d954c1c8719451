"""Counts what a corpus holds, and finds the tags that look like slips of the hand."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from ._sentence import Sentence
from ._tag_shapes import STANDARD_TAGSETS

# A tagset is the corpus's own if it covers this share of the tagged tokens.
_TAGSET_COVERAGE = 0.8
# Outside a standard tagset, a typo is this many times rarer than the tag that was meant.
_TYPO_RARITY = 10
_PLACES_KEPT = 3
# Only the commonest tags are tried as what was meant, which keeps a huge tagset quick.
_CANDIDATE_TAGS = 200


@dataclass(frozen=True)
class Typo:
    """A suspect tag, what was likely meant if anything is near, and its first places."""

    tag: str
    count: int
    suggestion: str | None
    places: list[str]


class CorpusSummary:
    """Running totals; memory grows with the vocabulary, not with the corpus."""

    def __init__(self) -> None:
        self.sentences = 0
        self.tokens = 0
        self.longest_sentence = 0
        self.words: set[str] = set()
        self.words_by_tag: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._places: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, sentence: Sentence) -> None:
        self.sentences += 1
        self.tokens += len(sentence.words)
        self.longest_sentence = max(self.longest_sentence, len(sentence.words))
        self.words.update(sentence.words)
        for index, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True)):
            if tag is not None:
                self.words_by_tag[tag][word] += 1
                places = self._places[tag]
                if len(places) < _PLACES_KEPT and sentence.place(index) not in places:
                    places.append(sentence.place(index))

    def tag_counts(self) -> dict[str, int]:
        """Commonest first."""
        counts = {tag: words.total() for tag, words in self.words_by_tag.items()}
        return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))

    def tagset(self) -> str | None:
        """The name of the standard tagset that the corpus follows, if it follows one."""
        counts = self.tag_counts()
        covered = {
            name: sum(counts.get(tag, 0) for tag in tags) for name, tags in STANDARD_TAGSETS.items()
        }
        name = max(covered, key=covered.__getitem__)
        return name if covered[name] > _TAGSET_COVERAGE * sum(counts.values()) else None

    def typos(self) -> list[Typo]:
        counts = self.tag_counts()
        standard = STANDARD_TAGSETS.get(self.tagset() or "", frozenset())
        candidates = list(dict.fromkeys([*list(counts)[:_CANDIDATE_TAGS], *sorted(standard)]))
        typos = []
        for tag, count in counts.items():
            if tag in standard or not any(map(str.isalpha, tag)):
                continue
            # A tag that is used often is a local addition to the standard, not a slip.
            is_rare = count <= max(3, self.tokens // 5000)
            near = []
            for other in candidates:
                if not _is_near(tag, other):
                    continue
                uses, shared = counts.get(other, 0), self._shared_tokens(tag, other)
                same_letters = _bare(other) == _bare(tag)
                if (
                    (uses >= _TYPO_RARITY * count and (is_rare or shared > count / 2))
                    or (other in standard and (is_rare or same_letters))
                    or (same_letters and uses > count)
                ):
                    near.append((same_letters, shared, uses, other))
            if near or (standard and is_rare):
                typos.append(Typo(tag, count, max(near)[-1] if near else None, self._places[tag]))
        return typos

    def _shared_tokens(self, tag: str, other: str) -> int:
        """How many tokens of `tag` are words that have the tag `other` elsewhere."""
        others = self.words_by_tag.get(other, ())
        return sum(count for word, count in self.words_by_tag[tag].items() if word in others)


def _bare(tag: str) -> str:
    return re.sub(r"[-_.\s]", "", tag).upper()


def _is_near(tag: str, other: str) -> bool:
    """Whether they differ in case or joiners, by one edit or swap, or by a BIS first level."""
    if tag == other:
        return False
    if other.endswith("_" + tag.upper()):
        return True
    first, second = sorted((_bare(tag), _bare(other)), key=len)
    same = next((i for i, char in enumerate(first) if char != second[i]), len(first))
    first, second = first[same:], second[same:]
    swapped = second[1:2] + second[:1] + second[2:]
    return first in (second[1:], swapped) or (len(first) == len(second) and first[1:] == second[1:])
