"""Reads a batch's words in Latin letters as Hindi or English words, in their context."""

from collections.abc import Callable, Sequence

import numpy as np

from .._arrays import Ints, starts_of, zeros
from .._upos import UPOS
from ..decoding._batch import Batch
from ..decoding._lattice import Lattice
from ..decoding._readings import Reading, Readings, ReadingTable
from ..decoding._type_table import Flag, WordTypes
from ..lexicon._lexicon import Lexicon
from ._romanised import Option, Romanised

# Spellings kept before they are forgotten, and the most candidates that each has.
_CAPACITY, _WIDTH = 40_000, 10
# A candidate this many nats behind its spelling's best is dropped.
_BEAM = 8.0
_LEAST_SHARE = 0.001
# A word has a type for each setting. A capital says less at the start of a sentence, and among
# Devanagari a word in Latin letters is seldom Hindi.
_FIRST, _AMONG_DEVANAGARI, _N_SETTINGS = 1, 2, 4
# Among Devanagari, the words on each side that bear on a reading.
_REACH = 2
_LATIN = Flag.FOREIGN | Flag.MAY_CLOSE


class Rereader:
    """For one worker. It keeps a type of the mixed model for each of the worker's own types.

    `is_own` says of a folded spelling that the user has taught it, or has a rule for it: the
    tagger then sees the token itself.
    """

    def __init__(
        self, romanised: Romanised, lexicon: Lexicon, is_own: Callable[[str], bool]
    ) -> None:
        self._romanised, self._lexicon, self._is_own = romanised, lexicon, is_own
        self._mixed = romanised.mixed
        self._cache = self._mixed.new_worker().cache
        self._tags = {label: number for number, label in enumerate(lexicon.labels)}
        self._made_for: object = None
        self._start(_CAPACITY)

    def _start(self, capacity: int) -> None:
        lexicon, size = self._mixed.lexicon, capacity * _WIDTH + 1
        n_tags = len(lexicon.labels)
        self._types = WordTypes(n_tags, lexicon.log_state_counts, capacity + 1, size, capacity + 1)
        self._capacity, self._n_types, self._n_candidates = capacity, 1, 1
        self._table = ReadingTable(size)
        # By candidate: its place in `_options`, and its reading's number plus 1 once it has one.
        self._origins, self._numbers = zeros((2, size), np.int32)
        self._options: list[tuple[str, str, bool, bool]] = []
        self._by_spelling: dict[tuple[str, int], int] = {}
        self._made_for = None

    def read(self, batch: Batch, generation: int, weigh: bool) -> Readings:
        """`generation` is that of the cache that made `batch`. `weigh` asks for `shares`."""
        flags = batch.types.record_array["flags"][batch.type_ids]
        tokens, offsets, settings = _stretches(batch, flags)
        keys = _N_SETTINGS * batch.type_ids[tokens].astype(np.int64) + settings
        type_ids = self._types_of(batch.types, keys, generation)
        lattice = Lattice(self._types, type_ids, offsets, np.ones(len(offsets) - 1, np.uint8))
        path, layout = self._mixed.decoder.viterbi(lattice), lattice.layout
        places = np.flatnonzero(layout["token"] >= 0)
        places = places[flags[tokens[layout["token"][places]]] & _LATIN != 0]
        positions = layout[places]
        firsts = self._types.record_array["first"][positions["type"]]
        numbers = np.full(len(flags), -1, np.int32)
        owners = tokens[positions["token"]]
        numbers[owners] = self._numbers_of(firsts + path[places] - positions["first"])
        if not weigh:
            return Readings(self._table, numbers)
        temperature = self._mixed.method.search.temperature
        marginals, _ = self._mixed.decoder.forward_backward(lattice, temperature)
        shares = np.empty(len(flags), object)
        for token, first, position in zip(owners, firsts, positions, strict=True):
            its = marginals[position["first"] : position["first"] + position["width"]]
            likely = np.flatnonzero(its >= _LEAST_SHARE)
            readings = map(self._table.readings.__getitem__, self._numbers_of(first + likely))
            shares[token] = list(zip(readings, its[likely].tolist(), strict=True))
        return Readings(self._table, numbers, shares)

    def _types_of(self, own: WordTypes, keys: Ints, generation: int) -> Ints:
        if self._made_for != (own, generation):
            if self._made_for is None or self._made_for[0] is not own:  # type: ignore[index]
                self._by_key = zeros(_N_SETTINGS * len(own.record_array), np.int32)
            self._by_key[_N_SETTINGS * (self._lexicon.known.size + 1) :] = 0
            self._made_for = own, generation
        new = np.unique(keys[self._by_key[keys] == 0])
        if not len(new):
            return self._by_key[keys]
        # The worker forgets its new words long before this does.
        pairs = (divmod(key, _N_SETTINGS) for key in new.tolist())
        spelt = [(self._lexicon.key_of(own, type_id), setting) for type_id, setting in pairs]
        unmet = {it: key for it, key in zip(spelt, new, strict=True) if it not in self._by_spelling}
        if self._n_types + len(unmet) > self._capacity + 1:
            self._start(max(_CAPACITY, len(np.unique(keys))))
            return self._types_of(own, keys, generation)
        if unmet:
            its_keys = np.array(list(unmet.values()))
            is_latin = own.record_array["flags"][its_keys // _N_SETTINGS] & _LATIN != 0
            made = self._add_types(
                [spelling for spelling, _ in unmet], is_latin, its_keys % _N_SETTINGS
            )
            self._by_spelling.update(zip(unmet, made.tolist(), strict=True))
        self._by_key[new] = list(map(self._by_spelling.__getitem__, spelt))
        return self._by_key[keys]

    def _add_types(self, spellings: Sequence[str], is_latin: np.ndarray, settings: Ints) -> Ints:
        """Each gets the candidates of all its options: P(spelling | word) P(word | state)."""
        romanised = self._romanised
        searches = (settings & _AMONG_DEVANAGARI == 0).tolist()
        options = [
            romanised.options(spelling, search) if latin else [Option(spelling, False, 0, 0)]
            for spelling, latin, search in zip(spellings, is_latin.tolist(), searches, strict=True)
        ]
        words, *columns = zip(*(option for each in options for option in each), strict=True)
        is_english, typing, novelty = map(np.array, columns)
        type_ids = self._cache.of_words(list(words))
        source = self._cache.types
        records = source.record_array[type_ids]
        widths = records["width"].astype(np.int64)
        origins = np.repeat(np.arange(len(words)), widths)
        ranks = np.arange(len(origins)) - np.repeat(np.cumsum(widths) - widths, widths)
        candidates = source.candidate_array[records["first"][origins] + ranks]
        spelling_of = np.repeat(np.arange(len(options)), list(map(len, options)))
        owners, tags = spelling_of[origins], candidates["tag"]
        name_gains = np.array(list(map(self._name_gain, spellings, (settings & _FIRST).tolist())))
        candidates["score"] += (
            romanised.costs["typing"] * typing + novelty * (records["key"] < 0)
        )[origins]
        candidates["score"] += name_gains[owners] * romanised.is_name[tags]
        is_romanised = (settings & _AMONG_DEVANAGARI != 0)[owners] & ~is_english[origins]
        candidates["score"] -= romanised.costs["among_devanagari"] * is_romanised
        # Smoothing gives a word some labels of the other language.
        is_stray = (romanised.is_english[tags] != is_english[origins]) & is_latin[owners]
        merits = candidates["score"] + self._mixed.lexicon.log_state_counts[candidates["state"]]
        merits -= 1000 * is_stray
        order = np.lexsort((-merits, owners))
        bests = starts_of(owners, len(options))[owners[order]]
        is_near = merits[order] > merits[order][bests] - _BEAM
        kept = order[is_near & (np.arange(len(order)) - bests < _WIDTH)]

        starts = starts_of(owners[kept], len(options))
        made = records[starts_of(spelling_of, len(options))[:-1]]
        made["first"], made["width"] = self._n_candidates + starts[:-1], np.diff(starts)
        made["flags"][is_latin], made["fixed_tag"][is_latin] = 0, -1
        places = slice(self._n_candidates, self._n_candidates + len(kept))
        new_types = np.arange(self._n_types, self._n_types + len(made), dtype=np.int32)
        self._types.record_array[new_types] = made
        self._types.candidate_array[places] = candidates[kept]
        used, numbers = np.unique(origins[kept], return_inverse=True)
        self._origins[places] = len(self._options) + numbers
        self._options += [
            (spellings[its], words[it], is_english[it], searches[its])
            for it, its in zip(used.tolist(), spelling_of[used].tolist(), strict=True)
        ]
        self._n_types, self._n_candidates = self._n_types + len(made), places.stop
        return new_types

    def _name_gain(self, spelling: str, is_first: bool) -> float:
        costs = self._romanised.costs
        if not spelling[:1].isupper():
            return -costs["small_name"] * spelling[:1].islower()
        if len(spelling) > 1 and spelling.isupper():
            return costs["capitals"]
        return costs["first_capital" if is_first else "capital"]

    def _numbers_of(self, candidates: Ints) -> Ints:
        for candidate in np.unique(candidates[self._numbers[candidates] == 0]).tolist():
            self._numbers[candidate] = self._table.number(self._reading(candidate)) + 1
        return self._numbers[candidates] - 1

    def _reading(self, candidate: int) -> Reading:
        romanised = self._romanised
        spelling, word, is_english, searches = self._options[self._origins[candidate]]
        label = int(self._types.candidate_array["tag"][candidate])
        is_seen = self._is_own(spelling)
        if not is_english:
            norm = self._lexicon.rules.speller.fold(word)
            tag = self._tags.get(self._mixed.labels[label], -1)
            return Reading("" if is_seen else norm, norm, tag=tag)
        pos = romanised.pos[label] or "X"
        name, stand_in = romanised.english[pos]
        lemma = "" if pos == "PROPN" else romanised.lemma(word, pos)
        norm = "" if lemma else self._lexicon.rules.speller.fold(romanised.name(spelling, searches))
        tag = self._tags.get(name, -1)
        return Reading("" if is_seen else stand_in, norm, lemma, tag, UPOS.index(pos))


def _stretches(batch: Batch, flags: np.ndarray) -> tuple[Ints, Ints, Ints]:
    """Return the tokens to decode, where each run of them starts, and their settings.

    A run is a sentence that is mostly in Latin letters, or else some such words and their context.
    """
    starts, ends = batch.offsets[:-1], batch.offsets[1:]
    latin = np.flatnonzero(flags & Flag.FOREIGN)
    sentences = np.searchsorted(ends, latin, "right")
    n_plain = np.add.reduceat(flags & Flag.PLAIN != 0, starts, dtype=np.int32)
    is_native = (n_plain > np.bincount(sentences, minlength=len(starts)))[sentences]
    reach = np.where(is_native, _REACH, len(flags))
    lows = np.maximum(latin - reach, starts[sentences])
    highs = np.minimum(latin + reach + 1, ends[sentences])
    firsts = np.flatnonzero(np.append(True, lows[1:] >= highs[:-1]))
    sizes = highs[np.append(firsts[1:], len(latin)) - 1] - lows[firsts]
    offsets = np.append(0, np.cumsum(sizes)).astype(np.int32)
    tokens = np.arange(offsets[-1]) + np.repeat(lows[firsts] - offsets[:-1], sizes)
    settings = np.repeat(_AMONG_DEVANAGARI * is_native[firsts], sizes)
    settings[offsets[:-1]] |= _FIRST * (lows == starts[sentences])[firsts]
    return tokens, offsets, settings * (flags[tokens] & _LATIN != 0)
