"""The plain data of a saved model, which every format holds alike, and its checks."""

import json
from collections.abc import Mapping
from typing import Any

from .._errors import ModelError
from ..counts._counts import MAX_TAGS
from ..lexicon._pos_map import check_pos_map
from ..lexicon._rules import Rules
from ..model import _named_methods  # noqa: F401  (registers the built-in parts)
from ..model._constraints import Constraints
from ..model._methods import Method
from ..model._recipe import Recipe


def settings_of(recipe: Recipe) -> dict[str, Any]:
    return {
        "method": recipe.method.to_dict(),
        "labels": recipe.labels,
        "pos_map": dict(recipe.pos_map),
        "lexicon": dict(recipe.constraints.lexicon),
        "rules": list(recipe.constraints.rules),
        "card": dict(recipe.card),
    }


def read_settings(settings: Mapping[str, Any], rules: Rules) -> dict[str, Any]:
    """Return the fields of a `Recipe` that `settings_of` wrote."""
    labels = tuple(settings["labels"])
    if (
        set(map(type, labels)) != {str}
        or "" in labels
        or not len(set(labels)) == len(labels) <= MAX_TAGS
    ):
        raise ModelError("its labels are not distinct strings.")
    return {
        "labels": labels,
        "method": Method.from_dict(settings["method"]),
        "rules": rules,
        "pos_map": check_pos_map(settings["pos_map"]),
        "constraints": Constraints.checked(settings["lexicon"], settings["rules"], labels),
        "card": checked_card(settings["card"]),
    }


def checked_card(card: dict[str, Any]) -> dict[str, Any]:
    """The card goes into meta.json."""
    kinds = type(card.get("license", "")), type(card.get("sources", []))
    if kinds != (str, list) or json.loads(json.dumps(card)) != card:
        raise ModelError("its card is not a licence with sources.")
    return card
