"""All that a model's tables are estimated from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from .._arrays import Arrays
from .._errors import ConfigError
from ..counts._counts import Counts, check_trainable
from ..lexicon._lexicon import Lexicon
from ..lexicon._rules import Rules
from ..lexicon._word_lists import WordLists
from ..parts._protocols import BuiltInGuesser, BuiltInRescorer
from ._constraints import Constraints
from ._methods import GUESSER_SLOTS, RESCORER_SLOTS, Method
from ._worker import Rereads

# By slot, and for "decoder" and "lexicon".
Tables = Mapping[str, Arrays]


class RomanisedSource(Protocol):
    """A file that is opened at the first word in Latin letters."""

    data: bytes | memoryview

    def new_rereader(self, lexicon: Lexicon, is_own: Callable[[str], bool]) -> Rereads: ...


@dataclass(frozen=True, eq=False)
class Recipe:
    """read_counts: tagging needs no counts, so a saved model's are read when first asked for.
    learnt: for each slot whose part learns from sentences, the arrays it learnt.
    pos_map: the user's map from tag to Universal POS.
    card: the `license` and `sources` of the data, as in a spaCy pipeline's meta.
    min_count: above 0, the tables leave out rarer contexts and round their scores, to be small.
    romanised: how it reads words in Latin letters, if it does.
    taught: the folded spellings in Latin letters that it was taught as words of their own.
    """

    labels: tuple[str, ...]
    read_counts: Callable[[], Counts]
    method: Method
    rules: Rules
    learnt: Mapping[str, Arrays] = field(default_factory=dict)
    pos_map: Mapping[str, str] = field(default_factory=dict)
    constraints: Constraints = field(default_factory=Constraints)
    card: Mapping[str, Any] = field(default_factory=dict)
    word_lists: WordLists = field(default_factory=WordLists)
    min_count: float = 0.0
    romanised: RomanisedSource | None = None
    taught: frozenset[str] = frozenset()

    @classmethod
    def of(cls, counts: Counts, *others: Any, **named: Any) -> "Recipe":
        check_trainable(counts)
        return cls(counts.labels, lambda: counts, *others, **named)

    @property
    def counts(self) -> Counts:
        return self.read_counts()

    def with_counts(self, counts: Counts) -> "Recipe":
        check_trainable(counts)
        return replace(self, labels=counts.labels, read_counts=lambda: counts)

    def with_method(self, method: Method) -> "Recipe":
        """Read the same counts with another method. Learnt parts must be ones this recipe has."""
        for slot, part in method.applied_like(self.method).learners().items():
            if part != getattr(self.method, slot):
                raise ConfigError(
                    f"The part {part.part_name} learns from sentences, and this model did not "
                    "train it with these constants. Train a model with this method."
                )
        learnt = {slot: self.learnt.get(slot, {}) for slot in method.learners()}
        return replace(self, method=method, learnt=learnt)

    def guessers(self) -> dict[str, Any]:
        """Return the guessers that have something to go by."""
        slots = (slot for slot in GUESSER_SLOTS if slot != "word_lists" or len(self.word_lists))
        return self.method.parts(slots)

    def has_own_parts(self) -> bool:
        """Whether a user's part needs the counts to run, so that tables alone are not enough."""
        parts = self.method.parts([*GUESSER_SLOTS, *RESCORER_SLOTS]).values()
        return not all(isinstance(part, BuiltInGuesser | BuiltInRescorer) for part in parts)

    def tables_for(self, method: Method, tables: Tables | None) -> Tables | None:
        """Return this recipe's `tables` if they serve `method`, which may leave out rescorers."""
        dropped: dict[str, Any] = dict.fromkeys(
            slot for slot in RESCORER_SLOTS if getattr(method, slot) is None
        )
        search = replace(method.search, prune=self.method.search.prune)
        served = replace(self.method, search=search, **dropped).applied_like(method)
        if tables is None or method != served:
            return None
        return {name: arrays for name, arrays in tables.items() if name not in dropped}


def merge_cards(cards: list[Mapping[str, Any]]) -> dict[str, Any]:
    licences = sorted(
        {it for card in cards for it in card.get("license", "").split(" AND ")} - {""}
    )
    sources = [source for card in cards for source in card.get("sources", [])]
    return {
        "license": " AND ".join(licences),
        "sources": [
            source for place, source in enumerate(sources) if source not in sources[:place]
        ],
    }
