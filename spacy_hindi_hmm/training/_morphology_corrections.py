"""Adds a user's corrections to a morphology, and keeps the rest of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from .._errors import CorpusError
from ..morphology._analyser import Entry, Size, entry
from ..morphology._morphology import MAX_NUMBER, Morphology
from ..text._folding import Folder
from ._morphology_training import Analysed, flattened

_Place = tuple[int, str]  # a tag's number, and a folded word


def corrected(morphology: Morphology, words: Iterable[tuple[Analysed, Analysed]]) -> Morphology:
    """Take each word as it should be, with the word as `morphology` gives it.

    With its tag, a word keeps a corrected lemma. It keeps a corrected feature too: its context
    chooses only among the values that it has in `words`.
    """
    folder = Folder(**morphology.rules["spelling"])
    lemmas: dict[_Place, Counter[str]] = defaultdict(Counter)
    seen: dict[_Place, set[str]] = defaultdict(set)
    changed: dict[_Place, set[str]] = defaultdict(set)
    for right, ours in words:
        if (number := morphology.tag_number(right.tag, right.pos)) < 0:
            continue
        key = folder.fold(right.word)
        place = number // 2, key
        if right.lemma and right.lemma != ours.lemma:
            lemmas[place][right.lemma] += 1
        if right.features:
            # The analyser marks a repeat by itself, and reads a variant as its standard spelling.
            place = place[0], morphology.variants.norm(key) if morphology.variants else key
            own, others = (_values(it.features or "") for it in (right, ours))
            seen[place].add("|".join(sorted(own, key=str.lower)))
            changed[place].update(_name(value) for value in own ^ others)
    learnt = morphology.learnt
    edits = [*learnt.edits, *((0, counts.most_common(1)[0][0]) for counts in lemmas.values())]
    entries = [entry(Entry.CORRECTED, *it, n) for n, it in enumerate(lemmas, len(learnt.edits))]
    choices = _lists(morphology.choice_starts, morphology.choices)
    bundles = _Bundles(morphology)
    for place, names in changed.items():
        if names:
            entries.append(entry(Entry.CHOICES, *place, len(choices)))
            choices.append(bundles.like(sorted(seen[place]), names, choices[place[0]]))
    if not entries:
        return morphology
    added = np.array(entries, np.uint64)
    shift = np.uint64(Size.VALUE_BITS)
    kept = learnt.entries[~np.isin(learnt.entries >> shift, added >> shift)]
    learnt = replace(learnt, entries=np.sort(np.append(kept, added)), edits=edits)
    (choice_starts, all_choices), (column_starts, columns) = map(
        flattened, (choices, bundles.columns)
    )
    return replace(
        morphology,
        learnt=learnt,
        bundle_pos=bundles.pos,
        features=bundles.features,
        choice_starts=choice_starts,
        choices=all_choices,
        column_starts=column_starts,
        columns=columns,
    )


class _Bundles:
    def __init__(self, morphology: Morphology) -> None:
        self.pos, self.features = list(morphology.bundle_pos), list(morphology.features)
        self.columns = _lists(morphology.column_starts, morphology.columns)

    def like(self, wanted: list[str], names: set[str], usual: list[int]) -> list[int]:
        """Return the bundles that are like one of `wanted`, and the same in these features."""

        def outline(features: str) -> set[str]:
            return {it if _name(it) in names else _name(it) for it in _values(features)}

        found = [n for n in usual if outline(self.features[n]) in map(outline, wanted)]
        for features in sorted(set(wanted) - {self.features[n] for n in found}):
            # A new bundle is scored as the nearest one that has weights.
            near = min(usual, key=lambda n: len(_values(self.features[n]) ^ _values(features)))
            found.append(len(self.features))
            self.pos.append(self.pos[near])
            self.features.append(features)
            self.columns.append(self.columns[near])
        if len(self.features) > MAX_NUMBER:
            raise CorpusError(f"The corpus has more than {MAX_NUMBER:,} bundles of features.")
        return found


def _values(features: str) -> set[str]:
    return {it for it in features.split("|") if it and _name(it) != "Echo"}


def _name(value: str) -> str:
    return value.partition("=")[0]


def _lists(starts: np.ndarray, items: np.ndarray) -> list[list[int]]:
    return [items[begin:end].tolist() for begin, end in pairwise(starts.tolist())]
