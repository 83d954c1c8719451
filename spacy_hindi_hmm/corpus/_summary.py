"""Counts what a corpus holds, and finds the tags that look like slips of the hand."""

import re
from collections import Counter, defaultdict
from dataclasses import asdict, dataclass
from functools import lru_cache
from itertools import islice
from typing import Any

from ._detection import detect_format
from ._plausibility import SAMPLE_WORDS, find_problem
from ._reading import ReadOptions, read_sentences
from ._repairs import Repairs
from ._sentence import Sentence
from ._source import OnBytes, Paths, list_files, open_source
from ._tag_column import select_tags
from ._tag_shapes import STANDARD_TAGSETS

# A tagset is the corpus's own if it covers this share of the tagged tokens.
_TAGSET_COVERAGE = 0.8
# Outside a standard tagset, a typo is this many times rarer than the tag that was meant.
_TYPO_RARITY = 10
_PLACES_KEPT = 3
_EXAMPLE_WORDS = 3
# Only the commonest tags are tried as what was meant, which keeps a huge tagset quick.
_CANDIDATE_TAGS = 200
# No model can have more tags, so a corpus that has them needs more than its typos found.
MAX_CHECKED_TAGS = 2000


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
        self.files: list[dict[str, Any]] = []
        # Why a file would be refused as a corpus.
        self.problems: dict[str, str] = {}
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
        for tag, count in islice(counts.items(), MAX_CHECKED_TAGS):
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

    def to_dict(self, repairs: Repairs) -> dict[str, Any]:
        tags = self.tag_counts()
        return {
            "files": self.files,
            "sentences": self.sentences,
            "tokens": self.tokens,
            "untagged": self.tokens - sum(tags.values()),
            "distinct_words": len(self.words),
            "longest_sentence": self.longest_sentence,
            "tagset": self.tagset(),
            "tags": tags,
            "examples": {
                tag: [word for word, _ in self.words_by_tag[tag].most_common(_EXAMPLE_WORDS)]
                for tag in tags
            },
            "typos": [asdict(typo) for typo in self.typos()],
            "repairs": [
                {**asdict(repair), "fault": repair.fault.name.lower()} for repair in repairs.groups
            ],
        }

    def _shared_tokens(self, tag: str, other: str) -> int:
        """How many tokens of `tag` are words that have the tag `other` elsewhere."""
        others = self.words_by_tag.get(other, ())
        return sum(count for word, count in self.words_by_tag[tag].items() if word in others)


def summarise(
    paths: Paths, reading: ReadOptions, repairs: Repairs, on_bytes: OnBytes
) -> CorpusSummary:
    """Count files, even those that are plain text or cannot be a tagged corpus."""
    summary = CorpusSummary()
    for path in list_files(paths):
        sentences, tokens = summary.sentences, summary.tokens
        sample = []
        with open_source(
            path,
            encoding=reading.encoding,
            strict=reading.strict,
            repairs=repairs,
            on_bytes=on_bytes,
            choices=reading.choices,
        ) as source:
            format = reading.format or detect_format(source)
            for sentence in select_tags(read_sentences(source, format), reading.column):
                if summary.tokens - tokens < SAMPLE_WORDS:
                    sample.append(sentence)
                summary.add(sentence)
        if problem := find_problem(source, sample):
            summary.problems[source.name] = problem
        file = {
            "path": source.name,
            "format": format.value,
            "encoding": source.encoding,
            "sentences": summary.sentences - sentences,
            "tokens": summary.tokens - tokens,
        }
        columns = repairs.columns.get(source.name)
        summary.files.append(file | {"columns": columns} if columns else file)
    return summary


@lru_cache(2 * _CANDIDATE_TAGS)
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
