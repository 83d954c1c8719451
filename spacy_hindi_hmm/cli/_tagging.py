"""The work of `hindi-hmm tag`, apart from its options: a plain run then needs no parser."""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from .._errors import ConfigError
from ..batch._direct_tagger import find_direct_tagger, reads_romanised
from ..batch._tag_input import read_batches
from ..batch._tag_output import WITH_ALL_LAYERS, Tagger, write_tagged
from ..batch._user_code import import_code
from ..corpus._formats import Format, format_for_name
from ..corpus._output import refuse_clobbering
from ..corpus._reading import ReadOptions
from ..corpus._repairs import Repairs
from ..corpus._source import STDIO, is_stdio, list_files
from ._messages import reading_progress, report_repairs, warn


def tag_files(
    files: Sequence[Path | str] | None,
    output: Path | None = None,
    model: Path | None = None,
    format: Format | None = None,
    tokenized: bool = False,
    jobs: int = 1,
    code: Path | None = None,
    reading: ReadOptions | None = None,
    keep_tags: bool = False,
    **layers: Any,
) -> None:
    """`layers` are the arguments `ner`, `parser` and `tagset` of `load`."""
    if layers.get("ner") or layers.get("parser"):
        format = format or format_for_name(output) or Format.CONLLU
        if format not in WITH_ALL_LAYERS:
            raise ConfigError(
                f"The {format} format has no place for entities or trees. Choose one of: "
                f"{', '.join(WITH_ALL_LAYERS)}."
            )
    paths, reading = list_files(files or [STDIO]), reading or ReadOptions()
    refuse_clobbering(output, [*paths, code] if code and code.exists() else paths)
    repairs = Repairs()
    # A bar would garble results that go to the same terminal.
    shown = not (is_stdio(output) and sys.stdout.isatty())
    with reading_progress(paths, "Tagging", shown=shown) as on_bytes:
        batches = read_batches(
            paths,
            format=reading.format,
            tokenized=tokenized,
            encoding=reading.encoding,
            strict=reading.strict,
            choices=reading.choices,
            repairs=repairs,
            on_bytes=on_bytes,
        )
        direct = None if keep_tags or any(layers.values()) else find_direct_tagger(model)
        load_tagger = partial(
            _load_tagger, direct or partial(_doc_tagger, model, keep_tags, layers), code
        )
        warning = write_tagged(
            batches, load_tagger, output, format, jobs, bool(direct), reads_romanised(model)
        )
    report_repairs(repairs)
    if warning:
        warn(warning)


def _load_tagger(make: Callable[[], Tagger], code: Path | None) -> Tagger:
    import_code(code)
    return make()


def _doc_tagger(model: Path | None, keep_tags: bool, layers: dict[str, Any]) -> Tagger:
    # Only a pipeline with parts that are not ours needs spaCy.
    from ..batch._doc_tagger import DocTagger
    from ..pipeline._loading import load

    return DocTagger(load(model, **layers), keep_tags)
