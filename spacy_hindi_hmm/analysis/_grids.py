"""The constants that tuning sweeps, and the values it tries for each."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from .._errors import ConfigError
from ..model._methods import Method, parse_value

# Values by `slot.constant`.
Grid = Mapping[str, Sequence[Any]]

_ADDED_COUNTS = (0.0001, 0.001, 0.01, 0.04, 0.1, 0.4, 1.0)
_USUAL_VALUES: dict[str, Sequence[Any]] = {
    "offset": (1e-20, 1e-14, 1e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4),
    "floor": (1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2),
    "weight": (0.1, 0.25, 0.5, 0.75, 1.0, 1.5),
    "max_length": range(1, 7),
    "k": (1, 3, 10, 30, 100),
    "order": (1, 2),
    "lexicalised": (0, 30, 100, 300, 1000),
}
_MULTIPLES = (0.25, 0.5, 1, 2, 4)
_SWEPT_UNASKED = {
    *("transitions.smoothing", "emissions.smoothing"),
    *("offset", "floor", "weight", "max_length", "k"),
}


def make_grid(method: Method, sweeps: Sequence[str]) -> Grid:
    """Read `slot.constant=v1,v2` and bare `slot.constant`; with none, sweep the main constants."""
    grid = {}
    for sweep in sweeps or _main_constants(method):
        key, equals, text = map(str.strip, sweep.partition("="))
        if key not in _constants(method):
            raise ConfigError(
                f"This method has no constant {key!r} to sweep. "
                f"It has: {', '.join(_constants(method))}."
            )
        if key in grid:
            raise ConfigError(f"{key} is swept twice. Give all its values at once, with commas.")
        values = list(map(parse_value, text.split(","))) if equals else _usual_values(method, key)
        checked = {value_of(method.changed({key: value}), key) for value in values}
        grid[key] = sorted(checked, key=lambda value: (value is None, value))
    if not grid:
        raise ConfigError(
            "This method has no constant that is swept unasked. Choose another --method, or name "
            f"one with --sweep: {', '.join(_constants(method))}."
        )
    return grid


def value_of(method: Method, key: str) -> Any:
    return _constants(method)[key]


def _constants(method: Method) -> dict[str, Any]:
    return {
        f"{slot}.{name}": value
        for slot, part in method.to_dict().items()
        for name, value in part.items()
        if name != "name"
    }


def _main_constants(method: Method) -> list[str]:
    return [
        key
        for key, value in _constants(method).items()
        if type(value) in (int, float) and _SWEPT_UNASKED & {key, key.partition(".")[2]}
    ]


def _usual_values(method: Method, key: str) -> list[Any]:
    """The method's own value, and those of the usual ones that its part accepts."""
    own, name = value_of(method, key), key.partition(".")[2]
    values: Sequence[Any] = ()
    if type(own) is bool:
        values = [not own]
    elif type(own) is float and (name == "k" or (name == "smoothing" and own < 1)):
        values = _ADDED_COUNTS
    elif name in _USUAL_VALUES:
        values = _USUAL_VALUES[name]
    elif type(own) in (int, float):
        values = [type(own)(own * multiple) for multiple in _MULTIPLES]
    accepted = {own}
    for value in values:
        with suppress(ConfigError):
            accepted.add(value_of(method.changed({key: value}), key))
    if len(accepted) == 1:
        raise ConfigError(f"{key} has no usual values. Give some: --sweep {key}=VALUE,VALUE.")
    return list(accepted)
