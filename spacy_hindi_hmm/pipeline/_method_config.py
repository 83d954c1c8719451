"""Methods and their parts as registered functions, for spaCy configs."""

import inspect
from typing import Any, get_args, get_type_hints

from spacy.util import registry

from ..model._methods import Method
from ..model._named_methods import named_method
from ..parts._registry import LISTENERS, PARTS, make_part


@registry.misc("hindi_hmm.Method.v1")
def make_method(
    base: str = "default",
    states: Any = None,
    transitions: Any = None,
    emissions: Any = None,
    suffix: Any = None,
    prefix: Any = None,
    guesser: Any = None,
    knn: Any = None,
    rescorer: Any = None,
    correction: Any = None,
    consistency: Any = None,
    search: Any = None,
    word_lists: Any = None,
    fragments: Any = None,
) -> Method:
    """Change the method named `base`. A slot takes a part, a part's name, a dict of constants, or
    False to switch it off; None leaves it as `base` has it."""
    changes = {slot: change for slot, change in locals().items() if change is not None}
    return named_method(changes.pop("base")).changed(changes)


def _register_with_spacy(name: str, part_class: type) -> None:
    def make(**constants: Any) -> Any:
        return make_part(name, constants)

    # spaCy reads the signature to check a config and to fill in its defaults.
    types = {
        key: kind | str if float in (kind, *get_args(kind)) else kind
        for key, kind in get_type_hints(part_class).items()
    }
    parameters = inspect.signature(part_class).parameters.values()
    make.__annotations__ = {parameter.name: types[parameter.name] for parameter in parameters}
    make.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [parameter.replace(annotation=types[parameter.name]) for parameter in parameters]
    )
    registry.misc.register(f"hindi_hmm.{name}", func=make)


LISTENERS.append(_register_with_spacy)
for _name, _part_class in PARTS.items():
    _register_with_spacy(_name, _part_class)
