"""Keeps the licence and sources of the components' data in their pipeline's meta."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from spacy.language import Language

from ..model._recipe import merge_cards


class Credit:
    """Writes the cards of one pipeline's models into its meta, never over the user's own words."""

    def __init__(self, meta: dict[str, Any]) -> None:
        self._meta = meta
        self._cards: dict[object, Mapping[str, Any]] = {}
        self._merged: dict[str, Any] = {}
        # The very objects that stand for the cards: an equal one may be the user's, as when
        # meta.json gives a model of their own the bundled model's licence.
        self._shown: dict[str, Any] = {}

    @classmethod
    def of(cls, nlp: Language) -> "Credit":
        """Return the one that the components of `nlp` share, or a new one."""
        meta = nlp.meta
        credits = (getattr(component, "_credit", None) for _, component in nlp.components)
        return next((it for it in credits if isinstance(it, cls) and it._meta is meta), cls(meta))

    def show(self, owner: object, card: Mapping[str, Any]) -> None:
        """Show `card` in place of the one that `owner` showed before."""
        self._cards[owner] = card
        merged = merge_cards(list(self._cards.values()))
        for key, wanted in merged.items():
            present = self._meta.get(key)
            if not present or (present is self._shown.get(key) and present == self._merged[key]):
                self._meta[key] = deepcopy(wanted)
            self._shown[key] = self._meta[key] if self._meta[key] == wanted else None
        self._merged = merged
