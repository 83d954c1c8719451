"""Learns how people type each unit of a Hindi word, and lays words out as an automaton."""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

import numpy as np

from spacy_hindi_hmm._arrays import rounded
from spacy_hindi_hmm.lexicon._transducer import Limit

# A unit is its text, and the place that bears on how it is typed.
Unit = tuple[str, str]
Typings = dict[Unit, dict[str, float]]

_SYLLABLE = re.compile(r"([क-ह]़?)(्|[ा-ौॅॉ])?|.")
_ROUNDS = 5
_LEAST_SHARE = 0.0008
# In chat, how often a vowel is left out: the lists have careful spellings alone.
_DROPPED = {"": 0.2, "ि": 0.1, "ु": 0.1, "ा": 0.06, "े": 0.05, "ी": 0.02, "ै": 0.05, "ं": 0.15}
# Other spellings of chat, by the unit's text and whether it is final.
_CHAT = {
    ("े", True): "y ay ey",
    ("ी", True): "y e",
    ("ै", True): "e ay y ae",
    ("ू", True): "u",
    ("ो", True): "oh",
    ("ए", True): "y ay",
    ("व", False): "w v",
    ("ज", False): "z",
    ("ज़", False): "j",
    ("क", False): "q",
    ("श", False): "s",
}
_CHAT_SHARE = 0.02


@cache
def units_of(word: str) -> tuple[Unit, ...]:
    units: list[Unit] = []
    for found in _SYLLABLE.finditer(unicodedata.normalize("NFD", word)):
        if not found[1]:
            units.append((found[0].replace("ँ", "ं"), "" if units else "first"))
        elif found[2] == "्":
            is_doubled = word[found.end() : found.end() + 1] in (
                found[1],
                chr(ord(found[1][0]) + 1),
            )
            units.append((found[0], "doubled" * is_doubled))
        else:
            is_first = all(text.endswith("्") for text, _ in units)
            units += [(found[1], ""), (found[2] or "", "first" * (is_first and not found[2]))]
    last = len(units) - 1 - (len(units) > 1 and units[-1][0] == "ं")
    for place in range(last, len(units)):
        after_conjunct = not units[place][0] and place > 1 and units[place - 2][0].endswith("्")
        units[place] = units[place][0], "final" + " after a conjunct" * after_conjunct
    return tuple(units)


def _arcs(unit: Unit, spelling: str, start: int, typings: Typings) -> Iterator[tuple[int, float]]:
    table = typings.get(unit)
    for end in range(start, min(start + Limit.LONGEST_PIECE, len(spelling)) + 1):
        piece = spelling[start:end]
        share = _first_guess(unit, piece) if table is None else table.get(piece)
        if share:
            yield end, share


def _first_guess(unit: Unit, piece: str) -> float:
    is_vowel = not ("क" <= unit[0][:1] <= "ह" or unit[0] in ("ं", "ः", "ृ", "ऋ"))
    is_fitting = all((letter in "aeiouy") == is_vowel or letter == "y" for letter in piece)
    return (0.1 if len(piece) in (1, 2) or (is_vowel and not piece) else 0.002) / (
        1 if is_fitting else 50
    )


def _forward(units: Sequence[Unit], spelling: str, typings: Typings) -> list[dict[int, float]]:
    rows = [{0: 1.0}]
    for unit in units:
        row: dict[int, float] = defaultdict(float)
        for start, mass in rows[-1].items():
            for end, share in _arcs(unit, spelling, start, typings):
                row[end] += mass * share
        rows.append(row)
    return rows


def typing_probability(word: str, spelling: str, typings: Typings) -> float:
    return _forward(units_of(word), spelling, typings)[-1].get(len(spelling), 0.0)


def learn_typings(pairs: Sequence[tuple[str, str, float]]) -> Typings:
    """Expectation-maximisation over the monotone alignments of (word, spelling, weight)."""
    typings: Typings = {}
    for round_ in range(_ROUNDS):
        counts: dict[Unit, Counter[str]] = defaultdict(Counter)
        # The first rounds try every piece, and need few words to find the usual ones.
        for word, spelling, weight in pairs[:: 12 if round_ < _ROUNDS - 2 else 1]:
            units = units_of(word)
            rows = _forward(units, spelling, typings)
            if total := rows[-1].get(len(spelling)):
                later = {len(spelling): weight / total}
                for unit, row in zip(units[::-1], rows[-2::-1], strict=True):
                    earlier: dict[int, float] = defaultdict(float)
                    for start, mass in row.items():
                        for end, share in _arcs(unit, spelling, start, typings):
                            if end in later:
                                earlier[start] += share * later[end]
                                counts[unit][spelling[start:end]] += mass * share * later[end]
                    later = earlier
        least = _LEAST_SHARE if round_ == _ROUNDS - 1 else _LEAST_SHARE / 100
        typings = {unit: _shares(seen, least) for unit, seen in counts.items()}
    return {unit: _in_chat(unit, shares) for unit, shares in typings.items()}


def _shares(counts: Counter[str], least: float) -> dict[str, float]:
    total = counts.total()
    return {piece: count / total for piece, count in counts.items() if count > least * total}


def _in_chat(unit: Unit, shares: dict[str, float]) -> dict[str, float]:
    is_final = unit[1] == "final"
    added = dict.fromkeys(_CHAT.get((unit[0], is_final), "").split(), _CHAT_SHARE)
    # A final vowel is seldom left out, since it is the word's ending.
    added[""] = _DROPPED.get(unit[0], 0) * (0.1 if is_final and unit[0] != "ं" else 1)
    rest = 1 - sum(added.values())
    mixed = Counter({piece: rest * share for piece, share in shares.items()})
    return dict(mixed + Counter(added))


def automaton(counts: Mapping[str, float], typings: Typings) -> tuple[dict, dict[str, np.ndarray]]:
    """Return the lists and the tables of a `Transducer`.

    From state 0 runs a trie of the words, by their frequency. From `new_words_start` runs a
    trigram model of units, which spells any word.
    """
    units = sorted(typings)
    numbers = {unit: number for number, unit in enumerate(units)}
    paths = {
        tuple(numbers[unit] for unit in units_of(word)): count
        for word, count in sorted(counts.items(), key=lambda item: item[1])
        if numbers.keys() >= set(units_of(word))
    }
    # For each state, how often each unit follows; -1 is the end of the word.
    trie: dict[tuple, Counter[int]] = defaultdict(Counter)
    grams: dict[tuple, Counter[int]] = defaultdict(Counter)
    for path, count in paths.items():
        for place, unit in enumerate((*path, -1)):
            trie[path[:place]][unit] += count
            grams[("after", *path[max(place - 2, 0) : place])][unit] += 1
    states = {state: number for number, state in enumerate([*sorted(trie), *sorted(grams)])}
    arcs, starts, endings = [], [0], []
    for state in states:
        seen = trie.get(state) or grams[state]
        for unit, count in sorted(seen.items()):
            target = (*state, unit) if state in trie else ("after", *state[1:][-1:], unit)
            if unit >= 0:
                arcs.append((unit, states[target], math.log(count / seen.total())))
        starts.append(len(arcs))
        endings.append(math.log(seen[-1] / seen.total()) if seen[-1] else Limit.IMPOSSIBLE)
    pieces = sorted({piece for shares in typings.values() for piece in shares})
    table = [[_log(typings[unit].get(piece)) for unit in units] for piece in pieces]
    arc_units, targets, scores = zip(*arcs, strict=True)
    texts = [text for text, _ in units]
    return {"units": texts, "pieces": pieces, "new_words_start": states["after",]}, {
        "typings": _scores(table),
        "endings": _scores(endings),
        "arc_starts": np.array(starts, np.int32),
        "arc_units": np.array(arc_units, np.int32),
        "arc_targets": np.array(targets, np.int32),
        "arc_scores": _scores(scores),
    }


def _log(share: float | None) -> float:
    return math.log(share) if share else Limit.IMPOSSIBLE


def _scores(values: Iterable) -> np.ndarray:
    """In sixteenths of a nat, which compress well."""
    return (16 * rounded(np.array(values) / 16)).astype(np.float32)
