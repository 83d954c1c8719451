"""A user's lexicon and rules, which narrow the tags that a token may take."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._arrays import Ints
from .._errors import ConfigError
from ..decoding._lattice import Lattice
from ..lexicon._lexicon import Lexicon
from ..text._shapes import Shape

_OWN_TESTS: dict[str, Callable[[str, str], bool]] = {
    "word": str.__eq__,
    "suffix": str.endswith,
    "prefix": str.startswith,
}
_NEIGHBOURS = {"previous": -1, "next": 1}
_SHAPES = [shape.name.lower() for shape in Shape if shape != Shape.SPACE]


@dataclass(frozen=True)
class Constraints:
    """lexicon: word to allowed tags.  rules: each a dict of conditions and the allowed `tags`."""

    lexicon: Mapping[str, Sequence[str]] = field(default_factory=dict)
    rules: Sequence[Mapping[str, Any]] = ()

    @classmethod
    def checked(cls, lexicon: Any, rules: Any, labels: Sequence[str]) -> "Constraints":
        """Return the user's constraints in their plain form, if they make sense for `labels`."""
        if not isinstance(lexicon, Mapping) or not all(isinstance(word, str) for word in lexicon):
            raise ConfigError('A lexicon maps each word to its tags, as in {"आम": ["NN", "JJ"]}.')
        if isinstance(rules, str | Mapping) or not isinstance(rules, Iterable):
            raise ConfigError('Rules are a list, as in [{"suffix": "पुर", "tags": ["NNP"]}].')
        return cls(
            {
                word: _checked_tags(tags, labels, f"The lexicon entry {word!r}")
                for word, tags in sorted(lexicon.items())
            },
            [_checked_rule(rule, labels, number) for number, rule in enumerate(rules, 1)],
        )


def _checked_tags(tags: Any, labels: Sequence[str], owner: str) -> list[str]:
    tags = [tags] if isinstance(tags, str) else tags
    if not isinstance(tags, list | tuple | set | frozenset) or not tags:
        raise ConfigError(f"{owner} allows no tag. Give it a list of tags.")
    for tag in tags:
        if tag not in labels:
            raise ConfigError(f"{owner} has the tag {tag!r}. The model has: {' '.join(labels)}.")
    return sorted(set(tags))


def _checked_rule(rule: Any, labels: Sequence[str], number: int) -> dict[str, Any]:
    conditions = [*_OWN_TESTS, "shape", *_NEIGHBOURS]
    if not isinstance(rule, Mapping) or not rule.keys() - {"tags"}:
        raise ConfigError(f"Rule {number} needs `tags` and one of: {', '.join(conditions)}.")
    for name, value in rule.items():
        if name != "tags" and (name not in conditions or not isinstance(value, str) or not value):
            raise ConfigError(
                f"Rule {number} has {name}={value!r}. A condition is a string under one of: "
                f"{', '.join(conditions)}."
            )
    if rule.get("shape", _SHAPES[0]) not in _SHAPES:
        raise ConfigError(f"Rule {number} has an unknown shape. Use: {', '.join(_SHAPES)}.")
    tags = _checked_tags(rule.get("tags"), labels, f"Rule {number}")
    return dict(sorted({**rule, "tags": tags}.items()))


class TagFilter:
    """Constraints made ready for one tagset.

    allowed: (rows, T) sets of tags. Row t is tag t alone; then come the lexicon's and the rules'.
    reasons: where each row comes from.
    """

    def __init__(self, constraints: Constraints, labels: Sequence[str], lexicon: Lexicon) -> None:
        speller, self._key_of = lexicon.rules.speller, lexicon.key_of
        fold = speller.fold
        self._tests = _OWN_TESTS | {
            "shape": lambda key, shape: Shape(speller.shape_of(key)).name.lower() == shape
        }
        words: dict[str, set[str]] = {}
        for word, tags in constraints.lexicon.items():
            words.setdefault(fold(word), set()).update(tags)
        sets = [*([label] for label in labels), *words.values()]
        self._word_rows = dict(zip(words, range(len(labels), len(sets)), strict=True))
        self._rules = [
            (row, {name: fold(value) for name, value in rule.items() if name != "tags"})
            for row, rule in enumerate(constraints.rules, len(sets))
        ]
        sets += [rule["tags"] for rule in constraints.rules]
        numbers = {label: number for number, label in enumerate(labels)}
        self.allowed = np.zeros((len(sets), len(labels)), np.uint8)
        for row, allowed in enumerate(sets):
            self.allowed[row, [numbers[tag] for tag in allowed]] = 1
        if not all(value for _, conditions in self._rules for value in conditions.values()):
            raise ConfigError("A rule has a condition that is only unseen characters.")
        self.reasons = ["given"] * len(labels) + ["lexicon"] * len(words)
        self.reasons += [f"rule {number}" for number, _ in enumerate(self._rules, 1)]

    def names(self, key: str) -> bool:
        """Whether the lexicon has this folded word, or a rule may apply to it by its own form."""
        own = ({n: v for n, v in each.items() if n in self._tests} for _, each in self._rules)
        return key in self._word_rows or any(
            tests and all(self._tests[name](key, value) for name, value in tests.items())
            for tests in own
        )

    def narrow(self, lattice: Lattice, type_ids: Ints, given: Ints | None) -> Ints | None:
        """Apply to each token its given tag, else its lexicon entry, else the first rule it meets.

        Return each token's row of `allowed` or -1; None if nothing is narrowed.
        """
        rows = given
        if (self._word_rows or self._rules) and len(type_ids):
            rows = self._rows(lattice, type_ids)
            if given is not None:
                rows = np.where(given >= 0, given, rows)
        if rows is not None:
            lattice.restrict(rows.astype(np.int32, copy=False), self.allowed)
        return rows

    def _rows(self, lattice: Lattice, type_ids: Ints) -> Ints:
        distinct, types = np.unique(type_ids, return_inverse=True)
        keys = [self._key_of(lattice.types, type_id) for type_id in distinct.tolist()]
        rows = np.array([self._word_rows.get(key, -1) for key in keys])[types]
        layout = lattice.layout
        places = np.flatnonzero(layout["token"] >= 0)
        for row, conditions in self._rules:
            met = rows < 0
            for name, value in conditions.items():
                if name in self._tests:
                    met &= np.array([self._tests[name](key, value) for key in keys])[types]
                else:
                    wanted = distinct[[key == value for key in keys]]
                    beside = np.isin(layout["type"][places + _NEIGHBOURS[name]], wanted)
                    met &= np.bincount(layout["token"][places[beside]], minlength=len(met)) > 0
            rows[met] = row
        return rows
