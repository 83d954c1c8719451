"""Saves and reports what `train` and `shards train` made."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import typer

from .._errors import ModelError
from ..corpus._source import is_stdio
from ..model._model import Model
from ..morphology._morphology import Morphology
from ..pipeline._loading import pipeline_for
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
    model: Model,
    output: Path,
    n_sentences: int,
    n_tagged: int,
    as_json: bool,
    morphology: Morphology | None = None,
    **figures: Any,
) -> None:
    """`figures` are those that only `train` has: the Baum-Welch rounds and the dev scores."""
    save_pipeline(pipeline_for(model, morphology), output)
    result = {
        "output": str(output),
        "method": model.method.to_dict(),
        "sentences": n_sentences,
        "tokens": n_tagged,
        "labels": model.labels,
        **figures,
    }
    if morphology:
        result["feature_bundles"] = len(morphology.features) - 1
    print(json.dumps(result, ensure_ascii=False) if as_json else _summary(result))


def _summary(result: dict[str, Any]) -> str:
    lines = [f"Kept round {result['kept_round']}."] if "kept_round" in result else []
    lines.append(
        f"Saved {result['output']}: {result['sentences']:,} sentences, "
        f"{result['tokens']:,} tagged words, {len(result['labels']):,} tags."
    )
    if "feature_bundles" in result:
        lines.append("It also gives lemmas and features; meta.json has their sources and licence.")
    if scores := result.get("dev"):
        names = {"tag_acc": "all words", "known_acc": "known", "unknown_acc": "unknown"}
        shown = [
            f"{name} {scores[key]:.2%}" for key, name in names.items() if scores[key] is not None
        ]
        lines.append(f"Dev accuracy: {', '.join(shown)}.")
    return "\n".join(lines)
