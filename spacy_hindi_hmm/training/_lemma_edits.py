"""Learns how words become their lemmas: an edit for each known word, and rules by suffix."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from os.path import commonprefix

import numpy as np

from ..morphology._analyser import Entry, Size, WordClass, entry
from ..morphology._morphology import RULES_PER_SUFFIX, WordEntries

Edit = tuple[int, str]
# How often each (class, word, lemma) was seen.
Readings = Mapping[tuple[int, str, str], float]

_OPEN_CLASSES = (WordClass.NOUN, WordClass.ADJECTIVE, WordClass.VERB)
# A suffix gets a rule if this many different words have it, and the rule lists the edits that
# at least this share of them take.
_FEWEST_WORDS = 4
_SMALLEST_SHARE = 0.02


def learn_lexicon(
    readings: Readings,
    fold: Callable[[str], str],
    *,
    respell: bool,
    other_entries: Iterable[int] = (),
    suffix_rules: Mapping[tuple[int, str], Sequence[Edit]] | None = None,
) -> WordEntries:
    """With `respell`, a lemma is spelt as in `readings`; without, as in the word that has it.

    Without `suffix_rules`, they are learnt.
    """
    votes: dict[tuple[int, str], Counter[Edit]] = defaultdict(Counter)
    regular: dict[tuple[int, str], Counter[Edit]] = defaultdict(Counter)
    for (word_class, word, lemma), count in readings.items():
        word, lemma = (unicodedata.normalize("NFC", text) for text in (word, lemma))
        key = fold(word)
        stem = commonprefix([key, fold(lemma)])  # noqa: RUF071  (these are no paths)
        ending = lemma[len(_spelling_of(stem, lemma, fold)) :]
        edit = len(key) - len(stem), ending
        if fold(stem + ending) != fold(lemma):
            edit = len(key), lemma
        regular[word_class, key][edit] += count  # type: ignore[assignment]
        if not respell or _spelling_of(stem, word, fold) + ending == lemma:
            votes[word_class, key][edit] += count  # type: ignore[assignment]
        if respell and edit != (len(key), lemma):  # a little less, so that the edit wins a tie
            votes[word_class, key][len(key), lemma] += count * 0.999  # type: ignore[assignment]
        elif respell and not votes[word_class, key]:
            votes[word_class, key][edit] += count  # type: ignore[assignment]
    edits: dict[Edit, int] = {}
    entries = list(other_entries)
    for (word_class, key), counts in votes.items():
        number = edits.setdefault(counts.most_common(1)[0][0], len(edits))
        entries.append(entry(Entry.LEMMA, word_class, key, number))
    rows: dict[tuple[int, ...], int] = {}
    for (word_class, suffix), rule in (suffix_rules or _suffix_rules(regular)).items():
        row = [edits.setdefault(edit, len(edits)) for edit in rule]
        number = rows.setdefault((*row, *[-1] * (RULES_PER_SUFFIX - len(row))), len(rows))
        entries.append(entry(Entry.SUFFIX, word_class, suffix, number))
    return WordEntries(
        np.sort(np.array(entries, np.uint64)),
        list(edits),
        np.array(list(rows), np.int32).reshape(-1, RULES_PER_SUFFIX),
    )


def _spelling_of(stem: str, word: str, fold: Callable[[str], str]) -> str:
    """Return the longest beginning of `word` that folds to `stem`, or else `stem`."""
    beginnings = (word[:end] for end in range(len(word), len(stem) - 1, -1))
    return next((each for each in beginnings if fold(each) == stem), stem)


def _suffix_rules(
    words: Mapping[tuple[int, str], Counter[Edit]],
) -> dict[tuple[int, str], tuple[Edit, ...]]:
    """Each word counts once, since new words are like rare ones."""
    seen: dict[tuple[int, str], Counter[Edit]] = defaultdict(Counter)
    for (word_class, key), counts in words.items():
        edit = counts.most_common(1)[0][0]
        if word_class in _OPEN_CLASSES:
            for length in range(min(len(key), Size.LONGEST_SUFFIX + 1)):
                seen[word_class, key[len(key) - length :]][edit] += 1
    rules: dict[tuple[int, str], tuple[Edit, ...]] = {}
    for word_class, suffix in sorted(seen, key=lambda each: len(each[1])):
        counts = seen[word_class, suffix]
        fitting = [
            edit
            for edit, count in counts.most_common()
            if edit[0] <= len(suffix) and count >= _SMALLEST_SHARE * counts.total()
        ]
        shorter = (rules.get((word_class, suffix[start:])) for start in range(1, len(suffix) + 1))
        inherited = next(filter(None, shorter), ())
        # What a shorter suffix allows stays possible, though less likely.
        rule = tuple(dict.fromkeys([*fitting, *inherited]))[:RULES_PER_SUFFIX]
        if fitting and counts.total() >= _FEWEST_WORDS and rule != inherited:
            rules[word_class, suffix] = rule
    return rules
