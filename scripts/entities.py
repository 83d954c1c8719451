"""HiNER and IL-NER, in our tokens and our five types."""

import gzip
import re
from collections.abc import Sequence
from pathlib import Path

from labels import Labelled
from spacy_hindi_hmm.model._entities import Entity
from spacy_hindi_hmm.text._segmenter import Segmenter
from spacy_hindi_hmm.training._entity_training import entities_of

TYPES = {
    **{"PERSON": "PERSON", "LOCATION": "LOC", "ORGANIZATION": "ORG", "TIMEX": "DATE"},
    **{"NUMEX": "CARDINAL", "NEP": "PERSON", "NEL": "LOC", "NEO": "ORG", "NETI": "DATE"},
    "NEN": "CARDINAL",
}
NAMES = ("PERSON", "LOC", "ORG")
BIO = ("O", *(f"{prefix}-{kind}" for kind in sorted(set(TYPES.values())) for prefix in "BI"))

_LETTER = re.compile(r"[\w\u0900-\u0963%₹]")
_POSTPOSITIONS = ("ने", "को", "का", "की", "के", "में", "से", "पर")
_segment = Segmenter()


def tags_of(entities: Sequence[Entity], size: int) -> list[str]:
    tags = ["O"] * size
    for start, end, kind in entities:
        tags[start:end] = [f"B-{kind}", *[f"I-{kind}"] * (end - start - 1)]
    return tags


def trimmed(words: Sequence[str], entities: Sequence[Entity]) -> list[Entity]:
    """An entity ends in no postposition, and in no mark but a bracket that it opened."""
    kept = []
    for start, end, kind in entities:
        while start < end and not _LETTER.search(words[start]):
            start += 1
        while start < end and (
            not _LETTER.search(words[end - 1]) or words[end - 1] in _POSTPOSITIONS
        ):
            if words[end - 1] == ")" and "(" in words[start:end]:
                break
            end -= 1
        kept += [(start, end, kind)] * (start < end)
    return kept


def read_entities(folder: Path, name: str) -> list[Labelled]:
    content = gzip.decompress((folder / f"{name}.tsv.gz").read_bytes()).decode()
    sentences = []
    for block in content.strip().split("\n\n"):
        rows = [cells for line in block.split("\n") if len(cells := line.split("\t")) == 2]
        words, firsts = [], [0]
        for word, _ in rows:
            words += filter(str.strip, map(bytes.decode, _segment(word.encode())[0]))
            firsts.append(len(words))
        found = entities_of([tag for _, tag in rows])
        ours = [(firsts[start], firsts[end], TYPES[it]) for start, end, it in found if it in TYPES]
        if words:
            sentences.append(Labelled(words, tags_of(trimmed(words, ours), len(words))))
    return sentences


def scored_sets(folder: Path) -> dict[str, list[Labelled]]:
    """Each without the sentences that a training file has too."""
    train = [each for it in ("hiner", "ilner") for each in read_entities(folder, f"{it}-train")]
    seen = {tuple(each.words) for each in train}
    return {
        name: [each for each in read_entities(folder, name) if tuple(each.words) not in seen]
        for name in ("ilner-dev", "hiner-dev", "ilner-test")
    }


def f1(found: Sequence[Sequence[Entity]], gold: Sequence[Labelled], kinds: Sequence[str]) -> float:
    ours, theirs = (
        {(number, *it) for number, each in enumerate(side) for it in each if it[2] in kinds}
        for side in (found, [entities_of(each.tags) for each in gold])
    )
    return 200 * len(ours & theirs) / (len(ours) + len(theirs))
