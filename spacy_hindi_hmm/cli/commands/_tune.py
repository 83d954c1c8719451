"""`hindi-hmm tune`: sweeps a method's constants, and writes the best as a config."""

import re
from functools import partial
from pathlib import Path
from typing import Annotated

import typer
from thinc.api import Config

from ...analysis._grids import make_grid
from ...analysis._tuning import Tuning
from ...corpus._output import open_output, refuse_other_content
from ...corpus._reading import ReadOptions
from ...model._methods import Method
from ...pipeline._loading import method_config
from .._lab_options import FoldsOption, read_splits
from .._lab_output import MarkdownOption, Outputs, PlotOption, ReportOption
from .._method_options import (
    CodeOption,
    MethodOption,
    SetOption,
    import_code,
    progress,
    resolve_method,
)
from .._options import (
    CorporaArgument,
    JsonOption,
    load_corpora,
    reads_corpora,
)

# The tagger's sections and their settings, with no comment and no other section.
_OWN_CONFIG = re.compile(
    rb"(?:(?:\[components(?:\.hindi_hmm_tagger[\w.-]*)?\]|[@\w]+ = [^\n#]*)?\n)+\Z"
)


@reads_corpora
def tune(
    corpora: CorporaArgument,
    dev: Annotated[
        list[Path] | None,
        typer.Option(metavar="CORPUS", help="Score on this instead of cross-validating."),
    ] = None,
    folds: FoldsOption = None,
    method: MethodOption = "default",
    sweeps: Annotated[
        list[str] | None,
        typer.Option(
            "--sweep",
            metavar="KEY[=V,V,...]",
            help="A constant to sweep, such as suffix.max_length=2,4,6; may be repeated. "
            "The method's main constants if not given.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE.cfg", help="Write the best, for --method."),
    ] = None,
    settings: SetOption = None,
    code: CodeOption = None,
    as_json: JsonOption = False,
    markdown: MarkdownOption = False,
    report: ReportOption = None,
    plot: PlotOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Sweep a method's constants on a dev corpus or by cross-validation, and keep the best."""
    outputs = Outputs(as_json, markdown, report, plot)
    outputs.check([*corpora, *(dev or ()), method, code], output)
    refuse_other_content(output, _OWN_CONFIG, "a config")
    import_code(code)
    start = resolve_method(method, settings)
    grid = make_grid(start, sweeps or ())
    read = partial(load_corpora, reading=reading)
    splits, subject = read_splits(read, corpora, dev, folds)
    tuning = Tuning(start, grid, splits, progress)
    try:
        if output:
            _write_config(tuning.best, output)
    finally:
        name = " ".join([method, *(settings or ())])
        outputs.write(tuning.to_dict(), tuning.page(f"{name}: {subject}"))


def _write_config(method: Method, path: Path) -> None:
    tagger = {"factory": "hindi_hmm_tagger", "method": method_config(method)}
    with open_output(path) as stream:
        stream.write(Config({"components": {"hindi_hmm_tagger": tagger}}).to_str() + "\n")
