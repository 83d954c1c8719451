"""The registry that names the parts of a method, and checks their constants."""

import dataclasses
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar, get_args, get_type_hints

from .._errors import ConfigError

_PartClass = TypeVar("_PartClass", bound=type)

PARTS: dict[str, type] = {}
# Called with each part's name and class; this is how spaCy's registry learns of them.
LISTENERS: list[Callable[[str, type], None]] = []


def register_part(name: str) -> Callable[[_PartClass], _PartClass]:
    """Register a dataclass as a part of a method, under a name such as `my-guesser.v1`.

    Its fields are its constants; they are saved with the model, so each holds a number, a string,
    a boolean or None.
    """

    def register(part_class: _PartClass) -> _PartClass:
        if not dataclasses.is_dataclass(part_class):
            raise ConfigError(f"The part {name!r} must be a dataclass.")
        taken = PARTS.get(name, part_class)
        if (taken.__module__, taken.__name__) != (part_class.__module__, part_class.__name__):
            raise ConfigError(f"The name {name!r} is taken by another part.")
        PARTS[name] = part_class
        part_class.part_name = name  # type: ignore[attr-defined]
        for listener in LISTENERS:
            listener(name, part_class)
        return part_class

    return register


def constant(default: Any, low: float = 0, high: float = math.inf) -> Any:
    """Declare a part's numeric field with the range, ends included, that it must lie in."""
    return dataclasses.field(default=default, metadata={"range": (low, high)})


def make_part(name: str, constants: Mapping[str, Any]) -> Any:
    """Build a registered part, checking its constants. A name with no version means `.v1`."""
    part_class = PARTS.get(name) or PARTS.get(f"{name}.v1")
    if part_class is None:
        raise ConfigError(
            f"There is no part named {name!r}. Import the code that registers it, or choose from: "
            f"{', '.join(sorted(PARTS))}."
        )
    fields = {field.name: field for field in dataclasses.fields(part_class)}
    types: dict[str, Any] = {name: field.type for name, field in fields.items()}
    if str in map(type, types.values()):  # its module postpones annotations
        types = get_type_hints(part_class)
    checked = {}
    for key, value in constants.items():
        if key not in fields:
            known = ", ".join(fields) or "none"
            raise ConfigError(f"The part {name} has no constant {key!r}. It has: {known}.")
        checked[key] = _checked(f"{key} of {name}", value, types[key], fields[key])
    return part_class(**checked)


def _checked(what: str, value: Any, annotation: Any, field: dataclasses.Field) -> Any:
    allowed = get_args(annotation) or (annotation,)
    if float in allowed and (type(value) is int or (type(value) is str and str not in allowed)):
        with suppress(ValueError):
            value = float(value)
    if type(value) not in allowed:
        names = " or ".join(kind.__name__.replace("NoneType", "null") for kind in allowed)
        raise ConfigError(f"The constant {what} must be {names}, not {value!r}.")
    low, high = field.metadata.get("range", (-math.inf, math.inf))
    if type(value) in (int, float) and not (low <= value <= high and math.isfinite(value)):
        raise ConfigError(f"The constant {what} must lie between {low} and {high}, not {value}.")
    return value
