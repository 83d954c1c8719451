import dataclasses
from pathlib import Path

from spacy_hindi_hmm.model._methods import SLOTS
from spacy_hindi_hmm.model._named_methods import METHODS  # noqa: F401  (registers the parts)
from spacy_hindi_hmm.parts._registry import PARTS


def test_the_page_names_every_slot_part_and_constant():
    page = (Path(__file__).parents[2] / "docs" / "parts.md").read_text("utf-8")
    names = set(SLOTS)
    for name, part in PARTS.items():
        if part.__module__.startswith("spacy_hindi_hmm."):
            names |= {name.removesuffix(".v1"), *(field.name for field in dataclasses.fields(part))}
    assert [name for name in sorted(names) if f"`{name}`" not in page] == []
