"""A finished morphology: word tables for lemmas, and a log-linear model for features."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from .._arrays import Arrays
from .._errors import ModelError
from .._patterns import regex
from ..decoding._readings import FOREIGN_FEATURES
from ..text._variants import Variants
from ._analyser import Analyser, Entry, Role, Size, Tables, WordClass

CLASSES = {
    **dict.fromkeys(("ADV", "CCONJ", "SCONJ", "PART", "INTJ"), WordClass.OTHER_CLASS),
    **dict.fromkeys(("VERB", "AUX"), WordClass.VERB),
    **dict.fromkeys(("PRON", "DET"), WordClass.PRONOUN),
    **{"NOUN": WordClass.NOUN, "ADJ": WordClass.ADJECTIVE, "ADP": WordClass.POSTPOSITION},
}
_ROLES = {
    **dict.fromkeys(("NOUN", "PROPN"), Role.NOMINAL),
    **dict.fromkeys(("ADJ", "DET", "NUM"), Role.MODIFIER),
    **dict.fromkeys(("VERB", "AUX"), Role.VERBAL),
    **dict.fromkeys(("CCONJ", "SCONJ", "PUNCT", "PART"), Role.LINK),
    **{"ADP": Role.MARKER, "SPACE": Role.UNSEEN},
}
# The only changes made to a tagger's POS: distinctions of UD v2 that a tag does not make.
REFINEMENTS = (("VERB", "AUX"), ("CCONJ", "SCONJ"), ("SCONJ", "CCONJ"))
FEATURES = regex(r"([^\s=|]+=[^\s=|]+(\|(?!\Z)|\Z))*")
_INFLECTED_VERB = regex(r"\b(Aspect|Mood|Tense)=|VerbForm=(?!Conv)")
MAX_NUMBER = 0xFFFE  # of tags, bundles and rows of weights: each is held in 16 bits
MAX_COLUMNS = 1024
RULES_PER_SUFFIX = 4
_LEAST_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class StandardSpellings:
    """The arguments of `Variants`."""

    tables: Arrays
    spelling: Mapping[str, Any]
    loosening: Mapping[str, Any]

    def compile(self) -> Variants:
        return Variants(self.tables, self.spelling, self.loosening)


@dataclass(frozen=True, eq=False)
class WordEntries:
    """What is known of words, under hashes of their folded spellings.

    entries: (n,) uint64, rising; each is made by `_analyser.entry`.
    edits: how many folded characters to cut from a word, and what to add, to get its lemma.
    suffix_rules: (m, 4) int32, the edits to try on a new word, likeliest first; -1 ends a row.
    card: its licence and sources.
    spellings: the standard spelling of each variant, if it knows them.
    """

    entries: np.ndarray = field(default_factory=lambda: np.empty(0, np.uint64))
    edits: Sequence[tuple[int, str]] = ()
    suffix_rules: np.ndarray = field(
        default_factory=lambda: np.empty((0, RULES_PER_SUFFIX), np.int32)
    )
    card: Mapping[str, Any] = field(default_factory=dict)
    spellings: StandardSpellings | None = None

    def check(self, n_choices: int) -> None:
        entries, rules = self.entries, self.suffix_rules
        _require(_is(entries, np.uint64, 1) and (entries[1:] >= entries[:-1]).all(), "words")
        _require(_is(rules, np.int32, 2) and _within(rules, -1, len(self.edits)), "suffix rules")
        _require(all(type(cut) is int and cut >= 0 for cut, _ in self.edits), "edits")
        limits = np.zeros(1 << Size.KEY_SHIFT - Size.VALUE_BITS, np.uint32)
        limits[[Entry.LEMMA, Entry.SUFFIX, Entry.CHOICES]] = len(self.edits), len(rules), n_choices
        limits[[Entry.GENDER, Entry.SUBJECT, Entry.CORRECTED]] = 0xFF, 0xFF, len(self.edits)
        low = entries.astype(np.uint32)
        kinds = low >> int(Size.VALUE_BITS) & len(limits) - 1
        _require((low & (1 << Size.VALUE_BITS) - 1 < limits.take(kinds)).all(), "words")


Lexicon = WordEntries  # older pickles name it


@dataclass(frozen=True, eq=False)
class Morphology:
    """Immutable, and shared by threads; each thread takes its own `analyser`.

    rules: the facts of the language, as in `hindi/_morphology.py`.
    tags: the usual POS of each tag, commonest tag first.
    bundle_pos, features: of each bundle, the POS ("" for the tagger's) and FEATS.
    learnt, lexicon: what the corpus says of words, and what a dictionary says.
    choice_starts, choices: int32; the bundles open to each tag, and then to some frequent words.
    column_starts, columns: int32; the columns of `weights` that a bundle's score is the sum of.
    slots: (2**k,) uint32, a hash table from a feature to its row of `weights`.
    weights: (rows, columns) int8. Row 0 is zero.
    stems: whether the corpus gave a verb its stem as its lemma.
    """

    rules: Mapping[str, Any]
    tags: Mapping[str, str]
    bundle_pos: Sequence[str]
    features: Sequence[str]
    learnt: WordEntries
    lexicon: WordEntries
    choice_starts: np.ndarray
    choices: np.ndarray
    column_starts: np.ndarray
    columns: np.ndarray
    slots: np.ndarray
    weights: np.ndarray
    stems: bool = False

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def analyser(self, stems: bool | None = None, is_standard: bool = False) -> Analyser:
        """Return a new worker. Left out, `stems` is as in the corpus."""
        return Analyser(self.tables, self.stems if stems is None else stems, is_standard)

    @cached_property
    def variants(self) -> Variants | None:
        return self.lexicon.spellings.compile() if self.lexicon.spellings else None

    @cached_property
    def all_features(self) -> list[str]:
        """The FEATS of each bundle; of each again for a repeat or an echo; and of English."""
        echoed = [
            "|".join(sorted([*filter(None, each.split("|")), "Echo=Rdp"], key=str.lower))
            for each in self.features
        ]
        return [*self.features, *echoed, FOREIGN_FEATURES]

    def tag_number(self, tag: str, pos: str, keeps_pos: bool = False) -> int:
        """Return a tag as an Analyser takes it, or -1 if neither it nor its POS is known.

        A tag of another tagset stands for our commonest one with its POS, and keeps that POS.
        """
        numbers, by_pos = self._numbers
        if (tag := self.rules.get("tag_aliases", {}).get(tag, tag)) in numbers:
            return 2 * numbers[tag] + keeps_pos
        return 2 * by_pos[pos] + 1 if pos in by_pos else -1

    def analyse(
        self,
        words: Sequence[str],
        tags: Sequence[str],
        pos: Sequence[str],
        analyser: Analyser | None = None,
        fixed: Container[str] = (),
    ) -> list[tuple[str, str, str]]:
        """Return the POS, lemma and FEATS of a sentence's words; `fixed` tags keep their POS."""
        names = self.rules["pos"]
        numbers = map(self.tag_number, tags, pos, map(fixed.__contains__, tags))
        results = (self.analyser() if analyser is None else analyser).analyse_words(
            list(words), list(numbers), list(map(names.index, pos))
        )
        return [(names[pos], lemma, self.all_features[bundle]) for pos, lemma, bundle in results]

    def lemmas(self, word: str, shares: Mapping[str, float], analyser: Analyser) -> list[str]:
        """Return the lemmas of `word`: by its likely tags in `shares`, then the dictionary's."""
        totals: dict[str, float] = {}
        for tag in sorted(self.tags, key=lambda tag: -shares.get(tag, 0)):
            usual, bare, is_listed = analyser.lemmas_of(word, self.tag_number(tag, ""))
            if is_listed or shares.get(tag, 0) >= _LEAST_SHARE:
                for lemma, part in (usual, 1), (bare, 0.2):
                    totals[lemma] = totals.get(lemma, 0) + part * shares.get(tag, 0)
        return sorted(totals, key=lambda lemma: -totals[lemma]) or [word]

    @cached_property
    def _numbers(self) -> tuple[dict[str, int], dict[str, int]]:
        by_pos = {pos: number for number, pos in reversed(list(enumerate(self.tags.values())))}
        by_pos.pop("", None)
        for old, new in REFINEMENTS:
            if old in by_pos:
                by_pos.setdefault(new, by_pos[old])
        return {tag: number for number, tag in enumerate(self.tags)}, by_pos

    @cached_property
    def tables(self) -> Tables:
        """The compiled form. Every shape and index is checked here, before it is made."""
        self._check()
        number = list(self.rules["pos"]).index
        refinements = np.zeros((len(self.rules["pos"]),) * 2, np.uint8)
        for old, new in self.rules.get("refinements", REFINEMENTS):
            refinements[number(old), number(new)] = True
        bare_moods = self.rules.get("bare_moods", ())
        derived = {
            "tag_classes": [CLASSES.get(pos, WordClass.AS_WRITTEN) for pos in self.tags.values()],
            "tag_roles": [_ROLES.get(pos, Role.OTHER_ROLE) for pos in self.tags.values()],
            "bundle_pos": list(map(number, self.bundle_pos)),
            "bare_bundles": [
                is_bare(pos, features) or any(map(features.__contains__, bare_moods))
                for pos, features in zip(self.bundle_pos, self.features, strict=True)
            ],
            "may_echo": [pos in self.rules.get("echo_pos", ()) for pos in self.rules["pos"]],
            "refinements": refinements,
        }
        return Tables(self, {name: np.array(each, np.uint8) for name, each in derived.items()})

    def _check(self) -> None:
        n_bundles, weights, slots = len(self.features), self.weights, self.slots
        _require(0 < len(self.rules["pos"]) <= 0xFF and len(self.tags) <= MAX_NUMBER, "tags")
        _require(0 < n_bundles == len(self.bundle_pos) <= MAX_NUMBER, "features")
        _require(all(map(FEATURES.fullmatch, self.features)), "features")
        _require(_is(weights, np.int8, 2) and weights.size, "weights")
        _require(weights.shape[1] % Size.BLOCK == 0, "weights")
        _require(_is(slots, np.uint32, 1) and len(slots).bit_count() == 1, "slots")
        _require(_within(slots & 0xFFFF, 0, len(weights)), "slots")
        _require(_are_lists(self.choice_starts, self.choices, n_bundles), "choices")
        _require(len(self.choice_starts) > len(self.tags), "choices")
        _require(_are_lists(self.column_starts, self.columns, weights.shape[1]), "columns")
        _require(len(self.column_starts) == n_bundles + 1, "columns")
        _require((np.diff(self.column_starts) <= MAX_COLUMNS).all(), "columns")
        self.learnt.check(len(self.choice_starts) - 1)
        self.lexicon.check(0)


def is_bare(pos: str, features: str) -> bool:
    """Whether a word with this bundle has no ending: बना in बना दिया, or के in के लिए."""
    return not (_INFLECTED_VERB.search(features) if pos in ("VERB", "AUX") else features)


def _is(array: np.ndarray, dtype: type, n_dimensions: int) -> bool:
    return array.dtype == dtype and array.ndim == n_dimensions and array.flags.c_contiguous


def _within(array: np.ndarray, lowest: int, limit: int) -> bool:
    return not array.size or lowest <= int(array.min()) <= int(array.max()) < limit


def _are_lists(starts: np.ndarray, items: np.ndarray, limit: int) -> bool:
    return (
        _is(starts, np.int32, 1)
        and _is(items, np.int32, 1)
        and _within(starts, 0, len(items) + 1)
        and _within(items, 0, limit)
    )


def _require(holds: object, what: str) -> None:
    if not holds:
        raise ModelError(f"the morphology's table of {what} is not valid.")
