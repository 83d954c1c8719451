"""Trains a morphology on tagged sentences with lemmas, features or both."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, chain
from typing import Any

import numpy as np

from .._errors import CorpusError
from ..hindi._morphology import MORPHOLOGY_RULES
from ..hindi._tagsets import usual_pos
from ..morphology._analyser import Entry, Size, WordClass, entry, training_features
from ..morphology._morphology import (
    CLASSES,
    FEATURES,
    MAX_COLUMNS,
    MAX_NUMBER,
    REFINEMENTS,
    Morphology,
    WordEntries,
    is_bare,
)
from ..text._folding import Folder
from ._lemma_edits import learn_lexicon
from ._morphology_kernel import fit

# A word seen this often with a tag gets only the bundles that it was seen with.
_FREQUENT = 40
# The features that are kept, and the size of their hash table. Both fit in a processor's cache.
_MAX_ROWS = 8_000
_SLOTS_PER_ROW = 4
_EPOCHS = 5
# A small corpus is gone through until this many words have been visited, or this many times.
_FEWEST_STEPS, _MOST_EPOCHS = 100_000, 30
_RATE = 0.2


@dataclass(frozen=True, slots=True)
class Analysed:
    """A word to learn from. "" is an unknown tag, POS or lemma, and None unknown features."""

    word: str
    tag: str
    pos: str
    lemma: str
    features: str | None


def train_morphology(
    sentences: Iterable[Sequence[Analysed]],
    lexicon: WordEntries | None = None,
    *,
    card: Mapping[str, Any] | None = None,
    respell: bool = True,
    rules: Mapping[str, Any] = MORPHOLOGY_RULES,
) -> Morphology:
    """Return a morphology that falls back on `lexicon` for the words that `sentences` lack.

    With `respell`, a known word's lemma is spelt as in the corpus, and not as in the word.
    """
    fold = cache(Folder(**rules["spelling"]).fold)
    corpus = [kept for sentence in sentences if (kept := _tagged(sentence))]
    words = list(chain(*corpus))
    if not words:
        raise CorpusError("Lemmas and features are learnt from tagged words, and there are none.")
    tags = _usual_pos(words)
    numbers = {tag: number for number, tag in enumerate(tags)}
    bundles = {("", ""): 0}
    refined = frozenset(chain(*rules.get("refinements", REFINEMENTS)))
    gold = [
        -1
        if each.features is None
        else bundles.setdefault(
            _bundle(each.pos, tags[each.tag], each.features, refined), len(bundles)
        )
        for each in words
    ]
    if max(len(bundles), len(tags)) > MAX_NUMBER:
        raise CorpusError(f"The corpus has more than {MAX_NUMBER:,} tags or bundles of features.")
    keys = [(numbers[each.tag], fold(each.word)) for each in words]
    choices, frequent = _choices(keys, gold, len(tags))
    columns = _columns(bundles)
    readings, stems = _readings(words, tags, fold)
    entries = [entry(Entry.CHOICES, *key, choice) for key, choice in frequent.items()]
    entries += [entry(Entry.SUBJECT, 0, fold(word), 0) for word in rules["subjects"]]
    learnt = learn_lexicon(readings, fold, respell=respell, other_entries=entries)
    width = max(chain(*columns), default=0) // Size.BLOCK * Size.BLOCK + Size.BLOCK
    untrained = Morphology(
        rules,
        tags,
        [pos for pos, _ in bundles],
        [features for _, features in bundles],
        replace(learnt, card=dict(card or {})),
        lexicon or WordEntries(),
        *flattened(choices),
        *flattened(columns),
        slots=np.zeros(1, np.uint32),
        weights=np.zeros((1, width), np.int8),
        stems=stems,
    )
    features = training_features(
        untrained.tables,
        [([w.word for w in each], [2 * numbers[w.tag] for w in each]) for each in corpus],
    )
    choice_of = np.array([frequent.get(key, key[0]) for key in keys], np.int32)
    answers = np.array(gold, np.int32)
    is_open = (answers >= 0) & (np.diff(untrained.choice_starts)[choice_of] > 1)
    return _fitted(untrained, features[is_open], answers[is_open], choice_of[is_open])


def _tagged(sentence: Sequence[Analysed]) -> list[Analysed]:
    """Leave out what the analyser passes over: whitespace, and words with no tag and no POS."""
    return [
        each if each.tag else replace(each, tag=each.pos)
        for each in sentence
        if (each.tag or each.pos) and each.word.strip() and each.pos != "SPACE"
    ]


def _usual_pos(words: list[Analysed]) -> dict[str, str]:
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for (tag, pos), count in Counter((each.tag, each.pos) for each in words).items():
        seen[tag][usual_pos(pos) or usual_pos(tag)] += count
    ranked = sorted(seen, key=lambda tag: -seen[tag].total())
    usual = {tag: seen[tag].most_common(1)[0][0] for tag in ranked}
    return {tag: "X" if pos == "SPACE" else pos for tag, pos in usual.items()}


@cache
def _bundle(pos: str, usual: str, features: str, refined: frozenset[str]) -> tuple[str, str]:
    if not FEATURES.fullmatch(features):
        raise CorpusError(f'"{features}" is not in the form of UD features, Name=Value|Name=Value.')
    pos = pos if pos in refined else usual * (usual in ("VERB", "AUX"))
    return pos, "|".join(sorted(features.split("|"), key=str.lower))


def _choices(
    keys: list[tuple[int, str]], gold: list[int], n_tags: int
) -> tuple[list[tuple[int, ...]], dict[tuple[int, str], int]]:
    """Return the lists of bundles to choose from, and which of them each frequent word has."""
    of_tag: list[Counter[int]] = [Counter() for _ in range(n_tags)]
    of_word: dict[tuple[int, str], Counter[int]] = defaultdict(Counter)
    for (key, bundle), count in Counter(zip(keys, gold, strict=True)).items():
        if bundle >= 0:
            of_tag[key[0]][bundle] += count
            of_word[key][bundle] += count
    choices = [tuple(bundle for bundle, _ in seen.most_common()) or (0,) for seen in of_tag]
    shared: dict[tuple[int, ...], int] = {}
    frequent = {
        key: shared.setdefault(tuple(sorted(seen)), n_tags + len(shared))
        for key, seen in of_word.items()
        if seen.total() >= _FREQUENT
    }
    return [*choices, *shared], frequent


def _columns(bundles: Iterable[tuple[str, str]]) -> list[list[int]]:
    """Each value of a feature has a column of weights, so a rare bundle learns from others."""
    numbers: dict[str, int] = {}
    values = ([pos, *features.split("|")] for pos, features in bundles)
    columns = [[numbers.setdefault(v, len(numbers)) for v in each if v] for each in values]
    if len(numbers) > MAX_COLUMNS:
        raise CorpusError(f"The corpus has more than {MAX_COLUMNS:,} values of features.")
    return columns


def _readings(
    words: list[Analysed], tags: Mapping[str, str], fold: Callable[[str], str]
) -> tuple[dict[tuple[int, str, str], float], bool]:
    """Count lemmas, with verbs as infinitives; and say whether the corpus has stems instead."""
    infinitive, defective = MORPHOLOGY_RULES["infinitive"], MORPHOLOGY_RULES["defective_verbs"]
    counts = Counter((tags[w.tag], w.word, w.lemma, w.features) for w in words if w.lemma)
    verbs = {lemma for pos, _, lemma, _ in counts if pos in ("VERB", "AUX")} - set(defective)
    stems = 2 * sum(lemma.endswith(infinitive) for lemma in verbs) < len(verbs)
    readings: dict[tuple[int, str, str], float] = defaultdict(float)
    for (pos, word, lemma, features), count in counts.items():
        if pos not in CLASSES or max(len(word), len(lemma)) > Size.LONGEST_WORD:
            continue
        is_verb = CLASSES[pos] == WordClass.VERB
        # The analyser finds the lemma of a bare word unaided, so any other reading comes first.
        is_unaided = (is_verb or pos == "ADP") and fold(lemma) in (
            fold(word),
            fold(word + infinitive),
        )
        weight = 1e-3 if is_unaided and features is not None and is_bare(pos, features) else 1
        if is_verb and stems and lemma not in defective:
            lemma += infinitive
        readings[CLASSES[pos], word, lemma] += count * weight
    return readings, stems


def flattened(lists: Sequence[Sequence[int]]) -> tuple[np.ndarray, np.ndarray]:
    starts = [0, *accumulate(map(len, lists))]
    return np.array(starts, np.int32), np.array(list(chain(*lists)), np.int32)


def _fitted(
    untrained: Morphology, features: np.ndarray, gold: np.ndarray, choice_of: np.ndarray
) -> Morphology:
    """Fit all features, keep the weightiest that have a slot to themselves, and fit again."""
    if not len(gold):
        return untrained
    hashes, which, counts = np.unique(features.ravel(), return_inverse=True, return_counts=True)
    random = np.random.RandomState(0)
    epochs = min(max(_EPOCHS, _FEWEST_STEPS // len(gold)), _MOST_EPOCHS)
    order = np.concatenate([random.permutation(len(gold)) for _ in range(epochs)]).astype(np.int32)

    def weights_of(kept: np.ndarray) -> np.ndarray:
        rows = np.zeros(len(hashes), np.int32)
        rows[kept] = np.arange(1, len(kept) + 1)
        weights = np.zeros((len(kept) + 1, untrained.weights.shape[1]), np.float32)
        table = rows[which].reshape(features.shape)
        fit(table, gold, choice_of, order, untrained, weights, _RATE, Size.N_WORD_FEATURES)
        return weights

    kept = np.argsort(-counts, kind="stable")[: 16 * _MAX_ROWS]
    importance = np.linalg.norm(weights_of(kept)[1:], axis=1) * counts[kept] ** 0.25
    kept = kept[np.argsort(-importance, kind="stable")]
    n_slots = 1 << (_SLOTS_PER_ROW * min(len(kept), _MAX_ROWS)).bit_length()
    places = (hashes % np.uint64(n_slots)).astype(np.int64)
    kept = kept[np.sort(np.unique(places[kept], return_index=True)[1])[:_MAX_ROWS]]
    # The commonest first, so that the rows in use lie together.
    kept = kept[np.argsort(-counts[kept], kind="stable")]
    weights = weights_of(kept)
    slots = np.zeros(n_slots, np.uint32)
    slots[places[kept]] = (hashes[kept] >> np.uint64(48) << np.uint64(16)).astype(np.uint32)
    slots[places[kept]] |= np.arange(1, len(kept) + 1, dtype=np.uint32)
    rounded = np.rint(weights * int(Size.NAT)).clip(-127, 127).astype(np.int8)
    return replace(untrained, slots=slots, weights=rounded)
