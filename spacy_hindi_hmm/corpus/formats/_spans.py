"""Reads tags that labelling tools give to stretches of a text, by their offsets."""

import unicodedata
from typing import Any

from .._repairs import quote

# doccano, Label Studio's short export, Prodigy and spaCy's training examples.
_SPAN_KEYS = ("label", "labels", "spans", "entities", "annotations")

Span = tuple[int, int, str]


def find_spans(record: dict[str, Any], text: str, key: str | None) -> tuple[str, list[Span]] | None:
    """The key that holds the record's spans, and those in order; None if it has no such key."""
    for name in [key] if key else [*_SPAN_KEYS, *record]:
        items = record.get(name)
        if not isinstance(items, list) or not (items or name in _SPAN_KEYS):
            continue
        if items and all(isinstance(item, dict) and "result" in item for item in items):
            return name, _agreed(items, text)
        spans = [_span(item, text) for item in items]
        if all(spans) and (spans or not any(map(record.get, _SPAN_KEYS))):
            return name, sorted(set(filter(None, spans)))
    return None


def _agreed(annotations: list[dict[str, Any]], text: str) -> list[Span]:
    """Label Studio has an annotation for each person who labelled the text."""
    versions = {
        frozenset(_span(it.get("value"), text) for it in each["result"] if isinstance(it, dict))
        for each in annotations
        if isinstance(each["result"], list) and not each.get("was_cancelled")
    }
    if len(versions) > 1:
        raise ValueError(f"the annotations of {quote(text)} differ. Export only the one to keep.")
    return sorted(span for version in versions for span in version if span)


def _span(item: Any, text: str) -> Span | None:
    shown = None
    if isinstance(item, dict):
        shown = item.get("text")
        ends = [item.get(name, item.get(f"{name}_offset")) for name in ("start", "end")]
        item = [*ends, item.get("labels", item.get("label", item.get("tag")))]
    if not isinstance(item, list) or len(item) != 3:
        return None
    start, end, tag = item
    if not (isinstance(start, int) and isinstance(end, int)):
        return None
    if isinstance(tag, list) and len(tag) > 1:
        raise ValueError(f"{quote(text[start:end])} has {len(tag)} labels. Keep one.")
    tag = tag[0] if isinstance(tag, list) and tag else tag
    if not isinstance(tag, str):
        return None
    if isinstance(shown, str) and shown.strip() != text[start:end].strip():
        # A browser counts an emoji as two characters.
        units = text.encode("utf-16-le", "surrogatepass")
        start, end = (len(units[: 2 * at].decode("utf-16-le", "ignore")) for at in (start, end))
        if shown.strip() != text[start:end].strip():
            raise ValueError(f"the span {quote(shown)} is not at its offsets in the text.")
    return start, end, tag


def words_of_spans(text: str, spans: list[Span]) -> list[tuple[str, str | None]]:
    """Each word with its tag. The words of one span share its tag; those of none have none."""
    pairs: list[tuple[str, str | None]] = []
    done = 0
    for start, end, tag in spans:
        if not 0 <= start < end <= len(text):
            raise ValueError(f"the span from {start} to {end} is outside the text.")
        if text[start:done].strip():
            raise ValueError(f"two spans overlap at {quote(text[start:end])}. Keep one.")
        if any(unicodedata.category(char)[0] == "M" for char in text[start] + text[end : end + 1]):
            raise ValueError(f"the span {quote(text[start:end])} cuts a letter from its sign.")
        pairs += [(word, None) for word in text[done:start].split()]
        pairs += [(word, tag) for word in text[start:end].split()]
        done = end
    return pairs + [(word, None) for word in text[done:].split()]
