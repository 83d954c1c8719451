"""`hindi-hmm curve`: accuracy against training size, for several methods."""

from functools import partial
from typing import Annotated

import typer

from ..._errors import ConfigError
from ...analysis._curves import Curves, default_sizes, largest_size
from ...corpus._reading import ReadOptions
from .._lab_options import (
    FoldsOption,
    HeldOutOption,
    MethodsOption,
    SeedOption,
    read_splits,
    resolve_methods,
)
from .._lab_output import MarkdownOption, Outputs, PlotOption, ReportOption
from .._messages import warn
from .._method_options import CodeOption, SetOption, import_code, progress
from .._options import (
    CorporaArgument,
    JsonOption,
    load_corpora,
    reads_corpora,
)


@reads_corpora
def curve(
    corpora: CorporaArgument,
    held_out: HeldOutOption = None,
    folds: FoldsOption = None,
    methods: MethodsOption = None,
    sizes: Annotated[
        str | None,
        typer.Option(
            metavar="N,N,...", help="Sentences to train on [default: 100,300,1000,...,all]."
        ),
    ] = None,
    settings: SetOption = None,
    code: CodeOption = None,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    markdown: MarkdownOption = False,
    report: ReportOption = None,
    plot: PlotOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Train on more and more of a corpus, and show how each method's accuracy grows."""
    outputs = Outputs(as_json, markdown, report, plot)
    outputs.check([*corpora, *(held_out or ()), *(methods or ()), code])
    import_code(code)
    read = partial(load_corpora, reading=reading)
    splits, subject = read_splits(read, corpora, held_out, folds)
    largest = largest_size(splits)
    steps = default_sizes(largest) if sizes is None else _read_sizes(sizes, largest)
    curves = Curves(resolve_methods(methods, settings), splits, steps, seed=seed, progress=progress)
    outputs.write(curves.to_dict(), curves.page(" ".join([subject, *(settings or ())])))


def _read_sizes(text: str, largest: int) -> list[int]:
    sizes = set()
    for item in map(str.strip, text.split(",")):
        # A leading 0 is how the tail of "1,000" would look.
        if item != "all" and not (item.isdecimal() and int(item[0])):
            raise ConfigError(
                f"--sizes takes numbers of sentences, as in 100,1000,all, not {text!r}."
            )
        sizes.add(largest if item == "all" else int(item))
    if max(sizes) > largest:
        warn(f"There are only {largest:,} sentences to train on, so the curve ends there.")
    return sorted({min(size, largest) for size in sizes})
