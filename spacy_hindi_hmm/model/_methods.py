"""A method: the parts that turn counts into a tagger, and the ways to change them."""

import dataclasses
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .._errors import ConfigError
from ..parts._protocols import EmissionEstimator, TransitionEstimator
from ..parts._registry import constant, make_part, register_part


@register_part("states.v1")
@dataclass(frozen=True)
class States:
    """The most frequent words get a state of their own for each of their tags.

    `lexicalised` is how many; None lets the number follow the size of the corpus.
    """

    lexicalised: int | None = constant(None, 0, 2000)

    def n_lexicalised(self, n_tokens: float) -> int:
        if self.lexicalised is not None:
            return self.lexicalised
        return min(300, round(0.4 * n_tokens**0.5))


@register_part("search.v1")
@dataclass(frozen=True)
class Search:
    """How much of the lattice is searched.

    A tag is no candidate if P(tag | word) is under `prune` times the best; 0 keeps all.
    A partial path is dropped once it is `beam` nats behind the best; None keeps all.
    `temperature` divides the scores when they are turned into probabilities.
    """

    prune: float = constant(1e-3, 0, 1)
    beam: float | None = constant(7.0)
    temperature: float = constant(1.0, 0.1, 100)

    def searches(self) -> None:
        """Marks this as a part for the `search` slot."""


@dataclass(frozen=True)
class Method:
    """One part, or None, in each slot. Guessers multiply; rescorers run in the order given here.

    `given` holds each `slot.constant` that the user named, whatever its value.
    """

    states: States
    transitions: TransitionEstimator
    emissions: EmissionEstimator
    search: Search
    suffix: Any = None
    prefix: Any = None
    guesser: Any = None
    knn: Any = None
    rescorer: Any = None
    correction: Any = None
    consistency: Any = None
    word_lists: Any = None
    fragments: Any = None
    given: frozenset[str] = field(default=frozenset(), compare=False, repr=False)

    def __post_init__(self) -> None:
        for slot, needed in _SLOT_METHODS.items():
            part = getattr(self, slot)
            if part is None and slot not in (*GUESSER_SLOTS, *RESCORER_SLOTS):
                raise ConfigError(f"A method cannot do without its {slot}.")
            if part is not None and not (hasattr(part, needed) and hasattr(part, "part_name")):
                name = getattr(part, "part_name", part)
                raise ConfigError(f"{name!r} is not a registered part for the {slot} slot.")

    def parts(self, slots: Iterable[str]) -> dict[str, Any]:
        """Return the parts in `slots` that are switched on."""
        return {slot: getattr(self, slot) for slot in slots if getattr(self, slot) is not None}

    def learners(self) -> dict[str, Any]:
        """Return the parts that learn from sentences, in the order they run."""
        return {slot: part for slot, part in self.parts(SLOTS).items() if hasattr(part, "learn")}

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """Spell out each part's name and every constant."""
        return {
            slot: {"name": part.part_name, **dataclasses.asdict(part)}
            for slot, part in self.parts(SLOTS).items()
        }

    @classmethod
    def from_dict(cls, parts: Mapping[str, Any]) -> "Method":
        """Undo `to_dict`."""
        _check_slots(parts)
        return cls(**{slot: _changed(slot, None, parts.get(slot, False)) for slot in SLOTS})

    def changed(self, changes: Mapping[str, Any]) -> "Method":
        """Return a copy in which each named slot takes a part, a part's name, False for off, or a
        dict of constants (with a "name" if the part changes too). `slot.constant` works as a key.
        """
        parts = {slot: getattr(self, slot) for slot in SLOTS}
        given = set(self.given)
        for key, change in changes.items():
            slot, _, name = key.partition(".")
            _check_slots([slot])
            change = {name: change} if name else change
            parts[slot] = _changed(slot, parts[slot], change)
            named = change if isinstance(change, Mapping) else _applied_constants(change)
            given.update(f"{slot}.{constant}" for constant in named)
        return Method(**parts, given=frozenset(given))

    def tuned_like(self, tuned: "Method", usual: "Method") -> "Method":
        """Take from `tuned` each constant that the user left as `usual` has it."""
        parts = {}
        for slot, part in self.parts(SLOTS).items():
            theirs, common = getattr(tuned, slot), getattr(usual, slot)
            if type(part) is type(theirs) is type(common):
                left = {
                    name: getattr(theirs, name)
                    for name, value in dataclasses.asdict(part).items()
                    if value == getattr(common, name) and f"{slot}.{name}" not in self.given
                }
                parts[slot] = replace(part, **left)
        return replace(self, **parts)

    def applied_like(self, other: "Method") -> "Method":
        """Take from `other` the constants that a learnt part reads only when it tags."""
        parts = {
            slot: replace(part, **{name: getattr(theirs, name) for name in names})
            for slot, part in self.learners().items()
            if type(theirs := getattr(other, slot)) is type(part)
            and (names := _applied_constants(part))
        }
        return replace(self, **parts)

    def with_settings(self, settings: Iterable[str]) -> "Method":
        """Apply `slot=part`, `slot=off` and `slot.constant=value` settings in order."""
        method = self
        for setting in settings:
            key, equals, text = setting.partition("=")
            if not equals:
                raise ConfigError(f"The setting {setting!r} has no value. Write it as key=value.")
            method = method.changed({key.strip(): parse_value(text)})
        return method


GUESSER_SLOTS = ("suffix", "prefix", "word_lists", "guesser")
RESCORER_SLOTS = ("knn", "rescorer", "correction", "consistency", "fragments")
_SLOT_METHODS = {
    "states": "n_lexicalised",
    "transitions": "transitions",
    "emissions": "emissions",
    **dict.fromkeys(GUESSER_SLOTS, "guesser"),
    **dict.fromkeys(RESCORER_SLOTS, "rescorer"),
    "search": "searches",
}
SLOTS = tuple(_SLOT_METHODS)
_WORDS = {"off": None, "none": None, "auto": None, "on": True, "true": True, "false": False}


def parse_value(text: str) -> Any:
    """Read a setting's value: a number, on or off, or else a name."""
    text = text.strip()
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    for parse in (json.loads, float):
        try:
            return parse(text)
        except ValueError:
            continue
    return text


def _applied_constants(part: Any) -> tuple[str, ...]:
    return getattr(part, "applied_constants", ())


def _check_slots(slots: Iterable[str]) -> None:
    for slot in slots:
        if slot not in SLOTS:
            raise ConfigError(f"A method has no slot {slot!r}. It has: {', '.join(SLOTS)}.")


def _changed(slot: str, part: Any, change: Any) -> Any:
    if change is None or change is False:
        return None
    if isinstance(change, str):
        change = {"name": change}
    elif change is True:
        change = {}
    elif not isinstance(change, Mapping):
        return change
    constants = dict(change)
    if "name" in constants or part is None:
        # A slot that is off is switched on with the part that bears its name.
        return make_part(constants.pop("name", slot.replace("_", "-")), constants)
    return make_part(part.part_name, dataclasses.asdict(part) | constants)
