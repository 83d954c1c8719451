"""Saves and reports what `train` and `shards train` made."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import typer
from spacy.language import Language

from .._errors import ModelError
from ..corpus._source import is_stdio
from ..pipeline._loading import find_morphologizer, find_tagger
from ..pipeline._saving import check_destination, save_pipeline


def check_output(output: Path) -> None:
    """Refuse, before any work, a place where the pipeline could not be saved."""
    if is_stdio(output):
        raise typer.BadParameter("a pipeline is a folder, and cannot be written to stdout.")
    check_destination(output)
    # The pipeline is written beside its place and then moved there.
    above = next(filter(Path.exists, output.resolve().parents), output)
    if not above.is_dir():
        raise ModelError(f"{output} cannot be written: {above} is not a folder.")
    if not os.access(above, os.W_OK | os.X_OK):
        raise ModelError(f"{output} cannot be written: {above} is read-only.")


def card_of(license: str, sources: Sequence[str] | None) -> dict[str, Any]:
    """Return the model's card for `--license` and `--source`."""
    return {"license": license, "sources": [{"name": name} for name in sources or ()]}


def save_and_report(
    nlp: Language,
    output: Path,
    n_sentences: int,
    n_tagged: int,
    as_json: bool,
    **figures: Any,
) -> None:
    """`figures` are those that only `train` has: the Baum-Welch rounds and the dev scores."""
    save_pipeline(nlp, output)
    model, analyser = find_tagger(nlp).model, find_morphologizer(nlp)
    result = {
        "output": str(output),
        "method": model.method.to_dict(),
        "sentences": n_sentences,
        "tokens": n_tagged,
        "labels": model.labels,
        **figures,
    }
    if analyser:
        result["feature_bundles"] = len(analyser.morphology.features) - 1
    print(json.dumps(result, ensure_ascii=False) if as_json else _summary(result))


def save_entities(
    nlp: Language, output: Path, n_sentences: int, as_json: bool, scores: dict[str, Any]
) -> None:
    save_pipeline(nlp, output)
    result = {"output": str(output), "sentences": n_sentences, **scores}
    summary = f"Saved {output}: {n_sentences:,} sentences.\n{_entity_summary(scores)}"
    print(json.dumps(result, ensure_ascii=False) if as_json else summary)


def _entity_summary(result: dict[str, Any]) -> str:
    on_dev = f" Dev F1: {result['ents_f']:.2%}." if result.get("ents_f") is not None else ""
    return f"It finds entities of the types {', '.join(result['entity_types'])}.{on_dev}"


def _summary(result: dict[str, Any]) -> str:
    lines = [f"Kept round {result['kept_round']}."] if "kept_round" in result else []
    lines.append(
        f"Saved {result['output']}: {result['sentences']:,} sentences, "
        f"{result['tokens']:,} tagged words, {len(result['labels']):,} tags."
    )
    if "feature_bundles" in result:
        lines.append("It also gives lemmas and features; meta.json has their sources and licence.")
    if "entity_types" in result:
        lines.append(_entity_summary(result))
    if scores := result.get("dev"):
        names = {"tag_acc": "all words", "known_acc": "known", "unknown_acc": "unknown"}
        shown = [
            f"{name} {scores[key]:.2%}" for key, name in names.items() if scores[key] is not None
        ]
        lines.append(f"Dev accuracy: {', '.join(shown)}.")
    return "\n".join(lines)
