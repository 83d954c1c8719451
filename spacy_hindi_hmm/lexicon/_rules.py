"""What a model knows of its language, as tables that are saved with it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, get_args, get_origin

from .._errors import ModelError
from .._upos import UPOS
from ..text._speller import Speller


@dataclass(frozen=True)
class Rules:
    """All words and marks here are folded.

    spelling: the tables of `Folder`.
    letters, signs: what plain words are made of. A letter with no `halant` begins a syllable.
    marks_typed_as_signs: signs that, after a well-known word, stand for punctuation.
    skips_new_symbols: whether the words on either side of an unknown emoji always see each other.
    final_marks: those that end a sentence wherever they stand; the first is the danda.
    letters_for_danda: what is typed for that.
    address_endings: what ends a URL that has no scheme.
    abbreviations: words that keep a dot, as does any syllable but the `one_syllable_words`.
    stand_ins: a token that the corpus lacks behaves as the first of these that it knows well.
    imperative_stand_ins: by a command's last letter, the endings of the forms that stand in for it.
    interjections: words that are nothing but a cry or a greeting.
    theme_vowels, telling_endings, sound_alikes, verb_endings, verb_only_endings: for `Relatives`.
    tag_pos: the tables of `usual_pos`.
    """

    spelling: dict[str, Any]
    letters: str
    signs: str
    halant: str
    marks_typed_as_signs: str
    skips_new_symbols: bool
    final_marks: str
    letters_for_danda: list[str]
    address_endings: list[str]
    abbreviations: list[str]
    one_syllable_words: list[str]
    stand_ins: dict[str, list[str]]
    imperative_stand_ins: dict[str, list[str]]
    interjections: list[str]
    theme_vowels: str
    telling_endings: list[list[Any]]
    sound_alikes: dict[str, str]
    verb_endings: list[str]
    verb_only_endings: list[str]
    tag_pos: dict[str, dict[str, str]]

    @classmethod
    def of(cls, tables: Mapping[str, Any]) -> "Rules":
        """Check `tables`, which may come from a file."""
        rules = cls(**json.loads(json.dumps(tables)))
        for field in fields(rules):
            if not _is_a(getattr(rules, field.name), field.type):
                raise ModelError(f"its rule {field.name} is malformed.")
        usual = {pos for name in ("tags", "steps") for pos in rules.tag_pos[name].values()}
        if not usual <= set(UPOS) or not rules.final_marks:
            raise ModelError("its rules have an unknown POS, or no final mark.")
        return rules

    def to_dict(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def speller(self) -> Speller:
        return Speller(self.spelling, self.letters + self.signs, self.address_endings)


def _is_a(value: Any, kind: Any) -> bool:
    if kind is Any or get_origin(kind) is None:
        return kind is Any or isinstance(value, kind)
    items = value.values() if isinstance(value, dict) else value
    item_kind = get_args(kind)[-1]
    return isinstance(value, get_origin(kind)) and all(
        type(item) is item_kind or _is_a(item, item_kind) for item in items
    )
