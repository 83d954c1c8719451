"""Teaches `spacy.explain` the IIIT tags."""

from spacy.glossary import GLOSSARY

from ..hindi._tagsets import IIIT


def extend_glossary() -> None:
    """Add the tags that spaCy does not know; one it has keeps its meaning from another language."""
    for tag, (_, meaning) in IIIT.items():
        GLOSSARY.setdefault(tag, meaning)
