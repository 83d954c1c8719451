"""The tokenizer's file: its special cases, with the text and the norm of each of their tokens."""

from collections.abc import Iterable

import msgpack

from .._errors import ModelError

_FORMAT_VERSION = 1

# For each special case, a string for each of its tokens.
Cases = dict[str, list[str]]


def cases_to_bytes(rules: Cases, norms: Cases) -> bytes:
    saved = {"version": _FORMAT_VERSION, "rules": sorted(rules.items())}
    if given := sorted(case for case in norms.items() if any(case[1])):
        saved["norms"] = given
    return msgpack.dumps(saved)


def cases_from_bytes(data: bytes) -> tuple[Cases, Cases]:
    """Return the texts and the norms."""
    try:
        saved = msgpack.loads(data)
        rules = {string: list(tokens) for string, tokens in saved["rules"]}
        norms = {string: list(values) for string, values in saved.get("norms", ())}
        is_valid = (
            saved["version"] == _FORMAT_VERSION
            and all(is_special_case(*rule) for rule in rules.items())
            and all(len(norms[string]) == len(rules[string]) for string in norms)
            and all(map(are_strings, norms.values()))
        )
    except (ValueError, TypeError, KeyError):
        is_valid = False
    if not is_valid:
        raise ModelError(
            "The saved tokenizer is damaged, or is not hindi_hmm.Tokenizer.v1. "
            "Save the pipeline again."
        )
    return rules, norms


def are_strings(values: Iterable[object]) -> bool:
    return all(isinstance(value, str) for value in values)


def is_special_case(string: str, tokens: list[str]) -> bool:
    return all(tokens) and "".join(tokens) == string and string.split() == [string]
